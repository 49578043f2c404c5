//! The accessibility rules that need no layout and no script, under axe-core's names.

mod attributes;
mod facts;
mod focus;
mod names;
mod ownership;
mod rules;
mod structure;
mod view;

use std::fmt;

use crate::diff::reveal;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::{Error, ErrorKind, OrRaise};
use crate::page::input::Subject;
use crate::page::{Element, HtmlInput};
use crate::query::report::nearest;
use rules::{RULES, Reach};
use view::View;

const MAX_PRINTED: usize = 50;

/// Asserts that the [`Audit`] finds nothing.
///
/// ```
/// html_testing::assert_accessible("<label>Email <input type=email></label> <button>Send</button>");
/// ```
///
/// # Panics
///
/// With the rule, the element and the fix of each finding.
#[track_caller]
pub fn assert_accessible(html: impl HtmlInput) {
    check_accessible(html).or_raise();
}

/// As [`assert_accessible`], with an error in place of a panic.
pub fn check_accessible(html: impl HtmlInput) -> Result<(), Error> {
    Audit::new().check_accessible(html)
}

/// Checks names, roles, ARIA attributes, lists, tables and languages, by the rules of axe-core that
/// need no layout and no script.
///
/// What is hidden is not checked. An [`Element`] is checked with its descendants, in its page. A
/// fragment is not blamed for what the page around it may supply: a title, a list, an id.
///
/// ```
/// use html_testing::Audit;
///
/// let html = "<a href=/cart><img src=cart.png></a>";
/// let findings = Audit::new().skip("link-name").findings(html);
/// assert_eq!(findings[0].rule(), "image-alt");
/// assert_eq!(findings[0].element().attr("src"), Some("cart.png"));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Audit {
    skipped: Vec<String>,
    is_strict: bool,
}

/// One element that breaks one rule of an [`Audit`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    rule: &'static str,
    element: Element,
    fix: String,
}

impl Audit {
    /// With every rule.
    pub fn new() -> Self {
        Self::default()
    }

    /// Leaves out a rule. A name that is no rule's is an error when the audit runs.
    pub fn skip(mut self, rule: impl AsRef<str>) -> Self {
        self.skipped.push(rule.as_ref().to_owned());
        self
    }

    /// Also reports what axe-core leaves to a person's review: an `aria-labelledby`,
    /// `aria-describedby` or `aria-errormessage` with an id that the page does not have.
    pub fn strict(mut self) -> Self {
        self.is_strict = true;
        self
    }

    /// Every finding, in document order.
    ///
    /// # Panics
    ///
    /// If a skipped rule does not exist, or the HTML is past a limit of [`Dom`](crate::Dom).
    #[must_use]
    #[track_caller]
    pub fn findings(&self, html: impl HtmlInput) -> Vec<Finding> {
        self.run(&html).or_raise()
    }

    /// As [`assert_accessible`], with these options.
    ///
    /// # Panics
    ///
    /// If there is a finding.
    #[track_caller]
    pub fn assert_accessible(&self, html: impl HtmlInput) {
        self.check_accessible(html).or_raise();
    }

    /// As [`check_accessible`], with these options.
    pub fn check_accessible(&self, html: impl HtmlInput) -> Result<(), Error> {
        let findings = self.run(&html)?;
        let mut message = match findings.len() {
            0 => return Ok(()),
            1 => "the HTML is not accessible".to_owned(),
            count => format!("the HTML is not accessible: {count} findings"),
        };
        for finding in findings.iter().take(MAX_PRINTED) {
            message.push_str(&format!("\n\n{finding}"));
        }
        if findings.len() > MAX_PRINTED {
            message.push_str(&format!("\n\n… and {} more", findings.len() - MAX_PRINTED));
        }
        Err(Error::new(ErrorKind::Inaccessible, message))
    }

    fn run(&self, html: &impl HtmlInput) -> Result<Vec<Finding>, Error> {
        let names = || RULES.iter().map(|rule| rule.0);
        if let Some(unknown) = self
            .skipped
            .iter()
            .find(|&one| names().all(|name| name != one))
        {
            let hint = nearest(unknown, names()).map(|name| format!("; did you mean {name:?}?"));
            let message = format!(
                "the audit has no rule {unknown:?}{}",
                hint.unwrap_or_default()
            );
            return Err(Error::new(ErrorKind::InvalidInput, message));
        }
        let mut rules = RULES.to_vec();
        rules.retain(|rule| self.skipped.iter().all(|skipped| skipped != rule.0));

        let subject = Subject::of(html)?;
        let (top, view) = (subject.node(), View::new(&subject.dom, self.is_strict));
        let mut findings = Vec::new();
        for node in [top]
            .into_iter()
            .chain(top.descendants())
            .filter(|node| node.is_element())
        {
            let part = view.part(node);
            let is_exposed = view.is_exposed(node);
            for &(rule, reach, check) in &rules {
                if (is_exposed || reach == Reach::HiddenToo)
                    && let Some(fix) = check(&part)
                {
                    let element = subject.dom.element(node.id());
                    findings.push(Finding { rule, element, fix });
                }
            }
        }
        Ok(findings)
    }
}

impl Finding {
    /// The rule's name, which is axe-core's.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// The element at fault.
    pub fn element(&self) -> &Element {
        &self.element
    }

    /// What is wrong and how to put it right, in a sentence whose wording may change.
    pub fn fix(&self) -> &str {
        &self.fix
    }
}

/// The rule, the element with its place in the page, and the fix, on a few lines.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let node = self.element.node();
        match node.html_tag() {
            "body" | "html" => write!(f, "{}: {}", self.rule, node.describe().brief()),
            _ => write!(f, "{}: {}", self.rule, node.describe().with_text()),
        }?;
        if let Some(place) = place(node) {
            write!(f, "\n  in {}", reveal(&place))?;
        }
        write!(f, "\n  {}", reveal(&self.fix))
    }
}

/// The nearest ancestors as a selector, from one with an id if there is one.
fn place(node: NodeRef<'_>) -> Option<String> {
    let mut steps = Vec::new();
    let ancestors = node
        .ancestors()
        .take_while(|node| node.id() != NodeId::ROOT && !node.is("html"));
    for ancestor in ancestors.filter(|node| node.is_element()).take(4) {
        let id = ancestor.attr("id").filter(|id| !id.is_empty());
        steps.insert(
            0,
            ancestor.tag().to_owned() + &id.map_or(String::new(), |id| format!("#{id}")),
        );
        if id.is_some() {
            break;
        }
    }
    (!steps.is_empty()).then(|| steps.join(" > "))
}
