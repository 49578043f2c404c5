//! Input at and past the limits, and input that is nonsense.

use html_testing::{
    Dom, ErrorKind, Visualizer, by_role, by_text, check_text, inner_text, normalize_whitespace,
    visualize,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn nesting_past_the_limit_is_an_error() {
    for tag in ["<div>", "<b>", "<template>", "<svg>", "<table><td>"] {
        let error = Dom::try_parse(tag.repeat(20_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep, "{tag}");
        assert_eq!(
            error.to_string(),
            "the HTML is nested deeper than the limit of 512 elements at line 1; is an end tag missing?"
        );
    }
    assert!(Dom::try_parse("<div>".repeat(512)).is_ok());
    assert_eq!(
        check_text("<div>".repeat(513), "").unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn size_past_the_limit_is_an_error() {
    let error = Dom::from_bytes(vec![b'a'; (64 << 20) + 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    assert_eq!(
        error.to_string(),
        "the HTML is larger than the limit of 64 MiB (67108864 bytes)"
    );
}

#[test]
fn attributes_past_the_limit_are_an_error() {
    let attributes = |count, value: &str| {
        (0..count)
            .map(|n| format!(" a{n}{value}"))
            .collect::<String>()
    };
    let many = attributes(100_000, "");
    for html in [
        format!("<p{}>", attributes(4097, "")),
        format!("<p{many}>"),
        format!("a &amp b<p{}>", attributes(100_000, " = '>'")),
        format!("<p></p{many}>"),
        format!("<script>a</script{many}>"),
        format!("<p title='{}'{many}", "a".repeat(100_000)),
        (0..5000).map(|n| format!("<body a{n}>")).collect(),
    ] {
        let error = Dom::try_parse(&html).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge, "{html:.40}");
        assert!(error.to_string().contains("limit of 4096 attributes"));
    }
    let hidden = html_testing::check_well_formed(format!("<noscript><p{many}>"));
    assert_eq!(hidden.unwrap_err().kind(), ErrorKind::TooLarge);
    for html in [
        format!("<p{}>", attributes(4096, "='a long value'")),
        format!("<p title='{many}'>"),
        format!("<!-- <p{many} -->"),
        format!("<textarea><p{many}</textarea>"),
        format!("<script>a <b{many}</script>"),
    ] {
        assert!(Dom::try_parse(&html).is_ok(), "{html:.40}");
    }
}

#[test]
fn the_deepest_page_fits_on_a_test_thread() {
    let dom = Dom::parse(format!("<button>a{}b", "<span>".repeat(511)));
    assert_eq!(visualize(&dom), "ab");
    assert_eq!(dom.find(by_role("button")).name(), "ab");
    assert_eq!(dom.find("button:has(> span span)").text(), "ab");
    assert_eq!(dom.find(by_text("b")).children(), []);
    assert_eq!(Dom::parse(dom.html()).html(), dom.html());
}

#[test]
fn a_long_chain_of_labels_fits_on_a_test_thread() {
    let link = |n| {
        format!(
            "<label for=a{n}>x<input type=checkbox id=a{}></label>",
            n + 1
        )
    };

    let html = format!("<input id=a0>{}", (0..2000).map(link).collect::<String>());
    assert!(Dom::parse(html).find("#a0").name().starts_with("x x x"));
}

#[test]
fn a_stylesheet_built_to_explode_is_survived() {
    let doubling: String = (0..60)
        .map(|n| format!("--v{n}: var(--v{0}) var(--v{0});", n + 1))
        .collect();
    for css in [
        "a {".repeat(20_000),
        "@media all {".repeat(20_000),
        ":is(".repeat(20_000),
        format!("@media {}", "(".repeat(20_000)) + ")".repeat(20_000).as_str() + "{}",
        format!("p {{ display: {}", "var(--a,".repeat(20_000)),
        format!("p {{ {doubling} --v60: a; display: var(--v0) }}"),
        format!("p {{ {} i & {{ display: none", "&, & {".repeat(60)),
        format!("p {{ {} display: block", "&& {".repeat(60)),
    ] {
        assert_eq!(
            Visualizer::new().stylesheet(&css).visualize("<p>a</p>"),
            "a",
            "{css:.40}"
        );
    }
}

const SPACED: [&str; 8] = [
    "a",
    "some plain words",
    "é",
    "\u{1}",
    " ",
    "\n",
    "\u{a0}",
    "\u{2003}",
];

/// Pieces of HTML and CSS, to be joined in any order.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "<p>", "</p>", "<b>", "</b>", "<table>", "<tr>", "<td>", "<thead>", "<tbody>", "<svg>", "<text>",
    "<math>", "<details>", "<summary>", "<template>", "</template>", "<pre>", "<br>", "<wbr>", "<q>",
    "<label id=a>", "<a href=/ aria-labelledby=a>", "<i style='display:contents'>", "<style>",
    "</style>", "<body>", "b", "*", "&", "{", "}", ";", "(", ")", "@media ", "@layer ", "@scope ",
    "::first-letter", "::before", "content:'x'", "display:table-cell", "float:left",
    "text-transform:capitalize", "white-space:pre-line", "var(--a", " ", "\n", "é", "ß", "\u{a0}",
];

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(1000)
    })]

    #[test]
    fn whitespace_is_collapsed_as_by_a_plain_split(
        pieces in prop::collection::vec(prop::sample::select(&SPACED[..]), 0..30),
    ) {
        let text = pieces.concat();
        let expected = text.split_whitespace().collect::<Vec<_>>().join(" ");
        prop_assert_eq!(normalize_whitespace(&text), expected.as_str());
        prop_assert_eq!(visualize(&text), expected);
    }

    #[test]
    fn any_page_has_one_text_whatever_its_line_ends(
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..40),
    ) {
        let html = pieces.concat();
        let text = inner_text(&html);
        prop_assert_eq!(inner_text(html.replace('\n', "\r\n")), text.as_str());
        let words = |text: &str| normalize_whitespace(text).replace(' ', "");
        prop_assert_eq!(words(&visualize(&html)), words(&text));
        for element in Dom::parse(&html).find_all("*") {
            prop_assert_eq!(element.name(), normalize_whitespace(element.name()));
        }
    }
}
