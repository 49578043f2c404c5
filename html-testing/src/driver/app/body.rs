//! Reading a response's body.

use std::io::Read;

use bytes::Bytes;
use http_body_util::BodyExt;
use http_body_util::combinators::UnsyncBoxBody;

use super::BoxError;
use crate::dom::parse::MAX_BYTES;
use crate::driver::{BoxFuture, Result, failure};

pub(in crate::driver) type Body = UnsyncBoxBody<Bytes, BoxError>;

#[cfg(feature = "browser")]
pub(in crate::driver) fn whole(bytes: Bytes) -> Body {
    let full = http_body_util::Full::new(bytes);
    full.map_err(Into::into).boxed_unsync()
}

pub(in crate::driver) fn read(mut body: Body) -> BoxFuture<'static, Result<Bytes>> {
    Box::pin(async move {
        let mut bytes = Vec::new();
        while let Some(frame) = body.frame().await {
            let frame = frame.map_err(|error| failure(format!("it broke off: {error}")))?;
            match frame.data_ref().filter(|data| !data.is_empty()) {
                Some(data) => bytes.extend_from_slice(data),
                // Or else an endless body of nothing would never meet its deadline.
                None => tokio::task::yield_now().await,
            }
            check_size(&bytes)?;
        }
        Ok(bytes.into())
    })
}

fn check_size(bytes: &[u8]) -> Result {
    match bytes.len() > MAX_BYTES {
        true => Err(failure("it is past the limit of 64 MiB")),
        false => Ok(()),
    }
}

/// Undoes a `Content-Encoding`. Like Chromium, it leaves a body alone if it does not know a coding.
pub(in crate::driver) fn decode(codings: Option<&str>, sent: Bytes) -> Result<Bytes> {
    let mut body = sent.clone();
    for coding in codings
        .filter(|_| !sent.is_empty())
        .into_iter()
        .flat_map(|list| list.rsplit(','))
    {
        let coding = coding.trim().to_ascii_lowercase();
        let invalid =
            |error: &dyn std::error::Error| failure(format!("it is not valid {coding}: {error}"));
        let decoder: Box<dyn Read> = match (&*coding, &*body) {
            ("gzip" | "x-gzip", bytes) => Box::new(flate2::read::GzDecoder::new(bytes)),
            // Some servers leave out the zlib header, whose first byte names method 8.
            ("deflate", bytes @ [first, ..]) if first & 0xf == 8 => {
                Box::new(flate2::read::ZlibDecoder::new(bytes))
            }
            ("deflate", bytes) => Box::new(flate2::read::DeflateDecoder::new(bytes)),
            ("br", bytes) => Box::new(brotli_decompressor::Decompressor::new(bytes, 4096)),
            ("zstd", bytes) => Box::new(
                ruzstd::decoding::StreamingDecoder::new(bytes).map_err(|error| invalid(&error))?,
            ),
            _ => return Ok(sent),
        };
        let mut decoded = Vec::new();
        let outcome = decoder.take(MAX_BYTES as u64 + 1).read_to_end(&mut decoded);
        outcome.map_err(|error| invalid(&error))?;
        check_size(&decoded)?;
        body = decoded.into();
    }
    Ok(body)
}
