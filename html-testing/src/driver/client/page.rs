//! One browser tab: its document, and the edits that everything else makes to it.

use std::collections::{HashMap, VecDeque};

use super::choices::Choices;
use super::clock::Clock;
use super::document::Document;
use super::history::{History, Navigation};
use super::network::{Fetch, Reply};
use super::resources::Resources;
use super::restore::Entered;
use super::{htmx, scripts};
use crate::css::selector::Selector;
use crate::dom::tree::{ElementData, NodeData, NodeId, NodeRef, Tree};
use crate::driver::Result;
use crate::driver::action::File;
use crate::driver::record::Answer;
use crate::driver::view::View;
use crate::error::Error;

/// What to do with a response, or with none if the request is aborted.
type Continuation = Box<dyn FnOnce(&mut Page, Option<Reply>) -> Result + Send + Sync>;

/// Names a request in the outbox.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ticket(u64);

pub(super) struct Page {
    pub view: View,
    pub settings: Settings,
    pub history: History,
    pub clock: Clock,
    pub outbox: VecDeque<(Ticket, Fetch, Continuation)>,
    pub navigation: Option<Navigation>,
    /// The first thing that went wrong in the current action.
    pub failure: Option<Error>,
    pub document: Document,
    pub resources: Resources,
    pub scripts: scripts::State,
    pub live: Live,
    pub htmx: htmx::State,
    /// htmx 2 keeps this in session storage, so it outlives the document.
    pub snapshots: htmx::Snapshots,
    selectors: HashMap<String, Selector>,
    tickets: u64,
}

#[derive(Default)]
pub(super) struct Settings {
    pub htmx: htmx::Choice,
    /// Patterns in lower case.
    pub allowed_scripts: Vec<String>,
    pub reveal_on_scroll: bool,
    pub answer: Answer,
}

/// The state of the document that its tree does not hold.
#[derive(Default)]
pub(super) struct Live {
    /// Where Tab starts from while nothing has the focus.
    pub tab_start: Option<NodeId>,
    /// The focused field's value before it was typed in, until `change` has fired.
    pub value_before_edit: Option<String>,
    pub choices: Choices,
    /// What to put back into the controls once the page has loaded.
    pub entered: Option<Entered>,
    pub files: HashMap<NodeId, Vec<File>>,
    /// The dialogs that are open as modals, topmost last, each with what had the focus before it.
    pub modals: Vec<(NodeId, Option<NodeId>)>,
    /// How many events are being dispatched, one inside another.
    pub event_depth: usize,
    /// How many listeners have run.
    pub reactions: usize,
}

impl Page {
    pub(super) fn new(view: View) -> Self {
        Self {
            view,
            settings: Settings::default(),
            history: History::default(),
            clock: Clock::default(),
            outbox: VecDeque::new(),
            navigation: None,
            failure: None,
            document: Document::default(),
            resources: Resources::default(),
            scripts: scripts::State::default(),
            live: Live::default(),
            htmx: htmx::State::default(),
            snapshots: htmx::Snapshots::default(),
            selectors: HashMap::new(),
            tickets: 0,
        }
    }

    /// Notes a failure. The page carries on, as it does after an exception in a listener.
    pub(super) fn fail(&mut self, error: Error) {
        self.failure.get_or_insert(error);
    }

    pub(super) fn attempt(&mut self, task: impl FnOnce(&mut Self) -> Result) {
        if let Err(error) = task(self) {
            self.fail(error);
        }
    }

    /// Drops the work under way, so that the next action starts from rest.
    pub(super) fn abandon(&mut self) {
        self.htmx.lanes.clear();
        for (_, _, then) in std::mem::take(&mut self.outbox) {
            _ = then(self, None);
        }
        self.outbox.clear();
        self.navigation = None;
        self.clock.cancel_short();
        self.htmx.lanes.clear();
    }

    pub(super) fn next_ticket(&mut self) -> Ticket {
        self.tickets += 1;
        Ticket(self.tickets)
    }

    /// Calls a request off, unless it has been answered.
    pub(super) fn abort(&mut self, ticket: Ticket) {
        let place = self.outbox.iter().position(|(other, ..)| *other == ticket);
        if let Some((_, _, then)) = place.and_then(|place| self.outbox.remove(place)) {
            self.attempt(|page| then(page, None));
        }
    }

    pub(super) fn send(
        &mut self,
        ticket: Ticket,
        fetch: Fetch,
        then: impl FnOnce(&mut Self, Option<Reply>) -> Result + Send + Sync + 'static,
    ) {
        self.outbox.push_back((ticket, fetch, Box::new(then)));
    }

    pub(super) fn tree(&self) -> &Tree {
        self.view.dom.tree()
    }

    pub(super) fn tree_mut(&mut self) -> &mut Tree {
        self.view.dom.tree_mut()
    }

    pub(super) fn node(&self, id: NodeId) -> NodeRef<'_> {
        self.tree().get(id)
    }

    pub(super) fn body(&self) -> NodeId {
        self.tree().body().id()
    }

    pub(super) fn is_connected(&self, id: NodeId) -> bool {
        self.node(id).top().id() == NodeId::ROOT
    }

    pub(super) fn contains(&self, outer: NodeId, inner: NodeId) -> bool {
        self.node(inner)
            .self_and_ancestors()
            .any(|node| node.id() == outer)
    }

    pub(super) fn children(&self, id: NodeId) -> Vec<NodeId> {
        self.node(id).children().map(NodeRef::id).collect()
    }

    /// The descendants of `scope` that pass `test`.
    pub(super) fn collect(&self, scope: NodeId, test: impl Fn(NodeRef<'_>) -> bool) -> Vec<NodeId> {
        let nodes = self.node(scope).descendants();
        nodes.filter(|&node| test(node)).map(NodeRef::id).collect()
    }

    pub(super) fn selector(&mut self, text: &str) -> Result<Selector> {
        if let Some(known) = self.selectors.get(text) {
            return Ok(known.clone());
        }
        let selector = Selector::parse(text)?;
        self.selectors.insert(text.to_owned(), selector.clone());
        Ok(selector)
    }

    /// `querySelectorAll`.
    pub(super) fn select(&mut self, scope: NodeId, selector: &str) -> Result<Vec<NodeId>> {
        let found = self.selector(selector)?.select(self.node(scope));
        Ok(found.into_iter().map(NodeRef::id).collect())
    }

    /// The element's start tag, for a message.
    pub(super) fn describe(&self, id: NodeId) -> String {
        self.node(id).describe().to_string()
    }

    /// Chromium fires `change`, `blur` and `focusout` just before it removes the focused element.
    pub(super) fn blur_within(&mut self, id: NodeId) {
        if self.focused().is_some_and(|focus| self.contains(id, focus)) {
            self.focus(None);
        }
    }

    /// `node.remove()`.
    pub(super) fn remove(&mut self, id: NodeId) {
        self.blur_within(id);
        self.tree_mut().detach(id);
    }

    pub(super) fn edit(&mut self, id: NodeId, change: impl FnOnce(&mut ElementData)) {
        if let Some(element) = self.tree_mut().element_mut(id) {
            change(element);
        }
    }

    /// Adds or removes a boolean attribute.
    pub(super) fn set_flag(&mut self, id: NodeId, name: &str, present: bool) {
        self.edit(id, |element| match present {
            true => element.set_attr(name, ""),
            false => element.remove_attr(name),
        });
    }

    /// `classList.toggle`, which also tidies the attribute. htmx removes it once it is empty.
    pub(super) fn set_class(&mut self, id: NodeId, class: &str, present: bool) {
        if !present && !self.node(id).has_attr("class") {
            return;
        }
        let mut classes = Vec::new();
        for one in self.node(id).classes().chain([class]) {
            if !classes.contains(&one) && (present || one != class) {
                classes.push(one);
            }
        }
        let classes = classes.join(" ");
        self.edit(id, |element| match classes.is_empty() {
            true => element.remove_attr("class"),
            false => element.set_attr("class", classes),
        });
    }

    /// Sets `textContent`.
    pub(super) fn set_text(&mut self, id: NodeId, text: &str) {
        for child in self.children(id) {
            self.tree_mut().detach(child);
        }
        if !text.is_empty() {
            self.tree_mut().insert_text(id, text, None);
        }
    }

    pub(super) fn set_title(&mut self, title: &str) {
        let first = |tag| {
            let mut nodes = self.tree().root().descendants();
            nodes.find(|node| node.is(tag)).map(NodeRef::id)
        };
        let element = match (first("title"), first("head")) {
            (Some(element), _) => element,
            (None, Some(head)) => {
                let tree = self.tree_mut();
                let element = tree.create(NodeData::Element(ElementData::html("title")));
                tree.append(head, element);
                element
            }
            (None, None) => return,
        };
        self.set_text(element, title);
    }

    /// Shows a dialog, and gives what was typed into it unless it was cancelled.
    pub(super) fn ask(&mut self, question: &str) -> Option<String> {
        self.view.dialogs.push(question.to_owned());
        match &self.settings.answer {
            Answer::Accept => Some(String::new()),
            Answer::Dismiss => None,
            Answer::Text(text) => Some(text.clone()),
        }
    }
}

/// `document.title`.
pub(in crate::driver) fn title_of(root: NodeRef<'_>) -> String {
    let title = root.descendants().find(|node| node.is("title"));
    let text = title.map(NodeRef::text_content).unwrap_or_default();
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
