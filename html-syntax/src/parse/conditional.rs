//! `<!--[if mso]>…<![endif]-->`: a comment to a browser, and markup to Outlook.

use super::open::Open;
use super::{Around, Parser};
use crate::tree::{Content, Element, Namespace, Node};

impl Parser<'_> {
    /// The length of the `<!--[if …]>` that starts here, if it has no hole.
    pub(super) fn condition_len(&self) -> Option<usize> {
        let rest = self.rest();
        let len = rest
            .get(..7)
            .filter(|start| start.eq_ignore_ascii_case("<!--[if"))
            .and_then(|_| rest.find("]>"))?
            + 2;
        let is_plain = |c: char| c.is_ascii_alphanumeric() || " !&|().[]".contains(c);
        rest["<!--".len()..len - 1]
            .chars()
            .all(is_plain)
            .then_some(len)
    }

    /// Reads the comment that starts here. One often opens what another closes, so each tag in it
    /// stands alone.
    pub(super) fn conditional(&mut self, condition_len: usize, around: Around) -> Node {
        let (start, text) = (self.at, self.text());
        let around = Around {
            in_comment: true,
            depth: around.depth + 1,
            ..Around::default()
        };
        let mut open = Open::new(around);
        self.at += condition_len;
        open.push(Node::Verbatim(text[start + "<!--".len()..self.at].into()));
        while !self.eat("-->") {
            if self.rest().is_empty() {
                self.error(
                    start..start + 2,
                    "this comment is never closed",
                    "end it with `<![endif]-->`",
                );
                break;
            } else if self.is_at_tag(around) {
                let tag = self.lone_tag();
                open.extend(tag);
            } else {
                self.content(&mut open, &mut None);
            }
        }
        Node::Conditional(open.finish(self.errors))
    }

    fn lone_tag(&mut self) -> Option<Node> {
        let start = self.at;
        if let Some(marker) = ["<![endif]", "<!", "<?"]
            .into_iter()
            .find(|marker| self.eat(marker))
        {
            return Some(Node::Verbatim(marker.into()));
        }
        self.at += 1;
        let is_end = self.eat("/");
        let name = self.tag_name(start)?;
        let (attributes, closes_itself) = self.attributes(&name, false);
        if is_end {
            if !attributes.is_empty() {
                self.error(
                    start..self.at,
                    "an end tag has no attributes",
                    "remove them",
                );
            }
            return Some(Node::Verbatim(format!("</{}>", name.written)));
        }
        let namespace = if closes_itself {
            Namespace::Xml
        } else {
            Namespace::Html
        };
        let mut element = Element {
            chosen: None,
            name,
            namespace,
            attributes,
            content: Content::None,
        };
        if matches!(element.html_name(), "script" | "style") {
            element.content = Content::RawText(self.raw_text(&element));
        }
        Some(Node::Element(element))
    }
}
