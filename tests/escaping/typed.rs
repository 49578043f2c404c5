//! One value through `Href`, `Js`, `TagName` and `Html::format`.
//!
//! The first two must give what a hole gives on the element itself, which `contexts` checks.

use html_runtime::{Href, Html, Js, TagName, component, href, html, js};

#[component]
fn Link(to: Href, run: Js) -> Html {
    html! { <a href={to} onclick={run}></a> }
}

/// The attributes as a browser reads them.
fn attributes(html: &Html) -> Vec<Option<String>> {
    let document = scraper::Html::parse_fragment(html.as_str());
    let link = document.root_element().child_elements().next().unwrap();
    assert_eq!(link.value().attrs().count(), 2);
    ["href", "onclick"]
        .map(|name| link.attr(name).map(str::to_owned))
        .into()
}

pub fn check(v: &str) {
    macro_rules! agree {
        ($url:tt, $code:tt) => {
            let direct = attributes(&html! { <a href=$url onclick=$code></a> });
            assert_eq!(attributes(&Link(href!($url), js!($code))), direct);
            assert_eq!(attributes(&html! { <Link to=$url run=$code/> }), direct);
        };
    }
    agree!("${v}", "f(${v})");
    agree!("${v}${v}:x", "f('${v}', \"${v}\")");
    agree!("/${v}/${v}?q=${v}#${v}", "import('/a/${v}')");
    agree!("https://${v}.example.com${v}", "f([${v}])");

    let whole = html! { <a href={v} onclick=""></a> };
    match Href::parse(v) {
        Ok(url) => assert_eq!(attributes(&Link(url, js!(""))), attributes(&whole)),
        Err(_) => assert!(whole.as_str().contains("about:invalid#blocked")),
    }

    let script = html! { <script>{js!("[${v}]")}</script> };
    let code: String = scraper::Html::parse_fragment(script.as_str())
        .root_element()
        .text()
        .collect();
    assert_eq!(serde_json::from_str::<[String; 1]>(&code).unwrap(), [v]);

    for name in [v.to_owned(), format!("x-{v}")]
        .iter()
        .flat_map(TagName::try_new)
    {
        let document = scraper::Html::parse_fragment(html! { <{name} id="i"><b></b></> }.as_str());
        let elements = document.root_element().descendent_elements().skip(1);
        let found: Vec<_> = elements
            .map(|element| (element.value().name(), element.attr("id")))
            .collect();
        // Outside a table, the parser drops the tags of its parts.
        assert!(
            found == [(name.as_str(), Some("i")), ("b", None)] || !name.as_str().contains('-'),
            "{found:?}"
        );
    }

    let doubled = v.replace('{', "{{").replace('}', "}}");
    assert_eq!(
        Html::format(format!("{doubled} {{v}}"), [("v", v)]),
        html! { {v}" "{v} }
    );
    assert!(!Html::format(v, [(v, v)]).as_str().contains(['<', '>']));
}
