//! Tags that forget a suffix, or a prop whose type only a value can settle.

use std::fmt::Error;

use html_runtime::{Html, component, html};

#[component]
async fn Stats(id: u32) -> Result<Html, Error> {
    Ok(html! { {id} })
}

#[component]
async fn Avatar() -> Html {
    html! {}
}

#[component]
fn Price() -> Result<Html, Error> {
    Ok(html! {})
}

#[component]
fn Empty(#[prop(default)] fallback: Option<impl Fn() -> Html>) -> Html {
    html! { {fallback.map(|make| make())} }
}

async fn tokens() -> Result<(), Error> {
    let _ = html! { <Stats id=1/> };
    let _ = html! { <Stats.await id=1/> };
    let _ = html! { <Stats? id=1/> };
    let _ = html! { <Avatar/> };
    let _ = html! { <Price/> };
    let _ = html! { <Price.await?/> };
    Ok(())
}

fn string() -> Html {
    html!("<Stats id=1/>")
}

fn omitted() -> Html {
    html! { <Empty/> }
}

fn main() {}
