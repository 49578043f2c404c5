//! The life of one snapshot: written, compared, reported and accepted.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anstyle::Style;

use super::formats::{Age, Difference, Output};
use super::{SnapshotMode, disk, pages, usage};
use crate::error::{Error, ErrorKind};

/// The parts of a workbook whose diffs are printed. The report has them all.
const MAX_PRINTED_PARTS: usize = 5;

/// One comparison of an output with the file at `path`.
pub(super) struct Check<'a> {
    /// Absolute.
    pub path: &'a Path,
    pub mode: SnapshotMode,
    /// The shell command that accepts the output.
    pub command: &'a str,
    /// CSS for the renderings in the report.
    pub stylesheet: &'a str,
}

/// How a check passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Passed {
    Matched,
    Written,
}

impl Check<'_> {
    pub(super) fn run(&self, output: &dyn Output) -> Result<Passed, Error> {
        usage::record(self.path)?;
        if output.bytes().len() > disk::MAX_BYTES {
            return Err(disk::too_large("the snapshot"));
        }
        let passed = match disk::read(self.path)? {
            Some(stored) => self.compare(&stored, output)?,
            None => self.create(output)?,
        };
        // Neither is the user's data, and a leftover that cannot be removed harms nothing.
        let _ = fs::remove_file(self.actual_path());
        let _ = fs::remove_file(pages::report_path(self.path));
        Ok(passed)
    }

    fn create(&self, output: &dyn Output) -> Result<Passed, Error> {
        let path = self.path.display();
        if self.mode == SnapshotMode::Verify {
            let message = format!(
                "the snapshot {path} is missing\n\
                 Under CI none is written. Write it with this command, and commit it:\n  {}",
                self.command
            );
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        if disk::create(self.path, output.bytes())? {
            eprintln!("wrote the new snapshot {path}");
            return Ok(Passed::Written);
        }
        match disk::read(self.path)? {
            Some(written_meanwhile) => self.compare(&written_meanwhile, output),
            None => {
                let message = format!("cannot read {path}: it is a link to a missing file");
                Err(Error::new(ErrorKind::Io, message))
            }
        }
    }

    fn compare(&self, stored: &[u8], output: &dyn Output) -> Result<Passed, Error> {
        if stored == output.bytes() {
            return Ok(Passed::Matched);
        }
        match output.differences(stored) {
            Ok(differences) if differences.is_empty() => self.upgrade(stored, output),
            _ if self.mode == SnapshotMode::Update => {
                disk::replace(self.path, output.bytes())?;
                eprintln!("updated the snapshot {}", self.path.display());
                Ok(Passed::Written)
            }
            Ok(differences) => Err(self.mismatch(&differences, output)),
            Err(cause) => {
                let message = format!(
                    "cannot read the snapshot {}: {cause}\nRestore the file, or replace it:\n  {}",
                    self.path.display(),
                    self.command
                );
                Err(Error::new(cause.kind(), message))
            }
        }
    }

    /// Passes a file that means the same, and under an update brings it to the latest format.
    fn upgrade(&self, stored: &[u8], output: &dyn Output) -> Result<Passed, Error> {
        let path = self.path.display();
        match output.age(stored)? {
            Age::Old | Age::Blind if self.mode == SnapshotMode::Update => {
                disk::replace(self.path, output.bytes())?;
                eprintln!("upgraded the snapshot {path}");
                return Ok(Passed::Written);
            }
            Age::Blind => eprintln!(
                "the snapshot {path} is in format 1, and a part of the output is not checked; upgrade it:\n  {}",
                self.command
            ),
            Age::Current | Age::Old => {}
        }
        Ok(Passed::Matched)
    }

    fn mismatch(&self, differences: &[Difference], output: &dyn Output) -> Error {
        let bold = Style::new().bold();
        let mut message = format!("the snapshot {} does not match\n", self.path.display());
        for difference in differences.iter().take(MAX_PRINTED_PARTS) {
            if let Some(part) = &difference.part {
                let _ = write!(message, "\n{bold}{part}{bold:#}");
            }
            let _ = writeln!(message, "\n{:#}", difference.lines);
        }
        if let Some(rest @ [_, ..]) = differences.get(MAX_PRINTED_PARTS..) {
            let _ = writeln!(message, "\n… and {} more parts", rest.len());
        }

        // The diff matters most, so a file that cannot be written is only mentioned.
        let actual = self.actual_path();
        let actual = disk::replace(&actual, output.bytes()).map(|()| actual);
        let report = pages::write_report(self, differences);
        for (label, written) in [("actual", actual), ("report", report)] {
            let _ = match written {
                Ok(path) => write!(message, "\n{label}: {}", path.display()),
                Err(error) => write!(message, "\n{label}: {error}"),
            };
        }
        let _ = write!(message, "\naccept: {bold}{}{bold:#}", self.command);
        Error::new(ErrorKind::Mismatch, message)
    }

    /// `page.actual.html` for `page.html`.
    fn actual_path(&self) -> PathBuf {
        let extension = self.path.extension().unwrap_or("txt".as_ref());
        let marked = self.path.with_extension("actual");
        marked.with_added_extension(extension)
    }
}
