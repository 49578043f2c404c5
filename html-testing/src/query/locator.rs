//! [`Locator`]: a description of the elements that a test wants.

use std::fmt;

use super::pattern::Pattern;
use super::state::State;

/// Describes elements, for [`Dom::find`](crate::Dom::find) and for a driver's actions.
///
/// A string is a CSS selector, and the `by_*` functions make the other kinds. Text is compared whole
/// and with its case, after whitespace is collapsed on both sides, unless [`partial`](Self::partial),
/// [`ignore_case`](Self::ignore_case) or [`regex`](Self::regex) follows it. Selectors and test ids find
/// hidden elements too; the other kinds skip them.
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
    pub(super) pattern: Pattern,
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
    Title,
    Value,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Filter {
    Name(Pattern),
    Containing(Pattern),
    Level(u32),
    State(State, bool),
    Within(Locator),
    Has(Locator),
    Or(Locator),
    Nth(usize),
    Last,
}

/// Elements with an ARIA role, such as `"button"`, `"link"`, `"heading"` or `"textbox"`.
///
/// It skips what a screen reader skips: hidden, `aria-hidden` and `inert` elements. A role that ARIA
/// does not have is an error when the locator is used.
pub fn by_role(role: impl AsRef<str>) -> Locator {
    Locator::new(
        Kind::Role,
        Pattern::words(&role.as_ref().to_ascii_lowercase()),
    )
}

/// Elements labelled `text` by a `<label>`, `aria-labelledby` or `aria-label`.
pub fn by_label(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Label, Pattern::words(text.as_ref()))
}

/// The innermost elements that show `text`, as all their text or as the text directly inside them.
pub fn by_text(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Text, Pattern::words(text.as_ref()))
}

/// Fields whose `placeholder` is `text`.
pub fn by_placeholder(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Placeholder, Pattern::words(text.as_ref()))
}

/// Images whose `alt` is `text`.
pub fn by_alt_text(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::AltText, Pattern::words(text.as_ref()))
}

/// Elements whose `title` is `text`, and SVG elements whose `<title>` is.
pub fn by_title(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Title, Pattern::words(text.as_ref()))
}

/// Fields that now hold `text`, and each `<select>` in which an option that shows it is chosen.
pub fn by_value(text: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Value, Pattern::words(text.as_ref()))
}

/// Elements whose `data-testid` or `data-test-id` is `id`, hidden or not.
pub fn by_test_id(id: impl AsRef<str>) -> Locator {
    Locator::new(Kind::TestId, Pattern::verbatim(id.as_ref()))
}

/// Elements that match a CSS selector, hidden or not. A plain string means the same; this form can be
/// narrowed, as in `by_css("tr").containing("Ada")`.
pub fn by_css(selector: impl AsRef<str>) -> Locator {
    Locator::new(Kind::Css, Pattern::verbatim(selector.as_ref()))
}

impl Locator {
    fn new(kind: Kind, pattern: Pattern) -> Self {
        Self {
            kind,
            pattern,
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
        self.with(Filter::Name(Pattern::words(name.as_ref())))
    }

    /// Keeps the elements whose visible text contains `text`.
    pub fn containing(self, text: impl AsRef<str>) -> Self {
        self.with(Filter::Containing(Pattern::words(text.as_ref())))
    }

    /// Keeps the elements at this level: 2 for an `<h2>` or for `aria-level="2"`.
    pub fn level(self, level: u32) -> Self {
        self.with(Filter::Level(level))
    }

    /// Keeps the elements that are [checked](crate::Element::is_checked), or those that are not.
    pub fn checked(self, checked: bool) -> Self {
        self.with(Filter::State(State::Checked, checked))
    }

    /// Keeps the chosen options and the elements with `aria-selected="true"`, or all others.
    pub fn selected(self, selected: bool) -> Self {
        self.with(Filter::State(State::Selected, selected))
    }

    /// Keeps the elements that are expanded, or those that are collapsed: by `aria-expanded`, or as
    /// a `<details>` or its summary. An element that does not say is neither.
    pub fn expanded(self, expanded: bool) -> Self {
        self.with(Filter::State(State::Expanded, expanded))
    }

    /// Keeps the elements with `aria-pressed="true"`, or those that are not pressed. `mixed` is neither.
    pub fn pressed(self, pressed: bool) -> Self {
        self.with(Filter::State(State::Pressed, pressed))
    }

    /// Keeps the elements that `aria-current` marks with any value but `false`, or all others.
    pub fn current(self, current: bool) -> Self {
        self.with(Filter::State(State::Current, current))
    }

    /// Keeps the elements that are [disabled](crate::Element::is_disabled) or in the reach of
    /// `aria-disabled="true"`, or all others.
    pub fn disabled(self, disabled: bool) -> Self {
        self.with(Filter::State(State::Disabled, disabled))
    }

    /// Keeps the elements in which `inner` finds something.
    ///
    /// ```
    /// # use html_testing::{Dom, by_role};
    /// let dom = Dom::parse("<li>Tea <li>Milk <button>Undo</button>");
    /// assert_eq!(dom.find(by_role("listitem").has(by_role("button"))).text(), "Milk Undo");
    /// ```
    pub fn has(self, inner: impl Into<Locator>) -> Self {
        self.with(Filter::Has(inner.into()))
    }

    /// Adds the matches of `other` to those so far. Later methods apply to both.
    pub fn or(self, other: impl Into<Locator>) -> Self {
        self.with(Filter::Or(other.into()))
    }

    /// Keeps the elements that are inside a match of `container`.
    pub fn within(self, container: impl Into<Locator>) -> Self {
        self.with(Filter::Within(container.into()))
    }

    /// Keeps one of the matches so far, counted from 0 in document order.
    pub fn nth(self, index: usize) -> Self {
        self.with(Filter::Nth(index))
    }

    /// Keeps the last of the matches so far.
    pub fn last(self) -> Self {
        self.with(Filter::Last)
    }

    /// Lets the latest text be any part of what is found.
    ///
    /// That text is the one of the last [`name`](Self::name) or [`containing`](Self::containing), or
    /// else of the `by_*` function. A role or a selector is no text, and loosening one is an error
    /// when the locator is used.
    ///
    /// ```
    /// # use html_testing::{Dom, by_role, by_text};
    /// let dom = Dom::parse("<p>3 items left</p> <button>Save changes</button>");
    /// dom.find(by_role("button").name("save").partial().ignore_case());
    /// dom.find(by_text(r"^\d+ items?").regex());
    /// ```
    pub fn partial(mut self) -> Self {
        self.loosen(|pattern| pattern.is_partial = true);
        self
    }

    /// Lets the [latest text](Self::partial) match in any case.
    pub fn ignore_case(mut self) -> Self {
        self.loosen(|pattern| pattern.ignores_case = true);
        self
    }

    /// Reads the [latest text](Self::partial) as a JavaScript regular expression, which matches
    /// anywhere unless it has `^` or `$`. One that does not parse is an error when the locator is used.
    pub fn regex(mut self) -> Self {
        self.loosen(|pattern| pattern.is_regex = true);
        self
    }

    fn loosen(&mut self, change: fn(&mut Pattern)) {
        for filter in self.filters.iter_mut().rev() {
            match filter {
                Filter::Name(pattern) | Filter::Containing(pattern) => return change(pattern),
                Filter::Or(other) => other.loosen(change),
                _ => {}
            }
        }
        change(&mut self.pattern);
    }

    /// Finds hidden elements too, on both sides of an earlier [`or`](Self::or).
    pub fn include_hidden(mut self) -> Self {
        self.includes_hidden = true;
        for filter in &mut self.filters {
            if let Filter::Or(other) = filter {
                *other = other.clone().include_hidden();
            }
        }
        self
    }

    /// Whether it matches by markup alone, and not by what is shown.
    #[cfg(feature = "htmx")]
    pub(crate) fn is_selector(&self) -> bool {
        matches!(self.kind, Kind::Css | Kind::TestId)
            && self
                .filters
                .iter()
                .all(|filter| matches!(filter, Filter::Nth(_) | Filter::Last))
    }
}

impl From<&str> for Locator {
    fn from(selector: &str) -> Self {
        by_css(selector)
    }
}

impl From<String> for Locator {
    fn from(selector: String) -> Self {
        by_css(selector)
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
            Kind::Css
                if self.filters.is_empty() && !self.includes_hidden && !self.pattern.is_loose() =>
            {
                return write!(f, "{:?}", self.pattern.text);
            }
            Kind::Css => "by_css",
            Kind::Role => "by_role",
            Kind::Label => "by_label",
            Kind::Text => "by_text",
            Kind::Placeholder => "by_placeholder",
            Kind::AltText => "by_alt_text",
            Kind::TestId => "by_test_id",
            Kind::Title => "by_title",
            Kind::Value => "by_value",
        };
        write!(f, "{function}{}", self.pattern)?;
        for filter in &self.filters {
            match filter {
                Filter::Name(name) => write!(f, ".name{name}"),
                Filter::Containing(text) => write!(f, ".containing{text}"),
                Filter::Level(level) => write!(f, ".level({level})"),
                Filter::State(state, wanted) => write!(f, ".{}({wanted})", state.name()),
                Filter::Has(inner) => write!(f, ".has({inner})"),
                Filter::Or(other) => write!(f, ".or({other})"),
                Filter::Last => f.write_str(".last()"),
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
