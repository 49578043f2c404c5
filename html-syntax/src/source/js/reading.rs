//! One way to read a script, by section 12 of ECMA-262 and its annex on HTML-like comments.

use std::mem::{replace, take};

use crate::source::script::{HOLE, Stand};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Code,
    String(char),
    Regex { in_class: bool },
    Comment { is_block: bool, in_tag: bool },
    JsxTag,
    JsxString(char),
    JsxText,
}

/// What the last token says about the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Last {
    /// Nothing, or an operator: `/` opens a regular expression.
    Operator,
    /// `/` divides.
    Operand,
    /// A hole, which is an operand, or part of one.
    Hole,
    /// A name or a string. `/` divides, unless a line break ends `var a`, `break a` or an import.
    Name,
    /// `}`, or a word that is a keyword only sometimes.
    Either,
    /// A word after it is a property, whatever it spells.
    Dot,
    /// `if`, `for`, `while` or `with`.
    Condition,
    /// `import` or `import(`.
    Import,
    /// The name `from`.
    From,
    /// Part of a JSX tag, after its `<`.
    InTag,
    /// `=` in a JSX tag.
    Equals,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Open {
    /// A bracket, by the character that closes it.
    Bracket(char),
    /// The condition of `if`, `for`, `while` or `with`, after which a statement starts.
    Condition,
    /// `${` in a backtick string, or `{` in JSX, with the state that its `}` goes back to.
    Nested(State),
    JsxElement,
    JsxEndTag,
}

/// All that decides how the rest is read.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Lexical {
    /// Characters that the current token still takes.
    skip: usize,
    pub state: State,
    pub last: Last,
    /// Whether a line has ended since the last token, or there has been none.
    starts_line: bool,
    after_backslash: bool,
    /// Whether a comment has an open backtick, as code that is commented out may.
    backtick_in_comment: bool,
    /// The text so far of a string that names a module.
    module: Option<String>,
    pub open: Vec<Open>,
    /// Set once this reading is no valid script.
    pub is_broken: bool,
    /// Set once it says nothing of what follows.
    is_lost: bool,
}

#[derive(Clone)]
pub(super) struct Reading {
    pub now: Lexical,
    pub holes: Vec<Stand>,
    has_jsx: bool,
    has_adjacent_operands: bool,
}

pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

pub(super) fn in_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '_' | '$' | '#' | '\\')
        || !character.is_ascii() && !is_space(character)
}

/// The name or number that `text` starts with.
fn word(text: &str) -> &str {
    let is_number = text.starts_with(|c: char| c.is_ascii_digit());
    let (mut len, mut in_braces) = (0, false);
    for character in text.chars() {
        let before = &text[..len];
        let belongs = match character {
            '.' => is_number && before.bytes().all(|b| b.is_ascii_digit() || b == b'_'),
            '{' => before.ends_with("\\u") && !replace(&mut in_braces, true),
            '}' => take(&mut in_braces),
            _ => in_word(character),
        };
        if !belongs {
            break;
        }
        len += character.len_utf8();
    }
    &text[..len]
}

fn after_word(word: &str, last: Last) -> Last {
    match word {
        _ if last == Last::Dot => Last::Operand,
        "await" if last == Last::Condition => Last::Condition,
        "if" | "for" | "while" | "with" => Last::Condition,
        "import" => Last::Import,
        "from" => Last::From,
        "async" | "await" | "let" | "of" | "yield" => Last::Either,
        "break" | "case" | "class" | "const" | "continue" | "debugger" | "default" | "delete"
        | "do" | "else" | "extends" | "function" | "in" | "instanceof" | "new" | "return"
        | "throw" | "typeof" | "var" | "void" => Last::Operator,
        _ if word.starts_with(|c: char| c.is_ascii_digit()) => Last::Operand,
        _ => Last::Name,
    }
}

impl Reading {
    pub fn new(has_jsx: bool) -> Self {
        Self {
            now: Lexical {
                skip: 0,
                state: State::Code,
                last: Last::Operator,
                starts_line: true,
                after_backslash: false,
                backtick_in_comment: false,
                module: None,
                open: Vec::new(),
                is_broken: false,
                is_lost: false,
            },
            holes: Vec::new(),
            has_jsx,
            has_adjacent_operands: false,
        }
    }

    pub fn is_in_backticks(&self) -> bool {
        self.now.state == State::String('`') || self.now.backtick_in_comment
    }

    pub fn is_in_code(&self) -> bool {
        self.now.state == State::Code
    }

    pub fn is_broken(&self) -> bool {
        self.now.is_broken
    }

    pub fn is_prose(&self) -> bool {
        self.has_adjacent_operands || self.is_broken() || matches!(self.now.state, State::String(_))
    }

    pub fn goes_on_as(&self, other: &Self) -> bool {
        self.now == other.now
    }

    pub fn lose_track(&mut self) {
        self.now.is_lost = true;
    }

    /// Makes its holes safe under the other reading too.
    pub fn absorb(&mut self, other: &Self) {
        for (own, other) in self.holes.iter_mut().zip(&other.holes) {
            *own = replace(own, Stand::Doubt).or(other);
        }
    }

    pub fn hole(&mut self) {
        let now = &mut self.now;
        let stand = match now.state {
            _ if take(&mut now.after_backslash) => Stand::Escaped,
            _ if now.is_lost => Stand::Doubt,
            State::Code if matches!(now.last, Last::Import | Last::From) => Stand::Module,
            State::Code => Stand::Value,
            State::String(_) => now.module.clone().map_or(Stand::String, Stand::InModule),
            State::Regex { .. } | State::Comment { .. } => Stand::Inert,
            State::JsxText | State::JsxString(_) => Stand::JsxText,
            State::JsxTag if now.last == Last::Equals => Stand::JsxValue,
            State::JsxTag => Stand::Doubt,
        };
        self.holes.push(stand);
        if let Some(module) = &mut now.module {
            module.push(HOLE);
        } else if now.state == State::JsxTag {
            now.last = Last::InTag;
        } else if now.state == State::Code {
            (now.last, now.starts_line) = (Last::Hole, false);
        }
    }

    pub fn finish(&mut self) {
        let now = &mut self.now;
        now.is_broken |= !now.open.is_empty()
            || !matches!(
                now.state,
                State::Code
                    | State::Comment {
                        is_block: false,
                        ..
                    }
            );
        if now.open.contains(&Open::JsxElement) {
            // It may have been TypeScript's `<T>`.
            let in_jsx = |hole: &&mut Stand| matches!(hole, Stand::JsxText | Stand::JsxValue);
            self.holes
                .iter_mut()
                .filter(in_jsx)
                .for_each(|hole| *hole = Stand::Doubt);
        }
    }

    /// Reads the first character of `rest`. If it has a second meaning, that reading is returned.
    pub fn advance(&mut self, rest: &str) -> Option<Self> {
        let now = &mut self.now;
        if now.skip > 0 {
            now.skip -= 1;
            return None;
        }
        let character = rest.chars().next()?;
        match now.state {
            State::Code => return self.code(character, rest),
            State::Comment { is_block, in_tag } => {
                now.starts_line |= is_line_end(character);
                now.backtick_in_comment ^= character == '`';
                if is_block && rest.starts_with("*/") || !is_block && is_line_end(character) {
                    now.state = if in_tag { State::JsxTag } else { State::Code };
                    (now.skip, now.backtick_in_comment) = (usize::from(is_block), false);
                }
            }
            State::JsxTag | State::JsxString(_) | State::JsxText => self.jsx(character, rest),
            State::String(_) | State::Regex { .. } => self.quoted(character, rest),
        }
        None
    }

    fn quoted(&mut self, character: char, rest: &str) {
        let now = &mut self.now;
        if let Some(module) = &mut now.module {
            module.push(character);
        }
        let is_escaped = take(&mut now.after_backslash);
        now.state = match (now.state, character) {
            (State::Regex { .. }, _) if is_line_end(character) => {
                now.is_broken = true;
                State::Code
            }
            (state, _) if is_escaped => {
                now.skip = usize::from(rest.starts_with("\r\n"));
                state
            }
            (state, '\\') => {
                now.after_backslash = true;
                state
            }
            (state @ State::String('`'), '$') if rest.starts_with("${") => {
                now.skip = 1;
                return self.nest(state);
            }
            (State::String(quote), _) if quote == character => State::Code,
            (State::String('"' | '\''), '\n' | '\r') => {
                now.is_broken = true;
                State::Code
            }
            (State::Regex { in_class: false }, '/') => {
                now.skip = rest[1..]
                    .bytes()
                    .take_while(u8::is_ascii_alphabetic)
                    .count();
                State::Code
            }
            (State::Regex { .. }, '[' | ']') => State::Regex {
                in_class: character == '[',
            },
            (state, _) => state,
        };
        if now.state == State::Code {
            now.last = if rest.starts_with(['"', '\'']) {
                Last::Name
            } else {
                Last::Operand
            };
            now.module = None;
        }
    }

    /// Enters code that the next unmatched `}` leaves for `state`.
    pub(super) fn nest(&mut self, state: State) {
        let now = &mut self.now;
        now.open.push(Open::Nested(state));
        (now.state, now.last, now.module) = (State::Code, Last::Operator, None);
    }

    /// Enters the comment that `rest` starts with, if it does.
    pub(super) fn comment(&mut self, rest: &str) -> bool {
        let now = &mut self.now;
        let is_block = rest.starts_with("/*");
        let is_comment = is_block
            || rest.starts_with("//")
            || now.starts_line && (rest.starts_with("-->") || rest.starts_with("#!"));
        if is_comment {
            let in_tag = now.state == State::JsxTag;
            (now.state, now.skip) = (State::Comment { is_block, in_tag }, 1);
        }
        is_comment
    }

    fn operand(&mut self, next: Last) {
        let was_operand = matches!(self.now.last, Last::Operand | Last::Name);
        self.has_adjacent_operands |= was_operand && !self.now.starts_line;
        self.now.last = next;
    }

    fn code(&mut self, character: char, rest: &str) -> Option<Self> {
        if is_space(character) {
            self.now.starts_line |= is_line_end(character);
            return None;
        } else if self.comment(rest) {
            return None;
        }
        let after_operand = match self.now.last {
            Last::Either => None,
            Last::Name | Last::From if self.now.starts_line => None,
            Last::Operand | Last::Hole | Last::Name | Last::From => Some(true),
            _ => Some(false),
        };
        // What this character opens where an operand may start.
        let opened = match character {
            '/' => Some(State::Regex { in_class: false }),
            '<' if self.has_jsx && super::jsx::starts_tag(rest) => Some(State::JsxTag),
            _ => None,
        };
        let (opened, is_certain) = match after_operand {
            // In a module these are three operators.
            _ if rest.starts_with("<!--") => {
                let (is_block, in_tag) = (false, false);
                (Some(State::Comment { is_block, in_tag }), false)
            }
            Some(true) => (None, true),
            _ => (opened, after_operand.is_some()),
        };
        let mut other = None;
        match opened {
            Some(state) if is_certain => self.now.state = state,
            _ => {
                other = opened.map(|state| {
                    let mut other = self.clone();
                    other.now.state = state;
                    other.now.starts_line &= matches!(state, State::Comment { .. });
                    other
                });
                self.token(character, rest, after_operand);
            }
        }
        self.now.starts_line = false;
        other
    }

    fn token(&mut self, character: char, rest: &str, after_operand: Option<bool>) {
        let last = self.now.last;
        if in_word(character) {
            let word = word(rest);
            self.now.skip = word.chars().count() - 1;
            return match after_word(word, last) {
                next @ (Last::Name | Last::Operand | Last::From) => self.operand(next),
                next => self.now.last = next,
            };
        } else if let '"' | '\'' | '`' = character {
            // A template may follow its tag.
            if character != '`' {
                self.operand(Last::Operand);
            }
            self.now.module = matches!(last, Last::Import | Last::From).then(String::new);
            return self.now.state = State::String(character);
        }
        let now = &mut self.now;
        now.last = Last::Operator;
        match character {
            '+' | '-' if rest[1..].starts_with(character) => {
                now.skip = 1;
                now.last = match after_operand {
                    _ if now.starts_line => Last::Operator,
                    Some(true) => Last::Operand,
                    Some(false) => Last::Operator,
                    None => Last::Either,
                };
            }
            '<' if rest.starts_with("<<") => now.skip = 1,
            '.' if rest.starts_with("...") => now.skip = 2,
            '.' => now.last = Last::Dot,
            '(' if last == Last::Condition => now.open.push(Open::Condition),
            '(' => {
                now.open.push(Open::Bracket(')'));
                now.last = if last == Last::Import {
                    last
                } else {
                    Last::Operator
                };
            }
            '[' => now.open.push(Open::Bracket(']')),
            '{' => now.open.push(Open::Bracket('}')),
            ')' | ']' | '}' => match (now.open.pop(), character) {
                (Some(Open::Nested(State::JsxTag)), '}') => {
                    (now.state, now.last) = (State::JsxTag, Last::InTag)
                }
                (Some(Open::Nested(state)), '}') => now.state = state,
                (Some(Open::Condition), ')') => {}
                (open, _) => {
                    now.is_broken |= open != Some(Open::Bracket(character));
                    now.last = if character == '}' {
                        Last::Either
                    } else {
                        Last::Operand
                    };
                }
            },
            _ => {}
        }
    }
}
