//! Holes in Outlook's conditional comments.

use html_runtime::{Html, html, raw};

/// The text of the one comment that `html` must consist of.
fn comment(html: &Html) -> String {
    let fragment = scraper::Html::parse_fragment(html.as_str());
    let nodes: Vec<_> = fragment.root_element().children().collect();
    assert_eq!(nodes.len(), 1, "{html}");
    nodes[0]
        .value()
        .as_comment()
        .expect("a comment")
        .to_string()
}

#[test]
fn a_hole_is_escaped_as_in_that_markup() {
    let (url, label, width) = ("/a?b&c", "<Go>", 200);
    let expected = r#"<!--[if mso]><v:roundrect href="/a?b&amp;c" style="width: 200px"><w:anchorlock/><center>&lt;Go&gt;</center><![endif]-->"#;
    assert_eq!(
        html!(
            r#"<!--[if mso]><v:roundrect href="${url}" style="width: ${width}px"><w:anchorlock/><center>${label}</center><![endif]-->"#
        ),
        expected
    );
    assert_eq!(
        html! { <!--[if mso]><v:roundrect href={url} style="width: ${width}px"><w:anchorlock/><center>{label}</center><![endif]--> },
        expected
    );
    let v = "javascript:a;}";
    assert_eq!(
        html!(
            "<!--[if (gte mso 9)|(IE)]></td><a href=${v}><style>a { color: ${v} }</style>@if true {<b>!</b>}<![endif]-->"
        ),
        r#"<!--[if (gte mso 9)|(IE)]></td><a href="about:invalid#blocked"><style>a { color: unset }</style><b>!</b><![endif]-->"#
    );
}

#[test]
fn no_value_ends_the_comment() {
    for v in ["--", "-->", "--!", "--!>", "-", "<![endif]-->"] {
        let html =
            html!(r#"<!--[if mso]><a title="${v}" href="/${v}">${v}>${v}->${v}!></a><![endif]-->"#);
        assert_eq!(comment(&html).matches("<![endif]").count(), 1, "{html}");
    }
    let markup = raw("<b>a</b><!-- note -->b--<!-- -->>");
    assert_eq!(
        comment(&html!("<!--[if mso]>${markup}<![endif]-->")),
        "[if mso]><b>a</b>b--&gt;<![endif]"
    );
}

#[test]
fn a_comment_with_no_hole_is_written_as_it_is() {
    assert_eq!(
        html!("<!--[if mso]><TD a='b' @if><![endif]--><!--[if !mso]><!-->${1}<!--<![endif]-->"),
        "<!--[if mso]><TD a='b' @if><![endif]--><!--[if !mso]><!-->1<!--<![endif]-->"
    );
}
