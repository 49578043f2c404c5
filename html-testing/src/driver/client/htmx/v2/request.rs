//! How htmx 2 makes a request.

use super::super::extensions::{self, Stage};
use super::super::flight::{self, Current, Marks, Role};
use super::super::value::{Js, Object};
use super::super::{emit, emit_error, listen, select, self_and_ancestors};
use super::{VERBS, declarer, inherited, is_off, named_by, response, values};
use crate::dom::tree::NodeId;
use crate::driver::client::encode::{Entries, encode_component};
use crate::driver::client::network::{Fetch, Purpose};
use crate::driver::client::page::Page;

use crate::driver::{Result, missing_target};

pub(super) struct Request {
    pub element: NodeId,
    pub verb: String,
    pub path: String,
    /// The trigger's `queue:`.
    pub queue: Option<String>,
    /// What `HX-Location` asks for.
    pub options: Object,
}

pub(in super::super) fn trigger(
    page: &mut Page,
    element: NodeId,
    verb: String,
    path: String,
    queue: Option<String>,
) -> Result {
    if is_off(page, element) {
        listen::remove(page, element);
        return Ok(());
    }
    issue(
        page,
        Request {
            element,
            verb,
            path,
            queue,
            options: Object::default(),
        },
    )
}

pub(super) fn issue(page: &mut Page, mut request: Request) -> Result {
    let element = request.element;
    if !page.is_connected(element) {
        return Ok(());
    }
    extensions::check(page, element, Stage::Request)?;
    page.htmx.response = None;
    let target = target_of(page, &request)?;
    if let Some(button) = values::submitter(page, element).map(|id| page.node(id)) {
        request.path = button
            .attr("formaction")
            .map_or(request.path, str::to_owned);
        match button.attr("formmethod") {
            Some(verb) if VERBS.contains(&&*verb.to_ascii_lowercase()) => {
                request.verb = verb.to_owned()
            }
            Some(_) => return Ok(()),
            None => {}
        }
    }
    emit(page, "htmx:confirm", element);
    let Some((request, lane, yields)) = take_turn(page, request)? else {
        return Ok(());
    };
    let Some(fetch) = prepare(page, &request, target)? else {
        return Ok(());
    };
    emit(page, "htmx:validateUrl", element);
    emit(page, "htmx:beforeRequest", element);
    let mut marks = Marks::default();
    let indicators = named_by(page, element, "indicator")?.unwrap_or_else(|| vec![element]);
    let disabled = named_by(page, element, "disabled-elt")?.unwrap_or_default();
    marks.add(page, Role::Indicator, indicators);
    marks.add(page, Role::Disabled, disabled);
    emit(page, "htmx:beforeSend", element);
    emit(page, "htmx:xhr:loadstart", element);
    let ticket = page.next_ticket();
    flight::lane(page, lane).current = Some(Current { ticket, yields });
    page.send(ticket, fetch, move |page, reply| {
        let around: Vec<_> = self_and_ancestors(page, element).collect();
        let keeps_marks = reply.as_ref().is_some_and(|reply| {
            flight::loads_page(reply) && reply.header("hx-location").is_none()
        });
        let is_aborted = reply.is_none();
        page.htmx.response = Some((0, false));
        if !is_aborted {
            emit(page, "htmx:xhr:progress", element);
        }
        if let Some(Err(error)) =
            reply.map(|reply| response::handle(page, &request, target, &reply))
        {
            // After an exception htmx leaves its indicators on.
            page.fail(error);
            return flight::release(page, lane, ticket);
        }
        if !keeps_marks {
            marks.clear(page);
        }
        if is_aborted {
            emit(page, "htmx:xhr:abort", element);
            for name in ["htmx:afterRequest", "htmx:sendAbort"] {
                emit_error(page, name, element, serde_json::json!({}));
            }
        }
        let survivor = around.into_iter().find(|&id| page.is_connected(id));
        for id in [element]
            .into_iter()
            .chain(survivor.filter(|&id| id != element))
            .filter(|_| !is_aborted)
        {
            emit(page, "htmx:afterRequest", id);
            emit(page, "htmx:afterOnLoad", id);
        }
        emit(page, "htmx:xhr:loadend", element);
        flight::release(page, lane, ticket)
    });
    Ok(())
}

fn target_of(page: &mut Page, request: &Request) -> Result<NodeId> {
    let element = request.element;
    let Some(selector) = request
        .options
        .text("target")
        .or_else(|| inherited(page, element, "target"))
    else {
        return Ok(if page.htmx.is_boosted(element) {
            page.body()
        } else {
            element
        });
    };
    let this = Vec::from_iter(declarer(page, element, "target"));
    let found = select::find(page, element, &selector, &this)?;
    found
        .filter(|&id| page.node(id).is_element())
        .ok_or_else(|| missing_target(&selector, page.node(element).describe()))
}

/// `hx-sync`. If the request may go now, gives it back with its lane and whether it yields to others.
fn take_turn(page: &mut Page, request: Request) -> Result<Option<(Request, NodeId, bool)>> {
    let element = request.element;
    let sync = inherited(page, element, "sync");
    let (lane, strategy) = match sync
        .as_deref()
        .map(|sync| sync.split_once(':').unwrap_or((sync, "drop")))
    {
        Some((selector, strategy)) => {
            let this = Vec::from_iter(declarer(page, element, "sync"));
            let lane = select::find(page, element, selector, &this)?;
            (
                lane.ok_or_else(|| missing_target(selector, page.node(element).describe()))?,
                strategy.trim(),
            )
        }
        None => (element, ""),
    };
    match flight::lane(page, lane).current {
        None => {}
        Some(_) if strategy == "abort" => return Ok(None),
        Some(current) if current.yields || strategy == "replace" => {
            emit(page, "htmx:abort", lane);
            page.abort(current.ticket);
        }
        Some(_) if strategy == "drop" => return Ok(None),
        Some(_) => {
            let written = strategy
                .strip_prefix("queue")
                .map(|rest| rest.trim().to_owned());
            let waiting = &mut flight::lane(page, lane).waiting;
            match written.or(request.queue.clone()).as_deref() {
                None | Some("" | "last") => waiting.clear(),
                Some("first") if waiting.is_empty() => {}
                Some("all") => {}
                Some(_) => return Ok(None),
            }
            waiting.push_back(Box::new(|page| issue(page, request)));
            return Ok(None);
        }
    }
    Ok(Some((request, lane, strategy == "abort")))
}

/// Asks the person, and gathers what to send. `None` if the request is called off.
fn prepare(page: &mut Page, request: &Request, target: NodeId) -> Result<Option<Fetch>> {
    let Request { element, verb, .. } = request;
    let (element, verb) = (*element, verb.as_str());
    let answer = inherited(page, element, "prompt").map(|question| page.ask(&question));
    if let Some(Some(_)) = answer {
        emit(page, "htmx:prompt", element);
    }
    if answer == Some(None)
        || inherited(page, element, "confirm").is_some_and(|question| page.ask(&question).is_none())
    {
        return Ok(None);
    }
    let node = page.node(element);
    let is_multipart = inherited(page, element, "encoding").as_deref()
        == Some("multipart/form-data")
        || (node.is("form") && node.attr("enctype") == Some("multipart/form-data"));
    let mut headers = headers(page, element, target, answer.flatten())?;
    if verb != "get" && !is_multipart {
        headers.set(
            "Content-Type".to_owned(),
            Js::Plain("application/x-www-form-urlencoded".into()),
        );
    }
    for (name, value) in request
        .options
        .object("headers")
        .cloned()
        .unwrap_or_default()
        .0
    {
        headers.set(name, value);
    }
    let entries = entries(page, request, target)?;
    emit(page, "htmx:configRequest", element);
    let Some(entries) = entries else {
        emit(page, "htmx:validation:halted", element);
        return Ok(None);
    };
    let in_query = match page.htmx.config.written.list("methodsThatUseUrlParams") {
        Some(verbs) => verbs.iter().any(|one| one.text() == verb),
        None => matches!(verb, "get" | "delete"),
    };
    let path = if request.path.is_empty() {
        page.view.url.as_str()
    } else {
        &request.path
    };
    let mut path = path.split('#').next().unwrap_or("").to_owned();
    if in_query && !entries.0.is_empty() {
        path.push(if path.contains('?') { '&' } else { '?' });
        path.push_str(&entries.uri_components());
    }
    let mut fetch = page.request(page.resolve(&path)?, Purpose::Xhr);
    fetch.method = verb.to_ascii_uppercase();
    let mut settings = Object::default();
    values::merge_json(page, element, "request", &mut settings)?;
    for (name, value) in headers
        .0
        .iter()
        .filter(|(_, value)| !value.is_null() && settings.flag("noHeaders") != Some(true))
    {
        let value = value.text();
        if value
            .chars()
            .all(|c| c <= '\u{ff}' && !matches!(c, '\0' | '\n' | '\r'))
        {
            fetch.set_header(name, value);
        } else {
            fetch.set_header(name, encode_component(&value));
            fetch.set_header(&format!("{name}-URI-AutoEncoded"), "true");
        }
    }
    match is_multipart {
        _ if in_query || fetch.method == "GET" => {}
        true => entries.write_multipart(&mut fetch, encoding_rs::UTF_8),
        false => fetch.set_body("text/plain;charset=UTF-8", entries.uri_components()),
    }
    Ok(Some(fetch))
}

fn headers(page: &Page, element: NodeId, target: NodeId, answer: Option<String>) -> Result<Object> {
    let node = page.node(element);
    let header = |(name, value): (&str, Option<&str>)| (name.to_owned(), Js::Plain(value.into()));
    let core = [
        ("HX-Request", Some("true")),
        ("HX-Trigger", node.attr("id")),
        ("HX-Trigger-Name", node.attr("name")),
        (
            "HX-Target",
            page.node(target).attr("id").filter(|id| !id.is_empty()),
        ),
        ("HX-Current-URL", Some(page.view.url.as_str())),
        ("HX-Prompt", answer.as_deref()),
        (
            "HX-Boosted",
            page.htmx.is_boosted(element).then_some("true"),
        ),
    ];
    let mut headers = Object(core.map(header).into());
    values::merge_json(page, element, "headers", &mut headers)?;
    Ok(headers)
}

fn entries(page: &mut Page, request: &Request, target: NodeId) -> Result<Option<Entries>> {
    let element = request.element;
    let Some(mut entries) = values::of_controls(page, element, &request.verb)? else {
        return Ok(None);
    };
    if let Some(given) = request.options.object("values") {
        entries.override_with(values::of_object(given));
    }
    let mut written = Object::default();
    values::merge_json(page, element, "vars", &mut written)?;
    values::merge_json(page, element, "vals", &mut written)?;
    entries.override_with(values::of_object(&written));
    let mut entries = values::filter(page, element, entries);
    if request.verb == "get" && page.htmx.config.is_on("getCacheBusterParam", false) {
        entries.set(
            "org.htmx.cache-buster",
            page.node(target).attr("id").unwrap_or("true").to_owned(),
        );
    }
    Ok(Some(entries))
}
