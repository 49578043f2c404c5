//! Prints the time from a save until the app serves the new markup, under `cargo html dev`.

#[path = "../tests/cli/project.rs"]
mod project;

use std::time::{Duration, Instant};

use project::{Project, SERVE};

const PAGES: usize = 200;
const EDITS: usize = 7;

const KIT: &str = r#"
use html_runtime::{Attrs, Html, component, html};

struct Order { id: u32, customer: String, total: f64, paid: bool }

#[component]
fn Page(title: &str, children: Html) -> Html {
    html! { <!DOCTYPE html><html><head><title>{title}</title></head><body><h1>{title}</h1>{children}</body></html> }
}

#[component]
fn Cell(children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <td class="cell" {rest}>{children}</td> }
}

#[component]
fn Button(#[prop(default = "primary")] variant: &str, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <button type="button" class="btn btn-${variant}" {rest}>{children}</button> }
}
"#;

/// `#N` becomes each page's number.
const PAGE: &str = r#"
pub(crate) fn page_#N(orders: &[Order]) -> Html {
    html! {
        <Page title="Orders #N">
            <p>page#N text0 hole{#N + 0}</p>
            <table>
                @for order in orders {
                    <tr class=["row", "paid" if order.paid]>
                        <Cell><a href="/lists/#N/${order.id}">{order.customer}</a></Cell>
                        <Cell class="number">{order.total}</Cell>
                        <Cell><Button variant="danger" hx-delete="/orders/${order.id}">Delete</Button></Cell>
                    </tr>
                }
            </table>
            <Button hx-get="/lists/#N/more">Load more</Button>
        </Page>
    }
}
"#;

/// The medians for a patch and for a rebuild.
fn measure(has_modules: bool) -> [Duration; 2] {
    let project = Project::new("kit-pages");
    let (mut main, mut pages) = ([KIT, SERVE].concat(), String::new());
    for number in 0..PAGES {
        let page = PAGE.replace("#N", &number.to_string());
        if has_modules {
            project.write(&format!("src/m{number}.rs"), format!("use super::*;{page}"));
            main += &format!("mod m{number};\nuse m{number}::*;\n");
        } else {
            main += &page;
        }
        pages += &format!("page_{number}, ");
    }
    main += &format!(
        "fn main() {{
            let orders = [Order {{ id: 1, customer: \"Ada\".into(), total: 2.5, paid: true }}];
            serve(|path| [{pages}][path[1..].parse().unwrap_or(0)](&orders).into())
        }}"
    );
    project.write("src/main.rs", main);
    let mut dev = project.dev(&[]);
    dev.started();

    let file = if has_modules {
        "src/m100.rs"
    } else {
        "src/main.rs"
    };
    let mut time = |old: String, new: String, step: &str, shown: String| {
        let start = Instant::now();
        project.edit(file, &old, &new);
        dev.until(&[step]);
        assert!(dev.get("/100").contains(&shown));
        start.elapsed()
    };
    let mut times = [Vec::new(), Vec::new()];
    for edit in 0..EDITS {
        let (text, hole) = (
            |n| format!("page100 text{n}"),
            |n| format!("hole{{100 + {n}}}"),
        );
        times[0].push(time(text(edit), text(edit + 1), "Patched", text(edit + 1)));
        times[1].push(time(
            hole(edit),
            hole(edit + 1),
            "listening on",
            format!("hole{}", 101 + edit),
        ));
    }
    times.map(|mut times| {
        times.sort();
        times[EDITS / 2]
    })
}

fn main() {
    println!("| {PAGES} kit pages | patch | rebuild | ratio |\n| --- | --- | --- | --- |");
    for (name, has_modules) in [("a file for each", true), ("all in one file", false)] {
        let [patch, rebuild] = measure(has_modules);
        let ratio = patch.div_duration_f64(rebuild);
        println!(
            "| {name} | {} ms | {} ms | {ratio:.3} |",
            patch.as_millis(),
            rebuild.as_millis()
        );
    }
}
