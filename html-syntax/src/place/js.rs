//! Where a hole stands in JavaScript: as a value, in a string, or in a regex or comment.

use crate::facts::references;
use crate::facts::rules::Script;
use crate::source::Errors;
use crate::source::js::{JsLexer, State};
use crate::tree::{Escaper, Hole, Needs, Part, Place};

/// The place of a hole here, which it then passes.
pub(super) fn place(
    lexer: &mut JsLexer,
    hole: &Hole,
    in_filter: bool,
    errors: &mut Errors,
) -> Place {
    if std::mem::take(&mut lexer.after_backslash) {
        let cause = "the backslash before this hole would undo the escaping of its value";
        errors.add(
            &hole.location,
            cause,
            "write `\\\\` for a backslash, or `&#36;{` for a literal `${`",
        );
    }
    let (script, needs) = match (lexer.state, in_filter) {
        (State::Code, false) => (Script::Value, Needs::Text),
        (State::Code, true) => (Script::FilterValue, Needs::Text),
        (State::String(_), false) => (Script::String, Needs::Text),
        (State::String(_), true) => (Script::FilterString, Needs::Text),
        _ => (Script::FilterValue, Needs::RegexOrComment),
    };
    lexer.hole();
    Place::of(Escaper::Js(script)).needing(needs)
}

pub(super) struct Code {
    pub lexer: JsLexer,
    /// The length of a leading `js:`.
    pub skip: usize,
    pub in_attribute: bool,
    /// What a hole needs when there is no code around it.
    pub as_whole: Needs,
}

pub(super) fn assign(parts: &mut [Part], code: Code, errors: &mut Errors) {
    let Code {
        mut lexer,
        mut skip,
        in_attribute,
        as_whole,
    } = code;
    let mut has_code = false;
    let last = parts.len() - 1;
    for (index, part) in parts.iter_mut().enumerate() {
        match part {
            Part::Literal(text) => {
                let decoded = if in_attribute {
                    references::decode(text)
                } else {
                    text.clone()
                };
                let code = &decoded[std::mem::take(&mut skip)..];
                has_code |= code.contains(|c: char| !c.is_whitespace() && c != ';');
                lexer.read(code);
                if let Some(at) =
                    super::open_tag_at_end(text).filter(|_| !in_attribute && index < last)
                {
                    let is_operator = lexer.is_in_code();
                    text.replace_range(at..=at, if is_operator { "< " } else { "\\u003c" });
                }
            }
            Part::Hole(hole, place) => *place = self::place(&mut lexer, hole, false, errors),
            _ => {}
        }
    }
    if !has_code {
        super::places(parts).for_each(|place| place.needs = as_whole);
    }
}
