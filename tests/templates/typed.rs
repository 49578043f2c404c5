//! `Href`, `Js`, `TagName`, and quoted text that a prop's type reads.

use std::panic::catch_unwind;

use html_runtime::{
    Attrs, Href, Html, Js, TagName, TagNameError, attrs, component, href, html, js,
};

use crate::both;

const BLOCKED: &str = "about:invalid#blocked";

#[test]
fn an_href_and_a_js_are_written_with_no_further_filter() {
    let (id, query, name) = (7, "a&b c", "Ada");
    let to: Href = href!("/users/${id}?q=${query}&amp;x");
    let go: Js = js!("open('${name}')");
    assert_eq!(
        (to.as_str(), go.as_ref()),
        ("/users/7?q=a%26b%20c&x", "open('Ada')")
    );
    assert_eq!(
        format!("{to} {:?}", go.clone()),
        r#"/users/7?q=a%26b%20c&x Js("open('Ada')")"#
    );
    both!(
        { <a href={to} onclick={go} onblur="a(); ${go}"></a><script>{go}</script> },
        r#"<a href=${to} onclick=${go} onblur="a(); ${go}"></a><script>${go}</script>"#,
        concat!(
            r#"<a href="/users/7?q=a%26b%20c&amp;x" onclick="open(&#39;Ada&#39;)" onblur="a(); open(&#39;Ada&#39;)"></a>"#,
            "<script>open('Ada')</script>"
        )
    );
}

#[test]
fn a_literal_scheme_passes_and_a_chosen_one_is_checked() {
    let (name, bad) = ("a b", "javascript:x");
    let calendar = href!("slack://example.com/${name}");
    both!(
        { <a href={calendar}></a><a href="${calendar}#top"></a><a {attrs! { href: calendar }}></a> },
        r#"<a href=${calendar}></a><a href="${calendar}#top"></a><a ${attrs! { href: calendar }}></a>"#,
        ["", "#top", ""].map(|end| format!(r#"<a href="slack://example.com/a%20b{end}"></a>"#)).concat().as_str()
    );
    assert_eq!(href!("${bad}"), BLOCKED);
    assert_eq!(Href::parse("mailto:a@b").unwrap(), "mailto:a@b");
    assert_eq!(
        Href::parse(" java\tscript:x").unwrap_err().to_string(),
        r#"a link cannot have the scheme " java\tscript": it must be relative, or have a harmless one such as https or mailto"#
    );
}

#[test]
fn inside_another_url_an_href_is_text() {
    let (back, word, script) = (
        href!("/a?b=c"),
        Href::parse("javascript").unwrap(),
        href!("javascript:void(0)"),
    );
    assert_eq!(href!("/login?next=${back}"), "/login?next=%2Fa%3Fb%3Dc");
    assert_eq!(href!("${word}:x"), BLOCKED);
    assert_eq!(href!("${script}?${back}"), BLOCKED);
}

#[test]
fn an_href_is_a_script_source_only_if_its_start_was_literal() {
    #[component]
    fn Script(from: Href) -> Html {
        html! { <script src={from}></script><script {attrs! { src: from }}></script><script src={vec![&from]}></script> }
    }
    let expected = |url: &str| format!(r#"<script src="{url}"></script>"#).repeat(3);
    let (name, other) = ("a", "https://example.com/a.js");
    for literal in [
        Script(href!("/js/${name}")),
        html! { <Script from="/js/${name}"/> },
        html! { <Script from="/js/a"/> },
    ] {
        assert_eq!(literal, &*expected("/js/a"));
    }
    for chosen in [
        Script(href!("${other}")),
        Script(href!("https://${name}/a.js")),
        Script(Href::parse(other).unwrap()),
        html! { <Script from="${other}"/> },
    ] {
        assert_eq!(chosen, &*expected(BLOCKED));
    }
}

#[test]
fn quoted_text_is_compiled_for_the_props_type() {
    #[component]
    fn Nav(
        to: Href,
        #[prop(default)] title: Option<Href>,
        #[prop(default, into)] go: Option<Js>,
    ) -> Html {
        html! { <a href={to} data-other={title} onclick={go}></a> }
    }
    let (id, q, on) = ("a/b", "x y", true);
    both!(
        { <Nav to="/users/${id}?q=${q}" title="/${if on { \"a b\" } else { \"\" }}" go="f(${q}, ${on})"/> },
        r#"<Nav to="/users/${id}?q=${q}" title="/${if on { "a b" } else { "" }}" go="f(${q}, ${on})"/>"#,
        r#"<a href="/users/a%2Fb?q=x%20y" data-other="/a%20b" onclick="f(&quot;x y&quot;, true)"></a>"#
    );
    both!({ <Nav to="app:x" go="f()"/> }, r#"<Nav to="app:x" go="f()"/>"#, r#"<a href="app:x" onclick="f()"></a>"#);
}

#[test]
fn a_text_prop_is_a_url_by_its_name_unless_it_is_words() {
    #[component]
    fn Confirm(
        #[prop(default)] action: &str,
        #[prop(default)] hx_get: &str,
        #[prop(rest)] rest: Attrs,
    ) -> Html {
        html! { <p {rest}>{action}{hx_get}</p> }
    }
    let (name, note) = ("Ada Lovelace", "Note: this");
    both!({ <Confirm action="Delete ${name}"/> }, r#"<Confirm action="Delete ${name}"/>"#, "<p>Delete Ada Lovelace</p>");
    both!({ <Confirm action="Undo/redo ${name}?"/> }, r#"<Confirm action="Undo/redo ${name}?"/>"#, "<p>Undo/redo Ada Lovelace?</p>");
    both!({ <Confirm action="${note}"/> }, r#"<Confirm action="${note}"/>"#, "<p>Note: this</p>");
    both!({ <Confirm action="/users/${name}"/> }, r#"<Confirm action="/users/${name}"/>"#, "<p>/users/Ada%20Lovelace</p>");
    both!({ <Confirm action="edit?n=${name}"/> }, r#"<Confirm action="edit?n=${name}"/>"#, "<p>edit?n=Ada%20Lovelace</p>");
    both!({ <Confirm hx_get="/s?q=${name}"/> }, r#"<Confirm hx_get="/s?q=${name}"/>"#, "<p>/s?q=Ada%20Lovelace</p>");
    // On its way to an element, it is that element's attribute.
    both!({ <Confirm cite="By ${name}"/> }, r#"<Confirm cite="By ${name}"/>"#, r#"<p cite="By Ada%20Lovelace"></p>"#);
}

#[test]
fn a_tag_may_be_chosen_at_run_time() {
    let (level, link, rest, children) = (
        2,
        true,
        attrs! { href: "/a", class: "b" },
        html! { <i>x</i> },
    );
    both!(
        { <{TagName::heading(level)} class="title">{children}</><{if link { "a" } else { "button" }} class="a" {rest}>Go</> },
        r#"<${TagName::heading(level)} class="title">${children}</><${if link { "a" } else { "button" }} class="a" ${rest}>Go</>"#,
        r#"<h2 class="title"><i>x</i></h2><a class="a b" href="/a">Go</a>"#
    );
    let (custom, bad) = (TagName::try_new("My-Card").unwrap(), "data:image/png,x");
    both!(
        { <tr><{"td"}><{custom} src={bad}/><{&custom}><{"pre"}>{"\n"}</></></></tr> },
        r#"<tr><${"td"}><${custom} src=${bad}/><${&custom}><${"pre"}>${"\n"}</></></></tr>"#,
        "<tr><td><my-card src=\"about:invalid#blocked\"></my-card><my-card><pre>\n\n</pre></my-card></td></tr>"
    );
    assert_eq!(
        [-300, 0, 1, 6, 7, 300].map(TagName::heading),
        ["h1", "h1", "h1", "h6", "h6", "h6"]
    );
    assert_eq!(TagName::heading(3_usize), "h3");
}

#[test]
fn a_name_that_is_invalid_void_or_special_is_refused() {
    for name in [
        "",
        "a b",
        "x-y>",
        "x-y/",
        "1-a",
        "dvi",
        "font-face",
        "x-\0",
        "svg:a",
        "foreignObject",
    ] {
        assert_eq!(
            TagName::try_new(name),
            Err(TagNameError::Invalid(name.into()))
        );
    }
    for name in ["br", "IMG", "base", "embed", "meta", "link"] {
        assert_eq!(TagName::try_new(name), Err(TagNameError::Void(name.into())));
    }
    let special = "Script style textarea title iframe svg math object noscript template xmp plaintext noembed noframes";
    for name in special.split(' ') {
        assert_eq!(
            TagName::try_new(name),
            Err(TagNameError::Special(name.into()))
        );
    }
    let message = catch_unwind(|| html! { <{"script"}></> }).unwrap_err();
    assert_eq!(
        message.downcast_ref::<String>().unwrap(),
        "`<script>` changes how its content or attributes are read; write it as a literal tag"
    );
}

#[test]
fn join_and_format() {
    assert_eq!(
        Html::join([html! { <br> }, html! { b }], " & "),
        "<br> &amp; b"
    );
    assert_eq!(Html::join(0..0, ","), "");
    let terms = || [("terms", html! { <a href="/t">{"{terms}"}</a> })];
    assert_eq!(
        Html::format("<Read> the {terms}", terms()),
        r#"&lt;Read&gt; the <a href="/t">{terms}</a>"#
    );
    assert_eq!(
        Html::format("{{terms}} {other} {term} } {", terms()),
        "{terms} {other} {term} } {"
    );
    assert_eq!(Html::format("{{{n}}}{n}", [("n", "<")]), "{&lt;}&lt;");
}
