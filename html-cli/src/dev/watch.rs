//! Which files have changed.

use std::collections::{BTreeSet, HashMap};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use anyhow::{Context, Result};
use notify::event::{AccessKind, AccessMode};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::Event;
use crate::{files, shell};

/// What a browser loads. Other files, such as a database or a log, may change with every request.
const ASSETS: [&str; 20] = [
    "avif", "css", "gif", "htm", "html", "ico", "jpeg", "jpg", "js", "md", "mjs", "mp4", "otf",
    "png", "svg", "ttf", "wasm", "webp", "woff", "woff2",
];

pub fn is_asset(path: &Path, root: &Path) -> bool {
    let folders = path.strip_prefix(root).unwrap_or(Path::new("")).iter();
    files::has_extension(path, &ASSETS)
        || folders.rev().skip(1).any(|name| {
            ["assets", "public", "static"]
                .iter()
                .any(|one| name == *one)
        })
}

/// Each folder is watched on its own, which leaves out `target` and `node_modules`.
pub struct Watch {
    watcher: RecommendedWatcher,
    folders: BTreeSet<PathBuf>,
    hasher: RandomState,
    /// The hash of each file when it was last looked at.
    seen: HashMap<PathBuf, u64>,
    has_warned: bool,
}

impl Watch {
    /// An empty path among the touched ones means that events were lost.
    pub fn new(events: Sender<Event>) -> Result<Self> {
        let report = move |event: notify::Result<notify::Event>| {
            let paths = match event {
                Ok(event) if !event.need_rescan() => match event.kind {
                    EventKind::Access(kind) if kind != AccessKind::Close(AccessMode::Write) => {
                        return;
                    }
                    _ => event.paths,
                },
                _ => vec![PathBuf::new()],
            };
            let _ = events.send(Event::Touched(paths));
        };
        let watcher = notify::recommended_watcher(report).context("cannot watch files")?;
        Ok(Self {
            watcher,
            folders: BTreeSet::new(),
            hasher: RandomState::new(),
            seen: HashMap::new(),
            has_warned: false,
        })
    }

    pub fn add_folder(&mut self, folder: &Path) {
        if folder.is_dir()
            && self.folders.insert(folder.to_owned())
            && let Err(error) = self.watcher.watch(folder, RecursiveMode::NonRecursive)
            && folder.is_dir()
            && !std::mem::replace(&mut self.has_warned, true)
        {
            shell::warning(format_args!(
                "edits in {} will go unnoticed: {error}",
                folder.display()
            ));
        }
    }

    /// Watches `root` and the folders in it, but for `output`. Returns the files there.
    pub fn add_tree(&mut self, root: &Path, output: &Path) -> Vec<PathBuf> {
        let (mut walk, output, mut found) = (files::walk(root), output.to_owned(), Vec::new());
        walk.filter_entry(move |entry| {
            entry.path() != output && !files::is_generated(entry.path())
        });
        for entry in walk.build().flatten() {
            match entry.file_type().is_some_and(|kind| kind.is_dir()) {
                true => self.add_folder(entry.path()),
                false => found.push(entry.into_path()),
            }
        }
        found
    }

    /// Follows the folders among `touched` that have come or gone, and returns the files concerned.
    pub fn files(&mut self, touched: BTreeSet<PathBuf>, output: &Path) -> BTreeSet<PathBuf> {
        let mut found = BTreeSet::new();
        for path in touched {
            // A folder of the same name may be a new one.
            let inside: Vec<_> = self
                .folders
                .extract_if(.., |folder| folder.starts_with(&path))
                .collect();
            for folder in &inside {
                let _ = self.watcher.unwatch(folder);
                self.add_folder(folder);
            }
            if !inside.is_empty() {
                found.extend(
                    self.seen
                        .keys()
                        .filter(|file| file.starts_with(&path))
                        .cloned(),
                );
            }
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if !path.is_dir() {
                found.insert(path);
            } else if !name.starts_with('.')
                && !path.starts_with(output)
                && !files::is_generated(&path)
            {
                found.extend(self.add_tree(&path, output));
            }
        }
        found
    }

    /// Notes what the file holds now, and says whether that is news.
    pub fn is_news(&mut self, path: &Path, content: Option<&[u8]>) -> bool {
        let hash = content.map(|bytes| self.hasher.hash_one(bytes));
        let before = match hash {
            Some(hash) => self.seen.insert(path.to_owned(), hash),
            None => self.seen.remove(path),
        };
        before != hash
    }
}
