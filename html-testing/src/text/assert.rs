//! Assertions on visible text.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Visualizer;
use crate::diff::{WordDiff, reveal};
use crate::dom::tree::NodeRef;
use crate::error::{Error, ErrorKind, OrRaise, shorten};
use crate::page::HtmlInput;
use crate::page::input::Subject;
use crate::words::normalize_whitespace;

/// The most characters of a text that a failure quotes.
const QUOTED: usize = 400;
/// The characters that are quoted on each side of an unwanted text.
const AROUND: usize = 60;

/// Asserts that [`visualize`](crate::visualize) gives `expected`, whose whitespace is collapsed too.
///
/// ```
/// html_testing::assert_text(
///     "<h1>Cart</h1><p>2 items</p>",
///     "Cart
///      2 items",
/// );
/// ```
///
/// # Panics
///
/// If the text differs. The message shows a word diff, and says when missing text is there but hidden.
#[track_caller]
pub fn assert_text(html: impl HtmlInput, expected: impl AsRef<str>) {
    check_text(html, expected).or_raise();
}

/// Asserts that `expected`, with its whitespace collapsed, is part of the visible text.
///
/// ```
/// html_testing::assert_contains_text("<h1>Cart</h1><p><b>2</b> items</p>", "2 items");
/// ```
///
/// # Panics
///
/// If it is not. The message shows the nearest passage, and says when the text is there but hidden.
#[track_caller]
pub fn assert_contains_text(html: impl HtmlInput, expected: impl AsRef<str>) {
    check_contains_text(html, expected).or_raise();
}

/// Asserts that `unwanted`, with its whitespace collapsed, is no part of the visible text.
///
/// ```
/// html_testing::assert_no_text("<p>Saved</p><p hidden>Failed</p>", "Failed");
/// ```
///
/// # Panics
///
/// If it is, as an empty text always is. The message shows the passage.
#[track_caller]
pub fn assert_no_text(html: impl HtmlInput, unwanted: impl AsRef<str>) {
    check_no_text(html, unwanted).or_raise();
}

/// As [`assert_no_text`], with an error in place of a panic.
pub fn check_no_text(html: impl HtmlInput, unwanted: impl AsRef<str>) -> Result<(), Error> {
    Visualizer::new().check_no_text(html, unwanted)
}

/// As [`assert_text`], with an error in place of a panic.
pub fn check_text(html: impl HtmlInput, expected: impl AsRef<str>) -> Result<(), Error> {
    Visualizer::new().check_text(html, expected)
}

/// As [`assert_contains_text`], with an error in place of a panic.
pub fn check_contains_text(html: impl HtmlInput, expected: impl AsRef<str>) -> Result<(), Error> {
    Visualizer::new().check_contains_text(html, expected)
}

impl Visualizer {
    /// As [`assert_text`], with these options.
    ///
    /// # Panics
    ///
    /// If the text differs.
    #[track_caller]
    pub fn assert_text(&self, html: impl HtmlInput, expected: impl AsRef<str>) {
        self.check_text(html, expected).or_raise();
    }

    /// As [`assert_contains_text`], with these options.
    ///
    /// # Panics
    ///
    /// If the text does not contain `expected`.
    #[track_caller]
    pub fn assert_contains_text(&self, html: impl HtmlInput, expected: impl AsRef<str>) {
        self.check_contains_text(html, expected).or_raise();
    }

    /// As [`assert_no_text`], with these options.
    ///
    /// # Panics
    ///
    /// If the text contains `unwanted`.
    #[track_caller]
    pub fn assert_no_text(&self, html: impl HtmlInput, unwanted: impl AsRef<str>) {
        self.check_no_text(html, unwanted).or_raise();
    }

    /// As [`check_no_text`], with these options.
    pub fn check_no_text(
        &self,
        html: impl HtmlInput,
        unwanted: impl AsRef<str>,
    ) -> Result<(), Error> {
        let (actual, unwanted) = (
            self.one_line(&self.subject(&html)?),
            normalize_whitespace(unwanted),
        );
        let Some((before, after)) = actual.split_once(&unwanted) else {
            return Ok(());
        };
        let lead = match before.char_indices().nth_back(AROUND) {
            Some((start, _)) => format!("…{}", &before[start..]),
            None => before.to_owned(),
        };
        let message = format!(
            "the visible text contains what it should not\n\nunwanted: {}\n   found: {}{{+{}+}}{}",
            quote(&unwanted),
            reveal(&lead),
            reveal(&shorten(&unwanted, QUOTED)),
            reveal(&shorten(after, AROUND)),
        );
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    /// As [`check_text`], with these options.
    pub fn check_text(&self, html: impl HtmlInput, expected: impl AsRef<str>) -> Result<(), Error> {
        let subject = self.subject(&html)?;
        let (actual, expected) = (self.one_line(&subject), normalize_whitespace(expected));
        if actual == expected {
            return Ok(());
        }
        let mut message = format!(
            "the visible text is not as expected\n\nexpected: {}\n  actual: {}",
            quote(&expected),
            quote(&actual),
        );
        message.push_str(&format!(
            "\n    diff: {:#}",
            WordDiff::new(&expected, &actual)
        ));
        Err(mismatch(message, &subject, &expected, &actual))
    }

    /// As [`check_contains_text`], with these options.
    pub fn check_contains_text(
        &self,
        html: impl HtmlInput,
        expected: impl AsRef<str>,
    ) -> Result<(), Error> {
        let subject = self.subject(&html)?;
        let (actual, expected) = (self.one_line(&subject), normalize_whitespace(expected));
        if actual.contains(&expected) {
            return Ok(());
        }
        let mut message = format!(
            "the visible text does not contain what was expected\n\nexpected: {}\n  actual: {}",
            quote(&expected),
            quote(&actual),
        );
        let nearest = nearest_passage(&expected, &actual);
        if let Some(nearest) = &nearest {
            message.push_str(&format!(
                "\n nearest: {:#}",
                WordDiff::new(&expected, nearest)
            ));
        }
        Err(mismatch(
            message,
            &subject,
            &expected,
            &nearest.unwrap_or_default(),
        ))
    }
}

fn quote(text: &str) -> String {
    match text {
        "" => "(no text)".to_owned(),
        _ => reveal(&shorten(text, QUOTED)),
    }
}

fn mismatch(mut message: String, subject: &Subject, expected: &str, actual: &str) -> Error {
    if let Some((text, reason)) = hidden_part(subject, expected, actual) {
        message.push_str(&format!(
            "\n\n{:?} is there, but hidden: {reason}",
            shorten(&text, 60)
        ));
    }
    Error::new(ErrorKind::Mismatch, message)
}

/// The run of as many words as `expected` that has most in common with it.
fn nearest_passage(expected: &str, actual: &str) -> Option<String> {
    let stem = |word: &str| {
        word.trim_matches(|c: char| !c.is_alphanumeric())
            .to_lowercase()
    };
    let wanted: Vec<_> = expected.split(' ').map(stem).collect();
    let known: HashSet<_> = wanted.iter().filter(|stem| !stem.is_empty()).collect();
    let words: Vec<_> = actual.split(' ').collect();
    let stems: Vec<_> = words.iter().map(|word| stem(word)).collect();
    let is_known: Vec<_> = stems.iter().map(|stem| known.contains(stem)).collect();
    let length = wanted.len().min(words.len());
    let score = |start: usize| {
        let shared = is_known[start..start + length]
            .iter()
            .filter(|&&is_known| is_known)
            .count();
        let in_place = stems[start..]
            .iter()
            .zip(&wanted)
            .filter(|(a, b)| a == b)
            .count();
        (shared, in_place)
    };
    let start = (0..=words.len() - length)
        .rev()
        .max_by_key(|&start| score(start))?;
    (score(start).0 > 0).then(|| words[start..start + length].join(" "))
}

/// Hidden text that would make up for something missing, and why it is hidden.
fn hidden_part(subject: &Subject, expected: &str, actual: &str) -> Option<(String, String)> {
    let (top, styles) = (subject.node(), subject.dom.styles());
    let is_code = |tag| matches!(tag, "script" | "style");
    let templates = top.descendants().filter_map(NodeRef::template_content);
    let nodes = [top]
        .into_iter()
        .chain(templates)
        .flat_map(NodeRef::descendants);
    let texts = nodes.filter(|&node| !styles.is_visible(node));
    let candidates = texts
        .filter(|node| !node.parent().is_some_and(|parent| is_code(parent.tag())))
        .filter_map(|node| {
            let text = normalize_whitespace(node.as_text()?);
            let part = if !expected.is_empty() && text.contains(expected) {
                expected.to_owned()
            } else {
                text
            };
            let count = |text: &str| format!(" {text} ").matches(&format!(" {part} ")).count();
            (!part.is_empty() && count(expected) > count(actual)).then_some((part, node))
        });
    let (part, node) = candidates.min_by_key(|(part, _)| Reverse(part.len()))?;
    Some((part, styles.why_hidden(node)?))
}
