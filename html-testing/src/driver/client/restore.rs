//! What a person has entered on a page, which a browser puts back when they return to it.

use std::collections::{HashMap, VecDeque};

use super::choices;
use super::page::Page;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};

/// The controls that share a form's action, a name and a type, each list in document order.
#[derive(Default)]
pub(super) struct Entered(HashMap<[String; 3], VecDeque<Option<State>>>);

enum State {
    Text(Box<str>),
    Checked(bool),
    /// The values of the chosen options.
    Chosen(Vec<String>),
}

fn controls(page: &Page) -> impl Iterator<Item = ([String; 3], NodeRef<'_>)> {
    page.tree().root().descendants().filter_map(|node| {
        let kind = match forms::input_type(node) {
            "password" | "file" | "hidden" => return None,
            "" if node.is("select") || node.is("textarea") => node.tag(),
            "" => return None,
            kind => kind,
        };
        let form = forms::form_owner(node);
        let decider = Some(node)
            .filter(|node| node.has_attr("autocomplete"))
            .or(form);
        let action = form.map_or("no form", |form| form.attr("action").unwrap_or(""));
        let key = [action, node.attr("name").unwrap_or(""), kind].map(str::to_owned);
        decider
            .is_none_or(|node| !node.attr_is("autocomplete", "off"))
            .then_some((key, node))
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
        let states = controls(page)
            .filter_map(|(key, node)| Some((node.id(), self.0.get_mut(&key)?.pop_front()??)));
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
