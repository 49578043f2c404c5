//! Where the page gets htmx.

use std::path::Path;

use html_runtime::{Html, href, html};

pub const INSTALLED: &str = concat!(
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
        match Path::new(INSTALLED).is_file() {
            true => Self::Local,
            false => Self::Public,
        }
    }

    pub(crate) fn script(self, nonce: &str) -> Html {
        let source = match self {
            Self::Local => href!("/htmx.js"),
            Self::Public => {
                href!("https://cdn.jsdelivr.net/npm/htmx.org@4.0.1/dist/htmx.min.js")
            }
        };
        html! {
            <script
                defer
                src={source}
                integrity={INTEGRITY}
                crossorigin="anonymous"
                nonce={nonce}
            ></script>
        }
    }
}
