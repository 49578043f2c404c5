//! The diff printer behind every failure message.
//!
//! A diff displays as plain text with `{}` and in colour with `{:#}`. An error holds the coloured
//! form, and drops the colour unless it is raised on a terminal.

use std::fmt::{self, Write};

use anstyle::{AnsiColor, Style};
use similar::{Algorithm, ChangeTag, DiffTag, TextDiff, capture_diff_slices};

const CONTEXT_LINES: usize = 3;
const CONTEXT_WORDS: usize = 8;
/// Characters kept on each side of a change within a long line.
const CONTEXT_CHARS: usize = 80;
const MAX_PRINTED_LINES: usize = 200;

/// Which of the two texts holds a line or a run of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Both,
    Expected,
    Actual,
}

impl Side {
    /// The character that starts a line of this side.
    pub(crate) fn sign(self) -> char {
        match self {
            Side::Both => ' ',
            Side::Expected => '-',
            Side::Actual => '+',
        }
    }

    fn style(self, f: &fmt::Formatter<'_>) -> Style {
        match self {
            Side::Expected if f.alternate() => AnsiColor::Red.on_default(),
            Side::Actual if f.alternate() => AnsiColor::Green.on_default(),
            _ => Style::new(),
        }
    }
}

/// A piece of a line.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) text: String,
    /// Whether this is the part in which the line differs from its counterpart.
    pub(crate) changed: bool,
}

/// A line of a [`LineDiff`], without its line end.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) side: Side,
    /// Counted from 1, and `None` for a line that only the actual text has.
    pub(crate) expected_number: Option<usize>,
    /// Counted from 1, and `None` for a line that only the expected text has.
    pub(crate) actual_number: Option<usize>,
    pub(crate) spans: Vec<Span>,
    /// Whether this is a last line that differs by having no line end.
    pub(crate) lacks_newline: bool,
}

/// The lines in which two texts differ, with a few around them.
#[derive(Clone, Debug)]
pub(crate) struct LineDiff {
    hunks: Vec<Vec<Line>>,
}

impl LineDiff {
    pub(crate) fn new(expected: &str, actual: &str) -> Self {
        let ends_differ = !expected.is_empty()
            && !actual.is_empty()
            && expected.ends_with('\n') != actual.ends_with('\n');
        // Without this, appending a line would also mark the line before it as changed.
        let terminated = |text: &str| match text {
            _ if ends_differ || text.is_empty() || text.ends_with('\n') => text.to_owned(),
            _ => format!("{text}\n"),
        };
        let (expected, actual) = (terminated(expected), terminated(actual));
        let diff = TextDiff::from_lines(expected.as_str(), actual.as_str());
        let line = |change: similar::InlineChange<'_, str>| {
            let mut spans: Vec<Span> = change
                .iter_strings_lossy()
                .map(|(changed, text)| Span {
                    text: text.into_owned(),
                    changed,
                })
                .collect();
            if let Some(last) = spans.last_mut()
                && last.text.ends_with('\n')
            {
                last.text.pop();
            }
            spans.retain(|span| !span.text.is_empty());
            Line {
                side: match change.tag() {
                    ChangeTag::Equal => Side::Both,
                    ChangeTag::Delete => Side::Expected,
                    ChangeTag::Insert => Side::Actual,
                },
                expected_number: change.old_index().map(|index| index + 1),
                actual_number: change.new_index().map(|index| index + 1),
                spans,
                lacks_newline: change.missing_newline(),
            }
        };
        let hunks = diff
            .grouped_ops(CONTEXT_LINES)
            .iter()
            .map(|ops| {
                ops.iter()
                    .flat_map(|op| diff.iter_inline_changes(op))
                    .map(line)
                    .collect()
            })
            .collect();
        Self { hunks }
    }

    /// Each run of changed lines with its context, whole and unescaped. Empty for equal texts.
    pub(crate) fn hunks(&self) -> &[Vec<Line>] {
        &self.hunks
    }
}

/// A legend, then the hunks. There is no line end after the last line.
impl fmt::Display for LineDiff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (minus, plus) = (Side::Expected.style(f), Side::Actual.style(f));
        write!(f, "{minus}- expected{minus:#}\n{plus}+ actual{plus:#}")?;
        let mut room = MAX_PRINTED_LINES;
        for hunk in self.hunks() {
            if room == 0 {
                break;
            }
            let first = hunk.iter().find_map(|line| line.expected_number);
            let first = first.or_else(|| hunk.iter().find_map(|line| line.actual_number));
            write!(f, "\n@@ line {} @@", first.unwrap_or(1))?;
            for line in hunk.iter().take(room) {
                write_line(f, line)?;
                room -= 1;
            }
        }
        let total: usize = self.hunks.iter().map(Vec::len).sum();
        if total > MAX_PRINTED_LINES {
            write!(f, "\n… and {} more lines", total - MAX_PRINTED_LINES)?;
        }
        Ok(())
    }
}

fn write_line(f: &mut fmt::Formatter<'_>, line: &Line) -> fmt::Result {
    let style = line.side.style(f);
    write!(f, "\n{style}{} {style:#}", line.side.sign())?;
    let has_focus = line.side == Side::Both || line.spans.iter().any(|span| span.changed);
    for (index, span) in line.spans.iter().enumerate() {
        let is_last = index + 1 == line.spans.len();
        let mut text = if span.changed || !has_focus {
            reveal(&span.text)
        } else {
            reveal(&elide_middle(&span.text))
        };
        if is_last && line.side != Side::Both {
            let kept = text.trim_end_matches([' ', '\t']).len();
            let trailing = text.split_off(kept);
            text.extend(trailing.chars().map(|c| if c == ' ' { '·' } else { '→' }));
        }
        let style = if span.changed && f.alternate() {
            style.bold().underline()
        } else {
            style
        };
        write!(f, "{style}{text}{style:#}")?;
    }
    if line.lacks_newline {
        f.write_str("\n\\ no line end")?;
    }
    Ok(())
}

fn elide_middle(text: &str) -> String {
    let length = text.chars().count();
    if length <= 3 * CONTEXT_CHARS {
        return text.to_owned();
    }
    let head = text.chars().take(CONTEXT_CHARS);
    let tail = text.chars().skip(length - CONTEXT_CHARS);
    head.chain(['…']).chain(tail).collect()
}

/// Spells out the characters that a terminal would hide, show as a plain space, or obey.
pub(crate) fn reveal(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let invisible = matches!(
            c,
            '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
        ) || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}');
        // With a combining accent, a letter looks just like its one-character form.
        let is_accent = matches!(c, '\u{300}'..='\u{36f}');
        if !matches!(c, ' ' | '\t' | '\n')
            && (invisible || is_accent || c.is_control() || c.is_whitespace())
        {
            shown.extend(c.escape_unicode());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The words in which two texts differ, shown on one line as `same [-expected-] {+actual+} same`.
#[derive(Clone, Debug)]
pub(crate) struct WordDiff {
    runs: Vec<(Side, Vec<String>)>,
}

impl WordDiff {
    pub(crate) fn new(expected: &str, actual: &str) -> Self {
        let expected: Vec<&str> = expected.split_ascii_whitespace().collect();
        let actual: Vec<&str> = actual.split_ascii_whitespace().collect();
        let mut runs = Vec::new();
        let mut push = |side, words: &[&str]| {
            if !words.is_empty() {
                runs.push((side, words.iter().map(|word| reveal(word)).collect()));
            }
        };
        for op in capture_diff_slices(Algorithm::Myers, &expected, &actual) {
            if op.tag() == DiffTag::Equal {
                push(Side::Both, &expected[op.old_range()]);
            } else {
                push(Side::Expected, &expected[op.old_range()]);
                push(Side::Actual, &actual[op.new_range()]);
            }
        }
        Self { runs }
    }
}

impl fmt::Display for WordDiff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (side, words)) in self.runs.iter().enumerate() {
            if index > 0 {
                f.write_char(' ')?;
            }
            let style = side.style(f);
            match side {
                Side::Expected => write!(f, "{style}[-{}-]{style:#}", words.join(" "))?,
                Side::Actual => write!(f, "{style}{{+{}+}}{style:#}", words.join(" "))?,
                Side::Both => {
                    let head = if index == 0 { 0 } else { CONTEXT_WORDS };
                    let is_last = index + 1 == self.runs.len();
                    let tail = if is_last { 0 } else { CONTEXT_WORDS };
                    if words.len() <= head + tail + CONTEXT_WORDS {
                        f.write_str(&words.join(" "))?;
                    } else {
                        let gap = ["…".to_owned()];
                        let shown = [&words[..head], &gap, &words[words.len() - tail..]];
                        f.write_str(&shown.concat().join(" "))?;
                    }
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_plain_unless_colour_is_asked_for() {
        let diff = LineDiff::new("a\nb c\nd", "a\nb x \nd\ne");
        let plain = "- expected\n+ actual\n@@ line 1 @@\n  a\n- b c\n+ b x·\n  d\n+ e";
        assert_eq!(diff.to_string(), plain);
        let coloured = format!("{diff:#}");
        assert!(coloured.contains("\x1b[31m") && coloured.contains("\x1b[32m"));
        assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), plain);
    }

    #[test]
    fn invisible_differences_are_spelled_out() {
        let diff = LineDiff::new("a b\n", "a\u{a0}b\x1b").to_string();
        assert!(diff.ends_with("- a b\n+ a\\u{a0}b\\u{1b}\n\\ no line end"));
        let diff = LineDiff::new("a,3\n", "a,3 \n").to_string();
        assert!(diff.ends_with("- a,3\n+ a,3·"));
    }

    #[test]
    fn a_long_diff_is_cut_short() {
        let diff = LineDiff::new("", &"x\n".repeat(250));
        assert_eq!(diff.hunks()[0].len(), 250);
        assert!(diff.to_string().ends_with("+ x\n… and 50 more lines"));
    }

    #[test]
    fn words_far_from_a_change_are_left_out() {
        let run = "a b c d e f g h i j k l m n o p q";
        let diff = WordDiff::new(&format!("{run} one end"), &format!("{run} two end"));
        assert_eq!(diff.to_string(), "… j k l m n o p q [-one-] {+two+} end");
    }
}
