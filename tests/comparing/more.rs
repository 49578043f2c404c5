//! What counts because of where the HTML stands, of a stylesheet, or of an option.

use html_testing::{
    Dom, Normalizer, assert_html_eq, assert_looks_like, check_html_eq, check_looks_like, html_eq,
    looks_like, pretty, to_json,
};

#[test]
fn an_element_has_the_whitespace_rules_of_its_place() {
    for page in [
        "<pre><code>_</code></pre>",
        "<div style='white-space:pre-line'><p><code>_</code></p></div>",
        "<style>.log code { white-space: pre-wrap }</style><p class=log><code>_</code>",
        "<style>h1 + code b { white-space: pre }</style><h1></h1><code><b>_</b></code>",
        "<style>:root { --mode: pre } code { white-space: var(--mode) }</style><code>_</code>",
        "<svg><text xml:space=preserve><a class=code>_</a></text></svg>",
    ] {
        let [kept, plain] =
            ["a\n  b", "a b"].map(|text| Dom::parse(page.replace('_', text)).find("code, .code"));
        assert!(!html_eq(&kept, &plain), "{page}");
        assert!(
            !html_eq(&kept, plain.html()) && !html_eq(kept.html(), &plain),
            "{page}"
        );
        assert_html_eq(&kept, format!("\n  {}\n", kept.html()));
        assert_html_eq(pretty(&kept), &kept);
        assert!(pretty(&kept).contains("a\n  b"), "{page}");
    }
}

#[test]
fn two_elements_each_have_their_own_place() {
    let dom = Dom::parse(
        "<pre><b id=a>a  b</b></pre><p><b id=b>a  b</b> <b id=c>a b</b></p><pre><b id=d>a b</b></pre>",
    );
    let same = |a: &str, b: &str| {
        Normalizer::new()
            .ignore_attributes(["id"])
            .html_eq(dom.find(a), dom.find(b))
    };
    assert!(!same("#a", "#b") && same("#b", "#c") && same("#c", "#d"));
}

#[test]
fn the_pages_styles_decide_which_spaces_in_an_element_render() {
    let part = |css: &str, html: &str| Dom::parse(format!("<style>{css}</style>{html}")).find("ul");
    for (css, html, counts) in [
        (
            "li { display: inline }",
            "<ul><li>a</li>_<li>b</li></ul>",
            true,
        ),
        ("li::before { content: '*' }", "<ul><li>_a</li></ul>", true),
        ("ul:empty { color: red }", "<ul>_</ul>", true),
        ("ol:empty { color: red }", "<ul>_</ul>", false),
        ("ul { display: flex }", "<ul><b>a</b>_<b>b</b></ul>", false),
    ] {
        let [spaced, tight] = [" ", ""].map(|space| html.replace('_', space));
        assert_eq!(
            !html_eq(part(css, &spaced), part(css, &tight)),
            counts,
            "{css}"
        );
        assert_eq!(!html_eq(part(css, &spaced), &tight), counts, "{css}");
        assert_eq!(
            !Normalizer::new().stylesheet(css).html_eq(&spaced, &tight),
            counts,
            "{css}"
        );
        assert_eq!(
            !html_eq(Dom::parse(&spaced).with_stylesheet(css), &tight),
            counts,
            "{css}"
        );
    }
}

#[test]
fn a_stylesheet_counts_once_it_is_given() {
    let [kept, plain] =
        ["a\nb", "a b"].map(|text| format!("<p class=whitespace-pre-wrap>{text}</p>"));
    assert_html_eq(&kept, &plain);
    let styled = Normalizer::new().stylesheet(".whitespace-pre-wrap { white-space: pre-wrap }");
    assert!(!styled.html_eq(&kept, &plain));
    assert!(!styled.html_eq(Dom::parse(&kept).find("p"), &plain));
    assert!(!styled.clone().keep_classes([]).html_eq(&kept, &plain));
    styled.assert_html_eq(styled.pretty(&kept), &kept);
    assert!(
        !Normalizer::new()
            .stylesheet("body { white-space: pre }")
            .html_eq("a\n", "a")
    );
}

#[test]
fn a_spelling_counts_where_a_selector_sees_it() {
    for (selector, a, b) in [
        (
            "[class*='two wide']",
            "class='two wide'",
            "class='wide two'",
        ),
        (
            ".ui > p[class^=icon-]",
            "class='icon-x big'",
            "class='big icon-x'",
        ),
        (":not([class$=b])", "class='a b'", "class='a b '"),
        ("p.a:not([class='a b'])", "class='a b'", "class='a b a'"),
        (
            "@media print { [CLASS|=Z i]",
            "class='z-1 a'",
            "class='a z-1'",
        ),
        ("p { &[style*='top:0']", "style='top:0'", "style='top: 0'"),
        (
            "[style^=top]",
            "style='top:0;left:0'",
            "style='left:0;top:0'",
        ),
        ("[hidden=hidden]", "hidden=HIDDEN", "hidden"),
    ] {
        let css = format!("{selector} {{ color: red }}");
        let [a, b] = [a, b].map(|attribute| format!("<p {attribute}>x</p>"));
        assert_html_eq(&a, &b);
        assert!(!Normalizer::new().stylesheet(&css).html_eq(&a, &b), "{css}");
        let [first, second] = [&a, &b].map(|html| format!("<style>{css}</style>{html}"));
        assert!(
            !html_eq(&first, &second) && pretty(&first) != pretty(&second),
            "{css}"
        );
        assert!(!html_eq(Dom::parse(&first).find("p"), &b), "{css}");
        assert_html_eq(Dom::parse(&first).find("p"), &a);
        assert_html_eq(Dom::parse(&first).find("p"), Dom::parse(&a).find("p"));
        assert_html_eq(pretty(&first), &first);
        assert_html_eq(pretty(&second), &second);
    }
}

#[test]
fn a_spelling_that_no_selector_tells_apart_still_does_not_count() {
    for (css, a, b) in [
        ("[class*='two wide']", "two wide column", "column  two wide"),
        ("[class^=icon-]", "icon-x b a", "icon-x a b"),
        ("[class*=col-], [class~=a]", "col-1 a", "a col-1"),
        ("div[class^=b], .c[class^=b]", "b a", "a b"),
    ] {
        let page = |class| format!("<style>{css} {{ color: red }}</style><p class='{class}'>");
        assert_html_eq(page(a), page(b));
    }
}

#[test]
fn a_conditional_comment_counts() {
    for (a, b) in [
        (
            "<!--[if mso]><a href=/pay>Pay</a><![endif]-->",
            "<!--[if mso]><a href=/oops>Pay</a><![endif]-->",
        ),
        (
            "<!--[if mso]>a<![endif]-->",
            "<!--[if gte mso 9]>a<![endif]-->",
        ),
        ("<!--[if mso]>a<![endif]-->", ""),
        (
            "<!--[if mso]><b>a</b> b<![endif]-->",
            "<!--[if mso]><b>a</b>b<![endif]-->",
        ),
        (
            "<!--[if mso]><pre>a  b</pre><![endif]-->",
            "<!--[if mso]><pre>a b</pre><![endif]-->",
        ),
        (
            "<!--[if mso]><a href='/pay<![endif]-->",
            "<!--[if mso]><a href='/oops<![endif]-->",
        ),
        (
            "<!--[if !mso]><!-->a<!--<![endif]-->b",
            "<!--[if !mso]><!-->ab<!--<![endif]-->",
        ),
        ("<![if !vml]>a<![endif]>", "a"),
        (
            "<!--[IF(mso)|(IE)]>a<![ENDIF]-->",
            "<!--[IF(mso)|(IE)]>b<![ENDIF]-->",
        ),
        (
            "<head><!--[if mso]><style>a>b{top:0}</style><![endif]-->",
            "<head><!--[if mso]><style>a b{top:0}</style><![endif]-->",
        ),
    ] {
        assert!(!html_eq(a, b) && pretty(a) != pretty(b), "{a}");
        assert_html_eq(pretty(a), a);
        assert_eq!(pretty(pretty(a)), pretty(a));
    }
    assert_html_eq("<!-- [if you like] tea --><!--[iffy]-->", "");
    assert_eq!(to_json("<![endif]>")[0]["nodeName"], "#comment");
}

#[test]
fn the_markup_in_a_conditional_comment_is_read_as_markup() {
    assert_html_eq(
        "<!--[if  mso]>\n  <TABLE width=600 class='b a'>\n    <tr><td>A &amp; b\n<![endif]-->",
        r#"<!--[if mso]><table class="a b" width="600"><tr><td>A &#38;  b <![endif]-->"#,
    );
    let stable = Normalizer::new()
        .redact("[href^='/reset']", "href")
        .ignore_attributes(["data-*"]);
    assert_eq!(
        stable.normalize(
            "<!--[if mso]><v:roundrect href=/reset/8f3a data-a=1><w:anchorlock/><![endif]-->"
        ),
        r#"<!--[if mso]><v:roundrect href="[redacted]"><w:anchorlock/><![endif]-->"#
    );
}

#[test]
fn every_comment_and_the_order_of_classes_count_on_request() {
    let comments = Normalizer::new().keep_comments();
    assert!(
        !comments.html_eq("<!-- ko if: a -->", "<!-- ko if: b -->")
            && !comments.html_eq("a<!---->b", "ab")
    );
    comments.assert_html_eq("<ul> <!-- a --> <li>b </ul>", "<ul><!-- a --><li>b</ul>");
    assert_eq!(
        comments.normalize("<pre><!-- a\n b -->\nc</pre>"),
        "<pre><!-- a\n b -->\nc</pre>"
    );

    let ordered = Normalizer::new().keep_class_order();
    assert!(!ordered.html_eq("<p class='a b'>", "<p class='b a'>"));
    assert_eq!(
        ordered
            .keep_classes(["b", "a"])
            .normalize("<p class=' b  c\na'>"),
        r#"<p class="b a"></p>"#
    );
}

#[test]
fn a_comment_beside_a_joint_keeps_the_space_that_it_saves() {
    assert_eq!(check_html_eq("a<wbr>\n<!-- c --> b", "a<wbr> b"), Ok(()));
    assert!(!html_eq("a<wbr>\n<!-- c --> b", "a<wbr>\n b"));
    assert_looks_like("<wbr>a <!-- c --> b", "<wbr>a<!-- d --> b");
}

#[test]
fn a_pattern_needs_its_declaration_to_be_in_force() {
    let matches = |style: &str, wanted: &str| {
        looks_like(
            format!("<p style='{style}'>"),
            format!("<p style='{wanted}'>"),
        )
    };
    for (style, wanted) in [
        ("display:block;display:none", "display:block"),
        ("display:none!important;display:block", "display:block"),
        ("display:block;all:unset", "display:block"),
        ("margin-top:0;margin:4px", "margin-top:0"),
        ("margin:0;margin-top:4px", "margin:0"),
        ("border-top-color:red;border:0", "border-top-color:red"),
        (
            "background-color:red;background:none",
            "background-color:{{ }}",
        ),
        ("--a:1;--a:2", "--a:1"),
        (
            "transform:none;-webkit-transform:scale(2)",
            "transform:none",
        ),
        ("display:flex;display:block", "display:block;display:flex"),
    ] {
        assert!(!matches(style, wanted), "{wanted} on {style}");
    }
    for (style, wanted) in [
        ("display:none;display:block", "display:block"),
        (
            "display:block!important;display:none",
            "display:block!important",
        ),
        ("display:block;display:nonsense", "display:block"),
        ("display:block;display:none", "display:{{ }}"),
        (
            "display:-webkit-box;display:flex",
            "display:-webkit-box;display:flex",
        ),
        ("margin:4px;margin-top:0", "margin-top:0"),
        ("border:1px solid;border-color:red", "border:1px solid"),
        ("transform:none;-ms-transform:scale(2)", "transform:none"),
        ("--a:1;--a-b:2;all:unset", "--a:1"),
    ] {
        assert!(matches(style, wanted), "{wanted} on {style}");
    }
    let error = check_looks_like("<p style='top:0;top:1px'>", "<p style='top:0'>").unwrap_err();
    assert!(
        error
            .to_string()
            .contains(r#"expected `style="top: 0"` but found `style="top: 1px"`"#),
        "{error}"
    );
}

#[test]
fn a_pattern_sees_an_outer_pre_and_the_conditional_comments_that_it_has() {
    let code = Dom::parse("<pre><code>a\n  b</code></pre>").find("code");
    assert_looks_like(&code, "\n<code>a\n  b</code>\n");
    assert!(!looks_like(&code, "<code>a b</code>"));

    let html = "<p><!--[if mso]><a href=/pay/7><![endif]-->Pay</p>";
    assert_looks_like(html, "<p>Pay</p>");
    assert_looks_like(
        html,
        "<p><!--[if mso]><a href='/pay/{{ id }}'><![endif]-->Pay</p>",
    );
    assert!(check_looks_like(html, "<p><!--[if mso]><a href=/oops><![endif]-->Pay</p>").is_err());
}
