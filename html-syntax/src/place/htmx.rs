//! Holes in `hx-trigger`, `hx-confirm` and htmx's lists of settings.

use crate::facts::references;
use crate::facts::rules::Script;
use crate::source::Errors;
use crate::source::js::JsLexer;
use crate::tree::{Escaper, Part, Place, Scope};

pub(super) fn without_script_prefix(parts: &mut Vec<Part>, escaper: Escaper) {
    super::places(parts).for_each(|place| *place = Place::of(escaper));
    let start = super::first_literal(parts)
        .trim_start()
        .replace(['{', '}'], "")
        .to_ascii_lowercase();
    if "js:".starts_with(&start) || "javascript:".starts_with(&start) {
        super::places(parts).for_each(|place| place.may_start_script = true);
        parts.insert(0, Part::Open(Scope::NoScriptPrefix));
        parts.push(Part::Close(Scope::NoScriptPrefix));
    }
}

/// Inside `[…]` a trigger is JavaScript.
pub(super) fn trigger(parts: &mut [Part], errors: &mut Errors) {
    let mut filter: Option<JsLexer> = None;
    let mut depth = 0_usize;
    let mut outside = String::new();
    for part in parts {
        match part {
            Part::Literal(text) => {
                for piece in references::decode(text).split_inclusive(['[', ']']) {
                    match &mut filter {
                        Some(lexer) => lexer.read(piece),
                        None => outside.push_str(piece),
                    }
                    if filter.as_ref().is_none_or(JsLexer::is_in_code) {
                        depth += usize::from(piece.ends_with('['));
                        depth = depth.saturating_sub(usize::from(piece.ends_with(']')));
                        filter = (depth > 0).then(|| filter.take().unwrap_or_default());
                    }
                }
            }
            Part::Hole(hole, place) => {
                *place = match &mut filter {
                    Some(_) if ends_in_selector(&outside) => Place::of(Escaper::Setting),
                    Some(lexer) => super::js::place(lexer, hole, true, errors),
                    None => Place::of(Escaper::Trigger),
                };
            }
            _ => {}
        }
    }
}

/// The brackets of `from:[id=…]` are a selector's.
fn ends_in_selector(triggers: &str) -> bool {
    let last = triggers.rsplit(',').next().unwrap_or_default();
    last.contains(" from:") || last.contains(" target:")
}

/// htmx 4 splits a bare `hx-on="event[filter] -> code; …"` with no regard for strings.
pub(super) fn events_and_code(parts: &mut [Part]) {
    for place in super::places(parts) {
        place.escaper = Escaper::Js(match place.escaper {
            Escaper::Js(Script::String) => Script::FilterString,
            _ => Script::FilterValue,
        });
    }
}
