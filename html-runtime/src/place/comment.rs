//! Markup inside a conditional comment.

use crate::Html;

/// Keeps `out[start..]` from ending the comment that it stands in. Comments do not nest, so one
/// that an `Html` brought along is dropped.
pub fn keep_comment_open(Html(out): &mut Html, start: usize) {
    let mut from = start;
    while let Some(offset) = out.as_str()[from..].find('>') {
        let end = from + offset + 1;
        let before = &out.as_str()[start..end];
        from = end;
        if !before.ends_with("-->") && !before.ends_with("--!>") {
            continue;
        }
        match before.find("<!--") {
            Some(at) => {
                from = start + at;
                out.replace_range(from..end, "");
            }
            None => out.replace_range(end - 1..end, "&gt;"),
        }
    }
}
