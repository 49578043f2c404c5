//! Integers, written without `core::fmt`.
//!
//! `itoa` formats into a buffer of its own, and copying out of that cost more than the digits did.

use super::Buffer;

/// For each number under 1000: its digits from the lowest byte on, and their count in the highest.
static SMALL: [u32; 1000] = {
    let mut table = [0; 1000];
    let mut number = 0;
    while number < 1000 {
        let count = 1 + (number >= 10) as u32 + (number >= 100) as u32;
        let digits = (eight_digits(number) | ZEROS) >> (64 - 8 * count);
        table[number as usize] = digits as u32 | count << 24;
        number += 1;
    }
    table
};

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const TEN_TO_THE_8: u64 = 100_000_000;

/// The room that any integer is written in: the longest has 20 characters.
const WIDEST: usize = 24;

/// Room that is also taken after a number, so that short markup there needs no check of its own.
const AFTER: usize = 16;

/// The decimal digits of a number under 10⁸, one in each byte, the leading one in the lowest.
/// Each step halves every group of digits at once, dividing by multiplication.
#[inline(always)]
const fn eight_digits(number: u64) -> u64 {
    let high = number as u32 / 10_000;
    let fours = high as u64 | ((number as u32 - high * 10_000) as u64) << 32;
    let high = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = high | (fours - high * 100) << 16;
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    high | (twos - high * 10) << 8
}

impl Buffer {
    #[inline(always)]
    pub(crate) fn push_u64(&mut self, number: u64) {
        self.push_integer("", number, false);
    }

    #[inline(always)]
    pub(crate) fn push_i64(&mut self, number: i64) {
        self.push_integer("", number as u64, true);
    }

    /// Writes markup and then a number, given as its bits, with one check of the capacity.
    #[inline(always)]
    pub(crate) fn push_integer(&mut self, before: &str, bits: u64, is_signed: bool) {
        // SAFETY: the room is reserved, and each writer counts only the ASCII that it wrote.
        unsafe {
            let to = self.reserve_short(before.len() + WIDEST + AFTER);
            to.copy_from_nonoverlapping(before.as_ptr(), before.len());
            let to = to.add(before.len());
            let count = if bits < 1000 {
                write_small(to, bits)
            } else if is_signed {
                write_signed(to, bits as i64)
            } else {
                write_unsigned(to, bits)
            };
            self.len += before.len() + count;
            core::hint::assert_unchecked(self.len.unchecked_add(AFTER) <= self.cap);
        }
    }

    /// Writes `scaled` over 10⁸, with no zeros at the end of its decimals.
    #[inline(always)]
    pub(super) fn push_decimal(&mut self, is_negative: bool, scaled: u64) {
        let decimals = eight_digits(scaled % TEN_TO_THE_8);
        let places = 8 - decimals.leading_zeros() as usize / 8;
        // SAFETY: a sign, the 20 bytes that digits may touch, a point and eight decimals fit, and
        // only ASCII that was written is counted.
        unsafe {
            let to = self.reserve_short(WIDEST + 8);
            to.write(b'-');
            let mut count = usize::from(is_negative);
            count += write_digits(to.add(count), scaled / TEN_TO_THE_8);
            to.add(count).write(b'.');
            let decimals = (decimals | ZEROS).to_le();
            to.add(count + 1).cast::<u64>().write_unaligned(decimals);
            self.len += count + usize::from(places > 0) + places;
        }
    }
}

/// # Safety
///
/// `to` must have room for `WIDEST` bytes.
#[inline(never)]
unsafe extern "C" fn write_unsigned(to: *mut u8, number: u64) -> usize {
    // SAFETY: the caller's promise.
    unsafe { write_digits(to, number) }
}

/// # Safety
///
/// `to` must have room for `WIDEST` bytes.
#[inline(never)]
unsafe extern "C" fn write_signed(to: *mut u8, number: i64) -> usize {
    let sign = usize::from(number < 0);
    // SAFETY: a sign and 20 bytes fit. Without a sign, the first digit replaces it.
    unsafe {
        to.write(b'-');
        sign + write_digits(to.add(sign), number.unsigned_abs())
    }
}

/// # Safety
///
/// `to` must have room for four bytes.
#[inline(always)]
unsafe fn write_small(to: *mut u8, number: u64) -> usize {
    let entry = SMALL[number as usize];
    // SAFETY: the caller's promise.
    unsafe { to.cast::<u32>().write_unaligned(entry.to_le()) };
    (entry >> 24) as usize
}

/// # Safety
///
/// `to` must have room for 20 bytes.
#[inline(always)]
unsafe fn write_digits(to: *mut u8, number: u64) -> usize {
    // SAFETY: the last group of eight starts at most 12 bytes in.
    let store =
        |at: usize, text: u64| unsafe { to.add(at).cast::<u64>().write_unaligned(text.to_le()) };
    let leading = |group: u64| {
        let digits = eight_digits(group);
        let zeros = digits.trailing_zeros() / 8 % 8;
        store(0, (digits | ZEROS) >> (8 * zeros));
        8 - zeros as usize
    };
    if number < 1000 {
        // SAFETY: the caller's promise.
        return unsafe { write_small(to, number) };
    }
    if number < 1_000_000 {
        let (high, low) = (number as u32 / 1000, SMALL[number as usize % 1000]);
        // SAFETY: as above.
        let at = unsafe { write_small(to, high.into()) };
        store(at, u64::from(low << (24 - 8 * (low >> 24))) | ZEROS);
        return at + 3;
    }
    if number < TEN_TO_THE_8 {
        return leading(number);
    }
    let (high, low) = (number / TEN_TO_THE_8, number % TEN_TO_THE_8);
    let at = if high < TEN_TO_THE_8 {
        leading(high)
    } else {
        let at = leading(high / TEN_TO_THE_8);
        store(at, eight_digits(high % TEN_TO_THE_8) | ZEROS);
        at + 8
    };
    store(at, eight_digits(low) | ZEROS);
    at + 8
}
