//! The text under every `Html`: a string that is either static or growing.
#![allow(unsafe_code)]

mod float;
mod hint;
mod integer;
#[cfg(feature = "std")]
mod pool;
mod spelling;

pub(crate) use hint::SizeHint;
pub(crate) use spelling::Spelling;

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};
use core::ops::Range;
use core::ptr::{self, NonNull};
use core::{fmt, slice, str};

/// Spare bytes that the widest store of any writer may touch past the end of the text.
pub(crate) const SLACK: usize = 72;

/// No block is smaller, unless it came from a `String`.
const SMALLEST: usize = 128;

/// Blocks up to this size are recycled. Their capacities are powers of two.
const SMALL: usize = 2048;

/// A `String` whose parts stay in registers, because nothing out of line borrows it to grow it.
///
/// `ptr[..len]` is always UTF-8. With `cap == 0` it is a `&'static str`, which the first write
/// copies; otherwise the three fields are the parts of a `Vec<u8>` that this value owns.
pub(crate) struct Buffer {
    ptr: NonNull<u8>,
    len: usize,
    cap: usize,
}

// SAFETY: a buffer is a `String` or a `&'static str`, and both are `Send`.
unsafe impl Send for Buffer {}
// SAFETY: as above, and nothing is written through a shared reference.
unsafe impl Sync for Buffer {}

impl Buffer {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self::from_static("")
    }

    #[inline]
    pub(crate) const fn from_static(text: &'static str) -> Self {
        Self {
            // SAFETY: a reference is never null.
            ptr: unsafe { NonNull::new_unchecked(text.as_ptr().cast_mut()) },
            len: text.len(),
            cap: 0,
        }
    }

    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        let Block(ptr, cap) = allocate(capacity);
        Self { ptr, len: 0, cap }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) const fn as_str(&self) -> &str {
        // SAFETY: `ptr[..len]` is initialised UTF-8 that lives as long as `self`.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.ptr.as_ptr(), self.len)) }
    }

    /// The text, if it is a static string that was never written to.
    pub(crate) fn as_static(&self) -> Option<&'static str> {
        // SAFETY: with no capacity, the text is a `&'static str`.
        (self.cap == 0).then(|| unsafe { &*ptr::from_ref(self.as_str()) })
    }

    #[inline]
    pub(crate) fn into_string(self) -> String {
        if self.cap == 0 {
            return self.as_str().into();
        }
        let this = ManuallyDrop::new(self);
        // SAFETY: these are the parts of an owned vector of UTF-8, and `this` is never dropped.
        unsafe { String::from_raw_parts(this.ptr.as_ptr(), this.len, this.cap) }
    }

    /// Makes room for `extra` more bytes and returns where they go.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, extra: usize) -> *mut u8 {
        // SAFETY: no more than this can be allocated, so the result is the same.
        unsafe { self.reserve_short(extra.min(isize::MAX as usize)) }
    }

    /// As `reserve`, with one instruction less.
    ///
    /// # Safety
    ///
    /// `len + extra` must not overflow, as it cannot for the length of anything in memory.
    #[inline(always)]
    pub(crate) unsafe fn reserve_short(&mut self, extra: usize) -> *mut u8 {
        // SAFETY: the caller's promise; then these are a buffer's parts, and the results replace
        // them; and `len` is within the allocation, or is zero.
        unsafe {
            if self.len.unchecked_add(extra) > self.cap {
                Block(self.ptr, self.cap) = grow(self.ptr, self.len, self.cap, extra);
            }
            self.ptr.as_ptr().add(self.len)
        }
    }

    /// The pointer, length and capacity.
    #[inline(always)]
    #[allow(dead_code, reason = "only the x86-64 kernel asks")]
    pub(crate) fn parts(&self) -> (NonNull<u8>, usize, usize) {
        (self.ptr, self.len, self.cap)
    }

    /// Replaces the parts, without freeing the old ones.
    ///
    /// # Safety
    ///
    /// They must be those of a buffer that is not used or dropped again.
    #[inline(always)]
    #[allow(dead_code, reason = "only the x86-64 kernel asks")]
    pub(crate) unsafe fn set_parts(&mut self, ptr: NonNull<u8>, len: usize, cap: usize) {
        (self.ptr, self.len, self.cap) = (ptr, len, cap);
    }

    /// How many more bytes fit without growing.
    #[inline(always)]
    pub(crate) fn room(&self) -> usize {
        self.cap.saturating_sub(self.len)
    }

    /// Takes `count` written bytes into the text.
    ///
    /// # Safety
    ///
    /// They must be reserved and initialised, and the text must be UTF-8 again before it is read.
    #[inline(always)]
    pub(crate) unsafe fn advance(&mut self, count: usize) {
        self.len += count;
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) {
        // SAFETY: the room is reserved, `text` is UTF-8, and it cannot overlap spare capacity.
        unsafe {
            ptr::copy_nonoverlapping(text.as_ptr(), self.reserve_short(text.len()), text.len())
        };
        self.len += text.len();
    }

    /// As `push_str`, for text that is usually short and whose length is not a constant.
    #[inline(always)]
    pub(crate) fn push_short(&mut self, text: &str) {
        let (from, len) = (text.as_ptr(), text.len());
        // SAFETY: both sides have `len` bytes, and each branch stays within them.
        unsafe {
            let to = self.reserve_short(len);
            match len {
                4..8 => drop(copy_ends::<u32>(from, to, len)),
                8..=16 => drop(copy_ends::<u64>(from, to, len)),
                17..=32 => drop(copy_ends::<u128>(from, to, len)),
                33..=64 => {
                    copy_ends::<u128>(from, to, 32);
                    copy_ends::<u128>(from.add(len - 32), to.add(len - 32), 32);
                }
                _ => to.copy_from_nonoverlapping(from, len),
            }
        }
        self.len += len;
    }

    #[inline]
    pub(crate) fn push(&mut self, character: char) {
        self.push_str(character.encode_utf8(&mut [0; 4]));
    }

    /// Keeps the first `len` bytes. Panics unless that is a character boundary.
    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        assert!(self.as_str().is_char_boundary(len));
        self.len = len;
    }

    /// The parser drops a line break that opens a `pre` and its like, so one that is content needs
    /// another before it.
    pub(crate) fn keep_newline(&mut self, start: usize) {
        if self.as_str()[start..].starts_with(['\n', '\r']) {
            self.replace_range(start..start, "\n");
        }
    }

    pub(crate) fn replace_range(&mut self, range: Range<usize>, text: &str) {
        self.edit(|string| string.replace_range(range, text));
    }

    /// Moves the text from `start` on into a buffer of its own.
    pub(crate) fn split_off(&mut self, start: usize) -> Self {
        let tail = Self::copy_of(&self.as_str()[start..]);
        self.len = start;
        tail
    }

    fn copy_of(text: &str) -> Self {
        let mut copy = Self::with_capacity(text.len());
        copy.push_str(text);
        copy
    }

    fn edit(&mut self, change: impl FnOnce(&mut String)) {
        let mut string = mem::take(self).into_string();
        change(&mut string);
        *self = string.into();
    }
}

/// Copies the first and the last `T` of `len` bytes, and returns them.
///
/// # Safety
///
/// Both sides must have `len` bytes, which is at least the size of `T`, a type of plain bytes.
#[inline(always)]
pub(crate) unsafe fn copy_ends<T: Copy>(from: *const u8, to: *mut u8, len: usize) -> (T, T) {
    // SAFETY: the caller's promise.
    unsafe {
        let last = len - size_of::<T>();
        let head = from.cast::<T>().read_unaligned();
        let tail = from.add(last).cast::<T>().read_unaligned();
        to.cast::<T>().write_unaligned(head);
        to.add(last).cast::<T>().write_unaligned(tail);
        (head, tail)
    }
}

/// An empty vector with room for `capacity` bytes, and for `SMALLEST` at least.
#[inline]
fn allocate(capacity: usize) -> Block {
    #[cfg(feature = "std")]
    if (1..=SMALL).contains(&capacity) {
        return pool::take(capacity);
    }
    fresh(capacity)
}

#[inline(never)]
extern "C" fn fresh(capacity: usize) -> Block {
    into_parts(Vec::with_capacity(capacity.max(SMALLEST)))
}

#[inline]
fn into_parts(bytes: Vec<u8>) -> Block {
    let mut bytes = ManuallyDrop::new(bytes);
    // SAFETY: a vector's pointer is never null.
    let ptr = unsafe { NonNull::new_unchecked(bytes.as_mut_ptr()) };
    Block(ptr, bytes.capacity())
}

/// A buffer's pointer and capacity, which are returned in registers.
#[repr(C)]
pub(crate) struct Block(pub NonNull<u8>, pub usize);

/// Returns the new pointer and capacity.
///
/// `extern "C"`, here and on the other functions that a template calls, tells it that nothing
/// unwinds, which shrinks it. So running out of address space aborts, as running out of memory does.
///
/// # Safety
///
/// The arguments must be the parts of a `Buffer`, which must then use the results instead.
#[cold]
#[inline(never)]
unsafe extern "C" fn grow(ptr: NonNull<u8>, len: usize, cap: usize, extra: usize) -> Block {
    // Growing by half keeps the old and the new block together under three times the text.
    // After one large piece, a little more room spares a copy for the markup that closes it.
    let wanted = len
        .saturating_add(extra)
        .saturating_add(extra / 16)
        .max(cap + cap / 2);
    if cap == 0 || wanted <= SMALL {
        let Block(new, new_cap) = allocate(wanted);
        // SAFETY: the new block is distinct and holds at least `len` bytes; the caller gives up
        // the old one.
        unsafe {
            ptr::copy_nonoverlapping(ptr.as_ptr(), new.as_ptr(), len);
            if cap != 0 {
                release(ptr, cap);
            }
        }
        return Block(new, new_cap);
    }
    // SAFETY: these are a vector's parts, which the caller gives up.
    let mut bytes = unsafe { Vec::from_raw_parts(ptr.as_ptr(), len, cap) };
    bytes.reserve_exact(wanted - len);
    into_parts(bytes)
}

/// # Safety
///
/// The arguments must be the pointer and capacity of a `Vec<u8>` that has some capacity and is not
/// used again.
#[inline(never)]
unsafe extern "C" fn release(ptr: NonNull<u8>, cap: usize) {
    // SAFETY: the caller's promise.
    unsafe {
        #[cfg(feature = "std")]
        return pool::give(ptr, cap);
        #[cfg(not(feature = "std"))]
        free(ptr, cap);
    }
}

/// # Safety
///
/// As for `release`.
#[inline]
unsafe fn free(ptr: NonNull<u8>, cap: usize) {
    // SAFETY: the caller's promise.
    drop(unsafe { Vec::from_raw_parts(ptr.as_ptr(), 0, cap) });
}

impl Drop for Buffer {
    #[inline(always)]
    fn drop(&mut self) {
        if self.cap != 0 {
            // SAFETY: with a capacity the block is owned, and this is its last use.
            unsafe { release(self.ptr, self.cap) }
        }
    }
}

impl Default for Buffer {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        match self.as_static() {
            Some(text) => Self::from_static(text),
            None => Self::copy_of(self.as_str()),
        }
    }
}

impl From<String> for Buffer {
    fn from(text: String) -> Self {
        let len = text.len();
        // A string with no capacity is empty, and its dangling pointer is a valid `""`.
        let Block(ptr, cap) = into_parts(text.into_bytes());
        Self { ptr, len, cap }
    }
}

impl fmt::Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
