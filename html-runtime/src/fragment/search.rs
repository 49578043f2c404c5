//! Finds where the element with an id starts and ends.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use super::open::{Element, OpenElements};
use super::tags::{self, Content, Tag};
use html_syntax::facts::elements::Namespace;

pub(super) struct Found {
    pub name: String,
    pub namespace: Namespace,
    /// Where its start tag starts.
    pub start: usize,
    pub content: Range<usize>,
    /// The end tags of the elements that are still open where its content stops.
    pub omitted_inside: String,
    pub end_tag: String,
}

pub(super) fn find(markup: &str, id: &str) -> Option<Found> {
    if id.is_empty() {
        return None;
    }
    let mut search = Search::new(markup, id, false);
    match search.run() {
        None if search.is_in_a_template => Search::new(markup, id, true).run(),
        found => found,
    }
}

struct Search<'a> {
    markup: &'a str,
    id: &'a str,
    enters_templates: bool,
    /// An element with the id was passed over.
    is_in_a_template: bool,
    open: OpenElements,
    /// The depth and the start tag of the element, while it is open.
    target: Option<(usize, Range<usize>)>,
    found: Option<Found>,
}

impl<'a> Search<'a> {
    fn new(markup: &'a str, id: &'a str, enters_templates: bool) -> Self {
        Self {
            markup,
            id,
            enters_templates,
            is_in_a_template: false,
            open: OpenElements::default(),
            target: None,
            found: None,
        }
    }

    fn run(&mut self) -> Option<Found> {
        tags::read(self.markup, |tag| self.visit(tag));
        self.close(0, self.markup.len(), None);
        self.found.take()
    }

    fn visit(&mut self, tag: Tag) -> Option<Content> {
        if !tag.is_end {
            self.close(self.open.kept_by_start_tag(&tag.name), tag.span.start, None);
            if self.found.is_none() {
                self.start(tag);
            }
        } else if let Some(depth) = self.open.closed_by_end_tag(&tag.name) {
            self.close(depth, tag.span.start, Some(&self.markup[tag.span]));
        }
        self.found.is_none().then(|| self.open.content())
    }

    fn start(&mut self, tag: Tag) {
        let mut is_target = self.target.is_none() && tag.id.as_deref() == Some(self.id.as_bytes());
        let is_template = |element: &Element| element.html_name() == "template";
        if is_target && !self.enters_templates && self.open.0.iter().any(is_template) {
            (is_target, self.is_in_a_template) = (false, true);
        }
        let span = tag.span.clone();
        let has_content = self.open.open(tag);
        let depth = self.open.0.len() - 1;
        if is_target {
            self.target = Some((depth, span.clone()));
        }
        if !has_content {
            self.close(depth, span.end, Some(""));
        }
    }

    /// Ends the element at `depth` and all inside it. `end_tag` is its own, if that was written.
    fn close(&mut self, depth: usize, position: usize, end_tag: Option<&str>) {
        if let Some((own_depth, start_tag)) = self.target.take_if(|(own, _)| *own >= depth) {
            let element = &self.open.0[own_depth];
            let inside = self.open.0[own_depth + 1..].iter().rev();
            let end_tag = end_tag.filter(|_| own_depth == depth);
            self.found = Some(Found {
                name: element.name.clone(),
                namespace: element.namespace,
                start: start_tag.start,
                content: start_tag.end..position,
                omitted_inside: inside.map(omitted_end_tag).collect(),
                end_tag: end_tag.map_or_else(|| omitted_end_tag(element), String::from),
            });
        }
        self.open.0.truncate(depth);
    }
}

/// Nothing ends a `plaintext`, so its end tag would be more text.
fn omitted_end_tag(element: &Element) -> String {
    if element.is_implied || element.html_name() == "plaintext" {
        return String::new();
    }
    format!("</{}>", element.name)
}
