//! A crate of generated source that depends on html-runtime, built by a real `cargo`.
#![allow(dead_code, reason = "each test binary uses its own part of this file")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Project {
    pub folder: PathBuf,
}

impl Project {
    /// An empty crate. All of them share one build of their dependencies.
    pub fn new(name: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("templates")
            .join(name);
        let _ = fs::remove_dir_all(&folder);
        let project = Self { folder };
        let runtime = root.join("html-runtime");
        project.write(
            "Cargo.toml",
            format!(
                "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n\
                 [dependencies]\nhtml-runtime = {{ path = {runtime:?} }}\n[profile.dev]\ndebug = false\n"
            ),
        );
        project.write("Cargo.lock", fs::read(root.join("Cargo.lock")).unwrap());
        project
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn cargo(&self, arguments: &[&str]) -> Output {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(arguments)
            .args(["--quiet", "--offline", "--color=never"])
            .current_dir(&self.folder);
        cargo
            .env("CARGO_TARGET_DIR", self.folder.with_file_name("target"))
            .output()
            .unwrap()
    }

    /// Runs the crate and returns what it prints.
    pub fn run(&self) -> String {
        let output = self.cargo(&["run"]);
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Each compile error's line in `src/main.rs` and its whole message.
    pub fn errors(&self) -> Vec<(usize, String)> {
        self.messages("error")
    }

    /// The same for warnings.
    pub fn warnings(&self) -> Vec<(usize, String)> {
        self.messages("warning")
    }

    fn messages(&self, wanted: &str) -> Vec<(usize, String)> {
        let output = self.cargo(&["check", "--message-format=json"]);
        let stdout = String::from_utf8(output.stdout).unwrap();
        let at_level = |level: &str| {
            let message = |line: &str| {
                let message = &serde_json::from_str::<serde_json::Value>(line).unwrap()["message"];
                let span = &message["spans"][0];
                let is_wanted = message["level"] == level
                    && (level == "error" || span["file_name"] == "src/main.rs");
                let line = span["line_start"].as_u64().filter(|_| is_wanted)?;
                Some((line as usize, message["message"].as_str()?.to_owned()))
            };
            stdout.lines().filter_map(message).collect::<Vec<_>>()
        };
        assert_eq!(
            at_level("error").is_empty(),
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        at_level(wanted)
    }
}
