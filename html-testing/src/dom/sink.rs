//! Builds a [`Tree`] for html5ever, and notices when it grows too deep.

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};
use std::iter::successors;

use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, QualName};

use super::parse::{MAX_ATTRIBUTES, MAX_DEPTH};
use super::tree::{Attr, Doctype, ElementData, NodeData, NodeId, NodeRef, Tree};

pub(super) struct Sink {
    pub tree: RefCell<Tree>,
    /// Each node's depth when it was inserted. Repairs of bad nesting can leave it stale.
    depths: RefCell<Vec<usize>>,
    limit: usize,
    too_deep: Cell<bool>,
    pub has_too_many_attributes: Cell<bool>,
    moved_nodes: Cell<bool>,
}

impl Sink {
    pub(super) fn for_document() -> Self {
        Self::new(MAX_DEPTH)
    }

    /// The fragment algorithm's own `<html>` does not count towards the limit.
    pub(super) fn for_fragment() -> Self {
        Self::new(MAX_DEPTH + 1)
    }

    fn new(limit: usize) -> Self {
        Self {
            tree: RefCell::new(Tree::new()),
            depths: RefCell::default(),
            limit,
            too_deep: Cell::new(false),
            has_too_many_attributes: Cell::new(false),
            moved_nodes: Cell::new(false),
        }
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.too_deep.get()
    }

    /// Measures the finished tree again if moves may have deepened it unseen.
    pub(super) fn recheck_depth(&self) {
        if !self.moved_nodes.get() {
            return;
        }
        let tree = self.tree.borrow();
        let mut pending = vec![(tree.root(), 0)];
        while let Some((node, depth)) = pending.pop() {
            if depth > self.limit {
                return self.too_deep.set(true);
            }
            let children = node.markup_children().filter(|child| child.is_element());
            pending.extend(children.map(|child| (child, depth + 1)));
        }
    }

    fn insert(&self, parent: NodeId, child: NodeOrText<NodeId>, before: Option<NodeId>) {
        let mut tree = self.tree.borrow_mut();
        match child {
            NodeOrText::AppendText(text) => tree.insert_text(parent, &text, before),
            NodeOrText::AppendNode(child) => {
                tree.insert(parent, child, before);
                self.record_depth(tree.get(child), parent);
            }
        }
    }

    fn record_depth(&self, node: NodeRef<'_>, parent: NodeId) {
        let Some(element) = node.element() else {
            return;
        };
        let mut depths = self.depths.borrow_mut();
        depths.resize(node.tree().len(), 0);
        let mut depth = depths[parent.index()] + 1;
        if depth > self.limit {
            depth = true_depth(node);
            self.too_deep.set(self.too_deep.get() || depth > self.limit);
        }
        depths[node.id().index()] = depth;
        if let Some(content) = element.content {
            depths[content.index()] = depth;
        }
    }
}

fn true_depth(node: NodeRef<'_>) -> usize {
    successors(Some(node), |node| match node.data() {
        NodeData::Root { host } => host.map(|host| node.tree().get(host)),
        _ => node.parent(),
    })
    .filter(|node| node.is_element())
    .count()
}

fn convert(attribute: Attribute) -> Attr {
    let name = match attribute.name.prefix.filter(|prefix| !prefix.is_empty()) {
        Some(prefix) => format!("{}:{}", &*prefix, &*attribute.name.local).into(),
        None => attribute.name.local,
    };
    let value = String::from(&*attribute.value);
    Attr { name, value }
}

impl TreeSink for &Sink {
    type Handle = NodeId;
    type Output = ();
    type ElemName<'a>
        = Ref<'a, QualName>
    where
        Self: 'a;

    fn finish(self) {}

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn get_document(&self) -> NodeId {
        NodeId::ROOT
    }

    fn elem_name<'a>(&'a self, target: &'a NodeId) -> Ref<'a, QualName> {
        Ref::map(self.tree.borrow(), |tree| {
            let element = tree.get(*target).element();
            &element
                .expect("html5ever asks only elements for a name")
                .name
        })
    }

    fn create_element(&self, name: QualName, attrs: Vec<Attribute>, _: ElementFlags) -> NodeId {
        let element = ElementData::new(name, attrs.into_iter().map(convert).collect());
        self.tree.borrow_mut().create(NodeData::Element(element))
    }

    fn create_comment(&self, text: StrTendril) -> NodeId {
        self.tree
            .borrow_mut()
            .create(NodeData::Comment(text.into()))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> NodeId {
        self.create_comment(format!("?{target} {data}").into())
    }

    fn append(&self, parent: &NodeId, child: NodeOrText<NodeId>) {
        self.insert(*parent, child, None);
    }

    fn append_based_on_parent_node(
        &self,
        element: &NodeId,
        previous: &NodeId,
        child: NodeOrText<NodeId>,
    ) {
        let parent = self.tree.borrow().get(*element).parent().map(NodeRef::id);
        match parent {
            Some(parent) => self.insert(parent, child, Some(*element)),
            None => self.insert(*previous, child, None),
        }
    }

    fn append_before_sibling(&self, sibling: &NodeId, child: NodeOrText<NodeId>) {
        self.append_based_on_parent_node(sibling, sibling, child);
    }

    fn append_doctype_to_document(&self, name: StrTendril, public: StrTendril, system: StrTendril) {
        let mut tree = self.tree.borrow_mut();
        let doctype = tree.create(NodeData::Doctype(Box::new(Doctype {
            name: name.into(),
            public_id: public.into(),
            system_id: system.into(),
        })));
        tree.append(NodeId::ROOT, doctype);
    }

    fn get_template_contents(&self, target: &NodeId) -> NodeId {
        let tree = self.tree.borrow();
        tree.get(*target)
            .template_content()
            .map_or(*target, NodeRef::id)
    }

    fn same_node(&self, x: &NodeId, y: &NodeId) -> bool {
        x == y
    }

    fn set_quirks_mode(&self, mode: QuirksMode) {
        self.tree.borrow_mut().quirks = mode == QuirksMode::Quirks;
    }

    fn add_attrs_if_missing(&self, target: &NodeId, attrs: Vec<Attribute>) {
        if let Some(element) = self.tree.borrow_mut().element_mut(*target) {
            for attr in attrs.into_iter().map(convert) {
                if element.attrs.iter().all(|old| old.name != attr.name) {
                    element.attrs.push(attr);
                }
            }
            self.has_too_many_attributes
                .set(element.attrs.len() > MAX_ATTRIBUTES);
        }
    }

    fn associate_with_form(&self, target: &NodeId, form: &NodeId, _: (&NodeId, Option<&NodeId>)) {
        if let Some(element) = self.tree.borrow_mut().element_mut(*target) {
            element.parser_form = Some(*form);
        }
    }

    fn remove_from_parent(&self, target: &NodeId) {
        self.tree.borrow_mut().detach(*target);
    }

    fn reparent_children(&self, node: &NodeId, new_parent: &NodeId) {
        self.moved_nodes.set(true);
        let mut tree = self.tree.borrow_mut();
        while let Some(child) = tree.get(*node).first_child().map(NodeRef::id) {
            tree.append(*new_parent, child);
        }
    }

    fn is_mathml_annotation_xml_integration_point(&self, handle: &NodeId) -> bool {
        let tree = self.tree.borrow();
        let node = tree.get(*handle);
        node.attr_is("encoding", "text/html") || node.attr_is("encoding", "application/xhtml+xml")
    }

    /// A declarative shadow root stays the `<template>` that the markup has.
    fn allow_declarative_shadow_roots(&self, _: &NodeId) -> bool {
        false
    }
}
