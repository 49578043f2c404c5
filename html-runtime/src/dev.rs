//! The running program's part in `cargo html dev`: it takes new markup for its templates.
//!
//! Nothing listens here. The command puts files named 1, 2, 3… into a folder that only its user can
//! open, and each render looks for the next. A file holds the script that refreshes a page, and then
//! each patched template's record and table. Every text in it follows its length and a colon.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::str::FromStr;
use std::string::ToString;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::vec::Vec;

use crate::Html;

#[cfg(not(any(debug_assertions, doc)))]
compile_error!(
    "html-runtime's feature `dev` is not for release builds; remove it, since `cargo html dev` turns it on by itself"
);

type Table = &'static [&'static str];

#[derive(Default)]
struct Patches {
    /// The number of the last file that was read.
    version: u64,
    script: &'static str,
    tables: BTreeMap<&'static str, Table>,
}

/// What is read is never freed, since a render may still be using it.
fn latest<T>(read: impl FnOnce(&Patches) -> Option<T>) -> Option<T> {
    static FOLDER: LazyLock<Option<PathBuf>> =
        LazyLock::new(|| std::env::var_os("HTML_DEV_PATCHES").map(PathBuf::from));
    static PATCHES: LazyLock<Mutex<Patches>> = LazyLock::new(Mutex::default);

    let folder = FOLDER.as_ref()?;
    let mut patches = PATCHES.lock().unwrap_or_else(PoisonError::into_inner);
    while let Ok(file) = std::fs::read_to_string(folder.join((patches.version + 1).to_string())) {
        let mut texts = framed(file.leak());
        patches.version += 1;
        patches.script = texts.next().unwrap_or_default();
        patches.tables.clear();
        while let (Some(record), Some(table)) = (texts.next(), texts.next()) {
            patches
                .tables
                .insert(record, framed(table).collect::<Vec<_>>().leak());
        }
    }
    read(&patches)
}

fn framed(mut all: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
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
        Self(latest(|patches| patches.tables.get(record).copied()).unwrap_or(built))
    }

    /// A piece of markup.
    pub fn text(self, index: usize) -> &'static str {
        self.0[index]
    }

    /// Pieces of markup, each with a number.
    pub fn pairs(self, index: usize) -> impl Iterator<Item = (&'static str, u64)> {
        let mut texts = framed(self.0[index]);
        std::iter::from_fn(move || Some((texts.next()?, texts.next()?.parse().ok()?)))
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
    crate::raw(latest(|patches| Some(patches.script)).unwrap_or_default())
}
