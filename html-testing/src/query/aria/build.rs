//! From elements to the accessibility tree.

use super::role::{generated_text, is_hidden, is_withheld, padding, role, states};
use super::{Item, Node, name::name, tidy};
use crate::css::style::Styles;
use crate::css::values::Display;
use crate::dom::forms;
use crate::dom::parse::MAX_DEPTH;
use crate::dom::tree::{NodeId, NodeRef};
use crate::page::input::Subject;

/// A root without a role, over the subject's element or its page's body.
pub(super) fn tree(subject: &Subject) -> Node {
    let tree = subject.dom.tree();
    let mut builder = Builder {
        styles: subject.dom.styles(),
        is_visited: vec![false; tree.len()],
    };
    let top = match subject.id {
        NodeId::ROOT => tree.body(),
        _ => subject.node(),
    };
    let mut root = Node::default();
    match top.is_element() {
        true => builder.visit(top, &mut root, 0),
        false => builder.add_content(top, &mut root, 0),
    }
    root.finish();
    root
}

struct Builder<'a> {
    styles: &'a Styles,
    /// `aria-owns` can lead to a node a second time.
    is_visited: Vec<bool>,
}

impl Builder<'_> {
    fn visit(&mut self, node: NodeRef<'_>, parent: &mut Node, depth: usize) {
        if std::mem::replace(&mut self.is_visited[node.id().index()], true) {
            return;
        }
        if let Some(text) = node.as_text() {
            if parent.role != "textbox" && !is_withheld(node) {
                parent.add_text(text);
            }
        } else if node.is_element() && !is_hidden(self.styles, node) {
            match self.node_for(node) {
                Some(mut own) => {
                    self.add_content(node, &mut own, depth);
                    own.finish();
                    if own.role != "generic" || !own.children.is_empty() {
                        parent.children.push(Item::Node(own));
                    }
                }
                None => self.add_content(node, parent, depth),
            }
        }
    }

    fn add_content(&mut self, node: NodeRef<'_>, parent: &mut Node, depth: usize) {
        let space = padding(self.styles, node);
        parent.add_text(space);
        parent.add_text(&generated_text(self.styles.before(node)));
        // An owned element that would lie too deep stays where the markup has it.
        let owned = node
            .referenced("aria-owns")
            .into_iter()
            .filter(|_| depth < MAX_DEPTH / 4);
        for child in node.children().chain(owned) {
            self.visit(child, parent, depth + 1);
        }
        parent.add_text(&generated_text(self.styles.after(node)));
        parent.add_text(space);
    }

    fn node_for(&self, element: NodeRef<'_>) -> Option<Node> {
        let is_one_word = || {
            let first = element.first_child();
            self.styles.of(element).display == Display::Inline
                && first.is_some_and(|child| {
                    child.as_text().is_some() && child.next_sibling().is_none()
                })
        };
        let role = match role(element) {
            _ if matches!(element.html_tag(), "frame" | "iframe") => {
                return Some(Node {
                    role: "iframe",
                    ..Node::default()
                });
            }
            "" | "none" => return None,
            "generic" if is_one_word() => return None,
            role => role,
        };
        let mut node = Node {
            role,
            name: name(self.styles, element),
            states: states(element, role),
            ..Node::default()
        };
        if role == "link"
            && let Some(url) = element.attr("href")
        {
            let short = url.split_once(',').filter(|_| url.starts_with("data:"));
            node.properties.push((
                "url",
                short.map_or(url.to_owned(), |(kind, _)| format!("{kind},…")),
            ));
        }
        if role == "textbox"
            && let Some(hint) = element
                .attr("placeholder")
                .filter(|&hint| hint != node.name)
        {
            node.properties.push(("placeholder", hint.to_owned()));
        }
        if matches!(element.html_tag(), "input" | "textarea")
            && !matches!(forms::input_type(element), "checkbox" | "file" | "radio")
        {
            node.add_text(&forms::value(element).unwrap_or_default());
        }
        Some(node)
    }
}

impl Node {
    fn add_text(&mut self, more: &str) {
        match self.children.last_mut() {
            Some(Item::Text(text)) => text.push_str(more),
            _ => self.children.push(Item::Text(more.to_owned())),
        }
    }

    /// Tidies the texts, and drops one that only repeats the name.
    fn finish(&mut self) {
        self.children.retain_mut(|child| match child {
            Item::Text(text) => {
                *text = tidy(text);
                !text.is_empty()
            }
            Item::Node(_) => true,
        });
        if matches!(&self.children[..], [Item::Text(text)] if *text == self.name) {
            self.children.clear();
        }
    }
}
