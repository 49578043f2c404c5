//! A request under way: its place in a queue, and the elements that show it.

use std::collections::VecDeque;

use crate::dom::forms;
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::clock::Task;
use crate::driver::client::network::Reply;
use crate::driver::client::page::{Page, Ticket};

/// The requests that `hx-sync` keeps apart.
#[derive(Default)]
pub(in crate::driver::client) struct Lane {
    pub(super) current: Option<Current>,
    pub(super) waiting: VecDeque<Task>,
}

#[derive(Clone, Copy)]
pub(super) struct Current {
    pub ticket: Ticket,
    /// Whether any other request takes its place.
    pub yields: bool,
}

pub(super) fn lane(page: &mut Page, element: NodeId) -> &mut Lane {
    page.htmx.lanes.entry(element).or_default()
}

/// Ends a request's turn, and starts the next one.
pub(super) fn release(page: &mut Page, element: NodeId, ticket: Ticket) -> Result {
    let lane = lane(page, element);
    match lane.current.take_if(|current| current.ticket == ticket) {
        Some(_) => lane.waiting.pop_front().map_or(Ok(()), |next| next(page)),
        None => Ok(()),
    }
}

/// Whether a response asks for a new document, in which case htmx leaves its [`Marks`] on.
pub(super) fn loads_page(reply: &Reply) -> bool {
    reply.header("hx-redirect").is_some() || reply.header("hx-refresh") == Some("true")
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Indicator,
    Disabled,
}

/// The elements that a request has marked.
#[derive(Clone, Default)]
pub(super) struct Marks(Vec<(NodeId, Role)>);

impl Marks {
    pub(super) fn add(&mut self, page: &mut Page, role: Role, elements: Vec<NodeId>) {
        let is_v4 = page.htmx.is_v4();
        for id in elements {
            if is_v4 && role == Role::Disabled && !forms::can_be_disabled(page.node(id)) {
                continue;
            }
            *count(page, id, role) += 1;
            if is_v4 || role == Role::Indicator || !page.node(id).has_attr("disabled") {
                show(page, id, role, true);
            }
            self.0.push((id, role));
        }
    }

    pub(super) fn clear(&self, page: &mut Page) {
        for &(id, role) in &self.0 {
            let count = count(page, id, role);
            *count = count.saturating_sub(1);
        }
        for &(id, role) in &self.0 {
            let is_own = page.htmx.is_v4()
                || role == Role::Indicator
                || page.node(id).has_attr("data-disabled-by-htmx");
            if is_own && *count(page, id, role) == 0 {
                show(page, id, role, false);
            }
        }
    }
}

/// How many requests are using an element. htmx 2 has one count for both roles.
fn count(page: &mut Page, id: NodeId, role: Role) -> &mut usize {
    let role = if page.htmx.is_v4() {
        role
    } else {
        Role::Indicator
    };
    page.htmx.busy.entry((id, role)).or_default()
}

pub(super) fn show(page: &mut Page, id: NodeId, role: Role, is_busy: bool) {
    if role == Role::Indicator {
        let class = page.htmx.config.request_class.clone();
        return page.set_class(id, &class, is_busy);
    }
    page.set_flag(id, "disabled", is_busy);
    if !page.htmx.is_v4() {
        page.set_flag(id, "data-disabled-by-htmx", is_busy);
    }
}
