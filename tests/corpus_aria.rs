//! Agreement with Playwright's aria snapshots on real pages.

#[path = "common/corpus.rs"]
mod corpus;
#[path = "common/oracle.rs"]
mod oracle;

use html_testing::{Dom, aria_tree, check_aria};
use serde_json::Value;

#[test]
#[ignore = "needs the corpus that HTML_CORPUS names, Chromium and `npm ci`"]
fn the_tree_is_playwrights() {
    let pages = corpus::pages();
    let sources: Vec<_> = pages.iter().map(|page| &page.html).collect();
    let answers: Vec<String> = oracle::ask("tree", Value::Null, &sources);
    let mut equal = 0;
    for (page, expected) in pages.iter().zip(answers) {
        let dom = Dom::parse(&page.html);
        let actual = aria_tree(&dom);
        if actual == expected {
            equal += 1;
        } else {
            let (theirs, ours) = (expected.lines().chain([""]), actual.lines().chain([""]));
            let lines = theirs.zip(ours).find(|(theirs, ours)| theirs != ours);
            println!("{}: Playwright, then here: {lines:#?}", page.name());
        }
        if !actual.is_empty() {
            let whole = format!("- /children: deep-equal\n{actual}");
            assert_eq!(check_aria(&dom, whole), Ok(()), "{}", page.name());
        }
    }
    println!("{equal} of {} pages are equal", pages.len());
    assert!(equal * 100 >= pages.len() * 97);
}
