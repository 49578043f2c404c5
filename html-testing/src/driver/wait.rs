//! Waiting for what arrives by itself.

use std::future::pending;
use std::time::{Duration, Instant};

use super::action::{Backend, Command};
use super::background::within;
use super::view::View;
use super::{Result, failure};
use crate::error::{Error, ErrorKind};
use crate::query::Locator;

/// What could change the page, apart from its timers.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "browser"), expect(dead_code))]
pub(super) enum Arrivals {
    Nothing,
    Scripts,
    /// An event stream or a socket. The page's clock must not run ahead of it, or it would time out.
    Stream,
}

pub(super) async fn wait_for(driver: &mut impl Backend, locator: &Locator) -> Result {
    const SHORTEST: Duration = Duration::from_millis(1);
    const LONGEST: Duration = Duration::from_millis(50);
    let (start, timeout) = (Instant::now(), driver.timeout());
    while let Some(miss) = look(driver.view(), locator)? {
        let Some(left) = timeout.checked_sub(start.elapsed()) else {
            return Err(miss.context(format_args!("it has not come after {timeout:?}")));
        };
        // Timers run at once at first, and then ever nearer to real time, so that the app can keep up.
        let patience = (start.elapsed() / 4).min(left).max(SHORTEST);
        let (pause, step) = match (driver.view().next_timer, driver.arrivals()) {
            (None, Arrivals::Nothing) => return Err(miss.context("nothing more is on its way")),
            (None, _) | (_, Arrivals::Stream) => (patience.min(LONGEST), patience.min(LONGEST)),
            (Some(wait), _) => (patience.min(wait), wait),
        };
        within(pause, pending::<()>()).await;
        driver.perform(&Command::Advance(step)).await?;
    }
    Ok(())
}

/// Why no match can be seen, unless one can.
fn look(view: &View, locator: &Locator) -> Result<Option<Error>> {
    let found = view.find_all(locator)?;
    Ok(match found.first() {
        _ if found.iter().any(|element| element.is_visible()) => None,
        Some(hidden) => Some(failure(format!("{} is hidden", hidden.node().describe()))),
        None => view
            .find(locator)
            .err()
            .or_else(|| Some(Error::new(ErrorKind::NotFound, "nothing matches"))),
    })
}
