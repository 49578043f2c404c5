//! How a [`Browser`] is started.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use super::Browser;
use crate::driver::app::{App, remote};
use crate::driver::limits::TIMEOUT;
use crate::driver::world::Setup;
use crate::error::{Error, OrRaise};

/// Settings for a [`Browser`].
///
/// ```
/// use html_testing::{App, BrowserOptions, Error};
///
/// async fn on_a_phone(app: impl App) -> Result<(), Error> {
///     let mut page = BrowserOptions::new().viewport(390, 844).launch(app).await?;
///     page.visit("/").await;
///     page.screenshot("target/phone.png").await
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct BrowserOptions {
    pub(super) chromium: Option<PathBuf>,
    pub(super) chromedriver: Option<PathBuf>,
    pub(super) viewport: (u32, u32),
    pub(super) timeout: Duration,
    pub(super) allows_network: bool,
    pub(super) allows_script_errors: bool,
    pub(super) withholds_htmx: bool,
    pub(super) setup: Setup,
}

impl Default for BrowserOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl BrowserOptions {
    /// The settings of [`Browser::new`].
    pub fn new() -> Self {
        Self {
            chromium: None,
            chromedriver: None,
            viewport: (1280, 720),
            timeout: TIMEOUT,
            allows_network: false,
            allows_script_errors: false,
            withholds_htmx: false,
            setup: Setup::default(),
        }
    }

    /// The browser's program. The default is the variable `CHROMIUM`, or else the first of
    /// `chromium`, `chromium-browser`, `google-chrome` and `chrome` on `PATH`.
    pub fn chromium(mut self, path: impl Into<PathBuf>) -> Self {
        self.chromium = Some(path.into());
        self
    }

    /// The driver's program. The default is the variable `CHROMEDRIVER`, or else `chromedriver` on
    /// `PATH`.
    pub fn chromedriver(mut self, path: impl Into<PathBuf>) -> Self {
        self.chromedriver = Some(path.into());
        self
    }

    /// The size of the screen in CSS pixels. The default is 1280 by 720.
    pub fn viewport(mut self, width: u32, height: u32) -> Self {
        self.viewport = (width, height);
        self
    }

    /// How long one action may take. The default is a minute.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Lets the page load scripts, styles and data from other hosts, such as htmx from a CDN.
    /// Navigating away from the app still fails.
    pub fn allow_network(mut self) -> Self {
        self.allows_network = true;
        self
    }

    /// Carries on when a script throws, does not load or is blocked by a Content-Security-Policy, in
    /// place of failing the action.
    pub fn allow_script_errors(mut self) -> Self {
        self.allows_script_errors = true;
        self
    }

    /// Withholds the app's scripts that have `htmx` in their URL, to test the plain links and forms.
    pub fn without_htmx(mut self) -> Self {
        self.withholds_htmx = true;
        self
    }

    /// As [`Client::header`](crate::Client::header). The app gets the header; the page's scripts do not see it.
    #[track_caller]
    pub fn header(mut self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.setup
            .add_header(name.as_ref(), value.as_ref())
            .or_raise();
        self
    }

    /// As [`Client::cookie`](crate::Client::cookie). [`Browser::reset`] sets it again.
    #[track_caller]
    pub fn cookie(mut self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.setup
            .add_cookie(name.as_ref(), value.as_ref())
            .or_raise();
        self
    }

    /// As [`Client::peer`](crate::Client::peer).
    pub fn peer(mut self, address: SocketAddr) -> Self {
        self.setup.peer = Some(address);
        self
    }

    /// As [`Client::external`](crate::Client::external). An `https` origin needs the feature `tls`.
    #[track_caller]
    pub fn external(mut self, origin: impl AsRef<str>, app: impl App) -> Self {
        self.setup
            .add_external(origin.as_ref(), app.erase())
            .or_raise();
        self
    }

    /// Starts Chromium, and serves `app` to it. The error says what to install if a program is missing.
    pub async fn launch(self, app: impl App) -> Result<Browser, Error> {
        Browser::launch(self, None, app.erase()).await
    }

    /// Starts Chromium for a server that the test has started, at an `http` URL.
    pub async fn connect(self, url: impl AsRef<str>) -> Result<Browser, Error> {
        let (home, app) = remote::connect(url.as_ref())?;
        Browser::launch(self, Some(home), app).await
    }
}
