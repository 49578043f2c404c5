//! From edited files to new markup for the running program. Each error is a reason to rebuild.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::build::{Built, Record};
use super::sites::{self, Runs, Site};
use crate::files::{self, shown};

/// A template that may render something else than it did.
struct Edit<'a> {
    record: &'a Record,
    /// The macro's name and input, as `describe!` takes them.
    call: String,
    /// The file that the user has edited.
    file: PathBuf,
}

/// A text after its length and a colon, as the macros and the runtime pass them.
pub fn framed(text: &str) -> String {
    format!("{}:{text}", text.len())
}

fn unframe<'a>(all: &mut &'a str) -> Option<&'a str> {
    let (len, rest) = all.trim_start().split_once(':')?;
    let (text, rest) = rest.split_at_checked(len.parse().ok()?)?;
    *all = rest;
    Some(text)
}

/// The record and the table of each template that differs from the program's own. `touched` holds
/// every file that may have changed since it was built.
pub fn plan(built: &Built, touched: &BTreeSet<PathBuf>, folder: &Path) -> Result<String> {
    let mut changed = BTreeMap::new();
    for path in touched.iter().filter(|path| built.reads(path)) {
        let (name, now) = (shown(path), fs::read(path).ok());
        if built.sources.get(path) == Some(&now) {
            continue;
        }
        ensure!(
            !built
                .script_inputs
                .iter()
                .any(|input| path.starts_with(input)),
            "a build script reads {name}"
        );
        ensure!(
            !built
                .vague_scripts
                .iter()
                .any(|package| path.starts_with(package)),
            "a build script may read {name}; have it print `cargo::rerun-if-changed=` with what it does read"
        );
        changed.insert(
            path.as_path(),
            now.with_context(|| format!("{name} is gone"))?,
        );
    }
    let is_rust = |path: &Path| files::has_extension(path, &["rs"]);
    let mut unused: BTreeSet<_> = changed
        .keys()
        .copied()
        .filter(|path| !is_rust(path))
        .collect();
    let (others, mut edits) = (unused.clone(), Vec::new());
    for (path, old) in built.sources.iter().filter(|(path, _)| is_rust(path)) {
        let old = String::from_utf8_lossy(old.as_deref().unwrap_or_default());
        let named: Vec<_> = changed
            .keys()
            .flat_map(|other| mentions(&old, path, other))
            .collect();
        if named.is_empty() && !changed.contains_key(path.as_path()) {
            continue;
        }
        let new = changed
            .get(path.as_path())
            .map_or(Ok(&*old), |new| str::from_utf8(new));
        let new = new.map_err(|_| anyhow!("{} is not UTF-8", shown(path)))?;
        let found = compare(
            built,
            path,
            &sites::normalized(&old),
            &sites::normalized(new),
            &others,
        )?;
        for &other in &named {
            let sites: BTreeSet<_> = found
                .iter()
                .filter(|edit| edit.file == other)
                .map(|edit| &edit.record.site)
                .collect();
            let is_only_a_template =
                other != path && sites.len() == named.iter().filter(|&&one| one == other).count();
            ensure!(
                is_only_a_template,
                "{} uses {} other than as a template",
                shown(path),
                shown(other)
            );
            unused.remove(other);
        }
        edits.extend(found);
    }
    if let Some(other) = unused.first() {
        bail!("{} has changed", shown(other));
    }
    let packages: BTreeSet<_> = edits.iter().map(|edit| &edit.record.package).collect();
    let of_package = |package: &PathBuf| {
        let own: Vec<_> = edits
            .iter()
            .filter(|edit| edit.record.package == *package)
            .collect();
        tables(built, package, &own, folder)
    };
    packages.into_iter().map(of_package).collect()
}

/// `file`, once for each string in `text` that leads to it from a folder above `source`.
fn mentions<'a>(text: &str, source: &Path, file: &'a Path) -> Vec<&'a Path> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let leads_to_it = |&(at, _): &(usize, &str)| {
        let (before, after) = text.split_at(at + name.len());
        let typed = before.rsplit('"').next().unwrap_or_default();
        // It starts with a slash after `env!("CARGO_MANIFEST_DIR")`, and in a route.
        let is_joined = before[..before.len() - typed.len()]
            .trim_end_matches(['"', ',', ' ', '\n', '\r', '\t'])
            .ends_with("\")");
        let typed = if is_joined {
            typed.trim_start_matches('/')
        } else {
            typed
        };
        after.trim_start_matches('\\').starts_with('"')
            && source.ancestors().skip(1).any(|folder| {
                folder
                    .join(typed)
                    .canonicalize()
                    .is_ok_and(|path| path == file)
            })
    };
    text.match_indices(&*name)
        .filter(leads_to_it)
        .map(|_| file)
        .collect()
}

/// The templates of one Rust file that have changed, or that read one of `files`.
fn compare<'a>(
    built: &'a Built,
    path: &Path,
    old: &str,
    new: &str,
    files: &BTreeSet<&Path>,
) -> Result<Vec<Edit<'a>>> {
    let name = shown(path);
    let find = |text| {
        sites::find(text).map_err(|mistake| anyhow!("{name}:{} has a mistake", mistake.line))
    };
    let (old_sites, new_sites) = (find(old)?, find(new)?);
    ensure!(
        old_sites.len() == new_sites.len() && code(old, &old_sites) == code(new, &new_sites),
        "the code in {name} has changed"
    );
    ensure!(
        old == new || !old.contains("line!(") && !old.contains("column!("),
        "{name} uses its own line numbers"
    );
    let mut edits = Vec::new();
    for (was, is) in old_sites.iter().zip(&new_sites) {
        let (site, input) = (
            format!("{}:{}", path.display(), was.position),
            &new[is.inside.clone()],
        );
        let records: Vec<_> = built
            .records
            .iter()
            .filter(|record| record.site == site)
            .collect();
        let file = records
            .first()
            .and_then(|record| record.package.join(was.file.as_ref()?).canonicalize().ok());
        let file = file.filter(|file| files.contains(file.as_path()));
        if old[was.inside.clone()] == *input && was.name == is.name && file.is_none() {
            continue;
        }
        let template = format!(
            "the template at {name}:{}",
            is.position.split(':').next().unwrap_or_default()
        );
        ensure!(was.runs != Runs::Once, "{template} is rendered only once");
        ensure!(
            !records.is_empty(),
            "{template} is in a constant or a macro, or is not in the program"
        );
        edits.extend(records.into_iter().map(|record| Edit {
            record,
            call: format!(
                "{} {{ __html_runtime {} {input}\n}}\n",
                is.name, record.added
            ),
            file: file.clone().unwrap_or_else(|| path.to_owned()),
        }));
    }
    Ok(edits)
}

/// The text around the outermost templates.
fn code<'a>(text: &'a str, sites: &[Site]) -> Vec<&'a str> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    for site in sites {
        if site.inside.start > at {
            pieces.push(&text[at..site.inside.start]);
            at = site.inside.end;
        }
    }
    pieces.push(&text[at..]);
    pieces
}

/// Has the compiler run the program's own macros on the new templates, and compile nothing. So they
/// are read exactly as in a build, whichever version this command has.
fn tables(built: &Built, package: &Path, edits: &[&Edit], folder: &Path) -> Result<String> {
    let calls: String = edits.iter().map(|edit| edit.call.as_str()).collect();
    let source = folder.join("describe.rs");
    fs::write(
        &source,
        format!("#![no_std]\nhtml_macro::describe! {{\n{calls}}}\n"),
    )?;
    let manifest = package.join("Cargo.toml");
    let owner = built
        .project
        .packages
        .iter()
        .find(|one| one.manifest_path == manifest);
    let edition = owner
        .context("a template is in an unknown package")?
        .edition
        .as_str();
    let mut rustc = Command::from(cargo_config2::Config::load()?.rustc());
    rustc.arg(&source).args([
        "--crate-type=lib",
        "--emit=dep-info",
        "--cap-lints=allow",
        "--edition",
        edition,
    ]);
    rustc
        .arg("--out-dir")
        .arg(folder)
        .arg("--extern")
        .arg(format!("html_macro={}", built.macros.display()));
    let output = rustc
        .env("CARGO_MANIFEST_DIR", package)
        .output()
        .context("cannot run rustc")?;
    let report = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "rustc cannot read a template: {}",
        report.lines().next().unwrap_or_default()
    );
    let (mut answer, mut patches) = (str::from_utf8(&output.stdout)?, String::new());
    for edit in edits {
        let (shape, table) = unframe(&mut answer)
            .zip(unframe(&mut answer))
            .context("the macros gave no answer")?;
        ensure!(
            shape == edit.record.shape,
            "more than markup has changed in {}",
            shown(&edit.file)
        );
        patches += &(framed(&edit.record.text) + &framed(table));
    }
    Ok(patches)
}
