//! Text between tags.

use super::hole::{Code, Literals};
use super::{Around, Parser};
use crate::facts::references;
use crate::source::{BRACES, QUOTED};
use crate::tree::{Node, Part, Text};

impl Parser<'_> {
    /// Text up to the next tag, hole or block. `braces` counts the literal braces that are open in
    /// a string's block, so that the right one ends it.
    pub(super) fn bare_text(&mut self, around: Around, braces: &mut Option<usize>) -> Node {
        let (start, text) = (self.at, self.text());
        let tokens = self.source.is_tokens();
        if tokens && (self.eat("\n") || self.eat(" ")) {
            return Node::Gap {
                has_line_break: &text[start..self.at] == "\n",
            };
        }
        while let Some(character) = text[self.at..].chars().next() {
            let ends = match character {
                '<' => self.is_at_tag(around),
                '$' => self.is_at_hole(),
                '@' => self.keyword_at(self.at).is_some(),
                '}' => *braces == Some(0),
                '-' => around.in_comment && self.rest().starts_with("-->"),
                ' ' | '\n' | QUOTED | BRACES => tokens,
                _ => false,
            };
            if ends && self.at > start {
                break;
            }
            match (character, braces.as_mut()) {
                ('{', Some(open)) => *open += 1,
                ('}', Some(open)) => *open = open.saturating_sub(1),
                _ => {}
            }
            self.at += character.len_utf8();
        }
        if !around.shows_code {
            self.slips_in_text(start..self.at);
        }
        let written = &text[start..self.at];
        let indent = written.len() - written.trim_ascii_start().len();
        Node::Text(Text {
            markup: if tokens {
                self.word(start, written)
            } else {
                written.to_owned()
            },
            is_quoted: false,
            location: self.location(start + indent..self.at),
        })
    }

    /// A bare word as markup: its character references stay, and the rest is text.
    fn word(&mut self, start: usize, word: &str) -> String {
        if !word.contains(['&', '<', '>']) {
            return word.to_owned();
        }
        let mut markup = String::new();
        for (at, character) in word.char_indices() {
            let rest = &word[at..];
            match character {
                '&' if references::at_start(rest).is_some() => markup.push('&'),
                '&' | '<' | '>' => markup.push_str(&references::escape(&rest[..1])),
                _ => markup.push(character),
            }
            let name = rest
                .strip_prefix('&')
                .and_then(|rest| Some(rest.split_once(';')?.0));
            if let Some(name) =
                name.filter(|name| name.len() > 1 && name.chars().all(char::is_alphanumeric))
                && references::at_start(rest).is_none()
            {
                let cause = format!("`&{name};` is not a character reference");
                self.error(
                    start + at..start + at + name.len() + 2,
                    cause,
                    "correct its name, or put the text in quotes",
                );
            }
        }
        markup
    }

    /// The whole source as quoted text of the token form: plain text with holes.
    pub(super) fn quoted_text(&mut self, around: Around) -> Vec<Node> {
        let mut parts = Vec::new();
        self.interpolated(
            &mut parts,
            &mut Literals {
                code: Code::None,
                in_attribute: false,
            },
            |_| false,
        );
        if !around.shows_code {
            self.slips_in_braces(0..self.at, true, |_| true);
        }
        let text = |text: &str| {
            Node::Text(Text {
                markup: references::escape(&text.replace("&#36;{", "${")),
                is_quoted: true,
                location: self.location(0..0),
            })
        };
        // Empty text at both ends tells `spacing` that a hole there is quoted too.
        let mut nodes = vec![text("")];
        nodes.extend(parts.into_iter().filter_map(|part| match part {
            Part::Literal(literal) => Some(text(&literal)),
            Part::Hole(hole, _) => Some(Node::Hole(hole)),
            _ => None,
        }));
        nodes.push(text(""));
        nodes
    }
}
