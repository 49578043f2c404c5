//! Holes in JavaScript and JSON, and in the literals of the languages that resemble them.

use core::fmt::Write;

use html_syntax::facts::rules::{Dialect, Script};

use super::{BLOCKED_URL, BLOCKED_WORD, Cause, Host, Site};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};

pub struct Js<'a>(
    pub &'a mut Html,
    pub Host,
    pub Script,
    pub Dialect,
    pub Site,
);

impl Sink for Js<'_> {
    fn take(self, value: Value<'_>) {
        let Self(Html(out), host, script, dialect, site) = self;
        let mut writer = Writer {
            out,
            host,
            dialect,
            site,
        };
        match (value, script) {
            (Value::Trusted(code), _) => writer.trusted(code),
            (Value::Int(_) | Value::Uint(_) | Value::Integer(_), Script::Glued) => {
                value.with_text(|number| writer.word(number));
            }
            (_, Script::Value | Script::Glued) => writer.literal(value),
            (_, Script::String) => value.with_text(|text| writer.content(text, true)),
            (_, Script::Path) => value.with_text(|text| writer.path(text)),
            (_, Script::JsxText) => value.with_text(|text| writer.jsx(text)),
            (_, Script::JsxValue) => {
                writer.quoted(|writer| value.with_text(|text| writer.jsx(text)))
            }
        }
    }
}

/// Whether `number` is an integer that a JavaScript number cannot be relied on to hold.
fn is_wide_integer(number: &str) -> bool {
    let digits = number.trim_start_matches('-');
    digits.len() >= 16
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && !digits.parse::<u64>().is_ok_and(|size| size <= 1 << 53)
}

pub(super) struct Writer<'a> {
    pub out: &'a mut Buffer,
    pub host: Host,
    pub dialect: Dialect,
    site: Site,
}

impl<'a> Writer<'a> {
    /// For any place but a module's path and an import map, which can block a value.
    pub fn new(out: &'a mut Buffer, host: Host, dialect: Dialect) -> Self {
        let site = Site::NONE;
        Self {
            out,
            host,
            dialect,
            site,
        }
    }

    fn report(&self, cause: Cause, value: &str) {
        let holder = self.host.holder(self.out.as_str(), "script");
        self.site.report(cause, holder, value);
    }

    fn is_hyperscript(&self) -> bool {
        matches!(self.dialect, Dialect::Hyperscript | Dialect::Selector)
    }

    pub fn trusted(&mut self, code: &str) {
        let less_than = if self.is_hyperscript() {
            "\\x3c"
        } else {
            "\\u003c"
        };
        self.host.write_trusted(self.out, code, less_than);
    }

    fn literal(&mut self, value: Value<'_>) {
        match value {
            Value::Trusted(code) => self.trusted(code),
            // In a selector, even a number needs quotes.
            _ if self.dialect == Dialect::Selector => value.with_text(|text| self.string(text)),
            Value::Nothing | Value::Number("NaN" | "inf" | "-inf") => self.out.push_str("null"),
            Value::Int(_) | Value::Uint(_) | Value::Integer(_) => {
                value.with_text(|integer| self.number(integer))
            }
            Value::Bool(_) | Value::Number(_) => value.with_text(|word| self.word(word)),
            Value::Json(json) => self.json(json),
            Value::List(items) => {
                // A bracket would end an `hx-trigger` filter.
                let is_strict = self.dialect == Dialect::Strict;
                self.out.push_str(if is_strict { "Array.of(" } else { "[" });
                let start = self.out.len();
                items(&mut |item| {
                    self.out
                        .push_str(if self.out.len() > start { "," } else { "" });
                    self.literal(item);
                });
                self.out.push_str(if is_strict { ")" } else { "]" });
            }
            _ => value.with_text(|text| self.string(text)),
        }
    }

    /// `a-${n}` must not become `a--1`.
    fn word(&mut self, word: &str) {
        if word.starts_with('-') && self.out.as_str().ends_with('-') {
            self.out.push(' ');
        }
        self.out.push_str(word);
    }

    fn number(&mut self, number: &str) {
        if is_wide_integer(number) {
            self.quoted(|writer| writer.out.push_str(number));
        } else {
            // Hyperscript knows no `e+`.
            let (number, exponent) = match number.split_once('+') {
                Some(parts) if self.is_hyperscript() => parts,
                _ => (number, ""),
            };
            self.word(number);
            self.out.push_str(exponent);
        }
    }

    pub fn quoted(&mut self, content: impl FnOnce(&mut Self)) {
        self.host.write(self.out, "\"");
        content(self);
        self.host.write(self.out, "\"");
    }

    fn string(&mut self, text: &str) {
        self.quoted(|writer| writer.content(text, false));
    }

    /// `is_part` tells that the string has other text too.
    fn content(&mut self, text: &str, is_part: bool) {
        let hides_colons = self.dialect == Dialect::Settings && (is_part || may_add_setting(text));
        let mut run = 0;
        for (at, character) in text.char_indices() {
            let is_active = match character {
                // `${` opens a substitution, and Datastar takes `$name` and `@name(` for its own.
                _ if at == 0 && self.follows_mark(character) => true,
                ':' if hides_colons => true,
                // The end of Datastar's marker for text that it cuts out and pastes back.
                '_' if text[..at].ends_with('S') || at == 0 => {
                    self.out
                        .push_str(&text[core::mem::replace(&mut run, at)..at]);
                    let is_marker = self.out.as_str().ends_with("\u{1f595}JS");
                    // One version decodes `data-signals` before it looks, so no escape would do.
                    if is_marker && self.dialect == Dialect::Datastar {
                        self.out.push('\u{2060}');
                    }
                    is_marker || self.is_active(character)
                }
                _ => self.is_active(character),
            };
            if is_active {
                self.out.push_str(&text[run..at]);
                self.escape(character);
                run = at + character.len_utf8();
            }
        }
        self.out.push_str(&text[run..]);
    }

    fn follows_mark(&self, first: char) -> bool {
        let before = self.out.as_str();
        // A digit would continue an escape such as `\0`.
        let digits = before.len() - before.trim_end_matches(|c: char| c.is_digit(8)).len();
        let in_octal = (1..3).contains(&digits) && before[..before.len() - digits].ends_with('\\');
        first == '{' && before.ends_with('$')
            || first.is_ascii_digit() && in_octal
            || self.dialect == Dialect::Datastar && first.is_ascii() && before.ends_with(['$', '@'])
    }

    /// Whether a character in a string means something to the language, to HTML or to a library.
    fn is_active(&self, character: char) -> bool {
        match character {
            '\0'..='\x1f' | '\x7f' | '<' | '>' | '&' | '\'' | '"' | '`' | '$' | '\\' => true,
            // `#{…}` ends at the first one, and a selector at a string that is just a slash.
            '}' | '/' if self.is_hyperscript() => {
                character == '}' || self.dialect == Dialect::Selector
            }
            _ if self.is_hyperscript() => false,
            '@' | '\u{2028}' | '\u{2029}' => true,
            ';' if self.dialect == Dialect::Datastar => true,
            _ => {
                self.dialect == Dialect::Strict
                    && character.is_ascii()
                    && !character.is_ascii_alphanumeric()
            }
        }
    }

    fn escape(&mut self, character: char) {
        let code = u32::from(character);
        let _ = match self.dialect {
            Dialect::Hyperscript => write!(self.out, "\\x{code:02x}"),
            Dialect::Selector => write!(self.out, "\\x5c{code:x} "),
            _ => write!(self.out, "\\u{code:04x}"),
        };
    }

    /// Part of the path of a module, which must stay below the literal directory.
    fn path(&mut self, text: &str) {
        let before = self.out.as_str().strip_suffix('/');
        let at_root = before.is_some_and(|before| before.ends_with(['"', '\'', '`', ';']));
        let leaves = text.contains(|c: char| c.is_ascii_control() || matches!(c, '\\' | '%'))
            || text
                .split(['/', '?', '#'])
                .any(|segment| matches!(segment.trim_end(), "." | ".."))
            || at_root && (text.is_empty() || text.starts_with('/'));
        if leaves {
            self.report(Cause::ModulePath, text);
        }
        self.content(if leaves { BLOCKED_WORD } else { text }, true);
    }

    /// JSX has character references, and no backslash escapes.
    fn jsx(&mut self, text: &str) {
        for character in text.chars() {
            if character.is_control() || "{}<>&'\"\u{2028}\u{2029}".contains(character) {
                let _ = write!(self.out, "&#{};", u32::from(character));
            } else {
                self.out.push(character);
            }
        }
    }

    /// Rewrites serialised JSON so that its strings hold no active character.
    pub fn json(&mut self, json: &str) {
        let is_parsed = matches!(
            self.dialect,
            Dialect::Json | Dialect::Settings | Dialect::Modules
        );
        // In an object literal, that key would set the prototype.
        if !is_parsed && json.contains("\"__proto__\":")
            || self.dialect == Dialect::Strict && json.contains(['[', '{'])
        {
            let mut text = Buffer::new();
            Writer::new(&mut text, Host::Element, Dialect::Json).json(json);
            self.out.push_str("JSON.parse(");
            self.string(text.as_str());
            return self.out.push_str(")");
        }
        let mut rest = json;
        while let Some(first) = rest.chars().next() {
            let in_number = |c: char| c.is_ascii_digit() || "+-.eE".contains(c);
            let len = match first {
                '"' => {
                    let start = self.out.len();
                    let len = self.json_string(&rest[1..]) + 1;
                    if self.dialect == Dialect::Modules && carries_code(&rest[1..len]) {
                        self.out.truncate(start);
                        self.report(Cause::ImportMap, &rest[1..len - 1]);
                        self.string(BLOCKED_URL);
                    }
                    len
                }
                '-' | '0'..='9' => {
                    let len = rest.find(|c| !in_number(c)).unwrap_or(rest.len());
                    self.number(&rest[..len]);
                    len
                }
                _ => {
                    self.host.write(self.out, &rest[..first.len_utf8()]);
                    first.len_utf8()
                }
            };
            rest = &rest[len..];
        }
    }

    /// Writes the string whose content `json` starts with, and returns how much that took.
    fn json_string(&mut self, json: &str) -> usize {
        let mut rest = json;
        self.quoted(|writer| {
            let mut is_part = false;
            while let Some(at) = rest.find(['"', '\\']) {
                let (text, is_end) = (&rest[..at], rest[at..].starts_with('"'));
                is_part |= !is_end;
                writer.content(text, is_part);
                rest = &rest[at + 1..];
                if is_end {
                    break;
                }
                let (escaped, len) = unescape(rest);
                match rest.as_bytes().first() {
                    Some(b'b' | b'f' | b'n' | b'r' | b't') => writer
                        .out
                        .push_str(&json[json.len() - rest.len() - 1..][..2]),
                    _ => writer.content(escaped.encode_utf8(&mut [0; 4]), true),
                }
                rest = &rest[len..];
            }
        });
        json.len() - rest.len()
    }
}

/// The character that a JSON escape stands for, and its length, from the text after its backslash.
pub(super) fn unescape(text: &str) -> (char, usize) {
    let hex = || u32::from_str_radix(text.get(1..5)?, 16).ok();
    match text.chars().next() {
        Some('u') if let Some(code) = hex() => (
            char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER),
            5,
        ),
        Some('b') => ('\x08', 1),
        Some('f') => ('\x0c', 1),
        Some('n') => ('\n', 1),
        Some('r') => ('\r', 1),
        Some('t') => ('\t', 1),
        Some(other) => (other, other.len_utf8()),
        None => ('\\', 0),
    }
}

/// Whether the content of a JSON string is a URL that brings its module along.
fn carries_code(json: &str) -> bool {
    let mut rest = json;
    let characters = core::iter::from_fn(|| {
        let (first, after) = (rest.chars().next()?, rest.get(1..).unwrap_or_default());
        let (character, len) = if first == '\\' {
            unescape(after)
        } else {
            (first, 0)
        };
        rest = &rest[first.len_utf8() + len..];
        Some(character.to_ascii_lowercase())
    });
    characters.filter(|&c| c > ' ').take(5).eq("data:".chars())
}

/// htmx 4 may read JSON as a list of settings. There a space or a comma ends a value, even in a
/// string, and a value that starts with `js:` may run.
fn may_add_setting(text: &str) -> bool {
    text.contains(|c: char| c.is_whitespace() || matches!(c, ',' | '\u{feff}' | '{' | '}'))
        || html_syntax::facts::libraries::script_prefix(text).is_some()
}
