//! The `Attrs` value.

#[allow(missing_docs, reason = "public only for generated code")]
mod deferred;
#[allow(missing_docs, reason = "public only for generated code")]
mod tag;
pub(crate) mod written;

pub use deferred::{Recording, Step};
pub use tag::{Spread, Tag, spread};

use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::Html;
use crate::hole::kind::{NotCode, NotMarkup};
use crate::hole::{Pair, Sink, Text, Value};
use crate::place::{Site, Whole};
use html_syntax::facts::rules;

/// Attributes to spread into a tag, each already escaped for its place.
///
/// [`attrs!`](crate::attrs!) makes one. It displays as it would stand in a tag.
///
/// ```
/// use html_runtime::{attrs, html};
///
/// let extra = attrs! { class: "wide", disabled: true };
/// assert_eq!(extra.to_string(), r#"class="wide" disabled"#);
/// assert_eq!(html! { <input class="field" {extra}> }, r#"<input class="field wide" disabled>"#);
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Attrs {
    pub(crate) text: Html,
    pub(crate) tag: Tag,
}

impl Attrs {
    /// No attributes. This does not allocate.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether there are no attributes.
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Sets an attribute whose name is known only at run time, by the rules of `name={value}`.
    ///
    /// ```
    /// use html_runtime::Attrs;
    ///
    /// let mut attrs = Attrs::new();
    /// attrs.try_set("data-id", 7)?;
    /// assert!(attrs.try_set("onclick", "steal()").is_err());
    /// assert_eq!(attrs.to_string(), r#"data-id="7""#);
    /// # Ok::<(), html_runtime::AttrError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the name is not a valid attribute name, or its value would run as script. Nothing is
    /// changed then.
    #[track_caller]
    pub fn try_set(
        &mut self,
        name: impl AsRef<str>,
        value: impl AttrValue,
    ) -> Result<(), AttrError> {
        let name = name.as_ref();
        if !rules::is_attribute_name(name) {
            return Err(AttrError::InvalidName(name.into()));
        }
        let lower = name.to_ascii_lowercase();
        let rule = rules::rule(None, &lower);
        if rule.is_code() {
            return Err(AttrError::RunsScript(name.into()));
        }
        let (opening, site) = (format!(" {name}=\""), Site::caller());
        let to: &mut dyn FnMut(Value<'_>) = &mut |value| {
            let whole = Whole(
                &mut self.text,
                &opening,
                rule,
                rules::booleans(&lower),
                site,
            );
            self.tag.whole(whole, rules::name_bit(name)).take(value);
        };
        value.put(to);
        Ok(())
    }

    /// Collects names and values with [`try_set`](Self::try_set).
    ///
    /// ```
    /// use html_runtime::Attrs;
    ///
    /// let attrs = Attrs::try_from_iter([("lang", "sv"), ("dir", "ltr")])?;
    /// assert_eq!(attrs.to_string(), r#"lang="sv" dir="ltr""#);
    /// # Ok::<(), html_runtime::AttrError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For the first name that `try_set` refuses.
    #[track_caller]
    pub fn try_from_iter(
        pairs: impl IntoIterator<Item: Pair<Name: AsRef<str>, Value: AttrValue>>,
    ) -> Result<Self, AttrError> {
        let mut attrs = Self::new();
        for pair in pairs {
            let (name, value) = pair.parts();
            attrs.try_set(name, value)?;
        }
        Ok(attrs)
    }
}

impl fmt::Display for Attrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.as_str().trim_start_matches(' ').fmt(f)
    }
}

impl fmt::Debug for Attrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Attrs({self})")
    }
}

impl PartialEq for Attrs {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Attrs {}

/// What [`Attrs::try_set`] takes: text, numbers, `bool`, the results of [`trusted`](crate::trusted)
/// and `json`, and options and collections of those. Pass any other type's `to_string()`.
pub trait AttrValue: Text<Kind: NotMarkup + NotCode> {}

impl<T: Text<Kind: NotMarkup + NotCode> + ?Sized> AttrValue for T {}

/// Why an attribute's name was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AttrError {
    /// The name is empty, or holds a character that would end it.
    InvalidName(String),
    /// The attribute's value is code, as with `onclick`, `hx-on:click` and `x-data`.
    RunsScript(String),
}

impl fmt::Display for AttrError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidName(name) => write!(
                f,
                "{name:?} is not an attribute name: it must not be empty, or hold white space, a \
                 control character, a quote, `<`, `>`, `/` or `=`"
            ),
            Self::RunsScript(name) => write!(
                f,
                "the attribute `{name}` runs its value as script; write it in `attrs!` or in a tag"
            ),
        }
    }
}

impl core::error::Error for AttrError {}
