//! Attributes that may be left out: `name={value}` and `name=[items]`.

use core::fmt::Display;

use super::scheme::allowed;
use super::{BLOCKED_URL, Cause, Holder};
use super::{
    Commas, Host, Js, Plain, Setting, Site, Srcdoc, Trigger, Url, css, merged_object, plain,
};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use html_syntax::facts::rules::{Booleans, Dialect, Rule, Script, UrlPart, UrlRule};

/// An attribute whose value is one hole. The text is its opening, such as ` title="`.
pub struct Whole<'a>(
    pub &'a mut Html,
    pub &'a str,
    pub Rule,
    pub Booleans,
    pub Site,
);

impl Sink for Whole<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        write_whole(self, value);
    }

    #[inline]
    fn take_displayed(self, value: &dyn Display) {
        let Self(out, opening, Rule::Text, ..) = self else {
            return self.take(Value::Str(Buffer::displaying(value).as_str()));
        };
        out.0.push_str(opening);
        Plain(out).take_displayed(value);
        out.0.push_str("\"");
    }
}

#[derive(PartialEq, Eq)]
pub(crate) enum Outcome {
    Written,
    /// There was no value, so an earlier one stands.
    Absent,
    /// `false`, which also removes an earlier value.
    Off,
}

#[inline(always)]
pub(crate) fn write_whole(whole: Whole<'_>, value: Value<'_>) -> Outcome {
    let Whole(out, opening, rule, booleans, site) = whole;
    match value {
        Value::Nothing => return Outcome::Absent,
        Value::Bool(value) => match booleans.spell(value) {
            None => return Outcome::Off,
            Some("") => out
                .0
                .push_str(opening.strip_suffix("=\"").unwrap_or(opening)),
            Some(word) => [opening, word, "\""]
                .into_iter()
                .for_each(|piece| out.0.push_str(piece)),
        },
        Value::Str(text) if rule == Rule::Text => write_text(out, opening, text),
        Value::Str(text) if is_plain_url(rule, text) => write_text(out, opening, text),
        Value::Href(url, is_source) if takes_href(rule, is_source) => write_text(out, opening, url),
        Value::Uint(number) if rule == Rule::Text => {
            out.0.push_integer(opening, number, false);
            out.0.push_str("\"");
        }
        Value::Int(number) if rule == Rule::Text => {
            out.0.push_integer(opening, number as u64, true);
            out.0.push_str("\"");
        }
        _ => return write_other(out, opening, rule, value, site),
    }
    Outcome::Written
}

/// Whether `text` is one URL, of the commonest kinds, that needs no closer look.
#[inline(always)]
fn is_plain_url(rule: Rule, text: &str) -> bool {
    matches!(
        rule,
        Rule::Url(UrlRule::Link | UrlRule::Image | UrlRule::Request)
    ) && (text.starts_with('/') || text.starts_with("https://"))
}

#[inline(always)]
fn takes_href(rule: Rule, is_source: bool) -> bool {
    use UrlRule::{Code, Image, Link, Request, Socket};
    matches!(rule, Rule::Url(Link | Image | Request | Socket))
        || is_source && rule == Rule::Url(Code)
}

#[inline(always)]
fn write_text(out: &mut Html, opening: &str, text: &str) {
    out.0.push_attribute_after(opening, text);
    out.0.push_str("\"");
}

#[inline(never)]
fn write_other(out: &mut Html, opening: &str, rule: Rule, value: Value<'_>, site: Site) -> Outcome {
    let attribute = out.0.len();
    out.0.push_short(opening);
    let start = out.0.len();
    match (rule, value) {
        (Rule::Text, _) => plain(&mut out.0, value),
        (
            Rule::Url(rule @ (UrlRule::Link | UrlRule::Image | UrlRule::Request)),
            Value::Str(url),
        ) if allowed(url, 0, rule) => out.0.push_attribute(url),
        _ => write_value(out, rule, value, site),
    }
    if out.0.len() == start && (matches!(value, Value::List(_)) || rule == Rule::Style) {
        out.0.truncate(attribute);
        return Outcome::Absent;
    }
    out.0.push_str("\"");
    Outcome::Written
}

fn write_value(out: &mut Html, rule: Rule, value: Value<'_>, site: Site) {
    let code = |out: &mut Html, dialect| {
        Js(out, Host::Attribute, Script::Value, dialect, site).take(value)
    };
    match rule {
        Rule::Text => Plain(out).take(value),
        Rule::Commas => Commas(out).take(value),
        Rule::Url(UrlRule::Code) if matches!(value, Value::Href(..) | Value::List(_)) => {
            let (mut text, mut is_foreign) = (Buffer::new(), false);
            value.join(&mut text, &mut |text, item| {
                is_foreign |= matches!(item, Value::Href(_, false));
                item.with_text(|item| text.push_str(item));
            });
            if is_foreign {
                site.report(Cause::Code, Holder::Open(out.as_str()), text.as_str());
                return out.0.push_str(BLOCKED_URL);
            }
            write_value(out, rule, Value::Str(text.as_str()), site);
        }
        Rule::Url(rule) => {
            let part = if rule == UrlRule::Srcset {
                UrlPart::Sources
            } else {
                UrlPart::Start
            };
            let mut url = Url::new(out, 0);
            url.hole(out, part).take(value);
            url.finish(out, rule, site);
        }
        Rule::Script => code(out, Dialect::JavaScript),
        Rule::Hyperscript => code(out, Dialect::Hyperscript),
        Rule::Datastar => code(out, Dialect::Datastar),
        Rule::Object => code(out, Dialect::Json),
        Rule::MergedObject => {
            let start = out.0.len();
            code(out, Dialect::Json);
            if !matches!(value, Value::Trusted(_)) {
                merged_object(out, start);
            }
        }
        Rule::Setting => Setting(out, site).take(value),
        Rule::Trigger => Trigger(out, site).take(value),
        Rule::Confirm => {
            let start = out.0.len();
            Plain(out).take(value);
            if !matches!(value, Value::Trusted(_)) {
                super::htmx::defuse_prefix(out, start);
            }
        }
        Rule::Style => css::write_declarations(&mut out.0, value, Host::Attribute, site),
        Rule::Srcdoc => Srcdoc(out).take(value),
    }
}

/// The items of `name=[…]`. Each is followed by a space, and the last space becomes the quote.
pub struct List {
    attribute: usize,
    start: usize,
    item: usize,
}

impl List {
    #[inline]
    pub fn open(out: &mut Html, opening: &str) -> Self {
        let attribute = out.0.len();
        out.0.push_str(opening);
        let start = out.0.len();
        Self {
            attribute,
            start,
            item: start,
        }
    }

    /// Ends an item, which may have written nothing.
    #[inline]
    pub fn next(&mut self, out: &mut Html) {
        if out.0.len() > self.item {
            out.0.push_str(" ");
            self.item = out.0.len();
        }
    }

    /// Writes a literal item, which ends in its space.
    #[inline]
    pub fn literal(&mut self, out: &mut Html, item: &str) {
        out.0.push_str(item);
        self.item = out.0.len();
    }

    pub fn close(self, out: &mut Html) {
        if self.item > self.start {
            out.0.truncate(self.item - 1);
            out.0.push_str("\"");
        } else {
            out.0.truncate(self.attribute);
        }
    }
}
