//! What a value displays, written piece by piece as it comes.

use core::fmt::{self, Display, Write};

use super::{escape, spelling};
use crate::buffer::{Buffer, Spelling};

impl Buffer {
    /// Writes what `value` displays, escaped.
    #[inline(never)]
    pub(crate) fn push_displayed<const CR: bool>(&mut self, value: &dyn Display) {
        Pieces(self, || spelling(CR), escape::<CR>).write(value);
    }

    /// What `value` displays, in a recycled block.
    pub(crate) fn displaying(value: &dyn Display) -> Self {
        static UNCHANGED: Spelling = Spelling::UNCHANGED;

        let mut text = Self::with_capacity(128);
        Pieces(&mut text, || &UNCHANGED, Self::push_short).write(value);
        text
    }
}

/// A buffer, and two ways to write the same text: a spelling, and a function for longer pieces.
struct Pieces<'a, Short, Long>(&'a mut Buffer, Short, Long);

impl<Short: Fn() -> &'static Spelling, Long: Fn(&mut Buffer, &str)> Pieces<'_, Short, Long> {
    /// # Panics
    ///
    /// If the `Display` implementation fails, as `to_string` does.
    #[inline]
    fn write(mut self, value: &dyn Display) {
        fmt::write(&mut self, format_args!("{value}"))
            .expect("a Display implementation returned an error unexpectedly");
    }

    #[inline(never)]
    fn write_long(&mut self, piece: &str) -> fmt::Result {
        self.2(self.0, piece);
        Ok(())
    }
}

impl<Short: Fn() -> &'static Spelling, Long: Fn(&mut Buffer, &str)> Write
    for Pieces<'_, Short, Long>
{
    #[inline(always)]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        // Most pieces are a few digits or a separator.
        if piece.len() >= 8 || self.0.room() < 64 {
            return self.write_long(piece);
        }
        self.0.push_spelled(self.1(), piece);
        Ok(())
    }
}
