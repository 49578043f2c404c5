//! What a request may tell of the page that makes it: sites, secure contexts and Referrer Policy.

use url::{Host, Position, Url};

/// Secure Contexts §3.1, "potentially trustworthy".
pub(super) fn is_trustworthy(url: &Url) -> bool {
    url.scheme() == "https"
        || url.host().is_some_and(|host| match host {
            Host::Domain(name) => name == "localhost" || name.ends_with(".localhost"),
            Host::Ipv4(address) => address.is_loopback(),
            Host::Ipv6(address) => address.is_loopback(),
        })
}

/// The registrable domain. With no public suffix list, that is the last two labels.
pub(super) fn site_of(url: &Url) -> &str {
    let host = url.host_str().unwrap_or("");
    let second_dot = host
        .rmatch_indices('.')
        .nth(1)
        .filter(|_| url.domain().is_some());
    second_dot.map_or(host, |(index, _)| &host[index + 1..])
}

pub(super) fn is_same_site(one: &Url, other: &Url) -> bool {
    one.scheme() == other.scheme() && site_of(one) == site_of(other)
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::driver::client) enum ReferrerPolicy {
    NoReferrer,
    NoReferrerWhenDowngrade,
    SameOrigin,
    Origin,
    StrictOrigin,
    OriginWhenCrossOrigin,
    #[default]
    StrictOriginWhenCrossOrigin,
    UnsafeUrl,
}

impl ReferrerPolicy {
    /// The last known keyword of a list.
    pub(in crate::driver::client) fn parse(list: &str) -> Option<Self> {
        list.rsplit(',').find_map(|keyword| {
            Some(match &*keyword.trim().to_ascii_lowercase() {
                "no-referrer" => Self::NoReferrer,
                "no-referrer-when-downgrade" => Self::NoReferrerWhenDowngrade,
                "same-origin" => Self::SameOrigin,
                "origin" => Self::Origin,
                "strict-origin" => Self::StrictOrigin,
                "origin-when-cross-origin" => Self::OriginWhenCrossOrigin,
                "strict-origin-when-cross-origin" => Self::StrictOriginWhenCrossOrigin,
                "unsafe-url" => Self::UnsafeUrl,
                _ => return None,
            })
        })
    }

    /// As [`parse`](Self::parse), with the older keywords that only a `<meta>` may use.
    pub(in crate::driver::client) fn parse_meta(content: &str) -> Option<Self> {
        match &*content.trim().to_ascii_lowercase() {
            "never" | "none" => Some(Self::NoReferrer),
            "always" => Some(Self::UnsafeUrl),
            "default" => Some(Self::default()),
            "origin-when-crossorigin" => Some(Self::OriginWhenCrossOrigin),
            keyword => Self::parse(keyword).filter(|_| !keyword.contains(',')),
        }
    }

    /// Referrer Policy §8.3: what a request from `page` to `url` tells.
    pub(super) fn referrer(self, page: &Url, url: &Url) -> Option<Url> {
        let is_same = page.origin() == url.origin();
        let is_downgrade = page.scheme() == "https" && url.scheme() != "https";
        let is_whole = match self {
            Self::NoReferrer => return None,
            Self::SameOrigin if !is_same => return None,
            Self::NoReferrerWhenDowngrade
            | Self::StrictOrigin
            | Self::StrictOriginWhenCrossOrigin
                if is_downgrade =>
            {
                return None;
            }
            Self::Origin | Self::StrictOrigin => false,
            Self::OriginWhenCrossOrigin | Self::StrictOriginWhenCrossOrigin => is_same,
            Self::NoReferrerWhenDowngrade | Self::SameOrigin | Self::UnsafeUrl => true,
        };
        let whole = &page[..Position::AfterQuery];
        Url::parse(if is_whole && whole.len() <= 4096 {
            whole
        } else {
            &page[..Position::BeforePath]
        })
        .ok()
    }
}
