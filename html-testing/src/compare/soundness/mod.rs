//! Finds the mistakes that a browser would repair in silence.
//!
//! html5ever decides whether a token is a mistake, but says little about why. So its tree builder is
//! watched one token at a time, and each complaint is explained by the elements that were open.

mod nesting;
mod report;
mod sink;
mod syntax;
mod watch;

use crate::dom::parse::{Mode, check_noscript_limits, parse};
use crate::error::{Error, OrRaise};
use crate::page::HtmlInput;
use crate::page::input::{Input, source_of};

/// Checks for markup that a browser would repair in silence, and for duplicate ids.
///
/// The error lists each problem with its line and column, and quotes the line. A fragment needs no
/// doctype, and tags that the standard makes optional may be left out.
///
/// A [`Dom`](crate::Dom) is checked by the text that it was parsed from, and a driver's by each
/// response that went into it. An [`Element`](crate::Element) has been
/// repaired already, so little but its ids can still be wrong.
///
/// ```
/// use html_testing::check_well_formed;
///
/// assert!(check_well_formed("<ul><li>One<li>Two</ul>").is_ok());
///
/// let error = check_well_formed("<div>foo</p>").unwrap_err();
/// assert!(error.to_string().contains("line 1, column 9: stray end tag `</p>`"));
/// ```
pub fn check_well_formed(html: impl HtmlInput) -> Result<(), Error> {
    if let Input::Dom(dom) = html.as_input() {
        for served in dom.served.iter() {
            let place = format_args!("the response to {}", served.request);
            check_source(&served.html).map_err(|error| error.context(place))?;
        }
    }
    // Sound responses can still add up to a page that has an id twice.
    check_source(&source_of(&html))
}

fn check_source(source: &str) -> Result<(), Error> {
    let tree = parse(source, &Mode::Detect)?;
    check_noscript_limits(source, &tree)?;
    let source = source.strip_prefix('\u{feff}').unwrap_or(source);
    let source = source.replace("\r\n", "\n").replace('\r', "\n");
    report::to_result(&source, watch::problems(&source, tree.is_document()))
}

/// Asserts that [`check_well_formed`] finds no problem.
///
/// ```
/// html_testing::assert_well_formed("<tr><td>One<td>Two");
/// ```
///
/// # Panics
///
/// With the list of problems, if there is one.
#[track_caller]
pub fn assert_well_formed(html: impl HtmlInput) {
    check_well_formed(html).or_raise();
}
