//! Runs a [`Locator`] on a page.

use std::collections::HashSet;

use super::exposure::is_exposed;
use super::locator::{Filter, Kind, Locator};
use super::pattern::Matcher;
use super::state::State;
use super::{name, report, role};
use crate::css::selector::Selector;
use crate::css::style::Styles;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::{Error, ErrorKind};
use crate::page::Dom;
use crate::text::one_line;
use crate::words::normalize_whitespace;

/// The matches below `scope`, in document order.
pub(super) fn search<'a>(
    dom: &Dom,
    scope: NodeRef<'a>,
    locator: &Locator,
) -> Result<Vec<NodeRef<'a>>, Error> {
    Ok(Query::new(locator)?.run(dom, scope, false))
}

/// A locator of which every part has been found valid, whatever the page.
pub(super) struct Query<'l> {
    locator: &'l Locator,
    start: Start,
    steps: Vec<Step<'l>>,
}

enum Start {
    Css(Selector),
    Role(&'static str),
    Key(Matcher),
}

/// A [`Filter`], ready to run.
enum Step<'l> {
    Name(Matcher),
    Containing(Matcher),
    Level(u32),
    State(State, bool),
    Within(Query<'l>),
    Has(Query<'l>),
    Or(Query<'l>),
    Nth(usize),
    Last,
}

impl<'l> Query<'l> {
    pub(super) fn new(locator: &'l Locator) -> Result<Self, Error> {
        let text = &locator.pattern.text;
        let start = match locator.kind {
            Kind::Css | Kind::Role if locator.pattern.is_loose() => {
                let message = format!(
                    "{locator} has no text to match loosely; put `.name(..)` or `.containing(..)` first"
                );
                return Err(Error::new(ErrorKind::InvalidInput, message));
            }
            Kind::Css => Start::Css(Selector::parse(text)?),
            Kind::Role => {
                Start::Role(role::known_role(text).ok_or_else(|| report::unknown_role(text))?)
            }
            _ => Start::Key(locator.pattern.compile()?),
        };
        let steps = locator.filters.iter().map(|filter| {
            Ok(match filter {
                Filter::Name(name) => Step::Name(name.compile()?),
                Filter::Containing(text) => Step::Containing(text.compile()?.partial()),
                Filter::Level(level) => Step::Level(*level),
                Filter::State(state, wanted) => Step::State(*state, *wanted),
                Filter::Within(container) => Step::Within(Self::new(container)?),
                Filter::Has(inner) => Step::Has(Self::new(inner)?),
                Filter::Or(other) => Step::Or(Self::new(other)?),
                Filter::Nth(index) => Step::Nth(*index),
                Filter::Last => Step::Last,
            })
        });
        Ok(Self {
            locator,
            start,
            steps: steps.collect::<Result<_, Error>>()?,
        })
    }

    /// With `reads_scope`, a text that `scope` itself shows is found too.
    pub(super) fn run<'a>(
        &self,
        dom: &Dom,
        scope: NodeRef<'a>,
        reads_scope: bool,
    ) -> Vec<NodeRef<'a>> {
        let ids = |nodes: &[NodeRef<'_>]| -> HashSet<NodeId> {
            nodes.iter().map(|node| node.id()).collect()
        };
        let mut found = self.unfiltered(dom, scope, reads_scope);
        for step in &self.steps {
            match step {
                Step::Name(wanted) => found.retain(|&node| {
                    wanted.matches(&name::name(dom.styles(), node))
                        || wanted.matches(&name::name_as_written(dom.styles(), node))
                }),
                Step::Containing(wanted) => {
                    found.retain(|&node| wanted.matches(&text_of(dom.styles(), node, self.locator)))
                }
                Step::Level(level) => found.retain(|&node| role::level(node) == Some(*level)),
                Step::State(state, wanted) => found.retain(|&node| state.of(node) == Some(*wanted)),
                Step::Within(container) => {
                    let containers = ids(&container.run(dom, scope, false));
                    found.retain(|node| {
                        node.ancestors().any(|node| containers.contains(&node.id()))
                    });
                }
                Step::Has(inner) => found.retain(|&node| !inner.run(dom, node, true).is_empty()),
                Step::Or(other) => {
                    found.extend(other.run(dom, scope, reads_scope));
                    let either = ids(&found);
                    let all = [scope].into_iter().chain(elements(scope));
                    found = all.filter(|node| either.contains(&node.id())).collect();
                }
                Step::Nth(index) => found = found.get(*index).copied().into_iter().collect(),
                Step::Last => found = found.pop().into_iter().collect(),
            }
        }
        found
    }

    pub(super) fn closest<'a>(&self, dom: &Dom, node: NodeRef<'a>) -> Option<NodeRef<'a>> {
        let mut path = node.self_and_ancestors();
        // The usual cases need no search of the page.
        match &self.start {
            Start::Css(selector) if self.steps.is_empty() => selector.closest(node),
            Start::Role(wanted) if self.steps.is_empty() => path.find(|&node| {
                role::role(node) == Some(wanted) && is_in_reach(dom, node, self.locator)
            }),
            _ => {
                let found = self.run(dom, node.top(), false);
                path.find(|node| found.contains(node))
            }
        }
    }

    fn unfiltered<'a>(&self, dom: &Dom, scope: NodeRef<'a>, reads_scope: bool) -> Vec<NodeRef<'a>> {
        let locator = self.locator;
        let is_in_reach = |node: &NodeRef<'_>| is_in_reach(dom, *node, locator);
        let wanted = match &self.start {
            Start::Css(selector) => return selector.select(scope),
            Start::Role(wanted) => {
                let with_role = elements(scope).filter(|&node| role::role(node) == Some(wanted));
                return with_role.filter(is_in_reach).collect();
            }
            Start::Key(wanted) => wanted,
        };
        let is_text = locator.kind == Kind::Text;
        let own = Some(scope).filter(|_| reads_scope && is_text);
        let mut found: Vec<_> = (own.into_iter().chain(elements(scope)))
            .filter(is_in_reach)
            .filter(|&node| {
                keys(dom, node, locator)
                    .iter()
                    .any(|key| wanted.matches(key))
            })
            .collect();
        if is_text {
            let outer: HashSet<NodeId> = found
                .iter()
                .flat_map(|node| node.ancestors())
                .map(NodeRef::id)
                .collect();
            found.retain(|&node| {
                !outer.contains(&node.id())
                    || wanted.matches(&own_text(dom.styles(), node, locator))
            });
        }
        found
    }
}

/// The elements below `scope`; for a `<template>`, those of its content.
pub(super) fn elements(scope: NodeRef<'_>) -> impl Iterator<Item = NodeRef<'_>> {
    let top = scope.template_content().unwrap_or(scope);
    top.descendants().filter(|node| node.is_element())
}

/// Whether the node is shown, or the locator does not mind.
pub(super) fn is_in_reach(dom: &Dom, node: NodeRef<'_>, locator: &Locator) -> bool {
    match locator.kind {
        Kind::Css | Kind::TestId => true,
        Kind::Text if matches!(node.tag(), "script" | "style" | "head" | "title") => false,
        _ if locator.includes_hidden => true,
        Kind::Role => is_exposed(dom.styles(), node),
        _ => dom.styles().is_visible(node),
    }
}

/// The strings by which a locator of this kind finds the element.
pub(super) fn keys(dom: &Dom, node: NodeRef<'_>, locator: &Locator) -> Vec<String> {
    let attrs = |names: &'static [&'static str]| names.iter().filter_map(|name| node.attr(name));
    match locator.kind {
        Kind::Css | Kind::Role => Vec::new(),
        Kind::Label => name::labels(dom.styles(), node),
        Kind::Placeholder => attrs(&["placeholder", "aria-placeholder"])
            .map(normalize_whitespace)
            .collect(),
        Kind::AltText => attrs(&["alt"]).map(normalize_whitespace).collect(),
        Kind::TestId => attrs(&["data-testid", "data-test-id"])
            .map(str::to_owned)
            .collect(),
        Kind::Title => {
            let child = node
                .child_elements()
                .find(|child| child.is_svg() && child.tag() == "title");
            let titles = attrs(&["title"])
                .map(str::to_owned)
                .chain(child.map(NodeRef::text_content));
            titles.map(normalize_whitespace).collect()
        }
        Kind::Value if node.is("select") => {
            let chosen = forms::selected_options(node).into_iter();
            chosen
                .map(forms::option_label)
                .map(normalize_whitespace)
                .collect()
        }
        Kind::Value => {
            let is_field = forms::is_field(node)
                || matches!(forms::input_type(node), "color" | "hidden" | "range");
            let value = is_field.then(|| forms::value(node)).flatten();
            value.map(normalize_whitespace).into_iter().collect()
        }
        Kind::Text => {
            let own = Some(own_text(dom.styles(), node, locator)).filter(|own| !own.is_empty());
            own.into_iter()
                .chain([text_of(dom.styles(), node, locator)])
                .collect()
        }
    }
}

fn text_of(styles: &Styles, node: NodeRef<'_>, locator: &Locator) -> String {
    if locator.includes_hidden && !styles.is_visible(node) {
        normalize_whitespace(node.text_content())
    } else {
        one_line(node, styles)
    }
}

/// The text directly inside an element, or on the face of an `<input>` button. An element that is
/// shown may still hide it, as a closed `<details>` and a `<video>` do.
pub(super) fn own_text(styles: &Styles, node: NodeRef<'_>, locator: &Locator) -> String {
    let shown = node
        .children()
        .filter(|&child| locator.includes_hidden || styles.is_visible(child));
    match forms::button_face(node) {
        Some(face) => normalize_whitespace(face),
        None => normalize_whitespace(shown.filter_map(NodeRef::as_text).collect::<String>()),
    }
}
