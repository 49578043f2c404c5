//! What a driver has seen: the page, and the requests, events and dialogs that led to it.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::time::Duration;

use bytes::Bytes;
use http::HeaderMap;
use serde_json::Value;
use url::{Position, Url};

use crate::dom::tree::{NodeId, Tree};
use crate::error::Error;
use crate::page::Dom;

/// A request that the page sent, and the app's answer.
///
/// `Display` gives its method and URL, as in `GET /search?q=milk`.
#[derive(Clone)]
pub struct SentRequest {
    pub(super) method: String,
    pub(super) url: String,
    pub(super) headers: Headers,
    pub(super) body: Bytes,
    pub(super) status: u16,
    pub(super) response_headers: Headers,
    pub(super) response_body: Bytes,
}

impl SentRequest {
    /// The method, in upper case.
    pub fn method(&self) -> &str {
        &self.method
    }

    /// The path and the query.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// A header's value. The name's case does not matter, and repeats are joined by `, `.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)
    }

    /// Every header, with its name in lower case, sorted by name.
    pub fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.headers
            .0
            .iter()
            .map(|(name, value)| (&**name, &**value))
    }

    /// The body as text. Bytes that are not UTF-8 become U+FFFD.
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.body)
    }

    /// The body.
    pub fn body(&self) -> &[u8] {
        &self.body
    }

    /// The response's status, or 0 if the app has not answered.
    pub fn status(&self) -> u16 {
        self.status
    }

    /// A header of the response, read as [`header`](Self::header) is.
    pub fn response_header(&self, name: &str) -> Option<&str> {
        self.response_headers.get(name)
    }

    /// The response's body, such as a downloaded file. An event stream's is not kept.
    pub fn response_body(&self) -> &[u8] {
        &self.response_body
    }

    pub(super) fn new(request: &http::request::Parts, body: Bytes) -> Self {
        Self {
            method: request.method.to_string(),
            url: request.uri.to_string(),
            headers: Headers::of(&request.headers),
            body,
            status: 0,
            response_headers: Headers::default(),
            response_body: Bytes::new(),
        }
    }

    /// Where the response redirects to.
    pub(super) fn redirect(&self) -> Option<String> {
        let location = self.response_header("location")?;
        // Unlike other headers, browsers read this one as UTF-8.
        let bytes: Vec<u8> = location.chars().map(|byte| byte as u8).collect();
        matches!(self.status, 301..=303 | 307 | 308)
            .then(|| String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The response's type in lower case, without its parameters.
    pub(super) fn media_type(&self) -> String {
        let header = self.response_header("content-type").unwrap_or("");
        let essence = header.split(';').next().unwrap_or("");
        essence.trim().to_ascii_lowercase()
    }

    /// Whether a navigation that gets this response leaves the page as it is: there is no content,
    /// or it is a download.
    pub(super) fn keeps_page(&self) -> bool {
        let disposition = self.response_header("content-disposition").unwrap_or("");
        let media_type = self.media_type();
        let is_shown = match media_type.split_once('/') {
            Some(("text", subtype)) => !matches!(subtype, "csv" | "calendar" | "vcard"),
            Some(("image", _)) | None => true,
            Some((_, subtype)) => {
                subtype.ends_with("json") || subtype.ends_with("+xml") || subtype == "xml"
            }
        };
        matches!(self.status, 204 | 205)
            || disposition.to_ascii_lowercase().starts_with("attachment")
            || !is_shown
    }
}

impl fmt::Display for SentRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.method, self.url)
    }
}

impl fmt::Debug for SentRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        if !self.body.is_empty() {
            write!(f, " {:?}", self.text())?;
        }
        write!(f, " -> {}", self.status)
    }
}

/// Headers as a script sees them: one value a name, and one character a byte.
#[derive(Clone, Default)]
pub(super) struct Headers(Vec<(String, String)>);

impl Headers {
    pub(super) fn of(map: &HeaderMap) -> Self {
        let joined = |name| {
            let mut text = String::new();
            for (index, value) in map.get_all(name).iter().enumerate() {
                text.push_str(if index > 0 { ", " } else { "" });
                text.extend(value.as_bytes().iter().copied().map(char::from));
            }
            text
        };
        let mut pairs: Vec<_> = map
            .keys()
            .map(|name| (name.as_str().to_owned(), joined(name)))
            .collect();
        pairs.sort();
        Self(pairs)
    }

    fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self
            .0
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value)
    }
}

/// An event that says something about the app. [`Driver::events`](super::Driver::events) lists which.
#[derive(Clone, Debug, PartialEq)]
pub struct FiredEvent {
    pub(super) name: String,
    pub(super) detail: Value,
}

impl FiredEvent {
    /// The event's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What the event carries: `{}` if nothing, and `{"value": 1}` for `HX-Trigger: {"name": 1}`.
    pub fn detail(&self) -> &Value {
        &self.detail
    }
}

/// The events of htmx's own that are recorded. The rest fire for every request.
pub(super) const RECORDED_HTMX_EVENTS: &[&str] = &[
    "htmx:oobErrorNoTarget",
    "htmx:partialErrorNoTarget",
    "htmx:responseError",
    "htmx:response:error",
];

/// How a person answers `hx-confirm` and `hx-prompt`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Presses OK, leaving a prompt empty.
    #[default]
    Accept,
    /// Presses Cancel.
    Dismiss,
    /// Types this into a prompt, and presses OK.
    Text(String),
}

/// The state that queries read.
pub(super) struct View {
    pub dom: Dom,
    pub url: Url,
    pub has_page: bool,
    /// The topmost modal dialog, which makes the rest of the page inert.
    pub modal: Option<NodeId>,
    pub requests: Vec<SentRequest>,
    pub events: Vec<FiredEvent>,
    pub dialogs: Vec<String>,
    /// How long until the next timer is due.
    pub next_timer: Option<Duration>,
}

impl View {
    pub(super) fn new() -> Self {
        Self {
            dom: Dom::from_tree(Tree::new()),
            url: Url::parse(super::ORIGIN).expect("a valid URL"),
            has_page: false,
            modal: None,
            requests: Vec::new(),
            events: Vec::new(),
            dialogs: Vec::new(),
            next_timer: None,
        }
    }

    /// The URL from its path on.
    pub(super) fn local_url(&self) -> &str {
        &self.url[Position::BeforePath..]
    }

    /// Adds what most often explains a failure: an error response, or a timer that has not run.
    pub(super) fn situate(&self, error: Error) -> Error {
        let mut message = error.to_string();
        if self.has_page {
            _ = write!(message, "\n  page: {}", self.local_url());
        }
        if let Some(last) = self.requests.last().filter(|last| last.status != 0) {
            _ = write!(message, "\n  last request: {last} -> {}", last.status);
            if last.status >= 400 && last.media_type() == "text/plain" {
                let text = String::from_utf8_lossy(&last.response_body);
                _ = write!(message, " {:?}", &text[..text.floor_char_boundary(200)]);
            }
        }
        if let Some(wait) = self.next_timer {
            _ = write!(message, "\n  a timer is due in {wait:?}; `advance` runs it");
        }
        Error::new(error.kind(), message)
    }

    /// The page, for an action or a query that needs one.
    pub(super) fn page(&self) -> super::Result<&Dom> {
        match self.has_page {
            true => Ok(&self.dom),
            false => Err(super::failure("no page is open; call `visit` first")),
        }
    }
}
