//! A page whose slow parts are sent as they finish.
//!
//! `Html` stays a string. `later` gives each future a marker, `segment` cuts rendered markup at the
//! markers, `page` runs the futures and puts their markup in place, and `wire` is what a browser gets.

mod later;
mod page;
mod parser;
mod segment;
mod wire;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use core::any::Any;
use core::future::poll_fn;
use core::panic::AssertUnwindSafe;
use core::pin::Pin;
use core::task::{Context, Poll};
use core::{fmt, mem};
use std::io;
use std::panic::catch_unwind;
use std::sync::{Mutex, PoisonError};

use bytes::Bytes;
use futures_core::Stream;

use crate::Html;
pub use later::Later;
use later::Registry;
use page::Page;
use wire::Wire;

/// Renders a page's shell now, and leaves its slow parts to the [`Later`] that `shell` is given.
///
/// ```
/// use html_runtime::{Html, HtmlStream, html, stream};
///
/// async fn stats() -> Html {
///     html! { <p>42 orders</p> }
/// }
///
/// fn dashboard() -> HtmlStream {
///     stream(|later| html! {
///         <h1>Today</h1>
///         {later.suspend(html! { <p>Loading</p> }, stats())}
///     })
/// }
/// ```
pub fn stream(shell: impl FnOnce(Later) -> Html) -> HtmlStream {
    let registry = Arc::new(Registry::default());
    let shell = shell(Later::new(&registry));
    let state = if registry.is_unused() {
        State::Whole(shell)
    } else {
        State::Unread(shell, registry)
    };
    HtmlStream { state, nonce: None }
}

/// A page from [`stream`]: a [`Stream`] of bytes, and a response in each supported framework.
///
/// Its futures run concurrently on the task that polls it, and only while it is polled. Dropping it
/// drops them. If one panics, the rest are dropped and the last item is an error.
#[must_use = "nothing is sent, and no future runs, until it is polled"]
pub struct HtmlStream {
    state: State,
    nonce: Option<String>,
}

enum State {
    /// There is no part.
    Whole(Html),
    Unread(Html, Arc<Registry>),
    /// Never locked. The mutex makes futures that are only `Send` into the `Sync` that warp wants.
    Sending(Box<Mutex<Page>>),
    Ended,
}

impl HtmlStream {
    /// The nonce of the page's `Content-Security-Policy`, for the one inline script that
    /// [`Later::suspend`] needs.
    pub fn nonce(mut self, nonce: impl Into<String>) -> Self {
        self.nonce = Some(nonce.into());
        self
    }

    /// Waits for every part, and gives the finished page with no marker, fallback or script.
    ///
    /// # Panics
    ///
    /// Where the stream would end with an error, and if the stream was already polled.
    pub async fn into_html(self) -> Html {
        match self.state {
            State::Whole(html) => html,
            State::Unread(shell, registry) => {
                let mut page = Page::new(shell, registry, None);
                poll_fn(|task| page.poll_whole(task)).await
            }
            State::Sending(_) | State::Ended => {
                panic!("`into_html` needs the whole page, but some of this stream was already read")
            }
        }
    }

    /// Leaves the state `Ended` after the last chunk and after a panic, which drops every future.
    fn poll_chunk(&mut self, task: &mut Context<'_>) -> Poll<Option<Bytes>> {
        let mut page = match mem::replace(&mut self.state, State::Ended) {
            State::Whole(html) => {
                return Poll::Ready((!html.is_empty()).then(|| html.into_bytes()));
            }
            State::Unread(shell, registry) => {
                let wire = Wire::new(registry.key(), self.nonce.take());
                Box::new(Mutex::new(Page::new(shell, registry, Some(wire))))
            }
            State::Sending(page) => page,
            State::Ended => return Poll::Ready(None),
        };
        let chunk = (page.get_mut())
            .unwrap_or_else(PoisonError::into_inner)
            .poll_chunk(task);
        if !matches!(chunk, Poll::Ready(None)) {
            self.state = State::Sending(page);
        }
        chunk
    }
}

impl Stream for HtmlStream {
    type Item = io::Result<Bytes>;

    fn poll_next(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        match catch_unwind(AssertUnwindSafe(|| self.poll_chunk(task))) {
            Ok(chunk) => chunk.map(|chunk| chunk.map(Ok)),
            Err(panic) => Poll::Ready(Some(Err(failure(&*panic)))),
        }
    }
}

fn failure(panic: &(dyn Any + Send)) -> io::Error {
    let message = (panic.downcast_ref::<&str>().copied())
        .or_else(|| panic.downcast_ref::<String>().map(String::as_str))
        .unwrap_or("no message");
    io::Error::other(format!("a part of the page panicked: {message}"))
}

impl fmt::Debug for HtmlStream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HtmlStream").finish_non_exhaustive()
    }
}
