//! What the terminal shows, in cargo's manner. A closed pipe is no reason to stop.

use std::fmt::Display;
use std::io::Write;

use anstyle::{AnsiColor, Style};
use clap::builder::Styles;

/// Cargo's exit code for a command that could not do its work.
pub const FAILED: u8 = 101;

const GOOD: Style = AnsiColor::BrightGreen.on_default().bold();
const BAD: Style = AnsiColor::BrightRed.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
const LITERAL: Style = AnsiColor::BrightCyan.on_default().bold();

pub const HELP: Styles = Styles::styled()
    .header(GOOD)
    .usage(GOOD)
    .literal(LITERAL)
    .placeholder(AnsiColor::Cyan.on_default())
    .error(BAD);

pub fn status(verb: &str, message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{GOOD}{verb:>12}{GOOD:#} {message}");
}

pub fn warning(message: impl Display) {
    let _ = writeln!(
        anstream::stderr(),
        "{DOUBTFUL}warning{DOUBTFUL:#}: {message}"
    );
}

pub fn error(message: impl Display) {
    let _ = writeln!(anstream::stderr(), "{BAD}error{BAD:#}: {message}");
}

/// A line of the command's result, on standard output.
pub fn print(line: impl Display) {
    let _ = writeln!(anstream::stdout(), "{line}");
}

/// Prints the lines that differ, as a unified diff.
pub fn diff(old: &str, new: &str) {
    let diff = similar::TextDiff::from_lines(old, new);
    for line in diff.unified_diff().to_string().lines() {
        let style = match line.as_bytes().first() {
            Some(b'-') => AnsiColor::Red.on_default(),
            Some(b'+') => AnsiColor::Green.on_default(),
            Some(b'@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        // The text must not be able to drive the terminal.
        let line = line.replace(|c: char| c.is_control() && c != '\t', "\u{fffd}");
        print(format_args!("{style}{line}{style:#}"));
    }
}
