//! What a visitor sees when a request fails.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use html_runtime::{context, html};

use crate::kit::Layout;
use crate::urls;
use crate::visit::Visit;

pub type Result<T, E = Error> = std::result::Result<T, E>;
pub type Cause = Box<dyn std::error::Error + Send + Sync>;

pub enum Error {
    NotFound,
    /// A form came without this session's CSRF token.
    StaleForm,
    Internal(Cause),
}

impl<E: Into<Cause>> From<E> for Error {
    fn from(cause: E) -> Self {
        Self::Internal(cause.into())
    }
}

impl Error {
    /// The status and the words for the visitor. An internal cause goes only to the log.
    pub fn report(self) -> (StatusCode, &'static str) {
        match self {
            Self::NotFound => (
                StatusCode::NOT_FOUND,
                "There is nothing here. It may have been deleted.",
            ),
            Self::StaleForm => (
                StatusCode::FORBIDDEN,
                "That form is out of date. Load its page again.",
            ),
            Self::Internal(cause) => {
                eprintln!("error: {cause}");
                let status = StatusCode::INTERNAL_SERVER_ERROR;
                (status, "Something went wrong on the server.")
            }
        }
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let (status, message) = self.report();
        if context::<Visit>().is_some_and(|visit| visit.partial) {
            // The page stays, with whatever was typed into it.
            let place = [("hx-retarget", "#notice"), ("hx-reswap", "innerHTML")];
            return (status, place, html! { <p class="problem">{message}</p> }).into_response();
        }
        let page = html! {
            <Layout title={status.canonical_reason().unwrap_or("Error")} narrow>
                <p class="card padded">
                    {message} <a href={urls::dashboard()}>Go to the dashboard</a>
                </p>
            </Layout>
        };
        (status, page).into_response()
    }
}
