//! Reads the tags of a page, and nothing else, with html5gum.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Emitter, Error, ForwardingEmitter, Span, State, Tokenizer};

pub(super) struct Tag {
    /// In lower case.
    pub name: String,
    pub span: Range<usize>,
    pub is_end: bool,
    pub is_self_closing: bool,
    /// With its character references decoded.
    pub id: Option<Vec<u8>>,
}

/// How the markup after a tag is to be read. Only the tree around the tag can tell.
#[derive(Clone, Copy)]
pub(super) enum Content {
    Markup,
    /// Markup in which `<![CDATA[` opens text.
    Foreign,
    Text(State),
}

/// Calls `visit` with each tag in turn, until it returns `None`.
pub(super) fn read(markup: &str, visit: impl FnMut(Tag) -> Option<Content>) {
    let reader = TagReader {
        visit,
        content: Some(Content::Markup),
        position: 0,
        start: 0,
        name: Vec::new(),
        last_start_name: Vec::new(),
        is_end: false,
        is_self_closing: false,
        attribute: Vec::new(),
        value: Vec::new(),
        id: None,
        others: CallbackEmitter::new(|_, _| None),
    };
    // The only token is the one that says to stop.
    Tokenizer::new_with_emitter(markup, reader).next();
}

struct TagReader<F> {
    visit: F,
    content: Option<Content>,
    position: usize,
    start: usize,
    name: Vec<u8>,
    last_start_name: Vec<u8>,
    is_end: bool,
    is_self_closing: bool,
    attribute: Vec<u8>,
    value: Vec<u8>,
    id: Option<Vec<u8>>,
    /// Takes whatever else the tokenizer tells, to which html5gum adds even in a patch release.
    others: CallbackEmitter<Ignore, ()>,
}

type Ignore = fn(CallbackEvent<'_>, Span<()>) -> Option<()>;

impl<F> TagReader<F> {
    fn begin_tag(&mut self, is_end: bool) {
        self.name.clear();
        self.attribute.clear();
        (self.is_end, self.is_self_closing, self.id) = (is_end, false, None);
    }

    /// Of two attributes with one name, the first counts.
    fn finish_attribute(&mut self) {
        if self.attribute == b"id" && self.id.is_none() {
            self.id = Some(mem::take(&mut self.value));
        }
        self.attribute.clear();
        self.value.clear();
    }
}

impl<F: FnMut(Tag) -> Option<Content>> ForwardingEmitter for TagReader<F> {
    type Token = ();

    fn inner(&mut self) -> &mut impl Emitter<Token = ()> {
        &mut self.others
    }

    fn pop_token(&mut self) -> Option<()> {
        self.content.is_none().then_some(())
    }

    fn move_position(&mut self, offset: isize) {
        self.position = self.position.wrapping_add_signed(offset);
    }

    fn start_open_tag(&mut self) {
        self.start = self.position - 1;
    }

    fn init_start_tag(&mut self) {
        self.begin_tag(false);
    }

    fn init_end_tag(&mut self) {
        self.begin_tag(true);
    }

    fn push_tag_name(&mut self, part: &[u8]) {
        self.name.extend(part);
    }

    fn init_attribute(&mut self) {
        self.finish_attribute();
    }

    fn push_attribute_name(&mut self, part: &[u8]) {
        self.attribute.extend(part);
    }

    fn push_attribute_value(&mut self, part: &[u8]) {
        if self.attribute == b"id" {
            self.value.extend(part);
        }
    }

    fn set_self_closing(&mut self) {
        self.is_self_closing = true;
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        self.content?;
        self.finish_attribute();
        if !self.is_end {
            self.last_start_name.clone_from(&self.name);
        }
        self.content = (self.visit)(Tag {
            name: String::from_utf8_lossy(&self.name).into(),
            span: self.start..self.position,
            is_end: self.is_end,
            is_self_closing: self.is_self_closing,
            id: self.id.take(),
        });
        match self.content? {
            Content::Text(state) => Some(state),
            Content::Markup | Content::Foreign => None,
        }
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        self.is_end && self.name == self.last_start_name
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        matches!(self.content, Some(Content::Foreign))
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
    fn emit_eof(&mut self) {}
    fn emit_error(&mut self, _: Error) {}
    fn emit_string(&mut self, _: &[u8]) {}
    fn init_comment(&mut self) {}
    fn push_comment(&mut self, _: &[u8]) {}
    fn emit_current_comment(&mut self) {}
    fn init_doctype(&mut self) {}
    fn set_force_quirks(&mut self) {}
    fn push_doctype_name(&mut self, _: &[u8]) {}
    fn set_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn set_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn emit_current_doctype(&mut self) {}
}
