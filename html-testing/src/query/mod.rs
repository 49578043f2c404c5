//! Finding elements as a person would: by role, label or text, or else by selector.

mod aria;
mod assert;
pub(crate) mod exposure;
mod locator;
pub(crate) mod name;
mod pattern;
pub(crate) mod report;
pub(crate) mod role;
mod search;
mod state;

pub use aria::{aria_tree, assert_aria, check_aria};
pub use assert::{assert_has, assert_has_no, check_has, check_has_no};
pub use locator::{
    Locator, by_alt_text, by_css, by_label, by_placeholder, by_role, by_test_id, by_text, by_title,
    by_value,
};

use crate::dom::forms;
use crate::dom::tree::NodeRef;
use crate::error::{Error, OrRaise};
use crate::page::{Dom, Element};

impl Dom {
    /// The one element that matches a [`Locator`] or a CSS selector.
    ///
    /// ```
    /// use html_testing::{Dom, by_role};
    ///
    /// let dom = Dom::parse("<h1>Cart</h1> <button name=pay>Pay now</button>");
    /// assert_eq!(dom.find("h1").text(), "Cart");
    /// assert_eq!(dom.find(by_role("button").name("Pay now")).attr("name"), Some("pay"));
    /// ```
    ///
    /// # Panics
    ///
    /// If no element matches, if several do, or if the locator is invalid. The message shows what is
    /// there. [`try_find`](Self::try_find) returns it as an error.
    #[track_caller]
    pub fn find(&self, locator: impl Into<Locator>) -> Element {
        self.try_find(locator).or_raise()
    }

    /// As [`find`](Self::find), with an error in place of a panic.
    pub fn try_find(&self, locator: impl Into<Locator>) -> Result<Element, Error> {
        find_one(self, self.tree().root(), &locator.into())
    }

    /// Every element that matches, in document order.
    ///
    /// # Panics
    ///
    /// If the locator is invalid. [`try_find_all`](Self::try_find_all) returns the error.
    #[track_caller]
    pub fn find_all(&self, locator: impl Into<Locator>) -> Vec<Element> {
        self.try_find_all(locator).or_raise()
    }

    /// As [`find_all`](Self::find_all), with an error in place of a panic.
    pub fn try_find_all(&self, locator: impl Into<Locator>) -> Result<Vec<Element>, Error> {
        find_all(self, self.tree().root(), &locator.into())
    }
}

impl Element {
    /// As [`Dom::find`], among this element's descendants. In a selector, `:scope` is this element.
    ///
    /// # Panics
    ///
    /// Unless exactly one element matches.
    #[track_caller]
    pub fn find(&self, locator: impl Into<Locator>) -> Element {
        self.try_find(locator).or_raise()
    }

    /// As [`find`](Self::find), with an error in place of a panic.
    pub fn try_find(&self, locator: impl Into<Locator>) -> Result<Element, Error> {
        find_one(self.dom(), self.node(), &locator.into())
    }

    /// As [`Dom::find_all`], among this element's descendants.
    ///
    /// # Panics
    ///
    /// If the locator is invalid.
    #[track_caller]
    pub fn find_all(&self, locator: impl Into<Locator>) -> Vec<Element> {
        self.try_find_all(locator).or_raise()
    }

    /// As [`find_all`](Self::find_all), with an error in place of a panic.
    pub fn try_find_all(&self, locator: impl Into<Locator>) -> Result<Vec<Element>, Error> {
        find_all(self.dom(), self.node(), &locator.into())
    }

    /// The visible text on one line, as [`visualize`](crate::visualize) gives it. It is empty for a
    /// hidden element, whose text [`text_content`](Self::text_content) has.
    pub fn text(&self) -> String {
        crate::text::one_line(self.node(), self.dom().styles())
    }

    /// Whether the element is shown: no attribute, style or closed ancestor hides it. Size, opacity
    /// and position on the screen are not considered.
    pub fn is_visible(&self) -> bool {
        self.dom().styles().is_visible(self.node())
    }

    /// The ARIA role, from the `role` attribute or else from the kind of element.
    ///
    /// ```
    /// # use html_testing::Dom;
    /// let dom = Dom::parse("<a href=/>Home</a> <div>…</div> <br>");
    /// assert_eq!(dom.find("a").role(), Some("link"));
    /// assert_eq!(dom.find("div").role(), Some("generic"));
    /// assert_eq!(dom.find("br").role(), None);
    /// ```
    pub fn role(&self) -> Option<&str> {
        role::role(self.node())
    }

    /// The accessible name: what a screen reader calls the element, or `""`.
    ///
    /// ```
    /// # use html_testing::Dom;
    /// let dom = Dom::parse("<label>Email <input></label>");
    /// assert_eq!(dom.find("input").name(), "Email");
    /// ```
    pub fn name(&self) -> String {
        name::name(self.dom().styles(), self.node())
    }

    /// The accessible description: what a screen reader says after the name, or `""`. It comes from
    /// `aria-describedby`, `aria-description`, or a `title` that is not the name.
    ///
    /// ```
    /// # use html_testing::Dom;
    /// let dom = Dom::parse("<input aria-describedby=hint> <p id=hint>At least 8 characters</p>");
    /// assert_eq!(dom.find("input").description(), "At least 8 characters");
    /// ```
    pub fn description(&self) -> String {
        name::description(self.dom().styles(), self.node())
    }

    /// Whether this is a checked checkbox or radio button, a chosen option, or has `aria-checked="true"`.
    pub fn is_checked(&self) -> bool {
        state::State::Checked.of(self.node()) == Some(true)
    }

    /// Whether this is a control that `required` applies to, or has `aria-required="true"`.
    pub fn is_required(&self) -> bool {
        state::is_required(self.node())
    }

    /// Whether `aria-invalid` marks this element, or `:invalid` matches it: a control that breaks a
    /// constraint such as `required` or `pattern`, or a form or fieldset that has one.
    pub fn is_invalid(&self) -> bool {
        state::is_invalid(self.node())
    }

    /// The names and values that the controls of this form, or those in any other element, would
    /// submit, in document order. Buttons and file inputs are left out.
    ///
    /// ```
    /// # use html_testing::Dom;
    /// let dom = Dom::parse("<form><input name=q value=tea><input type=checkbox name=all></form>");
    /// assert_eq!(dom.find("form").form_values(), [("q".into(), "tea".into())]);
    /// ```
    pub fn form_values(&self) -> Vec<(String, String)> {
        let node = self.node();
        match node.is("form") {
            true => forms::controls_of(node).flat_map(forms::entries).collect(),
            false => [node]
                .into_iter()
                .chain(search::elements(node))
                .flat_map(forms::entries)
                .collect(),
        }
    }

    /// This element or its nearest ancestor that matches a [`Locator`] or a CSS selector.
    ///
    /// ```
    /// # use html_testing::{Dom, by_role, by_text};
    /// let dom = Dom::parse("<tr><td>Tea <td>4");
    /// let row = dom.find(by_text("Tea")).closest(by_role("row")).unwrap();
    /// assert_eq!(row.text(), "Tea 4");
    /// ```
    ///
    /// # Panics
    ///
    /// If the locator is invalid. [`try_closest`](Self::try_closest) returns the error.
    #[track_caller]
    pub fn closest(&self, locator: impl Into<Locator>) -> Option<Element> {
        self.try_closest(locator).or_raise()
    }

    /// As [`closest`](Self::closest), with an error in place of a panic.
    pub fn try_closest(&self, locator: impl Into<Locator>) -> Result<Option<Element>, Error> {
        let closest = search::Query::new(&locator.into())?.closest(self.dom(), self.node());
        Ok(closest.map(|node| self.dom().element(node.id())))
    }
}

fn find_all(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Result<Vec<Element>, Error> {
    let found = search::search(dom, scope, locator)?;
    Ok(found.iter().map(|node| dom.element(node.id())).collect())
}

fn find_one(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Result<Element, Error> {
    match search::search(dom, scope, locator)?[..] {
        [node] => Ok(dom.element(node.id())),
        [] => Err(report::not_found(dom, scope, locator)),
        ref several => Err(report::ambiguous(scope, locator, several)),
    }
}
