//! Holes in an attribute's value, by the language that its name gives it.

use std::mem::take;

use super::{css, deferred, htmx, script, skeleton, url};
use crate::facts::libraries::{self, Datastar};
use crate::facts::references;
use crate::facts::rules::{self, Dialect, Rule, UrlRule};
use crate::source::js::{self, JsLexer};
use crate::source::script::{HOLE, Stand};
use crate::source::{Errors, hyperscript};
use crate::tree::{Escaper, Item, Needs, Part, Place, Scope};

/// A quoted value. `name` is in lower case.
pub(super) fn quoted(
    parts: &mut Vec<Part>,
    element: Option<&str>,
    name: &str,
    errors: &mut Errors,
) {
    if !super::has_holes(parts) {
        return;
    }
    seal(parts);
    let is_deferred = element.is_none() && deferred::is_needed(parts, name);
    by_rule(parts, element, name, is_deferred, errors);
}

pub(super) fn list(items: &mut [Item], element: Option<&str>, name: &str, errors: &mut Errors) {
    items.iter_mut().for_each(|item| seal(&mut item.parts));
    let is_deferred = element.is_none()
        && items
            .iter()
            .any(|item| deferred::is_needed(&item.parts, name));
    let has_commas = matches!(
        rules::rule(element, name),
        Rule::Commas | Rule::Url(UrlRule::Srcset)
    );
    for Item { parts, .. } in items {
        by_rule(parts, element, name, is_deferred, errors);
        if has_commas {
            super::wrap(parts, Scope::CommaItem);
        }
    }
}

fn seal(parts: &mut [Part]) {
    for part in parts.iter_mut().rev().skip(1) {
        if let Part::Literal(text) = part {
            references::seal(text, true);
        }
    }
}

fn by_rule(
    parts: &mut Vec<Part>,
    element: Option<&str>,
    name: &str,
    is_deferred: bool,
    errors: &mut Errors,
) {
    let plans = is_deferred.then(|| deferred::plans(parts, name));
    if super::has_holes(parts) {
        assign(parts, rules::rule(element, name), name, errors);
    }
    if let Some(plans) = plans {
        deferred::record(parts, plans);
    }
}

fn assign(parts: &mut Vec<Part>, rule: Rule, name: &str, errors: &mut Errors) {
    let text = skeleton::text(parts, true);
    let prefix = libraries::script_prefix(&text);
    let is_object = text.trim_start().starts_with('{');
    let mut code = |parts: &mut [Part], skip: usize, dialect, as_whole| {
        let code = &text[skip..];
        let mut stands = match dialect {
            Dialect::Hyperscript => hyperscript::stands(code),
            _ => js::stands(JsLexer::default(), code),
        };
        if name == "x-for" {
            stands[..holes_in_alias(code)].fill(Stand::Doubt);
        }
        script::assign(&mut skeleton::holes(parts), code, stands, dialect, errors);
        script::refuse_if_bare(parts, code, as_whole);
    };
    // Merging drops braces, also those of a value.
    let javascript = if libraries::is_merged(name) {
        Dialect::Strict
    } else {
        Dialect::JavaScript
    };
    let all_get = |parts: &mut [Part], escaper| {
        skeleton::holes(parts).for_each(|(_, place)| *place = Place::of(escaper));
    };
    match (rule, prefix) {
        (Rule::Object | Rule::MergedObject | Rule::Setting | Rule::Confirm, Some(skip)) => {
            code(parts, skip, javascript, Needs::Handler)
        }
        (Rule::Url(UrlRule::Request | UrlRule::Socket), Some(skip))
            if text[..skip].trim().len() == "js:".len() =>
        {
            code(parts, skip, javascript, Needs::Handler)
        }
        (Rule::Script, _) if libraries::htmx_name(name) == Some("on") => {
            htmx::events_and_code(&mut skeleton::holes(parts), &text, errors);
            script::refuse_if_bare(parts, &text, Needs::Handler);
        }
        (Rule::Script, _) => code(
            parts,
            prefix.unwrap_or(0),
            Dialect::JavaScript,
            Needs::Handler,
        ),
        (Rule::Hyperscript, _) => code(parts, 0, Dialect::Hyperscript, Needs::Handler),
        (Rule::Datastar, _) => code(parts, 0, Dialect::Datastar, Needs::Handler),
        (Rule::Text, _)
            if libraries::datastar(name) == Some(Datastar::Perhaps) && is_expression(&text) =>
        {
            code(parts, 0, Dialect::Datastar, Needs::Handler)
        }
        (Rule::Object | Rule::MergedObject, _) => {
            code(parts, 0, Dialect::Json, Needs::JsonValue);
            if !is_object {
                skeleton::holes(parts).for_each(|(_, place)| place.needs = Needs::JsonValue);
            }
            // Without a brace to start it, htmx 4 reads a value in its own syntax too.
            if rule == Rule::MergedObject || !is_object && !text.trim_start().starts_with(HOLE) {
                super::wrap(parts, Scope::MergedObject);
            }
        }
        (Rule::Setting, _) if is_object => {
            code(parts, 0, Dialect::Settings, Needs::JsonValue);
            htmx::refuse_code_settings(parts, &text);
        }
        (Rule::Setting, _) => htmx::without_script_prefix(parts, &text, Escaper::Setting),
        (Rule::Confirm, _) => htmx::without_script_prefix(parts, &text, Escaper::Plain),
        (Rule::Trigger, _) => {
            htmx::trigger(&mut skeleton::holes(parts), &text, Escaper::Trigger, errors)
        }
        (Rule::Url(rule), _) => *parts = url::assign(take(parts), rule, errors),
        (Rule::Style, _) => *parts = css::assign(take(parts), css::Start::Attribute, errors),
        (Rule::Srcdoc, _) => srcdoc(parts, errors),
        (Rule::Commas, _) => all_get(parts, Escaper::Commas),
        (Rule::Text, _) => {}
    }
}

/// Alpine cuts `x-for` at the first word `in` or `of`, even inside a string.
fn holes_in_alias(code: &str) -> usize {
    let words = code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != HOLE);
    let alias = words.take_while(|word| !matches!(*word, "in" | "of"));
    alias.map(|word| word.matches(HOLE).count()).sum()
}

/// Whether the literal text shows that a name such as `data-text` is Datastar's here: it has a
/// `$signal` or an `@action(`, or it is JavaScript that no sentence or list of classes looks like.
fn is_expression(text: &str) -> bool {
    let in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let has_mark = text.match_indices(['$', '@']).any(|(at, mark)| {
        let after = &text[at + 1..];
        !text[..at].ends_with(in_name)
            && after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_' || c == '[')
            && (mark == "$" || after.trim_start_matches(in_name).starts_with('('))
    });
    let dense = text
        .replace(char::is_whitespace, "")
        .replace(['"', '`'], "'");
    let has_syntax = dense.starts_with(['\'', '{'])
        || ["==", "!=", "&&", "||", "('", "['", "+'", "'+", "?'"]
            .iter()
            .any(|mark| dense.contains(mark));
    let mut lexer = JsLexer::default();
    lexer.read(text);
    (has_mark || has_syntax) && !lexer.is_prose()
}

/// The document in a `srcdoc` is not parsed, so its holes must be between its tags.
fn srcdoc(parts: &mut [Part], errors: &mut Errors) {
    let mut before = String::new();
    for part in parts {
        match part {
            Part::Literal(text) => before.push_str(&references::decode(text).to_ascii_lowercase()),
            Part::Hole(hole, place) => {
                *place = Place::of(Escaper::Srcdoc).needing(Needs::Anything);
                let mut quote = None;
                let mut in_tag = false;
                for character in before.chars() {
                    match (quote, character) {
                        (Some(open), _) => quote = Some(open).filter(|&open| open != character),
                        (None, '"' | '\'') if in_tag => quote = Some(character),
                        (None, '<' | '>') => in_tag = character == '<',
                        _ => {}
                    }
                }
                let is_open = |(open, close)| before.rfind(open) > before.rfind(close);
                if in_tag
                    || [
                        ("<script", "</script"),
                        ("<style", "</style"),
                        ("<!--", "-->"),
                    ]
                    .into_iter()
                    .any(is_open)
                {
                    let cause =
                        "this hole is inside a tag, script, style or comment of the `srcdoc`";
                    errors.add(
                        &hole.location,
                        cause,
                        "build the document with `html!`, and write `srcdoc={document}`",
                    );
                }
            }
            _ => {}
        }
    }
}
