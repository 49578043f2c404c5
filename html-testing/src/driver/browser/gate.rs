//! Holds a navigation back until the page that it leaves has had its requests answered.

use bytes::Bytes;
use http::{Response, StatusCode, Uri, header};
use tokio::sync::watch::Receiver;

use crate::driver::app::body::{Body, whole};

/// Where the probe sets the gate, and where navigations wait.
pub(super) const PATH: &str = "/.html-testing/gate";

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Gate {
    #[default]
    Open,
    Shut,
    /// Shut, with requests to come. A navigation is sent away to wait: in its own place it would keep
    /// Chromium from sending a request for the same URL, and would miss the cookies that they set.
    Busy,
}

impl Gate {
    /// What the probe asks for.
    pub(super) fn from_query(query: Option<&str>) -> Self {
        match query {
            Some("shut") => Self::Shut,
            Some("busy") => Self::Busy,
            _ => Self::Open,
        }
    }
}

/// Waits until a navigation may go on, or gives the redirect that it must take first.
pub(super) async fn pass(mut gate: Receiver<Gate>, uri: &Uri) -> Option<Response<Body>> {
    let is_waiting = uri.path() == PATH;
    let location = if !is_waiting && *gate.borrow() == Gate::Busy {
        format!("{PATH}?{uri}")
    } else {
        _ = gate.wait_for(|&gate| gate == Gate::Open).await;
        // The dot keeps a path that starts with two slashes from naming a host.
        format!("/.{}", uri.query().filter(|_| is_waiting)?)
    };
    let redirect = Response::builder()
        .status(StatusCode::TEMPORARY_REDIRECT)
        .header(header::LOCATION, location);
    redirect
        .header(header::CACHE_CONTROL, "no-store")
        .body(whole(Bytes::new()))
        .ok()
}
