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
    fn into_response(self) -> Response {
        use futures_util::StreamExt;

        // After an error poem's server polls the connection once more, which ends the response as if
        // it were whole. So the part's panic goes on, and takes the connection with it.
        let chunks = self.map(|chunk| match chunk {
            Err(error) => std::panic::resume_unwind(alloc::boxed::Box::new(error)),
            whole => whole,
        });
        Response::builder()
            .content_type(CONTENT_TYPE)
            .body(poem::Body::from_bytes_stream(chunks))
    }
}
