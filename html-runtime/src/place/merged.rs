//! JSON in `hx-vals` and `hx-headers` that must survive htmx 4's `:append`.
//!
//! To append, htmx joins two values with a comma, drops every brace, and reads the rest in its own
//! syntax. There the text between quotes is taken with no escapes, trimmed, and then parsed as JSON if
//! it can be. Alone, the same attribute is read as JSON. So each string is spelled to suit both.

use core::fmt::Write;

use super::js::unescape;
use crate::Html;
use crate::buffer::Buffer;

const QUOTE: &str = "&quot;";

/// Rewrites the strings of the object in `out[start..]`, which is escaped for an attribute.
pub fn merged_object(Html(out): &mut Html, start: usize) {
    let old = out.split_off(start);
    let has_brackets = old.as_str().trim_start().starts_with(['{', '[']);
    let (mut rest, mut depth) = (old.as_str(), usize::from(!has_brackets));
    while let Some((outside, after)) = rest.split_once(QUOTE)
        && let Some(len) = string_len(after)
    {
        out.push_str(outside);
        depth = (depth + outside.matches(['{', '[']).count())
            .saturating_sub(outside.matches(['}', ']']).count());
        let (string, is_value) = (&after[..len], outside.trim_end().ends_with(':'));
        match plain(string).filter(|text| depth == 1 && !(is_value && is_other_json(text.as_str())))
        {
            Some(text) => write_quoted(out, text.as_str()),
            None if depth == 1 && is_value => write_in_array(out, string),
            None => write_quoted(out, string),
        }
        rest = &after[len + QUOTE.len()..];
    }
    out.push_str(rest);
}

fn string_len(text: &str) -> Option<usize> {
    let is_escaped = |at: usize| (at - text[..at].trim_end_matches('\\').len()) % 2 == 1;
    text.match_indices(QUOTE)
        .map(|(at, _)| at)
        .find(|&at| !is_escaped(at))
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// The string with no JSON escapes, if it can do without them.
fn plain(string: &str) -> Option<Buffer> {
    let (mut text, mut rest) = (Buffer::new(), string);
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let (character, len) = unescape(after);
        if after.starts_with('&') || character.is_control() || "\"\\\u{fffd}".contains(character) {
            return None;
        }
        text.push_escaped(character.encode_utf8(&mut [0; 4]));
        rest = &after[len..];
    }
    text.push_str(rest);
    let written = text.as_str();
    (!written.contains(['{', '}']) && written.trim_matches(is_space) == written).then_some(text)
}

/// Whether `text` may be JSON whose value would be sent in another spelling, as `1.50` would.
fn is_other_json(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_number = digits.starts_with(|c: char| c.is_ascii_digit())
        && digits
            .split_once(['e', 'E'])
            .map_or(digits, |(mantissa, _)| mantissa)
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
        && digits.parse::<f64>().is_ok();
    let is_small_integer =
        digits.len() < 16 && digits.bytes().all(|byte| byte.is_ascii_digit()) && text != "-0";
    is_number && !is_small_integer || text.starts_with('[') && text.ends_with(']')
}

fn write_quoted(out: &mut Buffer, content: &str) {
    out.push_str(QUOTE);
    out.push_str(content);
    out.push_str(QUOTE);
}

/// With no space, comma or brace, an array is parsed as JSON either way, and sent as its one item.
fn write_in_array(out: &mut Buffer, string: &str) {
    out.push_str("[&quot;");
    for character in string.chars() {
        if is_space(character) || matches!(character, ',' | '{' | '}') {
            let _ = write!(out, "\\u{:04x}", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out.push_str("&quot;]");
}
