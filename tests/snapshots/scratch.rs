//! A user's workspace with one member, tested by real cargo processes.
//!
//! It has this package's dependencies, lock file, profiles and target folder, so cargo finds every
//! third-party crate already built. Its tests render the variable `WORD`, so it is compiled once.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt};

use crate::support::{files, write};

const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

const SOURCES: [(&str, &str); 3] = [
    ("src/lib.rs", include_str!("scratch/lib.rs")),
    ("tests/shop-pages.rs", include_str!("scratch/shop-pages.rs")),
    ("tests/parts.rs", include_str!("scratch/parts.rs")),
];

const MEMBER: &str = r#"
[package]
name = "shop"
edition = "2024"

[lib]
doctest = false

[[test]]
name = "parts"
harness = false
"#;

/// The workspace, with no snapshots or fixtures, for one test at a time.
pub struct Scratch {
    root: PathBuf,
    _turn: File,
}

impl Scratch {
    pub fn new() -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("snapshot-workspace");
        fs::create_dir_all(&root).unwrap();
        let turn = File::create(root.join("turn")).unwrap();
        turn.lock().unwrap();
        let scratch = Self { root, _turn: turn };

        let ours = |name| fs::read_to_string(Path::new(REPOSITORY).join(name)).unwrap();
        let manifest = ours("Cargo.toml");
        let prefix = format!("path = \"{}/", REPOSITORY.replace('\\', "/"));
        let workspace = format!(
            "[workspace]\nmembers = [\"crates/shop\"]\nresolver = \"3\"\n{}{}",
            tables(&manifest, "[workspace.dependencies").replace("path = \"", &prefix),
            tables(&manifest, "[profile"),
        );
        let enabled = [
            cfg!(feature = "browser").then_some("browser"),
            cfg!(feature = "frameworks").then_some("frameworks"),
            cfg!(feature = "log").then_some("log"),
            cfg!(feature = "tls").then_some("tls"),
        ];
        let enabled: Vec<_> = enabled.into_iter().flatten().collect();
        let features = format!("default = {enabled:?}\n");
        let member = format!(
            "{MEMBER}{}{features}{}{}",
            tables(&manifest, "[features"),
            tables(&manifest, "[dependencies"),
            tables(&manifest, "[dev-dependencies"),
        );
        keep(&scratch.root.join("Cargo.toml"), &workspace);
        keep(&scratch.root.join("Cargo.lock"), &ours("Cargo.lock"));
        keep(&scratch.path("Cargo.toml"), &member);
        for (name, source) in SOURCES {
            keep(&scratch.path(name), source);
        }
        for folder in ["src/snapshots", "tests/snapshots", "components"] {
            if scratch.path(folder).exists() {
                fs::remove_dir_all(scratch.path(folder)).unwrap();
            }
        }
        scratch
    }

    /// A path within the member.
    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join("crates/shop").join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self, folder: &str) -> Vec<String> {
        files(&self.path(folder))
    }

    /// Runs a line such as `CI=true cargo test --lib` in the workspace's root.
    pub fn run(&self, line: &str) -> Run {
        let line = line.replace("cmd /c \"set UPDATE=1&&", "UPDATE=1");
        let mut words = line.trim_end_matches('"').split_whitespace().peekable();
        let mut command = self.command(env!("CARGO"));
        while let Some(setting) = words.next_if(|word| *word != "cargo") {
            let (name, value) = setting.split_once('=').unwrap();
            command.env(name, value);
        }
        Run::of(command.args(words.skip(1)))
    }

    /// A command that sees nothing of the run that started this test.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        for (name, _) in env::vars_os() {
            let starts = [
                "UPDATE",
                "NEXTEST",
                "CARGO_PKG",
                "CARGO_MANIFEST",
                "RUST_TEST",
                "CLICOLOR",
            ];
            let text = name.to_string_lossy();
            if text == "CI" || starts.iter().any(|start| text.starts_with(start)) {
                command.env_remove(name);
            }
        }
        command
            .current_dir(&self.root)
            .env("WORD", "tea")
            .env("CARGO_TARGET_DIR", target_folder())
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never")
            .env("CARGO_TERM_QUIET", "false")
            .env("RUST_BACKTRACE", "0");
        command
    }
}

pub fn target_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

/// The tables of a manifest whose headers start with `header`.
fn tables(manifest: &str, header: &str) -> String {
    let (mut out, mut is_wanted) = (String::new(), false);
    for line in manifest.lines() {
        if line.starts_with('[') {
            is_wanted = line.starts_with(header);
        }
        if is_wanted {
            out.extend([line, "\n"]);
        }
    }
    out
}

/// Leaves an unchanged file alone, since cargo rebuilds by the time of writing.
fn keep(path: &Path, content: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(content) {
        write(path, content);
    }
}

/// A finished process. It displays as all that it printed.
#[must_use]
pub struct Run {
    code: Option<i32>,
    output: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code(),
            output: String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into(),
        }
    }

    /// Asserts that exactly `count` tests ran and passed.
    #[track_caller]
    pub fn passes(self, count: usize) -> String {
        let summary = format!(" {count} passed");
        assert!(
            self.code == Some(0) && self.output.contains(&summary),
            "{self}"
        );
        self.output
    }

    /// Asserts that exactly `count` tests failed.
    #[track_caller]
    pub fn fails(self, count: usize) -> String {
        let summary = format!(" {count} failed");
        assert!(
            self.code != Some(0) && self.output.contains(&summary),
            "{self}"
        );
        self.output
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\nexit code: {:?}", self.output, self.code)
    }
}
