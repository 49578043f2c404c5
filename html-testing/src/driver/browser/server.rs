//! Serves the apps on loopback, and keeps the record of what the page asked of them.

use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use http::request::Parts;
use http::{HeaderValue, Request, Response, StatusCode, header};
use http_body_util::BodyExt;
use hyper::body::Incoming;
use hyper_util::rt::TokioIo;
use serde_json::Value;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::task::JoinSet;

use url::Url;

use super::BrowserOptions;
use super::door::{Door, cannot_listen};
use super::gate::{self, Gate};
use crate::driver::app::Handler;
use crate::driver::app::body::{self, Body, whole};
use crate::driver::limits::{Budget, check_redirects};
use crate::driver::record::SentRequest;
use crate::driver::world::World;
use crate::driver::{Result, failure, join};
use crate::error::Error;

pub(super) struct Server {
    shared: Arc<Shared>,
    _listeners: JoinSet<()>,
}

struct Shared {
    world: World,
    withholds_htmx: bool,
    #[cfg(feature = "tls")]
    tls: super::tls::Tls,
    state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    /// The requests answered since the driver last took them.
    pub answered: Vec<SentRequest>,
    /// What each document that was left since then had to tell.
    pub notes: Vec<Value>,
    /// What the app has yet to do for the latest request.
    pub waiting: Option<String>,
    pub failure: Option<Error>,
    pub budget: Budget,
    /// Whether a navigation has ended with no new document.
    pub has_kept_page: bool,
    /// Whether the document has opened an event stream or a socket.
    pub has_stream: bool,
    pub gate: watch::Sender<Gate>,
    redirects: Vec<String>,
}

impl State {
    /// Whether the latest request has had its last answer, which is no redirect.
    pub(super) fn has_ended_request(&self) -> bool {
        self.failure.is_some()
            || self
                .answered
                .last()
                .is_some_and(|last| last.redirect().is_none())
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Server {
    /// With no `home`, the app gets a port of its own, which makes it a new origin.
    pub(super) async fn start(
        home: Option<Url>,
        app: Handler,
        options: &BrowserOptions,
        door: &Door,
    ) -> Result<Self> {
        let mut sockets = vec![door.listener().map_err(cannot_listen)?];
        let home = match home {
            Some(home) => home,
            None => {
                sockets.push(
                    TcpListener::bind((Ipv4Addr::LOCALHOST, 0))
                        .await
                        .map_err(cannot_listen)?,
                );
                let address = sockets[1].local_addr().map_err(cannot_listen)?;
                Url::parse(&format!("http://{address}")).expect("a valid URL")
            }
        };
        let shared = Arc::new(Shared {
            world: World {
                home,
                app,
                setup: options.setup.clone(),
            },
            withholds_htmx: options.withholds_htmx,
            #[cfg(feature = "tls")]
            tls: door.tls.clone(),
            state: Mutex::default(),
        });
        let listeners = sockets
            .into_iter()
            .map(|socket| listen(socket, Arc::clone(&shared)));
        Ok(Self {
            _listeners: listeners.collect(),
            shared,
        })
    }

    pub(super) fn world(&self) -> &World {
        &self.shared.world
    }

    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.shared.lock()
    }
}

async fn listen(socket: TcpListener, shared: Arc<Shared>) {
    let mut connections = JoinSet::new();
    while let Ok((stream, _)) = socket.accept().await {
        connections.spawn(accept(stream, Arc::clone(&shared)));
        while connections.try_join_next().is_some() {}
    }
}

async fn accept(stream: TcpStream, shared: Arc<Shared>) -> std::io::Result<()> {
    stream.set_nodelay(true)?;
    #[cfg(feature = "tls")]
    {
        const HANDSHAKE: u8 = 22;
        let mut first = [0];
        stream.peek(&mut first).await?;
        if first == [HANDSHAKE] {
            let stream = shared.tls.acceptor.accept(stream).await?;
            serve(stream, "https", shared).await;
            return Ok(());
        }
    }
    serve(stream, "http", shared).await;
    Ok(())
}

async fn serve(
    stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static,
    scheme: &'static str,
    shared: Arc<Shared>,
) {
    let service = hyper::service::service_fn(move |request| {
        let shared = Arc::clone(&shared);
        async move {
            Ok::<_, Infallible>(
                respond(request, scheme, shared)
                    .await
                    .unwrap_or_else(nothing),
            )
        }
    });
    let connection =
        hyper::server::conn::http1::Builder::new().serve_connection(TokioIo::new(stream), service);
    _ = connection.with_upgrades().await;
}

/// 204, which ends a loop and leaves the page as it is.
fn nothing() -> Response<Body> {
    let mut response = Response::new(whole(Bytes::new()));
    *response.status_mut() = StatusCode::NO_CONTENT;
    forbid_caching(response.headers_mut());
    response
}

/// `Client` has no cache, and a test should see every request.
fn forbid_caching(headers: &mut http::HeaderMap) {
    headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
}

async fn respond(
    request: Request<Incoming>,
    scheme: &str,
    shared: Arc<Shared>,
) -> Option<Response<Body>> {
    let (parts, body) = request.into_parts();
    let body = body.collect().await.ok()?.to_bytes();
    let header = |name| parts.headers.get(name)?.to_str().ok();
    let url = Url::parse(&format!("{scheme}://{}{}", header("host")?, parts.uri)).ok()?;
    let destination = match header("sec-fetch-dest") {
        Some(destination) => destination,
        // An origin that is not secure is not told.
        None if header("upgrade-insecure-requests").is_some() => "document",
        None if header("hx-request").is_some() || parts.method != "GET" => "empty",
        None => "script",
    };
    if destination == "script" && url.as_str().contains("htmx") && shared.withholds_htmx {
        return None;
    }
    let is_document = destination == "document";
    if !is_document && parts.uri.path() == gate::PATH {
        let mut state = shared.lock();
        state.notes.extend(serde_json::from_slice::<Value>(&body));
        state.gate.send_replace(Gate::from_query(parts.uri.query()));
        return None;
    }
    if !is_document && destination != "empty" {
        shared.lock().has_stream |= header("upgrade").is_some();
        return shared.world.send(&url, parts, body).ok()?.1.await.ok();
    }
    if is_document {
        let gate = shared.lock().gate.subscribe();
        if let Some(detour) = gate::pass(gate, &parts.uri).await {
            return Some(detour);
        }
    }
    let name = format!("{} {}", parts.method, parts.uri);
    // In a task of its own, so that a panic is seen.
    let outcome = tokio::spawn(record(url, parts, body, is_document, Arc::clone(&shared))).await;
    let outcome =
        outcome.unwrap_or_else(|error| Err(failure(format!("the app failed on {name}: {error}"))));
    let mut state = shared.lock();
    state.waiting = None;
    let failed = |error| {
        state.failure.get_or_insert(error);
        state.redirects.clear();
        state.has_kept_page |= is_document;
    };
    outcome.map_err(failed).ok()
}

async fn record(
    url: Url,
    parts: Parts,
    body: Bytes,
    is_document: bool,
    shared: Arc<Shared>,
) -> Result<Response<Body>> {
    shared
        .lock()
        .budget
        .spend(parts.method.as_str(), &parts.uri.to_string())?;
    let (mut exchange, reply) = shared.world.send(&url, parts, body)?;
    shared.lock().waiting = Some(format!("the app has not answered {exchange}"));
    let response = reply
        .await
        .map_err(|error| failure(format!("the app failed on {exchange}: {error}")))?;
    let (mut parts, mut body) = response.into_parts();
    exchange.set_response(&parts);
    let is_stream = exchange.media_type() == "text/event-stream";
    if !is_stream {
        shared.lock().waiting = Some(format!("the response to {exchange} has not ended"));
        let sent = body::read(body).await;
        body = whole(sent.clone().unwrap_or_default());
        exchange.set_response_body(sent)?;
    }
    if is_document && exchange.is_bare_error() {
        // Chromium would show a page of its own, which has no origin.
        for name in [
            header::CONTENT_LENGTH,
            header::CONTENT_ENCODING,
            header::CONTENT_DISPOSITION,
        ] {
            parts.headers.remove(name);
        }
        parts
            .headers
            .insert(header::CONTENT_TYPE, HeaderValue::from_static("text/html"));
        body = whole(Bytes::from_static(b" "));
    }
    forbid_caching(&mut parts.headers);
    let mut state = shared.lock();
    let location = exchange.redirect();
    let keeps_page = exchange.keeps_page();
    exchange.is_page = is_document && location.is_none() && !keeps_page;
    state.has_stream = is_stream || (state.has_stream && !exchange.is_page);
    state.answered.push(exchange.clone());
    match location {
        Some(location) => {
            state.redirects.push(exchange.url);
            check_redirects(&state.redirects)?;
            shared.world.app_at(&join(&url, &location)?)?;
        }
        None => {
            state.redirects.clear();
            state.has_kept_page |= is_document && keeps_page;
        }
    }
    Ok(Response::from_parts(parts, body))
}
