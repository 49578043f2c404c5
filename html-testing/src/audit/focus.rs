//! The rules that what takes the focus is also announced.

use super::facts::{LEAVES, WIDGETS};
use super::view::{Part, is_among, tab_index};
use crate::dom::tree::NodeRef;

fn is_muted(node: NodeRef<'_>) -> bool {
    node.attr_is("aria-hidden", "true")
}

pub(super) fn hidden_body(part: &Part<'_>) -> Option<String> {
    (part.node.is("body") && is_muted(part.node)).then(|| {
        "`aria-hidden` on the body hides the whole page from screen readers; remove it".to_owned()
    })
}

pub(super) fn hidden(part: &Part<'_>) -> Option<String> {
    let (view, node) = (part.view, part.node);
    if !is_muted(node) || node.ancestors().any(is_muted) {
        return None;
    }
    // An `onfocus` handler may pass the focus on, and an open dialog may keep it from getting here.
    let stop = [node]
        .into_iter()
        .chain(node.descendants())
        .find(|&inner| {
            view.is_focusable(inner)
                && tab_index(inner).is_none_or(|index| index >= 0)
                && !inner.has_attr("onfocus")
        })?;
    (!view.links().has_open_dialog).then(|| {
        format!(
            "the Tab key reaches {}, of which a screen reader says nothing; use `inert` or `hidden`, or add `tabindex=\"-1\"`",
            stop.describe().brief()
        )
    })
}

pub(super) fn nested(part: &Part<'_>) -> Option<String> {
    let (view, role) = (part.view, part.role.filter(|role| is_among(role, LEAVES))?);
    let inner = part.node.descendants().find(|&inner| {
        view.is_focusable(inner) && view.role(inner).is_some_and(|role| is_among(role, WIDGETS))
    })?;
    Some(format!(
        "a screen reader is not told of {} inside the role `{role}`; move it out",
        inner.describe().brief()
    ))
}
