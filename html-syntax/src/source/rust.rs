//! Just enough of Rust's lexical grammar to find where an expression ends in a template's text.

use super::BRACES;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexeme<'a> {
    Word(&'a str),
    /// An opening brace, which is not yet consumed.
    Brace,
    /// Punctuation, or a closing delimiter with no partner.
    Punct(char),
    /// A literal, a lifetime, or a group in parentheses or brackets.
    Other,
}

pub struct Lexer<'a> {
    text: &'a str,
    /// Where the last lexeme started.
    pub start: usize,
    pub at: usize,
}

pub fn in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'a> Lexer<'a> {
    /// Deeper groups would exhaust the stack of whoever parses them next.
    const DEEPEST: usize = 64;

    pub fn new(text: &'a str, at: usize) -> Self {
        Self {
            text,
            start: at,
            at,
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next lexeme at this level, or `None` at the end or at anything left open.
    pub(crate) fn next(&mut self) -> Option<Lexeme<'a>> {
        match self.flat()? {
            Lexeme::Punct('{' | BRACES) => {
                self.at = self.start;
                Some(Lexeme::Brace)
            }
            Lexeme::Punct('(' | '[') => {
                self.at = self.start;
                self.skip_group().map(|()| Lexeme::Other)
            }
            other => Some(other),
        }
    }

    /// Moves past the group that starts here.
    pub fn skip_group(&mut self) -> Option<()> {
        let start = self.at;
        let mut depth = 0_usize;
        loop {
            match self.flat()? {
                Lexeme::Punct('(' | '[' | '{') if depth < Self::DEEPEST => depth += 1,
                Lexeme::Punct('(' | '[' | '{') => return None,
                Lexeme::Punct(')' | ']' | '}') => depth = depth.checked_sub(1)?,
                _ => {}
            }
            if depth == 0 {
                self.start = start;
                return Some(());
            }
        }
    }

    /// Moves past the next `stop` at this level, and returns where it starts.
    pub fn find(&mut self, stop: &str) -> Option<usize> {
        loop {
            match self.next()? {
                Lexeme::Brace => self.skip_group()?,
                Lexeme::Punct(')' | ']' | '}') => return None,
                Lexeme::Punct(_) if self.text[self.start..].starts_with(stop) => {
                    self.at = self.start + stop.len();
                    return Some(self.start);
                }
                _ => {}
            }
        }
    }

    /// Stops before the block that ends the head of an `if`, `for`, `while` or `match`.
    pub fn skip_head(&mut self, keyword: &str) -> Option<()> {
        let mut in_pattern = keyword == "for";
        let mut inner_blocks = 0_usize;
        let mut wants_operand = keyword != "else";
        loop {
            let lexeme = self.next()?;
            match lexeme {
                Lexeme::Brace if in_pattern || wants_operand && inner_blocks == 0 => {
                    self.skip_group()?
                }
                Lexeme::Brace if inner_blocks == 0 => return Some(()),
                Lexeme::Brace => {
                    inner_blocks -= 1;
                    self.skip_group()?;
                }
                Lexeme::Word("let") => in_pattern = true,
                Lexeme::Word("in") => in_pattern = false,
                Lexeme::Punct('=') if !self.text[..self.start].ends_with('.') => in_pattern = false,
                Lexeme::Word("else") if self.rest().trim_start().starts_with("if ") => {}
                Lexeme::Word("if" | "else" | "match" | "unsafe" | "async" | "const" | "loop") => {
                    inner_blocks += 1;
                }
                Lexeme::Punct(')' | ']' | '}' | ';') => return None,
                _ => {}
            }
            wants_operand = matches!(
                lexeme,
                Lexeme::Word("in") | Lexeme::Punct('=' | '&' | '|' | '!')
            );
        }
    }

    pub fn skip_trivia(&mut self) -> Option<()> {
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            let rest = self.rest();
            if rest.starts_with("//") {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else if rest.starts_with("/*") {
                self.at += block_comment_len(rest.as_bytes())?;
            } else {
                return Some(());
            }
        }
    }

    /// The next lexeme at any level.
    pub(crate) fn flat(&mut self) -> Option<Lexeme<'a>> {
        self.skip_trivia()?;
        self.start = self.at;
        let rest = self.rest();
        let first = rest.chars().next()?;
        let word = &rest[..rest.find(|c| !in_word(c)).unwrap_or(rest.len())];
        let after_hashes = rest[word.len()..].trim_start_matches('#');
        let (len, lexeme) = match first {
            _ if matches!(word, "r" | "br" | "cr") && after_hashes.starts_with('"') => {
                let opening = rest.len() - after_hashes.len() + 1;
                let closing = format!("\"{}", &rest[word.len()..opening - 1]);
                (
                    opening + rest[opening..].find(&closing)? + closing.len(),
                    Lexeme::Other,
                )
            }
            _ if !word.is_empty() => (word.len(), Lexeme::Word(word)),
            '"' => (quoted_len(rest, '"')?, Lexeme::Other),
            '\'' if rest[1..].starts_with('\\') || rest.chars().nth(2) == Some('\'') => {
                (quoted_len(rest, '\'')?, Lexeme::Other)
            }
            _ => (first.len_utf8(), Lexeme::Punct(first)),
        };
        self.at += len;
        Some(lexeme)
    }
}

fn quoted_len(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\\') => drop(characters.next()),
            (at, character) if character == quote => return Some(at + 1),
            _ => {}
        }
    }
}

fn block_comment_len(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
