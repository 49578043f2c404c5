//! Makes the compiler's errors in a string or a file name their line.
//!
//! A span cannot point into either. But the compiler names the macro that faulty code comes from, so
//! each hole goes through a `macro_rules!` of its own, such as `page_html_line_138_column_9`.

use std::cell::RefCell;

use html_syntax::source::Location;
use html_syntax::tree::{Block, Hole, Node};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::{Code, at};

/// Deeper macros would reach the compiler's recursion limit.
const DEEPEST: usize = 48;

/// A macro whose statements are being written.
struct Open {
    line: usize,
    /// The macros that they call.
    definitions: TokenStream,
}

thread_local!(static OPEN: RefCell<Vec<Open>> = const { RefCell::new(Vec::new()) });

impl Code<'_> {
    /// Runs `write`, whose statements bind nothing, for the code at `location`.
    pub(super) fn on_line(&mut self, location: &Location, write: impl FnOnce(&mut Self)) {
        self.on_lines(location, location, write);
    }

    /// The same for the code of `node`.
    pub(super) fn on_line_of(&mut self, node: &Node, write: impl FnOnce(&mut Self)) {
        match node {
            Node::Hole(hole) => self.on_line(&hole.location, write),
            Node::Component(component) => self.on_line(&component.name.location, write),
            Node::Blocks(blocks) => self.on_line(&blocks[0].location, write),
            // A macro around a pattern would hide the names that it binds.
            Node::Match { location, arms, .. } => {
                let last = arms.last().map_or(location, |arm| &arm.location);
                self.on_lines(location, last, write);
            }
            _ => write(self),
        }
    }

    fn on_lines(&mut self, first: &Location, last: &Location, write: impl FnOnce(&mut Self)) {
        if first.within.is_none() || OPEN.with_borrow(Vec::len) >= DEEPEST {
            return write(self);
        }
        let outer = std::mem::take(&mut self.statements);
        let (line, definitions) = (first.position().1, TokenStream::new());
        OPEN.with_borrow_mut(|open| open.push(Open { line, definitions }));
        write(self);
        let definitions = OPEN.with_borrow_mut(Vec::pop).map(|open| open.definitions);
        let statements = std::mem::replace(&mut self.statements, outer);
        if statements.is_empty() {
            return;
        }
        let (definition, call) = through_macro(first, last, statements);
        let statements = quote!({ #definitions #definition #call });
        self.statements.extend(self.relocated(statements, first));
    }

    /// `let pattern = value;`, where only the value can go through a macro.
    pub(super) fn binding(
        &mut self,
        Hole {
            expression,
            location,
        }: &Hole,
    ) {
        if location.within.is_some()
            && let Ok(syn::Stmt::Local(mut binding)) = syn::parse2(expression.clone())
            && let Some(init) = &mut binding.init
            && !has_dollar(expression.clone())
        {
            let (definition, call) = through_macro(location, location, init.expr.to_token_stream());
            *init.expr = syn::Expr::Verbatim(quote_spanned!(at(location.span)=> (#call)));
            let definition = self.relocated(definition, location);
            return self.statements.extend(quote!(#definition #binding));
        }
        self.statements.extend(expression.clone());
    }

    /// Shows the user's tokens at the `$crate` of html-runtime's macro. An error is still reported at
    /// the template, but a suggestion no longer replaces all of it with one word.
    fn relocated(&self, code: TokenStream, location: &Location) -> TokenStream {
        fn moved(code: TokenStream, from: &str, to: Span) -> TokenStream {
            let tokens = code.into_iter().map(|mut token| {
                let span = token.span();
                if let TokenTree::Group(group) = &token {
                    token = Group::new(group.delimiter(), moved(group.stream(), from, to)).into();
                }
                // Such a name has the user's span so that a lint reports it.
                let is_generated =
                    matches!(&token, TokenTree::Ident(name) if name.to_string().starts_with("__"));
                // Spans have no other test for equality.
                token.set_span(if !is_generated && format!("{span:?}") == from {
                    span.located_at(to)
                } else {
                    span
                });
                token
            });
            tokens.collect()
        }

        if OPEN.with_borrow(Vec::is_empty) && !has_dollar(code.clone()) {
            return moved(code, &format!("{:?}", location.span), self.runtime.span());
        }
        code
    }
}

/// Joins the branches of an `if`, each a head with its braces, so that each head has its line.
pub(super) fn branches(blocks: &[Block], branches: Vec<TokenStream>) -> TokenStream {
    let is_short = blocks.len() + OPEN.with_borrow(Vec::len) < DEEPEST;
    let pairs = blocks.iter().zip(branches).rev();
    pairs.fold(
        TokenStream::new(),
        |later, (Block { location, .. }, branch)| {
            let mut tokens = branch.clone().into_iter();
            let mut next_is =
                |word: &str| matches!(tokens.next(), Some(TokenTree::Ident(own)) if own == word);
            if location.within.is_none() || !is_short || !next_is("else") || !next_is("if") {
                return quote!(#branch #later);
            }
            let rest = branch.into_iter().skip(1).chain(later).collect();
            let (definition, call) = through_macro(location, location, rest);
            quote!(else { #definition #call })
        },
    )
}

/// The hole's expression, through a macro of its own if the open one is for another line.
pub(super) fn expression(
    Hole {
        expression,
        location,
    }: &Hole,
) -> TokenStream {
    OPEN.with_borrow_mut(|open| match open.last_mut() {
        Some(open)
            if location.within.is_some()
                && open.line != location.position().1
                && !expression.is_empty() =>
        {
            let (definition, call) = through_macro(location, location, expression.clone());
            open.definitions.extend(definition);
            call
        }
        _ => expression.clone(),
    })
}

/// The definition of a macro for `code`, and its call.
fn through_macro(
    first: &Location,
    last: &Location,
    code: TokenStream,
) -> (TokenStream, TokenStream) {
    if has_dollar(code.clone()) {
        return (TokenStream::new(), code);
    }
    let ((path, line, column), (_, last_line, _)) = (first.position(), last.position());
    let file = path.rsplit(['/', '\\']).next().unwrap_or_default();
    let file = file.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let prefix = if file.starts_with(|c: char| c.is_ascii_digit()) {
        "_"
    } else {
        ""
    };
    let name = match line == last_line {
        true => format!("{prefix}{file}_line_{line}_column_{column}"),
        false => format!("{prefix}{file}_line_{line}_to_{last_line}"),
    };
    let name = Ident::new(&name, at(first.span));
    // The definition's span gives the code in it the user's edition.
    (
        quote_spanned!(first.span=> macro_rules! #name { (__html_line) => { #code } }),
        quote_spanned!(name.span()=> #name! { __html_line }),
    )
}

/// Whether `input` is that of one of these macros, whose code stands in full before the call.
pub(super) fn is_call(input: &Group) -> bool {
    matches!(input.stream().into_iter().next(), Some(TokenTree::Ident(word)) if word == "__html_line")
}

/// Code that defines a macro with parameters cannot stand in another.
fn has_dollar(code: TokenStream) -> bool {
    code.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_dollar(group.stream()),
        other => matches!(other, TokenTree::Punct(mark) if mark.as_char() == '$'),
    })
}
