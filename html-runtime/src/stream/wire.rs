//! What a browser gets for `suspend`. docs/serving.md gives the format, and `fill.js` reads it.
//!
//! Late markup travels in a comment, which no parser moves or reads into, and is then parsed as the
//! content of its fallback's parent. So rows, options and shapes need no wrapper.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use bytes::Bytes;

use super::parser::Parser;
use crate::Html;
use crate::buffer::Buffer;

/// How many sent bytes are kept unread at most. A page with no fill to send never reads them.
const MOST_UNREAD: usize = 256 * 1024;

/// Markup that is being put together.
#[derive(Default)]
pub(super) struct Output {
    markup: Buffer,
    drops_newline: bool,
}

impl Output {
    /// Notes that the parser would drop a line break here.
    pub(super) fn keep_newline(&mut self) {
        self.drops_newline = true;
    }

    fn push(&mut self, markup: &str) {
        if mem::take(&mut self.drops_newline) && markup.starts_with(['\n', '\r']) {
            self.markup.push_str("\n");
        }
        self.markup.push_str(markup);
    }

    /// Takes over the markup's own buffer where it can, as for most parts.
    pub(super) fn push_range(&mut self, html: Arc<Html>, range: Range<usize>) {
        let is_first = self.markup.len() == 0 && !self.drops_newline;
        if is_first && range.len() == html.0.len() {
            self.markup = Arc::unwrap_or_clone(html).0;
        } else {
            self.push(&html.as_str()[range]);
        }
    }

    pub(super) fn push_escaped(&mut self, markup: &str, times: usize) {
        if times == 0 {
            return self.push(markup);
        }
        let mut escaped = Buffer::new();
        escaped.push_escaped(markup);
        self.push_escaped(escaped.as_str(), times - 1);
    }

    pub(super) fn take(&mut self) -> Html {
        Html(mem::take(&mut self.markup).fitted())
    }
}

/// The number of one fallback in the response.
#[derive(Clone, Copy)]
pub(super) struct Slot(usize);

pub(super) struct Wire {
    key: String,
    nonce: Option<String>,
    slots: usize,
    has_sent_script: bool,
    /// Fills that wait for a place in the document.
    fills: String,
    /// Once the rest of the document is written: the end tags that are sent after the last fill.
    closing: Option<Buffer>,
    parser: Parser,
    /// Sent chunks that `parser` has not read, and their length.
    unread: (Vec<Bytes>, usize),
}

impl Wire {
    pub(super) fn new(key: String, nonce: Option<String>) -> Self {
        Self {
            key,
            nonce,
            slots: 0,
            has_sent_script: false,
            fills: String::new(),
            closing: None,
            parser: Parser::default(),
            unread: (Vec::new(), 0),
        }
    }

    pub(super) fn start(&mut self, out: &mut Output) -> Slot {
        self.slots += 1;
        out.push(&format!("<!--html-start:{}:{}-->", self.key, self.slots));
        Slot(self.slots)
    }

    pub(super) fn end(&self, out: &mut Output, Slot(slot): Slot) {
        out.push(&format!("<!--html-end:{}:{slot}-->", self.key));
    }

    /// Before an empty fallback. Comments alone do not open the body of a page that omits its tag.
    pub(super) fn open_body(&mut self, document: &mut Output) {
        self.read_sent();
        if self
            .parser
            .is_before_body(document.markup.as_str().as_bytes())
        {
            document.push("<body>");
        }
    }

    pub(super) fn fill(&mut self, Slot(slot): Slot, markup: &Html) {
        if !mem::replace(&mut self.has_sent_script, true) {
            self.fills = script(&self.key, self.nonce.as_deref()).into_string();
        }
        self.fills
            .push_str(&format!("<!--html-fill:{}:{slot}:", self.key));
        let (markup, mut copied) = (markup.as_str(), 0);
        // Markup is full of `>`, which can end a comment only after two dashes.
        let closer = memchr::memmem::find(markup.as_bytes(), b"--").map_or(0, |_| b'>');
        for at in memchr::memchr3_iter(closer, b'\\', 0, markup.as_bytes()) {
            let before = &markup[..at];
            let escape = match markup.as_bytes()[at] {
                0 => "\\0",
                b'\\' => "\\\\",
                _ if before.ends_with("--") || before.ends_with("--!") => "\\>",
                _ => continue,
            };
            self.fills.extend([&before[copied..], escape]);
            copied = at + 1;
        }
        self.fills.extend([&markup[copied..], "-->"]);
    }

    /// Holds back `</body></html>`, so that fills are in the body and a failed page is never whole.
    pub(super) fn end_document(&mut self, document: &mut Output) {
        let mut rest = document.markup.as_str();
        for tag in ["</html>", "</body>"] {
            rest = rest.trim_ascii_end().strip_suffix(tag).unwrap_or(rest);
        }
        self.closing = Some(document.markup.split_off(rest.len()));
    }

    /// The next bytes to send: more of the document, or else the fills if they may stand there.
    pub(super) fn chunk(&mut self, document: &mut Output, is_last: bool) -> Option<Bytes> {
        if !self.fills.is_empty() && (self.closing.is_some() || self.takes_fills(document)) {
            document.push(&mem::take(&mut self.fills));
            if !is_last {
                // Tags in a comment are nothing to the parser.
                return Some(document.take().into_bytes());
            }
        }
        if is_last && let Some(closing) = self.closing.take() {
            document.markup.push_str(closing.as_str());
        }
        let chunk = Some(document.take())
            .filter(|html| !html.is_empty())?
            .into_bytes();
        if self.closing.is_none() && !is_last {
            self.unread.1 += chunk.len();
            self.unread.0.push(chunk.clone());
            if self.unread.1 > MOST_UNREAD {
                self.read_sent();
            }
        }
        Some(chunk)
    }

    fn takes_fills(&mut self, document: &Output) -> bool {
        self.read_sent();
        document.markup.len() == 0 && self.parser.is_in_plain_html()
    }

    fn read_sent(&mut self) {
        for chunk in mem::take(&mut self.unread).0 {
            self.parser.read(&chunk);
        }
    }
}

fn script(key: &str, nonce: Option<&str>) -> Buffer {
    let mut script = Buffer::new();
    script.push_escaped_after("<script data-html-stream=\"", key);
    if let Some(nonce) = nonce {
        script.push_escaped_after("\" nonce=\"", nonce);
    }
    script.push_str("\">");
    // Each line of the file is a whole comment, or code that ends in its punctuation.
    let lines = include_str!("fill.js").lines().map(str::trim);
    for line in lines.filter(|line| !line.starts_with("//")) {
        script.push_str(line);
    }
    script.push_str("</script>");
    script
}
