//! The comma-separated forms: the body of `attrs!`, lists and style maps.

use std::ops::Range;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use super::Parser;
use crate::source::rust::{Lexeme, Lexer, in_word};
use crate::source::{BRACES, QUOTED};
use crate::tree::{Attribute, Hole, Item, Name, Part, Place, Value};

/// Whether braces hold `name: value` entries, which no expression starts like.
pub(super) fn is_map(content: &TokenStream) -> bool {
    let mut tokens = content.clone().into_iter();
    let mut after_word = false;
    loop {
        match tokens.next() {
            Some(TokenTree::Ident(_) | TokenTree::Literal(_)) if !after_word => after_word = true,
            Some(TokenTree::Punct(punct)) if punct.as_char() == '-' => after_word = false,
            Some(TokenTree::Punct(punct)) if after_word => {
                let is_path = punct.spacing() == Spacing::Joint
                    && matches!(tokens.next(), Some(TokenTree::Punct(next)) if next.as_char() == ':');
                return punct.as_char() == ',' || punct.as_char() == ':' && !is_path;
            }
            _ => return false,
        }
    }
}

impl Parser<'_> {
    /// The stretches of the source between its commas, without the space around them.
    fn entries(&mut self) -> Vec<Range<usize>> {
        let text = self.text();
        let mut lexer = Lexer::new(&text, 0);
        let (mut entries, mut start, mut generics) = (Vec::new(), 0, 0_usize);
        loop {
            let lexeme = lexer.next();
            let before = &text[..lexer.start];
            match lexeme {
                Some(Lexeme::Brace) => drop(lexer.skip_group()),
                Some(Lexeme::Punct('<')) if generics > 0 || before.trim_end().ends_with("::") => {
                    generics += 1
                }
                Some(Lexeme::Punct('>')) if !before.ends_with('-') => {
                    generics = generics.saturating_sub(1)
                }
                Some(Lexeme::Punct(',')) if generics > 0 => {}
                Some(Lexeme::Punct(',')) | None => {
                    let end = if lexeme.is_some() {
                        lexer.start
                    } else {
                        text.len()
                    };
                    let entry = trimmed(&text, start..end);
                    if !entry.is_empty() {
                        entries.push(entry);
                    } else if lexeme.is_some() {
                        self.error(end..end, "nothing comes before this comma", "remove it");
                    }
                    if lexeme.is_none() {
                        return entries;
                    }
                    start = lexer.at;
                }
                _ => {}
            }
        }
    }

    fn expression(&mut self, range: Range<usize>) -> Hole {
        Hole {
            expression: self.source.rust(range.clone()).unwrap_or_default(),
            location: self.location(range),
        }
    }

    pub(super) fn attrs(&mut self) -> Vec<Attribute> {
        let (text, entries) = (self.text(), self.entries());
        let attribute = |entry: Range<usize>| {
            if text[entry.clone()].starts_with("..") && entry.len() > 2 {
                return Some(Attribute::Spread(
                    self.expression(trimmed(&text, entry.start + 2..entry.end)),
                ));
            }
            self.entry(entry, false)
                .map(|(name, value)| Attribute::Named(name, value))
        };
        entries.into_iter().filter_map(attribute).collect()
    }

    pub(super) fn map(&mut self) -> Value {
        let entries = self.entries();
        Value::Map(
            entries
                .into_iter()
                .filter_map(|entry| self.entry(entry, true))
                .collect(),
        )
    }

    /// `name: value`, or a `name` alone.
    fn entry(&mut self, entry: Range<usize>, in_style: bool) -> Option<(Name, Value)> {
        let text = self.text();
        let whole = &text[entry.clone()];
        let colon = if in_style {
            whole.find(':')
        } else {
            separator(whole)
        };
        let written = whole[..colon.unwrap_or(whole.len())].trim_end();
        self.at = entry.start;
        let quoted = self
            .quoted()
            .filter(|_| written.len() == 1)
            .map(|source| source.text.to_string());
        self.at = entry.start + written.len();
        if quoted.is_none() && written.contains([' ', '\n', '=', '(', QUOTED, BRACES]) {
            let fix = "write `name: value`, `name` for a variable of that name, or `..other` for an `Attrs`";
            self.error(entry, "this entry has no `name:`", fix);
            return None;
        }
        let name = self.checked_name(
            quoted.clone().unwrap_or(written.into()),
            quoted.is_some(),
            entry.start,
        )?;
        let Some(colon) = colon else {
            let is_variable = !name.is_quoted && written.chars().all(in_word);
            if !is_variable
                && (in_style
                    || !name.is_quoted && written.contains('.') && !written.contains(['-', '@']))
            {
                self.error(
                    entry,
                    format!("`{}` has no value", name.written),
                    "write `name: value`",
                );
                return None;
            }
            let value = if is_variable {
                Value::Whole(self.expression(entry))
            } else {
                Value::None
            };
            return Some((name, value));
        };
        let value = trimmed(&text, entry.start + colon + 1..entry.end);
        if value.is_empty() {
            self.error(
                entry,
                format!("`{}:` has no value", name.written),
                "write `name: value`",
            );
            return None;
        }
        // A property's name says nothing of the language of its value.
        let language = if in_style {
            Name::new("style".into(), false, name.location.clone())
        } else {
            name.clone()
        };
        let value = self.entry_value(value, &language, in_style);
        Some((name, value))
    }

    fn entry_value(&mut self, range: Range<usize>, name: &Name, in_style: bool) -> Value {
        if let Some(parts) = self.string_parts(range.clone(), name) {
            return Value::Parts(parts);
        }
        let hole = self.expression(range);
        let mut tokens = hole.expression.clone().into_iter();
        if let (Some(TokenTree::Group(group)), None, false) =
            (tokens.next(), tokens.next(), in_style)
        {
            match group.delimiter() {
                Delimiter::Bracket => return self.inside(&group).list(name),
                Delimiter::Brace
                    if name.lower == "style"
                        && (group.stream().is_empty() || is_map(&group.stream())) =>
                {
                    return self.inside(&group).map();
                }
                _ => {}
            }
        }
        Value::Whole(hole)
    }

    /// The text and holes of `range`, if it is just a string literal.
    fn string_parts(&mut self, range: Range<usize>, name: &Name) -> Option<Vec<Part>> {
        self.at = range.start;
        let source = self.quoted().filter(|_| range.len() == 1)?;
        Some(self.quoted_value(source, name))
    }

    /// The whole source as the items of a list.
    pub(super) fn list(&mut self, name: &Name) -> Value {
        let (text, entries) = (self.text(), self.entries());
        let item = |entry: Range<usize>| {
            let mut lexer = Lexer::new(&text[..entry.end], entry.start);
            let (mut end, mut after_else) = (entry.end, true);
            while let Some(lexeme) = lexer.next() {
                match lexeme {
                    Lexeme::Brace => drop(lexer.skip_group()),
                    Lexeme::Word("if") if !after_else => {
                        end = lexer.start;
                        break;
                    }
                    _ => {}
                }
                after_else = lexeme == Lexeme::Word("else");
            }
            if end + 2 == entry.end {
                self.error(
                    end..entry.end,
                    "this `if` has no condition",
                    "write `item if condition`",
                );
            }
            let condition = self
                .source
                .rust(end..entry.end)
                .filter(|_| end + 2 < entry.end);
            let value = trimmed(&text, entry.start..end);
            let parts = self.string_parts(value.clone(), name);
            let parts =
                parts.unwrap_or_else(|| vec![Part::Hole(self.expression(value), Place::PLAIN)]);
            Item { parts, condition }
        };
        Value::List(entries.into_iter().map(item).collect())
    }
}

fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let start = range.end - text[range.clone()].trim_start().len();
    start..start + text[range].trim().len()
}

/// The colon that ends a name, which may itself hold colons, as `hx-on:click` does.
fn separator(entry: &str) -> Option<usize> {
    let in_name = |c: char| in_word(c) || "-:.@".contains(c);
    let name_start = if entry.starts_with(QUOTED) { 1 } else { 0 };
    let name_end = name_start
        + entry[name_start..]
            .find(|c| !in_name(c))
            .unwrap_or(entry.len() - name_start);
    if entry[..name_end].ends_with(':') && !entry[..name_end].ends_with("::") {
        return Some(name_end - 1);
    }
    if entry[name_end..].trim_start().starts_with(':') {
        return entry[name_end..].find(':').map(|at| name_end + at);
    }
    // With no space to go by, as in `id:next`, it is the first.
    entry[..name_end]
        .match_indices(':')
        .map(|(at, _)| at)
        .find(|&at| at > 0)
}
