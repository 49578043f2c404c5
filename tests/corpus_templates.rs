//! Real pages, pasted unchanged into `html_file!`.

#[path = "common/corpus.rs"]
mod corpus;
#[path = "common/dom.rs"]
mod dom;
#[path = "common/project.rs"]
mod project;

use std::collections::BTreeMap;

#[test]
#[ignore = "needs HTML_CORPUS"]
fn sound_pages_compile_and_parse_to_the_same_dom() {
    let pages: Vec<_> = corpus::pages()
        .into_iter()
        .filter(corpus::Page::is_sound)
        .collect();
    let project = project::Project::new("corpus");
    for (index, page) in pages.iter().enumerate() {
        project.write(&format!("{index}.html"), &page.html);
    }
    // Page `n` is on line `n + 2`.
    let program = |refused: &BTreeMap<usize, String>| {
        let line = |index| match refused.contains_key(&index) {
            true => "print!(\"\\0\");\n".to_owned(),
            false => format!("print!(\"{{}}\\0\", html_runtime::html_file!(\"{index}.html\"));\n"),
        };
        format!(
            "fn main() {{\n{}}}",
            (0..pages.len()).map(line).collect::<String>()
        )
    };
    project.write("src/main.rs", program(&BTreeMap::new()));
    let mut failures: BTreeMap<_, _> = project
        .errors()
        .into_iter()
        .map(|(line, message)| (line - 2, message))
        .collect();
    project.write("src/main.rs", program(&failures));

    assert_eq!(project.warnings(), []);
    let output = project.run();
    let rendered: Vec<_> = output.split_terminator('\0').collect();
    assert_eq!(rendered.len(), pages.len());
    for (index, (page, rendered)) in pages.iter().zip(rendered).enumerate() {
        if let Some(difference) =
            dom::difference(page.html.trim_start_matches('\u{feff}'), rendered)
        {
            failures.entry(index).or_insert(difference);
        }
    }
    for (index, reason) in &failures {
        println!("{}\n{reason}\n", pages[*index].name());
    }
    println!(
        "{} of {} pages pass",
        pages.len() - failures.len(),
        pages.len()
    );
    assert!(
        failures.len() * 100 <= pages.len(),
        "fewer than 99% of the pages pass"
    );
}
