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
mod children;
mod choices;
mod components;
mod control_flow;
mod feeds;
mod forms;
mod holes;
mod no_warnings;
mod props;
mod suffixes;
mod tags;
mod text;
mod typed;
mod value;
mod whole_page;

/// Checks a template in the token form and as a string.
macro_rules! both {
    ($tokens:tt, $string:literal, $expected:expr) => {{
        assert_eq!(html_runtime::html! $tokens, $expected);
        assert_eq!(html_runtime::html!($string), $expected);
    }};
}
use both;
