//! htmx 4: setting elements up, and inheritance.

mod morph;
mod request;
mod response;
mod swap;
mod values;

pub(super) use request::{restore, trigger};

use super::listen::{self, Effect};
use super::{emit, own, select, self_and_ancestors};
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::page::Page;
use crate::driver::client::scripts;

const VERBS: [&str; 6] = ["get", "post", "put", "patch", "delete", "query"];

pub(super) fn process(page: &mut Page, top: NodeId) {
    if !page.node(top).is_element() || !page.is_connected(top) {
        return;
    }
    emit(page, "htmx:before:process", top);
    scripts::arrive(page, top);
    let mut elements = page.collect(top, |node| {
        node.is("a") || node.is("form") || !node.attrs().is_empty()
    });
    elements.insert(0, top);
    for &id in &elements {
        if id == top || page.scripts.is_wired(id) {
            emit(page, "htmx:before:on:init", id);
        }
    }
    let is_free = |page: &Page, id| {
        !page.htmx.elements.contains_key(&id)
            && self_and_ancestors(page, id).all(|id| own(page, id, "ignore").is_none())
    };
    for &id in &elements {
        if VERBS
            .iter()
            .chain(&["action"])
            .any(|name| own(page, id, name).is_some())
            && is_free(page, id)
        {
            set_up(page, id);
        }
    }
    for id in elements {
        if matches!(page.node(id).html_tag(), "a" | "form")
            && let Some(boost) =
                attribute(page, id, "boost").filter(|boost| !matches!(&**boost, "" | "false"))
            && can_boost(page, id)
            && is_free(page, id)
        {
            page.htmx.elements.entry(id).or_default().boost = Some(boost);
            set_up(page, id);
        }
    }
    emit(page, "htmx:after:process", top);
}

fn set_up(page: &mut Page, id: NodeId) {
    emit(page, "htmx:before:init", id);
    page.attempt(|page| listen::add(page, id, &Effect::V4));
    emit(page, "htmx:after:init", id);
}

fn can_boost(page: &Page, id: NodeId) -> bool {
    let node = page.node(id);
    let url = node
        .attr(if node.is("a") { "href" } else { "action" })
        .unwrap_or("");
    let is_plain = match node.is("a") {
        true => {
            matches!(node.attr("target"), None | Some("" | "_self"))
                && !node.has_attr("download")
                && !url.starts_with('#')
        }
        false => !node.attr_is("method", "dialog"),
    };
    is_plain
        && page
            .resolve(url)
            .is_ok_and(|url| url.origin() == page.view.url.origin())
}

/// `hx-<name>` as it reaches the element.
fn attribute(page: &Page, element: NodeId, name: &str) -> Option<String> {
    joined(&declarations(
        page,
        element,
        name,
        page.htmx.config.inherits,
    ))
}

/// For the attributes that `implicitInheritance` leaves out.
fn explicit_attribute(page: &Page, element: NodeId, name: &str) -> Option<String> {
    joined(&declarations(page, element, name, false))
}

fn joined(declarations: &[(NodeId, &str)]) -> Option<String> {
    let values: Vec<_> = declarations.iter().rev().map(|(_, value)| *value).collect();
    match values[..] {
        [] => None,
        [value] => Some(value.to_owned()),
        _ => Some(values.join(",").replace(['{', '}'], "")),
    }
}

/// The values that make up an attribute, nearest first: any that `:append`, then one that does not.
fn declarations<'a>(
    page: &'a Page,
    element: NodeId,
    name: &str,
    is_implicit: bool,
) -> Vec<(NodeId, &'a str)> {
    let mut found = Vec::new();
    let colon = page.htmx.config.colon();
    for id in self_and_ancestors(page, element) {
        let stem = name.split(':').next().unwrap_or(name);
        if !page
            .node(id)
            .attrs()
            .iter()
            .any(|attr| attr.name.contains(stem))
        {
            continue;
        }
        let with = |suffix| own(page, id, &[name, suffix].concat().replace(':', &colon));
        let handed_down = if is_implicit { "" } else { ":inherited" };
        if id != element && with(handed_down).is_none() && with(":inherited:append").is_none() {
            continue;
        }
        if let Some(value) = with("").or_else(|| with(":inherited")) {
            found.push((id, value));
            break;
        }
        found.extend(
            with(":append")
                .or_else(|| with(":inherited:append"))
                .map(|value| (id, value)),
        );
    }
    found
}

/// What `selector`, the value of `hx-<name>`, matches. `this` is the element that declares it.
fn find_all(page: &mut Page, element: NodeId, name: &str, selector: &str) -> Result<Vec<NodeId>> {
    let declarations = declarations(page, element, name, page.htmx.config.inherits);
    let says_this = |value: &str| value.split([',', ':']).any(|part| part.trim() == "this");
    let this: Vec<_> = declarations
        .into_iter()
        .filter(|(_, value)| says_this(value))
        .map(|(id, _)| id)
        .collect();
    select::find_all(page, element, selector, &this)
}
