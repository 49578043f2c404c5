//! The Fetch standard, as far as a page and its htmx need it: redirects, cookies and deadlines.

mod cookies;
mod fetch;
mod origin;

use std::collections::BTreeMap;
use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use url::Url;

use super::scripts::needs_browser;
use crate::driver::app::body;
use crate::driver::background::within;
use crate::driver::limits::{Budget, TIMEOUT, check_redirects};
use crate::driver::record::{SentRequest, as_bytes, as_utf8};
use crate::driver::world::World;
use crate::driver::{Result, failure};
use cookies::{Crossing, Jar};
pub(super) use fetch::{Fetch, Purpose, path_and_query};
pub(super) use origin::ReferrerPolicy;

/// The response at the end of any redirects.
pub(super) struct Reply {
    /// The request that it answers.
    pub fetch: Fetch,
    pub exchange: SentRequest,
}

impl Reply {
    pub(super) fn status(&self) -> u16 {
        self.exchange.status
    }

    pub(super) fn header(&self, name: &str) -> Option<&str> {
        self.exchange.response_header(name)
    }

    /// The body as the page reads it. `fetch` takes every body for UTF-8.
    pub(super) fn text(&self) -> String {
        let body = &self.exchange.response_body;
        let declared = self
            .header("content-type")
            .and_then(crate::dom::decode::charset_parameter);
        match self.fetch.purpose {
            Purpose::Fetch => encoding_rs::UTF_8.decode_with_bom_removal(body).0,
            _ => declared.unwrap_or(encoding_rs::UTF_8).decode(body).0,
        }
        .into_owned()
    }
}

pub(super) struct Network {
    pub world: World,
    pub timeout: Duration,
    jar: Jar,
}

impl Network {
    pub(super) fn new(world: World) -> Self {
        Self {
            world,
            timeout: TIMEOUT,
            jar: Jar::default(),
        }
    }

    /// Moves the visitor's cookies into the jar, now that the app's origin is settled.
    pub(super) fn admit_visitor(&mut self) -> Result {
        let home = &self.world.home;
        let secure = if origin::is_trustworthy(home) {
            "; Secure"
        } else {
            ""
        };
        for (name, value) in std::mem::take(&mut self.world.setup.cookies) {
            let name = as_bytes(name.as_bytes());
            let line = format!("{name}={}; Path=/{secure}", as_bytes(value.as_bytes()));
            self.jar.store(&line, home, Crossing::SameSite);
            if self
                .jar
                .matching(home, Crossing::SameSite)
                .iter()
                .all(|(kept, _)| *kept != name)
            {
                return Err(failure(format!(
                    "a browser does not keep the cookie {name:?} for {home}"
                )));
            }
        }
        Ok(())
    }

    pub(super) fn cookies(&self, url: &Url) -> BTreeMap<String, String> {
        let cookies = self.jar.matching(url, Crossing::SameSite).into_iter();
        cookies
            .rev()
            .map(|(name, value)| (as_utf8(name), as_utf8(value)))
            .collect()
    }

    /// A stylesheet or a script. One that does not load is left out, even if the app panics over it.
    pub(super) async fn subresource(&mut self, fetch: Fetch) -> Option<Reply> {
        let (mut log, mut budget) = (Vec::new(), Budget::default());
        let mut work = pin!(self.fetch(fetch, &mut log, &mut budget));
        let reply = poll_fn(|context| {
            let poll = catch_unwind(AssertUnwindSafe(|| work.as_mut().poll(context)));
            poll.map_or(Poll::Ready(None), |poll| poll.map(Result::ok))
        });
        reply
            .await
            .filter(|reply| (200..300).contains(&reply.status()))
    }

    pub(super) async fn fetch(
        &mut self,
        mut fetch: Fetch,
        log: &mut Vec<SentRequest>,
        budget: &mut Budget,
    ) -> Result<Reply> {
        let mut chain = Vec::new();
        loop {
            self.world.app_at(&fetch.url)?;
            fetch.check()?;
            budget.spend(&fetch.method, path_and_query(&fetch.url))?;
            let exchange = self.send(&fetch).await?;
            log.push(exchange.clone());
            let Some(location) = exchange.redirect() else {
                return Ok(Reply { fetch, exchange });
            };
            fetch.redirect(&exchange, &location)?;
            chain.push(exchange.url);
            check_redirects(&chain)?;
        }
    }

    async fn send(&mut self, fetch: &Fetch) -> Result<SentRequest> {
        let (url, timeout) = (&fetch.url, self.timeout);
        let head = fetch.head(&self.jar.matching(url, fetch.crossing()))?;
        let (mut exchange, reply) = self.world.send(url, head, fetch.body.clone())?;
        let late = |what: String| {
            failure(format!(
                "{what} after {timeout:?}; `timeout` sets this limit"
            ))
        };
        let response = within(timeout, reply)
            .await
            .ok_or_else(|| late(format!("the app has not answered {exchange}")))?;
        let (head, body) = response
            .map_err(|error| failure(format!("the app failed on {exchange}: {error}")))?
            .into_parts();
        exchange.set_response(&head);
        for line in head.headers.get_all(http::header::SET_COOKIE) {
            self.jar
                .store(&as_bytes(line.as_bytes()), url, fetch.crossing());
        }
        let cleared = exchange.response_header("clear-site-data").unwrap_or("");
        if origin::is_trustworthy(url)
            && cleared
                .split(',')
                .any(|kind| matches!(kind.trim(), "\"cookies\"" | "\"*\""))
        {
            self.jar.clear_site(url);
        }
        if exchange.media_type() == "text/event-stream" {
            return Err(needs_browser(format_args!(
                "the event stream of {exchange}"
            )));
        }
        let body = within(timeout, body::read(body))
            .await
            .ok_or_else(|| late(format!("the response to {exchange} has not ended")))?;
        exchange.set_response_body(body)?;
        Ok(exchange)
    }
}
