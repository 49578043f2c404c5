//! Percent-encoding, straight into the buffer.

use crate::buffer::Buffer;

/// The bytes that stay as they are.
pub(crate) struct Keep([bool; 256]);

/// A path segment, a query's name or value, or a fragment.
pub(crate) static COMPONENT: Keep = Keep::unreserved_and(b"");
/// What follows `mailto:`, `tel:` or `sms:`.
pub(crate) static ADDRESS: Keep = Keep::unreserved_and(b"@+");
/// The body of a `data:` URL, which is often Base64.
pub(crate) static DATA: Keep = Keep::unreserved_and(b"+/=");
/// A whole URL that must not end a CSS `url()` or string.
pub(crate) static IN_CSS: Keep = Keep::unreserved_and(b"!#$%&*+,/:;=?@[]");

impl Keep {
    const fn unreserved_and(more: &[u8]) -> Self {
        let mut table = [false; 256];
        let mut index = 0;
        while index < 128 {
            let byte = index as u8;
            table[index] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~');
            index += 1;
        }
        index = 0;
        while index < more.len() {
            table[more[index] as usize] = true;
            index += 1;
        }
        Self(table)
    }

    pub(crate) fn encode(&self, out: &mut Buffer, text: &str) {
        let mut run = 0;
        for (at, byte) in text.bytes().enumerate() {
            if !self.0[usize::from(byte)] {
                if run < at {
                    out.push_str(&text[run..at]);
                }
                out.push('%');
                out.push_hex(byte, b"0123456789ABCDEF");
                run = at + 1;
            }
        }
        out.push_short(&text[run..]);
    }
}

impl Buffer {
    #[inline]
    pub(super) fn push_hex(&mut self, byte: u8, digits: &[u8; 16]) {
        self.push(char::from(digits[usize::from(byte >> 4)] & 0x7f));
        self.push(char::from(digits[usize::from(byte & 15)] & 0x7f));
    }
}
