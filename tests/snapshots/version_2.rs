//! Files in format 2, which every later release has to pass, and how format 1 gives way to it.
//!
//! For each file of `version_2/output`, `stored` has what the store wrote, and `stored_as_1` what it
//! wrote in format 1. As in `version_1`, files may be added, but none may be changed.

use std::fs;
use std::path::Path;

use html_testing::{Dom, Error, ErrorKind, Normalizer, SnapshotMode};

use crate::support::{Folder, assert_says, files};

/// Each file, with a change that format 1 does not see.
const CHANGES: [(&str, &str, &str); 5] = [
    ("element.html", "\n    pour", " pour"),
    ("email.html", "/pay?", "/oops?"),
    ("grid.html", "two wide column", "wide two column"),
    ("kept.html", "menu drinks", "drinks menu"),
    ("styled.html", "\n  no", " no"),
];

fn read(side: &str, name: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots/version_2");
    assert_eq!(files(&root.join(side)), CHANGES.map(|(name, ..)| name));
    fs::read_to_string(root.join(side).join(name)).unwrap()
}

fn check(folder: &Folder, mode: SnapshotMode, name: &str, output: &str) -> Result<(), Error> {
    let normalizer = match name {
        "kept.html" => Normalizer::new().keep_comments().keep_class_order(),
        "styled.html" => Normalizer::new()
            .stylesheet(".note { white-space: pre-wrap } .tags li { display: inline }"),
        _ => Normalizer::new(),
    };
    let snapshot = folder.snapshot(name).mode(mode).normalizer(normalizer);
    match Dom::parse(output).try_find("#part") {
        Ok(part) => snapshot.check_html(part),
        Err(_) => snapshot.check_html(output),
    }
}

#[test]
fn stored_files_still_pass_and_catch_a_change() {
    for (name, from, to) in CHANGES {
        let (folder, stored, output) = (Folder::new(), read("stored", name), read("output", name));
        let verify = |output: &str| check(&folder, SnapshotMode::Verify, name, output);
        for form in [
            stored.clone(),
            format!("\u{feff}{}", stored.replace('\n', "\r\n")),
            stored.trim_end().to_owned(),
            stored.replacen("<!-- snapshot ", "\n<!--snapshot\n  ", 1),
        ] {
            folder.write(name, form);
            verify(&output).unwrap();
            for changed in [output.replace(from, to), output.replace("Tea", "Ale")] {
                assert_eq!(
                    verify(&changed).unwrap_err().kind(),
                    ErrorKind::Mismatch,
                    "{changed}"
                );
            }
        }
    }
}

#[test]
fn a_file_of_format_1_is_judged_by_its_own_rule_until_an_update() {
    for (name, from, to) in CHANGES {
        let (folder, old, output) = (
            Folder::new(),
            read("stored_as_1", name),
            read("output", name),
        );
        let changed = output.replace(from, to);
        folder.write(name, &old);
        for mode in [SnapshotMode::Verify, SnapshotMode::WriteMissing] {
            check(&folder, mode, name, &output).unwrap();
            check(&folder, mode, name, &changed).unwrap();
            check(
                &folder,
                mode,
                name,
                &format!("{}a", output.replace("Tea", "Ale")),
            )
            .unwrap_err();
            assert_eq!(folder.read(name), old);
        }
        check(&folder, SnapshotMode::Update, name, &output).unwrap();
        assert!(folder.read(name).starts_with("<!-- snapshot format 2"));
        check(&folder, SnapshotMode::Verify, name, &output).unwrap();
        check(&folder, SnapshotMode::Verify, name, &changed).unwrap_err();
    }
}

#[test]
fn a_new_file_notices_what_comes_later_and_what_goes() {
    let part = |page: &str| Dom::parse(page).find("code");
    for (before, after) in [
        (
            "<pre><code>a b</code></pre>",
            "<pre><code>a\n b</code></pre>",
        ),
        ("<p><code>a\n b</code></p>", "<pre><code>a\n b</code></pre>"),
        ("<pre><code>a\n b</code></pre>", "<p><code>a\n b</code></p>"),
        ("<code>a</code>", "<code>a<!--[if mso]>b<![endif]--></code>"),
    ] {
        let folder = Folder::new();
        folder.snapshot("a.html").check_html(part(before)).unwrap();
        folder
            .snapshot("a.html")
            .check_html(part(after))
            .unwrap_err();
    }
    for (before, after) in [
        (
            "<!doctype html><p>a",
            "<!doctype html><p>a<!--[if mso]>b<![endif]-->",
        ),
        ("<p>a<!--[if mso]>b<![endif]-->", "<p>a"),
        (
            "<!doctype html><plaintext>a",
            "<!doctype html><plaintext>a\n",
        ),
    ] {
        let folder = Folder::new();
        folder.snapshot("a.html").check_html(before).unwrap();
        folder.snapshot("a.html").check_html(after).unwrap_err();
    }
}

#[test]
fn the_mark_is_found_below_another_comment() {
    let folder = Folder::new();
    folder.write("a.html", "<!-- MIT -->\n<!-- snapshot format 2 -->\n<hr>\n");
    folder.snapshot("a.html").check_html("<hr>").unwrap();
    folder
        .snapshot("a.html")
        .check_html("<hr><!--[if mso]>a<![endif]-->")
        .unwrap_err();
}

#[test]
fn a_later_format_is_refused() {
    let folder = Folder::new();
    folder.write("a.html", "<!-- snapshot format 3 -->\n<hr>\n");
    let error = folder.snapshot("a.html").check_html("<hr>").unwrap_err();
    assert_says(error, &["a.html", "format 3", "a later html-testing"]);
}
