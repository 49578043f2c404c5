//! The node arena. Nothing here recurses, so depth never costs stack.

mod node;

use std::num::NonZeroU32;

use html5ever::{LocalName, QualName, ns};

use super::index::Index;
pub(crate) use node::{Edge, NodeRef};

/// A node's place in its [`Tree`]. It stays valid through every edit, and in clones of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(NonZeroU32);

impl NodeId {
    /// The document, or the parent of a fragment's top-level nodes.
    pub(crate) const ROOT: Self = Self(NonZeroU32::MIN);

    /// An index below [`Tree::len`], for side tables.
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Debug)]
pub(crate) enum NodeData {
    /// The tree's root, or the content of the `<template>` that `host` names.
    Root {
        host: Option<NodeId>,
    },
    Doctype(Box<Doctype>),
    Element(ElementData),
    Text(String),
    Comment(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Doctype {
    pub name: String,
    pub public_id: String,
    pub system_id: String,
}

#[derive(Clone, Debug)]
pub(crate) struct ElementData {
    pub name: QualName,
    /// In source order.
    pub attrs: Vec<Attr>,
    /// A `<template>`'s content, which is not among its children.
    pub content: Option<NodeId>,
    /// The form that was open when the parser met this control, ancestor or not.
    pub parser_form: Option<NodeId>,
    /// What a user typed, which overrides the markup's value.
    pub dirty_value: Option<Box<str>>,
    /// A user's choice of a checkbox, radio button or option, which overrides the markup's.
    pub dirty_checked: Option<bool>,
    /// Whether a user has changed this control or tried to submit its form, which `:user-valid` and
    /// `:user-invalid` wait for (HTML §4.10.18.1, "user validity").
    pub user_validity: bool,
    /// Whether the cascade passes over its `style` attribute, or over its text if it is a `<style>`:
    /// a policy blocks that, or a driver has given it among the linked sheets.
    pub is_css_skipped: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Attr {
    /// As serialised: `class`, `viewBox`, `xlink:href`.
    pub name: LocalName,
    pub value: String,
}

impl ElementData {
    pub(crate) fn new(name: QualName, attrs: Vec<Attr>) -> Self {
        Self {
            name,
            attrs,
            content: None,
            parser_form: None,
            dirty_value: None,
            dirty_checked: None,
            user_validity: false,
            is_css_skipped: false,
        }
    }

    /// An HTML element with no attributes.
    pub(crate) fn html(name: &str) -> Self {
        Self::new(QualName::new(None, ns!(html), name.into()), Vec::new())
    }

    pub(crate) fn set_attr(&mut self, name: &str, value: impl Into<String>) {
        let value = value.into();
        match self.attrs.iter_mut().find(|attr| &*attr.name == name) {
            Some(attr) => attr.value = value,
            None => self.attrs.push(Attr {
                name: name.into(),
                value,
            }),
        }
    }

    pub(crate) fn remove_attr(&mut self, name: &str) {
        self.attrs.retain(|attr| &*attr.name != name);
    }
}

#[derive(Clone, Debug)]
struct Slot {
    parent: Option<NodeId>,
    previous: Option<NodeId>,
    next: Option<NodeId>,
    first: Option<NodeId>,
    last: Option<NodeId>,
    data: NodeData,
}

/// A document or a fragment. Detached nodes stay in the arena, out of reach of every walk.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    slots: Vec<Slot>,
    /// The element that a fragment's first nodes were parsed in; `None` for a document.
    pub context: Option<QualName>,
    /// For a fragment, a detached `<body>` in an `<html>`, so that a stylesheet sees a page.
    pub stand_in_body: Option<NodeId>,
    /// Whether this is a document in quirks mode.
    pub quirks: bool,
    pub attention: Attention,
    pub(super) index: Index,
}

/// Where a user is on a page. A driver keeps it, and pseudo-classes read it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attention {
    pub focused: Option<NodeId>,
    /// Whether a click gave the focus, after which only a field for typing is `:focus-visible`.
    pub is_focused_by_pointer: bool,
    /// The innermost element under the pointer.
    pub hovered: Option<NodeId>,
    /// The element that the URL's fragment names.
    pub target: Option<NodeId>,
}

impl Tree {
    /// An empty document.
    pub(crate) fn new() -> Self {
        let mut tree = Self {
            slots: Vec::new(),
            context: None,
            stand_in_body: None,
            quirks: false,
            attention: Attention::default(),
            index: Index::default(),
        };
        tree.create(NodeData::Root { host: None });
        tree
    }

    pub(crate) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(crate) fn is_document(&self) -> bool {
        self.context.is_none()
    }

    pub(crate) fn root(&self) -> NodeRef<'_> {
        self.get(NodeId::ROOT)
    }

    pub(crate) fn get(&self, id: NodeId) -> NodeRef<'_> {
        NodeRef { tree: self, id }
    }

    /// Every node in the order of creation, attached or not.
    pub(super) fn nodes(&self) -> impl Iterator<Item = NodeRef<'_>> {
        (0..self.len() as u32).map(|index| self.get(NodeId(NonZeroU32::MIN.saturating_add(index))))
    }

    /// A document's `<body>`, or the root where there is none.
    pub(crate) fn body(&self) -> NodeRef<'_> {
        let html = self.root().child_elements().find(|node| node.is("html"));
        html.and_then(|html| html.child_elements().find(|node| node.is("body")))
            .unwrap_or(self.root())
    }

    pub(crate) fn data_mut(&mut self, id: NodeId) -> &mut NodeData {
        &mut self.slot(id).data
    }

    pub(crate) fn element_mut(&mut self, id: NodeId) -> Option<&mut ElementData> {
        match self.data_mut(id) {
            NodeData::Element(element) => Some(element),
            _ => None,
        }
    }

    fn slot(&mut self, id: NodeId) -> &mut Slot {
        self.index.clear();
        &mut self.slots[id.index()]
    }

    /// Adds a detached node. A `<template>` gets empty content.
    pub(crate) fn create(&mut self, data: NodeData) -> NodeId {
        let count = u32::try_from(self.slots.len()).expect("fewer than 2^32 nodes");
        let id = NodeId(NonZeroU32::MIN.saturating_add(count));
        self.index.clear();
        self.slots.push(Slot {
            parent: None,
            previous: None,
            next: None,
            first: None,
            last: None,
            data,
        });
        if self.get(id).is("template") {
            let content = self.create(NodeData::Root { host: Some(id) });
            if let Some(template) = self.element_mut(id) {
                template.content = Some(content);
            }
        }
        id
    }

    pub(crate) fn detach(&mut self, id: NodeId) {
        let slot = self.slot(id);
        let Some(parent) = slot.parent.take() else {
            return;
        };
        let (previous, next) = (slot.previous.take(), slot.next.take());
        match previous {
            Some(previous) => self.slot(previous).next = next,
            None => self.slot(parent).first = next,
        }
        match next {
            Some(next) => self.slot(next).previous = previous,
            None => self.slot(parent).last = previous,
        }
    }

    /// Moves `child` into `parent`, ahead of the child `before` or else last.
    pub(crate) fn insert(&mut self, parent: NodeId, child: NodeId, before: Option<NodeId>) {
        if before == Some(child) {
            return;
        }
        self.detach(child);
        let previous = match before {
            Some(before) => self.slot(before).previous.replace(child),
            None => self.slot(parent).last.replace(child),
        };
        match previous {
            Some(previous) => self.slot(previous).next = Some(child),
            None => self.slot(parent).first = Some(child),
        }
        let slot = self.slot(child);
        (slot.parent, slot.previous, slot.next) = (Some(parent), previous, before);
    }

    pub(crate) fn append(&mut self, parent: NodeId, child: NodeId) {
        self.insert(parent, child, None);
    }

    /// As [`insert`](Self::insert), joining `text` to a text node that comes just before.
    pub(crate) fn insert_text(&mut self, parent: NodeId, text: &str, before: Option<NodeId>) {
        let previous = match before {
            Some(before) => self.slot(before).previous,
            None => self.slot(parent).last,
        };
        if let Some(NodeData::Text(existing)) = previous.map(|id| self.data_mut(id)) {
            existing.push_str(text);
        } else {
            let child = self.create(NodeData::Text(text.to_owned()));
            self.insert(parent, child, before);
        }
    }

    /// Copies a subtree of another tree, template content included. The copy is detached.
    #[cfg(feature = "htmx")]
    pub(crate) fn import(&mut self, source: NodeRef<'_>) -> NodeId {
        let top = self.create(source.data().clone());
        let mut copies = std::collections::HashMap::new();
        let mut pending = vec![(source, top)];
        while let Some((from, to)) = pending.pop() {
            copies.insert(from.id, to);
            let content = self.get(to).template_content().map(NodeRef::id);
            pending.extend(from.template_content().zip(content));
            for child in from.children() {
                let copy = self.create(child.data().clone());
                self.append(to, copy);
                pending.push((child, copy));
            }
        }
        for &copy in copies.values() {
            if let Some(element) = self.element_mut(copy) {
                element.parser_form = element.parser_form.and_then(|id| copies.get(&id).copied());
            }
        }
        top
    }
}
