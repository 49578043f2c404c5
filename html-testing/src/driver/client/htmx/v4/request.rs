//! How htmx 4 makes a request.

use super::super::extensions::{self, Stage};
use super::super::flight::{self, Current, Marks, Role};
use super::super::value::{Js, Object};
use super::super::{emit, history_element, refuse_script};
use super::values::{self, Source};
use super::{VERBS, attribute, explicit_attribute, find_all, response};
use crate::dom::tree::NodeId;
use crate::driver::client::encode::{Entries, Entry, encode_uri};
use crate::driver::client::form;
use crate::driver::client::network::{Fetch, Purpose};
use crate::driver::client::page::Page;
use crate::driver::{Result, missing_target};

#[derive(Clone)]
pub(super) enum Target {
    Default,
    Selector(String),
    Element(NodeId),
}

/// What htmx calls `ctx`: a request, and what to do with its response.
#[derive(Clone)]
pub(super) struct Context {
    pub source: NodeId,
    pub target: Target,
    pub swap: String,
    pub select: Option<String>,
    pub select_oob: Option<String>,
    pub push: Option<String>,
    pub replace: Option<String>,
    pub anchor: Option<String>,
    pub is_boosted: bool,
    /// Those of the request that `HX-Location` came from.
    pub marks: Marks,
    confirm: Option<String>,
    submitter: Option<NodeId>,
    method: String,
    action: String,
    headers: Object,
    values: Object,
    validates: bool,
}

impl Context {
    fn new(page: &mut Page, source: NodeId, submitter: Option<NodeId>) -> Result<Self> {
        let node = page.node(source);
        let get = |name| attribute(page, source, name);
        let (method, action) = method_and_action(page, source, submitter);
        let (action, anchor) = action.split_once('#').unwrap_or((&action, ""));
        let skips_checks = node.has_attr("novalidate")
            || submitter.is_some_and(|id| page.node(id).has_attr("formnovalidate"));
        let mut context = Self {
            source,
            target: get("target").map_or(Target::Default, Target::Selector),
            swap: get("swap").unwrap_or_else(|| page.htmx.config.default_swap.clone()),
            select: get("select"),
            select_oob: get("select-oob"),
            push: get("push-url"),
            replace: get("replace-url"),
            anchor: Some(anchor.to_owned()).filter(|anchor| !anchor.is_empty()),
            is_boosted: page.htmx.is_boosted(source),
            marks: Marks::default(),
            confirm: get("confirm"),
            submitter,
            method,
            action: action.to_owned(),
            headers: Object::default(),
            values: Object::default(),
            validates: explicit_attribute(page, source, "validate")
                .map_or(node.is("form") && !skips_checks, |value| value == "true"),
        };
        context.set_header("HX-Request", "true");
        context.set_header("HX-Source", &identifier(page, source));
        context.set_header("HX-Current-URL", page.view.url.as_str());
        context.set_header("Accept", "text/html");
        if let Some(boost) = page
            .htmx
            .elements
            .get(&source)
            .and_then(|powered| powered.boost.as_ref())
        {
            context.set_header("HX-Boosted", "true");
            context.apply(&Object::from_notation(boost, "hx-boost")?);
        }
        context.target = match context.find_target(page, &context.target)? {
            Some(target) => {
                context.set_header("HX-Target", &identifier(page, target));
                Target::Element(target)
            }
            None => Target::Default,
        };
        if let Some(config) = attribute(page, source, "config") {
            let config = Object::from_notation(&config, "hx-config")?;
            context.validates = config.flag("validate").unwrap_or(context.validates);
            context.method = config.text("method").unwrap_or(context.method);
            context.action = config.text("action").unwrap_or(context.action);
            context.add_headers(config.object("headers"));
        }
        Ok(context)
    }

    /// Takes what `hx-boost`, `hx-status` or `HX-Location` sets.
    pub(super) fn apply(&mut self, options: &Object) {
        if let Some(selector) = options.text("target") {
            self.target = Target::Selector(selector);
        }
        self.swap = options
            .text("swap")
            .unwrap_or(std::mem::take(&mut self.swap));
        for (name, slot) in [
            ("select", &mut self.select),
            ("selectOOB", &mut self.select_oob),
            ("push", &mut self.push),
            ("replace", &mut self.replace),
            ("confirm", &mut self.confirm),
        ] {
            *slot = options.text(name).or(slot.take());
        }
    }

    /// A selector that matches nothing fails the action, and htmx carries on.
    pub(super) fn find_target(&self, page: &mut Page, target: &Target) -> Result<Option<NodeId>> {
        Ok(match target {
            Target::Element(id) => Some(*id),
            Target::Default => Some(if self.is_boosted {
                page.body()
            } else {
                self.source
            }),
            Target::Selector(selector) => {
                let found = find_all(page, self.source, "target", selector)?
                    .first()
                    .copied();
                if found.is_none() {
                    page.fail(missing_target(selector, page.node(self.source).describe()));
                }
                found
            }
        })
    }

    fn set_header(&mut self, name: &str, value: &str) {
        self.headers.set(name.to_owned(), Js::Plain(value.into()));
    }

    fn add_headers(&mut self, headers: Option<&Object>) {
        for (name, value) in headers.iter().flat_map(|headers| &headers.0) {
            self.set_header(name, &value.text());
        }
    }
}

fn identifier(page: &Page, id: NodeId) -> String {
    let node = page.node(id);
    let tag = node.tag().to_ascii_lowercase();
    match node.attr("id") {
        None | Some("") => tag,
        Some(id) => format!("{tag}#{}", encode_uri(id)),
    }
}

fn method_and_action(page: &Page, source: NodeId, submitter: Option<NodeId>) -> (String, String) {
    let node = page.node(source);
    let filled = |text: &String| !text.is_empty();
    let of_submitter = |name| {
        submitter
            .and_then(|id| page.node(id).attr(name))
            .map(str::to_owned)
            .filter(filled)
    };
    let of_source = |name| node.attr(name).map(str::to_owned).filter(filled);
    let (mut method, mut action) = (
        attribute(page, source, "method"),
        explicit_attribute(page, source, "action").filter(filled),
    );
    if action.is_none()
        && let Some((verb, url)) = VERBS
            .iter()
            .find_map(|verb| Some((verb, explicit_attribute(page, source, verb)?)))
    {
        (method, action) = (Some((*verb).to_owned()), Some(url).filter(filled));
    }
    if page.htmx.is_boosted(source) {
        action = action
            .or(of_submitter("formaction"))
            .or(of_source(if node.is("a") { "href" } else { "action" }));
    }
    let method = method
        .filter(filled)
        .or(of_submitter("formmethod"))
        .or(of_source("method"));
    (
        method.as_deref().unwrap_or("GET").to_ascii_uppercase(),
        action.unwrap_or_default(),
    )
}

pub(in super::super) fn trigger(
    page: &mut Page,
    element: NodeId,
    submitter: Option<NodeId>,
) -> Result {
    let context = Context::new(page, element, submitter)?;
    if !page.is_connected(element) {
        return Ok(());
    }
    prepare(page, context)
}

/// `htmx.ajax('GET', path, options)`.
pub(super) fn get(page: &mut Page, path: String, options: &Object, marks: Marks) -> Result {
    let source = options
        .text("source")
        .map(|css| page.select(NodeId::ROOT, &css))
        .transpose()?;
    let source = source
        .and_then(|found| found.first().copied())
        .unwrap_or(page.body());
    let mut context = Context::new(page, source, None)?;
    context.apply(options);
    let Some(target) = context.find_target(page, &context.target)? else {
        marks.clear(page);
        return Ok(());
    };
    (context.method, context.action, context.marks) = ("GET".to_owned(), path, marks);
    context.target = Target::Element(target);
    context.values = options.object("values").cloned().unwrap_or_default();
    context.add_headers(options.object("headers"));
    prepare(page, context)
}

pub(in super::super) fn restore(page: &mut Page) -> Result {
    extensions::check(page, page.body(), Stage::Restore)?;
    emit(page, "htmx:before:history:restore", NodeId::ROOT);
    if page.htmx.config.written.text("history").as_deref() == Some("reload") {
        page.reload();
        return Ok(());
    }
    let (body, target) = (page.body(), history_element(page));
    let mut context = Context::new(page, body, None)?;
    (context.method, context.action) = ("GET".to_owned(), page.view.url.to_string());
    (context.target, context.swap) = (Target::Element(target), "outerSync".to_owned());
    context.select = (target != body).then(|| "[hx-history-elt],[data-hx-history-elt]".to_owned());
    context.headers = Object::default();
    context.set_header("HX-History-Restore-Request", "true");
    prepare(page, context)
}

fn notation(page: &Page, element: NodeId, name: &str) -> Result<Object> {
    let Some(text) = attribute(page, element, name) else {
        return Ok(Object::default());
    };
    refuse_script(page, element, &format!("hx-{name}"), &text)?;
    Object::from_notation(
        &text,
        &format!("`hx-{name}` of {}", page.node(element).describe()),
    )
}

/// Gathers what to send.
fn prepare(page: &mut Page, mut context: Context) -> Result {
    let element = context.source;
    extensions::check(page, element, Stage::Request)?;
    page.htmx.response = None;
    let in_query = matches!(&*context.method, "GET" | "DELETE");
    let form = form::related(page, element).filter(|&form| !in_query || form == element);
    let source = Source {
        element,
        form,
        submitter: context.submitter,
        validates: context.validates,
        in_query,
    };
    let Some(mut entries) = values::of_controls(page, &source)? else {
        return Ok(());
    };
    for (name, value) in notation(page, element, "vals")?.0 {
        entries.set(&name, value.text());
    }
    let given = context
        .values
        .0
        .iter()
        .map(|(name, value)| (name.clone(), Entry::Text(value.text())));
    entries.override_with(Entries(given.collect()));
    context.add_headers(Some(&notation(page, element, "headers")?));
    emit(page, "htmx:config:request", element);
    if context.method == "DIALOG" {
        return Ok(());
    }
    refuse_script(page, element, "URL", &context.action)?;
    if extensions::is_loaded(page, "sse") {
        let accepted = context
            .headers
            .text("Accept")
            .unwrap_or_else(|| "text/html".to_owned());
        context.set_header("Accept", &format!("{accepted}, text/event-stream"));
    }
    // Restoring a page replaces the request's options, and with them its mode.
    let is_restore = context.headers.get("HX-History-Restore-Request").is_some();
    let mut fetch = page.request(
        page.resolve(&context.action)?,
        if is_restore {
            Purpose::Xhr
        } else {
            Purpose::Fetch
        },
    );
    fetch.method.clone_from(&context.method);
    for (name, value) in &context.headers.0 {
        fetch.set_header(name, value.text());
    }
    let is_multipart = match attribute(page, element, "encoding") {
        Some(encoding) => encoding == "multipart/form-data",
        None => form.is_some_and(|form| page.node(form).attr_is("enctype", "multipart/form-data")),
    };
    if !in_query && is_multipart {
        entries.write_multipart(&mut fetch, encoding_rs::UTF_8);
    } else if !in_query {
        fetch.set_body(
            "application/x-www-form-urlencoded;charset=UTF-8",
            entries.search_params(),
        );
    } else if !entries.0.is_empty() {
        let pairs = fetch
            .url
            .query_pairs()
            .map(|(name, value)| (name.into_owned(), Entry::Text(value.into_owned())));
        let mut query = Entries(pairs.collect());
        query.override_with(entries);
        fetch.url.set_query(Some(&query.search_params()));
    } else if fetch.url.query() == Some("") {
        fetch.url.set_query(None);
    }
    issue(page, context, fetch)
}

/// `hx-sync`: the element whose requests this one takes turns with, and how.
fn sync(page: &mut Page, element: NodeId) -> Result<(NodeId, String)> {
    let written = attribute(page, element, "sync").unwrap_or_default();
    let is_strategy = |text: &str| {
        ["drop", "abort", "replace", "queue"]
            .iter()
            .any(|name| text.starts_with(name))
    };
    let (selector, strategy) = match written.rsplit_once(':') {
        Some((selector, strategy)) => (selector, strategy.trim()),
        None if is_strategy(&written) => ("", &*written),
        None => (&*written, ""),
    };
    let lane = find_all(page, element, "sync", selector)?.first().copied();
    Ok((lane.unwrap_or(element), strategy.to_owned()))
}

fn issue(page: &mut Page, mut context: Context, mut fetch: Fetch) -> Result {
    let element = context.source;
    let (lane, strategy) = sync(page, element)?;
    let queue = flight::lane(page, lane);
    match (queue.current, &*strategy) {
        (None, _) => {}
        (Some(_), "abort") => return Ok(()),
        (Some(current), _) if current.yields || strategy == "replace" => {
            queue.waiting.clear();
            page.abort(current.ticket);
        }
        (_, "drop") => return Ok(()),
        (_, strategy) => {
            if strategy == "queue last" {
                queue.waiting.clear();
            }
            if strategy == "queue all" || queue.waiting.is_empty() {
                queue
                    .waiting
                    .push_back(Box::new(|page| issue(page, context, fetch)));
            }
            return Ok(());
        }
    }
    if let Some(question) = context
        .confirm
        .as_ref()
        .filter(|question| !question.is_empty())
    {
        refuse_script(page, element, "hx-confirm", question)?;
        emit(page, "htmx:confirm", element);
        if page.ask(question).is_none() {
            return Ok(());
        }
    }
    let indicators = match attribute(page, element, "indicator") {
        Some(selector) => find_all(page, element, "indicator", &selector)?,
        None => Vec::from_iter(Some(element).filter(|&id| id != page.body())),
    };
    let disabled = attribute(page, element, "disable").unwrap_or_default();
    let disabled = find_all(page, element, "disable", &disabled)?;
    context.marks.add(page, Role::Indicator, indicators);
    context.marks.add(page, Role::Disabled, disabled);
    let is_full = matches!(context.target, Target::Element(id) if id == page.body())
        || context.select.is_some();
    fetch.set_header("HX-Request-Type", if is_full { "full" } else { "partial" });
    emit(page, "htmx:before:request", element);
    let ticket = page.next_ticket();
    flight::lane(page, lane).current = Some(Current {
        ticket,
        yields: strategy == "abort",
    });
    page.send(ticket, fetch, move |page, reply| {
        response::handle(page, context, reply, move |page| {
            flight::release(page, lane, ticket)
        });
        Ok(())
    });
    Ok(())
}
