//! `review` and `accept`: what becomes of the `.actual` files that failed tests have left.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Project;
use crate::files::{self, shown};
use crate::shell;

pub struct Change {
    stored: PathBuf,
    /// What was shown is what is stored, even if a test has run again meanwhile.
    bytes: Vec<u8>,
}

pub enum Answer {
    Accept,
    Reject,
    Skip,
    Quit,
}

pub fn run(project: &Project, decide: fn(&Change) -> Result<Answer>) -> Result<()> {
    let all = super::all_files(&project.workspace()?)?;
    let waiting = all
        .iter()
        .filter_map(|path| Some((path, stored_for(path)?)));
    let waiting: Vec<_> = waiting.collect();
    let (mut accepted, mut rejected) = (0, 0);
    for (actual, stored) in &waiting {
        let change = Change {
            stored: stored.clone(),
            bytes: read(actual)?,
        };
        match decide(&change)? {
            Answer::Accept => {
                files::replace(stored, &change.bytes)?;
                shell::status("Accepted", shown(stored));
                accepted += 1;
            }
            Answer::Reject => rejected += 1,
            Answer::Skip => continue,
            Answer::Quit => break,
        }
        fs::remove_file(actual).with_context(|| format!("cannot remove {}", shown(actual)))?;
    }
    let left = waiting.len() - accepted - rejected;
    let counts = format!("{accepted} accepted, {rejected} rejected, {left} waiting");
    shell::status("Finished", counts);
    Ok(())
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", shown(path)))
}

/// `page.html` for `page.actual.html`. A test leaves one only beside a stored file.
fn stored_for(actual: &Path) -> Option<PathBuf> {
    let (extension, marked) = (actual.extension()?, actual.with_extension(""));
    if marked.extension()? != "actual" {
        return None;
    }
    let bare = (extension == "txt").then(|| marked.with_extension(""));
    let mut candidates = [marked.with_extension(extension)].into_iter().chain(bare);
    candidates.find(|path| path.is_file())
}

pub fn ask(change: &Change) -> Result<Answer> {
    shell::print(format_args!("\n--- {}", shown(&change.stored)));
    let stored = read(&change.stored)?;
    match (text(&stored), text(&change.bytes)) {
        (Some(stored), Some(actual)) => shell::diff(&stored, &actual),
        _ => shell::print("This is not UTF-8 text. The failed test's report shows what changed."),
    }
    loop {
        eprint!("[a]ccept, [r]eject, [s]kip or [q]uit? ");
        io::stderr().flush()?;
        let mut line = String::new();
        if io::stdin().read_line(&mut line)? == 0 {
            eprintln!();
            return Ok(Answer::Quit);
        }
        return Ok(match line.trim().to_lowercase().as_str() {
            "a" | "accept" => Answer::Accept,
            "r" | "reject" => Answer::Reject,
            "s" | "skip" => Answer::Skip,
            "q" | "quit" => Answer::Quit,
            _ => continue,
        });
    }
}

/// Without what a checkout may have changed, and a test does not count.
fn text(bytes: &[u8]) -> Option<String> {
    let text = str::from_utf8(bytes)
        .ok()
        .filter(|text| !text.contains('\0'))?;
    Some(
        text.trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
    )
}
