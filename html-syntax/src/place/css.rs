//! Where a hole stands in CSS: in a value, a string, a URL, or somewhere that needs trust.

use std::ops::Range;

use super::skeleton::{Rebuilder, flatten};
use super::url;
use crate::facts::references;
use crate::facts::rules::{CssPart, UrlRule};
use crate::source::Errors;
use crate::source::script::HOLE;
use crate::tree::{Escaper, Needs, Part, Place, Scope};

/// What the text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Element,
    Attribute,
    /// The value of one entry of a style map.
    Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Comment,
    String,
    Url,
    Delimiter(u8),
    Hole,
}

pub(super) fn assign(parts: Vec<Part>, start: Start, errors: &mut Errors) -> Vec<Part> {
    let in_attribute = start != Start::Element;
    let (text, holes) = flatten(parts, |source| {
        if in_attribute {
            references::decode(&source)
        } else {
            source
        }
    });
    let mut css = Rebuilder::new(&text, holes);
    let mut tokens = tokenize(&text);
    tokens.push((Token::Delimiter(b';'), text.len()..text.len()));

    let (mut from, mut depth, mut in_value) = (0, usize::from(in_attribute), start == Start::Value);
    for statement in
        tokens.split_inclusive(|(token, _)| matches!(token, Token::Delimiter(b';' | b'{' | b'}')))
    {
        let Some(((Token::Delimiter(end), last), tokens)) = statement.split_last() else {
            continue;
        };
        let range = from..last.start;
        let written = text[range.clone()].trim_ascii();
        let colon = tokens
            .iter()
            .find(|(token, _)| *token == Token::Delimiter(b':'));
        let is_declaration = depth > 0 && *end != b'{' && !written.starts_with('@');
        let value_start = match colon {
            _ if in_value => from,
            Some((_, colon)) if is_declaration => colon.end,
            _ => range.end,
        };
        for at in css.holes_in(from..value_start) {
            let needs = if is_declaration && written.len() == 1 {
                Needs::Text
            } else {
                Needs::TrustedCss
            };
            css.hole(at, |_| Place::of(Escaper::CssDeclarations).needing(needs));
        }
        if text[value_start..range.end].contains(HOLE) {
            let value = &text[value_start..range.end];
            let start = range.end - value.trim_ascii_start().len();
            css.scope(
                Scope::CssValue,
                start..start + value.trim_ascii().len(),
                |css| {
                    for (token, range) in tokens.iter().filter(|(_, range)| range.start >= start) {
                        in_a_value(css, *token, range.clone(), errors);
                    }
                },
            );
        }
        depth = (depth + usize::from(*end == b'{')).saturating_sub(usize::from(*end == b'}'));
        (from, in_value) = (last.end, false);
    }

    let mut parts = css.finish();
    let last = parts.len() - 1;
    let is_hole: Vec<_> = parts
        .iter()
        .map(|part| matches!(part, Part::Hole(..)))
        .collect();
    for (index, part) in parts.iter_mut().enumerate() {
        let Part::Literal(text) = part else { continue };
        if index < last && is_hole[index + 1] && ends_in_escape(text) {
            // The escape takes this space, and not the start of the value.
            text.push(' ');
        }
        if in_attribute {
            *text = text.replace('&', "&amp;");
        } else if let Some(at) = super::open_tag_at_end(text).filter(|_| index < last) {
            text.replace_range(at..=at, "\\3c ");
        }
    }
    parts
}

/// Whether `css` ends in the digits of an escape such as `\201C`.
fn ends_in_escape(css: &str) -> bool {
    let before = css.trim_end_matches(|c: char| c.is_ascii_hexdigit());
    let backslashes = before.len() - before.trim_end_matches('\\').len();
    (1..=6).contains(&(css.len() - before.len())) && backslashes % 2 == 1
}

fn in_a_value(css: &mut Rebuilder, token: Token, range: Range<usize>, errors: &mut Errors) {
    let text = css.text();
    if token == Token::Url {
        return url::url(css, range, Scope::CssUrl, UrlRule::Image, errors);
    }
    for at in css.holes_in(range) {
        css.hole(at, |hole| {
            let backslashes = text[..at]
                .bytes()
                .rev()
                .take_while(|&byte| byte == b'\\')
                .count();
            if backslashes % 2 == 1 {
                let cause = "the backslash before this hole would undo the escaping of its value";
                errors.add(&hole.location, cause, "write `\\\\` for a backslash");
            }
            let after_name =
                text[at..].trim_start_matches(|c: char| c.is_alphanumeric() || "-_\0".contains(c));
            match token {
                Token::String => Place::of(Escaper::Css(CssPart::String)),
                Token::Hole if !after_name.starts_with('(') => {
                    Place::of(Escaper::Css(CssPart::Value))
                }
                _ => Place::of(Escaper::Css(CssPart::Value)).needing(Needs::TrustedCss),
            }
        });
    }
}

/// The tokens that matter here, each with the range of its content.
fn tokenize(text: &str) -> Vec<(Token, Range<usize>)> {
    let bytes = text.as_bytes();
    // The first of `ends` that no backslash escapes.
    let until = |mut at: usize, ends: &[u8]| {
        while at < bytes.len() && !ends.contains(&bytes[at]) {
            at += if bytes[at] == b'\\' { 2 } else { 1 };
        }
        at.min(bytes.len())
    };
    let ends_with = |at: usize, name: &str| {
        at.checked_sub(name.len())
            .is_some_and(|start| bytes[start..at].eq_ignore_ascii_case(name.as_bytes()))
    };
    let mut tokens = Vec::new();
    // For each open parenthesis, whether a string in it is a URL.
    let mut functions = Vec::new();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            0 => tokens.push((Token::Hole, at - 1..at)),
            b'\\' if bytes.get(at) != Some(&0) => at += 1,
            b'/' if bytes.get(at) == Some(&b'*') => {
                let end = text[at + 1..]
                    .find("*/")
                    .map_or(text.len(), |end| at + 1 + end);
                tokens.push((Token::Comment, at..end));
                at = end + 2;
            }
            b'"' | b'\'' => {
                let end = until(at, &[byte, b'\n']);
                tokens.push((
                    if functions.last() == Some(&true) {
                        Token::Url
                    } else {
                        Token::String
                    },
                    at..end,
                ));
                at = end + 1;
            }
            b'(' if ends_with(at, "url(")
                && !text[at..].trim_ascii_start().starts_with(['"', '\'']) =>
            {
                let end = until(at, b")");
                tokens.push((Token::Url, at..at + text[at..end].trim_ascii_end().len()));
                at = end + 1;
            }
            b'(' => functions.push(
                ["url(", "src(", "image(", "image-set("]
                    .iter()
                    .any(|name| ends_with(at, name)),
            ),
            b')' => drop(functions.pop()),
            b':' | b';' | b'{' | b'}' if functions.is_empty() => {
                tokens.push((Token::Delimiter(byte), at - 1..at))
            }
            _ => {}
        }
    }
    tokens
}
