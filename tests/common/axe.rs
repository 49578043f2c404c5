//! Compares the audit with axe-core.

use std::collections::BTreeSet;

use html_testing::{Audit, Dom};
use serde_json::json;

use crate::oracle;

/// The rules that docs/accessibility.md lists, which are all that the audit has.
pub fn rules() -> Vec<&'static str> {
    let page = include_str!("../../docs/accessibility.md");
    let (_, section) = page.split_once("### Rules").unwrap();
    let rows = section.lines().take_while(|line| !line.starts_with('#'));
    let cells = rows.filter_map(|row| row.split('|').nth(1));
    cells
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .collect()
}

/// Rules, each with the place of its element.
type Findings = BTreeSet<(String, usize)>;

#[derive(serde::Deserialize)]
struct Answer {
    violations: Findings,
    undecided: Findings,
}

/// The findings on one page, each as its rule and its element.
pub struct Agreement {
    pub shared: Vec<String>,
    pub missed: Vec<String>,
    pub extra: Vec<String>,
}

pub fn compare(pages: &[impl AsRef<str>]) -> Vec<Agreement> {
    let answers: Vec<Answer> = oracle::ask("audit", json!(rules()), pages);
    let compare = |(page, mut answer): (&str, Answer)| {
        let dom = Dom::parse(page);
        let elements = oracle::elements(&dom);
        let findings = Audit::new().findings(&dom).into_iter();
        let ours: Findings = findings
            .map(|one| {
                let place = elements.iter().position(|element| element == one.element());
                (one.rule().to_owned(), place.unwrap())
            })
            .collect();
        // axe-core files every failure of this rule for review.
        answer
            .undecided
            .retain(|(rule, _)| rule == "duplicate-id-aria");
        let theirs = &answer.violations | &answer.undecided;
        let name = |findings: Findings| {
            let names = findings
                .iter()
                .map(|(rule, place)| format!("{rule}: {:.200}", elements[*place].html()));
            names.collect()
        };
        Agreement {
            shared: name(&ours & &theirs),
            missed: name(&theirs - &ours),
            extra: name(&ours - &theirs),
        }
    };
    pages
        .iter()
        .map(AsRef::as_ref)
        .zip(answers)
        .map(compare)
        .collect()
}
