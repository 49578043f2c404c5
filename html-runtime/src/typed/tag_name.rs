//! The `TagName` value.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use crate::Html;
use html_syntax::facts::elements;

/// The name of an element that is chosen at run time, for `<{name}>…</>`.
///
/// ```
/// use html_runtime::{TagName, html};
///
/// let level = 2;
/// assert_eq!(html! { <{TagName::heading(level)} class="title">News</> }, r#"<h2 class="title">News</h2>"#);
/// ```
#[derive(Clone)]
pub struct TagName(Cow<'static, str>);

impl TagName {
    /// `h1` to `h6`. A level outside that range is clamped.
    #[must_use]
    pub fn heading<N: TryInto<u8> + PartialOrd + Default>(level: N) -> Self {
        let beyond = if level < N::default() { 1 } else { 6 };
        let level = level.try_into().unwrap_or(beyond).clamp(1, 6);
        Self(Cow::Borrowed(
            ["h1", "h2", "h3", "h4", "h5", "h6"][usize::from(level) - 1],
        ))
    }

    /// An ordinary HTML element or a custom one, in any letter case.
    ///
    /// ```
    /// use html_runtime::TagName;
    ///
    /// assert_eq!(TagName::try_new("sl-button")?, "sl-button");
    /// assert!(TagName::try_new("script").is_err());
    /// # Ok::<(), html_runtime::TagNameError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no such element, if it is void, or if it changes how its content or its
    /// attributes are read.
    pub fn try_new(name: impl AsRef<str>) -> Result<Self, TagNameError> {
        let lower = name.as_ref().to_ascii_lowercase();
        match refusal(&lower) {
            None => Ok(Self(lower.into())),
            Some(error) => Err(error(name.as_ref().into())),
        }
    }

    /// The name, in lower case.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for TagName {
    type Err = TagNameError;

    fn from_str(name: &str) -> Result<Self, TagNameError> {
        Self::try_new(name)
    }
}

fn refusal(name: &str) -> Option<fn(String) -> TagNameError> {
    match name {
        _ if elements::is_void(name) => Some(TagNameError::Void),
        _ if elements::is_raw_text(name) || elements::is_escapable_raw_text(name) => {
            Some(TagNameError::Special)
        }
        // htmx turns `hx-partial` into a template before it is parsed.
        "animate" | "applet" | "body" | "frameset" | "head" | "html" | "hx-partial" | "isindex"
        | "listing" | "math" | "noscript" | "object" | "plaintext" | "set" | "svg" | "template" => {
            Some(TagNameError::Special)
        }
        _ if elements::is_html(name) || is_custom(name) => None,
        _ => Some(TagNameError::Invalid),
    }
}

/// The standard's "valid custom element name", with no ASCII punctuation but `-`, `.` and `_`.
fn is_custom(name: &str) -> bool {
    let in_name = |c: char| {
        matches!(c, 'a'..='z' | '0'..='9' | '-' | '.' | '_') || c > '\u{a0}' && !c.is_whitespace()
    };
    let is_reserved = matches!(
        name,
        "annotation-xml"
            | "color-profile"
            | "font-face"
            | "font-face-format"
            | "font-face-name"
            | "font-face-src"
            | "font-face-uri"
            | "missing-glyph"
    );
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.contains('-')
        && name.chars().all(in_name)
        && !is_reserved
}

/// Why a name cannot be chosen at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TagNameError {
    /// It is the name of no HTML element, and not valid for a custom one.
    Invalid(String),
    /// The element has no content and no end tag, like `br`.
    Void(String),
    /// The element changes how its content or attributes are read, like `script` and `svg`.
    Special(String),
}

impl fmt::Display for TagNameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(name) => write!(
                f,
                "{name:?} is neither an HTML element nor a valid name for a custom one, such as `my-card`"
            ),
            Self::Void(name) => write!(
                f,
                "`<{name}>` is a void element, with no content and no end tag; write it as a literal tag"
            ),
            Self::Special(name) => write!(
                f,
                "`<{name}>` changes how its content or attributes are read; write it as a literal tag"
            ),
        }
    }
}

impl core::error::Error for TagNameError {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a tag's name",
    label = "expected a `TagName` or a `&'static str`",
    note = "`TagName::try_new(text)` checks a name that is known only at run time"
)]
pub trait Names {
    #[track_caller]
    fn name(&self) -> TagName;
}

#[diagnostic::do_not_recommend]
impl Names for TagName {
    #[inline]
    fn name(&self) -> TagName {
        self.clone()
    }
}

#[diagnostic::do_not_recommend]
impl Names for &'static str {
    #[inline]
    fn name(&self) -> TagName {
        match *self {
            // The commonest need no search.
            "a" | "button" | "div" | "span" | "p" | "li" | "ul" | "ol" | "td" | "th"
            | "section" | "label" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                TagName(Cow::Borrowed(self))
            }
            name => match TagName::try_new(name) {
                Ok(name) => name,
                Err(error) => panic!("{error}"),
            },
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Names> Names for &T {
    #[inline]
    fn name(&self) -> TagName {
        (**self).name()
    }
}

/// An element of `<{name}>` that is being written.
pub struct Chosen(TagName);

impl Chosen {
    #[track_caller]
    #[inline]
    pub fn open(name: &impl Names, out: &mut Html) -> Self {
        let name = name.name();
        out.0.push_str("<");
        out.0.push_short(name.as_str());
        Self(name)
    }

    /// The content starts at `start`.
    pub fn close(self, out: &mut Html, start: usize) {
        if self.0 == "pre" {
            out.0.keep_newline(start);
        }
        out.0.push_str("</");
        out.0.push_short(self.0.as_str());
        out.0.push_str(">");
    }
}
