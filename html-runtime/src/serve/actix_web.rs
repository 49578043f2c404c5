use actix_web::http::StatusCode;
use actix_web::http::header::{self, HeaderValue};
use actix_web::{HttpRequest, HttpResponse, Responder};
use bytes::Bytes;

use super::parts::CONTENT_TYPE;
use crate::Html;

fn response<B>(body: B) -> HttpResponse<B> {
    let mut response = HttpResponse::with_body(StatusCode::OK, body);
    let content_type = HeaderValue::from_static(CONTENT_TYPE);
    response
        .headers_mut()
        .insert(header::CONTENT_TYPE, content_type);
    response
}

impl Responder for Html {
    type Body = Bytes;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse<Bytes> {
        response(self.into_bytes())
    }
}

#[cfg(feature = "stream")]
impl Responder for crate::HtmlStream {
    type Body = actix_web::body::BodyStream<Self>;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse<Self::Body> {
        response(Self::Body::new(self))
    }
}
