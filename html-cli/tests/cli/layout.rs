//! How templates are laid out, and that it changes nothing else.

use std::fmt::Write;

use html_cli::fmt::{Config, Rustfmt, format};

use crate::generate::{Generator, PRELUDE};
use crate::project::Project;

/// Formats `text`, and checks that every template was taken and that a second run changes nothing.
#[track_caller]
fn formatted(text: &str, config: &Config, rustfmt: &Rustfmt) -> String {
    let once = format(text, config, rustfmt).unwrap();
    assert!(
        once.mistakes.is_empty() && once.left_alone.is_empty(),
        "{:?} {:?} in\n{text}",
        once.mistakes,
        once.left_alone
    );
    assert_eq!(format(&once.text, config, rustfmt).unwrap().text, once.text);
    once.text
}

/// `layout.txt` has pairs of a template as typed and as formatted at 60 columns.
#[test]
fn templates_are_laid_out() {
    let (config, rustfmt) = (
        Config {
            max_width: 60,
            ..Config::default()
        },
        Rustfmt::new().unwrap(),
    );
    let function = |body: &str| {
        format!(
            "fn f() -> Html {{\n    {}\n}}\n",
            body.trim().replace('\n', "\n    ").replace("    \n", "\n")
        )
    };
    for case in include_str!("layout.txt")
        .replace("\r\n", "\n")
        .split("\n====\n")
    {
        let (typed, expected) = case.split_once("\n----\n").unwrap();
        let result = formatted(&function(typed), &config, &rustfmt);
        assert!(result == function(expected), "{typed}\nbecame\n{result}");
    }
}

fn generated(seeds: std::ops::Range<u64>) -> String {
    let (mut source, mut calls) = (String::new(), String::new());
    for seed in seeds {
        let text = Generator::new(seed, seed + 7000, true).template();
        writeln!(
            source,
            "fn t{seed}(d: &Data) -> Html {{\nhtml!{{{text}}} }}"
        )
        .unwrap();
        write!(calls, "t{seed}(d), ").unwrap();
    }
    source + &format!("pub fn all(d: &Data) -> Vec<Html> {{ vec![{calls}] }}\n")
}

fn comments(text: &str) -> Vec<&str> {
    let after = text
        .split(" note")
        .skip(1)
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    after.filter_map(|rest| rest.split('.').next()).collect()
}

#[test]
fn formatting_keeps_the_rendered_bytes_and_the_comments() {
    let (typed, rustfmt) = (generated(0..16), Rustfmt::new().unwrap());
    assert!(comments(&typed).len() > 50);
    let mut program = format!("{PRELUDE}mod typed {{ use super::*;\n{typed} }}\n");
    let mut checks = String::new();
    for (max_width, tab_spaces, hard_tabs) in [
        (30, 2, false),
        (72, 4, true),
        (100, 4, false),
        (400, 3, false),
    ] {
        let text = formatted(
            &typed,
            &Config {
                max_width,
                tab_spaces,
                hard_tabs,
                ..Config::default()
            },
            &rustfmt,
        );
        assert_ne!(text, typed);
        assert_eq!(comments(&text), comments(&typed));
        writeln!(program, "mod at{max_width} {{ use super::*;\n{text} }}").unwrap();
        writeln!(checks, "for (a, b) in typed::all(d).iter().zip(at{max_width}::all(d)) {{ assert_eq!(*a, b); same += 1; }}").unwrap();
    }
    let project = Project::new("laid-out");
    project.write("src/main.rs", format!("{program}fn main() {{ let mut same = 0; for d in &DATA {{ {checks} }} print!(\"{{same}}\") }}"));
    assert_eq!(project.run(&[]), (16 * 4 * 2).to_string());
}

/// Far more than could be compiled. The formatter's own check would leave a changed one alone.
#[test]
fn every_generated_template_is_taken() {
    let rustfmt = Rustfmt::default();
    for seed in 100..200 {
        let typed = generated(seed..seed + 1);
        let text = formatted(
            &typed,
            &Config {
                max_width: 20 + seed as usize % 100,
                ..Config::default()
            },
            &rustfmt,
        );
        assert_eq!(comments(&text), comments(&typed));
    }
}
