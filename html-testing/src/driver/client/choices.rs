//! Which option or radio button of a group is chosen, as swaps change the group (HTML §4.10.7).
//!
//! The markup alone does not tell: the one that was last inserted or marked as chosen wins, and an
//! attribute has no say once a person has picked its element.

use std::collections::{HashMap, HashSet};

use super::page::Page;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};

#[derive(Default)]
pub(super) struct Choices {
    /// Whether each element had `selected` or `checked` when it was last looked at.
    marks: HashMap<NodeId, bool>,
    /// The elements whose attribute no longer counts.
    pub picked: HashSet<NodeId>,
}

/// The elements that cannot be chosen along with this one, and itself.
fn group(node: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    match node
        .ancestors()
        .find(|outer| node.is("option") && outer.is("select"))
    {
        Some(select) if !select.has_attr("multiple") => forms::options(select).collect(),
        _ if forms::input_type(node) == "radio" => forms::radio_group(node),
        _ => vec![node],
    }
}

fn apply(page: &mut Page, states: impl IntoIterator<Item = (NodeId, bool)>) {
    for (id, is_chosen) in states {
        page.edit(id, |element| element.dirty_checked = Some(is_chosen));
    }
}

/// A person's choice of an option, a radio button or a checkbox.
pub(super) fn pick(page: &mut Page, id: NodeId, is_chosen: bool) {
    let rivals = group(page.node(id))
        .into_iter()
        .filter(|&node| is_chosen && forms::is_checked(node));
    let states: Vec<_> = rivals
        .map(|node| (node.id(), false))
        .chain([(id, is_chosen)])
        .collect();
    // Chromium counts the radio button that loses its dot as touched, too.
    let touched = if page.node(id).is("option") {
        &states[states.len() - 1..]
    } else {
        &states
    };
    page.live
        .choices
        .picked
        .extend(touched.iter().map(|&(id, _)| id));
    apply(page, states);
}

/// Lets the markup decide again, as a reset does.
pub(super) fn forget(page: &mut Page, id: NodeId) {
    page.live.choices.marks.remove(&id);
    page.live.choices.picked.remove(&id);
    page.edit(id, |element| element.dirty_checked = None);
}

/// Takes in the elements and attributes that have come or gone since the last call.
pub(super) fn reconcile(page: &mut Page) {
    let (root, choices) = (page.view.dom.tree().root(), &mut page.live.choices);
    let (mut states, mut winners) = (HashMap::new(), Vec::new());
    for node in root
        .descendants()
        .filter(|&node| node.is("option") || forms::input_type(node) == "radio")
    {
        let is_marked = node.has_attr(if node.is("option") {
            "selected"
        } else {
            "checked"
        });
        if choices.marks.insert(node.id(), is_marked) != Some(is_marked)
            && !choices.picked.contains(&node.id())
        {
            states.insert(node.id(), false);
            winners.extend(is_marked.then_some(node));
        }
    }
    for winner in winners {
        states.extend(
            group(winner)
                .into_iter()
                .map(|node| (node.id(), node == winner)),
        );
    }
    apply(page, states);

    let selects = page
        .tree()
        .root()
        .descendants()
        .filter(|node| node.is("select"));
    let is_fixed = |option: &NodeRef<'_>| {
        option
            .element()
            .is_some_and(|element| element.dirty_checked == Some(true))
    };
    let defaults = selects
        .flat_map(forms::selected_options)
        .filter(|option| !is_fixed(option));
    let defaults: Vec<_> = defaults.map(|option| (option.id(), true)).collect();
    apply(page, defaults);
}
