//! Slow parts that a test releases, and a reader that never blocks.

use std::io;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

use futures_core::Stream;
use html_runtime::{Html, HtmlStream};
use tokio::sync::Semaphore;

#[derive(Clone)]
pub struct Gates(Arc<[Semaphore]>);

impl Gates {
    pub fn new(count: usize) -> Self {
        Self((0..count).map(|_| Semaphore::new(0)).collect())
    }

    pub fn open(&self, gate: usize) {
        self.0[gate].close();
    }

    /// Calls `render` once the gate is open.
    pub fn after<F>(&self, gate: usize, render: F) -> impl Future<Output = Html> + use<F>
    where
        F: FnOnce() -> Html,
    {
        let gates = self.clone();
        async move {
            gates.0[gate].acquire().await.unwrap_err();
            render()
        }
    }
}

pub fn poll(page: &mut HtmlStream) -> Poll<Option<io::Result<String>>> {
    let text = |chunk: &[u8]| str::from_utf8(chunk).unwrap().to_owned();
    let next = Pin::new(page).poll_next(&mut Context::from_waker(Waker::noop()));
    next.map_ok(|chunk| text(&chunk))
}

/// All that can be read now, and whether that was the end.
pub fn read(page: &mut HtmlStream) -> (String, bool) {
    let mut text = String::new();
    // A stream may yield to its executor though nothing holds it back.
    let mut idle_polls = 0;
    while idle_polls < 3 {
        match poll(page) {
            Poll::Ready(Some(chunk)) => (text, idle_polls) = (text + &chunk.unwrap(), 0),
            Poll::Ready(None) => return (text, true),
            Poll::Pending => idle_polls += 1,
        }
    }
    (text, false)
}

/// The bytes of a page that nothing holds back.
#[track_caller]
pub fn sent(mut page: HtmlStream) -> String {
    let (text, has_ended) = read(&mut page);
    assert!(has_ended, "still waiting after {text}");
    text
}

/// `into_html` of such a page.
#[track_caller]
pub fn whole(page: HtmlStream) -> Html {
    match pin!(page.into_html()).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(html) => html,
        Poll::Pending => panic!("still waiting"),
    }
}

/// The error that a page ends with, and what it sent before.
#[track_caller]
pub fn failure(mut page: HtmlStream) -> (String, String) {
    let mut text = String::new();
    loop {
        match poll(&mut page) {
            Poll::Ready(Some(Ok(chunk))) => text += &chunk,
            Poll::Ready(Some(Err(error))) => {
                assert!(matches!(poll(&mut page), Poll::Ready(None)));
                return (error.to_string(), text);
            }
            other => panic!("{other:?} after {text}"),
        }
    }
}

/// The key in a response's comments.
pub fn key(sent: &str) -> &str {
    &sent.split_once("<!--html-start:").unwrap().1[..16]
}

/// The text with `KEY` for its key, and with an empty script.
pub fn outline(text: &str, key: &str) -> String {
    let text = text.replace(key, "KEY");
    match (text.find(">{"), text.find("}</script>")) {
        (Some(start), Some(end)) => [&text[..=start], &text[end + 1..]].concat(),
        _ => text,
    }
}
