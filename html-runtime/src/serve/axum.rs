use axum_core::body::Body;
use axum_core::response::{IntoResponse, Response};
use http::{HeaderValue, header};

use super::parts::CONTENT_TYPE;
use crate::Html;

fn response(body: Body) -> Response {
    let mut response = Response::new(body);
    let content_type = const { HeaderValue::from_static(CONTENT_TYPE) };
    response
        .headers_mut()
        .insert(header::CONTENT_TYPE, content_type);
    response
}

impl IntoResponse for Html {
    fn into_response(self) -> Response {
        response(self.into_bytes().into())
    }
}

#[cfg(feature = "stream")]
impl IntoResponse for crate::HtmlStream {
    fn into_response(self) -> Response {
        response(Body::from_stream(self))
    }
}
