//! Runs the parser, and gives each token its place in the source.

use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use html5ever::TokenizerResult;
use html5ever::tokenizer::{
    BufferQueue, Doctype, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::TreeBuilderOpts;

use super::nesting::{Nesting, Step};
use super::report::{MAX_COUNTED, Problem, Span};
use super::sink::{Builder, Handle, Node, Sink, open_elements};
use super::syntax;
use crate::dom::parse::Context;

/// `source` has `\n` for every line end. Duplicate ids come last.
pub(super) fn problems(source: &str, is_document: bool) -> Vec<Problem> {
    let (sink, input) = (Sink::new(), BufferQueue::default());
    input.push_back(source.into());
    let context = (!is_document).then_some(Context::Body);
    let watcher = Watcher {
        source,
        input: &input,
        builder: new_builder(&sink, context),
        context,
        awaits_doctype: is_document,
        token_start: 0,
        open: Vec::new(),
        nesting: Nesting::default(),
        ids: HashMap::new(),
        duplicate_ids: Vec::new(),
    };
    let options = TokenizerOpts {
        discard_bom: false,
        ..TokenizerOpts::default()
    };
    let tokenizer = Tokenizer::new(Shared(RefCell::new(watcher)), options);
    while !matches!(tokenizer.feed(&input), TokenizerResult::Done) {}
    tokenizer.end();
    let watcher = tokenizer.sink.0.into_inner();
    let mut problems = watcher.nesting.problems;
    problems.extend(syntax::forbidden_characters(source).take(MAX_COUNTED));
    problems.extend(watcher.duplicate_ids);
    problems
}

/// Scripting is off, so that the content of a `<noscript>` is checked too.
fn new_builder(sink: &Sink, context: Option<Context>) -> Builder<'_> {
    let options = TreeBuilderOpts {
        scripting_enabled: false,
        ..TreeBuilderOpts::default()
    };
    match context {
        Some(context) => {
            Builder::new_for_fragment(sink, Node::new(context.name(), false), None, options)
        }
        None => Builder::new(sink, options),
    }
}

struct Watcher<'a> {
    source: &'a str,
    input: &'a BufferQueue,
    builder: Builder<'a>,
    /// `None` in a document.
    context: Option<Context>,
    awaits_doctype: bool,
    token_start: usize,
    open: Vec<Handle>,
    nesting: Nesting,
    /// Where each id is first used, by where its `<template>` or `<noscript>` starts.
    ids: HashMap<(Option<usize>, String), usize>,
    duplicate_ids: Vec<Problem>,
}

impl Watcher<'_> {
    /// From the end of the last token to where the tokenizer has read.
    fn pending(&self) -> Span {
        let unread = self.input.clone();
        let unread: usize = std::iter::from_fn(|| unread.pop_front())
            .map(|s| s.len())
            .sum();
        let end = self.source.len() - unread;
        self.token_start.min(end)..end
    }

    fn process(&mut self, token: Token) -> TokenSinkResult<Handle> {
        let mut span = self.pending();
        if let Token::ParseError(error) = &token {
            // `</>` is the one piece of markup that gives no token.
            if self.source[span.clone()].ends_with("</>") {
                self.token_start = span.end;
            }
            self.nesting
                .problems
                .extend(syntax::explain(error, self.source, span));
            return TokenSinkResult::Continue;
        }
        self.token_start = span.end;
        let text = &self.source[span.clone()];
        match &token {
            // To see where text ends, the tokenizer may have read this token's `<` already.
            Token::TagToken(_) | Token::DoctypeToken(_) if !text.starts_with('<') => {
                span.start = self.source[..span.start].rfind('<').unwrap_or(span.start);
            }
            Token::CharacterTokens(_) => span.start = span.end - text.trim_ascii_start().len(),
            _ => {}
        }
        self.prepare_for(&token, &span);
        if let Token::TagToken(tag) = &token {
            self.end_bare_thead(tag, &span);
        }
        self.build(token, span)
    }

    /// Gives a document its doctype, and a fragment's top-level node the context that it needs.
    fn prepare_for(&mut self, token: &Token, span: &Span) {
        let start_tag = match token {
            Token::TagToken(tag) => Some(tag).filter(|tag| tag.kind == TagKind::StartTag),
            Token::CharacterTokens(text) if !text.trim_ascii().is_empty() => None,
            _ => return,
        };
        if std::mem::take(&mut self.awaits_doctype) {
            let doctype = Doctype {
                name: Some("html".into()),
                ..Doctype::default()
            };
            let _ = self.builder.process_token(Token::DoctypeToken(doctype), 1);
            // A lone `<head>` or `<body>` is a part of a page.
            if start_tag.is_some_and(|tag| &*tag.name == "html") {
                let message = "no `<!DOCTYPE html>` before `<html>`, so a browser uses quirks mode";
                self.nesting
                    .problems
                    .push(Problem::new(span.clone(), message));
            }
        }
        let Some(current) = self.context.filter(|_| self.open.is_empty()) else {
            return;
        };
        let wanted = match (token, start_tag) {
            (_, Some(tag)) => current.for_tag(tag),
            (Token::CharacterTokens(_), _) if current != Context::Svg => Context::Body,
            _ => current,
        };
        if wanted != current {
            self.context = Some(wanted);
            self.builder = new_builder(self.builder.sink, self.context);
        }
    }

    /// html5ever lets the next section end a `<thead>` only in a `<table>`, which a fragment may lack.
    fn end_bare_thead(&mut self, tag: &Tag, span: &Span) {
        if tag.kind != TagKind::StartTag
            || !matches!(
                &*tag.name,
                "caption" | "col" | "colgroup" | "tbody" | "tfoot" | "thead"
            )
        {
            return;
        }
        let inward = self.open.iter().rev().map(|node| node.html_tag());
        let mut parts = inward.filter(|tag| matches!(*tag, "table" | "template" | "thead"));
        if parts.next() == Some("thead") && parts.next() != Some("table") {
            let end_tag = Tag {
                kind: TagKind::EndTag,
                name: "thead".into(),
                ..tag.clone()
            };
            let _ = self.build(Token::TagToken(end_tag), span.clone());
        }
    }

    fn build(&mut self, token: Token, span: Span) -> TokenSinkResult<Handle> {
        let tag = match &token {
            Token::TagToken(tag) => Some(tag.clone()),
            _ => None,
        };
        let is_words = matches!(&token, Token::CharacterTokens(t) if !t.trim_ascii().is_empty());
        let is_doctype = matches!(token, Token::DoctypeToken(_));
        let is_end = matches!(token, Token::EOFToken);

        let sink = self.builder.sink;
        sink.last_created.take();
        sink.complaints.take();
        let result = self.builder.process_token(token, 1);
        let before = std::mem::replace(&mut self.open, open_elements(&self.builder));
        let step = Step {
            span: span.clone(),
            before: &before,
            after: &self.open,
            complaints: sink.complaints.take(),
        };
        match tag {
            Some(tag) if tag.kind == TagKind::EndTag => self.nesting.end_tag(&tag.name, &step),
            Some(tag) => {
                let element = sink.last_created.take();
                let element = element.filter(|node| node.tag().eq_ignore_ascii_case(&tag.name));
                if let Some(element) = &element {
                    element.start_tag.get_or_init(|| span.clone());
                }
                self.nesting.start_tag(&tag, element.as_ref(), &step);
                self.check_attributes(&tag, &span, &before);
            }
            None if is_words => self.nesting.text(&step),
            None if is_end => self.nesting.end_of_input(&step),
            None if is_doctype && !std::mem::take(&mut self.awaits_doctype) => {
                let message = "a doctype must come first, and only once";
                self.nesting
                    .problems
                    .push(Problem::new(span.clone(), message));
            }
            None => {}
        }
        result
    }

    fn check_attributes(&mut self, tag: &Tag, span: &Span, ancestors: &[Handle]) {
        let problems = syntax::attribute_problems(self.source, span.clone());
        self.nesting.problems.extend(problems);
        let id = tag.attrs.iter().find(|attr| &*attr.name.local == "id");
        let Some(id) = id.map(|attr| &*attr.value).filter(|id| !id.is_empty()) else {
            return;
        };
        let span = syntax::attributes(self.source, span.clone())
            .find(|(name, _)| name.eq_ignore_ascii_case("id"))
            .map_or(span.clone(), |(_, span)| span);
        let scope = (ancestors.iter())
            .rfind(|node| matches!(node.html_tag(), "template" | "noscript"))
            .and_then(|node| Some(node.start_tag.get()?.start));
        match self.ids.entry((scope, id.to_owned())) {
            Entry::Vacant(entry) => _ = entry.insert(span.start),
            Entry::Occupied(first) => {
                let problem = Problem::new(span, format!("duplicate id `{id}`"));
                self.duplicate_ids
                    .push(problem.note("it is first used", *first.get()));
            }
        }
    }
}

struct Shared<'a>(RefCell<Watcher<'a>>);

impl TokenSink for Shared<'_> {
    type Handle = Handle;

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<Handle> {
        let mut watcher = self.0.borrow_mut();
        if watcher.nesting.problems.len() >= MAX_COUNTED {
            return TokenSinkResult::Continue;
        }
        watcher.process(token)
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        let builder = &self.0.borrow().builder;
        builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}
