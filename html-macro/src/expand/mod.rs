//! Turns a tree into flat Rust statements that append to one buffer.

mod attribute;
mod choice;
mod chosen;
mod component;
mod lines;
mod policy;
mod quoted;
pub mod slots;
mod value;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use html_syntax::facts::elements;
use html_syntax::tree::{Attribute, Block, Content, Element, Hole, Node, Place};
use value::Host;

pub use component::name_hash;
pub use quoted::typed_value;

/// The `#[component]` whose body ends in this template.
pub struct Parent {
    pub out: TokenTree,
    /// Set when the template is written, to the markup that it has left to the tag.
    pub closing: TokenTree,
    /// Whether it leaves the markup after `{children}`.
    pub wraps: bool,
}

pub fn template(
    nodes: &[Node],
    runtime: &TokenTree,
    parent: Option<Parent>,
    is_sound: bool,
) -> TokenStream {
    let mut code = Code::new(runtime, is_sound);
    code.wraps = parent.as_ref().is_some_and(|parent| parent.wraps);
    code.nodes(nodes);
    let imports = code.imports();
    let Some(Parent {
        out: parent,
        closing,
        wraps,
    }) = parent
    else {
        let value = code.into_html();
        return quote!({ #imports #value });
    };
    let left = if wraps {
        std::mem::take(&mut code.markup)
    } else {
        String::new()
    };
    let left = slots::text(&left);
    let (out, statements) = (code.out.clone(), code.finish());
    quote!({
        #imports
        let #out = #parent;
        #statements
        *#closing = ::core::option::Option::Some(#left);
        #runtime::Html::new()
    })
}

pub fn attrs(attributes: &[Attribute], runtime: &TokenTree, is_sound: bool) -> TokenStream {
    let code = Code::new(runtime, is_sound);
    let imports = code.imports();
    let value = code.into_attrs(attributes);
    quote!({ #imports #value })
}

/// A local of the generated code, which the user's code cannot see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Errors point at `span`, but lints know that the code is generated.
fn at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The path with its tokens shown at `span`, and still resolved as before.
fn respanned(path: &TokenStream, span: Span) -> TokenStream {
    let tokens = path.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    tokens.collect()
}

/// The statements so far, and the markup that will be merged with whatever markup comes next.
struct Code<'a> {
    runtime: &'a TokenTree,
    private: TokenStream,
    /// A `&mut Html`.
    out: Ident,
    statements: TokenStream,
    markup: String,
    /// A guess at the length of the output.
    size: usize,
    /// Inside `title` or `textarea`.
    text_only: bool,
    /// In a loop's body and outside any element of it, where `break` and `continue` may leave.
    may_jump: bool,
    /// Anywhere inside a loop, where speed counts for more than the size of the code.
    in_loop: bool,
    /// How many labelled blocks are around, since a label must not shadow another.
    labels: usize,
    /// How many writes there have been, of markup or of a hole.
    writes: usize,
    /// Unset after a mistake, when types are not checked, since the tree may be misread.
    is_sound: bool,
    /// In a component that only wraps its children.
    wraps: bool,
    /// In a tag's quoted text, whose holes a prop's type may take over.
    has_reader: bool,
}

impl<'a> Code<'a> {
    fn new(runtime: &'a TokenTree, is_sound: bool) -> Self {
        Self {
            runtime,
            private: quote!(#runtime::__private),
            out: local("__html_out"),
            statements: TokenStream::new(),
            markup: String::new(),
            size: 0,
            text_only: false,
            may_jump: false,
            in_loop: false,
            labels: 0,
            writes: 0,
            is_sound,
            wraps: false,
            has_reader: false,
        }
    }

    fn imports(&self) -> TokenStream {
        let private = &self.private;
        quote!(use #private::methods::*;)
    }

    /// Counts a write, and tells whether it should be a call: inlining all of a huge template
    /// would take the optimiser more than linear time.
    fn is_apart(&mut self) -> bool {
        const MOST_INLINED: usize = 128;

        self.writes += 1;
        self.writes > MOST_INLINED
    }

    /// `argument`, which is the markup before a hole or a place, as the next write takes it.
    fn inlined_or_apart(&mut self, argument: impl ToTokens) -> TokenStream {
        if !self.is_apart() {
            return argument.into_token_stream();
        }
        let private = &self.private;
        quote!(#private::Apart(#argument))
    }

    /// The statement that writes `markup`.
    fn write(&mut self, markup: &str) -> TokenStream {
        let write = if self.is_apart() {
            quote!(markup_apart)
        } else {
            quote!(markup)
        };
        self.size += markup.len();
        let (private, out, markup) = (&self.private, &self.out, slots::text(markup));
        let allow = slots::are_collected().then(|| quote!(#[allow(unreachable_code)]));
        quote!(#allow #private::#write(#out, #markup);)
    }

    fn flush(&mut self) {
        if !self.markup.is_empty() || slots::are_collected() {
            let markup = std::mem::take(&mut self.markup);
            let write = self.write(&markup);
            self.statements.extend(write);
        }
    }

    fn statement(&mut self, statement: TokenStream) {
        self.flush();
        self.statements.extend(statement);
    }

    fn finish(mut self) -> TokenStream {
        self.flush();
        self.statements
    }

    /// The statements of `build`, apart from the others.
    fn apart(&mut self, build: impl FnOnce(&mut Self)) -> TokenStream {
        self.flush();
        let outer = std::mem::take(&mut self.statements);
        build(self);
        self.flush();
        std::mem::replace(&mut self.statements, outer)
    }

    /// An expression that runs the statements on a new buffer.
    fn into_html(mut self) -> TokenStream {
        /// The room that the escaper wants after the text.
        const SLACK: usize = 72;

        let runtime = self.runtime;
        if self.statements.is_empty() {
            let markup = slots::text(&self.markup);
            return quote!(#runtime::__private::literal(#markup));
        }
        self.flush();
        let (html, hint, size) = (
            local("__html"),
            local("__html_size"),
            slots::estimate(self.size + SLACK),
        );
        let Self {
            private,
            out,
            statements,
            ..
        } = self;
        quote!({
            let #hint = {
                static SIZE: #private::SizeHint = #private::SizeHint::new(#size);
                &SIZE
            };
            let mut #html = #private::start(#hint);
            let #out = &mut #html;
            #statements
            #private::finish(#html, #hint)
        })
    }

    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            if self.may_jump && matches!(node, Node::Hole(_) | Node::Let(_)) {
                self.flush();
            }
            self.on_line_of(node, |code| code.node(node));
        }
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Text(text) => self.markup.push_str(&text.markup),
            Node::Verbatim(markup) => self.markup.push_str(markup),
            Node::Gap { .. } => {}
            Node::Conditional(nodes) => self.conditional_comment(nodes),
            Node::Hole(hole) => self.content(hole),
            Node::Element(element) => self.scoped_element(element),
            Node::Component(component) => self.component(component),
            Node::Let(binding) => self.binding(binding),
            Node::Blocks(blocks) => {
                let branches = self.blocks(blocks);
                self.statement(lines::branches(blocks, branches));
            }
            Node::Match { head, arms, .. } => {
                let arms = self.blocks(arms);
                self.statement(quote!(#head { #(#arms)* }));
            }
        }
    }

    fn blocks(&mut self, blocks: &[Block]) -> Vec<TokenStream> {
        let block = |Block {
                         head,
                         body,
                         is_loop,
                         ..
                     }: &Block| {
            self.flush();
            let (outer, size) = ((self.may_jump, self.in_loop), self.size);
            self.in_loop |= is_loop;
            self.may_jump |= is_loop;
            let body = self.apart(|code| code.nodes(body));
            (self.may_jump, self.in_loop) = outer;
            if *is_loop {
                // A loop is there to run more than once.
                self.size += (self.size - size).min(1024);
            }
            quote!(#head { #body })
        };
        blocks.iter().map(block).collect()
    }

    fn content(&mut self, hole: &Hole) {
        if !self.is_sound {
            return self.mention(hole);
        } else if diverges(hole) {
            let expression = &hole.expression;
            return self.statement(quote!(#expression;));
        } else if self.wraps && hole.expression.to_string() == "children" {
            let (private, children, out) = (&self.private, &hole.expression, &self.out);
            return self.statement(quote!(#private::children(&#children, #out);));
        } else if self.choice(hole, "", "") {
            return;
        } else if self.text_only {
            let (private, out) = (&self.private, &self.out);
            let sink = quote!(#private::Content(#out));
            return self.put(hole, Place::PLAIN, &sink, false);
        }
        let before = self.inlined_or_apart(slots::text(&self.markup));
        let (value, out) = (receiver(hole), &self.out);
        let statement =
            quote_spanned!(at(hole.location.span)=> #value.__hole().__content(#before, #out););
        self.statements.extend(statement);
        self.size += std::mem::take(&mut self.markup).len();
        self.size += 16;
    }

    /// Keeps a hole's code where the compiler and an editor see it.
    fn mention(&mut self, hole: &Hole) {
        let value = receiver(hole);
        self.statement(quote!(let _ = &#value;));
    }

    /// An element ends the `@let`s in it. In a loop its block has a label, so that the compiler
    /// refuses a jump out of the middle of it.
    fn scoped_element(&mut self, element: &Element) {
        let binds = matches!(&element.content, Content::Nodes(children) if children.iter().any(|node| matches!(node, Node::Let(_))));
        let may_jump = std::mem::take(&mut self.may_jump);
        if may_jump || binds {
            let outer = std::mem::take(&mut self.statements);
            self.labels += 1;
            self.element(element);
            self.labels -= 1;
            let inner = std::mem::replace(&mut self.statements, outer);
            let label = (may_jump && self.is_sound).then(|| {
                let label = syn::Lifetime::new(
                    &format!("'half_written_element{}", self.labels),
                    Span::mixed_site(),
                );
                quote!(#label:)
            });
            if !inner.is_empty() {
                self.statements.extend(quote!(#label { #inner }));
            }
        } else {
            self.element(element);
        }
        self.may_jump = may_jump;
    }

    fn element(&mut self, element: &Element) {
        if let Some(hole) = &element.chosen {
            return self.on_line(&hole.location, |code| code.chosen_element(element, hole));
        }
        let name = &element.name.written;
        self.markup.push('<');
        self.markup.push_str(name);
        self.tag_attributes(element);
        if let Content::None = element.content {
            return self.markup.push_str(if element.html_name().is_empty() {
                "/>"
            } else {
                ">"
            });
        }
        self.markup.push('>');
        match &element.content {
            Content::RawText(parts) => self.parts(parts, Host::Element),
            Content::Nodes(children) => {
                let outer = self.text_only;
                self.text_only = elements::is_escapable_raw_text(element.html_name());
                if elements::is_preformatted(element.html_name()) {
                    self.preformatted(children);
                } else {
                    self.nodes(children);
                }
                self.text_only = outer;
            }
            Content::None => {}
        }
        self.markup.extend(["</", name, ">"]);
    }

    fn conditional_comment(&mut self, nodes: &[Node]) {
        let (private, out, start) = (
            self.private.clone(),
            self.out.clone(),
            local("__html_start"),
        );
        let may_jump = std::mem::take(&mut self.may_jump);
        self.markup.push_str("<!--");
        let content = self.apart(|code| code.nodes(nodes));
        self.statement(quote!({
            let #start = #private::len(#out);
            #content
            #private::keep_comment_open(#out, #start);
        }));
        self.markup.push_str("-->");
        self.may_jump = may_jump;
    }

    /// The parser drops a line break that opens the content. In HTML source the author means that.
    fn preformatted(&mut self, children: &[Node]) {
        let writes = |node: &&Node| {
            !matches!(node, Node::Let(_))
                && !matches!(node, Node::Text(text) if text.markup.is_empty())
        };
        match children.iter().find(writes) {
            Some(Node::Text(text)) if text.is_quoted && text.markup.starts_with(['\n', '\r']) => {
                self.markup.push('\n')
            }
            Some(Node::Hole(_) | Node::Blocks(_) | Node::Match { .. } | Node::Component(_)) => {
                let (private, out) = (self.private.clone(), self.out.clone());
                let start = local("__html_start");
                let content = self.apart(|code| code.nodes(children));
                return self.statement(quote!({
                    let #start = #private::len(#out);
                    #content
                    #private::keep_newline(#out, #start);
                }));
            }
            _ => {}
        }
        self.nodes(children);
    }
}

/// `{user.}`, as it stands while an editor completes it.
fn is_unfinished(hole: &Hole) -> bool {
    let last = hole.expression.clone().into_iter().last();
    matches!(last, Some(TokenTree::Punct(punct)) if punct.as_char() == '.')
        && !hole.expression.to_string().ends_with("..")
}

/// `{continue}` and its like, after which a call would be warned of as unreachable.
fn diverges(hole: &Hole) -> bool {
    let first = hole.expression.clone().into_iter().next();
    matches!(first, Some(TokenTree::Ident(word)) if matches!(word.to_string().as_str(), "break" | "continue" | "return"))
}

fn has_statements(hole: &Hole) -> bool {
    hole.expression
        .clone()
        .into_iter()
        .any(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';'))
}

/// The hole's expression as one token. Parentheses keep a variable a place, so that it is borrowed.
fn receiver(hole: &Hole) -> Group {
    let mut stream = lines::expression(hole);
    // The code must be that of a finished hole, or the editor loses its place in it.
    if is_unfinished(hole) {
        stream.extend(quote_spanned!(at(hole.location.span)=> missing_name));
    }
    // A bare `None` has no type to infer, and means what `()` does.
    let mut tokens = hole.expression.clone().into_iter();
    if matches!((tokens.next(), tokens.next()), (Some(TokenTree::Ident(word)), None) if word == "None")
    {
        stream = TokenStream::new();
    }
    if has_statements(hole) {
        stream = quote_spanned!(at(hole.location.span)=> { #stream });
    }
    let mut group = Group::new(Delimiter::Parenthesis, stream);
    group.set_span(at(hole.location.span));
    group
}
