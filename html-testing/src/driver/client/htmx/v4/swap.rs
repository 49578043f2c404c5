//! How htmx 4 swaps: it looks every target up, then swaps the main content, the out-of-band
//! elements and the partials.

use std::sync::{Arc, Mutex, PoisonError};

use super::super::fragment::{self, Unsettled};
use super::super::select::{self, id_selector};
use super::super::value::Object;
use super::super::{emit, marked};
use super::request::{Context, Target};
use super::{morph, process};
use crate::dom::tree::{ElementData, NodeData, NodeId, NodeRef};
use crate::driver::client::page::Page;
use crate::driver::client::{choices, scripts};
use crate::driver::{Result, failure};

/// A value of `hx-swap`.
#[derive(Clone)]
struct Spec {
    style: String,
    modifiers: Object,
    strips: Option<bool>,
}

impl Spec {
    fn parse(page: &Page, text: &str) -> Result<Self> {
        let text = text.trim();
        let (style, rest) = match text.split_once(char::is_whitespace).unwrap_or((text, "")) {
            (first, _) if first.is_empty() || first.contains(':') => {
                (&*page.htmx.config.default_swap, text)
            }
            split => split,
        };
        let modifiers = Object::from_notation(rest.trim_start(), "hx-swap")?;
        let style = match style {
            "before" => "beforebegin",
            "after" => "afterend",
            "prepend" => "afterbegin",
            "append" => "beforeend",
            style => style,
        };
        Ok(Self {
            style: style.to_owned(),
            strips: modifiers.flag("strip"),
            modifiers,
        })
    }

    fn ignores_title(&self) -> bool {
        self.modifiers.flag("ignoreTitle") == Some(true)
    }
}

struct Task {
    target: NodeId,
    nodes: NodeId,
    spec: Spec,
    is_main: bool,
}

pub(super) struct Plan {
    source: NodeId,
    tasks: Vec<Task>,
    title: String,
}

pub(super) fn plan(page: &mut Page, context: &Context, text: &str) -> Result<Plan> {
    let fragment::Response {
        fragment: mut nodes,
        title,
    } = fragment::parse(page, text)?;
    let mut plan = Plan {
        source: context.source,
        tasks: Vec::new(),
        title,
    };
    for part in context.select_oob.iter().flat_map(|list| list.split(',')) {
        let (css, value) = part.split_once(':').unwrap_or((part, "true"));
        for element in page.select(nodes, css)? {
            plan.add_out_of_band(page, element, value)?;
        }
    }
    for element in marked(page, nodes, "swap-oob") {
        let value = fragment::take_oob_value(page, element).unwrap_or_default();
        plan.add_out_of_band(page, element, &value)?;
    }
    let mut has_others =
        !plan.tasks.is_empty() && !page.htmx.config.is_on("allowEmptySwapAfterOOB", false);
    for partial in fragment::take_partials(page, nodes) {
        has_others = true;
        let spec = Spec::parse(page, partial.swap.as_deref().unwrap_or(""))?;
        if spec.ignores_title() {
            plan.title.clear();
        }
        for target in select::find_all(page, plan.source, &partial.target, &[plan.source])? {
            let nodes = fragment::copy(page, partial.content);
            plan.tasks.push(Task {
                target,
                nodes,
                spec: spec.clone(),
                is_main: false,
            });
        }
    }
    let spec = Spec::parse(page, &context.swap)?;
    if spec.ignores_title() || context.swap == "none" {
        plan.title.clear();
    }
    let is_blank = fragment::is_blank(page, body_of(page, nodes).unwrap_or(nodes));
    if is_blank
        && spec.style != "delete"
        && !spec.modifiers.flag("swapEmpty").unwrap_or(!has_others)
    {
        return Ok(plan);
    }
    if let Some(css) = context.select.as_ref().filter(|css| !css.is_empty()) {
        let selected = page.select(nodes, css)?;
        nodes = fragment::of(page, selected);
    }
    let target = spec
        .modifiers
        .text("target")
        .map_or(context.target.clone(), Target::Selector);
    if let Some(target) = context.find_target(page, &target)? {
        plan.tasks.insert(
            0,
            Task {
                target,
                nodes,
                spec,
                is_main: true,
            },
        );
    }
    Ok(plan)
}

fn body_of(page: &Page, nodes: NodeId) -> Option<NodeId> {
    page.node(nodes)
        .child_elements()
        .next()
        .filter(|first| first.is("body"))
        .map(NodeRef::id)
}

impl Plan {
    fn add_out_of_band(&mut self, page: &mut Page, element: NodeId, value: &str) -> Result {
        // The selector follows the last colon of the first word.
        let first_word = value.split(char::is_whitespace).next().unwrap_or("");
        let colon = first_word
            .rmatch_indices(':')
            .map(|(index, _)| index)
            .find(|&index| index > 0 && index + 1 < value.len());
        let (style, selector) = match colon {
            Some(index) => (&value[..index], Some(value[index + 1..].to_owned())),
            None => (
                value,
                page.node(element)
                    .attr("id")
                    .filter(|id| !id.is_empty())
                    .map(id_selector),
            ),
        };
        let mut spec = Spec::parse(
            page,
            if matches!(style, "true" | "") {
                "outerHTML"
            } else {
                style
            },
        )?;
        spec.strips.get_or_insert(!spec.style.starts_with("outer"));
        let Some(selector) = spec.modifiers.text("target").or(selector) else {
            return Ok(());
        };
        for target in select::find_all(page, self.source, &selector, &[self.source])? {
            let copy = fragment::copy(page, element);
            let nodes = fragment::of(page, [copy]);
            self.tasks.push(Task {
                target,
                nodes,
                spec: spec.clone(),
                is_main: false,
            });
        }
        page.tree_mut().detach(element);
        Ok(())
    }
}

/// Takes the element that later events fire on.
type Finish = Box<dyn FnOnce(&mut Page, NodeId) -> Result + Send + Sync>;

/// What waits until every task has settled.
struct Ending {
    source: NodeId,
    title: String,
    finish: Finish,
    main_target: Mutex<Option<NodeId>>,
}

/// Lets go of the ending, which runs if no other task still holds it.
fn leave(page: &mut Page, ending: Arc<Ending>) {
    let Some(Ending {
        source,
        title,
        finish,
        main_target,
    }) = Arc::into_inner(ending)
    else {
        return;
    };
    let main_target = main_target
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    let source = [source]
        .into_iter()
        .chain(main_target)
        .find(|&id| page.is_connected(id))
        .unwrap_or(source);
    emit(page, "htmx:after:swap", source);
    if !title.is_empty() {
        page.set_title(&title);
    }
    emit(page, "htmx:finally:swap", source);
    page.attempt(|page| finish(page, source));
}

pub(super) fn run(page: &mut Page, plan: Plan, finish: Finish) {
    let is_animated = |task: &Task| {
        task.spec
            .modifiers
            .flag("transition")
            .unwrap_or(task.is_main && page.htmx.config.is_on("transitions", false))
    };
    if plan.tasks.iter().any(is_animated) {
        emit(page, "htmx:before:viewTransition", plan.source);
        emit(page, "htmx:after:viewTransition", plan.source);
    }
    let main_target = plan
        .tasks
        .iter()
        .find(|task| task.is_main)
        .map(|task| task.target)
        .into();
    let ending = Arc::new(Ending {
        source: plan.source,
        title: plan.title,
        finish,
        main_target,
    });
    for task in plan
        .tasks
        .into_iter()
        .filter(|task| task.spec.style != "none")
    {
        page.set_class(task.target, "htmx-swapping", true);
        let ending = Arc::clone(&ending);
        let wait = task.spec.modifiers.interval("swap").unwrap_or(0);
        after(page, wait, move |page| insert(page, task, ending));
    }
    leave(page, ending);
}

fn after(page: &mut Page, milliseconds: u64, task: impl FnOnce(&mut Page) + Send + Sync + 'static) {
    if milliseconds == 0 {
        return task(page);
    }
    page.clock.after(milliseconds, |page| {
        task(page);
        Ok(())
    });
}

fn insert(page: &mut Page, mut task: Task, ending: Arc<Ending>) {
    if task.spec.style == "delete" {
        fragment::discard(page, task.target);
        return leave(page, ending);
    }
    unwrap(page, &mut task);
    let wait = task
        .spec
        .modifiers
        .interval("settle")
        .unwrap_or(page.htmx.config.settle_delay);
    let replaces = matches!(&*task.spec.style, "innerHTML" | "outerHTML");
    let focus = page.focused().filter(|_| replaces);
    let mut attributes = Unsettled::default();
    if replaces && wait > 0 {
        attributes.add(page, task.target, task.nodes);
    }
    let kept = fragment::set_aside(page, task.nodes);
    let added = change(page, &mut task).unwrap_or_else(|error| {
        page.fail(error);
        Vec::new()
    });
    let target = task.target;
    page.set_class(target, "htmx-swapping", false);
    if task.is_main {
        *ending
            .main_target
            .lock()
            .unwrap_or_else(PoisonError::into_inner) = Some(target);
    }
    fragment::put_back(page, kept);
    page.refocus(focus);
    emit(page, "htmx:before:settle", target);
    for &id in &added {
        page.set_class(id, "htmx-added", true);
    }
    let wait = if attributes.is_empty() { 0 } else { wait };
    page.set_class(target, "htmx-settling", wait > 0);
    after(page, wait, move |page| {
        attributes.settle(page);
        page.set_class(target, "htmx-settling", false);
        emit(page, "htmx:after:settle", target);
        for id in added {
            page.set_class(id, "htmx-added", false);
            process(page, id);
            page.autofocus(id);
        }
        leave(page, ending);
    });
}

/// Drops the outer element of the new content, where only its children are wanted.
fn unwrap(page: &mut Page, task: &mut Task) {
    let spec = &mut task.spec;
    if body_of(page, task.nodes).is_some() {
        let keeps_body = task.target == page.body() && spec.style.starts_with("outer");
        if keeps_body && spec.style == "outerHTML" {
            "outerSync".clone_into(&mut spec.style);
        }
        spec.strips.get_or_insert(!keeps_body);
    }
    let outer = page.node(task.nodes).child_elements().next();
    if let Some(outer) = outer.filter(|_| spec.strips == Some(true)) {
        let children: Vec<_> = outer.markup_children().map(NodeRef::id).collect();
        task.nodes = fragment::of(page, children);
    }
}

/// Edits the document, and gives the elements that htmx then sets up.
fn change(page: &mut Page, task: &mut Task) -> Result<Vec<NodeId>> {
    let Task { target, nodes, .. } = *task;
    let elements_in = |page: &Page, id| {
        page.node(id)
            .child_elements()
            .map(NodeRef::id)
            .collect::<Vec<_>>()
    };
    let mut added = elements_in(page, nodes);
    match &*task.spec.style {
        style @ ("innerHTML" | "beforebegin" | "afterbegin" | "beforeend" | "afterend") => {
            fragment::insert(page, style, target, nodes);
        }
        "outerHTML" => {
            let parent = page.node(target).parent().map(NodeRef::id);
            fragment::insert(page, "outerHTML", target, nodes);
            task.target = added.first().copied().or(parent).unwrap_or(target);
        }
        "textContent" => {
            let text = page.node(nodes).text_content();
            page.children(target)
                .into_iter()
                .for_each(|child| fragment::discard(page, child));
            page.set_text(target, &text);
        }
        "outerSync" => {
            let new = *added
                .first()
                .ok_or_else(|| failure("`outerSync` needs an element in the response"))?;
            morph::copy_attributes(page, target, new);
            fragment::insert(page, "innerHTML", target, new);
            added = vec![target];
        }
        style @ ("innerMorph" | "outerMorph") => {
            page.attempt(|page| scripts::check_swapped(page, target, nodes));
            morph::run(page, target, nodes, style == "innerMorph")?;
            choices::reconcile(page);
            match style {
                "innerMorph" => added = elements_in(page, target),
                _ => added.push(target),
            }
        }
        style => {
            // The exception leaves behind the element that htmx holds preserved elements in.
            let mut holder = ElementData::html("div");
            holder.set_attr("hidden", "");
            let holder = page.tree_mut().create(NodeData::Element(holder));
            let nodes = fragment::of(page, [holder]);
            fragment::insert(page, "afterend", page.body(), nodes);
            return Err(failure(format!("htmx 4 has no swap style `{style}`")));
        }
    }
    Ok(added)
}
