//! The expressions that a component's body ends in.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Block, Expr, Macro, Stmt};

use html_syntax::source::{Errors, Origin, Source};
use html_syntax::tree::{Attribute, Content, Node};

/// The body's last statement, if that is an `html!` with no mistake.
pub fn template(body: &Block) -> Option<Vec<Node>> {
    let call = match body.stmts.last()? {
        Stmt::Expr(Expr::Macro(call), None) => &call.mac,
        Stmt::Macro(call) if call.semi_token.is_none() => &call.mac,
        _ => return None,
    };
    call.path
        .segments
        .last()
        .filter(|last| last.ident == "html")?;
    let mut errors = Errors::default();
    let tokens: Vec<_> = call.tokens.clone().into_iter().collect();
    let source = match crate::template::only_string(&tokens) {
        Some((text, span)) => Source::from_origin(Origin::string(&text), span),
        None => Source::from_tokens(call.tokens.clone(), Span::call_site(), &mut errors),
    };
    let nodes = html_syntax::template(source, &mut errors);
    errors.is_empty().then_some(nodes)
}

/// Whether the body uses the variable, and only to spread it into tags of `template`.
pub fn only_spreads(body: &Block, template: &[Node], name: &str) -> bool {
    fn mentions(code: TokenStream, name: &str) -> usize {
        let count = |token| match token {
            TokenTree::Group(group) => mentions(group.stream(), name),
            // A file may name any variable.
            TokenTree::Ident(word) => usize::from(word == name || word == "html_file"),
            TokenTree::Literal(text) => text.to_string().matches(name).count(),
            TokenTree::Punct(_) => 0,
        };
        code.into_iter().map(count).sum()
    }

    fn spreads(nodes: &[Node], name: &str) -> usize {
        let own = |attributes: &[Attribute]| {
            let is_it = |attribute: &&Attribute| matches!(attribute, Attribute::Spread(hole) if hole.expression.to_string() == name);
            attributes.iter().filter(is_it).count()
        };
        let count = |node: &Node| match node {
            Node::Element(element) => match &element.content {
                Content::Nodes(inside) => own(&element.attributes) + spreads(inside, name),
                _ => own(&element.attributes),
            },
            Node::Component(tag) => own(&tag.attributes) + spreads(&tag.children, name),
            Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
                blocks.iter().map(|block| spreads(&block.body, name)).sum()
            }
            _ => 0,
        };
        nodes.iter().map(count).sum()
    }

    let spreads = spreads(template, name);
    spreads > 0 && spreads == mentions(body.to_token_stream(), name)
}

/// Whether one of them is `Ok(…)`, `Err(…)` or `Some(…)`.
pub fn wraps_its_value(block: &Block) -> bool {
    fn is_wrapped(expression: &Expr) -> bool {
        match expression {
            Expr::Call(call) => matches!(&*call.func, Expr::Path(function)
                if ["Ok", "Err", "Some"].iter().any(|name| function.path.is_ident(name))),
            Expr::Block(inner) => wraps_its_value(&inner.block),
            Expr::If(branches) => {
                wraps_its_value(&branches.then_branch)
                    || branches
                        .else_branch
                        .as_ref()
                        .is_some_and(|(_, other)| is_wrapped(other))
            }
            Expr::Match(choice) => choice.arms.iter().any(|arm| is_wrapped(&arm.body)),
            _ => false,
        }
    }

    matches!(block.stmts.last(), Some(Stmt::Expr(last, None)) if is_wrapped(last))
}

/// Puts `marker` in each that is a template, which then writes straight into the parent's buffer.
pub fn mark(block: &mut Block, marker: &TokenStream) {
    match block.stmts.last_mut() {
        Some(Stmt::Expr(expression, None)) => in_expression(expression, marker),
        Some(Stmt::Macro(statement)) if statement.semi_token.is_none() => {
            in_macro(&mut statement.mac, marker)
        }
        _ => {}
    }
}

fn in_expression(expression: &mut Expr, marker: &TokenStream) {
    match expression {
        Expr::Macro(call) => in_macro(&mut call.mac, marker),
        Expr::Block(inner) if inner.label.is_none() => mark(&mut inner.block, marker),
        Expr::If(branches) => {
            mark(&mut branches.then_branch, marker);
            if let Some((_, otherwise)) = &mut branches.else_branch {
                in_expression(otherwise, marker);
            }
        }
        Expr::Match(choice) => {
            for arm in &mut choice.arms {
                in_expression(&mut arm.body, marker);
            }
        }
        _ => {}
    }
}

fn in_macro(call: &mut Macro, marker: &TokenStream) {
    if call
        .path
        .segments
        .last()
        .is_some_and(|last| last.ident == "html" || last.ident == "html_file")
    {
        let tokens = &call.tokens;
        call.tokens = quote!(#marker #tokens);
    }
}
