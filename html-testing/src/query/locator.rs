//! [`Locator`]: a description of the elements that a test wants.

use std::fmt;

use crate::words::normalize_whitespace;

/// Describes elements, for [`Dom::find`](crate::Dom::find) and for a driver's actions.
///
/// A string is a CSS selector, and the `by_*` functions make the other kinds. Text is compared whole
/// and with its case, after whitespace is collapsed on both sides. Selectors and test ids find hidden
/// elements too; the other kinds skip them.
///
/// ```
/// use html_testing::{Dom, by_role};
///
/// let dom = Dom::parse(
///     "<ul>
///        <li>Milk <button value=1>Delete</button>
///        <li>Eggs <button value=2>Delete</button>
///      </ul>",
/// );
/// let eggs = by_role("listitem").containing("Eggs");
/// let delete = dom.find(by_role("button").name("Delete").within(eggs));
/// assert_eq!(delete.attr("value"), Some("2"));
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use = "a locator finds nothing until it is given to `find` or to an action"]
pub struct Locator {
    pub(super) kind: Kind,
    pub(super) text: String,
    /// Applied in order.
    pub(super) filters: Vec<Filter>,
    pub(super) includes_hidden: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Css,
    Role,
    Label,
    Text,
    Placeholder,
    AltText,
    TestId,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Filter {
    Name(String),
    Containing(String),
    Level(u32),
    Checked(bool),
    Within(Locator),
    Nth(usize),
}

/// Elements with an ARIA role, such as `"button"`, `"link"`, `"heading"` or `"textbox"`.
///
/// It skips what a screen reader skips: hidden, `aria-hidden` and `inert` elements. A role that ARIA
/// does not have is an error when the locator is used.
pub fn by_role(role: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Role, role.as_ref().trim().to_ascii_lowercase())
}

/// Elements labelled `text` by a `<label>`, `aria-labelledby` or `aria-label`.
pub fn by_label(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Label, normalize_whitespace(text))
}

/// The innermost elements that show `text`, as all their text or as the text directly inside them.
pub fn by_text(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Text, normalize_whitespace(text))
}

/// Fields whose `placeholder` is `text`.
pub fn by_placeholder(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Placeholder, normalize_whitespace(text))
}

/// Images whose `alt` is `text`.
pub fn by_alt_text(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::AltText, normalize_whitespace(text))
}

/// Elements whose `data-testid` or `data-test-id` is `id`, hidden or not.
pub fn by_test_id(id: impl AsRef<str>) -> Locator {
    Locator::new(Kind::TestId, id.as_ref().to_owned())
}

/// Elements that match a CSS selector, hidden or not. A plain string means the same; this form can be
/// narrowed, as in `by_css("tr").containing("Ada")`.
pub fn by_css(selector: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Css, selector.as_ref().to_owned())
}

impl Locator {
    fn new(kind: Kind, text: String) -> Self {
        Self {
            kind,
            text,
            filters: Vec::new(),
            includes_hidden: false,
        }
    }

    fn with(mut self, filter: Filter) -> Self {
        self.filters.push(filter);
        self
    }

    /// The same locator with only its first `count` filters.
    pub(super) fn up_to(&self, count: usize) -> Self {
        let mut wider = self.clone();
        wider.filters.truncate(count);
        wider
    }

    /// Keeps the elements whose accessible name is `name`.
    pub fn name(self, name: impl AsRef<str>) -> Self {
        self.with(Filter::Name(normalize_whitespace(name)))
    }

    /// Keeps the elements whose visible text contains `text`.
    pub fn containing(self, text: impl AsRef<str>) -> Self {
        self.with(Filter::Containing(normalize_whitespace(text)))
    }

    /// Keeps the elements at this level: 2 for an `<h2>` or for `aria-level="2"`.
    pub fn level(self, level: u32) -> Self {
        self.with(Filter::Level(level))
    }

    /// Keeps the elements that are [checked](crate::Element::is_checked), or those that are not.
    pub fn checked(self, checked: bool) -> Self {
        self.with(Filter::Checked(checked))
    }

    /// Keeps the elements that are inside a match of `container`.
    pub fn within(self, container: impl Into<Locator>) -> Self {
        self.with(Filter::Within(container.into()))
    }

    /// Keeps one of the matches so far, counted from 0 in document order.
    pub fn nth(self, index: usize) -> Self {
        self.with(Filter::Nth(index))
    }

    /// Finds hidden elements too.
    pub fn include_hidden(mut self) -> Self {
        self.includes_hidden = true;
        self
    }
}

impl From<&str> for Locator {
    fn from(selector: &str) -> Self {
        by_css(selector)
    }
}

impl From<String> for Locator {
    fn from(selector: String) -> Self {
        Self::new(Kind::Css, selector)
    }
}

impl From<&String> for Locator {
    fn from(selector: &String) -> Self {
        by_css(selector)
    }
}

impl From<&Locator> for Locator {
    fn from(locator: &Locator) -> Self {
        locator.clone()
    }
}

/// The Rust expression that makes the locator.
impl fmt::Display for Locator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let function = match self.kind {
            Kind::Css if self.filters.is_empty() && !self.includes_hidden => {
                return write!(f, "{:?}", self.text);
            }
            Kind::Css => "by_css",
            Kind::Role => "by_role",
            Kind::Label => "by_label",
            Kind::Text => "by_text",
            Kind::Placeholder => "by_placeholder",
            Kind::AltText => "by_alt_text",
            Kind::TestId => "by_test_id",
        };
        write!(f, "{function}({:?})", self.text)?;
        for filter in &self.filters {
            match filter {
                Filter::Name(name) => write!(f, ".name({name:?})"),
                Filter::Containing(text) => write!(f, ".containing({text:?})"),
                Filter::Level(level) => write!(f, ".level({level})"),
                Filter::Checked(checked) => write!(f, ".checked({checked})"),
                Filter::Within(container) => write!(f, ".within({container})"),
                Filter::Nth(index) => write!(f, ".nth({index})"),
            }?;
        }
        if self.includes_hidden {
            f.write_str(".include_hidden()")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Locator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
