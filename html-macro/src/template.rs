//! From a macro's input to its output.

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::expand::{self, Parent};
use html_syntax::source::{Errors, Location, Origin, Source, file, string_literal};

/// A macro's input: `$crate`, then what `#[component]` may have added, then the user's tokens.
struct Input {
    runtime: TokenTree,
    parent: Option<Parent>,
    tokens: Vec<TokenTree>,
}

impl Input {
    fn new(input: TokenStream) -> Self {
        let mut tokens = input.into_iter();
        let runtime = tokens
            .next()
            .unwrap_or_else(|| proc_macro2::Ident::new("html_runtime", Span::call_site()).into());
        let mut tokens: Vec<_> = tokens.collect();
        let parent = match tokens.as_slice() {
            [
                TokenTree::Punct(_),
                TokenTree::Ident(marker),
                out,
                closing,
                ..,
            ] if marker == "__into" || marker == "__wraps" => Some(Parent {
                out: out.clone(),
                closing: closing.clone(),
                wraps: marker == "__wraps",
            }),
            _ => None,
        };
        tokens.drain(..if parent.is_some() { 4 } else { 0 });
        Self {
            runtime,
            parent,
            tokens,
        }
    }

    /// The input, if it is exactly one string literal.
    fn string(&self) -> Option<(String, Span)> {
        only_string(&self.tokens)
    }

    /// Whether it is written as for `format!`, or is a macro that would give a string.
    fn is_format_call(&self) -> bool {
        match self.tokens.as_slice() {
            [first, TokenTree::Punct(comma), TokenTree::Ident(_), ..] if comma.as_char() == ',' => {
                string_literal(first).is_some()
            }
            [
                TokenTree::Ident(name),
                TokenTree::Punct(bang),
                TokenTree::Group(_),
            ] => {
                bang.as_char() == '!'
                    && ["concat", "include_str", "format"]
                        .iter()
                        .any(|known| name == known)
            }
            _ => false,
        }
    }

    fn token_source(&mut self, errors: &mut Errors) -> Source {
        Source::from_tokens(self.tokens.drain(..).collect(), Span::call_site(), errors)
    }

    /// With a mistake the result still has its type and its holes, so that no other error follows.
    fn compile(self, source: Source, mut errors: Errors, prelude: &TokenStream) -> TokenStream {
        let nodes = crate::refresh::parse(source, &self.runtime, &mut errors);
        let (value, errors) = (
            expand::template(&nodes, &self.runtime, self.parent, errors.is_empty()),
            errors.to_tokens(),
        );
        let probes = crate::editor::probes(&nodes);
        quote!({ #probes #errors #prelude #value })
    }
}

pub fn only_string(tokens: &[TokenTree]) -> Option<(String, Span)> {
    match tokens {
        [only] => string_literal(only),
        [only, TokenTree::Punct(comma)] if comma.as_char() == ',' => string_literal(only),
        _ => None,
    }
}

pub fn html(input: TokenStream) -> TokenStream {
    let (mut input, mut errors) = (Input::new(input), Errors::default());
    let source = match input.string() {
        Some((text, span)) => Source::from_origin(Origin::string(&text), span),
        None => {
            if input.is_format_call() {
                let cause =
                    "a template is one string literal, with no arguments and no macro around it";
                errors.add(
                    &Location::of(input.tokens[0].span()),
                    cause,
                    "write `${value}` in the string, or use `html_file!` for a file",
                );
            }
            input.token_source(&mut errors)
        }
    };
    input.compile(source, errors, &TokenStream::new())
}

pub fn html_file(input: TokenStream) -> TokenStream {
    let (input, mut errors) = (Input::new(input), Errors::default());
    let (name, span) = input.string().unwrap_or_else(|| {
        let location = Location::of(
            input
                .tokens
                .first()
                .map_or(Span::call_site(), TokenTree::span),
        );
        errors.add(
            &location,
            "`html_file!` takes one string literal",
            "write `html_file!(\"templates/page.html\")`",
        );
        (String::new(), location.span)
    });
    let path =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&name);
    let mut prelude = TokenStream::new();
    let text = match file::read(&path) {
        Ok(text) => {
            // This is how the compiler learns to rebuild when the file changes.
            let path = path.to_string_lossy();
            prelude = quote!(
                const _: &[u8] = ::core::include_bytes!(#path);
            );
            text
        }
        Err((cause, fix)) => {
            errors.first(&Location::of(span), format!("`{name}` {cause}"), fix);
            String::new()
        }
    };
    input.compile(
        Source::from_origin(Origin::file(text, name), span),
        errors,
        &prelude,
    )
}

pub fn attrs(input: TokenStream) -> TokenStream {
    let (mut input, mut errors) = (Input::new(input), Errors::default());
    let source = input.token_source(&mut errors);
    let attributes = html_syntax::attrs(source, &mut errors);
    let (value, errors) = (
        expand::attrs(&attributes, &input.runtime, errors.is_empty()),
        errors.to_tokens(),
    );
    quote!({ #errors #value })
}

pub fn href(input: TokenStream) -> TokenStream {
    typed(input, "href", "href!(\"/users/${id}\")")
}

pub fn js(input: TokenStream) -> TokenStream {
    typed(input, "onclick", "js!(\"open('${name}')\")")
}

/// One string, read as the quoted value of `attribute`.
fn typed(input: TokenStream, attribute: &str, example: &str) -> TokenStream {
    let (input, mut errors) = (Input::new(input), Errors::default());
    let span = input
        .tokens
        .first()
        .map_or(Span::call_site(), TokenTree::span);
    let text = input
        .string()
        .map(|_| input.tokens[0].clone())
        .unwrap_or_else(|| {
            let cause = "this macro takes one string literal, with no arguments";
            errors.add(&Location::of(span), cause, format!("write `{example}`"));
            proc_macro2::Literal::string("").into()
        });
    let name = proc_macro2::Ident::new(attribute, Span::call_site());
    let source = Source::from_tokens(quote!(#name: #text), span, &mut errors);
    let value = html_syntax::link_attribute(source, &mut errors)
        .map(|attribute| expand::typed_value(&attribute, &input.runtime, errors.is_empty()));
    let errors = errors.to_tokens();
    quote!({ #errors #value })
}
