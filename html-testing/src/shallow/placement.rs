//! Keeps the HTML parser from moving a placeholder or dropping its content.
//!
//! A custom element cannot stand among table rows, or hold them. A `template` can stand anywhere and
//! hold anything. So the markup is parsed once with every placeholder as a `template`, to see what
//! is around each, and those that need to are written that way.

use std::collections::BTreeSet;

use html_runtime::{Html, raw};

use crate::dom::tree::NodeRef;
use crate::page::Dom;

/// Numbers the placeholders in the trial.
const INDEX: &str = "html-testing-placeholder";

/// `tags` holds the names of the placeholders in `html`.
pub(super) fn keep_in_place(html: Html, tags: &BTreeSet<String>) -> Html {
    if tags.is_empty() {
        return html;
    }
    let trial = as_templates(html.as_str(), tags, |index, _| {
        Some(format!("{INDEX}=\"{index}\""))
    });
    // Whichever helper is given markup that is past a limit reports that.
    let Ok(dom) = Dom::try_parse(trial) else {
        return html;
    };
    let mut misplaced = BTreeSet::<usize>::new();
    let mut parents = vec![dom.tree().root()];
    while let Some(parent) = parents.pop() {
        let is_strict = refuses_custom_elements(parent) || holds_table_parts(parent);
        for child in parent.markup_children() {
            if let Some(index) = child.attr(INDEX)
                && (is_strict || holds_table_parts(child) || holds_what_ends_an_ancestor(child))
            {
                misplaced.extend(index.parse::<usize>());
            }
            parents.push(child);
        }
    }
    raw(as_templates(html.as_str(), tags, |index, tag| {
        misplaced
            .contains(&index)
            .then(|| format!("data-stub=\"{tag}\""))
    }))
}

fn refuses_custom_elements(node: NodeRef<'_>) -> bool {
    matches!(
        node.html_tag(),
        "colgroup" | "head" | "optgroup" | "select" | "table" | "tbody" | "tfoot" | "thead" | "tr"
    )
}

fn holds_table_parts(node: NodeRef<'_>) -> bool {
    node.markup_children().any(|child| {
        matches!(
            child.html_tag(),
            "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr"
        )
    })
}

/// As in `<li><List><li>`, where only the list that the component renders keeps the items apart.
fn holds_what_ends_an_ancestor(node: NodeRef<'_>) -> bool {
    let is_item = |node: NodeRef<'_>| matches!(node.html_tag(), "dd" | "dt" | "li");
    node.markup_children().any(is_item) && node.ancestors().any(is_item)
}

/// Writes a placeholder as a `template` where `attribute`, given its number and name, returns one.
fn as_templates(
    markup: &str,
    tags: &BTreeSet<String>,
    attribute: impl Fn(usize, &str) -> Option<String>,
) -> String {
    let mut pieces = markup.split('<');
    let mut out = String::from(pieces.next().unwrap_or_default());
    let mut open = Vec::new();
    for (index, piece) in pieces.enumerate() {
        let (name, rest) = piece.split_at(piece.find([' ', '>']).unwrap_or(piece.len()));
        let mut replacement = None;
        if tags.contains(name) {
            replacement = attribute(index, name).map(|attribute| format!("template {attribute}"));
            open.push((name, replacement.is_some()));
        } else if let Some(name) = name.strip_prefix('/')
            && let Some((_, true)) = open.pop_if(|(innermost, _)| *innermost == name)
        {
            replacement = Some("/template".into());
        }
        out.extend(["<", replacement.as_deref().unwrap_or(name), rest]);
    }
    out
}
