//! Starts the TodoMVC app, which is a package of its own in `../todomvc`.

use std::io;
use std::process::{Command, ExitCode};

fn main() -> io::Result<ExitCode> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(["run", "--package", "todomvc"])
        .args((!cfg!(debug_assertions)).then_some("--release"));

    // The app takes this process's place, so that a signal to it ends the app.
    #[cfg(unix)]
    return Err(std::os::unix::process::CommandExt::exec(&mut cargo));
    #[cfg(not(unix))]
    Ok(ExitCode::from(u8::from(!cargo.status()?.success())))
}
