//! Holes in htmx's own small languages: triggers, lists of settings, and `hx-on`.

use super::skeleton::{self, Holes};
use super::{json, script};
use crate::facts::rules::Dialect;
use crate::source::Errors;
use crate::source::js::{self, JsLexer};
use crate::source::script::HOLE;
use crate::tree::{Escaper, Needs, Part, Place, Scope};

/// Whether a value could still make `start` into `js:` or `javascript:`.
fn may_start_script(start: &str) -> bool {
    let start = start.split(HOLE).next().unwrap_or_default();
    let start = start
        .trim_start()
        .replace(['{', '}'], "")
        .to_ascii_lowercase();
    "js:".starts_with(&start) || "javascript:".starts_with(&start)
}

pub(super) fn without_script_prefix(parts: &mut Vec<Part>, text: &str, escaper: Escaper) {
    let may_start_script = may_start_script(text);
    for (_, place) in skeleton::holes(parts) {
        *place = Place {
            may_start_script,
            ..Place::of(escaper)
        };
    }
    if may_start_script {
        super::wrap(parts, Scope::NoScriptPrefix);
    }
}

/// htmx 4 merges settings into its request, where `action` and `confirm` run after `js:`, and `text`
/// is the markup that it swaps in.
pub(super) fn refuse_code_settings(parts: &mut [Part], json: &str) {
    for ((_, place), at) in skeleton::holes(parts).zip(json::holes(json)) {
        let may_be_script = |before: &str| {
            may_start_script(before) || crate::facts::libraries::script_prefix(before).is_some()
        };
        let runs = |key: &str| {
            (may_spell(key, "action") || may_spell(key, "confirm"))
                && at.string.as_deref().is_none_or(may_be_script)
        };
        let is_code = match at.keys.as_slice() {
            _ if at.is_key => false,
            [key] => may_spell(key, "text") || runs(key),
            [outer, key] => may_spell(outer, "request") && runs(key),
            _ => false,
        };
        if is_code {
            place.needs = Needs::TrustedSetting;
        }
    }
}

/// Whether `key` is `name`, or its holes could make it that.
fn may_spell(key: &str, name: &str) -> bool {
    match (key.split_once(HOLE), key.rsplit_once(HOLE)) {
        (Some((start, _)), Some((_, end))) => name.starts_with(start) && name.ends_with(end),
        _ => key == name,
    }
}

/// Inside `[…]` a trigger is JavaScript. A hole outside one gets `outside`.
pub(super) fn trigger(holes: &mut Holes<'_>, text: &str, outside: Escaper, errors: &mut Errors) {
    let mut at = 0;
    while at < text.len() {
        let start = text[at..]
            .find('[')
            .map_or(text.len(), |open| at + open + 1);
        let end = start + filter_len(&text[start..]);
        let mut all_get = |stretch: &str, escaper| {
            let own = holes.by_ref().take(stretch.matches(HOLE).count());
            own.for_each(|(_, place)| *place = Place::of(escaper));
        };
        all_get(&text[at..start], outside);
        if ends_in_selector(&text[..start]) {
            all_get(&text[start..end], Escaper::Setting);
        } else {
            strict(holes, &text[start..end], errors);
        }
        at = end;
    }
}

fn strict(holes: &mut Holes<'_>, code: &str, errors: &mut Errors) {
    let stands = js::stands(JsLexer::default(), code);
    script::assign(holes, code, stands, Dialect::Strict, errors);
}

/// The length of the filter that `text` starts with, up to its `]`.
fn filter_len(text: &str) -> usize {
    let (mut lexer, mut depth, mut len) = (JsLexer::default(), 1, 0);
    for piece in text.split_inclusive(['[', ']']) {
        lexer.read(piece);
        len += piece.len();
        if lexer.is_in_code() {
            depth = depth + usize::from(piece.ends_with('[')) - usize::from(piece.ends_with(']'));
        }
        if depth == 0 {
            return len - 1;
        }
    }
    len
}

/// The brackets of `from:[id=…]` are a selector's.
fn ends_in_selector(triggers: &str) -> bool {
    let last = triggers.rsplit(',').next().unwrap_or_default();
    last.contains(" from:") || last.contains(" target:")
}

/// htmx 4 splits a bare `hx-on="event[filter] -> code; …"` with no regard for strings: at each `;`
/// that has an arrow before the next one.
pub(super) fn events_and_code(holes: &mut Holes<'_>, text: &str, errors: &mut Errors) {
    let has_arrow = |after: &str| {
        after
            .split(';')
            .next()
            .is_some_and(|part| part.contains("->"))
    };
    let ends = text.match_indices(';').map(|(at, _)| at + 1);
    let mut start = 0;
    for end in ends
        .filter(|&at| has_arrow(&text[at..]))
        .chain([text.len()])
    {
        let part = &text[std::mem::replace(&mut start, end)..end];
        let (events, code) = part.split_once("->").unwrap_or(("", part));
        trigger(holes, events, Escaper::Setting, errors);
        strict(holes, code, errors);
    }
}
