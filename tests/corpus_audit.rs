//! Agreement with axe-core on real pages.

#[path = "common/axe.rs"]
mod axe;
#[path = "common/corpus.rs"]
mod corpus;
#[path = "common/oracle.rs"]
mod oracle;

use html_testing::Dom;

#[test]
#[ignore = "needs the corpus that HTML_CORPUS names, Chromium and `npm ci`"]
fn the_audit_finds_what_axe_finds() {
    let pages = corpus::pages();
    // A browser takes a fragment for a whole page.
    let whole = |page: &corpus::Page| match Dom::parse(&page.html).is_document() {
        true => page.html.clone(),
        false => format!("<html>{}", page.html.trim_start_matches('\u{feff}')),
    };
    let sources: Vec<_> = pages.iter().map(whole).collect();
    let (mut shared, mut missed, mut extra) = (0, 0, 0);
    for (page, agreement) in pages.iter().zip(axe::compare(&sources)) {
        for (what, findings) in [("missed", &agreement.missed), ("extra", &agreement.extra)] {
            findings
                .iter()
                .for_each(|one| println!("{}: {what} {one}", page.name()));
        }
        shared += agreement.shared.len();
        missed += agreement.missed.len();
        extra += agreement.extra.len();
    }
    println!(
        "found {shared} of axe-core's {}, and {extra} more",
        shared + missed
    );
    assert!(shared > 0 && shared * 100 >= (shared + missed) * 98 && extra * 100 <= shared + extra);
}
