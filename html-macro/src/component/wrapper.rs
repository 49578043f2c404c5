//! Finds the components that only wrap their children, such as `<td {rest}>{children}</td>`.
//!
//! A tag runs such a component before its children, which then need no buffer of their own. That
//! must not show, so the body may only read plain props, and after `{children}` has only markup.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Block, Type};

use super::props::{Prop, Role, mentions, name_and_argument, ungrouped};
use html_syntax::facts::elements;
use html_syntax::tree::{Attribute, Content, Node, Part, Value};

/// `template` is the body's last statement.
pub fn is_one(body: &Block, template: &[Node], props: &[Prop]) -> bool {
    let is_children = |prop: &Prop| {
        prop.name == "children"
            && matches!(prop.role, Role::Default(None))
            && name_and_argument(&prop.ty).is_some_and(|(name, _)| name == "Html")
    };
    props.iter().any(is_children)
        && props
            .iter()
            .all(|prop| is_plain(&prop.ty) && !matches!(prop.role, Role::Context(_)))
        && props
            .iter()
            .filter_map(Prop::default)
            .all(|value| only_reads(value.to_token_stream()))
        && body
            .stmts
            .iter()
            .rev()
            .skip(1)
            .all(|statement| reads(statement.to_token_stream()).is_some())
        && ends_in_children(template).is_some()
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

/// Whether writing a value of this type runs none of the user's code.
fn is_plain(ty: &Type) -> bool {
    const PLAIN: &str = "str String Html Attrs Href Js bool char f32 f64 \
        i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

    match (ungrouped(ty), name_and_argument(ty)) {
        (Type::Reference(reference), _) => is_plain(&reference.elem),
        (_, Some((name, Some(inner)))) => (name == "Option" || name == "Cow") && is_plain(inner),
        (_, Some((name, None))) => PLAIN.split(' ').any(|plain| name == plain),
        _ => false,
    }
}

/// Whether the code calls nothing, cannot panic or leave, and names no constant or static.
fn only_reads(code: TokenStream) -> bool {
    const CALLS: [&str; 5] = ["Some", "is_empty", "is_some", "is_none", "unwrap_or"];
    const REFUSED: [&str; 6] = ["children", "return", "loop", "while", "for", "unsafe"];

    let mut previous = String::new();
    code.into_iter().all(|token| {
        let before = std::mem::replace(&mut previous, token.to_string());
        match token {
            TokenTree::Literal(_) => true,
            TokenTree::Punct(mark) => "&|=!<>,.;".contains(mark.as_char()),
            TokenTree::Ident(_) => {
                let is_lower = !previous.contains(char::is_uppercase);
                is_lower && !REFUSED.contains(&&*previous)
                    || previous == "Some"
                    || previous == "None"
            }
            TokenTree::Group(group) => {
                let opens = match group.delimiter() {
                    Delimiter::Parenthesis => {
                        CALLS.contains(&&*before) || ["", "=", "&", "|"].contains(&&*before)
                    }
                    Delimiter::Brace | Delimiter::None => before != "!",
                    Delimiter::Bracket => false,
                };
                opens && only_reads(group.stream())
            }
        }
    })
}

fn reads(code: TokenStream) -> Option<()> {
    require(!mentions(&code, "children") && only_reads(code))
}

fn is_markup(node: &Node) -> bool {
    match node {
        Node::Text(_) | Node::Verbatim(_) | Node::Gap { .. } => true,
        Node::Element(element) => {
            let is_literal = |attribute: &Attribute| matches!(attribute, Attribute::Named(_, value) if value.literal().is_some());
            element.chosen.is_none()
                && element.attributes.iter().all(is_literal)
                && match &element.content {
                    Content::None => true,
                    Content::Nodes(nodes) => nodes.iter().all(is_markup),
                    Content::RawText(parts) => {
                        parts.iter().all(|part| matches!(part, Part::Literal(_)))
                    }
                }
        }
        _ => false,
    }
}

fn ends_in_children(nodes: &[Node]) -> Option<()> {
    let last = nodes.iter().rposition(|node| !is_markup(node))?;
    nodes[..last].iter().try_for_each(node_reads)?;
    match &nodes[last] {
        Node::Hole(hole) => require(hole.expression.to_string() == "children"),
        Node::Element(element) => {
            let (name, Content::Nodes(inside)) = (element.html_name(), &element.content) else {
                return None;
            };
            require(
                element.chosen.is_none()
                    && !elements::is_preformatted(name)
                    && !elements::is_escapable_raw_text(name),
            )?;
            element.attributes.iter().try_for_each(attribute_reads)?;
            ends_in_children(inside)
        }
        _ => None,
    }
}

fn node_reads(node: &Node) -> Option<()> {
    match node {
        Node::Hole(hole) => reads(hole.expression.clone()),
        Node::Let(binding) => reads(binding.expression.clone()),
        Node::Element(element) if element.chosen.is_none() => {
            element.attributes.iter().try_for_each(attribute_reads)?;
            match &element.content {
                Content::None => Some(()),
                Content::Nodes(nodes) => nodes.iter().try_for_each(node_reads),
                Content::RawText(parts) => parts_read(parts),
            }
        }
        Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
            if let Node::Match { head, .. } = node {
                reads(head.clone())?;
            }
            blocks.iter().try_for_each(|block| {
                reads(block.head.clone())?;
                block.body.iter().try_for_each(node_reads)
            })
        }
        _ => require(is_markup(node)),
    }
}

fn attribute_reads(attribute: &Attribute) -> Option<()> {
    match attribute {
        Attribute::Spread(hole) => reads(hole.expression.clone()),
        Attribute::Named(_, value) => value_reads(value),
    }
}

fn value_reads(value: &Value) -> Option<()> {
    match value {
        Value::None => Some(()),
        Value::Whole(hole) => reads(hole.expression.clone()),
        Value::Parts(parts) => parts_read(parts),
        Value::List(items) => items.iter().try_for_each(|item| {
            reads(item.condition.clone().unwrap_or_default())?;
            parts_read(&item.parts)
        }),
        Value::Map(entries) => entries.iter().try_for_each(|(_, value)| value_reads(value)),
    }
}

fn parts_read(parts: &[Part]) -> Option<()> {
    parts.iter().try_for_each(|part| match part {
        Part::Hole(hole, _) => reads(hole.expression.clone()),
        _ => Some(()),
    })
}
