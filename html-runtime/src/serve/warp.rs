use warp::http::header::{self, HeaderValue};
use warp::reply::{Reply, Response};

use super::parts::CONTENT_TYPE;
use crate::Html;

fn with_content_type(mut response: Response) -> Response {
    let content_type = HeaderValue::from_static(CONTENT_TYPE);
    response
        .headers_mut()
        .insert(header::CONTENT_TYPE, content_type);
    response
}

impl Reply for Html {
    fn into_response(self) -> Response {
        with_content_type(Response::new(self.into_bytes().into()))
    }
}

#[cfg(feature = "stream")]
impl Reply for crate::HtmlStream {
    fn into_response(self) -> Response {
        with_content_type(warp::reply::stream(self).into_response())
    }
}
