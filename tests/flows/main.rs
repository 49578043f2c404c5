//! Driving an app. The scenarios run on `Client`, and their ignored half checks it against real
//! htmx in Chromium: `cargo test -p html-workspace --features browser --test flows --
//! --include-ignored`.

#[cfg(feature = "browser")]
mod agreement;
mod scenario;
mod site;

#[cfg(feature = "browser")]
mod browser;
mod client;
mod forms;
#[cfg(feature = "browser")]
mod generated;
mod handlers;
mod http;
mod libraries;
mod login;
mod navigation;
mod out_of_band;
mod page;
mod policies;
mod requests;
mod responses;
mod set_up;
mod triggers;
