//! Where a hole stands in hyperscript, by the tokenizer of its version 0.9.93.
//!
//! It is not JavaScript: strings span lines, an apostrophe after a name is a possessive, `[@…]` ends
//! at the first `]`, and the strings in a `<selector/>` are decoded and then read again.

use std::ops::Range;

use super::js::{self, JsLexer};
use super::script::{HOLE, Stand};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Space,
    Comment,
    /// `/* … */`, which only older versions take for a comment.
    OldComment,
    Word,
    /// `#id` or `.class`.
    Reference,
    /// `#{…}` or `.{…}`.
    Computed,
    /// `[@…]`.
    Attribute,
    String,
    Hole,
    Other,
}

struct Token {
    kind: Kind,
    range: Range<usize>,
}

/// Whether the text of a `/* … */`, where that is no comment, may start a token that runs on.
fn opens_something(text: &str) -> bool {
    text.contains(['"', '\'', '`', '[', '{', '\\']) || text.contains("--") || text.contains("//")
}

fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | ':')
}

fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '$')
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The length of `text` up to and with `end`, or all of it.
fn through(text: &str, end: &str) -> usize {
    text.find(end).map_or(text.len(), |at| at + end.len())
}

/// The length of what follows the first character, until `ends` holds outside an escape.
fn escaped_run(text: &str, ends: impl Fn(char) -> bool, takes_hex: bool) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            if characters
                .next()
                .is_some_and(|(_, c)| c == 'x' && takes_hex)
            {
                characters.nth(1);
            }
        } else if ends(character) {
            return at;
        }
    }
    text.len()
}

fn starts_comment(rest: &str, opening: &str) -> bool {
    let continues = |c: char| c.is_ascii_whitespace() || opening.ends_with(c);
    rest.strip_prefix(opening)
        .is_some_and(|after| after.is_empty() || after.starts_with(continues))
}

fn tokenize(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let next = rest[first.len_utf8()..].chars().next().unwrap_or(' ');
        let after_operand =
            before.ends_with(|c: char| c.is_ascii_alphanumeric() || ")\"'`}]\0".contains(c));
        let starts_name = next.is_ascii_alphabetic() || next == HOLE || first == '.' && next == '-';
        let is_possessive = || {
            let last = tokens.iter().rfind(|token| token.kind != Kind::Comment);
            last.is_some_and(|last| {
                matches!(last.kind, Kind::Word | Kind::Reference | Kind::Computed)
                    || matches!(&text[last.range.clone()], ">" | ")")
            })
        };
        let (kind, len) = match first {
            _ if starts_comment(rest, "--") || starts_comment(rest, "//") => (
                Kind::Comment,
                rest.find(['\n', '\r']).map_or(rest.len(), |end| end + 1),
            ),
            _ if starts_comment(rest, "/*") => (Kind::OldComment, through(rest, "*/")),
            ' ' | '\t' | '\n' | '\r' => (Kind::Space, run(rest, |c| " \t\n\r".contains(c))),
            '.' | '#' if !after_operand && next == '{' => (Kind::Computed, through(rest, "}")),
            '.' if !after_operand && starts_name => (
                Kind::Reference,
                escaped_run(rest, |c| !in_name(c) && c != HOLE, false),
            ),
            '#' if !after_operand && starts_name => (
                Kind::Reference,
                1 + run(&rest[1..], |c| in_name(c) || c == HOLE),
            ),
            '[' if next == '@' => (Kind::Attribute, through(rest, "]")),
            '@' => {
                let mut len = 1 + run(&rest[1..], in_name);
                if let Some(value) = rest[len..].strip_prefix('=') {
                    len += 1 + run(value, in_word);
                }
                (Kind::Other, len)
            }
            '*' if next.is_ascii_alphabetic() => (
                Kind::Other,
                1 + run(&rest[1..], |c| c.is_ascii_alphabetic() || c == '-'),
            ),
            '\'' if is_possessive() => (Kind::Other, 1),
            '"' | '\'' | '`' => (
                Kind::String,
                rest.len().min(escaped_run(rest, |c| c == first, true) + 1),
            ),
            HOLE => (Kind::Hole, 1),
            '0'..='9' => (Kind::Other, number(rest)),
            _ if rest.starts_with("beep!") => (Kind::Word, "beep!".len()),
            _ if in_word(first) => (Kind::Word, run(rest, in_word)),
            '.' if next == '.' => (Kind::Other, 2),
            '<' | '>' if next == '=' => (Kind::Other, 2),
            _ => (Kind::Other, first.len_utf8()),
        };
        tokens.push(Token {
            kind,
            range: at..at + len,
        });
        at += len;
    }
    tokens
}

fn number(text: &str) -> usize {
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    let mut len = digits(0);
    if let [b'.', b'0'..=b'9', ..] = text.as_bytes()[len..] {
        len = digits(len + 1);
    }
    match text.as_bytes()[len..] {
        [b'e' | b'E', b'0'..=b'9' | b'-', ..] => digits(len + 2),
        _ => len,
    }
}

/// Where each [`HOLE`] of `code` stands.
///
/// ```
/// use html_syntax::source::{hyperscript, script::Stand};
///
/// let found = hyperscript::stands("put it's \0 into #row-\0 then log 'a\n\0'");
/// assert_eq!(found, [Stand::Value, Stand::Name, Stand::String]);
/// ```
pub fn stands(code: &str) -> Vec<Stand> {
    let tokens = tokenize(code);
    let spelled = |token: &Token| &code[token.range.clone()];
    let (mut holes, mut is_lost) = (Vec::new(), false);
    // The holes so far after each token.
    let mut counts = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        let text = spelled(token);
        let first = holes.len();
        match token.kind {
            // The tokenizer reads no further level inside one.
            Kind::Computed if text.contains(HOLE) && !text[2..].contains('{') => {
                let inner = stands(text[2..].trim_end_matches('}')).into_iter();
                holes.extend(inner.map(|stand| match stand {
                    Stand::Value | Stand::String => stand,
                    _ => Stand::Doubt,
                }));
            }
            kind => holes.extend(
                text.match_indices(HOLE)
                    .map(|(at, _)| stand(kind, &text[..at])),
            ),
        }
        if is_lost {
            holes[first..].fill(Stand::Doubt);
        }
        is_lost |= match token.kind {
            Kind::OldComment => opens_something(text) || code[token.range.end..].starts_with('/'),
            // After `null` or `true` an apostrophe is a possessive, and after text it opens a string.
            Kind::Hole => tokens
                .get(index + 1)
                .is_some_and(|next| spelled(next).starts_with('\'')),
            _ => false,
        };
        counts.push(holes.len());
    }

    for selector in selectors(&tokens, code) {
        let text = &code[tokens[selector.start].range.start..tokens[selector.end].range.start];
        // With a `$` or a brace it is a template, which is evaluated.
        let is_template = text.replace("$=", "").contains(['$', '{']);
        let own = &mut holes[counts[selector.start]..counts[selector.end]];
        for (hole, (at, _)) in own.iter_mut().zip(text.match_indices(HOLE)) {
            let before = text[..at].trim_end();
            *hole = match hole {
                _ if is_template => Stand::Doubt,
                Stand::String => Stand::SelectorString,
                Stand::Value if before.ends_with('=') => Stand::SelectorValue,
                Stand::Value | Stand::Name => Stand::Name,
                _ => Stand::Doubt,
            };
        }
    }
    // The body of `js … end` is cut out by these tokens, and then read as JavaScript.
    for body in scripts(&tokens, code) {
        let text = &code[tokens[body.start].range.end..tokens[body.end].range.end];
        let own = &mut holes[counts[body.start]..counts[body.end]];
        for (hole, other) in own.iter_mut().zip(js::stands(JsLexer::default(), text)) {
            if *hole != Stand::Template {
                *hole = other.or(hole);
            }
        }
    }
    holes
}

/// Where a hole stands in a token, after the text `before`.
fn stand(kind: Kind, before: &str) -> Stand {
    let backslashes = |text: &str| text.len() - text.trim_end_matches('\\').len();
    let in_hex = before
        .rsplit_once('x')
        .is_some_and(|(before, digits)| digits.len() < 2 && backslashes(before) % 2 == 1);
    match kind {
        Kind::Hole => Stand::Value,
        Kind::Comment | Kind::OldComment if before.matches('`').count() % 2 == 1 => Stand::Template,
        Kind::OldComment if opens_something(before) => Stand::Doubt,
        Kind::Comment | Kind::OldComment => Stand::Inert,
        Kind::String if before.starts_with('`') => Stand::Template,
        Kind::String | Kind::Reference if backslashes(before) % 2 == 1 => Stand::Escaped,
        Kind::String if !in_hex => Stand::String,
        Kind::Reference => Stand::Name,
        Kind::Attribute => match before.split_once('=') {
            Some((_, "")) => Stand::AttributeValue,
            Some(_) => Stand::AttributeText,
            None => Stand::Doubt,
        },
        _ => Stand::Doubt,
    }
}

/// The tokens from each `<` to the `/` of its `/>`. A comparison has no such end before the next `<`.
fn selectors(tokens: &[Token], code: &str) -> Vec<Range<usize>> {
    let (mut found, mut start) = (Vec::new(), None);
    for (index, token) in tokens.iter().enumerate() {
        match &code[token.range.clone()] {
            "<" => start = Some(index),
            "/" => {
                let is_end = code[token.range.end..].trim_start().starts_with('>');
                found.extend(start.take().filter(|_| is_end).map(|start| start..index));
            }
            _ => {}
        }
    }
    found
}

/// The tokens from each `js` to its `end`, or to the last.
fn scripts(tokens: &[Token], code: &str) -> Vec<Range<usize>> {
    let (mut found, mut start) = (Vec::new(), None);
    for (index, token) in tokens.iter().enumerate() {
        // As in `/js/app.js`.
        let is_in_path = code[..token.range.start].ends_with(['.', '/', '-']);
        match &code[token.range.clone()] {
            "js" if !is_in_path => start = start.or(Some(index)),
            "end" => found.extend(start.take().map(|start| start..index)),
            _ => {}
        }
    }
    found.extend(start.map(|start| start..tokens.len() - 1));
    found
}
