//! Prints how long generated programs take to build beside maud's, and how large they are.

mod programs;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{fs, io};

use html_benches::table::{head, ratio, row};
use programs::*;

const MAUD: &str = "maud = \"0.27\"";
const OURS: &str = concat!(
    "html-runtime = { path = '",
    env!("CARGO_MANIFEST_DIR"),
    "/../html-runtime' }"
);

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target/build-time")
}

/// Builds a package, and returns the seconds that took.
fn build(name: &str, dependency: &str, source: &str, profile: &str) -> io::Result<f64> {
    let folder = root().join(name);
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("src/main.rs"), source)?;
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependency}\n\
         [profile.release]\nstrip = true\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--quiet", "--profile", profile])
        .current_dir(&folder);
    cargo
        .env("CARGO_TARGET_DIR", root().join("target"))
        .env("CARGO_INCREMENTAL", "0");
    let start = Instant::now();
    assert!(
        cargo.status()?.success(),
        "{} does not build",
        folder.display()
    );
    Ok(start.elapsed().as_secs_f64())
}

/// Prints the times of two programs, which take turns, each at its best of three.
fn compare(what: &str, programs: [(&str, String); 2]) -> io::Result<[f64; 2]> {
    let names = ["first", "second"];
    for (profile, label) in [("dev", "debug"), ("release", "release")] {
        for (name, (dependency, _)) in names.iter().zip(&programs) {
            fs::create_dir_all(root().join(name))?;
            let versions = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock");
            fs::copy(versions, root().join(name).join("Cargo.lock"))?;
            build(name, dependency, "fn main() {}", profile)?;
        }
        let mut best = [f64::INFINITY; 2];
        for at in [0, 1].repeat(3) {
            let (dependency, source) = &programs[at];
            best[at] = best[at].min(build(names[at], dependency, source, profile)?);
        }
        let [first, second] = best.map(|seconds| format!("{seconds:.2} s"));
        row(
            format!("{what}, {label}"),
            [first, second, ratio(best[0] / best[1])],
        );
    }
    let size =
        |name| fs::metadata(root().join("target/release").join(name)).map(|file| file.len() as f64);
    Ok([size(names[0])?, size(names[1])?])
}

fn main() -> io::Result<()> {
    head("building | html! | maud | ratio");
    for (what, ours, maud) in [
        (
            "200 kit pages",
            (KIT, KIT_PAGE),
            (KIT_IN_MAUD, KIT_PAGE_IN_MAUD),
        ),
        ("200 flat pages", ("", FLAT), ("", FLAT_IN_MAUD)),
    ] {
        let programs = [
            (OURS, pages(ours.0, ours.1, 200)),
            (MAUD, pages(maud.0, maud.1, 200)),
        ];
        let sizes = compare(what, programs)?;
        let [ours, maud] = sizes.map(|bytes| format!("{:.0} kB", bytes / 1000.0));
        row(
            format!("{what}, the binary"),
            [ours, maud, ratio(sizes[0] / sizes[1])],
        );
    }
    head("building | 5,000 elements | 2,500 elements | ratio");
    compare("one template", [(OURS, huge(5000)), (OURS, huge(2500))])?;
    Ok(())
}
