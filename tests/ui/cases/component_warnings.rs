//! What compiles, with a warning.
#![deny(deprecated)]

use html_runtime::{Attrs, Html, component, html};

#[component]
fn Button(#[prop(default)] variant: &str, #[prop(default)] help_text: &str, #[prop(rest)] rest: Attrs) -> Html {
    html! { <button class={variant} title={help_text} {rest}></button> }
}

#[component]
#[deprecated = "use `Button`"]
fn Old() -> Html {
    html! {}
}

#[component]
fn Link(url: &str) -> Html {
    html! { <a href={url}></a> }
}

fn main() {
    let q = "a";
    let _ = html! { <Link url="/s?q=${q}"/> };
    let _ = html!(r#"<Link url="/s?q=${q}"/>"#);
    let _ = html! { <Link url="Is it? ${q}"/><Button data-url="/s?q=${q}"/> };
    let _ = html! { <Button varaint="x"/> };
    let _ = html! { <Button varient="x" helpText="y" popovertargetaction="show" tone="z"/> };
    let _ = html!(r#"<Button variants="x"/>"#);
    let _ = html! { <Old/> };
}
