//! The requests, events and dialogs that a driver has seen.

use std::borrow::Cow;
use std::fmt;

use bytes::Bytes;
use http::HeaderMap;
use serde_json::Value;

use super::Result;
use super::app::body;

/// A request that the page sent, and the app's answer.
///
/// `Display` gives its method and URL, as in `GET /search?q=milk`.
#[derive(Clone)]
pub struct SentRequest {
    pub(super) method: String,
    pub(super) url: String,
    headers: Headers,
    pub(super) body: Bytes,
    pub(super) status: u16,
    response_headers: Headers,
    pub(super) response_body: Bytes,
    /// Whether the response became the document.
    pub(super) is_page: bool,
}

impl SentRequest {
    /// The method, in upper case.
    pub fn method(&self) -> &str {
        &self.method
    }

    /// The path and the query, after the origin if that is not the app's own.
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

    /// The response's body, such as a downloaded file, with its `Content-Encoding` undone. An event
    /// stream's is not kept.
    pub fn response_body(&self) -> &[u8] {
        &self.response_body
    }

    pub(super) fn new(origin: &str, request: &http::request::Parts, body: Bytes) -> Self {
        Self {
            method: request.method.to_string(),
            url: format!("{origin}{}", request.uri),
            headers: Headers::of(&request.headers),
            body,
            status: 0,
            response_headers: Headers::default(),
            response_body: Bytes::new(),
            is_page: false,
        }
    }

    pub(super) fn set_response(&mut self, head: &http::response::Parts) {
        self.status = head.status.as_u16();
        self.response_headers = Headers::of(&head.headers);
    }

    /// Takes the body as it was sent.
    pub(super) fn set_response_body(&mut self, sent: Result<Bytes>) -> Result {
        if matches!(self.status, 204 | 205 | 304) {
            // Fetch §2.2.3: these have none, whatever the app gives.
            return Ok(());
        }
        let body =
            sent.and_then(|sent| body::decode(self.response_header("content-encoding"), sent));
        self.response_body =
            body.map_err(|error| error.context(format_args!("the response to {self}")))?;
        Ok(())
    }

    /// Where the response redirects to.
    pub(super) fn redirect(&self) -> Option<String> {
        let location = self.response_header("location")?;
        // Unlike other headers, browsers read this one as UTF-8.
        matches!(self.status, 301..=303 | 307 | 308).then(|| as_utf8(location))
    }

    /// Whether it is an error with no body, which both drivers show as an empty page.
    pub(super) fn is_bare_error(&self) -> bool {
        self.status >= 400 && self.response_body.is_empty()
    }

    pub(super) fn is_html(&self) -> bool {
        matches!(
            &*self.media_type(),
            "text/html" | "application/xhtml+xml" | ""
        ) || self.is_bare_error()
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
            || (!self.is_bare_error()
                && (disposition.to_ascii_lowercase().starts_with("attachment") || !is_shown))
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
struct Headers(Vec<(String, String)>);

impl Headers {
    fn of(map: &HeaderMap) -> Self {
        let joined = |name| {
            let values = map
                .get_all(name)
                .iter()
                .map(|value| as_bytes(value.as_bytes()));
            values.collect::<Vec<_>>().join(", ")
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

/// One character for each byte.
pub(super) fn as_bytes(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// Reads the result of [`as_bytes`] as UTF-8.
pub(super) fn as_utf8(text: &str) -> String {
    let bytes: Vec<u8> = text.chars().map(|byte| byte as u8).collect();
    String::from_utf8_lossy(&bytes).into_owned()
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
