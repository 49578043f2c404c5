//! The lexers of the languages inside a template against the real ones, on generated scripts.
#![cfg(feature = "parser")]

mod hyperscript;
mod javascript;

use std::io::Write;
use std::process::{Command, Stdio};

/// A xorshift generator.
struct Random(u64);

impl Random {
    const SEEDED: Self = Self(0x9e37_79b9_7f4a_7c15);

    fn pick(&mut self, pieces: &[&'static str]) -> &'static str {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        pieces[(self.0 >> 32) as usize % pieces.len()]
    }
}

/// For each script, where `oracle` finds its holes, or `None` if it is not valid.
fn ask(oracle: &str, scripts: &[String]) -> Vec<Option<Vec<String>>> {
    let mut node = Command::new("node")
        .arg(format!(
            "{}/tests/lexers/{oracle}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("node must be on PATH");
    let request = serde_json::to_vec(scripts).unwrap();
    node.stdin.take().unwrap().write_all(&request).unwrap();
    let output = node.wait_with_output().unwrap();
    assert!(output.status.success(), "run `npm ci`");
    serde_json::from_slice(&output.stdout).unwrap()
}
