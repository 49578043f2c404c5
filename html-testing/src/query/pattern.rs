//! How a locator's text is matched.

use std::borrow::Cow;
use std::fmt;

use regress::Regex;

use crate::error::{Error, ErrorKind};
use crate::words::normalize_whitespace;

/// A text, as a test wrote it, and the ways in which it may be loose.
#[derive(Clone)]
pub(super) struct Pattern {
    written: String,
    /// As it is compared, unless it is a regular expression.
    pub text: String,
    pub is_partial: bool,
    pub ignores_case: bool,
    pub is_regex: bool,
}

impl Pattern {
    /// For a text whose whitespace is collapsed.
    pub(super) fn words(text: &str) -> Self {
        Self {
            text: normalize_whitespace(text),
            ..Self::verbatim(text)
        }
    }

    pub(super) fn verbatim(text: &str) -> Self {
        Self {
            written: text.to_owned(),
            text: text.to_owned(),
            is_partial: false,
            ignores_case: false,
            is_regex: false,
        }
    }

    pub(super) fn is_loose(&self) -> bool {
        self.is_partial || self.ignores_case || self.is_regex
    }

    fn source(&self) -> &str {
        if self.is_regex {
            &self.written
        } else {
            &self.text
        }
    }

    pub(super) fn compile(&self) -> Result<Matcher, Error> {
        if self.is_regex {
            return regex(&self.written, self.ignores_case).map(Matcher::Regex);
        }
        Ok(Matcher::Text {
            text: fold(&self.text, self.ignores_case).into_owned(),
            is_partial: self.is_partial,
            ignores_case: self.ignores_case,
        })
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Pattern {}

/// The argument in its parentheses, and the calls that loosen it.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?})", self.source())?;
        let calls = [
            (self.is_regex, "regex"),
            (self.is_partial, "partial"),
            (self.ignores_case, "ignore_case"),
        ];
        calls
            .iter()
            .filter(|(is_on, _)| *is_on)
            .try_for_each(|(_, name)| write!(f, ".{name}()"))
    }
}

pub(super) enum Matcher {
    Text {
        text: String,
        is_partial: bool,
        ignores_case: bool,
    },
    Regex(Regex),
}

impl Matcher {
    pub(super) fn matches(&self, found: &str) -> bool {
        match self {
            Self::Text {
                text,
                is_partial: true,
                ignores_case,
            } => fold(found, *ignores_case).contains(text),
            Self::Text {
                text, ignores_case, ..
            } => fold(found, *ignores_case) == *text,
            Self::Regex(regex) => regex.find(found).is_some(),
        }
    }

    /// The same, for any part of a text.
    pub(super) fn partial(mut self) -> Self {
        if let Self::Text { is_partial, .. } = &mut self {
            *is_partial = true;
        }
        self
    }
}

/// Through capitals, so that `ß` equals `SS`, and both Greek sigmas are one.
fn fold(text: &str, ignores_case: bool) -> Cow<'_, str> {
    match ignores_case {
        true => text
            .chars()
            .flat_map(char::to_uppercase)
            .flat_map(char::to_lowercase)
            .collect(),
        false => text.into(),
    }
}

/// A JavaScript regular expression with the `u` flag, under which an unknown escape such as `\A` is
/// an error and not a letter. Any punctuation may still be escaped.
pub(super) fn regex(source: &str, ignores_case: bool) -> Result<Regex, Error> {
    let (mut strict, mut characters) = (String::new(), source.chars());
    while let Some(character) = characters.next() {
        strict.push(character);
        if character == '\\' {
            match characters.next() {
                Some(plain) if plain.is_ascii_punctuation() || plain == ' ' => {
                    strict.push_str(&format!("x{:02x}", u32::from(plain)))
                }
                other => strict.extend(other),
            }
        }
    }
    Regex::with_flags(&strict, if ignores_case { "iu" } else { "u" }).map_err(|error| {
        let message = format!("`{source}` is not a valid JavaScript regular expression: {error}");
        Error::new(ErrorKind::InvalidInput, message)
    })
}
