//! Text and white space.

use html_runtime::html;

#[test]
fn bare_words_keep_their_spacing() {
    let n = 3;
    assert_eq!(html! { Re:x {n} kg, 50% off }, "Re:x 3 kg, 50% off");
    assert_eq!(
        html! { <p>(see [1], or <b>2</b>)?  1.5e3 -- naïve 日本語 $5 ${n}</p> },
        "<p>(see [1], or <b>2</b>)? 1.5e3 -- naïve 日本語 $5 3</p>"
    );
    assert_eq!(
        html! { a&nbsp;b &#169; R&D 1 < 2 > 0 },
        "a&nbsp;b &#169; R&amp;D 1 &lt; 2 &gt; 0"
    );
}

#[test]
fn line_breaks_vanish_inside_tags_and_beside_blocks() {
    let html = html! {
        <div>
            <p>
                one
                two
            </p>
            three
            <b>a</b>
            <i>b</i>
        </div>
    };
    assert_eq!(html, "<div><p>one two</p>three <b>a</b> <i>b</i></div>");
    assert_eq!(html! { <p> a </p> <p>b</p> }, "<p> a </p> <p>b</p>");
}

#[test]
fn the_head_and_svg_get_no_spaces() {
    let html = html! {
        <!DOCTYPE html>
        <html>
            <head>
                <meta charset="utf-8">
                <title>A b</title>
            </head>
            <body>
                <svg>
                    <path/>
                    <path/>
                </svg>
            </body>
        </html>
    };
    assert_eq!(
        html,
        r#"<!DOCTYPE html><html><head><meta charset="utf-8"><title>A b</title></head><body><svg><path/><path/></svg></body></html>"#
    );
}

#[test]
fn an_unseen_element_does_not_join_words() {
    let html = html! {
        a
        <script></script>
        b
    };
    assert_eq!(html, "a <script></script> b");
}

#[test]
fn blocks_lose_their_edges() {
    assert_eq!(html! { <p>a @if true {  b  } c</p> }, "<p>a b c</p>");
    let html = html! {
        <ul>
            @for n in 1..3 {
                <li>{n}</li>
            }
            @if true {
                <li>3</li>
            }
        </ul>
    };
    assert_eq!(html, "<ul><li>1</li><li>2</li><li>3</li></ul>");
}

#[test]
#[expect(deprecated, reason = "braces that are text are warned of")]
fn quoted_text_is_plain_and_carries_its_own_spacing() {
    let name = "Ada";
    assert_eq!(html! { "Hello, " {name} "!" }, "Hello, Ada!");
    assert_eq!(
        html! { <p>"don't <b> &amp; — 🦀"</p> },
        "<p>don&#39;t &lt;b&gt; &amp;amp; — 🦀</p>"
    );
    assert_eq!(
        html! { <b>x</b> "${name} {name} &#36;{name}" <i>y</i> },
        "<b>x</b>Ada {name} ${name}<i>y</i>"
    );
    assert_eq!(
        html! { <p>"a" &nbsp; "https://example.com"</p> },
        "<p>a&nbsp;https://example.com</p>"
    );
}

#[test]
fn rust_comments_are_not_text() {
    let html = html! {
        // above
        <p>a /* between */ b</p> // after
    };
    assert_eq!(html, "<p>a b</p>");
}

#[test]
fn preformatted_text_is_quoted() {
    let html = html! {
        <pre>
            "a\n"
            <b>" b"</b>
            {1}
        </pre>
    };
    assert_eq!(html, "<pre>a\n<b> b</b>1</pre>");
    assert_eq!(
        html! { <textarea>"\nx"</textarea> },
        "<textarea>\n\nx</textarea>"
    );
}

#[test]
fn quoted_code_is_not_escaped() {
    let html = html! { <script>"if (a < b && c) { go('x') }"</script><style>"a > b { content: '&' }"</style> };
    assert_eq!(
        html,
        "<script>if (a < b && c) { go('x') }</script><style>a > b { content: '&' }</style>"
    );
}

#[test]
fn a_string_that_starts_with_a_line_break_is_dedented() {
    let x = "hello";
    assert_eq!(
        html!("\n    <p>\n        ${x}\n    </p>\n"),
        "<p>\n    hello\n</p>"
    );
    assert_eq!(html!("  <p>hello</p>  "), "  <p>hello</p>  ");
    assert_eq!(html!("\n\n\ta\n\n\t\tb\nc\n\t"), "a\n\n\tb\nc");
}

#[test]
fn text_before_a_hole_cannot_be_completed_by_it() {
    let x = "lt;";
    assert_eq!(
        html!("a &${x} &amp${x} <@if true {b}"),
        "a &amp;lt; &amp;lt; &lt;b"
    );
}
