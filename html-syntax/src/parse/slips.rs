//! A forgotten `@`, `$` or pair of braces, which leaves code in the page as text.
//!
//! Each of these compiles, so it is a warning, and given only where prose is unlikely.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::Parser;
use crate::facts::rules::{self, Rule};
use crate::facts::{libraries, names};
use crate::source::js::{self, JsLexer};
use crate::source::rust::{Lexeme, Lexer, in_word};
use crate::source::script::{HOLE, Stand};
use crate::source::{QUOTED, string_literal};
use crate::tree::Name;

/// Where the block starts, if `text[at..]` is the head of an `if`, `for`, `while` or `match`.
fn head(text: &str, at: usize) -> Option<(&'static str, usize)> {
    /// A longer head is prose, and looking on would take quadratic time.
    const LONGEST: usize = 240;

    let keyword = ["if", "for", "while", "match"]
        .into_iter()
        .find(|keyword| {
            let after = text[at..].strip_prefix(keyword);
            after.is_some_and(|after| after.starts_with([' ', '\n', '(', '!']))
        })?;
    let start = at + keyword.len();
    let mut lexer = Lexer::new(&text[..text.floor_char_boundary(at + LONGEST)], start);
    lexer.skip_head(keyword)?;
    is_expression(&text[start..lexer.at]).then_some((keyword, lexer.at))
}

/// Whether operands and operators take turns in `text`, as they do not in a sentence.
fn is_expression(text: &str) -> bool {
    let (mut lexer, mut after_operand) = (Lexer::new(text, 0), false);
    while let Some(lexeme) = lexer.next() {
        after_operand = match lexeme {
            Lexeme::Word("let" | "in" | "as" | "mut" | "ref") => false,
            Lexeme::Word(_) | Lexeme::Punct(QUOTED) if after_operand => return false,
            Lexeme::Word(_) | Lexeme::Punct(QUOTED) | Lexeme::Other => true,
            Lexeme::Brace => lexer.skip_group().is_some(),
            Lexeme::Punct('.') if lexer.rest().starts_with(char::is_whitespace) => return false,
            Lexeme::Punct(mark) if ".:&|!=<>+-*/%".contains(mark) => false,
            Lexeme::Punct(_) => return false,
        };
    }
    after_operand && !has_tag(text)
}

fn has_tag(text: &str) -> bool {
    let starts_name = |c: char| c.is_ascii_alphabetic() || c == '/';
    text.match_indices('<')
        .any(|(at, _)| text[at + 1..].starts_with(starts_name))
}

/// Whether `text` has a spelling that prose has not.
fn is_surely_rust(text: &str) -> bool {
    let has_call = text
        .match_indices('(')
        .any(|(at, _)| text[..at].ends_with(in_word));
    let has_field = text.match_indices('.').any(|(at, _)| {
        let word =
            |text: &mut dyn Iterator<Item = char>| text.take_while(|c| c.is_lowercase()).count();
        word(&mut text[..at].chars().rev()) > 1 && word(&mut text[at + 1..].chars()) > 3
    });
    has_call
        || has_field
        || ["_", "::", "==", "!=", "&&", "||", " let ", " !"]
            .iter()
            .any(|mark| text.contains(mark))
}

/// Whether braces among tokens hold what only a block would: a template, a string or a hole.
fn holds_markup(stream: TokenStream) -> bool {
    match &stream.into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(hole)] if hole.delimiter() == Delimiter::Brace => true,
        [only] => string_literal(only).is_some_and(|(text, _)| text.contains(char::is_alphabetic)),
        [
            ..,
            TokenTree::Ident(name),
            TokenTree::Punct(_),
            TokenTree::Group(_),
        ] => name == "html" || name == "html_file",
        _ => false,
    }
}

fn is_padded(braces: &Group) -> bool {
    let first = braces.stream().into_iter().next();
    first.is_some_and(|first| first.span().start() > braces.span_open().end())
}

/// Each `{name}`, `{user.id}` or `{price:.2}` in `text`, with its braces.
fn placeholders(text: &str) -> impl Iterator<Item = Range<usize>> {
    // TeX and regular expressions have braces of their own.
    let text = if text.contains('\\') { "" } else { text };
    text.match_indices('{').filter_map(|(at, _)| {
        let rest = &text[at + 1..];
        let mut after =
            rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_.()".contains(c));
        if let Some(format) = [":.", ":>", ":0", ":?"]
            .iter()
            .find_map(|mark| after.strip_prefix(mark))
        {
            after = format.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        let inside = &rest[..rest.len() - after.len()];
        let is_name =
            inside.starts_with(|c: char| c.is_ascii_lowercase()) && !inside.ends_with(":0");
        let is_foreign = text[..at].ends_with(['{', '$', '%', ';', '@']);
        (is_name && after.starts_with('}') && !is_foreign).then_some(at..at + inside.len() + 2)
    })
}

impl Parser<'_> {
    fn warn(&mut self, range: Range<usize>, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        self.errors.warn(&self.location(range), cause, fix);
    }

    /// Warns of control flow without its `@`, and of holes without their `$`, in text between tags.
    pub(super) fn slips_in_text(&mut self, range: Range<usize>) {
        let text = self.text();
        for (at, _) in text[range.clone()].match_indices(['i', 'f', 'w', 'm']) {
            let at = range.start + at;
            if !text[..at].ends_with(|c: char| in_word(c) || "@#;-./{".contains(c))
                && let Some((keyword, block)) = head(&text, at)
                && self.is_control_flow(at..block)
            {
                let cause = format!(
                    "this `{keyword}` has no `@`, so it is text, and what follows it is always written"
                );
                let keep = match self.source.is_tokens() {
                    true => "put the text in quotes",
                    false => "write `&#123;` and `&#125;` for braces that are text",
                };
                self.warn(
                    at..at + keyword.len(),
                    cause,
                    format!("write `@{keyword}`; or {keep}"),
                );
            }
        }
        self.slips_in_braces(range, false, |_| true);
    }

    /// Whether the block after `head` makes it unlikely to be prose.
    fn is_control_flow(&self, head: Range<usize>) -> bool {
        let text = &self.source.text;
        let is_sure = is_surely_rust(&text[head.clone()]);
        let Some(TokenTree::Group(block)) = self.source.token(head.end) else {
            let body = text[head.end + 1..].split('}').next().unwrap_or_default();
            return has_tag(body)
                || body.contains("${")
                || is_sure && body.starts_with(char::is_whitespace);
        };
        let starts_text = !text[..head.start]
            .trim_end()
            .ends_with(|c: char| in_word(c) || c == ',');
        block.delimiter() == Delimiter::Brace
            && (is_sure || holds_markup(block.stream()) || starts_text && is_padded(block))
    }

    /// Warns of the first `{name}` in `range` for which `is_slip` holds, given its place in `range`.
    /// In plain text a character reference would show.
    pub(super) fn slips_in_braces(
        &mut self,
        range: Range<usize>,
        is_plain_text: bool,
        is_slip: impl Fn(&Range<usize>) -> bool,
    ) {
        let text = self.text();
        let own = &text[range.clone()];
        let Some(found) =
            placeholders(own).find(|found| !is_in_hole(own, found.start) && is_slip(found))
        else {
            return;
        };
        let written = &own[found.clone()];
        let hole = match written.contains(':') {
            true => format!("${{format_args!(\"{written}\")}}"),
            false => format!("${written}"),
        };
        let keep = match is_plain_text {
            true => "put the string in braces, `{\"…\"}`, to keep it as it is",
            false => "write `&#123;` for a brace that is text",
        };
        let cause = format!("`{written}` has no `$`, so it is written as it is, with its braces");
        self.warn(
            range.start + found.start..range.start + found.end,
            cause,
            format!("write `{hole}`; or {keep}"),
        );
    }

    /// The same for the value of an attribute, and for control flow in it.
    pub(super) fn slips_in_value(&mut self, range: Range<usize>, Name { lower: name, .. }: &Name) {
        let text = self.text();
        let value = &text[range.clone()];
        let is_foreign = name.starts_with(['#', '[', '(', '*'])
            || name.starts_with("v-")
            || name.starts_with("ng-");
        if !value.contains('{') || is_foreign || name == "pattern" {
            return;
        }
        let rule = rules::rule(None, name);
        let is_code = rule.is_code()
            || libraries::script_prefix(value).is_some()
            || libraries::datastar(name).is_some();
        self.slips_in_braces(range.clone(), false, |found| {
            // In a script, braces around a name make an object.
            let stand = || {
                js::stands(
                    JsLexer::default(),
                    &format!("{}{HOLE}", &value[..found.start]),
                )
                .pop()
            };
            let is_json =
                matches!(rule, Rule::Object | Rule::MergedObject) && value.starts_with("{\"");
            !is_code || is_json || stand() == Some(Stand::String)
        });
        if !is_code {
            self.blocks_in_code(range, "an attribute", "&#64;");
        }
    }

    /// Warns of `@if` and its like where they are not read. `at_sign` is a spelling of `@` there.
    pub(super) fn blocks_in_code(&mut self, range: Range<usize>, place: &str, at_sign: &str) {
        let text = self.text();
        let code = &text[range.clone()];
        for (at, _) in code.match_indices('@') {
            let binding = || {
                code[at + 1..]
                    .strip_prefix("let ")?
                    .split_once(';')?
                    .0
                    .contains('=')
                    .then_some("let")
            };
            let Some(keyword) = head(code, at + 1)
                .map(|(keyword, _)| keyword)
                .or_else(binding)
            else {
                continue;
            };
            let mut lexer = JsLexer::default();
            lexer.read(&code[..at]);
            if !code[..at].ends_with(in_word) && (lexer.is_in_code() || at_sign.starts_with('&')) {
                let cause = format!(
                    "control flow is not read in {place}, so this `@{keyword}` is sent to the browser"
                );
                let fix = format!(
                    "put it around the element, or choose the text in a hole; or write `{at_sign}` for an `@` that is text"
                );
                return self.warn(
                    range.start + at..range.start + at + 1 + keyword.len(),
                    cause,
                    fix,
                );
            }
        }
    }

    /// Warns of an unquoted value that looks like a variable, as in `href=url`.
    pub(super) fn slips_in_word(&mut self, range: Range<usize>, name: &Name) {
        let text = self.text();
        let (word, own) = (&text[range.clone()], name.lower.as_str());
        let is_path = word.split('.').all(|name| {
            name.starts_with(|c: char| c.is_ascii_lowercase()) && name.chars().all(in_word)
        });
        let is_file = word
            .rsplit_once('.')
            .is_some_and(|(_, end)| FILE_ENDINGS.split(' ').any(|known| known == end));
        let is_boolean = names::is_on_when_present(own);
        if !is_path || is_file || matches!(word, "true" | "false") || is_boolean && word == own {
            return;
        }
        let takes_no_keyword = is_boolean
            || matches!(
                rules::rule(None, own),
                Rule::Url(_) | Rule::Style | Rule::Confirm
            )
            || matches!(
                own,
                "value" | "title" | "alt" | "placeholder" | "label" | "aria-label" | "datetime"
            );
        let is_likely = match self.source.is_tokens() {
            true => {
                takes_no_keyword || word.contains(['_', '.']) || word == own || word == "classes"
            }
            // Minified HTML has no quotes, so there the word itself must give it away.
            false => {
                word.rsplit(['_', '.'])
                    .next()
                    .is_some_and(|last| last == own || last == "url")
                    && takes_no_keyword
            }
        };
        if is_likely {
            let (name, dollar) = (
                &name.written,
                if self.source.is_tokens() { "" } else { "$" },
            );
            let cause =
                format!("without braces, `{word}` is text, so this writes `{name}=\"{word}\"`");
            self.warn(
                range,
                cause,
                format!("write `{name}={dollar}{{{word}}}`; or put the text in quotes"),
            );
        }
    }
}

const FILE_ENDINGS: &str = "html htm php css js mjs json xml txt pdf png jpg jpeg gif svg webp avif ico mp3 mp4 webm com org net";

/// Whether `text[at]` lies inside a `${…}`.
fn is_in_hole(text: &str, at: usize) -> bool {
    text[..at].match_indices("${").any(|(start, _)| {
        let mut lexer = Lexer::new(text, start + 1);
        lexer.skip_group().is_none() || lexer.at > at
    })
}
