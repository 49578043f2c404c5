//! A hole that only chooses among literals is compiled to markup, and writes what any hole would.

use std::convert::identity;

use html_runtime::html;

/// Compares the choice with the same value behind a call, in each kind of place.
macro_rules! check {
    ($($choice:tt)+) => {{
        let value: &str = $($choice)+;
        assert_eq!(
            html! { <a class={$($choice)+} href={$($choice)+} style={$($choice)+}>{$($choice)+}</a> },
            html! { <a class={value} href={value} style={value}>{value}</a> },
        );
        assert_eq!(
            html! { <title>{$($choice)+}</title><pre>{$($choice)+}</pre><i class=[{$($choice)+}]></i> },
            html! { <title>{value}</title><pre>{value}</pre><i class=[{value}]></i> },
        );
    }};
}

#[test]
fn branches_and_arms() {
    for n in 0..4 {
        check!(if n == 0 { "a b" } else { "" });
        check!(if n == 0 {
            "é"
        } else if let 1 = n {
            r"\"
        } else {
            "javascript:go()"
        });
        check!(match n {
            0 => "a",
            1 if n > 0 => {
                "b"
            }
            _ =>
                if n == 2 {
                    ""
                } else {
                    "d"
                },
        });
    }
}

#[test]
fn text_that_needs_escaping_or_is_no_literal() {
    for n in 0..3 {
        check!(if n == 0 { "<b>" } else { "\"R&D's\"" });
        check!(if n == 0 { "\nline" } else { "a" });
        check!(if n == 0 { "a" } else { identity("<") });
        check!(if n == 0 { "a" } else { " b " }.trim());
    }
}

#[test]
fn part_of_a_value() {
    let tab = |on| html! { <a class=r#"tab ${if on { "on" } else { "" }}"# href=r#"/?q=${if on { "a b" } else { "" }}"#></a> };
    assert_eq!(tab(true), r#"<a class="tab on" href="/?q=a%20b"></a>"#);
    assert_eq!(tab(false), r#"<a class="tab " href="/?q="></a>"#);
}

#[test]
fn the_condition_runs_once_and_may_leave() {
    let mut runs = 0;
    let mut next = || {
        runs += 1;
        (runs < 3).then_some(runs == 1)
    };
    let mut render = || Some(html! { <p>{if next()? { "first" } else { "later" }}</p> });
    let renders = [render(), render(), render()].map(|html| html.map(String::from));
    assert_eq!(
        renders,
        [
            Some("<p>first</p>".into()),
            Some("<p>later</p>".into()),
            None
        ]
    );
}
