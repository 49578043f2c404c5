//! The token, string and file forms.

use html_runtime::{Html, html, html_file};

fn clicker(count: u32) -> Html {
    html! {
        <button hx-get="/clicker?counter=${count + 1}" hx-target="this" hx-swap="outerHTML">
            Clicked {count} times
        </button>
    }
}

#[test]
fn a_function_is_a_component() {
    assert_eq!(
        html! { {clicker(5)} },
        r#"<button hx-get="/clicker?counter=6" hx-target="this" hx-swap="outerHTML">Clicked 5 times</button>"#
    );
}

#[test]
fn all_forms_agree() {
    let name = "<Ada>";
    for html in [
        html! { <p>Hi {name}</p> },
        html! { <p>Hi ${name}</p> },
        html!(r#"<p>Hi ${name}</p>"#),
    ] {
        assert_eq!(html, "<p>Hi &lt;Ada&gt;</p>");
    }
}

#[test]
fn a_file_sees_the_callers_variables() {
    let (name, items) = ("Ada", ["<"]);
    assert_eq!(
        html_file!("tests/templates/files/page.html"),
        "<h1>Hello, Ada!</h1>\n<p title=\"&lt;\">&lt;</p>\n"
    );
}

#[test]
fn a_hole_in_a_string_is_any_expression() {
    let n = 2;
    assert_eq!(
        html!(
            r##"<a title="${if n > 1 { "}" } else { r#"""# }}">${'}'} ${format!("{n:02}") /* } */} ${html!("<b>${n}</b>")}</a>"##
        ),
        r#"<a title="}">} 02 <b>2</b></a>"#
    );
}

#[test]
#[expect(deprecated, reason = "braces that are text are warned of")]
fn bare_braces_in_a_string_are_text() {
    assert_eq!(
        html!(r#"<p x-data="{ a: {b} }">{x} $ {y} &#36;{z}</p><style>p { top: 0 }</style>"#),
        r#"<p x-data="{ a: {b} }">{x} $ {y} &#36;{z}</p><style>p { top: 0 }</style>"#
    );
}

#[test]
fn backtick_strings_keep_their_substitutions() {
    let n = 1;
    assert_eq!(
        html!(
            "<script>f(`a ${b + `${c}`}`, ${n}) // `${d}`\n'&#36;{e}'</script><a :id=\"`${id}`\"></a>"
        ),
        "<script>f(`a ${b + `${c}`}`, 1) // `${d}`\n'${e}'</script><a :id=\"`${id}`\"></a>"
    );
}

#[test]
fn templates_work_inside_macro_rules() {
    macro_rules! labelled {
        ($tag:ident, $name:ident = $value:expr, $text:literal, $($rest:tt)*) => {
            html! { <$tag $name=$value title=$text>Say {$value} to $name, $($rest)*</$tag> }
        };
    }
    macro_rules! pasted {
        ($template:literal) => {
            html!($template)
        };
    }
    let who = "<";
    assert_eq!(
        labelled!(p, id = 1 + 1, "a ${who}", then <b>{who}</b> go),
        r#"<p id="2" title="a &lt;">Say 2 to id, then <b>&lt;</b> go</p>"#
    );
    assert_eq!(pasted!("<b>${who}</b>"), "<b>&lt;</b>");
}

#[test]
fn variables_may_be_named_like_generated_ones() {
    #![allow(non_snake_case)]
    let (__html, __html_out, __html_size, __html_url, __html_tag, SIZE) = (1, 2, 3, 4, 5, 6);
    assert_eq!(
        html! { <a href="/${__html_url}" {html_runtime::attrs! { id: __html_tag }}>{__html}{__html_out}{__html_size}{SIZE}</a> },
        r#"<a href="/4" id="5">1236</a>"#
    );
}
