//! From where a hole stands in a script to its escaper and the kinds of value that it takes.

use super::skeleton::{self, Holes};
use crate::facts::rules::{Dialect, Hyperscript, Script, UrlPart};
use crate::source::Errors;
use crate::source::script::{HOLE, Stand};
use crate::tree::{Escaper, Hole, Needs, Part, Place};

/// Gives the next holes the places for `stands`, which are those of the holes in `code`.
pub(super) fn assign(
    holes: &mut Holes<'_>,
    code: &str,
    stands: Vec<Stand>,
    dialect: Dialect,
    errors: &mut Errors,
) {
    for ((at, _), stand) in code.match_indices(HOLE).zip(stands) {
        let Some((hole, own)) = holes.next() else {
            return;
        };
        *own = place(hole, &stand, dialect, errors);
        // Hyperscript's events and attributes have dashes in their names.
        let before = match code[..at].strip_suffix('-') {
            Some(before) if dialect == Dialect::Hyperscript => before,
            _ => &code[..at],
        };
        if stand == Stand::Value && is_glued(before, &code[at + 1..]) {
            own.escaper = Escaper::Js(Script::Glued, dialect);
            // Hyperscript joins the tokens of a bare URL, so there the quotes do not show.
            let word = code[..at]
                .rsplit(char::is_whitespace)
                .next()
                .unwrap_or_default();
            own.is_in_name = dialect != Dialect::Hyperscript || !word.contains('/');
        }
    }
}

/// Whether a hole continues a name or a number, as in `row_${id}`, `form.${field}` or `${id}n`.
fn is_glued(before: &str, after: &str) -> bool {
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    let word = &before[before.trim_end_matches(in_name).len()..];
    !matches!(word, "" | "return" | "case" | "typeof" | "in" | "of")
        || before.ends_with('.') && !before.ends_with("..")
        || after.starts_with(in_name)
}

fn place(hole: &Hole, stand: &Stand, dialect: Dialect, errors: &mut Errors) -> Place {
    let js = |script| Place::of(Escaper::Js(script, dialect));
    let hyperscript = |part| Place::of(Escaper::Hyperscript(part));
    match stand {
        Stand::Value => js(Script::Value),
        Stand::String => js(Script::String),
        Stand::Inert if dialect == Dialect::Hyperscript => {
            js(Script::Value).needing(Needs::RegexOrComment)
        }
        Stand::Inert => {
            Place::of(Escaper::Js(Script::Value, Dialect::Strict)).needing(Needs::RegexOrComment)
        }
        Stand::Escaped => {
            let cause = "the backslash before this hole would undo the escaping of its value";
            let fix = "write `\\\\` for a backslash, or `&#36;{` for a literal `${`";
            errors.add(&hole.location, cause, fix);
            js(Script::String)
        }
        Stand::Module => js(Script::Value).needing(Needs::TrustedModule),
        Stand::InModule(before) => in_module(before, dialect),
        Stand::JsxText => js(Script::JsxText),
        Stand::JsxValue => js(Script::JsxValue),
        Stand::Name => hyperscript(Hyperscript::Name),
        Stand::AttributeValue => hyperscript(Hyperscript::AttributeValue),
        Stand::AttributeText => hyperscript(Hyperscript::AttributeText),
        Stand::SelectorValue => Place::of(Escaper::Js(Script::Value, Dialect::Selector)),
        Stand::SelectorString => Place::of(Escaper::Js(Script::String, Dialect::Selector)),
        Stand::Template | Stand::Doubt => js(Script::Glued).needing(Needs::ClearReading),
    }
}

/// A hole in the URL of a module, after the text `before`. As in `<script src>`, the literal text
/// must settle the origin and the directory.
pub(super) fn in_module(before: &str, dialect: Dialect) -> Place {
    let js = |script| Place::of(Escaper::Js(script, dialect));
    let before = before.trim_start().replace("\\/", "/").to_ascii_lowercase();
    let has_scheme = before
        .split('/')
        .next()
        .is_some_and(|first| first.contains(':'));
    match super::url::part(&before, "") {
        _ if has_scheme && !before.starts_with("http") => {
            js(Script::String).needing(Needs::TrustedModule)
        }
        UrlPart::Segment => js(Script::Path),
        UrlPart::Component => js(Script::String),
        _ => js(Script::String).needing(Needs::TrustedModule),
    }
}

/// With no code around them, holes would be the code.
pub(super) fn refuse_if_bare(parts: &mut [Part], code: &str, needs: Needs) {
    if code
        .chars()
        .all(|c| c.is_whitespace() || c == ';' || c == HOLE)
    {
        skeleton::holes(parts).for_each(|(_, place)| place.needs = needs);
    }
}
