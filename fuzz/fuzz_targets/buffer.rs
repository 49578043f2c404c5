//! Every writer with `unsafe` in it, against a plain loop or `Display`.
#![no_main]

use html_runtime::{Html, html, raw};

fn escaped(text: &str) -> String {
    let references = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('\'', "&#39;"),
        ('"', "&quot;"),
    ];
    references
        .iter()
        .fold(text.to_owned(), |text, (special, reference)| {
            text.replace(*special, reference)
        })
}

fn encoded(text: &str) -> String {
    let spell = |byte: u8| match byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.bytes().map(spell).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&capacity, bytes)) = bytes.split_first() else {
        return;
    };
    // The buffer starts with any capacity, and each piece is in a block of its own size.
    let (mut joined, mut expected): (Html, _) =
        (raw(String::with_capacity(capacity.into())), String::new());
    for piece in bytes.split(|&byte| byte == b'|') {
        let bits = (piece.iter()).fold(0_u64, |bits, &byte| bits << 8 | u64::from(byte));
        let (signed, double, single) = (
            bits as i64,
            f64::from_bits(bits),
            f32::from_bits(bits as u32),
        );
        let decimal = signed as f64 / 10_f64.powi(piece.len() as i32 % 10);
        let text = Box::<str>::from(String::from_utf8_lossy(piece));

        joined.extend([&text]);
        joined.extend([signed]);
        joined.extend([decimal]);
        joined.extend([html! {
            <a href="?q=${text}" title={text}>{format_args!("{text}{capacity}")} {bits} {double} {single}</a>
        }]);
        let (query, text) = (encoded(&text), escaped(&text));
        let title = text.replace('\r', "&#13;");
        expected += &format!(
            "{text}{signed}{decimal}<a href=\"?q={query}\" title=\"{title}\">{text}{capacity} {bits} {double} {single}</a>"
        );
    }
    assert_eq!(joined.clone().into_string(), expected);
});
