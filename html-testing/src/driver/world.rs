//! Who visits, and the origins that answer.

use std::net::{Ipv4Addr, SocketAddr};

use axum::extract::connect_info::{ConnectInfo, MockConnectInfo};
use bytes::Bytes;
use http::{HeaderName, HeaderValue, Request};
use http_body_util::Full;
use url::{Position, Url};

use super::app::{Handler, Reply};
use super::record::SentRequest;
use super::{Result, invalid, other_origin, parse_origin};

/// The settings that both drivers have.
#[derive(Clone, Debug, Default)]
pub(super) struct Setup {
    headers: Vec<(HeaderName, HeaderValue)>,
    pub cookies: Vec<(String, String)>,
    pub peer: Option<SocketAddr>,
    pub externals: Vec<(Url, Handler)>,
}

impl Setup {
    pub(super) fn add_header(&mut self, name: &str, value: &str) -> Result {
        let parsed = HeaderName::try_from(name)
            .ok()
            .zip(HeaderValue::from_bytes(value.as_bytes()).ok());
        match parsed {
            None => Err(invalid(format!(
                "{name:?}: {value:?} is not a valid header"
            ))),
            Some((name, _)) if name == "cookie" => Err(invalid(
                "set a cookie with `cookie(name, value)`, so that the app can change it",
            )),
            Some(header) => {
                self.headers.push(header);
                Ok(())
            }
        }
    }

    pub(super) fn add_cookie(&mut self, name: &str, value: &str) -> Result {
        let ends_it = |character: char| character == ';' || character.is_ascii_control();
        if name.is_empty()
            || name.contains('=')
            || [name, value].concat().contains(ends_it)
            || name.len() + value.len() > 4096
        {
            return Err(invalid(format!(
                "a browser cannot keep the cookie {name:?}: it needs a name without `=`, no `;` or \
                 control character, and at most 4096 bytes"
            )));
        }
        self.cookies.push((name.to_owned(), value.to_owned()));
        Ok(())
    }

    pub(super) fn add_external(&mut self, origin: &str, app: Handler) -> Result {
        self.externals.insert(0, (parse_origin(origin)?, app));
        Ok(())
    }
}

/// All that a page can reach.
#[derive(Clone)]
pub(super) struct World {
    pub home: Url,
    pub app: Handler,
    pub setup: Setup,
}

impl World {
    pub(super) fn app_at(&self, url: &Url) -> Result<&Handler> {
        let externals = self
            .setup
            .externals
            .iter()
            .map(|(origin, app)| (origin, app));
        let mut apps = [(&self.home, &self.app)].into_iter().chain(externals);
        let found = apps.find(|(origin, _)| origin.origin() == url.origin());
        Ok(found.ok_or_else(|| other_origin(url, &self.home))?.1)
    }

    /// Hands a request to the app at `url`, as this visitor's. Gives its record, and the answer to come.
    pub(super) fn send(
        &self,
        url: &Url,
        mut parts: http::request::Parts,
        body: Bytes,
    ) -> Result<(SentRequest, Reply)> {
        let app = self.app_at(url)?;
        let is_home = url.origin() == self.home.origin();
        for (name, value) in self.setup.headers.iter().filter(|_| is_home) {
            parts.headers.insert(name, value.clone());
        }
        let peer = self
            .setup
            .peer
            .unwrap_or((Ipv4Addr::LOCALHOST, 49152).into());
        parts.extensions.insert(peer);
        // axum's extractor falls back on the mock, which leaves a test free to layer its own.
        parts.extensions.insert(MockConnectInfo(peer));
        if self.setup.peer.is_some() {
            parts.extensions.insert(ConnectInfo(peer));
        }
        let origin = if is_home {
            ""
        } else {
            &url[..Position::BeforePath]
        };
        let exchange = SentRequest::new(origin, &parts, body.clone());
        Ok((
            exchange,
            app.call(Request::from_parts(parts, Full::new(body))),
        ))
    }
}
