//! Async and fallible components.

use std::future::poll_fn;
use std::num::ParseIntError;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use html_runtime::{Attrs, Html, component, html, provide_async};

/// Takes only a future that is `Send`.
fn finish<T>(future: impl Future<Output = T> + Send) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return value;
        }
    }
}

async fn pause() {
    let mut polls = [Poll::Pending, Poll::Ready(())].into_iter();
    poll_fn(|_| polls.next().unwrap()).await;
}

#[component]
async fn Stats(id: &str, children: Html, #[prop(rest)] rest: Attrs) -> Result<Html, ParseIntError> {
    pause().await;
    Ok(html! { <p {rest}>{id.parse::<u8>()?}{children}</p> })
}

#[component]
async fn Avatar(id: &str, #[prop(context)] size: Option<&u8>) -> Html {
    pause().await;
    html! { <img alt={id} width={size}> }
}

#[component]
fn Price(id: &str) -> Result<Html, ParseIntError> {
    Ok(html! { <b>{id.parse::<i8>()?}</b> })
}

#[component]
fn Frame(children: Html) -> Html {
    html! { <div>{children}</div> }
}

type Failure = Box<dyn std::error::Error + Send + Sync>;

async fn tokens(id: &str) -> Result<Html, Failure> {
    Ok(
        html! { <Frame><Stats.await? id={&id.to_uppercase()} class="s${id}"><Avatar.await id="a${id}"/></Stats><Price? id={id}/></Frame> },
    )
}

async fn string(id: &str) -> Result<Html, Failure> {
    Ok(html!(
        r#"<Frame><Stats.await? id=${&id.to_uppercase()} class="s${id}"><Avatar.await id="a${id}"/></Stats><Price? id=${id}/></Frame>"#
    ))
}

#[test]
fn a_suffix_does_in_the_caller_what_it_does_in_rust() {
    let expected = r#"<div><p class="s7">7<img alt="a7" width="9"></p><b>7</b></div>"#;
    assert_eq!(finish(provide_async(9_u8, tokens("7"))).unwrap(), expected);
    assert_eq!(finish(provide_async(9_u8, string("7"))).unwrap(), expected);
    for (id, message) in [
        ("-1", "invalid digit found in string"),
        ("200", "number too large to fit in target type"),
    ] {
        assert_eq!(finish(tokens(id)).unwrap_err().to_string(), message);
        assert_eq!(finish(string(id)).unwrap_err().to_string(), message);
    }
}

#[test]
fn they_are_still_functions() {
    assert_eq!(
        finish(Stats("1", Html::new(), Attrs::new())).unwrap(),
        "<p>1</p>"
    );
    assert!(Price("x").is_err());
}

#[test]
fn aliases_options_and_generics() {
    mod any {
        pub type Result<T, E = super::Failure> = std::result::Result<T, E>;
    }
    type Page = any::Result<Html>;
    type Markup = Html;
    type SearchResult = Html;
    #[component]
    fn Hit() -> SearchResult {
        html! { hit }
    }
    assert_eq!(html! { <Hit/> }, "hit");
    #[component]
    fn One() -> any::Result<Html> {
        Ok(html! { 1 })
    }
    #[component]
    fn Two() -> Page {
        Ok(html! { 2 })
    }
    #[component]
    async fn Zero<T: Default + html_runtime::Render>() -> any::Result<Markup> {
        Ok(html! { {T::default()} })
    }
    #[component]
    fn First(items: &[u8]) -> Option<Html> {
        Some(html! { {items.first()?} })
    }
    let page = async {
        Page::Ok(
            html! { <One?/><Two?></Two><Zero<u8>.await?/>{html!("<One?/><Zero<u8>.await?/>")} },
        )
    };
    assert_eq!(finish(page).unwrap(), "12010");
    let first = |items| Some(html! { <First? items={items}/> });
    assert_eq!((first(&[3]), first(&[])), (Some(html! { 3 }), None));
}
