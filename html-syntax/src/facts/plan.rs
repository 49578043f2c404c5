//! The format of a plan, which tells html-runtime how to write quoted text for a prop's type.
//!
//! A plan is a letter for its kind, and then the plain text, with [`HOLE`] and a code for each hole.

use super::rules::{Script, UrlPart};

/// Text with nothing encoded.
pub const TEXT: char = 't';
/// A URL as in `href`.
pub const LINK: char = 'l';
/// The same, and one that may be a script's source.
pub const SOURCE: char = 's';
/// A URL as in `hx-get`.
pub const REQUEST: char = 'r';
/// JavaScript as in `onclick`.
pub const SCRIPT: char = 'j';

pub const HOLE: char = '\0';

pub const URL_PARTS: [UrlPart; 9] = {
    use UrlPart::*;
    [
        Start,
        Host,
        WholeHost,
        AfterHost,
        FirstSegment,
        Segment,
        Component,
        Address,
        Data,
    ]
};
pub const SCRIPTS: [Script; 4] = [Script::Value, Script::Glued, Script::String, Script::Path];

/// A hole's code is the digit for its place in one of the lists above.
pub fn code<T: PartialEq + Copy>(places: &[T], place: T) -> Option<char> {
    let index = places.iter().position(|own| *own == place)?;
    char::from_digit(u32::try_from(index).ok()?, 10)
}

#[inline]
pub fn place<T: Copy>(places: &[T], code: u8) -> T {
    places[usize::from(code - b'0')]
}
