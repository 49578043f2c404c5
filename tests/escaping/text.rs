//! Text, ordinary attributes and `srcdoc`.

use html_runtime::{html, json, trusted};

use crate::attribute;

#[test]
fn five_characters_change_and_no_others() {
    let text = "<>&'\"/`= é\u{a0}\t";
    let escaped = "&lt;&gt;&amp;&#39;&quot;/`= é\u{a0}\t";
    assert_eq!(
        html! { <p title={text} id="a${text}">{text}</p><title>{text}</title><textarea>{text}</textarea> }.as_str(),
        format!(r#"<p title="{escaped}" id="a{escaped}">{escaped}</p><title>{escaped}</title><textarea>{escaped}</textarea>"#)
    );
}

#[test]
fn a_leading_line_break_survives_parsing() {
    let (text, none) = ("\nx", "");
    assert_eq!(
        html! { <textarea>{text}</textarea> },
        "<textarea>\n\nx</textarea>"
    );
    assert_eq!(
        html! { <pre>{none}@if true { {text} }</pre> },
        "<pre>\n\nx</pre>"
    );
    assert_eq!(
        html! { <pre>"${text}"</pre><pre>{"x"}{text}</pre> },
        "<pre>\n\nx</pre><pre>x\nx</pre>"
    );
    assert_eq!(
        html!("<pre>${\"\\r\\nx\"}</pre><pre>\n${text}</pre>"),
        "<pre>\n\r\nx</pre><pre>\n\nx</pre>"
    );
}

#[test]
fn a_value_cannot_complete_an_end_tag_or_a_reference() {
    let text = "le>";
    assert_eq!(
        html!("<title></tit${text}</title>"),
        "<title>&lt;/title&gt;</title>"
    );
    assert_eq!(
        attribute(&html! { <p title="a&${\"lt;\"}"></p> }, "title"),
        "a&lt;"
    );
}

#[test]
fn trusted_values_stay_in_their_attribute() {
    assert_eq!(
        html! { <p title={trusted("\"><b>")}></p> },
        r#"<p title="&quot;&gt;&lt;b&gt;"></p>"#
    );
}

#[test]
fn json_in_an_ordinary_attribute_is_safe_for_datastar() {
    let html = html! { <p data-text={json(&"$a @b")} data-show="$plain"></p> };
    assert_eq!(attribute(&html, "data-text"), r#""\u0024a \u0040b""#);
    assert_eq!(
        html! { <p data-text={"a'"} data-class={"b"} data-only={1}></p> },
        r#"<p data-text="a&#39;" data-class="b" data-only="1"></p>"#
    );
}

#[test]
fn srcdoc_escapes_text_twice_and_markup_once() {
    let (text, markup) = ("<b>", html! { <p>{"<"}</p> });
    assert_eq!(
        attribute(&html! { <iframe srcdoc={text}></iframe> }, "srcdoc"),
        "&lt;b&gt;"
    );
    assert_eq!(
        attribute(&html! { <iframe SRCDOC={markup}></iframe> }, "srcdoc"),
        "<p>&lt;</p>"
    );
    assert_eq!(
        attribute(
            &html! { <iframe srcdoc="<h1>${text}</h1>${markup}"></iframe> },
            "srcdoc"
        ),
        "<h1>&lt;b&gt;</h1><p>&lt;</p>"
    );
}

#[test]
fn what_a_value_displays_is_escaped_as_the_same_string_would_be() {
    struct Pieces<'a>(&'a [&'a str]);

    impl std::fmt::Display for Pieces<'_> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.iter().try_for_each(|piece| f.write_str(piece))
        }
    }
    let long = "<\"é\r'&>".repeat(30);
    let pieces = [
        "",
        "java",
        "\r",
        "script:",
        "<\"'&>",
        "語",
        &long,
        "\"\"\"\"\"\"\"",
    ];
    for (from, to) in
        (0..pieces.len()).flat_map(|from| (from..=pieces.len()).map(move |to| (from, to)))
    {
        let (shown, text) = (Pieces(&pieces[from..to]), pieces[from..to].concat());
        assert_eq!(
            html! { <a title={shown} id="a${shown}" href={shown} hx-get="/?q=${shown}">{shown}</a> },
            html! { <a title={text} id="a${text}" href={text} hx-get="/?q=${text}">{text}</a> },
        );
    }
}
