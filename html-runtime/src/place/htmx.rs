//! The small languages in htmx's own attributes, each of which has a way to reach `eval`.

use html_syntax::facts::rules::Dialect;

use super::js::Writer;
use super::{BLOCKED_WORD, Cause, Holder, Host, Site};
use crate::Html;
use crate::escape::RETURN;
use crate::hole::kind::Kind;
use crate::hole::{Sink, Value};

/// Part of an `hx-trigger`, outside any filter.
pub struct Trigger<'a>(pub &'a mut Html, pub Site);

impl Sink for Trigger<'_> {
    fn take(self, value: Value<'_>) {
        // htmx 4 decodes a quoted modifier as JSON and lets it replace the event, so a backslash
        // can spell a bracket.
        write_unless(self.0, self.1, value, |c| "[]\\'\"`".contains(c));
    }
}

/// One value in a list of `name:value` settings, as in `hx-config` and `hx-status:422`.
pub struct Setting<'a>(pub &'a mut Html, pub Site);

impl Sink for Setting<'_> {
    fn take(self, value: Value<'_>) {
        if let Value::Json(json) = value {
            return Writer::new(&mut self.0.0, Host::Attribute, Dialect::Settings).json(json);
        }
        write_unless(self.0, self.1, value, |c| {
            !c.is_alphanumeric() && !"-_.#/%+".contains(c)
        });
    }
}

fn write_unless(out: &mut Html, site: Site, value: Value<'_>, is_refused: fn(char) -> bool) {
    value.with_text(|text| {
        let passes = matches!(value, Value::Trusted(_)) || !text.contains(is_refused);
        if !passes {
            site.report(Cause::Htmx, Holder::Open(out.as_str()), text);
        }
        out.0
            .push_attribute(if passes { text } else { BLOCKED_WORD });
    });
}

/// A value that must not start as script, unless all of its holes are trusted.
pub struct NoPrefix {
    start: usize,
    is_trusted: bool,
}

impl NoPrefix {
    pub fn new(out: &Html) -> Self {
        Self {
            start: out.0.len(),
            is_trusted: true,
        }
    }

    pub fn mark<K: Kind>(&mut self, kind: K) -> K {
        self.is_trusted &= K::TRUSTED;
        kind
    }

    pub fn finish(self, out: &mut Html) {
        if !self.is_trusted {
            defuse_prefix(out, self.start);
        }
    }
}

/// Keeps htmx from running `out[start..]` as code. A word joiner, which shows as nothing, goes
/// before a leading `js:` or `javascript:`, so a confirmation still reads as it was given.
pub(super) fn defuse_prefix(out: &mut Html, start: usize) {
    // htmx 4 drops every brace when it appends one value to another.
    let text = out.as_str()[start..]
        .split(RETURN)
        .flat_map(str::chars)
        .filter(|c| !matches!(c, '{' | '}'));
    let text = text
        .skip_while(|&c| c.is_whitespace() || c == '\u{feff}')
        .map(|c| c.to_ascii_lowercase());
    let starts = |prefix: &str| text.clone().take(prefix.len()).eq(prefix.chars());
    if starts("js:") || starts("javascript:") {
        out.0.replace_range(start..start, "\u{2060}");
    }
}
