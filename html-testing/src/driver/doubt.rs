//! The parts of a page that a script of its markup draws, and that `Client` therefore cannot vouch for.
//!
//! A doubt fails only the actions and queries that reach it, so the rest of the page can be tested.

use super::Result;
use crate::dom::serialize;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::Error;
use crate::page::Dom;
use crate::query::Locator;

pub(super) struct Doubt {
    pub element: NodeId,
    pub subject: Subject,
    pub refusal: Error,
}

/// What the script decides about its element.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    /// A control's value, or whether it is checked.
    Value,
    /// What it does when it is used or sent: `href`, `disabled`, `name`, `hx-post`.
    Behavior,
    Visibility,
    Text,
    /// Which elements are in or beside it.
    Elements,
}

#[derive(Default)]
pub(super) struct Doubts(pub Vec<Doubt>);

impl Doubts {
    pub(super) fn check(&self, reaches: impl Fn(&Doubt) -> bool) -> Result {
        let first = self.0.iter().find(|doubt| reaches(doubt));
        first.map_or(Ok(()), |doubt| Err(doubt.refusal.clone()))
    }

    /// Before a hand goes to an element.
    pub(super) fn check_use(&self, node: NodeRef<'_>) -> Result {
        self.check(|doubt| {
            matches!(doubt.subject, Subject::Behavior | Subject::Visibility)
                && is_within(node, doubt.element)
        })
    }

    /// Fails if the locator's matches could be others once the scripts have drawn the page.
    pub(super) fn check_search(&self, dom: &Dom, locator: &Locator, has_match: bool) -> Result {
        if self.0.is_empty() {
            return Ok(());
        }
        let hidden_too = locator.clone().include_hidden();
        let candidates = dom.try_find_all(&hidden_too)?;
        let is_in = |content| {
            Dom::try_parse(serialize::inner_html(content))
                .and_then(|content| content.try_find_all(&hidden_too))
        };
        self.check(|doubt| {
            let node = dom.tree().get(doubt.element);
            match doubt.subject {
                Subject::Visibility => {
                    !locator.is_selector()
                        && candidates
                            .iter()
                            .any(|one| is_within(one.node(), doubt.element))
                }
                Subject::Elements
                    if node.template_content().is_some_and(|content| {
                        is_in(content).is_ok_and(|found| !found.is_empty())
                    }) =>
                {
                    true
                }
                Subject::Text | Subject::Elements => !has_match && !locator.is_selector(),
                Subject::Value | Subject::Behavior => false,
            }
        })
    }

    /// Before a test is given an element, or the root, to read.
    pub(super) fn check_reading(&self, node: NodeRef<'_>) -> Result {
        self.check(|doubt| {
            let holds_it = || is_within(node.tree().get(doubt.element), node.id());
            match doubt.subject {
                Subject::Value | Subject::Behavior => doubt.element == node.id(),
                Subject::Visibility => holds_it() || is_within(node, doubt.element),
                Subject::Text | Subject::Elements => holds_it(),
            }
        })
    }
}

fn is_within(node: NodeRef<'_>, outer: NodeId) -> bool {
    node.self_and_ancestors().any(|node| node.id() == outer)
}
