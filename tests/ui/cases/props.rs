//! Tags that do not fit their component.

use html_runtime::{Attrs, Html, component, html};

#[component]
fn Card(title: &str, #[prop(default)] level: u8, #[prop(default)] note: Option<&str>) -> Html {
    html! { {title}{level}{note} }
}

#[component]
fn Link(#[prop(rest)] rest: Attrs) -> Html {
    html! { <a {rest}></a> }
}

fn tokens() {
    let _ = html! { <Card/> };
    let _ = html! { <Card titel="a"/> };
    let _ = html! { <Card title="a" class="b"/> };
    let _ = html! { <Card title/> };
    let _ = html! { <Card title={1}/> };
    let _ = html! { <Card title="a" level="2"/> };
    let _ = html! { <Card title="a" note={1.5}/> };
    let _ = html! { <Card title="a">text</Card> };
    let _ = html! { <Card title="a" {html_runtime::Attrs::new()}/> };
    let _ = html! { <Missing title="a"/> };
    let _ = html! { <Link id={html! { <b></b> }}/> };
    let _ = html! { <Link onclick={"go()"}/> };
}

fn strings() {
    let _ = html!(r#"<Card/>"#);
    let _ = html!(r#"<Card titel="a"/>"#);
    let _ = html!(r#"<Card title=${1}/>"#);
    let _ = html!(r#"<Card title="a" level="2"/>"#);
    let _ = html!(r#"<Card title="a" note=${1.5}/>"#);
    let _ = html!(r#"<Card title="a">text</Card>"#);
    let _ = html!(r#"<Card title="a" ${html_runtime::Attrs::new()}/>"#);
    let _ = html!(r#"<Missing title="a"/>"#);
    let _ = html!(r#"<Link id=${html! { <b></b> }}/>"#);
    let _ = html!(r#"<Link onclick=${"go()"}/>"#);
}

fn main() {}
