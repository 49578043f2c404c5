//! One run of `cargo build`, and what is known of the program that it made.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::mpsc::Sender;
use std::time::SystemTime;

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, Result};
use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{Artifact, BuildScript, Message};

use super::Event;
use super::process::Process;
use super::project::{self, Project};
use super::sites::{self, Runs};
use crate::files;

/// Dropping it stops cargo.
pub struct Build {
    pub number: u64,
    pub project: Project,
    pub start: SystemTime,
    /// The files that were edited meanwhile.
    pub edited: BTreeSet<PathBuf>,
    cargo: Process,
}

/// What cargo has said.
#[derive(Default)]
pub struct Output {
    artifacts: Vec<Artifact>,
    scripts: Vec<BuildScript>,
    errors: String,
}

/// A template in the program, as its macro has noted it.
pub struct Record {
    /// The whole note, by which the program knows the template.
    pub text: String,
    pub site: String,
    pub shape: String,
    pub package: PathBuf,
    /// What other macros have put before the user's tokens.
    pub added: String,
}

pub struct Built {
    pub project: Project,
    pub executable: PathBuf,
    /// The compiled procedural macros.
    pub macros: PathBuf,
    pub scripts: Vec<BuildScript>,
    pub records: Vec<Record>,
    /// Each file that it is made from, as it was then, unless it did not exist.
    pub sources: BTreeMap<PathBuf, Option<Vec<u8>>>,
    /// The files and folders that build scripts read.
    pub script_inputs: Vec<PathBuf>,
    /// The packages whose build scripts do not say what they read.
    pub vague_scripts: Vec<PathBuf>,
}

impl Build {
    /// `folder` is for notes to the macros.
    pub fn start(
        number: u64,
        project: Project,
        folder: &Path,
        events: Sender<Event>,
    ) -> Result<Self> {
        let start = SystemTime::now();
        fs::write(folder.join("sites"), list_sites(&project))?;
        let mut command = files::cargo();
        command
            .args(["build", "--message-format=json-diagnostic-rendered-ansi"])
            .args(&project.arguments);
        let has_color = AutoStream::choice(&std::io::stderr()) != ColorChoice::Never;
        command.env(
            "CARGO_TERM_COLOR",
            if has_color { "always" } else { "never" },
        );
        command.env("HTML_DEV", "1").env("HTML_DEV_FOLDER", folder);
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut cargo = Process::start(&mut command).context("cannot run cargo")?;
        let (messages, log) = cargo
            .0
            .stdout
            .take()
            .zip(cargo.0.stderr.take())
            .context("cargo has no output")?;
        std::thread::spawn(move || {
            let log = std::thread::spawn(|| read_log(log));
            let mut output = read_messages(messages);
            output.errors += &log.join().unwrap_or_default();
            events.send(Event::Built(number, output)).ok()
        });
        Ok(Self {
            number,
            project,
            start,
            edited: BTreeSet::new(),
            cargo,
        })
    }

    /// The error is the compiler's report, which the terminal has already shown.
    pub fn finish(mut self, output: Output) -> Result<Result<Built, String>> {
        if !self.cargo.0.wait()?.success() {
            return Ok(Err(anstream::adapter::strip_str(&output.errors).to_string()));
        }
        let (project, artifacts) = (self.project, || output.artifacts.iter());
        let own = artifacts().filter(|one| {
            one.package_id == project.packages[0].id && one.target.name == project.program
        });
        let executable = PathBuf::from(
            own.filter_map(|one| one.executable.as_ref())
                .next()
                .context("cargo has made no program")?,
        );
        let macros = artifacts().rfind(|one| {
            one.target.name == "html_macro" && one.features.iter().any(|name| name == "dev")
        });
        let macros = macros
            .and_then(|one| one.filenames.first())
            .context("the program does not use html-runtime")?
            .into();
        let list = executable.with_extension("d");
        let list =
            fs::read_to_string(&list).with_context(|| format!("cannot read {}", list.display()))?;
        let paths = dependencies(&list)
            .chain(project.settings())
            .filter(|path| !path.starts_with(&project.target_folder));
        let paths = paths
            .map(|path| path.canonicalize().unwrap_or(path))
            .filter(|path| !path.is_dir());
        let mut built = Built {
            records: records(&fs::read(&executable)?),
            sources: paths
                .map(|path| (path.clone(), fs::read(path).ok()))
                .collect(),
            project,
            executable,
            macros,
            scripts: output.scripts,
            script_inputs: Vec::new(),
            vague_scripts: Vec::new(),
        };
        built.find_script_inputs();
        Ok(Ok(built))
    }
}

impl Built {
    fn find_script_inputs(&mut self) {
        for package in &self.project.packages {
            for script in self
                .scripts
                .iter()
                .filter(|script| script.package_id == package.id)
            {
                let folder = project::folder(package);
                let printed =
                    fs::read_to_string(script.out_dir.with_file_name("output")).unwrap_or_default();
                let orders = printed
                    .lines()
                    .filter_map(|line| Some(line.strip_prefix("cargo:")?.trim_start_matches(':')));
                let paths = orders
                    .clone()
                    .filter_map(|order| order.strip_prefix("rerun-if-changed="));
                self.script_inputs.extend(
                    paths
                        .map(|path| folder.join(path))
                        .map(|path| path.canonicalize().unwrap_or(path)),
                );
                if !orders.clone().any(|order| order.starts_with("rerun-if-")) {
                    self.vague_scripts.push(folder);
                }
            }
        }
    }

    /// Whether a change to `path` may change the program.
    pub fn reads(&self, path: &Path) -> bool {
        self.sources.contains_key(path)
            || self
                .script_inputs
                .iter()
                .any(|input| path.starts_with(input))
    }
}

/// The place of each template that may read its markup at run time, one to a line.
fn list_sites(project: &Project) -> String {
    let walks = project
        .packages
        .iter()
        .map(|package| files::walk(&project::folder(package)));
    let paths = walks.flat_map(|mut walk| {
        walk.follow_links(true)
            .build()
            .flatten()
            .map(ignore::DirEntry::into_path)
    });
    let paths: BTreeSet<_> = paths
        .filter(|path| files::has_extension(path, &["rs"]))
        .flat_map(fs::canonicalize)
        .collect();
    let mut list = String::new();
    for path in paths {
        // What cannot be read here is for the compiler to report.
        let text = sites::normalized(&fs::read_to_string(&path).unwrap_or_default());
        for site in sites::find(&text).unwrap_or_default() {
            if site.runs != Runs::AtCompileTime {
                list += &format!("{}:{}\n", path.display(), site.position);
            }
        }
    }
    list
}

fn read_messages(stream: impl Read) -> Output {
    let mut output = Output::default();
    for message in Message::parse_stream(BufReader::new(stream)).map_while(Result::ok) {
        match message {
            Message::CompilerArtifact(artifact) => output.artifacts.push(artifact),
            Message::BuildScriptExecuted(script) => output.scripts.push(script),
            Message::CompilerMessage(report) => {
                let text = report.message.rendered.unwrap_or_default();
                let _ = anstream::stderr().write_all(text.as_bytes());
                if matches!(
                    report.message.level,
                    DiagnosticLevel::Error | DiagnosticLevel::Ice
                ) {
                    output.errors += &text;
                }
            }
            _ => {}
        }
    }
    output
}

/// Passes on what cargo prints, and returns it from its first error on.
fn read_log(stream: impl Read) -> String {
    let mut errors = String::new();
    for line in BufReader::new(stream).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line).into_owned() + "\n";
        let _ = anstream::stderr().write_all(line.as_bytes());
        if !errors.is_empty()
            || anstream::adapter::strip_str(&line)
                .to_string()
                .starts_with("error")
        {
            errors += &line;
        }
    }
    errors
}

/// The paths in the rule for `make` that cargo writes beside a program.
fn dependencies(rule: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let rule = rule.lines().next().unwrap_or_default().replace("\\ ", "\0");
    let paths: Vec<_> = rule
        .split(' ')
        .skip(1)
        .map(|path| path.replace('\0', " ").into())
        .collect();
    paths.into_iter()
}

fn records(program: &[u8]) -> Vec<Record> {
    let record = |start: usize| {
        let len = memchr::memchr(0x1e, &program[start..])? + 1;
        let text = str::from_utf8(&program[start..start + len]).ok()?;
        let fields: Vec<_> = text[..len - 1].split('\u{1f}').map(str::to_owned).collect();
        let [_, site, shape, package, added] = fields.try_into().ok()?;
        Some(Record {
            text: text.to_owned(),
            site,
            shape,
            package: PathBuf::from(package),
            added,
        })
    };
    memchr::memmem::find_iter(program, "\u{1}html-dev\u{1f}")
        .filter_map(record)
        .collect()
}
