//! Prints the time of `visualize` as a ratio to `scraper`'s parse of the same page.
//!
//! Run it with `benches/run helpers`.

mod input;

use std::hint::black_box;
use std::time::Instant;

use html_testing::{Visualizer, visualize};

fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(work()));
    start.elapsed().as_secs_f64()
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// Times the two in turn, so that a busy machine slows both alike.
fn report(what: &str, page: &str, rounds: usize, helper: impl Fn(&str) -> String) {
    assert!(!helper(page).is_empty());
    let (parses, helpers): (Vec<_>, Vec<_>) = (0..rounds)
        .map(|_| {
            (
                seconds(|| scraper::Html::parse_document(black_box(page))),
                seconds(|| helper(black_box(page))),
            )
        })
        .unzip();
    let (parse, helper) = (median(parses), median(helpers));
    println!(
        "| {what} | {:.2} | {:.2} | {:.2} |",
        parse * 1e3,
        helper * 1e3,
        helper / parse
    );
}

fn main() {
    println!("| workload | parse, ms | helper, ms | ratio |");
    println!("| --- | --- | --- | --- |");
    for (kind, section) in input::SECTIONS {
        let page = input::page(1_000_000, section);
        report(&format!("`visualize`, 1 MB of {kind}"), &page, 31, |page| {
            visualize(page)
        });
    }
    let visualizer = Visualizer::new().stylesheet(input::stylesheet(250_000));
    for (kind, section) in input::SECTIONS {
        let page = input::page(50_000, section);
        assert_ne!(
            visualizer.visualize(&page),
            visualize(&page),
            "the stylesheet must have an effect"
        );
        let what = format!("`Visualizer`, 250 KB of CSS, 50 KB of {kind}");
        report(&what, &page, 301, |page| visualizer.visualize(page));
    }
}
