//! What the script of a streamed page does: it puts each late part in the place of its fallback.

use super::csp::Use;
use super::page::Page;
use crate::dom::parse::{self, Mode};
use crate::dom::tree::{NodeData, NodeId, NodeRef, Tree};
use crate::driver::Result;

pub(super) fn fill(page: &mut Page) -> Result {
    for script in page.collect(NodeId::ROOT, |node| {
        node.is("script") && node.has_attr("data-html-stream")
    }) {
        let node = page.node(script);
        let subject = Use::Inline(script, &node.text_content(), node.attr("nonce"));
        page.document.csp.check(
            "script-src-elem",
            subject,
            "the script of `suspend`, which `HtmlStream::nonce` can allow,",
        )?;
        let key = node.attr("data-html-stream").unwrap_or("").to_owned();
        let prefix = format!("html-fill:{key}:");
        let part_of = |node| comment(node)?.strip_prefix(&prefix)?.split_once(':');
        let parts = page.tree().root().descendants().filter_map(|node| {
            let (number, markup) = part_of(node)?;
            Some((node.id(), format!("{key}:{number}"), unescape(markup)))
        });
        let parts: Vec<_> = parts.collect();
        remove(page.tree_mut(), script);
        for (carrier, name, markup) in parts {
            remove(page.tree_mut(), carrier);
            replace(page.tree_mut(), &name, &markup)?;
        }
    }
    Ok(())
}

fn replace(tree: &mut Tree, name: &str, markup: &str) -> Result {
    let [start, end] =
        ["start", "end"].map(|side| find(tree.root(), &format!("html-{side}:{name}")));
    let Some(((start, end), parent)) = start.zip(end).zip(end.and_then(NodeRef::parent)) else {
        return Ok(());
    };
    let holds_start = |node: &NodeRef<'_>| start.self_and_ancestors().any(|one| one == *node);
    let fallback: Vec<_> = end
        .previous_siblings()
        .take_while(|node| !holds_start(node))
        .map(NodeRef::id)
        .collect();
    let context = parent
        .element()
        .map_or(Mode::inside("template"), |element| {
            Mode::Fragment(element.name.clone())
        });
    let (start, end, parent) = (start.id(), end.id(), parent.id());
    fallback.into_iter().for_each(|id| tree.detach(id));
    let part = tree.import(parse::parse(markup, &context)?.root());
    while let Some(child) = tree.get(part).first_child().map(NodeRef::id) {
        tree.insert(parent, child, Some(end));
    }
    remove(tree, start);
    remove(tree, end);
    Ok(())
}

/// The comment with this text, which may be in a `<template>`.
fn find<'a>(top: NodeRef<'a>, text: &str) -> Option<NodeRef<'a>> {
    top.descendants()
        .find_map(|node| match node.template_content() {
            Some(content) => find(content, text),
            None => (comment(node) == Some(text)).then_some(node),
        })
}

fn comment(node: NodeRef<'_>) -> Option<&str> {
    match node.data() {
        NodeData::Comment(text) => Some(text),
        _ => None,
    }
}

/// Removes a node, and joins the texts that it stood between.
fn remove(tree: &mut Tree, id: NodeId) {
    let node = tree.get(id);
    let after = node.next_sibling().zip(node.parent());
    if let Some((text, next, parent)) =
        after.and_then(|(next, parent)| Some((next.as_text()?.to_owned(), next.id(), parent.id())))
    {
        tree.detach(next);
        tree.insert_text(parent, &text, Some(id));
    }
    tree.detach(id);
}

fn unescape(markup: &str) -> String {
    let mut characters = markup.chars();
    let next = || match characters.next()? {
        '\\' => characters
            .next()
            .map(|escaped| if escaped == '0' { '\0' } else { escaped }),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}
