//! A small app made of canned responses.

use std::collections::HashMap;
use std::convert::Infallible;
use std::future::{Ready, ready};
use std::path::Path;
use std::task::{Context, Poll};

use axum::body::Body;
use axum::http::{Request, Response};
use html_testing::Version;

/// Answers by path. A path that it does not know gets `ok`, and `{n}` in a body counts that path's requests.
#[derive(Clone, Default)]
pub struct Site {
    routes: HashMap<String, Reply>,
    counts: HashMap<String, usize>,
    head: String,
    version: Version,
}

#[derive(Clone)]
pub struct Reply {
    status: u16,
    headers: Vec<(String, String)>,
    body: String,
    is_page: bool,
    encode: fn(String) -> Vec<u8>,
}

/// A site whose front page has this body.
pub fn site(body: &str) -> Site {
    Site::default().on("/", page_of(body))
}

pub fn reply(body: &str) -> Reply {
    Reply {
        status: 200,
        headers: Vec::new(),
        body: body.to_owned(),
        is_page: false,
        encode: String::into_bytes,
    }
}

/// A whole document that loads htmx, and has its path as its title.
pub fn page_of(body: &str) -> Reply {
    Reply {
        is_page: true,
        ..reply(body)
    }
}

pub fn redirect(status: u16, location: &str) -> Reply {
    reply("").status(status).header("location", location)
}

pub fn css(text: &str) -> Reply {
    reply(text).header("content-type", "text/css")
}

pub fn script(text: &str) -> Reply {
    reply(text).header("content-type", "text/javascript")
}

impl Reply {
    pub fn status(self, status: u16) -> Self {
        Self { status, ..self }
    }

    /// How the text becomes bytes.
    pub fn encoded(self, encode: fn(String) -> Vec<u8>) -> Self {
        Self { encode, ..self }
    }

    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.headers.push((name.to_owned(), value.to_owned()));
        self
    }
}

impl From<&str> for Reply {
    fn from(body: &str) -> Self {
        reply(body)
    }
}

impl Site {
    pub fn on(mut self, path: &str, reply: impl Into<Reply>) -> Self {
        self.routes.insert(path.to_owned(), reply.into());
        self
    }

    /// Adds to the head of every page: before htmx if it is a `<meta>`, and else after it.
    pub fn head(mut self, html: &str) -> Self {
        self.head.push_str(html);
        self
    }

    pub fn config(self, json: &str) -> Self {
        self.head(&format!("<meta name='htmx-config' content='{json}'>"))
    }

    /// The htmx that a browser is served.
    pub fn serving(self, version: Version) -> Self {
        Self { version, ..self }
    }

    fn answer(&mut self, path: &str) -> Reply {
        if let Some(file) = path.strip_prefix("/npm/") {
            let file = file.replace(
                "HTMX",
                if self.version == Version::V2 {
                    "htmx2"
                } else {
                    "htmx4"
                },
            );
            let file = Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("node_modules")
                .join(file);
            // `Client` does without htmx. `Browser` fails on the 404, and shows the URL.
            return match std::fs::read_to_string(file) {
                Ok(text) => script(&text),
                Err(_) => reply("run `npm ci`").status(404),
            };
        }
        let count = self.counts.entry(path.to_owned()).or_default();
        *count += 1;
        let mut reply = self
            .routes
            .get(path)
            .cloned()
            .unwrap_or_else(|| reply("ok"));
        reply.body = reply.body.replace("{n}", &count.to_string());
        if reply.is_page {
            let body = if reply.body.starts_with("<body") {
                ""
            } else {
                "<body>"
            };
            reply.body = format!(
                "<!doctype html><html><head><title>{path}</title><link rel=icon href=data:,>{}\
                 <script src=/npm/HTMX/dist/htmx.js></script>{}</head>{body}{}</body></html>",
                if self.head.starts_with("<meta") {
                    &self.head
                } else {
                    ""
                },
                if self.head.starts_with("<meta") {
                    ""
                } else {
                    &self.head
                },
                reply.body
            );
        }
        reply
    }
}

impl<B> tower::Service<Request<B>> for Site {
    type Response = Response<Body>;
    type Error = Infallible;
    type Future = Ready<Result<Self::Response, Infallible>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Infallible>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, request: Request<B>) -> Self::Future {
        let mut reply = self.answer(request.uri().path());
        if reply.headers.iter().all(|(name, _)| name != "content-type") {
            reply = reply.header("content-type", "text/html; charset=utf-8");
        }
        let mut response = Response::builder().status(reply.status);
        for (name, value) in reply.headers {
            response = response.header(name, value.as_bytes());
        }
        ready(Ok(response
            .body((reply.encode)(reply.body).into())
            .unwrap()))
    }
}
