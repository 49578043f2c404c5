//! URLs.

use html_runtime::{html, trusted, url_path, url_query};

use crate::{BLOCKED, attribute, filter, table};

pub const SCRIPTS: &[&str] = &[
    "javascript:go()",
    "JaVaScRiPt:go()",
    " \x01\tjavascript:go()",
    "java\nscr\tipt\r:go()",
    "vbscript:go()",
    "data:text/html,<script>go()</script>",
    "filesystem:https://example.com/1",
    "file:///etc/hosts",
    "httpsx:a",
    "a-very-long-scheme:a",
];
pub const LINKS: &[&str] = &[
    "",
    "/a/b?x=1&y=2",
    "a/b:c",
    "?q=a:b",
    "#a:b",
    "//example.com",
    "../up",
    "HTTPS://example.com/é",
    "http://a",
    "mailto:a@example.com",
    "tel:+1555",
    "sms:1",
    "12:30",
    "javascript&#58;a",
];

#[test]
fn the_start_of_a_url() {
    filter(
        "href",
        |url| html! { <a href={url}></a> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "href",
        |url| html!(r#"<a HREF="${url}"></a>"#),
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "action",
        |url| html! { <form action={url}></form> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "formaction",
        |url| html! { <button formaction={url}></button> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "cite",
        |url| html! { <q cite={url}></q> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "poster",
        |url| html! { <video poster={url}></video> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "src",
        |url| html! { <iframe src={url}></iframe> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "href",
        |url| html! { <svg><a xlink:href={url}/></svg> },
        LINKS,
        SCRIPTS,
        BLOCKED,
    );
}

#[test]
fn data_urls_pass_only_as_images() {
    let png = "data:image/png;base64,iVBOR+/=";
    filter(
        "src",
        |url| html! { <img src={url}> },
        &[png, "DATA:IMAGE/gif,a"],
        SCRIPTS,
        BLOCKED,
    );
    filter(
        "src",
        |url| html! { <iframe src={url}></iframe> },
        &[],
        &[png, "data:image/svg+xml,<svg/>"],
        BLOCKED,
    );
    filter(
        "href",
        |url| html! { <a href={url}></a> },
        &[],
        &[png],
        BLOCKED,
    );
    table(
        "src",
        |data| html! { <img src="data:image/png;base64,${data}"> },
        &[("iVBOR+/=", png), ("#\"", "data:image/png;base64,%23%22")],
    );
    table(
        "src",
        |kind| html! { <img src="data:${kind};base64,AA"> },
        &[
            ("image/gif", "data:image/gif;base64,AA"),
            ("text/html", BLOCKED),
        ],
    );
    table(
        "href",
        |rows| html! { <a href="data:text/csv,${rows}"></a> },
        &[("a b\n", "data:text/csv,a%20b%0A")],
    );
}

#[test]
fn the_assembled_url_is_what_is_checked() {
    let (a, b) = ("java", "script:go()");
    for html in [
        html! { <a href="${a}${b}"></a> },
        html! { <a href="${a}script:go()"></a> },
        html! { <a href="j${\"avascript\"}:go()"></a> },
        html! { <a href="${a}script&colon;go()"></a> },
        html! { <a href="${trusted(a)}${b}"></a> },
        html! { <a href=" &#9;${a}${b}"></a> },
    ] {
        assert_eq!(attribute(&html, "href"), BLOCKED);
    }
    assert_eq!(
        attribute(&html! { <a href="java${b}"></a> }, "href"),
        "javascript%3Ago%28%29"
    );
}

#[test]
fn literal_and_trusted_schemes_are_the_authors() {
    assert_eq!(
        html! { <a href="javascript:void(0)"></a> },
        r#"<a href="javascript:void(0)"></a>"#
    );
    assert_eq!(
        html! { <a href="geo:${1.5},${2}"></a> },
        r#"<a href="geo:1.5,2"></a>"#
    );
    assert_eq!(
        html! { <a href={trusted("app://a?b&c")}></a> },
        r#"<a href="app://a?b&amp;c"></a>"#
    );
    assert_eq!(
        html! { <a href="${trusted(\"app://a\")}/${\"b c\"}"></a> },
        r#"<a href="app://a/b%20c"></a>"#
    );
}

#[test]
fn a_host() {
    let hostile =
        ["a/b", "a@b", "a?b", "a#b", "a\\b", "a b", "a%2f", ""].map(|host| (host, BLOCKED));
    table(
        "href",
        |host| html! { <a href="https://${host}/x"></a> },
        &hostile,
    );
    table(
        "href",
        |host| html! { <a href="//${host}/x"></a> },
        &hostile,
    );
    table(
        "href",
        |host| html! { <a href="https://${host}/x"></a> },
        &[
            ("a-b.example:8080", "https://a-b.example:8080/x"),
            ("[::1]", "https://[::1]/x"),
            ("bücher.example", "https://bücher.example/x"),
        ],
    );
    table(
        "href",
        |shop| html! { <a href="https://${shop}.example.com"></a> },
        &[("a", "https://a.example.com"), ("evil.example/", BLOCKED)],
    );
}

#[test]
fn a_value_cannot_extend_a_literal_host() {
    table(
        "href",
        |path| html! { <a href="https://example.com${path}"></a> },
        &[
            ("/a?b", "https://example.com/a?b"),
            ("", "https://example.com"),
            (".evil.example", BLOCKED),
            ("@evil.example", BLOCKED),
            (":1", BLOCKED),
        ],
    );
}

#[test]
fn a_path_segment() {
    table(
        "href",
        |id| html! { <a href="/users/${id}/edit"></a> },
        &[
            ("a/b?c#d\\%", "/users/a%2Fb%3Fc%23d%5C%25/edit"),
            ("日本 é", "/users/%E6%97%A5%E6%9C%AC%20%C3%A9/edit"),
            ("a.b-c_~", "/users/a.b-c_~/edit"),
            ("...", "/users/.../edit"),
            (".", BLOCKED),
            ("..", BLOCKED),
        ],
    );
    table(
        "href",
        |id| html! { <a href="/a/${id}${id}"></a> },
        &[(".", BLOCKED), ("..", "/a/...."), ("", "/a/")],
    );
    table(
        "href",
        |id| html! { <a href="/a/.${id}?b"></a> },
        &[(".", BLOCKED), ("", BLOCKED), ("rc", "/a/.rc?b")],
    );
    table(
        "href",
        |id| html! { <a href="/${id}/example.com"></a> },
        &[("", BLOCKED), ("a", "/a/example.com")],
    );
    table(
        "href",
        |id| html! { <a href="../${id}.txt"></a> },
        &[("", "../.txt"), (".", "../..txt")],
    );
    assert_eq!(
        html! { <a href="${\"https://a.example\"}/b/${-1}"></a> },
        r#"<a href="https://a.example/b/-1"></a>"#
    );
}

#[test]
fn url_path_keeps_slashes() {
    table(
        "href",
        |path| html! { <a href="/${url_path(path)}"></a> },
        &[
            ("a b/c?", "/a%20b/c%3F"),
            ("a/", "/a/"),
            ("a/../b", BLOCKED),
            ("a/..", BLOCKED),
            ("/evil.example", BLOCKED),
            ("\\evil.example", "/%5Cevil.example"),
        ],
    );
    table(
        "href",
        |path| html! { <a href={url_path(path)}></a> },
        &[
            ("/a/b", "/a/b"),
            ("//evil.example", BLOCKED),
            ("javascript:a", "javascript%3Aa"),
        ],
    );
}

#[test]
fn addresses_keep_at_and_plus() {
    table(
        "href",
        |to| html! { <a href="mailto:${to}?subject=${to}"></a> },
        &[(
            "a+b@c.d?bcc=e",
            "mailto:a+b@c.d%3Fbcc%3De?subject=a%2Bb%40c.d%3Fbcc%3De",
        )],
    );
    table(
        "href",
        |number| html! { <a href="tel:${number}"></a> },
        &[("+1 555", "tel:+1%20555")],
    );
}

#[test]
fn a_query_or_fragment() {
    table(
        "href",
        |q| html! { <a href="/s?q=${q}&n=1#${q}"></a> },
        &[
            ("a b&c=d#", "/s?q=a%20b%26c%3Dd%23&n=1#a%20b%26c%3Dd%23"),
            ("..", "/s?q=..&n=1#.."),
        ],
    );
    let pairs = vec![("a b", 1), ("&", 2)];
    assert_eq!(
        attribute(
            &html! { <a href="/s?x=0&${url_query(&pairs)}"></a> },
            "href"
        ),
        "/s?x=0&a%20b=1&%26=2"
    );
}

#[test]
fn a_base_of_one_slash_cannot_open_a_host() {
    table(
        "href",
        |base| html! { <a href="${base}/evil.example"></a> },
        &[
            ("/", BLOCKED),
            ("", "/evil.example"),
            ("/a", "/a/evil.example"),
        ],
    );
    table("href", |url| html! { <a href={url}></a> }, &[("/", "/")]);
}

#[test]
fn url_query_skips_none_and_repeats_lists() {
    let (page, tags) = ([("a", None), ("b", Some(1))], [("t", vec!["x", "y z"])]);
    assert_eq!(
        attribute(
            &html! { <a href="?${url_query(page)}&${url_query(tags)}"></a> },
            "href"
        ),
        "?b=1&t=x&t=y%20z"
    );
}

#[test]
fn harmless_schemes_pass() {
    let links = [
        "ftp://a",
        "WEBCAL://a",
        "geo:1,2",
        "xmpp:a@b",
        "about:blank",
        "about:blank#a",
    ];
    let images = ["cid:logo@a", "blob:https://example.com/1"];
    filter(
        "href",
        |url| html! { <a href={url}></a> },
        &links,
        &images,
        BLOCKED,
    );
    filter(
        "src",
        |url| html! { <img src={url}> },
        &images,
        &["about:config", "openpgp4fprx:a"],
        BLOCKED,
    );
    filter(
        "hx-get",
        |url| html! { <a hx-get={url}></a> },
        &[],
        &links,
        BLOCKED,
    );
}

#[test]
fn a_query_may_follow_a_hole_that_began_it() {
    table(
        "href",
        |base| html! { <a href="${base}&${url_query([(\"q\", \"a b\")])}"></a> },
        &[("/s?sort=new", "/s?sort=new&q=a%20b")],
    );
}

#[test]
fn a_parameter_cannot_end_a_media_type() {
    table(
        "src",
        |v| html! { <iframe src="data:text/html;charset=${v},Hi"></iframe> },
        &[
            ("utf-8", "data:text/html;charset=utf-8,Hi"),
            ("a,<b>", "data:text/html;charset=a%2C%3Cb%3E,Hi"),
        ],
    );
}

#[test]
fn lists_of_sources_have_commas() {
    let (sources, large) = (["a.png 1x", "x:b 2x"], "c.png");
    assert_eq!(
        html! { <img srcset={sources} sizes=["(max-width: 9em)", "calc(1px)", "50vw"]><img srcset=["a.png", "${large} 2x"]> },
        r#"<img srcset="a.png 1x, about:invalid#blocked 2x" sizes="(max-width: 9em) calc(1px), 50vw"><img srcset="a.png, c.png 2x">"#
    );
    assert_eq!(
        html! { <input accept={[".png", "image/*"]}><link sizes={["16x16", "any"]}> },
        r#"<input accept=".png, image/*"><link sizes="16x16 any">"#
    );
}
