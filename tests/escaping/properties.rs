//! Generated strings in every context.

#[path = "../common/contexts.rs"]
mod contexts;
#[path = "typed.rs"]
mod typed;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Pieces that mean something in HTML, URLs, CSS, JavaScript or htmx.
const PIECES: &[&str] = &[
    "<",
    ">",
    "&",
    "\"",
    "'",
    "`",
    "\\",
    "/",
    "//",
    ".",
    "..",
    ":",
    ";",
    ",",
    "?",
    "#",
    "@",
    "%",
    "%2e",
    "=",
    "+",
    " ",
    "\t",
    "\n",
    "\r",
    "\0",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "${",
    "/*",
    "*/",
    "<!--",
    "-->",
    "</script>",
    "</style>",
    "</title>",
    "</textarea>",
    "&lt;",
    "&#39;",
    "java",
    "script:",
    "javascript:",
    "js:",
    "data:",
    "image/",
    "https:",
    "url(",
    "calc(",
    "color:",
    "a",
    "1",
    "é",
    "\u{2028}",
    "\u{feff}",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn pieces_of_syntax_stay_text(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..6)) {
        contexts::check(&pieces.concat());
        typed::check(&pieces.concat());
    }

    #[test]
    fn any_string_stays_text(characters in prop::collection::vec(any::<char>(), 0..40)) {
        let text = String::from_iter(characters);
        contexts::check(&text);
        typed::check(&text);
    }
}
