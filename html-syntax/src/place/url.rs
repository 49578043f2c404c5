//! Where a hole stands in a URL, or in a list of URLs.

use std::ops::Range;

use super::skeleton::{Rebuilder, flatten};
use crate::facts::references;
use crate::facts::rules::{UrlPart, UrlRule};
use crate::source::Errors;
use crate::source::script::HOLE;
use crate::tree::{Escaper, Needs, Part, Place, Scope};

pub(super) fn assign(parts: Vec<Part>, rule: UrlRule, errors: &mut Errors) -> Vec<Part> {
    // A reference may spell a delimiter, which the checks here and at run time must see.
    let (text, holes) = flatten(parts, |source| {
        let decoded = references::decode(&source);
        if decoded == source.replace("&amp;", "&") {
            source
        } else {
            decoded.replace('&', "&amp;")
        }
    });
    let mut value = Rebuilder::new(&text, holes);
    let mut one = |value: &mut Rebuilder, range| url(value, range, Scope::Url(rule), rule, errors);
    match rule {
        UrlRule::Spaced => {
            pieces(&text, char::is_whitespace).for_each(|range| one(&mut value, range))
        }
        UrlRule::Values => pieces(&text, |c| c == ';').for_each(|range| one(&mut value, range)),
        UrlRule::Srcset if text.len() == 1 && text.contains(HOLE) => {
            let whole = |value: &mut Rebuilder| {
                value.hole(0, |_| Place::of(Escaper::Url(UrlPart::Sources)))
            };
            value.scope(Scope::Url(rule), 0..1, whole);
        }
        UrlRule::Srcset => {
            let mut wants_url = true;
            for word in pieces(&text, char::is_whitespace).filter(|word| !word.is_empty()) {
                let mut start = word.start;
                if !wants_url {
                    // A descriptor, such as `2x`, runs to a comma.
                    start = text[word.clone()]
                        .find(',')
                        .map_or(word.end, |at| word.start + at + 1);
                    for at in value.holes_in(word.start..start) {
                        value.hole(at, |_| Place::of(Escaper::Setting));
                    }
                }
                let end = start + text[start..word.end].trim_end_matches(',').len();
                // Among other text, a hole is one URL, so a space in it is encoded as in CSS.
                let scope = if end - start == text.len() {
                    Scope::Url(rule)
                } else {
                    Scope::CssUrl
                };
                url(&mut value, start..end, scope, rule, errors);
                wants_url = text[word].ends_with(',');
            }
        }
        UrlRule::Refresh => {
            let start = refresh_url(&text);
            for at in value.holes_in(0..start) {
                value.hole(at, |_| Place::of(Escaper::Setting));
            }
            one(&mut value, start..text.len());
        }
        _ => one(&mut value, 0..text.len()),
    }
    value.finish()
}

fn pieces(text: &str, is_separator: fn(char) -> bool) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    let separators = text.match_indices(move |c: char| c.is_ascii() && is_separator(c));
    separators
        .map(|(at, _)| at)
        .chain([text.len()])
        .map(move |end| std::mem::replace(&mut start, end + 1)..end)
}

/// Where the URL starts in `5; url=…`, or zero if a hole may hold all of that.
fn refresh_url(text: &str) -> usize {
    let after_delay = text
        .trim_start()
        .trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == HOLE);
    let mut rest = after_delay.trim_start_matches([';', ',', ' ']);
    if rest.len() == after_delay.len() {
        return 0;
    }
    if rest
        .get(..3)
        .is_some_and(|word| word.eq_ignore_ascii_case("url"))
        && let Some(after) = rest[3..].trim_start().strip_prefix('=')
    {
        rest = after.trim_start().trim_start_matches(['\'', '"']);
    }
    text.len() - rest.len()
}

/// Assigns the holes of the one URL in `range`.
pub(super) fn url(
    value: &mut Rebuilder,
    range: Range<usize>,
    scope: Scope,
    rule: UrlRule,
    errors: &mut Errors,
) {
    let text = value.text();
    if !text[range.clone()].contains(HOLE) {
        return;
    }
    value.scope(scope, range.clone(), |value| {
        for at in value.holes_in(range.clone()) {
            let before = text[range.start..at].trim_start_matches(|c| c <= ' ' && c != HOLE);
            let before = before
                .replace(['\t', '\n', '\r'], "")
                .replace('\\', "/")
                .to_ascii_lowercase();
            value.hole(at, |hole| {
                if before.starts_with("javascript:") || before.starts_with("vbscript:") {
                    let cause =
                        "this hole is in a `javascript:` URL, which is decoded and then run";
                    errors.add(
                        &hole.location,
                        cause,
                        "use an event attribute, as in `onclick=\"go(${value})\"`",
                    );
                }
                place(&before, &text[at + 1..range.end], rule)
            });
        }
    });
}

/// Whether content of this media type can run script or style the page.
fn is_active(media_type: &str) -> bool {
    let essence = media_type.split([';', ',']).next().unwrap_or_default();
    ["html", "xml", "xsl", "script", "css"]
        .iter()
        .any(|active| essence.contains(active))
}

fn place(before: &str, after: &str, rule: UrlRule) -> Place {
    let part = part(before, after);
    // With no literal comma, the hole is there to bring the body.
    let in_body = before.starts_with("data:")
        && (before.contains(',') || before.contains(';') && !after.contains(','));
    let needs_trust = rule == UrlRule::Code && part.chooses_origin()
        || in_body && !rule.takes_images() && is_active(before);
    Place::of(Escaper::Url(part)).needing(if needs_trust {
        Needs::TrustedUrl
    } else {
        Needs::Text
    })
}

pub(super) fn part(before: &str, after: &str) -> UrlPart {
    let scheme = before
        .split_once(':')
        .filter(|(scheme, _)| !scheme.contains(['/', '?', '#']));
    let (scheme, rest) = scheme.unwrap_or(("", before));
    match scheme {
        "data" if rest.contains(',') => return UrlPart::Data,
        // A comma in a parameter would end the media type, and start the body.
        "data" if rest.contains(';') && after.contains(',') => return UrlPart::Data,
        "data" => return UrlPart::Start,
        _ if rest.contains(['?', '#']) => return UrlPart::Component,
        "mailto" | "tel" | "sms" => return UrlPart::Address,
        _ => {}
    }
    // After a scheme with a host, a browser needs no slashes to find that host.
    let has_host =
        matches!(scheme, "http" | "https" | "ws" | "wss" | "ftp") || scheme.contains(HOLE);
    let authority = rest.trim_start_matches('/');
    if (scheme.is_empty() || has_host) && rest.chars().all(|c| c == HOLE) {
        UrlPart::Start
    } else if (rest.starts_with("//") || has_host) && !authority.contains('/') {
        host_part(authority, after)
    } else if scheme.is_empty() && !rest.contains('/') {
        UrlPart::FirstSegment
    } else {
        UrlPart::Segment
    }
}

fn host_part(before: &str, after: &str) -> UrlPart {
    let (rest_of_host, following) =
        after.split_at(after.find(['/', '?', '#']).unwrap_or(after.len()));
    let ends_host = rest_of_host.chars().all(|c| c == HOLE);
    let is_complete = before.ends_with(|c: char| c.is_alphanumeric() || c == ']' || c == HOLE);
    if ends_host && is_complete && (!following.starts_with('/') || before.contains('.')) {
        UrlPart::AfterHost
    } else if ends_host && before.is_empty() {
        UrlPart::WholeHost
    } else {
        UrlPart::Host
    }
}
