//! The x86-64 kernel, which escapes while it copies and never reads outside its input.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;
use core::slice;

use super::ESCAPED;
use crate::buffer::{Block, Buffer, copy_ends};

const BLOCK: usize = 32;

/// Writes `text` escaped. The call does not borrow the buffer, so a template keeps it in registers.
#[inline(always)]
pub(super) fn escape(out: &mut Buffer, text: &str) {
    let (ptr, mut len, cap) = out.parts();
    // SAFETY: these are the buffer's parts and a string's, and the results replace the former.
    unsafe {
        let Block(ptr, cap) = escape_parts(ptr, &mut len, cap, text.as_ptr(), text.len());
        out.set_parts(ptr, len, cap);
    }
}

/// Most values are short and have nothing to escape: those take two loads, a test and two stores.
///
/// # Safety
///
/// As for `escape_apart`.
#[inline(never)]
unsafe extern "C" fn escape_parts(
    ptr: NonNull<u8>,
    len: &mut usize,
    cap: usize,
    text: *const u8,
    text_len: usize,
) -> Block {
    let end = *len + text_len;
    // SAFETY: the caller's promise, and the copy is made only if there is room for it.
    unsafe {
        if end <= cap && copy_if_plain(text, ptr.as_ptr().add(*len), text_len) {
            *len = end;
            return Block(ptr, cap);
        }
        escape_apart(ptr, len, cap, text, text_len)
    }
}

/// Returns whether the text was short, had no special byte, and so is copied.
///
/// # Safety
///
/// `from` must be readable and `to` writable for `len` bytes.
#[inline(always)]
unsafe fn copy_if_plain(from: *const u8, to: *mut u8, len: usize) -> bool {
    // SAFETY: every piece lies within `len` bytes.
    unsafe {
        if len <= BLOCK {
            return copy_short(from, to, len) == 0;
        }
        let is_plain = |at: usize| copy_short(from.add(at), to.add(at), BLOCK) == 0;
        len <= 2 * BLOCK && is_plain(0) && is_plain(len - BLOCK)
    }
}

/// Copies `len` bytes by overlapping moves. The result is nonzero if any of them is special.
///
/// # Safety
///
/// `from` must be readable and `to` writable for `len` bytes, and `len` at most 32.
#[inline(always)]
unsafe fn copy_short(from: *const u8, to: *mut u8, len: usize) -> i32 {
    // SAFETY: each branch stays within `len` bytes.
    unsafe {
        let bytes = if len >= 8 {
            if len > 16 {
                let (head, tail) = copy_ends::<__m128i>(from, to, len);
                return specials_16(head) | specials_16(tail);
            }
            let (head, tail) = copy_ends::<i64>(from, to, len);
            _mm_set_epi64x(tail, head)
        } else if len >= 4 {
            let (head, tail) = copy_ends::<i32>(from, to, len);
            _mm_set_epi32(0, 0, tail, head)
        } else if len >= 2 {
            let (head, tail) = copy_ends::<u16>(from, to, len);
            _mm_cvtsi32_si128(i32::from(head) | i32::from(tail) << 16)
        } else if len == 1 {
            _mm_cvtsi32_si128(i32::from(copy_ends::<u8>(from, to, len).0))
        } else {
            return 0;
        };
        specials_16(bytes)
    }
}

/// One bit for each special byte among `len`, which is under 32.
///
/// # Safety
///
/// `from` must be readable for `len` bytes.
#[inline(always)]
unsafe fn scan_short(from: *const u8, len: usize) -> u32 {
    // SAFETY: each branch reads within `len` bytes.
    unsafe {
        let scan = |width: usize, load: &dyn Fn(*const u8) -> __m128i| {
            let tail = specials_16(load(from.add(len - width))) as u32;
            specials_16(load(from)) as u32 | tail << (len - width)
        };
        match len {
            16.. => scan(16, &|at| _mm_loadu_si128(at.cast())),
            8.. => scan(8, &|at| _mm_loadu_si64(at)),
            4.. => scan(4, &|at| _mm_loadu_si32(at)),
            2.. => scan(2, &|at| _mm_loadu_si16(at)),
            1 => scan(1, &|at| _mm_cvtsi32_si128((*at).into())),
            0 => 0,
        }
    }
}

/// One bit for each special byte. `&` and `'` differ in one bit, and so do `<` and `>`.
#[inline(always)]
fn specials_16(bytes: __m128i) -> i32 {
    // SAFETY: SSE2 is enabled for this target.
    unsafe {
        let is = |mask: u8, byte: u8| {
            let bytes = _mm_or_si128(bytes, _mm_set1_epi8(mask as i8));
            _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8))
        };
        _mm_movemask_epi8(_mm_or_si128(
            _mm_or_si128(is(1, b'\''), is(2, b'>')),
            is(0, b'"'),
        ))
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn specials_32(bytes: __m256i) -> u32 {
    // The special byte with each low nibble; a filler has another nibble than its place. Bytes
    // over 127 select zero, which they cannot equal.
    let by_nibble = _mm_setr_epi8(
        1, 0, 0x22, 0, 0, 0, 0x26, 0x27, 0, 0, 0, 0, 0x3c, 0, 0x3e, 0,
    );
    let expected = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(by_nibble), bytes);
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(expected, bytes)) as u32
}

/// Takes the buffer in parts. Moved as a whole, it would be loaded wider than it was just stored,
/// which stalls.
///
/// # Safety
///
/// The arguments must be the parts of a `Buffer`, which must then use the results, and of a `&str`.
#[inline(never)]
unsafe extern "C" fn escape_apart(
    ptr: NonNull<u8>,
    len: &mut usize,
    cap: usize,
    text: *const u8,
    text_len: usize,
) -> Block {
    let mut out = ManuallyDrop::new(Buffer::new());
    // SAFETY: the caller's promise.
    unsafe {
        out.set_parts(ptr, *len, cap);
        escape_any(
            &mut out,
            str::from_utf8_unchecked(slice::from_raw_parts(text, text_len)),
        );
    }
    let (ptr, new_len, cap) = out.parts();
    *len = new_len;
    Block(ptr, cap)
}

#[inline]
fn escape_any(out: &mut Buffer, text: &str) {
    #[cfg(feature = "std")]
    let supported = std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    let supported = cfg!(target_feature = "avx2");

    if text.len() <= BLOCK {
        out.push_spelled(&ESCAPED, text);
    } else if supported {
        // SAFETY: the processor has AVX2.
        unsafe { escape_avx2(out, text) }
    } else {
        super::portable::escape(out, text);
    }
}

#[target_feature(enable = "avx2")]
fn escape_avx2(out: &mut Buffer, text: &str) {
    let mut rest = text;
    while rest.len() >= 2 * BLOCK {
        // Room is taken as the text needs it, not for the worst case of six times its length.
        let to = out.reserve(rest.len() + 2 * BLOCK);
        // SAFETY: `to` is the start of `out.room()` spare bytes.
        let (read, written) = unsafe { escape_blocks(rest.as_bytes(), to, out.room()) };
        // A block may end inside a character, whose first bytes were copied as they are.
        let whole = rest.floor_char_boundary(read);
        // SAFETY: that many bytes are the escaped form of `rest[..whole]`.
        unsafe { out.advance(written - (read - whole)) };
        rest = &rest[whole..];
        if read == 0 {
            out.reserve(rest.len() + 8 * BLOCK);
        }
    }
    escape_tail(out, rest);
}

/// Escapes whole blocks while a block of input lies beyond them and the room lasts. Returns the
/// bytes read and written. With room for seven blocks it reads at least one.
///
/// # Safety
///
/// `to` must be writable for `room` bytes.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn escape_blocks(text: &[u8], to: *mut u8, room: usize) -> (usize, usize) {
    let (mut read, mut written) = (0, 0);
    while read + 2 * BLOCK <= text.len() {
        // SAFETY: loads start within this block, so they end within the next. Stores start within
        // the block's escaped form, so the check of the room covers them.
        unsafe {
            let from = text.as_ptr().add(read);
            let block = _mm256_loadu_si256(from.cast());
            let mut specials = specials_32(block);
            if written + 7 * BLOCK > room
                && written + 2 * BLOCK + 5 * specials.count_ones() as usize > room
            {
                break;
            }
            _mm256_storeu_si256(to.add(written).cast(), block);
            while specials != 0 {
                let at = specials.trailing_zeros() as usize;
                specials &= specials - 1;
                written += ESCAPED.write(*from.add(at), to.add(written + at)) - 1;
                let after = _mm256_loadu_si256(from.add(at + 1).cast());
                _mm256_storeu_si256(to.add(written + at + 1).cast(), after);
            }
        }
        read += BLOCK;
        written += BLOCK;
    }
    (read, written)
}

/// Escapes fewer than 64 bytes.
#[inline]
#[target_feature(enable = "avx2")]
fn escape_tail(out: &mut Buffer, text: &str) {
    let (from, len) = (text.as_ptr(), text.len());
    assert!(len < 2 * BLOCK);
    let mut specials = if len >= BLOCK {
        // SAFETY: the first and the last block are within the text.
        let [head, tail] = [0, len - BLOCK].map(|at| unsafe { from.add(at) });
        // SAFETY: as above.
        let [head, tail] = unsafe {
            [
                _mm256_loadu_si256(head.cast()),
                _mm256_loadu_si256(tail.cast()),
            ]
        };
        u64::from(specials_32(head)) | u64::from(specials_32(tail)) << (len - BLOCK)
    } else {
        // SAFETY: the text has `len` bytes.
        u64::from(unsafe { scan_short(from, len) })
    };

    let to = out.reserve(len + 5 * specials.count_ones() as usize + 8);
    let (mut read, mut written) = (0, 0);
    // SAFETY: every run lies within the text, and the room covers its escaped form and the spare
    // bytes of a last reference.
    unsafe {
        loop {
            let at = (specials.trailing_zeros() as usize).min(len);
            copy_run(from.add(read), to.add(written), at - read);
            written += at - read;
            if specials == 0 {
                break;
            }
            specials &= specials - 1;
            written += ESCAPED.write(*from.add(at), to.add(written));
            read = at + 1;
        }
        out.advance(written);
    }
}

/// # Safety
///
/// `from` must be readable and `to` writable for `len` bytes, and `len` at most 64.
#[inline(always)]
unsafe fn copy_run(from: *const u8, to: *mut u8, len: usize) {
    // SAFETY: each move stays within `len` bytes.
    unsafe {
        if len > BLOCK {
            to.copy_from_nonoverlapping(from, BLOCK);
            to.add(len - BLOCK)
                .copy_from_nonoverlapping(from.add(len - BLOCK), BLOCK);
        } else {
            copy_short(from, to, len);
        }
    }
}
