//! What each template remembers of its last size, so that a render allocates once, and the bound on
//! what a finished render holds.

use core::mem::ManuallyDrop;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Block, Buffer, SLACK, SMALL, SMALLEST};

/// A hint over this serves one render at a time. Otherwise each request that starts after one huge
/// page would reserve as much.
const HUGE: usize = 256 * 1024;

/// A finished render holds at most twice its length and this.
const SPARE: usize = 256;

/// The capacity that a template's next render starts with.
///
/// All threads share it, so it is written only when a size leaves a wide band around it.
pub(crate) struct SizeHint<'a>(pub &'a AtomicUsize);

impl SizeHint<'_> {
    #[inline]
    pub(crate) fn start(self) -> Buffer {
        let Block(ptr, cap) = first_block(self.0);
        // SAFETY: `allocate` gives no less. Knowing so, a template's first writes need no check.
        unsafe { core::hint::assert_unchecked(cap >= SMALLEST) };
        Buffer { ptr, len: 0, cap }
    }

    #[inline]
    pub(crate) fn finish(self, mut buffer: Buffer) -> Buffer {
        if buffer.len + SLACK > self.0.load(Relaxed) || buffer.is_oversized() {
            // SAFETY: these are the buffer's parts, and the results replace them.
            Block(buffer.ptr, buffer.cap) =
                unsafe { adjust_parts(self.0, buffer.ptr, buffer.len, buffer.cap) };
        }
        buffer
    }

    fn adjust(self, buffer: Buffer) -> Buffer {
        let (hint, len) = (self.0.load(Relaxed), buffer.len);
        if len + SLACK > hint || hint > SMALL || small_hint_may_fall() {
            // Rounded up to a recycled block, a small hint must still be within the bound.
            let margin = match len {
                ..SMALL => (SLACK + len / 8).min(SPARE / 2),
                _ => SLACK + len / 8,
            };
            self.0.store(len + margin, Relaxed);
        }
        buffer.fitted()
    }
}

impl Buffer {
    #[inline(always)]
    fn is_oversized(&self) -> bool {
        self.cap > 2 * self.len + SPARE
    }

    /// The same text, within the bound on what a finished render holds.
    pub(crate) fn fitted(mut self) -> Self {
        if self.is_oversized() {
            if self.len <= SMALL {
                return Self::copy_of(self.as_str());
            }
            self.edit(alloc::string::String::shrink_to_fit);
        }
        self
    }
}

#[inline(never)]
extern "C" fn first_block(hint: &AtomicUsize) -> Block {
    let capacity = hint.load(Relaxed);
    if capacity > HUGE {
        // The end of this render sets it again.
        hint.store(SMALL, Relaxed);
    }
    super::allocate(capacity)
}

/// # Safety
///
/// The last arguments must be the parts of a `Buffer`, which must then use the results instead.
#[cold]
#[inline(never)]
unsafe extern "C" fn adjust_parts(
    hint: &AtomicUsize,
    ptr: NonNull<u8>,
    len: usize,
    cap: usize,
) -> Block {
    let adjusted = ManuallyDrop::new(SizeHint(hint).adjust(Buffer { ptr, len, cap }));
    Block(adjusted.ptr, adjusted.cap)
}

/// True now and then, so that threads do not fight over a small template whose size swings.
fn small_hint_may_fall() -> bool {
    #[cfg(feature = "std")]
    {
        std::thread_local!(static TURN: core::cell::Cell<u8> = const { core::cell::Cell::new(0) });
        TURN.with(|turn| {
            // A prime period reaches every template of a page in turn.
            turn.set((turn.get() + 1) % 61);
            turn.get() == 0
        })
    }
    #[cfg(not(feature = "std"))]
    true
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;

    /// How often the shared hint changes over renders of these sizes.
    fn writes(sizes: impl Iterator<Item = usize>) -> usize {
        let hint = AtomicUsize::new(0);
        let changes = sizes.filter(|&size| {
            let before = hint.load(Relaxed);
            let mut buffer = SizeHint(&hint).start();
            buffer.push_str(&"x".repeat(size));
            SizeHint(&hint).finish(buffer);
            hint.load(Relaxed) != before
        });
        changes.count()
    }

    #[test]
    fn sizes_within_a_band_only_read_the_hint() {
        assert_eq!(writes((0..1000).map(|n| 9000 - n * 37 % 3000)), 1);
    }

    #[test]
    fn a_small_template_whose_size_swings_rarely_writes_it() {
        assert!(writes((0..1000).map(|n| n % 2 * 1000)) <= 20);
    }
}
