//! Driving an app as a person would: [`Client`] in process, `Browser` in Chromium.
//!
//! An action goes one way on both. The vocabulary makes a `Command`; `gesture` finds its element
//! and checks that a person could do it; the driver performs the `Gesture` and waits until the page
//! is at rest; and queries read the `View` that it leaves.

mod action;
mod app;
mod background;
#[cfg(feature = "browser")]
mod browser;
mod client;
mod doubt;
mod gesture;
mod keys;
mod limits;
mod record;
mod refresh;
mod view;
mod vocabulary;
mod wait;
mod world;

pub use action::Action;
pub use app::App;
#[cfg(feature = "browser")]
pub use browser::{Browser, BrowserOptions};
pub use client::{Client, Version};
pub use record::{Answer, FiredEvent, SentRequest};
pub use vocabulary::Driver;

use crate::error::{Error, ErrorKind};

type Result<T = ()> = std::result::Result<T, Error>;
type BoxFuture<'a, T> = std::pin::Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Where the app seems to be, until a driver says otherwise.
const ORIGIN: &str = "http://localhost/";

fn failure(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Action, message)
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidInput, message)
}

fn parse_origin(origin: &str) -> Result<url::Url> {
    let url = url::Url::parse(origin)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https"));
    url.ok_or_else(|| {
        invalid(format!(
            "an origin looks like \"https://example.com\", not {origin:?}"
        ))
    })
}

fn blocked_by_policy(what: impl std::fmt::Display, directive: &str) -> Error {
    failure(format!(
        "{what} is blocked by the page's Content-Security-Policy: `{directive}`"
    ))
}

fn other_origin(url: impl std::fmt::Display, own: &url::Url) -> Error {
    let origin = own.origin().ascii_serialization();
    failure(format!(
        "{url} is outside the app, which is at {origin}; `external` gives another origin an app"
    ))
}

fn missing_target(selector: &str, source: impl std::fmt::Display) -> Error {
    failure(format!(
        "the htmx target `{selector}` of {source} matches nothing"
    ))
}

fn no_history(steps: isize) -> Error {
    let which = if steps < 0 { "earlier" } else { "later" };
    failure(format!("there is no {which} page in the history"))
}

fn repeats_post() -> Error {
    failure(
        "that page answered a POST, so a browser would ask to send the form again; redirect after a POST",
    )
}

fn join(base: &url::Url, url: &str) -> Result<url::Url> {
    base.join(url)
        .map_err(|error| failure(format!("{url:?} is not a valid URL: {error}")))
}
