//! Templates as a user writes them.
#![allow(
    clippy::diverging_sub_expression,
    clippy::match_like_matches_macro,
    clippy::useless_vec,
    reason = "these forms are what is tested"
)]

mod attributes;
mod attrs;
mod choices;
mod components;
mod control_flow;
mod forms;
mod holes;
mod tags;
mod text;
mod value;
mod whole_page;
