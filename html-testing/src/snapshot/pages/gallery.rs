//! The page that shows every fixture.
//!
//! nextest runs each case in a process of its own, and a filter runs only some. So each case leaves
//! a card on disk, and the page is put together from the latest card of every case.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use super::frame::frame;
use super::{escape, page, report_path};
use crate::error::{Error, ErrorKind};
use crate::snapshot::disk;
use crate::snapshot::store::Passed;

/// Marks a failed card. A rendering cannot hold it, being escaped.
const FAILED: &str = "class=\"badge failed\"";

/// A case, as far as the gallery needs to know it.
pub(in crate::snapshot) struct Entry<'a> {
    pub component: &'a str,
    pub case: &'a str,
    pub snapshot: &'a Path,
}

pub(in crate::snapshot) fn path(root: &Path) -> PathBuf {
    let name = format!("{}.html", disk::flat_name(root));
    disk::output_folder().join("gallery").join(name)
}

impl Entry<'_> {
    fn card_path(&self) -> PathBuf {
        let name = disk::fingerprint(self.snapshot.as_os_str().as_encoded_bytes());
        disk::output_folder().join("cards").join(name)
    }

    /// Keeps what this case rendered, if anything, and how its check went.
    pub(in crate::snapshot) fn record(
        &self,
        html: Option<&str>,
        outcome: &Result<Passed, Error>,
    ) -> Result<(), Error> {
        let mut content = String::new();
        if let Some(html) = html {
            content = frame(self.case, html).unwrap_or_default();
        }
        let report = report_path(self.snapshot);
        let badge = match outcome {
            Ok(Passed::Matched) => "<span class=\"badge passed\">matches</span>".to_owned(),
            Ok(Passed::Written) => "<span class=\"badge written\">written</span>".to_owned(),
            Err(error) if error.kind() == ErrorKind::Mismatch && report.is_file() => {
                let name = report.file_name().unwrap_or_default().as_encoded_bytes();
                let name: String = name.iter().map(|byte| format!("%{byte:02x}")).collect();
                format!("<a {FAILED} href=\"../reports/{name}\">changed: see the report</a>")
            }
            Err(error) => {
                let _ = write!(content, "<pre>{}</pre>", escape(&error.to_string()));
                format!("<span {FAILED}>failed</span>")
            }
        };
        disk::replace(&self.card_path(), self.card(&badge, &content).as_bytes())
    }

    fn card(&self, badge: &str, content: &str) -> String {
        let case = escape(self.case);
        format!("<article class=\"card\"><h3>{case} {badge}</h3>{content}</article>\n")
    }
}

/// Writes the gallery of `entries`, which are sorted by component. `problems` are the faults in the
/// folders that belong to no case.
pub(in crate::snapshot) fn write(
    root: &Path,
    entries: &[Entry<'_>],
    problems: &[&Error],
    stylesheet: &str,
) -> Result<PathBuf, Error> {
    let path = path(root);
    // Held while reading the cards, so that the last process to write has seen them all.
    let lock = disk::output_folder().join("cards").join("lock");
    let _held = disk::lock(&lock).map_err(|cause| disk::failure("lock", &lock, &cause))?;

    let (mut links, mut sections, mut failed) = (String::new(), String::new(), problems.len());
    for problem in problems {
        let problem = escape(&problem.to_string());
        let _ = writeln!(sections, "<div class=\"card\"><pre>{problem}</pre></div>");
    }
    for (index, group) in entries
        .chunk_by(|a, b| a.component == b.component)
        .enumerate()
    {
        let component = escape(group[0].component);
        let _ = write!(links, "<a href=\"#c{index}\">{component}</a> ");
        let _ = writeln!(
            sections,
            "<section id=\"c{index}\"><h2>{component}</h2><div class=\"cards\">"
        );
        for entry in group {
            let card = fs::read_to_string(entry.card_path())
                .unwrap_or_else(|_| entry.card("<span class=\"badge\">not run yet</span>", ""));
            failed += usize::from(card.contains(FAILED));
            sections.push_str(&card);
        }
        sections.push_str("</div></section>\n");
    }
    let count = entries.len();
    let mut summary = format!(
        "<span class=\"badge\">{count} case{}</span>",
        if count == 1 { "" } else { "s" }
    );
    if failed > 0 {
        let _ = write!(summary, " <span {FAILED}>{failed} failing</span>");
    }
    let body = format!(
        "<header>\n<h1>Fixtures {summary}</h1>\n<p><code>{}</code></p>\n\
         <nav aria-label=\"Components\">{links}</nav>\n</header>\n<main>\n{sections}</main>\n",
        escape(&root.to_string_lossy()),
    );
    disk::replace(&path, page("Fixtures", &body, stylesheet).as_bytes())?;
    Ok(path)
}
