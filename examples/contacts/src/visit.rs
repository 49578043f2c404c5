//! What every request has, signed in or not: a Content-Security-Policy and its nonce.

use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, X_CONTENT_TYPE_OPTIONS};
use axum::middleware::Next;
use axum::response::IntoResponse;
use html_runtime::provide_async;

use crate::Htmx;

/// Components find it in the context, and handlers as an `Extension`.
#[derive(Clone)]
pub struct Visit {
    pub nonce: String,
    pub htmx: Htmx,
    /// Whether htmx asks for a part of a page.
    pub partial: bool,
}

/// `cargo html dev` refreshes the page from a port of its own.
const DEV_SERVER: &str = match cfg!(debug_assertions) {
    true => " http://127.0.0.1:*",
    false => "",
};

pub async fn begin(
    State(htmx): State<Htmx>,
    mut request: Request,
    next: Next,
) -> impl IntoResponse {
    let nonce = random_token();
    let policy = format!(
        "default-src 'self'; script-src 'nonce-{nonce}'{DEV_SERVER}; connect-src 'self'{DEV_SERVER}; \
         base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    );
    let headers = [
        (CONTENT_SECURITY_POLICY, policy),
        (X_CONTENT_TYPE_OPTIONS, "nosniff".into()),
        // Pages are private, and one URL may answer with a page or with a part.
        (CACHE_CONTROL, "no-store".into()),
    ];

    let kind = request.headers().get("hx-request-type");
    let partial = kind.is_some_and(|kind| kind == "partial");
    let visit = Visit {
        nonce,
        htmx,
        partial,
    };
    request.extensions_mut().insert(visit.clone());
    (headers, provide_async(visit, next.run(request)).await)
}

/// 128 bits that nobody can guess, in hexadecimal.
pub fn random_token() -> String {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).expect("the system gives random numbers");
    format!("{:032x}", u128::from_ne_bytes(bytes))
}
