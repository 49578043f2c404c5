//! `cargo html fmt`.
//!
//! `find` picks a file's templates, `layout` turns each into a `doc`, and `print` breaks that into
//! lines. `source` puts them back, once it has parsed them again and found the same tree.

mod atoms;
mod code;
mod config;
mod doc;
mod find;
mod gaps;
mod layout;
mod markdown;
mod print;
mod rustfmt;
mod shape;
mod source;
mod tag;

pub use config::Config;
pub use rustfmt::Rustfmt;
pub use source::{Formatted, format};

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;

pub use crate::template::Mistake;
use crate::{files, shell};

/// Format the token form of `html!` and `attrs!`
#[derive(Args)]
pub(crate) struct Options {
    /// Rust files, Markdown files, or folders to search for Rust files [default: the workspace]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing, print what would change, and exit with 1 if anything would
    #[arg(long)]
    check: bool,
    /// Format standard input to standard output. A PATH says whose settings apply
    #[arg(long)]
    stdin: bool,
    /// Run rustfmt first
    #[arg(long)]
    rustfmt: bool,
}

/// The worst that has happened, which decides the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Done,
    Differs,
    Failed,
}

pub(crate) fn run(mut options: Options, more_paths: Vec<OsString>) -> Result<ExitCode> {
    options
        .paths
        .extend(more_paths.into_iter().map(PathBuf::from));
    let options = &options;
    let rustfmt = Rustfmt::new()?;
    let mut worst = Outcome::Done;
    if options.stdin {
        worst = filter(options, &rustfmt)?;
    } else {
        for path in paths(options)? {
            worst = worst.max(file(&path, options, &rustfmt).unwrap_or_else(|error| {
                shell::error(format_args!("{error:#}"));
                Outcome::Failed
            }));
        }
    }
    Ok(ExitCode::from(match worst {
        Outcome::Done => 0,
        Outcome::Differs => 1,
        Outcome::Failed => shell::FAILED,
    }))
}

fn paths(options: &Options) -> Result<Vec<PathBuf>> {
    let roots = match options.paths.as_slice() {
        [] => files::roots(&files::workspace(None)?),
        given => given.to_vec(),
    };
    let mut paths = Vec::new();
    for root in roots {
        if root.is_dir() {
            let mut walk = files::walk(&root);
            walk.parents(true)
                .ignore(true)
                .git_ignore(true)
                .git_exclude(true)
                .require_git(false);
            let found = files::list(&walk)?.into_iter();
            paths.extend(found.filter(|path| {
                files::has_extension(path, &["rs"]) && !find::is_skipped_module(path)
            }));
        } else {
            ensure!(root.exists(), "{} does not exist", root.display());
            ensure!(
                files::has_extension(&root, &["rs", "md"]),
                "{} is neither Rust nor Markdown; a template file keeps its text as it is, so it is never formatted",
                root.display()
            );
            paths.push(root);
        }
    }
    Ok(paths)
}

fn file(path: &Path, options: &Options, rustfmt: &Rustfmt) -> Result<Outcome> {
    let name = files::shown(path);
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {name}"))?;
    let (new, outcome) = process(&bytes, path, &name, options, rustfmt)?;
    if new.as_bytes() != bytes && !options.check {
        ensure!(
            std::fs::read(path)? == bytes,
            "{name} changed meanwhile, so it is left as it is"
        );
        files::replace(path, new.as_bytes())?;
    }
    Ok(outcome)
}

/// An editor puts the output in place of its text, so after a failure there is none.
fn filter(options: &Options, rustfmt: &Rustfmt) -> Result<Outcome> {
    ensure!(options.paths.len() < 2, "`--stdin` takes at most one path");
    let path = options
        .paths
        .first()
        .map_or(Path::new("stdin.rs"), PathBuf::as_path);
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let (new, outcome) = process(&bytes, path, "<stdin>", options, rustfmt)?;
    if options.check {
        return Ok(outcome);
    }
    io::stdout().write_all(new.as_bytes())?;
    // One unfinished template does not keep the rest of the file from being formatted.
    Ok(Outcome::Done)
}

/// Returns the new text, and reports what there is to report.
fn process(
    bytes: &[u8],
    path: &Path,
    name: &str,
    options: &Options,
    rustfmt: &Rustfmt,
) -> Result<(String, Outcome)> {
    let old = str::from_utf8(bytes).map_err(|error| {
        let line = bytes[..error.valid_up_to()]
            .split(|&byte| byte == b'\n')
            .count();
        anyhow!("{name}:{line}: this is not UTF-8, which Rust requires")
    })?;
    ensure!(
        !bytes.iter().take(4).any(|&byte| byte == 0),
        "{name} starts with NUL bytes: it is binary, or UTF-16"
    );
    let mut config = Config::of(path)?;
    config.runs_rustfmt = options.rustfmt;
    if config.is_ignored {
        return Ok((old.to_owned(), Outcome::Done));
    }
    let located = |mistake: &Mistake| format!("{name}:{}: {}", mistake.line, mistake.message);
    let formatted = match files::has_extension(path, &["md"]) {
        true => markdown::format(old, &config, rustfmt),
        false => format(old, &config, rustfmt).map_err(|mistake| anyhow!(located(&mistake)))?,
    };
    formatted
        .mistakes
        .iter()
        .map(located)
        .for_each(shell::error);
    formatted
        .left_alone
        .iter()
        .map(located)
        .for_each(shell::warning);
    let differs = options.check && formatted.text != old;
    if differs {
        shell::print(format_args!("Diff in {name}:"));
        shell::diff(old, &formatted.text);
    }
    let outcome = match (formatted.mistakes.is_empty(), differs) {
        (false, _) => Outcome::Failed,
        (true, true) => Outcome::Differs,
        (true, false) => Outcome::Done,
    };
    Ok((formatted.text, outcome))
}
