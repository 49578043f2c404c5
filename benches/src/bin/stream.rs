//! Prints the cost of streaming the admin page, and of a stream with many parts.

use std::future::ready;
use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use futures_core::Stream;
use html_benches::table::{head, ratio, row};
use html_benches::timer::side_by_side;
use html_benches::workload;
use html_runtime::{Html, Later, html, raw, stream};

/// Reads a page to its end, as a server would, and returns its length.
fn send(shell: impl FnOnce(Later) -> Html) -> usize {
    let (mut page, mut len) = (pin!(stream(shell)), 0);
    loop {
        match page
            .as_mut()
            .poll_next(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(Some(chunk)) => len += black_box(chunk.expect("no part panics")).len(),
            Poll::Ready(None) => return len,
            Poll::Pending => {}
        }
    }
}

fn main() {
    let workloads = workload::main(1);
    let admin = || raw(workloads[0].ours()());
    let small = || ready(html! { <p>42 orders</p> });
    let before =
        |part: Html, later: &Later| html! { <h2>Today</h2>{part}{later.wait(ready(admin()))} };
    let pages: [(&str, &dyn Fn() -> usize); 5] = [
        ("not streamed", &|| black_box(admin()).as_str().len()),
        ("no part", &|| send(|_| admin())),
        ("all of it in a `wait`", &|| {
            send(|later| before(Html::new(), &later))
        }),
        ("the same, after a small `suspend`", &|| {
            send(|later| before(later.suspend(html! { "…" }, small()), &later))
        }),
        ("all of it in a `suspend`", &|| {
            send(|later| later.suspend(html! { "…" }, ready(admin())))
        }),
    ];
    let times = side_by_side(&pages.map(|(_, page)| page));
    head("the admin page | µs | ratio");
    for ((name, _), time) in pages.iter().zip(&times) {
        row(name, [ratio(time / 1000.0), ratio(time / times[0])]);
    }

    let parts = |count: usize| {
        send(|later| {
            html! { @for _ in 0..count / 2 { {later.suspend(html! { "…" }, small())}{later.wait(small())} } }
        })
    };
    let times = side_by_side(&[&|| parts(1000), &|| parts(10_000)]);
    head("parts | ms | ratio");
    for (name, time) in ["1,000", "10,000"].iter().zip(&times) {
        row(name, [ratio(time / 1e6), ratio(time / times[0])]);
    }
}
