//! Tells open pages when to refresh and which error to show. It takes nothing from them.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result};

/// What every page should know.
#[derive(Clone, Default)]
pub struct Status {
    /// Rises with each reason to refresh.
    pub version: u64,
    /// The version with which the app was last started.
    pub started: u64,
    pub error: Option<String>,
}

#[derive(Default)]
struct Shared {
    event: String,
    pages: Vec<TcpStream>,
}

pub struct Server {
    /// It ends in a secret, since errors quote the source, and any site can call a local port.
    url: String,
    shared: Arc<Mutex<Shared>>,
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Server {
    pub fn start() -> Result<Self> {
        let listener =
            TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).context("cannot listen on 127.0.0.1")?;
        // The system gives these their keys.
        let secret = [0, 1]
            .map(|half| format!("{:016x}", RandomState::new().hash_one(half)))
            .concat();
        let server = Self {
            url: format!("http://{}/{secret}", listener.local_addr()?),
            shared: Arc::default(),
        };
        let shared = server.shared.clone();
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (shared, secret) = (shared.clone(), secret.clone());
                std::thread::spawn(move || answer(stream, &secret, &shared));
            }
        });
        Ok(server)
    }

    /// The element for a page that is rendered at `version`.
    pub fn script(&self, version: u64) -> String {
        format!(
            r#"<script async data-html-dev="{version}" src="{}/client.js"></script>"#,
            self.url
        )
    }

    pub fn announce(
        &self,
        Status {
            version,
            started,
            error,
        }: &Status,
    ) {
        let status = serde_json::json!({ "version": version, "started": started, "error": error });
        let Shared { event, pages } = &mut *lock(&self.shared);
        *event = format!("data: {status}\n\n");
        pages.retain_mut(|page| page.write_all(event.as_bytes()).is_ok());
    }
}

fn answer(mut stream: TcpStream, secret: &str, shared: &Mutex<Shared>) -> io::Result<()> {
    const CLIENT: &str = include_str!("client.js");
    const OK: &str = "HTTP/1.1 200 OK\r\nAccess-Control-Allow-Origin: *\r\nCross-Origin-Resource-Policy: cross-origin\r\nCache-Control: no-store\r\nConnection: close\r\n";

    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(Duration::from_secs(10)))?;
    stream.set_write_timeout(Some(Duration::from_secs(1)))?;
    let lines = BufReader::new((&stream).take(64 << 10))
        .lines()
        .map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let path = head.first().and_then(|line| {
        line.strip_prefix("GET /")?
            .strip_prefix(secret)?
            .split(' ')
            .next()
    });
    match path {
        Some("/client.js") => write!(
            stream,
            "{OK}Content-Type: text/javascript; charset=utf-8\r\n\r\n{CLIENT}"
        ),
        Some("/events") => {
            let mut shared = lock(shared);
            write!(
                stream,
                "{OK}Content-Type: text/event-stream\r\n\r\n{}",
                shared.event
            )?;
            shared.pages.push(stream);
            Ok(())
        }
        _ => stream
            .write_all(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"),
    }
}
