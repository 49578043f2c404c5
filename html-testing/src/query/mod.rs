//! Finding elements as a person would: by role, label or text, or else by selector.

mod locator;
mod name;
mod page;
mod report;
mod role;
mod search;

pub use locator::{
    Locator, by_alt_text, by_css, by_label, by_placeholder, by_role, by_test_id, by_text,
};

use crate::dom::tree::NodeRef;
use crate::error::{Error, OrRaise};
use crate::page::{Dom, Element};
use page::Page;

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
        name::name(&Page::new(self.dom()), self.node())
    }
}

fn find_all(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Result<Vec<Element>, Error> {
    let found = search::search(&Page::new(dom), scope, locator)?;
    Ok(found.iter().map(|node| dom.element(node.id())).collect())
}

fn find_one(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Result<Element, Error> {
    let page = Page::new(dom);
    match search::search(&page, scope, locator)?[..] {
        [node] => Ok(dom.element(node.id())),
        [] => Err(report::not_found(&page, scope, locator)),
        ref several => Err(report::ambiguous(scope, locator, several)),
    }
}
