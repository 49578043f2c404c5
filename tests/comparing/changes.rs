//! A small change that alters the visible text is never equal. `PROPTEST_CASES` asks for more tries.

use html_testing::{Dom, Normalizer, SnapshotFile, SnapshotMode, Visualizer, html_eq, inner_text};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::properties::sound_markup;

/// What is replaced, once, and by what. Each is a change that the normal form could take for none.
#[rustfmt::skip]
const CHANGES: &[(&str, &str)] = &[
    (" ", ""), (" ", "  "), (" ", "\n"), (" ", "\t"), (" ", " <!-- --> "), ("\n", ""), ("\n", " "), ("\n", "\n\n"),
    ("\n", "\n<!-- --> "), (">", "> "), (">", ">\n"), (">", "><!-- -->"), ("<", " <"), ("<", "\n<"),
    ("<!-- c -->", ""), ("'b a'", "'a b'"), ("=marked", "=' marked'"), (" hidden", " hidden=hidden"),
    ("display:", "display: "), ("float:left", "float:left;"),
];

/// What stands before the part under test.
const PLACES: &[&str] = &[
    "",
    "<pre>",
    "<section style='white-space:pre-line'>",
    "<section style='display:flex'>",
    "<section class=log>",
    "<hr>",
];

const SHEETS: &[&str] = &[
    "",
    ".log, hr + main b { white-space: pre-wrap }",
    "section div, li, p { display: inline } section b::before { content: '*' }",
    "main span, x-card { display: block } main { display: flex }",
    ":empty { display: none } div:empty + * { text-transform: uppercase }",
    "[class^=b], [class=marked], [style*='y:b'], [style$=left] { display: none } [hidden=hidden] { display: block }",
];

/// A page, the same with one change inside its `<main>`, and a stylesheet.
fn pages() -> impl Strategy<Value = ([String; 2], &'static str)> {
    let parts = (
        sound_markup(),
        select(CHANGES),
        any::<Index>(),
        select(PLACES),
        select(SHEETS),
    );
    parts.prop_map(|(html, (from, to), choice, place, css)| {
        let (content, style) = html.split_at(html.rfind("<style>").unwrap());
        let places: Vec<_> = content.match_indices(from).map(|(at, _)| at).collect();
        let mut changed = content.to_owned();
        match places[..] {
            [] => changed.insert(0, ' '),
            _ => changed.replace_range(*choice.get(&places)..choice.get(&places) + from.len(), to),
        }
        (
            [content, &changed].map(|content| format!("{style}{place}<main>{content}</main>")),
            css,
        )
    })
}

#[test]
fn many_of_the_changes_alter_the_text() {
    let (strategy, mut runner) = (pages(), TestRunner::deterministic());
    let samples = (0..200).map(|_| strategy.new_tree(&mut runner).unwrap().current());
    let count = samples
        .filter(|([before, after], _)| inner_text(before) != inner_text(after))
        .count();
    assert!(count >= 30, "{count}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn in_a_page((pages, css) in pages()) {
        let [before, after] = pages.each_ref().map(|page| format!("<style>{css}</style>{page}"));
        prop_assert!(inner_text(&before) == inner_text(&after) || !html_eq(&before, &after));

        let (seen, styled) = (Visualizer::new().stylesheet(css), Normalizer::new().stylesheet(css));
        prop_assert!(seen.inner_text(&pages[0]) == seen.inner_text(&pages[1]) || !styled.html_eq(&pages[0], &pages[1]));
        prop_assert_eq!(seen.inner_text(styled.pretty(&pages[0])), seen.inner_text(&pages[0]));
    }

    #[test]
    fn in_an_element((pages, css) in pages()) {
        let [before, after] = pages.map(|page| Dom::parse(format!("<style>{css}</style>{page}")).find("main"));
        prop_assert!(html_eq(&before, before.html()));
        if inner_text(&before) != inner_text(&after) {
            prop_assert!(!html_eq(&before, &after));
            prop_assert!(!html_eq(&before, after.html()));
        }
    }

    #[test]
    fn in_a_snapshot((pages, css) in pages()) {
        let [before, after] = pages.map(|page| Dom::parse(page).with_stylesheet(css).find("main"));
        if inner_text(&before) != inner_text(&after) {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("part.html");
            let snapshot = SnapshotFile::new(&path).mode(SnapshotMode::WriteMissing);
            snapshot.check_html(&before).unwrap();
            prop_assert!(snapshot.check_html(&after).is_err());
            // With other line ends it is compared by meaning, and not by its bytes.
            std::fs::write(&path, std::fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
            prop_assert_eq!(snapshot.check_html(&before), Ok(()));
        }
    }
}
