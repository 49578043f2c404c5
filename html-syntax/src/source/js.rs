//! Just enough of JavaScript's lexical grammar to tell where a hole stands.

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    Code,
    String(char),
    LineComment,
    BlockComment,
    Regex,
    RegexClass,
}

/// What a bracket in code opened.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    /// The condition of `if`, `for`, `while` or `with`, after which a statement starts.
    Condition,
    /// `${` in a backtick string.
    Substitution,
    Other,
}

/// Follows literal code, piece by piece.
#[derive(Default)]
pub struct JsLexer {
    pub(crate) state: State,
    is_hyperscript: bool,
    pub(crate) after_backslash: bool,
    /// Whether an operand came last, so that `/` divides and does not open a regex.
    after_operand: bool,
    /// The word that came last, or nothing if it follows a dot.
    word: String,
    open: Vec<Bracket>,
    /// Whether a comment has an open backtick, as code that is commented out may.
    backtick_in_comment: bool,
}

impl JsLexer {
    pub fn hyperscript() -> Self {
        Self {
            is_hyperscript: true,
            ..Self::default()
        }
    }

    pub fn is_in_backticks(&self) -> bool {
        self.state == State::String('`') || self.backtick_in_comment
    }

    pub fn is_in_code(&self) -> bool {
        self.state == State::Code
    }

    /// Passes a hole.
    pub fn hole(&mut self) {
        if self.is_in_code() {
            self.after_operand = true;
            self.word.clear();
        }
    }

    pub fn read(&mut self, code: &str) {
        let mut at = 0;
        while let Some(character) = code[at..].chars().next() {
            let extra = self.step(character, &code[..at], &code[at..]);
            at += character.len_utf8() + extra;
        }
    }

    /// Returns how many further bytes it took.
    fn step(&mut self, character: char, before: &str, rest: &str) -> usize {
        let is_line_end = matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}');
        match self.state {
            State::Code => return self.code(character, before, rest),
            State::LineComment if is_line_end => self.leave_comment(),
            State::BlockComment if rest.starts_with("*/") => {
                self.leave_comment();
                return 1;
            }
            State::LineComment | State::BlockComment => {
                self.backtick_in_comment ^= character == '`'
            }
            _ if self.after_backslash => self.after_backslash = rest.starts_with("\r\n"),
            _ if character == '\\' => self.after_backslash = true,
            State::String('`') if rest.starts_with("${") => {
                self.open.push(Bracket::Substitution);
                (self.state, self.after_operand) = (State::Code, false);
                return 1;
            }
            State::String(quote) if character == quote => self.state = State::Code,
            State::String('`') => {}
            // Neither a string nor a regex spans lines, so it was neither.
            _ if matches!(character, '\n' | '\r') => self.state = State::Code,
            State::Regex if character == '/' => self.state = State::Code,
            State::Regex if character == '[' => self.state = State::RegexClass,
            State::RegexClass if character == ']' => self.state = State::Regex,
            _ => {}
        }
        0
    }

    fn leave_comment(&mut self) {
        (self.state, self.backtick_in_comment) = (State::Code, false);
    }

    fn code(&mut self, character: char, before: &str, rest: &str) -> usize {
        let in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
        let starts_line = || before.trim_end_matches([' ', '\t']).ends_with('\n');
        if character.is_whitespace() {
            return 0;
        } else if rest.starts_with("//")
            || rest.starts_with("<!--")
            || rest.starts_with("-->") && starts_line()
            || self.is_hyperscript && rest.starts_with("-- ")
        {
            self.state = State::LineComment;
            return 0;
        } else if rest.starts_with("/*") {
            self.state = State::BlockComment;
            return 1;
        } else if rest.starts_with("++") || rest.starts_with("--") {
            return 1;
        } else if in_word(character) {
            let word = &rest[..rest.find(|c| !in_word(c)).unwrap_or(rest.len())];
            self.word = if before.trim_end().ends_with('.') {
                String::new()
            } else {
                word.to_owned()
            };
            self.after_operand = !matches!(
                self.word.as_str(),
                "return"
                    | "typeof"
                    | "instanceof"
                    | "in"
                    | "of"
                    | "new"
                    | "delete"
                    | "void"
                    | "throw"
                    | "case"
                    | "do"
                    | "else"
                    | "yield"
                    | "await"
            );
            return word.len() - character.len_utf8();
        }
        let word = std::mem::take(&mut self.word);
        let was_operand = std::mem::take(&mut self.after_operand);
        match character {
            // Hyperscript's possessive, as in `the button's value`.
            '\'' if self.is_hyperscript
                && before.ends_with(|c| in_word(c) || ")>]".contains(c)) => {}
            '"' | '\'' | '`' => (self.state, self.after_operand) = (State::String(character), true),
            '/' if !was_operand && !self.is_hyperscript => {
                (self.state, self.after_operand) = (State::Regex, true)
            }
            '(' if matches!(word.as_str(), "if" | "for" | "while" | "with") => {
                self.open.push(Bracket::Condition)
            }
            '(' | '[' | '{' => self.open.push(Bracket::Other),
            ')' | ']' | '}' => match self.open.pop() {
                Some(Bracket::Substitution) => {
                    (self.state, self.after_operand) = (State::String('`'), true)
                }
                opened => {
                    self.after_operand = character != '}' && opened != Some(Bracket::Condition)
                }
            },
            _ => {}
        }
        0
    }
}
