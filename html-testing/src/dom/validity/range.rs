//! `min`, `max` and `step` of numbers, dates and times.

use crate::dom::forms;
use crate::dom::tree::NodeRef;

/// `None` if there is a value and no limit. Chromium takes an empty field to be in range.
pub(super) fn is_within_limits(input: NodeRef<'_>, value: &str) -> Option<bool> {
    let Some(value) = as_number(input, value) else {
        return Some(true);
    };
    let (min, max) = (bound(input, "min"), bound(input, "max"));
    min.or(max)?;
    let above = min.is_none_or(|min| value >= min);
    let below = max.is_none_or(|max| value <= max);
    // A range of times may span midnight.
    let wraps =
        forms::input_type(input) == "time" && min.zip(max).is_some_and(|(min, max)| min > max);
    Some(if wraps {
        above || below
    } else {
        above && below
    })
}

/// Chromium counts in decimal, where 7158290.52 is a whole number of hundredths, and forgives a
/// number the last bit of a single-precision step.
pub(super) fn is_on_step(input: NodeRef<'_>, value: &str) -> bool {
    let Some(value) = as_number(input, value).filter(|_| !input.attr_is("step", "any")) else {
        return true;
    };
    let kind = forms::input_type(input);
    let step = input
        .attr("step")
        .and_then(forms::number)
        .filter(|&step| step > 0.0);
    let step = match kind {
        "number" => step.unwrap_or(1.0),
        "time" | "datetime-local" => (step.unwrap_or(60.0) * 1000.0).round().max(1.0),
        _ => step.unwrap_or(1.0).round().max(1.0),
    };
    let base = bound(input, "min").or(bound(input, "value")).unwrap_or(0.0);
    let [value, base, step] = in_one_unit([value, base, step.min(f64::MAX)]);
    let distance = (value - base).abs();
    if step == 0 || distance >> f64::MANTISSA_DIGITS > step {
        return true;
    }
    let tolerance = if kind == "number" {
        step >> f32::MANTISSA_DIGITS
    } else {
        0
    };
    (distance % step).min(step - distance % step) <= tolerance
}

/// The numbers' shortest decimal forms as multiples of one power of ten, to 36 digits of the largest.
fn in_one_unit(numbers: [f64; 3]) -> [i128; 3] {
    let decimals = numbers.map(|number| {
        let text = format!("{number:e}");
        let (mantissa, exponent) = text.split_once('e').expect("`{:e}` writes an exponent");
        let decimals = mantissa
            .split_once('.')
            .map_or(0, |(_, rest)| rest.len() as i32);
        let digits: i128 = mantissa
            .replace('.', "")
            .parse()
            .expect("17 digits at most");
        (
            digits,
            decimals,
            exponent.parse::<i32>().expect("an integer"),
        )
    });
    let exponents = decimals.iter().filter(|(digits, ..)| *digits != 0);
    let unit = exponents.map(|&(.., exponent)| exponent).max().unwrap_or(0) - 35;
    decimals.map(|(digits, decimals, exponent)| {
        let shift = exponent - decimals - unit;
        match 10_i128.checked_pow(shift.unsigned_abs()) {
            Some(power) if shift >= 0 => digits * power,
            Some(power) => digits / power,
            None => 0,
        }
    })
}

fn bound(input: NodeRef<'_>, attribute: &str) -> Option<f64> {
    as_number(input, input.attr(attribute)?)
}

/// A valid value as a number: of days, weeks or months, and of milliseconds where there is a time.
fn as_number(input: NodeRef<'_>, text: &str) -> Option<f64> {
    let (kind, value) = (forms::input_type(input), forms::sanitize(input, text));
    if kind == "number" {
        return forms::number(&value);
    }
    let parts = value
        .split(['-', 'W', 'T', ':'])
        .filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let milliseconds = |time: &[f64]| {
        let parts = time.iter().zip([3_600_000.0, 60_000.0, 1000.0]);
        parts
            .map(|(count, unit)| (count * unit).round())
            .sum::<f64>()
    };
    Some(match (kind, &parts[..]) {
        (_, []) => return None,
        ("time", time) => milliseconds(time),
        ("month", &[year, month]) => (year - 1970.0) * 12.0 + month - 1.0,
        // Week 1 is the week of 4 January, and 1970 began on a Thursday.
        ("week", &[year, week]) => ((days(year, 1.0, 4.0) + 3.0) / 7.0).floor() + week - 1.0,
        ("date", &[year, month, day]) => days(year, month, day),
        (_, &[year, month, day, ref time @ ..]) => {
            days(year, month, day) * 86_400_000.0 + milliseconds(time)
        }
        _ => return None,
    })
}

/// Days since 1970, counting years from March so that a leap day comes last.
fn days(year: f64, month: f64, day: f64) -> f64 {
    let (year, month) = if month < 3.0 {
        (year - 1.0, month + 9.0)
    } else {
        (year, month - 3.0)
    };
    let leap_days = (year / 4.0).floor() - (year / 100.0).floor() + (year / 400.0).floor();
    year * 365.0 + leap_days + ((153.0 * month + 2.0) / 5.0).floor() + day - 719_469.0
}
