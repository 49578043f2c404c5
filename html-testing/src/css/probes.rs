//! The selectors that see how markup is spelt: `[class^="a b"]` sees the order of classes, and `:empty`
//! sees whitespace that is not drawn.
//!
//! They are gathered from every rule, whatever it sets and whatever screen it is for.

use std::collections::{BTreeMap, BTreeSet};

use cssparser::{Parser, Token};

use super::conditions::Parsed;
use super::declarations::{opens_block, rest};
use super::source::Source;
use crate::dom::tree::NodeRef;

#[derive(Debug, Default)]
pub(crate) struct Probes {
    /// By the attribute's name.
    values: BTreeMap<String, BTreeSet<(Guard, ValueTest)>>,
    empties: BTreeSet<Guard>,
}

/// The tag, classes and id that stand before a probe in its compound selector.
type Guard = Vec<Name>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    Tag(String),
    Class(String),
    Id(String),
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct ValueTest {
    /// What stands before the `=`, or that itself.
    operator: char,
    wanted: String,
    ignores_case: bool,
}

impl Probes {
    /// Of a page's `<style>` elements.
    pub(crate) fn of_page(root: NodeRef<'_>) -> Self {
        let mut probes = Self::default();
        for style in root.descendants().filter(|node| node.tag() == "style") {
            probes.scan(&mut Parser::new(&style.text_content()), Guard::new());
        }
        probes
    }

    pub(super) fn of_sources<'a>(sources: impl Iterator<Item = &'a Source>) -> Self {
        let (mut probes, mut pending) = (Self::default(), Vec::from_iter(sources));
        while let Some(source) = pending.pop() {
            probes.scan(&mut Parser::new(&source.css), Guard::new());
            pending.extend(source.imports.values());
        }
        probes
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty() && self.empties.is_empty()
    }

    /// Whether an `:empty` may be tried on the element.
    pub(crate) fn sees_emptiness(&self, node: NodeRef<'_>) -> bool {
        self.empties.iter().any(|guard| admits(guard, node))
    }

    /// For each selector that may be tried on this attribute, whether it tells the two values apart.
    pub(crate) fn verdicts(
        &self,
        node: NodeRef<'_>,
        name: &str,
        values: [&str; 2],
    ) -> impl Iterator<Item = bool> {
        let tests = self.values.get(name).into_iter().flatten();
        tests.map(move |(guard, test)| {
            test.accepts(values[0]) != test.accepts(values[1]) && admits(guard, node)
        })
    }

    fn scan(&mut self, parser: &mut Parser<'_>, mut guard: Guard) {
        let mut previous = Token::WhiteSpace("");
        while let Ok(token) = parser.next_including_whitespace().cloned() {
            match (&previous, &token) {
                (_, Token::Colon | Token::Delim('.')) => {}
                (Token::Colon, Token::Ident(word)) if word.eq_ignore_ascii_case("empty") => {
                    self.empties.insert(guard.clone());
                }
                (Token::Colon, Token::Ident(_)) => {}
                (Token::Delim('.'), Token::Ident(class)) => {
                    guard.push(Name::Class(class.to_string()))
                }
                (_, Token::Ident(tag)) => guard = vec![Name::Tag(tag.to_string())],
                (_, Token::IDHash(id)) => guard.push(Name::Id(id.to_string())),
                (_, Token::SquareBracketBlock) => {
                    if let Ok((name, test)) = parser.parse_nested_block(value_test) {
                        self.values
                            .entry(name)
                            .or_default()
                            .insert((guard.clone(), test));
                    }
                }
                (_, Token::Function(name)) if name.eq_ignore_ascii_case("not") => {
                    let _ = parser.parse_nested_block(|parser| {
                        let start = parser.state();
                        // With a combinator, it may be about another element.
                        let is_own = !rest(parser).contains([' ', '\t', '\n', '>', '+', '~']);
                        parser.reset(&start);
                        self.scan(parser, if is_own { guard.clone() } else { Guard::new() });
                        Parsed::Ok(())
                    });
                }
                (_, Token::Function(_)) => self.scan_block(parser),
                _ => {
                    guard.clear();
                    if opens_block(&token) {
                        self.scan_block(parser);
                    }
                }
            }
            previous = token;
        }
    }

    fn scan_block(&mut self, parser: &mut Parser<'_>) {
        let _ = parser.parse_nested_block(|parser| {
            self.scan(parser, Guard::new());
            Parsed::Ok(())
        });
    }
}

/// Blind to case, as quirks mode is.
fn admits(guard: &Guard, node: NodeRef<'_>) -> bool {
    guard.iter().all(|name| match name {
        Name::Tag(tag) => node.tag().eq_ignore_ascii_case(tag),
        Name::Class(class) => node.classes().any(|own| own.eq_ignore_ascii_case(class)),
        Name::Id(id) => node.attr_is("id", id),
    })
}

/// Reads what stands between the brackets of `[name^="value" i]`.
fn value_test(parser: &mut Parser<'_>) -> Parsed<(String, ValueTest)> {
    let _ = parser.try_parse(|parser| parser.expect_delim('*'));
    let _ = parser.try_parse(|parser| parser.expect_delim('|'));
    let name = parser.expect_ident()?.to_ascii_lowercase();
    let operator = match parser.next()? {
        Token::IncludeMatch => '~',
        Token::DashMatch => '|',
        Token::PrefixMatch => '^',
        Token::SuffixMatch => '$',
        Token::SubstringMatch => '*',
        _ => '=',
    };
    let mut wanted = parser.expect_ident_or_string()?.to_string();
    // HTML §4.16.2: the boolean attributes are compared in any case.
    let ignores_case =
        rest(parser).trim().eq_ignore_ascii_case("i") || !matches!(&*name, "class" | "style");
    if ignores_case {
        wanted.make_ascii_lowercase();
    }
    Ok((
        name,
        ValueTest {
            operator,
            wanted,
            ignores_case,
        },
    ))
}

impl ValueTest {
    fn accepts(&self, value: &str) -> bool {
        let lower = self.ignores_case.then(|| value.to_ascii_lowercase());
        let (value, wanted) = (lower.as_deref().unwrap_or(value), &*self.wanted);
        match self.operator {
            '~' => value.split_ascii_whitespace().any(|word| word == wanted),
            '|' => value
                .strip_prefix(wanted)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
            '^' => value.starts_with(wanted),
            '$' => value.ends_with(wanted),
            '*' => value.contains(wanted),
            _ => value == wanted,
        }
    }
}
