//! Notices where JavaScript would decide what happens, so that a test fails and does not mislead.

use std::fmt::Display;

use super::page::Page;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::{Result, failure};
use crate::error::Error;

pub(super) fn needs_browser(what: impl Display) -> Error {
    failure(format!("{what} needs a real browser; use `Browser`"))
}

/// For a script that the test may know to be beside the point.
pub(super) fn would_run(page: &Page, what: impl Display) -> Result {
    if page.settings.ignore_scripts {
        return Ok(());
    }
    Err(failure(format!(
        "{what} would run JavaScript; use `Browser`, or `ignore_scripts()` to carry on without it"
    )))
}

/// Fails if the element has a handler for `event` in its markup: `onclick`, `hx-on` or Alpine's.
pub(super) fn check_handlers(page: &Page, id: NodeId, event: &str) -> Result {
    let has_htmx = page.htmx.version.is_some();
    for attr in page.node(id).attrs() {
        let name = attr.name.strip_prefix("data-").unwrap_or(&attr.name);
        let handles = if let Some(rest) = name.strip_prefix("hx-on") {
            has_htmx && hx_on_handles(rest, &attr.value, event)
        } else if let Some(rest) = name.strip_prefix('@').or(name.strip_prefix("x-on:")) {
            rest.split('.').next() == Some(event)
        } else {
            attr.name.strip_prefix("on") == Some(event)
        };
        if handles {
            return would_run(
                page,
                format_args!("`{}` on {}", attr.name, page.node(id).describe()),
            );
        }
    }
    Ok(())
}

/// `suffix` is what follows `hx-on` in the attribute's name.
fn hx_on_handles(suffix: &str, value: &str, event: &str) -> bool {
    let Some(name) = suffix.strip_prefix([':', '-']) else {
        // htmx 4's `hx-on="click -> code; keyup -> code"`.
        let heads = value.split(';').filter_map(|part| part.split_once("->"));
        let mut names = heads.flat_map(|(head, _)| head.split([',', ' ', '[', '\n']));
        return suffix.is_empty() && names.any(|name| name == event);
    };
    match name.strip_prefix([':', '-']).or(name.strip_prefix("htmx-")) {
        Some(short) => event.strip_prefix("htmx:") == Some(short),
        None => name == event,
    }
}

fn is_program(node: NodeRef<'_>) -> bool {
    let kind = node.attr("type").unwrap_or("");
    node.is("script") && (kind.is_empty() || kind == "module" || kind.ends_with("javascript"))
}

/// A script other than htmx itself.
fn is_own_program(node: NodeRef<'_>) -> bool {
    is_program(node) && node.attr("src").is_none_or(|src| !src.contains("htmx"))
}

/// Fails if a piece that htmx is about to swap in holds a script.
pub(super) fn check_swapped(page: &Page, fragment: NodeId) -> Result {
    match page.node(fragment).descendants().any(is_own_program) {
        true => would_run(page, "the <script> in the response"),
        false => Ok(()),
    }
}

/// The file names of the scripts that the page loads.
pub(super) fn file_names(page: &Page) -> impl Iterator<Item = &str> {
    let scripts = page
        .tree()
        .root()
        .descendants()
        .filter(|&node| is_program(node));
    scripts.filter_map(|script| script.attr("src")?.split('?').next()?.rsplit('/').next())
}

/// Fails if only a script of the page's own could give this button a purpose.
pub(super) fn check_idle_button(page: &Page, button: NodeId) -> Result {
    if !page.tree().root().descendants().any(is_own_program) {
        return Ok(());
    }
    let button = page.node(button).describe();
    would_run(
        page,
        format_args!("{button} does nothing by its markup, so it seems that a click"),
    )
}
