//! Runs rustfmt: on a whole file, or on many pieces of code at once.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

use super::Config;
use super::shape::words;
use crate::template::lex;

/// A width, or none for as few lines as can be, and the body of a function.
type Question = (Option<usize>, String);

/// The program rustfmt, with what it has answered. Starting it takes far longer than formatting a
/// hole, so questions are collected and answered together.
///
/// The default never starts it, and leaves all Rust as it was typed.
#[derive(Default)]
pub struct Rustfmt {
    /// Empty settings, which keep it from looking for others.
    no_settings: Option<NamedTempFile>,
    tab_spaces: Cell<usize>,
    waiting: RefCell<BTreeMap<Option<usize>, BTreeSet<String>>>,
    answers: RefCell<HashMap<Question, Option<String>>>,
}

fn command() -> Command {
    Command::new(std::env::var_os("RUSTFMT").unwrap_or("rustfmt".into()))
}

fn pipe(command: &mut Command, input: &str) -> Option<String> {
    let command = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().ok()?;
    // It reads all of its input before it writes.
    let written = child.stdin.take()?.write_all(input.as_bytes());
    let output = child.wait_with_output().ok()?;
    String::from_utf8(output.stdout)
        .ok()
        .filter(|text| written.is_ok() && output.status.success() && !text.is_empty())
}

impl Rustfmt {
    /// Fails if rustfmt is not installed.
    pub fn new() -> Result<Self> {
        const FIX: &str = "cannot run rustfmt, which formats the Rust in holes; install it with `rustup component add rustfmt`";

        ensure!(
            command()
                .arg("--version")
                .output()
                .context(FIX)?
                .status
                .success(),
            FIX
        );
        Ok(Self {
            no_settings: Some(NamedTempFile::new()?),
            ..Self::default()
        })
    }

    /// As `cargo fmt` would leave it, but with LF line ends.
    pub(super) fn file(&self, text: &str, config: &Config) -> Option<String> {
        let none = self.no_settings.as_ref()?.path();
        let mut command = command();
        command
            .arg("--config-path")
            .arg(config.file.as_deref().unwrap_or(none));
        command
            .args(["--edition", &config.edition, "--config"])
            .arg(format!(
                "newline_style=Unix,max_width={},tab_spaces={},hard_tabs={}",
                config.max_width, config.tab_spaces, config.hard_tabs
            ));
        if text.trim().is_empty() {
            Some(text.to_owned())
        } else {
            pipe(&mut command, text)
        }
    }

    /// Prepares for the questions of a file.
    pub(super) fn start(&self, config: &Config) {
        if self.tab_spaces.replace(config.tab_spaces) != config.tab_spaces {
            self.answers.take();
        }
    }

    /// The formatted statements, if they have been asked for before and could be formatted.
    pub(super) fn ask(&self, width: Option<usize>, body: String) -> Option<String> {
        self.no_settings.as_ref()?;
        let question = (width, body);
        self.answers
            .borrow()
            .get(&question)
            .cloned()
            .unwrap_or_else(|| {
                self.waiting
                    .borrow_mut()
                    .entry(width)
                    .or_default()
                    .insert(question.1);
                None
            })
    }

    /// Answers the waiting questions, and says whether there were any.
    pub(super) fn answer(&self) -> bool {
        let waiting = self.waiting.take();
        let had_any = !waiting.is_empty();
        for (width, bodies) in waiting {
            let is_valid =
                |body: &String| syn::parse_str::<syn::Block>(&format!("{{{body}\n}}")).is_ok();
            let (valid, invalid): (Vec<_>, Vec<_>) = bodies.into_iter().partition(is_valid);
            let formatted = self.batch(&valid, width);
            let all = valid
                .into_iter()
                .zip(formatted)
                .chain(invalid.into_iter().map(|body| (body, None)));
            self.answers.borrow_mut().extend(all.map(|(body, answer)| {
                let answer = answer.filter(|answer| essence(answer) == essence(&body));
                ((width, body), answer)
            }));
        }
        had_any
    }

    fn batch(&self, bodies: &[String], width: Option<usize>) -> Vec<Option<String>> {
        const OPENING: &str = "fn __hole() {\n";

        let (Some(settings), [_, ..]) = (&self.no_settings, bodies) else {
            return Vec::new();
        };
        let tab_spaces = self.tab_spaces.get();
        let level = " ".repeat(tab_spaces);
        let function = |body: &String| {
            format!(
                "{OPENING}{level}{}\n}}\n",
                body.replace('\n', &format!("\n{level}"))
            )
        };
        let mut command = command();
        command
            .arg("--config-path")
            .arg(settings.path())
            .args(["--edition", "2024", "--config"]);
        command.arg(format!(
            "use_small_heuristics=Max,newline_style=Unix,tab_spaces={tab_spaces},max_width={}",
            width.unwrap_or(10_000) + tab_spaces
        ));
        let output = pipe(
            &mut command,
            &bodies.iter().map(function).collect::<String>(),
        );
        let body = |function: &str| {
            let lines = function.trim_end().strip_suffix("\n}")?.split('\n');
            Some(
                lines
                    .map(|line| line.strip_prefix(&level).unwrap_or(line))
                    .collect::<Vec<_>>()
                    .join("\n"),
            )
        };
        let answers: Vec<_> = output
            .iter()
            .flat_map(|output| output.split(OPENING).skip(1))
            .map(body)
            .collect();
        match bodies {
            _ if answers.len() == bodies.len() => answers,
            [_] => vec![None],
            _ => bodies
                .chunks(bodies.len().div_ceil(2))
                .flat_map(|half| self.batch(half, width))
                .collect(),
        }
    }
}

/// What rustfmt must not change.
fn essence(code: &str) -> Option<Vec<String>> {
    Some(words(code, 0..code.len(), lex(code).ok()?))
}
