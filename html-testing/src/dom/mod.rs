//! The parsed tree, and what the HTML standard says of it without any CSS.

pub(crate) mod decode;
mod describe;
pub(crate) mod facts;
pub(crate) mod forms;
mod index;
pub(crate) mod parse;
pub(crate) mod serialize;
mod sink;
pub(crate) mod tree;
pub(crate) mod validity;
