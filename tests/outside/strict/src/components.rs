//! Each kind of component and prop.

use std::fmt::Display;

use html_runtime::{Attrs, Href, Html, Js, Render, TagName, attrs, component, href, html, js};

/// Defaults, a slot, children and rest attributes.
#[component]
pub fn Card(
    title: &str,
    #[prop(default)] footer: Option<Html>,
    #[prop(default = 2)] level: u8,
    children: Html,
    #[prop(rest)] rest: Attrs,
) -> Html {
    html! { <section class="card" {rest}><h2 aria-level={level}>{title}</h2>{children}{footer}</section> }
}

/// Generics and a closure.
#[component]
pub fn List<T: Render, const N: usize>(items: &[T; N], row: impl Fn(&T) -> Html) -> Html {
    html! { <ul>@for item in items { <li>{row(item)}</li> }</ul> }
}

#[component]
fn Rule() -> Html {
    html! { <hr> }
}

#[component]
fn Field(r#type: &str, aria_label: impl Display, #[prop(default)] required: bool) -> Html {
    html!("<input type=${r#type} aria-label=${aria_label} required=${required}>")
}

#[component]
fn Nest(depth: u8) -> Html {
    if depth > 9 {
        return Html::new();
    }
    match depth {
        0 => html! { x },
        _ => html! { <b><Nest depth={depth - 1}/></b> },
    }
}

#[component]
fn Same(children: Html) -> Html {
    children
}

/// Each way to pass a prop.
pub fn tags(name: &str, on: bool) -> Html {
    let extra = attrs! { lang: "sv" };
    html! {
        <Card title="Hi ${name}" level=3 footer={html! { <Rule/> }} class=["a" if on] style={ top: 0 }
            hx-get="/a?q=${name}" href={name} download {extra}>
            <List items={&[1, 2]} row={|item| html! { <i>{item}</i> }}/>
            <Field type="url" aria-label={name} required/>
            <Same><Nest depth=2/></Same>
        </Card>
        <Card title={name}/>
        {Rule()}
    }
}

#[forbid(dead_code)]
#[component]
fn Link(
    to: Href,
    #[prop(default)] run: Option<Js>,
    children: Html,
    #[prop(rest)] rest: Attrs,
) -> Html {
    html! { <a href={to} onclick={run} {rest}>{children}</a> }
}

/// Async and fallible, with a context prop and a converted one.
///
/// # Errors
///
/// If `id` is not a number.
#[component]
pub async fn Stats(
    #[prop(into)] id: String,
    #[prop(context)] level: &u8,
) -> Result<Html, std::num::ParseIntError> {
    let id: u8 = std::future::ready(id).await.parse()?;
    Ok(html! { <{TagName::heading(*level)} class="title">{id}</> })
}

/// Suffixes and typed props.
///
/// # Errors
///
/// If `id` is not a number.
pub async fn report(id: &str) -> Result<Html, std::num::ParseIntError> {
    Ok(html! {
        <Stats.await? id={id}/>
        @for page in 1..3 { <Link to="/${id}?page=${page}" run="go(${page})" class="a">{page}</Link> }
        <Link to={href!("/${id}")} run={js!("go(${id})")}/>
        {html!(r#"<Link to="/"/>"#)}
    })
}
