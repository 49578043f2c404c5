//! The values that htmx 2 sends.

use super::super::value::{Js, Object};
use super::super::{emit, refuse_script, self_and_ancestors};
use super::{filled, inherited, named_by};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::Result;
use crate::driver::client::activation::control_type;
use crate::driver::client::encode::{Entries, Entry};
use crate::driver::client::events::Event;
use crate::driver::client::page::Page;
use crate::driver::client::scripts::needs_browser;
use crate::driver::client::{form, scripts, validity};

fn is_button(node: NodeRef<'_>) -> bool {
    node.is("button") || forms::input_type(node) == "submit"
}

/// htmx 2 learns which button submits a form by watching clicks and the focus.
pub(in crate::driver::client) fn track_button(page: &mut Page, current: NodeId, event: &Event) {
    let current = page.node(current);
    let is_watching = || {
        current.is("form") || (current.attr("type") == Some("submit") && current.has_attr("form"))
    };
    if !matches!(&*event.name, "click" | "focusin" | "focusout") || !is_watching() {
        return;
    }
    let Some(button) = page
        .node(event.target)
        .self_and_ancestors()
        .find(|&node| is_button(node))
    else {
        return;
    };

    let button = button.id();
    match form::related(page, button) {
        Some(form) if event.name == "focusout" => _ = page.htmx.buttons.remove(&form),
        Some(form) => _ = page.htmx.buttons.insert(form, button),
        None => {}
    }
}

pub(super) fn submitter(page: &Page, form: NodeId) -> Option<NodeId> {
    page.htmx
        .buttons
        .get(&form)
        .copied()
        .filter(|&button| page.is_connected(button))
}

struct Collector {
    seen: Vec<NodeId>,
    validates: bool,
    is_valid: bool,
}

/// The values of the controls, or `None` if one of them is not valid.
pub(super) fn of_controls(page: &mut Page, element: NodeId, verb: &str) -> Result<Option<Entries>> {
    let node = page.node(element);
    let submitter = submitter(page, element);
    let button = submitter.or(Some(element).filter(|_| is_button(node)));
    let validates = ((node.is("form") && !node.has_attr("novalidate"))
        || filled(page, element, "validate") == Some("true"))
        && submitter.is_none_or(|button| !page.node(button).has_attr("formnovalidate"));
    let mut collector = Collector {
        seen: Vec::new(),
        validates,
        is_valid: true,
    };
    let (mut entries, mut overriding) = (Entries::default(), Entries::default());
    if let Some(form) = form::related(page, element).filter(|_| verb != "get") {
        collector.add(page, form, &mut overriding)?;
    }
    collector.add(page, element, &mut entries)?;
    if let Some(button) = button.map(|id| page.node(id))
        && let Some(name) = button.attr("name")
    {
        overriding.add_text(name, button.attr("value").unwrap_or(""));
    }
    for included in named_by(page, element, "include")?.unwrap_or_default() {
        collector.add(page, included, &mut entries)?;
        if !page.node(included).is("form") {
            for control in page.collect(included, |node| {
                matches!(node.html_tag(), "input" | "select" | "textarea")
            }) {
                collector.add(page, control, &mut entries)?;
            }
        }
    }
    entries.override_with(overriding);
    Ok(collector.is_valid.then_some(entries))
}

impl Collector {
    fn add(&mut self, page: &mut Page, id: NodeId, entries: &mut Entries) -> Result {
        if self.seen.contains(&id) {
            return Ok(());
        }
        self.seen.push(id);
        let node = page.node(id);
        if node.is("form") {
            return self.add_form(page, id, entries);
        }
        scripts::check_sent(page, id)?;
        let is_left_out = node.has_attr("disabled")
            || node
                .ancestors()
                .any(|node| node.is("fieldset") && node.has_attr("disabled"))
            || matches!(control_type(node), "button" | "submit")
            || (forms::is_checkable(node) && !forms::is_checked(node));
        match node
            .attr("name")
            .filter(|name| !name.is_empty() && !is_left_out)
        {
            Some(name) => entries.add(name, form::values(page, node)),
            None => return Ok(()),
        }
        self.validate(page, id)
    }

    fn add_form(&mut self, page: &mut Page, form: NodeId, entries: &mut Entries) -> Result {
        for control in form::controls(page, form) {
            let node = page.node(control);
            if !self.seen.contains(&control) {
                self.seen.push(control);
            } else if let Some(name) = node.attr("name") {
                // The form is about to add it again.
                let values = form::values(page, node);
                entries.0.retain(|(key, old)| {
                    key != name || values.iter().all(|new| new.coerced() != old.coerced())
                });
            }
            self.validate(page, control)?;
        }
        let mut own = form::entries(page, form, None, encoding_rs::UTF_8)?.0;
        own.retain(|(_, value)| !matches!(value, Entry::File(file) if file.name.is_empty()));
        entries.0.extend(own);
        Ok(())
    }

    fn validate(&mut self, page: &mut Page, control: NodeId) -> Result {
        if self.validates && crate::dom::validity::will_validate(page.node(control)) {
            emit(page, "htmx:validation:validate", control);
        }
        if self.validates && !validity::check(page, control)? {
            emit(page, "htmx:validation:failed", control);
            if self.is_valid && page.htmx.config.is_on("reportValidityOfForms", false) {
                validity::report(page, control)?;
            }
            self.is_valid = false;
        }
        Ok(())
    }
}

/// Adds the JSON of `hx-<name>` on the element and its ancestors; the nearest key wins.
pub(super) fn merge_json(page: &Page, element: NodeId, name: &str, merged: &mut Object) -> Result {
    for id in self_and_ancestors(page, element) {
        let Some(text) = filled(page, id, name).map(str::trim) else {
            continue;
        };
        if text == "unset" {
            break;
        }
        refuse_script(page, id, &format!("hx-{name}"), text)?;
        let source = format!("`hx-{name}` of {}", page.node(id).describe());
        if name == "vars" {
            return Err(needs_browser(source));
        }
        let json = if text.starts_with('{') {
            text.to_owned()
        } else {
            format!("{{{text}}}")
        };
        for (key, value) in Object::from_json(&json, &source)?.0 {
            if merged.get(&key).is_none() {
                merged.set(key, value);
            }
        }
    }
    Ok(())
}

/// An array repeats its key, and an object goes as JSON.
pub(super) fn of_object(object: &Object) -> Entries {
    let mut entries = Entries::default();
    for (key, value) in &object.0 {
        match value {
            Js::List(items) => entries.add(key, items.iter().map(|item| Entry::Text(item.text()))),
            Js::Object(_) => entries.add_text(key, value.json()),
            Js::Plain(_) => entries.add_text(key, value.text()),
        }
    }
    entries
}

/// `hx-params`.
pub(super) fn filter(page: &Page, element: NodeId, mut entries: Entries) -> Entries {
    match inherited(page, element, "params").as_deref() {
        None | Some("*") => entries,
        Some("none") => Entries::default(),
        Some(list) => match list.strip_prefix("not ") {
            Some(unwanted) => {
                unwanted
                    .split(',')
                    .for_each(|name| entries.remove(name.trim()));
                entries
            }
            None => {
                let named = |name: &str| -> Vec<_> {
                    entries
                        .0
                        .iter()
                        .filter(|(key, _)| key == name.trim())
                        .cloned()
                        .collect()
                };
                Entries(list.split(',').flat_map(named).collect())
            }
        },
    }
}
