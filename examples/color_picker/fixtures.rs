//! The fixtures of the colour picker's components. In an app with a library, `use` replaces `mod`.

mod color;
mod components;

use color::{Color, DEFAULT_COLORS};
use components::{Footer, Header, HexField, Picker, Swatch};
use html_runtime::html;
use html_testing::Fixtures;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SwatchCase {
    name: String,
    color: Color,
    #[serde(default)]
    selected: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FieldCase {
    value: String,
    error: Option<String>,
}

fn main() {
    Fixtures::new("components")
        .stylesheet(include_str!("style.css"))
        .component("swatch", |case: SwatchCase| {
            html! { <Swatch name={&case.name} color={case.color} selected={case.selected}/> }
        })
        .component("hex_field", |case: FieldCase| {
            html! { <HexField value={&case.value} error={case.error.as_deref()}/> }
        })
        .component("footer", |color: Color| html! { <Footer color={color}/> })
        .component(
            "picker",
            |color: Color| html! { <Picker selected={color}/> },
        )
        .case("picker", "empty", || {
            html! { <Picker selected={DEFAULT_COLORS[0].1} colors={&[]}/> }
        })
        .case("header", "default", || {
            html! { <Header title="Paints">Mix your <em>own</em>.</Header> }
        })
        .run();
}
