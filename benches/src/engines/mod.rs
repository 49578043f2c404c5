//! The same pages in each engine. Every function returns a fresh `String`.

pub mod askama;
pub mod html;
pub mod hypertext;
pub mod kit;
pub mod maud;
pub mod sailfish;
pub mod topcoat;
