//! Habits from other template languages, which would otherwise pass as text or confuse the compiler.

use proc_macro2::{Spacing, TokenStream, TokenTree};

use crate::source::rust::{Lexeme, Lexer, in_word};
use crate::tree::Node;

/// The cause and the fix.
pub(super) type Habit = (&'static str, &'static str);

pub(super) const BLOCK_IN_TAG: Habit = (
    "control flow stands between tags, not inside one",
    "write `checked={on}`, `class=[\"a\", \"b\" if on]`, or an `if` expression in a hole",
);

/// What is wrong with a hole's tokens, if they are markup or a format string's argument.
pub(super) fn in_hole(code: &TokenStream) -> Option<Habit> {
    let marks = code.clone().into_iter().map(|token| match token {
        TokenTree::Punct(punct) if punct.as_char() == ':' && punct.spacing() == Spacing::Alone => {
            ';'
        }
        TokenTree::Punct(punct) => punct.as_char(),
        TokenTree::Ident(_) => 'a',
        _ => '0',
    });
    // A lone colon and the second of a path's two look alike.
    let marks = marks
        .collect::<String>()
        .replace(":;", "")
        .replace("::", "");
    if marks.starts_with("<a") && marks.ends_with('>') {
        return Some((
            "a hole holds Rust, not markup",
            "wrap the markup in `html! { … }`, or use `@if` or `@for` for a block",
        ));
    }
    let has_format = marks
        .trim_start_matches(['a', '.', '0'])
        .starts_with([':', ';'])
        && !code.to_string().contains(';');
    has_format.then_some((
        "a hole takes no format specifier",
        "write `format_args!(\"{price:.2}\")` in the hole",
    ))
}

/// The `id` of a `$id` in the code of a hole.
pub(super) fn macro_variable(code: &str) -> Option<&str> {
    let mut lexer = Lexer::new(code, 0);
    loop {
        match lexer.flat()? {
            // Among the tokens of these, a `$` may have its own meaning.
            Lexeme::Word("macro_rules" | "html" | "quote") => return None,
            Lexeme::Punct('$') if lexer.rest().starts_with(char::is_alphabetic) => {
                return lexer.rest().split(|c| !in_word(c)).next();
            }
            _ => {}
        }
    }
}

/// Whether a quoted value holds `@if … {…}`.
pub(super) fn has_block(value: &str) -> bool {
    value.match_indices("@if ").any(|(at, _)| {
        !value[..at].ends_with(char::is_alphanumeric)
            && value[at..]
                .split_once('{')
                .is_some_and(|(_, rest)| rest.contains('}'))
    })
}

/// The bare `if` of `if … {…} else`, among tokens.
pub(super) fn if_without_at(nodes: &[Node]) -> Option<&crate::tree::Text> {
    let (mut last_if, mut after_hole) = (None, false);
    for node in nodes {
        match node {
            Node::Text(text) if !text.is_quoted && text.markup == "if" => last_if = Some(text),
            Node::Text(text)
                if after_hole && !text.is_quoted && text.markup == "else" && last_if.is_some() =>
            {
                return last_if;
            }
            Node::Gap { .. } => continue,
            _ => {}
        }
        after_hole = matches!(node, Node::Hole(_));
    }
    None
}
