//! The rules that a role has the parent and the children that ARIA requires.

use super::facts::{required_children, required_parents};
use super::names::has_content;
use super::view::{Part, View, is_among, is_words, one_of};
use crate::dom::tree::NodeRef;

/// The role, unless the element is seen through.
fn solid_role(view: &View<'_>, node: NodeRef<'_>) -> Option<&'static str> {
    view.role(node)
        .filter(|role| !matches!(*role, "generic" | "none"))
}

pub(super) fn parent(part: &Part<'_>) -> Option<String> {
    let (view, role) = (part.view, part.stated?);
    let wanted = required_parents(role)?;
    let may_be_grouped = matches!(wanted, "listbox" | "menu menubar" | "tree");
    let is_fit = |start: NodeRef<'_>| {
        let mut is_grouped = false;
        for outer in start
            .self_and_ancestors()
            .filter_map(|node| solid_role(view, node))
        {
            match outer {
                "group" if may_be_grouped && !is_grouped => is_grouped = true,
                // A branch of a tree holds its items in a group.
                "treeitem" => return is_grouped && role == outer,
                _ => return is_among(outer, wanted),
            }
        }
        part.is_in_fragment()
    };
    let owners = || {
        part.node
            .self_and_ancestors()
            .filter_map(|node| Some(view.tree.get(*view.links().owners.get(&node.id())?)))
    };
    (!part.node.parent().is_some_and(is_fit) && !owners().any(is_fit)).then(|| {
        format!(
            "the role `{role}` belongs directly in a {}; put it there",
            one_of(wanted)
        )
    })
}

pub(super) fn children(part: &Part<'_>) -> Option<String> {
    let (view, node, role) = (part.view, part.node, part.stated?);
    let wanted = required_children(role)?;
    let mut pending: Vec<_> = node
        .children()
        .chain(node.referenced("aria-owns"))
        .collect();
    pending.reverse();
    let (mut has_wanted, mut has_other) = (false, false);
    while let Some(child) = pending.pop() {
        has_other |= is_words(child);
        if !child.is_element() || !view.is_exposed(child) {
            continue;
        }
        let is_passed = match solid_role(view, child) {
            Some(group @ ("group" | "rowgroup")) if is_among(group, wanted) => true,
            Some(own) if is_among(own, wanted) => {
                has_wanted = true;
                false
            }
            Some(own) if required_parents(own).is_some_and(|parents| is_among(role, parents)) => {
                has_other |= has_content(view, child);
                false
            }
            None if !view.resists_presentation(child) => true,
            _ => {
                return Some(format!(
                    "the role `{role}` may hold only {}, and not {}; give that one of these roles, or move it out",
                    one_of(wanted),
                    child.describe().brief()
                ));
            }
        };
        if is_passed {
            let first = pending.len();
            pending.extend(child.children());
            pending[first..].reverse();
        }
    }
    // A list that is empty, or busy, may be filled later.
    let may_be_empty = !has_other && !matches!(role, "feed" | "row" | "suggestion");
    (!has_wanted && !may_be_empty && !node.attr_is("aria-busy", "true")).then(|| {
        format!(
            "the role `{role}` needs a child with the role {}; add one",
            one_of(wanted)
        )
    })
}
