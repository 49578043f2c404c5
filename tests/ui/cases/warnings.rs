// Each of these compiles. Only errors can be pinned, so the warnings are made into errors.
#![deny(deprecated)]
#![allow(unused_variables)]

use html_runtime::{Html, attrs, component, html};

#[component]
fn Card(title: &str) -> Html {
    html! { {title} }
}

fn no_at(admin: bool, link: Html, user: Option<u8>) {
    let _ = html! { <nav> if admin { html! { <a href="/admin">Admin</a> } } </nav> };
    let _ = html! { <nav> if admin { link } </nav> };
    let _ = html! { <p>Hello if user.is_some() {link}</p> };
    let _ = html! { <p>You are if admin {"an admin"}</p> };
    let _ = html! { for _ in 0..3 { html! { <hr> } } };
    let _ = html!(r#"<nav> if admin { <a href="/admin">Admin</a> } </nav>"#);
    let _ = html!("if let Some(n) = user { a user }");
}

fn no_dollar(id: u8, name: &str) {
    let _ = html! { <tr id="row-{id}"></tr> };
    let _ = html! { <p>"Row {id}"</p> };
    let _ = html! { <Card title="Edit {name}"/> };
    let _ = html! { <a onclick="go('{name}')" class=["a-{id}"]>"{id:.2}"</a> };
    let _ = attrs! { title: "{user.name}" };
    let _ = html!("<a href='/users/{id}'>Hi {name}</a>");
}

fn touching(name: &str) {
    let _ = html! { "No account?" <a>Sign up</a> };
    let _ = html! { <b>Ada</b> "wrote" };
    let _ = html! { "Hello" {name} };
    let _ = html! {
        "one line"
        "and another"
    };
}

fn attributes(url: &str, v: &str) {
    let _ = html! { <a href=url id=user.id></a> };
    let _ = html! { <input disabled="false" checked=is_on> };
    let _ = attrs! { hx-swap-oob: "false" };
    let _ = html! { <textarea value={v}></textarea> };
    let _ = html! { <select value={v}><option checked></select> };
}

fn in_code(v: &str) {
    let _ = html!("<script>@if debug { log(1) }</script>");
    let _ = html! { <style>"@for n in 0..3 { a { top: 0 } }"</style> };
    let _ = html!("<p class='@for c in all { a }'></p>");
    let _ = html! { <input x-model="form.${v}"> };
    let _ = html! { <a _="on click send row-${v}"></a> };
    let _ = html!("<script>row_${v}.hide()</script>");
}

fn main() {}
