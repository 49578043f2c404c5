//! Words for what has none: the two test attributes, and the state of form controls.

use super::collect::Extras;
use crate::css::defaults::{is_replaced, is_svg_definition};
use crate::dom::forms;
use crate::dom::tree::NodeRef;

/// What `visualize` adds to `innerText`.
pub(super) fn visualized(node: NodeRef<'_>) -> Extras<'_> {
    if node.is_svg() && node.self_and_ancestors().any(is_svg_definition) {
        return Extras {
            content: Some("".into()),
            ..Extras::default()
        };
    }
    let typed = || node.is("textarea").then(|| forms::value(node))?;
    Extras {
        icon: node.attr("data-test-icon"),
        content: node
            .attr("data-test-content")
            .map(Into::into)
            .or_else(|| typed().map(Into::into)),
        is_set_off: node.is("button") || is_replaced(node),
    }
}

/// What a form control shows, or `None` for any other element.
pub(super) fn control_state(node: NodeRef<'_>) -> Option<String> {
    let mark =
        |on: &str, off: &str| Some(if forms::is_checked(node) { on } else { off }.to_owned());
    match (node.html_tag(), forms::input_type(node)) {
        (_, "checkbox") => mark("☑", "☐"),
        (_, "radio") => mark("◉", "○"),
        (_, "button" | "reset" | "submit") => forms::button_face(node).map(str::to_owned),
        (_, "image") => node.attr("alt").map(str::to_owned),
        ("select", _) => {
            let chosen = forms::selected_options(node)
                .into_iter()
                .map(forms::option_label);
            Some(format!("[{}]", chosen.collect::<Vec<_>>().join(", ")))
        }
        ("input" | "textarea", _) => Some(format!("[{}]", forms::value(node)?)),
        _ => None,
    }
}
