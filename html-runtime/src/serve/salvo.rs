use salvo_core::http::header::{self, HeaderValue};
use salvo_core::{Response, Scribe};

use super::parts::CONTENT_TYPE;
use crate::Html;

fn set_content_type(response: &mut Response) {
    let content_type = response.headers_mut().entry(header::CONTENT_TYPE);
    content_type.or_insert(HeaderValue::from_static(CONTENT_TYPE));
}

/// Like salvo's own types, this appends to the body and keeps a content type that is already set.
impl Scribe for Html {
    fn render(self, response: &mut Response) {
        set_content_type(response);
        // This fails only when the body is a stream. Salvo logs that, and `Scribe` has no result.
        let _ = response.write_body(self.into_bytes());
    }
}

/// This replaces the body, and keeps a content type that is already set.
#[cfg(feature = "stream")]
impl Scribe for crate::HtmlStream {
    fn render(self, response: &mut Response) {
        set_content_type(response);
        response.stream(self);
    }
}
