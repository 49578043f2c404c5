//! How a message names an element.

use std::fmt;

use super::tree::NodeRef;
use super::{facts, serialize};
use crate::diff::reveal;
use crate::error::shorten;
use crate::words::normalize_whitespace;

/// An element on one line. See [`NodeRef::describe`].
#[derive(Clone, Copy)]
pub(crate) struct Description<'a> {
    node: NodeRef<'a>,
    is_brief: bool,
    has_text: bool,
}

impl<'a> NodeRef<'a> {
    /// The start tag, cut short if it is long.
    pub(crate) fn describe(self) -> Description<'a> {
        Description {
            node: self,
            is_brief: false,
            has_text: false,
        }
    }
}

impl Description<'_> {
    /// Cuts each value short and not the tag, so that every attribute is seen.
    pub(crate) fn brief(self) -> Self {
        Self {
            is_brief: true,
            ..self
        }
    }

    /// [`brief`](Self::brief), with the start of the element's text and its end tag.
    pub(crate) fn with_text(self) -> Self {
        Self {
            has_text: true,
            ..self.brief()
        }
    }
}

impl fmt::Display for Description<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let node = self.node;
        if !node.is_element() {
            return f.write_str(&reveal(&shorten(
                &normalize_whitespace(node.text_content()),
                60,
            )));
        }
        if !self.is_brief {
            let tag = serialize::start_tag(node);
            return match tag.char_indices().nth(120) {
                Some((end, _)) => write!(f, "{}...>", &tag[..end]),
                None => f.write_str(&tag),
            };
        }
        write!(f, "<{}", node.tag())?;
        for attr in node.attrs() {
            write!(f, " {}", &*attr.name)?;
            if !attr.value.is_empty() {
                let mut value = String::new();
                serialize::escape_attribute(
                    &mut value,
                    &shorten(&normalize_whitespace(&attr.value), 40),
                );
                write!(f, "=\"{value}\"")?;
            }
        }
        f.write_str(">")?;
        if self.has_text && !facts::is_void(node.html_tag()) {
            let text = shorten(&normalize_whitespace(node.text_content()), 60);
            write!(f, "{}</{}>", reveal(&text), node.tag())?;
        }
        Ok(())
    }
}
