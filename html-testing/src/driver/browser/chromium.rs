//! The chromedriver and Chromium processes, and the way to speak to them.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tempfile::TempDir;

use super::BrowserOptions;
use super::webdriver::Session;
use crate::driver::{Result, failure};
use crate::error::{Error, ErrorKind};

const FLAGS: &[&str] = &[
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--disable-smooth-scrolling",
    "--disable-ipc-flooding-protection",
    // The last two keep one renderer for all of a test's pages, which makes a navigation cheap.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LocalNetworkAccessChecks,BackForwardCache,PaintHolding,RenderDocument,ProactivelySwapBrowsingInstance",
    // With a pipe, Chromium ends when chromedriver does, however that comes about.
    "--remote-debugging-pipe",
];
const START_LIMIT: Duration = Duration::from_secs(120);
/// chromedriver does not shut down while a command hangs, and is killed after this long.
const SHUTDOWN_LIMIT: Duration = Duration::from_secs(5);
const STOP_LIMIT: Duration = Duration::from_secs(20);

pub(super) struct Chromium {
    session: Session,
    _process: Process,
}

/// chromedriver, which ends its browser when it is shut down.
struct Process {
    child: Child,
    port: Option<u16>,
    folder: TempDir,
}

fn cannot_start(why: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot start the browser: {why}"))
}

impl Chromium {
    pub(super) async fn start(options: &BrowserOptions, routing: Vec<String>) -> Result<Self> {
        let names = ["chromium", "chromium-browser", "google-chrome", "chrome"];
        let browser = locate(options.chromium.as_deref(), "CHROMIUM", &names)?;
        let driver = locate(
            options.chromedriver.as_deref(),
            "CHROMEDRIVER",
            &["chromedriver"],
        )?;
        let (process, port) = Process::start(&driver).await?;
        let mut flags: Vec<_> = FLAGS.iter().map(|&flag| flag.to_owned()).collect();
        flags.push(format!(
            "--user-data-dir={}",
            process.folder.path().join("profile").display()
        ));
        flags.extend(routing);
        if is_root(process.folder.path()) {
            flags.push("--no-sandbox".to_owned());
        }
        let capabilities = json!({
            "pageLoadStrategy": "none",
            "goog:chromeOptions": {
                "binary": browser.to_string_lossy(),
                "args": flags,
                // Or else the mouse on a link opens a connection to its host.
                "prefs": { "net.network_prediction_options": 2 },
            },
        });
        let session = tokio::time::timeout(START_LIMIT, Session::new(port, capabilities)).await;
        Ok(Self {
            session: session.map_err(cannot_start)?.map_err(cannot_start)?,
            _process: process,
        })
    }

    /// Sends a command of the DevTools protocol.
    pub(super) async fn send(&self, method: &str, parameters: Value) -> Result<Value> {
        let reply = self.session.devtools(method, parameters).await;
        reply.map_err(|error| failure(format!("the browser failed on {method}: {error}")))
    }

    pub(super) async fn screenshot(&self) -> Result<Vec<u8>> {
        let reply = self
            .send("Page.captureScreenshot", json!({ "format": "png" }))
            .await?;
        let image = BASE64_STANDARD.decode(reply["data"].as_str().unwrap_or(""));
        image.map_err(|error| failure(format!("the screenshot cannot be read: {error}")))
    }
}

fn locate(given: Option<&Path>, variable: &str, names: &[&str]) -> Result<PathBuf> {
    let chosen = given.map(PathBuf::from).or(std::env::var_os(variable)
        .filter(|path| !path.is_empty())
        .map(PathBuf::from));
    let names = chosen.map_or_else(
        || names.iter().map(PathBuf::from).collect(),
        |path| vec![path],
    );
    let folders: Vec<_> =
        std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).collect();
    let places = |name: &PathBuf| match name.components().count() {
        1 => folders
            .iter()
            .map(|folder| {
                folder
                    .join(name)
                    .with_added_extension(std::env::consts::EXE_EXTENSION)
            })
            .collect(),
        _ => vec![name.clone()],
    };
    names
        .iter()
        .flat_map(places)
        .find(|path| path.is_file())
        .ok_or_else(|| {
            cannot_start(format_args!(
                "`{}` was not found. Install Chromium and its driver (on Debian, `apt-get install \
             chromium chromium-driver`), or set {variable} to the program's path",
                names[0].display()
            ))
        })
}

/// Chromium's sandbox refuses to run as root. A folder just made has this process's user as its owner.
#[cfg(unix)]
fn is_root(own_folder: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    own_folder
        .metadata()
        .is_ok_and(|metadata| metadata.uid() == 0)
}

#[cfg(not(unix))]
fn is_root(_: &Path) -> bool {
    false
}

impl Process {
    async fn start(program: &Path) -> Result<(Self, u16)> {
        // Another process can take a free port before chromedriver does.
        for _ in 0..2 {
            if let Ok(started) = Self::start_once(program).await {
                return Ok(started);
            }
        }
        Self::start_once(program).await
    }

    async fn start_once(program: &Path) -> Result<(Self, u16)> {
        let folder = tempfile::Builder::new()
            .prefix("html-testing-")
            .tempdir()
            .map_err(cannot_start)?;
        let log_path = folder.path().join("chromedriver.log");
        let log = File::create(&log_path).map_err(cannot_start)?;
        let free =
            TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).and_then(|socket| socket.local_addr());
        let port = free.map_err(cannot_start)?.port();
        let child = Command::new(program)
            .arg(format!("--port={port}"))
            .env("XDG_CONFIG_HOME", folder.path())
            .stdin(Stdio::null())
            .stdout(log.try_clone().map_err(cannot_start)?)
            .stderr(log)
            .spawn()
            .map_err(|error| cannot_start(format_args!("{}: {error}", program.display())))?;
        let mut process = Self {
            child,
            port: None,
            folder,
        };
        let start = Instant::now();
        loop {
            let has_ended = !matches!(process.child.try_wait(), Ok(None));
            let output = fs::read_to_string(&log_path).unwrap_or_default();
            if has_ended || start.elapsed() > START_LIMIT {
                return Err(cannot_start(format_args!(
                    "{} did not start: {}",
                    program.display(),
                    output.trim()
                )));
            }
            if output.contains("started successfully") {
                process.port = Some(port);
                return Ok((process, port));
            }
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    }

    fn shut_down(&mut self, port: u16) -> std::io::Result<()> {
        let start = Instant::now();
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
        stream.set_read_timeout(Some(SHUTDOWN_LIMIT))?;
        write!(
            stream,
            "GET /shutdown HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nConnection: close\r\n\r\n"
        )?;
        _ = stream.read(&mut [0; 512])?;
        while self.child.try_wait()?.is_none() && start.elapsed() < SHUTDOWN_LIMIT {
            std::thread::sleep(Duration::from_millis(5));
        }
        Ok(())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // The profile's lock is a link to `<host>-<process id>`.
        let lock =
            fs::read_link(self.folder.path().join("profile/SingletonLock")).unwrap_or_default();
        if let Some(port) = self
            .port
            .filter(|_| matches!(self.child.try_wait(), Ok(None)))
        {
            _ = self.shut_down(port);
        }
        _ = self.child.kill();
        _ = self.child.wait();
        // Chromium can outlast its driver by a moment, and would write to the folder as it is removed.
        let start = Instant::now();
        if let Some((_, id)) = lock.to_string_lossy().rsplit_once('-') {
            while is_running(id) && start.elapsed() < STOP_LIMIT {
                std::thread::sleep(Duration::from_millis(5));
            }
        }
    }
}

/// As far as Linux's `/proc` tells.
fn is_running(process_id: &str) -> bool {
    fs::read_to_string(format!("/proc/{process_id}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}
