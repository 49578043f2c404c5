//! Finding a project's files, and replacing one.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cargo_metadata::{Metadata, MetadataCommand};
use ignore::WalkBuilder;

/// Walks `root` without hidden files, `node_modules` and cargo's output, and heeds no ignore file.
pub fn walk(root: &Path) -> WalkBuilder {
    let mut walk = WalkBuilder::new(root);
    walk.standard_filters(false)
        .hidden(true)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(|entry| entry.depth() == 0 || !is_generated(entry.path()));
    walk
}

/// Whether `folder` holds what a tool has built or fetched.
pub fn is_generated(folder: &Path) -> bool {
    folder.ends_with("node_modules")
        || folder.join("CACHEDIR.TAG").is_file()
        || folder.ends_with("target") && folder.with_file_name("Cargo.toml").is_file()
}

/// The files that `walk` finds.
pub fn list(walk: &WalkBuilder) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in walk.build() {
        let path = entry?.into_path();
        if path.is_file() {
            paths.push(path);
        }
    }
    Ok(paths)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions.iter().any(|one| own.eq_ignore_ascii_case(one))
}

/// The path as a person would type it here.
pub fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here)
        .unwrap_or(path)
        .display()
        .to_string()
}

/// Leaves the file either as it was or complete, with its permissions, and a link to it a link.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let path = path.canonicalize()?;
        let permissions = fs::metadata(&path)?.permissions();
        if permissions.readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
        draft.write_all(bytes)?;
        draft.as_file().set_permissions(permissions)?;
        draft.as_file().sync_all()?;
        draft.persist(&path).map(drop).map_err(|lost| lost.error)
    };
    write().with_context(|| format!("cannot write {}", shown(path)))
}

/// The workspace of `manifest`, or the one around the working directory, without its dependencies.
pub fn workspace(manifest: Option<&Path>) -> Result<Metadata> {
    let mut command = MetadataCommand::new();
    if let Some(manifest) = manifest {
        command.manifest_path(manifest);
    }
    metadata(command.no_deps())
}

pub fn metadata(command: &MetadataCommand) -> Result<Metadata> {
    command.exec().map_err(|error| match error {
        cargo_metadata::Error::CargoMetadata { stderr } => {
            anyhow::anyhow!("{}", stderr.trim().trim_start_matches("error: "))
        }
        other => other.into(),
    })
}

/// The workspace's folder, and those of any members outside it.
pub fn roots(workspace: &Metadata) -> Vec<PathBuf> {
    let root = &workspace.workspace_root;
    let members = workspace.workspace_packages();
    let folders = members
        .iter()
        .filter_map(|member| member.manifest_path.parent());
    let outside = folders.filter(|folder| !folder.starts_with(root));
    outside.chain([root.as_path()]).map(PathBuf::from).collect()
}

/// The cargo that started this program.
pub fn cargo() -> std::process::Command {
    std::process::Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}
