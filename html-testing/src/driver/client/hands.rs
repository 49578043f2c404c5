//! What the mouse and the keyboard do: the events of each gesture, in Chromium's order.

use serde_json::json;

use super::events::Event;
use super::page::Page;
use super::scripts::needs_browser;
use super::{activation, choices, form, htmx};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::Result;
use crate::driver::action::File;
use crate::driver::gesture::{Gesture, Progress, is_focusable, within_maxlength};
use crate::driver::keys::Key;

pub(super) fn perform(page: &mut Page, id: NodeId, gesture: Gesture) -> Result<Progress> {
    if matches!(
        gesture,
        Gesture::Type(_) | Gesture::Pick(_) | Gesture::Choose(..) | Gesture::Press(_)
    ) {
        page.focus(Some(id).filter(|&id| id != page.body()));
        if id != page.body() && !page.can_focus(id) {
            return Ok(Progress::Interrupted);
        }
    }
    match gesture {
        Gesture::Nothing => {}
        Gesture::Click(times) => click(page, id, times)?,
        Gesture::Hover => hover(page, id),
        Gesture::ScrollTo => _ = htmx::reveal(page, Some(id)),
        Gesture::Type(text) => type_over(page, id, text)?,
        Gesture::Pick(value) => {
            if forms::value(page.node(id)).as_ref() != Some(&value) {
                page.edit(id, |input| input.dirty_value = Some(value.into()));
                fire_changed(page, id);
            }
        }
        Gesture::Choose(index, chosen) => choose(page, id, index, chosen),
        Gesture::Press(key) => press(page, id, &key)?,
        Gesture::Attach(file) => attach(page, id, file),
        Gesture::Submit => form::submit(page, id, None)?,
        Gesture::Trigger(name) => page.announce(&name, id, json!({})),
    }
    Ok(Progress::Done)
}

pub(super) fn fire_changed(page: &mut Page, control: NodeId) {
    page.edit(control, |control| control.user_validity = true);
    page.fire("input", control);
    page.fire("change", control);
}

fn hover(page: &mut Page, target: NodeId) {
    let old = page
        .tree()
        .attention
        .hovered
        .filter(|&old| page.is_connected(old));
    page.attend(|attention| attention.hovered = Some(target));
    // The elements around `from` that are not around `to`, innermost first.
    let crossed = |page: &Page, from: Option<NodeId>, to: Option<NodeId>| -> Vec<NodeId> {
        let around = from
            .into_iter()
            .flat_map(|from| page.node(from).self_and_ancestors());
        around
            .map(NodeRef::id)
            .take_while(|&id| to.is_none_or(|to| !page.contains(id, to)))
            .collect()
    };
    if old != Some(target) {
        let left = crossed(page, old, Some(target));
        let entered = crossed(page, Some(target), old);
        for [out, leave, over, enter] in [
            ["pointerout", "pointerleave", "pointerover", "pointerenter"],
            ["mouseout", "mouseleave", "mouseover", "mouseenter"],
        ] {
            let leaving = old
                .iter()
                .map(|id| (out, id))
                .chain(left.iter().map(|id| (leave, id)));
            let entering = entered.iter().rev().map(|id| (enter, id));
            for (name, &id) in leaving.chain([(over, &target)]).chain(entering) {
                page.fire(name, id);
            }
        }
    }
    page.fire("pointermove", target);
    page.fire("mousemove", target);
}

fn click(page: &mut Page, target: NodeId, times: u8) -> Result {
    hover(page, target);
    for _ in 0..times {
        let (reactions, before) = (page.live.reactions, page.tree().attention.focused);
        page.fire("pointerdown", target);
        if page.fire("mousedown", target) {
            let focusable = page
                .node(target)
                .self_and_ancestors()
                .find(|&node| is_focusable(node));
            let focusable = focusable.map(NodeRef::id);
            let is_new = focusable != page.focused();
            page.focus(focusable);
            page.attend(|attention| attention.is_focused_by_pointer |= is_new);
            page.live.tab_start = Some(target);
        }
        // The focus has just moved, and a request that this set off may have disabled the element.
        let is_disabled = |node: NodeRef<'_>| !node.is("fieldset") && forms::is_disabled(node);
        if page.node(target).self_and_ancestors().any(is_disabled) {
            return Ok(());
        }
        // Whether the release still finds it depends on when the next frame is drawn.
        if page.tree().attention.focused != before
            && page.is_connected(target)
            && !page.view.dom.styles().is_visible(page.node(target))
        {
            return Err(needs_browser(
                "a click on an element that the move of the focus hides",
            ));
        }
        page.fire("pointerup", target);
        page.fire("mouseup", target);
        activation::click(page, target, times == 1 && reactions == page.live.reactions)?;
    }
    if times == 2 {
        page.fire("dblclick", target);
    }
    Ok(())
}

/// Fires a key event where the focus is.
fn fire_key(page: &mut Page, name: &str, key: &Key) -> bool {
    let target = page.focused().unwrap_or(page.body());
    page.dispatch(Event {
        key: Some(key.clone()),
        ..Event::new(name, target)
    })
}

fn value_of(page: &Page, field: NodeId) -> String {
    forms::value(page.node(field)).unwrap_or_default()
}

fn edit_value(page: &mut Page, field: NodeId, value: String) {
    if page.fire("beforeinput", field) {
        let before = value_of(page, field);
        page.live.value_before_edit.get_or_insert(before);
        page.edit(field, |field| field.dirty_value = Some(value.into()));
        page.fire("input", field);
    }
}

fn type_over(page: &mut Page, field: NodeId, text: String) -> Result {
    if !forms::is_text_field(page.node(field)) {
        return Err(needs_browser("typing into `contenteditable`"));
    }

    let key = Key::last_of(&text);
    fire_key(page, "keydown", &key);
    if !text.is_empty() || !value_of(page, field).is_empty() {
        edit_value(page, field, text);
    }
    fire_key(page, "keyup", &key);
    Ok(())
}

fn choose(page: &mut Page, select: NodeId, index: usize, chosen: bool) {
    let option = page.collect(select, |node| node.is("option"))[index];
    choices::pick(page, option, chosen);
    fire_changed(page, select);
}

fn attach(page: &mut Page, input: NodeId, file: File) {
    let is_multiple = page.node(input).has_attr("multiple");
    let files = page.live.files.entry(input).or_default();
    if !is_multiple {
        files.clear();
    }
    files.push(file);
    let value = format!("C:\\fakepath\\{}", files[0].name);
    page.edit(input, |input| input.dirty_value = Some(value.into()));
    fire_changed(page, input);
}

fn press(page: &mut Page, target: NodeId, key: &Key) -> Result {
    let goes_ahead = fire_key(page, "keydown", key)
        && (key.typed().is_none() || fire_key(page, "keypress", key));
    if goes_ahead {
        key_default(page, target, key)?;
    }
    let node = page.node(target);
    let is_pressed = activation::is_button(node) || forms::is_checkable(node) || node.is("summary");
    if fire_key(page, "keyup", key) && goes_ahead && key.typed() == Some(' ') && is_pressed {
        activation::click(page, target, false)?;
    }
    Ok(())
}

/// The caret is always at the end of the text.
fn key_default(page: &mut Page, target: NodeId, key: &Key) -> Result {
    let node = page.node(target);
    let kind = forms::input_type(node);
    let is_editable = forms::is_text_field(node) && !node.has_attr("readonly");
    let mut value = value_of(page, target);
    match (&*key.name, key.typed()) {
        ("Tab", _) => page.tab(key.shift),
        ("Escape", _) if kind == "search" && is_editable && !value.is_empty() => {
            edit_value(page, target, String::new());
            page.fire("search", target);
        }
        ("Escape", _) => page.dismiss_modal(),
        (_, Some('\r')) if activation::is_button(node) || node.is("a") || node.is("summary") => {
            activation::click(page, target, false)?;
        }
        (_, Some('\r')) if node.is("input") => {
            page.commit_edit();
            form::submit_implicitly(page, target)?;
            if kind == "search" {
                page.fire("search", target);
            }
        }
        (_, Some(character)) if is_editable => {
            value.push(if character == '\r' { '\n' } else { character });
            if kind == "number" && forms::number(&value).is_none() {
                return Err(needs_browser("a number field that holds part of a number"));
            }
            if within_maxlength(node, &value) == value {
                edit_value(page, target, value);
            }
        }
        ("Backspace", _) if is_editable && value.pop().is_some() => edit_value(page, target, value),
        (name, typed) => {
            let steps =
                name.starts_with("Arrow") || matches!(name, "Home" | "End" | "PageUp" | "PageDown");
            let is_widget = node.is("select")
                || matches!(kind, "radio" | "range" | "number")
                || (forms::is_field(node) && !forms::is_text_field(node))
                || forms::is_content_editable(node);
            if is_widget && (steps || (typed.is_some() && kind != "radio")) {
                let control = page.node(target).describe();
                return Err(needs_browser(format_args!(
                    "what this key does in {control}"
                )));
            }
        }
    }
    Ok(())
}
