//! What a screen reader is told of.

use crate::css::style::Styles;
use crate::css::values::Display;
use crate::dom::tree::NodeRef;

/// The elements that `aria-labelledby` names. Chromium takes the spelling with one `l` too.
pub(super) fn labelled_by(node: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    match node.has_attr("aria-labelledby") {
        true => node.referenced("aria-labelledby"),
        false => node.referenced("aria-labeledby"),
    }
}

/// Whether the node is rendered for a screen reader, which also reads what a `<canvas>` holds.
pub(crate) fn is_rendered(styles: &Styles, node: NodeRef<'_>) -> bool {
    let mut path = node
        .self_and_ancestors()
        .take_while(|&node| styles.of(node).display != Display::None);
    styles.of(node).is_rendered
        || path
            .find(|&node| styles.of(node).is_rendered)
            .is_some_and(|node| node.is("canvas"))
}

/// Whether a screen reader is told of the node.
pub(crate) fn is_exposed(styles: &Styles, node: NodeRef<'_>) -> bool {
    let style = styles.of(node);
    is_rendered(styles, node)
        && style.is_visible
        && !style.is_undrawn
        && !node.self_and_ancestors().any(is_muted)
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
