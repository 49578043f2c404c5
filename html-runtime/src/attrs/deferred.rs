//! Attributes that are written again once their element is known.
//!
//! `content="0; url=/${path}"` is a URL on one `meta`, and text anywhere else. Where the macro cannot
//! see the element, it has the holes recorded, with a plan for each rule that an element may have.

use alloc::string::String;
use alloc::vec::Vec;

use html_syntax::facts::rules::{self, Rule, UrlPart, UrlRule, name_bit};

use super::written;
use crate::Html;
use crate::buffer::Buffer;
use crate::escape::unescape;
use crate::hole::{Sink, Value};
use crate::place::{BLOCKED_URL, Cause, Holder, Setting, Site, Url};

/// One step of a plan. Each of the last three takes the next hole.
#[derive(Clone, Copy)]
pub enum Step {
    Literal(&'static str),
    /// A URL starts.
    Open,
    Close,
    Hole(UrlPart),
    Setting,
    /// A hole that blocks the whole value unless it is trusted.
    Trusted,
}

pub type Plans = &'static [(UrlRule, &'static [Step])];

/// A hole's value, as far as a URL tells values apart.
#[derive(Clone)]
enum Kept {
    Text(String),
    Trusted(String),
    Path(String),
    Query(String),
}

impl Kept {
    fn new(value: Value<'_>) -> Self {
        match value {
            Value::Trusted(text) => Self::Trusted(text.into()),
            Value::Path(text) => Self::Path(text.into()),
            Value::Query(text) => Self::Query(text.into()),
            _ => Self::Text(value.with_text(|text| text.into())),
        }
    }

    fn value(&self) -> Value<'_> {
        match self {
            Self::Text(text) => Value::Str(text),
            Self::Trusted(text) => Value::Trusted(text),
            Self::Path(text) => Value::Path(text),
            Self::Query(text) => Value::Query(text),
        }
    }
}

/// The holes of one value, or of one item of a list.
#[derive(Clone, Default)]
pub struct Recording {
    /// The bit of its attribute's name, or zero while that is being written.
    pub(super) bit: u64,
    /// Empty for a value that is one hole.
    pub(super) plans: Plans,
    holes: Vec<Kept>,
}

impl Recording {
    #[cold]
    pub(super) fn of(text: &str) -> Self {
        Self {
            holes: alloc::vec![Kept::Text(text.into())],
            ..Self::default()
        }
    }

    pub fn hole<S: Sink>(&mut self, sink: S) -> Recorded<'_, S> {
        Recorded(self, sink)
    }

    /// Writes the value as it would have been written under `rule`.
    fn replay(&self, out: &mut Html, rule: UrlRule, site: Site) {
        let whole = match rule {
            UrlRule::Code => [Step::Open, Step::Trusted, Step::Close],
            _ => [Step::Open, Step::Hole(UrlPart::Start), Step::Close],
        };
        let plan = self.plans.iter().find(|(own, _)| *own == rule);
        let (start, mut url) = (out.0.len(), Url::new(out, 0));
        let mut holes = self.holes.iter().map(Kept::value);
        let mut next = || holes.next().unwrap_or(Value::Nothing);
        for step in plan.map_or(&whole[..], |(_, steps)| steps) {
            match *step {
                Step::Literal(markup) => out.0.push_str(markup),
                Step::Open => url = Url::new(out, 0),
                Step::Close => url.finish(out, rule, site),
                Step::Hole(part) => url.hole(out, part).take(next()),
                Step::Setting => Setting(out, site).take(next()),
                Step::Trusted => match next() {
                    value @ Value::Trusted(_) => url.hole(out, UrlPart::Start).take(value),
                    value => {
                        let holder = Holder::Open(out.as_str());
                        value.with_text(|text| site.report(Cause::Code, holder, text));
                        out.0.truncate(start);
                        return out.0.push_str(BLOCKED_URL);
                    }
                },
            }
        }
    }
}

/// Writes the attributes in `out[start..]` with the bits `pending` again, by the rules of `element`.
#[inline(never)]
pub(super) fn rewrite(
    out: &mut Buffer,
    start: usize,
    element: &str,
    pending: u64,
    recordings: &[Recording],
    site: Site,
) {
    if let Some((guard, applies)) = rules::guard(element) {
        let value = written::find(&out.as_str()[start..], guard).and_then(|found| found.value);
        // A character reference may spell anything.
        if !value.is_some_and(|value| applies(value) || value.contains('&')) {
            return;
        }
    }
    for name in rules::dependent_names().filter(|name| pending & name_bit(name) != 0) {
        let found = written::find(&out.as_str()[start..], name);
        let found = found.map(|found| (start + found.range.end, found.value));
        match (found, rules::rule(Some(element), name)) {
            (Some((end, Some(old))), Rule::Url(rule)) => {
                let own = recordings
                    .iter()
                    .filter(|recording| recording.bit == name_bit(name));
                let new = replayed(own, name, old, rule, site);
                out.replace_range(end - 1 - old.len()..end - 1, new.as_str());
            }
            _ if !rules::is_word_on(element, name) => {}
            (Some((end, None)), _) => out.replace_range(end..end, "=\"true\""),
            (None, _) => [" ", name, "=\"false\""]
                .into_iter()
                .for_each(|piece| out.push_str(piece)),
            _ => {}
        }
    }
}

/// A value from the recordings of its items. With none it was one hole, whose text is `old`.
fn replayed<'a>(
    items: impl Iterator<Item = &'a Recording>,
    name: &str,
    old: &str,
    rule: UrlRule,
    site: Site,
) -> Buffer {
    let mut new = Buffer::new();
    let mut add = |item: &Recording| {
        // A report takes the attribute's name from the markup before the value.
        let mut own = Html::new();
        own.0.push_str(name);
        own.0.push_str("=\"");
        let start = own.0.len();
        item.replay(&mut own, rule, site);
        let own = &own.as_str()[start..];
        new.push_str(if new.len() == 0 || own.is_empty() {
            ""
        } else {
            " "
        });
        new.push_str(own);
    };
    let mut items = items.peekable();
    if items.peek().is_none() {
        let mut text = Buffer::new();
        unescape(old, &mut text);
        add(&Recording::of(text.as_str()));
    }
    items.for_each(add);
    new
}

pub struct Recorded<'a, S>(&'a mut Recording, S);

impl<S: Sink> Sink for Recorded<'_, S> {
    fn take(self, value: Value<'_>) {
        let kept = Kept::new(value);
        // A list can be walked only once.
        self.1.take(if let Value::List(_) = value {
            kept.value()
        } else {
            value
        });
        self.0.holes.push(kept);
    }
}
