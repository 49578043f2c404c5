//! CSS.

use std::collections::BTreeMap;

use html_runtime::{html, trusted};

use crate::table;

const VALUES: &[&str] = &[
    "red",
    "#ff0000",
    "-1.5e3px",
    "50%",
    "rgb(1 2 3 / 50%)",
    "calc(100% - 2rem)",
    "calc((1px + 2px) * 3)",
    "var(--x)",
    "var(--x, oklch(70% 0.1 200))",
    "clamp(1rem, 2vw, 3rem)",
    "translateX(1px) rotate(2deg)",
    "linear-gradient(to right, red, blue)",
    "\"Fira Sans\", 'Noto Sans 日本', serif",
    "1 / 3",
    "[full] repeat(2, minmax(0, 1fr))",
];
const HOSTILE: &[&str] = &[
    "red; position: fixed",
    "red } body { top: 0",
    "url(https://evil.example)",
    "URL('a')",
    "image-set('a' 1x)",
    "expression(go())",
    "\\75rl(a)",
    "var(--x",
    "a)",
    "(a)",
    "\"a",
    "'a\nb'",
    "'a\\'",
    "/* a",
    "a */",
    "a/",
    "*a",
    "</style>",
    "'</style>'",
    "red !ie",
    "@import 'a'",
    "a: b",
    "[a",
    "rgb([)]",
    "\0",
];

#[test]
fn a_value_passes_or_becomes_unset() {
    let rows = VALUES
        .iter()
        .map(|value| (*value, *value))
        .chain(HOSTILE.iter().map(|value| (*value, "unset")));
    for (value, written) in rows {
        let declaration = format!("top: {written}");
        table(
            "style",
            |v| html! { <a style="top: ${v}"></a> },
            &[(value, &declaration)],
        );
        table(
            "style",
            |v| html! { <a style={ top: v }></a> },
            &[(value, &declaration)],
        );
        table(
            "style",
            |v| html! { <a style={BTreeMap::from([("top", v)])}></a> },
            &[(value, &declaration)],
        );
        assert_eq!(
            html!("<style>a:hover { top: ${value} }</style>").as_str(),
            format!("<style>a:hover {{ {declaration} }}</style>")
        );
    }
}

#[test]
fn one_bad_hole_blocks_its_whole_value_and_no_other() {
    table(
        "style",
        |v| html! { <a style="margin: 0 ${v}px; top: ${1}px"></a> },
        &[
            ("2", "margin: 0 2px; top: 1px"),
            (";", "margin: unset; top: 1px"),
        ],
    );
    table(
        "style",
        |v| html! { <a style={ margin: "0 ${v}px", top: 0 }></a> },
        &[(";", "margin: unset; top: 0")],
    );
}

#[test]
fn a_whole_style_is_a_list_of_declarations() {
    let rows = [
        (
            "color: red; --x:calc(1px + 2px) !important;",
            "color: red; --x:calc(1px + 2px) !important;",
        ),
        (
            "color: red; background: url(a;b); top: 0",
            "color: red; background: unset; top: 0",
        ),
        ("a{b: c; nonsense; left: 0", "left: 0"),
    ];
    table("style", |text| html! { <a style={text}></a> }, &rows);
    table("style", |text| html! { <a style="${text}"></a> }, &rows);
    table(
        "style",
        |text| html! { <a style="top: 0; ${text}"></a> },
        &[("left: url(a)", "top: 0; left: unset")],
    );
}

#[test]
fn keys_of_a_map_are_validated() {
    table(
        "style",
        |key| html! { <a style={[(key, 1), ("top", 0)]}></a> },
        &[
            ("--a_b", "--a_b: 1; top: 0"),
            ("a: b; c", "top: 0"),
            ("", "top: 0"),
        ],
    );
}

#[test]
fn inside_url_the_url_rule_applies() {
    table(
        "style",
        |url| html! { <a style="background: url(${url}) no-repeat"></a> },
        &[
            (
                "/a b.png?x=1&y=(2)",
                "background: url(/a%20b.png?x=1&y=%282%29) no-repeat",
            ),
            (
                "data:image/png;base64,A+/=",
                "background: url(data:image/png;base64,A+/=) no-repeat",
            ),
            (
                " java\nscript:a",
                "background: url(about:invalid#blocked) no-repeat",
            ),
        ],
    );
    table(
        "style",
        |name| html! { <a style="background: url('/i/${name}.png')"></a> },
        &[("a')", "background: url('/i/a%27%29.png')")],
    );
    let url = "\"</style>?a&b";
    assert_eq!(
        html!(r#"<style>a { b: url("${url}") }</style>"#),
        r#"<style>a { b: url("%22%3C/style%3E?a&b") }</style>"#
    );
}

#[test]
fn inside_a_string_a_value_is_escaped() {
    table(
        "style",
        |text| html! { <a style="--label: '${text}'"></a> },
        &[("Ada's; \\\n", r"--label: 'Ada\27 s; \5c \a '")],
    );
    let text = "style>";
    assert_eq!(
        html!(r#"<style>a::after { content: "</${text}" }</style>"#),
        r#"<style>a::after { content: "\3c /style\3e " }</style>"#
    );
}

#[test]
fn trusted_css_may_be_anything_but_an_end_tag() {
    let (selector, css) = (
        trusted("a > b"),
        trusted("a { b: url(c) } </STYLE> (1px < width)"),
    );
    assert_eq!(
        html!("<style>${selector} { ${trusted(\"top\")}: 0 } ${css}</style>"),
        r"<style>a > b { top: 0 } a { b: url(c) } \3c /STYLE> (1px < width)</style>"
    );
    assert_eq!(
        html! { <a style={ background: trusted("url(\"a\")") }></a> },
        r#"<a style="background: url(&quot;a&quot;)"></a>"#
    );
}

#[test]
fn a_value_may_be_important() {
    let rows = [
        ("red !important", "color: red !important"),
        ("red! IMPORTANT", "color: red! IMPORTANT"),
    ];
    table("style", |v| html! { <a style="color: ${v}"></a> }, &rows);
    table("style", |v| html! { <a style={ color: v }></a> }, &rows);
}
