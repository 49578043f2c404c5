//! Reading a tree: a node's relatives, its name and its attributes.

use std::fmt;
use std::iter::successors;

use html5ever::ns;

use super::{Attr, ElementData, NodeData, NodeId, Slot, Tree};

/// A borrowed node. Questions about elements have an empty answer on other nodes.
#[derive(Clone, Copy)]
pub(crate) struct NodeRef<'a> {
    pub(super) tree: &'a Tree,
    pub(super) id: NodeId,
}

/// A step of a depth-first walk.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Edge<'a> {
    Open(NodeRef<'a>),
    Close(NodeRef<'a>),
}

impl<'a> NodeRef<'a> {
    pub(crate) fn id(self) -> NodeId {
        self.id
    }

    pub(crate) fn tree(self) -> &'a Tree {
        self.tree
    }

    fn slot(self) -> &'a Slot {
        &self.tree.slots[self.id.index()]
    }

    fn at(self, id: Option<NodeId>) -> Option<Self> {
        id.map(|id| self.tree.get(id))
    }

    pub(crate) fn data(self) -> &'a NodeData {
        &self.slot().data
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.at(self.slot().parent)
    }

    pub(crate) fn parent_element(self) -> Option<Self> {
        self.parent().filter(|parent| parent.is_element())
    }

    pub(crate) fn previous_sibling(self) -> Option<Self> {
        self.at(self.slot().previous)
    }

    pub(crate) fn next_sibling(self) -> Option<Self> {
        self.at(self.slot().next)
    }

    pub(crate) fn first_child(self) -> Option<Self> {
        self.at(self.slot().first)
    }

    /// Nearest first, ending with the root.
    pub(crate) fn ancestors(self) -> impl Iterator<Item = Self> + use<'a> {
        successors(self.parent(), |node| node.parent())
    }

    /// This node, then its ancestors.
    pub(crate) fn self_and_ancestors(self) -> impl Iterator<Item = Self> + use<'a> {
        successors(Some(self), |node| node.parent())
    }

    /// Nearest first.
    pub(crate) fn previous_siblings(self) -> impl Iterator<Item = Self> + use<'a> {
        successors(self.previous_sibling(), |node| node.previous_sibling())
    }

    pub(crate) fn next_siblings(self) -> impl Iterator<Item = Self> + use<'a> {
        successors(self.next_sibling(), |node| node.next_sibling())
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Self> + use<'a> {
        successors(self.first_child(), |node| node.next_sibling())
    }

    pub(crate) fn child_elements(self) -> impl Iterator<Item = Self> + use<'a> {
        self.children().filter(|node| node.is_element())
    }

    /// The children as the markup shows them: for a `<template>`, those of its content.
    pub(crate) fn markup_children(self) -> impl Iterator<Item = Self> + use<'a> {
        self.template_content().unwrap_or(self).children()
    }

    /// In document order, without this node and without template content.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> + use<'a> {
        successors(self.first_child(), move |node| {
            node.first_child().or_else(|| {
                node.self_and_ancestors()
                    .take_while(|node| node.id != self.id)
                    .find_map(Self::next_sibling)
            })
        })
    }

    /// Opens and closes this node and each descendant, without template content.
    pub(crate) fn walk(self) -> Walk<'a> {
        Walk {
            top: self.id,
            next: Some(Edge::Open(self)),
        }
    }

    /// The root that this node hangs from: the tree's, a template's content, or a detached node.
    pub(crate) fn top(self) -> Self {
        self.ancestors().last().unwrap_or(self)
    }

    pub(crate) fn element(self) -> Option<&'a ElementData> {
        match self.data() {
            NodeData::Element(element) => Some(element),
            _ => None,
        }
    }

    pub(crate) fn is_element(self) -> bool {
        self.element().is_some()
    }

    pub(crate) fn as_text(self) -> Option<&'a str> {
        match self.data() {
            NodeData::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The tag name in any namespace, or `""`.
    pub(crate) fn tag(self) -> &'a str {
        self.element().map_or("", |element| &element.name.local)
    }

    /// The tag name of an HTML element, or `""`.
    pub(crate) fn html_tag(self) -> &'a str {
        match self.element() {
            Some(element) if element.name.ns == ns!(html) => &element.name.local,
            _ => "",
        }
    }

    /// Whether this is the HTML element `tag`.
    pub(crate) fn is(self, tag: &str) -> bool {
        self.html_tag() == tag
    }

    pub(crate) fn is_html(self) -> bool {
        self.element().is_some_and(|e| e.name.ns == ns!(html))
    }

    pub(crate) fn is_svg(self) -> bool {
        self.element().is_some_and(|e| e.name.ns == ns!(svg))
    }

    pub(crate) fn is_mathml(self) -> bool {
        self.element().is_some_and(|e| e.name.ns == ns!(mathml))
    }

    pub(crate) fn attrs(self) -> &'a [Attr] {
        self.element().map_or(&[], |element| &element.attrs)
    }

    /// `name` is matched exactly, so give an HTML attribute in lower case.
    pub(crate) fn attr(self, name: &str) -> Option<&'a str> {
        let attr = self.attrs().iter().find(|attr| &*attr.name == name)?;
        Some(&attr.value)
    }

    /// The `style` attribute, unless a policy blocks it.
    pub(crate) fn inline_style(self) -> Option<&'a str> {
        self.attr("style").filter(|_| !self.is_css_skipped())
    }

    pub(crate) fn is_css_skipped(self) -> bool {
        self.element().is_some_and(|element| element.is_css_skipped)
    }

    pub(crate) fn has_attr(self, name: &str) -> bool {
        self.attr(name).is_some()
    }

    /// Whether an enumerated attribute has this keyword, in any case.
    pub(crate) fn attr_is(self, name: &str, keyword: &str) -> bool {
        self.attr(name)
            .is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    pub(crate) fn classes(self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.attr("class").unwrap_or("").split_ascii_whitespace()
    }

    pub(crate) fn template_content(self) -> Option<Self> {
        self.at(self.element()?.content)
    }

    /// The DOM's `textContent`: all text below this node, shown or not.
    pub(crate) fn text_content(self) -> String {
        self.descendants().filter_map(Self::as_text).collect()
    }

    /// The first descendant with this `id`.
    #[cfg(feature = "htmx")]
    pub(crate) fn element_by_id(self, id: &str) -> Option<Self> {
        self.descendants()
            .find(|node| !id.is_empty() && node.attr("id") == Some(id))
    }
}

impl PartialEq for NodeRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && std::ptr::eq(self.tree, other.tree)
    }
}

impl Eq for NodeRef<'_> {}

impl fmt::Debug for NodeRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.data().fmt(f)
    }
}

/// See [`NodeRef::walk`].
pub(crate) struct Walk<'a> {
    top: NodeId,
    next: Option<Edge<'a>>,
}

impl<'a> Walk<'a> {
    /// Goes straight to the `Close` of `node`, which has just been opened.
    pub(crate) fn skip_children(&mut self, node: NodeRef<'a>) {
        self.next = Some(Edge::Close(node));
    }

    /// Goes past `node`, which has just been opened, without closing it.
    pub(crate) fn skip_node(&mut self, node: NodeRef<'a>) {
        self.skip_children(node);
        self.next();
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Edge<'a>;

    fn next(&mut self) -> Option<Edge<'a>> {
        let edge = self.next?;
        self.next = match edge {
            Edge::Open(node) => Some(node.first_child().map_or(Edge::Close(node), Edge::Open)),
            Edge::Close(node) if node.id == self.top => None,
            Edge::Close(node) => match node.next_sibling() {
                Some(sibling) => Some(Edge::Open(sibling)),
                None => node.parent().map(Edge::Close),
            },
        };
        Some(edge)
    }
}
