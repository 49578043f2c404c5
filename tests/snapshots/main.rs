//! Snapshots and fixtures, through the public API and through real `cargo test` processes.

mod cycle;
mod exports;
mod fixture_folders;
mod fixture_runs;
mod html;
mod pages;
mod saved_again;
mod scratch;
mod store;
mod support;
mod version_1;
mod version_2;
mod workbooks;
