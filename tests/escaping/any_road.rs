//! An attribute renders the same written directly, beside a spread, through `attrs!` and through a
//! rest prop.

use html_runtime::{Attrs, Html, attrs, component, html, json, trusted, url_path, url_query};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

macro_rules! same {
    ($tag:ident [$($fixed:tt)*] $name:tt = $value:tt) => {{
        #[component]
        fn Host(#[prop(rest)] rest: Attrs) -> Html {
            html! { <$tag $($fixed)* {rest}/> }
        }
        let direct = html! { <$tag $($fixed)* $name=$value/> };
        let roads = [
            ("beside a spread", html! { <$tag $($fixed)* $name=$value {Attrs::new()}/> }),
            ("through attrs!", html! { <$tag $($fixed)* {attrs! { $name: $value }}/> }),
            ("through two", html! { <$tag {attrs! { ..attrs! {} }} $($fixed)* {attrs! { ..attrs! { $name: $value } }}/> }),
            ("through a rest prop", html! { <Host $name=$value/> }),
        ];
        for (road, rendered) in roads {
            assert_eq!(rendered, direct, "{} {road}", stringify!($tag $name=$value));
        }
    }};
}

#[rustfmt::skip]
fn urls(v: &str, w: &str) {
    same!(a[] "href" = {v});
    same!(a[] "href" = "${v}${w}");
    same!(a[] "href" = "${v}/${w}?q=${v}&${url_query([(v, w)])}");
    same!(a[] "href" = "data:image/png;base64,${v}");
    same!(a[] "href" = [v, "b", "c${w}"]);
    same!(a[] "href" = {url_path(v)});
    same!(image[] "href" = {v});
    same!(image[] "href" = "${v}#${w}");
    same!(img[] "src" = {v});
    same!(img[] "srcset" = {vec![v, w]});
    same!(img[] "srcset" = ["${v} 1x", w]);
    same!(iframe[] "src" = {v});
    same!(iframe[] "src" = "data:${v},${w}");
    same!(iframe[] "src" = "data:text/html;charset=${v},Hi");
    same!(iframe[] "src" = "https://${v}/${trusted(w)}");
    same!(script[] "src" = "/js/${v}?${w}");
    same!(script[] "src" = "${trusted(v)}/${w}");
    same!(object[] "data" = "/files/${v}/${url_path(w)}");
    same!(object[] "data" = {trusted(v)});
}

#[rustfmt::skip]
fn beside_a_guard(v: &str, w: &str) {
    same!(meta[http-equiv="refresh"] "content" = "0; url=/${v}");
    same!(meta[http-equiv="refresh"] "content" = "${v}; url='${w}?a&amp;b=${v}'");
    same!(meta[http-equiv="refresh"] "content" = {v});
    same!(meta[name="a"] "content" = "0; url=/${v}");
    same!(set[attributeName="href"] "to" = "/${v}/${w}");
    same!(set[attributeName="x"] "to" = "/${v}");
    same!(animate[attributeName="href"] "values" = "${v};/${w}");
    same!(animate[attributeName="href"] "values" = {v});
}

#[rustfmt::skip]
fn others(v: &str, w: &str, flag: bool) {
    same!(p[] "title" = "a ${v} &amp; ${w}");
    same!(p[] "class" = [v, "b" if flag, w]);
    same!(p[] "style" = "color: ${v}; content: '${w}'");
    same!(p[] "style" = { color: v, top: w });
    same!(p[] "onclick" = "f(${v}, '${w}')");
    same!(p[] "_" = "on click log '${v}' then add .${w}");
    same!(p[] "hx-vals:append" = {json([v, w])});
    same!(p[] "hx-confirm" = "${v}${w}");
    same!(p[] "hx-trigger" = {v});
    same!(p[] "hx-swap-oob" = {flag});
    same!(p[] "translate" = {flag});
    same!(mo[] "fence" = {flag});
    same!(p[] "fence" = {flag});
    same!(input[] "accept" = [v, w]);
    same!(iframe[] "srcdoc" = {v});
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "/", "//", "\\", ".", "..", ":", ";", ",", "?", "#", "&", "&amp;", "'", "\"", " ", "\r", "\n", "=", "%", "a", "0", "é",
    "javascript:", "js:", "data:", "image/", "data:image/png,", "text/html", "blob:", "https:", "other.example", "url=", "0;",
];

fn value() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..4).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_road_gives_the_same_attribute(v in value(), w in value(), flag: bool) {
        urls(&v, &w);
        beside_a_guard(&v, &w);
        others(&v, &w, flag);
    }
}

#[test]
fn a_spread_does_not_open_a_redirect() {
    let (v, attrs) = ("/other.example", attrs! { id: "a" });
    let expected = r#"<meta http-equiv="refresh" content="0; url=/%2Fother.example" id="a">"#;
    assert_eq!(
        html! { <meta http-equiv="refresh" content="0; url=/${v}" {attrs}> },
        expected
    );
}
