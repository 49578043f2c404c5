//! Every context in Chromium, with htmx 2, htmx 4, Alpine, Datastar and hyperscript.
//!
//! Each hostile string tries to call `top.hit(id)`, which only sets a flag in the test's page. None
//! may succeed. The control is the same templates with `raw` and `trusted`, where each must.
//! Everyday values must arrive exactly.

#[macro_use]
mod case;
mod contexts;
mod page;

use case::{Arrival, Case, Htmx};
use html_runtime::{Html, html, trusted};
use page::Specimen;
use serde_json::json;

/// Each case with each string that is meant for it or for any other case.
fn hostile(cases: &[Case]) -> Vec<Specimen> {
    let mut all: Vec<_> = cases.iter().flat_map(Case::strings).collect();
    all.sort_unstable();
    all.dedup();

    let mut specimens = Vec::new();
    for case in cases {
        let own: Vec<_> = case.strings().collect();
        for string in if case.loads { &own } else { &all } {
            let id = specimens.len();
            let mut forms = (case.escaped)(&page::arm(string, id));
            // Forms that give the same bytes need only one trial.
            forms.dedup();
            let markup = forms.iter().map(|form| case.place(form)).collect();
            specimens.push(Specimen::new(case, "escaped", string, markup, false));
        }
    }
    specimens
}

/// Each case with the strings that are known to run there when nothing escapes them.
fn controls(cases: &[Case], htmx: Htmx, first_id: usize) -> Vec<Specimen> {
    let mut specimens = Vec::new();
    for case in cases {
        if case.only.is_some_and(|only| only != htmx) {
            continue;
        }
        for string in case.breakouts.iter().chain(case.attacks) {
            let text = page::arm(string, first_id + specimens.len());
            let markup = case.place(&case.with_raw(&text));
            specimens.push(Specimen::new(case, "raw", string, markup, true));
        }
        for string in case.attacks {
            for form in 0..(case.with_trusted)("").len() {
                let text = page::arm(string, first_id + specimens.len());
                let markup = case.place(&(case.with_trusted)(&text)[form]);
                specimens.push(Specimen::new(case, "trusted", string, markup, true));
            }
        }
    }
    specimens
}

async fn only_the_control_runs(htmx: Htmx) {
    let cases = contexts::with(htmx);
    // The controls come last on the same page, so they also show that nothing before them has
    // stopped the parser or a library.
    let mut specimens = hostile(&cases);
    let escaped = specimens.len();
    specimens.extend(controls(&cases, htmx, escaped));

    let hits = page::exercise(&specimens, htmx).await;
    let wrong: Vec<_> = (specimens.iter().enumerate())
        .filter(|(id, specimen)| hits.contains(id) != specimen.must_run)
        .map(|(_, specimen)| specimen.complaint())
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
    println!(
        "{htmx:?}: {} templates; {escaped} hostile renderings ran nothing; {} controls ran",
        cases.len(),
        hits.len()
    );
}

async fn everyday_values_arrive(htmx: Htmx) {
    const ID: u64 = 1_234_567_890_123_456_789;

    let (mut specimens, mut questions) = (Vec::new(), Vec::new());
    for case in contexts::with(htmx) {
        if case.only.is_some_and(|only| only != htmx) {
            continue;
        }
        let mut count = specimens.len();
        let mut ask = |value: String, rendered: Html| {
            let (question, is_live) = match case.arrival() {
                Arrival::InMarkup => (
                    json!({ "twin": case.with_raw("HOLE").as_str(), "markup": rendered.as_str() }),
                    false,
                ),
                Arrival::Received => (json!({}), true),
                Arrival::Read(expression) => (json!({ "read": expression }), true),
            };
            let markup = if is_live {
                case.place(&rendered)
            } else {
                Html::new()
            };
            questions.push(json!([value, question, rendered.as_str()]));
            specimens.push(Specimen::new(&case, "everyday", &value, markup, false));
            questions.len()
        };
        for value in case.everyday() {
            for form in 0..(case.escaped)(value).len() {
                // What a script receives is told apart by its number.
                let value = match case.arrival() {
                    Arrival::Received => format!("{value}{count}"),
                    _ => value.to_string(),
                };
                count = ask(value.clone(), (case.escaped)(&value).swap_remove(form));
            }
        }
        if case.takes.is_none() {
            let id = ID + count as u64;
            ask(id.to_string(), (case.with_id)(id));
        }
    }
    // The control is an id that is written as a number, and so loses its last digits.
    let control = html!("<script>use(${trusted(ID - 1)})</script>");
    questions.push(json!([(ID - 1).to_string(), {}, "the control"]));
    specimens.push(Specimen::new(&Case::BLANK, "trusted", "", control, false));

    let mut lost = page::lost_values(&specimens, &questions, htmx).await;
    assert!(lost.pop().is_some_and(|last| last.ends_with("the control")));
    assert!(lost.is_empty(), "\n{}", lost.join("\n"));
    println!(
        "{htmx:?}: {} everyday renderings arrived",
        specimens.len() - 1
    );
}

#[tokio::test]
#[ignore = "needs Chromium, `npm ci` and the feature `browser`"]
async fn nothing_hostile_runs_with_htmx_2() {
    only_the_control_runs(Htmx::Two).await;
}

#[tokio::test]
#[ignore = "needs Chromium, `npm ci` and the feature `browser`"]
async fn nothing_hostile_runs_with_htmx_4() {
    only_the_control_runs(Htmx::Four).await;
}

#[tokio::test]
#[ignore = "needs Chromium, `npm ci` and the feature `browser`"]
async fn everyday_values_arrive_with_either_htmx() {
    everyday_values_arrive(Htmx::Two).await;
    everyday_values_arrive(Htmx::Four).await;
}
