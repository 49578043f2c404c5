//! Firing htmx's events, as each version does.

use serde_json::{Value, json};

use crate::dom::tree::NodeId;
use crate::driver::client::events::Event;
use crate::driver::client::page::Page;
use crate::driver::record::RECORDED_HTMX_EVENTS;

/// The events of htmx 2 that `htmx-2-compat` fires before one of htmx 4.
#[rustfmt::skip]
const OLD_NAMES: [(&str, &str); 19] = [
    ("htmx:before:init", "htmx:beforeProcessNode"), ("htmx:after:init", "htmx:afterProcessNode"),
    ("htmx:after:process", "htmx:load"), ("htmx:before:cleanup", "htmx:beforeCleanupElement"),
    ("htmx:config:request", "htmx:configRequest"), ("htmx:before:request", "htmx:beforeRequest"),
    ("htmx:before:request", "htmx:beforeSend"), ("htmx:before:response", "htmx:beforeOnLoad"),
    ("htmx:after:request", "htmx:afterRequest"), ("htmx:after:request", "htmx:afterOnLoad"),
    ("htmx:before:swap", "htmx:beforeSwap"), ("htmx:before:viewTransition", "htmx:beforeTransition"),
    ("htmx:after:swap", "htmx:afterSettle"), ("htmx:after:swap", "htmx:afterSwap"),
    ("htmx:before:history:update", "htmx:beforeHistoryUpdate"), ("htmx:before:history:update", "htmx:beforeHistorySave"),
    ("htmx:after:history:push", "htmx:pushedIntoHistory"), ("htmx:after:history:replace", "htmx:replacedInHistory"),
    ("htmx:before:history:restore", "htmx:historyRestore"),
];

pub(super) fn emit(page: &mut Page, name: &str, target: NodeId) {
    emit_with(page, name, target, json!({}));
}

/// htmx 2 fires `htmx:error` before each of its errors.
pub(super) fn emit_error(page: &mut Page, name: &str, target: NodeId, detail: Value) {
    emit(page, "htmx:error", target);
    emit_with(page, name, target, detail);
}

pub(super) fn emit_with(page: &mut Page, name: &str, target: NodeId, detail: Value) {
    if page.htmx.config.fires_old_events {
        for (_, old) in OLD_NAMES.iter().filter(|(new, _)| *new == name) {
            if page.scripts.may_hear(old) {
                page.announce(old, target, json!({}));
            }
        }
    }
    let is_own = name.starts_with("htmx:");
    if is_own && !page.scripts.may_hear(name) && !RECORDED_HTMX_EVENTS.contains(&name) {
        return;
    }
    if page.htmx.is_v4() {
        let target = if page.is_connected(target) {
            target
        } else {
            NodeId::ROOT
        };
        let colon = if is_own {
            page.htmx.config.colon()
        } else {
            ":".to_owned()
        };
        return page.announce(&name.replace(':', &colon), target, detail);
    }
    page.announce(name, target, detail);
    // htmx 2 fires `fooBar` again as `foo-bar`, since attribute names have no case.
    let mut kebab = String::new();
    let mut follows_lower = false;
    for character in name.chars() {
        if follows_lower && character.is_ascii_uppercase() {
            kebab.push('-');
        }
        follows_lower = character.is_ascii_lowercase() || character.is_ascii_digit();
        kebab.push(character.to_ascii_lowercase());
    }
    if kebab != name {
        page.dispatch(Event {
            is_custom: true,
            ..Event::new(&kebab, target)
        });
    }
}
