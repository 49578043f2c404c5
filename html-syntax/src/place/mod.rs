//! Gives each hole its place, from the literal text around it.

mod attribute;
mod css;
mod deferred;
mod element;
mod htmx;
mod json;
pub mod prop;
mod script;
mod skeleton;
mod url;

use std::mem::take;

use crate::facts::references;
use crate::facts::rules::{self, Dialect, Rule, Script, UrlRule};
use crate::source::Errors;
use crate::tree::{Attribute, Content, Element, Escaper, Needs, Node, Part, Place, Scope, Value};

/// Gives each hole of a template its place.
pub fn assign(nodes: &mut [Node], errors: &mut Errors) {
    for node in nodes {
        match node {
            Node::Element(element) => {
                let name = known_element(element).map(str::to_owned);
                attributes(&mut element.attributes, name.as_deref(), errors);
                let (is_style, script) = (element.html_name() == "style", element.script_type());
                match &mut element.content {
                    Content::Nodes(children) => assign(children, errors),
                    // `check` refuses a hole in any other.
                    Content::RawText(parts) if has_holes(parts) => match script {
                        Some(language) => element::script(parts, language, errors),
                        None if is_style => {
                            *parts = css::assign(take(parts), css::Start::Element, errors)
                        }
                        None => {}
                    },
                    _ => {}
                }
            }
            Node::Component(component) => {
                attributes(&mut component.attributes, None, errors);
                component.attributes.iter_mut().for_each(resolve_references);
                assign(&mut component.children, errors);
            }
            Node::Conditional(nodes) => assign(nodes, errors),
            Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
                for block in blocks {
                    assign(&mut block.body, errors);
                }
            }
            _ => {}
        }
    }
}

/// A prop gets its text by undoing the base table, so no other reference may be left in it.
pub(crate) fn resolve_references(attribute: &mut Attribute) {
    let values = match attribute {
        Attribute::Named(_, Value::Parts(parts)) => vec![parts],
        Attribute::Named(_, Value::List(items)) => {
            items.iter_mut().map(|item| &mut item.parts).collect()
        }
        _ => return,
    };
    for part in values.into_iter().flatten() {
        if let Part::Literal(text) = part {
            *text = references::decode(text).replace('&', "&amp;");
        }
    }
}

/// The name that decides the rules of the element's attributes. `<meta content>` is a URL only
/// beside `http-equiv="refresh"`: without that it is a `div`, and when only run time can tell, the
/// name is unknown, as in `attrs!`.
pub fn known_element(element: &Element) -> Option<&str> {
    let Some((guard, applies)) = rules::guard(&element.name.lower) else {
        return Some(&element.name.lower);
    };
    let mut guarded = false;
    for attribute in &element.attributes {
        match attribute {
            Attribute::Spread(_) => return None,
            Attribute::Named(name, value) if name.lower == guard => {
                guarded = applies(&references::decode(value.literal()?));
            }
            Attribute::Named(..) => {}
        }
    }
    Some(if guarded { &element.name.lower } else { "div" })
}

/// The place of a hole that is the whole value, as far as its type is checked.
pub fn as_whole(rule: Rule) -> Place {
    let escaper = match rule {
        Rule::Script => Escaper::Js(Script::Value, Dialect::JavaScript),
        _ => Escaper::Plain,
    };
    Place::of(escaper).needing(match rule {
        Rule::Url(UrlRule::Code) => Needs::TrustedUrl,
        Rule::Script | Rule::Hyperscript | Rule::Datastar => Needs::Handler,
        Rule::Object | Rule::MergedObject => Needs::JsonValue,
        Rule::Srcdoc => Needs::Anything,
        _ => Needs::Text,
    })
}

fn has_holes(parts: &[Part]) -> bool {
    parts.iter().any(|part| matches!(part, Part::Hole(..)))
}

fn wrap(parts: &mut Vec<Part>, scope: Scope) {
    parts.insert(0, Part::Open(scope));
    parts.push(Part::Close(scope));
}

/// Gives each hole of these attributes its place. `element` is `None` where it is not known.
pub fn attributes(attributes: &mut [Attribute], element: Option<&str>, errors: &mut Errors) {
    for attribute in attributes {
        let Attribute::Named(name, value) = attribute else {
            continue;
        };
        match value {
            Value::Parts(parts) => attribute::quoted(parts, element, &name.lower, errors),
            Value::List(items) => attribute::list(items, element, &name.lower, errors),
            Value::Map(entries) => {
                for (_, value) in entries {
                    if let Value::Parts(parts) = value
                        && has_holes(parts)
                    {
                        *parts = css::assign(take(parts), css::Start::Value, errors);
                    }
                }
            }
            Value::None | Value::Whole(_) => {}
        }
    }
}

/// Where the `<` is, if a value after `text` could turn its end into `</script` or `<!--`.
fn open_tag_at_end(text: &str) -> Option<usize> {
    let at = text.rfind('<')?;
    let tail = text[at..].to_ascii_lowercase();
    ["</script", "</style", "<!--", "<script"]
        .iter()
        .any(|marker| marker.starts_with(&tail))
        .then_some(at)
}
