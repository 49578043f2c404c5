//! The attributes of a start tag.

use proc_macro2::{Delimiter, TokenTree};
use quote::quote;

use super::hole::{Code, Literals, push_literal};
use super::{Parser, habits};
use crate::facts::libraries;
use crate::facts::rules::{self, Rule};
use crate::source::js::JsLexer;
use crate::source::rust::Lexer;
use crate::source::{BRACES, QUOTED, Source};
use crate::tree::{Attribute, Hole, Name, Part, Place, Value};

impl Parser<'_> {
    /// Reads to the end of the tag. The flag tells whether that was `/>`.
    pub(super) fn attributes(&mut self, tag: &Name, on_component: bool) -> (Vec<Attribute>, bool) {
        let mut attributes = Vec::new();
        loop {
            self.skip_space();
            if self.eat(">") {
                return (attributes, false);
            } else if self.eat("/") {
                self.skip_space();
                if self.eat(">") {
                    return (attributes, true);
                }
            } else if self.rest().is_empty() || self.rest().starts_with('<') {
                let cause = format!("the tag `<{}` is not closed by `>`", tag.written);
                self.errors
                    .first(&tag.location, cause, "add `>` after its attributes");
                return (attributes, false);
            } else {
                attributes.extend(self.attribute(on_component));
            }
        }
    }

    fn attribute(&mut self, on_component: bool) -> Option<Attribute> {
        let start = self.at;
        let name = (!self.is_at_hole()).then(|| self.attribute_name());
        let hole_start = self.at;
        // A hole right after a name, or right before more of one, is part of that name.
        if let Some(hole) = self.hole() {
            let is_apart = self.is_at_hole()
                || self
                    .rest()
                    .starts_with(|c: char| c.is_ascii_whitespace() || "/>".contains(c));
            if name.is_none()
                && (is_apart || self.rest().is_empty())
                && !self.rest().trim_start().starts_with('=')
            {
                return Some(Attribute::Spread(without_dots(hole)));
            }
            let fix = "write `name={value}`, or spread an `Attrs` made by `Attrs::try_set`";
            self.error(
                hole_start..hole_start,
                "an attribute's name cannot be a hole",
                fix,
            );
            return None;
        }
        let name = name??;
        let after_name = self.at;
        self.skip_space();
        if !self.eat("=") {
            self.at = after_name;
            if matches!(
                name.written.as_str(),
                "@if" | "@for" | "@match" | "@while" | "@let"
            ) && !name.is_quoted
            {
                let (cause, fix) = habits::BLOCK_IN_TAG;
                self.error(start..after_name, cause, fix);
                self.give_up();
            }
            return Some(Attribute::Named(name, Value::None));
        }
        self.skip_space();
        let value = self.attribute_value(&name, on_component).or_else(|| {
            let fix = format!(
                "write `{0}=\"text\"`, `{0}={{value}}` or just `{0}`",
                name.written
            );
            self.error(
                start..after_name,
                format!("`{}=` has no value", name.written),
                fix,
            );
            None
        })?;
        if let Value::Parts(parts) = &value
            && parts
                .iter()
                .any(|part| matches!(part, Part::Literal(text) if habits::has_block(text)))
            && !name.is_quoted
        {
            let (cause, fix) = habits::BLOCK_IN_TAG;
            self.error(start..self.at, cause, fix);
        }
        Some(Attribute::Named(name, value))
    }

    fn attribute_name(&mut self) -> Option<Name> {
        let (start, text) = (self.at, self.text());
        let quoted = self
            .quoted()
            .map(|source| source.text.to_string())
            .or_else(|| {
                let (name, _) = text[start..].strip_prefix('"')?.split_once('"')?;
                self.at += name.len() + 2;
                Some(name.to_owned())
            });
        let is_quoted = quoted.is_some();
        let written = quoted.unwrap_or_else(|| {
            self.skip_character();
            let ends =
                |c: char| c.is_ascii_whitespace() || matches!(c, '=' | '/' | '>' | '<' | QUOTED);
            while !self.rest().is_empty() && !self.rest().starts_with(ends) && !self.is_at_hole() {
                self.skip_character();
            }
            text[start..self.at].to_owned()
        });
        self.checked_name(written, is_quoted, start)
    }

    pub(super) fn checked_name(
        &mut self,
        written: String,
        is_quoted: bool,
        start: usize,
    ) -> Option<Name> {
        if written.contains("${") {
            self.error(
                start..self.at,
                "an attribute's name cannot be a hole",
                "spread an `Attrs` made by `Attrs::try_set`",
            );
        } else if written.ends_with([',', ';']) && self.source.is_tokens() && !is_quoted {
            self.error(
                start..self.at,
                "attributes are separated by spaces",
                "remove this punctuation",
            );
        } else if !rules::is_attribute_name(&written) {
            let fix = "a name holds no white space, quote, `<`, `>`, `/` or `=`; check the quotes before it";
            self.error(
                start..self.at,
                format!(
                    "`{}` is not an attribute's name",
                    written.replace([QUOTED, BRACES], "…")
                ),
                fix,
            );
        } else {
            return Some(Name::new(written, is_quoted, self.location(start..self.at)));
        }
        None
    }

    fn attribute_value(&mut self, name: &Name, on_component: bool) -> Option<Value> {
        let (start, text) = (self.at, self.text());
        let tokens = self.source.is_tokens();
        if let Some(source) = self.quoted() {
            return Some(Value::Parts(self.quoted_value(source, name)));
        }
        if let Some(TokenTree::Group(group)) = self.source.token(start).cloned()
            && group.delimiter() == Delimiter::Bracket
        {
            let mut lexer = Lexer::new(&text, start);
            self.at = lexer.skip_group().map_or(text.len(), |()| lexer.at);
            return Some(self.inside(&group).list(name));
        }
        let ends = |rest: &str| rest.starts_with(|c: char| c.is_ascii_whitespace() || c == '>');
        if let Some(hole) = self.hole_checked(false) {
            if self.continues_value() {
                self.at = start;
                return Some(Value::Parts(self.touching_parts(name)));
            }
            if tokens || ends(self.rest()) || self.rest().starts_with("/>") {
                return Some(self.braced_value(hole, name, on_component, start));
            }
            self.at = start;
        }
        if let Some(quote @ ('"' | '\'')) = text[start..].chars().next() {
            self.at += 1;
            let parts = self.value_parts(name, |rest| rest.starts_with(quote));
            if !self.eat(&text[start..=start]) {
                self.error(
                    start..start,
                    "this value is never closed",
                    format!("end it with `{quote}`"),
                );
            }
            return Some(Value::Parts(parts));
        }

        let closes = |rest: &str| (tokens || on_component) && rest.starts_with("/>");
        let parts = self.value_parts(name, |rest| ends(rest) || closes(rest));
        let written = &text[start..self.at];
        let is_number = written
            .trim_start_matches('-')
            .starts_with(|c: char| c.is_ascii_digit());
        if matches!(written, "true" | "false") && (tokens || on_component)
            || is_number && on_component
        {
            let expression = self.source.rust(start..self.at).unwrap_or_default();
            return Some(Value::Whole(Hole {
                expression,
                location: self.location(start..self.at),
            }));
        }
        if tokens && written.contains(['(', '&', '!', QUOTED, BRACES]) {
            let fix = format!(
                "write `{0}={{expression}}` for Rust, or `{0}=\"text ${{hole}}\"`",
                name.written
            );
            self.error(start..self.at, "this value needs braces or quotes", fix);
        }
        if !tokens && written.starts_with('{') && !written.starts_with("{{") {
            let fix = format!(
                "write `{}=${{…}}` for a hole, or put the text in quotes",
                name.written
            );
            self.error(
                start..self.at,
                "in a string, `{` does not start a hole",
                fix,
            );
        }
        self.slips_in_word(start..self.at, name);
        (!written.is_empty()).then_some(Value::Parts(parts))
    }

    /// How much is left of an unquoted value among tokens.
    fn unquoted_rest(&self) -> &str {
        let rest = self.rest();
        let run = &rest[..rest.find([' ', '\n', '>', '<']).unwrap_or(rest.len())];
        let closes = rest[run.len()..].trim_start().starts_with('>');
        run.strip_suffix('/').filter(|_| closes).unwrap_or(run)
    }

    /// Whether more of the value touches the hole that was just read, as in `id={name}-error`.
    fn continues_value(&self) -> bool {
        let more = self.unquoted_rest();
        let starts_name = |c: char| c.is_alphabetic() || matches!(c, '@' | ':' | QUOTED);
        let is_attribute = more.starts_with(starts_name) && more.contains('=');
        self.source.touches(self.at)
            && !matches!(more, "" | "," | ";")
            && !is_attribute
            && !self.is_at_hole()
    }

    fn touching_parts(&mut self, name: &Name) -> Vec<Part> {
        let (text, end, mut parts) = (
            self.text(),
            self.at + self.unquoted_rest().len(),
            Vec::new(),
        );
        while self.at < end {
            let start = self.at;
            if let Some(hole) = self.hole() {
                parts.push(Part::Hole(hole, Place::PLAIN));
            } else if let Some(source) = self.quoted() {
                for part in self.quoted_value(source, name) {
                    match part {
                        Part::Literal(literal) => push_literal(&mut parts, &literal),
                        hole => parts.push(hole),
                    }
                }
            } else {
                self.skip_character();
                push_literal(&mut parts, &text[start..self.at]);
            }
        }
        parts
    }

    /// `name={…}`, which holds an expression, or for `style` a map. A string has no `name=[…]`, so
    /// there it may hold a list too.
    fn braced_value(&mut self, hole: Hole, name: &Name, on_component: bool, start: usize) -> Value {
        let mut tokens = hole.expression.clone().into_iter();
        let group = match (tokens.next(), tokens.next()) {
            (Some(TokenTree::Group(group)), None) => Some(group),
            _ => None,
        };
        let in_string = !self.source.is_tokens();
        let is = |delimiter| {
            group
                .as_ref()
                .filter(|group| group.delimiter() == delimiter)
        };
        let takes_list = in_string && (!on_component || name.lower == "class");
        if let Some(list) = is(Delimiter::Bracket).filter(|_| takes_list) {
            return self.inside(list).list(name);
        }
        let content = is(Delimiter::Brace).map_or(hole.expression.clone(), |group| group.stream());
        if name.lower == "style" && super::attrs::is_map(&content) {
            let source = Source::from_tokens(content, hole.location.span, self.errors);
            return self.inner(source).map();
        }
        // It is Rust after all, so it is read again with the checks for that.
        self.at = start;
        self.hole().map_or(Value::None, Value::Whole)
    }

    /// A string literal of the token form as the value of `name`.
    pub(super) fn quoted_value(&mut self, source: Source, name: &Name) -> Vec<Part> {
        let mut parser = self.inner(source);
        let parts = parser.value_parts(name, |_| false);
        if matches!(rules::rule(None, &name.lower), Rule::Url(_))
            && !has_script_prefix(&parser.source.text)
        {
            let forgotten = parts.iter().find_map(|part| match part {
                Part::Literal(text) => braced_name(text),
                _ => None,
            });
            if let Some(variable) = forgotten {
                let fix = format!(
                    "write `${{{variable}}}` for a hole, or `%7B` and `%7D` for literal braces"
                );
                parser.error(
                    0..0,
                    format!("`{{{variable}}}` in a quoted URL is plain text"),
                    fix,
                );
            }
        }
        parts
    }

    fn value_parts(&mut self, name: &Name, ends: impl FnMut(&str) -> bool) -> Vec<Part> {
        let javascript = || Code::JavaScript(JsLexer::default());
        let code = match rules::rule(None, &name.lower) {
            Rule::Hyperscript => Code::Hyperscript(String::new()),
            Rule::Text | Rule::Commas | Rule::Style | Rule::Srcdoc => Code::None,
            rule if rule.is_code() || rule == Rule::Trigger || has_script_prefix(self.rest()) => {
                javascript()
            }
            _ => Code::None,
        };
        let (start, mut parts) = (self.at, Vec::new());
        self.interpolated(
            &mut parts,
            &mut Literals {
                code,
                in_attribute: true,
            },
            ends,
        );
        self.slips_in_value(start..self.at, name);
        parts
    }
}

fn has_script_prefix(text: &str) -> bool {
    libraries::script_prefix(text).is_some()
}

/// The `name` or `user.id` of the first `{name}` in `text`. `{{name}}` belongs to another language.
fn braced_name(text: &str) -> Option<&str> {
    text.match_indices('{').find_map(|(at, _)| {
        let (inside, _) = text[at + 1..].split_once('}')?;
        let is_path = inside
            .chars()
            .all(|c| c.is_alphanumeric() || "_.()".contains(c))
            && inside.starts_with(|c: char| c.is_alphabetic() || c == '_');
        (is_path && !text[..at].ends_with(['{', ';'])).then_some(inside)
    })
}

/// `{..attrs}` means `{attrs}`.
fn without_dots(mut hole: Hole) -> Hole {
    let is_dot =
        |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == '.');
    let tokens = hole.expression.into_iter().skip_while(is_dot);
    hole.expression = quote!(#(#tokens)*);
    hole
}
