//! A user's project, and `cargo html` at work in it.
#![allow(dead_code, reason = "the benchmark uses a part of this file")]

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use tempfile::TempDir;

pub const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// `serve(|path| …)` answers on a port that it prints. After a restart it is the same one.
pub const SERVE: &str = r#"
fn serve(mut page: impl FnMut(&str) -> String) {
    use std::io::{BufRead, BufReader, Write};
    let address = std::fs::read_to_string("address").unwrap_or("127.0.0.1:0".into());
    let listener = std::net::TcpListener::bind(address).unwrap();
    std::fs::write("address", listener.local_addr().unwrap().to_string()).unwrap();
    eprintln!("listening on {}", listener.local_addr().unwrap());
    let (sender, requests) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let sender = sender.clone();
            std::thread::spawn(move || {
                let head: Vec<_> = BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
                sender.send((head.first()?.split(' ').nth(1)?.to_owned(), stream)).ok()
            });
        }
    });
    for (path, mut stream) in requests {
        let kind = if path.ends_with(".css") { "text/css\r\nCache-Control: max-age=3600" } else { "text/html; charset=utf-8" };
        let _ = write!(stream, "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Type: {kind}\r\n\r\n{}", page(&path));
    }
}
"#;

pub struct Project {
    pub folder: PathBuf,
    _temporary: TempDir,
}

/// All projects share the checkout's builds of their dependencies.
pub fn target() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

impl Project {
    /// An empty folder outside the checkout, with a space in its path.
    pub fn empty() -> Self {
        let temporary = TempDir::with_prefix("my project").unwrap();
        let project = Self {
            folder: temporary.path().to_owned(),
            _temporary: temporary,
        };
        project.write(
            "Cargo.lock",
            fs::read(format!("{CHECKOUT}/Cargo.lock")).unwrap(),
        );
        project
    }

    /// A package that depends on html-runtime.
    pub fn new(name: &str) -> Self {
        let project = Self::empty();
        project.write(
            "Cargo.toml",
            format!(
                "{}[workspace]\n[profile.dev]\ndebug = false\n",
                manifest(name, "html-runtime")
            ),
        );
        project
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.folder.join(path)).unwrap()
    }

    pub fn has(&self, path: &str) -> bool {
        self.folder.join(path).exists()
    }

    #[track_caller]
    pub fn edit(&self, path: &str, old: &str, new: &str) {
        let text = self.read(path);
        assert!(text.contains(old), "{path} has no {old}");
        self.write(path, text.replace(old, new));
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", target());
        command
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never");
        // A surrounding nextest run would pass its own settings on.
        for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("NEXTEST")) {
            command.env_remove(name);
        }
        command
    }

    pub fn cli(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_cargo-html"));
        command.arg("html").args(arguments);
        command
    }

    /// Runs `cargo html`, and returns its exit code, its output and its messages.
    pub fn html(&self, arguments: &[&str], input: &str) -> (i32, String, String) {
        let mut command = self.cli(arguments);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let Output {
            status,
            stdout,
            stderr,
        } = child.wait_with_output().unwrap();
        (
            status.code().unwrap(),
            String::from_utf8(stdout).unwrap(),
            String::from_utf8(stderr).unwrap(),
        )
    }

    /// What plain `cargo run` prints.
    pub fn run(&self, arguments: &[&str]) -> String {
        let output = self
            .command(env!("CARGO"))
            .args(["run", "--quiet"])
            .args(arguments)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Starts `cargo html dev`, on an app that uses [`SERVE`].
    pub fn dev(&self, arguments: &[&str]) -> Dev {
        let mut child = self
            .cli(&["dev"])
            .args(arguments)
            .stdin(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (log, (sender, lines)) = (
            BufReader::new(child.stderr.take().unwrap()),
            mpsc::channel(),
        );
        std::thread::spawn(move || {
            log.lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Dev {
            child,
            lines,
            address: String::new(),
        }
    }
}

/// A package that depends on one of the checkout's.
pub fn manifest(name: &str, dependency: &str) -> String {
    let path = Path::new(CHECKOUT).canonicalize().unwrap().join(dependency);
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependency} = {{ path = {path:?} }}\n"
    )
}

pub struct Dev {
    pub child: Child,
    lines: Receiver<String>,
    pub address: String,
}

impl Dev {
    /// Reads the terminal up to the first line with one of `words`, and returns all of that.
    #[track_caller]
    pub fn until(&mut self, words: &[&str]) -> String {
        let mut log = String::new();
        loop {
            let Ok(line) = self.lines.recv_timeout(Duration::from_secs(900)) else {
                panic!("none of {words:?} came after:\n{log}");
            };
            log += &format!("{line}\n");
            if let Some(address) = line.strip_prefix("listening on ") {
                self.address = address.to_owned();
            }
            if words.iter().any(|word| line.contains(word)) {
                return log;
            }
        }
    }

    /// Waits for a build and the start of the app.
    #[track_caller]
    pub fn started(&mut self) -> String {
        let log = self.until(&["listening on", "error: "]);
        assert!(log.contains("listening on"), "{log}");
        log
    }

    /// Waits until the page holds `text`, which patches alone must bring about.
    #[track_caller]
    pub fn patched(&mut self, text: &str) {
        loop {
            let log = self.until(&["Patched", "listening on", "error: "]);
            assert!(log.contains("Patched"), "{log}");
            if self.get("/").contains(text) {
                return;
            }
        }
    }

    pub fn get(&self, path: &str) -> String {
        get(&self.address, path)
            .split_once("\r\n\r\n")
            .unwrap()
            .1
            .to_owned()
    }

    /// Does what Ctrl-C does.
    pub fn stop(&mut self) -> bool {
        if let Ok(None) = self.child.try_wait() {
            let _ = Command::new("sh")
                .args(["-c", &format!("kill -INT {}", self.child.id())])
                .status();
        }
        self.child.wait().is_ok_and(|status| status.success())
    }
}

impl Drop for Dev {
    fn drop(&mut self) {
        self.stop();
    }
}

/// The whole response.
pub fn get(address: &str, path: &str) -> String {
    let (mut stream, mut response) = (TcpStream::connect(address).unwrap(), String::new());
    stream
        .write_all(format!("GET {path} HTTP/1.1\r\nHost: {address}\r\n\r\n").as_bytes())
        .unwrap();
    stream.read_to_string(&mut response).unwrap();
    response
}
