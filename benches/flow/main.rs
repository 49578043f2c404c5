//! Prints the time of the TodoMVC flow on `Client` and on `Browser`, and their ratio.
//!
//! ```text
//! cargo bench -p todomvc --features browser --bench flow                  optimised
//! cargo bench -p todomvc --features browser --bench flow --profile dev    as `cargo test` builds it
//! ```

#[path = "../../examples/todomvc/app.rs"]
mod app;
#[path = "../../examples/todomvc/tests/flow.rs"]
mod flow;
#[allow(dead_code, reason = "the benchmark uses only the local htmx")]
#[path = "../../examples/todomvc/htmx.rs"]
mod htmx;
#[path = "../../examples/todomvc/todos.rs"]
mod todos;
#[path = "../../examples/todomvc/views.rs"]
mod views;

use std::time::{Duration, Instant};

use html_testing::{Browser, Client, Driver};

const ROUNDS: usize = 7;

async fn time(page: &mut impl Driver) -> Duration {
    let start = Instant::now();
    flow::every_feature(page).await;
    start.elapsed()
}

fn median_ms(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e3
}

#[tokio::main]
async fn main() {
    let app = || app::router(htmx::Htmx::Local);

    // One round that is not counted, so that none of Chromium's start-up is.
    let mut browser = Browser::new(app()).await;
    time(&mut browser).await;

    // The two take turns, so that a busy machine slows both alike.
    let (mut on_client, mut on_browser) = (Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        let mut client = Client::new(app());
        browser.reset(app()).await.expect("a fresh app");
        on_client.push(time(&mut client).await);
        on_browser.push(time(&mut browser).await);
        assert_eq!(client.requests().len(), browser.requests().len());
    }

    let (client, chromium) = (median_ms(on_client), median_ms(on_browser));
    let build = if cfg!(debug_assertions) {
        "unoptimised"
    } else {
        "optimised"
    };
    println!("| workload | `Client`, ms | `Browser`, ms | ratio |");
    println!("| --- | --- | --- | --- |");
    println!(
        "| TodoMVC, {} requests, {build}, median of {ROUNDS} | {client:.1} | {chromium:.0} | {:.0} |",
        browser.requests().len(),
        chromium / client,
    );
}
