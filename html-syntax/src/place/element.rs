//! Holes in the content of a `script`.

use super::{json, script, skeleton};
use crate::facts::rules::{Dialect, Script, ScriptType};
use crate::source::js::{self, JsLexer};
use crate::source::script::Stand;
use crate::source::{Errors, hyperscript};
use crate::tree::{Escaper, Needs, Part, Place};

pub(super) fn script(parts: &mut [Part], language: ScriptType, errors: &mut Errors) {
    let code = skeleton::text(parts, false);
    let lexer = || match language {
        ScriptType::Jsx => JsLexer::jsx(),
        _ => JsLexer::default(),
    };
    let (dialect, as_whole) = match language {
        ScriptType::Hyperscript => (Dialect::Hyperscript, Needs::Handler),
        ScriptType::Json | ScriptType::ImportMap => (Dialect::Json, Needs::JsonValue),
        _ => (Dialect::JavaScript, Needs::Handler),
    };
    let stands = match language {
        ScriptType::Hyperscript => hyperscript::stands(&code),
        _ => js::stands(lexer(), &code),
    };
    keep_tags_apart(parts, &stands, dialect);
    script::assign(&mut skeleton::holes(parts), &code, stands, dialect, errors);
    script::refuse_if_bare(parts, &code, as_whole);
    match language {
        ScriptType::ImportMap => import_map(parts, &code),
        ScriptType::Other => {
            skeleton::holes(parts).for_each(|(_, place)| place.needs = Needs::TrustedScript)
        }
        _ => {}
    }
}

/// Every value is the URL of a module, but for the hashes under `integrity`.
fn import_map(parts: &mut [Part], code: &str) {
    for ((_, place), at) in skeleton::holes(parts).zip(json::holes(code)) {
        if at.is_key || at.keys.first().is_some_and(|key| key == "integrity") {
            continue;
        }
        let depth_of_urls = if at.keys.first().is_some_and(|key| key == "scopes") {
            3
        } else {
            2
        };
        match at.string {
            Some(before) => *place = script::in_module(&before, Dialect::Json),
            // A whole map, which the author has put together.
            None if at.keys.len() < depth_of_urls => {
                *place = Place::of(Escaper::Js(Script::Value, Dialect::Modules))
                    .needing(Needs::JsonValue);
            }
            None => place.needs = Needs::TrustedModule,
        }
    }
}

/// Rewrites each `<` that the value after it could turn into `</script` or `<!--`.
fn keep_tags_apart(parts: &mut [Part], stands: &[Stand], dialect: Dialect) {
    let mut stands = stands.iter();
    for index in 0..parts.len() {
        let (before, [Part::Hole(..), ..]) = parts.split_at_mut(index) else {
            continue;
        };
        let less_than = match stands.next() {
            Some(Stand::String | Stand::InModule(_) | Stand::Inert)
                if dialect == Dialect::Hyperscript =>
            {
                "\\x3c"
            }
            Some(Stand::String | Stand::InModule(_) | Stand::Inert) => "\\u003c",
            Some(Stand::JsxText) => "&lt;",
            _ => "< ",
        };
        if let Some(Part::Literal(text)) = before.last_mut()
            && let Some(at) = super::open_tag_at_end(text)
        {
            text.replace_range(at..=at, less_than);
        }
    }
}
