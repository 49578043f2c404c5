//! The line of Rust source that a token stands in, for what its span does not tell.

use std::cell::RefCell;
use std::path::PathBuf;
use std::time::SystemTime;

use proc_macro2::{LineColumn, Span};

/// The line's text before and after `position`, or `None` if the file of `span` cannot be read.
/// In a doctest or an unsaved file, the line on disk is another one.
pub(super) fn split(span: Span, position: LineColumn) -> Option<(String, String)> {
    type Lines = (PathBuf, SystemTime, Vec<String>);
    thread_local!(static LAST_FILE: RefCell<Option<Lines>> = const { RefCell::new(None) });

    let path = span.local_file()?;
    let modified = path.metadata().and_then(|file| file.modified()).ok()?;
    LAST_FILE.with_borrow_mut(|last| {
        if !last
            .as_ref()
            .is_some_and(|last| last.0 == path && last.1 == modified)
        {
            let lines = std::fs::read_to_string(&path)
                .ok()?
                .lines()
                .map(str::to_owned)
                .collect();
            *last = Some((path, modified, lines));
        }
        let line = last.as_ref()?.2.get(position.line.checked_sub(1)?)?;
        let at = line
            .char_indices()
            .nth(position.column)
            .map_or(line.len(), |(at, _)| at);
        let (before, after) = line.split_at(at);
        Some((before.to_owned(), after.to_owned()))
    })
}
