//! `break` and `continue`, which must not leave an element half written.
//!
//! This finds the plain cases, to word the error. `expand` also puts each element of a loop in a
//! labelled block, so the compiler refuses a jump that a macro hides.

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::source::{Errors, Location};
use crate::tree::{Attribute, Content, Node, Part, Value};

pub(super) fn template(nodes: &[Node], errors: &mut Errors) {
    visit(nodes, false, None, errors);
}

/// `open` is the outermost element that was opened since the loop began.
fn visit(nodes: &[Node], in_loop: bool, open: Option<&str>, errors: &mut Errors) {
    for node in nodes {
        match node {
            Node::Hole(hole) => refuse(&hole.expression, open, errors),
            Node::Let(binding) => refuse(&binding.expression, open, errors),
            Node::Element(element) => {
                let open = open.or(in_loop.then_some(&element.name.written));
                for attribute in &element.attributes {
                    match attribute {
                        Attribute::Spread(hole) | Attribute::Named(_, Value::Whole(hole)) => {
                            refuse(&hole.expression, open, errors)
                        }
                        Attribute::Named(_, Value::Parts(parts)) => {
                            refuse_parts(parts, open, errors)
                        }
                        Attribute::Named(..) => {}
                    }
                }
                match &element.content {
                    Content::Nodes(children) => visit(children, in_loop, open, errors),
                    Content::RawText(parts) => refuse_parts(parts, open, errors),
                    Content::None => {}
                }
            }
            Node::Conditional(nodes) => {
                visit(nodes, in_loop, open.or(in_loop.then_some("!-- --")), errors)
            }
            // Children have a buffer of their own, which a jump abandons whole.
            Node::Component(component) => visit(&component.children, false, open, errors),
            Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
                for block in blocks {
                    visit(
                        &block.body,
                        in_loop || block.is_loop,
                        open.filter(|_| !block.is_loop),
                        errors,
                    );
                }
            }
            _ => {}
        }
    }
}

fn refuse_parts(parts: &[Part], open: Option<&str>, errors: &mut Errors) {
    for part in parts {
        if let Part::Hole(hole, _) = part {
            refuse(&hole.expression, open, errors);
        }
    }
}

fn refuse(code: &TokenStream, open: Option<&str>, errors: &mut Errors) {
    if let Some(open) = open
        && let Some(Some(span)) = first_jump(code)
    {
        let fix =
            format!("decide before `<{open}>`, as in `@let Some(x) = x else {{ continue }};`");
        errors.add(
            &Location::of(span),
            format!("leaving the loop here would leave `<{open}>` half written"),
            fix,
        );
    }
}

/// The first `break` or `continue`; or `Some(None)` if a loop or a label comes first, which any
/// jump may belong to.
fn first_jump(code: &TokenStream) -> Option<Option<Span>> {
    let mut tokens = code.clone().into_iter().peekable();
    while let Some(token) = tokens.next() {
        let found = match token {
            TokenTree::Group(group) => first_jump(&group.stream()),
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "for" | "while" | "loop" => Some(None),
                "break" | "continue" => {
                    let has_label = matches!(tokens.peek(), Some(TokenTree::Punct(next)) if next.as_char() == '\'');
                    Some((!has_label).then(|| word.span()))
                }
                _ => None,
            },
            _ => None,
        };
        if found.is_some() {
            return found;
        }
    }
    None
}
