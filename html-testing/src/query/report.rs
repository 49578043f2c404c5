//! What a failed query says.

use std::collections::BTreeMap;
use std::fmt::Display;

use similar::TextDiff;

use super::exposure::{is_exposed, is_muted};
use super::locator::{Filter, Kind, Locator};
use super::search::{elements, is_in_reach, keys, own_text, search};
use super::{name, role};
use crate::dom::tree::NodeRef;
use crate::error::{Error, ErrorKind, shorten};
use crate::page::Dom;

/// The most entries in a list of what was found.
const LISTED: usize = 10;

pub(super) fn not_found(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Error {
    let hidden = hidden_matches(dom, scope, locator);
    let is_explained = hidden.is_some()
        || search(dom, scope, &locator.up_to(0)).is_ok_and(|found| !found.is_empty());
    let sections = [
        hidden,
        wider_matches(dom, scope, locator),
        match locator.kind {
            Kind::Role => Some(roles(dom, scope)),
            _ if is_explained => None,
            Kind::Css => Some(near_selector(dom, scope, &locator.pattern.text)),
            _ => Some(near_keys(dom, scope, locator)),
        },
    ];
    let sections: Vec<_> = sections.into_iter().flatten().collect();
    let message = format!(
        "no element matches {locator}{}\n\n{}",
        place(scope),
        sections.join("\n\n")
    );
    Error::new(ErrorKind::NotFound, message)
}

pub(super) fn ambiguous(scope: NodeRef<'_>, locator: &Locator, found: &[NodeRef<'_>]) -> Error {
    let heading = format!(
        "{} elements match {locator}{}, and one was expected",
        found.len(),
        place(scope)
    );
    let advice = "Narrow the locator with `.within(..)`, `.containing(..)` or `.nth(..)`, or use `find_all`.";
    let message = format!(
        "{}\n\n{advice}",
        list(&heading, found, |node| node.describe().with_text())
    );
    Error::new(ErrorKind::Ambiguous, message)
}

pub(super) fn unwanted(scope: NodeRef<'_>, locator: &Locator, found: &[NodeRef<'_>]) -> Error {
    let count = match found.len() {
        1 => "1 element matches".to_owned(),
        count => format!("{count} elements match"),
    };
    let heading = format!("{count} {locator}{}, and none was expected", place(scope));
    Error::new(
        ErrorKind::Mismatch,
        list(&heading, found, |node| node.describe().with_text()),
    )
}

pub(super) fn unknown_role(wanted: &str) -> Error {
    let by_element = match wanted {
        "a" | "anchor" => Some("link"),
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header" | "title" => Some("heading"),
        "field" | "input" | "text" | "textarea" => Some("textbox"),
        "dropdown" | "select" => Some("combobox"),
        "li" => Some("listitem"),
        "nav" => Some("navigation"),
        _ => None,
    };
    let hint = by_element
        .or_else(|| nearest(wanted, role::ROLES.iter().copied()))
        .map(|role| format!("; did you mean {role:?}?"));
    Error::new(
        ErrorKind::InvalidInput,
        format!("{wanted:?} is not an ARIA role{}", hint.unwrap_or_default()),
    )
}

fn place(scope: NodeRef<'_>) -> String {
    match scope.is_element() {
        true => format!(" inside {}", scope.describe().brief()),
        false => String::new(),
    }
}

fn list<T, Line: Display>(heading: &str, items: &[T], show: impl Fn(&T) -> Line) -> String {
    let mut out = format!("{heading}:");
    for item in items.iter().take(LISTED) {
        out.push_str(&format!("\n  {}", show(item)));
    }
    if items.len() > LISTED {
        out.push_str(&format!("\n  … and {} more", items.len() - LISTED));
    }
    out
}

/// The word that `wanted` may be a misspelling of.
pub(crate) fn nearest<'a>(wanted: &str, words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let scored = words.map(|word| (likeness(wanted, word), word));
    Some(scored.filter(|&(likeness, _)| likeness >= 70).max()?.1)
}

/// From 0 to 100, with no regard to case.
fn likeness(a: &str, b: &str) -> u32 {
    let [a, b] = [a, b].map(|text| shorten(text, 100).to_lowercase());
    (TextDiff::from_chars(&a, &b).ratio() * 100.0) as u32
}

fn hidden_matches(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Option<String> {
    let mut found = search(dom, scope, &locator.clone().include_hidden()).ok()?;
    found.retain(|&node| !is_exposed(dom.styles(), node));
    let explain = |&node: &NodeRef<'_>| {
        let muted = || {
            let cause = node.self_and_ancestors().find(|&node| is_muted(node))?;
            Some(format!(
                "{} is kept from screen readers",
                cause.describe().brief()
            ))
        };
        let reason = dom
            .styles()
            .why_hidden(node)
            .or_else(muted)
            .unwrap_or_default();
        format!("{}\n    because {reason}", node.describe().with_text())
    };
    (!found.is_empty()).then(|| list("It is there, but hidden", &found, explain))
}

/// What was left before the filter that left nothing.
fn wider_matches(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> Option<String> {
    (0..locator.filters.len()).rev().find_map(|count| {
        let wider = locator.up_to(count);
        let mut found = search(dom, scope, &wider)
            .ok()
            .filter(|found| !found.is_empty())?;
        let heading = format!("{wider} matches");
        Some(match &locator.filters[count] {
            Filter::Name(wanted) => {
                found.sort_by_cached_key(|&node| {
                    100 - likeness(&wanted.text, &name::name(dom.styles(), node))
                });
                list(&heading, &found, |&node| {
                    format!(
                        "{:?}  {}",
                        shorten(&name::name(dom.styles(), node), 60),
                        node.describe().with_text()
                    )
                })
            }
            _ => list(&heading, &found, |node| node.describe().with_text()),
        })
    })
}

/// Every role that a screen reader is told of, with its names.
fn roles(dom: &Dom, scope: NodeRef<'_>) -> String {
    let mut by_role: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for node in elements(scope).filter(|&node| is_exposed(dom.styles(), node)) {
        if let Some(role) =
            role::role(node).filter(|role| !matches!(*role, "document" | "generic" | "none"))
        {
            by_role.entry(role).or_default().push(node);
        }
    }
    if by_role.is_empty() {
        return "Nothing that is shown has a role.".to_owned();
    }
    let mut out = "Roles and names:".to_owned();
    for (role, nodes) in by_role {
        let names = nodes
            .iter()
            .map(|&node| name::name(dom.styles(), node))
            .filter(|name| !name.is_empty());
        let mut shown: Vec<_> = names
            .take(LISTED)
            .map(|name| format!("{:?}", shorten(&name, 40)))
            .collect();
        match (shown.len(), nodes.len() - shown.len()) {
            (_, 0) => {}
            (LISTED, rest) => shown.push(format!("… and {rest} more")),
            (_, rest) => shown.push(format!("{rest} with no name")),
        }
        out.push_str(&format!("\n  {role}: {}", shown.join(", ")));
    }
    out
}

/// The labels, texts or attribute values that exist, the most like the wanted one first.
fn near_keys(dom: &Dom, scope: NodeRef<'_>, locator: &Locator) -> String {
    let noun = match locator.kind {
        Kind::Label => "labels",
        Kind::Placeholder => "placeholders",
        Kind::AltText => "alt texts",
        Kind::TestId => "test ids",
        Kind::Title => "titles",
        Kind::Value => "values",
        _ => "texts",
    };
    let mut found = Vec::new();
    for node in elements(scope).filter(|&node| is_in_reach(dom, node, locator)) {
        let keys = match locator.kind {
            Kind::Text => vec![own_text(dom.styles(), node, locator)],
            _ => keys(dom, node, locator),
        };
        found.extend(
            keys.into_iter()
                .filter(|key| !key.is_empty())
                .map(|key| (key, node)),
        );
    }
    if found.is_empty() {
        return format!("There are no {noun}.");
    }
    found.sort_by_cached_key(|(key, _)| {
        (
            !key.contains(&locator.pattern.text),
            100 - likeness(&locator.pattern.text, key),
        )
    });
    list(&format!("The nearest {noun}"), &found, |(key, node)| {
        format!("{:?}  {}", shorten(key, 60), node.describe().brief())
    })
}

/// The matches of the longest start of the selector that has any, or else the most similar elements.
fn near_selector(dom: &Dom, scope: NodeRef<'_>, selector: &str) -> String {
    for (end, _) in selector.rmatch_indices([' ', '>', '+', '~', '.', '#', '[', ':']) {
        let start = selector[..end].trim_end();
        let found = search(dom, scope, &start.into()).unwrap_or_default();
        if !found.is_empty() {
            return list(&format!("{start:?} matches"), &found, |&node| {
                node.describe().with_text()
            });
        }
    }
    let mut found: Vec<_> = elements(scope).collect();
    if found.is_empty() {
        return "There are no elements.".to_owned();
    }
    found.sort_by_cached_key(|node| {
        let classes = node.classes().map(|class| format!(".{class}"));
        let names = classes
            .chain(node.attr("id").map(|id| format!("#{id}")))
            .chain([node.tag().to_owned()]);
        100 - names
            .map(|name| likeness(selector, &name))
            .max()
            .unwrap_or(0)
    });
    list("The nearest elements", &found, |node| {
        node.describe().with_text()
    })
}
