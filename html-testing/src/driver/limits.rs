//! Where a page that never comes to rest is stopped.

use std::collections::HashMap;
use std::time::Duration;

use super::{Result, failure};

/// How long a driver waits, until a test says otherwise.
pub(super) const TIMEOUT: Duration = Duration::from_secs(60);
/// Where Chromium gives up.
const MAX_REDIRECTS: usize = 20;
const MAX_REPEATS: usize = 100;
const MAX_REQUESTS: usize = 1000;
/// The most short timers that may run with no pause between them.
pub(super) const MAX_TIMERS: usize = 10_000;
/// A timer this short runs by itself. It is htmx 2's settle delay.
pub(super) const SHORT_WAIT_MS: u64 = 20;

/// The requests since the page was last at rest.
#[derive(Default)]
pub(super) struct Budget {
    repeats: HashMap<String, usize>,
    total: usize,
}

impl Budget {
    pub(super) fn spend(&mut self, method: &str, url: &str) -> Result {
        const ADVICE: &str = "does a response set off a `load`, `revealed` or `HX-Trigger` loop?";
        let repeats = self.repeats.entry(format!("{method} {url}")).or_default();
        *repeats += 1;
        self.total += 1;
        if *repeats > MAX_REPEATS {
            return Err(failure(format!(
                "the page never comes to rest: it reached the limit of {MAX_REPEATS} requests \
                 for {method} {url}; {ADVICE}"
            )));
        }
        if self.total > MAX_REQUESTS {
            return Err(failure(format!(
                "the page never comes to rest: it reached the limit of {MAX_REQUESTS} requests \
                 in one action, at {method} {url}; {ADVICE}"
            )));
        }
        Ok(())
    }
}

pub(super) fn too_many_timers() -> crate::error::Error {
    failure(format!(
        "the page never comes to rest: it reached the limit of {MAX_TIMERS} timers in one action"
    ))
}

/// `chain` holds each URL that has answered with a redirect so far.
pub(super) fn check_redirects(chain: &[String]) -> Result {
    if chain.len() < MAX_REDIRECTS {
        return Ok(());
    }
    Err(failure(format!(
        "the app reached the limit of {MAX_REDIRECTS} redirects in a row: {} -> ...",
        chain[..4].join(" -> ")
    )))
}
