//! Names by the letter of "Accessible Name and Description Computation" §4.3, as Playwright has them.

use std::collections::HashSet;

use super::role::{generated_text, is_code, is_hidden, is_withheld, padding, role};
use super::tidy;
use crate::css::style::Styles;
use crate::dom::forms;
use crate::dom::parse::MAX_DEPTH;
use crate::dom::tree::{NodeId, NodeRef};
use crate::query::role::{is_named_by_content, prohibits_name};

pub(super) fn name(styles: &Styles, node: NodeRef<'_>) -> String {
    if prohibits_name(role(node)) {
        return String::new();
    }
    let mut namer = Namer {
        styles,
        visited: HashSet::new(),
    };
    tidy(&namer.element(node, Walk::default()))
}

/// How the computation came to a node.
#[derive(Clone, Copy, Default)]
struct Walk {
    /// 0 at the element that is being named.
    depth: usize,
    /// Whether it is in a label, a caption or the like, all of whose content counts.
    is_in_label: bool,
    is_referenced: bool,
    includes_hidden: bool,
}

struct Namer<'a> {
    styles: &'a Styles,
    visited: HashSet<NodeId>,
}

fn filled<'a>(node: NodeRef<'a>, attribute: &str) -> Option<&'a str> {
    node.attr(attribute).filter(|text| !text.trim().is_empty())
}

impl Namer<'_> {
    fn element(&mut self, node: NodeRef<'_>, walk: Walk) -> String {
        let is_left_out = is_code(node) || (!walk.includes_hidden && is_hidden(self.styles, node));
        if is_left_out || walk.depth > MAX_DEPTH || self.visited.contains(&node.id()) {
            return String::new();
        }
        let walk_on = Walk {
            depth: walk.depth + 1,
            ..walk
        };
        let references = node.referenced("aria-labelledby");
        if !walk.is_referenced {
            let walk = Walk {
                is_referenced: true,
                includes_hidden: false,
                ..walk_on
            };
            let texts: Vec<_> = references
                .iter()
                .map(|&label| self.label(label, walk))
                .collect();
            if let text = texts.join(" ")
                && !text.is_empty()
            {
                return text;
            }
        }
        self.visited.insert(node.id());
        let role = role(node);
        let is_embedded = walk.depth > 0 && !references.contains(&node);
        let stated = (is_embedded
            .then(|| self.value(node, role, walk_on))
            .flatten())
        .or_else(|| filled(node, "aria-label").map(str::to_owned))
        .or_else(|| (role != "none").then(|| self.native(node, references.is_empty(), walk_on))?);
        if let Some(text) = stated {
            return text;
        }
        if walk.is_in_label || reads_content(node, role, walk.depth > 0) {
            let text = self.content(node, walk_on);
            if !(if walk.depth == 0 { text.trim() } else { &text }).is_empty() {
                return text;
            }
        }
        let title = filled(node, "title").filter(|_| role != "none" || node.is("iframe"));
        title.unwrap_or("").to_owned()
    }

    fn label(&mut self, label: NodeRef<'_>, walk: Walk) -> String {
        let includes_hidden = walk.includes_hidden || is_hidden(self.styles, label);
        self.element(
            label,
            Walk {
                is_in_label: true,
                includes_hidden,
                ..walk
            },
        )
    }

    /// What a control inside a name says for itself (step 2C).
    fn value(&mut self, node: NodeRef<'_>, role: &str, walk: Walk) -> Option<String> {
        let typed =
            || forms::value(node).filter(|_| matches!(node.html_tag(), "input" | "textarea"));
        Some(match role {
            "searchbox" | "textbox" => typed().unwrap_or_else(|| node.text_content()),
            "combobox" | "listbox" => {
                let mut chosen = forms::selected_options(node);
                if !node.is("select") {
                    let trees = [node].into_iter().chain(node.referenced("aria-owns"));
                    let is_chosen = |&option: &NodeRef<'_>| {
                        option.attr_is("aria-selected", "true") && self::role(option) == "option"
                    };
                    chosen = trees
                        .flat_map(NodeRef::descendants)
                        .filter(is_chosen)
                        .collect();
                } else if chosen.is_empty() {
                    chosen.extend(forms::options(node).next());
                }
                let texts: Vec<_> = chosen
                    .into_iter()
                    .map(|option| self.element(option, walk))
                    .collect();
                typed()
                    .filter(|_| texts.is_empty())
                    .unwrap_or_else(|| texts.join(" "))
            }
            "meter" | "progressbar" | "scrollbar" | "slider" | "spinbutton" => {
                let mut names = ["aria-valuetext", "aria-valuenow", "value"].into_iter();
                names
                    .find_map(|name| node.attr(name))
                    .unwrap_or("")
                    .to_owned()
            }
            "menu" => String::new(),
            _ => return None,
        })
    }

    /// The name that HTML or SVG gives (step 2E). `Some` ends the search even if it is empty.
    fn native(&mut self, node: NodeRef<'_>, has_no_references: bool, walk: Walk) -> Option<String> {
        let first = |names: &[&str], default: &str| {
            Some(
                names
                    .iter()
                    .find_map(|name| filled(node, name))
                    .unwrap_or(default)
                    .to_owned(),
            )
        };
        let child = |tag| node.child_elements().find(|child| child.tag() == tag);
        let (kind, labels) = (forms::input_type(node), forms::labels(node));
        let takes_labels = match kind {
            "button" | "reset" | "submit" => false,
            "file" | "image" => !walk.is_referenced,
            _ => has_no_references,
        };
        if takes_labels && !labels.is_empty() {
            let walk = Walk {
                is_referenced: false,
                includes_hidden: false,
                ..walk
            };
            let texts: Vec<_> = labels
                .into_iter()
                .map(|label| self.label(label, walk))
                .collect();
            return Some(texts.join(" "));
        }
        let caption = match (node.html_tag(), kind) {
            (_, "button") => return first(&["value", "title"], ""),
            (_, "reset") => return first(&["value"], "Reset"),
            (_, "submit") => return first(&["value"], "Submit"),
            (_, "file") => return first(&[], "Choose File"),
            (_, "image") => return first(&["alt", "title"], "Submit"),
            ("area" | "img", _) => return first(&["alt", "title"], ""),
            ("optgroup" | "option", _) => return filled(node, "label").map(str::to_owned),
            ("table", _) if child("caption").is_none() => {
                return filled(node, "summary").map(str::to_owned);
            }
            ("table", _) => child("caption"),
            ("", _) if node.is_svg() => {
                let title = child("title").map(NodeRef::text_content);
                return title.or_else(|| {
                    Some(
                        filled(node, "xlink:title")
                            .filter(|_| node.tag() == "a")?
                            .to_owned(),
                    )
                });
            }
            _ if !has_no_references => return None,
            _ if forms::is_text_field(node) => return first(&["title", "placeholder"], ""),
            ("fieldset", _) => child("legend"),
            ("figure", _) => child("figcaption"),
            ("input" | "meter" | "output" | "progress" | "select", _) => None,
            _ => return None,
        };
        caption
            .map(|caption| self.label(caption, walk))
            .or_else(|| first(&["title"], ""))
    }

    /// Step 2F.
    fn content(&mut self, node: NodeRef<'_>, walk: Walk) -> String {
        let mut text = generated_text(self.styles.before(node));
        for child in node.children().chain(node.referenced("aria-owns")) {
            if child.is_element() {
                let space = padding(self.styles, child);
                text.extend([space, &self.element(child, walk), space]);
            } else if walk.includes_hidden || !is_withheld(child) {
                text.extend(child.as_text());
            }
        }
        text + generated_text(self.styles.after(node)).as_str()
    }
}

fn reads_content(node: NodeRef<'_>, role: &str, is_inner: bool) -> bool {
    let lends_content = matches!(
        role,
        "" | "contentinfo" | "list" | "listitem" | "none" | "region" | "rowgroup" | "table"
    ) || (prohibits_name(role) && role != "generic");
    (is_named_by_content(role) && role != "term")
        || (node.is("summary") && role != "none")
        || (is_inner && lends_content)
}
