//! Holes, and the quoted text that they stand in.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream};
use syn::parse::Parser as _;

use super::{Parser, habits};
use crate::facts::references;
use crate::source::js::JsLexer;
use crate::source::rust::Lexer;
use crate::source::script::{HOLE, Stand};
use crate::source::{BRACES, hyperscript};
use crate::tree::{Hole, Part, Place};

/// How the literal text between holes is read.
pub(super) struct Literals {
    pub code: Code,
    pub in_attribute: bool,
}

/// The script so far. In its backtick strings, `${` is not a hole.
pub(super) enum Code {
    None,
    JavaScript(JsLexer),
    Hyperscript(String),
}

impl Code {
    pub fn read(&mut self, text: &str) {
        match self {
            Self::None => {}
            Self::JavaScript(lexer) => lexer.read(text),
            Self::Hyperscript(code) => code.push_str(text),
        }
    }

    pub fn hole(&mut self) {
        self.read(HOLE.encode_utf8(&mut [0]));
    }

    fn is_in_backticks(&self) -> bool {
        match self {
            Self::None => false,
            Self::JavaScript(lexer) => lexer.is_in_backticks(),
            Self::Hyperscript(code) => {
                hyperscript::stands(&format!("{code}{HOLE}")).pop() == Some(Stand::Template)
            }
        }
    }
}

pub(super) fn push_literal(parts: &mut Vec<Part>, text: &str) {
    match parts.last_mut() {
        Some(Part::Literal(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => parts.push(Part::Literal(text.to_owned())),
    }
}

impl Parser<'_> {
    pub(super) fn is_at_hole(&self) -> bool {
        let rest = self.rest();
        if self.source.is_tokens() {
            rest.strip_prefix('$').unwrap_or(rest).starts_with(BRACES)
        } else {
            rest.starts_with("${")
        }
    }

    pub(super) fn hole(&mut self) -> Option<Hole> {
        self.hole_checked(true)
    }

    /// `as_rust` is false where the braces may hold a list or a map.
    pub(super) fn hole_checked(&mut self, as_rust: bool) -> Option<Hole> {
        if !self.is_at_hole() {
            return None;
        }
        let start = self.at;
        self.eat("$");
        let (mut expression, is_comment) = match self.braces() {
            Some(group) if group.delimiter() == Delimiter::None => (quote::quote!(#group), false),
            Some(group) => {
                let stream = group.stream();
                let has_comment = || {
                    group
                        .span()
                        .source_text()
                        .is_some_and(|text| text.contains('/'))
                };
                let is_comment = stream.is_empty() && has_comment();
                (stream, is_comment)
            }
            None => (
                self.string_hole(start, as_rust),
                self.source.text[start..self.at].contains('/'),
            ),
        };
        if expression.is_empty() && !is_comment {
            let fix = "put a Rust expression in it; literal braces go in quotes, and a literal `${` is `&#36;{`";
            self.error(start..self.at, "this hole is empty", fix);
        }
        if let Some((cause, fix)) = habits::in_hole(&expression).filter(|_| as_rust) {
            self.error(start..self.at, cause, fix);
            expression = TokenStream::new();
        }
        Some(Hole {
            expression,
            location: self.location(start..self.at),
        })
    }

    fn string_hole(&mut self, start: usize, as_rust: bool) -> TokenStream {
        let text = self.text();
        let mut lexer = Lexer::new(&text, self.at);
        if lexer.skip_group().is_none() || !text[..lexer.at].ends_with('}') {
            self.error(
                start..self.at,
                "this hole is never closed",
                "end it with `}`, or write `&#36;{` for a literal `${`",
            );
            self.give_up();
            return TokenStream::new();
        }
        self.at = lexer.at;
        if let Some(variable) = habits::macro_variable(&text[start + 2..self.at - 1]) {
            let cause = format!("`macro_rules!` does not replace `${variable}` inside a string");
            let fix = format!(
                "bind it first, as in `let {variable} = ${variable};`, and write `${{{variable}}}`"
            );
            self.error(start..self.at, cause, fix);
            return TokenStream::new();
        }
        let check = |tokens| match as_rust {
            true if habits::in_hole(&tokens).is_none() => {
                syn::Block::parse_within.parse2(tokens).map(drop)
            }
            _ => Ok(()),
        };
        self.rust(start + 2..self.at - 1, check).unwrap_or_default()
    }

    /// The Rust code in `range`. In a string it must pass `check`, since the compiler's own message
    /// could not point at it.
    pub(super) fn rust(
        &mut self,
        range: Range<usize>,
        check: impl FnOnce(TokenStream) -> syn::Result<()>,
    ) -> Option<TokenStream> {
        let problem = match self.source.rust(range.clone()) {
            Some(tokens) if self.source.is_tokens() => return Some(tokens),
            Some(tokens) => match check(tokens.clone()) {
                Ok(()) => return Some(tokens),
                Err(error) => error.to_string(),
            },
            None => "it is not made of Rust tokens".into(),
        };
        let fix = "correct the code; for plain text, write `&#36;{` for `${` and `&#64;` for `@`";
        self.error(range, format!("this is not valid Rust: {problem}"), fix);
        None
    }

    /// Adds text and holes to `parts`, until `ends` holds outside a hole or the source runs out.
    pub(super) fn interpolated(
        &mut self,
        parts: &mut Vec<Part>,
        literals: &mut Literals,
        mut ends: impl FnMut(&str) -> bool,
    ) {
        let text = self.text();
        loop {
            let start = self.at;
            while self.at < text.len()
                && !text[self.at..].starts_with("${")
                && !ends(&text[self.at..])
            {
                self.at = text.ceil_char_boundary(self.at + 1);
            }
            let literal = &text[start..self.at];
            match literals.code {
                Code::None => {}
                _ if literals.in_attribute => literals.code.read(&references::decode(literal)),
                _ => literals.code.read(literal),
            }
            push_literal(parts, literal);
            if !text[self.at..].starts_with("${") {
                return;
            }
            if literals.code.is_in_backticks() {
                literals.code.read("${");
                push_literal(parts, "${");
                self.at += 2;
            } else if let Some(hole) = self.hole() {
                literals.code.hole();
                parts.push(Part::Hole(hole, Place::PLAIN));
            } else {
                // Among tokens, these are the characters of a malformed literal.
                push_literal(parts, "${");
                self.at += 2;
            }
        }
    }
}
