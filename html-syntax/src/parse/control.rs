//! `@if`, `@for`, `@while`, `@match` and `@let`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Around, Parser};
use crate::source::BRACES;
use crate::source::rust::{Lexer, in_word};
use crate::tree::{Block, Hole, Node};

const KEYWORDS: [&str; 6] = ["if", "else", "for", "while", "match", "let"];

fn is_statement(tokens: TokenStream) -> syn::Result<()> {
    syn::parse2::<syn::Block>(quote!({ #tokens })).map(drop)
}

impl Parser<'_> {
    /// The keyword after an `@` at `at`, unless either is part of a word or an address.
    pub(super) fn keyword_at(&self, at: usize) -> Option<&'static str> {
        let (before, rest) = self.source.text.split_at(at);
        let rest = rest.strip_prefix('@')?;
        let keyword = KEYWORDS
            .into_iter()
            .find(|keyword| rest.starts_with(keyword))?;
        let after = &rest[keyword.len()..];
        let stands_apart = after.is_empty()
            || after.starts_with(|c: char| {
                c.is_whitespace() || matches!(c, '(' | '[' | '{' | '!' | '&' | '*' | BRACES)
            });
        (stands_apart && (self.source.is_tokens() || !before.ends_with(in_word))).then_some(keyword)
    }

    pub(super) fn control(&mut self, keyword: &'static str, around: Around) -> Option<Node> {
        let start = self.at;
        let around = Around {
            depth: around.depth + 1,
            ..around
        };
        self.at += 1;
        let node = match keyword {
            "let" => self.binding(),
            "match" => self.arms(around),
            "else" => {
                let fix = "put it right after the `}` of an `@if`";
                self.error(start..start + 5, "`@else` has no `@if` before it", fix);
                None
            }
            _ => self.blocks(keyword, around),
        };
        if node.is_none() {
            // What follows may use names that this would have bound.
            self.give_up();
        }
        node
    }

    fn binding(&mut self) -> Option<Node> {
        let (start, text) = (self.at, self.text());
        let mut lexer = Lexer::new(&text, start);
        if lexer.find(";").is_none() {
            self.error(
                start - 1..start + 3,
                "this `@let` has no `;`",
                "write `@let name = value;`",
            );
            return None;
        }
        self.at = lexer.at;
        Some(Node::Let(Hole {
            expression: self.rust(start..self.at, is_statement)?,
            location: self.location(start..self.at),
        }))
    }

    /// The keyword and what follows it, up to its block.
    fn head(&mut self, keyword: &str) -> Option<TokenStream> {
        let (start, text) = (self.at, self.text());
        let mut lexer = Lexer::new(&text, start + keyword.len());
        let found = lexer.skip_head(keyword);
        if found.is_none() || keyword == "else" && !text[start + 4..lexer.at].trim().is_empty() {
            let form = match keyword {
                "for" => "@for item in items { … }",
                "match" => "@match value { pattern => { … } }",
                "while" => "@while condition { … }",
                "else" => "@else { … }",
                _ => "@if condition { … }",
            };
            let fix = format!("write `{form}`, or `&#64;{keyword}` for plain text");
            self.error(
                start..start + keyword.len(),
                format!("this `@{keyword}` has no block"),
                fix,
            );
            return None;
        }
        self.at = lexer.at;
        self.rust(start..self.at, |head| match keyword {
            "else" => Ok(()),
            _ => is_statement(quote!(#head {})),
        })
    }

    fn blocks(&mut self, mut keyword: &'static str, around: Around) -> Option<Node> {
        let mut blocks = Vec::new();
        let mut before = TokenStream::new();
        loop {
            let location = self.location(self.at..self.at);
            let head = self.head(keyword)?;
            blocks.push(Block {
                head: quote!(#before #head),
                body: self.block(around),
                is_loop: matches!(keyword, "for" | "while"),
                location,
            });
            let after_block = self.at;
            self.skip_space();
            if keyword != "if" || self.keyword_at(self.at) != Some("else") {
                if !self.refuses_bare_else(keyword) {
                    self.at = after_block;
                }
                return Some(Node::Blocks(blocks));
            }
            self.at += 1;
            let after_else = self.rest()[4..].trim_start();
            if after_else
                .strip_prefix("if")
                .is_some_and(|rest| !rest.starts_with(in_word))
            {
                let next = self.source.text.len() - after_else.len();
                before = self.source.rust(self.at..self.at + 4)?;
                self.at = next;
            } else {
                (keyword, before) = ("else", TokenStream::new());
            }
        }
    }

    /// `} else {` would otherwise render the word, and both branches.
    fn refuses_bare_else(&mut self, keyword: &str) -> bool {
        let after = self.rest().strip_prefix("else").map(str::trim_start);
        if keyword == "if"
            && after.is_some_and(|rest| rest.starts_with(['{', BRACES]) || rest.starts_with("if "))
        {
            self.error(
                self.at..self.at + 4,
                "this `else` would be plain text",
                "write `@else`",
            );
            self.give_up();
            return true;
        }
        false
    }

    /// Calls `parse` on what is inside the braces that start here.
    fn in_braces<T>(&mut self, parse: impl FnOnce(&mut Parser<'_>) -> T) -> T {
        if let Some(group) = self.braces() {
            return parse(&mut self.inside(&group));
        }
        let start = self.at;
        self.skip_character();
        let parsed = parse(self);
        if !self.eat("}") {
            self.error(
                start..start,
                "this block is never closed",
                "end it with `}`; a lone literal `{` in a block is `&#123;`",
            );
        }
        parsed
    }

    fn block(&mut self, around: Around) -> Vec<Node> {
        self.in_braces(|parser| parser.nodes(around, !parser.source.is_tokens()))
    }

    fn arms(&mut self, around: Around) -> Option<Node> {
        let location = self.location(self.at..self.at);
        let head = self.head("match")?;
        let arms = self.in_braces(|parser| {
            let mut arms = Vec::new();
            loop {
                let text = parser.text();
                let mut lexer = Lexer::new(&text, parser.at);
                lexer.skip_trivia();
                parser.at = lexer.at;
                if parser.rest().is_empty() || parser.rest().starts_with('}') {
                    return Some(arms);
                }
                let start = parser.at;
                let has_block = lexer.find("=>").is_some()
                    && lexer.rest().trim_start().starts_with(['{', BRACES]);
                if !has_block {
                    parser.error(
                        start..start,
                        "this arm has no block",
                        "write `pattern => { markup }`",
                    );
                    return None;
                }
                let head = parser.rust(start..lexer.at, |head| {
                    is_statement(quote!(match 0 { #head {} }))
                })?;
                parser.at = lexer.at;
                parser.skip_space();
                arms.push(Block {
                    head,
                    body: parser.block(around),
                    is_loop: false,
                    location: parser.location(start..start),
                });
                parser.skip_space();
                parser.eat(",");
            }
        })?;
        Some(Node::Match {
            head,
            arms,
            location,
        })
    }
}
