use poem::{IntoResponse, Response};

use super::parts::CONTENT_TYPE;
use crate::Html;

impl IntoResponse for Html {
    fn into_response(self) -> Response {
        Response::builder()
            .content_type(CONTENT_TYPE)
            .body(self.into_bytes())
    }
}

#[cfg(feature = "stream")]
impl IntoResponse for crate::HtmlStream {
    fn into_response(mut self) -> Response {
        use core::task::Poll;
        use futures_util::stream::{StreamExt, poll_fn};

        // Poem's server polls a failed connection once more, and would take the end of the stream
        // for the end of a whole page.
        let mut has_failed = false;
        let chunks = poll_fn(move |task| {
            if has_failed {
                return Poll::Ready(Some(Err(std::io::Error::other("the page has failed"))));
            }
            let next = self.poll_next_unpin(task);
            has_failed = matches!(next, Poll::Ready(Some(Err(_))));
            next
        });
        Response::builder()
            .content_type(CONTENT_TYPE)
            .body(poem::Body::from_bytes_stream(chunks))
    }
}
