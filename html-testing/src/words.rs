//! Whitespace in plain text.

/// Collapses each run of whitespace, no-break spaces included, to one space, and trims the ends.
///
/// ```
/// assert_eq!(html_testing::normalize_whitespace("\n  1\u{a0}000\n  items\n"), "1 000 items");
/// ```
pub fn normalize_whitespace(text: impl AsRef<str>) -> String {
    let mut rest = text.as_ref().trim();
    let mut out = String::with_capacity(rest.len());
    while !rest.is_empty() {
        let (plain, other) = rest.split_at(plain_length(rest, |byte| byte.is_ascii_graphic()));
        out.push_str(plain);
        let word = other.trim_start();
        if word.len() < other.len() {
            out.push(' ');
        }
        let (word, after) = word.split_at(word.find(char::is_whitespace).unwrap_or(word.len()));
        out.push_str(word);
        rest = after;
    }
    out
}

/// The length of the start of `text` that has only word bytes and single spaces before them, and so
/// can be copied in one piece.
pub(crate) fn plain_length(text: &str, is_word: impl Fn(u8) -> bool) -> usize {
    const BLOCK: usize = 16;
    let bytes = text.as_bytes();
    let is_plain = |byte: u8, next: u8| is_word(byte) | ((byte == b' ') & is_word(next));
    let mut length = 0;
    // A block is tested without branches, which lets the compiler use vector instructions.
    while let Some(block) = bytes[length..].first_chunk::<{ BLOCK + 1 }>()
        && (0..BLOCK).fold(true, |all, at| all & is_plain(block[at], block[at + 1]))
    {
        length += BLOCK;
    }
    while length < bytes.len() && is_plain(bytes[length], *bytes.get(length + 1).unwrap_or(&b' ')) {
        length += 1;
    }
    length
}
