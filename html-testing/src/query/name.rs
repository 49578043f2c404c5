//! Accessible names ("Accessible Name and Description Computation" §4.3 and HTML-AAM §4.1), as
//! Chromium computes them.

use std::collections::HashSet;

use super::exposure::{is_exposed, is_muted, is_rendered, labelled_by};
use super::role::{self, role};
use crate::css::defaults::{is_replaced, is_summary};
use crate::css::style::{Generated, Styles};
use crate::css::values::{Display, Transform};
use crate::dom::forms;
use crate::dom::parse::MAX_DEPTH;
use crate::dom::tree::{NodeId, NodeRef};
use crate::text::transform;
use crate::words::normalize_whitespace;

pub(crate) fn name(styles: &Styles, node: NodeRef<'_>) -> String {
    Namer::new(styles, false).name(node)
}

/// The name without `text-transform`.
pub(super) fn name_as_written(styles: &Styles, node: NodeRef<'_>) -> String {
    Namer::new(styles, true).name(node)
}

/// The text of the elements that an attribute such as `aria-describedby` names.
fn referenced_text(styles: &Styles, node: NodeRef<'_>, attribute: &str) -> String {
    let text = |other| Namer::new(styles, false).referenced(other, Walk::default());
    let texts: Vec<_> = node.referenced(attribute).into_iter().map(text).collect();
    normalize_whitespace(texts.join(" "))
}

/// The accessible description (§4.2 and HTML-AAM §4.2). What gave the name is not said again.
pub(super) fn description(styles: &Styles, node: NodeRef<'_>) -> String {
    let attr = |name| normalize_whitespace(node.attr(name).unwrap_or(""));
    let stated = [
        referenced_text(styles, node, "aria-describedby"),
        attr("aria-description"),
    ];
    let child = |tag| {
        let child = node.child_elements().find(|child| child.tag() == tag);
        normalize_whitespace(child.map(NodeRef::text_content).unwrap_or_default())
    };
    let mut native = match node.html_tag() {
        "" => vec![child("desc"), child("title")],
        "table" => vec![child("caption")],
        _ if is_summary(node) => vec![normalize_whitespace(node.text_content())],
        _ => forms::button_face(node)
            .map(|_| attr("value"))
            .into_iter()
            .collect(),
    };
    native.push(attr("title"));
    let name = name_as_written(styles, node);
    native.retain(|text| *text != name);
    stated
        .into_iter()
        .chain(native)
        .find(|text| !text.is_empty())
        .unwrap_or_default()
}

/// Each text that labels the element: its `aria-label`, what `aria-labelledby` names (whole and in
/// parts), and its `<label>` elements. Each is there as shown and as written.
pub(super) fn labels(styles: &Styles, node: NodeRef<'_>) -> Vec<String> {
    let mut labels: Vec<_> = node
        .attr("aria-label")
        .map(normalize_whitespace)
        .into_iter()
        .collect();
    for is_as_written in [false, true] {
        let text = |label: NodeRef<'_>, is_referenced| {
            let mut namer = Namer::new(styles, is_as_written);
            namer.visited.insert(node.id());
            let walk = Walk {
                depth: 1,
                is_referenced,
                includes_hidden: !is_exposed(styles, label),
            };
            namer.element(label, walk).text
        };
        let parts: Vec<_> = labelled_by(node)
            .iter()
            .map(|&label| text(label, true))
            .collect();
        let texts = [parts.join(" ")].into_iter().chain(parts).chain(
            forms::labels(node)
                .into_iter()
                .map(|label| text(label, false)),
        );
        for text in texts.map(normalize_whitespace) {
            if !text.is_empty() && !labels.contains(&text) {
                labels.push(text);
            }
        }
    }
    labels
}

/// How the computation came to a node.
#[derive(Clone, Copy, Default)]
struct Walk {
    /// 0 at the element that is being named.
    depth: usize,
    /// Whether it went through `aria-labelledby`, which is followed only once.
    is_referenced: bool,
    /// Whether it started from something hidden, so that what is hidden counts.
    includes_hidden: bool,
}

impl Walk {
    fn deeper(self) -> Self {
        Self {
            depth: self.depth + 1,
            ..self
        }
    }
}

#[derive(Default)]
struct Name {
    text: String,
    /// Text from content runs on into its neighbours. Any other is set off by spaces.
    is_from_content: bool,
}

struct Namer<'a> {
    styles: &'a Styles,
    visited: HashSet<NodeId>,
    /// Whether `text-transform` is left out.
    is_as_written: bool,
}

fn unless_blank(text: impl Into<String>) -> Option<String> {
    Some(text.into()).filter(|text| !text.trim_ascii().is_empty())
}

impl<'a> Namer<'a> {
    fn name(mut self, node: NodeRef<'_>) -> String {
        let walk = Walk {
            includes_hidden: !is_exposed(self.styles, node),
            ..Walk::default()
        };
        normalize_whitespace(self.element(node, walk).text)
    }

    fn new(styles: &'a Styles, is_as_written: bool) -> Self {
        Self {
            styles,
            is_as_written,
            visited: HashSet::new(),
        }
    }

    fn element(&mut self, node: NodeRef<'_>, walk: Walk) -> Name {
        let is_new = self.visited.insert(node.id());
        if walk.depth > MAX_DEPTH || !(is_new || walk.is_referenced) {
            return Name::default();
        }
        let role = role(node).unwrap_or("");
        let is_seen = walk.includes_hidden || self.styles.of(node).is_visible;
        if is_seen && let Some(text) = self.stated(node, role, walk, is_new) {
            return Name {
                text,
                is_from_content: false,
            };
        }
        let reads_content = match walk.depth {
            0 => role::is_named_by_content(role) || is_summary(node),
            _ => walk.is_referenced || role::lends_content(node, role),
        };
        let text = if reads_content {
            self.content(node, walk)
        } else {
            String::new()
        };
        let takes_title = walk.is_referenced || role::takes_title(node, role);
        match node.attr("title").and_then(unless_blank) {
            Some(title) if is_seen && takes_title && text.trim_ascii().is_empty() => Name {
                text: title,
                is_from_content: false,
            },
            _ => Name {
                text,
                is_from_content: true,
            },
        }
    }

    /// A name that comes before the element's content.
    fn stated(
        &mut self,
        node: NodeRef<'_>,
        role: &str,
        walk: Walk,
        is_new: bool,
    ) -> Option<String> {
        if walk.depth > 0
            && is_new
            && let Some(value) = self.embedded_value(node, role).and_then(unless_blank)
        {
            return Some(value);
        }
        if !walk.is_referenced {
            let labels = labelled_by(node).into_iter();
            let texts: Vec<_> = labels.map(|label| self.referenced(label, walk)).collect();
            if let Some(text) = unless_blank(texts.join(" ")) {
                return Some(text);
            }
        }
        node.attr("aria-label")
            .and_then(unless_blank)
            .or_else(|| self.native_labels(node, walk))
            .or_else(|| self.native(node, role, walk))
    }

    fn referenced(&mut self, label: NodeRef<'_>, walk: Walk) -> String {
        let includes_hidden = !is_exposed(self.styles, label);
        self.element(
            label,
            Walk {
                is_referenced: true,
                includes_hidden,
                ..walk.deeper()
            },
        )
        .text
    }

    /// What a control inside a label says for itself (step 2C).
    fn embedded_value(&self, node: NodeRef<'_>, role: &str) -> Option<String> {
        match role {
            _ if node.is("select") => {
                let chosen = forms::selected_options(node)
                    .into_iter()
                    .map(forms::option_label);
                Some(chosen.collect::<Vec<_>>().join(" "))
            }
            _ if forms::input_type(node) == "password" => {
                Some("•".repeat(forms::value(node)?.chars().count()))
            }
            _ if forms::is_text_field(node) => forms::value(node),
            "meter" | "progressbar" | "scrollbar" | "slider" | "spinbutton" => {
                let stated = node.attr("aria-valuetext").or(node.attr("aria-valuenow"));
                stated.map(str::to_owned).or_else(|| forms::value(node))
            }
            "searchbox" | "textbox" => Some(node.text_content()),
            "combobox" | "listbox" => {
                let owned = node.referenced("aria-owns");
                let parts = || {
                    let trees = [node].into_iter().chain(owned.iter().copied());
                    trees
                        .flat_map(|top| [top].into_iter().chain(top.descendants()))
                        .skip(1)
                };
                let chosen: Vec<_> = parts()
                    .filter(|part| part.attr_is("aria-selected", "true"))
                    .map(|option| {
                        option
                            .attr("aria-label")
                            .and_then(unless_blank)
                            .unwrap_or_else(|| option.text_content())
                    })
                    .collect();
                if role == "listbox" || !chosen.is_empty() {
                    return Some(chosen.join(" "));
                }
                // What is left without the options is the value that the box shows.
                let is_in_list = |text: NodeRef<'_>| {
                    let mut path = text.ancestors().take_while(|&outer| outer != node);
                    path.any(|outer| matches!(self::role(outer), Some("listbox" | "option")))
                };
                let typed = parts()
                    .find(|&part| forms::is_text_field(part))
                    .and_then(forms::value);
                let texts = node.descendants().filter(|&text| !is_in_list(text));
                typed.or_else(|| Some(texts.filter_map(NodeRef::as_text).collect()))
            }
            _ => None,
        }
    }

    fn native_labels(&mut self, node: NodeRef<'_>, walk: Walk) -> Option<String> {
        let styles = self.styles;
        let labels = forms::labels(node);
        // In Chromium a label ends the search even when it has no text.
        if labels
            .iter()
            .all(|label| self.visited.contains(&label.id()))
        {
            return None;
        }
        let labels = labels.iter();
        let shown = labels.filter(|&&label| walk.includes_hidden || is_exposed(styles, label));
        let texts: Vec<_> = shown
            .map(|&label| self.element(label, walk.deeper()).text)
            .collect();
        Some(texts.join(" "))
    }

    /// The attribute or child that HTML and SVG name an element by.
    fn native(&mut self, node: NodeRef<'_>, role: &str, walk: Walk) -> Option<String> {
        let first = |names: &[&str]| {
            names
                .iter()
                .find_map(|name| node.attr(name).and_then(unless_blank))
        };
        let mut child = |tag| {
            let child = node.child_elements().find(|child| child.is(tag))?;
            let is_shown = walk.includes_hidden || is_exposed(self.styles, child);
            is_shown
                .then(|| self.element(child, walk.deeper()).text)
                .and_then(unless_blank)
        };
        match (node.html_tag(), forms::input_type(node)) {
            _ if role == "none" => None,
            (_, "button") => first(&["value"]),
            (_, "reset" | "submit") => forms::button_face(node).map(str::to_owned),
            (_, "image") => first(&["alt", "value", "title"]).or(Some("Submit".to_owned())),
            (_, "file") if node.has_attr("multiple") => Some("Choose Files".to_owned()),
            (_, "file") => Some("Choose File".to_owned()),
            _ if forms::is_text_field(node) => first(&["title", "placeholder", "aria-placeholder"]),
            ("area" | "img", _) => node.attr("alt").map(str::to_owned),
            ("optgroup" | "option", _) => first(&["label"]),
            ("fieldset", _) => child("legend"),
            ("table", _) => child("caption").or_else(|| first(&["summary"])),
            _ if node.is_svg() => {
                let link = first(&["href", "xlink:href"]).filter(|_| node.tag() == "use");
                let used = link.and_then(|link| node.resolve_id(link.strip_prefix('#')?));
                let mut children = node
                    .children()
                    .chain(used.into_iter().flat_map(NodeRef::children));
                let title = children.find(|child| child.tag() == "title");
                title
                    .map(NodeRef::text_content)
                    .and_then(unless_blank)
                    .or_else(|| first(&["xlink:title"]))
            }
            _ if matches!(role, "searchbox" | "textbox") => first(&["title", "aria-placeholder"]),
            _ => None,
        }
    }

    /// Step 2F, "name from content".
    fn content(&mut self, node: NodeRef<'_>, walk: Walk) -> String {
        let styles = self.styles;
        let mut text = generated_text(styles.before(node));
        for child in node.children() {
            let is_skipped = matches!(
                child.tag(),
                "noscript" | "rt" | "script" | "style" | "template"
            );
            if is_skipped || !(walk.includes_hidden || is_rendered(styles, child)) {
                continue;
            }
            let style = styles.of(child);
            if let Some(own) = child
                .as_text()
                .filter(|_| style.is_visible || walk.includes_hidden)
            {
                let case = if self.is_as_written {
                    Transform::None
                } else {
                    style.transform
                };
                let previous = text.chars().next_back().unwrap_or(' ');
                text.push_str(&transform(own, case, previous, child));
            } else if child.is_element() {
                let is_muted = is_muted(child) && !walk.includes_hidden;
                let name = if is_muted {
                    Name::default()
                } else {
                    self.element(child, walk.deeper())
                };
                let is_apart = match style.display {
                    _ if is_muted || !style.is_visible => !style.display.is_inline_level(),
                    Display::Inline | Display::Ruby if style.is_rendered => {
                        self.stands_apart(child, &name)
                    }
                    _ => true,
                };
                let space = if is_apart { " " } else { "" };
                text.extend([space, &name.text, space]);
            }
        }
        text.push_str(&generated_text(styles.after(node)));
        for owned in node.referenced("aria-owns") {
            if !self.visited.contains(&owned.id()) && is_exposed(styles, owned) {
                text.extend([" ", &self.element(owned, walk.deeper()).text]);
            }
        }
        text
    }

    /// Whether an inline element parts the words on either side of it.
    fn stands_apart(&self, node: NodeRef<'_>, name: &Name) -> bool {
        let role = role(node).unwrap_or("");
        matches!(node.html_tag(), "br" | "wbr")
            || (node.is("img") && role != "none")
            || role::is_control(role)
            || (!name.text.is_empty() && (is_replaced(node) || !name.is_from_content))
    }
}

fn generated_text(generated: Option<&Generated>) -> String {
    let Some(generated) = generated.filter(|generated| generated.style.is_visible) else {
        return String::new();
    };
    let text = generated
        .alternative
        .as_ref()
        .unwrap_or(&generated.text)
        .replace('\u{fffc}', "");
    match generated.style.display {
        Display::Inline if generated.alternative.is_none() => text,
        display if text.is_empty() && display.is_inline_level() => text,
        _ => format!(" {text} "),
    }
}
