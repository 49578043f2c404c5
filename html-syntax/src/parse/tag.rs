//! Start tags, end tags, comments and doctypes.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::open::Open;
use super::{Around, Parser};
use crate::facts::{elements, names, rules};
use crate::source::rust::in_word;
use crate::source::{BRACES, QUOTED, string_literal};
use crate::tree::{Component, Content, Element, Name, Namespace, Node};

/// Whether `text` starts with the end tag of the element `name`.
pub(super) fn starts_with_end_tag(text: &str, name: &str) -> bool {
    let after = text
        .strip_prefix("</")
        .and_then(|text| text.split_at_checked(name.len()));
    after.is_some_and(|(found, after)| {
        found.eq_ignore_ascii_case(name)
            && after.starts_with(|c: char| c.is_ascii_whitespace() || matches!(c, '/' | '>'))
    })
}

fn is_component(name: &Name) -> bool {
    let written = &name.written;
    let is_capitals = !written.contains(char::is_lowercase) && names::is_element(&name.lower);
    !name.is_quoted
        && (written.contains("::")
            || written.starts_with(char::is_uppercase)
                && !is_capitals
                && !written.contains(['-', ':']))
}

impl Parser<'_> {
    pub(super) fn is_at_tag(&self, around: Around) -> bool {
        let Some(after) = self.rest().strip_prefix('<') else {
            return false;
        };
        let tokens = self.source.is_tokens();
        if let Some(name) = around.text_only.filter(|_| !tokens) {
            return starts_with_end_tag(self.rest(), name);
        }
        // A name that `macro_rules!` put in seems to be on another line.
        let after = after.strip_prefix('\n').filter(|_| tokens).unwrap_or(after);
        after.starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?'))
            || after.starts_with("${")
            || tokens && (after.starts_with([QUOTED, BRACES, '>', '$']) || after.starts_with("::"))
    }

    pub(super) fn tag(&mut self, open: &mut Open) {
        let start = self.at;
        if self.rest().starts_with("<!") || self.rest().starts_with("<?") {
            let node = self.declaration(open.around());
            return open.push(node);
        }
        self.at += 1;
        let is_end = self.eat("/");
        if is_end && self.eat(">") {
            return open.end_tag(&Name::chosen(self.location(start..self.at)), self.errors);
        } else if !is_end && self.is_at_hole() {
            return self.chosen_tag(open);
        }
        let Some(name) = self.tag_name(start) else {
            return;
        };
        if !is_end {
            return self.start_tag(name, open);
        }
        self.generic_arguments();
        self.skip_space();
        if !self.eat(">") {
            let name = &name.written;
            self.error(
                start..self.at,
                format!("`</{name}` is not closed by `>`"),
                format!("write `</{name}>`"),
            );
        }
        open.end_tag(&name, self.errors);
    }

    pub(super) fn tag_name(&mut self, tag_start: usize) -> Option<Name> {
        let tokens = self.source.is_tokens();
        if tokens {
            self.skip_space();
        }
        let start = self.at;
        let quoted = self.quoted().map(|source| source.text.to_string());
        let is_quoted = quoted.is_some();
        let written = quoted.unwrap_or_else(|| {
            let rest = self.rest();
            let ends = |c: char| {
                c.is_ascii_whitespace() || matches!(c, '/' | '>' | '<' | '$' | QUOTED | BRACES)
            };
            let name = &rest[..rest.find(ends).unwrap_or(rest.len())];
            let name = name.strip_suffix("::").unwrap_or(name).to_owned();
            self.at += name.len();
            name
        });
        if self.is_at_hole() {
            self.refuse_hole_in_name();
            return None;
        }
        let starts_well = written.starts_with(|c: char| c.is_ascii_alphabetic())
            || written.starts_with("::") && !is_quoted;
        if !starts_well || !rules::is_attribute_name(&written) {
            let fix = "start the name with a letter; several elements need no wrapper, and `&lt;` is a plain `<`";
            self.error(tag_start..self.at, "this tag has no valid name", fix);
            return None;
        }
        Some(Name::new(written, is_quoted, self.location(start..self.at)))
    }

    fn refuse_hole_in_name(&mut self) {
        let fix = "make the hole the whole name, as in `<{TagName::heading(level)}>`, and end that element with `</>`";
        self.error(
            self.at..self.at,
            "a hole cannot be part of a tag's name, or stand in an end tag",
            fix,
        );
    }

    /// A start tag whose name is a hole.
    fn chosen_tag(&mut self, open: &mut Open) {
        let Some(hole) = self.hole() else { return };
        let (name, outside) = (Name::chosen(hole.location.clone()), open.around());
        if !self
            .rest()
            .starts_with(|c: char| c.is_ascii_whitespace() || matches!(c, '/' | '>'))
        {
            return self.refuse_hole_in_name();
        }
        if outside.in_comment
            || outside
                .namespace
                .is_some_and(|outer| outer != Namespace::Html)
        {
            let cause = "a tag chosen at run time is an HTML element, which cannot stand here";
            self.errors.first(
                &name.location,
                cause,
                "choose among literal tags with `@if` or `@match`",
            );
        }
        let (attributes, closes_itself) = self.attributes(&name, false);
        let element = Node::Element(Element {
            name,
            chosen: Some(hole),
            namespace: Namespace::Html,
            attributes,
            content: Content::Nodes(Vec::new()),
        });
        if closes_itself {
            return open.push(element);
        }
        let inside = Around {
            namespace: Some(Namespace::Html),
            depth: outside.depth + 1,
            ..outside
        };
        open.open(element, inside);
    }

    /// `<u8>` or `::<u8>` after a component's name.
    fn generic_arguments(&mut self) -> TokenStream {
        if !self.rest().starts_with("::<") && !self.rest().starts_with('<') {
            return TokenStream::new();
        }
        self.eat("::");
        let mut depth = 0_usize;
        let rest = self.rest();
        let end = rest.char_indices().find(|&(at, character)| {
            depth += usize::from(character == '<');
            depth -= usize::from(character == '>' && !rest[..at].ends_with('-'));
            depth == 0
        });
        let range = self.at..end.map_or(self.at, |(at, _)| self.at + at + 1);
        let arguments = self.source.rust(range.clone()).filter(|tokens| {
            syn::parse2::<syn::AngleBracketedGenericArguments>(tokens.clone()).is_ok()
        });
        let Some(arguments) = arguments else {
            self.error(
                self.at..self.at,
                "this tag is not closed before the next `<`",
                "add `>` before it",
            );
            return TokenStream::new();
        };
        self.at = range.end;
        quote::quote!(::#arguments)
    }

    fn start_tag(&mut self, name: Name, open: &mut Open) {
        if is_component(&name) {
            return self.component(name, open);
        }
        let outside = open.around();
        let mut namespace = match outside.namespace {
            Some(Namespace::Xml) => elements::namespace_in_feed(&name.lower),
            parent => elements::namespace_of(&name.lower, parent),
        };
        if matches!(namespace, Namespace::Html | Namespace::Xml) {
            open.make_way_for(&name);
        }
        let (attributes, mut closes_itself) = self.attributes(&name, false);
        if outside.in_feed_part && name.lower == "image" && namespace == Namespace::Html {
            namespace = Namespace::Xml;
        }
        if elements::is_void(&name.lower) && (namespace == Namespace::Xml || outside.in_feed_part) {
            let has_content = !closes_itself && self.has_end_tag(&name);
            if closes_itself || has_content {
                namespace = Namespace::Xml;
            }
            closes_itself = !has_content;
        }
        let mut element = Element {
            chosen: None,
            name,
            namespace,
            attributes,
            content: Content::None,
        };
        let html_name = element.html_name();
        let is_foreign_code =
            html_name.is_empty() && matches!(&*element.name.lower, "script" | "style");
        // Among tokens, an `iframe` may hold tags as its fallback.
        let is_raw =
            elements::is_raw_text(html_name) && !(self.source.is_tokens() && html_name == "iframe");

        if elements::is_void(html_name) || closes_itself && html_name.is_empty() {
            // It has no content.
        } else if closes_itself {
            element.content = Content::Nodes(Vec::new());
        } else if is_raw || is_foreign_code {
            element.content = Content::RawText(self.raw_text(&element));
        } else {
            let inside = Around {
                namespace: Some(match elements::is_feed(html_name) {
                    true => Namespace::Xml,
                    false => elements::namespace_inside(namespace, &element.name.lower),
                }),
                shows_code: outside.shows_code
                    || matches!(html_name, "pre" | "code" | "kbd" | "samp" | "var" | "tt"),
                in_feed_part: outside.in_feed_part
                    || outside.namespace.is_none() && elements::is_feed_part(html_name),
                in_comment: false,
                text_only: ["title", "textarea"]
                    .into_iter()
                    .find(|name| *name == html_name),
                depth: open.around().depth + 1,
            };
            return open.open(Node::Element(element), inside);
        }
        open.push(Node::Element(element));
    }

    /// Whether an end tag with this name comes before another start tag with it.
    fn has_end_tag(&self, name: &Name) -> bool {
        let rest = self.rest();
        let is_own = |tag: &&str| {
            starts_with_end_tag(&format!("</{}", tag.trim_start_matches('/')), &name.lower)
        };
        let mut tags = rest.split_inclusive('<').skip(1);
        tags.find(is_own).is_some_and(|tag| tag.starts_with('/'))
    }

    /// `.await`, `?` or both, after a component's name and generic arguments.
    fn suffix(&mut self) -> TokenStream {
        let start = self.at;
        self.eat(".await");
        self.eat("?");
        self.source
            .rust(start..self.at)
            .filter(|_| self.at > start)
            .unwrap_or_default()
    }

    fn component(&mut self, mut name: Name, open: &mut Open) {
        let bare = name.written.strip_suffix('?').unwrap_or(&name.written);
        let bare = bare.strip_suffix(".await").unwrap_or(bare);
        if bare != name.written {
            self.at -= name.written.len() - bare.len();
            name = Name::new(
                bare.to_owned(),
                false,
                self.location(self.at - bare.len()..self.at),
            );
        }
        let range = self.at - name.written.len()..self.at;
        let is_path = name
            .written
            .trim_start_matches("::")
            .split("::")
            .all(|segment| {
                segment.chars().all(in_word) && segment.starts_with(|c: char| !c.is_ascii_digit())
            });
        let path = self
            .source
            .rust(range.clone())
            .filter(|_| is_path)
            .unwrap_or_else(|| {
                let cause = format!(
                    "`{}` is neither an element's name nor a Rust path",
                    name.written
                );
                self.error(
                    range,
                    cause,
                    "write a component as `<Card>` or `<ui::Card>`",
                );
                TokenStream::new()
            });
        let turbofish = self.generic_arguments();
        let suffix = self.suffix();
        let (attributes, closes_itself) = self.attributes(&name, true);
        let node = Node::Component(Component {
            name,
            path,
            turbofish,
            suffix,
            attributes,
            children: Vec::new(),
        });
        if closes_itself {
            open.push(node);
        } else {
            let depth = open.around().depth + 1;
            open.open(
                node,
                Around {
                    depth,
                    ..Around::default()
                },
            );
        }
    }

    fn has_hole(&self, mut range: Range<usize>) -> bool {
        let text = &self.source.text[range.clone()];
        let is_with_hole = |at| {
            let quoted = self.source.token(at).and_then(string_literal);
            quoted.is_some_and(|(text, _)| text.contains("${"))
        };
        text.contains("${")
            || self.source.is_tokens() && (text.contains(BRACES) || range.any(is_with_hole))
    }

    /// A comment, a doctype, a CDATA section, or what the standard calls a bogus comment.
    fn declaration(&mut self, around: Around) -> Node {
        let (start, text) = (self.at, self.text());
        let rest = &text[start..];
        let is_foreign = around
            .namespace
            .is_some_and(|namespace| namespace != Namespace::Html);
        let (what, closing) = match rest {
            _ if rest.starts_with("<!--") => ("comment", "-->"),
            _ if rest.starts_with("<![CDATA[") && is_foreign => ("CDATA section", "]]>"),
            _ => ("declaration", ">"),
        };
        let Some(len) = rest[2..].find(closing).map(|at| 2 + at + closing.len()) else {
            self.error(
                start..start + 2,
                format!("this {what} is never closed"),
                format!("end it with `{closing}`"),
            );
            self.give_up();
            return Node::Verbatim(String::new());
        };

        if let Some(condition_len) = self.condition_len()
            && self.has_hole(start..start + len)
        {
            return self.conditional(condition_len, around);
        }

        let mut markup = String::new();
        let mut hole = None;
        while self.at < start + len {
            let at = self.at;
            if self.is_at_hole() {
                hole.get_or_insert(at);
            }
            match self.quoted() {
                Some(quoted) if quoted.text.contains("${") => drop(hole.get_or_insert(at)),
                Some(quoted) if what == "comment" => markup.push_str(&quoted.text),
                Some(quoted) => markup.push_str(&format!("\"{}\"", quoted.text)),
                None => {
                    self.skip_character();
                    let is_gap = self.source.is_tokens() && &text[at..self.at] == "\n";
                    markup.push_str(if is_gap { " " } else { &text[at..self.at] });
                }
            }
        }
        let inside = &markup[..markup.len() - 1];
        if let Some(at) = hole {
            let fix = "move it out, or write `&#36;{` for a literal `${`";
            self.error(at..at, format!("a hole cannot stand in a {what}"), fix);
        } else if self.source.is_tokens() && text[start + 1..self.at].contains("<!--") {
            let fix = "end it with `-->`, and put its text in quotes if that holds `//`";
            self.error(start..start + 2, "this comment runs into the next one", fix);
        } else if inside.contains(closing) || what == "comment" && inside.contains("--!>") {
            self.error(
                start..self.at,
                format!("a browser ends this {what} early"),
                "remove the `>` inside it",
            );
        }
        Node::Verbatim(markup)
    }
}
