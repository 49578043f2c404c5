//! The state that queries read: the page as the last action left it, and what led to it.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::time::Duration;

use url::{Position, Url};

use super::doubt::Doubts;
use super::record::{FiredEvent, SentRequest};
use super::{Result, failure, join};
use crate::dom::decode::decode_html;
use crate::dom::tree::{NodeId, Tree};
use crate::error::Error;
use crate::page::{Dom, Element};
use crate::query::Locator;

pub(super) struct View {
    pub dom: Dom,
    pub url: Url,
    /// Where the app is.
    pub home: Url,

    /// The topmost modal dialog, which makes the rest of the page inert.
    pub modal: Option<NodeId>,
    pub doubts: Doubts,
    pub cookies: BTreeMap<String, String>,
    pub requests: Vec<SentRequest>,
    pub events: Vec<FiredEvent>,
    pub dialogs: Vec<String>,
    /// How long until the next timer is due.
    pub next_timer: Option<Duration>,
    /// Why the htmx that is modelled may not be the page's.
    pub htmx_note: Option<String>,
    /// How many of `requests` [`note_served`](Self::note_served) has seen.
    noted: usize,
}

impl View {
    pub(super) fn new(home: Url) -> Self {
        Self {
            dom: Dom::from_tree(Tree::new()),
            url: home.clone(),
            home,

            modal: None,
            doubts: Doubts::default(),
            cookies: BTreeMap::new(),
            requests: Vec::new(),
            events: Vec::new(),
            dialogs: Vec::new(),
            next_timer: None,
            htmx_note: None,
            noted: 0,
        }
    }

    /// The URL from its path on, or all of it if it is another origin's.
    pub(super) fn local_url(&self) -> &str {
        match self.url.origin() == self.home.origin() {
            true => &self.url[Position::BeforePath..],
            false => self.url.as_str(),
        }
    }

    /// Resolves a URL that a test gives, which is the app's unless it names an origin.
    pub(super) fn address(&self, url: &str) -> Result<Url> {
        join(
            if self.url.origin() == self.home.origin() {
                &self.url
            } else {
                &self.home
            },
            url,
        )
    }

    /// Adds what most often explains a failure: an error response, or a timer that has not run.
    pub(super) fn situate(&self, error: Error) -> Error {
        let mut message = error.to_string();
        if self.has_page() {
            _ = write!(message, "\n  page: {}", self.local_url());
        }
        if let Some(last) = self.requests.last().filter(|last| last.status != 0) {
            _ = write!(message, "\n  last request: {last} -> {}", last.status);
            if last.status >= 400 && last.media_type() == "text/plain" {
                let text = String::from_utf8_lossy(&last.response_body);
                _ = write!(message, " {:?}", &text[..text.floor_char_boundary(200)]);
            }
        }
        if let Some(wait) = self.next_timer {
            _ = write!(message, "\n  a timer is due in {wait:?}; `advance` runs it");
        }
        if let Some(note) = &self.htmx_note {
            _ = write!(message, "\n  {note}");
        }
        Error::new(error.kind(), message)
    }

    /// The request that the page answered.
    pub(super) fn document(&self) -> Result<&SentRequest> {
        let found = self.requests.iter().rfind(|request| request.is_page);
        found.ok_or_else(|| failure("no page is open; call `visit` first"))
    }

    pub(super) fn has_page(&self) -> bool {
        self.document().is_ok()
    }

    /// The page, for an action or a query that needs one.
    pub(super) fn page(&self) -> Result<&Dom> {
        self.document().map(|_| &self.dom)
    }

    /// The page, for a test that may read any part of it.
    pub(super) fn whole_page(&self) -> Result<&Dom> {
        self.doubts
            .check_reading(self.dom.tree().root())
            .map(|()| &self.dom)
    }

    /// The one match. A script that could make it another is the cause of a failure.
    pub(super) fn find(&self, locator: &Locator) -> Result<Element> {
        let dom = self.page()?;
        let found = dom.try_find(locator);
        self.doubts.check_search(dom, locator, found.is_ok())?;
        found
    }

    pub(super) fn find_all(&self, locator: &Locator) -> Result<Vec<Element>> {
        let dom = self.page()?;
        let found = dom.try_find_all(locator)?;
        self.doubts.check_search(dom, locator, !found.is_empty())?;
        found
            .iter()
            .try_for_each(|element| self.doubts.check_reading(element.node()))?;
        Ok(found)
    }

    /// Gives the page the text of its own response, and of each one to htmx since then.
    pub(super) fn note_served(&mut self) {
        for request in &self.requests[self.noted..] {
            if request.is_page {
                self.dom.served = Default::default();
            }
            let is_content = request.is_html()
                && request.redirect().is_none()
                && !request.response_body.is_empty();
            if is_content && (request.is_page || request.header("hx-request").is_some()) {
                let html = decode_html(
                    &request.response_body,
                    request.response_header("content-type"),
                );
                self.dom.add_served(request.to_string(), html);
            }
        }
        self.noted = self.requests.len();
    }
}
