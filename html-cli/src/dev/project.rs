//! What `cargo run` would run, and the packages on this machine that it is made of.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::{Dependency, DependencyKind, Metadata, Package};

use crate::files;

pub struct Project {
    /// The app's package, and then those that it depends on by path.
    pub packages: Vec<Package>,
    /// The name of the binary or the example.
    pub program: String,
    pub root: PathBuf,
    pub target_folder: PathBuf,
    /// For `cargo build`.
    pub arguments: Vec<String>,
}

/// The value of an option, written as `--name value`, `--name=value`, `-n value` or `-nvalue`.
fn option<'a>(arguments: &'a [String], names: &[&str]) -> Option<&'a str> {
    arguments.iter().enumerate().find_map(|(at, word)| {
        names
            .iter()
            .find_map(|name| match word.strip_prefix(name)? {
                "" => arguments.get(at + 1).map(String::as_str),
                rest => rest.strip_prefix('=').or((name.len() == 2).then_some(rest)),
            })
    })
}

pub fn folder(package: &Package) -> PathBuf {
    let folder = package.manifest_path.as_std_path().with_file_name("");
    folder.canonicalize().unwrap_or(folder)
}

impl Project {
    pub fn read(given: &[String]) -> Result<Self> {
        let is_release = given.iter().any(|word| word == "--release" || word == "-r")
            || option(given, &["--profile"]) == Some("release");
        ensure!(
            !is_release,
            "`cargo html dev` makes no release build, since that must not take patches; for speed, set `opt-level` in `[profile.dev]`"
        );
        let workspace = files::workspace(option(given, &["--manifest-path", "-m"]).map(Path::new))?;
        let mut arguments = given.to_vec();
        let (app, program) = choose(&workspace, &mut arguments)?;
        let is_example = option(given, &["--example"]).is_some();
        let packages = with_dependencies(app, &workspace, is_example)?;

        // Cargo sets a feature only through a member of the workspace that is being built.
        let members = packages
            .iter()
            .filter(|package| workspace.workspace_members.contains(&package.id));
        let users: Vec<_> = members
            .flat_map(|member| {
                linked(member, is_example && member.id == app.id).map(move |one| (member, one))
            })
            .collect();
        let (user, runtime) = users.into_iter().find(|(_, one)| one.name == "html-runtime").with_context(|| {
            format!("`{}` does not depend on html-runtime, whose feature `dev` is needed; run `cargo add html-runtime`", app.name)
        })?;
        if user.id != app.id {
            arguments.extend(["-p".to_owned(), user.id.to_string()]);
        }
        let name = runtime.rename.as_ref().unwrap_or(&runtime.name);
        arguments.push(format!(
            "--features={name}{}/dev",
            if runtime.optional { "?" } else { "" }
        ));
        let root = workspace.workspace_root.canonicalize()?;
        Ok(Self {
            packages,
            program,
            root,
            target_folder: workspace.target_directory.into(),
            arguments,
        })
    }

    /// The files, whether they exist or not, that change what cargo does.
    pub fn settings(&self) -> Vec<PathBuf> {
        const NAMES: [&str; 5] = [
            "Cargo.toml",
            "Cargo.lock",
            ".cargo/config.toml",
            "rust-toolchain",
            "rust-toolchain.toml",
        ];

        self.folders()
            .iter()
            .flat_map(|folder| NAMES.map(|name| folder.join(name)))
            .collect()
    }

    /// The workspace's folder, and each package's.
    pub fn folders(&self) -> Vec<PathBuf> {
        self.packages
            .iter()
            .map(folder)
            .chain([self.root.clone()])
            .collect()
    }
}

/// Picks the program as `cargo run` does, and names it in `arguments`.
fn choose<'a>(
    workspace: &'a Metadata,
    arguments: &mut Vec<String>,
) -> Result<(&'a Package, String)> {
    let wanted = option(arguments, &["--package", "-p"]);
    let packages = match wanted {
        Some(spec) => {
            let is_meant = |package: &&Package| {
                spec.split('@').next() == Some(&package.name) || package.id.repr == spec
            };
            vec![
                workspace
                    .packages
                    .iter()
                    .find(is_meant)
                    .with_context(|| format!("this workspace has no package `{spec}`"))?,
            ]
        }
        None => workspace.workspace_default_packages(),
    };
    let example = option(arguments, &["--example"]);
    let named = example.or(option(arguments, &["--bin"]));
    let defaults: Vec<_> = packages
        .iter()
        .filter_map(|package| package.default_run.as_deref())
        .collect();
    let name = named.or(defaults.first().copied().filter(|_| defaults.len() == 1));
    let targets = packages
        .iter()
        .flat_map(|&package| package.targets.iter().map(move |target| (package, target)));
    let programs = targets.filter(|(_, target)| {
        if example.is_some() {
            target.is_example()
        } else {
            target.is_bin()
        }
    });
    let found: Vec<_> = programs
        .filter(|(_, target)| name.is_none_or(|name| name == target.name))
        .collect();
    let (package, target) = match (found.as_slice(), name) {
        ([only], _) => *only,
        ([], Some(name)) => {
            bail!("there is no program called `{name}`; name its package with `-p`")
        }
        ([], None) => bail!("there is no binary to run; name one with `-p` or `--example`"),
        _ => {
            let names: Vec<_> = found
                .iter()
                .map(|(package, target)| format!("-p {} --bin {}", package.name, target.name))
                .collect();
            bail!(
                "there are several programs; choose one with `{}`",
                names.join("` or `")
            )
        }
    };
    let (has_package, has_name) = (wanted.is_some(), named.is_some());
    arguments.extend((!has_package).then(|| format!("--package={}", package.id)));
    arguments.extend((!has_name).then(|| format!("--bin={}", target.name)));
    Ok((package, target.name.clone()))
}

/// The dependencies that are linked into the program.
fn linked(package: &Package, is_example: bool) -> impl Iterator<Item = &Dependency> {
    let all = package.dependencies.iter();
    all.filter(move |one| {
        one.kind == DependencyKind::Normal || is_example && one.kind == DependencyKind::Development
    })
}

/// Cargo's own answer to this would download the dependencies of every platform.
fn with_dependencies(
    app: &Package,
    workspace: &Metadata,
    is_example: bool,
) -> Result<Vec<Package>> {
    let (mut packages, mut known, mut at) = (vec![app.clone()], workspace.packages.clone(), 0);
    while let Some(package) = packages.get(at) {
        let paths = linked(package, is_example && at == 0).filter_map(|one| one.path.as_ref());
        for manifest in paths
            .map(|path| path.join("Cargo.toml"))
            .collect::<Vec<_>>()
        {
            let is_it = |package: &&Package| package.manifest_path == manifest;
            if !known.iter().any(|package| is_it(&package)) {
                known.extend(files::workspace(Some(manifest.as_std_path()))?.packages);
            }
            if !packages.iter().any(|package| is_it(&package)) {
                packages.extend(known.iter().find(is_it).cloned());
            }
        }
        at += 1;
    }
    Ok(packages)
}
