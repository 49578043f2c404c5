//! What the standards and the libraries say about names.

pub mod elements;
pub mod libraries;
#[cfg(feature = "parser")]
pub mod names;
pub mod plan;
#[cfg(feature = "parser")]
pub mod references;
pub mod rules;
