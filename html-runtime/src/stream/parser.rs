//! As much of a browser's parser as decides where a fill may go.
//!
//! Text that only looks like a start tag, as in a script, can make fills wait for the end of the
//! document.

/// The elements in which a script does not run as HTML's does, or a comment is not seen.
const OPAQUE: [&str; 13] = [
    "iframe",
    "math",
    "noembed",
    "noframes",
    "noscript",
    "plaintext",
    "script",
    "style",
    "svg",
    "template",
    "textarea",
    "title",
    "xmp",
];

/// The start tags that do not open a document's body.
const BEFORE_BODY: [&str; 9] = [
    "base", "html", "link", "meta", "noscript", "script", "style", "template", "title",
];

#[derive(Default)]
pub(super) struct Parser {
    /// How many of each `OPAQUE` element are open.
    open: [usize; OPAQUE.len()],
    section: Section,
}

impl Parser {
    pub(super) fn read(&mut self, markup: &[u8]) {
        for tag in tags(markup) {
            self.section = self.section.after(tag);
            if let Some(index) = OPAQUE.iter().position(|name| tag.is(name)) {
                let open = &mut self.open[index];
                *open = open.saturating_add_signed(if tag.is_end { -1 } else { 1 });
            }
        }
    }

    pub(super) fn is_in_plain_html(&self) -> bool {
        self.open == [0; OPAQUE.len()]
    }

    /// Whether neither a `head` nor the body is open after `next`, which is yet to be read.
    pub(super) fn is_before_body(&mut self, next: &[u8]) -> bool {
        let mut tags = tags(next);
        while self.section != Section::Body
            && let Some(tag) = tags.next()
        {
            self.section = self.section.after(tag);
        }
        self.section == Section::Outside && self.is_in_plain_html()
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    /// Before the body, and in no `head` that the page wrote out.
    #[default]
    Outside,
    Head,
    Body,
}

impl Section {
    fn after(self, tag: Tag<'_>) -> Self {
        match (self, tag.is("head"), tag.is_end) {
            (Self::Body, ..) | (_, false, true) => self,
            (_, true, false) => Self::Head,
            (_, true, true) => Self::Outside,
            _ if BEFORE_BODY.iter().any(|name| tag.is(name)) => self,
            _ => Self::Body,
        }
    }
}

#[derive(Clone, Copy)]
struct Tag<'a> {
    name: &'a [u8],
    is_end: bool,
}

impl Tag<'_> {
    fn is(self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name.as_bytes())
    }
}

fn tags(markup: &[u8]) -> impl Iterator<Item = Tag<'_>> {
    memchr::memchr_iter(b'<', markup).filter_map(|at| {
        let is_end = markup.get(at + 1) == Some(&b'/');
        let rest = &markup[at + 1 + usize::from(is_end)..];
        let name = rest.split(|byte| b" \t\n\r/<>".contains(byte)).next()?;
        name.first()?
            .is_ascii_alphabetic()
            .then_some(Tag { name, is_end })
    })
}
