//! Gives each hole its place, from the literal text around it.

mod css;
mod htmx;
mod js;
mod skeleton;
mod url;

use std::mem::take;

use crate::facts::references;
use crate::facts::rules::{self, Rule, UrlRule};
use crate::source::Errors;
use crate::source::js::JsLexer;
use crate::tree::{
    Attribute, Content, Element, Escaper, Name, Namespace, Needs, Node, Part, Place, Value,
};

pub fn assign(nodes: &mut [Node], errors: &mut Errors) {
    for node in nodes {
        match node {
            Node::Element(element) => {
                let name = known_element(element).map(str::to_owned);
                attributes(&mut element.attributes, name.as_deref(), errors);
                let language = raw_text_language(element);
                match &mut element.content {
                    Content::Nodes(children) => assign(children, errors),
                    Content::RawText(parts) if has_holes(parts) => {
                        raw_text(parts, language, errors)
                    }
                    _ => {}
                }
            }
            Node::Component(component) => {
                attributes(&mut component.attributes, None, errors);
                component.attributes.iter_mut().for_each(resolve_references);
                assign(&mut component.children, errors);
            }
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
fn resolve_references(attribute: &mut Attribute) {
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

/// What the type of a hole must be when it is the whole value.
pub fn needs_as_whole(rule: Rule) -> Needs {
    match rule {
        Rule::Url(UrlRule::Code) => Needs::TrustedUrl,
        Rule::Script | Rule::Hyperscript => Needs::Handler,
        Rule::Object => Needs::JsonValue,
        Rule::Srcdoc => Needs::Anything,
        _ => Needs::Text,
    }
}

fn has_holes(parts: &[Part]) -> bool {
    parts.iter().any(|part| matches!(part, Part::Hole(..)))
}

fn places(parts: &mut [Part]) -> impl Iterator<Item = &mut Place> {
    parts.iter_mut().filter_map(|part| match part {
        Part::Hole(_, place) => Some(place),
        _ => None,
    })
}

fn first_literal(parts: &[Part]) -> String {
    match parts.first() {
        Some(Part::Literal(text)) => references::decode(text),
        _ => String::new(),
    }
}

pub fn attributes(attributes: &mut [Attribute], element: Option<&str>, errors: &mut Errors) {
    for attribute in attributes {
        let Attribute::Named(name, value) = attribute else {
            continue;
        };
        match value {
            Value::Parts(parts) => attribute_value(parts, element, name, errors),
            Value::List(items) => {
                for item in items {
                    attribute_value(&mut item.parts, element, name, errors);
                }
            }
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

fn attribute_value(parts: &mut Vec<Part>, element: Option<&str>, name: &Name, errors: &mut Errors) {
    if !has_holes(parts) {
        return;
    }
    let last = parts.len() - 1;
    for part in &mut parts[..last] {
        if let Part::Literal(text) = part {
            references::seal(text, true);
        }
    }
    let start = first_literal(parts);
    let prefix = rules::script_prefix(&start);
    let is_object = start.trim_start().starts_with('{');
    let mut script = |parts: &mut [Part], lexer, skip, as_whole| {
        js::assign(
            parts,
            js::Code {
                lexer,
                skip,
                in_attribute: true,
                as_whole,
            },
            errors,
        );
    };
    let rule = rules::rule(element, &name.lower);
    match (rule, prefix) {
        (Rule::Object | Rule::Setting | Rule::Confirm, Some(skip)) => {
            script(parts, JsLexer::default(), skip, Needs::Handler)
        }
        (Rule::Url(UrlRule::Request), Some(skip)) if start[..skip].trim().len() == "js:".len() => {
            script(parts, JsLexer::default(), skip, Needs::Handler);
        }
        (Rule::Script, _) => script(
            parts,
            JsLexer::default(),
            prefix.unwrap_or(0),
            Needs::Handler,
        ),
        (Rule::Hyperscript, _) => script(parts, JsLexer::hyperscript(), 0, Needs::Handler),
        (Rule::Object | Rule::Setting, _) if is_object => {
            script(parts, JsLexer::default(), 0, Needs::JsonValue)
        }
        (Rule::Object, _) => {
            script(parts, JsLexer::default(), 0, Needs::JsonValue);
            places(parts).for_each(|place| place.needs = Needs::JsonValue);
        }
        (Rule::Setting, _) => htmx::without_script_prefix(parts, Escaper::Setting),
        (Rule::Confirm, _) => htmx::without_script_prefix(parts, Escaper::Plain),
        (Rule::Trigger, _) => htmx::trigger(parts, errors),
        (Rule::Url(rule), _) => *parts = url::assign(take(parts), rule, errors),
        (Rule::Style, _) => *parts = css::assign(take(parts), css::Start::Attribute, errors),
        (Rule::Srcdoc, _) => srcdoc(parts, errors),
        (Rule::Text, _) => places(parts).for_each(|place| place.depends_on_element = true),
    }
    if rules::htmx_name(&name.lower) == Some("on") {
        htmx::events_and_code(parts);
    }
    if element.is_some() || rules::name_bit(&name.lower) & rules::DEPENDENT_BITS == 0 {
        places(parts).for_each(|place| place.depends_on_element = false);
    }
}

/// The document in a `srcdoc` is not parsed, so its holes must be between its tags.
fn srcdoc(parts: &mut [Part], errors: &mut Errors) {
    let mut before = String::new();
    for part in parts {
        match part {
            Part::Literal(text) => before.push_str(&references::decode(text).to_ascii_lowercase()),
            Part::Hole(hole, place) => {
                *place = Place::of(Escaper::Srcdoc).needing(Needs::Anything);
                let mut quote = None;
                let mut in_tag = false;
                for character in before.chars() {
                    match (quote, character) {
                        (Some(open), _) => quote = Some(open).filter(|&open| open != character),
                        (None, '"' | '\'') if in_tag => quote = Some(character),
                        (None, '<' | '>') => in_tag = character == '<',
                        _ => {}
                    }
                }
                let is_open = |(open, close)| before.rfind(open) > before.rfind(close);
                if in_tag
                    || [
                        ("<script", "</script"),
                        ("<style", "</style"),
                        ("<!--", "-->"),
                    ]
                    .into_iter()
                    .any(is_open)
                {
                    let cause =
                        "this hole is inside a tag, script, style or comment of the `srcdoc`";
                    errors.add(
                        &hole.location,
                        cause,
                        "build the document with `html!`, and write `srcdoc={document}`",
                    );
                }
            }
            _ => {}
        }
    }
}

#[derive(Clone, Copy)]
enum Language {
    JavaScript,
    Hyperscript,
    Json,
    OtherScript,
    Css,
    /// `check` refuses any hole here.
    None,
}

fn raw_text_language(element: &Element) -> Language {
    match (element.namespace, element.name.lower.as_str()) {
        (Namespace::Html, "style") => return Language::Css,
        (Namespace::Html, "script") => {}
        _ => return Language::None,
    }
    let written = element
        .attributes
        .iter()
        .rev()
        .find_map(|attribute| match attribute {
            Attribute::Named(name, value) if name.lower == "type" => Some(value.literal()),
            _ => None,
        });
    match written
        .flatten()
        .unwrap_or_default()
        .trim()
        .to_ascii_lowercase()
        .as_str()
    {
        "" | "module" | "text/babel" | "text/jsx" => Language::JavaScript,
        "importmap" | "speculationrules" => Language::Json,
        "text/hyperscript" => Language::Hyperscript,
        other if other.contains("javascript") || other.contains("ecmascript") => {
            Language::JavaScript
        }
        other if other.contains("json") => Language::Json,
        _ => Language::OtherScript,
    }
}

fn raw_text(parts: &mut Vec<Part>, language: Language, errors: &mut Errors) {
    let (lexer, as_whole) = match language {
        Language::None => return,
        Language::Css => return *parts = css::assign(take(parts), css::Start::Element, errors),
        Language::Hyperscript => (JsLexer::hyperscript(), Needs::Handler),
        Language::Json => (JsLexer::default(), Needs::JsonValue),
        Language::JavaScript | Language::OtherScript => (JsLexer::default(), Needs::Handler),
    };
    js::assign(
        parts,
        js::Code {
            lexer,
            skip: 0,
            in_attribute: false,
            as_whole,
        },
        errors,
    );
    if let Language::OtherScript = language {
        places(parts).for_each(|place| place.needs = Needs::TrustedScript);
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
