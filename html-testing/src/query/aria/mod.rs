//! The accessibility tree, in the format and by the rules of Playwright's aria snapshots.
//!
//! Playwright computes roles and names itself, and not quite as Chromium does. A pattern should work
//! in both tools, so this folder follows Playwright where the two differ.

mod build;
mod explain;
mod name;
mod print;
mod role;
mod template;
mod yaml;

use crate::error::{Error, ErrorKind, OrRaise};
use crate::page::HtmlInput;
use crate::page::input::Subject;
use template::Template;

/// A line of the tree, with those below it.
enum Item {
    Text(String),
    Node(Node),
}

#[derive(Default)]
struct Node {
    role: &'static str,
    name: String,
    /// Each state that the role has, as in `[level=2]` and `[checked=false]`, in printing order.
    states: Vec<(&'static str, String)>,
    /// As in `/url`.
    properties: Vec<(&'static str, String)>,
    children: Vec<Item>,
}

/// What a screen reader is told of, as Playwright's `ariaSnapshot()` prints it: roles, names,
/// states and text, with no markup.
///
/// ```
/// let tree = html_testing::aria_tree("<h1>Cart</h1> <ul><li>Tea</ul> <button disabled>Pay</button>");
/// assert_eq!(tree, r#"- heading "Cart" [level=1]
/// - list:
///   - listitem: Tea
/// - button "Pay" [disabled]"#);
/// ```
///
/// # Panics
///
/// If the HTML is past a limit of [`Dom`](crate::Dom).
#[must_use]
#[track_caller]
pub fn aria_tree(html: impl HtmlInput) -> String {
    print::items(&build::tree(&Subject::of(&html).or_raise()).children, 0).join("\n")
}

/// Asserts that some part of the [`aria_tree`] matches `pattern`, as Playwright's
/// `toMatchAriaSnapshot` has it.
///
/// - The pattern's entries must be siblings somewhere in the tree, in that order. Others may stand
///   between them, unless `- /children: equal` or `deep-equal` is among them.
/// - A name, a state or children that the pattern leaves out may be anything.
/// - A name or a text must be equal, or match a `/regular expression/`.
///
/// ```
/// html_testing::assert_aria(
///     "<main><h1>Cart</h1> <p>2 items</p> <button disabled>Pay $12</button></main>",
///     r#"
///     - heading "Cart"
///     - button /Pay \$\d+/ [disabled]
///     "#,
/// );
/// ```
///
/// # Panics
///
/// With a diff against the nearest part of the tree, if none matches; or if the pattern is invalid.
#[track_caller]
pub fn assert_aria(html: impl HtmlInput, pattern: impl AsRef<str>) {
    check_aria(html, pattern).or_raise();
}

/// As [`assert_aria`], with an error in place of a panic.
pub fn check_aria(html: impl HtmlInput, pattern: impl AsRef<str>) -> Result<(), Error> {
    let template =
        Template::parse(pattern.as_ref()).map_err(|error| error.context("the pattern"))?;
    let root = build::tree(&Subject::of(&html)?);
    if root.all().any(|node| template.children_match(node, false)) {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Mismatch,
        explain::mismatch(&template, &root),
    ))
}

impl Node {
    /// This node and all below it, in order.
    fn all(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev().filter_map(|child| match child {
                Item::Node(node) => Some(node),
                Item::Text(_) => None,
            }));
            Some(node)
        })
    }
}

/// Collapses whitespace, and drops the two characters that only say where a line may break.
fn tidy(text: &str) -> String {
    crate::words::normalize_whitespace(
        text.replace(['\u{200b}', '\u{ad}'], "")
            .replace('\u{feff}', " "),
    )
}
