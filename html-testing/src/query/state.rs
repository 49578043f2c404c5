//! An element's states, from HTML or else from ARIA.

use crate::css::defaults::is_summary;
use crate::dom::tree::NodeRef;
use crate::dom::{forms, validity};

/// What a locator can narrow by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Checked,
    Current,
    Disabled,
    Expanded,
    Pressed,
    Selected,
}

impl State {
    /// The name of the locator's method.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Checked => "checked",
            Self::Current => "current",
            Self::Disabled => "disabled",
            Self::Expanded => "expanded",
            Self::Pressed => "pressed",
            Self::Selected => "selected",
        }
    }

    /// `None` where it is neither: a half-pressed button, or something that does not expand.
    pub(super) fn of(self, node: NodeRef<'_>) -> Option<bool> {
        Some(match self {
            Self::Checked => {
                forms::is_checked(node)
                    || (!forms::is_checkable(node) && node.attr_is("aria-checked", "true"))
            }
            Self::Current => is_on(node, "aria-current"),
            Self::Disabled => forms::is_disabled(node) || is_aria_disabled(node),
            Self::Expanded if node.is("details") => node.has_attr("open"),
            Self::Expanded if is_summary(node) => node.parent()?.has_attr("open"),
            Self::Expanded => boolean(node, "aria-expanded")?,
            Self::Pressed if node.attr_is("aria-pressed", "mixed") => return None,
            Self::Pressed => node.attr_is("aria-pressed", "true"),
            Self::Selected if node.is("option") => forms::is_checked(node),
            Self::Selected => node.attr_is("aria-selected", "true"),
        })
    }
}

fn boolean(node: NodeRef<'_>, attribute: &str) -> Option<bool> {
    node.attr(attribute)?.to_ascii_lowercase().parse().ok()
}

/// For the attributes in which any unknown word means true.
pub(super) fn is_on(node: NodeRef<'_>, attribute: &str) -> bool {
    node.attr(attribute)
        .is_some_and(|value| !value.trim().is_empty() && !value.eq_ignore_ascii_case("false"))
}

/// The nearest `aria-disabled` decides.
pub(super) fn is_aria_disabled(node: NodeRef<'_>) -> bool {
    node.self_and_ancestors()
        .find_map(|node| boolean(node, "aria-disabled"))
        == Some(true)
}

pub(super) fn is_required(node: NodeRef<'_>) -> bool {
    forms::is_required(node) || node.attr_is("aria-required", "true")
}

pub(super) fn is_invalid(node: NodeRef<'_>) -> bool {
    is_on(node, "aria-invalid") || validity::validity(node) == Some(false)
}
