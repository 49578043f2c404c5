//! The languages that resemble JavaScript. `tests/browser_escaping` gives them to their libraries.

use std::collections::BTreeMap;
use std::num::{NonZeroU32, Wrapping};

use html_runtime::{html, json};

use crate::{attribute, table};

#[test]
fn a_comment_does_not_decide_what_a_slash_is() {
    let v = "window.M=1";
    assert_eq!(
        html!("<script>// No quotes.\nreturn /[\"']/.test(s) ? s : ${v};</script>"),
        "<script>// No quotes.\nreturn /[\"']/.test(s) ? s : \"window.M=1\";</script>"
    );
}

#[test]
fn numbers_arrive_as_they_are() {
    let (id, five) = (1_234_567_890_123_456_789_u64, NonZeroU32::new(5));
    assert_eq!(
        html!(
            "<script>f(${id}, ${-(id as i64)}, ${u128::MAX}, ${json([id, 1])}, ${1_u64 << 53}, ${7_u128}, ${1e20}, ${five}, ${Wrapping(2_u8)}, ${id}n)</script>"
        ),
        r#"<script>f("1234567890123456789", "-1234567890123456789", "340282366920938463463374607431768211455", ["1234567890123456789",1], 9007199254740992, 7, 100000000000000000000, 5, 2, 1234567890123456789n)</script>"#
    );
}

#[test]
fn a_value_does_not_continue_an_escape() {
    assert_eq!(
        html!(r"<script>'\0${12}'</script>"),
        r"<script>'\0\u00312'</script>"
    );
    assert_eq!(
        html!(r#"<style>q { content: "\201C${"Be bold"}" }</style>"#),
        r#"<style>q { content: "\201C Be bold" }</style>"#
    );
}

#[test]
fn proto_stays_an_own_key() {
    let map = BTreeMap::from([("__proto__", 1)]);
    assert_eq!(
        html!(
            r#"<script>f(${json(&map)})</script><script type="application/json">${json(&map)}</script>"#
        ),
        r#"<script>f(JSON.parse("{\u0022__proto__\u0022:1}"))</script><script type="application/json">{"__proto__":1}</script>"#
    );
}

#[test]
fn jsx_has_references_between_its_tags() {
    let v = "{a}'";
    assert_eq!(
        html!(
            "<script type='text/babel'>f(${v}, <h1 id='${v}' lang=${v} a={${v}}>It's ${v}\n</h1>, a <b, '${v}')</script>"
        ),
        "<script type=\"text/babel\">f(\"{a}\\u0027\", <h1 id='&#123;a&#125;&#39;' lang=\"&#123;a&#125;&#39;\" a={\"{a}\\u0027\"}>It's &#123;a&#125;&#39;\n</h1>, a <b, '{a}\\u0027')</script>"
    );
}

#[test]
fn a_module_stays_below_its_directory() {
    let render = |v: &str| html!("<script type=module>import('/js/${v}')</script>");
    assert_eq!(
        render("a/b.js"),
        r#"<script type="module">import('/js/a/b.js')</script>"#
    );
    assert_eq!(
        render("../a.js"),
        r#"<script type="module">import('/js/blocked')</script>"#
    );
    let map = BTreeMap::from([("a", "/a.js"), ("b", " DATA:text/javascript,go()")]);
    assert_eq!(
        html!(r#"<script type="importmap">{"imports": ${json(&map)}}</script>"#),
        r#"<script type="importmap">{"imports": {"a":"/a.js","b":"about:invalid#blocked"}}</script>"#
    );
}

#[test]
fn hyperscript_has_its_own_escapes_and_places_with_none() {
    table(
        "_",
        |v| html! { <a _="log '${v}' then add [@title='${v}'] to #row-${v}"></a> },
        &[
            ("a", "log 'a' then add [@title='a'] to #row-a"),
            (
                "a@b'",
                r"log 'a@b\x27' then add [@title='a@b''] to #row-blocked",
            ),
            (
                "] x",
                "log '] x' then add [@title='blocked'] to #row-blocked",
            ),
        ],
    );
}

#[test]
fn datastar_is_told_from_plain_data_by_the_literal_text() {
    let v = "a';";
    let html = html! {
        <p data-class-active="$tab == '${v}'" data-class:on="f('${v}')" data-show="'${v}'" data-on:click="f('${v}')"
           data-text="Hi ${v}" data-class-name="a ${v}" data-style={v} data-style-id="it's ${v} for $five a day"></p>
    };
    for name in [
        "data-class-active",
        "data-class:on",
        "data-show",
        "data-on:click",
    ] {
        assert!(
            attribute(&html, name).contains(r"'a\u0027\u003b'"),
            "{name}"
        );
    }
    for name in [
        "data-text",
        "data-class-name",
        "data-style",
        "data-style-id",
    ] {
        assert!(attribute(&html, name).contains(v), "{name}");
    }
}

#[test]
fn datastars_marker_cannot_be_spelled() {
    table(
        "data-signals",
        |v| html! { <a data-signals="{a: ${v}}"></a> },
        &[("🖕JS_", "{a: \"🖕JS\u{2060}\\u005f\"}")],
    );
}

#[test]
fn alpine_plugins_that_read_text_get_text() {
    let v = "a";
    assert_eq!(
        html! { <a x-target="row_${v}" x-target.422={v} x-mask={v} x-target:dynamic="f(${v})"></a> },
        r#"<a x-target="row_a" x-target.422="a" x-mask="a" x-target:dynamic="f(&quot;a&quot;)"></a>"#
    );
}

#[test]
fn appended_values_suit_both_of_htmxs_parsers() {
    table(
        "hx-vals:append",
        |v| html!(r#"<a hx-vals:append='{"a": ${v}}'></a>"#),
        &[
            ("o'b@example.com", r#"{"a": "o'b@example.com"}"#),
            (
                "\"a\", {b}",
                r#"{"a": ["\u0022a\u0022\u002c\u0020\u007bb\u007d"]}"#,
            ),
            ("1.50", r#"{"a": ["1.50"]}"#),
        ],
    );
}
