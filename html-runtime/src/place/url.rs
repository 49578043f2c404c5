//! Holes in a URL. Each is encoded for its part, and the assembled URL is checked at the end.

use core::ops::Range;

use super::percent::{self, Keep};
use super::scheme::{has_inert_scheme, screen};
use super::{BLOCKED_URL, Cause, Host, Site, commas};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use html_syntax::facts::rules::{UrlPart, UrlRule};

/// A URL that is being written.
pub struct Url {
    start: usize,
    /// Where the first untrusted value went that could be part of the scheme.
    loose: Option<usize>,
    /// Where a value went that may have left its segment empty, `.` or `..`.
    suspect: Option<usize>,
    blocked: bool,
    /// Set inside a stylesheet or a `style` attribute.
    css: Option<Host>,
}

impl Url {
    /// A URL that starts after `waiting` more bytes.
    #[inline]
    pub fn new(out: &Html, waiting: usize) -> Self {
        Self {
            start: out.0.len() + waiting,
            loose: None,
            suspect: None,
            blocked: false,
            css: None,
        }
    }

    pub fn in_css(out: &Html, host: Host) -> Self {
        Self {
            css: Some(host),
            ..Self::new(out, 0)
        }
    }

    #[inline]
    pub fn hole<'a>(&'a mut self, out: &'a mut Html, part: UrlPart) -> UrlHole<'a> {
        UrlHole(self, &mut out.0, part)
    }

    /// The call takes a copy, so that after a number alone the optimiser can see there is none.
    #[inline(always)]
    pub fn finish(&self, out: &mut Html, rule: UrlRule, site: Site) {
        if self.blocked || self.suspect.is_some() || self.loose.is_some() {
            let Self {
                start,
                loose,
                suspect,
                blocked,
                css,
            } = *self;
            Self {
                start,
                loose,
                suspect,
                blocked,
                css,
            }
            .check(&mut out.0, rule, site);
        }
    }

    fn check(&mut self, out: &mut Buffer, rule: UrlRule, site: Site) {
        self.judge_segment(out, true);
        let (host, start) = (self.css.unwrap_or(Host::Attribute), self.start);
        let report = |cause, out: &str, url: Range<usize>| {
            site.report_written(cause, host.holder(&out[..start], "style"), &out[url]);
        };
        if self.blocked {
            report(Cause::UrlPart, out.as_str(), start..out.len());
            out.truncate(self.start);
            out.push_str(BLOCKED_URL);
        } else if let Some(loose) = self.loose {
            screen(out, start, loose, rule, |out, url| {
                report(Cause::Scheme, out, url)
            });
            // Not before: as a reference, one would hide a scheme from the check.
            if self.css.is_none() && out.as_str()[self.start..].contains('\r') {
                out.keep_returns(self.start);
            }
        }
    }

    fn write(&mut self, out: &mut Buffer, part: UrlPart, value: Value<'_>) {
        let host = self.css.unwrap_or(Host::Attribute);
        if let Value::Trusted(text) = value {
            return match self.css {
                None => self.verbatim(out, text),
                Some(host) => host.write_trusted(out, text, "%3C"),
            };
        }
        if let Value::Href(url, _) = value
            && part == UrlPart::Start
            && out.len() == self.start
            && has_inert_scheme(url)
        {
            return self.verbatim(out, url);
        }
        if matches!(
            part,
            UrlPart::Start | UrlPart::Sources | UrlPart::FirstSegment
        ) {
            self.loose.get_or_insert(out.len());
        }
        match (part, value) {
            (UrlPart::Sources, _) => {
                commas::join(out, value, &mut |out, item| {
                    self.write(out, UrlPart::Start, item)
                });
            }
            // An earlier hole may have begun the query, as in `${base}&${url_query(…)}`.
            (UrlPart::FirstSegment | UrlPart::Segment, Value::Query(query))
                if !query.is_empty() =>
            {
                host.write(out, query);
            }
            (UrlPart::Start | UrlPart::FirstSegment | UrlPart::Segment, Value::Path(path)) => {
                self.path(out, path);
            }
            (UrlPart::AfterHost, Value::Path(path)) if path.starts_with('/') => {
                self.path(out, path)
            }
            (UrlPart::Component, Value::Path(path)) => {
                for (index, segment) in path.split('/').enumerate() {
                    out.push_str(if index > 0 { "/" } else { "" });
                    percent::COMPONENT.encode(out, segment);
                }
            }
            (UrlPart::Component | UrlPart::Data, Value::Query(query)) => host.write(out, query),
            _ => value.with_text(|text| self.text(out, part, text)),
        }
    }

    #[inline]
    fn text(&mut self, out: &mut Buffer, part: UrlPart, text: &str) {
        let keep: &Keep = match part {
            UrlPart::Start | UrlPart::Sources => {
                // `${base}/${name}` must not turn `name` into a host.
                if matches!(text, "/" | "\\") && out.len() == self.start {
                    self.suspect = Some(self.start + 1);
                }
                return self.verbatim(out, text);
            }
            UrlPart::AfterHost => {
                self.blocked |= !text.is_empty() && !text.starts_with(['/', '?', '#']);
                return self.verbatim(out, text);
            }
            UrlPart::Host | UrlPart::WholeHost => {
                let in_host = |c: char| c.is_alphanumeric() || "-._:[]".contains(c);
                // With no host at all, a browser takes the path's first segment for it.
                self.blocked |=
                    !text.chars().all(in_host) || text.is_empty() && part == UrlPart::WholeHost;
                return self.verbatim(out, text);
            }
            UrlPart::FirstSegment | UrlPart::Segment => return self.segment(out, text),
            UrlPart::Component => &percent::COMPONENT,
            UrlPart::Address => &percent::ADDRESS,
            UrlPart::Data => &percent::DATA,
        };
        keep.encode(out, text);
    }

    fn verbatim(&self, out: &mut Buffer, text: &str) {
        let Some(host) = self.css else {
            return match self.loose {
                Some(_) => out.push_escaped(text),
                None => out.push_attribute(text),
            };
        };
        // What a URL parser would drop must not become part of the URL by being encoded.
        let mut encoded = Buffer::new();
        for piece in text.trim_matches(|c| c <= ' ').split(['\t', '\n', '\r']) {
            percent::IN_CSS.encode(&mut encoded, piece);
        }
        host.write(out, encoded.as_str());
    }

    fn path(&mut self, out: &mut Buffer, path: &str) {
        for (index, segment) in path.split('/').enumerate() {
            out.push_str(if index > 0 { "/" } else { "" });
            self.segment(out, segment);
        }
    }

    fn segment(&mut self, out: &mut Buffer, text: &str) {
        if matches!(text, "" | "." | "..") {
            self.judge_segment(out, false);
            self.suspect.get_or_insert(out.len());
        }
        percent::COMPONENT.encode(out, text);
    }

    /// Judges the suspect segment, if it is complete.
    fn judge_segment(&mut self, out: &Buffer, at_end: bool) {
        let Some(at) = self.suspect else { return };
        let url = &out.as_str()[self.start..];
        let at = at - self.start;
        let end = match url[at..].find(['/', '\\', '?', '#']) {
            Some(offset) => at + offset,
            None if at_end => url.len(),
            None => return,
        };
        let start = url[..at].rfind(['/', '\\']).map_or(0, |slash| slash + 1);
        let is_dots = [".", "..", "%2e", ".%2e", "%2e.", "%2e%2e"]
            .iter()
            .any(|dots| url[start..end].eq_ignore_ascii_case(dots));
        let opens_host = end <= 1 && matches!(url.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..]);
        self.blocked |= is_dots || opens_host;
        self.suspect = None;
    }
}

pub struct UrlHole<'a>(&'a mut Url, &'a mut Buffer, UrlPart);

impl Sink for UrlHole<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        let Self(url, out, part) = self;
        match (part, value) {
            (UrlPart::Segment | UrlPart::Component, Value::Uint(number)) => out.push_u64(number),
            (UrlPart::Segment | UrlPart::Component, Value::Int(number)) => out.push_i64(number),
            // Only a shorter one can be empty, `.` or `..`.
            (UrlPart::Segment, Value::Str(text)) if text.len() > 2 => {
                percent::COMPONENT.encode(out, text);
            }
            (UrlPart::Component, Value::Str(text)) => percent::COMPONENT.encode(out, text),
            _ => url.write(out, part, value),
        }
    }
}
