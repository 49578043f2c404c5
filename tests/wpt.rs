//! Cases of the Web Platform Tests, from the folder that `HTML_WPT` names.
//!
//! Each line of each `.jsonl` file there is one [`Row`]. A case counts if Chromium passes it.

use std::collections::HashMap;
use std::fs;

use html_testing::{Dom, Element, inner_text, normalize_whitespace};

#[derive(serde::Deserialize)]
struct Row {
    #[serde(default)]
    id: String,
    /// `inner_text`, `name` or `role`; or `page`, for a row that only holds `html` for later ones.
    op: String,
    html: Option<String>,
    /// The key under which a `page` row holds its HTML, and by which other rows ask for it.
    #[serde(alias = "key")]
    page: Option<String>,
    /// The element is the match of `select` at `index`.
    select: Option<String>,
    #[serde(default)]
    index: usize,
    expected: Option<String>,
    #[serde(default)]
    any_of: Vec<String>,
    chromium: Option<String>,
}

impl Row {
    fn accepts(&self, answer: &str) -> bool {
        let plain = |text: &str| match (&*self.op, text) {
            ("name", _) => normalize_whitespace(text),
            ("role", "img") => "image".to_owned(),
            _ => text.to_owned(),
        };
        let mut accepted = self.expected.iter().chain(&self.any_of);
        accepted.any(|expected| plain(expected) == plain(answer))
    }

    /// The differences that docs/visible-text.md lists.
    fn is_known_difference(&self, element: &Element) -> bool {
        let falls_back = !element.is_visible() && self.accepts(&element.text_content());
        self.op == "inner_text" && (falls_back || self.id.contains("first-line"))
    }
}

#[test]
#[ignore = "needs the cases that HTML_WPT names"]
fn what_chromium_passes_passes() {
    let folder = std::env::var_os("HTML_WPT").expect("HTML_WPT must name the folder of cases");
    let mut files: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "jsonl")
    });
    files.sort();
    assert!(!files.is_empty(), "no cases");
    let (mut pages, mut failed) = (HashMap::new(), 0);
    for file in files {
        let (mut counted, mut passed, mut known) = (0, 0, 0);
        for line in fs::read_to_string(&file).unwrap().lines() {
            let row: Row = serde_json::from_str(line).unwrap();
            let dom = match &row.html {
                Some(html) => Dom::parse(html),
                None => Dom::clone(&pages[row.page.as_ref().unwrap()]),
            };
            if row.op == "page" {
                pages.insert(row.page.unwrap(), dom);
                continue;
            }
            if !row
                .chromium
                .as_ref()
                .is_some_and(|answer| row.accepts(answer))
            {
                continue;
            }
            let element = &dom.find_all(row.select.as_ref().unwrap())[row.index];
            let answer = match &*row.op {
                "inner_text" => inner_text(element),
                "name" => element.name(),
                "role" => element.role().unwrap_or("").to_owned(),
                other => panic!("unknown op {other:?}"),
            };
            counted += 1;
            if row.accepts(&answer) {
                passed += 1;
            } else if row.is_known_difference(element) {
                known += 1;
            } else {
                println!(
                    "{}\n  {:.300}\n  Chromium {:?}\n  here     {answer:?}",
                    row.id,
                    element.html(),
                    row.chromium.unwrap()
                );
                failed += 1;
            }
        }
        let name = file.file_name().unwrap().display();
        println!("{name}: {passed} of {counted}, and {known} documented differences");
    }
    assert_eq!(failed, 0);
}
