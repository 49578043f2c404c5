//! Prints how much longer each helper takes on a page that is ten times as long.
//!
//! Run it with `cargo run --manifest-path benches/helpers/Cargo.toml --bin growth`.

use std::hint::black_box;

use cpu_time::ThreadTime;
use html_testing::{
    Audit, Dom, Normalizer, aria_tree, by_css, by_role, by_text, by_title, by_value, check_aria,
    check_has, check_has_no, check_html_eq, check_no_text, html_eq,
};

/// What stands before the items, an item in which `#` is its number, and what stands after them.
#[rustfmt::skip]
const PAGES: [(&str, [&str; 3]); 4] = [
    ("list", ["<ul>", "<li class='two wide'><a href=/# title=t#>Item #</a><!--[if mso]><td>#<![endif]--><img>", "</ul>"]),
    ("form", [
        "<form><fieldset>",
        "<label for=a#>Item #</label><input id=a# name=a required aria-describedby=a0><input type=radio name=b>",
        "</fieldset></form>",
    ]),
    ("table", ["<table>", "<tr><th id=h#>Item #<td headers=h#><button aria-pressed=true>Go</button>", "</table>"]),
    ("widgets", [
        "<div role=tablist>",
        "<p role=tab aria-controls=p# aria-selected=true>Item #</p><select id=p#><option>a</select>",
        "</div>",
    ]),
];

const CSS: &str = "main { white-space: pre-line } [class*='two wide'], li:empty { color: red }";

type Helper = fn(&str) -> usize;

const HELPERS: [(&str, Helper); 7] = [
    ("loose locators", |html| {
        let loose = by_text("item").partial().ignore_case();
        let either = by_text(r"\d$").regex().or(by_title("t1")).or(by_value("a"));
        let states = by_css("*")
            .has(loose)
            .disabled(false)
            .selected(false)
            .last();
        Dom::parse(html).find_all(either).len() + Dom::parse(html).find_all(states).len()
    }),
    ("absence, and failures", |html| {
        let failures = [
            check_has(html, by_role("link").name("nothing").partial()),
            check_has_no(html, by_text("Item").partial()),
            check_no_text(html, "Item"),
        ];
        failures
            .map(|failure| failure.unwrap_err().to_string().len())
            .iter()
            .sum()
    }),
    ("methods of every element", |html| {
        let elements = Dom::parse(html).find_all("*");
        let each = elements.iter().map(|one| {
            let states = [
                one.is_required(),
                one.is_invalid(),
                one.closest(by_role("main")).is_some(),
            ];
            black_box(states).len() + one.description().len() + one.form_values().len()
        });
        each.sum()
    }),
    ("`aria_tree`, `check_aria`", |html| {
        let tree = aria_tree(html);
        check_aria(html, &tree).unwrap();
        check_aria(html, tree.replace("Item 7", "Other"))
            .unwrap_err()
            .to_string()
            .len()
    }),
    ("the audit", |html| {
        Audit::new().strict().findings(html).len()
    }),
    ("`html_eq` with a stylesheet", |html| {
        let more = Normalizer::new().stylesheet(CSS).keep_comments();
        more.check_html_eq(html, html.replace("Item 7<", "Other<"))
            .unwrap_err()
            .to_string()
            .len()
    }),
    ("`html_eq` on elements", |html| {
        let dom = Dom::parse(html).with_stylesheet(CSS);
        check_html_eq(dom.find("main"), dom.find("main").html()).unwrap();
        dom.find_all("li, label, tr, p")
            .iter()
            .filter(|one| html_eq(one, one.html()))
            .count()
    }),
];

fn page([start, item, end]: [&str; 3], count: usize) -> String {
    let items: String = (0..count)
        .map(|number| item.replace('#', &number.to_string()))
        .collect();
    format!("<!doctype html><main>{start}{items}{end}</main>")
}

/// Processor time, at its least of some runs, so that a busy machine changes little.
fn seconds(helper: Helper, html: &str) -> f64 {
    let run = |_| {
        let start = ThreadTime::now();
        assert!(black_box(helper(black_box(html))) > 0);
        start.elapsed().as_secs_f64()
    };
    (0..3).map(run).fold(f64::INFINITY, f64::min)
}

fn main() {
    println!("| helper | {} |", PAGES.map(|(name, _)| name).join(" | "));
    println!("| --- |{}", " --- |".repeat(PAGES.len()));
    for (name, helper) in HELPERS {
        let ratios = PAGES.map(|(_, parts)| {
            let [short, long] = [200, 2000].map(|count| seconds(helper, &page(parts, count)));
            format!("{:.1}", long / short)
        });
        println!("| {name} | {} |", ratios.join(" | "));
    }
}
