//! Damaged templates never make the macros panic or hang, and always expand to Rust.

use proc_macro2::{Literal, TokenStream};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use quote::quote;

use crate::template;

const SOUND: &[&str] = &[
    r#"<!DOCTYPE html><html><head><title>é ${a}</title><meta http-equiv="refresh" content="1; url=${a}"></head><body><!-- c --></body></html>"#,
    r#"<ul class=["a", b if c] style={ top: d, "left": "${e}px" } {rest}>@for x in &xs { <li>{x} &amp; "q ${y}" }</ul>"#,
    r#"@if let Some(P { x }) = a { <p>b } @else if c { <br/> } @else { @let d = 1; } @match e { 1 | 2 => { <ui::Card<u8> a="b${c}" d={e}>f</ui::Card> } }"#,
    r#"<a href="https://${h}/é/${p}?q=${q}" srcset="${a} 1x, b 2x" onclick="f('${a}', /[/]/, `${b}`)" hx-trigger="a[b=='${c}'] ${d}" srcdoc="<b>${a}"></a>"#,
    r#"<script>"f(${a}) /* b */"</script><style>"a:b { c: url(${d}) '${e}' ${f}; ${g} }"</style><pre>{a}</pre><svg><path d=1/></svg>"#,
    r#"<!--[if mso]><v:a href=${a}-b>é ${c}</v:a><style>"a { b: ${d} }"</style><![endif]--> if é.ab { <i id={e}-f>"g {h}" <b>i</b></i> }"#,
    r##"<a _="add [@a='${a}'] to #é-${b} -- it's\n log <.c[d=${e}]/>, #{${f}} js '${g}' end" data-show="$a == ${h}" hx-config='{"é": "${i}"}' class="@for é in b {c}"></a>"##,
    r#"<feed><link href=a/><link>${a}</link></feed><script type="text/babel">"<a é={${b}}>${c}</a> @if é { }"</script><script type=importmap>"{\"é\": ${d}}"</script>"#,
    r#"a, b: c::<D, E>(), hx-on::f: "g${h}", class: ["i" if j], style: { k: l }, ..m"#,
];
const PIECES: &[&str] = &[
    "<", ">", "</", "/>", "\"", "'", "`", "{", "}", "{}", "${", "(", ")", "[", "]", "\\", "&",
    "&#", ";", ":", "::", ",", "=", "@if ", "@else", "<!--", "-->", "/*", "\n", " ", "é", "\0",
    "\u{1}", "\u{2}", "js:", "<script>", "<p>", "<table>", "r#",
];

/// Cuts out a stretch, and puts a piece of syntax in its place.
fn damage(text: &mut String, (at, len, piece): (Index, usize, &str)) {
    let start = text.floor_char_boundary(at.index(text.len() + 1));
    text.replace_range(start..text.floor_char_boundary(start + len), piece);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damaged_templates_expand(
        sound in prop::sample::select(SOUND),
        cuts in prop::collection::vec((any::<Index>(), 0..6_usize, prop::sample::select(PIECES)), 0..4),
    ) {
        let mut text = sound.to_owned();
        cuts.into_iter().for_each(|cut| damage(&mut text, cut));
        let string = Literal::string(&text);
        let from_string = template::html(quote!(runtime #string));
        // Among tokens a hole is passed on unread, but in a string all of the Rust was checked.
        let has_list = text.contains("${[") || text.contains("style=${");
        prop_assert!(has_list || syn::parse2::<syn::Block>(from_string).is_ok());
        if let Ok(tokens) = text.parse::<TokenStream>() {
            prop_assert!(!template::html(quote!(runtime #tokens)).is_empty());
            prop_assert!(!template::attrs(quote!(runtime #tokens)).is_empty());
        }
    }
}
