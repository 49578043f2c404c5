use std::io::Cursor;

use rocket::Request;
use rocket::response::{Responder, Response, Result};

use super::parts::CONTENT_TYPE;
use crate::Html;

impl<'r> Responder<'r, 'static> for Html {
    fn respond_to(self, _: &'r Request<'_>) -> Result<'static> {
        let body = self.into_bytes();
        Response::build()
            .raw_header("Content-Type", CONTENT_TYPE)
            .sized_body(body.len(), Cursor::new(body))
            .ok()
    }
}

#[cfg(feature = "stream")]
mod stream {
    use core::pin::Pin;
    use core::task::{Context, Poll, ready};
    use std::io;

    use bytes::Bytes;
    use futures_core::Stream;
    use rocket::tokio::io::{AsyncRead, ReadBuf};

    use super::{CONTENT_TYPE, Request, Responder, Response, Result};
    use crate::HtmlStream;

    impl<'r> Responder<'r, 'static> for HtmlStream {
        fn respond_to(self, _: &'r Request<'_>) -> Result<'static> {
            Response::build()
                .raw_header("Content-Type", CONTENT_TYPE)
                .streamed_body(Reader(self, Bytes::new()))
                .ok()
        }
    }

    /// A stream and the rest of its last chunk. Rocket's own adapter cannot pass on an error.
    struct Reader(HtmlStream, Bytes);

    impl AsyncRead for Reader {
        fn poll_read(
            self: Pin<&mut Self>,
            task: &mut Context<'_>,
            to: &mut ReadBuf<'_>,
        ) -> Poll<io::Result<()>> {
            let Self(stream, rest) = self.get_mut();
            if rest.is_empty() {
                *rest = ready!(Pin::new(stream).poll_next(task))
                    .transpose()?
                    .unwrap_or_default();
            }
            to.put_slice(&rest.split_to(rest.len().min(to.remaining())));
            Poll::Ready(Ok(()))
        }
    }
}
