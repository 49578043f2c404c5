//! Streamed pages in Chromium.
//!
//! `Browser` waits for a page to load, so the pages under test are in frames, from a server of the
//! test's own. `watch.js` looks at them while they load, and opens their gates.

use std::future::ready;

use axum::Router;
use axum::body::Body;
use axum::extract::Path;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::routing::get;
use html_runtime::{Html, Later, html, raw, stream};
use serde_json::{Value, json};

use crate::generated::Generated;
use crate::support::Gates;

fn dashboard(later: &Later, gates: &Gates) -> Html {
    let inner = later.suspend(
        html! { <i>"Nested…"</i> },
        gates.after(2, || html! { <i>Nested</i> }),
    );
    let button = html! {
        <button hx-get="/clicked" hx-swap="outerHTML">Click</button>
        <span hx-get="/loaded" hx-trigger="load" hx-swap="beforeend"></span>
        <script nonce="n0nce">"window.ran = true"</script>
    };
    html! {
        <!DOCTYPE html>
        <html>
            <head><script nonce="n0nce" src="/htmx.js"></script></head>
            <body>
                <div>{later.suspend(html! { "First…" }, gates.after(0, move || html! { "First "{inner} }))}</div>
                <table><tbody>
                    {later.suspend(html! { <tr><td>"Rows…"</td></tr> }, gates.after(1, || html! { <tr><td>Row</td></tr> }))}
                </tbody></table>
                <div>{later.suspend(Html::new(), gates.after(3, || button))}</div>
                <div>{later.wait(gates.after(4, || html! { "Footer" }))}</div>
            </body>
        </html>
    }
}

fn dashboard_site(htmx: &str) -> Router {
    let path = format!(
        "{}/node_modules/{htmx}/dist/htmx.js",
        env!("CARGO_MANIFEST_DIR")
    );
    let htmx = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{path}: {error}; run `npm ci`"));
    let gates = Gates::new(5);
    let opener = gates.clone();
    let page = async move || {
        let page = stream(|later| dashboard(&later, &gates)).nonce("n0nce");
        (
            [(CONTENT_SECURITY_POLICY, "script-src 'nonce-n0nce'")],
            page,
        )
    };
    Router::new()
        .route("/page", get(page))
        .route(
            "/open/{gate}",
            get(async move |Path(gate)| opener.open(gate)),
        )
        .route("/htmx.js", get(([(CONTENT_TYPE, "text/javascript")], htmx)))
        .route("/clicked", get(html! { "Clicked" }))
        .route("/loaded", get(html! { "Loaded" }))
}

async fn fallbacks_are_seen_and_then_replaced(htmx: &str) {
    assert_eq!(
        watch(dashboard_site(htmx), "stages()").await,
        json!([
            "loading: First… Rows…",
            "loading: First… Row",
            "loading: First Nested… Row",
            "loading: First Nested… Row Click Loaded",
            "loading: First Nested… Row Clicked Loaded",
            "loading: First Nested… Row Clicked Loaded Footer",
            "complete: First Nested Row Clicked Loaded Footer",
            { "ran": true, "leftovers": null },
        ])
    );
}

#[tokio::test]
#[ignore = "needs Chromium, `npm ci` and the feature `browser`"]
async fn with_htmx_2() {
    fallbacks_are_seen_and_then_replaced("htmx2").await;
}

#[tokio::test]
#[ignore = "needs Chromium, `npm ci` and the feature `browser`"]
async fn with_htmx_4() {
    fallbacks_are_seen_and_then_replaced("htmx4").await;
}

/// Makes a late part from its fallback and its markup.
type Part<'a> = &'a dyn Fn(Html, Html) -> Html;

/// Pages that leave out tags, or hide a part from the document.
pub const UNUSUAL: [fn(Part) -> Html; 6] = [
    |part| part(html! { <p>Loading</p> }, html! { <p>Done</p> }),
    |part| html! { <!DOCTYPE html><title>T</title>{part(Html::new(), html! { <p>A</p> })}{part(Html::new(), html! { "B" })} },
    |part| html! { <head>{part(Html::new(), html! { <meta name="description" content="D"> })}</head><body>B</body> },
    |part| html! { <table>{part(html! { <tr><td>Loading</td></tr> }, html! { <tr><td>A</td></tr> })}</table> },
    |part| html! { <body><template>{part(html! { <tr></tr> }, html! { <tr><td>A</td></tr> })}</template></body> },
    |part| html! { {raw("<math>")}{part(raw("<mi>a</mi>"), raw("<mn>1</mn>"))}{raw("</math>")} },
];

pub const GENERATED: usize = 150;

/// `/eager/N` and `/streamed/N` are the same page.
pub fn pairs() -> Router {
    let eager = async |Path(number): Path<usize>| match number.checked_sub(GENERATED) {
        Some(index) => UNUSUAL[index](&|_, markup| markup),
        None => Generated::new(number as u64, true).eager,
    };
    let streamed = async |Path(number): Path<usize>| {
        let body = match number.checked_sub(GENERATED) {
            Some(index) => Body::from_stream(stream(|later| {
                UNUSUAL[index](&|fallback, markup| later.suspend(fallback, ready(markup)))
            })),
            None => Body::from_stream(Generated::new(number as u64, true)),
        };
        ([(CONTENT_TYPE, "text/html; charset=utf-8")], body)
    };
    Router::new()
        .route("/eager/{number}", get(eager))
        .route("/streamed/{number}", get(streamed))
}

#[tokio::test]
#[ignore = "needs Chromium and the feature `browser`"]
async fn the_final_dom_equals_the_eager_page() {
    let count = GENERATED + UNUSUAL.len();
    let report = watch(pairs(), &format!("compare({count})")).await;
    assert_eq!(report, json!({ "equal": count, "different": [] }));
}

/// Gives the result of `call`, a function of `watch.js`, on the origin of `site`.
#[cfg(feature = "browser")]
async fn watch(site: Router, call: &str) -> Value {
    let code = format!(
        "{}\n{call}.catch(String).then((result) => parent.postMessage(result, '*'))",
        include_str!("watch.js")
    );
    let watcher =
        html! { <!DOCTYPE html><body><script>{html_runtime::trusted(code)}</script></body> };
    let address = crate::sockets::serve(site.route("/", get(watcher)));
    let outer = Router::new().route(
        "/",
        get(html! { <link rel="icon" href="data:,"><body></body> }),
    );
    let options = html_testing::BrowserOptions::new()
        .allow_network()
        .timeout(std::time::Duration::from_secs(300));
    let mut browser = options.launch(outer).await.unwrap();
    browser.visit("/").await;
    let script = format!(
        "new Promise((resolve) => {{
            onmessage = (event) => resolve(event.data);
            document.body.innerHTML = '<iframe src=\"http://{address}/\"></iframe>';
        }})"
    );
    browser.evaluate(&script).await.unwrap()
}

#[cfg(not(feature = "browser"))]
async fn watch(_: Router, _: &str) -> Value {
    panic!("run with `--features browser`");
}
