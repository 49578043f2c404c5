//! Holes that only choose among string literals, such as `{if on { "active" } else { "" }}`.
//!
//! Their text is known to need no escaping, so each branch writes its own as markup.

use proc_macro2::TokenTree;
use quote::{ToTokens, quote};
use syn::{Block, Expr, ExprLit, Lit, Stmt};

use super::Code;
use html_syntax::tree::Hole;

/// How much of the markup before a choice may be repeated in each branch.
const MOST_REPEATED: usize = 64;

impl Code<'_> {
    /// Writes the hole between two pieces of markup, if it is such a choice.
    pub(super) fn choice(&mut self, hole: &Hole, before: &str, after: &str) -> bool {
        let first = hole.expression.clone().into_iter().next();
        if !self.is_sound
            || !matches!(first, Some(TokenTree::Ident(word)) if word == "if" || word == "match")
        {
            return false;
        }
        let Ok(mut choice) = syn::parse2(hole.expression.clone()) else {
            return false;
        };
        let mut results = Vec::new();
        if find_results(&mut choice, &mut results).is_none() {
            return false;
        }
        self.markup.push_str(before);
        if self.markup.len() > MOST_REPEATED || super::slots::are_collected() {
            self.flush();
        }
        let (waiting, size) = (std::mem::take(&mut self.markup), self.size);
        for (result, text) in results {
            self.size = size;
            // Lints would object to a branch that is empty, so even that one has its call.
            let write = self.write(&[&*waiting, &text, after].concat());
            *result = Expr::Verbatim(quote!({ #write }));
        }
        self.on_line(&hole.location, |code| {
            code.statement(choice.into_token_stream())
        });
        true
    }
}

/// Collects each value that `choice` can have, unless one is not a literal of plain text.
fn find_results<'a>(choice: &'a mut Expr, found: &mut Vec<(&'a mut Expr, String)>) -> Option<()> {
    if let Expr::Lit(ExprLit { lit, attrs }) = &*choice
        && let Lit::Str(literal) = lit
    {
        let text = literal.value();
        let is_plain = !text.contains(|c: char| c.is_control() || "<>&'\"".contains(c));
        return (is_plain && attrs.is_empty() && literal.suffix().is_empty())
            .then(|| found.push((choice, text)));
    }
    match choice {
        Expr::If(branches) => {
            find_results(only_expression(&mut branches.then_branch)?, found)?;
            find_results(&mut branches.else_branch.as_mut()?.1, found)
        }
        Expr::Match(cases) if !cases.arms.is_empty() => {
            let mut arms = cases.arms.iter_mut();
            arms.try_for_each(|arm| find_results(&mut arm.body, found))
        }
        Expr::Block(block) if block.label.is_none() => {
            find_results(only_expression(&mut block.block)?, found)
        }
        _ => None,
    }
}

fn only_expression(block: &mut Block) -> Option<&mut Expr> {
    match block.stmts.as_mut_slice() {
        [Stmt::Expr(expression, None)] => Some(expression),
        _ => None,
    }
}
