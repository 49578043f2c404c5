//! htmx 2's copies of the pages that it has left.

use super::super::extensions::{self, Stage};
use super::super::flight::{self, Role};
use super::super::{emit, emit_error, fragment, history_element, marked, own};
use super::swap::{self, Content, Swap};
use crate::dom::serialize;
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::network::{Purpose, path_and_query};
use crate::driver::client::page::{Page, title_of};

#[derive(Default)]
pub(in crate::driver::client) struct Snapshots {
    /// Oldest first.
    pages: Vec<Snapshot>,
    /// The URL that the document on show will be saved under.
    path: String,
}

#[derive(Clone)]
struct Snapshot {
    path: String,
    html: String,
    title: String,
}

fn current_path(page: &Page) -> String {
    path_and_query(&page.view.url)
        .trim_end_matches('/')
        .to_owned()
}

pub(super) fn note_path(page: &mut Page) {
    page.snapshots.path = current_path(page);
}

pub(super) fn set_address(page: &mut Page, url: &str, replaces: bool) -> Result {
    let url = match url.split_once("org.htmx.cache-buster=") {
        Some((before, _)) => before.trim_end_matches(['?', '&']),
        None => url,
    };
    emit(page, "htmx:beforeHistoryUpdate", page.body());
    if page.htmx.config.has_history {
        page.set_url(url, replaces)?;
    }
    note_path(page);
    emit(
        page,
        if replaces {
            "htmx:replacedInHistory"
        } else {
            "htmx:pushedIntoHistory"
        },
        page.body(),
    );
    Ok(())
}

pub(super) fn save(page: &mut Page) {
    if page.htmx.config.has_history {
        page.claim_for_htmx();
    }
    let forbids =
        |id| own(page, id, "history").is_some_and(|value| value.eq_ignore_ascii_case("false"));
    if marked(page, NodeId::ROOT, "history")
        .into_iter()
        .any(forbids)
    {
        return;
    }
    emit(page, "htmx:beforeHistorySave", page.body());
    emit(page, "htmx:historyItemCreated", page.body());
    let copy = fragment::copy(page, history_element(page));
    let class = &page.htmx.config.request_class;
    for id in page.collect(copy, |node| node.classes().any(|one| one == class)) {
        flight::show(page, id, Role::Indicator, false);
    }
    for id in page.collect(copy, |node| node.has_attr("data-disabled-by-htmx")) {
        page.set_flag(id, "disabled", false);
    }
    let snapshot = Snapshot {
        path: page.snapshots.path.clone(),
        html: serialize::inner_html(page.node(copy)),
        title: title_of(page.tree().root()),
    };
    let size = page
        .htmx
        .config
        .written
        .text("historyCacheSize")
        .map_or(10, |size| size.parse().unwrap_or(0));
    let pages = &mut page.snapshots.pages;
    pages.retain(|old| old.path != snapshot.path);
    pages.push(snapshot);
    pages.drain(..pages.len().saturating_sub(size));
}

pub(in super::super) fn restore(page: &mut Page) -> Result {
    extensions::check(page, page.body(), Stage::Restore)?;
    save(page);
    let path = current_path(page);
    if let Some(snapshot) = page
        .snapshots
        .pages
        .iter()
        .find(|one| one.path == path)
        .cloned()
    {
        emit(page, "htmx:historyCacheHit", page.body());
        return show(page, snapshot.html, Some(snapshot.title));
    }
    if page.htmx.config.is_on("refreshOnHistoryMiss", false) {
        page.reload();
        return Ok(());
    }
    emit(page, "htmx:historyCacheMiss", page.body());
    let mut fetch = page.request(page.view.url.clone(), Purpose::Xhr);
    if page.htmx.config.is_on("historyRestoreAsHxRequest", true) {
        fetch.set_header("HX-Request", "true");
    }
    fetch.set_header("HX-History-Restore-Request", "true");
    fetch.set_header("HX-Current-URL", page.view.url.as_str());
    let ticket = page.next_ticket();
    page.send(ticket, fetch, |page, reply| {
        match reply.filter(|reply| reply.status() < 400) {
            Some(reply) => {
                emit(page, "htmx:historyCacheMissLoad", page.body());
                show(page, reply.text(), None)
            }
            None => {
                emit_error(
                    page,
                    "htmx:historyCacheMissLoadError",
                    page.body(),
                    serde_json::json!({}),
                );
                Ok(())
            }
        }
    });
    Ok(())
}

/// Only a saved copy has a title beside it.
fn show(page: &mut Page, html: String, title: Option<String>) -> Result {
    let target = history_element(page);
    let mut swap = Swap::new(page, target, Some("innerHTML swap:0 settle:0".to_owned()));
    swap.is_history = title.is_none();
    swap.title = title;
    swap::run(page, target, Content::Text(html), swap)?;
    note_path(page);
    emit(page, "htmx:historyRestore", page.body());
    Ok(())
}
