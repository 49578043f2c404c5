//! Nesting that a browser would rebuild, by the standard's tree construction rules.

use crate::facts::elements::{self, is_heading, is_table_part};
use crate::source::Errors;
use crate::tree::{Attribute, Content, Element, Name, Namespace, Text};

fn holds_only_table_parts(name: &str) -> bool {
    matches!(
        name,
        "table" | "thead" | "tbody" | "tfoot" | "tr" | "colgroup"
    )
}

/// Reports text where a browser would move it, and returns whether it did.
pub(super) fn text(text: &Text, around: &[&Element], errors: &mut Errors) -> bool {
    let parent = around.last().map_or("", |parent| parent.html_name());
    let fix = match parent {
        _ if text.markup.trim_ascii().is_empty() => return false,
        "head" => "put it in `<title>` or `<body>`",
        _ if holds_only_table_parts(parent) => "put it in a `<td>` or a `<caption>`",
        _ => return false,
    };
    errors.add(
        &text.location,
        format!("text cannot be directly inside `<{parent}>`: a browser moves it out"),
        fix,
    );
    true
}

/// Reports a tag inside `title` or `textarea`, and returns whether it did.
pub(super) fn tag_in_text(tag: &Name, around: &[&Element], errors: &mut Errors) -> bool {
    let parent = around.last().map_or("", |parent| parent.html_name());
    let is_text = elements::is_escapable_raw_text(parent);
    if is_text {
        let cause = format!(
            "`<{parent}>` holds only text, so `<{}>` would show as it is written",
            tag.written
        );
        errors.add(
            &tag.location,
            cause,
            "remove the tag, or put it in quotes if it is meant as text",
        );
    }
    is_text
}

/// Whether the element may stand where it does.
pub(super) fn element(element: &Element, around: &[&Element], errors: &mut Errors) -> bool {
    if tag_in_text(&element.name, around, errors) {
        return false;
    }
    let name = &element.name.written;
    if element.html_name() == "plaintext" {
        errors.add(
            &element.name.location,
            "a browser never ends a `<plaintext>`",
            "use `<pre>`",
        );
        return false;
    }
    let Some((outer, effect, fix)) = conflict(element, around) else {
        return true;
    };
    let cause = format!(
        "`<{name}>` cannot be inside `<{}>`: a browser {effect}",
        outer.name.written
    );
    errors.add(&element.name.location, cause, fix);
    false
}

/// The open element that it conflicts with, what a browser does, and the fix.
type Conflict<'a> = (&'a Element, &'static str, &'static str);

fn conflict<'a>(element: &Element, around: &[&'a Element]) -> Option<Conflict<'a>> {
    let parent = *around.last()?;
    if element.namespace == Namespace::Xml {
        return None;
    }
    if element.namespace != Namespace::Html && parent.namespace != Namespace::Html {
        let fix = "wrap HTML in `<foreignObject>`, or close the outer element first";
        return elements::leaves_foreign_content(&element.name.lower).then_some((
            parent,
            "ends the SVG or MathML before it",
            fix,
        ));
    }
    let name = element.html_name();
    // htmx turns a partial into a template before it is parsed.
    if matches!(parent.html_name(), "template" | "hx-partial") {
        return None;
    }
    if let Some(conflict) = in_table(element, parent) {
        return Some(conflict);
    }
    match (parent.html_name(), name) {
        ("html", "head" | "body" | "frameset") | ("frameset", "frameset") => return None,
        (_, "html" | "head" | "body" | "frameset") => {
            return Some((
                parent,
                "ignores its tags",
                "remove it, or make it the outermost element",
            ));
        }
        ("head", _) if !elements::is_metadata(name) => {
            return Some((parent, "moves it to the body", "put it in `<body>`"));
        }
        _ => {}
    }

    // The nearest open element that `wanted` picks, looking no further than one that `stops` does.
    let find = |wanted: &dyn Fn(&str) -> bool, stops: &dyn Fn(&str) -> bool| {
        let names = around.iter().rev().map(|outer| (*outer, outer.html_name()));
        let mut reachable =
            names.take_while(|(_, name)| wanted(name) || !(name.is_empty() || stops(name)));
        reachable
            .find(|(_, name)| wanted(name))
            .map(|(outer, _)| outer)
    };
    let ends_item = |outer: &str| {
        (elements::is_block(outer) || elements::ends_scope(outer) || outer == "button")
            && !matches!(outer, "address" | "div" | "p" | "dialog")
    };
    let paragraph = || {
        find(&|outer| outer == "p", &|outer| {
            elements::ends_scope(outer) || outer == "button"
        })
    };
    let same = match name {
        "a" | "button" | "nobr" => find(&|outer| outer == name, &elements::ends_scope),
        "form" => {
            let outer = find(&|outer| outer == name, &|outer| outer == "template");
            if let Some(outer) = outer {
                return Some((
                    outer,
                    "ignores the inner one",
                    "put the forms side by side; `form=\"id\"` ties a control to either",
                ));
            }
            None
        }
        "li" => find(&|outer| outer == "li", &ends_item),
        "dd" | "dt" => find(&|outer| matches!(outer, "dd" | "dt"), &ends_item),
        "select" | "input" | "textarea" => find(&|outer| outer == "select", &elements::ends_scope),
        "option" | "optgroup" => Some(parent).filter(|parent| parent.html_name() == "option"),
        _ => Some(parent).filter(|parent| is_heading(name) && is_heading(parent.html_name())),
    };
    let outer = same.or_else(|| paragraph().filter(|_| elements::closes_paragraph(name)))?;
    Some((
        outer,
        "ends the outer element before it",
        "close the outer element first, or use another element for one of them",
    ))
}

fn in_table<'a>(element: &Element, parent: &'a Element) -> Option<Conflict<'a>> {
    let (name, outer) = (element.html_name(), parent.html_name());
    let is_hidden_input = || {
        element.attributes.iter().any(|attribute| {
            matches!(attribute, Attribute::Named(name, value)
                if name.lower == "type" && value.literal().is_none_or(|text| text.eq_ignore_ascii_case("hidden")))
        })
    };
    let is_empty = matches!(&element.content, Content::Nodes(children) if children.is_empty());
    let fix = match (outer, name) {
        ("table", "caption" | "colgroup" | "col" | "thead" | "tbody" | "tfoot" | "tr")
        | ("thead" | "tbody" | "tfoot", "tr")
        | ("tr", "td" | "th")
        | ("colgroup", "col") => return None,
        (_, "td" | "th") => "put it in a `<tr>`",
        (_, "tr") => "put it in a `<table>` or `<tbody>`, or at the root of its template",
        _ if is_table_part(name) => "put it directly in a `<table>`",
        _ if !holds_only_table_parts(outer) => return None,
        (_, "script" | "style" | "template") => return None,
        (_, "form") if is_empty => return None,
        (_, "input") if is_hidden_input() => return None,
        _ => {
            return Some((
                parent,
                "moves it out of the table",
                "put it in a `<td>`, or around the table",
            ));
        }
    };
    let effect = if holds_only_table_parts(outer) {
        "rebuilds the table"
    } else {
        "ignores its tags"
    };
    Some((parent, effect, fix))
}
