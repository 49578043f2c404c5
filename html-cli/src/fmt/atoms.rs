//! A cursor over the tokens between one pair of delimiters, for what the tree does not keep: their
//! spelling, and the white space and comments between them.

use std::ops::Range;

use html_syntax::source::string_literal;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::doc::{Gap, White};
use crate::template::{comments_between, cuts_text};

/// A token. As for the template parser, round and square brackets are two atoms with others between.
struct Atom {
    range: Range<usize>,
    /// `None` for a closing bracket.
    token: Option<TokenTree>,
}

pub struct Atoms<'a> {
    text: &'a str,
    /// With the two delimiters.
    all: Vec<Atom>,
    pub at: usize,
}

fn flatten(group: &Group, all: &mut Vec<Atom>) {
    all.push(Atom {
        range: group.span_open().byte_range(),
        token: Some(group.clone().into()),
    });
    for token in group.stream() {
        match &token {
            TokenTree::Group(inner) if inner.delimiter() != Delimiter::Brace => flatten(inner, all),
            _ => all.push(Atom {
                range: token.span().byte_range(),
                token: Some(token),
            }),
        }
    }
    all.push(Atom {
        range: group.span_close().byte_range(),
        token: None,
    });
}

impl<'a> Atoms<'a> {
    pub fn inside(group: &Group, text: &'a str) -> Self {
        let mut all = Vec::new();
        flatten(group, &mut all);
        Self { text, all, at: 1 }
    }

    /// The index of the closing delimiter.
    pub fn end(&self) -> usize {
        self.all.len() - 1
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.end()
    }

    /// Empty past the last atom.
    pub fn spelled(&self, index: usize) -> &'a str {
        self.all
            .get(index)
            .map_or("", |atom| &self.text[atom.range.clone()])
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        self.token(index).and_then(string_literal).is_some()
    }

    fn token(&self, index: usize) -> Option<&TokenTree> {
        self.all.get(index)?.token.as_ref()
    }

    pub fn group(&self, index: usize, delimiter: Delimiter) -> Option<Group> {
        match self.token(index)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.clone()),
            _ => None,
        }
    }

    /// The atom that `span` starts in, or else the next one.
    pub fn at_start_of(&self, span: Span) -> usize {
        self.all
            .partition_point(|atom| atom.range.end <= span.byte_range().start)
    }

    /// The first atom after `span`.
    pub fn after(&self, span: Span) -> usize {
        self.all
            .partition_point(|atom| atom.range.start < span.byte_range().end)
    }

    /// The atom after the token at `index`, which may be a whole group.
    pub fn after_token(&self, index: usize) -> usize {
        self.token(index)
            .map_or(0, |token| self.after(token.span()))
            .max(index + 1)
    }

    /// The first atom of each token among `atoms`.
    pub fn tokens(&self, atoms: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(atoms.start), |&at| Some(self.after_token(at)))
            .take_while(move |&at| at < atoms.end)
    }

    /// Where `atoms` are in the text, and their tokens. It is `None` for no atoms.
    pub fn code(&self, atoms: Range<usize>) -> Option<(Range<usize>, TokenStream)> {
        let own = self.all.get(atoms.clone())?;
        let range = own.first()?.range.start..own.last()?.range.end;
        Some((
            range,
            self.tokens(atoms)
                .filter_map(|at| self.token(at).cloned())
                .collect(),
        ))
    }

    /// The atoms with all that is between them.
    pub fn typed(&self, atoms: Range<usize>) -> &'a str {
        self.code(atoms).map_or("", |(range, _)| &self.text[range])
    }

    /// What was typed between the atoms `before` and `after`, where there is at most a comma.
    pub fn gap_between(&self, before: usize, after: usize) -> Gap {
        let start = self.all[before.min(self.end())].range.end;
        let end = self.all[after.min(self.end())].range.start.max(start);
        let (mut gap, mut at) = (Gap::default(), start);
        for comment in comments_between(self.text, start..end) {
            let touches = comment.start == start && cuts_text(self.text, start);
            let least = if touches { White::None } else { White::Space };
            gap.comments.push((
                White::of(&self.text[at..comment.start]).max(least),
                self.text[comment.clone()].to_owned(),
            ));
            at = comment.end;
        }
        gap.typed = White::of(&self.text[at..end]);
        gap
    }

    pub fn gap_before(&self, index: usize) -> Gap {
        self.gap_between(index.saturating_sub(1), index)
    }

    pub fn touches_previous(&self, index: usize) -> bool {
        self.gap_before(index).white() == White::None
    }

    pub fn has_comment(&self, atoms: Range<usize>) -> bool {
        atoms
            .skip(1)
            .any(|at| !self.gap_before(at).comments.is_empty())
    }

    /// The atoms on one line, with a space where one was typed and `keeps_space` says so. With a
    /// comment among them they stay as they are.
    pub fn joined(&self, atoms: Range<usize>, keeps_space: impl Fn(usize) -> bool) -> String {
        if self.has_comment(atoms.clone()) {
            return self.typed(atoms).to_owned();
        }
        let space = |at| {
            if at > atoms.start && !self.touches_previous(at) && keeps_space(at) {
                " "
            } else {
                ""
            }
        };
        atoms
            .clone()
            .flat_map(|at| [space(at), self.spelled(at)])
            .collect()
    }

    /// Whether a `<` at `index` opens a tag, and is not text.
    pub fn is_tag(&self, index: usize) -> bool {
        let next = self.spelled(index + 1).trim_start_matches("r#");
        let opens = |c: char| c.is_ascii_alphabetic() || "/!?{$>".contains(c);
        self.spelled(index) == "<"
            && index + 1 < self.end()
            && self.gap_before(index + 1).white() != White::Space
            && (next.starts_with(opens)
                || self.is_quoted(index + 1)
                || next == ":" && self.spelled(index + 2) == ":")
    }

    /// The braces of the hole at `index`, which may start with a `$`.
    pub fn hole(&self, index: usize) -> Option<(usize, Group)> {
        let at =
            index + usize::from(self.spelled(index) == "$" && self.touches_previous(index + 1));
        Some((at, self.group(at, Delimiter::Brace)?))
    }

    /// The stretches between the commas at this level, as the parser finds them.
    pub fn entries(&self) -> Vec<Range<usize>> {
        let (mut entries, mut start, mut generics) = (Vec::new(), 1, 0_usize);
        for at in self.tokens(1..self.end()) {
            match (self.spelled(at - 1), self.spelled(at)) {
                (before, "<")
                    if generics > 0
                        || before == ":" && self.spelled(at.saturating_sub(2)) == ":" =>
                {
                    generics += 1
                }
                (before, ">") if before != "-" => generics = generics.saturating_sub(1),
                (_, ",") if generics == 0 => {
                    entries.push(std::mem::replace(&mut start, at + 1)..at)
                }
                _ => {}
            }
        }
        entries.extend(Some(start..self.end()).filter(|last| !last.is_empty()));
        entries
    }
}
