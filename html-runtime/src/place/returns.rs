//! Carriage returns in attributes, of which the parser would make line feeds.

use crate::buffer::Buffer;

/// A carriage return that the parser keeps.
pub(crate) const RETURN: &str = "&#13;";

impl Buffer {
    #[inline(never)]
    pub(crate) fn push_attribute(&mut self, text: &str) {
        self.push_attribute_after("", text);
    }

    /// Writes markup, and then text escaped for an attribute's value.
    #[inline(always)]
    pub(crate) fn push_attribute_after(&mut self, before: &str, text: &str) {
        let start = self.len() + before.len();
        self.push_escaped_after(before, text);
        if text.as_bytes().contains(&b'\r') {
            self.keep_returns(start);
        }
    }

    /// Spells each carriage return from `start` on as [`RETURN`].
    #[cold]
    pub(super) fn keep_returns(&mut self, start: usize) {
        let kept = self.as_str()[start..].replace('\r', RETURN);
        self.truncate(start);
        self.push_str(&kept);
    }
}
