//! Text to [`Tree`]: tells documents from fragments, picks a fragment's context and keeps the limits.

use std::cell::{Cell, RefCell};

use html5ever::tokenizer::states::State;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::{Tracer, TreeBuilder, TreeBuilderOpts, create_element};
use html5ever::{QualName, TokenizerResult, local_name, ns};

use super::facts;
use super::sink::Sink;
use super::tree::{ElementData, NodeData, NodeId, NodeRef, Tree};
use crate::error::{Error, ErrorKind};

/// The most bytes of HTML that are parsed.
pub(crate) const MAX_BYTES: usize = 64 << 20;
/// The most elements that may be nested, which is where browsers stop.
pub(crate) const MAX_DEPTH: usize = 512;
/// The most attributes that an element may have. html5ever compares each with all before it.
pub(super) const MAX_ATTRIBUTES: usize = 4096;
/// Input is fed in pieces, so that a limit stops the work early.
const PIECE: usize = 16 << 10;

/// How to read a piece of HTML.
#[derive(Clone, Debug)]
pub(crate) enum Mode {
    /// As a document if it has a doctype or an `html`, `head`, `body` or `frameset` tag. Otherwise
    /// as a fragment, with each top-level node in the context that keeps it whole.
    Detect,
    /// As a browser reads a page.
    Document,
    /// As `innerHTML` of this element.
    Fragment(QualName),
}

impl Mode {
    /// As `innerHTML` of the element `tag`, which is SVG or MathML where only they have that name.
    pub(crate) fn inside(tag: &str) -> Self {
        let tag = tag.to_ascii_lowercase();
        Self::Fragment(match facts::svg_only_name(&tag) {
            Some(name) => QualName::new(None, ns!(svg), name.into()),
            None if facts::is_mathml_name(&tag) => QualName::new(None, ns!(mathml), tag.into()),
            None => QualName::new(None, ns!(html), tag.into()),
        })
    }
}

pub(crate) fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    let message = format!("the HTML is larger than the limit of 64 MiB ({MAX_BYTES} bytes)");
    Err(Error::new(ErrorKind::TooLarge, message))
}

/// Parses `html`. A fragment's top-level nodes become the children of the root.
pub(crate) fn parse(html: &str, mode: &Mode) -> Result<Tree, Error> {
    parse_as(html, mode, true)
}

/// Keeps the limits inside each `<noscript>` of `tree`, which only a reader without scripts parses.
pub(crate) fn check_noscript_limits(html: &str, tree: &Tree) -> Result<(), Error> {
    match tree.nodes().any(|node| node.is("noscript")) {
        true => parse_as(html, &Mode::Detect, false).map(drop),
        false => Ok(()),
    }
}

fn parse_as(html: &str, mode: &Mode, is_scripted: bool) -> Result<Tree, Error> {
    check_size(html.len())?;
    let html = html.strip_prefix('\u{feff}').unwrap_or(html);
    let (sink, context) = match mode {
        Mode::Document => (Sink::for_document(), None),
        Mode::Detect => (Sink::for_fragment(), Some(Context::Body.name())),
        Mode::Fragment(name) => (Sink::for_fragment(), Some(name.clone())),
    };
    let builder = new_builder(&sink, context.clone(), is_scripted);
    let initial_state = match context {
        Some(_) => builder.tokenizer_state_for_context_elem(true),
        None => State::Data,
    };
    let input = BufferQueue::default();
    let router = Router {
        input: &input,
        unread: Cell::new(None),
        is_scripted,
        sink: &sink,
        builder: RefCell::new(builder),
        detect: matches!(mode, Mode::Detect),
        context: Cell::new(Context::Body),
        first_context: Cell::new(None),
        is_document: Cell::new(false),
        line: Cell::new(1),
    };
    let router = tokenize(html, router, initial_state);
    if router.is_document.get() {
        return parse_as(html, &Mode::Document, is_scripted);
    }
    let line = router.line.get();
    let context = router.first_context.get().map(Context::name).or(context);
    drop(router);

    if sink.has_too_many_attributes.get() {
        let message = format!(
            "a tag at line {line} has more than the limit of {MAX_ATTRIBUTES} attributes; \
             is a `>` or a quote missing?"
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    let place = if sink.is_too_deep() {
        format!(" at line {line}")
    } else {
        String::new()
    };
    sink.recheck_depth();
    if sink.is_too_deep() {
        let message = format!(
            "the HTML is nested deeper than the limit of {MAX_DEPTH} elements{place}; \
             is an end tag missing?"
        );
        return Err(Error::new(ErrorKind::TooDeep, message));
    }
    let mut tree = sink.tree.into_inner();
    if context.is_some() {
        tree.context = context;
        unwrap_fragment(&mut tree);
    }
    Ok(tree)
}

fn tokenize<'s>(html: &str, router: Router<'s>, initial_state: State) -> Router<'s> {
    let options = TokenizerOpts {
        initial_state: Some(initial_state),
        discard_bom: false,
        ..TokenizerOpts::default()
    };
    let input = router.input;
    let tokenizer = Tokenizer::new(router, options);
    let (mut fed, mut token_start) = (0, Some(0));
    while fed < html.len() && !tokenizer.sink.has_stopped() {
        let end = html.floor_char_boundary(fed + PIECE);
        input.push_back(html[fed..end].into());
        fed = end;
        while !matches!(tokenizer.feed(input), TokenizerResult::Done)
            && !tokenizer.sink.has_stopped()
        {}
        // A piece that gives no token is the middle of a long one, which may be a crowded tag.
        if let Some(unread) = tokenizer.sink.unread.take() {
            token_start = Some(fed.saturating_sub(unread));
        } else if token_start
            .take()
            .is_some_and(|start| count_attributes(html, start) > MAX_ATTRIBUTES)
        {
            tokenizer.sink.sink.has_too_many_attributes.set(true);
        }
    }
    if !tokenizer.sink.has_stopped() {
        tokenizer.end();
    }
    tokenizer.sink
}

/// Whether a tag is past the limit, in markup that is not parsed by this module.
pub(crate) fn has_crowded_tag(markup: &str) -> bool {
    let mut starts = markup.match_indices('<');
    starts.any(|(start, _)| count_attributes(&markup[start..], 0) > MAX_ATTRIBUTES)
}

/// The attributes of the tag that starts at `start`, or 0 for another token.
fn count_attributes(html: &str, start: usize) -> usize {
    // To see where text ends, the tokenizer may have read the `<` already.
    let ([b'<', tag @ ..] | [_, b'<', tag @ ..]) = &html.as_bytes()[start.saturating_sub(1)..]
    else {
        return 0;
    };
    let mut rest = tag.strip_prefix(b"/").unwrap_or(tag);
    if !rest.first().is_some_and(u8::is_ascii_alphabetic) {
        return 0;
    }
    fn skip(bytes: &[u8], is_end: impl Fn(u8) -> bool) -> &[u8] {
        &bytes[bytes
            .iter()
            .position(|&byte| is_end(byte))
            .unwrap_or(bytes.len())..]
    }
    let ends_word = |byte: u8| byte.is_ascii_whitespace() || byte == b'>';
    rest = skip(rest, |byte| ends_word(byte) || byte == b'/');
    let mut count = 0;
    while let [first, name @ ..] = skip(rest, |byte| !byte.is_ascii_whitespace() && byte != b'/')
        && *first != b'>'
    {
        count += 1;
        rest = skip(name, |byte| ends_word(byte) || matches!(byte, b'/' | b'=')).trim_ascii_start();
        rest = match rest.strip_prefix(b"=").map(<[u8]>::trim_ascii_start) {
            Some([quote @ (b'"' | b'\''), value @ ..]) => {
                skip(value, |byte| byte == *quote).get(1..).unwrap_or(&[])
            }
            Some(value) => skip(value, ends_word),
            None => rest,
        };
    }
    count
}

/// Replaces the fragment algorithm's `<html>` elements by their children.
fn unwrap_fragment(tree: &mut Tree) {
    let wrappers: Vec<NodeId> = tree.root().children().map(NodeRef::id).collect();
    for wrapper in wrappers {
        tree.detach(wrapper);
        while let Some(child) = tree.get(wrapper).first_child().map(NodeRef::id) {
            tree.detach(child);
            match tree.data_mut(child) {
                NodeData::Text(text) => {
                    let text = std::mem::take(text);
                    tree.insert_text(NodeId::ROOT, &text, None);
                }
                _ => tree.append(NodeId::ROOT, child),
            }
        }
    }
    let [html, body] =
        ["html", "body"].map(|tag| tree.create(NodeData::Element(ElementData::html(tag))));
    tree.append(html, body);
    tree.stand_in_body = Some(body);
}

type Builder<'s> = TreeBuilder<NodeId, &'s Sink>;

fn new_builder(sink: &Sink, context: Option<QualName>, scripting_enabled: bool) -> Builder<'_> {
    let options = TreeBuilderOpts {
        scripting_enabled,
        ..TreeBuilderOpts::default()
    };
    match context {
        Some(name) => {
            let element = create_element(&sink, name, Vec::new());
            TreeBuilder::new_for_fragment(sink, element, None, options)
        }
        None => TreeBuilder::new(sink, options),
    }
}

/// The parents that a top-level node can need.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Body,
    Table,
    TableBody,
    Row,
    ColumnGroup,
    Svg,
    Math,
}

impl Context {
    pub(crate) fn name(self) -> QualName {
        let (namespace, name) = match self {
            Self::Body => (ns!(html), local_name!("body")),
            Self::Table => (ns!(html), local_name!("table")),
            Self::TableBody => (ns!(html), local_name!("tbody")),
            Self::Row => (ns!(html), local_name!("tr")),
            Self::ColumnGroup => (ns!(html), local_name!("colgroup")),
            Self::Svg => (ns!(svg), local_name!("svg")),
            Self::Math => (ns!(mathml), local_name!("math")),
        };
        QualName::new(None, namespace, name)
    }

    /// The context for a top-level `tag` that follows nodes parsed in `self`.
    pub(crate) fn for_tag(self, tag: &Tag) -> Self {
        let has_source = || tag.attrs.iter().any(|attr| &*attr.name.local == "src");
        match &*tag.name {
            "caption" | "colgroup" | "tbody" | "tfoot" | "thead" => Self::Table,
            "tr" => Self::TableBody,
            "td" | "th" => Self::Row,
            "col" => Self::ColumnGroup,
            "svg" | "math" => Self::Body,
            "a" | "script" | "style" | "title" if self == Self::Svg => self,
            "image" if !has_source() => Self::Svg,
            name if facts::svg_only_name(name).is_some() => Self::Svg,
            name if facts::is_mathml_name(name) => Self::Math,
            _ => Self::Body,
        }
    }
}

/// Hands tokens to a tree builder, and changes builders when a top-level node needs another context,
/// as in a response of a `<div>` and then a `<tr>`.
struct Router<'s> {
    input: &'s BufferQueue,
    /// How much of the current piece followed its latest token, if it has given one.
    unread: Cell<Option<usize>>,
    is_scripted: bool,
    sink: &'s Sink,
    builder: RefCell<Builder<'s>>,
    detect: bool,
    context: Cell<Context>,
    first_context: Cell<Option<Context>>,
    is_document: Cell<bool>,
    line: Cell<u64>,
}

impl Router<'_> {
    fn has_stopped(&self) -> bool {
        self.is_document.get() || self.sink.is_too_deep() || self.sink.has_too_many_attributes.get()
    }

    fn route(&self, token: &Token, line: u64) {
        let current = self.context.get();
        let wanted = match token {
            Token::DoctypeToken(_) => return self.is_document.set(true),
            Token::TagToken(tag) if tag.kind == TagKind::StartTag => {
                if matches!(&*tag.name, "html" | "head" | "body" | "frameset") {
                    return self.is_document.set(!self.is_in_template());
                }
                current.for_tag(tag)
            }
            Token::CharacterTokens(text)
                if !matches!(current, Context::Body | Context::Svg | Context::Math)
                    && !text.trim_ascii().is_empty() =>
            {
                Context::Body
            }
            _ => return,
        };
        if wanted != current && self.is_at_top_level() {
            let builder = new_builder(self.sink, Some(wanted.name()), self.is_scripted);
            let finished = self.builder.replace(builder);
            // The end of input flushes text that a table context holds back.
            let _ = finished.process_token(Token::EOFToken, line);
            self.context.set(wanted);
        }
        self.first_context
            .set(self.first_context.get().or(Some(self.context.get())));
    }

    /// Whether the builder holds no more than the document, its `<html>` and the context element.
    fn is_at_top_level(&self) -> bool {
        let held = Cell::new(0);
        self.for_each_held(|_| held.set(held.get() + 1));
        held.get() <= 3
    }

    fn is_in_template(&self) -> bool {
        let (tree, found) = (self.sink.tree.borrow(), Cell::new(false));
        self.for_each_held(|id| found.set(found.get() || tree.get(id).is("template")));
        found.get()
    }

    /// html5ever lets the next section end a `<thead>` only in a `<table>`, which a fragment may lack.
    fn end_bare_thead(&self, token: &Token, line: u64) {
        let Token::TagToken(tag) = token else { return };
        if tag.kind != TagKind::StartTag
            || !matches!(
                &*tag.name,
                "caption" | "col" | "colgroup" | "tbody" | "tfoot" | "thead"
            )
        {
            return;
        }
        let is_bare = Cell::new(false);
        self.for_each_held(|id| match self.sink.tree.borrow().get(id) {
            node if node.is("thead") => {
                is_bare.set(node.parent().is_some_and(|parent| !parent.is("table")))
            }
            node if node.parent().is_some() && matches!(node.html_tag(), "table" | "template") => {
                is_bare.set(false)
            }
            _ => {}
        });
        if is_bare.get() {
            let end_tag = Tag {
                kind: TagKind::EndTag,
                name: local_name!("thead"),
                attrs: Vec::new(),
                ..tag.clone()
            };
            let _ = self
                .builder
                .borrow()
                .process_token(Token::TagToken(end_tag), line);
        }
    }

    /// Tracing is html5ever's only view of the stack of open elements.
    fn for_each_held(&self, visit: impl Fn(NodeId)) {
        struct Visitor<F>(F);
        impl<F: Fn(NodeId)> Tracer for Visitor<F> {
            type Handle = NodeId;
            fn trace_handle(&self, node: &NodeId) {
                (self.0)(*node);
            }
        }
        self.builder.borrow().trace_handles(&Visitor(visit));
    }
}

impl TokenSink for Router<'_> {
    type Handle = NodeId;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<NodeId> {
        match &token {
            Token::ParseError(_) => {}
            Token::TagToken(tag) if tag.attrs.len() > MAX_ATTRIBUTES && !self.has_stopped() => {
                self.line.set(line);
                self.sink.has_too_many_attributes.set(true);
            }
            _ => self.unread.set(Some(
                self.input
                    .peek_front_chunk_mut()
                    .map_or(0, |rest| rest.len()),
            )),
        }
        if self.detect && !self.has_stopped() {
            self.route(&token, line);
        }
        if self.has_stopped() {
            // A script is the one answer that makes the tokenizer return, and only a tag may get it.
            return match token {
                Token::TagToken(_) => TokenSinkResult::Script(NodeId::ROOT),
                _ => TokenSinkResult::Continue,
            };
        }
        self.line.set(line);
        self.end_bare_thead(&token, line);
        self.builder.borrow().process_token(token, line)
    }

    fn end(&self) {
        self.builder.borrow().end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder
            .borrow()
            .adjusted_current_node_present_but_not_in_html_namespace()
    }
}
