//! Nodes back to HTML (HTML §13.3), such that parsing gives the same nodes again.

use super::facts;
use super::tree::{Doctype, Edge, NodeData, NodeRef};

/// The node with its tags; for a root, its children.
pub(crate) fn outer_html(node: NodeRef<'_>) -> String {
    let mut out = String::new();
    let mut pending = vec![Edge::Open(node)];
    while let Some(edge) = pending.pop() {
        match edge {
            Edge::Open(node) => {
                write_opening(&mut out, node);
                if node.is_element() && !facts::is_void(node.html_tag()) {
                    pending.push(Edge::Close(node));
                }
                let first = pending.len();
                pending.extend(node.markup_children().map(Edge::Open));
                pending[first..].reverse();
            }
            Edge::Close(node) => out.extend(["</", node.tag(), ">"]),
        }
    }
    out
}

pub(crate) fn inner_html(node: NodeRef<'_>) -> String {
    node.markup_children().map(outer_html).collect()
}

/// An element's start tag, with its attributes in source order.
pub(crate) fn start_tag(node: NodeRef<'_>) -> String {
    let mut out = format!("<{}", node.tag());
    for attr in node.attrs() {
        out.extend([" ", &attr.name, "=\""]);
        escape_attribute(&mut out, &attr.value);
        out.push('"');
    }
    out.push('>');
    out
}

fn write_opening(out: &mut String, node: NodeRef<'_>) {
    match node.data() {
        NodeData::Root { .. } => {}
        NodeData::Doctype(doctype) => write_doctype(out, doctype),
        NodeData::Comment(text) => out.extend(["<!--", text, "-->"]),
        NodeData::Text(text) => match node.parent() {
            Some(parent) if facts::is_raw_text(parent.html_tag()) => out.push_str(text),
            _ => escape_text(out, text),
        },
        NodeData::Element(_) => {
            out.push_str(&start_tag(node));
            let text = node.first_child().and_then(NodeRef::as_text).unwrap_or("");
            if text.starts_with('\n') && facts::drops_first_newline(node.html_tag()) {
                out.push('\n');
            }
        }
    }
}

/// The identifiers are kept, because they decide quirks mode.
pub(crate) fn write_doctype(out: &mut String, doctype: &Doctype) {
    out.extend(["<!DOCTYPE ", &doctype.name]);
    if !doctype.public_id.is_empty() {
        out.push_str(" PUBLIC");
    } else if !doctype.system_id.is_empty() {
        out.push_str(" SYSTEM");
    }
    for id in [&doctype.public_id, &doctype.system_id] {
        if !id.is_empty() {
            let quote = if id.contains('"') { "'" } else { "\"" };
            out.extend([" ", quote, id, quote]);
        }
    }
    out.push('>');
}

pub(crate) fn escape_text(out: &mut String, text: &str) {
    escape(out, text, false);
}

/// For a value in double quotes.
pub(crate) fn escape_attribute(out: &mut String, value: &str) {
    escape(out, value, true);
}

fn escape(out: &mut String, text: &str, quotes: bool) {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\u{a0}' => out.push_str("&nbsp;"),
            '\r' => out.push_str("&#13;"),
            '"' if quotes => out.push_str("&quot;"),
            other => out.push(other),
        }
    }
}
