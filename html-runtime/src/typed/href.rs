//! The `Href` value.

use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use crate::Html;
use crate::attrs::written;
use crate::buffer::Buffer;
use crate::hole::{Sink, Text, Value, kind};
use crate::place::is_link;

/// A URL whose holes are already encoded, to pass through variables and props.
///
/// [`href!`](crate::href!) makes one, and so does quoted text for a prop of this type. As the value
/// of `href`, `src`, `hx-get` and their like it is written with no further filter. It is a script's
/// source only if its origin was literal, and is blocked there otherwise. Anywhere else it is text.
///
/// ```
/// use html_runtime::{Href, Html, component, html};
///
/// #[component]
/// fn Nav(to: Href, children: Html) -> Html {
///     html! { <a href={to}>{children}</a> }
/// }
///
/// let query = "salt & pepper";
/// assert_eq!(
///     html! { <Nav to="/search?q=${query}">Find</Nav> },
///     r#"<a href="/search?q=salt%20%26%20pepper">Find</a>"#,
/// );
/// ```
#[derive(Clone)]
pub struct Href {
    text: Buffer,
    /// Whether literal text settles whose content it loads.
    is_source: bool,
}

impl Href {
    pub(crate) fn new(text: Buffer, is_source: bool) -> Self {
        Self { text, is_source }
    }

    /// Checks a URL that is known only at run time, as `href={text}` does. Nothing is encoded.
    ///
    /// The URL may lead to any site, so this is not enough for the target of a redirect.
    ///
    /// ```
    /// use html_runtime::Href;
    ///
    /// assert_eq!(Href::parse("https://example.com/a?b")?, "https://example.com/a?b");
    /// assert!(Href::parse("javascript:steal()").is_err());
    /// # Ok::<(), html_runtime::HrefError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has a scheme that `href` would block, such as `javascript:` or `data:`.
    pub fn parse(text: impl AsRef<str>) -> Result<Self, HrefError> {
        let text = text.as_ref();
        if is_link(text) {
            Ok(Self::new(String::from(text).into(), false))
        } else {
            Err(HrefError(text.into()))
        }
    }

    /// The URL, with no HTML escaping, as a `Location` header takes it.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.text.as_str()
    }
}

/// Ends `href!`, which has written an attribute.
pub fn href_of(attribute: Html, is_source: bool) -> Href {
    Href::new(written::only_value(attribute.as_str()), is_source)
}

impl FromStr for Href {
    type Err = HrefError;

    fn from_str(text: &str) -> Result<Self, HrefError> {
        Self::parse(text)
    }
}

impl Text for Href {
    type Kind = kind::Link;

    #[inline]
    fn put(&self, sink: impl Sink) {
        sink.take(Value::Href(self.as_str(), self.is_source));
    }
}

/// A URL that [`Href::parse`] refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HrefError(String);

impl fmt::Display for HrefError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = self.0.split(':').next().unwrap_or_default();
        write!(
            f,
            "a link cannot have the scheme {scheme:?}: it must be relative, or have a harmless one such as https or mailto"
        )
    }
}

impl core::error::Error for HrefError {}
