//! The one grammar, for tokens, strings and files.
//!
//! After a mistake the parser goes on, so that every hole still reaches the editor. Only the first
//! mistake is reported, and every step consumes input, so it always ends.

mod attribute;
mod attrs;
mod conditional;
mod control;
mod habits;
mod hole;
mod open;
mod raw_text;
mod slips;
mod spacing;
mod tag;
mod text;
mod touching;

pub use spacing::Within;

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Group, TokenTree};

use crate::source::{BRACES, QUOTED, Source, string_literal};
use crate::source::{Errors, Location};
use crate::tree::{Attribute, Namespace, Node};
use open::Open;

/// How deep elements and blocks may nest.
const DEEPEST: usize = 256;

pub fn template(source: Source, errors: &mut Errors) -> Vec<Node> {
    let mut parser = Parser::new(source, errors);
    let mut nodes = parser.nodes(Around::default(), false);
    if parser.source.is_tokens() {
        spacing::resolve(&mut nodes, parser.errors);
    }
    nodes
}

pub fn attrs(source: Source, errors: &mut Errors) -> Vec<Attribute> {
    Parser::new(source, errors).attrs()
}

struct Parser<'a> {
    source: Source,
    at: usize,
    errors: &'a mut Errors,
}

/// What the elements around a stretch of markup mean for parsing it.
#[derive(Clone, Copy, Default)]
struct Around {
    /// Unknown at the root and in a component's children.
    namespace: Option<Namespace>,
    /// The name of a `title` or `textarea`, in which tags are text.
    text_only: Option<&'static str>,
    /// In `code` and its like, whose text may look like a template's.
    shows_code: bool,
    /// In an `item` or `entry` that is the root of its template, and so probably part of a feed.
    in_feed_part: bool,
    /// Directly in a conditional comment, so that `-->` ends text.
    in_comment: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(source: Source, errors: &'a mut Errors) -> Self {
        Self {
            source,
            at: 0,
            errors,
        }
    }

    /// A parser for another source, such as the inside of a pair of braces.
    fn inner(&mut self, source: Source) -> Parser<'_> {
        Parser::new(source, self.errors)
    }

    fn inside(&mut self, group: &Group) -> Parser<'_> {
        let source = Source::from_tokens(group.stream(), group.span(), self.errors);
        self.inner(source)
    }

    fn text(&self) -> Rc<str> {
        self.source.text.clone()
    }

    fn rest(&self) -> &str {
        &self.source.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn skip_space(&mut self) {
        self.at = self.source.text.len() - self.rest().trim_ascii_start().len();
    }

    fn skip_character(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    /// Stops parsing this source, when nothing after a mistake can be understood.
    fn give_up(&mut self) {
        self.at = self.source.text.len();
    }

    fn location(&self, range: Range<usize>) -> Location {
        self.source.location(range)
    }

    fn error(&mut self, range: Range<usize>, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        if self.errors.is_empty() {
            self.errors.add(&self.location(range), cause, fix);
        }
    }

    fn is_at(&self, marker: char) -> bool {
        self.source.is_tokens() && self.rest().starts_with(marker)
    }

    /// Takes a string literal of the token form, as a source of its own.
    fn quoted(&mut self) -> Option<Source> {
        let token = self.source.token(self.at).filter(|_| self.is_at(QUOTED))?;
        let (text, span) = string_literal(token)?;
        self.at += 1;
        Some(Source::from_quoted(text, span))
    }

    /// Takes a pair of braces of the token form.
    fn braces(&mut self) -> Option<Group> {
        let TokenTree::Group(group) = self.source.token(self.at).filter(|_| self.is_at(BRACES))?
        else {
            return None;
        };
        let group = group.clone();
        self.at += 1;
        Some(group)
    }

    /// Balanced markup, to the end of the source or, in a string's block, to its closing brace.
    fn nodes(&mut self, around: Around, in_braces: bool) -> Vec<Node> {
        let mut open = Open::new(around);
        let mut braces = in_braces.then_some(0);
        while !self.rest().is_empty() {
            let around = open.around();
            if braces == Some(0) && self.rest().starts_with('}') {
                break;
            } else if around.depth > DEEPEST {
                let cause = format!("this template nests deeper than the limit of {DEEPEST}");
                self.error(
                    self.at..self.at,
                    cause,
                    "move the inner part into a component",
                );
                self.give_up();
            } else if self.is_at_tag(around) {
                self.tag(&mut open);
            } else {
                self.content(&mut open, &mut braces);
            }
        }
        open.finish(self.errors)
    }

    /// One hole, block or stretch of text.
    fn content(&mut self, open: &mut Open, braces: &mut Option<usize>) {
        let around = open.around();
        if let Some(hole) = self.hole() {
            open.push(Node::Hole(hole));
        } else if let Some(keyword) = self.keyword_at(self.at) {
            let node = self.control(
                keyword,
                Around {
                    in_comment: false,
                    ..around
                },
            );
            open.extend(node);
        } else if let Some(source) = self.quoted() {
            open.extend(self.inner(source).quoted_text(around));
        } else {
            let node = self.bare_text(around, braces);
            open.push(node);
        }
    }
}
