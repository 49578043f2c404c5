//! Any text as the input of `html!` and `attrs!`. Formatting only moves white space and commas, and
//! a second run changes nothing.
#![no_main]

use html_cli::fmt::{Config, Rustfmt, format};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let config = Config {
        max_width: 10 + text.len() % 70,
        hard_tabs: text.len().is_multiple_of(3),
        ..Config::default()
    };
    // This one starts no process, and leaves the Rust as it is.
    let rustfmt = Rustfmt::default();
    let marks = |text: &str| text.replace(|c: char| c.is_whitespace() || c == ',', "");
    for name in ["html", "attrs"] {
        let file = format!("fn f() {{\n    {name}! {{{text}\n}}\n}}\n");
        if let Ok(once) = format(&file, &config, &rustfmt) {
            assert_eq!(marks(&once.text), marks(&file));
            let twice = format(&once.text, &config, &rustfmt).expect("the result is Rust");
            assert_eq!(twice.text, once.text);
            assert_eq!(twice.mistakes.len(), once.mistakes.len());
        }
    }
});
