//! `cargo html dev`.
//!
//! `project` finds what to run, `build` compiles it, and `watch` reports edits. For each, `patch`
//! works out new markup for the templates that `sites` finds, or says why it takes a rebuild.
//! `session` acts on that, and tells the app through `app` and the pages through `server`.

mod app;
mod build;
mod patch;
mod process;
mod project;
mod server;
mod session;
mod sites;
mod watch;

use std::ffi::OsString;
use std::io::IsTerminal;
use std::process::ExitCode;
use std::sync::mpsc;

use anyhow::{Context, Result};
use clap::Args;

/// Run the app, and keep it and the browser current
///
/// An edit to a template's markup reaches the running process with no rebuild. Any other edit
/// rebuilds and restarts it. In a terminal, Enter restarts it too.
#[derive(Args)]
#[command(override_usage = "cargo html dev [OPTIONS OF CARGO RUN]... [-- ARGUMENTS OF THE APP...]")]
pub struct Options {
    /// As for `cargo run`, such as `-p shop`, `--bin server` or `--features tls`
    #[arg(
        value_name = "OPTIONS OF CARGO RUN",
        trailing_var_arg = true,
        allow_hyphen_values = true
    )]
    cargo: Vec<String>,
}

enum Event {
    Touched(Vec<std::path::PathBuf>),
    /// The build of this number has no more to say.
    Built(u64, build::Output),
    Restart,
    Quit,
}

pub fn run(options: Options, arguments: Vec<OsString>) -> Result<ExitCode> {
    let (sender, events) = mpsc::channel();
    let (signals, keys) = (sender.clone(), sender.clone());
    ctrlc::set_handler(move || drop(signals.send(Event::Quit))).context("cannot handle Ctrl-C")?;
    if std::io::stdin().is_terminal() {
        std::thread::spawn(move || {
            let mut lines = std::io::stdin().lines().map_while(Result::ok);
            lines.try_for_each(|_| keys.send(Event::Restart).ok())
        });
    }
    session::Session::new(options.cargo, arguments, sender)?.run(&events)?;
    Ok(ExitCode::SUCCESS)
}
