//! What a click does when nothing cancels it: the "activation behavior" of each element.

use super::events::Event;
use super::hands::fire_changed;
use super::history::{Arrival, Navigation};
use super::network::Purpose;
use super::page::Page;
use super::{choices, form, scripts};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::Result;

/// The `type` of a `<button>` or an `<input>`, as a script reads it.
pub(super) fn control_type(node: NodeRef<'_>) -> &'static str {
    if !node.is("button") {
        return forms::input_type(node);
    }
    match ["submit", "reset", "button"]
        .into_iter()
        .find(|kind| node.attr_is("type", kind))
    {
        Some(kind) => kind,
        None if node.has_attr("commandfor") || node.has_attr("command") => "button",
        None => "submit",
    }
}

pub(super) fn is_button(node: NodeRef<'_>) -> bool {
    matches!(control_type(node), "submit" | "reset" | "button" | "image")
}

pub(super) fn is_submit_button(node: NodeRef<'_>) -> bool {
    matches!(control_type(node), "submit" | "image")
}

fn has_behavior(node: NodeRef<'_>) -> bool {
    match node.html_tag() {
        "a" | "area" => node.has_attr("href"),
        "button" | "input" | "label" | "select" | "summary" | "textarea" => true,
        _ => false,
    }
}

/// Fires `click` and acts on it. With `expects_effect`, a button that nothing reacts to is suspect.
pub(super) fn click(page: &mut Page, target: NodeId, expects_effect: bool) -> Result {
    let actor = page
        .node(target)
        .self_and_ancestors()
        .find(|&node| has_behavior(node));
    let Some(actor) = actor.map(NodeRef::id) else {
        page.fire("click", target);
        return Ok(());
    };
    if forms::is_checkable(page.node(actor)) {
        toggle(page, actor);
        return Ok(());
    }
    let reactions = page.live.reactions;
    if !page.fire("click", target) {
        return Ok(());
    }
    let node = page.node(actor);
    let owner = forms::form_owner(node).map(NodeRef::id);
    let link = node
        .ancestors()
        .find(|node| node.is("a") && node.has_attr("href"))
        .map(NodeRef::id);
    match (node.html_tag(), control_type(node), owner) {
        ("a" | "area", ..) => follow_link(page, actor),
        ("label", ..) => {
            let control = forms::labeled_control(node).filter(|&node| !forms::is_disabled(node));
            match control.map(NodeRef::id) {
                Some(control) if !page.contains(control, target) => {
                    page.try_focus(control);
                    click(page, control, false)
                }
                _ => Ok(()),
            }
        }
        ("summary", ..) => {
            let details = node.parent().filter(|parent| {
                parent.is("details")
                    && parent.children().find(|child| child.is("summary")) == Some(node)
            });
            if let Some(details) = details.map(NodeRef::id) {
                toggle_details(page, details);
            }
            Ok(())
        }
        (_, "submit" | "image", Some(owner)) => form::submit(page, owner, Some(actor)),
        (_, "reset", Some(owner)) => {
            form::reset(page, owner);
            Ok(())
        }
        _ if !is_button(node) => Ok(()),
        _ if node.has_attr("commandfor") || node.has_attr("popovertarget") => command(page, actor),
        _ => match link {
            Some(link) => follow_link(page, link),
            None if expects_effect && reactions == page.live.reactions => {
                scripts::check_idle_button(page, actor)
            }
            None => Ok(()),
        },
    }
}

/// Listeners see the new state, which is undone if one of them cancels the click.
fn toggle(page: &mut Page, input: NodeId) {
    let node = page.node(input);
    let is_radio = forms::input_type(node) == "radio";
    let was_checked = forms::is_checked(node);
    let group = if is_radio {
        forms::radio_group(node)
    } else {
        vec![node]
    };
    let before: Vec<_> = group
        .into_iter()
        .map(|node| {
            (
                node.id(),
                node.element().and_then(|element| element.dirty_checked),
            )
        })
        .collect();
    choices::pick(page, input, is_radio || !was_checked);
    if !page.fire("click", input) {
        for (id, state) in before {
            page.edit(id, |one| one.dirty_checked = state);
        }
    } else if !(is_radio && was_checked) {
        fire_changed(page, input);
    }
}

fn follow_link(page: &mut Page, link: NodeId) -> Result {
    let node = page.node(link);
    let href = node.attr("href").unwrap_or("").to_owned();
    let is_download = node.has_attr("download");
    let mut fetch = page.request_by(node, page.resolve(&href)?, Purpose::Navigation);
    if is_download && fetch.url.origin() == page.view.url.origin() {
        fetch.purpose = Purpose::Download;
        page.navigation = Some(Navigation {
            fetch,
            arrival: Arrival::Download,
        });
        return Ok(());
    }
    page.go(fetch)
}

pub(super) fn toggle_details(page: &mut Page, details: NodeId) {
    let details = page.node(details);
    let (id, opens) = (details.id(), !details.has_attr("open"));
    let name = details
        .attr("name")
        .filter(|name| opens && !name.is_empty());
    let others = page.collect(NodeId::ROOT, |node| {
        node.is("details") && node.has_attr("open") && name.is_some() && node.attr("name") == name
    });
    for details in others.into_iter().chain([id]) {
        page.set_flag(details, "open", opens && details == id);
        page.fire_later("toggle", details);
    }
}

/// A button with `commandfor` or `popovertarget`.
fn command(page: &mut Page, button: NodeId) -> Result {
    let node = page.node(button);
    let target = node
        .attr("commandfor")
        .and_then(|id| node.top().element_by_id(id));
    let dialog = target.filter(|target| target.is("dialog")).map(NodeRef::id);
    match (dialog, node.attr("command")) {
        (Some(dialog), Some(name @ ("show-modal" | "close" | "request-close"))) => {
            let act = match name {
                "show-modal" => Page::show_modal,
                "close" => Page::close_dialog,
                _ => Page::request_close,
            };
            if page.dispatch(Event {
                bubbles: false,
                ..Event::new("command", dialog)
            }) {
                act(page, dialog);
            }
        }
        _ => {
            let button = page.node(button).describe();
            return Err(scripts::needs_browser(format_args!(
                "the popover or command of {button}"
            )));
        }
    }
    Ok(())
}
