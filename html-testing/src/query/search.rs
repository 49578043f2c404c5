//! Runs a [`Locator`] on a page.

use std::collections::HashSet;

use super::locator::{Filter, Kind, Locator};
use super::page::Page;
use super::{name, report, role};
use crate::css::selector::Selector;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::Error;
use crate::text::one_line;
use crate::words::normalize_whitespace;

/// The matches below `scope`, in document order.
pub(super) fn search<'a>(
    page: &Page<'_>,
    scope: NodeRef<'a>,
    locator: &Locator,
) -> Result<Vec<NodeRef<'a>>, Error> {
    let mut found = unfiltered(page, scope, locator)?;
    for filter in &locator.filters {
        match filter {
            Filter::Name(name) => found.retain(|&node| name::is_named(page, node, name)),
            Filter::Containing(text) => {
                found.retain(|&node| text_of(page, node, locator).contains(text))
            }
            Filter::Level(level) => found.retain(|&node| role::level(node) == Some(*level)),
            Filter::Checked(checked) => {
                found.retain(|node| page.dom.element(node.id()).is_checked() == *checked);
            }
            Filter::Within(container) => {
                let containers = search(page, scope, container)?;
                let containers: HashSet<NodeId> = containers.into_iter().map(NodeRef::id).collect();
                found.retain(|node| node.ancestors().any(|node| containers.contains(&node.id())));
            }
            Filter::Nth(index) => found = found.get(*index).copied().into_iter().collect(),
        }
    }
    Ok(found)
}

/// The elements below `scope`; for a `<template>`, those of its content.
pub(super) fn elements(scope: NodeRef<'_>) -> impl Iterator<Item = NodeRef<'_>> {
    let top = scope.template_content().unwrap_or(scope);
    top.descendants().filter(|node| node.is_element())
}

fn unfiltered<'a>(
    page: &Page<'_>,
    scope: NodeRef<'a>,
    locator: &Locator,
) -> Result<Vec<NodeRef<'a>>, Error> {
    let wanted = &locator.text;
    let mut found: Vec<_> = match locator.kind {
        Kind::Css => return Ok(Selector::parse(wanted)?.select(scope)),
        Kind::Role => {
            let wanted = role::known_role(wanted).ok_or_else(|| report::unknown_role(wanted))?;
            elements(scope)
                .filter(|&node| role::role(node) == Some(wanted))
                .collect()
        }
        _ => elements(scope)
            .filter(|&node| keys(page, node, locator).contains(wanted))
            .collect(),
    };
    found.retain(|&node| is_in_reach(page, node, locator));
    if locator.kind == Kind::Text {
        let outer: HashSet<NodeId> = found
            .iter()
            .flat_map(|node| node.ancestors())
            .map(NodeRef::id)
            .collect();
        found.retain(|&node| !outer.contains(&node.id()) || own_text(node) == *wanted);
    }
    Ok(found)
}

/// Whether the node is shown, or the locator does not mind.
pub(super) fn is_in_reach(page: &Page<'_>, node: NodeRef<'_>, locator: &Locator) -> bool {
    match locator.kind {
        Kind::Css | Kind::TestId => true,
        Kind::Text if matches!(node.tag(), "script" | "style" | "head" | "title") => false,
        _ if locator.includes_hidden => true,
        Kind::Role => page.is_exposed(node),
        _ => page.styles().is_visible(node),
    }
}

/// The strings by which a locator of this kind finds the element.
pub(super) fn keys(page: &Page<'_>, node: NodeRef<'_>, locator: &Locator) -> Vec<String> {
    let attrs = |names: [&'static str; 2]| names.into_iter().filter_map(|name| node.attr(name));
    match locator.kind {
        Kind::Css | Kind::Role => Vec::new(),
        Kind::Label => name::labels(page, node),
        Kind::Placeholder => attrs(["placeholder", "aria-placeholder"])
            .map(normalize_whitespace)
            .collect(),
        Kind::AltText => node
            .attr("alt")
            .map(normalize_whitespace)
            .into_iter()
            .collect(),
        Kind::TestId => attrs(["data-testid", "data-test-id"])
            .map(str::to_owned)
            .collect(),
        Kind::Text => {
            let own = Some(own_text(node)).filter(|own| !own.is_empty());
            own.into_iter()
                .chain([text_of(page, node, locator)])
                .collect()
        }
    }
}

fn text_of(page: &Page<'_>, node: NodeRef<'_>, locator: &Locator) -> String {
    if locator.includes_hidden && !page.styles().is_visible(node) {
        normalize_whitespace(node.text_content())
    } else {
        one_line(node, page.styles())
    }
}

/// The text directly inside an element, or on the face of an `<input>` button.
pub(super) fn own_text(node: NodeRef<'_>) -> String {
    match forms::button_face(node) {
        Some(face) => normalize_whitespace(face),
        None => normalize_whitespace(
            node.children()
                .filter_map(NodeRef::as_text)
                .collect::<String>(),
        ),
    }
}
