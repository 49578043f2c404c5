//! Functions that cannot be components.

use html_runtime::{Attrs, Html, component, html};

#[component]
fn lower() -> Html {
    html! {}
}

#[component]
fn Pair() -> (Html, Html) {
    (html! {}, html! {})
}

#[component]
fn Owned(#[prop(context)] name: String) -> Html {
    html! { {name} }
}

#[component]
fn Both(#[prop(context, default)] a: &u8, #[prop(rest, into)] b: Attrs) -> Html {
    html! { <p {b}>{a}</p> }
}

#[component]
fn Icon(#[prop(default = "w-6")] class: impl std::fmt::Display) -> Html {
    html! { <i class={class}></i> }
}

#[component]
fn Options(#[prop(optional)] a: u8, (_b, _c): (u8, u8)) -> Html {
    html! { {a} }
}

#[component]
fn Rests(#[prop(rest)] a: Attrs, #[prop(rest)] b: Attrs) -> Html {
    html! { <p {a} {b}></p> }
}

#[component]
struct Plain;

fn main() {}
