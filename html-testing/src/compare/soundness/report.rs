//! Prints problems with their places in the source.

use std::ops::Range;

use anstyle::AnsiColor;

use crate::diff::reveal;
use crate::error::{Error, ErrorKind};

/// The search may stop here, so that a file that is not HTML at all costs little.
pub(super) const MAX_COUNTED: usize = 1000;
const MAX_PRINTED: usize = 50;
/// Characters quoted on each side of where a problem starts.
const CONTEXT: usize = 60;

/// Bytes of the source.
pub(super) type Span = Range<usize>;

pub(super) struct Problem {
    span: Span,
    message: String,
    /// The start of a sentence that ends with a second place.
    note: Option<(String, usize)>,
}

impl Problem {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            note: None,
        }
    }

    pub(super) fn note(mut self, text: impl Into<String>, offset: usize) -> Self {
        self.note = Some((text.into(), offset));
        self
    }
}

/// Where there are too many to print, those at the end of `problems` are left out.
pub(super) fn to_result(source: &str, mut problems: Vec<Problem>) -> Result<(), Error> {
    let total = problems.len();
    let mut out = match total {
        0 => return Ok(()),
        1 => "the HTML is not well formed".to_owned(),
        MAX_COUNTED.. => format!("the HTML is not well formed: {MAX_COUNTED} problems or more"),
        _ => format!("the HTML is not well formed: {total} problems"),
    };
    problems.truncate(MAX_PRINTED);
    problems.sort_by_key(|problem| problem.span.start);
    for problem in problems {
        let place = place(source, problem.span.start);
        out.push_str(&format!("\n\n{place}: {}\n", reveal(&problem.message)));
        out.push_str(&quote(source, problem.span));
        if let Some((text, offset)) = problem.note {
            out.push_str(&format!(
                "\n  {} at {}",
                reveal(&text),
                self::place(source, offset)
            ));
        }
    }
    if total >= MAX_COUNTED {
        out.push_str("\n\n… and many more");
    } else if total > MAX_PRINTED {
        out.push_str(&format!("\n\n… and {} more", total - MAX_PRINTED));
    }
    Err(Error::new(ErrorKind::Malformed, out))
}

fn line_before(source: &str, offset: usize) -> &str {
    source[..offset].rsplit('\n').next().unwrap_or("")
}

/// Both count from 1, and a column is a character.
fn place(source: &str, offset: usize) -> String {
    let line = source[..offset].matches('\n').count() + 1;
    let column = line_before(source, offset).chars().count() + 1;
    format!("line {line}, column {column}")
}

/// The line on which `span` starts, with marks under the span.
fn quote(source: &str, span: Span) -> String {
    let shown = |text: &str| reveal(text).replace('\t', " ");
    let before = line_before(source, span.start).trim_ascii_start();
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, c)) => format!("…{}", shown(&before[cut + c.len_utf8()..])),
        None => shown(before),
    };
    let rest = source[span.start..]
        .lines()
        .next()
        .unwrap_or("")
        .trim_ascii_end();
    let (rest, more) = match rest.char_indices().nth(CONTEXT) {
        Some((cut, _)) => (&rest[..cut], "…"),
        None => (rest, ""),
    };
    let marked = shown(&rest[..rest.floor_char_boundary(span.len())]);
    let indent = " ".repeat(before.chars().count());
    let marks = "^".repeat(marked.chars().count().max(1));
    let red = AnsiColor::Red.on_default().bold();
    format!(
        "  | {before}{}{more}\n  | {indent}{red}{marks}{red:#}",
        shown(rest)
    )
}
