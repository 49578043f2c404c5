//! Rust's errors in a file or a string name their line, and suggest nothing for the whole template.

#[path = "common/project.rs"]
mod project;

use project::Project;
use serde_json::Value;

const PROGRAM: &str = r##"#![allow(unused)]
use html_runtime::{Html, attrs, component, html, html_file};

struct User { name: String, karma: u8 }
async fn load() -> u8 { 1 }
#[component]
fn Card(title: &str, #[prop(default)] size: u8, children: Html) -> Html { children }

async fn file(user: &User) -> Html { html_file!("templates/my-page.html") }
fn string(user: &User) -> Html {
    html!(r#"
        <p>${user.name}</p>
        <p>${usr.name}</p>
    "#)
}
fn main() {}
"##;

/// Each line, and a part of its error if it has one.
const PAGE: &[(&str, &str)] = &[
    ("<h1>${user.name}</h1>", ""),
    ("<p>${user.nmae}</p>", "no field `nmae`"),
    ("<p>${uesr.name}</p>", "cannot find value `uesr`"),
    ("<p>${user}</p>", "`User` cannot be written"),
    ("<p>${load()}</p>", "for a future, `.await`"),
    ("<a", ""),
    ("  href='/u/${user.id}'", "no field `id`"),
    ("  title=${user.name.lenn()}", "no method named `lenn`"),
    ("  class=${['a' if user.on]}", "no field `on`"),
    ("  style=${{ top: user.top }}", "no field `top`"),
    ("  ${user.rest}></a>", "no field `rest`"),
    (
        "<p>${if user.pick { \"a\" } else { \"b\" }}</p>",
        "no field `pick`",
    ),
    ("@let twice = user.karm * 2;", "no field `karm`"),
    ("@for item in user.items {", "no field `items`"),
    ("  @if user.karma > 1 {", ""),
    ("    <b>${user.deep}</b>", "no field `deep`"),
    (
        "  } @else if let Some(x) = user.other {",
        "no field `other`",
    ),
    ("  }", ""),
    ("}", ""),
    ("@match user.kind { _ => {} }", "no field `kind`"),
    ("<Card", ""),
    ("  title=${user.title}", "no field `title`"),
    ("  size=${user.name.len()}>", "usize"),
    ("  ${user.child}", "no field `child`"),
    ("</Card>", ""),
    ("<${user.tag}>a</>", "no field `tag`"),
    ("<script>go(${user.script})</script>", "no field `script`"),
];

#[test]
fn each_error_names_its_line() {
    let project = Project::new("error-lines");
    project.write("src/main.rs", PROGRAM);
    project.write(
        "templates/my-page.html",
        PAGE.iter()
            .map(|(line, _)| format!("{line}\n"))
            .collect::<String>(),
    );
    let output =
        String::from_utf8(project.cargo(&["check", "--message-format=json"]).stdout).unwrap();
    let messages = output
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap()["message"].take());
    let errors: Vec<_> = messages
        .filter(|message| message["level"] == "error")
        .collect();
    let reports: Vec<_> = errors
        .iter()
        .map(|error| error["rendered"].as_str().unwrap())
        .collect();

    let in_file = PAGE
        .iter()
        .zip(1..)
        .map(|((_, error), line)| (*error, format!("`my_page_html_line_{line}_")));
    let mut expected: Vec<_> = in_file.filter(|(error, _)| !error.is_empty()).collect();
    expected.push(("cannot find value `usr`", "`main_rs_line_13_".to_owned()));
    for (error, place) in &expected {
        let is_it = |report: &&str| {
            report.contains(error) && report.contains(&format!("originates in the macro {place}"))
        };
        assert!(
            reports.iter().any(is_it),
            "no {error} in {place}:\n{}",
            reports.concat()
        );
    }
    assert_eq!(reports.len(), expected.len(), "{}", reports.concat());
    assert!(
        reports
            .iter()
            .all(|report| report.lines().nth(1).unwrap().contains("--> src/main.rs")),
        "{}",
        reports.concat()
    );

    let notes = errors
        .iter()
        .flat_map(|error| error["children"].as_array().unwrap());
    for span in notes.flat_map(|note| note["spans"].as_array().unwrap()) {
        assert!(
            span["suggested_replacement"].is_null() || span["file_name"] != "src/main.rs",
            "{}",
            reports.concat()
        );
    }
}

/// The macros around the holes change nothing about what their code sees and does.
#[test]
fn holes_keep_their_scope_and_edition() {
    let project = Project::new("old-edition");
    let manifest = std::fs::read_to_string(project.folder.join("Cargo.toml")).unwrap();
    project.write("Cargo.toml", manifest.replace("2024", "2018"));
    let deep = format!("{}${{gen}}{}", "@if true {".repeat(150), "}".repeat(150));
    let chain = format!(
        "@if false {{}}{} @else {{end}}",
        " @else if gen == 0 {}".repeat(150)
    );
    project.write(
        "deep.html",
        deep + &chain + &"@let gen = gen + 1;".repeat(200) + "${gen}",
    );
    let program = r#"
        use html_runtime::{html, html_file};
        struct Page(u8);
        impl Page {
            fn show(&self) -> Option<html_runtime::Html> {
                let gen = 1;
                Some(html!("@let Some(n) = Some(&gen.to_string()) else { return None }; ${n} ${self.0.checked_add(1)?} \
                    @for x in [4, 5].into_iter() {@if *x == 4 {${continue}}${x}} \
                    ${macro_rules! twice { ($e:expr) => { $e * 2 } }; twice!(gen)} ${html_file!(\"deep.html\")}"))
            }
        }
        fn main() { print!("{}", Page(2).show().unwrap()) }"#;
    project.write("src/main.rs", program);
    assert_eq!(project.run(), " 1 3 5 2 1end201");
}
