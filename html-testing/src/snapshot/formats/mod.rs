//! What each kind of snapshot stores, and when two of them count as the same.
//!
//! A stored file is never compared as it stands: it is parsed, and printed again by the same code as
//! the output. That is what lets a printer improve while stored files keep passing.

mod html;
mod json;
mod text;
#[cfg(feature = "xlsx")]
mod xlsx;
#[cfg(feature = "xml")]
mod xml;

use std::path::Path;

pub(super) use html::Html;
pub(super) use json::Json;
pub(super) use text::Text;
#[cfg(feature = "xlsx")]
pub(super) use xlsx::Xlsx;
#[cfg(feature = "xml")]
pub(super) use xml::Xml;

use crate::diff::LineDiff;
use crate::dom::decode::decode_text;
use crate::error::{Error, ErrorKind};

/// What a test produced, ready to be stored or compared.
pub(super) trait Output {
    /// The file that would be stored.
    fn bytes(&self) -> &[u8];

    /// Empty if `stored` means the same, and an error if it is no file of this kind.
    fn differences(&self, stored: &[u8]) -> Result<Vec<Difference>, Error>;

    /// For a file that has no differences.
    fn age(&self, _stored: &[u8]) -> Result<Age, Error> {
        Ok(Age::Current)
    }
}

/// Whether a stored file is in the format that would be written now.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Age {
    Current,
    Old,
    /// Old, and without a part of the output that the new format holds.
    Blind,
}

/// How a snapshot, or one part of a workbook, differs from the output.
pub(super) struct Difference {
    pub part: Option<String>,
    pub lines: LineDiff,
    /// The stored and the actual HTML, for a browser to show.
    pub renderings: Option<[String; 2]>,
}

impl Difference {
    fn between(expected: &str, actual: &str) -> Option<Self> {
        (expected != actual).then(|| Self {
            part: None,
            lines: LineDiff::new(expected, actual),
            renderings: None,
        })
    }
}

/// Says that the fault is in what the test produced, and not in the file.
pub(super) fn unusable(error: Error, path: &Path) -> Error {
    error.context(format_args!(
        "cannot use the test's output for the snapshot {}",
        path.display()
    ))
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidInput, message)
}

/// A text file as any editor may have saved it, with LF for every line end.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(invalid("it is UTF-32; save it as UTF-8"));
    }
    let text = unify_line_ends(&decode_text(bytes));
    match text.find('\0') {
        Some(at) => {
            let line = line_at(&text, at);
            Err(invalid(format!(
                "it is not text: line {line} has a zero byte"
            )))
        }
        None => Ok(text.trim_start_matches('\u{feff}').to_owned()),
    }
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The number, from 1, of the line that holds the byte at `offset`.
pub(super) fn line_at(text: impl AsRef<[u8]>, offset: usize) -> usize {
    let before = text.as_ref().iter().take(offset);
    before.filter(|&&byte| byte == b'\n').count() + 1
}
