//! The program itself, as `cargo run` starts it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::*;

fn command(file: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_contacts"));
    command.env("PORT", "0").env("DATABASE", file);
    command
}

/// Dropping it kills the process, which gets no chance to tidy up.
struct Running(Child);

impl Running {
    fn start(file: &Path) -> (Self, Client) {
        let mut running = Self(command(file).stdout(Stdio::piped()).spawn().unwrap());
        let mut line = String::new();
        let output = running.0.stdout.as_mut().unwrap();
        BufReader::new(output).read_line(&mut line).unwrap();
        let url = line.trim().strip_prefix("Contacts is at ").unwrap();
        (running, Client::connect(url))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[tokio::test]
async fn the_data_survives_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("contacts.db");

    let (first_run, page) = Running::start(&file);
    let mut page = at_list(page).await;
    follow(&mut page, "Edit Badger").await;
    press(&mut page, "Delete").await;
    follow(&mut page, "New contact").await;
    fill(
        &mut page,
        [("Name", "Aladdin"), ("Email", "aladdin@lamp.example")],
    )
    .await;
    press(&mut page, "Add").await;
    drop(first_run);

    let (_second_run, page) = Running::start(&file);
    assert_eq!(
        names(&at_list(page).await)[..2],
        ["Aladdin", "Captain Hook"]
    );

    let stored = fs::read(&file).unwrap();
    let stored = String::from_utf8_lossy(&stored);
    assert!(stored.contains("$argon2id$") && !stored.contains(sample::PASSWORD));
}

#[test]
fn a_file_that_is_no_database_is_named_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("notes.txt");
    fs::write(&file, "Buy tea.\n").unwrap();

    let output = command(&file).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(
        message.contains("notes.txt") && message.contains("not a database"),
        "{message}"
    );
    assert_eq!(fs::read_to_string(&file).unwrap(), "Buy tea.\n");
}

#[tokio::test]
async fn the_public_htmx_is_the_version_that_npm_installs() {
    let mut page = Client::new(app());
    page.visit("/login").await;
    let script = page.find("script");
    let mut segments = script.attr("src").unwrap().split('/');
    let package = segments.find(|segment| segment.contains('@')).unwrap();
    let manifest = include_str!("../../../../package.json");
    assert!(manifest.contains(&format!(r#""htmx4": "npm:{package}""#)));
}
