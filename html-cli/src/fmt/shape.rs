//! What formatting must keep, as text to compare: a template's words, and the tree that its white
//! space gives them.

use std::fmt::{Debug, Write};
use std::mem::discriminant;
use std::ops::Range;

use html_syntax::tree::{Attribute, Block, Content, Node, Part, Value};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use crate::template::{Call, Tree, comments, is_punct};

/// The shape of `call`, which stands in `text` and parses to `tree`.
pub fn shape(text: &str, call: &Call, tree: &Tree) -> String {
    let mut writer = Writer(String::new());
    writer.put(words(text, call.range.clone(), call.input.stream()));
    writer.tree(tree);
    writer.0
}

/// The comments in `text[range]`, and its tokens but for commas and braces, which come and go with
/// the layout.
pub fn words(text: &str, range: Range<usize>, tokens: TokenStream) -> Vec<String> {
    fn flatten(tokens: TokenStream, all: &mut Vec<String>) {
        for token in tokens.into_iter().filter(|token| !is_punct(token, ',')) {
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    flatten(group.stream(), all)
                }
                TokenTree::Group(group) => {
                    all.push(format!("{:?}", group.delimiter()));
                    flatten(group.stream(), all);
                    all.push(")".to_owned());
                }
                leaf => all.push(leaf.to_string()),
            }
        }
    }

    let found = comments(text, range, tokens.clone()).into_iter();
    let mut all = found.map(|range| text[range].to_owned()).collect();
    flatten(tokens, &mut all);
    all
}

struct Writer(String);

impl Writer {
    fn put(&mut self, value: impl Debug) {
        let _ = write!(self.0, "{value:?} ");
    }

    fn each<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.put(items.len());
        items.iter().for_each(|item| write(self, item));
    }

    fn tree(&mut self, tree: &Tree) {
        match tree {
            Tree::Nodes(nodes) => self.each(nodes, Self::node),
            Tree::Attributes(attributes) => self.each(attributes, Self::attribute),
        }
    }

    fn node(&mut self, node: &Node) {
        self.put(discriminant(node));
        match node {
            Node::Text(text) => self.put((&text.markup, text.is_quoted)),
            Node::Verbatim(markup) => self.put(markup),
            Node::Hole(hole) | Node::Let(hole) => self.rust(&hole.expression),
            Node::Element(element) => {
                self.put((&element.name.written, discriminant(&element.content)));
                if let Some(hole) = &element.chosen {
                    self.rust(&hole.expression);
                }
                self.each(&element.attributes, Self::attribute);
                match &element.content {
                    Content::None => {}
                    Content::Nodes(children) => self.each(children, Self::node),
                    Content::RawText(parts) => self.each(parts, Self::part),
                }
            }
            Node::Component(component) => {
                self.put((&component.name.written, component.suffix.to_string()));
                self.each(&component.attributes, Self::attribute);
                self.each(&component.children, Self::node);
            }
            Node::Conditional(nodes) => self.each(nodes, Self::node),
            Node::Blocks(blocks) => self.each(blocks, Self::block),
            Node::Match { head, arms, .. } => {
                self.rust(head);
                self.each(arms, Self::block);
            }
            _ => {}
        }
    }

    fn block(&mut self, block: &Block) {
        self.rust(&block.head);
        self.each(&block.body, Self::node);
    }

    fn attribute(&mut self, attribute: &Attribute) {
        match attribute {
            Attribute::Named(name, value) => self.named(&name.written, value),
            Attribute::Spread(hole) => self.rust(&hole.expression),
        }
    }

    fn named(&mut self, name: &str, value: &Value) {
        self.put((name, discriminant(value)));
        match value {
            Value::None => {}
            Value::Parts(parts) => self.each(parts, Self::part),
            Value::Whole(hole) => self.rust(&hole.expression),
            Value::List(items) => self.each(items, |writer, item| {
                writer.each(&item.parts, Self::part);
                writer.each(item.condition.as_slice(), Self::rust);
            }),
            Value::Map(entries) => self.each(entries, |writer, (name, value)| {
                writer.named(&name.written, value)
            }),
        }
    }

    fn part(&mut self, part: &Part) {
        match part {
            Part::Literal(text) => self.put(text),
            Part::Hole(hole, _) => self.rust(&hole.expression),
            _ => {}
        }
    }

    fn rust(&mut self, code: &TokenStream) {
        self.0.push('«');
        self.tokens(code.clone());
        self.0.push('»');
    }

    fn tokens(&mut self, code: TokenStream) {
        let tokens: Vec<_> = code.into_iter().collect();
        let mut rest = tokens.as_slice();
        while let [token, later @ ..] = rest {
            if let Some(call) = Call::at_start(rest).filter(|call| !call.is_standard()) {
                self.call(&call);
                rest = &rest[3..];
                continue;
            }
            match token {
                TokenTree::Group(group) => self.tokens(group.stream()),
                comma if is_punct(comma, ',') => {}
                leaf => self.put(leaf.to_string()),
            }
            rest = later;
        }
    }

    fn call(&mut self, call: &Call) {
        // Inside a string, every token has the span of the string, and nothing moves.
        if call.range == call.input.span().byte_range() {
            return;
        }
        match (call.is_template() && call.string().is_none()).then(|| call.parse()) {
            Some(Ok(tree)) => self.tree(&tree),
            _ => self.spaced(call.input.stream(), &mut call.input.span_open()),
        }
    }

    /// The input of an unknown macro, which may be a template too, and so may see its white space.
    fn spaced(&mut self, tokens: TokenStream, previous: &mut Span) {
        let gap = |span: Span, previous: &mut Span| {
            let (end, start) = (std::mem::replace(previous, span).end(), span.start());
            (start > end, start.line > end.line)
        };
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                self.put((group.delimiter(), gap(group.span_open(), previous)));
                self.spaced(group.stream(), previous);
                self.put(gap(group.span_close(), previous));
            } else {
                self.put((token.to_string(), gap(token.span(), previous)));
            }
        }
    }
}
