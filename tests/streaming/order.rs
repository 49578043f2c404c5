//! What is sent when.

use std::future::{pending, ready};

use html_runtime::{Html, Later, component, context, html, provide, stream};

use crate::support::{Gates, failure, key, outline, poll, read, sent, whole};

#[component]
fn Layout(children: Html) -> Html {
    html! { <html><body>{children}</body></html> }
}

#[test]
fn a_page_with_no_part_is_one_chunk() {
    assert_eq!(sent(stream(|_| html! { <p>{1}</p> })), "<p>1</p>");
    assert_eq!(whole(stream(|_| html! { <p>{1}</p> })), "<p>1</p>");
    assert_eq!(sent(stream(|_| Html::new())), "");
}

#[test]
fn what_follows_a_wait_waits_and_needs_no_script() {
    let gates = Gates::new(2);
    let mut page = stream(|later| {
        let part = |gate| later.wait(gates.after(gate, move || html! { <b>{gate}</b> }));
        html! { <Layout>"a"{part(0)}"b"{part(1)}"c"</Layout> }
    });
    assert_eq!(read(&mut page), ("<html><body>a".into(), false));
    gates.open(1);
    assert_eq!(read(&mut page), (String::new(), false));
    gates.open(0);
    assert_eq!(
        read(&mut page),
        ("<b>0</b>b<b>1</b>c</body></html>".into(), true)
    );
}

#[test]
fn a_later_future_runs_while_an_earlier_one_waits_for_it() {
    let gates = Gates::new(1);
    let page = stream(|later| {
        let first = later.wait(gates.after(0, || html! { "a" }));
        html! { {first}{later.wait(async move { gates.open(0); html! { "b" } })} }
    });
    assert_eq!(sent(page), "ab");
}

#[test]
fn fallbacks_are_replaced_in_the_order_that_futures_end() {
    let gates = Gates::new(2);
    let page = stream(|later| {
        let part = |gate| {
            later.suspend(
                html! { "…" },
                gates.after(gate, move || html! { <b>{gate}</b> }),
            )
        };
        html! { <Layout>{part(0)}{part(1)}</Layout> }
    });
    let mut page = page.nonce("a\"b");
    let shell = read(&mut page).0;
    let key = key(&shell);
    assert_eq!(
        outline(&shell, key),
        "<html><body><!--html-start:KEY:1-->…<!--html-end:KEY:1-->\
         <!--html-start:KEY:2-->…<!--html-end:KEY:2-->"
    );
    gates.open(1);
    assert_eq!(
        outline(&read(&mut page).0, key),
        r#"<script data-html-stream="KEY" nonce="a&quot;b"></script><!--html-fill:KEY:2:<b>1</b>-->"#
    );
    gates.open(0);
    let (last, has_ended) = read(&mut page);
    assert_eq!(
        outline(&last, key),
        "<!--html-fill:KEY:1:<b>0</b>--></body></html>"
    );
    assert!(has_ended);
}

#[test]
fn a_fallback_is_replaced_during_a_wait_unless_a_script_cannot_stand_there() {
    let is_filled = |around: fn(Html) -> Html| {
        let mut page = stream(|later| {
            let part = later.suspend(html! { <i></i> }, ready(html! { "done" }));
            html! { <svg><g></g></svg>{part}{around(later.wait(pending()))} }
        });
        read(&mut page).0.contains("done")
    };
    assert!(is_filled(
        |wait| html! { <table><tbody>{wait}</tbody></table> }
    ));
    assert!(!is_filled(|wait| html! { <svg>{wait}</svg> }));
    assert!(!is_filled(
        |wait| html! { <template><p>{wait}</p></template> }
    ));
    assert!(!is_filled(
        |wait| html! { <textarea>{wait.as_str()}</textarea> }
    ));
}

#[test]
fn a_handle_passes_through_props_and_futures() {
    #[component]
    fn Countdown(later: Later, from: u8) -> Html {
        let handle = later.clone();
        let rest = async move {
            html! { <Countdown later={handle} from={from - 1}/> }
        };
        html! { {from}@if from > 0 { {later.suspend(html! { "…" }, rest)} } }
    }
    assert_eq!(
        whole(stream(
            |later| html! { <Countdown later={later} from={3}/> }
        )),
        "3210"
    );
}

#[test]
fn a_future_sees_the_context_where_it_was_made_and_no_other() {
    let seen = async || html! { "["{context::<u8>()}{context::<char>()}"]" };
    let page = || {
        stream(|later| {
            let handle = later.clone();
            let nested = provide(2_u8, || later.wait(async move { handle.wait(seen()) }));
            html! { {later.wait(seen())}{nested} }
        })
    };
    let [first, second] = provide(1_u8, || [page(), page()]);
    assert_eq!(provide('x', || sent(first)), "[1][2]");
    assert_eq!(provide('x', || whole(second)), "[1][2]");
}

#[test]
fn a_panic_ends_the_body_with_an_error_before_the_page_is_whole() {
    let page = stream(|later| {
        html! { <Layout>{later.suspend(html! { "…" }, async { panic!("no {}", "database") })}</Layout> }
    });
    let (error, before) = failure(page);
    assert_eq!(error, "a part of the page panicked: no database");
    assert!(
        before.contains('…') && !before.contains("</body>"),
        "{before}"
    );
}

#[test]
#[should_panic = "no database"]
fn into_html_passes_a_panic_on() {
    let _ = whole(stream(|later| later.wait(async { panic!("no database") })));
}

#[test]
#[should_panic = "already read"]
fn into_html_refuses_the_rest_of_a_page() {
    let mut page = stream(|later| html! { "a"{later.wait(ready(html! { "b" }))} });
    assert!(poll(&mut page).is_ready());
    let _ = whole(page);
}
