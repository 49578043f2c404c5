//! What every response is made of.

use alloc::borrow::Cow;

use bytes::Bytes;

use crate::Html;

#[allow(dead_code, reason = "a stream needs no framework")]
pub(super) const CONTENT_TYPE: &str = "text/html; charset=utf-8";

impl Html {
    pub(crate) fn into_bytes(self) -> Bytes {
        match Cow::<str>::from(self) {
            Cow::Borrowed(markup) => markup.into(),
            Cow::Owned(markup) => markup.into(),
        }
    }
}
