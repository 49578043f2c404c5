//! Custom properties and `var()` (CSS Variables §3), worked out only where a value needs them.

use std::collections::HashMap;

use cssparser::{Parser, Token};

use super::cascade::{Matcher, Priority};
use super::declarations::{rest, skip_block};
use super::properties::WideKeyword;
use super::pseudo::PseudoElement;
use super::rules::Block;
use crate::dom::tree::{NodeId, NodeRef};

/// How many variables one value may go through. A cycle, or a value that doubles, ends here.
const MAX_LOOKUPS: u32 = 64;

/// An element, or one of its pseudo-elements.
type Target<'t> = (NodeRef<'t>, Option<PseudoElement>);
type TargetId = (NodeId, Option<PseudoElement>);

#[derive(Default)]
pub(super) struct Variables {
    /// The value that wins on an element itself, by the variable's name.
    declared: HashMap<String, HashMap<TargetId, Option<String>>>,
    lookups: u32,
}

impl Variables {
    /// `text` with each `var()` replaced, or `None` if one has no value.
    pub(super) fn resolve(
        &mut self,
        text: &str,
        target: Target<'_>,
        matcher: &mut Matcher<'_>,
    ) -> Option<String> {
        self.lookups = 0;
        self.substitute(text, target, matcher)
    }

    fn substitute(
        &mut self,
        text: &str,
        target: Target<'_>,
        matcher: &mut Matcher<'_>,
    ) -> Option<String> {
        let (mut parser, mut out) = (Parser::new(text), String::new());
        let mut copied = parser.position();
        loop {
            parser.skip_whitespace();
            let start = parser.position();
            match parser.next() {
                Ok(Token::Function(name)) if name.eq_ignore_ascii_case("var") => {}
                Ok(_) => continue,
                Err(_) => return Some(out + parser.slice_from(copied)),
            }
            self.lookups += 1;
            if self.lookups > MAX_LOOKUPS {
                return None;
            }
            let mut arguments = Parser::new(skip_block(&mut parser));
            let name = arguments.expect_ident_cloned().ok()?;
            let value = self.value(&name, target, matcher).or_else(|| {
                arguments.expect_comma().ok()?;
                self.substitute(rest(&mut arguments), target, matcher)
            })?;
            out.extend([parser.slice(copied..start), " ", &value, " "]);
            copied = parser.position();
        }
    }

    fn value(
        &mut self,
        name: &str,
        target: Target<'_>,
        matcher: &mut Matcher<'_>,
    ) -> Option<String> {
        let registration = matcher
            .sheets
            .into_iter()
            .rev()
            .find_map(|sheet| sheet.registered.get(name));
        let inherits = registration.is_none_or(|registration| registration.inherits);
        let (node, pseudo) = target;
        let body = node.tree().stand_in_body.map(|body| node.tree().get(body));
        let page = body.into_iter().flat_map(NodeRef::self_and_ancestors);
        let elements = node
            .self_and_ancestors()
            .chain(page)
            .filter(|node| node.is_element());
        for target in pseudo
            .map(|_| target)
            .into_iter()
            .chain(elements.map(|node| (node, None)))
        {
            let known = self.declared.entry(name.to_owned()).or_default();
            let text = known
                .entry((target.0.id(), target.1))
                .or_insert_with(|| declared(name, target, matcher));
            let text = text.clone().unwrap_or_else(|| "unset".to_owned());
            match WideKeyword::named(&text) {
                None => return self.substitute(&text, target, matcher),
                Some(WideKeyword::Inherit) => {}
                Some(keyword) if keyword == WideKeyword::Initial || !inherits => break,
                Some(_) => {}
            }
        }
        registration?.initial.clone()
    }
}

fn declared(name: &str, (node, pseudo): Target<'_>, matcher: &mut Matcher<'_>) -> Option<String> {
    let inline = Block::parse(
        node.inline_style()
            .filter(|_| pseudo.is_none())
            .unwrap_or(""),
    );
    let inline = inline.variables.iter();
    let mut rivals: Vec<_> = inline
        .map(|one| (Priority::inline(one.important), one))
        .collect();
    for sheet in matcher.sheets {
        let entries = sheet.variables.get(name).into_iter().flatten();
        for entry in entries.filter(|entry| entry.pseudo == pseudo) {
            let rule = &sheet.rules[entry.rule];
            if let Some(priority) = matcher.priority(entry, rule, node) {
                let variables = rule.block.variables.iter();
                rivals.extend(variables.map(|one| (priority.with_importance(one.important), one)));
            }
        }
    }
    rivals.retain(|(_, one)| one.name == name);
    let (_, winner) = rivals.into_iter().max_by_key(|&(priority, _)| priority)?;
    Some(winner.value.clone())
}
