//! The rules that an element has a name (WCAG 1.1.1, 2.4.4 and 4.1.2).
//!
//! They ask only whether the author gave one. What a browser makes up, such as "Choose File" or the
//! glyph of an icon font, is a name to [`Element::name`](crate::Element::name) and none here.

use super::view::{Part, View, is_among, is_filled, is_words, stated_role, tab_index};
use crate::css::defaults::is_summary;
use crate::dom::forms;
use crate::dom::tree::{Edge, NodeRef};
use crate::query::role::is_named_by_content;

/// Whether anything below `top` would be read out.
pub(super) fn has_content(view: &View<'_>, top: NodeRef<'_>) -> bool {
    let owned = top.referenced("aria-owns");
    top.children()
        .chain(owned)
        .any(|child| Reading::new(view, top).says_something(child))
}

/// A search for anything to read in a name.
#[derive(Clone, Copy)]
struct Reading<'a> {
    view: &'a View<'a>,
    /// The element that is being named, which does not name itself.
    named: NodeRef<'a>,
    includes_hidden: bool,
    /// Whether it went through `aria-labelledby`, which is followed only once.
    is_referenced: bool,
}

impl<'a> Reading<'a> {
    fn new(view: &'a View<'a>, named: NodeRef<'a>) -> Self {
        Self {
            view,
            named,
            includes_hidden: false,
            is_referenced: false,
        }
    }

    fn says_something(self, top: NodeRef<'_>) -> bool {
        let mut walk = top.walk();
        while let Some(edge) = walk.next() {
            let Edge::Open(node) = edge else { continue };
            let is_left_out = matches!(node.tag(), "script" | "style")
                || (node == self.named && !self.is_referenced)
                || !(self.includes_hidden || self.view.is_exposed(node));
            if is_left_out {
                walk.skip_node(node);
            } else if is_words(node) || (node.is_element() && self.speaks_for_itself(node)) {
                return true;
            }
        }
        false
    }

    fn speaks_for_itself(self, node: NodeRef<'_>) -> bool {
        let is_native = || match node.html_tag() {
            "area" | "img" => is_filled(node, "alt"),
            "input" => {
                ["alt", "placeholder"]
                    .iter()
                    .any(|name| is_filled(node, name))
                    || shows_value(node)
            }
            "" => has_svg_title(node),
            _ => false,
        };
        is_filled(node, "aria-label")
            || is_filled(node, "title")
            || (is_native() && self.view.role(node) != Some("none"))
            || self.has_reference(node)
    }

    fn has_reference(self, node: NodeRef<'_>) -> bool {
        !self.is_referenced
            && node.referenced("aria-labelledby").into_iter().any(|label| {
                let includes_hidden = !self.view.is_exposed(label);
                Self {
                    includes_hidden,
                    is_referenced: true,
                    ..self
                }
                .says_something(label)
            })
    }
}

fn shows_value(input: NodeRef<'_>) -> bool {
    let typed = || forms::value(input).filter(|_| forms::is_field(input));
    let value = forms::button_face(input).map(str::to_owned).or_else(typed);
    value.is_some_and(|text| !text.trim().is_empty())
}

fn has_svg_title(node: NodeRef<'_>) -> bool {
    let title = node.child_elements().find(|child| child.tag() == "title");
    title.is_some_and(|title| title.descendants().any(is_words))
}

impl Part<'_> {
    /// By `aria-label`, `aria-labelledby` or `title`.
    fn has_stated_name(&self) -> bool {
        is_filled(self.node, "aria-label")
            || is_filled(self.node, "title")
            || Reading::new(self.view, self.node).has_reference(self.node)
    }

    fn has_text(&self) -> bool {
        self.has_stated_name() || has_content(self.view, self.node)
    }

    fn has_label(&self) -> bool {
        let reading = Reading::new(self.view, self.node);
        // A label that points elsewhere is still read by some screen readers for what it wraps.
        let wrapper = self.node.ancestors().find(|node| node.is("label"));
        // An id that is used twice has a rule of its own.
        let first = self.node.attr("id").and_then(|id| self.node.resolve_id(id));
        forms::labels(first.unwrap_or(self.node))
            .into_iter()
            .chain(wrapper)
            .any(|label| reading.says_something(label))
    }

    /// Whether a stated role lets the element go without a name.
    fn is_excused(&self) -> bool {
        let needs_name = |role| {
            is_among(role, super::facts::WIDGETS)
                || is_among(role, "alertdialog application dialog img meter toolbar")
        };
        self.is_presentational()
            || self.stated.is_some_and(|role| {
                role != "none" && !needs_name(role) && !self.view.is_focusable(self.node)
            })
    }
}

fn fix(is_broken: bool, text: &str) -> Option<String> {
    is_broken.then(|| text.to_owned())
}

pub(super) fn button(part: &Part<'_>) -> Option<String> {
    fix(
        part.node.is("button") && !(part.has_text() || part.has_label() || part.is_excused()),
        "the button has no name; give it text, or an `aria-label` if it shows only an icon",
    )
}

pub(super) fn input_button(part: &Part<'_>) -> Option<String> {
    let face = forms::button_face(part.node)?;
    fix(
        face.trim().is_empty()
            && !(part.has_stated_name() || part.has_label() || part.is_excused()),
        "the button has no name; give it a `value`",
    )
}

pub(super) fn input_image(part: &Part<'_>) -> Option<String> {
    fix(
        forms::input_type(part.node) == "image"
            && !(is_filled(part.node, "alt")
                || part.has_stated_name()
                || part.has_label()
                || part.is_excused()),
        "the button has no name; give it an `alt` that says what it does",
    )
}

pub(super) fn link(part: &Part<'_>) -> Option<String> {
    fix(
        part.node.tag() == "a" && part.node.has_attr("href") && !part.has_text(),
        "the link has no name; give it text, an image with an `alt`, or an `aria-label`",
    )
}

pub(super) fn area(part: &Part<'_>) -> Option<String> {
    let node = Some(part.node).filter(|node| node.is("area") && node.has_attr("href"))?;
    fix(
        !(is_filled(node, "alt") || part.has_stated_name())
            && node.ancestors().any(|node| node.is("map")),
        "the link has no name; give it an `alt` that says where it leads",
    )
}

pub(super) fn summary(part: &Part<'_>) -> Option<String> {
    fix(
        is_summary(part.node) && !part.has_text(),
        "the summary has no name; give it text, or an `aria-label`",
    )
}

const UNLABELLED: &str = "the field has no label; put it in a `<label>`, point a `<label for>` at its id, or give it an `aria-label`";

pub(super) fn field(part: &Part<'_>) -> Option<String> {
    let node = part.node;
    let is_field = matches!(node.html_tag(), "input" | "textarea")
        && !is_among(forms::input_type(node), "button hidden image reset submit");
    fix(
        is_field
            && !(is_filled(node, "placeholder")
                || part.has_stated_name()
                || part.has_label()
                || part.is_presentational()),
        UNLABELLED,
    )
}

pub(super) fn select(part: &Part<'_>) -> Option<String> {
    fix(
        part.node.is("select")
            && !(part.has_stated_name() || part.has_label() || part.is_presentational()),
        UNLABELLED,
    )
}

pub(super) fn frame(part: &Part<'_>) -> Option<String> {
    let node = part.node;
    let is_decoration = part.is_presentational() && !node.has_attr("title");
    fix(
        matches!(node.html_tag(), "frame" | "iframe")
            && tab_index(node).is_none_or(|index| index >= 0)
            && !(part.has_stated_name() || is_decoration),
        "the frame has no name; give it a `title` that says what it holds",
    )
}

pub(super) fn image(part: &Part<'_>) -> Option<String> {
    if !part.node.is("img") || part.is_excused() {
        return None;
    }
    match part.node.attr("alt") {
        Some(alt) => fix(
            !alt.is_empty() && alt.trim().is_empty(),
            "the `alt` is only whitespace; say what the image shows, or write `alt=\"\"` if it is decoration",
        ),
        None => fix(
            !part.has_stated_name(),
            "the image has no `alt`; say what it shows, or write `alt=\"\"` if it is decoration",
        ),
    }
}

pub(super) fn object(part: &Part<'_>) -> Option<String> {
    fix(
        part.node.is("object")
            && part.node.has_attr("data")
            && !(part.has_text() || part.is_excused()),
        "the object has no name; give it an `aria-label` or a `title`",
    )
}

pub(super) fn image_role(part: &Part<'_>) -> Option<String> {
    let node = part.node;
    fix(
        part.stated == Some("img")
            && node.is_html()
            && !is_among(node.tag(), "area img input object")
            && !part.has_stated_name(),
        "the image has no name; give it an `aria-label`, or `aria-hidden=\"true\"` if it is decoration",
    )
}

pub(super) fn drawing(part: &Part<'_>) -> Option<String> {
    let node = part.node;
    let is_image = match part.stated? {
        "graphics-document" => node.tag() == "svg",
        role => matches!(role, "graphics-symbol" | "img"),
    };
    fix(
        is_image && node.is_svg() && !(has_svg_title(node) || part.has_stated_name()),
        "the drawing has no name; give it a `<title>` or an `aria-label`, or `aria-hidden=\"true\"` if it is decoration",
    )
}

/// For an element that only its `role` makes one of `roles`. The others have rules of their own.
pub(super) fn widget(part: &Part<'_>, roles: &[&str]) -> Option<String> {
    let (node, role) = (part.node, part.stated.filter(|role| roles.contains(role))?);
    let has_own_rule = (node.tag() == "a" && node.has_attr("href"))
        || is_among(
            node.tag(),
            "area br button fieldset figure hr img input output select summary svg table textarea",
        );
    let reads_content = is_named_by_content(role);
    let is_named = if reads_content {
        part.has_text()
    } else {
        part.has_stated_name()
    };
    let text = if reads_content { "text, " } else { "" };
    (!has_own_rule && !is_named).then(|| {
        format!("the {role} has no name; give it {text}an `aria-label` or an `aria-labelledby`")
    })
}

pub(super) fn command(part: &Part<'_>) -> Option<String> {
    widget(part, &["button", "link", "menuitem"])
}

pub(super) fn dialog(part: &Part<'_>) -> Option<String> {
    widget(part, &["alertdialog", "dialog"])
}

pub(super) fn toggle_field(part: &Part<'_>) -> Option<String> {
    widget(
        part,
        &[
            "checkbox",
            "menuitemcheckbox",
            "menuitemradio",
            "option",
            "radio",
            "switch",
        ],
    )
}

pub(super) fn input_field(part: &Part<'_>) -> Option<String> {
    let fix = widget(
        part,
        &[
            "combobox",
            "listbox",
            "searchbox",
            "slider",
            "spinbutton",
            "textbox",
        ],
    )?;
    let node = part.node;
    // The parts of a combobox share the name of its field.
    let is_part = match part.stated? {
        "combobox" => node
            .descendants()
            .any(|inner| inner.is("input") && forms::is_labelable(inner)),
        "listbox" => {
            node.ancestors().find_map(stated_role) == Some("combobox")
                || part.view.links().popups.contains(&node.id())
        }
        _ => false,
    };
    (!is_part).then_some(fix)
}
