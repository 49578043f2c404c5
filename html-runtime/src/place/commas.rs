//! Lists in `srcset`, `sizes`, `accept` and `coords`, whose items are parted by commas.

use super::plain;
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};

/// Part of the value of such an attribute.
pub struct Commas<'a>(pub &'a mut Html);

impl Sink for Commas<'_> {
    fn take(self, value: Value<'_>) {
        join(&mut self.0.0, value, &mut plain);
    }
}

pub(super) fn join(
    out: &mut Buffer,
    value: Value<'_>,
    write: &mut dyn FnMut(&mut Buffer, Value<'_>),
) {
    let first = out.len();
    value.join(out, &mut |out, item| {
        let start = out.len();
        write(out, item);
        if start > first && !matches!(item, Value::Char(_)) {
            add_comma(out, start);
        }
    });
}

/// Ends the item of `name=[…]` that began at `start`.
pub fn comma_item(out: &mut Html, start: usize) {
    add_comma(&mut out.0, start);
}

/// Puts a comma before the space that precedes `out[start..]`, unless the author wrote one, or the
/// item is a word that belongs after a space.
fn add_comma(out: &mut Buffer, start: usize) {
    let (before, item) = out.as_str().split_at(start);
    let Some(before) = before.strip_suffix(' ') else {
        return;
    };
    let word = item.trim_end_matches([',', ' ']);
    let after_digits = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_descriptor = after_digits.len() < word.len() && matches!(after_digits, "x" | "w" | "h");
    // `<link sizes="16x16 any">`
    let is_icon_size = word == "any"
        || word
            .split_once(['x', 'X'])
            .is_some_and(|(a, b)| a.parse::<u32>().is_ok() && b.parse::<u32>().is_ok());
    let has_comma = word.starts_with(',') || before.trim_end().ends_with(',');
    if !(word.is_empty() || has_comma || is_descriptor || is_icon_size || ends_in_condition(before))
    {
        out.replace_range(start - 1..start - 1, ",");
    }
}

/// Whether `sizes` ends in `(max-width: 40em)`, which waits for its length, and not in `calc(…)`.
fn ends_in_condition(sizes: &str) -> bool {
    let value = sizes.rsplit('"').next().unwrap_or_default();
    let before = value
        .strip_suffix(')')
        .and_then(|inside| inside.rsplit_once('('));
    before.is_some_and(|(before, inside)| {
        !inside.contains(')') && (before.is_empty() || before.ends_with(' '))
    })
}
