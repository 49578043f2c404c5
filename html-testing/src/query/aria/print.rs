//! The tree as YAML, quoted just where Playwright quotes it.

use super::{Item, Node};

/// A longer name is left out, in UTF-16 units. YAML allows a key 1,024.
const MAX_NAME: usize = 900;

pub(super) fn items(items: &[Item], depth: usize) -> Vec<String> {
    let mut lines = Vec::new();
    items.iter().for_each(|item| write(item, depth, &mut lines));
    lines
}

pub(super) fn line(depth: usize, entry: &str) -> String {
    format!("{}- {entry}", "  ".repeat(depth))
}

fn write(item: &Item, depth: usize, lines: &mut Vec<String>) {
    let node = match item {
        Item::Text(text) => return lines.push(line(depth, &format!("text: {}", value(text)))),
        Item::Node(node) => node,
    };
    let key = line(depth, &key(node));
    match (&node.properties[..], &node.children[..]) {
        ([], []) => lines.push(key),
        ([], [Item::Text(text)]) => lines.push(format!("{key}: {}", value(text))),
        (properties, children) => {
            lines.push(key + ":");
            lines.extend(
                properties
                    .iter()
                    .map(|(name, text)| line(depth + 1, &format!("/{name}: {}", value(text)))),
            );
            children
                .iter()
                .for_each(|child| write(child, depth + 1, lines));
        }
    }
}

pub(super) fn key(node: &Node) -> String {
    let mut key = node.role.to_owned();
    if (1..=MAX_NAME).contains(&node.name.encode_utf16().count()) {
        key.push_str(&format!(" {}", serde_json::Value::from(&*node.name)));
    }
    for (name, value) in node.states.iter().filter(|(name, _)| *name != "active") {
        match value.as_str() {
            "false" | "0" => {}
            "true" => key.push_str(&format!(" [{name}]")),
            _ => key.push_str(&format!(" [{name}={value}]")),
        }
    }
    quoted_key(key)
}

pub(super) fn quoted_key(key: String) -> String {
    if is_plain(&key) {
        key
    } else {
        format!("'{}'", key.replace('\'', "''"))
    }
}

pub(super) fn value(text: &str) -> String {
    if is_plain(text) {
        return text.to_owned();
    }
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '\\' | '"' | '\n' | '\r' | '\t' => out.extend(character.escape_default()),
            '\u{8}' => out.push_str(r"\b"),
            '\u{c}' => out.push_str(r"\f"),
            _ if character.is_control() => {
                out.push_str(&format!(r"\x{:02x}", u32::from(character)))
            }
            _ => out.push(character),
        }
    }
    out + "\""
}

/// Whether every version of YAML reads the text as itself.
fn is_plain(text: &str) -> bool {
    let pairs = || text.chars().zip(text.chars().skip(1));
    !(text.is_empty()
        || text.trim() != text
        || text.starts_with(|c| "-&*[],?!>|@\"'#%".contains(c))
        || text.ends_with(':')
        || text.contains(|c: char| "{}`".contains(c) || (c.is_control() && c != '\t'))
        || pairs().any(|(a, b)| (a == ':' && b.is_whitespace()) || (a.is_whitespace() && b == '#'))
        || is_other_type(text))
}

fn is_other_type(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let has_radix = |prefix, radix| {
        lower.strip_prefix(prefix).is_some_and(|digits: &str| {
            !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))
        })
    };
    matches!(
        &*lower,
        "y" | "n" | "yes" | "no" | "true" | "false" | "on" | "off" | "null" | "~"
    ) || matches!(lower.trim_start_matches('+'), ".inf" | ".nan")
        || matches!(text, "Infinity" | "+Infinity")
        || (text.contains(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok())
        || has_radix("0x", 16)
        || has_radix("0o", 8)
        || has_radix("0b", 2)
}
