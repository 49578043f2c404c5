//! Misspelt and repeated names.

use crate::facts::names;
use crate::source::Errors;
use crate::tree::{Attribute, Component, Element, Name, Namespace, Part, Value};

fn misspelt(what: &str, name: &Name, meant: &str, errors: &mut Errors) {
    let written = &name.written;
    let fix = format!("write `{meant}`, or quote the name to keep it: `\"{written}\"`");
    errors.add(
        &name.location,
        format!("`{written}` is not a known {what}; did you mean `{meant}`?"),
        fix,
    );
}

/// Whether the name passes.
pub(super) fn element(element: &Element, errors: &mut Errors) -> bool {
    let name = &element.name;
    let meant = match element.html_name() {
        // The parser renames it.
        "image" => Some("img"),
        _ if element.namespace == Namespace::Xml => None,
        _ => names::element_meant(&name.lower),
    };
    let meant = meant.filter(|_| !name.is_quoted);
    meant
        .inspect(|meant| misspelt("element", name, meant, errors))
        .is_none()
}

pub(super) fn children(component: &Component, errors: &mut Errors) {
    for attribute in &component.attributes {
        if let Attribute::Named(name, _) = attribute
            && name.written == "children"
            && component.has_children()
        {
            errors.add(
                &name.location,
                "`children` is given twice",
                "remove this, or what stands between the tags",
            );
        }
    }
}

/// What a list of attributes stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    /// A standard HTML element, or `attrs!`.
    Standard,
    /// A custom or foreign element, whose own attributes may have any name.
    Custom,
    /// A component, whose props are Rust names too.
    Component,
}

pub(crate) fn attributes(attributes: &[Attribute], owner: Owner, errors: &mut Errors) {
    let mut literals = std::collections::HashSet::new();
    for attribute in attributes {
        let Attribute::Named(name, value) = attribute else {
            continue;
        };
        if !name.is_quoted {
            spelling(name, value, owner, errors);
            if owner != Owner::Custom {
                super::ignored::switch(name, value, errors);
            }
        }
        if value.literal().is_some() && !literals.insert(&name.lower) {
            let fix = match name.lower.as_str() {
                "class" | "style" => "join the two values into one",
                _ => "remove one of them",
            };
            errors.add(
                &name.location,
                format!("the attribute `{}` is written twice", name.written),
                fix,
            );
        }
        if let Value::Map(entries) = value {
            entries.iter().for_each(|(name, _)| property(name, errors));
        }
    }
}

fn spelling(name: &Name, value: &Value, owner: Owner, errors: &mut Errors) {
    let is_prop = owner == Owner::Component;
    let Name { written, lower, .. } = name;
    if !is_prop && (lower.starts_with("hx_") || lower.starts_with("aria_")) {
        misspelt("attribute", name, &lower.replace('_', "-"), errors);
    } else if let Some(meant) = names::attribute_meant(lower, owner != Owner::Standard) {
        misspelt("attribute", name, &meant, errors);
    } else if let Value::Parts(parts) = value
        && let [Part::Hole(hole, _)] = parts.as_slice()
        && !is_prop
        && names::is_boolean_attribute(lower)
    {
        let cause = format!("in quotes, `{written}` is always present, and so always on");
        let fix = format!("remove the quotes: `{written}=${{…}}`");
        errors.add(&hole.location, cause, fix);
    }
}

fn property(name: &Name, errors: &mut Errors) {
    let written = &name.written;
    let is_free = name.is_quoted || written.starts_with("--");
    let is_camel_case =
        written.contains(char::is_uppercase) && written.contains(char::is_lowercase);
    if !written
        .chars()
        .all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'))
        || !is_free && (is_camel_case || written.contains('_'))
    {
        let cause = format!("`{written}` is not a CSS property's name");
        errors.add(
            &name.location,
            cause,
            "join its words with `-`, as in `font-size`",
        );
    }
}
