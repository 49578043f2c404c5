//! Assertions that something is there, or is not.

use super::locator::Locator;
use super::report;
use super::search::Query;
use crate::error::{Error, OrRaise};
use crate::page::HtmlInput;
use crate::page::input::Subject;

/// Asserts that at least one element matches a [`Locator`] or a CSS selector.
///
/// In an [`Element`](crate::Element) it looks among the descendants, and [`by_text`](crate::by_text)
/// also reads the element's own text.
///
/// ```
/// use html_testing::{assert_has, by_role};
///
/// assert_has("<button disabled>Pay</button>", by_role("button").name("Pay").disabled(true));
/// ```
///
/// # Panics
///
/// If none does, or if the locator is invalid. The message shows what is there.
#[track_caller]
pub fn assert_has(html: impl HtmlInput, locator: impl Into<Locator>) {
    check_has(html, locator).or_raise();
}

/// Asserts that [`assert_has`] would find nothing.
///
/// ```
/// use html_testing::{assert_has_no, by_role, check_has_no};
///
/// assert_has_no("<p role=alert hidden>Failed</p>", by_role("alert"));
/// assert!(check_has_no("<p>Saved</p>", by_role("alret")).is_err());
/// ```
///
/// # Panics
///
/// With the matches, if there are any. An invalid locator panics too, and so never passes as absent.
#[track_caller]
pub fn assert_has_no(html: impl HtmlInput, locator: impl Into<Locator>) {
    check_has_no(html, locator).or_raise();
}

/// As [`assert_has`], with an error in place of a panic.
pub fn check_has(html: impl HtmlInput, locator: impl Into<Locator>) -> Result<(), Error> {
    let (subject, locator) = (Subject::of(&html)?, locator.into());
    match Query::new(&locator)?.run(&subject.dom, subject.node(), true)[..] {
        [] => Err(report::not_found(&subject.dom, subject.node(), &locator)),
        _ => Ok(()),
    }
}

/// As [`assert_has_no`], with an error in place of a panic.
pub fn check_has_no(html: impl HtmlInput, locator: impl Into<Locator>) -> Result<(), Error> {
    let (subject, locator) = (Subject::of(&html)?, locator.into());
    match &Query::new(&locator)?.run(&subject.dom, subject.node(), true)[..] {
        [] => Ok(()),
        found => Err(report::unwanted(subject.node(), &locator, found)),
    }
}
