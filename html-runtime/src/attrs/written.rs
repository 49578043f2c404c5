//! Reads back attributes that were written as ` name` or ` name="value"`.
//!
//! No name holds a space or `=`, and no value a double quote, so the text is its own index.

use core::ops::Range;

#[derive(Clone)]
pub(crate) struct Written<'a> {
    /// Where it stands in the text, with the space before it.
    pub range: Range<usize>,
    pub name: &'a str,
    /// The value, still escaped.
    pub value: Option<&'a str>,
}

pub(crate) fn each(text: &str) -> impl Iterator<Item = Written<'_>> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let rest = text.get(at + 1..)?;
        let name_len = rest.bytes().position(|byte| matches!(byte, b' ' | b'='));
        let (name, after) = rest.split_at(name_len.unwrap_or(rest.len()));
        let value = after.strip_prefix("=\"").map(|value| {
            &value[..value
                .bytes()
                .position(|byte| byte == b'"')
                .unwrap_or(value.len())]
        });
        let start = at;
        at += 1 + name.len() + value.map_or(0, |value| value.len() + 3);
        Some(Written {
            range: start..at,
            name,
            value,
        })
    })
}

pub(crate) fn find<'a>(text: &'a str, name: &str) -> Option<Written<'a>> {
    each(text).find(|written| written.name.eq_ignore_ascii_case(name))
}

/// The value of the one attribute in `text`, as plain text.
pub(crate) fn only_value(text: &str) -> crate::buffer::Buffer {
    let mut plain = crate::buffer::Buffer::new();
    let value = each(text).next().and_then(|attribute| attribute.value);
    crate::escape::unescape(value.unwrap_or_default(), &mut plain);
    plain
}
