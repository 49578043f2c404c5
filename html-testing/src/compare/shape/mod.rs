//! Matches HTML against a pattern that says only what matters.

mod attributes;
mod explain;
mod glob;
mod outline;
mod pattern;

use super::canonical::{self, Token};
use super::flow::is_preformatted;
use super::rules::{Comments, Rules};
use crate::dom::parse::Mode;
use crate::error::{Error, ErrorKind, OrRaise};
use crate::page::input::{Input, source_of};
use crate::page::{Dom, HtmlInput};
use outline::{Outline, Pair};
use pattern::Pattern;

/// Whether `actual` has the shape of `pattern`.
///
/// - An element needs at least the pattern's attributes, classes and style declarations,
///   and no other declaration may override one of those.
/// - Its children must match in order, with no extra ones.
/// - `{{ any comment }}` stands for any run of nodes or text, or for any part of an attribute value.
/// - Formatting whitespace is ignored, and so are comments, but for conditional ones if it has any.
/// - A pattern that is a fragment is matched against the body of a document.
///
/// ```
/// use html_testing::looks_like;
///
/// let html = r#"<ul class="todos big"><li>Milk</li><li id="t2">Eggs, 12</li></ul>"#;
/// assert!(looks_like(html, r#"<ul class="todos">{{ others }}<li>Eggs, {{ count }}</li></ul>"#));
/// assert!(!looks_like(html, "<ul><li>Milk</li></ul>"));
/// ```
///
/// # Panics
///
/// If a wildcard is not closed or is in a tag name, or if either input is past a limit of
/// [`Dom`](crate::Dom). [`check_looks_like`] returns the error.
#[must_use = "use `assert_looks_like` to fail the test"]
#[track_caller]
pub fn looks_like(actual: impl HtmlInput, pattern: impl HtmlInput) -> bool {
    with_pair(&actual, &pattern, |pair| pair.matches()).or_raise()
}

/// As [`looks_like`], with an error that names the first difference.
///
/// ```
/// let error = html_testing::check_looks_like("<p>Hi</p>", "<p class=big>Hi</p>").unwrap_err();
/// assert!(error.to_string().contains(r#"missing `class="big"` on `<p>Hi</p>`"#));
/// ```
pub fn check_looks_like(actual: impl HtmlInput, pattern: impl HtmlInput) -> Result<(), Error> {
    let explain = |pair: Pair<'_>| (!pair.matches()).then(|| explain::mismatch(pair));
    match with_pair(&actual, &pattern, explain)? {
        Some(message) => Err(Error::new(ErrorKind::Mismatch, message)),
        None => Ok(()),
    }
}

/// Asserts that `actual` has the shape of `pattern`, as [`looks_like`] has it.
///
/// ```
/// html_testing::assert_looks_like("<a href=/users/7>Ada</a>", r#"<a href="/users/{{ id }}">Ada</a>"#);
/// ```
///
/// # Panics
///
/// With the first difference, if it does not.
#[track_caller]
pub fn assert_looks_like(actual: impl HtmlInput, pattern: impl HtmlInput) {
    check_looks_like(actual, pattern).or_raise();
}

fn with_pair<T>(
    actual: &impl HtmlInput,
    pattern: &impl HtmlInput,
    decide: impl FnOnce(Pair<'_>) -> T,
) -> Result<T, Error> {
    let (dom, is_in_pre) = match actual.as_input() {
        Input::Dom(dom) => (Ok(dom.clone()), false),
        // An element is taken out of its page, so that it looks like its own HTML.
        input => (
            Dom::from_text(&source_of(actual), &Mode::Detect),
            matches!(input, Input::Element(element) if element.node().ancestors().any(|node| is_preformatted(node.html_tag()))),
        ),
    };
    let dom = dom.map_err(|error| error.context("the actual HTML"))?;
    let pattern =
        Pattern::parse(&source_of(pattern)).map_err(|error| error.context("the pattern"))?;
    let top = if pattern.is_document {
        dom.tree().root()
    } else {
        dom.tree().body()
    };
    let has_comments = pattern
        .tokens
        .iter()
        .any(|token| matches!(token, Token::Comment(_)));
    let comments = if has_comments {
        Comments::Conditional
    } else {
        Comments::None
    };
    let tokens = canonical::read(
        top,
        &Rules {
            comments,
            ..Rules::default()
        },
    );
    let is_doctype = |token: &Token| matches!(token, Token::Doctype(_));
    let siblings = match &tokens[..] {
        _ if top.is_element() => canonical::content(&tokens),
        [first, rest @ ..] if is_doctype(first) && !pattern.tokens.iter().any(is_doctype) => rest,
        all => all,
    };
    Ok(decide(Pair {
        pattern: &Outline::new(&pattern.tokens, pattern.wildcard, is_in_pre),
        actual: &Outline::new(siblings, None, is_in_pre),
    }))
}
