//! A response as nodes, and the steps of a swap that both versions share.

use super::select::id_selector;
use super::{listen, marked, own};
use crate::dom::parse::{self, Mode};
use crate::dom::tree::{NodeData, NodeId, NodeRef, Tree};
use crate::driver::Result;
use crate::driver::client::page::{Page, title_of};
use crate::driver::client::{choices, scripts};

pub(super) struct Response {
    pub fragment: NodeId,
    pub title: String,
}

/// Parses a response into the page's arena. htmx 4 keeps the `<body>` of a whole page.
pub(super) fn parse(page: &mut Page, text: &str) -> Result<Response> {
    let is_v4 = page.htmx.is_v4();
    let text = rename_partials(text);
    let (head, rest) = cut_head(&text);
    let first_tag = first_tag(&rest);
    let fragment = create(page);
    if !matches!(&*first_tag, "html" | "body") {
        let tree = parse::parse(&rest, &Mode::inside("template"))?;
        let copy = import(page, tree.root());
        move_children(page, copy, fragment, None);
        let titles = page.collect(fragment, |node| {
            node.is("title")
                && (is_v4 || node.parent().is_some_and(|parent| parent.id() == fragment))
        });
        let mut title = String::new();
        if is_v4 && !head.is_empty() {
            title = title_of(parse::parse(head, &Mode::Document)?.root());
        }
        if let Some(&element) = titles.first().filter(|_| title.is_empty()) {
            title = page.node(element).text_content();
            page.tree_mut().detach(element);
        }
        return Ok(Response { fragment, title });
    }
    let tree = parse::parse(&rest, &Mode::Document)?;
    let mut title = title_of(parse::parse(head, &Mode::Document)?.root());
    if title.is_empty() || (!is_v4 && first_tag == "body") {
        title = title_of(if is_v4 { tree.body() } else { tree.root() });
    }
    let body = import(page, tree.body());
    match is_v4 {
        true => page.tree_mut().append(fragment, body),
        false => move_children(page, body, fragment, None),
    }
    Ok(Response { fragment, title })
}

fn import(page: &mut Page, parsed: NodeRef<'_>) -> NodeId {
    let top = page.tree_mut().import(parsed);
    for id in page.collect(top, |_| true) {
        // A control that is moved keeps only a form that is around it.
        page.edit(id, |element| element.parser_form = None);
        // htmx 2 parses with `parseHTMLUnsafe`, from which Chromium leaves comments out.
        if !page.htmx.is_v4() && matches!(page.node(id).data(), NodeData::Comment(_)) {
            page.tree_mut().detach(id);
        }
    }
    top
}

/// `<hx-partial …>` becomes `<template hx type="partial" …>`, which may stand anywhere.
fn rename_partials(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let name = piece.strip_prefix('/').unwrap_or(piece);
        let custom = name
            .get(..3)
            .filter(|start| start.eq_ignore_ascii_case("hx-"))
            .map(|_| {
                let rest = name[3..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
                (&name[3..name.len() - rest.len()], rest)
            });
        match custom.filter(|(kind, rest)| !kind.is_empty() && ends_name(rest)) {
            Some((_, rest)) if piece.starts_with('/') => out.extend(["</template", rest]),
            Some((kind, rest)) => out.extend(["<template hx type=\"", kind, "\"", rest]),
            None => out.extend(["<", piece]),
        }
    }
    out
}

fn ends_name(rest: &str) -> bool {
    rest.starts_with(|c: char| c == '>' || c.is_whitespace())
}

/// The first `<head>…</head>`, and the text without it.
fn cut_head(text: &str) -> (&str, String) {
    let lower = text.to_ascii_lowercase();
    let start = lower
        .match_indices("<head")
        .map(|(index, _)| index)
        .find(|index| ends_name(&lower[index + 5..]));
    match start.and_then(|start| Some((start, start + lower[start..].find("</head>")? + 7))) {
        Some((start, end)) => (&text[start..end], [&text[..start], &text[end..]].concat()),
        None => ("", text.to_owned()),
    }
}

fn first_tag(text: &str) -> String {
    let tag = text
        .split('<')
        .skip(1)
        .find(|piece| piece.starts_with(|c: char| c.is_ascii_alphabetic()));
    let name = tag.and_then(|tag| {
        tag.split(|c: char| c.is_whitespace() || c == '/' || c == '>')
            .next()
    });
    name.unwrap_or("").to_ascii_lowercase()
}

/// An empty `DocumentFragment`.
pub(super) fn create(page: &mut Page) -> NodeId {
    page.tree_mut().create(NodeData::Root { host: None })
}

/// A fragment that `nodes` are moved into.
pub(super) fn of(page: &mut Page, nodes: impl IntoIterator<Item = NodeId>) -> NodeId {
    let fragment = create(page);
    for node in nodes {
        page.tree_mut().append(fragment, node);
    }
    fragment
}

/// `cloneNode(true)`.
pub(super) fn copy(page: &mut Page, id: NodeId) -> NodeId {
    let mut scratch = Tree::new();
    let between = scratch.import(page.node(id));
    page.tree_mut().import(scratch.get(between))
}

pub(super) fn move_children(page: &mut Page, from: NodeId, to: NodeId, before: Option<NodeId>) {
    for child in page.children(from) {
        page.tree_mut().insert(to, child, before);
    }
}

pub(super) fn is_blank(page: &Page, fragment: NodeId) -> bool {
    let mut children = page.node(fragment).children();
    children
        .all(|node| !node.is_element() && node.as_text().is_none_or(|text| text.trim().is_empty()))
}

pub(super) fn discard(page: &mut Page, id: NodeId) {
    listen::remove(page, id);
    page.remove(id);
    choices::reconcile(page);
}

/// Where a swap style puts its nodes: a parent, and the child that they go before.
pub(super) fn place(page: &Page, style: &str, target: NodeId) -> Option<(NodeId, Option<NodeId>)> {
    let node = page.node(target);
    Some(match style {
        "beforebegin" | "outerHTML" => (node.parent()?.id(), Some(target)),
        "afterend" => (node.parent()?.id(), node.next_sibling().map(NodeRef::id)),
        "beforeend" => (target, None),
        _ => (target, node.first_child().map(NodeRef::id)),
    })
}

/// Moves the children of `fragment` to their [`place`], and removes what they replace.
pub(super) fn insert(page: &mut Page, style: &str, target: NodeId, fragment: NodeId) {
    let Some((parent, before)) = place(page, style, target) else {
        return;
    };
    page.attempt(|page| scripts::check_swapped(page, target, fragment));
    let mut replaced = match style {
        "innerHTML" => page.children(target),
        "outerHTML" => vec![target],
        _ => Vec::new(),
    };
    if style == "innerHTML" && page.htmx.is_v4() {
        replaced.iter().for_each(|&old| listen::remove(page, old));
        replaced.iter().for_each(|&old| page.blur_within(old));
    } else if !replaced.is_empty() {
        // htmx 2 removes the first child last.
        replaced.rotate_left(1);
    }
    move_children(page, fragment, parent, before);
    for old in replaced {
        listen::remove(page, old);
        page.remove(old);
    }
    choices::reconcile(page);
}

/// Takes the elements that `hx-preserve` keeps out of the document, for the length of a swap.
pub(super) fn set_aside(page: &mut Page, fragment: NodeId) -> Vec<NodeId> {
    let old = |new: NodeId| {
        Some(
            page.tree()
                .root()
                .element_by_id(page.node(new).attr("id")?)?
                .id(),
        )
    };
    let kept: Vec<_> = marked(page, fragment, "preserve")
        .into_iter()
        .filter_map(old)
        .collect();
    for &id in &kept {
        page.tree_mut().detach(id);
    }
    kept
}

pub(super) fn put_back(page: &mut Page, kept: Vec<NodeId>) {
    for old in kept {
        let new = page
            .node(old)
            .attr("id")
            .and_then(|id| page.tree().root().element_by_id(id));
        match new.and_then(|new| Some((new.parent()?.id(), new.id()))) {
            Some((parent, new)) => {
                page.tree_mut().insert(parent, old, Some(new));
                discard(page, new);
            }
            None => discard(page, old),
        }
    }
}

/// An `<hx-partial>`.
pub(super) struct Partial {
    pub content: NodeId,
    pub target: String,
    pub swap: Option<String>,
}

/// Takes the partials out of a fragment.
pub(super) fn take_partials(page: &mut Page, fragment: NodeId) -> Vec<Partial> {
    let mut partials = Vec::new();
    for id in page.collect(fragment, |node| node.is("template") && node.has_attr("hx")) {
        let node = page.node(id);
        let written = |name| {
            own(page, id, name)
                .filter(|value| !value.is_empty())
                .map(str::to_owned)
        };
        if node.attr("type") == Some("partial")
            && let Some(target) = written("target").or(node.attr("id").map(id_selector))
            && let Some(content) = node.template_content()
        {
            partials.push(Partial {
                content: content.id(),
                target,
                swap: written("swap"),
            });
        }
        page.tree_mut().detach(id);
    }
    partials
}

/// Removes `hx-swap-oob`, and gives its value.
pub(super) fn take_oob_value(page: &mut Page, id: NodeId) -> Option<String> {
    let value = own(page, id, "swap-oob").map(str::to_owned);
    let prefixed = format!("{}swap-oob", page.htmx.config.prefix);
    page.set_flag(id, "hx-swap-oob", false);
    page.set_flag(id, &prefixed, false);
    value
}

/// The attributes that new elements get only when they settle, so that CSS can animate the change.
#[derive(Default)]
pub(super) struct Unsettled(Vec<(NodeId, [Option<String>; 4])>);

const SETTLED: [&str; 4] = ["class", "style", "width", "height"];

impl Unsettled {
    /// Dresses each element of `fragment` as the one in `scope` that has its tag and id.
    pub(super) fn add(&mut self, page: &mut Page, scope: NodeId, fragment: NodeId) {
        let old: Vec<_> = page
            .node(scope)
            .descendants()
            .filter(|node| node.has_attr("id"))
            .collect();
        // htmx 2 looks for the tag and the id together.
        let key = |node: NodeRef<'_>| {
            (
                node.attr("id").map(str::to_owned),
                (!page.htmx.is_v4()).then(|| node.tag().to_owned()),
            )
        };
        let by_id: std::collections::HashMap<_, _> =
            old.iter().rev().map(|&node| (key(node), node)).collect();
        let read = |node: NodeRef<'_>| SETTLED.map(|name| node.attr(name).map(str::to_owned));
        let pairs = page.node(fragment).descendants().filter_map(|new| {
            let old = by_id.get(&key(new)).filter(|old| old.tag() == new.tag())?;
            Some((new.id(), read(*old), read(new)))
        });
        for (id, old, new) in pairs.collect::<Vec<_>>() {
            dress(page, id, old);
            self.0.push((id, new));
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn settle(self, page: &mut Page) {
        for (id, values) in self.0 {
            dress(page, id, values);
        }
    }
}

fn dress(page: &mut Page, id: NodeId, values: [Option<String>; 4]) {
    page.edit(id, |element| {
        for (name, value) in SETTLED.into_iter().zip(values) {
            match value {
                Some(value) => element.set_attr(name, value),
                None => element.remove_attr(name),
            }
        }
    });
}
