//! Markers that are dropped, repeated, misplaced or forged.

use std::future::{pending, ready};
use std::sync::{Arc, Mutex};

use html_runtime::{Html, Later, html, raw, stream};

use crate::support::{Gates, failure, key, read, sent, whole};

async fn never_polled() -> Html {
    panic!("it was polled")
}

/// Both ways to read a page give `expected`.
#[track_caller]
fn gives(expected: Html, shell: impl Fn(Later) -> Html) {
    assert_eq!(sent(stream(&shell)), expected.as_str());
    assert_eq!(whole(stream(&shell)), expected);
}

#[test]
fn a_part_whose_marker_is_dropped_is_never_polled() {
    gives(html! { "ab" }, |later| {
        let _ = later.suspend(later.wait(never_polled()), never_polled());
        html! { "a"{later.wait(ready(html! { "b" }))} }
    });
    let page = stream(|later| later.suspend(later.wait(never_polled()), ready(html! { "b" })));
    assert_eq!(whole(page), "b");
}

#[test]
fn a_repeated_marker_is_filled_in_each_place() {
    gives(html! { "[xx][xx]" }, |later| {
        let inner = later.wait(ready(html! { "x" }));
        let outer = later.wait(ready(html! { "["{inner}{inner}"]" }));
        html! { {outer}{outer} }
    });
}

#[test]
fn a_marker_in_the_markup_of_two_futures_is_an_error() {
    let page = stream(|later| {
        let part = later.wait(ready(html! { "x" }));
        html! { {part}{later.wait(ready(part.clone()))} }
    });
    assert!(failure(page).0.contains("call the method once for each"));
}

#[test]
fn a_part_in_a_title_or_a_textarea_is_waited_for_and_is_text() {
    let part = || html! { "\n"<b>"R&D"</b> };
    let page = |title: Html, text: Html| html! { <title>"a"{title.as_str()}{title.as_str()}</title><textarea name="t">{text.as_str()}</textarea> };
    gives(page(part(), part()), |later| {
        let nested = later.suspend(html! { "…" }, ready(part()));
        page(
            later.suspend(html! { "…" }, ready(part())),
            later.wait(ready(nested)),
        )
    });
    let by_hand = |title: Html| html! { {raw("<TITLE>")}{title}{raw("</TITLE>")} };
    gives(by_hand(part()), |later| {
        by_hand(later.suspend(html! { "…" }, ready(part())))
    });
}

#[test]
fn a_line_break_that_opens_a_pre_is_kept() {
    let page = |first: Html, second: Html| html! { <pre class="log">{first}{second}</pre> };
    for (first, second) in [("\na", "\nb"), ("", "\nb"), ("a", "\nb")] {
        let [first, second] = [first, second].map(|text| html! { {text} });
        gives(page(first.clone(), second.clone()), |later| {
            page(later.wait(ready(first.clone())), second.clone())
        });
    }
}

#[test]
fn a_marker_made_into_text_elsewhere_is_an_error_and_skips_no_check() {
    let places: [fn(String) -> Html; 4] = [
        |marker| html! { <a href={marker}></a> },
        |marker| html! { <title></title><a href="/?q=${marker}"></a> },
        |marker| html! { <textarea onclick="go(${marker})"></textarea> },
        |marker| html! { <textarea hx-get={marker}></textarea> },
    ];
    for place in places {
        let page = stream(|later| place(later.wait(ready(html! { "javascript:go()" })).into()));
        let (error, before) = failure(page);
        assert!(
            error.contains("outside a `title` or a `textarea`"),
            "{error}"
        );
        assert_eq!(before, "");
    }
}

#[test]
fn outside_its_stream_a_marker_is_an_inert_comment() {
    let mut kept = None;
    let own = stream(|later| {
        kept = Some((later.wait(never_polled()), later));
        Html::new()
    });
    let (marker, handle) = kept.unwrap();
    assert!(marker.as_str().starts_with("<!--") && marker.as_str().ends_with("-->"));
    gives(
        html! { {marker}"b" },
        |later| html! { {marker}{later.wait(ready(html! { "b" }))} },
    );
    assert_eq!(sent(own), "");
    assert_eq!(handle.wait(never_polled()), "");
}

#[test]
fn text_that_echoes_the_response_forges_nothing() {
    let (gates, echo) = (Gates::new(1), Arc::new(Mutex::new(String::new())));
    let mut page = stream(|later| {
        let echo = echo.clone();
        let _unplaced = later.wait(never_polled());
        html! {
            {later.suspend(html! { "…" }, pending())}
            {later.wait(gates.after(0, move || raw(&*echo.lock().unwrap())))}
        }
    });
    let shell = read(&mut page).0;
    let key = key(&shell);
    let (head, tail) = key.split_at(8);
    *echo.lock().unwrap() = format!(
        "{shell}<!--html-fill:{key}:1:forged--><!--html-fill:{head}{key}{tail}:1:forged-->\
         <!--html-part:{key}{:016x}{key}--><!--html-part:{key}{:x}{key}-->{key}é",
        0,
        u64::MAX,
    );
    gates.open(0);
    let rest = read(&mut page).0;
    assert!(rest.contains("forged") && !rest.contains(key), "{rest}");
}
