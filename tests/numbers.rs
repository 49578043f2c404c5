//! Every number is written as `Display` writes it, though `core::fmt` is not used.

use html_runtime::html;

/// Between tags, as a whole attribute and as part of one.
macro_rules! check {
    ($number:expr) => {{
        let number = $number;
        assert_eq!(
            html! { <i title={number} id="n${number}">{number}</i> }.as_str(),
            format!(r#"<i title="{number}" id="n{number}">{number}</i>"#),
        );
    }};
}

/// `NUMBERS=100000000 cargo test --release` tries more.
fn random() -> impl Iterator<Item = u64> {
    let count = std::env::var("NUMBERS").map_or(10_000, |count| count.parse().unwrap());
    let next = |&bits: &u64| {
        let bits = bits ^ bits << 13;
        let bits = bits ^ bits >> 7;
        Some(bits ^ bits << 17)
    };
    std::iter::successors(Some(0x2545_f491_4f6c_dd1d), next).take(count)
}

#[test]
fn integers() {
    let powers = (0..20).map(|power| 10_u64.pow(power));
    let edges = powers.chain((0..64).map(|power| 1 << power));
    let edges = edges.flat_map(|edge| [edge - 1, edge, edge + 1]);
    for bits in (0..1100)
        .chain(edges)
        .chain(random().map(|bits| bits >> (bits % 64)))
    {
        for bits in [bits, bits.wrapping_neg()] {
            check!(bits);
            check!(bits as i64);
            check!(bits as u32);
            check!(bits as i32);
            check!(bits as i16);
            check!(bits as u8);
        }
    }
    for wide in [i128::MIN, -1, 0, i128::MAX] {
        check!(wide);
        check!(wide as u128);
    }
}

/// The number, its neighbours and its negative, at both widths.
fn around(number: f64) {
    let narrow = number as f32;
    for number in [number, -number, number.next_up(), number.next_down()] {
        check!(number);
    }
    for number in [narrow, -narrow, narrow.next_up(), narrow.next_down()] {
        check!(number);
    }
}

#[test]
fn floats_at_the_edges() {
    let doubles = [
        0.0,
        f64::NAN,
        f64::INFINITY,
        f64::MAX,
        f64::MIN_POSITIVE,
        5e-324,
        0.1 + 0.2,
    ];
    let singles = [f32::MAX, f32::MIN_POSITIVE, 1e-45].map(f64::from);
    doubles.into_iter().chain(singles).for_each(around);
    (-330..310).for_each(|power| around(format!("1e{power}").parse().unwrap()));
    (-1074..1024).for_each(|power| around(f64::exp2(power.into())));
    assert_eq!(html! { {-0.0} {1e21} {2.0} }, "-0 1000000000000000000000 2");
}

#[test]
fn floats_of_any_bits() {
    for bits in random() {
        check!(f64::from_bits(bits));
        check!(f64::from_bits(bits >> 12));
        check!(f32::from_bits(bits as u32));
    }
}

#[test]
fn floats_with_few_decimals() {
    for bits in random() {
        around((bits >> 8 >> (bits % 56)) as f64 / 10_f64.powi((bits % 13) as i32));
    }
}

/// Only these can lie half way between two shortest decimals.
#[test]
fn floats_with_few_binary_places() {
    for bits in random() {
        around((bits >> 11 >> (bits % 53)) as f64 / f64::exp2((bits % 31) as f64));
    }
}
