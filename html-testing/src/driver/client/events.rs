//! Events, and their way through the tree (DOM §2.9).

use serde_json::{Value, json};

use super::page::Page;
use super::{htmx, scripts};

use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::failure;

use crate::driver::keys::Key;
use crate::driver::record::{FiredEvent, RECORDED_HTMX_EVENTS};

/// How deep events may fire one another.
const MAX_DEPTH: usize = 32;

#[derive(Clone)]
pub(super) struct Event {
    pub name: String,
    pub target: NodeId,
    pub bubbles: bool,
    /// Whether a script fires it, and not the browser.
    pub is_custom: bool,
    pub key: Option<Key>,
    /// The button that a `submit` event comes from.
    pub submitter: Option<NodeId>,
    pub prevented: bool,
    pub stopped: bool,
    /// The elements that have acted on it: htmx 2 lets each do so once.
    pub handled_by: Vec<NodeId>,
}

impl Event {
    pub(super) fn new(name: &str, target: NodeId) -> Self {
        Self {
            name: name.to_owned(),
            target,
            bubbles: !matches!(
                name,
                "focus"
                    | "blur"
                    | "invalid"
                    | "toggle"
                    | "beforetoggle"
                    | "cancel"
                    | "close"
                    | "mouseenter"
                    | "mouseleave"
                    | "pointerenter"
                    | "pointerleave"
            ),
            is_custom: false,
            key: None,
            submitter: None,
            prevented: false,
            stopped: false,
            handled_by: Vec::new(),
        }
    }
}

impl Page {
    /// Whether the default action goes ahead.
    pub(super) fn dispatch(&mut self, mut event: Event) -> bool {
        if self.live.event_depth >= MAX_DEPTH {
            self.fail(failure(format!(
                "the event {:?} reached the limit of {MAX_DEPTH} events that fire one another",
                event.name
            )));
            return false;
        }
        self.live.event_depth += 1;
        let path = self.node(event.target).self_and_ancestors();
        let path: Vec<_> = path.map(NodeRef::id).collect();

        let capturing = path.iter().rev().map(|&id| (id, true));
        let reach = if event.bubbles { path.len() } else { 1 };
        let bubbling = path[..reach].iter().map(|&id| (id, false));
        for (current, capture) in capturing.chain(bubbling) {
            // Chromium keeps a form's own events from a form around it.
            let is_outer_form =
                !capture && current != event.target && self.node(current).is("form");
            if event.stopped || (is_outer_form && matches!(&*event.name, "submit" | "reset")) {
                break;
            }
            if !capture && let Err(refusal) = scripts::notify(self, current, &mut event) {
                // The script might have cancelled it, so nothing is sent.
                self.fail(refusal);
                event.prevented = true;
                break;
            }
            htmx::notify(self, current, capture, &mut event);
            if !capture {
                htmx::track_button(self, current, &event);
            }
        }
        self.live.event_depth -= 1;
        !event.prevented
    }

    pub(super) fn fire(&mut self, name: &str, target: NodeId) -> bool {
        self.dispatch(Event::new(name, target))
    }

    /// The root stands for the window, too.
    pub(super) fn fire_on_window(&mut self, name: &str) {
        self.fire(name, NodeId::ROOT);
    }

    /// Fires an event in a task of its own.
    pub(super) fn fire_later(&mut self, name: &'static str, target: NodeId) {
        self.clock.after(0, move |page| {
            page.fire(name, target);
            Ok(())
        });
    }

    /// Fires a `CustomEvent`, and notes it for the test if it is not routine.
    pub(super) fn announce(&mut self, name: &str, target: NodeId, detail: Value) {
        let is_routine = name
            .strip_prefix("htmx")
            .is_some_and(|rest| rest.starts_with(|c: char| !c.is_ascii_lowercase()))
            || matches!(name, "every" | "intersect" | "revealed");
        if (!is_routine || RECORDED_HTMX_EVENTS.contains(&name)) && self.is_connected(target) {
            let name = name.to_owned();
            self.view.events.push(FiredEvent { name, detail });
        }
        self.dispatch(Event {
            bubbles: true,
            is_custom: true,
            ..Event::new(name, target)
        });
    }

    pub(super) fn fire_invalid(&mut self, control: NodeId) {
        let detail = json!({ "name": self.node(control).attr("name").unwrap_or("") });
        let name = "invalid".to_owned();
        self.view.events.push(FiredEvent { name, detail });
        self.fire("invalid", control);
    }
}
