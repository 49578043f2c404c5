//! Character references, and the base escaping table.

use std::borrow::Cow;

use entities::ENTITIES;

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\'' => escaped.push_str("&#39;"),
            '"' => escaped.push_str("&quot;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// What the reference at the start of `text` stands for in an attribute value, and its length.
pub fn at_start(text: &str) -> Option<(Cow<'static, str>, usize)> {
    let body = text.strip_prefix('&')?;
    if let Some(number) = body.strip_prefix('#') {
        let (digits, radix) = number
            .strip_prefix(['x', 'X'])
            .map_or((number, 10), |hex| (hex, 16));
        let count = digits
            .find(|c: char| !c.is_digit(radix))
            .unwrap_or(digits.len());
        let code = u32::from_str_radix(&digits[..count], radix).unwrap_or(0);
        let len = text.len() - digits.len() + count + usize::from(digits[count..].starts_with(';'));
        return (count > 0).then(|| (numbered(code).to_string().into(), len));
    }
    let name_len = body
        .find(|c: char| !c.is_ascii_alphanumeric())
        .unwrap_or(body.len());
    let len = match body[name_len..].chars().next() {
        Some(';') => name_len + 2,
        // `?a=1&copy=2` is a query.
        Some('=') => return None,
        _ => name_len + 1,
    };
    let characters = match &text[..len] {
        "&" => return None,
        "&amp;" => "&",
        "&quot;" => "\"",
        name => {
            ENTITIES
                .iter()
                .find(|entity| entity.entity == name)?
                .characters
        }
    };
    Some((characters.into(), len))
}

fn numbered(code: u32) -> char {
    /// The standard reads these as windows-1252.
    const C1: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    match code {
        0 => None,
        0x80..=0x9f => C1.chars().nth(code as usize - 0x80),
        _ => char::from_u32(code),
    }
    .unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// An attribute's value as the browser reads it.
pub fn decode(source: &str) -> String {
    let mut decoded = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(at) = rest.find('&') {
        decoded.push_str(&rest[..at]);
        let (text, len) = at_start(&rest[at..]).unwrap_or(("&".into(), 1));
        decoded.push_str(&text);
        rest = &rest[at + len..];
    }
    decoded + rest
}

/// Keeps whatever is written next from completing a reference or a tag that `markup` ends in.
pub fn seal(markup: &mut String, in_attribute: bool) {
    let before = markup.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
    if before.ends_with('&') {
        let at = before.len() - 1;
        let is_complete = at_start(&markup[at..]).is_some_and(|(_, len)| at + len == markup.len());
        if is_complete && (!in_attribute || markup[at..].starts_with("&#")) {
            markup.push(';');
        } else {
            markup.insert_str(at + 1, "amp;");
        }
    } else if !in_attribute && (before.ends_with('<') || before.ends_with("</")) {
        let at = before.rfind('<').unwrap_or_default();
        markup.replace_range(at..=at, "&lt;");
    }
}
