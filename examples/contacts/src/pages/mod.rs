//! One module for each page, with its handlers and its components.

pub(crate) mod dashboard;
pub mod edit;
pub mod list;
pub(crate) mod login;
