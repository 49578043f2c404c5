//! Where a page gets the script that refreshes it under `cargo html dev`.

use html_syntax::source::{Errors, Location, Source};
use html_syntax::tree::{Attribute, Content, Hole, Node, Part};
use proc_macro2::{Span, TokenTree};
use quote::quote;

use crate::expand::slots;

/// The feature alone changes nothing, so that `--all-features` tests the code that is shipped.
pub const IS_ON: bool = cfg!(feature = "dev") && option_env!("HTML_DEV").is_some();

/// Parses a template. A page gets the script that refreshes it.
pub fn parse(mut source: Source, runtime: &TokenTree, errors: &mut Errors) -> Vec<Node> {
    if !slots::has_places() && !source.is_tokens() {
        // Without its origin, no line is quoted in the code, or names a part of it.
        source = Source::from_quoted(source.text.to_string(), Span::call_site());
    }
    let mut nodes = html_syntax::template(source, errors);
    if IS_ON {
        add(&mut nodes, runtime);
    }
    nodes
}

fn add(nodes: &mut Vec<Node>, runtime: &TokenTree) {
    // A template with no holes may be a constant.
    if slots::are_collected() || !nodes.iter().all(is_literal) {
        let script = || {
            Node::Hole(Hole {
                expression: quote!(#runtime::__private::dev::script()),
                location: Location::of(Span::call_site()),
            })
        };
        let is_doctype = |node: &Node| matches!(node, Node::Verbatim(markup) if markup.to_ascii_lowercase().starts_with("<!doctype html"));
        if !["head", "body", "html"]
            .iter()
            .any(|name| append(nodes, name, &script))
            && nodes.iter().any(is_doctype)
        {
            nodes.push(script());
        }
    }
}

/// Adds a last child to each element called `name`, and says whether there was one.
fn append(nodes: &mut [Node], name: &str, child: &dyn Fn() -> Node) -> bool {
    let mut is_found = false;
    for node in nodes {
        match node {
            Node::Element(element) => {
                let is_wanted = element.html_name() == name;
                if let Content::Nodes(children) = &mut element.content {
                    children.extend(is_wanted.then(child));
                    is_found |= is_wanted || append(children, name, child);
                }
            }
            Node::Component(component) => is_found |= append(&mut component.children, name, child),
            Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
                blocks
                    .iter_mut()
                    .for_each(|block| is_found |= append(&mut block.body, name, child));
            }
            _ => {}
        }
    }
    is_found
}

fn is_literal(node: &Node) -> bool {
    let Node::Element(element) = node else {
        return matches!(node, Node::Text(_) | Node::Verbatim(_));
    };
    let has_no_hole = |attribute: &Attribute| matches!(attribute, Attribute::Named(_, value) if value.literal().is_some() || matches!(value, html_syntax::tree::Value::List(_)));
    element.attributes.iter().all(has_no_hole)
        && match &element.content {
            Content::None => true,
            Content::Nodes(children) => children.iter().all(is_literal),
            Content::RawText(parts) => parts.iter().all(|part| matches!(part, Part::Literal(_))),
        }
}
