//! A model of htmx. What the two versions share is here, and `v2` and `v4` hold the rest.

mod config;
mod emit;
mod extensions;
pub(super) mod filter;
mod flight;
mod fragment;
mod listen;
mod load;
mod select;
mod spec;
mod v2;
mod v4;
mod value;

use std::collections::HashMap;

use super::page::Page;
use super::{Version, scripts};
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::Result;
use crate::error::Error;
use config::Config;
use emit::{emit, emit_error, emit_with};
pub(super) use listen::{cancels_default, notify, reveal};
pub(super) use load::{Choice, check_eval, configure, indicator_css};
pub(super) use v2::{Snapshots, track_button};
pub(super) use value::split_list;

/// What htmx knows about the document.
#[derive(Default)]
pub(super) struct State {
    /// `None` while htmx has not loaded.
    pub version: Option<Version>,
    pub config: Config,
    /// The status of the response in hand, and whether htmx 2 counts it as a success.
    pub response: Option<(u16, bool)>,
    /// Why no request can be modelled.
    obstacle: Option<Error>,
    /// The requests under way, by the element that they are synchronised on.
    pub lanes: HashMap<NodeId, flight::Lane>,
    /// The elements that htmx has set up.
    elements: HashMap<NodeId, listen::Powered>,
    triggers: listen::Triggers,
    /// How many requests are using each element as an indicator, or have disabled it.
    busy: HashMap<(NodeId, flight::Role), usize>,
    /// htmx 2's last button clicked in each form.
    buttons: HashMap<NodeId, NodeId>,
}

impl State {
    pub(super) fn is_v4(&self) -> bool {
        self.version == Some(Version::V4)
    }

    fn is_boosted(&self, id: NodeId) -> bool {
        self.elements
            .get(&id)
            .is_some_and(|element| element.boost.is_some())
    }
}

pub(super) fn start(page: &mut Page) {
    match page.htmx.version {
        Some(Version::V2) => v2::start(page),
        Some(Version::V4) => v4::process(page, page.body()),
        None => {}
    }
}

/// Shows a history entry that htmx made.
pub(super) fn restore(page: &mut Page, is_hash_change: bool) -> Result {
    page.htmx.response = None;
    match page.htmx.version {
        Some(Version::V2) => v2::restore(page),
        Some(Version::V4) if !is_hash_change => v4::restore(page),
        _ => Ok(()),
    }
}

/// The attribute `hx-<name>`, or else its prefixed twin.
fn own<'a>(page: &'a Page, id: NodeId, name: &str) -> Option<&'a str> {
    let attrs = page.node(id).attrs();
    let with = |prefix: &str| {
        attrs
            .iter()
            .find(|attr| attr.name.strip_prefix(prefix) == Some(name))
    };
    let prefix = &page.htmx.config.prefix;
    let attr = with("hx-").or_else(|| with(prefix).filter(|_| !prefix.is_empty()))?;
    Some(&attr.value)
}

fn self_and_ancestors(page: &Page, id: NodeId) -> impl Iterator<Item = NodeId> {
    page.node(id).self_and_ancestors().map(NodeRef::id)
}

/// The descendants of `scope` that have the attribute `hx-<name>`.
fn marked(page: &Page, scope: NodeId, name: &str) -> Vec<NodeId> {
    page.collect(scope, |node| own(page, node.id(), name).is_some())
}

fn history_element(page: &Page) -> NodeId {
    marked(page, NodeId::ROOT, "history-elt")
        .first()
        .copied()
        .unwrap_or(page.body())
}

/// Fails on a value that htmx would evaluate.
fn refuse_script(page: &Page, id: NodeId, name: &str, value: &str) -> Result {
    if !value.starts_with("js:") && !value.starts_with("javascript:") {
        return Ok(());
    }
    Err(scripts::needs_browser(format_args!(
        "`{name}=\"{value}\"` of {}",
        page.node(id).describe()
    )))
}
