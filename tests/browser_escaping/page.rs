//! Serves the specimens on loopback, and has Chromium use them.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use axum::Router;
use axum::extract::{self, Query};
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::routing::get;
use html_runtime::{Html, html};

use crate::case::{Case, Htmx};

/// Lets any script run, and keeps every request on the test's own server.
const POLICY: &str = "default-src 'self' data: 'unsafe-inline' 'unsafe-eval'";

/// Its id is its place on the page.
pub struct Specimen {
    label: String,
    markup: Html,
    pub must_run: bool,
}

impl Specimen {
    pub fn new(case: &Case, how: &str, string: &str, markup: Html, must_run: bool) -> Self {
        Self {
            label: format!("{} with {how} {string:?}", case.source),
            markup,
            must_run,
        }
    }

    pub fn complaint(&self) -> String {
        let what = if self.must_run {
            "a control did not run"
        } else {
            "A USER'S TEXT RAN"
        };
        format!("{what}: {}\n    {}", self.label, self.markup)
    }
}

/// Makes a string set the flag of one specimen.
pub fn arm(string: &str, id: usize) -> String {
    let string = string.replace("HIT", "top.hit(ID)");
    string.replace("ID", &id.to_string())
}

fn installed(file: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let path = root.join("node_modules").join(file);
    std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}; run `npm ci`", path.display()))
}

fn site(specimens: &[Specimen], htmx: Htmx) -> Router {
    let htmx = match htmx {
        Htmx::Two => installed("htmx2/dist/htmx.js"),
        Htmx::Four => ["htmx", "ext/hx-live", "ext/hx-multipart", "ext/hx-sse"]
            .map(|name| installed(&format!("htmx4/dist/{name}.js")))
            .join(";\n"),
    };
    // In a frame, the driver leaves timers, errors and requests as they are in any browser.
    let top = html! {
        <!DOCTYPE html>
        <link rel="icon" href="data:,">
        <script>"const hits = new Set(); function hit(id) { hits.add(id) } onmessage = (event) => hit(event.data)"</script>
        <iframe src="/specimens"></iframe>
    };
    let page = html! {
        <!DOCTYPE html>
        <script src="/exercise.js"></script>
        <script src="/htmx.js"></script>
        <script defer src="/alpine.js"></script>
        <script src="/hyperscript.js"></script>
        <body>
            @for specimen in specimens { <section>{specimen.markup}</section> }
        </body>
    };
    let script = |code: String| ([(CONTENT_TYPE, "text/javascript")], code);
    // Stands for any script of the site's that a changed path or an added parameter could reach.
    let echo = async move |Query(query): Query<HashMap<String, String>>| {
        script(query.get("run").cloned().unwrap_or_default())
    };
    let exercise = include_str!("exercise.js").to_owned();
    let alpine = installed("alpinejs/dist/cdn.js");
    Router::new()
        .route("/", get(top))
        .route(
            "/specimens",
            get(([(CONTENT_SECURITY_POLICY, POLICY)], page)),
        )
        .route("/exercise.js", get(script(exercise)))
        .route("/htmx.js", get(script(htmx)))
        .route("/alpine.js", get(script(alpine)))
        .route(
            "/hyperscript.js",
            get(script(installed("hyperscript.org/dist/_hyperscript.js"))),
        )
        .route(
            "/datastar.js",
            get(script(installed("datastar/dist/datastar.js"))),
        )
        .route("/echo.js", get(echo))
        .route(
            "/other/{*code}",
            get(async move |code: extract::Path<String>| script(code.0.replace('/', ";"))),
        )
        .fallback(get(""))
}

/// The ids of the specimens that set their flag.
pub async fn exercise(specimens: &[Specimen], htmx: Htmx) -> BTreeSet<usize> {
    let awaited: Vec<_> = (0..specimens.len())
        .filter(|&id| specimens[id].must_run)
        .collect();
    let script = format!("frames[0].exercise({awaited:?}, hits)");
    let report = in_chromium(site(specimens, htmx), &script).await;
    assert_eq!(
        report["specimens"],
        specimens.len(),
        "the page lost its shape"
    );
    assert_eq!(report["outside"], serde_json::json!([]));
    serde_json::from_value(report["hits"].clone()).unwrap()
}

/// A line for each question whose value did not arrive from the specimen at its place.
pub async fn lost_values(
    specimens: &[Specimen],
    questions: &[serde_json::Value],
    htmx: Htmx,
) -> Vec<String> {
    let script = format!("frames[0].lostValues({})", serde_json::json!(questions));
    serde_json::from_value(in_chromium(site(specimens, htmx), &script).await).unwrap()
}

#[cfg(feature = "browser")]
async fn in_chromium(site: Router, script: &str) -> serde_json::Value {
    let options = html_testing::BrowserOptions::new().timeout(std::time::Duration::from_secs(180));
    let mut page = options.launch(site).await.unwrap();
    page.visit("/").await;
    page.evaluate(script).await.unwrap()
}

#[cfg(not(feature = "browser"))]
async fn in_chromium(_: Router, _: &str) -> serde_json::Value {
    panic!("run with `--features browser`");
}
