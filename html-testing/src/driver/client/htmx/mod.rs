//! A model of htmx. What the two versions share is here, and `v2` and `v4` hold the rest.

mod config;
mod filter;
mod flight;
mod fragment;
mod listen;
mod select;
mod spec;
mod v2;
mod v4;
mod value;

use std::collections::HashMap;

use serde_json::json;

use super::events::Event;
use super::page::Page;
use super::{Version, scripts};
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::Result;
use config::Config;
pub(super) use listen::{notify, reveal};
pub(super) use v2::{Snapshots, track_button};
use value::Object;

/// What htmx knows about the document.
#[derive(Default)]
pub(super) struct State {
    /// `None` while htmx has not loaded.
    pub version: Option<Version>,
    pub config: Config,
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
    fn is_v4(&self) -> bool {
        self.version == Some(Version::V4)
    }

    fn is_boosted(&self, id: NodeId) -> bool {
        self.elements
            .get(&id)
            .is_some_and(|element| element.boost.is_some())
    }
}

pub(super) fn configure(page: &mut Page, version: Version) -> Result {
    const SOURCE: &str = "<meta name=\"htmx-config\">";
    let meta = page
        .tree()
        .root()
        .descendants()
        .find(|node| node.is("meta") && node.attr("name") == Some("htmx-config"));
    let written = match (meta.and_then(|meta| meta.attr("content")), version) {
        (None, _) => Object::default(),
        (Some(text), Version::V2) => Object::from_json(text, SOURCE)?,
        (Some(text), Version::V4) => Object::from_notation(text, SOURCE)?,
    };
    let mut config = Config::new(version, written);
    for name in scripts::file_names(page).filter(|_| version == Version::V4) {
        if name.starts_with("htmx-2-compat") {
            config.add_compatibility();
        } else if name.starts_with("hx-") {
            config.extension = Some(name.to_owned());
        }
    }
    page.htmx.config = config;
    page.htmx.version = Some(version);
    Ok(())
}

pub(super) fn start(page: &mut Page) -> Result {
    match page.htmx.version {
        Some(Version::V2) => v2::start(page),
        Some(Version::V4) => v4::process(page, page.body()),
        None => {}
    }
    Ok(())
}

/// Shows a history entry that htmx made.
pub(super) fn restore(page: &mut Page, is_hash_change: bool) -> Result {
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

/// Fires one of htmx's events, as that version does.
fn emit(page: &mut Page, name: &str, target: NodeId) {
    emit_with(page, name, target, json!({}));
}

fn emit_with(page: &mut Page, name: &str, target: NodeId, detail: serde_json::Value) {
    if page.htmx.is_v4() {
        let target = if page.is_connected(target) {
            target
        } else {
            NodeId::ROOT
        };
        let colon = page
            .htmx
            .config
            .written
            .text("metaCharacter")
            .filter(|_| name.starts_with("htmx:"));
        page.announce(
            &name.replace(':', colon.as_deref().unwrap_or(":")),
            target,
            detail,
        );
        return;
    }
    page.announce(name, target, detail);
    // htmx 2 fires `fooBar` again as `foo-bar`, since attribute names have no case.
    let mut kebab = String::new();
    let mut follows_lower = false;
    for character in name.chars() {
        if follows_lower && character.is_ascii_uppercase() {
            kebab.push('-');
        }
        follows_lower = character.is_ascii_lowercase() || character.is_ascii_digit();
        kebab.push(character.to_ascii_lowercase());
    }
    if kebab != name {
        page.dispatch(Event::new(&kebab, target));
    }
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
