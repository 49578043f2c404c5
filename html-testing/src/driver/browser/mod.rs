//! [`Browser`]: headless Chromium, with the app served on loopback.
//!
//! `probe.js` and `loading.js` tell when the page is at rest, and `elements.js` reads it into a `Dom`.

mod chromium;
mod door;
mod gate;
mod hands;
mod mirror;
mod options;
mod server;
mod tab;
#[cfg(feature = "tls")]
mod tls;
mod webdriver;

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};
use url::Url;

use super::action::{Backend, Command};
use super::app::{App, Handler};
use super::limits::{MAX_TIMERS, SHORT_WAIT_MS};
use super::record::{Answer, RECORDED_HTMX_EVENTS};
use super::view::View;
use super::wait::Arrivals;
use super::{BoxFuture, Result, failure, invalid};
use crate::dom::tree::NodeId;
use crate::error::{Error, ErrorKind, OrRaise};
use chromium::Chromium;
use door::Door;
pub use options::BrowserOptions;
use server::Server;

/// Uses an app in headless Chromium, with the actions and queries of [`Client`](crate::Client).
///
/// It needs `chromium` and `chromedriver`, downloads nothing, and runs on Tokio. The page loads its
/// own htmx. Dropping the `Browser` ends both programs.
///
/// ```
/// use html_testing::{App, Browser, by_role};
///
/// async fn counts(app: impl App) {
///     let mut page = Browser::new(app).await;
///     page.visit("/").await;
///     page.click(by_role("button").name("More")).await;
///     assert_eq!(page.find("output").text(), "1");
///     assert_eq!(page.evaluate("localStorage.count").await.unwrap(), "1");
/// }
/// ```
pub struct Browser {
    chromium: Chromium,
    server: Server,
    door: Door,
    /// The id under which Chromium keeps the probe for new documents.
    probe: Value,
    options: BrowserOptions,
    view: View,
    /// The node for each place in the last reading of the document.
    ids: Vec<NodeId>,
    /// The probe's id in that document.
    document: Value,
    /// The history entries that answered a POST, each with its document.
    posted: Vec<(Value, Value)>,
    /// The refresh that the probe has a timer for, and its document.
    refresh: Option<((u64, String), Value)>,
    answer: Answer,
    /// The answer that the page has, if that is known.
    told_answer: Option<Answer>,
    /// The first thing that went wrong in the current action.
    failure: Option<Error>,
}

// Left to the fields, these would depend on features: `tls`, and Tokio's `parking_lot`.
impl UnwindSafe for Browser {}
impl RefUnwindSafe for Browser {}

impl Browser {
    /// Starts Chromium, with no page open yet.
    ///
    /// # Panics
    ///
    /// If it cannot be started. [`BrowserOptions::launch`] returns the error.
    pub async fn new(app: impl App) -> Self {
        BrowserOptions::new().launch(app).await.or_raise()
    }

    /// Starts Chromium for a server that the test has started, such as `http://127.0.0.1:40123`.
    /// Its requests pass through this process, and no other host or port is contacted.
    ///
    /// # Panics
    ///
    /// If Chromium cannot be started, or `url` is not an `http` URL. [`BrowserOptions::connect`]
    /// returns the error.
    pub async fn connect(url: impl AsRef<str>) -> Self {
        BrowserOptions::new().connect(url).await.or_raise()
    }

    async fn launch(options: BrowserOptions, home: Option<Url>, app: Handler) -> Result<Self> {
        let mut externals = options.setup.externals.iter();
        if let Some((url, _)) =
            externals.find(|(url, _)| url.scheme() == "https" && !cfg!(feature = "tls"))
        {
            return Err(invalid(format!(
                "`Browser` needs the feature `tls` of html-testing to answer for {url}"
            )));
        }
        let door = Door::open()?;
        let chromium = Chromium::start(&options, door.flags(&options, home.as_ref())).await?;
        let server = Server::start(home, app, &options, &door).await?;
        let (width, height) = options.viewport;
        for (method, parameters) in [
            ("Page.navigate", json!({ "url": "about:blank" })),
            (
                "Emulation.setDeviceMetricsOverride",
                json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false }),
            ),
            (
                "Emulation.setFocusEmulationEnabled",
                json!({ "enabled": true }),
            ),
            ("Browser.setDownloadBehavior", json!({ "behavior": "deny" })),
        ] {
            chromium.send(method, parameters).await?;
        }
        let mut browser = Self {
            view: View::new(server.world().home.clone()),
            chromium,
            server,
            door,
            probe: Value::Null,
            options,
            ids: Vec::new(),
            document: Value::Null,
            posted: Vec::new(),
            refresh: None,
            answer: Answer::default(),
            told_answer: None,
            failure: None,
        };
        browser.admit_visitor().await?;
        Ok(browser)
    }

    /// Gives Chromium the probe for this app, and the visitor's cookies.
    async fn admit_visitor(&mut self) -> Result {
        let world = self.server.world();
        let origins = world
            .setup
            .externals
            .iter()
            .map(|(origin, _)| origin)
            .chain([&world.home]);
        let settings = json!({
            "gate": gate::PATH,
            "origins": origins.map(|url| url.origin().ascii_serialization()).collect::<Vec<_>>(),
            "shortWait": SHORT_WAIT_MS,
            "maxSteps": MAX_TIMERS,
            "recordedEvents": RECORDED_HTMX_EVENTS,
            "allowsNetwork": self.options.allows_network,
        });
        let source = format!(
            "if (window === top) (() => {{ {}{}{} const probe = createProbe({settings}); \
             window[Symbol.for('html-testing')] = {{ probe, elements: createElements(probe) }}; }})()",
            include_str!("loading.js"),
            include_str!("probe.js"),
            include_str!("elements.js"),
        );
        let script = json!({ "source": source, "runImmediately": self.probe.is_null() });
        self.probe = self
            .chromium
            .send("Page.addScriptToEvaluateOnNewDocument", script)
            .await?;
        for (name, value) in &world.setup.cookies {
            let is_secure = ["__secure-", "__host-"]
                .iter()
                .any(|prefix| name.to_ascii_lowercase().starts_with(prefix));
            let cookie = json!({ "name": name, "value": value, "url": world.home.as_str(), "path": "/", "secure": is_secure });
            let outcome = self.chromium.send("Network.setCookie", cookie).await;
            if !outcome.is_ok_and(|reply| reply["success"] == true) {
                return Err(failure(format!(
                    "a browser does not keep the cookie {name:?} for {}",
                    world.home
                )));
            }
        }
        Ok(())
    }

    /// Starts afresh on another app, which is quicker than starting Chromium again. Cookies,
    /// storage, the history and all that was recorded are gone. The options stay.
    pub async fn reset(&mut self, app: impl App) -> std::result::Result<(), Error> {
        // Off the screen, so that nothing on the next page starts out hovered.
        self.chromium
            .send(
                "Input.dispatchMouseEvent",
                json!({ "type": "mouseMoved", "x": -1, "y": -1 }),
            )
            .await?;
        // A new port is a new origin, with storage of its own. Only cookies ignore the port.
        self.server = Server::start(None, app.erase(), &self.options, &self.door).await?;
        self.chromium
            .send("Network.clearBrowserCookies", json!({}))
            .await?;
        for (url, _) in &self.options.setup.externals {
            let all =
                json!({ "origin": url.origin().ascii_serialization(), "storageTypes": "all" });
            self.chromium
                .send("Storage.clearDataForOrigin", all)
                .await?;
        }
        self.chromium
            .send(
                "Page.removeScriptToEvaluateOnNewDocument",
                self.probe.clone(),
            )
            .await?;
        self.view = View::new(self.server.world().home.clone());
        (self.answer, self.told_answer, self.failure) = Default::default();
        self.admit_visitor().await
    }

    /// Where the app is served, such as `http://127.0.0.1:40123`.
    pub fn origin(&self) -> String {
        self.view.home.origin().ascii_serialization()
    }

    /// Runs JavaScript in the page, and gives the value of its last expression as JSON. A promise
    /// is awaited. Like an action, it is over when the page is at rest.
    pub async fn evaluate(&mut self, script: &str) -> std::result::Result<Value, Error> {
        self.view.page()?;
        let outcome = tokio::time::timeout(self.options.timeout, async {
            self.begin().await?;
            let value = self
                .call(&format!("probe.evaluate({})", json!(script)))
                .await;
            self.finish().await.and(value)
        })
        .await;
        outcome.unwrap_or_else(|_| Err(self.out_of_time()))
    }

    /// The body's `innerText` as Chromium has laid it out, with `data-test-icon` and
    /// `data-test-content` applied.
    pub async fn inner_text(&self) -> std::result::Result<String, Error> {
        self.view.page()?;
        Ok(mirror::text(&self.call("elements.innerText()").await?).to_owned())
    }

    /// Saves what is on the screen as a PNG file, and makes its folder if there is none.
    pub async fn screenshot(&self, path: impl AsRef<Path>) -> std::result::Result<(), Error> {
        self.view.page()?;
        let image = self.chromium.screenshot().await?;
        let path = path.as_ref();
        let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        folder
            .and_then(|()| std::fs::write(path, image))
            .map_err(|error| {
                Error::new(
                    ErrorKind::Io,
                    format!("cannot write {}: {error}", path.display()),
                )
            })
    }

    fn out_of_time(&mut self) -> Error {
        self.take_requests();
        let waiting = self.server.state().waiting.clone();
        let cause = waiting.unwrap_or_else(|| "a script is still running or waiting".to_owned());
        let timeout = self.options.timeout;
        self.failure.take().unwrap_or_else(|| {
            failure(format!(
                "the page is not at rest after {timeout:?}: {cause}"
            ))
        })
    }
}

impl Backend for Browser {
    fn perform<'a>(&'a mut self, command: &'a Command) -> BoxFuture<'a, Result> {
        Box::pin(async move {
            let outcome = tokio::time::timeout(self.options.timeout, self.run(command)).await;
            outcome.unwrap_or_else(|_| Err(self.out_of_time()))
        })
    }

    fn view(&self) -> &View {
        &self.view
    }

    fn set_answer(&mut self, answer: Answer) {
        self.answer = answer;
    }

    fn timeout(&self) -> Duration {
        self.options.timeout
    }

    fn arrivals(&self) -> Arrivals {
        if self.server.state().has_stream {
            Arrivals::Stream
        } else {
            Arrivals::Scripts
        }
    }
}

impl fmt::Debug for Browser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Browser")
            .field("url", &self.view.url.as_str())
            .finish_non_exhaustive()
    }
}
