//! Runs `cargo html` on real projects.

#[cfg(unix)]
mod dev;
#[cfg(unix)]
mod editor;
mod fmt;
mod generate;
mod layout;
#[cfg(unix)]
mod patches;
mod project;
mod snapshots;
