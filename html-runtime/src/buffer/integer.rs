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

/// For each number under 1000: three digits, with leading zeros.
static PADDED: [u32; 1000] = {
    let mut table = [0; 1000];
    let mut number = 0;
    while number < 1000 {
        table[number as usize] = ((eight_digits(number) | ZEROS) >> 40) as u32;
        number += 1;
    }
    table
};

const MILLION: u64 = 1_000_000;
const BILLION: u64 = 1_000_000_000;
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
        // SAFETY: a sign, the 21 bytes that digits may touch, a point and eight decimals fit, and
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
    // SAFETY: a sign and 21 bytes fit. Without a sign, the first digit replaces it.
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

/// Splits a number into groups of three digits, the leading one first.
///
/// It holds the number's share of a power of 1000 as a binary fraction, rounded up, so that each
/// multiplication by 1000 carries out one group. Up to 10⁹, the rounding never reaches a digit.
struct Groups(u64);

impl Groups {
    /// `number` must be under `bound`.
    #[inline(always)]
    fn of(number: u64, bound: u64) -> Self {
        Self(number * (u64::MAX / bound + 1))
    }

    #[inline(always)]
    fn next(&mut self) -> u64 {
        let product = u128::from(self.0) * 1000;
        self.0 = product as u64;
        (product >> 64) as u64
    }

    /// # Safety
    ///
    /// `to` must have room for one byte more than the digits of `count` groups.
    #[inline(always)]
    unsafe fn write(mut self, to: *mut u8, count: usize) -> usize {
        for group in 0..count {
            let digits = PADDED[self.next() as usize].to_le();
            // SAFETY: the caller's promise.
            unsafe { to.add(3 * group).cast::<u32>().write_unaligned(digits) };
        }
        3 * count
    }
}

/// # Safety
///
/// `to` must have room for 21 bytes.
#[inline(always)]
unsafe fn write_digits(to: *mut u8, number: u64) -> usize {
    // SAFETY: a number has at most 20 digits, and each store ends at most one byte after them, or
    // within the first four.
    unsafe {
        if number < BILLION {
            return write_leading(to, number);
        }
        let (high, low) = (number / BILLION, number % BILLION);
        let at = if high < BILLION {
            write_leading(to, high)
        } else {
            let at = write_small(to, high / BILLION);
            at + Groups::of(high % BILLION, BILLION).write(to.add(at), 3)
        };
        at + Groups::of(low, BILLION).write(to.add(at), 3)
    }
}

/// # Safety
///
/// `to` must have room for ten bytes, and the number must be under 10⁹.
#[inline(always)]
unsafe fn write_leading(to: *mut u8, number: u64) -> usize {
    // SAFETY: the caller's promise.
    unsafe {
        if number < 1000 {
            write_small(to, number)
        } else if number < MILLION {
            let mut groups = Groups::of(number, MILLION);
            let at = write_small(to, groups.next());
            at + groups.write(to.add(at), 1)
        } else {
            let mut groups = Groups::of(number, BILLION);
            let at = write_small(to, groups.next());
            at + groups.write(to.add(at), 2)
        }
    }
}
