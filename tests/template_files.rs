//! `html_file!` on files as people save them, and the limits of a template.

#[path = "common/project.rs"]
mod project;

use project::Project;

const PAGE: &str = "<p title=\"é\">\n  ${1 + 1} €🦀\n</p>\n";

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// A project that prints each file, the first on line 2.
fn printing(name: &str, files: &[Vec<u8>]) -> Project {
    let project = Project::new(name);
    let mut main = String::from("fn main() {\n");
    for (index, file) in files.iter().enumerate() {
        project.write(&format!("{index}.html"), file);
        main.push_str(&format!(
            "print!(\"{{}}\", html_runtime::html_file!(\"{index}.html\"));\n"
        ));
    }
    project.write("src/main.rs", main + "}");
    project
}

#[test]
fn byte_order_marks_and_line_ends_change_nothing() {
    let marked = format!("\u{feff}{}", PAGE.replace('\n', "\r\n"));
    let files = [
        PAGE.into(),
        PAGE.replace('\n', "\r").into(),
        marked.clone().into(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
    ];
    assert_eq!(
        printing("encodings", &files).run(),
        PAGE.replace("${1 + 1}", "2").repeat(files.len())
    );
}

#[test]
fn a_bad_file_gives_one_error_that_names_the_cause() {
    let cases: [(Vec<u8>, &str); 8] = [
        (
            b"<p>\ncaf\xe9</p>".into(),
            "`0.html` is not UTF-8: line 2 has the byte 0xE9",
        ),
        (
            utf_16(PAGE, u16::to_le_bytes),
            "UTF-16 without a byte-order mark",
        ),
        (b"\xff\xfe\0\0<\0\0\0".into(), "is UTF-32"),
        (b"\xff\xfe<\0p".into(), "cut short"),
        (vec![b' '; 16 * 1024 * 1024 + 1], "over the limit of 16 MiB"),
        (
            "<div>".repeat(100_000).into(),
            "deeper than the limit of 256",
        ),
        (
            "@if true {".repeat(100_000).into(),
            "deeper than the limit of 256",
        ),
        (
            "<p>\n\t<b>é</i>\n".into(),
            "at line 2, column 8 of 7.html:\n     <b>é</i>\n           ^\nhelp: write `</b>`",
        ),
    ];
    let errors = printing("bad_files", &cases.clone().map(|(file, _)| file)).errors();
    assert_eq!(errors.len(), cases.len(), "{errors:#?}");
    for (line, message) in errors {
        assert!(message.contains(cases[line - 2].1), "{message}");
    }
}

#[test]
fn a_missing_file_is_named() {
    let project = Project::new("missing_file");
    project.write(
        "src/main.rs",
        "fn main() { let _ = html_runtime::html_file!(\"none.html\"); }",
    );
    let errors = project.errors();
    assert!(
        matches!(&errors[..], [(1, message)] if message.starts_with("`none.html` cannot be read")),
        "{errors:?}"
    );
}

#[test]
fn huge_and_deep_templates_build_with_default_limits() {
    let wide = "<p><b>a</b><i>b</i><u>c</u><s>${1}</s></p>".repeat(1000);
    let deep = [
        "<div>".repeat(128),
        "@if true {".repeat(128),
        "${1}".into(),
        "}".repeat(128),
        "</div>".repeat(128),
    ]
    .concat();
    let expected = wide.replace("${1}", "1")
        + "<div>".repeat(128).as_str()
        + "1"
        + "</div>".repeat(128).as_str();
    assert!(printing("huge", &[wide.into(), deep.into()]).run() == expected);
}

#[test]
fn each_likely_mistake_is_a_warning_that_names_its_line() {
    let lines = [
        (r#"<nav id="nav-{v}"></nav>"#, "has no `$`"),
        ("if admin { <b>Admin</b> }", "has no `@`"),
        ("<a href=url></a>", "without braces"),
        (r#"<input disabled="false">"#, "on whenever it is present"),
        (
            "<textarea value=${v}></textarea>",
            "has no attribute `value`",
        ),
        (
            "<script>@if admin { log(1) }</script>",
            "sent to the browser",
        ),
        (r#"<a x-model="form.${v}"></a>"#, "continues a name"),
    ];
    let project = Project::new("warnings");
    project.write("page.html", lines.map(|(line, _)| line).join("\n"));
    project.write(
        "src/main.rs",
        r#"fn main() { let v = "a"; print!("{}", html_runtime::html_file!("page.html")); }"#,
    );
    let warnings = project.warnings();
    assert_eq!(warnings.len(), lines.len(), "{warnings:#?}");
    for (index, (_, cause)) in lines.iter().enumerate() {
        let place = format!("at line {}, column", index + 1);
        let is_own = |(_, text): &(_, String)| {
            text.contains(cause) && text.contains(&place) && text.contains("page.html")
        };
        assert!(warnings.iter().any(is_own), "{cause}: {warnings:#?}");
    }
}
