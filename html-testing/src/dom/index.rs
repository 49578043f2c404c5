//! What would take a walk of the whole page for each element, found once for all of them.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use super::forms;
use super::tree::{NodeId, NodeRef, Tree};

/// Each part is made on first use, and any edit of the tree drops it.
#[derive(Debug, Default)]
pub(super) struct Index {
    /// By the root that an element hangs from, and then by its id.
    ids: OnceLock<HashMap<NodeId, HashMap<String, NodeId>>>,
    controls: OnceLock<Controls>,
}

/// A tree is cloned to be edited.
impl Clone for Index {
    fn clone(&self) -> Self {
        Self::default()
    }
}

#[derive(Debug, Default)]
pub(super) struct Controls {
    /// Each form's hidden inputs and labelable controls, in document order.
    pub of_form: HashMap<NodeId, Vec<NodeId>>,
    /// Each control's `<label>` elements, in document order.
    pub labels: HashMap<NodeId, Vec<NodeId>>,
    /// The options that their `<select>` has chosen.
    pub chosen: HashSet<NodeId>,
    groups: Vec<RadioGroup>,
    group_of: HashMap<NodeId, usize>,
}

#[derive(Debug, Default)]
pub(super) struct RadioGroup {
    pub members: Vec<NodeId>,
    pub checked: Option<NodeId>,
    pub is_required: bool,
}

impl Index {
    pub(super) fn clear(&mut self) {
        self.ids.take();
        self.controls.take();
    }
}

impl Controls {
    pub(super) fn radio_group(&self, radio: NodeRef<'_>) -> Option<&RadioGroup> {
        Some(&self.groups[*self.group_of.get(&radio.id())?])
    }

    fn of(tree: &Tree) -> Self {
        let mut controls = Self::default();
        let mut named_groups = HashMap::new();
        for (top, node) in tree.tops_and_nodes() {
            let id = node.id();
            if node.is("label")
                && let Some(control) = forms::labeled_control(node)
            {
                controls.labels.entry(control.id()).or_default().push(id);
            }
            if !forms::is_labelable(node) && !node.is("input") {
                continue;
            }
            let form = forms::form_owner(node).map(NodeRef::id);
            if let Some(form) = form {
                controls.of_form.entry(form).or_default().push(id);
            }
            if node.is("select") {
                let chosen = forms::selected_options(node);
                controls.chosen.extend(chosen.into_iter().map(NodeRef::id));
            } else if forms::input_type(node) == "radio" {
                let next = controls.groups.len();
                let name = node.attr("name").filter(|name| !name.is_empty());
                let index = name.map_or(next, |name| {
                    *named_groups.entry((top, form, name)).or_insert(next)
                });
                if index == next {
                    controls.groups.push(RadioGroup::default());
                }
                controls.group_of.insert(id, index);
                let group = &mut controls.groups[index];
                group.members.push(id);
                group.is_required |= node.has_attr("required");
                if forms::is_marked(node, "checked") {
                    group.checked = Some(id);
                }
            }
        }
        controls
    }
}

impl Tree {
    pub(super) fn controls(&self) -> &Controls {
        self.index.controls.get_or_init(|| Controls::of(self))
    }

    /// Every node with the root that it hangs from, in document order under each root.
    fn tops_and_nodes(&self) -> impl Iterator<Item = (NodeId, NodeRef<'_>)> {
        let tops = self.nodes().filter(|node| node.parent().is_none());
        tops.flat_map(|top| {
            [top]
                .into_iter()
                .chain(top.descendants())
                .map(move |node| (top.id(), node))
        })
    }
}

impl NodeRef<'_> {
    /// The element that this one means by `id`: the first in its document or template to have it.
    pub(crate) fn resolve_id(self, id: &str) -> Option<Self> {
        let tree = self.tree();
        let ids = tree.index.ids.get_or_init(|| {
            let mut ids: HashMap<_, HashMap<_, _>> = HashMap::new();
            for (top, node) in tree.tops_and_nodes() {
                if let Some(id) = node.attr("id").filter(|id| !id.is_empty()) {
                    ids.entry(top)
                        .or_default()
                        .entry(id.to_owned())
                        .or_insert(node.id());
                }
            }
            ids
        });
        Some(tree.get(*ids.get(&self.top().id())?.get(id)?))
    }

    /// The elements that an attribute such as `aria-labelledby` names, in its order.
    pub(crate) fn referenced(self, attribute: &str) -> Vec<Self> {
        let ids = self.attr(attribute).unwrap_or("").split_ascii_whitespace();
        ids.filter_map(|id| self.resolve_id(id)).collect()
    }
}
