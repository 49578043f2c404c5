//! A template that is a string or a file, and how its lines are quoted in a message.

use std::rc::Rc;

pub struct Origin {
    /// What the parser reads.
    pub text: Rc<str>,
    /// A file's path, as the user gave it.
    pub(super) path: Option<String>,
    /// The lines and the indentation that were removed.
    lines_above: usize,
    indent: usize,
}

impl Origin {
    pub fn file(text: String, path: String) -> Self {
        Self {
            text: text.into(),
            path: Some(path),
            lines_above: 0,
            indent: 0,
        }
    }

    /// A string that starts with a line break loses its first line's indentation, and is trimmed.
    pub fn string(text: &str) -> Self {
        let mut origin = Self {
            text: text.into(),
            path: None,
            lines_above: 0,
            indent: 0,
        };
        if text.starts_with('\n') || text.starts_with("\r\n") {
            let (above, _) = text.split_at(text.len() - text.trim_ascii_start().len());
            let indent = above.rsplit('\n').next().unwrap_or_default();
            let lines = text.trim_ascii().split_inclusive('\n').map(|line| {
                let shared = line.bytes().zip(indent.bytes()).take_while(|(a, b)| a == b);
                &line[shared.count()..]
            });
            origin.text = lines.collect::<String>().into();
            origin.lines_above = above.matches('\n').count();
            origin.indent = indent.len();
        }
        origin
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |at| at + 1)
    }

    /// The line and column, both from one, in the template as it was written.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.lines_above + self.text[..offset].matches('\n').count();
        let column = self.indent + self.text[self.line_start(offset)..offset].chars().count();
        (line + 1, column + 1)
    }

    pub fn excerpt(&self, offset: usize) -> String {
        /// Characters shown on each side of the caret, since minified HTML is one long line.
        const REACH: usize = 60;

        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let line_before = &self.text[self.line_start(offset)..offset];
        let cut = line_before
            .char_indices()
            .rev()
            .nth(REACH)
            .map_or(0, |(at, _)| at);
        let ellipsis = if cut > 0 { "…" } else { "" };
        let before: String = ellipsis
            .chars()
            .chain(line_before[cut..].chars())
            .map(visible)
            .collect();
        let line_after = self.text[offset..].chars().take_while(|&c| c != '\n');
        let after: String = line_after.take(REACH).map(visible).collect();

        let (line, column) = self.position(offset);
        let name = self.path.as_deref().unwrap_or("the template");
        let padding = " ".repeat(before.chars().count());
        format!("at line {line}, column {column} of {name}:\n    {before}{after}\n    {padding}^")
    }
}
