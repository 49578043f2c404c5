//! Form submission (HTML §4.10.22).

use encoding_rs::Encoding;

use super::activation::{self, control_type, is_button, is_submit_button};
use super::encode::{Entries, Entry};
use super::events::Event;
use super::network::Purpose;
use super::page::Page;
use super::{choices, scripts, validity};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::Result;
use crate::driver::action::File;

/// The controls that belong to `form`, in document order.
pub(super) fn controls(page: &Page, form: NodeId) -> Vec<NodeId> {
    page.collect(page.node(form).top().id(), |node| {
        matches!(
            node.html_tag(),
            "button" | "fieldset" | "input" | "output" | "select" | "textarea"
        ) && forms::form_owner(node).is_some_and(|owner| owner.id() == form)
    })
}

/// `element.form`, or else the nearest form, which may be the element itself.
pub(super) fn related(page: &Page, element: NodeId) -> Option<NodeId> {
    let node = page.node(element);
    let owner = forms::form_owner(node).filter(|_| forms::can_be_disabled(node));
    owner
        .or_else(|| node.self_and_ancestors().find(|node| node.is("form")))
        .map(NodeRef::id)
}

/// What one control holds, whatever its name and whether or not it is disabled.
pub(super) fn values(page: &Page, control: NodeRef<'_>) -> Vec<Entry> {
    let text = |node| forms::value(node).map(Entry::Text);
    if control.is("select") && control.has_attr("multiple") {
        return forms::selected_options(control)
            .into_iter()
            .filter_map(text)
            .collect();
    }
    match forms::input_type(control) {
        "checkbox" | "radio" if !forms::is_checked(control) => Vec::new(),
        "file" => {
            let files = page.live.files.get(&control.id()).into_iter().flatten();
            files.cloned().map(Entry::File).collect()
        }
        _ => text(control).into_iter().collect(),
    }
}

/// "Constructing the entry list", which is also `new FormData(form, submitter)`.
pub(super) fn entries(
    page: &mut Page,
    form: NodeId,
    submitter: Option<NodeId>,
    encoding: &'static Encoding,
) -> Result<Entries> {
    scripts::check_sent(page, form)?;
    let mut entries = Entries::default();
    for id in controls(page, form) {
        let node = page.node(id);
        let (name, kind) = (node.attr("name").unwrap_or(""), control_type(node));
        if matches!(node.html_tag(), "fieldset" | "output")
            || forms::is_disabled(node)
            || (is_button(node) && submitter != Some(id))
        {
            continue;
        }
        if kind == "image" {
            let dot = if name.is_empty() { "" } else { "." };
            entries.add_text(&format!("{name}{dot}x"), "0");
            entries.add_text(&format!("{name}{dot}y"), "0");
        } else if name.is_empty() {
            continue;
        } else if node.is("select") {
            let options = forms::selected_options(node).into_iter();
            let enabled = options.filter(|&option| !forms::is_disabled(option));
            entries.add(name, enabled.filter_map(forms::value).map(Entry::Text));
        } else if kind == "hidden" && name.eq_ignore_ascii_case("_charset_") {
            entries.add_text(name, encoding.name());
        } else if kind == "file" && !page.live.files.contains_key(&id) {
            let nothing = File {
                name: String::new(),
                content_type: String::new(),
                bytes: bytes::Bytes::new(),
            };
            entries.add(name, [Entry::File(nothing)]);
        } else if node.is("input") && kind == "submit" && !node.has_attr("value") {
            entries.add_text(name, "Submit");
        } else {
            entries.add(name, values(page, node));
        }
        if let Some(dirname) = node.attr("dirname").filter(|_| forms::is_text_field(node)) {
            let is_rtl = node
                .self_and_ancestors()
                .find(|node| node.has_attr("dir"))
                .is_some_and(|node| node.attr_is("dir", "rtl"));
            entries.add_text(dirname, if is_rtl { "rtl" } else { "ltr" });
        }
    }
    page.fire("formdata", form);
    Ok(entries)
}

/// `form.requestSubmit(submitter)`.
pub(super) fn submit(page: &mut Page, form: NodeId, submitter: Option<NodeId>) -> Result {
    if !page.is_connected(form) {
        return Ok(());
    }
    for control in controls(page, form) {
        page.edit(control, |control| control.user_validity = true);
    }
    let skips_checks = setting(page, form, submitter, "novalidate").is_some();
    if !skips_checks && !validity::report(page, form)? {
        return Ok(());
    }
    match page.dispatch(Event {
        submitter,
        ..Event::new("submit", form)
    }) {
        true => send(page, form, submitter),
        false => Ok(()),
    }
}

/// `form.submit()`, which neither validates nor fires `submit`.
pub(super) fn send(page: &mut Page, form: NodeId, submitter: Option<NodeId>) -> Result {
    if !page.is_connected(form) {
        return Ok(());
    }
    let keyword = |name| {
        setting(page, form, submitter, name)
            .unwrap_or("")
            .to_ascii_lowercase()
    };
    let (method, enctype) = (keyword("method"), keyword("enctype"));
    if method == "dialog" {
        let dialog = page
            .node(form)
            .ancestors()
            .find(|node| node.is("dialog"))
            .map(NodeRef::id);
        if let Some(dialog) = dialog {
            page.close_dialog(dialog);
        }
        return Ok(());
    }
    let url = match setting(page, form, submitter, "action").map(str::trim_ascii) {
        None | Some("") => page.view.url.clone(),
        Some(action) => page.resolve(action)?,
    };
    if url.scheme() == "javascript" {
        return page.follow(url.as_str());
    }
    let mut labels = page
        .node(form)
        .attr("accept-charset")
        .unwrap_or("")
        .split([' ', ',']);
    let named = labels.find_map(|label| Encoding::for_label(label.as_bytes()));
    let encoding = named.map_or(page.document.encoding, Encoding::output_encoding);
    let entries = entries(page, form, submitter, encoding)?;
    let mut fetch = page.request_by(page.node(form), url, Purpose::Form);
    if method == "post" {
        fetch.method = "POST".to_owned();
        match &*enctype {
            "multipart/form-data" => entries.write_multipart(&mut fetch, encoding),
            "text/plain" => fetch.set_body(
                "text/plain",
                encoding.encode(&entries.plain_text()).0.into_owned(),
            ),
            _ => fetch.set_body(
                "application/x-www-form-urlencoded",
                entries.form_urlencoded(encoding),
            ),
        }
    } else {
        fetch
            .url
            .set_query(Some(&entries.form_urlencoded(encoding)));
    }
    page.navigate(fetch);
    Ok(())
}

/// An attribute of the form, unless the button overrides it.
fn setting<'a>(
    page: &'a Page,
    form: NodeId,
    submitter: Option<NodeId>,
    name: &str,
) -> Option<&'a str> {
    submitter
        .and_then(|button| page.node(button).attr(&format!("form{name}")))
        .or(page.node(form).attr(name))
}

/// What Enter does in a field.
pub(super) fn submit_implicitly(page: &mut Page, field: NodeId) -> Result {
    let Some(form) = forms::form_owner(page.node(field)).map(NodeRef::id) else {
        return Ok(());
    };
    let controls = controls(page, form);
    // Unlike the standard, Chromium does not count date and time fields.
    let blocks = |id: NodeId| page.node(id).is("input") && forms::is_text_field(page.node(id));
    match controls.iter().find(|&&id| is_submit_button(page.node(id))) {
        Some(&button) if forms::is_disabled(page.node(button)) => Ok(()),
        Some(&button) => activation::click(page, button, false),
        None if blocks(field) && controls.iter().filter(|&&id| blocks(id)).count() == 1 => {
            submit(page, form, None)
        }
        None => Ok(()),
    }
}

pub(super) fn reset(page: &mut Page, form: NodeId) {
    if !page.fire("reset", form) {
        return;
    }
    for control in controls(page, form) {
        page.live.files.remove(&control);
        for id in page
            .collect(control, |node| {
                node.is("option") && page.node(control).is("select")
            })
            .into_iter()
            .chain([control])
        {
            page.edit(id, |element| {
                (element.dirty_value, element.user_validity) = (None, false)
            });
            choices::forget(page, id);
        }
    }
    if page
        .focused()
        .is_some_and(|field| related(page, field) == Some(form))
    {
        page.live.value_before_edit = None;
    }
    choices::reconcile(page);
}
