//! What the standards and the libraries say about names.

pub mod elements;
#[cfg(feature = "parser")]
pub mod names;
#[cfg(feature = "parser")]
pub mod references;
pub mod rules;
