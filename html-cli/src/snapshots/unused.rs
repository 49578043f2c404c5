//! `unused`: the stored snapshots that no test asked for, and that no source could ask for.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;

use super::Project;
use super::claims::{Snapshot, Sources};
use crate::files::{self, shown};
use crate::shell;

/// Names a folder in which html-testing notes each file that a test asks for.
const RECORD: &str = "HTML_TESTING_RECORD";

#[derive(Args)]
pub struct Options {
    /// Remove them. Refused after a failed or filtered run
    #[arg(long)]
    delete: bool,
    /// Run the tests with cargo-nextest
    #[arg(long)]
    nextest: bool,
    #[command(flatten)]
    project: Project,
    /// More arguments for `cargo test --workspace`, such as `--all-features`
    #[arg(
        value_name = "ARGS",
        trailing_var_arg = true,
        allow_hyphen_values = true
    )]
    arguments: Vec<String>,
}

pub fn run(mut options: Options, for_tests: &[OsString]) -> Result<()> {
    options
        .arguments
        .extend(for_tests.first().map(|_| "--".to_owned()));
    options.arguments.extend(
        for_tests
            .iter()
            .map(|word| word.to_string_lossy().into_owned()),
    );
    let options = &options;
    let filter = filter(&options.arguments);
    if let Some(filter) = filter.filter(|_| options.delete) {
        bail!("`{filter}` may leave tests out, so `--delete` is refused; nothing was removed");
    }
    let workspace = options.project.workspace()?;
    let asked = run_tests(options, filter.is_some())?;
    let all = super::all_files(&workspace)?;
    let sources = Sources::read(&all);
    let (mut unused, mut kept) = (0, 0);
    for snapshot in all.iter().filter_map(|path| Snapshot::at(path)) {
        let path = snapshot.path;
        if asked.contains(&identity(path)) {
            continue;
        }
        let package = path
            .ancestors()
            .find(|folder| folder.join("Cargo.toml").is_file());
        let is_tested = workspace
            .packages
            .iter()
            .any(|member| member.manifest_path.as_std_path().parent() == package);
        let reason = match is_tested {
            true => sources.claim(&snapshot),
            false => Some("it belongs to no package of this workspace".to_owned()),
        };
        if let Some(reason) = reason {
            shell::status("Keeping", format_args!("{}: {reason}", shown(path)));
            kept += 1;
            continue;
        }
        if options.delete {
            fs::remove_file(path).with_context(|| format!("cannot remove {}", shown(path)))?;
        }
        shell::print(shown(path));
        unused += 1;
    }
    let verb = if options.delete { "removed" } else { "unused" };
    shell::status(
        "Finished",
        format_args!("{unused} {verb}, {kept} kept in doubt"),
    );
    Ok(())
}

/// The first argument that is not known to leave the set of tests whole.
fn filter(arguments: &[String]) -> Option<&str> {
    const FLAGS: [&str; 17] = [
        "--",
        "--all-features",
        "--all-targets",
        "--frozen",
        "--include-ignored",
        "--locked",
        "--no-default-features",
        "--no-fail-fast",
        "--nocapture",
        "--no-capture",
        "--offline",
        "--quiet",
        "-q",
        "--release",
        "--run-ignored=all",
        "--verbose",
        "--workspace",
    ];
    const WITH_VALUE: [&str; 6] = [
        "--features",
        "-F",
        "--jobs",
        "-j",
        "--target-dir",
        "--test-threads",
    ];

    let mut words = arguments.iter().map(String::as_str);
    while let Some(word) = words.next() {
        let name = word.split('=').next().unwrap_or(word);
        if WITH_VALUE.contains(&word) {
            words.next();
        } else if !FLAGS.contains(&word)
            && !WITH_VALUE.contains(&name)
            && (word != "--run-ignored" || words.next() != Some("all"))
        {
            return Some(word);
        }
    }
    None
}

/// Returns the files that the tests asked for.
fn run_tests(options: &Options, is_filtered: bool) -> Result<HashSet<String>> {
    let record = tempfile::tempdir()?;
    let mut cargo = files::cargo();
    cargo.args(if options.nextest {
        &["nextest", "run"][..]
    } else {
        &["test"]
    });
    if !is_filtered && !options.arguments.iter().any(|word| word == "--workspace") {
        cargo.arg("--workspace");
    }
    if let Some(manifest) = &options.project.manifest_path {
        cargo.arg("--manifest-path").arg(manifest);
    }
    cargo.args(&options.arguments).env(RECORD, record.path());
    // Looking for unused files must not accept changes to the others.
    cargo.env_remove("UPDATE").env_remove("UPDATE_SNAPSHOTS");
    let status = cargo
        .stdout(std::io::stderr())
        .status()
        .context("cannot run cargo")?;
    ensure!(
        status.success(),
        "the tests failed, so it is unknown which snapshots they use; nothing was removed"
    );
    let mut asked = HashSet::new();
    for entry in fs::read_dir(record.path())? {
        let paths = fs::read(entry?.path())?;
        let paths = String::from_utf8_lossy(&paths);
        asked.extend(
            paths
                .split_terminator('\0')
                .map(|path| identity(&PathBuf::from(path))),
        );
    }
    Ok(asked)
}

/// The same for every spelling of one file's path, on every system.
fn identity(path: &Path) -> String {
    let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    real.to_string_lossy().to_lowercase()
}
