//! The base table: `<`, `>`, `&`, `'` and `"` become character references.
//!
//! In an attribute so does a carriage return, of which the parser would make a line feed. The
//! parameter `CR` asks for that.

mod displayed;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(feature = "portable", allow(dead_code))]
mod x86;

use crate::buffer::{Buffer, Spelling};

/// The reference for a special character.
const fn reference(byte: u8) -> Option<&'static str> {
    match byte {
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        b'&' => Some("&amp;"),
        b'\'' => Some("&#39;"),
        b'"' => Some("&quot;"),
        _ => None,
    }
}

/// A carriage return that the parser keeps.
pub(crate) const RETURN: &str = "&#13;";

#[inline(always)]
fn spelling(cr: bool) -> &'static Spelling {
    const fn table(cr: bool) -> Spelling {
        let mut spelling = Spelling::UNCHANGED;
        let mut byte = 0;
        while byte < 128 {
            if let Some(reference) = reference(byte) {
                spelling.set(byte, reference.as_bytes());
            }
            byte += 1;
        }
        if cr {
            spelling.set(b'\r', RETURN.as_bytes());
        }
        spelling
    }
    static TABLES: [Spelling; 2] = [table(false), table(true)];

    &TABLES[usize::from(cr)]
}

#[inline(always)]
fn escape<const CR: bool>(out: &mut Buffer, text: &str) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if !cfg!(feature = "portable") {
        return x86::escape::<CR>(out, text);
    }
    portable::escape::<CR>(out, text);
}

impl Buffer {
    #[inline(never)]
    pub(crate) fn push_escaped(&mut self, text: &str) {
        escape::<false>(self, text);
    }

    /// Writes markup, and then text escaped.
    #[inline(always)]
    pub(crate) fn push_escaped_after(&mut self, before: &str, text: &str) {
        self.push_str(before);
        escape::<false>(self, text);
    }

    #[inline(never)]
    pub(crate) fn push_attribute(&mut self, text: &str) {
        escape::<true>(self, text);
    }

    /// Writes markup, and then text escaped for an attribute's value.
    #[inline(always)]
    pub(crate) fn push_attribute_after(&mut self, before: &str, text: &str) {
        self.push_str(before);
        escape::<true>(self, text);
    }

    /// Spells each carriage return from `start` on as [`RETURN`].
    #[cold]
    pub(crate) fn keep_returns(&mut self, start: usize) {
        let kept = self.as_str()[start..].replace('\r', RETURN);
        self.truncate(start);
        self.push_str(&kept);
    }

    /// Writes `text` in a spelling that keeps letters, digits, `-`, `.` and `_`.
    #[inline(always)]
    pub(crate) fn push_encoded(&mut self, encoding: &Spelling, text: &str) {
        #[inline(never)]
        fn by_bytes(out: &mut Buffer, encoding: &Spelling, text: &str) {
            out.push_spelled(encoding, text);
        }

        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if !cfg!(feature = "portable") && x86::push_if_word(self, text) {
            return;
        }
        by_bytes(self, encoding, text);
    }
}

/// Undoes the escaping of an attribute's value.
pub(crate) fn unescape(escaped: &str, out: &mut Buffer) {
    let mut rest = escaped;
    while let Some(at) = rest.find('&') {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let spelled = |&byte| Some((byte, rest.strip_prefix(reference(byte).unwrap_or(RETURN))?));
        let found = b"<>&'\"\r".iter().find_map(spelled);
        let (byte, after) = found.unwrap_or((b'&', &rest[1..]));
        out.push(char::from(byte));
        rest = after;
    }
    out.push_str(rest);
}

#[cfg(test)]
mod tests;
