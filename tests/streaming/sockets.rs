//! Each framework's own server, read through a loopback socket.

use std::io::{Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use html_runtime::{HtmlStream, html, stream};
use tokio::sync::oneshot;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// Ends a slow part, with its text or with a panic.
type Release = oneshot::Sender<Option<String>>;

/// The handler. It hands the test the other end of each of a page's two slow parts.
type Handler = Arc<dyn Fn() -> HtmlStream + Send + Sync>;

struct Response {
    socket: TcpStream,
    text: String,
}

impl Response {
    fn get(address: SocketAddr) -> Self {
        let mut socket = TcpStream::connect(address).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        socket
            .write_all(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
            .unwrap();
        let mut response = Self {
            socket,
            text: String::new(),
        };
        assert!(response.reads("Loading"), "{}", response.text);
        response
    }

    /// Whether `wanted` arrives before the connection closes.
    fn reads(&mut self, wanted: &str) -> bool {
        let mut bytes = [0; 4096];
        while !self.text.contains(wanted) {
            match self.socket.read(&mut bytes) {
                Ok(0) => return false,
                Err(error) if error.kind() == std::io::ErrorKind::ConnectionReset => return false,
                count => self.text += str::from_utf8(&bytes[..count.unwrap()]).unwrap(),
            }
        }
        true
    }
}

/// When a server finds out that the client has gone.
#[derive(PartialEq)]
enum Notices {
    AtOnce,
    #[cfg_attr(not(feature = "frameworks"), expect(dead_code))]
    AtItsNextWrite,
}

/// `start` begins to serve the handler at `/` in the background, and gives the address.
fn check(notices: Notices, start: impl AsyncFnOnce(Handler) -> SocketAddr) {
    const LAST_CHUNK: &str = "\r\n0\r\n\r\n";
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let (releases, requests) = mpsc::channel::<Release>();
    let address = runtime.block_on(start(Arc::new(move || {
        let slow = || {
            let (release, released) = oneshot::channel();
            releases.send(release).unwrap();
            async {
                html! { <p>{released.await.unwrap().expect("a failing part")}</p> }
            }
        };
        stream(|later| {
            let part = || later.suspend(html! { <p>Loading</p> }, slow());
            html! { <body>{part()}{part()}</body> }
        })
    })));
    let request = || {
        let response = Response::get(address);
        (response, requests.recv().unwrap(), requests.recv().unwrap())
    };
    let is_dropped = |mut release: Release| {
        let closed = async { tokio::time::timeout(PATIENCE, release.closed()).await };
        runtime.block_on(closed).is_ok()
    };

    let (mut response, first, second) = request();
    let head = response.text.to_lowercase();
    assert!(head.starts_with("http/1.1 200"), "{head}");
    assert!(
        head.contains("content-type: text/html; charset=utf-8\r\n"),
        "{head}"
    );
    second.send(Some("Second".into())).unwrap();
    assert!(response.reads("Second"));
    first.send(Some("~".repeat(20_000))).unwrap();
    assert!(response.reads(LAST_CHUNK) && response.text.contains("</body>"));
    assert_eq!(response.text.matches('~').count(), 20_000);

    let (mut response, first, second) = request();
    first.send(None).unwrap();
    assert!(!response.reads(LAST_CHUNK), "a failed page ended well");
    assert!(is_dropped(second), "a panic drops the other future");

    let (response, first, second) = request();
    drop(response);
    if notices == Notices::AtItsNextWrite {
        // More than a socket's buffer takes.
        first.send(Some("~".repeat(16 << 20))).unwrap();
    }
    assert!(is_dropped(second), "a disconnect drops the future");
}

fn listen() -> (TcpListener, SocketAddr) {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = listener.local_addr().unwrap();
    (listener, address)
}

pub fn serve(app: axum::Router) -> SocketAddr {
    let (listener, address) = listen();
    let listener = tokio::net::TcpListener::from_std(listener).unwrap();
    tokio::spawn(axum::serve(listener, app).into_future());
    address
}

#[test]
fn axum() {
    check(Notices::AtOnce, async |page| {
        serve(axum::Router::new().route("/", axum::routing::get(async move || page())))
    });
}

#[test]
#[cfg(feature = "frameworks")]
fn actix_web() {
    use actix_web::{App, HttpServer, rt, web};

    check(Notices::AtOnce, async |page| {
        let (listener, address) = listen();
        let app = move || {
            let page = page.clone();
            App::new().route("/", web::get().to(move || std::future::ready(page())))
        };
        std::thread::spawn(move || {
            // By default it takes a closed connection for a half-closed one, until it next writes.
            let server = HttpServer::new(app)
                .h1_allow_half_closed(false)
                .workers(1)
                .disable_signals();
            rt::System::new().block_on(async { server.listen(listener)?.run().await })
        });
        address
    });
}

#[test]
#[cfg(feature = "frameworks")]
fn poem() {
    use poem::listener::TcpAcceptor;

    // Its server goes on waiting for the body after hyper has reported the disconnect.
    check(Notices::AtItsNextWrite, async |page| {
        let (listener, address) = listen();
        let server = poem::Server::new_with_acceptor(TcpAcceptor::from_std(listener).unwrap());
        tokio::spawn(server.run(poem::endpoint::make_sync(move |_| page())));
        address
    });
}

#[test]
#[cfg(feature = "frameworks")]
fn rocket() {
    use rocket::config::{Config, LogLevel, Shutdown};
    use rocket::fairing::AdHoc;

    #[rocket::get("/")]
    fn index(page: &rocket::State<Handler>) -> HtmlStream {
        page()
    }

    check(Notices::AtOnce, async |page| {
        let config = Config {
            port: 0,
            log_level: LogLevel::Off,
            shutdown: Shutdown {
                ctrlc: false,
                signals: [].into(),
                ..Shutdown::default()
            },
            ..Config::debug_default()
        };
        let (tell, port) = oneshot::channel();
        let on_liftoff = AdHoc::on_liftoff("port", |rocket| {
            tell.send(rocket.config().port).unwrap();
            Box::pin(async {})
        });
        let app = rocket::custom(config).manage(page).attach(on_liftoff);
        tokio::spawn(app.mount("/", rocket::routes![index]).launch());
        (Ipv4Addr::LOCALHOST, port.await.unwrap()).into()
    });
}

#[test]
#[cfg(feature = "frameworks")]
fn salvo() {
    use salvo::conn::{Listener, TcpListener};

    struct Index(Handler);

    #[salvo::handler]
    impl Index {
        async fn handle(&self) -> HtmlStream {
            self.0()
        }
    }

    check(Notices::AtOnce, async |page| {
        let acceptor = TcpListener::new((Ipv4Addr::LOCALHOST, 0)).bind().await;
        let address = acceptor.local_addr().unwrap();
        tokio::spawn(salvo::Server::new(acceptor).serve(salvo::Router::new().get(Index(page))));
        address
    });
}

#[test]
#[cfg(feature = "frameworks")]
fn warp() {
    use warp::Filter;

    check(Notices::AtOnce, async |page| {
        let (listener, address) = listen();
        let listener = tokio::net::TcpListener::from_std(listener).unwrap();
        tokio::spawn(
            warp::serve(warp::any().map(move || page()))
                .incoming(listener)
                .run(),
        );
        address
    });
}
