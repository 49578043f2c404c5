//! The `<dialog>` element (HTML §4.11.4).

use super::page::Page;
use crate::dom::tree::NodeId;

impl Page {
    /// The topmost modal dialog, which makes the rest of the page inert.
    pub(super) fn modal(&self) -> Option<NodeId> {
        self.live
            .modals
            .iter()
            .map(|&(id, _)| id)
            .rfind(|&id| self.is_connected(id))
    }

    pub(super) fn is_open_dialog(&self, id: NodeId) -> bool {
        self.node(id).is("dialog") && self.node(id).has_attr("open")
    }

    /// Does nothing to a dialog that is open.
    pub(super) fn show_modal(&mut self, dialog: NodeId) {
        if self.is_open_dialog(dialog) || !self.fire("beforetoggle", dialog) {
            return;
        }
        self.set_flag(dialog, "open", true);
        self.live.modals.push((dialog, self.focused()));
        self.fire_later("toggle", dialog);
        let mut stops = self.collect(dialog, |node| self.can_focus(node.id()));
        stops.retain(|&id| {
            self.node(id).has_attr("autofocus")
                || !self
                    .node(id)
                    .attr("tabindex")
                    .is_some_and(|index| index.starts_with('-'))
        });
        let asking = [dialog]
            .iter()
            .chain(&stops)
            .copied()
            .find(|&id| self.node(id).has_attr("autofocus"));
        self.focus(asking.or(stops.first().copied()).or(Some(dialog)));
    }

    pub(super) fn close_dialog(&mut self, dialog: NodeId) {
        if !self.is_open_dialog(dialog) {
            return;
        }
        self.fire("beforetoggle", dialog);
        self.set_flag(dialog, "open", false);
        let place = self.live.modals.iter().position(|&(id, _)| id == dialog);
        if let Some(opener) = place.and_then(|place| self.live.modals.remove(place).1) {
            self.try_focus(opener);
        }
        self.fire_later("toggle", dialog);
        self.fire_later("close", dialog);
    }

    pub(super) fn request_close(&mut self, dialog: NodeId) {
        if self.is_open_dialog(dialog) && self.fire("cancel", dialog) {
            self.close_dialog(dialog);
        }
    }

    /// What Escape does.
    pub(super) fn dismiss_modal(&mut self) {
        if let Some(dialog) = self
            .modal()
            .filter(|&id| !self.node(id).attr_is("closedby", "none"))
        {
            self.request_close(dialog);
        }
    }
}
