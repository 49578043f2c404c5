//! Every back end against a plain loop. `.ci/run` also runs these under valgrind.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;

use crate::buffer::Buffer;

fn plain(text: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '\'' => out.push_str("&#39;"),
            '"' => out.push_str("&quot;"),
            other => out.push(other),
        }
    }
    out
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }

    /// Exactly `len` bytes in a block of that size, so that valgrind sees any read past them.
    fn text(&mut self, len: usize, special_percent: usize) -> Box<str> {
        let mut text = String::new();
        while text.len() < len {
            let character = if self.below(100) < special_percent {
                ['<', '>', '&', '\'', '"'][self.below(5)]
            } else if self.below(4) == 0 {
                ['/', 'é', '¼', '¦', '語', '🦀'][self.below(6)]
            } else {
                char::from(self.below(128) as u8)
            };
            let unwanted = special_percent == 0 && "<>&'\"".contains(character);
            if !unwanted && text.len() + character.len_utf8() <= len {
                text.push(character);
            }
        }
        text.into()
    }
}

fn check(text: &str, capacity: usize) {
    let expected = format!("é{}", plain(text));
    check_back_ends::<false>(text, capacity, &expected);
    check_back_ends::<true>(text, capacity, &expected.replace('\r', "&#13;"));
}

fn check_back_ends<const CR: bool>(text: &str, capacity: usize, expected: &str) {
    let back_ends: &[fn(&mut Buffer, &str)] = &[
        super::portable::escape::<CR>,
        super::portable::escape_without_std::<CR>,
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        super::x86::escape::<CR>,
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        super::x86::escape_without_avx2::<CR>,
    ];
    for escape in back_ends {
        let mut out = Buffer::from(String::with_capacity(capacity));
        out.push_str("é");
        escape(&mut out, text);
        assert_eq!(out.as_str(), expected, "{text:?}");
    }
}

#[test]
fn every_length_to_300_equals_a_plain_loop() {
    let mut random = Random(0x5eed);
    for len in 0..=300 {
        for special_percent in [0, 3, 30, 100] {
            let text = random.text(len, special_percent);
            for capacity in [0, len + 2, 2 + random.below(7 * len + 80)] {
                check(&text, capacity);
            }
        }
    }
}

#[test]
fn one_special_is_found_in_every_place() {
    for len in 1..=140 {
        for at in 0..len {
            let special = ["<", ">", "&", "'", "\"", "\r"][(len + at) % 6];
            let text = ["x".repeat(at), special.into(), "y".repeat(len - at - 1)].concat();
            check(&text.into_boxed_str(), len + 2);
        }
    }
}

#[test]
fn long_inputs_equal_a_plain_loop() {
    let mut random = Random(0xfeed);
    for len in [1_000, 4_095, 4_096, 65_537, 200_003] {
        for special_percent in [0, 3, 100] {
            check(&random.text(len, special_percent), random.below(len));
        }
    }
}

#[test]
fn references_in_the_input_are_escaped_again() {
    for text in ["&#x2f;", "&#x27;", "a/&#x2f;/'"] {
        check(text, 0);
    }
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn a_word_is_told_from_other_text_by_each_byte() {
    for len in 1..=34 {
        for (at, character) in (0..len).flat_map(|at| ('\0'..='\u{ff}').map(move |c| (at, c))) {
            if len > 5 && !(at + character as usize).is_multiple_of(7) {
                continue;
            }
            let text = format!("{}{character}{}", "x".repeat(at), "7".repeat(len - at - 1));
            let text = text.into_boxed_str();
            let is_word =
                len <= 32 && (character.is_ascii_alphanumeric() || "-._".contains(character));
            let mut out = Buffer::from(String::with_capacity(text.len()));
            assert_eq!(
                super::x86::push_if_word(&mut out, &text),
                is_word,
                "{text:?}"
            );
            assert_eq!(out.as_str(), if is_word { &text } else { "" });
        }
    }
}

#[test]
fn numbers_stay_within_any_capacity() {
    for capacity in 0..=60 {
        for shift in 0..64 {
            let (unsigned, signed) = (u64::MAX >> shift, i64::MIN >> shift);
            let float = signed as f64 / 100.0;
            let mut outs = [(); 3].map(|()| Buffer::from(String::with_capacity(capacity)));
            outs[0].push_u64(unsigned);
            outs[1].push_i64(signed);
            outs[2].push_float(float);
            let written = outs.each_ref().map(Buffer::as_str).join(" ");
            assert_eq!(written, format!("{unsigned} {signed} {float}"));
        }
    }
}
