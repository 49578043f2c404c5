//! The `Html` value.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::buffer::Buffer;

/// Rendered markup, in which every user's text is already escaped.
///
/// [`html!`](crate::html!) makes one. There is no conversion from a string: [`raw`] is the only way
/// in for text that is not escaped.
///
/// ```
/// use html_runtime::{Html, html};
///
/// let items: Html = ["a", "<b>"].iter().map(|item| html! { <li>{item}</li> }).collect();
/// assert_eq!(items.as_str(), "<li>a</li><li>&lt;b&gt;</li>");
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Html(pub(crate) Buffer);

impl Html {
    /// No markup. This does not allocate.
    #[inline]
    pub const fn new() -> Self {
        Self(Buffer::new())
    }

    /// The markup.
    #[inline]
    pub const fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// The markup as a `String`. Only a template with no holes is copied.
    #[inline]
    pub fn into_string(self) -> String {
        self.0.into_string()
    }

    /// Whether there is no markup at all, as in the `children` of `<Card/>`.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.as_str().is_empty()
    }
}

/// Takes `markup` as it is, without escaping or checking it.
///
/// Use it for markup that you wrote or sanitised, and never for a user's text.
///
/// ```
/// use html_runtime::{html, raw};
///
/// let from_markdown = String::from("<em>Hi</em>");
/// assert_eq!(html! { <p>{raw(from_markdown)}</p> }.as_str(), "<p><em>Hi</em></p>");
/// ```
pub fn raw(markup: impl Into<String>) -> Html {
    Html(markup.into().into())
}

impl AsRef<str> for Html {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.into_string()
    }
}

impl From<Html> for Cow<'static, str> {
    fn from(html: Html) -> Self {
        match html.0.as_static() {
            Some(markup) => Self::Borrowed(markup),
            None => Self::Owned(html.into_string()),
        }
    }
}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Html").field(&self.as_str()).finish()
    }
}

impl PartialEq for Html {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Html {}

impl PartialEq<str> for Html {
    fn eq(&self, markup: &str) -> bool {
        self.as_str() == markup
    }
}

impl PartialEq<&str> for Html {
    fn eq(&self, markup: &&str) -> bool {
        self.as_str() == *markup
    }
}

impl Hash for Html {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

#[cfg(feature = "serde")]
impl serde_core::Serialize for Html {
    fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}
