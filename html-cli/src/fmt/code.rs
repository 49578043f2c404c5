//! The Rust in a template, in a form that rustfmt can take.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use super::Rustfmt;
use super::doc::Doc;
use super::layout::Layout;
use crate::template::{Call, comments};

/// With three digits, a name that stands for an insert. It is as wide as `html! {`.
const MARK: &str = "Q_q_";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An expression, or statements.
    Statements,
    /// From `if`, `for`, `while` or `match` to the opening brace.
    Head,
    /// From a pattern to the opening brace.
    Arm,
}

pub struct Code {
    kind: Kind,
    /// The code with a mark for each insert, and without the indentation of its first line.
    skeleton: String,
    /// What rustfmt must not touch: templates, unknown macros, and strings of several lines.
    inserts: Vec<Doc>,
}

pub enum Piece<'a> {
    Text(&'a str),
    Insert(&'a Doc),
}

impl Layout<'_> {
    /// The code in `range`, whose tokens are `tokens`.
    pub fn code(&self, kind: Kind, range: Range<usize>, tokens: TokenStream) -> Doc {
        let typed = &self.text[range.clone()];
        if typed
            .chars()
            .all(|c| c.is_alphanumeric() || "_.".contains(c))
        {
            return Doc::text(typed);
        }
        let mut inserts = Vec::new();
        self.inserts(tokens.clone(), &mut inserts);
        let is_own = |comment: &Range<usize>| {
            !inserts
                .iter()
                .any(|(insert, _)| insert.contains(&comment.start))
        };
        let is_tall = |comment: Range<usize>| self.text[comment].contains('\n');
        let has_tall_comment = comments(self.text, range.clone(), tokens)
            .into_iter()
            .filter(is_own)
            .any(is_tall);
        if has_tall_comment || inserts.len() > 999 || typed.contains(MARK) {
            return Doc::text(typed);
        }
        let (mut marked, mut at) = (String::new(), range.start);
        for (index, (insert, _)) in inserts.iter().enumerate() {
            marked += &format!("{}{MARK}{index:03}", &self.text[at..insert.start]);
            at = insert.end;
        }
        marked += &self.text[at..range.end];
        let line = self.text[..range.start]
            .rsplit('\n')
            .next()
            .unwrap_or_default();
        let indent = self.indentation(line);
        let lines = marked.split('\n').map(|line| match line.trim() {
            "" => String::new(),
            words => " ".repeat(self.indentation(line).saturating_sub(indent)) + words,
        });
        let code = Code {
            kind,
            skeleton: lines.collect::<Vec<_>>().join("\n"),
            inserts: inserts.into_iter().map(|(_, doc)| doc).collect(),
        };
        // Asking now puts all of a file's code into one batch.
        code.formatted(None, self.rustfmt);
        Doc::Code(code)
    }

    fn indentation(&self, line: &str) -> usize {
        let white = line.chars().take_while(|c| c.is_whitespace());
        white
            .map(|c| if c == '\t' { self.tab_spaces } else { 1 })
            .sum()
    }

    fn inserts(&self, tokens: TokenStream, found: &mut Vec<(Range<usize>, Doc)>) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rest = tokens.as_slice();
        while let [token, later @ ..] = rest {
            let typed = |range: &Range<usize>| Doc::text(&self.text[range.clone()]);
            if let Some(call) = Call::at_start(rest).filter(|call| !call.is_standard()) {
                let is_tokens = call.is_template() && call.string().is_none();
                let tree = is_tokens.then(|| call.parse().ok()).flatten();
                let doc = tree.and_then(|tree| self.template(&call, &tree));
                found.push((
                    call.range.clone(),
                    doc.unwrap_or_else(|| typed(&call.range)),
                ));
                rest = &rest[3..];
                continue;
            }
            let range = token.span().byte_range();
            match token {
                TokenTree::Group(group) => self.inserts(group.stream(), found),
                TokenTree::Literal(_) if self.text[range.clone()].contains('\n') => {
                    found.push((range.clone(), typed(&range)))
                }
                _ => {}
            }
            rest = later;
        }
    }
}

impl Code {
    /// The code at `width`, or else on as few lines as can be. What rustfmt cannot format stays.
    pub fn formatted(&self, width: Option<usize>, rustfmt: &Rustfmt) -> String {
        let code = &self.skeleton;
        let opened = |text: &str| Some(text.strip_suffix('}')?.trim_end().to_owned());
        let formatted = match self.kind {
            Kind::Statements => rustfmt.ask(width, code.clone()),
            Kind::Head => rustfmt
                .ask(width, format!("{code}}}"))
                .as_deref()
                .and_then(opened),
            Kind::Arm => rustfmt
                .ask(width, format!("match x {{\n{code}}}\n}}"))
                .and_then(|text| {
                    let arm = text.strip_prefix("match x {\n")?.strip_suffix("\n}")?;
                    let level = &arm[..arm.len() - arm.trim_start().len()];
                    opened(arm.replace(&format!("\n{level}"), "\n").trim())
                }),
        };
        formatted.unwrap_or_else(|| code.clone())
    }

    /// The text and the inserts of `text`, which is all or part of the formatted code.
    pub fn pieces<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Piece<'a>> {
        text.split(MARK).enumerate().flat_map(|(index, text)| {
            let (number, text) = text.split_at(if index == 0 { 0 } else { 3 });
            let insert = number
                .parse()
                .ok()
                .map(|number: usize| Piece::Insert(&self.inserts[number]));
            insert.into_iter().chain([Piece::Text(text)])
        })
    }
}
