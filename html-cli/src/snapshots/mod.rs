//! `cargo html snapshots`.

mod claims;
mod review;
mod unused;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use cargo_metadata::Metadata;
use clap::{Args, Subcommand};

use crate::files;

/// Review changed snapshots, and find unused ones
#[derive(Subcommand)]
pub enum Command {
    /// Show each waiting `.actual` file as a diff, to accept, reject or skip
    Review(Project),
    /// Accept every waiting `.actual` file
    Accept(Project),
    /// Run the tests, and list the stored snapshots that none of them uses
    Unused(unused::Options),
}

#[derive(Args)]
pub struct Project {
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

impl Project {
    fn workspace(&self) -> Result<Metadata> {
        files::workspace(self.manifest_path.as_deref())
    }
}

pub fn run(command: Command, for_tests: Vec<OsString>) -> Result<ExitCode> {
    match command {
        Command::Review(project) => review::run(&project, review::ask),
        Command::Accept(project) => review::run(&project, |_| Ok(review::Answer::Accept)),
        Command::Unused(options) => unused::run(options, &for_tests),
    }?;
    Ok(ExitCode::SUCCESS)
}

/// Every file of the workspace, also those that git ignores, as it should the `.actual` ones.
fn all_files(workspace: &Metadata) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for root in files::roots(workspace) {
        paths.extend(files::list(&files::walk(&root))?);
    }
    paths.retain(|path| !path.starts_with(&workspace.target_directory));
    Ok(paths)
}
