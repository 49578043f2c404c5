//! Decides which gaps between tokens are spaces in the output.

use proc_macro2::Span;

use crate::facts::{elements, references};
use crate::source::{Errors, Location};
use crate::tree::{Block, Content, Namespace, Node, Text};

/// What the nodes around a gap mean for it.
#[derive(Clone, Copy)]
pub struct Within {
    /// The template's or a block's own edges, where all white space is dropped.
    trims_edges: bool,
    is_preformatted: bool,
    is_head: bool,
}

impl Within {
    pub const TEMPLATE: Self = Self {
        trims_edges: true,
        is_preformatted: false,
        is_head: false,
    };

    /// The same for the children of `node`.
    pub fn inside(self, node: &Node) -> Self {
        match node {
            Node::Element(element) => Self {
                trims_edges: false,
                is_preformatted: self.is_preformatted
                    || elements::is_preformatted(element.html_name()),
                is_head: element.html_name() == "head",
            },
            _ => Self {
                trims_edges: matches!(node, Node::Blocks(_) | Node::Match { .. }),
                ..self
            },
        }
    }

    /// Whether a gap between these two is a space in the output.
    pub fn shows(self, has_line_break: bool, before: Option<&Node>, after: Option<&Node>) -> bool {
        shows(has_line_break, before, after, self)
    }
}

pub(super) fn resolve(nodes: &mut Vec<Node>, errors: &mut Errors) {
    resolve_within(nodes, Within::TEMPLATE, errors);
}

fn resolve_within(nodes: &mut Vec<Node>, within: Within, errors: &mut Errors) {
    if let Some(word) = super::habits::if_without_at(nodes) {
        errors.first(
            &word.location,
            "this `if` would be plain text",
            "write `@if` and `@else`, or put the text in quotes",
        );
    }
    for node in nodes.iter_mut() {
        descend(node, within, errors);
    }
    if !within.is_preformatted {
        super::touching::warn(nodes, errors);
    }
    let mut resolved: Vec<Node> = Vec::with_capacity(nodes.len());
    // `@let` writes nothing, so the gaps around it are one gap.
    let mut previous: Option<usize> = None;
    let mut gap: Option<bool> = None;
    for node in nodes.drain(..) {
        match &node {
            Node::Gap { has_line_break } => gap = Some(gap.unwrap_or(false) || *has_line_break),
            Node::Let(_) => resolved.push(node),
            _ => {
                let before = previous.map(|index| &resolved[index]);
                check_quotes(before, &node, within, errors);
                if gap
                    .take()
                    .is_some_and(|line_break| shows(line_break, before, Some(&node), within))
                {
                    resolved.push(space());
                }
                previous = Some(resolved.len());
                resolved.push(node);
            }
        }
    }
    if gap.is_some_and(|line_break| {
        shows(
            line_break,
            previous.map(|index| &resolved[index]),
            None,
            within,
        )
    }) {
        resolved.push(space());
    }
    *nodes = resolved;
}

fn descend(node: &mut Node, within: Within, errors: &mut Errors) {
    let inside = within.inside(node);
    match node {
        Node::Element(element) => {
            if let Content::Nodes(children) = &mut element.content {
                resolve_within(children, inside, errors);
            }
        }
        Node::Conditional(nodes) => resolve_within(nodes, inside, errors),
        Node::Component(component) => resolve_within(&mut component.children, inside, errors),
        Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
            for block in blocks {
                resolve_within(&mut block.body, inside, errors);
            }
        }
        _ => {}
    }
}

fn space() -> Node {
    Node::Text(Text {
        markup: " ".into(),
        is_quoted: false,
        location: Location::of(Span::call_site()),
    })
}

fn shows(
    has_line_break: bool,
    before: Option<&Node>,
    after: Option<&Node>,
    within: Within,
) -> bool {
    let is_quoted = |node: Option<&Node>| matches!(node, Some(Node::Text(text)) if text.is_quoted);
    if is_quoted(before) || is_quoted(after) {
        return false;
    }
    let (Some(before), Some(after)) = (before, after) else {
        return !has_line_break && !within.trims_edges;
    };
    let (before, after) = (edge(before, End::Last), edge(after, End::First));
    let is_hidden = before == Edge::Block
        || after == Edge::Block
        || (before, after) == (Edge::Unseen, Edge::Unseen);
    !(has_line_break && (is_hidden || within.is_preformatted || within.is_head))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Edge {
    Inline,
    /// Not rendered, so a space beside it may still part two words.
    Unseen,
    Block,
}

#[derive(Clone, Copy)]
enum End {
    First,
    Last,
}

/// What a gap touches at that end of `node`.
fn edge(node: &Node, end: End) -> Edge {
    match node {
        Node::Verbatim(markup) if markup.starts_with("<!--") => Edge::Unseen,
        Node::Conditional(_) => Edge::Unseen,
        Node::Verbatim(markup) if markup.starts_with("</") => {
            if elements::is_block(markup.trim_matches(['<', '/', '>'])) {
                Edge::Block
            } else {
                Edge::Inline
            }
        }
        Node::Verbatim(markup) if !markup.starts_with("<![") => Edge::Block,
        Node::Element(element) => match (element.namespace, element.name.lower.as_str()) {
            (Namespace::Html, name) if elements::is_block(name) => Edge::Block,
            (Namespace::Html, name)
                if elements::is_metadata(name) || matches!(name, "source" | "track") =>
            {
                Edge::Unseen
            }
            (Namespace::Xml, name)
                if elements::is_html(name)
                    && !elements::is_block(name)
                    && !elements::is_void(name)
                    && name != "content" =>
            {
                Edge::Inline
            }
            (Namespace::Html, _) | (_, "svg" | "math" | "a" | "tspan" | "textpath") => Edge::Inline,
            _ => Edge::Block,
        },
        Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
            let ends = blocks.iter().filter_map(|Block { body, .. }| {
                let mut rendered = body.iter().filter(|node| !matches!(node, Node::Let(_)));
                match end {
                    End::First => rendered.next(),
                    End::Last => rendered.next_back(),
                }
            });
            // A block may not run at all, and then the gap may be all that parts two words.
            ends.map(|node| edge(node, end))
                .min()
                .unwrap_or(Edge::Inline)
                .min(Edge::Unseen)
        }
        _ => Edge::Inline,
    }
}

fn check_quotes(before: Option<&Node>, node: &Node, within: Within, errors: &mut Errors) {
    let Node::Text(text) = node else { return };
    let is_word = |text: &Text| {
        let is_reference =
            references::at_start(&text.markup).is_some_and(|(_, len)| len == text.markup.len());
        !text.is_quoted && !is_reference
    };
    if within.is_preformatted && is_word(text) {
        let cause = "text in `<pre>` and `<textarea>` must be quoted, since its spacing matters";
        errors.first(
            &text.location,
            cause,
            "put it in quotes, with `\\n` for a line break",
        );
    }
    if let Some(Node::Text(before)) = before
        && (before.is_quoted && is_word(text) || is_word(before) && text.is_quoted)
    {
        let quoted = if text.is_quoted { text } else { before };
        let fix = "put all of the text in one string, with `\\\"` for quotes that should show";
        errors.first(
            &quoted.location,
            "a quoted string stands beside a bare word: are its quotes part of the text?",
            fix,
        );
    }
}
