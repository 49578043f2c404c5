//! Writes quoted text by a plan, where a prop's type reads it otherwise than its name does.

use core::fmt::Display;

use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use crate::place::{Host, Js, Plain, Site, Url};
use html_syntax::facts::plan;
use html_syntax::facts::rules::{Dialect, UrlRule};

/// For a rest attribute, which leaves each hole to its place.
pub struct ByName;

impl ByName {
    #[inline(always)]
    pub fn hole<S>(&mut self, sink: S) -> S {
        sink
    }
}

/// For a prop, which takes over the holes if it has a plan.
pub struct ByType(pub(super) Option<Progress>);

pub(super) struct Progress {
    pub kind: char,
    /// What is left of the plan.
    rest: &'static str,
    /// Escaped for an attribute, which is how the places write.
    out: Html,
    url: Url,
}

impl ByType {
    #[inline]
    pub(super) fn new(plan: &'static str) -> Self {
        let (mut rest, out) = (plan.chars(), Html::new());
        Self(rest.next().map(|kind| Progress {
            kind,
            rest: rest.as_str(),
            url: Url::new(&out, 0),
            out,
        }))
    }

    #[inline]
    pub fn hole<S>(&mut self, sink: S) -> Diverted<'_, S> {
        Diverted(self.0.as_mut(), sink)
    }
}

impl Progress {
    #[inline(never)]
    fn write(&mut self, value: Value<'_>) {
        let (text, after) = self
            .rest
            .split_once(plan::HOLE)
            .expect("a plan has every hole");
        let (out, code) = (&mut self.out, after.as_bytes()[0]);
        self.rest = &after[1..];
        out.0.push_escaped(text);
        match self.kind {
            plan::TEXT => Plain(out).take(value),
            plan::SCRIPT => {
                let script = plan::place(&plan::SCRIPTS, code);
                Js(
                    out,
                    Host::Attribute,
                    script,
                    Dialect::JavaScript,
                    Site::NONE,
                )
                .take(value);
            }
            _ => self
                .url
                .hole(out, plan::place(&plan::URL_PARTS, code))
                .take(value),
        }
    }

    /// The plain text.
    #[inline(never)]
    pub fn finish(mut self, site: Site) -> Buffer {
        self.out.0.push_escaped(self.rest);
        let rule = if self.kind == plan::REQUEST {
            UrlRule::Request
        } else {
            UrlRule::Link
        };
        self.url.finish(&mut self.out, rule, site);
        let mut text = Buffer::new();
        crate::escape::unescape(self.out.as_str(), &mut text);
        text
    }
}

pub struct Diverted<'a, S>(Option<&'a mut Progress>, S);

impl<S: Sink> Sink for Diverted<'_, S> {
    #[inline]
    fn take(self, value: Value<'_>) {
        match self.0 {
            Some(progress) => progress.write(value),
            None => self.1.take(value),
        }
    }

    fn take_displayed(self, value: &dyn Display) {
        match self.0 {
            Some(progress) => progress.write(Value::Str(Buffer::displaying(value).as_str())),
            None => self.1.take_displayed(value),
        }
    }
}
