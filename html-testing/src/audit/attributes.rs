//! The rules on `role` and on `aria-*` attributes.

use super::facts::{self, Attribute, Kind};
use super::names::has_content;
use super::view::{Part, is_among, is_filled, one_of, stated_role};
use crate::dom::forms;
use crate::dom::tree::NodeRef;
use crate::query::report::nearest;
use crate::query::role::{ROLES, known_role};

/// The element's attributes that ARIA has, with their values.
fn states<'a>(node: NodeRef<'a>) -> impl Iterator<Item = (&'static Attribute, &'a str)> {
    node.attrs()
        .iter()
        .filter_map(|attr| Some((facts::attribute(&attr.name)?, &*attr.value)))
}

pub(super) fn roles(part: &Part<'_>) -> Option<String> {
    let written = part.node.attr("role")?.to_ascii_lowercase();
    let words = || written.split_ascii_whitespace();
    if let Some(word) = words().find(|word| is_among(word, facts::ABSTRACT_ROLES)) {
        return Some(format!(
            "`{word}` is an abstract role; use one of its kinds"
        ));
    }
    // `text` is in no standard, but WebKit has it.
    let first = words()
        .next()
        .filter(|_| !words().any(|word| known_role(word).is_some() || word == "text"))?;
    Some(match nearest(first, ROLES.iter().copied()) {
        Some(role) => format!("`{first}` is not an ARIA role; write `{role}`"),
        None => format!("`{first}` is not an ARIA role; use one that is, or remove the attribute"),
    })
}

pub(super) fn deprecated_role(part: &Part<'_>) -> Option<String> {
    let word = part
        .node
        .attr("role")?
        .split_ascii_whitespace()
        .find(|word| known_role(word).is_some())?;
    let successor = match &*word.to_ascii_lowercase() {
        "directory" => "list",
        "doc-biblioentry" | "doc-endnote" => "listitem",
        _ => return None,
    };
    Some(format!(
        "the role `{word}` is deprecated; use `{successor}`"
    ))
}

pub(super) fn known(part: &Part<'_>) -> Option<String> {
    let mut names = part.node.attrs().iter().map(|attr| &*attr.name);
    let name = names.find(|name| name.starts_with("aria-") && facts::attribute(name).is_none())?;
    Some(
        match nearest(
            &name["aria-".len()..],
            facts::ATTRIBUTES.iter().map(|one| one.name),
        ) {
            Some(meant) => format!("`{name}` is not an ARIA attribute; write `aria-{meant}`"),
            None => {
                format!("`{name}` is not an ARIA attribute; remove it, or use a `data-*` attribute")
            }
        },
    )
}

pub(super) fn allowed(part: &Part<'_>) -> Option<String> {
    let node = part.node;
    // What a custom element is, only its script says.
    let is_unknown =
        || node.tag().contains('-') && part.role.is_none() && !part.view.is_focusable(node);
    states(node).find_map(|(attribute, value)| {
        let name = attribute.name;
        let is_idle = value == "false"
            && (name == "required" || (name == "multiline" && node.has_attr("contenteditable")));
        let is_plain = part.stated.is_none() && is_among(node.html_tag(), facts::PLAIN_ELEMENTS);
        if is_plain && !(name == "hidden" && matches!(node.tag(), "br" | "picture" | "wbr")) {
            Some(format!(
                "`<{}>` takes no `aria-{name}`; remove it",
                node.tag()
            ))
        } else if !(attribute.is_allowed_on(part.role) || is_idle || is_unknown()) {
            Some(match part.role {
                Some(role) => {
                    format!("the role `{role}` has no `aria-{name}`; remove it, or change the role")
                }
                None => format!(
                    "`aria-{name}` needs a role that has it; add one, or remove the attribute"
                ),
            })
        } else {
            is_misread(name, value).then(|| {
                format!(
                    "some browsers misread `aria-{name}=\"{value}\"`; write the value in lower case"
                )
            })
        }
    })
}

/// Whether a browser that compares the value with its case takes it for another.
fn is_misread(name: &str, value: &str) -> bool {
    let taken_for = match name {
        "busy" | "multiline" => "false",
        "checked" | "pressed" => "undefined",
        "current" | "readonly" | "required" => "true",
        "relevant" => "additions text",
        "sort" => "none",
        _ => return false,
    };
    value.contains(char::is_uppercase) && !value.eq_ignore_ascii_case(taken_for)
}

pub(super) fn values(part: &Part<'_>) -> Option<String> {
    states(part.node).find_map(|(attribute, value)| {
        let wanted = match attribute.kind {
            _ if value.is_empty() => return None,
            Kind::Text => return None,
            Kind::Ids => return references(part, attribute.name, value),
            Kind::Token(tokens) => {
                (!is_among(&value.to_ascii_lowercase(), tokens)).then(|| one_of(tokens))?
            }
            Kind::Tokens(tokens) => {
                let mut words = value.split_ascii_whitespace();
                words
                    .any(|word| !is_among(word, tokens))
                    .then(|| format!("any of {}", one_of(tokens)))?
            }
            Kind::Integer(least) => {
                let is_valid = value.parse().is_ok_and(|number: i64| number >= least);
                (!is_valid).then(|| format!("a whole number from {least} up"))?
            }
            Kind::Number => {
                let is_valid = value.parse::<f64>().is_ok() && !value.contains(char::is_alphabetic);
                (!is_valid).then(|| "a number".to_owned())?
            }
        };
        Some(format!(
            "`aria-{}` cannot be \"{value}\"; write {wanted}",
            attribute.name
        ))
    })
}

fn references(part: &Part<'_>, name: &str, ids: &str) -> Option<String> {
    let node = part.node;
    let is = |attribute, value| node.attr_is(attribute, value);
    let has_error = node.has_attr("aria-invalid") && !is("aria-invalid", "false");
    if name == "errormessage"
        && has_error
        && let Some(fix) = error_message(part)
    {
        return Some(fix);
    }
    let mut ids = ids.split_ascii_whitespace().peekable();
    let first = *ids.peek().filter(|_| !part.is_in_fragment())?;
    let missing = match name {
        // What is collapsed, or pops up, need not be in the page yet.
        "controls" | "owns" if is("aria-expanded", "false") => return None,
        "controls" if is("aria-selected", "false") => return None,
        "controls" if node.has_attr("aria-haspopup") && !is("aria-haspopup", "false") => {
            return None;
        }
        "errormessage" if !has_error => return None,
        _ if part.view.is_strict => ids.find(|id| node.resolve_id(id).is_none())?,
        "describedby" | "errormessage" | "labelledby" => return None,
        _ => ids
            .all(|id| node.resolve_id(id).is_none())
            .then_some(first)?,
    };
    Some(format!(
        "`aria-{name}` names the id `{missing}`, which no element has; correct it, or add the element"
    ))
}

/// An error message must reach a screen reader by some road that all of them take.
fn error_message(part: &Part<'_>) -> Option<String> {
    if part
        .node
        .attr("aria-errormessage")?
        .split_ascii_whitespace()
        .nth(1)
        .is_some()
    {
        return Some(
            "screen readers follow only one id in `aria-errormessage`; name one element".to_owned(),
        );
    }
    let message = *part.node.referenced("aria-errormessage").first()?;
    if !part.view.is_exposed(message) {
        return Some("the element that `aria-errormessage` names is hidden; show it".to_owned());
    }
    let is_told = stated_role(message) == Some("alert")
        || ["assertive", "polite"]
            .iter()
            .any(|live| message.attr_is("aria-live", live))
        || part.node.referenced("aria-describedby").contains(&message);
    (!is_told).then(|| {
        "the error message is not announced; give it `role=\"alert\"`, or name it in `aria-describedby` too".to_owned()
    })
}

pub(super) fn required(part: &Part<'_>) -> Option<String> {
    let (node, role) = (part.node, part.stated?);
    let is_excused = match role {
        "combobox" => node.attr_is("aria-expanded", "false"),
        "separator" => !part.view.is_focusable(node),
        "slider" => is_filled(node, "aria-valuetext"),
        _ => false,
    };
    let is_native = |name: &str| match name {
        "aria-checked" => forms::is_checkable(node),
        "aria-level" => matches!(node.html_tag(), "h1" | "h2" | "h3" | "h4" | "h5" | "h6"),
        "aria-valuenow" => matches!(
            node.html_tag(),
            "input" | "progress" | "select" | "textarea"
        ),
        _ => false,
    };
    let mut names = facts::required_attributes(role)
        .iter()
        .filter(|_| !is_excused);
    let missing =
        names.find(|name| node.attr(name).is_none_or(str::is_empty) && !is_native(name))?;
    Some(format!("the role `{role}` needs `{missing}`; add it"))
}

pub(super) fn prohibited(part: &Part<'_>) -> Option<String> {
    let (view, node) = (part.view, part.node);
    let name = ["aria-label", "aria-labelledby"]
        .into_iter()
        .find(|name| is_filled(node, name))?;
    let is_in_control = || {
        let mut roles = node.self_and_ancestors().filter_map(|node| view.role(node));
        roles
            .find(|&role| role != "none")
            .is_some_and(|role| is_among(role, facts::WIDGETS))
    };
    let is_nameless = match part.stated {
        Some(role) => is_among(role, facts::NAMELESS_ROLES),
        None if node.is_svg() => node.tag() != "svg" && !node.has_attr("role") && !is_in_control(),
        None => {
            is_among(node.html_tag(), facts::NAMELESS_ELEMENTS)
                && !node.has_attr("role")
                && !is_in_control()
        }
    };
    // The name is lost only if neither the element nor its label can be read in its place.
    let labels = node.referenced("aria-labelledby");
    let is_read_elsewhere = match labels[..] {
        [] => name == "aria-labelledby",
        _ => labels.iter().all(|&label| view.is_exposed(label)),
    };
    (is_nameless && !is_read_elsewhere && !has_content(view, node)).then(|| {
        format!("screen readers ignore `{name}` here; add a role that can be named, such as `img`, or write the text out")
    })
}

pub(super) fn conditional(part: &Part<'_>) -> Option<String> {
    let node = part.node;
    match part.role? {
        role @ ("checkbox" | "radio") if forms::input_type(node) == role => {
            let stated = node
                .attr("aria-checked")
                .filter(|value| !value.is_empty())?;
            let is_mixed = role == "checkbox" && stated.eq_ignore_ascii_case("mixed");
            (is_mixed || stated.eq_ignore_ascii_case("true") != forms::is_checked(node))
                .then(|| "`aria-checked` contradicts the control's own state; remove it".to_owned())
        }
        "row" => {
            let names = [
                "aria-expanded",
                "aria-level",
                "aria-posinset",
                "aria-setsize",
            ];
            let name = names.into_iter().find(|name| node.has_attr(name))?;
            let mut roles = node.ancestors().filter_map(|node| part.view.role(node));
            let table = roles.find(|role| is_among(role, "grid table treegrid"))?;
            (table != "treegrid").then(|| {
                format!("only a row of a `treegrid` has `{name}`; move it to a button in the row")
            })
        }
        _ => None,
    }
}
