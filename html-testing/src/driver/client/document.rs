//! A new document: its encoding, its policies, and what happens once it has loaded.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use url::Url;

use super::csp::{Csp, Use};
use super::history::{Arrival, Navigation};
use super::network::{Fetch, Purpose, ReferrerPolicy, Reply};
use super::page::{Live, Page};
use super::restore::Entered;
use super::{choices, htmx, scripts, stream};
use crate::dom::parse::{self, Mode};
use crate::dom::tree::{NodeId, NodeRef};
use crate::dom::{decode, serialize};
use crate::driver::{Result, failure, refresh};
use crate::page::Dom;

/// What the response says about the document, beside its tree.
pub(super) struct Document {
    pub encoding: &'static Encoding,
    pub csp: Csp,
    pub referrer_policy: ReferrerPolicy,
    /// The refresh that is waiting for its time.
    refresh: Option<(u64, String)>,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            encoding: UTF_8,
            csp: Csp::default(),
            referrer_policy: ReferrerPolicy::default(),
            refresh: None,
        }
    }
}

impl Page {
    /// Replaces the document by the one in `reply`, which answers the last request.
    pub(super) fn open(&mut self, reply: &Reply, arrival: Arrival) -> Result {
        let exchange = &reply.exchange;
        let encoding = encoding_of(reply)?;
        let mut html = encoding.decode(&exchange.response_body).0.into_owned();
        if !exchange.is_html() {
            let text = std::mem::replace(&mut html, "<pre>\n".to_owned());
            serialize::escape_text(&mut html, &text);
        }
        let left = Entered::of(self);
        self.view.dom = Dom::from_tree(parse::parse(&html, &Mode::Document)?);

        self.view.url = reply.fetch.url.clone();
        if let Some(last) = self.view.requests.last_mut() {
            last.is_page = true;
        }
        self.live = Live {
            entered: self.history.arrive(&reply.fetch, arrival, left),
            ..Live::default()
        };
        self.view.doubts = Default::default();
        self.clock.cancel_all();
        self.htmx = htmx::State::default();
        self.scripts = scripts::State::default();
        self.resources.forget_document();

        let root = self.tree().root();
        let metas = root
            .descendants()
            .filter(|node| node.is("meta") && node.attr_is("name", "referrer"));
        let from_meta = metas
            .filter_map(|meta| ReferrerPolicy::parse_meta(meta.attr("content")?))
            .last();
        self.document = Document {
            encoding: encoding.output_encoding(),
            csp: Csp::of(
                reply.header("content-security-policy"),
                root,
                &reply.fetch.url,
            ),
            referrer_policy: from_meta
                .or(reply
                    .header("referrer-policy")
                    .and_then(ReferrerPolicy::parse))
                .unwrap_or_default(),
            refresh: None,
        };
        if let Some(sandbox) = self.document.csp.directive("sandbox") {
            return Err(scripts::needs_browser(format_args!(
                "the Content-Security-Policy `{sandbox}`"
            )));
        }
        stream::fill(self)
    }

    /// What follows once the document's scripts and stylesheets have loaded.
    pub(super) fn start(&mut self, arrival: Arrival) {
        choices::reconcile(self);
        scripts::arrive(self, NodeId::ROOT);
        scripts::draw(self);
        htmx::start(self);
        if let Some(entered) = self.live.entered.take() {
            entered.restore(self);
        }
        // A page that is loaded again keeps its scroll position, and does not go to its fragment.
        if !self.go_to_fragment() || matches!(arrival, Arrival::Return(_) | Arrival::Reload(_)) {
            let candidates = self.collect(NodeId::ROOT, |node| node.has_attr("autofocus"));
            let first = candidates.into_iter().find(|&id| self.can_focus(id));
            self.focus(self.focused().or(first));
        }
        self.fire_on_window("load");
        self.fire_on_window("pageshow");
    }

    /// Sets the clock for a refresh that the document has newly asked for, and tells whether there is one.
    pub(super) fn plan_refresh(&mut self) -> bool {
        let wanted = refresh::of(&self.view);
        let Some((seconds, url)) =
            wanted.filter(|wanted| self.document.refresh.as_ref() != Some(wanted))
        else {
            return false;
        };
        self.document.refresh = Some((seconds, url.clone()));
        self.clock.after(seconds.saturating_mul(1000), move |page| {
            let url = if url.is_empty() {
                page.view.url.clone()
            } else {
                page.resolve(&url)?
            };
            let mut fetch = page.request(url, Purpose::Navigation);
            fetch.revalidates = fetch.url == page.view.url;
            match seconds <= 1 || fetch.revalidates {
                true => {
                    page.navigation = Some(Navigation {
                        fetch,
                        arrival: Arrival::Replace,
                    })
                }
                false => page.navigate(fetch),
            }
            Ok(())
        });
        true
    }

    /// A GET under the document's policies.
    pub(super) fn request(&self, url: Url, purpose: Purpose) -> Fetch {
        let Document {
            referrer_policy,
            csp,
            ..
        } = &self.document;
        Fetch::from_page(url, purpose, &self.view.url, *referrer_policy, csp.clone())
    }

    /// As [`request`](Self::request), for a link or a form, which may have a policy of its own.
    pub(super) fn request_by(&self, element: NodeRef<'_>, url: Url, purpose: Purpose) -> Fetch {
        let mut fetch = self.request(url, purpose);
        let mut relations = element.attr("rel").unwrap_or("").split_ascii_whitespace();
        let own = match relations.any(|one| one.eq_ignore_ascii_case("noreferrer")) {
            true => Some(ReferrerPolicy::NoReferrer),
            false => element
                .attr("referrerpolicy")
                .filter(|_| !element.is("form"))
                .and_then(ReferrerPolicy::parse),
        };
        fetch.referrer_policy = own.unwrap_or(fetch.referrer_policy);
        fetch
    }

    /// The document's `<base>`, or else its own URL.
    pub(super) fn base(&self) -> Url {
        let head = self
            .tree()
            .root()
            .descendants()
            .take_while(|node| !node.is("body"));
        let base = head
            .filter(|node| node.is("base"))
            .find_map(|node| node.attr("href"));
        let is_allowed = |url: &Url| {
            self.document
                .csp
                .objection("base-uri", Use::Request(url))
                .is_none()
        };
        let base = base
            .and_then(|base| self.view.url.join(base).ok())
            .filter(is_allowed);
        base.unwrap_or_else(|| self.view.url.clone())
    }

    /// Resolves a URL of the markup, whose query is written in the document's encoding.
    pub(super) fn resolve(&self, url: &str) -> Result<Url> {
        let (base, encoding) = (self.base(), self.document.encoding);
        let options = Url::options().base_url(Some(&base));
        let resolved = options
            .encoding_override(Some(&|query| encode_query(query, encoding).into()))
            .parse(url);
        resolved.map_err(|error| failure(format!("{url:?} is not a valid URL: {error}")))
    }
}

/// URL §1.3: a character that the encoding lacks becomes an escaped character reference.
fn encode_query(query: &str, encoding: &'static Encoding) -> Vec<u8> {
    let encode = |character: char| match encoding.encode(&character.to_string()) {
        (_, _, true) => format!("%26%23{}%3B", u32::from(character)).into_bytes(),
        (bytes, ..) => bytes.into_owned(),
    };
    query.chars().flat_map(encode).collect()
}

/// Chromium never takes a page from the network for UTF-8 unless something says so.
fn encoding_of(reply: &Reply) -> Result<&'static Encoding> {
    let exchange = &reply.exchange;
    let (body, media_type) = (&exchange.response_body, exchange.media_type());
    let stated = Encoding::for_bom(body).map(|(encoding, _)| encoding);
    let stated = stated.or(reply
        .header("content-type")
        .and_then(decode::charset_parameter));
    match stated.or_else(|| decode::declared_encoding(body).filter(|_| exchange.is_html())) {
        Some(encoding) => Ok(encoding),
        None if !media_type.is_empty() && !media_type.starts_with("text/") => Ok(UTF_8),
        None if str::from_utf8(body).is_ok() => Ok(WINDOWS_1252),
        None => Err(failure(format!(
            "the response to {exchange} names no charset and is not UTF-8, so a browser would guess; add one to its Content-Type"
        ))),
    }
}
