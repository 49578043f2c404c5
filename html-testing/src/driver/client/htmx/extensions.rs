//! Where an extension would have a say. Each that is known is refused there, and any other at every request.

use super::{own, self_and_ancestors};
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::network::Reply;
use crate::driver::client::page::Page;
use crate::driver::client::scripts::would_run;

#[derive(Clone, Copy)]
pub(super) enum Stage<'a> {
    Request,
    Response(&'a Reply),
    /// The person goes back or forward.
    Restore,
}

/// The extensions of htmx 4 that take effect, each with its script's name.
fn loaded(page: &Page) -> Vec<(&str, &str)> {
    let approved = page
        .htmx
        .config
        .written
        .text("extensions")
        .filter(|list| !list.is_empty());
    let is_approved = |name: &str| {
        approved.as_ref().is_none_or(|list| {
            list.split(',')
                .any(|one| one.trim().trim_start_matches("hx-") == name)
        })
    };
    let programs = page.scripts.programs.iter().filter(|_| page.htmx.is_v4());
    let all = programs.flat_map(|program| {
        program
            .extensions()
            .into_iter()
            .map(|name| (name, &*program.name))
    });
    all.filter(|(name, _)| is_approved(name)).collect()
}

pub(super) fn is_loaded(page: &Page, wanted: &str) -> bool {
    loaded(page).iter().any(|(name, _)| *name == wanted)
}

/// The extensions that `hx-ext` turns on for an element.
fn named(page: &Page, element: NodeId) -> Vec<&str> {
    let lists = self_and_ancestors(page, element).filter_map(|id| own(page, id, "ext"));
    let (mut names, mut ignored) = (Vec::new(), Vec::new());
    for name in lists
        .flat_map(|list| list.split(','))
        .map(str::trim)
        .filter(|name| !name.is_empty())
    {
        match name.strip_prefix("ignore:") {
            Some(name) => ignored.push(name.trim()),
            None => names.extend(Some(name).filter(|name| !ignored.contains(name))),
        }
    }
    names
}

/// Fails if htmx itself is kept from working, or an extension would act at this stage.
pub(super) fn check(page: &Page, element: NodeId, stage: Stage<'_>) -> Result {
    if let Some(obstacle) = &page.htmx.obstacle {
        return Err(obstacle.clone());
    }
    let mut extensions = loaded(page);
    // htmx 4 ignores `hx-ext`, but one of its extensions that could not be read may not.
    if !page.htmx.is_v4()
        || page.scripts.programs.iter().any(|program| {
            program.reading.extensions.is_empty() && !program.extensions().is_empty()
        })
    {
        extensions.extend(named(page, element).into_iter().map(|name| (name, "")));
    }
    let mut acting = extensions
        .into_iter()
        .filter(|(name, _)| acts(page, name, element, stage));
    acting.try_for_each(|(name, script)| {
        would_run(
            page,
            format_args!("the htmx extension `{name}`"),
            &[name, script, &format!("hx-{name}.js htmx-ext-{name}")],
        )
    })
}

fn acts(page: &Page, extension: &str, element: NodeId, stage: Stage<'_>) -> bool {
    let around = || {
        page.node(element)
            .self_and_ancestors()
            .flat_map(|node| node.attrs())
    };
    let has =
        |start: &str| around().any(|attr| attr.name.trim_start_matches("data-").starts_with(start));
    let swaps_by = |style: &str| {
        around().any(|attr| attr.name.contains("hx-swap") && attr.value.contains(style))
    };
    let holds = |reply: &Reply, markup: &[&str]| {
        let text = reply.text().to_ascii_lowercase();
        markup.iter().any(|one| text.contains(one))
    };
    match (extension, stage) {
        // What connects or binds is refused by its own attributes.
        (
            "sse" | "ws" | "live" | "compat" | "alpine-compat" | "browser-indicator" | "morph"
            | "debug",
            _,
        ) => false,
        ("pending" | "prompt" | "targets" | "ptag", Stage::Request) => {
            has(&format!("hx-{extension}"))
        }
        ("hs-include", Stage::Request) => has(extension),
        ("preload", Stage::Request) => {
            has("preload")
                || has("hx-preload")
                || (page.htmx.is_v4()
                    && page.htmx.is_boosted(element)
                    && page.node(element).is("a"))
        }
        ("download" | "upsert", Stage::Request) => swaps_by(extension),
        ("loading-states", Stage::Request) => page
            .tree()
            .root()
            .descendants()
            .flat_map(|node| node.attrs())
            .any(|attr| attr.name.starts_with("data-loading")),
        ("head" | "head-support" | "history-cache" | "response-targets", Stage::Request) => false,
        (_, Stage::Request) => true,
        ("ptag", Stage::Response(reply)) => reply.header("hx-ptag").is_some(),
        ("download", Stage::Response(reply)) => {
            reply.header("hx-download").is_some()
                || reply
                    .header("content-disposition")
                    .is_some_and(|value| value.contains("attachment"))
        }
        ("upsert", Stage::Response(reply)) => {
            holds(reply, &["upsert"])
                || reply
                    .header("hx-reswap")
                    .is_some_and(|style| style.contains("upsert"))
        }
        ("head" | "head-support", Stage::Response(reply)) => holds(reply, &["<head>", "<head "]),
        ("response-targets", Stage::Response(reply)) => {
            reply.status() != 200 && (has("hx-target-") || reply.header("hx-retarget").is_some())
        }
        (name, Stage::Restore) => matches!(name, "history-cache" | "head-support"),
        (_, Stage::Response(_)) => false,
    }
}
