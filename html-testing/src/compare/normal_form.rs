//! The form in which two pieces of HTML are equal if a browser makes the same of them.
//!
//! Stored snapshots are compared in this form, and have already lost what it leaves out. So to tell
//! more apart takes a new snapshot format, and [`Rules::format_1`] keeps the first one's form.

use std::collections::BTreeSet;

use super::canonical::{self, Token};
use super::flow::Looks;
use super::rules::Rules;
use super::surroundings::Surroundings;
use super::whitespace::{self, Room, Spacing};
use super::{json, pretty};
use crate::dom::parse::Mode;
use crate::dom::tree::NodeId;
use crate::error::Error;
use crate::page::input::Subject;
use crate::page::{Dom, HtmlInput};

#[derive(Clone, Debug)]
pub(crate) struct NormalForm {
    tokens: Vec<Token>,
    spacing: Spacing,
    /// What it was judged by, less the narrowing.
    rules: Rules,
    surroundings: Surroundings,
}

/// Whether the subject is styled by more than its own markup.
fn has_surroundings(subject: &Subject) -> bool {
    subject.id != NodeId::ROOT || subject.dom.has_linked_css()
}

/// What the rules leave of a subject, with its whitespace as written.
struct Draft {
    html: String,
    surroundings: Surroundings,
}

impl Draft {
    fn of(subject: &Subject, rules: &Rules) -> Result<Self, Error> {
        // In its place, so that the rules' selectors see its ancestors.
        let narrowed = canonical::read(subject.node(), rules);
        let surroundings = match has_surroundings(subject) && !rules.is_format_1 {
            true => Surroundings::of(subject, &narrowed, rules)?,
            false => Surroundings::default(),
        };
        Ok(Self {
            html: canonical::to_html(&narrowed),
            surroundings,
        })
    }

    /// What is printed must read back as itself. So whitespace is judged on a new parse, which has
    /// only the styles that the rules left, and only nesting that markup can express.
    fn finish(self, rules: &Rules) -> Result<NormalForm, Error> {
        let (rules, surroundings) = (rules.without_narrowing(), self.surroundings);
        let dom = Dom::from_text(&self.html, &Mode::Detect)?;
        let tokens = canonical::read(dom.tree().root(), &rules);
        let mut looks = Looks::of(&tokens, &dom);
        surroundings.apply(&tokens, &mut looks);
        let (tokens, spacing) = whitespace::collapse(tokens, &looks, &dom, &rules);
        Ok(NormalForm {
            tokens,
            spacing,
            rules,
            surroundings,
        })
    }
}

impl NormalForm {
    pub(super) fn of(html: &(impl HtmlInput + ?Sized), rules: &Rules) -> Result<Self, Error> {
        Self::of_subject(Subject::of(html)?, rules.clone())
    }

    pub(super) fn of_subject(mut subject: Subject, mut rules: Rules) -> Result<Self, Error> {
        rules.meet(&mut subject.dom);
        Draft::of(&subject, &rules)?.finish(&rules)
    }

    /// Two forms to compare. A side that has no surroundings is judged in those of the other.
    pub(super) fn pair(
        actual: &impl HtmlInput,
        expected: &impl HtmlInput,
        rules: &Rules,
    ) -> Result<[Self; 2], Error> {
        fn both<T>([actual, expected]: [Result<T, Error>; 2]) -> Result<[T; 2], Error> {
            Ok([
                actual.map_err(|error| error.context("the actual HTML"))?,
                expected.map_err(|error| error.context("the expected HTML"))?,
            ])
        }
        let mut subjects = both([Subject::of(actual), Subject::of(expected)])?;
        let (lenders, mut rules) = (subjects.each_ref().map(has_surroundings), rules.clone());
        subjects
            .iter_mut()
            .for_each(|subject| rules.meet(&mut subject.dom));
        let [mut actual, mut expected] = both(
            subjects
                .each_ref()
                .map(|subject| Draft::of(subject, &rules)),
        )?;
        match lenders {
            [true, false] => expected.surroundings = actual.surroundings.clone(),
            [false, true] => actual.surroundings = expected.surroundings.clone(),
            _ => {}
        }
        both([actual, expected].map(|draft| draft.finish(&rules)))
    }

    /// The form of a printed text, judged as this one was.
    ///
    /// It is not narrowed again: a rule such as `ignore_elements("li:first-child")` takes more each
    /// time, and would hide a change.
    pub(crate) fn read_back(&self, printed: &str) -> Result<Self, Error> {
        let dom = Dom::from_text(printed, &Mode::Detect)?;
        let html = canonical::to_html(&canonical::read(dom.tree().root(), &self.rules));
        let surroundings = self.surroundings.clone();
        Draft { html, surroundings }.finish(&self.rules)
    }

    /// The names of the outermost elements whose whitespace counts for a reason that is not printed.
    pub(crate) fn preserved_from_outside(&self) -> &BTreeSet<String> {
        &self.surroundings.preserved
    }

    /// Whether it holds a comment, or a selector could see more of it than format 1 keeps.
    pub(crate) fn has_comments_or_probes(&self) -> bool {
        self.tokens
            .iter()
            .any(|token| matches!(token, Token::Comment(_)))
            || self.rules.probes.iter().any(|probes| !probes.is_empty())
    }

    /// Whether a line break after it would change nothing.
    pub(crate) fn may_end_line(&self) -> bool {
        self.spacing
            .last()
            .is_some_and(|gap| gap.room == Room::Free)
            && !self.tokens.is_empty()
    }

    pub(crate) fn to_html(&self) -> String {
        canonical::to_html(&self.tokens)
    }

    pub(crate) fn pretty(&self) -> String {
        pretty::print(&self.tokens, &self.spacing)
    }

    pub(crate) fn to_json(&self) -> serde_json::Value {
        json::to_json(&self.tokens)
    }
}

impl PartialEq for NormalForm {
    fn eq(&self, other: &Self) -> bool {
        self.tokens.len() == other.tokens.len()
            && self
                .tokens
                .iter()
                .zip(&other.tokens)
                .all(|(a, b)| a.means_the_same(b))
    }
}

impl Eq for NormalForm {}
