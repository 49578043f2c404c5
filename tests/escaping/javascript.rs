//! JavaScript and JSON.

use html_runtime::{html, json, trusted};

use crate::{attribute, table};

#[test]
fn in_value_position_a_value_is_a_json_literal() {
    let html = html!(
        r#"<script>f(${"a"}, ${1}, ${-1.5}, ${true}, ${None::<u8>}, ${f64::NAN}, ${[Some("b"), None]}, ${'c'}, 1-${-1})</script>"#
    );
    assert_eq!(
        html,
        r#"<script>f("a", 1, -1.5, true, null, null, ["b",null], "c", 1- -1)</script>"#
    );
}

#[test]
fn the_encoder_emits_no_active_character() {
    let text = "<>&'\"`$@\\\n\u{2028}\u{2029}é";
    let encoded = r"\u003c\u003e\u0026\u0027\u0022\u0060\u0024\u0040\u005c\u000a\u2028\u2029é";
    assert_eq!(
        html!("<script>f('${text}', ${text})</script>").as_str(),
        format!("<script>f('{encoded}', \"{encoded}\")</script>")
    );
    assert_eq!(
        html! { <script>{json(&text)}</script> }.as_str(),
        format!("<script>\"{}\"</script>", encoded.replace(r"\u000a", r"\n"))
    );
}

#[test]
fn every_scripted_attribute_is_encoded() {
    let name = "O'Brien";
    let html = html! {
        <a onclick="f('${name}')" ONFOCUS="f('${name}')" hx-on:click="f('${name}')" data-hx-on--load="f('${name}')" hx-vars="f('${name}')"
            hx-live="f('${name}')" x-data="f('${name}')" x-on:keyup.enter="f('${name}')" @click="f('${name}')" :title="f('${name}')"
            data-on:click="f('${name}')" data-on-load="f('${name}')" data-signals:a="f('${name}')" data-effect="f('${name}')"
            data-class:on="f('${name}')" data-attr:title="f('${name}')" _="f('${name}')"></a>
    };
    assert_eq!(html.as_str().matches(r#"="f('O\u0027Brien')""#).count(), 16);
    assert_eq!(attribute(&html, "_"), r"f('O\x27Brien')");
}

#[test]
fn alpine_names_that_are_not_code_are_text() {
    assert_eq!(
        html! { <a x-ref={"a'"} x-cloak={true} x-transition:enter={"b"}></a> },
        r#"<a x-ref="a&#39;" x-cloak x-transition:enter="b"></a>"#
    );
}

#[test]
fn the_position_follows_the_code_before_it() {
    let v = "a";
    assert_eq!(
        html!(
            r#"<script>/* ' */ f(/'[/]/, b / ${v} / 2, '\'', ${v}); // "
if (b) /"/.test(${v}); `${'`'}` + ${v}; b++ / ${v}; return /'/ + "${v}"</script>"#
        ),
        r#"<script>/* ' */ f(/'[/]/, b / "a" / 2, '\'', "a"); // "
if (b) /"/.test("a"); `${'`'}` + "a"; b++ / "a"; return /'/ + "a"</script>"#
    );
    table(
        "onclick",
        |v| html! { <a onclick="f(&quot;${v}&quot;, &#39;b&apos;, ${v})"></a> },
        &[("a", r#"f("a", 'b', "a")"#)],
    );
    table(
        "_",
        |v| html! { <a _="set my's value to ${v} -- it's\n log '${v}'"></a> },
        &[("a", "set my's value to \"a\" -- it's\n log 'a'")],
    );
}

#[test]
fn a_value_cannot_complete_what_the_literal_began() {
    assert_eq!(
        attribute(&html! { <a onclick="f('&${\"#39;)\"}')"></a> }, "onclick"),
        "f('&#39;)')"
    );
    let (tag, open) = ("script ", "{go()}");
    assert_eq!(
        html!("<script>f('</${tag}', 1 <${2})</script>"),
        r"<script>f('\u003c/script ', 1 < 2)</script>"
    );
    assert_eq!(
        html! { <script>"f(`$" {open} "`)"</script> },
        r"<script>f(`$\u007bgo()}`)</script>"
    );
}

#[test]
fn json_and_trusted_may_be_the_whole_code() {
    let state = serde_json::json!({ "open": false, "name": "a'" });
    let html = html! { <a x-data={json(&state)} onclick={trusted("go(\"a\" < b)")}></a> };
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&attribute(&html, "x-data")).unwrap(),
        state
    );
    assert_eq!(attribute(&html, "onclick"), "go(\"a\" < b)");
}

#[test]
fn json_cannot_end_a_comment_or_a_regex() {
    assert_eq!(
        html!("<script>/* ${json(&\"*/\")} */ /${trusted(\"a+\")}/</script>"),
        r#"<script>/* "\u002a\u002f" */ /a+/</script>"#
    );
}

#[test]
fn trusted_code_stays_in_its_element() {
    let code = trusted("a < b; '</SCRIPT><!--'; c <");
    assert_eq!(
        html!("<script>${code}/script/</script>"),
        r"<script>a < b; '\u003c/SCRIPT>\u003c!--'; c < /script/</script>"
    );
}

#[test]
fn json_scripts_take_holes_inside_a_literal() {
    let name = "</script>";
    assert_eq!(
        html!(r#"<script type="application/ld+json">{"name": "${name}", "n": ${1}}</script>"#),
        r#"<script type="application/ld+json">{"name": "\u003c/script\u003e", "n": 1}</script>"#
    );
}
