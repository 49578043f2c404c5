//! A request that the page wants sent, and the headers that Chromium gives it.

use bytes::Bytes;
use http::{HeaderName, HeaderValue, Request};
use url::{Position, Url};

use super::cookies::Crossing;
use super::origin::{ReferrerPolicy, is_same_site, is_trustworthy};
use crate::driver::client::csp::{Csp, Use};
use crate::driver::record::SentRequest;
use crate::driver::{Result, failure, join};

const USER_AGENT: &str = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) HeadlessChrome/156.0.0.0 Safari/537.36";
const BRANDS: &str = r#""Not:A-Brand";v="8", "Chromium";v="156""#;
const ACCEPTS_PAGE: &str = "text/html,application/xhtml+xml,application/xml;q=0.9,image/jxl,image/avif,image/webp,image/apng,*/*;q=0.8,application/signed-exchange;v=b3;q=0.7";

#[derive(Clone)]
pub(in crate::driver::client) struct Fetch {
    pub method: String,
    pub url: Url,
    pub body: Bytes,
    pub purpose: Purpose,
    pub referrer_policy: ReferrerPolicy,
    /// Whether it is a reload, which asks caches to check with the app.
    pub revalidates: bool,
    headers: Vec<(String, String)>,
    /// The page that asks, unless the person typed the URL.
    initiator: Option<Url>,
    /// What is left of its URL after the redirects so far.
    referrer: Option<Url>,
    /// The URLs that have redirected it.
    earlier: Vec<Url>,
    csp: Csp,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::driver::client) enum Purpose {
    Navigation,
    /// A navigation that a form starts.
    Form,
    /// A link with `download`.
    Download,
    /// htmx 2's request.
    Xhr,
    /// htmx 4's request.
    Fetch,
    Stylesheet,
    Script,
}

impl Fetch {
    /// For a URL typed into the address bar.
    pub(in crate::driver::client) fn typed(url: Url) -> Self {
        Self {
            method: "GET".to_owned(),
            url,
            body: Bytes::new(),
            purpose: Purpose::Navigation,
            referrer_policy: ReferrerPolicy::default(),
            revalidates: false,
            headers: Vec::new(),
            initiator: None,
            referrer: None,
            earlier: Vec::new(),
            csp: Csp::default(),
        }
    }

    pub(in crate::driver::client) fn from_page(
        url: Url,
        purpose: Purpose,
        page: &Url,
        referrer_policy: ReferrerPolicy,
        csp: Csp,
    ) -> Self {
        let page = Some(page.clone());
        Self {
            purpose,
            referrer_policy,
            csp,
            initiator: page.clone(),
            referrer: page,
            ..Self::typed(url)
        }
    }

    /// The request that loads its page again from the history.
    pub(in crate::driver::client) fn again(&self) -> Self {
        Self {
            revalidates: false,
            earlier: Vec::new(),
            csp: Csp::default(),
            ..self.clone()
        }
    }

    pub(in crate::driver::client) fn set_header(&mut self, name: &str, value: impl Into<String>) {
        self.remove_header(name);
        self.headers.push((name.to_owned(), value.into()));
    }

    fn remove_header(&mut self, name: &str) {
        self.headers
            .retain(|(key, _)| !key.eq_ignore_ascii_case(name));
    }

    /// Sets the body, and its type unless the page has set one.
    pub(in crate::driver::client) fn set_body(
        &mut self,
        content_type: &str,
        body: impl Into<Bytes>,
    ) {
        if self
            .headers
            .iter()
            .all(|(key, _)| !key.eq_ignore_ascii_case("content-type"))
        {
            self.set_header("content-type", content_type);
        }
        self.body = body.into();
    }

    /// For a history entry that `page` has made or changed. It keeps the document's referrer,
    /// under the document's own policy.
    pub(in crate::driver::client) fn readdress(
        &mut self,
        url: Url,
        page: &Url,
        policy: ReferrerPolicy,
    ) {
        self.forget_post();
        (self.referrer, self.referrer_policy) = (self.told_referrer(), policy);
        (self.url, self.initiator) = (url, Some(page.clone()));
    }

    /// The same request, from the page as its URL is now.
    pub(in crate::driver::client) fn sent_from(&self, page: &Url) -> Self {
        Self {
            initiator: Some(page.clone()),
            referrer: Some(page.clone()),
            ..self.clone()
        }
    }

    fn forget_post(&mut self) {
        self.method = "GET".to_owned();
        self.body = Bytes::new();
        self.remove_header("content-type");
    }

    /// Fetch §4.4, "HTTP-redirect fetch".
    pub(super) fn redirect(&mut self, response: &SentRequest, location: &str) -> Result {
        let mut url = join(&self.url, location)?;
        if url.fragment().is_none() {
            url.set_fragment(self.url.fragment());
        }
        self.referrer = self.told_referrer();
        let policy = response
            .response_header("referrer-policy")
            .and_then(ReferrerPolicy::parse);
        self.referrer_policy = policy.unwrap_or(self.referrer_policy);
        self.earlier.push(std::mem::replace(&mut self.url, url));
        self.revalidates |= self.is_navigation() && self.method == "POST";
        if response.status == 303 || (matches!(response.status, 301 | 302) && self.method == "POST")
        {
            self.forget_post();
        }
        Ok(())
    }

    fn is_navigation(&self) -> bool {
        matches!(self.purpose, Purpose::Navigation | Purpose::Form)
    }

    fn told_referrer(&self) -> Option<Url> {
        self.referrer_policy
            .referrer(self.referrer.as_ref()?, &self.url)
    }

    /// Fails if the page may not send it.
    pub(super) fn check(&self) -> Result {
        let directive = match self.purpose {
            Purpose::Form => "form-action",
            Purpose::Xhr | Purpose::Fetch => "connect-src",
            _ => return Ok(()),
        };
        self.csp.check(
            directive,
            Use::Request(&self.url),
            format_args!("the request for {}", self.url),
        )?;
        match &self.initiator {
            Some(page) if self.purpose != Purpose::Form && page.origin() != self.url.origin() => {
                Err(failure(format!(
                    "{} is on another origin than the page, which htmx does not reach; answer its request with `HX-Redirect`",
                    self.url
                )))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn crossing(&self) -> Crossing {
        match &self.initiator {
            Some(page) if !is_same_site(page, &self.url) => {
                match (self.is_navigation(), &*self.method) {
                    (true, "GET") => Crossing::Link,
                    (true, _) => Crossing::Form,
                    (false, _) => Crossing::Subresource,
                }
            }
            _ => Crossing::SameSite,
        }
    }

    /// Fetch §3.2. A policy that tells no referrer hides the origin of a form.
    fn origin_header(&self) -> String {
        let page = self.initiator.as_ref().unwrap_or(&self.url);
        let has_strayed = self
            .earlier
            .iter()
            .any(|url| url.origin() != self.url.origin());
        let is_hidden =
            self.is_navigation() && self.referrer_policy.referrer(page, &self.url).is_none();
        if has_strayed || is_hidden {
            "null".to_owned()
        } else {
            page.origin().ascii_serialization()
        }
    }

    fn site_header(&self) -> &'static str {
        let chain = || self.earlier.iter().chain([&self.url]);
        match &self.initiator {
            None => "none",
            Some(page) if chain().all(|url| url.origin() == page.origin()) => "same-origin",
            Some(page) if chain().all(|url| is_same_site(url, page)) => "same-site",
            Some(_) => "cross-site",
        }
    }

    pub(super) fn head(&self, cookies: &[(&str, &str)]) -> Result<http::request::Parts> {
        let url = &self.url;
        let (accept, mode, destination) = match self.purpose {
            Purpose::Navigation | Purpose::Form => (ACCEPTS_PAGE, "navigate", "document"),
            Purpose::Download => ("", "navigate", "empty"),
            Purpose::Xhr => ("*/*", "cors", "empty"),
            Purpose::Fetch => ("*/*", "same-origin", "empty"),
            Purpose::Stylesheet => ("text/css,*/*;q=0.1", "no-cors", "style"),
            Purpose::Script => ("*/*", "no-cors", "script"),
        };
        let (is_secure, is_navigation) = (is_trustworthy(url), self.is_navigation());
        let has_hints = is_secure && self.purpose != Purpose::Download;
        let is_read = matches!(&*self.method, "GET" | "HEAD");
        let pair = |&(name, value): &(&str, &str)| {
            if name.is_empty() {
                value.to_owned()
            } else {
                format!("{name}={value}")
            }
        };
        let cookie = cookies.iter().map(pair).collect::<Vec<_>>().join("; ");
        let (referrer, origin, length) = (
            self.told_referrer(),
            self.origin_header(),
            self.body.len().to_string(),
        );
        let own = [
            (
                true,
                "host",
                &url[Position::BeforeHost..Position::AfterPort],
            ),
            (true, "connection", "keep-alive"),
            (true, "user-agent", USER_AGENT),
            (!accept.is_empty(), "accept", accept),
            (true, "accept-language", "en-US,en;q=0.9"),
            (
                true,
                "accept-encoding",
                if is_secure {
                    "gzip, deflate, br, zstd"
                } else {
                    "gzip, deflate"
                },
            ),
            (is_navigation, "upgrade-insecure-requests", "1"),
            (
                is_navigation && (self.revalidates || !is_read),
                "cache-control",
                "max-age=0",
            ),
            (has_hints, "sec-ch-ua", BRANDS),
            (has_hints, "sec-ch-ua-mobile", "?0"),
            (has_hints, "sec-ch-ua-platform", "\"Linux\""),
            (is_secure, "sec-fetch-site", self.site_header()),
            (is_secure, "sec-fetch-mode", mode),
            (is_secure, "sec-fetch-dest", destination),
            (is_secure && is_navigation, "sec-fetch-user", "?1"),
            (
                referrer.is_some(),
                "referer",
                referrer.as_ref().map_or("", Url::as_str),
            ),
            (!is_read, "origin", &origin),
            (
                !self.body.is_empty()
                    || matches!(&*self.method, "POST" | "PUT" | "PATCH" | "QUERY"),
                "content-length",
                &length,
            ),
            (!cookie.is_empty(), "cookie", &cookie),
        ];
        let request = Request::builder()
            .method(&*self.method)
            .uri(path_and_query(url))
            .body(());
        let (mut head, ()) = request
            .map_err(|error| failure(format!("{} {url} cannot be sent: {error}", self.method)))?
            .into_parts();
        let own = own
            .into_iter()
            .filter_map(|(is_sent, name, value)| is_sent.then_some((name, value)));
        let given = self.headers.iter().map(|(name, value)| (&**name, &**value));
        for (name, value) in own.chain(given.filter(|(name, _)| !is_forbidden(name))) {
            let bytes: Option<Vec<u8>> = value
                .trim_ascii()
                .chars()
                .map(|c| c.try_into().ok())
                .collect();
            let parsed = HeaderName::try_from(name)
                .ok()
                .zip(bytes.and_then(|bytes| HeaderValue::from_bytes(&bytes).ok()));
            let (name, value) = parsed.ok_or_else(|| {
                failure(format!(
                    "a browser refuses to send the header {name}: {value:?}"
                ))
            })?;
            head.headers.insert(name, value);
        }
        Ok(head)
    }
}

/// Fetch §2.2.2: the headers that a browser ignores when a script sets them.
fn is_forbidden(name: &str) -> bool {
    const NAMES: &str = "accept-charset accept-encoding connection content-length cookie cookie2 date dnt expect host \
        keep-alive origin referer set-cookie te trailer transfer-encoding upgrade user-agent via";
    let name = name.to_ascii_lowercase();
    NAMES.split(' ').any(|one| one == name)
        || ["proxy-", "sec-", "access-control-request-"]
            .iter()
            .any(|start| name.starts_with(start))
}

pub(in crate::driver::client) fn path_and_query(url: &Url) -> &str {
    &url[Position::BeforePath..Position::AfterQuery]
}
