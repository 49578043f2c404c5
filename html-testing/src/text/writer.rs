//! Joins text as a browser does: CSS Text §4.1 for the spaces, and `innerText` for the line breaks.

use crate::css::values::WhiteSpace;
use crate::words::plain_length;

/// A line break beside this character does not become a space (CSS Text §4.1.3).
pub(super) const ZERO_WIDTH_SPACE: char = '\u{200b}';

/// Something between two characters whose fate depends on what follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    /// A space that is dropped if its line ends before another word.
    Space,
    Dropped,
    /// At least this many line breaks, unless at either end of the text.
    Breaks(u8),
}

/// Where the current line of text stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Line {
    #[default]
    Empty,
    AfterWord,
    /// With the space's mark, unless the space is unseen.
    AfterSpace(Option<usize>),
}

#[derive(Default)]
pub(super) struct Writer {
    text: String,
    /// Each with its offset in `text`.
    marks: Vec<(usize, Mark)>,
    pub line: Line,
}

pub(super) fn is_collapsible(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

impl Writer {
    /// Lays out text. Text that is not seen still takes part in the collapsing of spaces.
    pub(super) fn flow(&mut self, text: &str, white_space: WhiteSpace, is_seen: bool) {
        match white_space {
            WhiteSpace::Collapse => self.collapse(text, is_seen),
            WhiteSpace::PreserveBreaks => {
                for (index, line) in text.split('\n').enumerate() {
                    if index > 0 {
                        self.end_line();
                        self.insert(if is_seen { "\n" } else { "" });
                    }
                    self.collapse(line, is_seen);
                }
            }
            WhiteSpace::Preserve if text.is_empty() => {}
            WhiteSpace::Preserve => {
                self.insert(if is_seen { text } else { "" });
                self.line = if text.ends_with('\n') {
                    Line::Empty
                } else {
                    Line::AfterWord
                };
            }
        }
    }

    fn collapse(&mut self, text: &str, is_seen: bool) {
        let bytes = text.as_bytes();
        let is_space = |index: usize| bytes.get(index).is_none_or(|&byte| is_collapsible(byte));
        let mut start = 0;
        while start < bytes.len() {
            let mut end = start + 1;
            if is_space(start) {
                while end < bytes.len() && is_space(end) {
                    end += 1;
                }

                let is_joint = (text[..start].ends_with(ZERO_WIDTH_SPACE)
                    || text[end..].starts_with(ZERO_WIDTH_SPACE))
                    && text[start..end].contains('\n');
                if self.line == Line::AfterWord && !is_joint {
                    self.line = Line::AfterSpace(is_seen.then(|| self.mark(Mark::Space)));
                }
            } else {
                end = start + plain_length(&text[start..], |byte| !is_collapsible(byte));
                self.insert(if is_seen { &text[start..end] } else { "" });
                self.line = Line::AfterWord;
            }
            start = end;
        }
    }

    /// Adds to the result, with no effect on the line.
    pub(super) fn insert(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn require_breaks(&mut self, count: u8) {
        if count > 0 {
            self.mark(Mark::Breaks(count));
        }
    }

    pub(super) fn end_line(&mut self) {
        if let Line::AfterSpace(Some(mark)) = std::mem::take(&mut self.line) {
            self.marks[mark].1 = Mark::Dropped;
        }
    }

    fn mark(&mut self, mark: Mark) -> usize {
        self.marks.push((self.text.len(), mark));
        self.marks.len() - 1
    }

    pub(super) fn finish(mut self) -> String {
        self.end_line();
        self.mark(Mark::Dropped);
        let mut out = String::with_capacity(self.text.len() + self.marks.len());
        let (mut copied, mut breaks) = (0, 0);
        for (offset, mark) in self.marks {
            let space = if mark == Mark::Space { " " } else { "" };
            if offset > copied || !space.is_empty() {
                if !out.is_empty() {
                    out.push_str(&"\n\n"[..usize::from(breaks)]);
                }
                out.extend([&self.text[copied..offset], space]);
                (copied, breaks) = (offset, 0);
            }
            if let Mark::Breaks(count) = mark {
                breaks = breaks.max(count);
            }
        }
        out
    }
}
