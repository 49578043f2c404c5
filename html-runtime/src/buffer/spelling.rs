//! Text written a byte at a time through a table, with no branch on what the bytes are.

use super::Buffer;

/// What each byte is written as: up to seven bytes, and their count in the eighth.
///
/// Every replacement is ASCII, and the bytes over 127 are either all kept or all replaced. So
/// UTF-8 stays UTF-8.
pub(crate) struct Spelling([[u8; 8]; 256]);

impl Spelling {
    /// Every byte as itself.
    pub(crate) const UNCHANGED: Self = {
        let mut table = [[0, 0, 0, 0, 0, 0, 0, 1]; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte][0] = byte as u8;
            byte += 1;
        }
        Self(table)
    };

    /// Every byte as `%` and two hexadecimal digits.
    pub(crate) const PERCENT: Self = {
        let mut table = [[b'%', 0, 0, 0, 0, 0, 0, 3]; 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte][1] = b"0123456789ABCDEF"[byte / 16];
            table[byte][2] = b"0123456789ABCDEF"[byte % 16];
            byte += 1;
        }
        Self(table)
    };

    pub(crate) const fn set(&mut self, byte: u8, text: &[u8]) {
        assert!(byte.is_ascii() && text.is_ascii() && text.len() < 8);
        let entry = &mut self.0[byte as usize];
        entry.split_at_mut(text.len()).0.copy_from_slice(text);
        entry[7] = text.len() as u8;
    }

    /// Writes one byte's spelling, and returns its length.
    ///
    /// # Safety
    ///
    /// `to` must be writable for eight bytes.
    #[inline(always)]
    pub(crate) unsafe fn write(&self, byte: u8, to: *mut u8) -> usize {
        // As an array it would be stored in three pieces.
        let entry = u64::from_le_bytes(self.0[usize::from(byte)]);
        // SAFETY: the caller's promise.
        unsafe { to.cast::<u64>().write_unaligned(entry.to_le()) };
        (entry >> 56) as usize
    }

    #[cold]
    fn len_of(&self, text: &str) -> usize {
        let lengths = text.bytes().map(|byte| self.0[usize::from(byte)][7]);
        lengths.fold(0, |sum, len| sum.saturating_add(len.into()))
    }
}

impl Buffer {
    #[inline(always)]
    pub(crate) fn push_spelled(&mut self, spelling: &Spelling, text: &str) {
        // Room is taken as the text needs it, not for the worst case.
        if self.room() / 8 <= text.len() {
            self.reserve(spelling.len_of(text).saturating_add(8));
        }
        // SAFETY: there is room for eight bytes from the start of each spelling, and the whole of
        // a string's spelling is UTF-8.
        unsafe {
            let to = self.ptr.as_ptr();
            let write = |len: usize, byte| len + spelling.write(byte, to.add(len));
            self.len = text.bytes().fold(self.len, write);
        }
    }
}
