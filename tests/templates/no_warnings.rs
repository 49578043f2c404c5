//! What resembles a likely mistake and is none, and each spelling that silences a warning.
#![deny(deprecated)]

use html_runtime::{attrs, html, json, trusted};

#[test]
fn prose_is_not_control_flow() {
    let (name, reason) = ("Ada", "it rains");
    assert_eq!(
        html! {
            <p>Thanks for {name}</p>
            <p>Call us if {reason}</p>
            <p>Tell us if you { name } or ask if Ada {reason}.</p>
            <p>for sale in Paris {name}, while stocks last {1}</p>
            <p>"if admin " {html! { <b>x</b> }}</p>
        }
        .as_str()
        .matches("<p>")
        .count(),
        5
    );
    assert_eq!(
        html!(
            "Call us if ${reason}, for ${name} <code>if a.ready() { <b>{x}</b> }</code> if a &#123; <b>b</b> &#125;"
        ),
        "Call us if it rains, for Ada <code>if a.ready() { <b>{x}</b> }</code> if a &#123; <b>b</b> &#125;"
    );
}

#[test]
fn braces_of_other_languages_are_not_holes() {
    assert_eq!(
        html! {
            <p x-data="{open}" :class="{active}" onclick="go({id})" hx-vals=r#"{"a": {"b": 1}}"# title="{{name}} {0} {A}"
               v-slot="{item}" data-class="{a}" pattern="\\p{l}a{n}" lang={"{name}"}>"{ a: 1 } %{n} {{n}}" {"{name}"}</p>
        }
        .as_str()
        .matches("{name}")
        .count(),
        3
    );
    assert_eq!(
        html!(r"<p id='&#123;id}'>\frac{a}{b}</p>"),
        r#"<p id="&#123;id}">\frac{a}{b}</p>"#
    );
}

#[test]
fn text_may_touch_on_purpose() {
    let n = 3;
    assert_eq!(
        html! { "$" {n} "px, v" {n} "." <b>"!"</b> "un"<b>"do"</b> "" "ne" <br> "漢" "字" <input> "a " <b>b</b> },
        "$3px, v3.<b>!</b>un<b>do</b>ne<br>漢字<input>a <b>b</b>"
    );
}

#[test]
fn an_unquoted_keyword_is_text() {
    assert_eq!(
        html! { <input type=email name=q class=wide disabled=disabled value=1><a href=index.html target=_blank x-show=open></a> },
        r#"<input type="email" name="q" class="wide" disabled="disabled" value="1"><a href="index.html" target="_blank" x-show="open"></a>"#
    );
    assert_eq!(
        html!("<a href=about title=home></a>"),
        r#"<a href="about" title="home"></a>"#
    );
}

#[test]
fn a_quoted_name_is_kept() {
    assert_eq!(
        html! { <textarea "value"="a" "disabled"="false" draggable="false" {attrs! { "hidden": "no" }}/><my-tab selected="false"/> },
        r#"<textarea value="a" disabled="false" draggable="false" hidden="no"></textarea><my-tab selected="false"></my-tab>"#
    );
}

#[test]
fn an_at_sign_may_be_code() {
    assert_eq!(
        html!(
            "<script>f('@if a { b }') // @if a { b }\n${trusted('@')}if a { b }</script><style>@media print { a { top: 0 } }</style><style lang=scss>@if a { b }</style>"
        ),
        "<script>f('@if a { b }') // @if a { b }\n@if a { b }</script><style>@media print { a { top: 0 } }</style><style lang=\"scss\">@if a { b }</style>"
    );
}

#[test]
fn what_has_no_quotes_can_continue_a_name() {
    let (id, big) = (7, u64::MAX);
    assert_eq!(
        html!(r#"<a onclick="row_${id}(${big}n, form.${trusted("a")}, a${json(1)})"></a>"#),
        r#"<a onclick="row_7(18446744073709551615n, form.a, a1)"></a>"#
    );
}
