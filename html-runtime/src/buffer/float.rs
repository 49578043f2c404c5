//! Floats, written as `Display` writes them but without `core::fmt`.

use core::fmt::{Display, Write};

use super::Buffer;

/// A type whose values all convert to `f64` exactly.
pub(crate) trait Float: zmij::Float + Display + Into<f64> {
    /// Under this, a number with eight decimals has so few digits that no other such number is
    /// the same float.
    const FEW_DIGITS: f64;
}

impl Float for f32 {
    const FEW_DIGITS: f64 = 0.0;
}

impl Float for f64 {
    const FEW_DIGITS: f64 = 1e7;
}

impl Buffer {
    #[inline(never)]
    pub(crate) fn push_float<F: Float>(&mut self, number: F) {
        let wide: f64 = number.into();
        // Prices and measures have few digits. If these give the number back, they are its shortest.
        if wide.abs() < F::FEW_DIGITS {
            let scaled = (wide.abs() * 1e8 + 0.5) as i64;
            if scaled as f64 / 1e8 == wide.abs() {
                return self.push_decimal(wide.is_sign_negative(), scaled as u64);
            }
        }
        self.push_shortest(number);
    }

    #[inline(never)]
    fn push_shortest<F: Float>(&mut self, number: F) {
        let mut digits = zmij::Buffer::new();
        let text = digits.format(number);
        let text = text.strip_suffix(".0").unwrap_or(text);
        // An exponent has at most a sign and three digits.
        if text.bytes().rev().take(5).any(|byte| byte == b'e') || may_be_tie(number.into(), text) {
            write!(self, "{number}").expect("neither a float nor a buffer fails");
        } else {
            self.push_short(text);
        }
    }

    /// `number` as text, in a recycled block.
    pub(crate) fn of_float(number: impl Float) -> Self {
        let mut text = Self::new();
        text.push_float(number);
        text
    }
}

/// Whether `number` is exactly half way between `shortest` and its neighbour, where zmij rounds to
/// even and `Display` up. It then has one decimal more, and as many decimals as binary places.
fn may_be_tie(number: f64, shortest: &str) -> bool {
    let bits = number.abs().to_bits();
    let lowest_bit = (bits | 1 << 52).trailing_zeros() as usize;
    let binary_places = 1075_usize.saturating_sub((bits >> 52) as usize + lowest_bit);
    let point = shortest.len().checked_sub(binary_places);
    point.and_then(|at| shortest.as_bytes().get(at)) == Some(&b'.')
}
