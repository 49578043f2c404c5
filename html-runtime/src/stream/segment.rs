//! Cuts rendered markup at its markers.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use html_syntax::facts::elements::{is_escapable_raw_text, is_preformatted, is_raw_text};
use memchr::memmem::Finder;

use super::later::{CLOSE, FIELD, OPEN, PartId, Registry};
use crate::Html;

/// `OPEN` and `CLOSE` as a hole writes them in a `title` or a `textarea`.
const ESCAPED: (&str, &str) = ("&lt;!--html-part:", "--&gt;");

#[derive(Clone)]
pub(super) enum Segment {
    Markup(Arc<Html>, Range<usize>),
    /// What comes next opens a `pre` or its like, where the parser drops a line break.
    KeepNewline,
    Part(PartId, Reading),
}

/// How the parser reads the place of a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Markup,
    /// In a `title` or its like, where no script can replace a fallback.
    Text {
        escapes: usize,
    },
}

impl Reading {
    pub(super) fn escapes(self) -> usize {
        match self {
            Self::Markup => 0,
            Self::Text { escapes } => escapes,
        }
    }

    pub(super) fn within(self, outer: Self) -> Self {
        match outer {
            Self::Markup => self,
            Self::Text { escapes } => Self::Text {
                escapes: escapes + self.escapes(),
            },
        }
    }
}

pub(super) struct Cutter {
    pub registry: Arc<Registry>,
    key: Box<Finder<'static>>,
}

impl Cutter {
    pub(super) fn new(registry: Arc<Registry>) -> Self {
        let key = Box::new(Finder::new(&registry.key()).into_owned());
        Self { registry, key }
    }

    /// # Panics
    ///
    /// At a marker that was escaped for a place that markup cannot take.
    pub(super) fn cut(&self, html: Html) -> Vec<Segment> {
        let html = Arc::new(html);
        let text = html.as_str();
        let mut segments = Vec::new();
        let (mut from, mut element) = (0, String::new());
        while let Some(found) = self.key.find(&text.as_bytes()[from..]) {
            let (key, after) = (from + found, from + found + 3 * FIELD);
            let Some(id) = text
                .get(key + FIELD..after)
                .and_then(|rest| self.part(rest))
            else {
                // Only text that echoes this very response can hold its key. Without the key it
                // cannot pass for one of the comments that the browser acts on.
                segments.push(Segment::Markup(html.clone(), from..key));
                segments.push(Segment::Markup(Arc::new(crate::raw("-")), 0..1));
                from = key + FIELD;
                continue;
            };
            let spelled = |(open, close): (&str, &str)| {
                let before = text[from..key].strip_suffix(open)?;
                let is_closed = text[after..].starts_with(close);
                is_closed.then_some((before, after + close.len()))
            };
            let as_markup = spelled((OPEN, CLOSE));
            let Some((before, end)) = as_markup.or_else(|| spelled(ESCAPED)) else {
                misplaced();
            };
            let mut opens_element = false;
            if let Some((_, tag)) = before.rsplit_once('<') {
                let (tag, content) = tag.rsplit_once('>').unwrap_or(("", tag));
                element = tag
                    .split([' ', '\t', '\n'])
                    .next()
                    .unwrap_or_default()
                    .to_ascii_lowercase();
                opens_element = content.is_empty();
            }
            let reading = match (as_markup, is_escapable_raw_text(&element)) {
                (None, true) => Reading::Text { escapes: 1 },
                (None, false) => misplaced(),
                (_, false) if !is_raw_text(&element) => Reading::Markup,
                _ => Reading::Text { escapes: 0 },
            };
            segments.push(Segment::Markup(html.clone(), from..from + before.len()));
            if opens_element && is_preformatted(&element) {
                segments.push(Segment::KeepNewline);
            }
            segments.push(Segment::Part(id, reading));
            from = end;
        }
        segments.push(Segment::Markup(html.clone(), from..text.len()));
        segments
            .retain(|segment| !matches!(segment, Segment::Markup(_, range) if range.is_empty()));
        segments
    }

    /// The part that a number and its signature name.
    fn part(&self, fields: &str) -> Option<PartId> {
        let (id, signature) = fields.split_at_checked(FIELD)?;
        let [id, signature] = [id, signature].map(|field| u64::from_str_radix(field, 16).ok());
        id.filter(|&id| id != PartId::MAX && signature == Some(self.registry.sign(id)))
    }
}

/// Filling it in would skip the checks of that place, such as a URL's.
fn misplaced() -> ! {
    panic!(
        "the result of `wait` or `suspend` was made into text outside a `title` or a `textarea`; \
         put it between tags as `Html`, or await the value before the page starts"
    )
}
