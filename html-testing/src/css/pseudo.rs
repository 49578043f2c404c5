//! Pseudo-classes (HTML §4.16.3) and pseudo-elements.
//!
//! The lists follow Chromium's, because one unknown name makes a browser drop the whole rule.

use std::fmt;

use cssparser::{Parser, ToCss};

use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef, Tree};
use crate::dom::validity::{is_in_range, validity};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum PseudoClass {
    Checked,
    Default,
    Defined,
    Dir(String),
    Disabled,
    Enabled,
    Focus,
    FocusVisible,
    FocusWithin,
    Hover,
    Indeterminate,
    Invalid,
    Lang(String),
    Link,
    Open,
    Optional,
    PlaceholderShown,
    ReadOnly,
    ReadWrite,
    Required,
    Target,
    Valid,
    /// Valid or not, once a user has had a go at it.
    UserValid(bool),
    /// In or out of `min` and `max`.
    InRange(bool),
    /// A state that a page at rest does not have, such as `:active`.
    Inactive,
}

impl PseudoClass {
    #[rustfmt::skip]
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "any-link" | "link" | "-webkit-any-link" => Self::Link,
            "checked" => Self::Checked,
            "default" => Self::Default,
            "defined" => Self::Defined,
            "disabled" => Self::Disabled,
            "enabled" => Self::Enabled,
            "focus" => Self::Focus,
            "focus-visible" => Self::FocusVisible,
            "focus-within" => Self::FocusWithin,
            "hover" => Self::Hover,
            "in-range" => Self::InRange(true),
            "indeterminate" => Self::Indeterminate,
            "invalid" => Self::Invalid,
            "open" => Self::Open,
            "optional" => Self::Optional,
            "out-of-range" => Self::InRange(false),
            "placeholder-shown" => Self::PlaceholderShown,
            "read-only" => Self::ReadOnly,
            "read-write" => Self::ReadWrite,
            "required" => Self::Required,
            "target" => Self::Target,
            "user-invalid" => Self::UserValid(false),
            "user-valid" => Self::UserValid(true),
            "valid" => Self::Valid,
            "active" | "active-view-transition" | "autofill" | "fullscreen" | "future" | "modal"
            | "past" | "picture-in-picture" | "popover-open" | "target-current" | "visited"
            | "window-inactive" | "-webkit-autofill" | "-webkit-drag" | "-webkit-full-screen" => {
                Self::Inactive
            }
            _ => return None,
        })
    }

    pub(super) fn function(name: &str, arguments: &mut Parser<'_>) -> Option<Self> {
        let argument = arguments
            .expect_ident_or_string()
            .ok()?
            .to_ascii_lowercase();
        match name.to_ascii_lowercase().as_str() {
            "dir" => Some(Self::Dir(argument)),
            "lang" => Some(Self::Lang(argument)),
            "state" | "active-view-transition-type" => Some(Self::Inactive),
            _ => None,
        }
    }

    pub(super) fn matches(&self, node: NodeRef<'_>) -> bool {
        let is_control = || matches!(node.html_tag(), "input" | "select" | "textarea");
        let (tree, attention) = (node.tree(), node.tree().attention);
        match self {
            Self::Checked => forms::is_checked(node),
            Self::Default => is_default(node),
            // No script runs, so no custom element is ever defined.
            Self::Defined => !node.html_tag().contains('-'),
            Self::Dir(wanted) => {
                let is_set =
                    |node: &NodeRef<'_>| node.attr_is("dir", "rtl") || node.attr_is("dir", "ltr");
                let set = node.self_and_ancestors().find(is_set);
                set.map_or(wanted == "ltr", |node| node.attr_is("dir", wanted))
            }
            Self::Disabled => forms::is_disabled(node),
            Self::Enabled => forms::can_be_disabled(node) && !forms::is_disabled(node),
            Self::Focus => attention.focused == Some(node.id()),
            Self::FocusVisible => {
                let takes_keys = || {
                    forms::is_field(node) || node.is("select") || forms::is_content_editable(node)
                };
                Self::Focus.matches(node) && (!attention.is_focused_by_pointer || takes_keys())
            }
            Self::FocusWithin => path_to(attention.focused, tree).any(|outer| outer == node),
            Self::Hover => path_to(attention.hovered, tree).any(|outer| {
                outer == node || (outer.is("label") && forms::labeled_control(outer) == Some(node))
            }),
            Self::Target => attention.target == Some(node.id()),
            Self::UserValid(wanted) => {
                let is_tried = node.element().is_some_and(|element| element.user_validity);
                is_tried && is_control() && validity(node) == Some(*wanted)
            }
            Self::Indeterminate => match forms::input_type(node) {
                "radio" => forms::checked_in_group(node).is_none(),
                _ => node.is("progress") && !node.has_attr("value"),
            },
            Self::InRange(wanted) => is_in_range(node) == Some(*wanted),
            Self::Invalid => validity(node) == Some(false),
            Self::Valid => validity(node) == Some(true),
            Self::Lang(wanted) => {
                let language = node.self_and_ancestors().find_map(|node| node.attr("lang"));
                let language = language.unwrap_or("").to_ascii_lowercase();
                language
                    .strip_prefix(wanted)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
            }
            Self::Link => matches!(node.tag(), "a" | "area") && node.has_attr("href"),
            Self::Open => matches!(node.html_tag(), "details" | "dialog") && node.has_attr("open"),
            Self::Optional => (is_control() && !forms::is_required(node)) || node.is("button"),
            Self::Required => forms::is_required(node),
            Self::PlaceholderShown => {
                forms::is_text_field(node) && node.has_attr("placeholder") && is_empty(node)
            }
            Self::ReadOnly => node.is_html() && !is_writable(node),
            Self::ReadWrite => is_writable(node),
            Self::Inactive => false,
        }
    }
}

fn is_empty(control: NodeRef<'_>) -> bool {
    forms::value(control).is_none_or(|value| value.is_empty())
}

fn is_writable(node: NodeRef<'_>) -> bool {
    match node.html_tag() {
        "input" | "textarea" => {
            forms::is_field(node) && !node.has_attr("readonly") && !forms::is_disabled(node)
        }
        _ => forms::is_content_editable(node),
    }
}

fn is_default(node: NodeRef<'_>) -> bool {
    if forms::submits(node) {
        let first = |form| forms::controls_of(form).find(|&other| forms::submits(other));
        return forms::form_owner(node).and_then(first) == Some(node);
    }
    (forms::is_checkable(node) && node.has_attr("checked"))
        || (node.is("option") && node.has_attr("selected"))
}

/// `inner` and its ancestors, unless it has left the page.
fn path_to(inner: Option<NodeId>, tree: &Tree) -> impl Iterator<Item = NodeRef<'_>> {
    let inner = inner
        .map(|id| tree.get(id))
        .filter(|node| node.top().id() == NodeId::ROOT);
    inner.into_iter().flat_map(NodeRef::self_and_ancestors)
}

impl selectors::parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        matches!(
            self,
            Self::Focus | Self::FocusVisible | Self::FocusWithin | Self::Hover | Self::Inactive
        )
    }
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, ":{self:?}")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum PseudoElement {
    Before,
    After,
    FirstLetter,
    DetailsContent,
    /// One that has no bearing on text or names.
    Other,
}

impl PseudoElement {
    #[rustfmt::skip]
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "before" => Self::Before,
            "after" => Self::After,
            "first-letter" => Self::FirstLetter,
            "details-content" => Self::DetailsContent,
            "backdrop" | "checkmark" | "column" | "cue" | "file-selector-button" | "first-line"
            | "grammar-error" | "highlight" | "marker" | "picker" | "picker-icon" | "placeholder"
            | "scroll-button" | "scroll-marker" | "scroll-marker-group" | "selection"
            | "spelling-error" | "target-text" => Self::Other,
            name if name.starts_with("-webkit-") || name.starts_with("view-transition") => Self::Other,
            _ => return None,
        })
    }
}

impl selectors::parser::PseudoElement for PseudoElement {
    fn accepts_state_pseudo_classes(&self) -> bool {
        *self == Self::Other
    }
}

impl ToCss for PseudoElement {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, "::{self:?}")
    }
}
