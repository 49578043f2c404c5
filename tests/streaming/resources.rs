//! What a stream holds, and for how long.

#[path = "../common/heap.rs"]
mod heap;

use std::future::{pending, poll_fn};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::task::Poll;

use html_runtime::{Html, HtmlStream, Later, html, stream};

use crate::support::{Gates, poll, read, whole};

#[test]
fn dropping_the_body_drops_every_future() {
    for is_polled in [false, true] {
        let alive = Arc::new(());
        let mut page = stream(|later| {
            // Each holds a handle too, which must not keep the stream alive.
            let part = || {
                let held = (alive.clone(), later.clone());
                async move {
                    let _held = held;
                    pending().await
                }
            };
            let _unplaced = later.wait(part());
            html! { {later.suspend(html! { "…" }, part())}{later.wait(part())}{later.wait(part())} }
        });
        if is_polled {
            assert!(!read(&mut page).1);
        }
        assert_eq!(Arc::strong_count(&alive), 5);
        drop(page);
        assert_eq!(Arc::strong_count(&alive), 1);
    }
}

fn drain(mut page: HtmlStream) -> usize {
    let mut len = 0;
    while let Poll::Ready(Some(chunk)) = poll(&mut page) {
        len += chunk.unwrap().len();
    }
    len
}

#[test]
fn a_slow_reader_holds_back_rendering_and_sent_parts_are_freed() {
    static RENDERED: AtomicUsize = AtomicUsize::new(0);
    let part = async || {
        RENDERED.fetch_add(1, Relaxed);
        html! { {"x".repeat(50_000)} }
    };
    let mut page = stream(|later| html! { @for _ in 0..400 { {later.wait(part())} } });
    for chunks in 1..=3 {
        assert!(poll(&mut page).is_ready());
        assert_eq!(RENDERED.load(Relaxed), chunks);
    }
    let (len, used) = heap::measure(|| drain(page));
    assert_eq!(len, 397 * 50_000);
    assert!(used.peak < 1_000_000, "{used:?}");
}

/// Work is counted in polls and allocations. The benchmark has the time.
#[test]
fn ten_thousand_parts_cost_ten_times_a_thousand() {
    let cost = |count: usize| {
        let (gates, polls) = (Gates::new(count), Arc::new(AtomicUsize::new(0)));
        let ((), used) = heap::measure(|| {
            let mut page = stream(|later| {
                let part = |gate| {
                    let mut future = Box::pin(gates.after(gate, move || html! { <p>{gate}</p> }));
                    let polls = polls.clone();
                    let counted = poll_fn(move |task| {
                        polls.fetch_add(1, Relaxed);
                        future.as_mut().poll(task)
                    });
                    match gate % 2 {
                        0 => later.suspend(html! { "…" }, counted),
                        _ => later.wait(counted),
                    }
                };
                (0..count).map(part).collect()
            });
            let mut ended = read(&mut page).1;
            for step in 0..count {
                assert!(!ended);
                gates.open(step * 7919 % count);
                ended = read(&mut page).1;
            }
            assert!(ended);
        });
        assert_eq!(polls.load(Relaxed), 2 * count);
        used
    };
    let (small, large) = (cost(1000), cost(10_000));
    assert!(
        large.allocations < 11 * small.allocations,
        "{small:?} {large:?}"
    );
    assert!(large.peak < 14 * small.peak, "{small:?} {large:?}");
}

#[test]
fn parts_nest_ten_thousand_deep() {
    fn nest(later: Later, depth: usize) -> Html {
        let handle = later.clone();
        html! { "("@if depth > 1 { {later.wait(async move { nest(handle, depth - 1) })} }")" }
    }
    let page = || stream(|later| nest(later, 10_000));
    assert_eq!(
        whole(page()).as_str(),
        "(".repeat(10_000) + &")".repeat(10_000)
    );
    assert_eq!(drain(page()), 20_000);
}
