//! Soundness, shape matching and normal form.

mod attributes;
mod canonical;
mod conditional;
mod flow;
mod json;
pub(crate) mod normal_form;
mod normalizer;
mod pretty;
mod rules;
mod shape;
mod soundness;
mod style;
mod surroundings;
mod whitespace;

pub use normalizer::{Normalizer, assert_html_eq, check_html_eq, html_eq, pretty, to_json};
pub use shape::{assert_looks_like, check_looks_like, looks_like};
pub use soundness::{assert_well_formed, check_well_formed};
