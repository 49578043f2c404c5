//! Percent-encoding, straight into the buffer.

use crate::buffer::{Buffer, Spelling};

/// An encoding, by the bytes that stay as they are.
pub(crate) struct Keep(Spelling);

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
        let mut spelling = Spelling::PERCENT;
        let mut byte = 0_u8;
        while byte < 128 {
            if byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~') {
                spelling.set(byte, &[byte]);
            }
            byte += 1;
        }
        let mut index = 0;
        while index < more.len() {
            spelling.set(more[index], &[more[index]]);
            index += 1;
        }
        Self(spelling)
    }

    #[inline(never)]
    pub(crate) fn encode(&self, out: &mut Buffer, text: &str) {
        out.push_encoded(&self.0, text);
    }
}
