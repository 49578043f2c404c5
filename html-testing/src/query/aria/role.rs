//! Where Playwright's roles, states and idea of "hidden" are not Chromium's.

use crate::css::style::{Generated, Styles};
use crate::css::values::Display;
use crate::dom::forms;
use crate::dom::tree::NodeRef;
use crate::query::role::{implicit_role, is_focusable, known_role, prohibits_name};
use crate::query::state::{self, State};

/// `""` for an element that has none.
pub(super) fn role(node: NodeRef<'_>) -> &'static str {
    match stated_role(node) {
        Some("none") if must_be_exposed(node, implied_role(node)) => implied_role(node),
        Some(role) => role,
        None => implied_role(node),
    }
}

/// ARIA §9.3. A name counts only where `role` may have one.
fn must_be_exposed(node: NodeRef<'_>, role: &str) -> bool {
    let mut states = node
        .attrs()
        .iter()
        .filter_map(|attr| attr.name.strip_prefix("aria-"));
    is_focusable(node)
        || states.any(|state| match state {
            "label" | "labelledby" => !prohibits_name(role),
            "atomic" | "busy" | "controls" | "current" | "describedby" | "details"
            | "dropeffect" | "flowto" | "grabbed" | "hidden" | "keyshortcuts" | "live" | "owns"
            | "relevant" | "roledescription" => true,
            _ => false,
        })
}

/// Playwright knows the roles of ARIA 1.2 and `mark`.
fn stated_role(node: NodeRef<'_>) -> Option<&'static str> {
    let mut words = node.attr("role")?.split_ascii_whitespace();
    words.find_map(|word| match &*word.to_ascii_lowercase() {
        "directory" => Some("directory"),
        "comment" | "image" | "sectionfooter" | "sectionheader" | "suggestion" => None,
        word => known_role(word).filter(|role| !role.contains('-')),
    })
}

fn implied_role(node: NodeRef<'_>) -> &'static str {
    let is_labelled = || node.has_attr("aria-label") || node.has_attr("aria-labelledby");
    let role = match node.tag() {
        "a" | "area" if !node.has_attr("href") => "",
        "address" | "hgroup" | "image" | "s" => "",
        "aside" => "complementary",
        "footer" | "header" if node.ancestors().any(is_section) => "",
        "footer" => "contentinfo",
        "header" => "banner",
        "form" | "section" if !is_labelled() => "",
        "section" => "region",
        "input" => match forms::input_type(node) {
            "hidden" => "",
            "number" => "spinbutton",
            _ => implicit_role(node).unwrap_or("textbox"),
        },
        "li" => "listitem",
        "th" => header_role(node),
        "tr" => "row",
        "td" => implicit_role(node)
            .filter(|&role| role == "gridcell")
            .unwrap_or("cell"),
        "tbody" | "tfoot" | "thead" => "rowgroup",
        _ => implicit_role(node)
            .filter(|&role| role != "generic")
            .unwrap_or(""),
    };
    if !role.is_empty() && is_part_of_presentation(node) {
        "none"
    } else {
        role
    }
}

fn is_section(node: NodeRef<'_>) -> bool {
    match node.attr("role") {
        Some(role) => matches!(
            role,
            "article" | "complementary" | "main" | "navigation" | "region"
        ),
        None => matches!(node.tag(), "article" | "aside" | "main" | "nav" | "section"),
    }
}

/// ARIA §9.3: the parts of a list or a table lose their roles with it.
fn is_part_of_presentation(node: NodeRef<'_>) -> bool {
    let wholes = node.self_and_ancestors().zip(node.ancestors());
    wholes
        .take_while(|(part, whole)| {
            matches!(
                (part.tag(), whole.tag()),
                ("li", "ol" | "ul")
                    | ("dd" | "dt", "div" | "dl")
                    | ("div", "dl")
                    | ("td" | "th", "tr")
                    | ("tr", "tbody" | "tfoot" | "thead")
                    | ("tbody" | "tfoot" | "thead" | "tr", "table")
            )
        })
        .any(|(_, whole)| stated_role(whole) == Some("none") && !must_be_exposed(whole, "none"))
}

fn header_role(header: NodeRef<'_>) -> &'static str {
    let neighbours = |node| {
        let node: NodeRef<'_> = node;
        [
            node.previous_siblings().find(|node| node.is_element()),
            node.next_siblings().find(|node| node.is_element()),
        ]
    };
    let has_data = |cell: NodeRef<'_>| {
        cell.is("td")
            && cell.children().any(|child| {
                child.is_element() || child.as_text().is_some_and(|text| !text.trim().is_empty())
            })
    };
    let is_all_of_table = || {
        let Some(table) = header.ancestors().find(|node| node.is("table")) else {
            return false;
        };
        let rows = table
            .children()
            .flat_map(|part| [part].into_iter().chain(part.children()));
        rows.filter(|row| row.is("tr")).nth(1).is_none()
    };
    match (header.attr("scope"), neighbours(header)) {
        (Some("col" | "colgroup"), _) => "columnheader",
        (Some("row" | "rowgroup"), _) => "rowheader",
        (_, [None, None]) if is_all_of_table() => "",
        (_, cells) if cells.into_iter().flatten().any(has_data) => "rowheader",
        _ => "columnheader",
    }
}

/// The states that `role` has, in printing order.
#[rustfmt::skip]
pub(super) fn states(node: NodeRef<'_>, role: &str) -> Vec<(&'static str, String)> {
    let among = |roles: &str| roles.split(' ').any(|one| one == role);
    let flag = |is_on: bool| Some(is_on.to_string());
    let tristate = |attribute, state: State| match node.attr_is(attribute, "mixed") && !forms::is_checkable(node) {
        true => Some("mixed".to_owned()),
        false => flag(state.of(node) == Some(true)),
    };
    let is_field = among("checkbox columnheader combobox gridcell listbox radiogroup rowheader searchbox spinbutton switch textbox tree");
    let is_checkable = among("checkbox menuitemcheckbox menuitemradio option radio switch treeitem");
    let can_be_disabled = is_field || is_checkable || among(
        "application button grid group link menu menubar menuitem row scrollbar separator slider tab tablist toolbar treegrid",
    );
    let can_expand = among(
        "application button checkbox columnheader combobox gridcell link listbox menuitem menuitemcheckbox \
         menuitemradio row rowheader switch tab treeitem",
    );
    let checked = || match node.is("option") {
        true => flag(node.attr_is("aria-checked", "true")),
        false => tristate("aria-checked", State::Checked),
    };
    let disabled = || flag((forms::is_disabled(node) && !node.is("fieldset")) || state::is_aria_disabled(node));
    let expanded = || match node.is("summary") {
        true => flag(node.attr("aria-expanded")?.eq_ignore_ascii_case("true")),
        false => flag(State::Expanded.of(node)?),
    };
    let invalid = || match node.attr("aria-invalid").map(str::to_ascii_lowercase) {
        Some(kind) if kind == "grammar" || kind == "spelling" => Some(kind),
        _ => flag(state::is_on(node, "aria-invalid")),
    };
    let level = || {
        let rank = node.html_tag().strip_prefix('h').and_then(|rank| rank.parse::<u32>().ok());
        Some(rank.or_else(|| node.attr("aria-level")?.trim().parse().ok()).unwrap_or(0).to_string())
    };
    let required = || flag(state::is_required(node));
    let states = [
        ("checked", is_checkable.then(checked)),
        ("disabled", can_be_disabled.then(disabled)),
        ("expanded", can_expand.then(expanded)),
        ("active", Some(flag(node.tree().attention.focused == Some(node.id())))),
        ("invalid", (is_field || among("application slider")).then(invalid)),
        ("level", among("heading listitem row treeitem").then(level)),
        ("pressed", (role == "button").then(|| tristate("aria-pressed", State::Pressed))),
        ("required", (is_field || role == "treegrid").then(required)),
        ("selected", among("columnheader gridcell option row rowheader tab treeitem").then(|| flag(State::Selected.of(node)?))),
    ];
    states.into_iter().filter_map(|(name, value)| Some((name, value??))).collect()
}

pub(super) fn is_code(node: NodeRef<'_>) -> bool {
    matches!(node.tag(), "noscript" | "script" | "style" | "template")
}

/// Whether the element has no box or is under `aria-hidden`. `inert` makes no difference.
pub(super) fn is_hidden(styles: &Styles, node: NodeRef<'_>) -> bool {
    let select = node.ancestors().find(|node| node.is("select"));
    let has_box = match (node.html_tag(), select) {
        _ if is_code(node) => false,
        ("area", _) => false,
        ("option", Some(_)) => true,
        (tag, _) if tag != "slot" && styles.of(node).display == Display::Contents => {
            node.descendants().any(|inner| {
                let has_box = inner
                    .as_text()
                    .map_or(inner.is_element(), |text| !text.trim_ascii().is_empty());
                has_box && styles.is_visible(inner) && styles.of(inner).display != Display::Contents
            })
        }
        (_, Some(select)) if !forms::is_list_box(select) => false,
        _ => styles.of(node).is_rendered && styles.of(node).is_visible,
    };
    !has_box
        || node.self_and_ancestors().any(|node| {
            node.attr_is("aria-hidden", "true") || styles.of(node).display == Display::None
        })
}

/// Whether a text is left out though its parent is not.
pub(super) fn is_withheld(text: NodeRef<'_>) -> bool {
    text.parent().is_some_and(|parent| match parent.html_tag() {
        "details" => !parent.has_attr("open"),
        "option" => parent
            .attr("label")
            .is_some_and(|label| !label.trim().is_empty()),
        _ => false,
    })
}

/// What parts an element from the text on either side.
pub(super) fn padding(styles: &Styles, node: NodeRef<'_>) -> &'static str {
    if styles.of(node).display == Display::Inline && !node.is("br") {
        ""
    } else {
        " "
    }
}

/// The text of a `::before` or an `::after`, if it is made of strings and attributes alone.
pub(super) fn generated_text(generated: Option<&Generated>) -> String {
    match generated.filter(|generated| generated.is_literal && generated.style.is_visible) {
        Some(generated) => {
            let text = generated.alternative.as_ref().unwrap_or(&generated.text);
            let space = if generated.style.display == Display::Inline {
                ""
            } else {
                " "
            };
            format!("{space}{text}{space}")
        }
        None => String::new(),
    }
}
