//! Two words that touch in the output, because the space beside quoted text is dropped.

use crate::facts::references;
use crate::source::Errors;
use crate::tree::{Attribute, Content, Element, Node};

/// What is written next to a gap.
enum Neighbour {
    Text(String),
    Hole,
}

/// Takes nodes that still have their gaps, but whose children do not.
pub(super) fn warn(nodes: &[Node], errors: &mut Errors) {
    for (index, window) in nodes.windows(3).enumerate() {
        let [before, Node::Gap { has_line_break }, after] = window else {
            continue;
        };
        let quoted = [before, after].into_iter().find_map(|node| match node {
            Node::Text(text) if text.is_quoted => Some(text),
            _ => None,
        });
        // On a line of its own, it is probably a badge or a column that CSS sets apart.
        let is_styled =
            |node: &Node| matches!(node, Node::Element(element) if is_styled_span(element));
        let Some(quoted) =
            quoted.filter(|_| !(*has_line_break && (is_styled(before) || is_styled(after))))
        else {
            continue;
        };
        if is_empty_string(&nodes[index.saturating_sub(1)..=index])
            || is_empty_string(&nodes[index + 2..])
        {
            continue;
        }
        if let Some(left) = neighbour(&nodes[..=index], true)
            && let Some(right) = neighbour(&nodes[index + 2..], false)
            && are_words(&left, &right)
        {
            errors.warn(
                &quoted.location,
                "the space beside quoted text is dropped, so two words touch here",
                "put the space inside the quotes; or, if they are meant to touch, type no space or put `\"\"` between them",
            );
        }
    }
}

/// Whether `nodes` start with `""`, which is there to drop a space. Any string is parsed with empty
/// text at both of its ends.
fn is_empty_string(nodes: &[Node]) -> bool {
    matches!(nodes, [Node::Text(first), Node::Text(second), ..] if first.markup.is_empty() && second.markup.is_empty())
}

fn is_styled_span(element: &Element) -> bool {
    let is_class = |attribute: &Attribute| matches!(attribute, Attribute::Named(name, _) if name.lower == "class");
    element.html_name() == "span" && element.attributes.iter().any(is_class)
}

/// The last or first thing that `nodes` write, if it is part of a line of text.
fn neighbour(nodes: &[Node], is_last: bool) -> Option<Neighbour> {
    let mut writing = nodes.iter().filter(|node| match node {
        Node::Text(text) => !text.markup.is_empty(),
        _ => !matches!(node, Node::Gap { .. } | Node::Let(_)),
    });
    match if is_last {
        writing.next_back()
    } else {
        writing.next()
    }? {
        Node::Text(text) => Some(Neighbour::Text(references::decode(&text.markup))),
        // A call or a literal may well give an icon or a space.
        Node::Hole(hole) => {
            let code = hole.expression.to_string();
            (!code.contains(['"', '\'']) && !code.contains("icon")).then_some(Neighbour::Hole)
        }
        Node::Element(
            element @ Element {
                content: Content::Nodes(children),
                ..
            },
        ) => neighbour(children, is_last).filter(|_| is_in_line(element.html_name())),
        Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => blocks
            .iter()
            .find_map(|block| neighbour(&block.body, is_last)),
        _ => None,
    }
}

#[rustfmt::skip]
fn is_in_line(name: &str) -> bool {
    matches!(
        name,
        "a" | "abbr" | "b" | "bdi" | "cite" | "code" | "data" | "del" | "dfn" | "em" | "i" | "ins" | "kbd"
        | "mark" | "output" | "q" | "s" | "samp" | "small" | "span" | "strong" | "time" | "u" | "var"
    )
}

/// A letter of a script that puts spaces between its words.
fn is_letter(character: char) -> bool {
    character.is_alphabetic()
        && matches!(character, ..'\u{e00}' | '\u{1e00}'..'\u{2000}' | '\u{ac00}'..'\u{d7b0}')
}

fn are_words(left: &Neighbour, right: &Neighbour) -> bool {
    let last_word = |text: &str| {
        let word = text.trim_end_matches(['?', '!', '.', ',', ':', ';', ')']);
        word.chars().rev().take_while(|&c| is_letter(c)).count()
    };
    match (left, right) {
        (Neighbour::Text(left), Neighbour::Text(right)) => {
            last_word(left) > 0 && right.starts_with(|c: char| is_letter(c) || c.is_ascii_digit())
        }
        // Beside a value, a letter or two are a prefix or a unit: `"v" {version}`, `{width} "px"`.
        (Neighbour::Text(left), Neighbour::Hole) => last_word(left) > 1,
        (Neighbour::Hole, Neighbour::Text(right)) => {
            let word = right
                .split(|c: char| !is_letter(c))
                .next()
                .unwrap_or_default();
            word.starts_with(char::is_lowercase)
                && word.chars().count() > 2
                && !matches!(word, "rem" | "deg" | "min")
        }
        (Neighbour::Hole, Neighbour::Hole) => false,
    }
}
