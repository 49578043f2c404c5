//! `Href`, `Js` and `TagName` where they do not fit.

use html_runtime::{Html, Js, component, href, html, js};

#[component]
fn Action(run: Js) -> Html {
    html! { <a onclick={run}></a> }
}

fn tokens(go: &Js, text: &str, name: String) {
    let _ = html! { <a _={go}></a> };
    let _ = html! { <a href={go}></a> };
    let _ = html! { <a onclick="f('${go}')"></a> };
    let _ = html! { <Action run="${text}"/> };
    let _ = html! { <{name}></> };
}

fn strings(go: &Js, text: &str) {
    let _ = html!("<a hx-vals=${go}></a>");
    let _ = js!("${text}");
    let _ = href!("javascript:${text}");
    let _ = href!("/users/{}", text);
}

fn names(level: u8) {
    let _ = html! { <h{level}></h{level}> };
    let _ = html! { <{"p"}> };
    let _ = html! { <svg><{"a"}></></svg> };
}

fn main() {}
