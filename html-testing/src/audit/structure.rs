//! The rules on lists, tables, ids, the title and languages (WCAG 1.3.1, 2.4.2 and 3.1).

use std::collections::HashMap;

use language_tags::LanguageTag;

use super::view::{Part, is_among, is_filled, is_words, stated_role};
use crate::dom::tree::{NodeData, NodeRef};

/// Whether the element is one of `tags`, and its `role` does not make it something else.
fn is_plain(part: &Part<'_>, tags: &str) -> bool {
    is_among(part.node.html_tag(), tags) && part.node.attr("role").is_none_or(str::is_empty)
}

/// The fix for the first of `children` that has neither one of `tags` nor one of `roles`.
fn stray<'a>(
    part: &Part<'_>,
    mut children: impl Iterator<Item = NodeRef<'a>>,
    tags: &str,
    roles: &str,
) -> Option<String> {
    let stray = children.find(|&child| match stated_role(child) {
        _ if !child.is_element() => is_words(child),
        _ if !part.view.is_exposed(child) => false,
        Some(role) => !is_among(role, roles),
        None => {
            !is_among(child.tag(), tags)
                && !part
                    .view
                    .role(child)
                    .is_some_and(|role| is_among(role, roles))
        }
    })?;
    let what = match stray.is_element() {
        true => stray.describe().brief().to_string(),
        false => format!("the text \"{}\"", stray.describe()),
    };
    Some(format!(
        "{what} is no item of the list; put it in a plain `<{}>`, or move it out",
        tags.replace(' ', ">` or `<")
    ))
}

pub(super) fn list(part: &Part<'_>) -> Option<String> {
    is_plain(part, "ol ul").then(|| stray(part, part.node.children(), "li", "listitem"))?
}

pub(super) fn list_item(part: &Part<'_>) -> Option<String> {
    let parent = part
        .node
        .parent_element()
        .filter(|_| is_plain(part, "li"))?;
    (!matches!(part.view.role(parent), Some("list" | "none"))).then(|| match stated_role(parent) {
        Some(role) => format!("its parent has the role `{role}`, and is no list; give the item a role that fits, or `none`"),
        None => "the item is in no list; put it directly in a `<ul>` or an `<ol>`".to_owned(),
    })
}

pub(super) fn definition_list(part: &Part<'_>) -> Option<String> {
    let list = Some(part.node).filter(|_| is_plain(part, "dl"))?;
    let children =
        list.children().flat_map(
            |child| match child.is("div") && stated_role(child).is_none() {
                true => child.children().collect(),
                false => vec![child],
            },
        );
    stray(part, children, "dt dd", "definition listitem term").or_else(|| {
        let tags = || list.children().map(NodeRef::html_tag);
        let has_pair = tags().skip_while(|&tag| tag != "dt").any(|tag| tag == "dd");
        (!has_pair && tags().any(|tag| matches!(tag, "dd" | "dt")))
            .then(|| "the list has no pair; write a `<dt>` and then its `<dd>`".to_owned())
    })
}

pub(super) fn definition_item(part: &Part<'_>) -> Option<String> {
    let mut parent = part
        .node
        .parent_element()
        .filter(|_| is_plain(part, "dd dt"))?;
    if parent.is("div") && matches!(stated_role(parent), None | Some("none")) {
        parent = parent.parent_element()?;
    }
    (!(parent.is("dl") && matches!(stated_role(parent), None | Some("list" | "none"))))
        .then(|| "the item is in no description list; put it in a `<dl>`, or in a `<div>` directly in one".to_owned())
}

pub(super) fn scope(part: &Part<'_>) -> Option<String> {
    let scope = part.node.attr("scope")?.to_ascii_lowercase();
    let is_modern = || {
        let first = part
            .view
            .tree
            .root()
            .children()
            .find_map(|node| match node.data() {
                NodeData::Doctype(doctype) => Some(doctype),
                _ => None,
            });
        part.is_in_fragment()
            || first
                .is_some_and(|doctype| doctype.public_id.is_empty() && doctype.system_id.is_empty())
    };
    match part.node.html_tag() {
        "td" if is_modern() => Some("only a header has a `scope`; write `<th>`".to_owned()),
        "td" | "th" if !is_among(&scope, "col colgroup row rowgroup") => Some(format!(
            "`scope` cannot be \"{scope}\"; write `col`, `row`, `colgroup` or `rowgroup`"
        )),
        _ => None,
    }
}

pub(super) fn headers(part: &Part<'_>) -> Option<String> {
    let table = Some(part.node).filter(|node| node.is("table"))?;
    part.role
        .filter(|role| is_among(role, "grid table treegrid"))?;
    let cells = || {
        let rows = table
            .children()
            .flat_map(|section| [section].into_iter().chain(section.children()));
        rows.filter(|row| row.is("tr"))
            .flat_map(NodeRef::child_elements)
    };
    let by_id: HashMap<_, _> = cells()
        .filter_map(|cell| Some((cell.attr("id")?, cell)))
        .collect();
    cells()
        .filter(|&cell| cell.has_attr("headers") && part.view.is_exposed(cell))
        .find_map(|cell| {
            cell.attr("headers")?
                .split_ascii_whitespace()
                .find_map(|id| {
                    let fault = match by_id.get(id) {
                        None => "no cell of this table",
                        Some(&header) if header == cell => "the cell itself",
                        Some(&header)
                            if matches!(
                                part.view.role(header),
                                Some("columnheader" | "rowheader")
                            ) =>
                        {
                            return None;
                        }
                        Some(_) => "not a header",
                    };
                    Some(format!(
                        "`{id}` in the `headers` of {} is {fault}; name the id of a `<th>`",
                        cell.describe().brief()
                    ))
                })
        })
}

pub(super) fn duplicate_id(part: &Part<'_>) -> Option<String> {
    let id = part.node.attr("id")?;
    let links = part.view.links();
    let count = *links.id_counts.get(id).filter(|&&count| count > 1)?;
    (links.referenced.contains(id) && part.node.resolve_id(id) == Some(part.node)).then(|| {
        format!("{count} elements have the id `{id}`, and every label and ARIA attribute gets the first; give each its own")
    })
}

pub(super) fn title(part: &Part<'_>) -> Option<String> {
    let html = Some(part.node).filter(|node| node.is("html"))?;
    let title = html.descendants().find(|node| node.is("title"));
    (!title.is_some_and(|title| title.children().any(is_words)))
        .then(|| "the page has no title; put a `<title>` with text in the `<head>`".to_owned())
}

pub(super) fn has_language(part: &Part<'_>) -> Option<String> {
    (part.node.is("html") && !is_filled(part.node, "lang")).then(|| {
        "the page does not say its language; write it as in `<html lang=\"en\">`".to_owned()
    })
}

/// The first subtag of `lang` or `xml:lang`.
fn language(node: NodeRef<'_>, attribute: &str) -> Option<String> {
    let tag = node.attr(attribute).filter(|tag| !tag.is_empty())?;
    Some(tag.trim().split('-').next()?.to_ascii_lowercase())
}

/// By IANA's registry of subtags.
fn is_language(subtag: &str) -> bool {
    LanguageTag::parse(subtag).is_ok_and(|tag| tag.validate().is_ok())
}

fn unknown_language(node: NodeRef<'_>) -> Option<String> {
    let name = ["lang", "xml:lang"]
        .into_iter()
        .find(|name| language(node, name).is_some_and(|subtag| !is_language(&subtag)))?;
    Some(format!(
        "`{name}=\"{}\"` names no language; write a tag such as `en` or `pt-BR`",
        node.attr(name)?
    ))
}

pub(super) fn page_language(part: &Part<'_>) -> Option<String> {
    part.node.is("html").then(|| unknown_language(part.node))?
}

pub(super) fn part_language(part: &Part<'_>) -> Option<String> {
    let node = Some(part.node).filter(|node| !node.is("html"))?;
    let fix = unknown_language(node)?;
    let is_governed = |inner: NodeRef<'_>| {
        let says_something = is_words(inner)
            || ["alt", "aria-label"]
                .iter()
                .any(|name| is_filled(inner, name));
        says_something
            && part.view.styles.is_visible(inner)
            && !inner
                .self_and_ancestors()
                .take_while(|&outer| outer != node)
                .any(|outer| is_filled(outer, "lang"))
    };
    [node]
        .into_iter()
        .chain(node.descendants())
        .any(is_governed)
        .then_some(fix)
}

pub(super) fn two_languages(part: &Part<'_>) -> Option<String> {
    let html = Some(part.node).filter(|node| node.is("html"))?;
    let (plain, xml) = (language(html, "lang")?, language(html, "xml:lang")?);
    (plain != xml && is_language(&plain) && is_language(&xml))
        .then(|| "`lang` and `xml:lang` name two languages; make them the same".to_owned())
}
