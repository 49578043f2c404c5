//! The form in which two pieces of HTML are equal if a browser makes the same of them.
//!
//! Stored snapshots are compared in this form. A later release may make more things equal, but must
//! never tell apart what is equal now: the stored text has already lost the difference.

use super::canonical::{self, Token};
use super::rules::Rules;
use super::whitespace::{self, Spacing};
use super::{json, pretty};
use crate::dom::parse::Mode;
use crate::error::Error;
use crate::page::input::Input;
use crate::page::{Dom, HtmlInput};

#[derive(Clone, Debug)]
pub(crate) struct NormalForm {
    tokens: Vec<Token>,
    spacing: Spacing,
}

impl NormalForm {
    pub(super) fn of(html: &(impl HtmlInput + ?Sized), rules: &Rules) -> Result<Self, Error> {
        let narrowed = match html.as_input() {
            // In its place, so that the rules' selectors see its ancestors.
            Input::Element(element) => canonical::read(element.node(), rules),
            _ => canonical::read(canonical::standalone(html)?.tree().root(), rules),
        };
        // What is printed must read back as itself. So whitespace is judged on a new parse, which has
        // only the styles that the rules left, and only nesting that markup can express.
        let dom = Dom::from_text(&canonical::to_html(&narrowed), &Mode::Detect)?;
        let tokens = canonical::read(dom.tree().root(), &Rules::default());
        let (tokens, spacing) = whitespace::collapse(tokens, &dom);
        Ok(Self { tokens, spacing })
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
        self.to_html() == other.to_html()
    }
}

impl Eq for NormalForm {}
