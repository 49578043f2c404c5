//! The x86-64 kernel, which escapes while it copies and never reads outside its input.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::hint::cold_path;
use core::mem::{self, ManuallyDrop};
use core::ptr::NonNull;
use core::slice;
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::spelling;
use crate::buffer::{Block, Buffer, copy_ends};

const BLOCK: usize = 32;

/// Appends a string, escaped, to a buffer. It takes both in parts, so that a template can keep them
/// in registers: the buffer's pointer, length and capacity, then the string's pointer and length.
/// The buffer must use the new length and the returned block from then on.
type Kernel = unsafe extern "C" fn(NonNull<u8>, &mut usize, usize, *const u8, usize) -> Block;

/// For text and for attributes. Each is always a `Kernel` that this processor can run.
static KERNELS: [AtomicPtr<()>; 2] = [
    AtomicPtr::new(choose::<false> as Kernel as *mut ()),
    AtomicPtr::new(choose::<true> as Kernel as *mut ()),
];

#[inline(always)]
pub(super) fn escape<const CR: bool>(out: &mut Buffer, text: &str) {
    let kernel = KERNELS[usize::from(CR)].load(Relaxed);
    // SAFETY: see `KERNELS`.
    unsafe { run(mem::transmute::<*mut (), Kernel>(kernel), out, text) }
}

/// # Safety
///
/// The processor must be able to run `kernel`.
#[inline(always)]
unsafe fn run(kernel: Kernel, out: &mut Buffer, text: &str) {
    let (ptr, mut len, cap) = out.parts();
    // SAFETY: it gets the parts that it asks for, and its results replace the buffer's.
    unsafe {
        let Block(ptr, cap) = kernel(ptr, &mut len, cap, text.as_ptr(), text.len());
        out.set_parts(ptr, len, cap);
    }
}

/// Defines a `Kernel` by what it does with the buffer and the string. Its safety rules are that
/// type's, and the processor must have the features that it enables.
macro_rules! kernel {
    ($(#[$attribute:meta])* fn $name:ident($out:ident, $text:ident) $body:block) => {
        $(#[$attribute])*
        #[inline(never)]
        unsafe extern "C" fn $name<const CR: bool>(
            ptr: NonNull<u8>,
            len: &mut usize,
            cap: usize,
            from: *const u8,
            count: usize,
        ) -> Block {
            let mut buffer = ManuallyDrop::new(Buffer::new());
            // SAFETY: the caller's promise.
            let $text = unsafe {
                buffer.set_parts(ptr, *len, cap);
                str::from_utf8_unchecked(slice::from_raw_parts(from, count))
            };
            let $out = &mut *buffer;
            $body
            let (ptr, new_len, cap) = buffer.parts();
            *len = new_len;
            Block(ptr, cap)
        }
    };
}

kernel! {
    /// Serves the first call, and picks the kernel for the rest.
    fn choose(out, text) {
        #[cfg(feature = "std")]
        let has_avx2 = std::is_x86_feature_detected!("avx2");
        #[cfg(not(feature = "std"))]
        let has_avx2 = cfg!(target_feature = "avx2");

        let kernel: Kernel = if has_avx2 { with_avx2::<CR> } else { without_avx2::<CR> };
        KERNELS[usize::from(CR)].store(kernel as *mut (), Relaxed);
        escape::<CR>(out, text);
    }
}

kernel! {
    fn without_avx2(out, text) {
        if text.len() <= BLOCK {
            out.push_spelled(spelling(CR), text);
        } else {
            super::portable::escape::<CR>(out, text);
        }
    }
}

/// Most values are short and have nothing to escape: those take a few loads, stores and one test.
///
/// # Safety
///
/// As for any `Kernel`, and the processor must have AVX2.
#[target_feature(enable = "avx2")]
unsafe extern "C" fn with_avx2<const CR: bool>(
    ptr: NonNull<u8>,
    len: &mut usize,
    cap: usize,
    from: *const u8,
    count: usize,
) -> Block {
    let end = *len + count;
    // SAFETY: the caller's promise, and the copy is made only if there is room for it.
    unsafe {
        if count >= BLOCK {
            return with_blocks::<CR>(ptr, len, cap, from, count);
        }
        if end <= cap
            && copy_short(from, ptr.as_ptr().add(*len), count, |bytes| {
                specials_16::<CR>(bytes)
            })
        {
            *len = end;
            return Block(ptr, cap);
        }
        by_bytes::<CR>(ptr, len, cap, from, count)
    }
}

/// The same for a string of one block or more. Up to four blocks count as short.
///
/// # Safety
///
/// As for `with_avx2`.
#[inline(never)]
#[target_feature(enable = "avx2")]
unsafe extern "C" fn with_blocks<const CR: bool>(
    ptr: NonNull<u8>,
    len: &mut usize,
    cap: usize,
    from: *const u8,
    count: usize,
) -> Block {
    let end = *len + count;
    // SAFETY: as in `with_avx2`, and each block lies within the string.
    unsafe {
        if count <= 4 * BLOCK && end <= cap {
            let to = ptr.as_ptr().add(*len);
            let last = count - BLOCK;
            let specials = [0, last.min(BLOCK), last.saturating_sub(BLOCK), last].map(|at| {
                let block = _mm256_loadu_si256(from.add(at).cast());
                _mm256_storeu_si256(to.add(at).cast(), block);
                specials_32::<CR>(block)
            });
            if specials.into_iter().fold(0, |all, one| all | one) == 0 {
                *len = end;
                return Block(ptr, cap);
            }
        }
        by_blocks::<CR>(ptr, len, cap, from, count)
    }
}

kernel! {
    fn by_bytes(out, text) {
        out.push_spelled(spelling(CR), text);
    }
}

kernel! {
    /// For a string of at least one block.
    #[target_feature(enable = "avx2")]
    fn by_blocks(out, text) {
        // Room is taken as the text needs it, not for the worst case of six times its length.
        out.reserve(text.len());
        let rest = escape_blocks::<CR>(out, text.as_bytes());
        escape_tail::<CR>(out, rest);
    }
}

/// Escapes whole blocks while another lies beyond them, and returns the rest. A block may end inside
/// a character, so the rest must be written before the buffer is read.
#[inline]
#[target_feature(enable = "avx2")]
fn escape_blocks<'a, const CR: bool>(out: &mut Buffer, mut text: &'a [u8]) -> &'a [u8] {
    while text.len() >= 2 * BLOCK {
        // SAFETY: loads start within this block or at its end, so they end within the next. Stores
        // start within its escaped form or at the end of that, so one more block of room covers them.
        unsafe {
            let from = text.as_ptr();
            let block = _mm256_loadu_si256(from.cast());
            let mut specials = specials_32::<CR>(block);
            let start = room_for(out, 7 * BLOCK, || 2 * BLOCK + growth(specials.into()));
            _mm256_storeu_si256(start.cast(), block);
            let mut to = start;
            while specials != 0 {
                let at = specials.trailing_zeros() as usize;
                specials &= specials - 1;
                to = to.add(spelling(CR).write(*from.add(at), to.add(at)) - 1);
                let after = _mm256_loadu_si256(from.add(at + 1).cast());
                _mm256_storeu_si256(to.add(at + 1).cast(), after);
            }
            out.advance(to.offset_from_unsigned(start) + BLOCK);
        }
        text = &text[BLOCK..];
    }
    text
}

/// Escapes at least one block and less than two.
#[inline]
#[target_feature(enable = "avx2")]
fn escape_tail<const CR: bool>(out: &mut Buffer, text: &[u8]) {
    let (from, len) = (text.as_ptr(), text.len());
    assert!((BLOCK..2 * BLOCK).contains(&len));
    // SAFETY: both blocks and every run lie within the text, and the room covers its escaped form
    // and the spare bytes of a last reference.
    unsafe {
        let head = specials_32::<CR>(_mm256_loadu_si256(from.cast()));
        let tail = specials_32::<CR>(_mm256_loadu_si256(from.add(len - BLOCK).cast()));
        let mut specials = u64::from(head) | u64::from(tail) << (len - BLOCK);
        let to = room_for(out, 12 * BLOCK + 8, || len + growth(specials) + 8);
        let (mut read, mut written) = (0, 0);
        while specials != 0 {
            let at = specials.trailing_zeros() as usize;
            specials &= specials - 1;
            copy_run(from.add(read), to.add(written), at - read);
            written += at - read;
            written += spelling(CR).write(*from.add(at), to.add(written));
            read = at + 1;
        }
        copy_run(from.add(read), to.add(written), len - read);
        out.advance(written + len - read);
    }
}

/// Makes room for `exact()` bytes, which is not worked out if there is room for `most`.
#[inline(always)]
fn room_for(out: &mut Buffer, most: usize, exact: impl FnOnce() -> usize) -> *mut u8 {
    let (ptr, len, cap) = out.parts();
    if len + most <= cap {
        return ptr.as_ptr().wrapping_add(len);
    }
    cold_path();
    out.reserve(exact())
}

/// The most bytes that these specials add.
#[inline(always)]
fn growth(specials: u64) -> usize {
    5 * specials.count_ones() as usize
}

/// # Safety
///
/// `from` must be readable and `to` writable for `len` bytes, and `len` at most 64.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn copy_run(from: *const u8, to: *mut u8, len: usize) {
    // SAFETY: each move stays within `len` bytes.
    unsafe {
        if len > BLOCK {
            copy_ends::<__m256i>(from, to, len);
        } else {
            copy_short(from, to, len, |_| _mm_setzero_si128());
        }
    }
}

/// Copies `len` bytes by overlapping moves, and returns whether `flag` marked none of them. It is
/// shown those bytes alone, in any order and some more than once.
///
/// # Safety
///
/// `from` must be readable and `to` writable for `len` bytes, and `len` at most 32.
#[inline(always)]
unsafe fn copy_short(
    from: *const u8,
    to: *mut u8,
    len: usize,
    flag: impl Fn(__m128i) -> __m128i,
) -> bool {
    // SAFETY: each branch stays within `len` bytes.
    unsafe {
        let flags = if (4..=16).contains(&len) {
            // Four moves cover all these lengths, so no branch has to guess among them.
            let step = len / 8 * 4;
            let (first, last) = copy_ends::<i32>(from, to, len);
            let [second, third] = [step, len - 4 - step].map(|at| {
                let word = from.add(at).cast::<i32>().read_unaligned();
                to.add(at).cast::<i32>().write_unaligned(word);
                word
            });
            flag(_mm_set_epi32(last, third, second, first))
        } else if len > 16 {
            let (head, tail) = copy_ends::<__m128i>(from, to, len);
            _mm_or_si128(flag(head), flag(tail))
        } else if len > 0 {
            let (first, last) = copy_ends::<u8>(from, to, len);
            let middle = *from.add(len / 2);
            to.add(len / 2).write(middle);
            let word = i32::from_le_bytes([first, middle, last, last]);
            flag(_mm_set1_epi32(word))
        } else {
            return true;
        };
        _mm_movemask_epi8(flags) == 0
    }
}

/// The special byte with each low nibble; a filler has another nibble than its place. Bytes over
/// 127 select zero, which they cannot equal.
#[inline]
#[target_feature(enable = "avx2")]
fn specials_by_nibble<const CR: bool>() -> __m128i {
    let cr = if CR { 0x0d } else { 0 };
    _mm_setr_epi8(
        1, 0, 0x22, 0, 0, 0, 0x26, 0x27, 0, 0, 0, 0, 0x3c, cr, 0x3e, 0,
    )
}

/// All ones for each special byte.
#[inline]
#[target_feature(enable = "avx2")]
fn specials_16<const CR: bool>(bytes: __m128i) -> __m128i {
    _mm_cmpeq_epi8(_mm_shuffle_epi8(specials_by_nibble::<CR>(), bytes), bytes)
}

/// One bit for each special byte.
#[inline]
#[target_feature(enable = "avx2")]
fn specials_32<const CR: bool>(bytes: __m256i) -> u32 {
    let expected = _mm256_shuffle_epi8(
        _mm256_broadcastsi128_si256(specials_by_nibble::<CR>()),
        bytes,
    );
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(expected, bytes)) as u32
}

/// Writes `text` and returns true if it is short and holds only letters, digits, `-`, `.` and `_`.
#[inline(always)]
pub(super) fn push_if_word(out: &mut Buffer, text: &str) -> bool {
    let (ptr, len, cap) = out.parts();
    if text.len() > BLOCK || len + text.len() > cap {
        return false;
    }
    // SAFETY: SSE2 is enabled for this target, the text is short, and there is room for it.
    unsafe {
        let each = |byte: u8| _mm_set1_epi8(byte as i8);
        // Moves the range to the start of the signed numbers, where one comparison finds it.
        let is_outside = |bytes, first: u8, last: u8| {
            let moved = _mm_add_epi8(bytes, each(0x80 - first));
            _mm_cmpgt_epi8(moved, each(0x80 + (last - first)))
        };
        let is_other = |bytes| {
            let no_letter = is_outside(_mm_or_si128(bytes, each(0x20)), b'a', b'z');
            let neither = _mm_and_si128(no_letter, is_outside(bytes, b'-', b'9'));
            let other = _mm_andnot_si128(_mm_cmpeq_epi8(bytes, each(b'_')), neither);
            _mm_or_si128(other, _mm_cmpeq_epi8(bytes, each(b'/')))
        };
        let is_word = copy_short(text.as_ptr(), ptr.as_ptr().add(len), text.len(), is_other);
        if is_word {
            out.advance(text.len());
        }
        is_word
    }
}

#[cfg(test)]
pub(super) fn escape_without_avx2<const CR: bool>(out: &mut Buffer, text: &str) {
    // SAFETY: any processor can run it.
    unsafe { run(without_avx2::<CR>, out, text) }
}
