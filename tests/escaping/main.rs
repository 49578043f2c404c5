//! Each context, with hostile values and with the everyday ones that must pass.

mod any_road;
mod comments;
mod css;
mod dialects;
mod embedded_urls;
mod htmx;
mod javascript;
mod properties;
mod reports;
mod spreads;
mod text;
mod urls;

use html_runtime::Html;

const BLOCKED: &str = "about:invalid#blocked";

/// The first element's attribute, as a browser reads it.
fn attribute(html: &Html, name: &str) -> String {
    let fragment = scraper::Html::parse_fragment(html.as_str());
    let mut elements = fragment.root_element().descendent_elements();
    let value = elements.find_map(|element| {
        element
            .value()
            .attrs()
            .find(|(own, _)| own.eq_ignore_ascii_case(name))
    });
    value
        .unwrap_or_else(|| panic!("no `{name}` in {html}"))
        .1
        .to_owned()
}

/// Checks what `name` reads back as, for each value and expected result.
#[track_caller]
fn table(name: &str, render: impl Fn(&str) -> Html, rows: &[(&str, &str)]) {
    for (value, expected) in rows {
        assert_eq!(attribute(&render(value), name), *expected, "for {value:?}");
    }
}

/// Checks that some values read back unchanged, and that the others read as `blocked`.
#[track_caller]
fn filter(
    name: &str,
    render: impl Fn(&str) -> Html,
    passing: &[&str],
    refused: &[&str],
    blocked: &str,
) {
    let rows = passing
        .iter()
        .map(|value| (*value, *value))
        .chain(refused.iter().map(|value| (*value, blocked)));
    table(name, render, &rows.collect::<Vec<_>>());
}
