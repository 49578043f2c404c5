//! Just enough of JavaScript's lexical grammar to tell where a hole stands.
//!
//! Only a parser can always tell a regular expression from a division. Where the last token leaves
//! that open, the lexer follows both readings, and drops one once it is no valid script. A hole on
//! which the remaining ones disagree is in doubt.

mod jsx;
mod reading;

use super::script::{HOLE, Stand};
use reading::Reading;

/// Follows literal code, piece by piece.
pub struct JsLexer {
    /// Never empty.
    readings: Vec<Reading>,
}

impl Default for JsLexer {
    fn default() -> Self {
        Self {
            readings: vec![Reading::new(false)],
        }
    }
}

impl JsLexer {
    /// Past this many readings, every further hole is in doubt.
    const MOST_READINGS: usize = 16;

    /// A lexer for JavaScript with JSX.
    pub fn jsx() -> Self {
        Self {
            readings: vec![Reading::new(true)],
        }
    }

    /// Whether a `${` here is JavaScript's own.
    pub fn is_in_backticks(&self) -> bool {
        self.readings.iter().all(Reading::is_in_backticks)
    }

    /// Whether this is outside every string, comment and regular expression.
    pub fn is_in_code(&self) -> bool {
        self.readings.iter().all(Reading::is_in_code)
    }

    /// Whether the text so far is no script at all, as with two words in a row or an open string.
    pub fn is_prose(&self) -> bool {
        self.readings.iter().all(Reading::is_prose)
    }

    /// Reads code, in which [`HOLE`] stands for a hole.
    pub fn read(&mut self, code: &str) {
        for (index, piece) in code.split(HOLE).enumerate() {
            if index > 0 {
                self.readings.iter_mut().for_each(Reading::hole);
            }
            for (at, _) in piece.char_indices() {
                for index in 0..self.readings.len() {
                    let other = self.readings[index].advance(&piece[at..]);
                    self.readings.extend(other);
                }
                if self.readings.len() > 1 {
                    self.prune();
                }
            }
        }
    }

    /// Where each hole stood.
    pub fn finish(mut self) -> Vec<Stand> {
        self.readings.iter_mut().for_each(Reading::finish);
        self.prune();
        let mut first = self.readings.swap_remove(0);
        self.readings.iter().for_each(|other| first.absorb(other));
        first.holes
    }

    fn prune(&mut self) {
        if !self.readings.iter().all(Reading::is_broken) {
            self.readings.retain(|reading| !reading.is_broken());
        }
        let mut kept: Vec<Reading> = Vec::new();
        for reading in self.readings.drain(..) {
            match kept.iter().position(|other| other.goes_on_as(&reading)) {
                Some(index) => kept[index].absorb(&reading),
                None if kept.len() == Self::MOST_READINGS => {
                    kept[0].absorb(&reading);
                    kept.iter_mut().for_each(Reading::lose_track);
                }
                None => kept.push(reading),
            }
        }
        self.readings = kept;
    }
}

/// Where each [`HOLE`] of `code` stands.
///
/// ```
/// use html_syntax::source::js::{JsLexer, stands};
/// use html_syntax::source::script::Stand;
///
/// let found = stands(JsLexer::default(), "f(/'/, \0, '\0') // \0");
/// assert_eq!(found, [Stand::Value, Stand::String, Stand::Inert]);
/// ```
pub fn stands(mut lexer: JsLexer, code: &str) -> Vec<Stand> {
    lexer.read(code);
    lexer.finish()
}
