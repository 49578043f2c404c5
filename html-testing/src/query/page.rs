//! What a query looks up again and again, indexed once.

use std::cell::OnceCell;
use std::collections::HashMap;

use crate::css::style::Styles;
use crate::css::values::Display;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::page::Dom;

pub(super) struct Page<'a> {
    pub dom: &'a Dom,
    ids: OnceCell<HashMap<&'a str, NodeRef<'a>>>,
    labels: OnceCell<HashMap<NodeId, Vec<NodeRef<'a>>>>,
}

impl<'a> Page<'a> {
    pub(super) fn new(dom: &'a Dom) -> Self {
        Self {
            dom,
            ids: OnceCell::new(),
            labels: OnceCell::new(),
        }
    }

    pub(super) fn styles(&self) -> &'a Styles {
        self.dom.styles()
    }

    pub(super) fn by_id(&self, id: &str) -> Option<NodeRef<'a>> {
        let ids = self.ids.get_or_init(|| {
            let mut ids = HashMap::new();
            for node in self.dom.tree().root().descendants() {
                if let Some(id) = node.attr("id").filter(|id| !id.is_empty()) {
                    ids.entry(id).or_insert(node);
                }
            }
            ids
        });
        ids.get(id).copied()
    }

    /// The elements that an attribute such as `aria-labelledby` names, in its order.
    pub(super) fn referenced(&self, node: NodeRef<'_>, attribute: &str) -> Vec<NodeRef<'a>> {
        let ids = node.attr(attribute).unwrap_or("").split_ascii_whitespace();
        ids.filter_map(|id| self.by_id(id)).collect()
    }

    /// A control's `<label>` elements, in document order.
    pub(super) fn labels(&self, control: NodeRef<'_>) -> &[NodeRef<'a>] {
        if !forms::is_labelable(control) {
            return &[];
        }
        let labels = self.labels.get_or_init(|| {
            let mut labels: HashMap<_, Vec<_>> = HashMap::new();
            let nodes = self.dom.tree().root().descendants();
            for label in nodes.filter(|node| node.is("label")) {
                let control = match label.attr("for") {
                    Some(id) => self.by_id(id),
                    None => forms::labeled_control(label),
                };
                if let Some(control) = control {
                    labels.entry(control.id()).or_default().push(label);
                }
            }
            labels
        });
        labels.get(&control.id()).map_or(&[], Vec::as_slice)
    }

    /// The elements that `aria-labelledby` names. Chromium takes the spelling with one `l` too.
    pub(super) fn labelled_by(&self, node: NodeRef<'_>) -> Vec<NodeRef<'a>> {
        match node.has_attr("aria-labelledby") {
            true => self.referenced(node, "aria-labelledby"),
            false => self.referenced(node, "aria-labeledby"),
        }
    }

    /// Whether the node is rendered for a screen reader, which also reads what a `<canvas>` holds.
    pub(super) fn is_rendered(&self, node: NodeRef<'_>) -> bool {
        let style = |node| self.styles().of(node);
        let mut path = node
            .self_and_ancestors()
            .take_while(|&node| style(node).display != Display::None);
        style(node).is_rendered
            || path
                .find(|&node| style(node).is_rendered)
                .is_some_and(|node| node.is("canvas"))
    }

    /// Whether a screen reader is told of the node.
    pub(super) fn is_exposed(&self, node: NodeRef<'_>) -> bool {
        self.is_rendered(node)
            && self.styles().of(node).is_visible
            && !node.self_and_ancestors().any(is_muted)
    }
}

/// Whether this element and its content are kept from a screen reader, though they may be shown.
pub(super) fn is_muted(node: NodeRef<'_>) -> bool {
    let is_off = |value: &str| {
        ["", "false", "undefined"]
            .iter()
            .any(|off| off.eq_ignore_ascii_case(value))
    };
    (node.attr("aria-hidden").is_some_and(|value| !is_off(value))
        && !matches!(node.html_tag(), "html" | "body"))
        || (node.is_html() && node.has_attr("inert"))
        || (node.is("button") && node.parent().is_some_and(|parent| parent.is("select")))
}
