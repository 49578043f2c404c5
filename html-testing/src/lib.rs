#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod audit;
mod compare;
mod css;
mod diff;
mod dom;
#[cfg(feature = "htmx")]
mod driver;
mod error;
mod page;
mod query;
mod shallow;
mod snapshot;
mod text;
mod words;

pub use audit::{Audit, Finding, assert_accessible, check_accessible};
pub use compare::{
    Normalizer, assert_html_eq, assert_looks_like, assert_well_formed, check_html_eq,
    check_looks_like, check_well_formed, html_eq, looks_like, pretty, to_json,
};
#[cfg(feature = "htmx")]
pub use driver::{Action, Answer, App, Client, Driver, FiredEvent, SentRequest, Version};
#[cfg(feature = "browser")]
pub use driver::{Browser, BrowserOptions};
pub use error::{Error, ErrorKind};
pub use page::{Dom, Element, HtmlInput, Node};
pub use query::{
    Locator, aria_tree, assert_aria, assert_has, assert_has_no, by_alt_text, by_css, by_label,
    by_placeholder, by_role, by_test_id, by_text, by_title, by_value, check_aria, check_has,
    check_has_no,
};
pub use shallow::{Stubs, shallow};
#[doc(hidden)]
pub use snapshot::__SnapshotSite;
#[cfg(feature = "fixtures")]
pub use snapshot::{Fixture, Fixtures};
pub use snapshot::{SnapshotFile, SnapshotMode};
pub use text::{
    Visualizer, assert_contains_text, assert_no_text, assert_text, check_contains_text,
    check_no_text, check_text, inner_text, visualize,
};
pub use words::normalize_whitespace;
