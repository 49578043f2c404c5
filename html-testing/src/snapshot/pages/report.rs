//! The page that shows one mismatch: both renderings side by side, then the diff.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::frame::frame;
use super::{escape, page};
use crate::diff::{Line, LineDiff, Side, reveal};
use crate::error::Error;
use crate::snapshot::disk;
use crate::snapshot::formats::Difference;
use crate::snapshot::store::Check;

/// Past this many rows a browser is slow to lay out the table.
const MAX_ROWS: usize = 5000;

pub(in crate::snapshot) fn report_path(snapshot: &Path) -> PathBuf {
    let name = format!("{}.html", disk::flat_name(snapshot));
    disk::output_folder().join("reports").join(name)
}

pub(in crate::snapshot) fn write_report(
    check: &Check<'_>,
    differences: &[Difference],
) -> Result<PathBuf, Error> {
    let name = check.path.file_name().unwrap_or_default().to_string_lossy();
    let mut body = format!(
        "<header>\n<h1>{} <span class=\"badge failed\">changed</span></h1>\n<dl>\n\
         <dt>File</dt><dd><code>{}</code></dd>\n\
         <dt>Accept</dt><dd><code class=\"command\">{}</code></dd>\n</dl>\n</header>\n<main>\n",
        escape(&name),
        escape(&check.path.to_string_lossy()),
        escape(check.command),
    );
    for difference in differences {
        if let Some([expected, actual]) = &difference.renderings {
            let _ = writeln!(
                body,
                "<div class=\"pair\">\n\
                 <section class=\"card expected\"><h2>− Expected</h2>{}</section>\n\
                 <section class=\"card actual\"><h2>+ Actual</h2>{}</section>\n</div>",
                frame("Expected", expected)?,
                frame("Actual", actual)?,
            );
        }
        let _ = writeln!(
            body,
            "<section class=\"card\"><h2>{}</h2>\n{}</section>",
            escape(difference.part.as_deref().unwrap_or("Difference")),
            table(&difference.lines)
        );
    }
    body.push_str("</main>\n");
    let path = report_path(check.path);
    disk::replace(
        &path,
        page(&format!("{name} changed"), &body, check.stylesheet).as_bytes(),
    )?;
    Ok(path)
}

fn table(diff: &LineDiff) -> String {
    let mut out = String::from("<table class=\"diff\">\n");
    let mut room = MAX_ROWS;
    for hunk in diff.hunks() {
        if room == 0 {
            break;
        }
        out.push_str("<tbody>\n");
        for line in hunk.iter().take(room) {
            write_row(&mut out, line);
            room -= 1;
        }
        out.push_str("</tbody>\n");
    }
    out.push_str("</table>\n");
    let total: usize = diff.hunks().iter().map(Vec::len).sum();
    if total > MAX_ROWS {
        let _ = writeln!(
            out,
            "<p class=\"note\">… and {} more lines</p>",
            total - MAX_ROWS
        );
    }
    out
}

fn write_row(out: &mut String, line: &Line) {
    out.push_str(match line.side {
        Side::Both => "<tr>",
        Side::Expected => "<tr class=\"expected\">",
        Side::Actual => "<tr class=\"actual\">",
    });
    for number in [line.expected_number, line.actual_number] {
        let number = number.map(|number| number.to_string()).unwrap_or_default();
        let _ = write!(out, "<td class=\"number\">{number}</td>");
    }
    let _ = write!(out, "<td class=\"sign\">{}</td><td>", line.side.sign());
    for span in &line.spans {
        let text = escape(&reveal(&span.text));
        if span.changed {
            out.extend(["<mark>", &text, "</mark>"]);
        } else {
            out.push_str(&text);
        }
    }
    out.push_str("</td></tr>\n");
}
