//! A hash of generated code, which is the same if and only if the code does the same.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Spacing, Span, TokenStream, TokenTree};

/// Whether other marks touch depends on the way by which they reached the macro, and means nothing.
const OPERATORS: &str = "&& || << >> += -= *= /= %= ^= &= |= == != >= <= .. .= :: -> => <-";

/// `runtime` is the name that stands for html-runtime in `code`.
pub fn of(code: TokenStream, runtime: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hash(code, runtime, None, &mut hasher);
    hasher.finish()
}

/// In the input of a user's macro, which may see white space, there is a `previous` token.
fn hash(code: TokenStream, runtime: &str, mut previous: Option<Span>, hasher: &mut DefaultHasher) {
    let tokens: Vec<_> = code.into_iter().collect();
    tokens.len().hash(hasher);
    for (at, token) in tokens.iter().enumerate() {
        if let Some(previous) = &mut previous {
            let (end, start) = (
                std::mem::replace(previous, token.span()).end(),
                token.span().start(),
            );
            (start > end, start.line > end.line).hash(hasher);
        }
        match token {
            TokenTree::Group(group) => {
                (group.delimiter() as u8).hash(hasher);
                match typed_macro(&tokens[..at]).as_deref() {
                    // It has a record of its own.
                    Some("html" | "html_file" | "attrs") => {}
                    name => {
                        let is_spaced = name.is_some() || previous.is_some();
                        hash(
                            group.stream(),
                            runtime,
                            is_spaced.then(|| group.span_open()),
                            hasher,
                        );
                    }
                }
            }
            TokenTree::Punct(mark) => {
                let joins = |next: &TokenTree| {
                    matches!(next, TokenTree::Punct(_))
                        && OPERATORS.contains(&format!("{mark}{next}"))
                };
                let is_joint =
                    mark.spacing() == Spacing::Joint && tokens.get(at + 1).is_some_and(joins);
                (mark.as_char(), is_joint).hash(hasher);
            }
            word => Some(word.to_string())
                .filter(|word| word != runtime)
                .hash(hasher),
        }
    }
}

/// The macro whose name and `!` end `tokens`, if it is neither generated nor from a string.
fn typed_macro(tokens: &[TokenTree]) -> Option<String> {
    let [.., TokenTree::Ident(name), TokenTree::Punct(bang)] = tokens else {
        return None;
    };
    name.span()
        .source_text()
        .filter(|typed| bang.as_char() == '!' && name == typed)
}
