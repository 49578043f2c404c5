//! Templates as a user writes them.
#![allow(
    clippy::diverging_sub_expression,
    clippy::match_like_matches_macro,
    clippy::useless_vec,
    reason = "these forms are what is tested"
)]

mod as_typed;
mod attributes;
mod attrs;
mod choices;
mod components;
mod control_flow;
mod feeds;
mod forms;
mod holes;
mod no_warnings;
mod tags;
mod text;
mod value;
mod whole_page;
