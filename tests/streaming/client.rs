//! Streamed pages on `Client`, which ends with the DOM that Chromium does.

use std::future::ready;

use axum::Router;
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::routing::get;
use html_runtime::{html, stream};
use html_testing::Client;

use crate::browser::{GENERATED, UNUSUAL, pairs};

#[tokio::test]
async fn the_final_dom_equals_the_eager_page() {
    let mut page = Client::new(pairs());
    for number in 0..GENERATED + UNUSUAL.len() {
        page.visit(format!("/eager/{number}")).await;
        let eager = page.dom().html();
        page.visit(format!("/streamed/{number}")).await;
        assert_eq!(page.dom().html(), eager, "page {number}");
    }
}

#[tokio::test]
async fn a_late_part_has_htmx_and_needs_the_nonce() {
    let with = |nonce: &'static str| {
        get(async move || {
            let part = ready(html! { <b hx-get="/clicked">Late</b> });
            let page = stream(|later| later.suspend(html! { "Loading" }, part)).nonce(nonce);
            (
                [(CONTENT_SECURITY_POLICY, "script-src 'nonce-right'")],
                page,
            )
        })
    };
    let app = Router::new()
        .route("/right", with("right"))
        .route("/wrong", with("wrong"));
    let mut page = Client::new(app.route("/clicked", get("Clicked")));
    page.visit("/right").await;
    page.click("b").await;
    assert_eq!(page.text(), "Clicked");
    let error = page.visit("/wrong").result().await.unwrap_err().to_string();
    assert!(error.contains("`HtmlStream::nonce`"), "{error}");
}
