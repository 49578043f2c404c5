//! Compiles and runs every Rust example in the README and in `docs/`.
#![cfg(doctest)]
// A template's warnings are given through this lint.
#![doc(test(attr(deny(deprecated), allow(unused))))]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../../docs/recipes.md")]
mod recipes {}

#[doc = include_str!("../../docs/syntax.md")]
mod syntax {}

#[doc = include_str!("../../docs/escaping.md")]
mod escaping {}

#[doc = include_str!("../../docs/components.md")]
mod components {}

#[doc = include_str!("../../docs/serving.md")]
mod serving {}

#[doc = include_str!("../../docs/tooling.md")]
mod tooling {}

#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../../docs/testing.md")]
mod testing {}

#[doc = include_str!("../../docs/visible-text.md")]
mod visible_text {}

#[doc = include_str!("../../docs/queries.md")]
mod queries {}

#[doc = include_str!("../../docs/accessibility.md")]
mod accessibility {}

#[doc = include_str!("../../docs/comparing.md")]
mod comparing {}

#[doc = include_str!("../../docs/snapshots.md")]
mod snapshots {}

#[doc = include_str!("../../docs/fixtures.md")]
mod fixtures {}

#[doc = include_str!("../../docs/shallow.md")]
mod shallow {}

#[doc = include_str!("../../docs/flows.md")]
mod flows {}

#[doc = include_str!("../../docs/client.md")]
mod client {}

#[doc = include_str!("../../docs/performance.md")]
mod performance {}

#[doc = include_str!("../../docs/architecture.md")]
mod architecture {}
