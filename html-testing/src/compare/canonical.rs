//! The canonical tree, which matching, printing and comparing all read.
//!
//! It is a flat list of tokens, so a node is a slice, and depth costs no stack.

use html5ever::LocalName;

use super::attributes::{Attribute, canonical_attributes};
use super::conditional;
use super::rules::{Comments, Rules};
use crate::dom::tree::{Edge, NodeData, NodeId, NodeRef};
use crate::dom::{facts, serialize};

#[derive(Clone, Debug)]
pub(super) enum Token {
    /// As it is written out.
    Doctype(String),
    /// Never empty, and never next to another.
    Text {
        text: String,
        /// Whether it is written without escaping.
        is_raw: bool,
    },
    /// What stands between `<!--` and `-->`.
    Comment(String),
    /// Where a comment that does not count parts two texts. It is gone once whitespace is collapsed.
    Seam,
    Open(Tag),
    /// Every `Open` has one. The name is `None` where no end tag is written.
    Close(Option<LocalName>),
}

#[derive(Clone, Debug)]
pub(super) struct Tag {
    pub name: LocalName,
    pub is_html: bool,
    pub attributes: Vec<Attribute>,
    /// The element in the `Dom` that was read.
    pub node: NodeId,
    /// The number of tokens from this one to its `Close`, both counted.
    pub len: usize,
}

impl Tag {
    /// The name of an HTML element, or `""`.
    pub(super) fn html_name(&self) -> &str {
        if self.is_html { &self.name } else { "" }
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|own| own.name == name)?;
        Some(&attribute.value)
    }
}

impl Token {
    pub(super) fn tag(&self) -> Option<&Tag> {
        match self {
            Self::Open(tag) => Some(tag),
            _ => None,
        }
    }

    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::Text { text, .. } => Some(text),
            _ => None,
        }
    }

    pub(super) fn means_the_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Doctype(a), Self::Doctype(b))
            | (Self::Comment(a), Self::Comment(b))
            | (Self::Text { text: a, .. }, Self::Text { text: b, .. }) => a == b,
            (Self::Open(a), Self::Open(b)) => {
                a.name == b.name
                    && a.attributes.len() == b.attributes.len()
                    && a.attributes
                        .iter()
                        .zip(&b.attributes)
                        .all(|(a, b)| a.means_the_same(b))
            }
            (Self::Close(_), Self::Close(_)) => true,
            _ => false,
        }
    }

    /// The number of tokens in the node that this one starts.
    pub(super) fn node_len(&self) -> usize {
        self.tag().map_or(1, |tag| tag.len)
    }
}

/// The tokens of a node, or of a root's children: without what `rules` leave out, with
/// canonical attributes, and with whitespace as written.
pub(super) fn read(top: NodeRef<'_>, rules: &Rules) -> Vec<Token> {
    let mut tokens = Vec::new();
    // Nothing ends a `<plaintext>`: an end tag after it would be more of its text.
    let mut writes_end_tags = true;
    let has_joints = has_joints(top);
    let mut pending = vec![Edge::Open(top)];
    while let Some(edge) = pending.pop() {
        let node = match edge {
            Edge::Open(node) => node,
            Edge::Close(node) => {
                let is_written = writes_end_tags && !facts::is_void(node.html_tag());
                tokens.push(Token::Close(is_written.then(|| node.tag().into())));
                continue;
            }
        };
        match node.data() {
            NodeData::Root { .. } => {}
            NodeData::Comment(text) => match rules.comments {
                Comments::None => {}
                _ if conditional::is_conditional(text) => {
                    tokens.push(Token::Comment(conditional::canonical(text, rules)));
                }
                Comments::All => tokens.push(Token::Comment(text.clone())),
                Comments::Conditional
                    if has_joints && tokens.last().and_then(Token::text).is_some() =>
                {
                    tokens.push(Token::Seam);
                }
                Comments::Conditional => {}
            },
            NodeData::Doctype(doctype) => {
                let mut html = String::new();
                serialize::write_doctype(&mut html, doctype);
                tokens.push(Token::Doctype(html));
            }
            NodeData::Text(more) => match tokens.last_mut() {
                Some(Token::Text { text, .. }) => text.push_str(more),
                _ if more.is_empty() => {}
                _ => tokens.push(Token::Text {
                    text: more.clone(),
                    is_raw: (node.parent()).is_some_and(|p| facts::is_raw_text(p.html_tag())),
                }),
            },
            NodeData::Element(_) if !rules.keeps_element(node) => continue,
            NodeData::Element(element) => {
                writes_end_tags &= !node.is("plaintext");
                pending.push(Edge::Close(node));
                tokens.push(Token::Open(Tag {
                    name: element.name.local.clone(),
                    is_html: node.is_html(),
                    attributes: canonical_attributes(node, rules),
                    node: node.id(),
                    len: 0,
                }));
            }
        }
        let first = pending.len();
        pending.extend(node.markup_children().map(Edge::Open));
        pending[first..].reverse();
    }
    measure(&mut tokens);
    tokens
}

/// Beside `<wbr>` and a zero-width space, a line break vanishes with the spaces of its own text node.
fn has_joints(top: NodeRef<'_>) -> bool {
    top.descendants()
        .any(|node| node.is("wbr") || node.as_text().is_some_and(|text| text.contains('\u{200b}')))
}

/// Sets every [`Tag::len`], as is needed after tokens are added or removed.
pub(super) fn measure(tokens: &mut [Token]) {
    let mut open = Vec::new();
    for index in 0..tokens.len() {
        match tokens[index] {
            Token::Open(_) => open.push(index),
            Token::Close(_) => {
                let start = open.pop().expect("every Close has an Open");
                if let Token::Open(tag) = &mut tokens[start] {
                    tag.len = index + 1 - start;
                }
            }
            _ => {}
        }
    }
}

/// The children of a node, as a list of siblings.
pub(super) fn content(node: &[Token]) -> &[Token] {
    node.get(1..node.len() - 1).unwrap_or(&[])
}

pub(super) fn to_html(tokens: &[Token]) -> String {
    let mut html = String::new();
    for index in 0..tokens.len() {
        write_token(&mut html, tokens, index);
    }
    html
}

pub(super) fn write_token(out: &mut String, tokens: &[Token], index: usize) {
    match &tokens[index] {
        Token::Doctype(html) => out.push_str(html),
        Token::Comment(text) => out.extend(["<!--", text, "-->"]),
        Token::Seam => out.push_str("<!---->"),
        Token::Text { text, is_raw: true } => out.push_str(text),
        Token::Text { text, .. } => {
            let mut text = text.as_str();
            let previous = tokens[..index].last();
            let parent = previous.and_then(Token::tag).map_or("", Tag::html_name);
            if text.starts_with('\n') && facts::drops_first_newline(parent) {
                out.push('\n');
            }
            // Written as it is, it would be read back as a byte-order mark.
            if let (None, Some(rest)) = (previous, text.strip_prefix('\u{feff}')) {
                out.push_str("&#xfeff;");
                text = rest;
            }
            serialize::escape_text(out, text);
        }
        Token::Open(tag) => {
            out.extend(["<", &tag.name]);
            for attribute in &tag.attributes {
                out.extend([" ", &attribute.to_html()]);
            }
            out.push('>');
        }
        Token::Close(Some(name)) => out.extend(["</", name, ">"]),
        Token::Close(None) => {}
    }
}
