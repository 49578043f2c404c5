//! How htmx 2 swaps: out-of-band elements, then partials, then the rest.

use serde_json::json;

use super::super::fragment::{self, Unsettled};
use super::super::select::{self, id_selector};
use super::super::value::interval;
use super::super::{emit, emit_error, marked};
use super::response::fire_events;
use super::{history, inherited, process};
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::page::Page;
use crate::driver::client::scripts::needs_browser;

pub(super) enum Content {
    Text(String),
    Nodes(NodeId),
}

pub(super) struct Swap {
    source: NodeId,
    style: String,
    has_transition: bool,
    delay: u64,
    settle_delay: u64,
    pub ignores_title: Option<bool>,
    pub title: Option<String>,
    pub select: Option<String>,
    pub select_oob: Option<String>,
    /// The URL for the address bar, and whether it replaces the current entry.
    pub address: Option<(String, bool)>,
    pub after_swap: Option<String>,
    pub after_settle: Option<String>,
    /// Whether only the history element is taken from a whole page.
    pub is_history: bool,
}

impl Swap {
    /// From `written`, or else from the source's `hx-swap`.
    pub(super) fn new(page: &Page, source: NodeId, written: Option<String>) -> Self {
        let config = &page.htmx.config;
        let mut swap = Self {
            source,
            style: if page.htmx.is_boosted(source) {
                "innerHTML"
            } else {
                &config.default_swap
            }
            .to_owned(),
            has_transition: config.is_on("globalViewTransitions", false),
            delay: config.written.interval("defaultSwapDelay").unwrap_or(0),
            settle_delay: config.settle_delay,
            ignores_title: None,
            title: None,
            select: None,
            select_oob: None,
            address: None,
            after_swap: None,
            after_settle: None,
            is_history: false,
        };
        let written = written
            .or_else(|| inherited(page, source, "swap"))
            .unwrap_or_default();
        for (index, word) in written.split_whitespace().enumerate() {
            match word.split_once(':') {
                Some(("swap", wait)) => swap.delay = interval(wait).unwrap_or(0),
                Some(("settle", wait)) => swap.settle_delay = interval(wait).unwrap_or(0),
                Some(("ignoreTitle", value)) => swap.ignores_title = Some(value == "true"),
                Some(("transition", value)) => swap.has_transition = value == "true",
                Some(("scroll" | "show" | "focus-scroll", _)) => {}
                _ if index == 0 => word.clone_into(&mut swap.style),
                _ => {}
            }
        }
        swap
    }
}

/// What waits for the settle delay.
#[derive(Default)]
struct Settling {
    attributes: Unsettled,
    added: Vec<NodeId>,
    /// The target, or what has taken its place.
    subjects: Vec<NodeId>,
}

pub(super) fn run(page: &mut Page, target: NodeId, content: Content, swap: Swap) -> Result {
    if swap.has_transition {
        emit(page, "htmx:beforeTransition", swap.source);
    }
    match swap.delay {
        0 => swap_now(page, target, content, swap)?,
        delay => {
            _ = page
                .clock
                .after(delay, move |page| swap_now(page, target, content, swap))
        }
    }
    Ok(())
}

fn swap_now(page: &mut Page, target: NodeId, content: Content, mut swap: Swap) -> Result {
    if let Some((url, replaces)) = &swap.address {
        history::set_address(page, url, *replaces)?;
    }
    let focus = page.focused();
    let mut settling = Settling {
        subjects: vec![target],
        ..Settling::default()
    };
    match content {
        Content::Text(text) if swap.style == "textContent" => page.set_text(target, &text),
        Content::Text(text) => {
            let response = fragment::parse(page, &text)?;
            swap.title.get_or_insert(response.title);
            swap_nodes(page, target, response.fragment, &swap, &mut settling)?;
        }
        Content::Nodes(nodes) => swap_nodes(page, target, nodes, &swap, &mut settling)?,
    }
    page.refocus(focus);
    page.set_class(target, "htmx-swapping", false);
    for &id in &settling.subjects {
        page.set_class(id, "htmx-settling", true);
        emit(page, "htmx:afterSwap", id);
    }
    let source = swap.source;
    let announce = move |page: &mut Page, header: Option<String>| {
        let target = if page.is_connected(source) {
            source
        } else {
            page.body()
        };
        header.map_or(Ok(()), |header| fire_events(page, target, &header))
    };
    announce(page, swap.after_swap)?;
    if let Some(title) = swap
        .title
        .filter(|title| !title.is_empty() && swap.ignores_title != Some(true))
    {
        page.set_title(&title);
    }
    let settle = move |page: &mut Page| {
        settling.attributes.settle(page);
        for id in settling.added {
            page.set_class(id, "htmx-added", false);
            if page.is_connected(id) {
                process(page, id);
                page.autofocus(id);
            }
            emit(page, "htmx:load", id);
        }
        for id in settling.subjects {
            page.set_class(id, "htmx-settling", false);
            emit(page, "htmx:afterSettle", id);
        }
        announce(page, swap.after_settle)
    };
    match swap.settle_delay {
        0 => settle(page)?,
        delay => _ = page.clock.after(delay, settle),
    }
    Ok(())
}

fn swap_nodes(
    page: &mut Page,
    target: NodeId,
    mut nodes: NodeId,
    swap: &Swap,
    settling: &mut Settling,
) -> Result {
    if swap.is_history {
        nodes = marked(page, nodes, "history-elt")
            .first()
            .copied()
            .unwrap_or(nodes);
    }
    for part in swap.select_oob.iter().flat_map(|list| list.split(',')) {
        let mut words = part.split(':');
        let id = words.next().unwrap_or("").trim().trim_start_matches('#');
        if let Some(&element) = page.select(nodes, &format!("#{id}"))?.first() {
            swap_out_of_band(page, element, words.next().unwrap_or("true"), settling)?;
        }
    }
    swap_all_out_of_band(page, nodes, settling)?;
    for template in page.collect(nodes, |node| node.is("template")) {
        if let Some(content) = page
            .node(template)
            .template_content()
            .map(|content| content.id())
            && swap_all_out_of_band(page, content, settling)?
        {
            page.tree_mut().detach(template);
        }
    }
    let partials = fragment::take_partials(page, nodes);
    for partial in &partials {
        let targets = select::find_all(page, swap.source, &partial.target, &[])?;
        if targets.is_empty() {
            emit_error(
                page,
                "htmx:partialErrorNoTarget",
                page.body(),
                json!({ "target": partial.target }),
            );
        }
        for target in targets {
            let content = Content::Nodes(fragment::copy(page, partial.content));
            let swap = Swap {
                source: target,
                ..Swap::new(page, partial.content, partial.swap.clone())
            };
            emit(page, "htmx:partialBeforeSwap", target);
            run(page, target, content, swap)?;
            emit(page, "htmx:partialAfterSwap", target);
        }
    }
    if let Some(css) = &swap.select {
        let selected = page.select(nodes, css)?;
        nodes = fragment::of(page, selected);
    }
    if partials.is_empty() || !fragment::is_blank(page, nodes) {
        insert(page, &swap.style, target, nodes, settling)?;
    }
    Ok(())
}

/// Whether there were any.
fn swap_all_out_of_band(page: &mut Page, nodes: NodeId, settling: &mut Settling) -> Result<bool> {
    let elements = marked(page, nodes, "swap-oob");
    for &element in &elements {
        let is_allowed = page.node(element).parent_element().is_none()
            || page.htmx.config.is_on("allowNestedOobSwaps", true);
        if let Some(value) = super::filled(page, element, "swap-oob")
            .filter(|_| is_allowed)
            .map(str::to_owned)
        {
            swap_out_of_band(page, element, &value, settling)?;
        } else if !is_allowed {
            fragment::take_oob_value(page, element);
        }
    }
    Ok(!elements.is_empty())
}

fn swap_out_of_band(
    page: &mut Page,
    element: NodeId,
    value: &str,
    settling: &mut Settling,
) -> Result {
    let same_id = id_selector(page.node(element).attr("id").unwrap_or("null"));
    let (style, selector) = match value {
        "true" => ("outerHTML", &*same_id),
        _ => value.split_once(':').unwrap_or((value, &same_id)),
    };
    fragment::take_oob_value(page, element);
    page.tree_mut().detach(element);
    let targets = select::find_all(page, NodeId::ROOT, selector, &[])?;
    if targets.is_empty() {
        emit_error(
            page,
            "htmx:oobErrorNoTarget",
            page.body(),
            json!({ "target": selector }),
        );
    }
    for target in targets {
        let copy = fragment::copy(page, element);
        let nodes = if style == "outerHTML" {
            fragment::of(page, [copy])
        } else {
            copy
        };
        emit(page, "htmx:oobBeforeSwap", target);
        insert(page, style, target, nodes, settling)?;
        for &id in &settling.subjects {
            emit(page, "htmx:oobAfterSwap", id);
        }
    }
    Ok(())
}

fn insert(
    page: &mut Page,
    style: &str,
    target: NodeId,
    nodes: NodeId,
    settling: &mut Settling,
) -> Result {
    const STYLES: [&str; 8] = [
        "innerHTML",
        "outerHTML",
        "beforebegin",
        "afterbegin",
        "beforeend",
        "afterend",
        "delete",
        "none",
    ];
    let known = |style: &str| STYLES.into_iter().find(|known| *known == style);
    if style.starts_with("morph") && inherited(page, target, "ext").is_some() {
        return Err(needs_browser(format_args!("the swap style `{style}`")));
    }
    let style = match known(style)
        .or(known(&page.htmx.config.default_swap))
        .unwrap_or("innerHTML")
    {
        "none" => return Ok(()),
        "delete" => {
            fragment::discard(page, target);
            return Ok(());
        }
        "outerHTML" if page.node(target).is("body") => "innerHTML",
        style => style,
    };
    let Some((parent, _)) = fragment::place(page, style, target) else {
        return Ok(());
    };
    let kept = fragment::set_aside(page, nodes);
    settling.attributes.add(page, parent, nodes);
    let added: Vec<_> = page
        .node(nodes)
        .child_elements()
        .map(|node| node.id())
        .collect();
    for &id in &added {
        page.set_class(id, "htmx-added", true);
    }
    fragment::insert(page, style, target, nodes);
    fragment::put_back(page, kept);
    if style == "outerHTML" {
        settling.subjects.retain(|&id| id != target);
        settling.subjects.extend(&added);
    }
    settling.added.extend(added);
    Ok(())
}
