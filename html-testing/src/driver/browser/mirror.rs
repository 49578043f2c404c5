//! The browser's document as a [`Dom`], so that queries are the same on both drivers.

use std::fmt::Write;
use std::sync::Arc;

use html5ever::QualName;
use serde_json::Value;

use crate::dom::tree::{Attr, Doctype, ElementData, NodeData, NodeId, NodeRef, Tree};
use crate::page::Dom;

/// Builds the result of `read()` in `elements.js`. Also gives the id of each node of its list.
pub(super) fn build(reading: &Value) -> (Dom, Vec<NodeId>) {
    let nodes = items(&reading["nodes"]);
    let mut tree = Tree::new();
    tree.quirks = reading["quirks"] == true;
    let mut ids = Vec::with_capacity(nodes.len());
    for node in nodes {
        let parent = tree.get(node_at(&node["parent"], &ids).unwrap_or(NodeId::ROOT));
        let parent = parent.template_content().unwrap_or(parent).id();
        let id = tree.create(data_of(node));
        tree.append(parent, id);
        ids.push(id);
    }
    tree.attention.focused = node_at(&reading["focused"], &ids);
    let mut dom = Dom::from_tree(tree);
    let mut sheets: Vec<Arc<str>> = items(&reading["stylesheets"])
        .iter()
        .map(|css| text(css).into())
        .collect();
    dom.set_linked_css(sheets.clone());
    let corrections = corrections(&dom, nodes, &ids);
    if !corrections.is_empty() {
        // The important declarations of the first layer win over all other rules.
        sheets.insert(0, format!("@layer html-testing{{{corrections}}}").into());
        dom.set_linked_css(sheets);
    }
    (dom, ids)
}

pub(super) fn node_at(index: &Value, ids: &[NodeId]) -> Option<NodeId> {
    ids.get(usize::try_from(index.as_u64()?).ok()?).copied()
}

pub(super) fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or("")
}

fn data_of(node: &Value) -> NodeData {
    if let Some(text) = node["text"].as_str() {
        return NodeData::Text(text.to_owned());
    }
    if let [name, public_id, system_id] = items(&node["doctype"]) {
        let [name, public_id, system_id] =
            [name, public_id, system_id].map(|part| text(part).to_owned());
        return NodeData::Doctype(Box::new(Doctype {
            name,
            public_id,
            system_id,
        }));
    }
    let Some(tag) = node["tag"].as_str() else {
        return NodeData::Comment(text(&node["comment"]).to_owned());
    };
    let attr = |pair: &Value| Attr {
        name: text(&pair[0]).into(),
        value: text(&pair[1]).to_owned(),
    };
    let name = QualName::new(None, text(&node["namespace"]).into(), tag.into());
    let mut element = ElementData::new(name, items(&node["attributes"]).iter().map(attr).collect());
    element.dirty_value = node["value"].as_str().map(Box::from);
    element.dirty_checked = node["checked"].as_bool();
    element.is_css_skipped = node["isCssBlocked"] == true;
    NodeData::Element(element)
}

/// Rules for the elements that the browser shows or hides for a reason that the stylesheets alone
/// do not give, such as `:hover`.
fn corrections(dom: &Dom, nodes: &[Value], ids: &[NodeId]) -> String {
    let mut css = String::new();
    let mut is_rendered = Vec::with_capacity(nodes.len());
    for (read, &id) in nodes.iter().zip(ids) {
        let (display, visibility) = (text(&read["display"]), text(&read["visibility"]));
        let has_place = read["parent"]
            .as_u64()
            .is_none_or(|parent| is_rendered[parent as usize]);
        is_rendered.push(has_place && !matches!(display, "none" | ""));
        let is_shown = display != "none" && visibility == "visible";
        let node = dom.tree().get(id);
        if has_place && !display.is_empty() && is_shown != dom.styles().is_visible(node) {
            _ = write!(
                css,
                "{}{{display:{display}!important;visibility:{visibility}!important}}",
                path(node)
            );
        }
    }
    css
}

/// A selector for this element alone.
fn path(element: NodeRef<'_>) -> String {
    let place = |node: NodeRef<'_>| match node.parent_element() {
        Some(_) => format!(
            ":nth-child({})",
            node.previous_siblings()
                .filter(|node| node.is_element())
                .count()
                + 1
        ),
        None => ":root".to_owned(),
    };
    let mut steps: Vec<_> = element
        .self_and_ancestors()
        .filter(|node| node.is_element())
        .map(place)
        .collect();
    steps.reverse();
    steps.join(">")
}
