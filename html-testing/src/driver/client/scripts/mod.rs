//! Notices where JavaScript would decide what happens, so that a test fails and does not mislead.
//!
//! There is one rule. A script is a [`Listener`] for the events that it names, and an action is
//! refused when one of its events reaches one. What a script draws is a doubt, which refuses
//! whatever reads that part of the page.

mod bindings;
mod listeners;
mod one_liner;
mod programs;
mod reading;

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use super::events::Event;
use super::htmx;
use super::page::Page;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::{Result, failure};
use crate::error::Error;
pub(super) use bindings::{check_sent, draw};
use listeners::{ARRIVAL, Dialect, Listener, Scope};
pub(super) use programs::{Program, add_program, unread};
pub(super) use reading::Reading;

/// What is known about the document's scripts.
#[derive(Default)]
pub(super) struct State {
    pub programs: Vec<Program>,
    /// The `<script>` elements that have been read.
    read: HashSet<NodeId>,
    /// The elements whose listeners have been added.
    wired: HashSet<NodeId>,
    /// Those of them that listen to the whole page.
    far: Vec<NodeId>,
    /// The [`plain`] names of the events that anything listens to.
    heard: HashSet<String>,
    /// Whether giving an element these classes changes what is shown.
    class_trials: HashMap<(NodeId, String), bool>,
}

impl State {
    pub(super) fn may_hear(&self, event: &str) -> bool {
        self.heard.contains(&plain(event))
    }

    pub(super) fn note_listener(&mut self, event: &str) {
        self.heard.insert(plain(event));
    }

    pub(super) fn is_wired(&self, id: NodeId) -> bool {
        self.wired.contains(&id)
    }

    /// htmx takes an element's `hx-on` handlers off along with its triggers.
    pub(super) fn unwire(&mut self, id: NodeId) {
        self.wired.remove(&id);
    }

    /// Whether the page has a script beside htmx and its extensions.
    fn has_own_program(&self) -> bool {
        self.programs.iter().any(|program| !program.is_of_htmx)
    }
}

/// One name for `htmx:afterSwap`, `htmx:after-swap` and `htmx:after:swap`.
fn plain(event: &str) -> String {
    event
        .to_ascii_lowercase()
        .replace(|character: char| !character.is_ascii_alphanumeric(), "")
}

pub(super) fn needs_browser(what: impl Display) -> Error {
    failure(format!("{what} needs a real browser; use `Browser`"))
}

/// Whether the test knows a script to be beside the point. `names` are the texts that it goes by.
pub(super) fn is_allowed(page: &Page, names: &[&str]) -> bool {
    let is_in = |pattern: &String, name: &&str| {
        let name = name.to_lowercase();
        let mut pieces = pattern.split('*');
        pieces
            .try_fold(&*name, |rest, piece| Some(rest.split_once(piece)?.1))
            .is_some()
    };
    let allowed = &page.settings.allowed_scripts;
    allowed
        .iter()
        .any(|pattern| names.iter().any(|name| is_in(pattern, name)))
}

/// Fails unless the script [`is_allowed`]. The message offers the first of its names as a pattern.
pub(super) fn would_run(page: &Page, what: impl Display, names: &[&str]) -> Result {
    if is_allowed(page, names) {
        return Ok(());
    }
    let pattern = names[0].trim().lines().next().unwrap_or("");
    let pattern = &pattern[..pattern.floor_char_boundary(60)];
    Err(failure(format!(
        "{what} would run JavaScript; use `Browser`, or carry on without it by `allow_script({pattern:?})` or `ignore_scripts()`"
    )))
}

/// Adds the listeners in `top`, and runs those that start by themselves.
pub(super) fn arrive(page: &mut Page, top: NodeId) {
    let mut elements = page.collect(top, |node| !node.attrs().is_empty());
    elements.insert(0, top);
    for id in elements {
        let listeners = listeners::of(page, page.node(id));
        if listeners.is_empty() || !page.scripts.wired.insert(id) {
            continue;
        }
        if listeners.iter().any(|one| one.scope != Scope::Element)
            && !page.scripts.far.contains(&id)
        {
            page.scripts.far.push(id);
        }
        for listener in listeners {
            page.scripts.note_listener(&listener.event);
            if listener.event == ARRIVAL {
                page.attempt(|page| run(page, id, &listener, &mut Event::new(ARRIVAL, id)));
            }
        }
    }
}

/// Runs or refuses the listeners that an event finds at `current`.
pub(super) fn notify(page: &mut Page, current: NodeId, event: &mut Event) -> Result {
    programs::check_listeners(page, current, event)?;
    let is_top = current == NodeId::ROOT;
    for id in if is_top {
        page.scripts.far.clone()
    } else {
        vec![current]
    } {
        for listener in listeners::of(page, page.node(id)) {
            let is_added = listener.dialect != Dialect::Htmx || page.scripts.wired.contains(&id);
            let is_here =
                is_top != (listener.scope == Scope::Element) && (!is_top || page.is_connected(id));
            if is_added && is_here && listener.hears(page, id, event) {
                page.live.reactions += 1;
                run(page, id, &listener, event)?;
            }
        }
    }
    Ok(())
}

fn run(page: &mut Page, id: NodeId, listener: &Listener, event: &mut Event) -> Result {
    let written = format!("{}=\"{}\"", listener.attribute, listener.code);
    let what = format!("`{}` on {}", listener.attribute, page.describe(id));
    let Err(refusal) = would_run(
        page,
        &what,
        &[&listener.attribute, &written, listener.dialect.library()],
    ) else {
        return Ok(());
    };
    match listener.dialect {
        Dialect::Html | Dialect::Htmx if listener.is_plain => {
            let script = one_liner::parse(page, id, listener, event).ok_or(refusal)?;
            if listener.dialect == Dialect::Htmx && page.htmx.is_v4() {
                event.prevented |= htmx::cancels_default(page, id, event);
            }
            one_liner::run(page, id, listener, script, event).map_err(|error| error.context(what))
        }
        Dialect::Alpine
            if listener.is_plain && bindings::changes_nothing(page.node(id), &listener.code) =>
        {
            Ok(())
        }
        _ => Err(refusal),
    }
}

/// Fails if a piece that htmx is about to swap in holds a script. A whole page's `<script src>` is
/// read as it would be after a navigation.
pub(super) fn check_swapped(page: &Page, target: NodeId, fragment: NodeId) -> Result {
    let scripts = page
        .node(fragment)
        .descendants()
        .filter(|&node| programs::is_program(node));
    scripts
        .into_iter()
        .try_for_each(|script: NodeRef<'_>| match script.attr("src") {
            Some(src) if target == page.body() || programs::is_named_for_htmx(src) => Ok(()),
            Some(src) => would_run(
                page,
                format_args!("the <script> {src} in the response"),
                &[src],
            ),
            None => would_run(
                page,
                "the <script> in the response",
                &[&script.text_content()],
            ),
        })
}

/// Fails if only a script of the page's own could give this button a purpose.
pub(super) fn check_idle_button(page: &Page, button: NodeId) -> Result {
    let button = page.describe(button);
    let what = format!("{button} does nothing by its markup, so it seems that a click");
    let mut own = page
        .scripts
        .programs
        .iter()
        .filter(|program| !program.is_of_htmx);
    own.try_for_each(|program| would_run(page, &what, &[&program.name, &button]))
}
