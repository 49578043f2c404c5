//! What htmx 4 does with a response's status and headers.

use serde_json::json;

use super::super::extensions::{self, Stage};
use super::super::value::{Js, Object};
use super::super::{emit, emit_with, flight, select};
use super::request::{self, Context, Target};
use super::{attribute, swap};
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::network::{Reply, path_and_query};
use crate::driver::client::page::Page;

/// Handles the response, or its absence if the request was aborted, and then calls `release`.
pub(super) fn handle(
    page: &mut Page,
    mut context: Context,
    reply: Option<Reply>,
    release: impl FnOnce(&mut Page) -> Result + Send + Sync + 'static,
) {
    let mut swapping = None;
    if let Some(reply) = &reply {
        page.attempt(|page| {
            swapping = start(page, &mut context, reply)?;
            Ok(())
        });
    }
    let events = reply
        .as_ref()
        .and_then(|reply| reply.header("hx-trigger"))
        .map(str::to_owned);
    let (source, marks) = (context.source, context.marks.clone());
    let keeps_marks = reply.as_ref().is_some_and(flight::loads_page);
    let response = reply.as_ref().map(|reply| (reply.status(), false));
    let finish = move |page: &mut Page, source| {
        page.htmx.response = response;
        if let Some(events) = events {
            page.attempt(|page| fire_events(page, source, &events));
        }
        emit(page, "htmx:finally:request", source);
        if !keeps_marks {
            marks.clear(page);
        }
        release(page)
    };
    match swapping {
        Some(plan) => swap::run(page, plan, Box::new(finish)),
        None => page.attempt(|page| finish(page, source)),
    }
}

/// Everything up to the swap, if there is to be one.
fn start(page: &mut Page, context: &mut Context, reply: &Reply) -> Result<Option<swap::Plan>> {
    let header = |name| reply.header(name).filter(|value| !value.is_empty());
    extensions::check(page, context.source, Stage::Response(reply))?;
    page.htmx.response = Some((reply.status(), false));
    emit(page, "htmx:before:response", context.source);
    emit(page, "htmx:after:request", context.source);
    if reply.status() >= 400 {
        emit_with(
            page,
            "htmx:response:error",
            context.source,
            json!({ "status": reply.status() }),
        );
    }
    if header("hx-refresh") == Some("true") {
        page.reload();
        return Ok(None);
    }
    if let Some(url) = header("hx-redirect") {
        return page.follow(url).map(|()| None);
    }
    if let Some(location) = header("hx-location") {
        let written = Object::from_notation(location, "HX-Location")?;
        let (path, mut options) = match written.text("path") {
            Some(path) => (path, written),
            None => (location.to_owned(), Object::default()),
        };
        if options.get("push").is_none() && options.get("replace").is_none() {
            options.set("push".to_owned(), Js::Plain("true".into()));
        }
        return request::get(page, path, &options, std::mem::take(&mut context.marks))
            .map(|()| None);
    }
    if let Some(selector) = header("hx-retarget") {
        context.target = Target::Selector(selector.to_owned());
    }
    if let Some(swap) = header("hx-reswap") {
        swap.clone_into(&mut context.swap);
    }
    context.select = header("hx-reselect")
        .map(str::to_owned)
        .or(context.select.take());
    if matches!(context.target, Target::Element(id) if !page.is_connected(id)) {
        return Ok(None);
    }
    apply_status(page, context, reply.status())?;
    let plan = swap::plan(page, context, &reply.text())?;
    emit(page, "htmx:before:swap", context.source);
    update_history(page, context, reply)?;
    Ok(Some(plan))
}

fn apply_status(page: &Page, context: &mut Context, status: u16) -> Result {
    for pattern in [
        status.to_string(),
        format!("{}x", status / 10),
        format!("{}xx", status / 100),
    ] {
        if page.htmx.config.no_swap.contains(&pattern) {
            "none".clone_into(&mut context.swap);
            break;
        }
        if let Some(rule) = attribute(page, context.source, &format!("status:{pattern}")) {
            context.apply(&Object::from_notation(&rule, "hx-status")?);
            break;
        }
    }
    Ok(())
}

fn update_history(page: &mut Page, context: &Context, reply: &Reply) -> Result {
    if !page.htmx.config.has_history {
        return Ok(());
    }
    page.claim_for_htmx();
    let asked = [
        (reply.header("hx-push-url"), reply.header("hx-replace-url")),
        (context.push.as_deref(), context.replace.as_deref()),
    ];
    let boosted = (context.is_boosted.then_some("true"), None);
    let (push, replace) = asked
        .into_iter()
        .find(|asked| *asked != (None, None))
        .unwrap_or(boosted);
    let is_set = |url: &&str| !matches!(*url, "" | "false");
    let push = push.filter(is_set);
    let url = match (push.or(replace.filter(is_set)), &context.anchor) {
        (None, _) => return Ok(()),
        (Some("true"), None) => path_and_query(&reply.fetch.url)
            .trim_end_matches('?')
            .to_owned(),
        (Some("true"), Some(anchor)) => format!("{}#{anchor}", path_and_query(&reply.fetch.url)),
        (Some(url), _) => url.to_owned(),
    };
    emit(page, "htmx:before:history:update", NodeId::ROOT);
    page.set_url(&url, push.is_none())?;
    emit(
        page,
        if push.is_some() {
            "htmx:after:history:push"
        } else {
            "htmx:after:history:replace"
        },
        NodeId::ROOT,
    );
    emit(page, "htmx:after:history:update", NodeId::ROOT);
    Ok(())
}

/// Fires the events that an `HX-Trigger` header lists.
fn fire_events(page: &mut Page, source: NodeId, header: &str) -> Result {
    if !header.starts_with('{') {
        header
            .split(',')
            .for_each(|name| emit(page, name.trim(), source));
        return Ok(());
    }
    for (name, detail) in Object::from_json(header, "HX-Trigger")?.0 {
        let mut target = source;
        if let Js::Object(members) = &detail
            && let Some(selector) = members.text("target")
        {
            target = select::find(page, NodeId::ROOT, &selector, &[])?.unwrap_or(NodeId::ROOT);
        }
        let detail = match detail {
            Js::Plain(value) if !value.is_null() => json!({ "value": value }),
            other => other.to_value(),
        };
        emit_with(page, &name, target, detail);
    }
    Ok(())
}
