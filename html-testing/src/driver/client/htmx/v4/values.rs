//! The values that htmx 4 sends.

use super::super::select;
use super::attribute;
use crate::dom::forms;
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::activation::control_type;
use crate::driver::client::encode::Entries;
use crate::driver::client::page::Page;
use crate::driver::client::{form, scripts, validity};

/// The request that the values are for.
pub(super) struct Source {
    pub element: NodeId,
    pub form: Option<NodeId>,
    pub submitter: Option<NodeId>,
    pub validates: bool,
    pub in_query: bool,
}

/// The values of the controls, or `None` if one of them is not valid.
pub(super) fn of_controls(page: &mut Page, source: &Source) -> Result<Option<Entries>> {
    let Source {
        element,
        form,
        validates,
        ..
    } = *source;
    if validates && !validity::report(page, form.unwrap_or(element))? {
        return Ok(None);
    }
    let (mut entries, mut seen) = (Entries::default(), Vec::new());
    match form {
        Some(form) => {
            (entries, seen) = (
                form::entries(page, form, None, encoding_rs::UTF_8)?,
                form::controls(page, form),
            )
        }
        None => add(page, element, !source.in_query, &mut seen, &mut entries)?,
    }
    let itself = form
        .and(Some(element))
        .filter(|&id| control_type(page.node(id)) == "submit");
    if let Some(button) = source.submitter.or(itself).map(|id| page.node(id))
        && let Some(name) = button.attr("name").filter(|name| !name.is_empty())
    {
        entries.add_text(name, button.attr("value").unwrap_or(""));
        seen.push(button.id());
    }
    let selector = attribute(page, element, "include").unwrap_or_default();
    for included in select::find_all(page, element, &selector, &[element])? {
        if validates && !validity::report(page, included)? {
            return Ok(None);
        }
        add(page, included, true, &mut seen, &mut entries)?;
    }
    Ok(Some(entries))
}

fn add(
    page: &Page,
    top: NodeId,
    opens_containers: bool,
    seen: &mut Vec<NodeId>,
    entries: &mut Entries,
) -> Result {
    scripts::check_sent(page, top)?;
    let top = page.node(top);
    let controls: Vec<_> = match top.html_tag() {
        "button" => vec![top],
        tag if matches!(tag, "input" | "select" | "textarea" | "fieldset")
            || (opens_containers && tag != "body" && !tag.contains('-')) =>
        {
            std::iter::once(top)
                .chain(top.descendants())
                .filter(|node| !node.is("button"))
                .collect()
        }
        _ => Vec::new(),
    };
    for control in controls {
        let Some(name) = control.attr("name").filter(|name| !name.is_empty()) else {
            continue;
        };
        if forms::is_disabled(control) || seen.contains(&control.id()) {
            continue;
        }
        seen.push(control.id());
        match forms::value(control) {
            Some(_) => entries.add(name, form::values(page, control)),
            // htmx reads `value` from anything that has a name, such as a fieldset.
            None => entries.add_text(name, "undefined"),
        }
    }
    Ok(())
}
