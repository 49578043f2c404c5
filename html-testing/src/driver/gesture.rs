//! From a locator and a verb to what a hand does, refusing what a person could not do.

use super::action::{File, Verb};
use super::keys::Key;
use super::view::View;
use super::{Result, failure};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::Error;
use crate::query::Locator;

/// A checked action on one element.
pub(super) enum Gesture {
    /// The control is already as it was asked to be.
    Nothing,
    /// Clicks this many times.
    Click(u8),
    Hover,
    ScrollTo,
    /// Replaces a field's text by typing.
    Type(String),
    /// Sets a value that is picked and not typed: a date, a colour, a range.
    Pick(String),
    /// Makes the option at this index of a `<select>` chosen or not.
    Choose(usize, bool),
    Press(Key),
    Attach(File),
    Submit,
    Trigger(String),
}

/// How a gesture went.
#[derive(PartialEq)]
pub(super) enum Progress {
    Done,
    /// Taking the focus from another control has disabled, hidden or removed this one, as a request does
    /// while it lasts. A person would wait, and try again.
    Interrupted,
}

pub(super) fn never_focused() -> Error {
    failure("it is disabled, hidden or replaced each time that it gets the focus")
}

pub(super) fn prepare(view: &View, locator: &Locator, verb: &Verb) -> Result<(NodeId, Gesture)> {
    let dom = view.page()?;
    let element = view.find(locator)?;
    let mut node = element.node();
    let refuse = |node: NodeRef<'_>, why: &str| Err(failure(format!("{} {why}", node.describe())));
    if !matches!(
        verb,
        Verb::Click | Verb::DoubleClick | Verb::Hover | Verb::ScrollTo | Verb::Trigger(_)
    ) && node.is("label")
    {
        node = forms::labeled_control(node).unwrap_or(node);
    }
    // A file input is usually hidden behind a styled label, and an event needs no hand.
    if !matches!(verb, Verb::Trigger(_) | Verb::Attach(_)) {
        view.doubts.check_use(node)?;
        if let Some(why) = dom.styles().why_hidden(node) {
            return refuse(node, &format!("is hidden: {why}"));
        }
        let is_outside = |modal| node.self_and_ancestors().all(|node| node.id() != modal);
        if view.modal.is_some_and(is_outside) && !node.is("body") {
            return refuse(node, "is behind a modal dialog");
        }
        if node.self_and_ancestors().any(|node| node.has_attr("inert")) {
            return refuse(node, "is inert");
        }
    }
    if !matches!(verb, Verb::Trigger(_) | Verb::Hover | Verb::ScrollTo) {
        let is_own = |other: &NodeRef<'_>| *other == node || other.is("button");
        let mut controls = node.self_and_ancestors().filter(is_own);
        if let Some(control) = controls.find(|&control| forms::is_disabled(control)) {
            return match control.has_attr("disabled") {
                true => refuse(control, "is disabled"),
                false => refuse(control, "is disabled by the group that it is in"),
            };
        }
    }
    let kind = forms::input_type(node);
    let gesture = match verb {
        Verb::Click | Verb::DoubleClick if node.is("option") => {
            return refuse(node, "is an option; use `select`");
        }
        Verb::Click => Gesture::Click(1),
        Verb::DoubleClick => Gesture::Click(2),
        Verb::Hover => Gesture::Hover,
        Verb::ScrollTo => Gesture::ScrollTo,
        Verb::Fill(text) => fill(node, text)?,

        Verb::Check(_) if !forms::is_checkable(node) => {
            return refuse(node, "is not a checkbox or a radio button");
        }
        Verb::Check(_) | Verb::Select(..) if let Err(refusal) = view.doubts.check_reading(node) => {
            return Err(refusal);
        }
        Verb::Select(option, chosen) => choose(node, option, *chosen)?,
        Verb::Check(wanted) if forms::is_checked(node) == *wanted => Gesture::Nothing,
        Verb::Check(false) if kind == "radio" => {
            return refuse(node, "is a radio button; check another of its group");
        }
        Verb::Check(_) => Gesture::Click(1),
        Verb::Press(_) if !is_focusable(node) && !node.is("body") => {
            return refuse(
                node,
                "cannot take the focus; press the key in a control or in `body`",
            );
        }
        Verb::Press(key) => Gesture::Press(Key::parse(key)?),
        Verb::Attach(_) if kind != "file" => return refuse(node, "is not a file input"),
        Verb::Attach(file) => Gesture::Attach(file.clone()),
        Verb::Submit => {
            let own = Some(node).filter(|node| node.is("form"));
            let Some(form) = own.or_else(|| forms::form_owner(node)) else {
                return refuse(node, "is not a form, and belongs to none");
            };
            node = form;
            Gesture::Submit
        }
        Verb::Trigger(event) => Gesture::Trigger(event.clone()),
    };
    Ok((node.id(), gesture))
}

fn fill(field: NodeRef<'_>, text: &str) -> Result<Gesture> {
    let refuse = |why: &str| Err(failure(format!("{} {why}", field.describe())));
    let kind = forms::input_type(field);
    if forms::is_field(field) && field.has_attr("readonly") {
        return refuse("is read-only");
    }
    if !forms::is_field(field) && !matches!(kind, "color" | "range") {
        return match kind {
            "checkbox" | "radio" => refuse("is not a text field; use `check`"),
            "file" => refuse("is not a text field; use `attach`"),
            _ if field.is("select") => refuse("is not a text field; use `select`"),
            _ if forms::is_content_editable(field) => Ok(Gesture::Type(text.to_owned())),
            _ => refuse("is not a text field"),
        };
    }
    if kind == "number" || !forms::is_text_field(field) {
        let value = forms::sanitize(field, text);
        let is_held = match kind {
            "color" => value != "#000000" || matches!(text, "#000000" | "#000"),
            "range" => forms::number(&value) == forms::number(text),
            _ => value.is_empty() == text.is_empty(),
        };
        return match kind {
            _ if !is_held => refuse(&format!("cannot hold {text:?}")),
            "number" => Ok(Gesture::Type(value)),
            _ => Ok(Gesture::Pick(value)),
        };
    }
    // What a browser makes of pasted text.
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    if field.is("input") {
        text = text.trim_end_matches('\n').replace('\n', " ");
    }
    Ok(Gesture::Type(within_maxlength(field, &text).to_owned()))
}

/// As much of `text` as the field lets a person type.
pub(super) fn within_maxlength<'a>(field: NodeRef<'_>, text: &'a str) -> &'a str {
    let limit = field
        .attr("maxlength")
        .and_then(|limit| limit.trim().parse().ok());
    let mut units = 0;
    let past = text.char_indices().find(|(_, character)| {
        units += character.len_utf16();
        limit.is_some_and(|limit: usize| units > limit)
    });
    &text[..past.map_or(text.len(), |(index, _)| index)]
}

fn choose(select: NodeRef<'_>, wanted: &str, chosen: bool) -> Result<Gesture> {
    let refuse = |node: NodeRef<'_>, why: &str| Err(failure(format!("{} {why}", node.describe())));
    if !select.is("select") {
        return refuse(select, "is not a <select>");
    }
    if !chosen && !select.has_attr("multiple") {
        return refuse(select, "allows one choice; select another option");
    }
    let options: Vec<_> = forms::options(select).collect();
    let labels: Vec<_> = options
        .iter()
        .map(|&one| forms::option_label(one))
        .collect();
    let by_value = || {
        options
            .iter()
            .position(|one| one.attr("value") == Some(wanted))
    };
    let Some(index) = labels
        .iter()
        .position(|label| label == wanted)
        .or_else(by_value)
    else {
        return refuse(select, &format!("has no such option, only {labels:?}"));
    };
    match options[index] {
        option if forms::is_checked(option) == chosen => Ok(Gesture::Nothing),
        option if forms::is_disabled(option) => refuse(option, "is disabled"),
        option if option.has_attr("hidden") => refuse(option, "is hidden"),
        _ => Ok(Gesture::Choose(index, chosen)),
    }
}

/// HTML §6.6.2, leaving out whether it is rendered.
pub(super) fn is_focusable(node: NodeRef<'_>) -> bool {
    let by_nature = match node.html_tag() {
        "a" | "area" => node.has_attr("href"),
        "input" => forms::input_type(node) != "hidden",
        "button" | "select" | "summary" | "textarea" => true,
        _ => node.has_attr("contenteditable") && forms::is_content_editable(node),
    };
    (by_nature || node.has_attr("tabindex")) && !forms::is_disabled(node)
}
