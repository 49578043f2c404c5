//! Breaks a `Doc` into lines.

use super::code::{Code, Piece};
use super::doc::{Body, Breaks, Commas, Doc, Gap, White};
use super::{Config, Rustfmt};

/// The text of `doc`, which follows `line` and is followed by `trailing` columns.
pub fn print(doc: &Doc, line: &str, trailing: usize, config: &Config, rustfmt: &Rustfmt) -> String {
    let columns = |text: &str| width(text) + text.matches('\t').count() * (config.tab_spaces - 1);
    let indentation = &line[..line.len() - line.trim_start().len()];
    let mut printer = Printer {
        out: String::new(),
        column: columns(line),
        indent: columns(indentation),
        config,
        rustfmt,
    };
    printer.doc(doc, trailing);
    printer.out
}

fn width(text: &str) -> usize {
    text.chars().count()
}

struct Printer<'a> {
    out: String,
    column: usize,
    /// Of the current line, in columns.
    indent: usize,
    config: &'a Config,
    rustfmt: &'a Rustfmt,
}

/// One line in the making, which gives up when it has no more room.
struct Line<'a> {
    text: String,
    room: usize,
    rustfmt: &'a Rustfmt,
}

impl Line<'_> {
    fn text(&mut self, text: &str) -> Option<()> {
        self.room = self
            .room
            .checked_sub(width(text))
            .filter(|_| !text.contains('\n'))?;
        self.text.push_str(text);
        Some(())
    }

    fn gap(&mut self, gap: &Gap) -> Option<()> {
        if gap.breaks == Breaks::Always {
            return None;
        }
        for (before, comment) in &gap.comments {
            self.text(if *before == White::None { "" } else { " " })?;
            self.text(comment)?;
        }
        self.text(if gap.is_space || !gap.comments.is_empty() {
            " "
        } else {
            ""
        })
    }

    fn doc(&mut self, doc: &Doc) -> Option<()> {
        match doc {
            Doc::Text(text) => self.text(text),
            Doc::Code(code) => self.code(code),
            Doc::Group(parts) => parts.iter().try_for_each(|part| self.doc(part)),
            Doc::Body(body) => {
                for (index, (gap, item)) in body.items.iter().enumerate() {
                    self.gap(gap)?;
                    self.doc(item)?;
                    self.text(comma(body, index, false))?;
                }
                self.gap(&body.end)
            }
        }
    }

    fn code(&mut self, code: &Code) -> Option<()> {
        code.pieces(&code.formatted(None, self.rustfmt))
            .try_for_each(|piece| match piece {
                Piece::Text(text) => self.text(text),
                Piece::Insert(doc) => self.doc(doc),
            })
    }
}

fn comma(body: &Body, index: usize, is_broken: bool) -> &'static str {
    match body.commas {
        Commas::None => "",
        Commas::Between if index + 1 == body.items.len() && !is_broken => "",
        Commas::Between | Commas::AfterEach => ",",
    }
}

/// Where a gap is in its body. No line is blank at either edge.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Start,
    Between,
    End,
}

impl<'a> Printer<'a> {
    fn line(&self, trailing: usize) -> Line<'a> {
        let room = self.config.max_width.saturating_sub(self.column + trailing);
        Line {
            text: String::new(),
            room,
            rustfmt: self.rustfmt,
        }
    }

    fn text(&mut self, text: &str) {
        self.out.push_str(text);
        self.column = match text.rsplit_once('\n') {
            Some((_, last)) => width(last),
            None => self.column + width(text),
        };
    }

    fn new_line(&mut self, indent: usize) {
        let tabs = if self.config.hard_tabs {
            indent / self.config.tab_spaces
        } else {
            0
        };
        self.out
            .truncate(self.out.trim_end_matches([' ', '\t']).len());
        self.out.push('\n');
        self.out.push_str(&"\t".repeat(tabs));
        self.out
            .push_str(&" ".repeat(indent - tabs * self.config.tab_spaces));
        (self.column, self.indent) = (indent, indent);
    }

    fn doc(&mut self, doc: &Doc, trailing: usize) {
        let mut line = self.line(trailing);
        if line.doc(doc).is_some() {
            return self.text(&line.text);
        }
        match doc {
            Doc::Text(text) => self.text(text),
            Doc::Code(code) => self.code(code, trailing),
            Doc::Body(body) => self.body(body, self.indent, trailing),
            Doc::Group(parts) => {
                let base = self.indent;
                for (index, part) in parts.iter().enumerate() {
                    let mut after = 0;
                    let is_glued = parts[index + 1..]
                        .iter()
                        .all(|later| self.head(later, &mut after));
                    let after = after + if is_glued { trailing } else { 0 };
                    match part {
                        Doc::Body(body) => self.body(body, base, after),
                        other => self.doc(other, after),
                    }
                }
            }
        }
    }

    /// Adds the columns up to the first place where `doc` can break, and says whether it has none.
    fn head(&self, doc: &Doc, columns: &mut usize) -> bool {
        match doc {
            _ if *columns > self.config.max_width => false,
            Doc::Text(text) => {
                *columns += width(text.split('\n').next().unwrap_or_default());
                !text.contains('\n')
            }
            Doc::Code(code) => {
                let mut line = Line {
                    room: self.config.max_width / 2,
                    ..self.line(0)
                };
                let is_short = line.code(code).is_some();
                *columns += if is_short { width(&line.text) } else { 0 };
                is_short
            }
            Doc::Group(parts) => parts.iter().all(|part| self.head(part, columns)),
            Doc::Body(body) => self.head_from(body, 0, columns),
        }
    }

    fn head_from(&self, body: &Body, index: usize, columns: &mut usize) -> bool {
        let glues = |gap: &Gap, columns: &mut usize| {
            *columns += usize::from(gap.breaks == Breaks::Never && gap.is_space);
            gap.breaks == Breaks::Never
        };
        body.items[index..]
            .iter()
            .all(|(gap, item)| glues(gap, columns) && self.head(item, columns))
            && glues(&body.end, columns)
    }

    fn body(&mut self, body: &Body, base: usize, trailing: usize) {
        for (index, (gap, item)) in body.items.iter().enumerate() {
            let mut after = width(comma(body, index, true));
            let is_glued = self.head_from(body, index + 1, &mut after);
            let after = after + if is_glued { trailing } else { 0 };
            let breaks = match gap.breaks {
                Breaks::Never => false,
                Breaks::IfLong => {
                    let mut line = self.line(after);
                    line.gap(gap).and_then(|()| line.doc(item)).is_none()
                }
                Breaks::WithBody | Breaks::Always => true,
            };
            self.gap(
                gap,
                breaks,
                base,
                if index == 0 {
                    Position::Start
                } else {
                    Position::Between
                },
            );
            self.doc(item, after);
            self.text(comma(body, index, true));
        }
        self.gap(
            &body.end,
            body.end.breaks != Breaks::Never,
            base,
            Position::End,
        );
    }

    fn gap(&mut self, gap: &Gap, breaks: bool, base: usize, position: Position) {
        let inside = base + self.config.tab_spaces;
        let mut most = if position == Position::Start {
            White::Line
        } else {
            White::BlankLine
        };
        for (before, comment) in &gap.comments {
            self.white(most.min(*before), inside);
            self.text(comment);
            most = White::BlankLine;
        }
        // A comment that starts a line stays on it with what it describes.
        let leads = gap.typed < White::Line
            && gap
                .comments
                .iter()
                .any(|(before, _)| *before >= White::Line);
        match position {
            Position::End if breaks => self.new_line(base),
            _ if breaks && !leads => self.white(gap.typed.clamp(White::Line, most), inside),
            _ if gap.is_space || !gap.comments.is_empty() => self.text(" "),
            _ => {}
        }
    }

    fn white(&mut self, white: White, indent: usize) {
        match white {
            White::None => {}
            White::Space => self.text(" "),
            White::Line => self.new_line(indent),
            White::BlankLine => (0..2).for_each(|_| self.new_line(indent)),
        }
    }

    fn code(&mut self, code: &Code, trailing: usize) {
        /// In less room than this, broken code is harder to read than a long line.
        const NARROWEST: usize = 40;

        let base = self.indent;
        let text = code.formatted(Some(self.line(trailing).room.max(NARROWEST)), self.rustfmt);
        for (index, line) in text.split('\n').enumerate() {
            let words = line.trim_start_matches(' ');
            if index > 0 {
                self.new_line(base + line.len() - words.len());
            }
            let pieces: Vec<_> = code.pieces(words).collect();
            for (at, piece) in pieces.iter().enumerate() {
                match (piece, pieces.get(at + 1)) {
                    (Piece::Text(text), _) => self.text(text),
                    (Piece::Insert(doc), Some(Piece::Text(next))) => {
                        self.doc(doc, width(next) + trailing)
                    }
                    (Piece::Insert(doc), _) => self.doc(doc, trailing),
                }
            }
        }
    }
}
