//! CSS selectors: parsing, and the queries on a tree. The `selectors` crate does the matching.

use std::fmt;

use cssparser::{CowRcStr, ParseError, ParseErrorKind, Parser, ToCss};
use html5ever::{LocalName, Namespace};
use precomputed_hash::PrecomputedHash;
use selectors::matching::{SelectorCaches, matches_selector_list};
use selectors::parser::{ParseRelative, SelectorList, SelectorParseErrorKind};

use super::matching::{Candidate, matching_context};
use super::pseudo::{PseudoClass, PseudoElement};
use crate::dom::tree::NodeRef;
use crate::error::{Error, ErrorKind};

/// A parsed selector list.
#[derive(Clone, Debug)]
pub(crate) struct Selector(SelectorList<Grammar>);

impl Selector {
    /// The error names the selector, the column and the mistake.
    pub(crate) fn parse(text: &str) -> Result<Self, Error> {
        let mut parser = Parser::new(text);
        let list =
            SelectorList::parse(&Dialect::Query, &mut parser, ParseRelative::No).map_err(|error| {
                let column = text[..parser.position().byte_index()]
                    .chars()
                    .count()
                    .max(1);
                format!("{} near column {column}", explain(&error))
            });
        let reason = match list {
            Ok(list) if list.slice().iter().any(|one| one.has_pseudo_element()) => {
                "a pseudo-element is not an element that can be found".to_owned()
            }
            Ok(list) => return Ok(Self(list)),
            Err(reason) => reason,
        };
        let message = format!("`{text}` is not a valid CSS selector: {reason}");
        Err(Error::new(ErrorKind::InvalidSelector, message))
    }

    /// The DOM's `matches`.
    pub(crate) fn matches(&self, node: NodeRef<'_>) -> bool {
        self.matches_in(node, node, &mut SelectorCaches::default())
    }

    /// The DOM's `closest`.
    pub(crate) fn closest<'a>(&self, node: NodeRef<'a>) -> Option<NodeRef<'a>> {
        let mut caches = SelectorCaches::default();
        node.self_and_ancestors()
            .find(|&candidate| self.matches_in(candidate, node, &mut caches))
    }

    /// The DOM's `querySelectorAll`. On a `<template>` itself, it searches the content.
    pub(crate) fn select<'a>(&self, scope: NodeRef<'a>) -> Vec<NodeRef<'a>> {
        let mut caches = SelectorCaches::default();
        let nodes = scope.template_content().unwrap_or(scope).descendants();
        nodes
            .filter(|&node| self.matches_in(node, scope, &mut caches))
            .collect()
    }

    fn matches_in(
        &self,
        node: NodeRef<'_>,
        scope: NodeRef<'_>,
        caches: &mut SelectorCaches,
    ) -> bool {
        if !node.is_element() {
            return false;
        }
        let mut context = matching_context(node.tree(), caches);
        if scope.is_element() {
            context.scope_element = Some(selectors::Element::opaque(&Candidate::new(scope)));
        }
        matches_selector_list(&self.0, &Candidate::new(node), &mut context)
    }
}

fn explain(error: &ParseError<SelectorParseErrorKind>) -> &'static str {
    use SelectorParseErrorKind as Kind;
    match &error.kind {
        ParseErrorKind::Custom(Kind::EmptySelector) => "expected a selector",
        ParseErrorKind::Custom(Kind::DanglingCombinator) => "nothing follows the combinator",
        ParseErrorKind::Custom(Kind::ClassNeedsIdent) => "expected a class name",
        ParseErrorKind::Custom(Kind::UnsupportedPseudoClassOrElement) => {
            "unknown pseudo-class (a colon in a name is written `\\:`)"
        }
        ParseErrorKind::Custom(Kind::BadValueInAttr) => "the attribute's value needs quotes",
        ParseErrorKind::Custom(
            Kind::NoQualifiedNameInAttributeSelector
            | Kind::UnexpectedTokenInAttributeSelector
            | Kind::InvalidQualNameInAttr
            | Kind::ExpectedBarInAttr,
        ) => "malformed attribute selector",
        ParseErrorKind::Basic(cssparser::BasicParseErrorKind::EndOfInput) => "it ends too early",
        _ => "unexpected character",
    }
}

/// The types that selectors are made of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Grammar;

impl selectors::SelectorImpl for Grammar {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Word;
    type Identifier = Word;
    type LocalName = Name;
    type NamespacePrefix = Name;
    type NamespaceUrl = Namespace;
    type BorrowedNamespaceUrl = Namespace;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = PseudoElement;
}

/// An element's or attribute's name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Name(pub LocalName);

/// An id, a class or an attribute's value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Word(pub Box<str>);

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

impl ToCss for Word {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        hash_word(&self.0)
    }
}

impl PrecomputedHash for Word {
    fn precomputed_hash(&self) -> u32 {
        hash_word(&self.0)
    }
}

/// FNV-1a, blind to ASCII case so that one hash serves quirks mode too.
pub(super) fn hash_word(word: &str) -> u32 {
    word.bytes().fold(0x811c_9dc5, |hash, byte| {
        (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0193)
    })
}

/// Where a selector is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// In a test, where a mistake inside `:is()` must be reported and not forgiven.
    Query,
    Stylesheet,
}

type Parsed<T> = Result<T, ParseError<SelectorParseErrorKind>>;

fn known<T>(pseudo: Option<T>) -> Parsed<T> {
    pseudo
        .ok_or_else(|| ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement))
}

impl<'i> selectors::Parser<'i> for Dialect {
    type Impl = Grammar;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_host(&self) -> bool {
        true
    }

    fn parse_part(&self) -> bool {
        true
    }

    fn parse_slotted(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        *self == Self::Stylesheet
    }

    fn allow_forgiving_selectors(&self) -> bool {
        *self == Self::Stylesheet
    }

    fn is_is_alias(&self, name: &str) -> bool {
        name.eq_ignore_ascii_case("-webkit-any")
    }

    fn parse_non_ts_pseudo_class(&self, name: CowRcStr<'i>) -> Parsed<PseudoClass> {
        known(PseudoClass::named(&name))
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: CowRcStr<'i>,
        arguments: &mut Parser<'i>,
        _: bool,
    ) -> Parsed<PseudoClass> {
        known(PseudoClass::function(&name, arguments))
    }

    fn parse_pseudo_element(&self, name: CowRcStr<'i>) -> Parsed<PseudoElement> {
        known(PseudoElement::named(&name))
    }

    fn parse_functional_pseudo_element(
        &self,
        name: CowRcStr<'i>,
        arguments: &mut Parser<'i>,
    ) -> Parsed<PseudoElement> {
        super::declarations::rest(arguments);
        known(PseudoElement::named(&name))
    }
}
