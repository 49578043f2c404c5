//! The content of `script`, `style` and the other elements in which tags are not parsed.

use super::Parser;
use super::hole::{Code, Literals, push_literal};
use super::tag::starts_with_end_tag;
use crate::facts::references;
use crate::facts::rules::ScriptType;
use crate::source::js::JsLexer;
use crate::tree::{Attribute, Element, Namespace, Part, Place};

/// Finds the end tag as the tokenizer does. In a script, `<!--` and then `<script` hide one.
struct End<'a> {
    name: &'a str,
    in_comment: bool,
    is_hidden: bool,
}

impl<'a> End<'a> {
    fn of(name: &'a str) -> Self {
        Self {
            name,
            in_comment: false,
            is_hidden: false,
        }
    }

    /// Must be asked at each character in turn.
    fn is_at(&mut self, text: &str) -> bool {
        if text.starts_with("-->") {
            (self.in_comment, self.is_hidden) = (false, false);
        } else if !text.starts_with('<') {
            return false;
        } else if starts_with_end_tag(text, self.name) {
            return !std::mem::take(&mut self.is_hidden);
        } else if text.starts_with("<!--") {
            self.in_comment = self.name == "script";
        } else if self.in_comment {
            let tag: String = text[1..].chars().take(7).collect();
            self.is_hidden |= starts_with_end_tag(&format!("</{tag}"), "script");
        }
        false
    }
}

impl Parser<'_> {
    /// Reads the content and the end tag.
    pub(super) fn raw_text(&mut self, element: &Element) -> Vec<Part> {
        let name = element.name.lower.as_str();
        let mut parts = Vec::new();
        let mut literals = Literals {
            code: match element.script_type() {
                None => Code::None,
                Some(ScriptType::Hyperscript) => Code::Hyperscript(String::new()),
                Some(ScriptType::Jsx) => Code::JavaScript(JsLexer::jsx()),
                Some(_) => Code::JavaScript(JsLexer::default()),
            },
            in_attribute: false,
        };
        if self.source.is_tokens() {
            self.quoted_code(element, &mut parts, &mut literals);
        } else {
            let (start, mut end) = (self.at, End::of(name));
            self.interpolated(&mut parts, &mut literals, |text| end.is_at(text));
            self.slips_in_raw_text(start, element);
        }
        for part in &mut parts {
            if let Part::Literal(text) = part {
                // No reference is decoded here, so the spelling for a literal `${` is resolved now.
                *text = text.replace("&#36;{", "${");
                if element.namespace != Namespace::Html && self.source.is_tokens() {
                    *text = references::escape(text);
                }
            }
        }
        match self.rest().find('>') {
            Some(at) => self.at += at + 1,
            None => {
                let name = &element.name.written;
                let cause = format!("`<{name}>` is never closed");
                self.errors
                    .first(&element.name.location, cause, format!("add `</{name}>`"));
                self.give_up();
            }
        }
        parts
    }

    /// Sass and the templates of other libraries have an `@if` of their own.
    fn slips_in_raw_text(&mut self, start: usize, element: &Element) {
        let is_other_style = element.attributes.iter().any(|attribute| {
            matches!(attribute, Attribute::Named(name, value)
                if matches!(&*name.lower, "type" | "lang") && value.literal() != Some("text/css"))
        });
        let place = match element.script_type() {
            Some(language) if language != ScriptType::Other => "a script",
            None if element.name.lower == "style" && !is_other_style => "a style",
            _ => return,
        };
        self.blocks_in_code(start..self.at, place, "${trusted('@')}");
    }

    fn quoted_code(&mut self, element: &Element, parts: &mut Vec<Part>, literals: &mut Literals) {
        let name = element.name.lower.as_str();
        loop {
            self.skip_space();
            if self.rest().is_empty() || starts_with_end_tag(self.rest(), name) {
                break;
            } else if let Some(source) = self.quoted() {
                let mut parser = self.inner(source);
                parser.interpolated(parts, literals, |_| false);
                parser.slips_in_raw_text(0, element);
            } else if let Some(hole) = self.errors.is_empty().then(|| self.hole()).flatten() {
                literals.code.hole();
                parts.push(Part::Hole(hole, Place::PLAIN));
            } else {
                let cause = format!("the content of `<{name}>` must be quoted text or holes");
                let fix = format!(
                    "write `<{name}>r#\"…\"#</{name}>`, with `${{value}}` for a hole in it"
                );
                self.error(self.at..self.at, cause, fix);
                self.skip_character();
            }
        }
        let mut all = Vec::new();
        for part in &*parts {
            push_literal(
                &mut all,
                if let Part::Literal(text) = part {
                    text
                } else {
                    ""
                },
            );
        }
        if let Some(Part::Literal(text)) =
            all.first().filter(|_| element.namespace == Namespace::Html)
        {
            let mut end = End::of(name);
            if text.char_indices().any(|(at, _)| end.is_at(&text[at..])) || end.is_hidden {
                let cause = format!("this text changes where a browser ends the `<{name}>`");
                let fix = format!("write `<\\/{name}` for `</{name}`, and `<\\!--` for `<!--`");
                self.errors.first(&element.name.location, cause, fix);
            }
        }
    }
}
