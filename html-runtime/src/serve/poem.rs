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
        Response::builder()
            .content_type(CONTENT_TYPE)
            .body(poem::Body::from_bytes_stream(self))
    }
}
