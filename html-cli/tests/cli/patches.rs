//! A patched program renders what a fresh build without the feature does.

use std::fmt::Write;

use crate::generate::{Generator, PRELUDE};
use crate::project::{Project, SERVE};

/// Writes templates in each form. Their holes depend on their number alone.
fn write(project: &Project, count: u64, markup: u64) {
    let kit = PRELUDE.replace("\"frame\"", &format!("\"frame{markup}\""));
    let (mut source, mut calls) = (kit + SERVE, String::new());
    for number in 0..count {
        let text = Generator::new(number, markup * 1000 + number, number % 4 < 2).template();
        let call = match number % 4 {
            0 | 1 => format!("html! {{ {text} }}"),
            2 => format!("html!(r##\"{text}\"##)"),
            _ => {
                project.write(&format!("templates/{number}.html"), text);
                format!("html_file!(\"templates/{number}.html\")")
            }
        };
        let mark = if number % 3 == 0 { "#[component]" } else { "" };
        writeln!(source, "{mark} fn T{number}(d: &Data) -> Html {{ {call} }}").unwrap();
        write!(calls, "T{number}(d), ").unwrap();
    }
    source += &format!(
        "fn all() -> String {{ DATA.iter().flat_map(|d| [{calls}]).map(|html| format!(\"{{html}}\\u{{1}}\")).collect() }}
         fn main() {{ if std::env::args().len() > 1 {{ print!(\"{{}}\", all()) }} else {{ serve(|_| all()) }} }}"
    );
    project.write(
        "src/main.rs",
        source.replacen("unused", "unused, non_snake_case", 1),
    );
}

#[test]
fn patched_output_equals_a_fresh_builds() {
    const TEMPLATES: u64 = 24;

    let (running, fresh) = (Project::new("patched"), Project::new("fresh"));
    write(&running, TEMPLATES, 0);
    let mut dev = running.dev(&[]);
    dev.started();
    for markup in 0..4 {
        write(&fresh, TEMPLATES, markup);
        let expected = fresh.run(&["--", "print"]);
        if markup > 0 {
            assert_ne!(dev.get("/"), expected);
            write(&running, TEMPLATES, markup);
            // `src/main.rs` is written last, so the first template shows when all are in.
            dev.patched(expected.split('\u{1}').next().unwrap());
        }
        let patched = dev.get("/");
        assert_eq!(patched.matches('\u{1}').count(), 2 * TEMPLATES as usize);
        for (patched, expected) in patched.split('\u{1}').zip(expected.split('\u{1}')) {
            assert_eq!(patched, expected, "with markup {markup}");
        }
    }
}
