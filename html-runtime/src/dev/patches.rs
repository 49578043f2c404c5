//! What `cargo html dev` has given this process.
//!
//! Nothing listens here. The command puts files named 1, 2, 3… into a folder that only its user can
//! open, and each render looks for the next. A file holds the script that refreshes a page, and then
//! each patched template's record and table. Every text in it follows its length and a colon.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::string::ToString;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::vec::Vec;

use super::{Table, framed};

#[cfg(not(any(debug_assertions, doc)))]
compile_error!(
    "html-runtime's feature `dev` is not for release builds; remove it, since `cargo html dev` turns it on by itself"
);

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

pub fn table(record: &str) -> Option<Table> {
    latest(|patches| patches.tables.get(record).copied())
}

pub fn script() -> Option<&'static str> {
    latest(|patches| Some(patches.script))
}
