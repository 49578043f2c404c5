//! The stack of open elements, as far as it decides where an element ends.
//!
//! Unlike a browser, this keeps a table's parts wherever they stand, since a response to htmx may
//! start with one. It does not move or copy misnested elements.

use alloc::string::String;
use alloc::vec::Vec;

use html5gum::State;

use super::tags::{Content, Tag};
use html_syntax::facts::elements::{
    Namespace, closes_paragraph, ends_scope, is_block, is_closed_by, is_escapable_raw_text,
    is_heading, is_raw_text, is_table_part, is_void, leaves_foreign_content, namespace_inside,
    namespace_of,
};

pub(super) struct Element {
    pub name: String,
    pub namespace: Namespace,
    /// Its start tag was omitted.
    pub is_implied: bool,
}

impl Element {
    /// The name of an HTML element, and otherwise nothing.
    pub fn html_name(&self) -> &str {
        if self.namespace == Namespace::Html {
            &self.name
        } else {
            ""
        }
    }

    fn holds_html(&self) -> bool {
        namespace_inside(self.namespace, &self.name) == Namespace::Html
    }

    fn ends_scope(&self) -> bool {
        ends_scope(self.html_name()) || self.namespace != Namespace::Html && self.holds_html()
    }

    fn ends_table_scope(&self) -> bool {
        matches!(self.html_name(), "table" | "template")
    }
}

#[derive(Default)]
pub(super) struct OpenElements(pub Vec<Element>);

impl OpenElements {
    /// How many elements stay open when the start tag `name` comes.
    pub fn kept_by_start_tag(&self, name: &str) -> usize {
        let mut open = self.0.as_slice();
        while let [outer @ .., last] = open
            && !last.holds_html()
        {
            if !leaves_foreign_content(name) {
                return open.len();
            }
            open = outer;
        }
        let is_closed = |element: &Element| is_closed_by(element.html_name(), name);
        if is_table_part(name) {
            let is_part =
                |element: &Element| is_table_part(element.html_name()) && is_closed(element);
            while let Some(at) = innermost(open, is_part, Element::ends_table_scope) {
                open = &open[..at];
            }
        }
        if matches!(name, "li" | "dt" | "dd") {
            let is_item = |element: &Element| element.name != "p" && is_closed(element);
            let at = innermost(open, is_item, |element| match element.html_name() {
                "address" | "div" | "p" => false,
                other => other == "button" || is_block(other) || element.ends_scope(),
            });
            open = &open[..at.unwrap_or(open.len())];
        }
        if closes_paragraph(name) {
            let is_paragraph = |element: &Element| element.html_name() == "p";
            let at = innermost(open, is_paragraph, |element| {
                element.name == "button" || element.ends_scope()
            });
            open = &open[..at.unwrap_or(open.len())];
        }
        while let [outer @ .., last] = open
            && (is_closed(last) || is_heading(name) && is_heading(&last.name))
        {
            open = outer;
        }
        open.len()
    }

    /// The depth of the element that the end tag `name` closes.
    pub fn closed_by_end_tag(&self, name: &str) -> Option<usize> {
        let is_named = |element: &Element| {
            element.name == name || is_heading(name) && is_heading(&element.name)
        };
        let foreign = innermost(
            &self.0,
            |element| element.namespace != Namespace::Html && is_named(element),
            |element| element.namespace == Namespace::Html,
        );
        foreign.or_else(|| {
            innermost(&self.0, is_named, |element| match name {
                "template" => false,
                _ if name == "table" || is_table_part(name) => element.ends_table_scope(),
                "li" => matches!(element.html_name(), "ol" | "ul") || element.ends_scope(),
                "p" => element.name == "button" || element.ends_scope(),
                _ => element.ends_scope(),
            })
        })
    }

    /// Opens the element of a start tag, and returns whether it can have content.
    pub fn open(&mut self, tag: Tag) -> bool {
        let implied: &[&str] = match (self.0.last().map(Element::html_name), tag.name.as_str()) {
            (Some("table"), "col") => &["colgroup"],
            (Some("table"), "tr") => &["tbody"],
            (Some("table"), "td" | "th") => &["tbody", "tr"],
            (Some("thead" | "tbody" | "tfoot"), "td" | "th") => &["tr"],
            _ => &[],
        };
        self.0.extend(implied.iter().map(|&name| Element {
            name: name.into(),
            namespace: Namespace::Html,
            is_implied: true,
        }));
        let parent = self
            .0
            .last()
            .map(|parent| namespace_inside(parent.namespace, &parent.name));
        let namespace = namespace_of(&tag.name, parent);
        let is_empty = match namespace {
            Namespace::Html => is_void(&tag.name),
            _ => tag.is_self_closing,
        };
        self.0.push(Element {
            name: tag.name,
            namespace,
            is_implied: false,
        });
        !is_empty
    }

    /// How the content of the innermost element is read.
    pub fn content(&self) -> Content {
        match self.0.last().map(Element::html_name) {
            Some("") => Content::Foreign,
            Some("script") => Content::Text(State::ScriptData),
            Some("plaintext") => Content::Text(State::PlainText),
            Some(name) if is_raw_text(name) => Content::Text(State::RawText),
            Some(name) if is_escapable_raw_text(name) => Content::Text(State::RcData),
            _ => Content::Markup,
        }
    }
}

/// The depth of the innermost element that `is_wanted`, unless one that `is_limit` lies inside it.
fn innermost(
    open: &[Element],
    is_wanted: impl Fn(&Element) -> bool,
    is_limit: impl Fn(&Element) -> bool,
) -> Option<usize> {
    let at = open
        .iter()
        .rposition(|element| is_wanted(element) || is_limit(element))?;
    is_wanted(&open[at]).then_some(at)
}
