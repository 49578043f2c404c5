//! `cargo html snapshots`, on tests that use html-testing.

use crate::project::{Project, manifest};

const TESTS: &str = r#"
use html_testing::{assert_html_snapshot, assert_text_snapshot};

#[test]
fn plain() {
    assert_html_snapshot!(std::fs::read_to_string("page.txt").unwrap());
    assert_text_snapshot!("named", std::fs::read_to_string("page.txt").unwrap());
}

#[test]
#[ignore]
fn slow() {
    assert_html_snapshot!("<p>1</p>");
    assert_html_snapshot!("<p>2</p>");
    for size in ["small", "large"] {
        assert_html_snapshot!(&format!("size-{size}"), "<p>3</p>");
    }
}

#[cfg(feature = "extra")]
#[test]
fn extra() {
    assert_html_snapshot!("behind a feature", "<p>4</p>");
}

#[test]
fn sometimes() {
    if std::env::var_os("SOMETIMES").is_some() {
        assert_html_snapshot!("<p>5</p>");
    }
}
"#;

/// A helper that names the file after whichever test calls it.
const HELPED: &str = r#"
fn check() { html_testing::assert_html_snapshot!("<p>6</p>") }
#[test] #[ignore] fn helped() { check() }
"#;

/// It uses the macro of a crate outside the workspace.
const WRAPPED: &str = r#"#[test] #[ignore] fn wrapped() { kit::check!("<p>7</p>") }"#;
const KIT: &str = "#[macro_export] macro_rules! check { ($html:expr) => { html_testing::assert_html_snapshot!($html) } }";

const STALE: [&str; 2] = [
    "shop/tests/snapshots/gone__plain.html",
    "shop/tests/snapshots/pages__renamed.html",
];

/// A workspace whose every test has stored its snapshots.
fn project(name: &str) -> Project {
    let project = Project::empty();
    project.write(
        "Cargo.toml",
        "[workspace]\nmembers = ['shop']\nexclude = ['.kit']\nresolver = '3'\n[profile.dev]\ndebug = false\n",
    );
    project.write(
        "shop/Cargo.toml",
        manifest(name, "html-testing") + "kit.path = '../.kit'\n[features]\nextra = []\n",
    );
    project.write("shop/tests/pages.rs", TESTS);
    project.write("shop/tests/helper.rs", HELPED);
    project.write("shop/tests/wrapped.rs", WRAPPED);
    project.write(
        ".kit/Cargo.toml",
        "[package]\nname = 'kit'\nedition = '2024'\n",
    );
    project.write(".kit/src/lib.rs", KIT);
    project.write("shop/page.txt", "<p>Tea</p>");
    assert!(test(
        &project,
        &["--all-features", "--", "--include-ignored"],
        true
    ));
    STALE
        .iter()
        .for_each(|path| project.write(path, "<p>Old</p>"));
    project
}

fn test(project: &Project, arguments: &[&str], updates: bool) -> bool {
    let mut cargo = project.command(env!("CARGO"));
    cargo
        .arg("test")
        .args(arguments)
        .env("SOMETIMES", "1")
        .env("CI", "true");
    cargo
        .env("UPDATE", u8::from(updates).to_string())
        .output()
        .unwrap()
        .status
        .success()
}

fn deletes_only_what_no_test_uses(name: &str, runner: &[&str]) {
    let project = project(name);
    let unused =
        |more: &[&str]| project.html(&[&["snapshots", "unused"], runner, more].concat(), "");
    let (code, listed, log) = unused(&[]);
    assert_eq!(
        (code, listed.lines().collect::<Vec<_>>()),
        (0, STALE.to_vec()),
        "{log}"
    );
    assert!(
        log.contains(
            "pages__behind a feature.html: the call at shop/tests/pages.rs:23 asks for it"
        ),
        "{log}"
    );
    assert!(
        log.contains(
            "pages__size-large.html: the call at shop/tests/pages.rs:16 computes its name"
        ),
        "{log}"
    );

    for filter in [
        &["plain"][..],
        &["--test", "pages"],
        &["--", "--skip", "plain"],
    ] {
        let (code, _, log) = unused(&[&["--delete"], filter].concat());
        assert!(code == 101 && log.contains("may leave tests out"), "{log}");
    }
    project.write("shop/page.txt", "<p>Coffee</p>");
    let (code, _, log) = unused(&["--delete"]);
    assert!(code == 101 && log.contains("the tests failed"), "{log}");
    assert!(STALE.iter().all(|path| project.has(path)));

    project.write("shop/page.txt", "<p>Tea</p>");
    assert_eq!(unused(&["--delete"]).0, 0);
    assert!(!STALE.iter().any(|path| project.has(path)));
    // With `CI`, a missing snapshot fails.
    assert!(test(
        &project,
        &["--all-features", "--", "--include-ignored"],
        false
    ));
}

#[test]
fn unused_deletes_only_what_no_test_uses() {
    deletes_only_what_no_test_uses("unused", &[]);
}

#[test]
#[ignore = "needs cargo-nextest"]
fn so_it_does_under_nextest() {
    deletes_only_what_no_test_uses("unused-nextest", &["--nextest"]);
}

#[test]
fn a_change_is_skipped_rejected_or_accepted() {
    let project = project("review");
    let (stored, actual) = (
        "shop/tests/snapshots/pages__plain.html",
        "shop/tests/snapshots/pages__plain.actual.html",
    );
    let passes = || test(&project, &["--all-features"], false);
    project.write("shop/page.txt", "<p>Coffee</p>");
    assert!(!passes());

    let (_, diff, _) = project.html(&["snapshots", "review"], "what?\ns\n");
    assert!(
        diff.contains("-<p>Tea</p>\n+<p>Coffee</p>") && project.has(actual),
        "{diff}"
    );
    project.html(&["snapshots", "review"], "r\n");
    assert!(!project.has(actual) && project.read(stored).contains("Tea"));

    assert!(!passes());
    project.html(&["snapshots", "review"], "a\n");
    assert!(!project.has(actual) && project.read(stored).contains("Coffee"));
    // The test now reaches its second snapshot.
    assert!(!passes());
    assert!(
        project
            .html(&["snapshots", "accept"], "")
            .2
            .contains("1 accepted")
    );
    assert!(passes());
}
