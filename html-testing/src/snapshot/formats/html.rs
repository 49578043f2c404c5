//! HTML: stored indented, and compared by normal form.

use std::ops::Range;

use super::{Difference, Output, decode};
use crate::compare::Normalizer;
use crate::diff::LineDiff;
use crate::dom::decode::decode_html;
use crate::error::Error;
use crate::page::HtmlInput;

/// The file's text, already narrowed by the normalizer.
pub(in crate::snapshot) struct Html(String);

impl Html {
    pub(in crate::snapshot) fn new(
        html: &impl HtmlInput,
        normalizer: &Normalizer,
    ) -> Result<Self, Error> {
        let mut printed = normalizer.normal_form(html)?.pretty();
        if !printed.ends_with('\n') {
            printed.push('\n');
        }
        // A byte-order mark overrules a `<meta charset>` that is not true of the file.
        if decode_html(printed.as_bytes(), None) != printed {
            printed.insert(0, '\u{feff}');
        }
        Ok(Self(printed))
    }
}

impl Output for Html {
    fn bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn differences(&self, stored: &[u8]) -> Result<Vec<Difference>, Error> {
        let mut text = decode(stored)?;
        // Some editors rewrite `<meta charset>` when they save as UTF-16, which has zero bytes.
        if stored.contains(&0)
            && let (Some(saved), Some(own)) = (charset_label(&text), charset_label(&self.0))
            && text[saved.clone()]
                .to_ascii_lowercase()
                .starts_with("utf-16")
        {
            text.replace_range(saved, &self.0[own]);
        }
        // The stored file is not narrowed again: a rule such as `ignore_elements("li:first-child")`
        // takes more each time, and would hide a change.
        let whole = Normalizer::new();
        let expected = whole.normal_form(&text)?;
        let actual = whole.normal_form(self.0.trim_start_matches('\u{feff}'))?;
        if expected == actual {
            return Ok(Vec::new());
        }
        let renderings = [expected.pretty(), actual.pretty()];
        Ok(vec![Difference {
            part: None,
            lines: LineDiff::new(&renderings[0], &renderings[1]),
            renderings: Some(renderings),
        }])
    }
}

/// Where the label stands in the first `charset=utf-8` or `charset="utf-8"`.
fn charset_label(html: &str) -> Option<Range<usize>> {
    let label = html
        .split_once("charset=")?
        .1
        .trim_start_matches(['"', '\'']);
    let start = html.len() - label.len();
    Some(start..start + label.find(['"', '\'', ';', ' ', '>'])?)
}
