//! The running program's part in `cargo html dev`: templates that read their markup from a table.

#[cfg(feature = "dev")]
mod patches;

/// A build script's copy of this crate lacks the feature, though it shares the macros that have it.
#[cfg(not(feature = "dev"))]
mod patches {
    pub fn table(_: &str) -> Option<super::Table> {
        None
    }

    pub fn script() -> Option<&'static str> {
        None
    }
}

use core::str::FromStr;

use crate::Html;

type Table = &'static [&'static str];

fn framed(mut all: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let (len, rest) = all.split_once(':')?;
        let (text, rest) = rest.split_at_checked(len.parse().ok()?)?;
        all = rest;
        Some(text)
    })
}

/// A template's markup, which stays the same for the length of one render.
#[derive(Clone, Copy)]
pub struct Slots(Table);

impl Slots {
    /// The latest table for the template, or else the one that it was `built` with.
    pub fn of(record: &'static str, built: Table) -> Self {
        Self(patches::table(record).unwrap_or(built))
    }

    /// A piece of markup.
    pub fn text(self, index: usize) -> &'static str {
        self.0[index]
    }

    /// Pieces of markup, each with a number.
    pub fn pairs(self, index: usize) -> impl Iterator<Item = (&'static str, u64)> {
        let mut texts = framed(self.0[index]);
        core::iter::from_fn(move || Some((texts.next()?, texts.next()?.parse().ok()?)))
    }

    /// A number that the macro has worked out from the markup.
    pub fn number<T: FromStr>(self, index: usize) -> T {
        self.0[index]
            .parse()
            .ok()
            .expect("the macro wrote a number")
    }
}

/// The element that keeps a page current.
pub fn script() -> Html {
    crate::raw(patches::script().unwrap_or_default())
}
