//! The text that a person sees.

mod assert;
mod collect;
mod extras;
mod table;
mod transform;
mod visualizer;
mod writer;

pub use assert::{
    assert_contains_text, assert_no_text, assert_text, check_contains_text, check_no_text,
    check_text,
};
pub(crate) use transform::transform;
pub use visualizer::Visualizer;

use crate::css::style::Styles;
use crate::dom::tree::NodeRef;
use crate::page::HtmlInput;
use crate::words::normalize_whitespace;

/// The visible text with its line breaks and tabs, as Chromium's `innerText` gives it.
///
/// It follows the browser's default styles, `hidden`, closed `<details>` and `<dialog>`, `style`
/// attributes and the page's `<style>` elements. A [`Visualizer`] adds other stylesheets.
///
/// ```
/// use html_testing::inner_text;
///
/// let html = "<h1>Stock</h1> <table><tr><td>Tea <td>4 <tr hidden><td>Rum <td>0</table>";
/// assert_eq!(inner_text(html), "Stock\nTea\t4");
/// ```
///
/// # Panics
///
/// If the HTML is past a limit of [`Dom`](crate::Dom).
#[track_caller]
pub fn inner_text(html: impl HtmlInput) -> String {
    Visualizer::new().inner_text(html)
}

/// The visible text on one line, for `assert_eq!`.
///
/// This is [`inner_text`] with its whitespace collapsed. Buttons, images and form controls are set
/// off by spaces, and a `<textarea>` shows its text. Two attributes give words to what has none:
/// `data-test-icon` goes before an element's content, and `data-test-content` replaces it.
///
/// ```
/// use html_testing::visualize;
///
/// assert_eq!(visualize("<p>Saved <b>2</b>&nbsp;files</p><button>Undo</button>"), "Saved 2 files Undo");
/// assert_eq!(visualize(r#"<a href="/"><svg data-test-icon="🏠"></svg>Home</a>"#), "🏠 Home");
/// ```
///
/// # Panics
///
/// If the HTML is past a limit of [`Dom`](crate::Dom).
#[track_caller]
pub fn visualize(html: impl HtmlInput) -> String {
    Visualizer::new().visualize(html)
}

/// [`visualize`] for a node in its page.
pub(crate) fn one_line(top: NodeRef<'_>, styles: &Styles) -> String {
    normalize_whitespace(collect::collect(top, styles, extras::visualized))
}
