//! Content Security Policy, level 3: what the page may load, run and send.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256, Sha384, Sha512};
use url::Url;

use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::{Result, blocked_by_policy};

/// Every policy that is enforced. A thing must pass them all.
#[derive(Clone, Default)]
pub(super) struct Csp(Vec<Arc<Policy>>);

struct Policy {
    directives: Vec<String>,
    /// What `'self'` means.
    page: Url,
    /// A `<meta>` binds only the elements that are made after it.
    from: NodeId,
}

/// What a directive is asked about.
#[derive(Clone, Copy)]
pub(super) enum Use<'a> {
    Request(&'a Url),
    /// A `<script src>` or a `<link>`.
    Load(NodeRef<'a>, &'a Url),
    /// The text of a `<script>` or a `<style>`, and its nonce.
    Inline(NodeId, &'a str, Option<&'a str>),
    /// A handler or a `style` attribute.
    Attribute(NodeId, &'a str),
    Eval,
}

impl Csp {
    pub(super) fn of(header: Option<&str>, root: NodeRef<'_>, page: &Url) -> Self {
        let metas = root.descendants().take_while(|node| !node.is("body"));
        let metas = metas.filter(|node| {
            node.is("meta") && node.attr_is("http-equiv", "content-security-policy")
        });
        let written = metas.filter_map(|meta| Some((meta.attr("content")?, meta.id())));
        let lists = header
            .map(|header| (header, NodeId::ROOT))
            .into_iter()
            .chain(written);
        let policy = |text: &str, from| {
            let directives = text.split(';').map(|one| one.trim().to_owned()).collect();
            Arc::new(Policy {
                directives,
                page: page.clone(),
                from,
            })
        };
        Self(
            lists
                .flat_map(|(list, from)| list.split(',').map(move |text| policy(text, from)))
                .collect(),
        )
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A directive that takes no sources, such as `sandbox`, as it is written.
    pub(super) fn directive(&self, name: &str) -> Option<&str> {
        self.0.iter().find_map(|policy| policy.directive(name))
    }

    /// The directive that forbids this, as it is written.
    pub(super) fn objection(&self, name: &str, subject: Use<'_>) -> Option<&str> {
        let general = name.strip_suffix("-elem").or(name.strip_suffix("-attr"));
        let default = (!matches!(name, "form-action" | "base-uri")).then_some("default-src");
        self.0.iter().find_map(|policy| {
            let mut names = [Some(name), general, default].into_iter().flatten();
            let directive = names.find_map(|name| policy.directive(name))?;
            let sources: Vec<_> = directive.split_ascii_whitespace().skip(1).collect();
            (!policy.allows(&sources, subject, name.starts_with("script"))).then_some(directive)
        })
    }

    /// Fails with the directive that forbids `what`.
    pub(super) fn check(
        &self,
        name: &str,
        subject: Use<'_>,
        what: impl std::fmt::Display,
    ) -> Result {
        self.objection(name, subject)
            .map_or(Ok(()), |directive| Err(blocked_by_policy(what, directive)))
    }
}

impl Policy {
    fn directive(&self, name: &str) -> Option<&str> {
        let is_named = |one: &&String| {
            one.split_ascii_whitespace()
                .next()
                .is_some_and(|first| first.eq_ignore_ascii_case(name))
        };
        self.directives.iter().find(is_named).map(String::as_str)
    }

    fn allows(&self, sources: &[&str], subject: Use<'_>, is_script: bool) -> bool {
        let has = |keyword: &str| {
            sources
                .iter()
                .any(|source| source.eq_ignore_ascii_case(keyword))
        };
        let quoted = || {
            sources
                .iter()
                .filter_map(|source| source.strip_prefix('\'')?.strip_suffix('\''))
        };
        let has_nonce = |nonce: Option<&str>| {
            nonce.is_some() && quoted().any(|source| source.strip_prefix("nonce-") == nonce)
        };
        let has_hash =
            |text: &str| quoted().any(|source| hash_matches(source, text.as_bytes()) == Some(true));
        let is_dynamic = is_script && has("'strict-dynamic'");
        let allows_inline = has("'unsafe-inline'")
            && !is_dynamic
            && !quoted().any(|source| source.starts_with("nonce-") || source.starts_with("sha"));
        let lists = |url| {
            !is_dynamic
                && sources
                    .iter()
                    .any(|source| self.source_matches(source, url))
        };
        match subject {
            Use::Request(url) => lists(url),
            Use::Load(node, url) => {
                let mut hashes = node
                    .attr("integrity")
                    .unwrap_or("")
                    .split_ascii_whitespace()
                    .peekable();
                let is_pinned = is_script
                    && hashes.peek().is_some()
                    && hashes.all(|hash| quoted().any(|source| source == hash));
                node.id() < self.from || has_nonce(node.attr("nonce")) || is_pinned || lists(url)
            }
            Use::Inline(id, text, nonce) => {
                id < self.from || allows_inline || has_nonce(nonce) || has_hash(text)
            }
            Use::Attribute(id, text) => {
                id < self.from || allows_inline || (has("'unsafe-hashes'") && has_hash(text))
            }
            Use::Eval => has("'unsafe-eval'"),
        }
    }

    /// §6.7.2.8, "Does url match expression in origin".
    fn source_matches(&self, source: &str, url: &Url) -> bool {
        let scheme_fits = |scheme: &str| {
            scheme.eq_ignore_ascii_case(url.scheme())
                || (scheme == "http" && url.scheme() == "https")
        };
        if source.eq_ignore_ascii_case("'self'") {
            return url.origin() == self.page.origin();
        }
        if source == "*" {
            return url.has_host();
        }
        if let Some(scheme) = source.strip_suffix(':') {
            return scheme_fits(scheme);
        }
        let (scheme, rest) = source
            .split_once("://")
            .unwrap_or((self.page.scheme(), source));
        let (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        let (host, port) = authority
            .split_once(':')
            .map_or((authority, None), |(host, port)| (host, Some(port)));
        let (host, own_host) = (host.to_ascii_lowercase(), url.host_str().unwrap_or(""));
        scheme_fits(scheme)
            && host
                .strip_prefix('*')
                .map_or(host == own_host, |end| own_host.ends_with(end))
            && match port {
                None => url.port().is_none(),
                Some(port) => port == "*" || port.parse().ok() == url.port_or_known_default(),
            }
            && (path.is_empty()
                || path == url.path()
                || (path.ends_with('/') && url.path().starts_with(path)))
    }
}

/// Whether `content` has a hash such as `sha256-…`. `None` if that is no hash.
pub(super) fn hash_matches(hash: &str, content: &[u8]) -> Option<bool> {
    let (algorithm, expected) = hash.split_once('-')?;
    let actual = match algorithm {
        "sha256" => BASE64_STANDARD.encode(Sha256::digest(content)),
        "sha384" => BASE64_STANDARD.encode(Sha384::digest(content)),
        "sha512" => BASE64_STANDARD.encode(Sha512::digest(content)),
        _ => return None,
    };
    Some(
        expected
            .replace('-', "+")
            .replace('_', "/")
            .trim_end_matches('=')
            == actual.trim_end_matches('='),
    )
}
