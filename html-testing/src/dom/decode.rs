//! Bytes to text (HTML §13.2.3, "The input byte stream").

use std::cell::Cell;

use encoding_rs::{Encoding, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};
use html5ever::TokenizerResult;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer,
};

use super::facts;

/// How far to look for a `<meta>`. Browsers go on past the standard's 1024 bytes while in the head.
const PRESCAN: usize = 64 << 10;

/// Decodes HTML by its byte-order mark, `transport` (a `Content-Type` value), or its `<meta>`; and
/// with none of them as [`decode_text`] does.
pub(crate) fn decode_html(bytes: &[u8], transport: Option<&str>) -> String {
    let encoding = marked_encoding(bytes)
        .or_else(|| charset_parameter(transport?))
        .or_else(|| declared_encoding(bytes))
        .unwrap_or_else(|| unlabelled_encoding(bytes));
    encoding.decode(bytes).0.into_owned()
}

/// As [`decode_html`], for a saved page. One that declares UTF-8 and is not was saved again
/// by an editor in windows-1252.
pub(crate) fn decode_saved_html(bytes: &[u8]) -> String {
    let is_resaved = marked_encoding(bytes).is_none()
        && !is_mostly_utf8(bytes)
        && declared_encoding(bytes) == Some(UTF_8);
    decode_html(bytes, is_resaved.then_some("charset=windows-1252"))
}

/// Decodes any text file by its byte-order mark, else as UTF-8 if it is that, else as windows-1252.
/// The mark is dropped; line ends are kept.
pub(crate) fn decode_text(bytes: &[u8]) -> String {
    let encoding = marked_encoding(bytes).unwrap_or_else(|| unlabelled_encoding(bytes));
    encoding.decode(bytes).0.into_owned()
}

/// By a byte-order mark, or by the zero bytes that ASCII has in UTF-16.
fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=0x7f, 0, 1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, 0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}

fn unlabelled_encoding(bytes: &[u8]) -> &'static Encoding {
    if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// A stray byte must not garble all the other accents of a UTF-8 file.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let balance = bytes.utf8_chunks().map(|chunk| {
        let sequences = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        sequences as isize - chunk.invalid().len() as isize
    });
    str::from_utf8(bytes).is_ok() || balance.sum::<isize>() > 0
}

fn for_label(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label(label.as_bytes()).filter(|&encoding| encoding != REPLACEMENT)
}

/// The encoding in a value such as `text/html; charset=utf-8`.
pub(crate) fn charset_parameter(content_type: &str) -> Option<&'static Encoding> {
    let lower = content_type.to_ascii_lowercase();
    let mut after_names = lower.split("charset").skip(1);
    let value = after_names.find_map(|rest| rest.trim_start().strip_prefix('='))?;
    let value = value.trim_start().trim_start_matches(['"', '\'']);
    for_label(value.split(['"', '\'', ';', ' ', '\t', '\n']).next()?)
}

pub(crate) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = WINDOWS_1252.decode(&bytes[..bytes.len().min(PRESCAN)]).0;
    let input = BufferQueue::default();
    input.push_back(start.as_ref().into());
    let tokenizer = Tokenizer::new(MetaFinder::default(), Default::default());
    let _: TokenizerResult<()> = tokenizer.feed(&input);
    // A declaration that was legible as ASCII cannot be true of UTF-16.
    tokenizer.sink.0.get().map(|encoding| match encoding {
        _ if encoding == X_USER_DEFINED => WINDOWS_1252,
        _ => encoding.output_encoding(),
    })
}

#[derive(Default)]
struct MetaFinder(Cell<Option<&'static Encoding>>);

impl TokenSink for MetaFinder {
    type Handle = ();

    fn process_token(&self, token: Token, _: u64) -> TokenSinkResult<()> {
        let Token::TagToken(
            tag @ Tag {
                kind: TagKind::StartTag,
                ..
            },
        ) = token
        else {
            return TokenSinkResult::Continue;
        };
        match &*tag.name {
            "meta" => self.0.set(meta_encoding(&tag)),
            name if facts::is_raw_text(name) || matches!(name, "title" | "textarea") => {
                return TokenSinkResult::RawData(RawKind::Rawtext);
            }
            _ => {}
        }
        match self.0.get() {
            Some(_) => TokenSinkResult::Script(()),
            None => TokenSinkResult::Continue,
        }
    }
}

fn meta_encoding(meta: &Tag) -> Option<&'static Encoding> {
    let attr = |name: &str| {
        let attr = meta.attrs.iter().find(|attr| &*attr.name.local == name)?;
        Some(&*attr.value)
    };
    match attr("charset") {
        Some(label) => for_label(label),
        None if attr("http-equiv")?.eq_ignore_ascii_case("content-type") => {
            charset_parameter(attr("content")?)
        }
        None => None,
    }
}
