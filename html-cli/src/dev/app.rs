//! The running program, and the files by which it takes new markup.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::{env, fs};

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::build::Built;
use super::patch::framed;
use super::process::Process;
use crate::files::{self, shown};
use crate::shell;

pub struct App {
    process: Process,
    folder: TempDir,
    /// How many files it has been given.
    files: u64,
    /// What the last of them held.
    pub patches: String,
}

fn give(folder: &Path, number: u64, script: &str, patches: &str) -> Result<()> {
    let draft = folder.join("draft");
    fs::write(&draft, framed(script) + patches)?;
    Ok(fs::rename(draft, folder.join(number.to_string()))?)
}

impl App {
    /// `script` is the element that its pages get.
    pub fn start(
        built: &Built,
        arguments: &[OsString],
        parent: &Path,
        script: &str,
    ) -> Result<Self> {
        let folder = tempfile::tempdir_in(parent)?;
        give(folder.path(), 1, script, "")?;
        let mut executable = built.executable.clone();
        // Windows would not let the next build replace it.
        if cfg!(windows) {
            executable.set_extension("running.exe");
            fs::copy(&built.executable, &executable)?;
        }
        let mut command = Command::new(&executable);
        as_cargo_run(&mut command, built)?;
        command
            .args(arguments)
            .env("HTML_DEV_PATCHES", folder.path());
        // Outside the terminal's process group, reading from it would stop the app.
        if std::io::stdin().is_terminal() {
            command.stdin(Stdio::null());
        }
        let name = shown(&built.executable);
        shell::status("Running", format_args!("`{name}`"));
        let process = Process::start(&mut command).with_context(|| format!("cannot run {name}"))?;
        Ok(Self {
            process,
            folder,
            files: 1,
            patches: String::new(),
        })
    }

    /// Every render that starts after this has the `patches`, and no earlier ones.
    pub fn patch(&mut self, script: &str, patches: String) -> Result<()> {
        give(self.folder.path(), self.files + 1, script, &patches)?;
        (self.files, self.patches) = (self.files + 1, patches);
        Ok(())
    }

    pub fn exit(&mut self) -> Option<ExitStatus> {
        self.process.0.try_wait().ok().flatten()
    }
}

/// Sets the variables that `cargo run` does.
fn as_cargo_run(command: &mut Command, built: &Built) -> Result<()> {
    for (name, setting) in cargo_config2::Config::load()?.env {
        if setting.force || env::var_os(&name).is_none() {
            command.env(name, setting.value);
        }
    }
    let (package, text) = (&built.project.packages[0], |value: &Option<String>| {
        value.clone().unwrap_or_default()
    });
    let version = &package.version;
    let facts = [
        ("NAME", package.name.to_string()),
        ("VERSION", version.to_string()),
        ("VERSION_MAJOR", version.major.to_string()),
        ("VERSION_MINOR", version.minor.to_string()),
        ("VERSION_PATCH", version.patch.to_string()),
        ("VERSION_PRE", version.pre.to_string()),
        ("AUTHORS", package.authors.join(":")),
        ("DESCRIPTION", text(&package.description)),
        ("HOMEPAGE", text(&package.homepage)),
        ("REPOSITORY", text(&package.repository)),
        ("LICENSE", text(&package.license)),
    ];
    command.envs(facts.map(|(name, value)| (format!("CARGO_PKG_{name}"), value)));
    command
        .env("CARGO", files::cargo().get_program())
        .env("CARGO_MANIFEST_PATH", &package.manifest_path);
    command.envs(
        package
            .manifest_path
            .parent()
            .map(|folder| ("CARGO_MANIFEST_DIR", folder)),
    );
    for script in built
        .scripts
        .iter()
        .filter(|script| script.package_id == package.id)
    {
        command
            .envs(script.env.clone())
            .env("OUT_DIR", &script.out_dir);
    }

    let variable = match env::consts::OS {
        "windows" => "PATH",
        "macos" => "DYLD_FALLBACK_LIBRARY_PATH",
        _ => "LD_LIBRARY_PATH",
    };
    let linked = built.scripts.iter().flat_map(|script| &script.linked_paths);
    let linked = linked
        .filter_map(|path| path.as_str().rsplit('=').next())
        .map(PathBuf::from);
    let own = linked
        .filter(|path| path.starts_with(&built.project.target_folder))
        .chain([built.executable.with_file_name("deps")]);
    let inherited: Vec<_> = env::var_os(variable)
        .iter()
        .flat_map(env::split_paths)
        .collect();
    command.env(variable, env::join_paths(own.chain(inherited))?);
    Ok(())
}
