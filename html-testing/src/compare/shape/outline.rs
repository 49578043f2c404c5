//! A canonical tree whose lists of children are ready for matching.

use super::attributes;
use super::glob::{self, Atom};
use crate::compare::canonical::Token;
use crate::compare::flow::is_preformatted;

pub(super) struct Outline<'a> {
    pub tokens: &'a [Token],
    pub wildcard: Option<char>,
    pub top: Vec<Atom>,
    /// The children of the element that each token opens.
    pub children: Vec<Vec<Atom>>,
}

impl<'a> Outline<'a> {
    /// With `is_in_pre`, whitespace counts in every element.
    pub(super) fn new(tokens: &'a [Token], wildcard: Option<char>, is_in_pre: bool) -> Self {
        let mut children = vec![Vec::new(); tokens.len()];
        let mut siblings = Vec::new();
        let mut ancestors = Vec::new();
        let mut keeps_spaces = false;
        for (index, token) in tokens.iter().enumerate() {
            match token {
                Token::Doctype(_) | Token::Comment(_) => siblings.push(Atom::Node(index)),
                Token::Seam => {}
                Token::Text { .. } if index > 0 && matches!(tokens[index - 1], Token::Seam) => {}
                Token::Text { .. } => {
                    let run = tokens[index..]
                        .iter()
                        .take_while(|token| matches!(token, Token::Text { .. } | Token::Seam));
                    add_text(
                        &mut siblings,
                        &String::from_iter(run.filter_map(Token::text)),
                        wildcard,
                        keeps_spaces,
                    );
                }
                Token::Open(tag) => {
                    siblings.push(Atom::Node(index));
                    ancestors.push((index, std::mem::take(&mut siblings), keeps_spaces));
                    keeps_spaces |= is_in_pre || is_preformatted(tag.html_name());
                }
                Token::Close(_) => {
                    let (open, outer, kept) = ancestors.pop().expect("every Close has an Open");
                    siblings.push(Atom::End);
                    children[open] = std::mem::replace(&mut siblings, outer);
                    keeps_spaces = kept;
                }
            }
        }
        siblings.push(Atom::End);
        Self {
            tokens,
            wildcard,
            top: siblings,
            children,
        }
    }

    /// The tokens of the node that starts at `index`.
    pub(super) fn node(&self, index: usize) -> &'a [Token] {
        &self.tokens[index..index + self.tokens[index].node_len()]
    }
}

fn add_text(atoms: &mut Vec<Atom>, text: &str, wildcard: Option<char>, keeps_spaces: bool) {
    let atom = |c| {
        if Some(c) == wildcard {
            Atom::Any
        } else {
            Atom::Char(c)
        }
    };
    if keeps_spaces {
        return atoms.extend(text.chars().map(atom));
    }
    for (index, word) in text.split_ascii_whitespace().enumerate() {
        if index > 0 {
            let meets_wildcard =
                atoms.last() == Some(&Atom::Any) || word.chars().next() == wildcard;
            atoms.push(if meets_wildcard {
                Atom::WordEdge
            } else {
                Atom::Char(' ')
            });
        }
        atoms.extend(word.chars().map(atom));
    }
}

/// A pattern and the HTML that it is matched against.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub pattern: &'a Outline<'a>,
    pub actual: &'a Outline<'a>,
}

impl Pair<'_> {
    /// No two nodes are compared twice, so this takes at most the product of the two sizes.
    pub(super) fn matches(self) -> bool {
        self.lists_match(&self.pattern.top, &self.actual.top)
    }

    fn lists_match(self, pattern: &[Atom], actual: &[Atom]) -> bool {
        glob::find_miss(pattern, actual, &|p, a| self.nodes_match(p, a)).is_none()
    }

    /// Recurses once for each level of nesting, which the parser has limited.
    pub(super) fn nodes_match(self, pattern: usize, actual: usize) -> bool {
        let wildcard = self.pattern.wildcard;
        match (&self.pattern.tokens[pattern], &self.actual.tokens[actual]) {
            (Token::Doctype(wanted), Token::Doctype(found))
            | (Token::Comment(wanted), Token::Comment(found)) => {
                glob::text_matches(wanted, wildcard, found)
            }
            (Token::Open(wanted), Token::Open(found)) => {
                wanted.name.eq_ignore_ascii_case(&found.name)
                    && attributes::first_lack(wanted, wildcard, found).is_none()
                    && self.lists_match(
                        &self.pattern.children[pattern],
                        &self.actual.children[actual],
                    )
            }
            _ => false,
        }
    }
}
