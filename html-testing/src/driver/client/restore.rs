//! What a person has entered on a page, which a browser puts back when they return to it.

use std::collections::{HashMap, VecDeque};

use super::choices;
use super::page::Page;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};

/// The controls that share a form, a name and a type, each list in document order.
#[derive(Default)]
pub(super) struct Entered(HashMap<[String; 3], VecDeque<Option<State>>>);

enum State {
    Text(Box<str>),
    Checked(bool),
    /// The values of the chosen options.
    Chosen(Vec<String>),
}

fn has_state(node: NodeRef<'_>) -> bool {
    matches!(node.html_tag(), "input" | "select" | "textarea")
}

/// A control with a `form` attribute counts as in no form.
fn form_around(node: NodeRef<'_>) -> Option<NodeRef<'_>> {
    forms::form_owner(node).filter(|_| !node.has_attr("form"))
}

/// Chromium knows a form again by its action without the query, and by its first two names.
fn signature(page: &Page, form: NodeRef<'_>) -> String {
    let action = form.attr("action").filter(|action| !action.is_empty());
    let mut action = action.and_then(|action| page.resolve(action).ok());
    action.iter_mut().for_each(|url| url.set_query(None));
    let names: Vec<_> = forms::controls_of(form)
        .filter(|&node| has_state(node) && form_around(node).is_some())
        .filter_map(|node| node.attr("name").filter(|name| !name.is_empty()))
        .take(2)
        .collect();
    format!("{action:?} {names:?}")
}

fn controls(page: &Page) -> impl Iterator<Item = ([String; 3], NodeRef<'_>)> {
    let (mut keys, mut counts) = (HashMap::new(), HashMap::<String, usize>::new());
    let all = page.tree().root().descendants();
    all.filter(|&node| has_state(node)).filter_map(move |node| {
        let kind = match forms::input_type(node) {
            "password" | "file" | "hidden" => return None,
            "" => node.tag(),
            kind => kind,
        };
        let decider = Some(node)
            .filter(|node| node.has_attr("autocomplete"))
            .or(forms::form_owner(node));
        if decider.is_some_and(|node| node.attr_is("autocomplete", "off")) {
            return None;
        }
        // Forms that look alike are counted.
        let form = form_around(node).map_or("", |form| {
            keys.entry(form.id()).or_insert_with(|| {
                let signature = signature(page, form);
                let count = counts.entry(signature.clone()).or_default();
                *count += 1;
                format!("{signature} {count}")
            })
        });
        let key = [form, node.attr("name").unwrap_or(""), kind].map(str::to_owned);
        Some((key, node))
    })
}

impl Entered {
    pub(super) fn of(page: &Page) -> Self {
        let mut entered = Self::default();
        for (key, node) in controls(page) {
            // Chromium keeps a choice whether or not it was touched, and a text only if it was.
            let state = match node.is("select") {
                true => Some(State::Chosen(
                    forms::selected_options(node)
                        .into_iter()
                        .filter_map(forms::value)
                        .collect(),
                )),
                false if forms::is_checkable(node) => Some(State::Checked(forms::is_checked(node))),
                false => node
                    .element()
                    .and_then(|field| field.dirty_value.clone())
                    .map(State::Text),
            };
            entered.0.entry(key).or_default().push_back(state);
        }
        entered
    }

    pub(super) fn restore(mut self, page: &mut Page) {
        let states = controls(page).filter_map(|(key, node)| {
            let state = self.0.get_mut(&key)?.pop_front()??;
            let is_locked = forms::is_disabled(node) || node.has_attr("readonly");
            (!is_locked).then_some((node.id(), state))
        });
        for (id, state) in states.collect::<Vec<(NodeId, _)>>() {
            match state {
                State::Text(text) => page.edit(id, |field| field.dirty_value = Some(text)),
                State::Checked(is_checked) => choices::pick(page, id, is_checked),
                State::Chosen(values) => {
                    for option in page.collect(id, |node| node.is("option")) {
                        let is_chosen = forms::value(page.node(option))
                            .is_some_and(|value| values.contains(&value));
                        choices::pick(page, option, is_chosen);
                    }
                }
            }
        }
    }
}
