//! Holes in JavaScript and JSON.

use super::Host;
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use html_syntax::facts::rules::Script;

pub struct Js<'a>(pub &'a mut Html, pub Host, pub Script);

impl Sink for Js<'_> {
    fn take(self, value: Value<'_>) {
        let Self(Html(out), host, place) = self;
        match (value, place) {
            (Value::Trusted(code), _) => host.write_trusted(out, code, "\\u003c"),
            (_, Script::String | Script::FilterString) => {
                value.with_text(|text| write_content(out, text, place));
            }
            _ => write_literal(out, value, host, place),
        }
    }
}

fn write_literal(out: &mut Buffer, value: Value<'_>, host: Host, place: Script) {
    match value {
        Value::Nothing | Value::Number("NaN" | "inf" | "-inf") => out.push_str("null"),
        Value::Bool(_) | Value::Int(_) | Value::Uint(_) | Value::Number(_) => {
            value.with_text(|word| write_word(out, word));
        }
        Value::Json(json) => write_json(out, json, host, place),
        Value::Trusted(code) => host.write_trusted(out, code, "\\u003c"),
        Value::List(items) => {
            // A bracket would end an `hx-trigger` filter.
            let in_filter = place == Script::FilterValue;
            out.push_str(if in_filter { "Array.of(" } else { "[" });
            let start = out.len();
            items(&mut |item| {
                out.push_str(if out.len() > start { "," } else { "" });
                write_literal(out, item, host, place);
            });
            out.push_str(if in_filter { ")" } else { "]" });
        }
        _ => write_string(out, host, |out| {
            value.with_text(|text| write_content(out, text, place))
        }),
    }
}

/// `a-${n}` must not become `a--1`.
fn write_word(out: &mut Buffer, word: &str) {
    if word.starts_with('-') && out.as_str().ends_with('-') {
        out.push(' ');
    }
    out.push_str(word);
}

fn write_string(out: &mut Buffer, host: Host, content: impl FnOnce(&mut Buffer)) {
    host.write(out, "\"");
    content(out);
    host.write(out, "\"");
}

/// Whether a character in a string means something to JavaScript, HTML or a library's own parser.
fn is_active(character: char, place: Script) -> bool {
    match character {
        '\0'..='\x1f' | '\x7f' | '\u{2028}' | '\u{2029}' => true,
        '<' | '>' | '&' | '\'' | '"' | '`' | '$' | '@' | '\\' => true,
        _ if matches!(place, Script::Value | Script::String) => false,
        _ => character.is_ascii() && !character.is_ascii_alphanumeric(),
    }
}

fn write_unicode(out: &mut Buffer, character: char) {
    out.push_str("\\u");
    for byte in (character as u16).to_be_bytes() {
        out.push_hex(byte, b"0123456789abcdef");
    }
}

fn write_content(out: &mut Buffer, text: &str, place: Script) {
    let mut run = 0;
    for (at, character) in text.char_indices() {
        // After a literal `$` in a template string, a brace would open a substitution.
        let opens = at == 0 && character == '{' && out.as_str().ends_with('$');
        if opens || is_active(character, place) {
            out.push_str(&text[run..at]);
            write_unicode(out, character);
            run = at + character.len_utf8();
        }
    }
    out.push_str(&text[run..]);
}

/// Rewrites the strings of serialised JSON so that they hold no active character.
pub(super) fn write_json(out: &mut Buffer, json: &str, host: Host, place: Script) {
    if place == Script::FilterValue && json.contains(['[', '{']) {
        out.push_str("JSON.parse(");
        write_string(out, host, |out| write_content(out, json, place));
        return out.push_str(")");
    }
    let mut rest = json;
    while let Some((outside, string)) = rest.split_once('"') {
        host.write(out, outside);
        let mut characters = string.chars();
        write_string(out, host, |out| {
            while let Some(character) = characters.next() {
                match character {
                    '"' => break,
                    '\\' => match characters.next().unwrap_or('\\') {
                        letter @ 'a'..='z' => {
                            out.push('\\');
                            out.push(letter);
                        }
                        quoted => write_unicode(out, quoted),
                    },
                    _ if is_active(character, place) => write_unicode(out, character),
                    _ => out.push(character),
                }
            }
        });
        rest = characters.as_str();
    }
    let mut last = Buffer::new();
    host.write(&mut last, rest);
    write_word(out, last.as_str());
}
