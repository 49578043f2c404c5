//! The template parser and the tables of facts behind [html-runtime](https://docs.rs/html-runtime).
//! Depend on that crate: this one has no stable interface of its own.
//!
//! Each module uses only those before it: `facts`, `source`, `tree`, `parse`, `check`, `place`.
//! All of them work outside a procedural macro.
#![cfg_attr(not(feature = "parser"), no_std)]
#![allow(missing_docs)]

#[cfg(feature = "parser")]
pub mod check;
pub mod facts;
#[cfg(feature = "parser")]
pub mod parse;
#[cfg(feature = "parser")]
pub mod place;
#[cfg(feature = "parser")]
pub mod source;
#[cfg(feature = "parser")]
mod steps;
#[cfg(feature = "parser")]
pub mod tree;

#[cfg(feature = "parser")]
pub use steps::{attrs, link_attribute, template};
