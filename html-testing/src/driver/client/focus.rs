//! The focus (HTML §6.6), and the other places that CSS can tell a person is at.

use super::page::Page;
use crate::dom::forms;
use crate::dom::tree::{Attention, NodeId, NodeRef};
use crate::driver::gesture::is_focusable;

impl Page {
    pub(super) fn attend(&mut self, change: impl FnOnce(&mut Attention)) {
        let mut attention = self.tree().attention;
        change(&mut attention);
        // An edit makes the styles stale.
        if attention != self.tree().attention {
            self.tree_mut().attention = attention;
        }
    }

    pub(super) fn focused(&self) -> Option<NodeId> {
        self.tree()
            .attention
            .focused
            .filter(|&id| self.is_connected(id))
    }

    pub(super) fn can_focus(&self, id: NodeId) -> bool {
        let node = self.node(id);
        self.is_connected(id)
            && is_focusable(node)
            && self.modal().is_none_or(|modal| self.contains(modal, id))
            && !node.self_and_ancestors().any(|node| node.has_attr("inert"))
            && self.view.dom.styles().is_visible(node)
    }

    pub(super) fn focus(&mut self, target: Option<NodeId>) {
        let old = self.focused();
        if old == target {
            return;
        }
        let was_edited = self.live.value_before_edit.is_some();
        self.commit_edit();
        self.attend(|attention| attention.focused = None);
        if let Some(old) = old {
            if was_edited {
                self.edit(old, |field| field.user_validity = true);
            }
            self.fire("blur", old);
            self.fire("focusout", old);
        }
        // A listener may have disabled it meanwhile.
        if let Some(target) =
            target.filter(|&id| self.is_connected(id) && !forms::is_disabled(self.node(id)))
        {
            self.attend(|attention| {
                (attention.focused, attention.is_focused_by_pointer) = (Some(target), false)
            });
            self.live.tab_start = None;
            self.fire("focus", target);
            self.fire("focusin", target);
        }
    }

    /// Fires `change` if the focused field was typed in.
    pub(super) fn commit_edit(&mut self) {
        if let Some((field, before)) = self.focused().zip(self.live.value_before_edit.take())
            && forms::value(self.node(field)) != Some(before)
        {
            self.fire("change", field);
        }
    }

    /// `element.focus()`, which does nothing to an element that cannot take it.
    pub(super) fn try_focus(&mut self, id: NodeId) {
        if self.can_focus(id) {
            self.focus(Some(id));
        }
    }

    /// At its next frame, which comes before any response, a browser takes the focus from a disabled control.
    pub(super) fn blur_disabled(&mut self) {
        if self
            .focused()
            .is_some_and(|id| forms::is_disabled(self.node(id)))
        {
            self.blur_hidden();
        }
    }

    /// And from an element that is hidden or inert. Tells whether it did.
    pub(super) fn blur_hidden(&mut self) -> bool {
        let lost = self
            .focused()
            .filter(|&id| !self.can_focus(id) && !self.is_open_dialog(id));
        if lost.is_some() {
            self.focus(None);
            self.live.tab_start = lost;
        }
        lost.is_some()
    }

    /// What htmx does for new content.
    pub(super) fn autofocus(&mut self, scope: NodeId) {
        let scope = self.node(scope);
        let first = std::iter::once(scope)
            .chain(scope.descendants())
            .find(|node| node.has_attr("autofocus"));
        if let Some(id) = first.map(NodeRef::id) {
            self.try_focus(id);
        }
    }

    /// After a swap, gives the focus to the element that has the id of the one that had it.
    pub(super) fn refocus(&mut self, old: Option<NodeId>) {
        let id = old
            .filter(|&old| !self.is_connected(old))
            .and_then(|old| self.node(old).attr("id"));
        if let Some(new) = id.and_then(|id| self.tree().root().element_by_id(id)) {
            self.try_focus(new.id());
        }
    }

    /// HTML §7.4.6.4: opens and focuses what the URL's fragment names, and tells whether there is any.
    pub(super) fn go_to_fragment(&mut self) -> bool {
        let written = self.view.url.fragment().unwrap_or("");
        let decoded = percent_encoding::percent_decode_str(written).decode_utf8_lossy();
        let root = self.tree().root();
        let named = |name: &str| {
            root.element_by_id(name).or_else(|| {
                root.descendants()
                    .find(|node| node.is("a") && node.attr("name") == Some(name))
            })
        };
        let target = [written, &decoded]
            .into_iter()
            .filter(|name| !name.is_empty())
            .find_map(named)
            .map(NodeRef::id);
        self.attend(|attention| attention.target = target);
        let Some(target) = target else { return false };
        let node = self.node(target);
        let around = node.self_and_ancestors().zip(node.ancestors());
        let closed = around.filter(|(inner, outer)| {
            outer.is("details") && !inner.is("summary") && !outer.has_attr("open")
        });
        for details in closed.map(|(_, outer)| outer.id()).collect::<Vec<_>>() {
            super::activation::toggle_details(self, details);
        }
        self.focus(Some(target).filter(|&id| self.can_focus(id)));
        self.live.tab_start = Some(target);
        true
    }

    /// HTML §6.6.5, "sequential focus navigation".
    pub(super) fn tab(&mut self, backwards: bool) {
        let from = self
            .focused()
            .or(self.live.tab_start)
            .filter(|&id| self.is_connected(id));
        let index = |node: NodeRef<'_>| {
            node.attr("tabindex")
                .and_then(|text| text.trim().parse().ok())
                .unwrap_or(0_i32)
        };
        let mut stops = self.collect(NodeId::ROOT, |node| {
            Some(node.id()) == from || (is_focusable(node) && index(node) >= 0)
        });
        stops.sort_by_key(|&id| match index(self.node(id)) {
            position @ 1.. => position,
            _ => i32::MAX,
        });
        if backwards {
            stops.reverse();
        }
        let is_stop = |&id: &NodeId| {
            let node = self.node(id);
            // A radio group is one stop: its checked button, if it has one.
            let is_passed_over = forms::input_type(node) == "radio"
                && !forms::is_checked(node)
                && forms::radio_group(node).into_iter().any(|other| {
                    Some(other.id()) == from
                        || (forms::is_checked(other) && self.can_focus(other.id()))
                });
            !is_passed_over && self.can_focus(id)
        };
        let passed = stops
            .iter()
            .position(|&id| Some(id) == from)
            .map_or(0, |place| place + 1);
        let next = stops.into_iter().skip(passed).find(is_stop);
        self.focus(next);
    }
}
