//! The expressions that a component's body ends in.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Block, Expr, Macro, Stmt};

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
