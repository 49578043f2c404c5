//! The code behind `cargo html`. The commands are its interface: nothing here is stable.

mod dev;
mod files;
pub mod fmt;
mod shell;
mod snapshots;
mod template;

use std::process::ExitCode;

use anstream::ColorChoice;
use clap::{Parser, Subcommand, ValueEnum};

/// The edit loop for html! templates
#[derive(Parser)]
#[command(name = "cargo-html", bin_name = "cargo html", version, styles = shell::HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Coloring
    #[arg(long, global = true, value_name = "WHEN")]
    color: Option<Color>,
}

#[derive(Subcommand)]
enum Command {
    Dev(dev::Options),
    Fmt(fmt::Options),
    #[command(subcommand)]
    Snapshots(snapshots::Command),
}

#[derive(Clone, Copy, ValueEnum)]
enum Color {
    Auto,
    Always,
    Never,
}

/// Runs the command on the command line. As with cargo, 1 is wrong usage or a failed check, and 101
/// is any other failure.
pub fn run() -> ExitCode {
    let mut words: Vec<_> = std::env::args_os().collect();
    // Cargo passes the name of the subcommand.
    if words.get(1).is_some_and(|word| word == "html") {
        words.remove(1);
    }
    // The parser would not tell what stands after `--` from what stands before it.
    let dashes = words
        .iter()
        .position(|word| word == "--")
        .unwrap_or(words.len());
    let passed_on: Vec<_> = words.drain(dashes..).skip(1).collect();
    let arguments = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(u8::from(error.use_stderr()));
        }
    };
    let configured = || Color::from_str(&std::env::var("CARGO_TERM_COLOR").ok()?, true).ok();
    match arguments.color.or_else(configured) {
        Some(Color::Always) => ColorChoice::Always.write_global(),
        Some(Color::Never) => ColorChoice::Never.write_global(),
        Some(Color::Auto) | None => {}
    }
    let result = template::with_deep_stack(|| match arguments.command {
        Command::Dev(options) => dev::run(options, passed_on),
        Command::Fmt(options) => fmt::run(options, passed_on),
        Command::Snapshots(command) => snapshots::run(command, passed_on),
    });
    result.unwrap_or_else(|error| {
        shell::error(format_args!("{error:#}"));
        ExitCode::from(shell::FAILED)
    })
}
