//! Puts one value in every context, and checks the page with html5ever and the `url` crate.
//!
//! The property test and the fuzzer share it.

use html_runtime::{Html, attrs, html, json, url_path, url_query};
use scraper::Node;
use url::Url;

const BLOCKED: &str = "about:invalid#blocked";

fn page(v: &str) -> Html {
    html! {
        <!DOCTYPE html>
        <title data-is="title">{v}</title>
        <meta http-equiv="refresh" data-refresh content="0; url=${v}">
        <style>"a { color: ${v}; background: url(${v}); content: '${v}' } b { top: 0 }"</style>
        <script data-is="script">"[${v}, \"${v}\", ${json(&v)}]"</script>
        <p data-is="p" title={v} lang="a${v}b" class=["a", v]>{v}</p>
        <pre data-is="pre">{v}</pre>
        <textarea data-is="textarea">{v}</textarea>
        <a data-start href={v} hx-get={v} hx-confirm={v} hx-trigger={v} hx-config="timeout:${v}"></a>
        <a data-joined href="${v}${v}"></a>
        <a data-host href="https://${v}.example.com/end"></a>
        <a data-origin href="https://example.com${v}"></a>
        <a data-path href="/a/${v}/end?q=${v}&${url_query([(v, v)])}#${v}"></a>
        <a data-paths href="/${url_path(v)}"></a>
        <a data-code onclick="[${v}, \"${v}\"]" hx-vals="{\"a\": ${v}}" x-data={json(&v)}></a>
        <a data-style style="color: ${v}; top: 0"></a>
        <a data-styles style={v}></a>
        <a data-spread class="a" {attrs! { href: v, title: v, class: v }} title={v}></a>
        <img data-image srcset={v}>
        <iframe data-frame srcdoc={v}></iframe>
        <svg><a xlink:href={v}><text data-is="text">{v}</text></a></svg>
    }
}

/// Each element's name and depth, and the names of its attributes.
fn shape(document: &scraper::Html) -> Vec<String> {
    let describe = |node: ego_tree::NodeRef<'_, Node>| match node.value() {
        Node::Element(element) => {
            let mut names: Vec<_> = element.attrs().map(|(name, _)| name).collect();
            // An empty style is left out.
            names.retain(|name| *name != "style");
            names.sort_unstable();
            Some(format!(
                "{} {} {names:?}",
                node.ancestors().count(),
                element.name()
            ))
        }
        Node::Comment(_) => Some("comment".into()),
        _ => None,
    };
    document
        .tree
        .root()
        .descendants()
        .filter_map(describe)
        .collect()
}

fn decode(encoded: &str) -> String {
    let (_, value) = url::form_urlencoded::parse(format!("={encoded}").as_bytes())
        .into_owned()
        .next()
        .unwrap();
    value
}

/// How many declarations or rules a CSS parser finds, and whether any loads a URL.
fn css_shape(css: &str) -> (usize, bool) {
    fn walk(parser: &mut cssparser::Parser<'_>, found: &mut (usize, bool)) {
        use cssparser::Token;
        while let Ok(token) = parser.next() {
            match token.clone() {
                Token::Semicolon => found.0 += 1,
                Token::UnquotedUrl(_) | Token::BadUrl(_) | Token::BadString(_) => found.1 = true,
                token @ (Token::Function(_)
                | Token::ParenthesisBlock
                | Token::SquareBracketBlock
                | Token::CurlyBracketBlock) => {
                    found.0 += usize::from(token == Token::CurlyBracketBlock);
                    found.1 |=
                        matches!(&token, Token::Function(name) if name.eq_ignore_ascii_case("url"));
                    let _ = parser.parse_nested_block::<_, (), ()>(|inside| {
                        walk(inside, found);
                        Ok(())
                    });
                }
                _ => {}
            }
        }
    }
    let mut found = (0, false);
    walk(&mut cssparser::Parser::new(css), &mut found);
    found
}

/// Panics unless the page keeps its shape, and each value reads back or is the blocked one.
pub fn check(value: &str) {
    let html = page(value);
    let document = scraper::Html::parse_document(html.as_str());
    assert_eq!(
        shape(&document),
        shape(&scraper::Html::parse_document(page("x").as_str()))
    );

    let find = |selector: &str| {
        document
            .select(&scraper::Selector::parse(selector).unwrap())
            .next()
            .unwrap()
    };
    let attribute = |marker: &str, name: &str| {
        find(&format!("[data-{marker}]"))
            .attr(name)
            .unwrap_or_default()
    };
    let text = |name: &str| find(name).text().collect::<String>();
    // Between tags the parser makes a line feed of a CR. HTML has no way to say a NUL.
    let parsed = value
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\0', "\u{fffd}");

    if !value.contains('\0') {
        for name in ["title", "p", "pre", "textarea", "text"] {
            assert_eq!(text(name), parsed, "in <{name}>");
        }
        let inner = scraper::Html::parse_fragment(&format!("<p>{}", attribute("frame", "srcdoc")));
        assert_eq!(inner.root_element().text().collect::<String>(), parsed);
        assert_eq!(inner.root_element().descendent_elements().count(), 2);
    }
    let parsed = value.replace('\0', "\u{fffd}");
    assert_eq!(find("p").attr("title"), Some(&*parsed));
    assert_eq!(attribute("spread", "title"), parsed);

    let base = Url::parse("https://example.com/base/").unwrap();
    let starts = [
        ("start", "href"),
        ("start", "hx-get"),
        ("spread", "href"),
        ("joined", "href"),
    ];
    for (marker, name) in starts {
        let url = attribute(marker, name);
        assert!(
            marker == "joined" || url == parsed || url == BLOCKED,
            "{url:?}"
        );
        let schemes = if name == "href" {
            "http https about bitcoin ftp ftps geo im irc ircs magnet mailto matrix mms news nntp \
             openpgp4fpr sftp sip sms smsto ssh tel urn webcal wtai xmpp"
        } else {
            "http https"
        };
        assert!(
            url == BLOCKED
                || base
                    .join(url)
                    .ok()
                    .is_none_or(|url| schemes.split(' ').any(|own| own == url.scheme())),
            "{url:?}"
        );
    }
    let resolved = |marker| {
        Some(attribute(marker, "href"))
            .filter(|url| *url != BLOCKED)
            .and_then(|url| base.join(url).ok())
    };
    if let Some(url) = resolved("host") {
        assert!(
            url.host_str().unwrap().ends_with(".example.com") && url.path() == "/end",
            "{url}"
        );
    }
    for url in [resolved("origin"), resolved("paths")]
        .into_iter()
        .flatten()
    {
        assert_eq!(url.origin(), base.origin());
    }
    if let Some(url) = resolved("paths") {
        assert_eq!(decode(url.path()), format!("/{value}"));
    }
    match resolved("path") {
        Some(url) => {
            assert_eq!(
                url.path_segments().unwrap().map(decode).collect::<Vec<_>>(),
                ["a", value, "end"]
            );
            let pairs: Vec<_> = url.query_pairs().collect();
            assert_eq!(
                pairs,
                [("q".into(), value.into()), (value.into(), value.into())]
            );
            assert_eq!(decode(url.fragment().unwrap()), value);
        }
        None => assert!(matches!(value, "." | "..")),
    }

    let from_json = |code: &str| serde_json::from_str::<serde_json::Value>(code).unwrap();
    assert_eq!(
        from_json(&text("script")),
        serde_json::json!([value, value, value])
    );
    assert_eq!(
        from_json(attribute("code", "onclick")),
        serde_json::json!([value, value])
    );
    assert_eq!(
        from_json(attribute("code", "hx-vals")),
        serde_json::json!({ "a": value })
    );
    assert_eq!(from_json(attribute("code", "x-data")), value);

    let confirm = attribute("start", "hx-confirm");
    assert!(confirm.strip_prefix('\u{2060}').unwrap_or(confirm) == parsed || confirm == parsed);
    assert!(!confirm.starts_with("js:") && !confirm.starts_with("javascript:"));
    assert!(!attribute("start", "hx-trigger").contains(['[', '\\']));
    assert!(!attribute("start", "hx-config")["timeout:".len()..].contains([' ', ',', ':']));

    let style = attribute("style", "style");
    assert!(
        style == format!("color: {parsed}; top: 0") || style == "color: unset; top: 0",
        "{style:?}"
    );
    assert_eq!(css_shape(style), (1, false), "{style:?}");
    assert!(!css_shape(attribute("styles", "style")).1);
    assert_eq!(css_shape(&text("style")).0, 4);
}
