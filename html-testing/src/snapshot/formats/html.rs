//! HTML: stored indented, and compared by normal form.
//!
//! A file of format 2 starts with a comment that says so. One without is judged by the normal form of
//! format 1, since it may have lost what the other keeps.

use std::ops::Range;

use super::{Age, Difference, Output, decode, invalid};
use crate::compare::Normalizer;
use crate::compare::normal_form::NormalForm;
use crate::diff::LineDiff;
use crate::dom::decode::decode_html;
use crate::dom::tree::NodeId;
use crate::error::Error;
use crate::page::HtmlInput;
use crate::page::input::Subject;
use crate::words::normalize_whitespace;

/// The start of the comment's text, which the number follows.
const MARK: &str = "snapshot format ";

pub(in crate::snapshot) struct Html {
    subject: Subject,
    normalizer: Normalizer,
    form: NormalForm,
    /// Whether the file is in format 2. A plain fragment is the same in both, and stays in format 1.
    is_marked: bool,
    file: String,
}

impl Html {
    pub(in crate::snapshot) fn new(
        html: &impl HtmlInput,
        normalizer: &Normalizer,
    ) -> Result<Self, Error> {
        let subject = Subject::of(html)?;
        let form = normalizer.normal_form(&subject)?;
        let is_marked = subject.id != NodeId::ROOT
            || subject.dom.is_document()
            || subject.dom.has_linked_css()
            || normalizer.compares_more()
            || form.has_comments_or_probes();
        let mut file = form.pretty();
        if is_marked {
            let end = if form.may_end_line() { "" } else { "\n" };
            file = format!("<!-- {} -->\n{file}{end}", mark(&form));
        } else {
            file = with_line_end(file);
        }
        // A byte-order mark overrules a `<meta charset>` that is not true of the file.
        if decode_html(file.as_bytes(), None) != file {
            file.insert(0, '\u{feff}');
        }
        let normalizer = normalizer.clone();
        Ok(Self {
            subject,
            normalizer,
            form,
            is_marked,
            file,
        })
    }

    /// The file's mark, if it has one, and the rest of its text.
    fn read(&self, stored: &[u8]) -> Result<(Option<String>, String), Error> {
        let mut text = decode(stored)?;
        // Some editors rewrite `<meta charset>` when they save as UTF-16, which has zero bytes.
        if stored.contains(&0)
            && let (Some(saved), Some(own)) = (charset_label(&text), charset_label(&self.file))
            && text[saved.clone()]
                .to_ascii_lowercase()
                .starts_with("utf-16")
        {
            text.replace_range(saved, &self.file[own]);
        }
        let mark = take_mark(&mut text);
        match mark
            .as_ref()
            .and_then(|mark| mark[MARK.len()..].split(';').next())
        {
            None | Some("2") => Ok((mark, text)),
            Some(other) => Err(invalid(format!(
                "it is in format {other}, which needs a later html-testing"
            ))),
        }
    }

    fn compare_as_format_1(&self, stored: &str) -> Result<Option<Difference>, Error> {
        let form = self.normalizer.normal_form_1(&self.subject)?;
        let actual = form.read_back(&with_line_end(form.pretty()))?;
        Ok(difference([form.read_back(stored)?, actual], ["", ""]))
    }

    fn compare_as_format_2(
        &self,
        stored: &str,
        stored_mark: &str,
    ) -> Result<Option<Difference>, Error> {
        let texts = [
            stored.strip_suffix('\n').unwrap_or(stored),
            &self.form.pretty(),
        ];
        let forms = [
            self.form.read_back(texts[0])?,
            self.form.read_back(texts[1])?,
        ];
        let [stored_mark, own_mark] =
            [stored_mark, &mark(&self.form)].map(|mark| format!("<!-- {mark} -->\n"));
        Ok(difference(forms, [&stored_mark, &own_mark]))
    }
}

impl Output for Html {
    fn bytes(&self) -> &[u8] {
        self.file.as_bytes()
    }

    fn differences(&self, stored: &[u8]) -> Result<Vec<Difference>, Error> {
        let difference = match self.read(stored)? {
            (Some(mark), text) => self.compare_as_format_2(&text, &mark)?,
            (None, text) => self.compare_as_format_1(&text)?,
        };
        Ok(Vec::from_iter(difference))
    }

    fn age(&self, stored: &[u8]) -> Result<Age, Error> {
        Ok(match self.read(stored)? {
            (None, text) if self.is_marked => {
                match self.compare_as_format_2(&text, &mark(&self.form))? {
                    Some(_) => Age::Blind,
                    None => Age::Old,
                }
            }
            _ => Age::Current,
        })
    }
}

/// The stored and the actual form, each with the line that stands before it.
fn difference(forms: [NormalForm; 2], first_lines: [&str; 2]) -> Option<Difference> {
    (forms[0] != forms[1] || first_lines[0] != first_lines[1]).then(|| {
        let renderings = forms.map(|form| form.pretty());
        let [expected, actual] = [0, 1].map(|side| [first_lines[side], &renderings[side]].concat());
        Difference {
            part: None,
            lines: LineDiff::new(&expected, &actual),
            renderings: Some(renderings),
        }
    })
}

fn with_line_end(mut text: String) -> String {
    if !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

/// The text of the first comment. It also says what the markup cannot, so that an element which leaves
/// its `<pre>` is a change.
fn mark(form: &NormalForm) -> String {
    let names = Vec::from_iter(form.preserved_from_outside().iter().map(String::as_str));
    match names[..] {
        [] => format!("{MARK}2"),
        _ => format!("{MARK}2; whitespace counts in {}", names.join(", ")),
    }
}

/// Removes the mark and its line end. Other comments, such as a licence, may have been put before it.
fn take_mark(text: &mut String) -> Option<String> {
    let mut rest = text.as_str();
    loop {
        let start = text.len() - rest.trim_ascii_start().len();
        let (comment, after) = text[start..].strip_prefix("<!--")?.split_once("-->")?;
        let comment = normalize_whitespace(comment);
        if comment.starts_with(MARK) {
            let end = text.len() - after.strip_prefix('\n').unwrap_or(after).len();
            text.replace_range(start..end, "");
            return Some(comment);
        }
        rest = after;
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
