//! What a [`Normalizer`](super::Normalizer) has been told to leave out, and to keep.

use std::sync::Arc;

use crate::css::probes::Probes;
use crate::css::selector::Selector;
use crate::css::sheet::GivenSheets;
use crate::dom::tree::NodeRef;
use crate::page::Dom;

/// The comments that count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Comments {
    None,
    #[default]
    Conditional,
    All,
}

/// The default is the plain normal form.
#[derive(Clone, Debug, Default)]
pub(super) struct Rules {
    pub comments: Comments,
    pub keeps_class_order: bool,
    pub sheets: GivenSheets,
    /// Of all the stylesheets of the pages that are compared.
    pub probes: Vec<Arc<Probes>>,
    /// Whether only the markup itself is looked at.
    pub is_format_1: bool,

    /// `None` keeps all, here and in the next two.
    pub kept_attributes: Option<Names>,
    pub kept_classes: Option<Names>,
    pub kept_styles: Option<Names>,
    pub ignored_attributes: Names,
    pub sorted_attributes: Names,
    pub removes_empty_attributes: bool,
    pub redactions: Vec<(Selector, Names)>,
    pub ignored_elements: Vec<Selector>,
}

impl Rules {
    pub(super) fn without_narrowing(&self) -> Self {
        Self {
            comments: self.comments,
            keeps_class_order: self.keeps_class_order,
            probes: self.probes.clone(),
            is_format_1: self.is_format_1,
            ..Self::default()
        }
    }

    /// The same narrowing, of the normal form that snapshot format 1 was written in.
    pub(super) fn format_1(&self) -> Self {
        Self {
            comments: Comments::None,
            keeps_class_order: false,
            is_format_1: true,
            ..self.clone()
        }
    }

    /// Gives a page the stylesheets, and takes note of its selectors.
    pub(super) fn meet(&mut self, dom: &mut Dom) {
        if !self.is_format_1 {
            dom.apply(&self.sheets);
            self.probes.extend(dom.probes());
        }
    }

    pub(super) fn keeps_element(&self, node: NodeRef<'_>) -> bool {
        !self.ignored_elements.iter().any(|s| s.matches(node))
    }

    pub(super) fn keeps_attribute(&self, name: &str) -> bool {
        let has_own_list = match name {
            "class" => self.kept_classes.is_some(),
            "style" => self.kept_styles.is_some(),
            _ => false,
        };
        let kept = self.kept_attributes.as_ref();
        (has_own_list || kept.is_none_or(|names| names.has_in_any_case(name)))
            && !self.ignored_attributes.has_in_any_case(name)
    }

    pub(super) fn redacts(&self, node: NodeRef<'_>, name: &str) -> bool {
        self.redactions
            .iter()
            .any(|(selector, names)| names.has_in_any_case(name) && selector.matches(node))
    }
}

/// A list of names, in which a final `*` stands for any ending.
#[derive(Clone, Debug, Default)]
pub(super) struct Names(Vec<String>);

impl Names {
    pub(super) fn add(&mut self, names: &[&str]) {
        self.0.extend(names.iter().map(|&name| name.to_owned()));
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.has_by(name, str::eq)
    }

    pub(super) fn has_in_any_case(&self, name: &str) -> bool {
        self.has_by(name, str::eq_ignore_ascii_case)
    }

    fn has_by(&self, name: &str, same: fn(&str, &str) -> bool) -> bool {
        self.0.iter().any(|entry| match entry.strip_suffix('*') {
            Some(start) => name.get(..start.len()).is_some_and(|own| same(own, start)),
            None => same(name, entry),
        })
    }
}
