//! `cargo html fmt` on files.

use crate::project::Project;

const TYPED: &str = "fn f() -> Html {\n    html!{<p   id=\"a\">{ 1+1 }</p>}\n}\n";
const TIDY: &str = "fn f() -> Html {\n    html! { <p id=\"a\">{1 + 1}</p> }\n}\n";

fn project(name: &str) -> Project {
    let project = Project::new(name);
    project.write("src/lib.rs", TYPED);
    project
}

#[test]
fn check_shows_what_formatting_then_does() {
    let project = project("check");
    let (code, diff, _) = project.html(&["fmt", "--check"], "");
    assert_eq!((code, project.read("src/lib.rs")), (1, TYPED.into()));
    assert!(
        diff.contains("lib.rs") && diff.contains("+    html! { <p id=\"a\">{1 + 1}</p> }"),
        "{diff}"
    );
    assert_eq!(project.html(&["fmt"], "").0, 0);
    assert_eq!(project.read("src/lib.rs"), TIDY);
    assert_eq!(
        project.html(&["fmt", "--check"], ""),
        (0, String::new(), String::new())
    );
}

#[test]
fn line_ends_and_a_byte_order_mark_stay() {
    let project = project("line-ends");
    let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    project.write(
        "src/lib.rs",
        windows("fn f() {\n    html! {\n<p>\"a\n b\"</p> <br>\n}\n}"),
    );
    assert_eq!(project.html(&["fmt"], "").0, 0);
    assert_eq!(
        project.read("src/lib.rs"),
        windows("fn f() {\n    html! {\n        <p>\"a\n b\"</p> <br>\n    }\n}")
    );
}

#[test]
fn skipped_and_foreign_templates_stay() {
    let project = project("skipped");
    let kept = [
        (
            "src/lib.rs",
            format!("#[rustfmt::skip]\nmod table;\n#[rustfmt::skip]\n{TYPED}"),
        ),
        ("src/table.rs", TYPED.into()),
        (
            "src/whole.rs",
            format!("#![rustfmt::skip::macros(html)]\n{TYPED}"),
        ),
        ("src/ignored.rs", TYPED.into()),
        (
            "src/maud.rs",
            "use maud::html;\nfn f() { html!{ p  { \"a\" } } }\n".into(),
        ),
        (
            "src/string.rs",
            "fn f() { html!( \"<p  id=a>\" ) }\n".into(),
        ),
        (
            "src/rules.rs",
            "macro_rules! m { ($a:expr) => { html!{<p  >{$a}</p>} } }\n".into(),
        ),
    ];
    kept.iter()
        .for_each(|(path, text)| project.write(path, text));
    project.write(".gitignore", "ignored.rs\n");
    project.write("src/other.rs", TYPED);
    assert_eq!(project.html(&["fmt"], "").0, 0);
    assert_eq!(project.read("src/other.rs"), TIDY);
    kept.iter()
        .for_each(|(path, text)| assert_eq!(project.read(path), *text));
}

#[test]
fn rustfmts_settings_apply() {
    let project = project("settings");
    project.write("rustfmt.toml", "max_width = 30\nhard_tabs = true\n");
    project.write(
        "src/lib.rs",
        "fn f() {\n\thtml! { <p>one two three four</p> }\n}\n",
    );
    assert_eq!(project.html(&["fmt"], "").0, 0);
    assert_eq!(
        project.read("src/lib.rs"),
        "fn f() {\n\thtml! {\n\t\t<p>\n\t\t\tone two three four\n\t\t</p>\n\t}\n}\n"
    );
    project.write("rustfmt.toml", "max_width = \"wide\"\n");
    let (code, _, errors) = project.html(&["fmt"], "");
    assert!(
        code == 101 && errors.contains("rustfmt.toml: `max_width` must be"),
        "{errors}"
    );
}

#[test]
fn a_file_with_a_mistake_is_reported_and_kept() {
    let project = project("mistakes");
    let broken: [(&str, &[u8], &str); 3] = [
        (
            "src/a.rs",
            b"\n\nfn f( {\n html!{<p  ></p>} }",
            "a.rs:3: this is not valid Rust",
        ),
        (
            "src/b.rs",
            b"fn f() {\n html!{<p  ></b>} }",
            "b.rs:2: `</b>`",
        ),
        (
            "src/c.rs",
            b"\n// caf\xe9\nfn f() { html!{<p  ></p>} }",
            "c.rs:2: this is not UTF-8",
        ),
    ];
    broken
        .iter()
        .for_each(|(path, bytes, _)| project.write(path, bytes));
    let (code, _, errors) = project.html(&["fmt"], "");
    assert_eq!((code, project.read("src/lib.rs")), (101, TIDY.into()));
    for (path, bytes, message) in broken {
        assert!(errors.contains(message), "{errors}");
        assert_eq!(std::fs::read(project.folder.join(path)).unwrap(), bytes);
    }
}

#[test]
fn an_editor_pipes_its_text_through() {
    let project = project("editor");
    assert_eq!(project.html(&["fmt", "--stdin"], TYPED).1, TIDY);
    let untidy = TYPED.replace("fn f() ->", "fn   f()->");
    assert_eq!(
        project.html(&["fmt", "--stdin", "--rustfmt"], &untidy).1,
        TIDY
    );
    let (code, output, errors) = project.html(&["fmt", "--stdin"], "fn f( {");
    assert!(
        code == 101 && output.is_empty() && errors.contains("<stdin>:1"),
        "{errors}"
    );
}

#[test]
fn rustfmt_has_nothing_to_add() {
    let project = project("after");
    project.write("rustfmt.toml", "max_width = 50\n");
    project.write("src/lib.rs", "fn f() {\n    let all = items.map(|item| {\n        html! {<li   id=\"a\"       >{item}</li>}\n    });\n    g(1, html! {<p>one two three four five</p>});\n}\n");
    let cargo_fmt = |arguments: &[&str]| {
        project
            .command(env!("CARGO"))
            .arg("fmt")
            .args(arguments)
            .status()
            .unwrap()
            .success()
    };
    assert!(cargo_fmt(&[]));
    assert_eq!(project.html(&["fmt"], "").0, 0);
    assert!(cargo_fmt(&["--check"]));
    assert_eq!(project.html(&["fmt", "--check"], "").0, 0);
}

#[test]
fn examples_in_markdown_are_formatted() {
    let project = project("markdown");
    let page = |code| format!("# Title\n\n```rust\n{code}```\n\n```text\n{TYPED}```\n");
    project.write("guide.md", page(TYPED));
    assert_eq!(project.html(&["fmt", "guide.md"], "").0, 0);
    assert_eq!(project.read("guide.md"), page(TIDY));
}

#[test]
fn wrong_usage_exits_as_cargo_does() {
    let project = project("usage");
    assert_eq!(project.html(&["--help"], "").0, 0);
    assert_eq!(project.html(&["fmt", "--chekc"], "").0, 1);
    let (code, _, errors) = project.html(&["fmt", "missing.rs"], "");
    assert_eq!(
        (code, errors.as_str()),
        (101, "error: missing.rs does not exist\n")
    );
    assert!(
        project
            .html(&["--color=always", "fmt", "missing.rs"], "")
            .2
            .starts_with('\u{1b}')
    );
}
