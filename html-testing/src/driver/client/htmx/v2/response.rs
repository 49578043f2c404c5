//! What htmx 2 does with a response's status and headers.

use regress::Regex;
use serde_json::json;

use super::super::extensions::{self, Stage};
use super::super::value::{Js, Object};
use super::super::{emit, emit_error, emit_with, select};
use super::request::{self, Request};
use super::swap::{self, Content, Swap};
use super::{history, inherited};
use crate::dom::tree::NodeId;
use crate::driver::client::network::{Reply, path_and_query};
use crate::driver::client::page::Page;
use crate::driver::{Result, failure, missing_target};

pub(super) fn handle(
    page: &mut Page,
    request: &Request,
    mut target: NodeId,
    reply: &Reply,
) -> Result {
    let element = request.element;
    let header = |name| reply.header(name).map(str::to_owned);
    extensions::check(page, element, Stage::Response(reply))?;
    // A response that leads elsewhere never gets as far as `successful`.
    page.htmx.response = Some((reply.status(), false));
    emit(page, "htmx:beforeOnLoad", element);
    if let Some(events) = reply.header("hx-trigger") {
        fire_events(page, element, events)?;
    }
    if let Some(location) = reply.header("hx-location") {
        let outcome = relocate(page, location);
        page.htmx.response = Some((reply.status(), false));
        return outcome;
    }
    if reply.header("hx-refresh") == Some("true") {
        page.reload();
        return Ok(());
    }
    if let Some(url) = reply.header("hx-redirect") {
        return page.follow(url);
    }
    let rule = rule_for(page, reply.status())?;
    if let Some(name) = rule.text("event") {
        emit(page, &name, target);
    }
    emit(page, "htmx:beforeSwap", target);
    let outcome = Some((reply.status(), rule.flag("error") != Some(true)));
    page.htmx.response = outcome;
    if let Some(selector) = header("hx-retarget").or(rule.text("target")) {
        let found = select::find(page, element, &selector, &[element])?;
        target = found.ok_or_else(|| missing_target(&selector, page.node(element).describe()))?;
    }
    if rule.flag("swap") == Some(true) {
        if reply.status() == 286 {
            page.htmx
                .elements
                .entry(element)
                .and_modify(|powered| powered.has_stopped_polling = true);
        }
        let option = |name| request.options.text(name);
        let written = header("hx-reswap")
            .or(option("swap"))
            .or(rule.text("swapOverride"));
        let mut swap = Swap::new(page, element, written);
        swap.ignores_title.get_or_insert(
            page.htmx.config.is_on("ignoreTitle", false) || rule.flag("ignoreTitle") == Some(true),
        );
        let select = header("hx-reselect")
            .or(option("select"))
            .or(rule.text("select"));
        swap.select = select
            .or_else(|| inherited(page, element, "select"))
            .filter(|css| css != "unset");
        swap.select_oob = option("selectOOB").or_else(|| inherited(page, element, "select-oob"));
        swap.address = new_address(page, request, reply);
        swap.after_swap = header("hx-trigger-after-swap");
        swap.after_settle = header("hx-trigger-after-settle");
        if swap.address.is_some() {
            history::save(page);
        }
        page.set_class(target, "htmx-swapping", true);
        swap::run(page, target, Content::Text(reply.text()), swap)?;
    }
    // A request that the swap has started has put it aside.
    page.htmx.response = outcome;
    if rule.flag("error") == Some(true) {
        emit_error(
            page,
            "htmx:responseError",
            element,
            json!({ "status": reply.status() }),
        );
    }
    Ok(())
}

/// The entry of `responseHandling` for a status.
fn rule_for(page: &Page, status: u16) -> Result<Object> {
    let Some(rules) = page.htmx.config.written.list("responseHandling") else {
        let flag = |name: &str, value: bool| (name.to_owned(), Js::Plain(value.into()));
        return Ok(Object(vec![
            flag("swap", status < 400 && status != 204),
            flag("error", status >= 400),
        ]));
    };
    for rule in rules {
        let Js::Object(rule) = rule else { continue };
        let code = rule.text("code").unwrap_or_default();
        let pattern = Regex::new(&code).map_err(|error| {
            failure(format!("the code {code:?} in `responseHandling`: {error}"))
        })?;
        if pattern.find(&status.to_string()).is_some() {
            return Ok(rule.clone());
        }
    }
    Ok(Object::default())
}

/// `HX-Location`.
fn relocate(page: &mut Page, location: &str) -> Result {
    let (path, mut options) = match location.starts_with('{') {
        true => Object::from_json(location, "HX-Location")
            .map(|all| (all.text("path").unwrap_or_default(), all))?,
        false => (location.to_owned(), Object::default()),
    };
    if options.get("push").is_none() {
        options.set("push".to_owned(), Js::Plain("true".into()));
    }
    let source = options
        .text("source")
        .map(|css| page.select(NodeId::ROOT, &css))
        .transpose()?;
    let element = source
        .and_then(|found| found.first().copied())
        .unwrap_or(page.body());
    request::issue(
        page,
        Request {
            element,
            verb: "get".to_owned(),
            path,
            queue: None,
            options,
        },
    )
}

/// The URL for the address bar, and whether it replaces the current entry.
fn new_address(page: &Page, request: &Request, reply: &Reply) -> Option<(String, bool)> {
    let mut headers = [
        ("hx-push", false),
        ("hx-push-url", false),
        ("hx-replace-url", true),
    ]
    .into_iter();
    if let Some((url, replaces)) =
        headers.find_map(|(name, replaces)| Some((reply.header(name)?, replaces)))
    {
        return (url != "false").then(|| (url.to_owned(), replaces));
    }
    let asked = |option, attribute| {
        let given = request
            .options
            .get(option)
            .filter(|value| value.is_truthy())
            .map(Js::text);
        given.or_else(|| inherited(page, request.element, attribute))
    };
    let (mut url, replaces) = match (asked("push", "push-url"), asked("replace", "replace-url")) {
        (Some(url), _) => (url, false),
        (_, Some(url)) if url != "false" => (url, true),
        _ => (page.htmx.is_boosted(request.element).to_string(), false),
    };
    match &*url {
        "false" => return None,
        "true" => url = path_and_query(&reply.fetch.url).to_owned(),
        _ => {}
    }
    if let Some(anchor) = request
        .path
        .split('#')
        .nth(1)
        .filter(|anchor| !anchor.is_empty() && !url.contains('#'))
    {
        url = format!("{url}#{anchor}");
    }
    Some((url, replaces))
}

/// Fires the events that an `HX-Trigger` header lists.
pub(super) fn fire_events(page: &mut Page, mut target: NodeId, header: &str) -> Result {
    if !header.starts_with('{') {
        header
            .split(',')
            .for_each(|name| emit(page, name.trim(), target));
        return Ok(());
    }
    for (name, detail) in Object::from_json(header, "HX-Trigger")?.0 {
        let Js::Object(members) = &detail else {
            emit_with(page, &name, target, json!({ "value": detail.to_value() }));
            continue;
        };
        if let Some(css) = members.text("target") {
            let found = page.select(NodeId::ROOT, &css)?;
            target = *found
                .first()
                .ok_or_else(|| missing_target(&css, "HX-Trigger"))?;
        }
        emit_with(page, &name, target, detail.to_value());
    }
    Ok(())
}
