//! Every context against real parsers.
#![no_main]

#[path = "../../tests/common/contexts.rs"]
mod contexts;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.len() <= 48 {
        contexts::check(&String::from_utf8_lossy(bytes));
    }
});
