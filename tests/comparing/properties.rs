//! Seeded, so every run tries the same inputs. `PROPTEST_CASES` asks for more.

use html_testing::{
    Dom, check_html_eq, check_looks_like, check_well_formed, inner_text, looks_like, pretty,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "a", "b c", " ", "\n", " d ", "\n\te\n", "&nbsp;", "&lt;", "é", "<!-- c -->", "<br>", "<img>",
    "<input value=' x'>", "<textarea>\n\n t </textarea>", "<script> f( ) </script>", "<wbr>",
    "&#x200b;", "<!--[if mso]><td> m <![endif]-->",
    "<select> <option> o </select>", "<svg> <text> s <tspan>t </tspan></text> </svg>",
    "a-word-that-is-long-enough-to-push-its-line-past-the-width-of-the-printer",
];

const ATTRIBUTES: &[&str] = &[
    "",
    "",
    "",
    "",
    " class='b a' title=\"'\"",
    " hidden",
    " class=marked",
    " class=cleared",
    " style='text-transform:capitalize'",
    " style='display:inline'",
    " style='display:block'",
    " style='display:inline-block'",
    " style='display:flex'",
    " style='display:contents'",
    " style='display:table-cell'",
    " style='float:left'",
    " style='position:absolute'",
    " style='visibility:hidden'",
    " style='white-space:pre-wrap'",
    " style='white-space:pre-line'",
    " style='white-space:normal'",
];

const STYLE: &str = "<style>.marked::before, .marked::after { content: '*' } \
                     .cleared::after { content: ''; display: table }</style>";

/// What goes before an element's attributes, after them, and after its content.
const ELEMENTS: &[(&str, &str, &str)] = &[
    ("<div", ">", "</div>"),
    ("<span", ">", "</span>"),
    ("<b", ">", "</b>"),
    ("<q", ">", "</q>"),
    ("<pre", ">", "</pre>"),
    ("<x-card", ">", "</x-card>"),
    ("<template", ">", "</template>"),
    ("<ruby", "><b>", "</b> <rt> r </rt> </ruby>"),
    ("<details", "> <summary> s </summary> ", "</details>"),
    ("<video", "> ", "</video>"),
    ("<fieldset", "> <legend> l </legend>", "</fieldset>"),
    ("<p", ">p ", "</p>"),
    ("<ul> <li", ">", "</ul>"),
    ("<table> <tr> <td", ">", "<td> z </table>"),
    ("<details open> <summary", ">", "</summary> y </details>"),
];

#[rustfmt::skip]
const SCRAPS: &[&str] = &[
    "<", ">", "</", "/>", "<!", "<!--", "-->", "&", "&amp", "&#", "=", "'", "\"", "\r", "\0", "é", " ",
    "a", "<p", " id=a", "<p>", "</p>", "<a>", "</a>", "<b>", "</b>", "<div>", "</div>", "<table>",
    "</table>", "<tr>", "<td>", "<col>", "<form>", "</form>", "<select>", "<option>", "<svg>", "</svg>",
    "<path/>", "<![CDATA[", "<template>", "</template>", "<script>", "</script>", "<title>", "<body>",
    "</body>", "<html>", "<!doctype html>", "<li>", "<h1>", "</h2>", "<noscript>",
];

/// The problems of which html5ever does not always complain.
const OVERLOOKED: &[&str] = &["has no quotes", "U+0000", "does not close"];

/// Markup in which every element is closed and in a place where it may be.
pub fn sound_markup() -> impl Strategy<Value = String> {
    let node = select(TEXTS)
        .prop_map(str::to_owned)
        .prop_recursive(4, 24, 4, |node| {
            (select(ELEMENTS), select(ATTRIBUTES), vec(node, 0..5)).prop_map(
                |((start, middle, end), attributes, children)| {
                    let content = if start == "<p" {
                        String::new()
                    } else {
                        children.concat()
                    };
                    [start, attributes, middle, &content, end].concat()
                },
            )
        });
    vec(node, 0..5).prop_map(|nodes| nodes.concat() + STYLE)
}

fn scraps() -> impl Strategy<Value = String> {
    vec(select(SCRAPS), 0..12).prop_map(|scraps| scraps.concat())
}

/// The plain definition of a match.
fn backtracks(pattern: &[&str], actual: &[&str]) -> bool {
    match pattern.split_first() {
        None => actual.is_empty(),
        Some((&"{{}}", rest)) => (0..=actual.len()).any(|skip| backtracks(rest, &actual[skip..])),
        Some((first, rest)) => actual.first() == Some(first) && backtracks(rest, &actual[1..]),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn pretty_is_idempotent_and_keeps_the_normal_form(html in sound_markup()) {
        let printed = pretty(&html);
        prop_assert_eq!(&pretty(&printed), &printed);
        prop_assert_eq!(check_html_eq(&printed, &html), Ok(()));
    }

    #[test]
    fn pretty_keeps_the_visible_text(html in sound_markup()) {
        prop_assert_eq!(inner_text(pretty(&html)), inner_text(&html));
    }

    #[test]
    fn pretty_is_idempotent_on_broken_markup(html in scraps()) {
        let printed = pretty(&html);
        prop_assert_eq!(&pretty(&printed), &printed);
        prop_assert_eq!(check_html_eq(&printed, &html), Ok(()));
    }

    #[test]
    fn markup_looks_like_itself(html in prop_oneof![sound_markup(), scraps()]) {
        prop_assert_eq!(check_looks_like(&html, &html), Ok(()));
    }

    #[test]
    fn a_wildcard_can_replace_any_element(html in sound_markup(), choice in any::<Index>()) {
        let dom = Dom::parse(format!("<div>{html}</div>"));
        let element = choice.get(&dom.find_all("*")).html();
        let pattern = dom.html().replacen(&element, "{{ }}", 1);
        prop_assert_eq!(check_looks_like(&dom, &pattern), Ok(()));
    }

    #[test]
    fn matching_agrees_with_backtracking(
        actual in vec(select(&["a", "b", "<br>", "<i>a</i>"]), 0..6),
        pattern in vec(select(&["a", "b", "<br>", "<i>a</i>", "{{}}", "{{}}", "{{}}"]), 0..6),
    ) {
        let expected = backtracks(&pattern, &actual);
        prop_assert_eq!(looks_like(actual.concat(), pattern.concat()), expected);
    }

    #[test]
    fn every_mismatch_is_explained(actual in scraps(), pieces in vec(scraps(), 1..4)) {
        if let Err(error) = check_looks_like(&actual, pieces.join("{{ }}")) {
            let message = error.to_string();
            prop_assert!(message.contains("\nactual:\n") || message.contains("tag name"), "{message}");
        }
    }

    #[test]
    fn sound_markup_is_well_formed_until_it_loses_an_end_tag(html in sound_markup()) {
        prop_assert_eq!(check_well_formed(&html), Ok(()));
        prop_assert_eq!(check_well_formed(pretty(&html)), Ok(()));
        for end_tag in ["</div>", "</span>", "</b>", "</ul>", "</table>", "</template>"] {
            let broken = html.replacen(end_tag, "", 1);
            prop_assert_eq!(check_well_formed(&broken).is_ok(), broken == html, "{}", broken);
        }
    }

    #[test]
    fn a_page_is_rejected_whenever_html5ever_complains(html in scraps()) {
        let page = format!("<!doctype html>{html}").replace("<noscript>", "").replace("id=", "x=");
        let complaints = scraper::Html::parse_document(&page).errors;
        match check_well_formed(&page).map_err(|error| error.to_string()) {
            Ok(()) => prop_assert!(complaints.is_empty(), "{complaints:?}"),
            Err(message) if OVERLOOKED.iter().any(|kind| message.contains(kind)) => {}
            Err(message) => prop_assert!(!complaints.is_empty(), "{message}"),
        }
    }

    #[test]
    fn every_problem_has_a_place(html in scraps()) {
        if let Err(error) = check_well_formed(&html) {
            prop_assert!(error.to_string().contains("\n\nline "));
        }
    }
}
