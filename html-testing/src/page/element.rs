//! The public handles on nodes.

use std::fmt;

use super::Dom;
use crate::css::declarations::{parse_declarations, property_name};
use crate::dom::tree::{NodeData, NodeId, NodeRef};
use crate::dom::{forms, serialize};

/// One element of a [`Dom`].
///
/// It keeps its page alive, so it can outlive the `Dom` that it came from, and cloning is cheap. Two
/// handles are equal when they are the same element of the same page.
#[derive(Clone)]
pub struct Element {
    dom: Dom,
    id: NodeId,
}

/// A child of an [`Element`] or a [`Dom`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node {
    /// An element.
    Element(Element),
    /// Text, with character references decoded and whitespace as written.
    Text(String),
    /// What stands between `<!--` and `-->`.
    Comment(String),
}

impl Element {
    pub(super) fn new(dom: Dom, id: NodeId) -> Self {
        Self { dom, id }
    }

    pub(crate) fn dom(&self) -> &Dom {
        &self.dom
    }

    pub(crate) fn node(&self) -> NodeRef<'_> {
        self.dom.tree().get(self.id)
    }

    /// The tag name: in lower case for HTML, and as the standard spells it for SVG.
    pub fn tag_name(&self) -> &str {
        self.node().tag()
    }

    /// An attribute's value, which is `""` for a bare attribute. The name's case does not matter.
    pub fn attr(&self, name: &str) -> Option<&str> {
        let (_, value) = self
            .attrs()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value)
    }

    /// Every attribute's name and value, in source order.
    pub fn attrs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.node()
            .attrs()
            .iter()
            .map(|attr| (&*attr.name, &*attr.value))
    }

    /// The classes, in source order.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.node().classes()
    }

    /// Whether `class` is one of the classes.
    pub fn has_class(&self, class: &str) -> bool {
        self.classes().any(|own| own == class)
    }

    /// The value that the `style` attribute gives `property`, as written and without `!important`.
    /// Stylesheets are not consulted, and shorthands are not expanded.
    pub fn style(&self, property: &str) -> Option<String> {
        let name = property_name(property);
        parse_declarations(self.attr("style")?)
            .into_iter()
            .filter(|declaration| declaration.name == name)
            .max_by_key(|declaration| declaration.important)
            .map(|declaration| declaration.value)
    }

    /// A form control's current value, as JavaScript's `value` gives it: a `textarea`'s text, a
    /// `select`'s chosen option, `""` for an empty field. `None` for an element that has no value.
    pub fn value(&self) -> Option<String> {
        forms::value(self.node())
    }

    /// Whether this control is disabled, by its own attribute or by a `fieldset` or `optgroup`.
    pub fn is_disabled(&self) -> bool {
        forms::is_disabled(self.node())
    }

    /// The element's HTML, its own tags included.
    pub fn html(&self) -> String {
        serialize::outer_html(self.node())
    }

    /// The HTML between the element's tags.
    pub fn inner_html(&self) -> String {
        serialize::inner_html(self.node())
    }

    /// All the text inside, hidden or not, with whitespace as written: JavaScript's `textContent`.
    pub fn text_content(&self) -> String {
        self.node().text_content()
    }

    /// The element that contains this one.
    pub fn parent(&self) -> Option<Element> {
        Some(self.dom.element(self.node().parent_element()?.id()))
    }

    /// The child elements. For a `<template>`, those of its content.
    pub fn children(&self) -> Vec<Element> {
        let children = self
            .node()
            .markup_children()
            .filter(|node| node.is_element());
        children.map(|node| self.dom.element(node.id())).collect()
    }

    /// The child elements, text and comments. For a `<template>`, those of its content.
    pub fn child_nodes(&self) -> Vec<Node> {
        child_nodes(&self.dom, self.node())
    }
}

pub(super) fn child_nodes(dom: &Dom, parent: NodeRef<'_>) -> Vec<Node> {
    let convert = |node: NodeRef<'_>| match node.data() {
        NodeData::Element(_) => Some(Node::Element(dom.element(node.id()))),
        NodeData::Text(text) => Some(Node::Text(text.clone())),
        NodeData::Comment(text) => Some(Node::Comment(text.clone())),
        NodeData::Root { .. } | NodeData::Doctype(_) => None,
    };
    parent.markup_children().filter_map(convert).collect()
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.node() == other.node()
    }
}

impl Eq for Element {}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.html())
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Element({self})")
    }
}
