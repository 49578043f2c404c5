//! The cookie jar: RFC 6265bis, with Chromium's choices where it leaves one.
//!
//! Text here has one character for each byte, as in a script's view of a header.

use std::cmp::Reverse;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use url::{Host, Url};

use super::origin::{is_trustworthy, site_of};

#[derive(Default)]
pub(super) struct Jar {
    /// Oldest first.
    cookies: Vec<Cookie>,
}

struct Cookie {
    name: String,
    value: String,
    domain: String,
    is_host_only: bool,
    path: String,
    is_secure: bool,
    same_site: SameSite,
    expires: Option<SystemTime>,
}

#[derive(Clone, Copy, PartialEq)]
enum SameSite {
    None,
    Unspecified,
    Lax,
    Strict,
}

/// How a request stands to the site of the page that makes it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Crossing {
    SameSite,
    /// A navigation from another site, by GET.
    Link,
    /// A navigation from another site, by POST.
    Form,
    Subresource,
}

impl Jar {
    /// Takes a `Set-Cookie` header. A browser drops a cookie that breaks a rule.
    pub(super) fn store(&mut self, line: &str, url: &Url, crossing: Crossing) {
        let Some(new) = Cookie::parse(line, url) else {
            return;
        };
        let shadows = |old: &Cookie| {
            old.is_secure
                && old.name == new.name
                && (is_under(&old.domain, &new.domain) || is_under(&new.domain, &old.domain))
                && path_matches(&new.path, &old.path)
        };
        if (crossing == Crossing::Subresource && new.same_site != SameSite::None)
            || (!is_trustworthy(url) && self.cookies.iter().any(shadows))
        {
            return;
        }
        match self.cookies.iter().position(|old| old.key() == new.key()) {
            // Only a cookie that keeps its value keeps its age.
            Some(index) if self.cookies[index].value == new.value => self.cookies[index] = new,
            old => {
                old.map(|index| self.cookies.remove(index));
                self.cookies.push(new);
            }
        }
        self.cookies.retain(Cookie::is_alive);
    }

    /// `Clear-Site-Data: "cookies"`.
    pub(super) fn clear_site(&mut self, url: &Url) {
        self.cookies
            .retain(|cookie| !is_under(&cookie.domain, site_of(url)));
    }

    /// The names and values that go with a request: longer paths first, and then older cookies.
    pub(super) fn matching(&self, url: &Url, crossing: Crossing) -> Vec<(&str, &str)> {
        let host = url.host_str().unwrap_or("");
        let goes = |cookie: &&Cookie| {
            let crosses = match cookie.same_site {
                SameSite::None => true,
                // Chromium lets these go with a POST for two minutes, which a test does not outlast.
                SameSite::Unspecified => crossing != Crossing::Subresource,
                SameSite::Lax => matches!(crossing, Crossing::SameSite | Crossing::Link),
                SameSite::Strict => crossing == Crossing::SameSite,
            };
            crosses
                && cookie.is_alive()
                && (host == cookie.domain
                    || (!cookie.is_host_only && is_under(host, &cookie.domain)))
                && path_matches(url.path(), &cookie.path)
                && (!cookie.is_secure || is_trustworthy(url))
        };
        let mut cookies: Vec<_> = self.cookies.iter().filter(goes).collect();
        cookies.sort_by_key(|cookie| Reverse(cookie.path.len()));
        cookies
            .into_iter()
            .map(|cookie| (&*cookie.name, &*cookie.value))
            .collect()
    }
}

impl Cookie {
    fn parse(line: &str, url: &Url) -> Option<Self> {
        if line.contains(|character: char| character.is_ascii_control() && character != '\t') {
            return None;
        }
        let mut parts = line.split(';');
        let pair = parts.next()?;
        let (name, value) = pair.split_once('=').unwrap_or(("", pair));
        let (name, value) = (name.trim_ascii(), value.trim_ascii());
        let attributes: Vec<_> = parts
            .map(|part| part.split_once('=').unwrap_or((part, "")))
            .collect();
        let get = |wanted: &str| {
            let mut values = attributes
                .iter()
                .filter(|(name, _)| name.trim_ascii().eq_ignore_ascii_case(wanted));
            Some(
                values
                    .rfind(|(_, value)| value.len() <= 1024)?
                    .1
                    .trim_ascii(),
            )
        };

        let host = url.host_str()?;
        let domain = get("domain").filter(|domain| !domain.is_empty());
        let domain = domain.map(|domain| {
            domain
                .strip_prefix('.')
                .unwrap_or(domain)
                .to_ascii_lowercase()
        });
        let can_share = matches!(url.host()?, Host::Domain(name) if name.contains('.'));
        let is_own = |domain: &String| {
            host == domain
                || (can_share && is_under(host, domain) && is_under(domain, site_of(url)))
        };
        let folder = url.path().rsplit_once('/').map_or("", |(folder, _)| folder);
        let path = get("path").filter(|path| path.starts_with('/'));
        let lifetime = get("max-age").and_then(|seconds| seconds.parse::<i64>().ok());
        let cookie = Self {
            name: name.to_owned(),
            value: value.to_owned(),
            is_host_only: domain.is_none() || !can_share,
            domain: domain.clone().unwrap_or_else(|| host.to_owned()),
            path: path
                .unwrap_or(if folder.is_empty() { "/" } else { folder })
                .to_owned(),
            is_secure: get("secure").is_some(),
            same_site: match get("samesite").map(str::to_ascii_lowercase).as_deref() {
                Some("none") => SameSite::None,
                Some("lax") => SameSite::Lax,
                Some("strict") => SameSite::Strict,
                _ => SameSite::Unspecified,
            },
            expires: match lifetime {
                Some(..=0) => Some(UNIX_EPOCH),
                Some(seconds) => {
                    SystemTime::now().checked_add(Duration::from_secs(seconds.unsigned_abs()))
                }
                None => get("expires").and_then(parse_date),
            },
        };

        let label = if name.is_empty() { value } else { name }.to_ascii_lowercase();
        let has_prefix = ["__secure-", "__host-", "__http-"]
            .iter()
            .any(|prefix| label.starts_with(prefix));
        let needs_secure =
            has_prefix || cookie.same_site == SameSite::None || get("partitioned").is_some();
        // An IP address may name itself as its domain.
        let is_for_host =
            path == Some("/") && (domain.is_none() || !matches!(url.host()?, Host::Domain(_)));
        let is_valid = (1..=4096).contains(&(name.chars().count() + value.chars().count()))
            && !(name.is_empty() && (has_prefix || value.contains('=')))
            && !name.contains('\t')
            && !value.contains('\t')
            && domain.as_ref().is_none_or(is_own)
            && if cookie.is_secure {
                is_trustworthy(url)
            } else {
                !needs_secure
            }
            && (!label.starts_with("__host-") || is_for_host)
            && (!label.starts_with("__http-") && !label.starts_with("__host-http-")
                || get("httponly").is_some());
        is_valid.then_some(cookie)
    }

    fn key(&self) -> (&str, &str, bool, &str) {
        (&self.name, &self.domain, self.is_host_only, &self.path)
    }

    fn is_alive(&self) -> bool {
        self.expires.is_none_or(|end| end > SystemTime::now())
    }
}

fn is_under(host: &str, domain: &str) -> bool {
    host.strip_suffix(domain)
        .is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

fn path_matches(path: &str, prefix: &str) -> bool {
    path.strip_prefix(prefix)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('/') || prefix.ends_with('/'))
}

/// RFC 6265 §5.1.1, which takes the parts in any order and ignores the zone.
fn parse_date(text: &str) -> Option<SystemTime> {
    const MONTHS: [&str; 12] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
    ];
    let (mut time, mut day, mut month, mut year) = (None, None, None, None);
    for token in text
        .to_ascii_lowercase()
        .split(|character: char| !character.is_ascii_alphanumeric() && character != ':')
    {
        let number = |text: &str| {
            text.split(|character: char| !character.is_ascii_digit())
                .next()?
                .parse::<u64>()
                .ok()
        };
        match token.split(':').map(number).collect::<Vec<_>>()[..] {
            [Some(hour), Some(minute), Some(second), ..] => {
                time = time.or(Some((hour, minute, second)))
            }
            [Some(number)] if day.is_none() && token.len() <= 2 => day = Some(number),
            [Some(number)] if token.len() <= 5 => year = year.or(Some(number)),
            _ => month = month.or(MONTHS.iter().position(|name| token.starts_with(name))),
        }
    }
    let year = match year? {
        short @ ..70 => short + 2000,
        short @ ..100 => short + 1900,
        year => year,
    };
    let leap_day = |year: u64| {
        u64::from(year.is_multiple_of(400) || (year.is_multiple_of(4) && !year.is_multiple_of(100)))
    };
    let lengths = [
        31,
        28 + leap_day(year),
        31,
        30,
        31,
        30,
        31,
        31,
        30,
        31,
        30,
        31,
    ];
    let ((hour @ ..24, minute @ ..60, second @ ..=60), month) = (time?, month?) else {
        return None;
    };
    let day = day.filter(|day| (1..=lengths[month]).contains(day))?;
    // A year before 1970 counts as 1970, which is over as well.
    let days = (1970..year)
        .map(|year| 365 + leap_day(year))
        .chain(lengths[..month].iter().copied())
        .sum::<u64>()
        + day
        - 1;
    Some(UNIX_EPOCH + Duration::from_secs(((days * 24 + hour) * 60 + minute) * 60 + second))
}
