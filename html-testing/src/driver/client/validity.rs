//! What a page does about a control that is not valid (HTML §4.10.21.2).

use super::form;
use super::page::Page;
use crate::dom::tree::NodeId;
use crate::dom::validity::is_valid;
use crate::driver::Result;

/// `checkValidity()` on a control: fires `invalid` unless it is valid.
pub(super) fn check(page: &mut Page, control: NodeId) -> Result<bool> {
    let is_valid = is_valid(page.node(control));
    if !is_valid {
        page.fire_invalid(control);
    }
    Ok(is_valid)
}

/// `reportValidity()` on a form or a control, which also focuses the first one at fault.
pub(super) fn report(page: &mut Page, element: NodeId) -> Result<bool> {
    let controls = match page.node(element).is("form") {
        true => form::controls(page, element),
        false => vec![element],
    };
    let mut first = None;
    for control in controls {
        if !check(page, control)? {
            first.get_or_insert(control);
        }
    }
    if let Some(control) = first {
        page.try_focus(control);
    }
    Ok(first.is_none())
}
