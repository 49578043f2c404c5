//! Where the page gets htmx.

use std::fs;
use std::path::Path;

use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use html_runtime::{Html, html};

const INSTALLED: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../node_modules/htmx4/dist/htmx.min.js"
);

/// From `openssl dgst -sha384 -binary htmx.min.js | base64`. Both sources must match it.
const INTEGRITY: &str = "sha384-Qp9rdC8H7EqOoX+nR0P3RPG2Noji+qdwJlGpfzwQJsfOpp3sGwIdSP9xO3+UlEhn";

#[derive(Clone, Copy)]
pub enum Htmx {
    /// The copy that `npm ci` installs, served by this app.
    Local,
    /// The same file at a public URL.
    Public,
}

impl Htmx {
    pub fn nearest() -> Self {
        if Path::new(INSTALLED).is_file() {
            Self::Local
        } else {
            Self::Public
        }
    }

    pub fn script(self) -> Html {
        html! {
            @match self {
                Self::Local => { <script defer src="/htmx.js" integrity={INTEGRITY}></script> }
                Self::Public => {
                    <script
                        defer
                        src="https://cdn.jsdelivr.net/npm/htmx.org@4.0.1/dist/htmx.min.js"
                        integrity={INTEGRITY}
                        crossorigin="anonymous"
                    ></script>
                }
            }
        }
    }
}

pub async fn local_copy() -> impl IntoResponse {
    fs::read(INSTALLED)
        .map(|code| ([(header::CONTENT_TYPE, "text/javascript")], code))
        .map_err(|_| (StatusCode::NOT_FOUND, "htmx is not installed: run `npm ci`"))
}
