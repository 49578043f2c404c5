//! Finds the mistakes in a tree that parsed.

mod ignored;
mod jumps;
mod names;
mod nesting;

pub(crate) use names::{Owner, attributes};

use crate::facts::elements;
use crate::source::Errors;
use crate::tree::{Attribute, Content, Element, Hole, Namespace, Node, Part};

pub fn template(nodes: &[Node], errors: &mut Errors) {
    visit(nodes, &mut Vec::new(), errors);
    jumps::template(nodes, errors);
}

/// `around` holds the open elements, as far as the template shows them.
fn visit<'a>(nodes: &'a [Node], around: &mut Vec<&'a Element>, errors: &mut Errors) {
    let mut misplaced_text = false;
    for node in nodes {
        match node {
            Node::Text(text) if !misplaced_text => {
                misplaced_text = nesting::text(text, around, errors)
            }
            Node::Hole(hole) => {
                if let Some(parent) = around
                    .iter()
                    .find(|parent| elements::is_raw_text(parent.html_name()))
                {
                    refuse_hole(hole, parent, errors);
                }
            }
            Node::Element(element) => {
                // An element that is misspelt or misplaced says nothing of what may be inside it.
                // Nor does one that is chosen at run time.
                let is_sound = if element.chosen.is_some() {
                    nesting::tag_in_text(&element.name, around, errors);
                    false
                } else {
                    names::element(element, errors) && nesting::element(element, around, errors)
                };
                let is_custom =
                    element.name.lower.contains(['-', ':']) || element.namespace != Namespace::Html;
                let owner = if is_custom {
                    Owner::Custom
                } else {
                    Owner::Standard
                };
                attributes(&element.attributes, owner, errors);
                for attribute in &element.attributes {
                    if let Attribute::Named(name, _) = attribute {
                        ignored::misplaced(element.html_name(), name, errors);
                    }
                }
                match &element.content {
                    Content::Nodes(children) if is_sound => {
                        around.push(element);
                        visit(children, around, errors);
                        around.pop();
                    }
                    Content::Nodes(children) => visit(children, &mut Vec::new(), errors),
                    Content::RawText(parts)
                        if !matches!(element.html_name(), "script" | "style") =>
                    {
                        for part in parts {
                            if let Part::Hole(hole, _) = part {
                                refuse_hole(hole, element, errors);
                            }
                        }
                    }
                    _ => {}
                }
            }
            Node::Component(component) => {
                nesting::tag_in_text(&component.name, around, errors);
                attributes(&component.attributes, Owner::Component, errors);
                names::children(component, errors);
                visit(&component.children, &mut Vec::new(), errors);
            }
            Node::Conditional(nodes) => visit(nodes, &mut Vec::new(), errors),
            Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
                for block in blocks {
                    visit(&block.body, around, errors);
                }
            }
            _ => {}
        }
    }
}

fn refuse_hole(hole: &Hole, parent: &Element, errors: &mut Errors) {
    let name = &parent.name.lower;
    let (cause, fix) = match parent.html_name() {
        "" => (
            format!(
                "a hole cannot stand in a `<{name}>` inside SVG, which is parsed as markup and then as code"
            ),
            "pass the value in an attribute, or move the element out of the SVG",
        ),
        "iframe" => (
            "a hole cannot stand in an `<iframe>`, whose content is never shown".into(),
            "use `srcdoc={…}` or `src={…}`",
        ),
        _ => (
            format!("a hole cannot stand in `<{name}>`, where nothing can be escaped"),
            "use `<pre>` or another element",
        ),
    };
    errors.add(&hole.location, cause, fix);
}
