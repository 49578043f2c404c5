//! htmx 2: setting elements up, and inheritance.

mod history;
mod request;
mod response;
mod swap;
mod values;

pub(in crate::driver::client) use history::Snapshots;
pub(super) use history::restore;
pub(super) use request::trigger;
pub(in crate::driver::client) use values::track_button;

use super::listen::{self, Effect};
use super::{emit, own, select, self_and_ancestors};
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::page::Page;
use crate::driver::client::scripts;

const VERBS: [&str; 5] = ["get", "post", "put", "delete", "patch"];

pub(super) fn start(page: &mut Page) {
    history::note_path(page);
    let body = page.body();
    process(page, body);
    emit(page, "htmx:load", body);
}

fn process(page: &mut Page, top: NodeId) {
    scripts::arrive(page, top);
    let mut elements = page.collect(top, |node| {
        node.is("a") || node.is("form") || node.attrs().iter().any(|attr| attr.name.contains("hx-"))
    });
    elements.insert(0, top);
    for id in elements {
        if !page.htmx.elements.contains_key(&id) && !is_off(page, id) {
            emit(page, "htmx:beforeProcessNode", id);
            page.attempt(|page| set_up(page, id));
            emit(page, "htmx:afterProcessNode", id);
        }
    }
}

fn is_off(page: &Page, id: NodeId) -> bool {
    self_and_ancestors(page, id).any(|id| own(page, id, "disable").is_some())
}

fn set_up(page: &mut Page, id: NodeId) -> Result {
    let effect = |verb: &str, path: &str| Effect::V2 {
        verb: verb.to_owned(),
        path: path.to_owned(),
    };
    let mut effects: Vec<_> = VERBS
        .iter()
        .filter_map(|verb| Some(effect(verb, own(page, id, verb)?)))
        .collect();
    if effects.is_empty() && inherited(page, id, "boost").as_deref() == Some("true") {
        if let Some((verb, path)) = boosted_request(page, id) {
            page.htmx.elements.entry(id).or_default().boost = Some("true".to_owned());
            effects.push(effect(&verb, &path));
        }
    } else if effects.is_empty() && own(page, id, "trigger").is_some() {
        effects.push(Effect::Nothing);
    }
    effects
        .iter()
        .try_for_each(|effect| listen::add(page, id, effect))
}

fn boosted_request(page: &Page, id: NodeId) -> Option<(String, String)> {
    let node = page.node(id);
    if node.is("a") {
        let href = node
            .attr("href")
            .filter(|href| !href.is_empty() && !href.starts_with('#'))?;
        let is_local = page.resolve(href).ok()?.host() == page.view.url.host();
        let stays = matches!(node.attr("target"), None | Some("" | "_self"));
        return (is_local && stays).then(|| ("get".to_owned(), href.to_owned()));
    }
    let filled = |name| node.attr(name).filter(|value| !value.is_empty());
    let verb = filled("method").unwrap_or("get").to_ascii_lowercase();
    let mut path = filled("action")
        .unwrap_or(page.view.url.as_str())
        .to_owned();
    if let Some(start) = path.find('?').filter(|_| verb == "get") {
        let end = path[start..]
            .find('#')
            .map_or(path.len(), |length| start + length);
        path.replace_range(start..end, "");
    }
    (node.is("form") && verb != "dialog").then_some((verb, path))
}

/// The element's own attribute, where an empty one counts as none.
fn filled<'a>(page: &'a Page, id: NodeId, name: &str) -> Option<&'a str> {
    own(page, id, name).filter(|value| !value.is_empty())
}

/// The nearest `hx-<name>` that reaches the element.
fn inherited(page: &Page, element: NodeId, name: &str) -> Option<String> {
    let lists = |id, attribute| {
        let list = filled(page, id, attribute);
        list.is_some_and(|list| {
            list == "*"
                || list
                    .split(' ')
                    .any(|one| one.strip_prefix("hx-") == Some(name))
        })
    };
    let value = self_and_ancestors(page, element).find_map(|id| match page.htmx.config.inherits {
        _ if id == element => filled(page, id, name),
        true if lists(id, "disinherit") => Some("unset"),
        true => filled(page, id, name),
        false => filled(page, id, name).filter(|_| lists(id, "inherit")),
    });
    value.filter(|value| *value != "unset").map(str::to_owned)
}

/// The element that `this` means in `hx-<name>`.
fn declarer(page: &Page, element: NodeId, name: &str) -> Option<NodeId> {
    self_and_ancestors(page, element).find(|&id| filled(page, id, name).is_some())
}

/// The elements that an attribute such as `hx-include` names, if there is one.
fn named_by(page: &mut Page, element: NodeId, name: &str) -> Result<Option<Vec<NodeId>>> {
    let Some(selector) = inherited(page, element, name) else {
        return Ok(None);
    };
    if selector == "this" {
        return Ok(Some(declarer(page, element, name).into_iter().collect()));
    }
    let mut found = select::find_all(page, element, &selector, &[])?;
    let outer = self_and_ancestors(page, element)
        .skip(1)
        .find(|&id| own(page, id, name).is_some());
    if let Some(outer) = outer.filter(|_| selector.split(',').any(|part| part.trim() == "inherit"))
    {
        found.extend(named_by(page, outer, name)?.unwrap_or_default());
    }
    Ok(Some(found))
}
