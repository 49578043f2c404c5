//! A component that nothing uses, beside one that only a tag does.
#![forbid(dead_code)]

use html_runtime::{Html, component, html};

#[component]
fn Unused(title: &str, children: Html) -> Html {
    html! { <p title={title}>{children}</p> }
}

#[component]
async fn Idle() -> Html {
    html! {}
}

#[component]
fn Used(title: &str) -> Html {
    html! { {title} }
}

fn main() {
    let _ = html!(r#"<Used title="a"/>"#);
}
