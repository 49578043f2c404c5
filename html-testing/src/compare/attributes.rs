//! One spelling and one order for an element's attributes.

use std::borrow::Cow;

use super::rules::Rules;
use super::style::canonical_style;
use crate::dom::serialize::escape_attribute;
use crate::dom::tree::NodeRef;

const REDACTED: &str = "[redacted]";

#[derive(Clone, Debug)]
pub(super) struct Attribute {
    pub name: String,
    pub value: String,
    /// Where a selector sees the spelling, `value` is as it was written, and this is what counts: the
    /// canonical value, and which selectors tell the two apart.
    pub meaning: Option<(String, Vec<bool>)>,
}

impl Attribute {
    pub(super) fn means_the_same(&self, other: &Self) -> bool {
        self.name == other.name
            && self.meaning == other.meaning
            && (self.meaning.is_some() || self.value == other.value)
    }

    /// As it stands in a start tag.
    pub(super) fn to_html(&self) -> String {
        let mut html = self.name.clone();
        if !self.value.is_empty() || boolean_on(&self.name).is_none() {
            html.push_str("=\"");
            escape_attribute(&mut html, &self.value);
            html.push('"');
        }
        html
    }
}

/// The attributes that `rules` keep, sorted by name.
pub(super) fn canonical_attributes(node: NodeRef<'_>, rules: &Rules) -> Vec<Attribute> {
    let mut attributes: Vec<Attribute> = (node.attrs().iter())
        .filter(|attr| rules.keeps_attribute(&attr.name))
        .filter_map(|attr| canonical(node, &attr.name, &attr.value, rules))
        .collect();
    attributes.sort_by(|a, b| a.name.cmp(&b.name));
    attributes
}

/// `None` for an attribute of which the rules leave nothing.
fn canonical(node: NodeRef<'_>, name: &str, value: &str, rules: &Rules) -> Option<Attribute> {
    let is_boolean = means_true(node, name, value);
    let tokens = value.split_ascii_whitespace();
    // The value less what is filtered out, unless the test has said that its spelling does not count.
    let mut written = Some(Cow::from(value));
    let (value, is_filtered) = match (name, &rules.kept_classes, &rules.kept_styles) {
        _ if is_boolean => (String::new(), false),
        _ if rules.redacts(node, name) => {
            written = None;
            (REDACTED.to_owned(), false)
        }
        ("class", kept, _) => {
            let classes = Vec::from_iter(
                tokens.filter(|class| kept.as_ref().is_none_or(|names| names.has(class))),
            );
            if kept.is_some() {
                written = Some(classes.join(" ").into());
            }
            match rules.keeps_class_order {
                true => (classes.join(" "), kept.is_some()),
                false => (sorted(classes.into_iter()), kept.is_some()),
            }
        }
        ("style", _, kept) => {
            written.take_if(|_| kept.is_some());
            (canonical_style(value, kept.as_ref()), kept.is_some())
        }
        _ if rules.sorted_attributes.has_in_any_case(name) => {
            written = None;
            (sorted(tokens), false)
        }
        _ => (value.to_owned(), false),
    };
    if value.is_empty() && !is_boolean && (is_filtered || rules.removes_empty_attributes) {
        return None;
    }
    let name = name.to_owned();
    if let Some(written) = written.filter(|written| *written != value) {
        let verdicts = rules
            .probes
            .iter()
            .flat_map(|probes| probes.verdicts(node, &name, [&written, &value]));
        let verdicts = Vec::from_iter(verdicts);
        if verdicts.contains(&true) {
            return Some(Attribute {
                name,
                value: written.into_owned(),
                meaning: Some((value, verdicts)),
            });
        }
    }
    Some(Attribute {
        name,
        value,
        meaning: None,
    })
}

/// Presence alone counts (HTML §2.3.2), but only on the elements that define the attribute: a custom
/// element may well read `open="false"`.
fn means_true(node: NodeRef<'_>, name: &str, value: &str) -> bool {
    boolean_on(name).is_some_and(|elements| {
        let is_defined = node.is_html() && (elements.is_empty() || elements.contains(&node.tag()));
        let has_own_state = name == "hidden" && value.eq_ignore_ascii_case("until-found");
        (is_defined && !has_own_state) || value.is_empty() || value.eq_ignore_ascii_case(name)
    })
}

fn sorted<'a>(tokens: impl Iterator<Item = &'a str>) -> String {
    let mut tokens: Vec<&str> = tokens.collect();
    tokens.sort_unstable();
    tokens.dedup();
    tokens.join(" ")
}

/// The elements on which `name` is a boolean attribute. An empty list stands for all of them.
#[rustfmt::skip]
fn boolean_on(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "autofocus" | "hidden" | "inert" | "itemscope" => &[],
        "allowfullscreen" => &["iframe"],
        "alpha" | "checked" => &["input"],
        "async" | "defer" | "nomodule" => &["script"],
        "autoplay" | "controls" | "disableremoteplayback" | "loop" | "muted" => &["audio", "video"],
        "default" => &["track"],
        "disabled" => {
            &["button", "fieldset", "input", "link", "optgroup", "option", "select", "textarea"]
        }
        "disablepictureinpicture" | "playsinline" => &["video"],
        "formnovalidate" => &["button", "input"],
        "ismap" => &["img"],
        "multiple" => &["input", "select"],
        "novalidate" => &["form"],
        "nowrap" => &["td", "th"],
        "open" => &["details", "dialog"],
        "readonly" => &["input", "textarea"],
        "required" => &["input", "select", "textarea"],
        "reversed" => &["ol"],
        "selected" => &["option"],
        "shadowrootclonable" | "shadowrootdelegatesfocus" | "shadowrootserializable" => &["template"],
        _ => return None,
    })
}
