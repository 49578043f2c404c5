//! What a query looks up again and again, indexed once.

use crate::css::style::Styles;
use crate::css::values::Display;
use crate::dom::tree::NodeRef;
use crate::page::Dom;

pub(super) struct Page<'a> {
    pub dom: &'a Dom,
}

impl<'a> Page<'a> {
    pub(super) fn new(dom: &'a Dom) -> Self {
        Self { dom }
    }

    pub(super) fn styles(&self) -> &'a Styles {
        self.dom.styles()
    }

    /// The elements that `aria-labelledby` names. Chromium takes the spelling with one `l` too.
    pub(super) fn labelled_by<'n>(&self, node: NodeRef<'n>) -> Vec<NodeRef<'n>> {
        match node.has_attr("aria-labelledby") {
            true => node.referenced("aria-labelledby"),
            false => node.referenced("aria-labeledby"),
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
