//! What rendering does to the heap, and what it survives.

#[path = "common/heap.rs"]
mod heap;

use std::cell::RefCell;
use std::future::poll_fn;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::thread;

use html_runtime::{Html, attrs, component, html};

fn list(items: usize) -> Html {
    html! { <ul>@for item in 0..items { <li id="item-${item}">{"a & b"}</li> }</ul> }
}

/// Runs `work` on a new thread, which has recycled nothing yet.
fn fresh<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| scope.spawn(work).join().unwrap())
}

#[test]
fn a_static_template_allocates_nothing() {
    let (_, used) = heap::measure(|| html! { <p class="a">Hello</p> }.clone());
    assert_eq!(used.allocations, 0);
}

#[test]
fn a_warm_flat_template_allocates_once() {
    let text = "a <long> text ".repeat(40);
    let render = |rows| {
        html! { @for row in 0..rows { <a href="/${row}?q=${row}" class=["a", "b" if row > 1]>{text}</a> } }.into_string()
    };
    for rows in [1, 3, 500] {
        fresh(|| render(rows));
        assert_eq!(
            fresh(|| heap::measure(|| render(rows)).1.allocations),
            1,
            "{rows} rows"
        );
    }
}

#[test]
fn components_add_no_allocation() {
    #[component]
    fn Item(n: u8) -> Html {
        html! { <li>{n}</li> }
    }
    let item = |n: u8| html! { <li {attrs! { id: n }}></li> };
    let render = || html! { @for n in 0..200 { <Item n={n}/>{item(n)} } }.into_string();
    render();
    assert_eq!(heap::measure(render).1.allocations, 1);
}

#[test]
fn one_huge_page_does_not_make_later_ones_huge() {
    let render = |text: &str| html! { <p>{text}</p> }.into_string();
    render(&"x".repeat(4_000_000));
    assert!(render("x").capacity() < 4096);
    assert!(heap::measure(|| render("x")).1.peak < 4096);
}

#[test]
fn a_long_value_is_not_reserved_six_times_over() {
    let text = "word & word ".repeat(100_000);
    let (html, used) = heap::measure(|| html! { <p>{text}</p> });
    assert!(used.peak as usize <= 3 * html.as_str().len(), "{used:?}");
}

#[test]
fn a_thread_keeps_at_most_64_kib() {
    let kept = fresh(|| {
        let many = || {
            (0..2000)
                .map(|n| html! { {"x".repeat(n * 7 % 5000)} }.clone())
                .collect::<Vec<_>>()
                .len()
        };
        heap::measure(many).1.kept
    });
    assert!((1..=64 * 1024).contains(&kept), "{kept}");
}

/// Runs `abandon`, which leaves a large render unfinished, and checks that it freed the buffer.
#[track_caller]
fn leaves_nothing_behind(abandon: impl Fn(&str)) {
    let text = "x".repeat(100_000);
    assert!(heap::measure(|| abandon(&text)).1.kept < 10_000);
    assert_eq!(list(1), r#"<ul><li id="item-0">a &amp; b</li></ul>"#);
}

#[test]
fn a_panic_in_mid_render() {
    #[component]
    fn Fails(text: &str) -> Html {
        // Unlike `panic!`, this prints nothing and so allocates nothing for a report.
        html! { <p>{text}{if text.is_empty() { "" } else { std::panic::resume_unwind(Box::new(())) }}</p> }
    }
    leaves_nothing_behind(|text| {
        assert!(std::panic::catch_unwind(|| html! { {text}<Fails text={text}/> }).is_err())
    });
}

#[test]
fn an_early_question_mark() {
    let render = |text: &str| {
        Some(
            html! { <a title={text} {attrs! { id: text, lang: text.get(..0).filter(|_| false)? }}></a> },
        )
    };
    leaves_nothing_behind(|text| assert_eq!(render(text), None));
}

#[test]
fn a_future_dropped_in_mid_render() {
    leaves_nothing_behind(|text| {
        let future = pin!(async {
            html! { <p>{text}{std::future::pending::<u8>().await}</p> }
        });
        assert!(
            future
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_pending()
        );
    });
}

#[test]
fn html_may_be_dropped_on_another_thread() {
    let pages: Vec<_> = (0..100).map(list).collect();
    let expected = pages[3].to_string();
    let reused = fresh(move || {
        drop(pages);
        list(3)
    });
    assert_eq!(reused.as_str(), expected);
}

#[test]
fn html_may_be_dropped_and_rendered_during_thread_exit() {
    struct AtExit(Vec<Html>, std::sync::mpsc::Sender<Html>);

    impl Drop for AtExit {
        fn drop(&mut self) {
            self.0.clear();
            self.1.send(list(2)).unwrap();
        }
    }
    thread_local! {
        static EARLY: RefCell<Option<AtExit>> = const { RefCell::new(None) };
        static LATE: RefCell<Option<AtExit>> = const { RefCell::new(None) };
    }

    let (sender, rendered) = std::sync::mpsc::channel();
    // One is registered before the recycled blocks and one after, so one outlives them.
    fresh(move || {
        EARLY.set(Some(AtExit(Vec::new(), sender.clone())));
        EARLY.with_borrow_mut(|early| early.as_mut().unwrap().0.push(list(1)));
        LATE.set(Some(AtExit(vec![list(1)], sender)));
    });
    assert_eq!(rendered.iter().collect::<Vec<_>>(), [list(2), list(2)]);
}

#[test]
fn many_threads_render_one_template_at_different_sizes() {
    let expected = |items| {
        format!(
            "<ul>{}</ul>",
            (0..items)
                .map(|n| format!(r#"<li id="item-{n}">a &amp; b</li>"#))
                .collect::<String>()
        )
    };
    thread::scope(|scope| {
        for thread in 0..8 {
            scope.spawn(move || {
                for items in (0..300).map(|round| (round * 37 + thread * 11) % 150) {
                    assert_eq!(list(items).as_str(), expected(items));
                }
            });
        }
    });
}

#[track_caller]
fn assert_fits(html: Html) {
    let text = html.into_string();
    let (len, capacity) = (text.len(), text.capacity());
    assert!(capacity <= 2 * len + 256, "{len} bytes in {capacity}");
}

#[test]
fn a_finished_render_fits_whatever_size_came_before() {
    #[component]
    fn Text(text: &str) -> Html {
        html! { <p>{text}</p> }
    }
    let text = "a&b".repeat(400_000);
    let swinging = (0..3000).map(|n| if n % 50 == 0 { 1500 } else { n % 90 });
    let scattered = (0..2000).map(|n: usize| (n * 7919 % 1_200_000) >> (n % 19));
    for len in swinging
        .chain(0..3000)
        .chain((0..3000).rev())
        .chain(scattered.take(200))
    {
        let (text, dots) = (&text[..len], "..");
        assert_fits(html! { <p>{text}</p> });
        assert_fits(html! { {text}<a href="/${text}/${dots}"></a> }.clone());
        assert_fits(html! { <a href="/${text}/${dots}"></a> });
        assert_fits(Text(text));
        assert_fits([text].into_iter().collect());
    }
}

#[test]
fn concurrent_renders_after_a_huge_one_are_small_from_start_to_finish() {
    async fn render(text: &str) -> Html {
        let mut polls = [Poll::Pending, Poll::Ready(text)].into_iter();
        html! { <p>{poll_fn(|_| polls.next().unwrap()).await}</p> }
    }
    let all = |texts: &[&str]| -> Vec<Html> {
        let task = &mut Context::from_waker(Waker::noop());
        let mut renders: Vec<_> = texts.iter().map(|text| Box::pin(render(text))).collect();
        assert!(
            renders
                .iter_mut()
                .all(|render| render.as_mut().poll(task).is_pending())
        );
        let polls = renders.iter_mut().map(|render| render.as_mut().poll(task));
        let finish = |poll| match poll {
            Poll::Ready(html) => html,
            Poll::Pending => unreachable!(),
        };
        polls.map(finish).collect()
    };
    all(&[&"x".repeat(10_000_000)]);
    let (pages, used) = heap::measure(|| all(&["ten bytes."; 1000]));
    assert!(used.peak < 15_000_000, "{used:?}");
    pages.into_iter().for_each(assert_fits);
}

#[test]
fn recursive_renders_fit() {
    fn tree(depth: usize, made: &mut Vec<Html>) -> Html {
        let html = html! { <ul>@for _ in 0..depth { <li>{tree(depth - 1, made)}</li> }</ul> };
        made.push(html);
        made.last().unwrap().clone()
    }
    for _ in 0..2 {
        let mut all = Vec::new();
        assert_fits(tree(6, &mut all));
        all.into_iter().for_each(assert_fits);
    }
}

#[test]
fn renders_on_many_threads_fit() {
    thread::scope(|scope| {
        for thread in 0..4 {
            scope.spawn(move || {
                (0..500).for_each(|round| assert_fits(list((round * 37 % 400) >> (2 * thread))))
            });
        }
    });
}
