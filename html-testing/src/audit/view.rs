//! A page as the rules see it.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::facts::{self, Kind};
use crate::css::style::Styles;
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef, Tree};
use crate::page::Dom;
use crate::query::exposure;
use crate::query::role::{implicit_role, known_role, prohibits_name};

pub(super) struct View<'a> {
    pub tree: &'a Tree,
    pub styles: &'a Styles,
    pub is_strict: bool,
    links: OnceCell<Links>,
}

/// An element that a rule is asked about.
pub(super) struct Part<'a> {
    pub view: &'a View<'a>,
    pub node: NodeRef<'a>,
    /// From the `role` attribute.
    pub stated: Option<&'static str>,
    pub role: Option<&'static str>,
}

/// What would take a walk of the page for each element.
#[derive(Default)]
pub(super) struct Links {
    /// How many elements have each id.
    pub id_counts: HashMap<String, usize>,
    /// The ids that a label or an ARIA attribute names.
    pub referenced: HashSet<String>,
    /// Who has each element in its `aria-owns`.
    pub owners: HashMap<NodeId, NodeId>,
    /// What a combobox owns or controls.
    pub popups: HashSet<NodeId>,
    pub has_open_dialog: bool,
}

impl<'a> View<'a> {
    pub(super) fn new(dom: &'a Dom, is_strict: bool) -> Self {
        Self {
            tree: dom.tree(),
            styles: dom.styles(),
            is_strict,
            links: OnceCell::new(),
        }
    }

    pub(super) fn links(&self) -> &Links {
        self.links.get_or_init(|| {
            let mut links = Links::default();
            for node in self.tree.root().descendants() {
                self.add_links(node, &mut links);
            }
            links
        })
    }

    fn add_links(&self, node: NodeRef<'a>, links: &mut Links) {
        let stated = stated_role(node);
        for attr in node.attrs() {
            let ids = attr.value.split_ascii_whitespace();
            match &*attr.name {
                "id" => *links.id_counts.entry(attr.value.clone()).or_default() += 1,
                "for" if node.is("label") => drop(links.referenced.insert(attr.value.clone())),
                name if facts::attribute(name).is_some_and(|one| matches!(one.kind, Kind::Ids)) => {
                    links.referenced.extend(ids.map(str::to_owned));
                }
                _ => {}
            }
        }
        for owned in node.referenced("aria-owns") {
            links.owners.entry(owned.id()).or_insert(node.id());
        }
        if stated == Some("combobox") && !node.is("select") {
            let popups = ["aria-controls", "aria-owns"].map(|name| node.referenced(name));
            links
                .popups
                .extend(popups.iter().flatten().map(|popup| popup.id()));
        }
        links.has_open_dialog |=
            (node.is("dialog") || stated == Some("dialog") || node.attr_is("aria-modal", "true"))
                && self.styles.is_visible(node);
    }

    pub(super) fn part(&'a self, node: NodeRef<'a>) -> Part<'a> {
        Part {
            view: self,
            node,
            stated: stated_role(node),
            role: self.role(node),
        }
    }

    pub(super) fn is_exposed(&self, node: NodeRef<'_>) -> bool {
        exposure::is_exposed(self.styles, node)
    }

    /// Whether a script can give the element the focus.
    pub(super) fn is_focusable(&self, node: NodeRef<'_>) -> bool {
        let by_nature = match node.tag() {
            "a" | "area" => node.has_attr("href"),
            "button" | "input" | "select" | "summary" | "textarea" => true,
            "details" => !node.child_elements().any(|child| child.is("summary")),
            _ => false,
        };
        (by_nature || tab_index(node).is_some())
            && !forms::is_disabled(node)
            && exposure::is_rendered(self.styles, node)
            && self.styles.of(node).is_visible
            && !node.self_and_ancestors().any(|node| node.has_attr("inert"))
    }

    /// The role that counts for the rules, and `None` for a mere wrapper or a run of text.
    pub(super) fn role(&self, node: NodeRef<'_>) -> Option<&'static str> {
        match stated_role(node) {
            Some("none") if self.resists_presentation(node) => self.implied_role(node),
            None => self.implied_role(node),
            stated => stated,
        }
    }

    /// ARIA §9.3, "Presentational Roles Conflict Resolution".
    pub(super) fn resists_presentation(&self, node: NodeRef<'_>) -> bool {
        let is_global = |name| facts::attribute(name).is_some_and(|one| one.is_global());
        node.attrs().iter().any(|attr| is_global(&attr.name)) || self.is_focusable(node)
    }

    fn implied_role(&self, node: NodeRef<'_>) -> Option<&'static str> {
        let is_named = || {
            ["aria-label", "aria-labelledby"]
                .iter()
                .any(|name| is_filled(node, name))
        };
        match node.tag() {
            "address" | "blockquote" | "hgroup" | "html" | "image" | "svg" => None,
            "a" if !node.has_attr("href") => None,
            "body" => Some("document"),
            "form" | "section" if !is_named() => None,
            "img" if node.attr("alt") == Some("") && !self.resists_presentation(node) => {
                Some("none")
            }
            "img" => Some("img"),
            "input" if forms::input_type(node) == "file" => Some("textbox"),
            "input" => implicit_role(node).or(Some("textbox")),
            "summary" => Some("button"),
            _ => implicit_role(node).filter(|&role| {
                matches!(role, "definition" | "none" | "term")
                    || !(prohibits_name(role) || role.starts_with("section"))
            }),
        }
    }
}

impl Part<'_> {
    pub(super) fn is_presentational(&self) -> bool {
        self.role == Some("none")
    }

    pub(super) fn is_in_fragment(&self) -> bool {
        !self.view.tree.is_document()
    }
}

/// The first word of `role` that browsers know. The roles for publishing only refine HTML's own.
pub(super) fn stated_role(node: NodeRef<'_>) -> Option<&'static str> {
    let words = node.attr("role")?.split_ascii_whitespace();
    words
        .filter_map(known_role)
        .find(|role| !role.starts_with("doc-"))
}

pub(super) fn tab_index(node: NodeRef<'_>) -> Option<i64> {
    let text = node.attr("tabindex")?.trim_start();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    text[..text.len() - rest.len()].parse().ok()
}

pub(super) fn is_filled(node: NodeRef<'_>, attribute: &str) -> bool {
    node.attr(attribute)
        .is_some_and(|text| !text.trim().is_empty())
}

/// Whether this is a text node with more than whitespace.
pub(super) fn is_words(node: NodeRef<'_>) -> bool {
    node.as_text().is_some_and(|text| !text.trim().is_empty())
}

/// Whether `word` is one of the words of `list`.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|one| one == word)
}

/// As in "`a`, `b` or `c`".
pub(super) fn one_of(list: &str) -> String {
    let words = format!("`{}`", list.replace(' ', "`, `"));
    match words.rsplit_once(", ") {
        Some((most, last)) => format!("{most} or {last}"),
        None => words,
    }
}
