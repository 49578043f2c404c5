//! Triggers at work: which events reach them, their modifiers, polling, and coming into view.

use std::collections::HashMap;
use std::sync::Arc;

use super::spec::{self, Spec};
use super::{check_eval, emit, filter, own, select, v2, v4};
use crate::dom::forms;
use crate::dom::tree::NodeId;
use crate::driver::Result;
use crate::driver::client::Version;
use crate::driver::client::activation::control_type;
use crate::driver::client::clock::TimerId;
use crate::driver::client::events::Event;
use crate::driver::client::page::Page;

/// An element that htmx has set up.
#[derive(Default)]
pub(super) struct Powered {
    /// The value of `hx-boost`, if the element is boosted.
    pub boost: Option<String>,
    pub has_stopped_polling: bool,
    triggers: Vec<TriggerId>,
    /// htmx 2 has one `once`, `delay` and `throttle` for all the triggers of an element.
    has_fired_once: bool,
    has_loaded: bool,
    delayed: Option<TimerId>,
    is_throttled: bool,
    /// The values that `changed` compares with. htmx 2 keeps them for each trigger.
    values: HashMap<(Option<TriggerId>, NodeId), Option<String>>,
}

/// What a trigger sets off.
#[derive(Clone)]
pub(super) enum Effect {
    /// htmx 2 reads the verb and the URL when it sets the element up.
    V2 {
        verb: String,
        path: String,
    },
    V4,
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct TriggerId(usize);

struct Trigger {
    element: NodeId,
    spec: Arc<Spec>,
    effect: Effect,
    is_listening: bool,
    poll: Option<TimerId>,
    delayed: Option<TimerId>,
    is_throttled: bool,
    /// The last event that came while it was throttled.
    held: Option<Event>,
}

/// An `IntersectionObserver`.
struct Watcher {
    trigger: TriggerId,
    element: NodeId,
    is_in_view: bool,
}

#[derive(Default)]
pub(super) struct Triggers {
    all: Vec<Trigger>,
    by_source: HashMap<NodeId, Vec<TriggerId>>,
    watchers: Vec<Watcher>,
}

fn trigger(page: &mut Page, id: TriggerId) -> &mut Trigger {
    &mut page.htmx.triggers.all[id.0]
}

/// Gives an element its triggers.
pub(super) fn add(page: &mut Page, element: NodeId, effect: &Effect) -> Result {
    let version = page.htmx.version.unwrap_or_default();
    let specs = spec::parse(version, own(page, element, "trigger"), page.node(element));
    for spec in specs.map_err(|error| error.context(page.node(element).describe()))? {
        page.scripts.note_listener(&spec.event);
        // htmx 2 compiles a filter at once, and htmx 4 for each event.
        if version == Version::V2 {
            check_filter(page, &spec)?;
        }
        let (id, spec) = (TriggerId(page.htmx.triggers.all.len()), Arc::new(spec));
        page.htmx.triggers.all.push(Trigger {
            element,
            spec: Arc::clone(&spec),
            effect: effect.clone(),
            is_listening: true,
            poll: None,
            delayed: None,
            is_throttled: false,
            held: None,
        });
        page.htmx
            .elements
            .entry(element)
            .or_default()
            .triggers
            .push(id);
        match &*spec.event {
            "load" => load(page, id, element, &spec)?,
            "every" => poll(page, id),
            _ => listen(page, id, element, &spec)?,
        }
    }
    Ok(())
}

fn load(page: &mut Page, id: TriggerId, element: NodeId, spec: &Spec) -> Result {
    let mut event = Event::new("load", element);
    if page.htmx.is_v4() {
        return hear_v4(page, id, NodeId::ROOT, &mut event);
    }
    let run = move |page: &mut Page| {
        let powered = page.htmx.elements.get_mut(&element);
        match powered.map(|powered| std::mem::replace(&mut powered.has_loaded, true)) {
            Some(false) => fire(page, id, &Event::new("load", element)),
            _ => Ok(()),
        }
    };
    match spec.delay {
        _ if !passes(spec, &event)? => {}
        0 => run(page)?,
        delay => _ = page.clock.after(delay, run),
    }
    Ok(())
}

fn poll(page: &mut Page, id: TriggerId) {
    let Trigger {
        element, ref spec, ..
    } = *trigger(page, id);
    let spec = Arc::clone(spec);
    let timer = page.clock.after_period(spec.period, move |page| {
        if page
            .htmx
            .elements
            .get(&element)
            .is_none_or(|powered| powered.has_stopped_polling)
        {
            return Ok(());
        }
        poll(page, id);
        let mut event = Event::new("every", element);
        match page.htmx.is_v4() {
            true => hear_v4(page, id, element, &mut event),
            false if passes(&spec, &event)? => fire(page, id, &event),
            false => Ok(()),
        }
    });
    trigger(page, id).poll = Some(timer);
}

fn listen(page: &mut Page, id: TriggerId, element: NodeId, spec: &Spec) -> Result {
    let is_v4 = page.htmx.is_v4();
    let sources = match spec.from.as_deref() {
        Some("outside") if is_v4 => vec![NodeId::ROOT],
        Some("self") if is_v4 => vec![element],
        Some(selector) => select::find_all(page, element, selector, &[element][..is_v4.into()])?,
        None => vec![element],
    };
    for &source in &sources {
        page.htmx
            .triggers
            .by_source
            .entry(source)
            .or_default()
            .push(id);
        if spec.changed && !is_v4 {
            has_changed(page, element, Some(id), source);
        }
    }
    if spec.event == "revealed" && !is_v4 && !page.settings.reveal_on_scroll {
        reveal_v2(page, element);
    } else if matches!(&*spec.event, "intersect" | "revealed") {
        let watched = if is_v4 { sources } else { vec![element] };
        let watcher = |element| Watcher {
            trigger: id,
            element,
            is_in_view: false,
        };
        page.htmx
            .triggers
            .watchers
            .extend(watched.into_iter().map(watcher));
    }
    Ok(())
}

/// Takes htmx off an element and its descendants.
pub(super) fn remove(page: &mut Page, top: NodeId) {
    let mut elements = page.collect(top, |node| node.is_element());
    elements.insert(0, top);
    for element in elements {
        match page.htmx.is_v4() {
            true if page.htmx.elements.contains_key(&element) || page.scripts.is_wired(element) => {
                emit(page, "htmx:before:cleanup", element);
                emit(page, "htmx:after:cleanup", element);
            }
            true => {}
            false => emit(page, "htmx:beforeCleanupElement", element),
        }
        page.scripts.unwire(element);
        for id in page
            .htmx
            .elements
            .remove(&element)
            .map_or(Vec::new(), |powered| powered.triggers)
        {
            let one = trigger(page, id);
            (one.is_listening, one.held) = (false, None);
            for timer in [one.poll.take(), one.delayed.take()] {
                page.clock.cancel(timer);
            }
        }
    }
}

/// Runs the listeners that are on `current`.
pub(in crate::driver::client) fn notify(
    page: &mut Page,
    current: NodeId,
    capture: bool,
    event: &mut Event,
) {
    let is_v4 = page.htmx.is_v4();
    let Triggers { all, by_source, .. } = &mut page.htmx.triggers;
    let Some(ids) = by_source.get_mut(&current) else {
        return;
    };
    ids.retain(|id| all[id.0].is_listening);
    let wants = |id: &TriggerId| {
        let spec = &all[id.0].spec;
        let name = if is_v4 && spec.event == "revealed" {
            "intersect"
        } else {
            &spec.event
        };
        name == event.name && spec.captures == capture
    };
    for id in ids.iter().copied().filter(wants).collect::<Vec<_>>() {
        if trigger(page, id).is_listening {
            page.live.reactions += 1;
            let hear = if is_v4 { hear_v4 } else { hear_v2 };
            page.attempt(|page| hear(page, id, current, event));
        }
    }
}

fn hear_v2(page: &mut Page, id: TriggerId, current: NodeId, event: &mut Event) -> Result {
    let Trigger {
        element, ref spec, ..
    } = *trigger(page, id);
    let spec = Arc::clone(spec);
    event.prevented |= page.htmx.is_boosted(element) || cancels_default(page, current, event);
    if !passes(&spec, event)? || event.handled_by.contains(&element) {
        return Ok(());
    }
    event.handled_by.push(element);
    event.stopped |= spec.stops;
    if !is_wanted_target(page, &spec, event)?
        || (spec.once && std::mem::replace(&mut powered(page, element).has_fired_once, true))
        || (spec.changed && !has_changed(page, element, Some(id), event.target))
    {
        return Ok(());
    }
    let delayed = powered(page, element).delayed.take();
    page.clock.cancel(delayed);
    if powered(page, element).is_throttled {
        return Ok(());
    }
    if spec.throttle > 0 {
        powered(page, element).is_throttled = true;
        page.clock.after(spec.throttle, move |page| {
            page.htmx
                .elements
                .entry(element)
                .and_modify(|powered| powered.is_throttled = false);
            Ok(())
        });
    } else if spec.delay > 0 {
        let event = event.clone();
        let timer = page
            .clock
            .after(spec.delay, move |page| fire(page, id, &event));
        powered(page, element).delayed = Some(timer);
        return Ok(());
    }
    fire(page, id, event)
}

fn hear_v4(page: &mut Page, id: TriggerId, current: NodeId, event: &mut Event) -> Result {
    let Trigger {
        element, ref spec, ..
    } = *trigger(page, id);
    let spec = Arc::clone(spec);
    event.prevented |= cancels_default(page, current, event);
    let is_from_there = match spec.from.as_deref() {
        Some("self") => event.target == element,
        Some("outside") => !page.contains(element, event.target),
        _ => true,
    };
    check_filter(page, &spec)?;
    if !is_from_there || !is_wanted_target(page, &spec, event)? || !passes(&spec, event)? {
        return Ok(());
    }
    if spec.event != "every" {
        for other in powered(page, element).triggers.clone() {
            let other = trigger(page, other);
            other.held = None;
            let delayed = other.delayed.take();
            page.clock.cancel(delayed);
        }
    }
    pace_v4(page, id, event)
}

/// `delay` and `throttle`.
fn pace_v4(page: &mut Page, id: TriggerId, event: &mut Event) -> Result {
    let one = trigger(page, id);
    let (delay, throttle) = (one.spec.delay, one.spec.throttle);
    if delay > 0 {
        let (earlier, mut event) = (one.delayed, event.clone());
        page.clock.cancel(earlier);
        let timer = page
            .clock
            .after(delay, move |page| act_v4(page, id, &mut event));
        trigger(page, id).delayed = Some(timer);
        return Ok(());
    }
    if throttle > 0 && std::mem::replace(&mut one.is_throttled, true) {
        one.held = Some(event.clone());
        return Ok(());
    }
    if throttle > 0 {
        page.clock.after(throttle, move |page| {
            let one = trigger(page, id);
            one.is_throttled = false;
            one.held
                .take()
                .map_or(Ok(()), |mut event| pace_v4(page, id, &mut event))
        });
    }
    act_v4(page, id, event)
}

fn act_v4(page: &mut Page, id: TriggerId, event: &mut Event) -> Result {
    let Trigger {
        element, ref spec, ..
    } = *trigger(page, id);
    let spec = Arc::clone(spec);
    event.prevented |= spec.prevents;
    event.stopped |= spec.stops;
    if spec.changed
        && !forms::is_checkable(page.node(event.target))
        && !has_changed(page, element, None, event.target)
    {
        return Ok(());
    }
    trigger(page, id).is_listening &= !spec.once;
    fire(page, id, event)
}

fn fire(page: &mut Page, id: TriggerId, event: &Event) -> Result {
    let one = trigger(page, id);
    let (element, queue) = (one.element, one.spec.queue.clone());
    match one.effect.clone() {
        Effect::V4 => v4::trigger(page, element, event.submitter),
        Effect::V2 { verb, path } => {
            emit(page, "htmx:trigger", element);
            v2::trigger(page, element, verb, path, queue)
        }
        Effect::Nothing => Ok(()),
    }
}

fn powered(page: &mut Page, element: NodeId) -> &mut Powered {
    page.htmx.elements.entry(element).or_default()
}

fn check_filter(page: &Page, spec: &Spec) -> Result {
    spec.filter.as_ref().map_or(Ok(()), |filter| {
        check_eval(page, format_args!("the trigger filter `[{filter}]`"))
    })
}

fn passes(spec: &Spec, event: &Event) -> Result<bool> {
    spec.filter
        .as_ref()
        .map_or(Ok(true), |text| filter::passes(text, event))
}

fn is_wanted_target(page: &mut Page, spec: &Spec, event: &Event) -> Result<bool> {
    spec.target
        .as_ref()
        .map_or(Ok(true), |css| select::matches(page, event.target, css))
}

/// Notes the value of `source`, and tells whether it is new.
fn has_changed(page: &mut Page, element: NodeId, id: Option<TriggerId>, source: NodeId) -> bool {
    let value = forms::value(page.node(source));
    powered(page, element)
        .values
        .insert((id, source), value.clone())
        != Some(value)
}

/// Whether htmx keeps the browser from submitting a form or following a link.
pub(in crate::driver::client) fn cancels_default(
    page: &Page,
    current: NodeId,
    event: &Event,
) -> bool {
    let node = page.node(current);
    match &*event.name {
        "submit" => node.is("form"),
        "click" => node
            .self_and_ancestors()
            .any(|node| match control_type(node) {
                "submit" => forms::form_owner(node).is_some(),
                "image" => {
                    page.htmx.version == Some(Version::V4) && forms::form_owner(node).is_some()
                }
                _ => {
                    node.is("a")
                        && node
                            .attr("href")
                            .is_some_and(|href| href == "#" || !href.starts_with('#'))
                }
            }),
        _ => false,
    }
}

/// Tells the elements that have come into view, if there are any. With no layout, the view holds
/// either everything, or what is in and around the element that was scrolled to.
pub(in crate::driver::client) fn reveal(page: &mut Page, scrolled_to: Option<NodeId>) -> bool {
    let Triggers { all, watchers, .. } = &mut page.htmx.triggers;
    watchers.retain(|watcher| all[watcher.trigger.0].is_listening);
    if scrolled_to.is_none() && page.settings.reveal_on_scroll {
        return false;
    }
    let mut has_told = false;
    for mut watcher in std::mem::take(&mut page.htmx.triggers.watchers) {
        let element = watcher.element;
        let is_near = |place| page.contains(place, element) || page.contains(element, place);
        let is_in_view = page.is_connected(element)
            && (!page.settings.reveal_on_scroll || scrolled_to.is_some_and(is_near))
            && page.view.dom.styles().has_box(page.node(element));
        let has_entered = is_in_view && !watcher.is_in_view;
        let is_single = trigger(page, watcher.trigger).spec.event == "revealed";
        watcher.is_in_view = is_in_view;
        if !(has_entered && is_single) {
            page.htmx.triggers.watchers.push(watcher);
        }
        if has_entered && is_single && !page.htmx.is_v4() {
            reveal_v2(page, element);
        } else if has_entered {
            let bubbles = !page.htmx.is_v4();
            page.dispatch(Event {
                bubbles,
                ..Event::new("intersect", element)
            });
        }
        has_told |= has_entered;
    }
    has_told
}

fn reveal_v2(page: &mut Page, element: NodeId) {
    if !page.node(element).has_attr("data-hx-revealed") {
        page.edit(element, |element| {
            element.set_attr("data-hx-revealed", "true")
        });
        page.fire("revealed", element);
    }
}
