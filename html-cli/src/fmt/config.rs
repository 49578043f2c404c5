//! The settings that rustfmt would use for a file.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use ignore::gitignore::GitignoreBuilder;
use toml::{Table, Value};

use crate::files::shown;

/// How one file is laid out.
#[derive(Clone, Debug)]
pub struct Config {
    /// The longest line, in columns.
    pub max_width: usize,
    /// The columns of one level of indentation.
    pub tab_spaces: usize,
    /// Whether a level is written as a tab.
    pub hard_tabs: bool,
    /// Whether rustfmt formats the whole file first.
    pub runs_rustfmt: bool,
    /// Whether the settings exempt the file.
    pub is_ignored: bool,
    /// The file that the settings come from.
    pub file: Option<PathBuf>,
    /// The edition of the file's package.
    pub edition: String,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            max_width: 100,
            tab_spaces: 4,
            hard_tabs: false,
            runs_rustfmt: false,
            is_ignored: false,
            file: None,
            edition: "2024".to_owned(),
        }
    }
}

impl Config {
    pub(super) fn of(source: &Path) -> Result<Self> {
        let source = source
            .canonicalize()
            .or_else(|_| std::path::absolute(source))?;
        let mut config = Self::default();
        config.edition = edition(&source).unwrap_or(config.edition);
        let folders = source.ancestors().skip(1).map(PathBuf::from);
        let folders = folders
            .chain(env::home_dir())
            .chain(settings_folder().map(|all| all.join("rustfmt")));
        let mut candidates = folders
            .flat_map(|folder| [".rustfmt.toml", "rustfmt.toml"].map(|name| folder.join(name)));
        if let Some(file) = candidates.find(|file| file.is_file()) {
            config
                .read(&file, &source)
                .with_context(|| format!("cannot use {}", shown(&file)))?;
            config.file = Some(file);
        }
        Ok(config)
    }

    fn read(&mut self, file: &Path, source: &Path) -> Result<()> {
        for (key, value) in table(file)? {
            match (key.as_str(), value) {
                ("max_width", Value::Integer(columns @ 1..=1_000_000)) => {
                    self.max_width = columns as usize
                }
                ("tab_spaces", Value::Integer(columns @ 1..=255)) => {
                    self.tab_spaces = columns as usize
                }
                ("hard_tabs", Value::Boolean(tabs)) => self.hard_tabs = tabs,
                ("disable_all_formatting", Value::Boolean(off)) => self.is_ignored |= off,
                ("max_width" | "tab_spaces", _) => {
                    bail!("`{key}` must be a positive number of columns")
                }
                ("hard_tabs", _) => bail!("`{key}` must be `true` or `false`"),
                ("ignore", Value::Array(patterns)) => {
                    let folder = file.parent().unwrap_or(file);
                    let mut ignored = GitignoreBuilder::new(folder);
                    for pattern in patterns.iter().filter_map(Value::as_str) {
                        ignored.add_line(None, pattern)?;
                    }
                    self.is_ignored |= source.starts_with(folder)
                        && ignored
                            .build()?
                            .matched_path_or_any_parents(source, false)
                            .is_ignore();
                }
                _ => {}
            }
        }
        Ok(())
    }
}

fn table(file: &Path) -> Result<Table> {
    Ok(std::fs::read_to_string(file)?.parse()?)
}

fn settings_folder() -> Option<PathBuf> {
    if cfg!(windows) {
        env::var_os("APPDATA").map(PathBuf::from)
    } else if cfg!(target_os = "macos") {
        Some(env::home_dir()?.join("Library/Application Support"))
    } else {
        let set = env::var_os("XDG_CONFIG_HOME").map(PathBuf::from);
        set.or_else(|| Some(env::home_dir()?.join(".config")))
    }
}

fn edition(source: &Path) -> Option<String> {
    let manifests = || {
        source
            .ancestors()
            .filter_map(|folder| table(&folder.join("Cargo.toml")).ok())
    };
    let package = manifests().find_map(|mut manifest| manifest.remove("package"))?;
    let inherited = |manifest: Table| {
        Some(
            manifest
                .get("workspace")?
                .get("package")?
                .get("edition")?
                .as_str()?
                .to_owned(),
        )
    };
    match package.get("edition") {
        Some(Value::String(own)) => Some(own.clone()),
        Some(_) => manifests().find_map(inherited),
        None => Some("2015".to_owned()),
    }
}
