//! The tags and text of JSX, in which a backslash and a quote mean nothing and a brace starts code.

use super::reading::{Last, Open, Reading, State, in_word, is_space};

/// Whether the `<` that `rest` starts with opens a tag, where an operand may start.
pub(super) fn starts_tag(rest: &str) -> bool {
    let after = rest[1..].trim_start_matches(is_space);
    after.chars().next().is_none_or(|c| c == '>' || in_word(c))
}

impl Reading {
    pub(super) fn jsx(&mut self, character: char, rest: &str) {
        let state = self.now.state;
        match (state, character) {
            (State::JsxString(quote), _) if quote == character => self.now.state = State::JsxTag,
            (State::JsxText | State::JsxTag, '{') => self.nest(state),
            (State::JsxText, '<') => self.now.state = State::JsxTag,
            (State::JsxTag, _) if !is_space(character) && !self.comment(rest) => {
                self.in_tag(character);
            }
            _ => {}
        }
    }

    fn in_tag(&mut self, character: char) {
        let now = &mut self.now;
        let has_name = matches!(now.last, Last::InTag | Last::Equals);
        now.last = if character == '=' {
            Last::Equals
        } else {
            Last::InTag
        };
        match character {
            '"' | '\'' => now.state = State::JsxString(character),
            '/' => {
                if !has_name && now.open.last() == Some(&Open::JsxElement) {
                    now.open.pop();
                }
                now.open.push(Open::JsxEndTag);
            }
            '>' => {
                if now.open.pop_if(|open| *open == Open::JsxEndTag).is_none() {
                    now.open.push(Open::JsxElement);
                }
                let in_element = now.open.last() == Some(&Open::JsxElement);
                now.state = if in_element {
                    State::JsxText
                } else {
                    State::Code
                };
                now.last = Last::Operand;
            }
            '=' | '-' | '.' | ':' => {}
            _ if in_word(character) => {}
            // TypeScript's `<T,>`, or an element as an attribute's value.
            _ => {
                now.is_broken = true;
                self.lose_track();
            }
        }
    }
}
