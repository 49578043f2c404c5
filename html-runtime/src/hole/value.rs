//! What a hole holds, with its type erased, so that each place is compiled once.

use core::fmt::Display;

use crate::buffer::Buffer;

/// Calls its argument with each item of a list.
pub type Items<'a> = &'a dyn Fn(&mut dyn FnMut(Value<'_>));

#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// `None` or `()`.
    Nothing,
    Bool(bool),
    Char(char),
    Int(i64),
    Uint(u64),
    /// An integer of 128 bits, as it displays.
    Integer(&'a str),
    /// A float, as it displays.
    Number(&'a str),
    Str(&'a str),
    Json(&'a str),
    Trusted(&'a str),
    /// An `Href`, and whether it may be a script's source.
    Href(&'a str, bool),
    /// A path whose slashes are kept.
    Path(&'a str),
    /// Query pairs, already percent-encoded.
    Query(&'a str),
    Markup(&'a str),
    List(Items<'a>),
}

/// A place that takes one value.
pub trait Sink: Sized {
    fn take(self, value: Value<'_>);

    /// Takes a value that is known only by what it displays.
    fn take_displayed(self, value: &dyn Display) {
        self.take(Value::Str(Buffer::displaying(value).as_str()));
    }
}

impl Sink for &mut dyn FnMut(Value<'_>) {
    fn take(self, value: Value<'_>) {
        self(value);
    }
}

impl Value<'_> {
    /// Calls `then` with the value as plain text. A list's items are joined by spaces.
    #[inline]
    pub(crate) fn with_text<R>(self, then: impl FnOnce(&str) -> R) -> R {
        let mut spelled = Buffer::new();
        then(self.borrowed().unwrap_or_else(|| {
            self.spell(&mut spelled);
            spelled.as_str()
        }))
    }

    fn spell(self, out: &mut Buffer) {
        match self {
            Self::Char(character) => out.push(character),
            Self::Int(number) => out.push_i64(number),
            Self::Uint(number) => out.push_u64(number),
            Self::List(_) => self.join(out, &mut |out, item| item.spell(out)),
            _ => out.push_str(self.borrowed().unwrap_or_default()),
        }
    }

    /// Calls `then` with the value, or with each item of a list however deep.
    pub(crate) fn flatten(self, then: &mut dyn FnMut(Value<'_>)) {
        match self {
            Self::List(items) => items(&mut |item| item.flatten(then)),
            _ => then(self),
        }
    }

    /// Writes each item, with a space between those that write anything. Characters are parts of
    /// one word, as in `letter.to_uppercase()`.
    pub(crate) fn join(self, out: &mut Buffer, write: &mut dyn FnMut(&mut Buffer, Value<'_>)) {
        let start = out.len();
        let mut after_character = false;
        self.flatten(&mut |item| {
            if item.borrowed() == Some("") {
                return;
            }
            let is_character = matches!(item, Value::Char(_));
            if out.len() > start && !(is_character && after_character) {
                out.push(' ');
            }
            after_character = is_character;
            write(out, item);
        });
    }
}

impl<'a> Value<'a> {
    /// The text, if it needs no formatting.
    #[inline]
    fn borrowed(self) -> Option<&'a str> {
        match self {
            Self::Nothing => Some(""),
            Self::Bool(true) => Some("true"),
            Self::Bool(false) => Some("false"),
            Self::Integer(text)
            | Self::Number(text)
            | Self::Str(text)
            | Self::Json(text)
            | Self::Trusted(text)
            | Self::Href(text, _)
            | Self::Path(text)
            | Self::Query(text)
            | Self::Markup(text) => Some(text),
            Self::Char(_) | Self::Int(_) | Self::Uint(_) | Self::List(_) => None,
        }
    }
}
