//! [`Client`]: a model of a browser and of htmx. This file has its settings, and `run` its loop.

mod activation;
mod choices;
mod clock;
mod csp;
mod dialog;
mod document;
mod encode;
mod events;
mod focus;
mod form;
mod hands;
mod history;
mod htmx;
mod network;
mod page;
mod resources;
mod restore;
mod run;
mod scripts;
mod stream;
mod validity;

use std::fmt;
use std::net::SocketAddr;
use std::time::Duration;

use url::Url;

use super::app::{App, Handler, remote};
use super::view::View;
use super::world::{Setup, World};
use super::{ORIGIN, parse_origin};
use crate::error::OrRaise;
use htmx::Choice;
use network::Network;
use page::Page;
pub(super) use page::title_of;

/// A major version of htmx.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// htmx 2, as of 2.0.11.
    V2,
    /// htmx 4, as of 4.0.1.
    #[default]
    V4,
}

/// Uses an app as a person would, with no browser.
///
/// It follows links and redirects, keeps cookies and history, submits forms as the HTML standard
/// says, and does what htmx would do with the `hx-` attributes, whether or not the page loads htmx.
/// It runs no JavaScript: where that would decide the outcome, the action fails and says so. It
/// needs no particular async runtime.
///
/// ```
/// use html_testing::{Client, by_role};
///
/// async fn greets(app: impl html_testing::App) {
///     let mut page = Client::new(app);
///     page.visit("/").await;
///     page.click(by_role("button").name("Greet")).await;
///     assert_eq!(page.find("#greeting").text(), "Hello");
///     assert_eq!(page.requests()[1].to_string(), "POST /greet");
/// }
/// ```
pub struct Client {
    page: Page,
    network: Network,
}

impl Client {
    /// A client for `app`, with no page open yet. It calls the app in process, with no socket.
    pub fn new(app: impl App) -> Self {
        Self::at(parse_origin(ORIGIN).or_raise(), app.erase())
    }

    /// A client for a server that the test has started, such as `http://127.0.0.1:40123`. It speaks
    /// plain HTTP/1.1, and contacts no other host or port.
    ///
    /// # Panics
    ///
    /// If `url` is not an `http` URL.
    #[track_caller]
    pub fn connect(url: impl AsRef<str>) -> Self {
        let (home, app) = remote::connect(url.as_ref()).or_raise();
        Self::at(home, app)
    }

    /// A client for an actix-web app, in process. Like the app, it must stay on the thread that made it.
    ///
    /// ```
    /// use actix_web::{App, web};
    /// use html_testing::Client;
    ///
    /// # actix_web::rt::System::new().block_on(async {
    /// let mut page = Client::actix(App::new().route("/", web::get().to(async || "Hello")));
    /// page.visit("/").await;
    /// assert_eq!(page.text(), "Hello");
    /// # });
    /// ```
    #[cfg(feature = "actix-web")]
    pub fn actix<T, B>(app: actix_web::App<T>) -> Self
    where
        T: actix_web::dev::ServiceFactory<
                actix_web::dev::ServiceRequest,
                Config = (),
                Response = actix_web::dev::ServiceResponse<B>,
                Error = actix_web::Error,
                InitError = (),
            > + 'static,
        B: actix_web::body::MessageBody + 'static,
    {
        Self::at(
            parse_origin(ORIGIN).or_raise(),
            super::app::actix::handler(app),
        )
    }

    fn at(home: Url, app: Handler) -> Self {
        Self {
            page: Page::new(View::new(home.clone())),
            network: Network::new(World {
                home,
                app,
                setup: Setup::default(),
            }),
        }
    }

    /// Sends this header with every request to the app, in place of the one that Chromium would send.
    ///
    /// # Panics
    ///
    /// If the name or the value is not valid, or the name is `Cookie`.
    #[must_use]
    #[track_caller]
    pub fn header(mut self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.network
            .world
            .setup
            .add_header(name.as_ref(), value.as_ref())
            .or_raise();
        self
    }

    /// Starts with this cookie for the whole app, such as a session's. The app can change or clear it.
    ///
    /// # Panics
    ///
    /// If a browser could not keep it.
    #[must_use]
    #[track_caller]
    pub fn cookie(mut self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.network
            .world
            .setup
            .add_cookie(name.as_ref(), value.as_ref())
            .or_raise();
        self
    }

    /// Sets the visitor's address, which axum gives as `ConnectInfo` and actix-web as `peer_addr`.
    /// The default is on `127.0.0.1`.
    #[must_use]
    pub fn peer(mut self, address: SocketAddr) -> Self {
        self.network.world.setup.peer = Some(address);
        self
    }

    /// Has `app` answer for another origin, such as a login provider's. Nothing is sent there.
    ///
    /// # Panics
    ///
    /// If `origin` is not an `http` or `https` URL.
    #[must_use]
    #[track_caller]
    pub fn external(mut self, origin: impl AsRef<str>, app: impl App) -> Self {
        self.network
            .world
            .setup
            .add_external(origin.as_ref(), app.erase())
            .or_raise();
        self
    }

    /// How long, in real time, the app may take to answer or to end a body, and
    /// [`wait_for`](Self::wait_for) may wait. The default is a minute.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.network.timeout = timeout;
        self
    }

    /// Behaves as this version of htmx from the next page on, whichever the page loads.
    ///
    /// By default the page's script tells the version, by its content or else its URL. If it does
    /// not, the version is 4.
    #[must_use]
    pub fn htmx(mut self, version: Version) -> Self {
        self.page.settings.htmx = Choice::Named(version);
        self
    }

    /// Behaves as a browser in which htmx has not loaded, to test the plain links and forms.
    #[must_use]
    pub fn without_htmx(mut self) -> Self {
        self.page.settings.htmx = Choice::Absent;
        self
    }

    /// Carries on as if a script were not there, in place of failing.
    ///
    /// The pattern is any part of the script's URL or text, of a handler as it is written, or of a
    /// library's or an extension's name. `*` stands for any text, and case does not matter. A
    /// refusal gives a pattern that fits.
    ///
    /// ```
    /// # fn example(app: impl html_testing::App) {
    /// let page = html_testing::Client::new(app).allow_script("analytics.js").allow_script("onclick=*track(");
    /// # }
    /// ```
    #[must_use]
    pub fn allow_script(mut self, pattern: impl AsRef<str>) -> Self {
        self.page
            .settings
            .allowed_scripts
            .push(pattern.as_ref().to_lowercase());
        self
    }

    /// Allows every script. A trigger filter or a `js:` value that needs JavaScript still fails.
    #[must_use]
    pub fn ignore_scripts(self) -> Self {
        self.allow_script("*")
    }

    /// Fires `revealed` and `intersect` only on [`scroll_to`](Self::scroll_to).
    ///
    /// There is no layout, so by default every element counts as in view, and a list with infinite
    /// scroll loads to its end.
    #[must_use]
    pub fn reveal_on_scroll(mut self) -> Self {
        self.page.settings.reveal_on_scroll = true;
        self
    }

    /// Sets where the app seems to be, for one that reads `Host` or writes absolute URLs. The
    /// default is `http://localhost`. Nothing is sent there.
    ///
    /// # Panics
    ///
    /// If `origin` is not an `http` or `https` URL.
    #[must_use]
    #[track_caller]
    pub fn origin(mut self, origin: &str) -> Self {
        let home = parse_origin(origin).or_raise();
        (self.page.view.url, self.page.view.home) = (home.clone(), home.clone());
        self.network.world.home = home;
        self
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Client")
            .field("url", &self.url())
            .field("htmx", &self.page.settings.htmx)
            .finish_non_exhaustive()
    }
}
