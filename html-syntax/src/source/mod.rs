//! The text that the parser reads, and the way back from it to Rust tokens and spans.
//!
//! A string or a file is its own text. Tokens are spelled out with the spacing that their spans
//! show, with one marker character for each string literal and each pair of braces.

mod error;
pub mod file;
pub mod hyperscript;
pub mod js;
mod line;
mod origin;
pub mod rust;
pub mod script;
mod tokens;

pub use error::{Error, Errors, Location};
pub use origin::Origin;

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

/// Stands for a string literal in the token form.
pub const QUOTED: char = '\u{1}';
/// Stands for `{ … }` in the token form.
pub const BRACES: char = '\u{2}';

pub struct Source {
    pub text: Rc<str>,
    /// Where the text as a whole is, and whose variables its holes see.
    span: Span,
    form: Form,
}

enum Form {
    /// Each token with its text's range, a group before its content.
    Tokens(Vec<(Range<usize>, TokenTree)>),
    /// With an origin for a whole template; without one for a quoted string among tokens.
    String(Option<Rc<Origin>>),
}

impl Source {
    pub fn from_tokens(stream: TokenStream, span: Span, errors: &mut Errors) -> Self {
        let (text, tokens) = tokens::spell(stream, errors);
        Self {
            text: text.into(),
            span,
            form: Form::Tokens(tokens),
        }
    }

    pub fn from_origin(origin: Origin, span: Span) -> Self {
        Self {
            text: origin.text.clone(),
            span,
            form: Form::String(Some(Rc::new(origin))),
        }
    }

    pub fn from_quoted(text: String, span: Span) -> Self {
        Self {
            text: text.into(),
            span,
            form: Form::String(None),
        }
    }

    pub fn is_tokens(&self) -> bool {
        matches!(self.form, Form::Tokens(_))
    }

    /// Whether the token at `offset` was typed right after the one-character token before it.
    pub fn touches(&self, offset: usize) -> bool {
        let tokens = offset
            .checked_sub(1)
            .and_then(|before| self.token(before))
            .zip(self.token(offset));
        tokens.is_some_and(|(before, token)| before.span().end() == token.span().start())
    }

    fn tokens_from(&self, offset: usize) -> &[(Range<usize>, TokenTree)] {
        match &self.form {
            Form::Tokens(tokens) => {
                &tokens[tokens.partition_point(|(range, _)| range.start < offset)..]
            }
            Form::String(_) => &[],
        }
    }

    /// The token whose text starts at `offset`.
    pub fn token(&self, offset: usize) -> Option<&TokenTree> {
        let (range, token) = self.tokens_from(offset).first()?;
        (range.start == offset).then_some(token)
    }

    pub fn location(&self, range: Range<usize>) -> Location {
        match &self.form {
            Form::Tokens(tokens) => {
                let span_at = |offset| {
                    let after = tokens.partition_point(|(range, _)| range.start <= offset);
                    tokens[..after]
                        .last()
                        .map_or(self.span, |(_, token)| token.span())
                };
                Location {
                    span: span_at(range.start),
                    last: span_at(range.end.saturating_sub(1).max(range.start)),
                    within: None,
                }
            }
            Form::String(origin) => Location {
                within: origin.clone().map(|origin| (origin, range.start)),
                ..Location::of(self.span)
            },
        }
    }

    /// The Rust tokens in `range`, or `None` if that text is not made of tokens.
    pub fn rust(&self, range: Range<usize>) -> Option<TokenStream> {
        if !self.is_tokens() {
            return Some(respan(self.text[range].parse().ok()?, self.span));
        }
        let mut next = range.start;
        let inside = self
            .tokens_from(range.start)
            .iter()
            .take_while(|(own, _)| own.start < range.end);
        let mut outermost = Vec::new();
        for (own, token) in inside {
            if own.start >= next {
                next = own.end;
                outermost.push(token.clone());
            }
        }
        Some(outermost.into_iter().collect())
    }
}

fn respan(stream: TokenStream, span: Span) -> TokenStream {
    let respanned = stream.into_iter().map(|mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    });
    respanned.collect()
}

/// The value and span of a string literal, also one that `macro_rules!` passed on.
pub fn string_literal(token: &TokenTree) -> Option<(String, Span)> {
    match token {
        TokenTree::Literal(literal) => Some((string_value(literal)?, literal.span())),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let mut tokens = group.stream().into_iter();
            string_literal(&tokens.next().filter(|_| tokens.next().is_none())?)
        }
        _ => None,
    }
}

fn string_value(literal: &Literal) -> Option<String> {
    let spelled = literal.to_string();
    let plain = spelled
        .strip_prefix('"')
        .and_then(|text| text.strip_suffix('"'));
    if let Some(text) = plain.filter(|text| !text.contains('\\')) {
        return Some(text.to_owned());
    }
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(string) if string.suffix().is_empty() => Some(string.value()),
        _ => None,
    }
}
