//! Which schemes a URL from a hole may have, read from the escaped value as a browser would.

use alloc::vec::Vec;
use core::ops::Range;

use crate::buffer::Buffer;
use html_syntax::facts::rules::UrlRule;

/// Never empty, because htmx takes an empty URL for the current page.
pub(crate) const BLOCKED_URL: &str = "about:invalid#blocked";

/// The HTML standard's "safelisted schemes", which any page may offer to handle.
const SAFELISTED: &str = "mailto tel sms bitcoin ftp ftps geo im irc ircs magnet matrix mms news \
    nntp openpgp4fpr sftp sip smsto ssh urn webcal wtai xmpp";

/// Blocks each URL in `out[start..]` whose scheme is not allowed and is not settled before
/// `loose`, where the first untrusted value went. `report` gets the markup, and where the first such
/// URL is in it.
pub(super) fn screen(
    out: &mut Buffer,
    start: usize,
    loose: usize,
    rule: UrlRule,
    report: impl Fn(&str, Range<usize>),
) {
    let text = &out.as_str()[start..];
    let loose = loose - start;
    let is_blocked = |url: &Range<usize>| {
        !allowed(&text[url.clone()], loose.saturating_sub(url.start), rule) && url.end >= loose
    };
    let urls = match rule {
        UrlRule::Srcset => srcset(text),
        UrlRule::Spaced => pieces(text, |byte| byte.is_ascii_whitespace()),
        UrlRule::Values => pieces(text, |byte| byte == b';'),
        _ => {
            let from = if rule == UrlRule::Refresh {
                refresh_url(text)
            } else {
                0
            };
            if is_blocked(&(from..text.len())) {
                report(out.as_str(), start + from..out.len());
                out.truncate(start + from);
                out.push_str(BLOCKED_URL);
            }
            return;
        }
    };
    let blocked: Vec<_> = urls.into_iter().filter(is_blocked).collect();
    let Some(first) = blocked.first() else {
        return;
    };
    report(out.as_str(), start + first.start..start + first.end);
    let old = out.split_off(start);
    let mut kept = 0;
    for url in blocked {
        out.push_str(&old.as_str()[kept..url.start]);
        out.push_str(BLOCKED_URL);
        kept = url.end;
    }
    out.push_str(&old.as_str()[kept..]);
}

/// The URL standard's "scheme state", which skips leading controls and every tab and newline.
pub(super) fn allowed(url: &str, loose: usize, rule: UrlRule) -> bool {
    // A NUL in an attribute is parsed as U+FFFD; reading past it only blocks more. Scripts trim
    // wider white space than the URL parser does.
    let trimmed =
        url.trim_start_matches(|c: char| c <= ' ' || c.is_whitespace() || c == '\u{feff}');
    let mut scheme = [0; 12];
    let mut len = 0;
    for (at, byte) in trimmed.bytes().enumerate() {
        match byte {
            b'\t' | b'\n' | b'\r' => {}
            b':' if len > 0 => {
                let colon = url.len() - trimmed.len() + at;
                let scheme = &scheme[..len.min(scheme.len())];
                if scheme == b"data" {
                    let rest = &trimmed[at + 1..];
                    let type_end = colon + rest.find([',', ';']).map_or(rest.len(), |end| end + 1);
                    let is_image = rest
                        .get(..6)
                        .is_some_and(|t| t.eq_ignore_ascii_case("image/"));
                    return loose > type_end || is_image && rule.takes_images();
                }
                let is_blank = scheme == b"about"
                    && trimmed[at + 1..].split(['?', '#']).next() == Some("blank");
                return loose > colon || takes(rule, scheme) || is_blank && takes(rule, b"mailto");
            }
            _ if byte.is_ascii_alphabetic()
                || len > 0 && matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.') =>
            {
                if let Some(place) = scheme.get_mut(len) {
                    *place = byte.to_ascii_lowercase();
                }
                len += 1;
            }
            _ => break,
        }
    }
    true
}

/// Whether `href={url}` would write it.
pub(crate) fn is_link(url: &str) -> bool {
    allowed(url, 0, UrlRule::Link)
}

/// Whether it starts with a scheme under which no text that is added to it can run.
pub(super) fn has_inert_scheme(url: &str) -> bool {
    url.split_once(':').is_some_and(|(scheme, _)| {
        let in_scheme = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.bytes().all(in_scheme)
            && !["javascript", "vbscript", "js", "data"]
                .iter()
                .any(|active| scheme.eq_ignore_ascii_case(active))
    })
}

fn takes(rule: UrlRule, scheme: &[u8]) -> bool {
    match scheme {
        b"http" | b"https" => true,
        b"blob" | b"cid" => rule.takes_images(),
        b"ws" | b"wss" => rule == UrlRule::Socket,
        _ if matches!(rule, UrlRule::Request | UrlRule::Socket) => false,
        _ => SAFELISTED.split(' ').any(|safe| safe.as_bytes() == scheme),
    }
}

fn pieces(text: &str, is_separator: impl Fn(u8) -> bool) -> Vec<Range<usize>> {
    let mut start = 0;
    let lengths = text
        .as_bytes()
        .split(|&byte| is_separator(byte))
        .map(<[u8]>::len);
    lengths
        .map(|len| {
            let piece = start..start + len;
            start = piece.end + 1;
            piece
        })
        .collect()
}

/// The URLs of the HTML standard's "parse a srcset attribute".
fn srcset(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let skip = |from: usize, over: &mut dyn FnMut(u8) -> bool| {
        from + bytes[from..].iter().take_while(|&&byte| over(byte)).count()
    };
    let mut urls = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        let start = skip(at, &mut |byte| byte.is_ascii_whitespace() || byte == b',');
        at = skip(start, &mut |byte| !byte.is_ascii_whitespace());
        let end = start + text[start..at].trim_end_matches(',').len();
        urls.push(start..end);
        if end == at {
            let mut in_parentheses = false;
            at = skip(at, &mut |byte| {
                in_parentheses = byte == b'(' || in_parentheses && byte != b')';
                in_parentheses || byte != b','
            });
        }
    }
    urls
}

/// Where the URL starts in the standard's "shared declarative refresh steps".
fn refresh_url(text: &str) -> usize {
    let mut rest = text.trim_start_matches(|c: char| {
        c.is_ascii_whitespace() || c.is_ascii_digit() || matches!(c, '.' | ';' | ',')
    });
    if rest
        .get(..3)
        .is_some_and(|word| word.eq_ignore_ascii_case("url"))
        && let Some(after) = rest[3..].trim_ascii_start().strip_prefix('=')
    {
        rest = after.trim_ascii_start();
    }
    for quote in ["'", "&#39;", "&quot;"] {
        rest = rest.strip_prefix(quote).unwrap_or(rest);
    }
    text.len() - rest.len()
}
