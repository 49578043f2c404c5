//! The one error type, shared by every helper that can fail.

use std::fmt;

use anstream::adapter::strip_str;
use anstream::{AutoStream, ColorChoice};

/// Why a check failed, or why its input could not be used.
///
/// It holds the message that the matching `assert_*` would panic with. `Debug` prints that message
/// too, so `unwrap()` and `?` in a test are as readable as an assertion.
///
/// ```
/// use html_testing::{Dom, ErrorKind};
///
/// let error = Dom::try_parse("<div>".repeat(600)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::TooDeep);
/// assert!(error.to_string().contains("512"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    /// May hold ANSI styles, which only a panic on a terminal shows.
    message: String,
}

/// What kind of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is over the size limit.
    TooLarge,
    /// The input is nested deeper than the limit.
    TooDeep,
    /// A file could not be read or written.
    Io,
    /// A CSS selector does not parse.
    InvalidSelector,
    /// Another argument cannot be used, such as bytes that are not text.
    InvalidInput,
    /// No element matches a locator.
    NotFound,
    /// Several elements match a locator that must match one.
    Ambiguous,
    /// The HTML, text or snapshot is not what was expected.
    Mismatch,
    /// The HTML has mistakes that a browser would repair in silence.
    Malformed,
    /// An action on a page could not be carried out.
    Action,
    /// The HTML breaks a rule of the [`Audit`](crate::Audit).
    Inaccessible,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// The same error, with `context` and a colon before its message.
    pub(crate) fn context(self, context: impl fmt::Display) -> Self {
        Self::new(self.kind, format!("{context}: {}", self.message))
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The message, in colour if standard error is a terminal that wants it.
    pub(crate) fn for_terminal(&self) -> String {
        match AutoStream::choice(&std::io::stderr()) {
            ColorChoice::Never => self.to_string(),
            _ => self.message.clone(),
        }
    }

    /// Fails the test.
    #[track_caller]
    pub(crate) fn raise(&self) -> ! {
        panic!("{}", self.for_terminal())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", strip_str(&self.message))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Turns a checking function into its panicking twin.
pub(crate) trait OrRaise<T> {
    /// The value, or a panic with the error's message at the caller's line.
    fn or_raise(self) -> T;
}

impl<T> OrRaise<T> for Result<T, Error> {
    #[track_caller]
    fn or_raise(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => error.raise(),
        }
    }
}

/// `text` for a message: at most `limit` characters, and an ellipsis if there were more.
pub(crate) fn shorten(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
