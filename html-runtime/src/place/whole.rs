//! Attributes that may be left out: `name={value}` and `name=[items]`.

use super::{Host, Js, Plain, Setting, Srcdoc, Trigger, Url, css, plain};
use crate::Html;
use crate::hole::{Sink, Value};
use html_syntax::facts::rules::{Booleans, Rule, Script, UrlPart, UrlRule};

/// An attribute whose value is one hole. The text is its opening, such as ` title="`.
pub struct Whole<'a>(pub &'a mut Html, pub &'a str, pub Rule, pub Booleans);

impl Sink for Whole<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        write_whole(self, value);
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
    let Whole(out, opening, rule, booleans) = whole;
    match (value, booleans) {
        (Value::Nothing, _) => return Outcome::Absent,
        (Value::Bool(false), Booleans::Presence) => return Outcome::Off,
        (Value::Bool(true), Booleans::Presence) => out
            .0
            .push_str(opening.strip_suffix("=\"").unwrap_or(opening)),
        (Value::Str(text), _) if rule == Rule::Text => write_text(out, opening, text),
        (Value::Str(text), _) if is_plain_url(rule, text) => write_text(out, opening, text),
        (Value::Uint(number), _) if rule == Rule::Text => {
            out.0.push_integer(opening, number, false);
            out.0.push_str("\"");
        }
        (Value::Int(number), _) if rule == Rule::Text => {
            out.0.push_integer(opening, number as u64, true);
            out.0.push_str("\"");
        }
        _ => return write_other(out, opening, rule, value),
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
fn write_text(out: &mut Html, opening: &str, text: &str) {
    out.0.push_escaped_after(opening, text);
    out.0.push_str("\"");
}

#[inline(never)]
fn write_other(out: &mut Html, opening: &str, rule: Rule, value: Value<'_>) -> Outcome {
    let attribute = out.0.len();
    out.0.push_short(opening);
    let start = out.0.len();
    match rule {
        Rule::Text => plain(&mut out.0, value),
        _ => write_value(out, rule, value),
    }
    if out.0.len() == start && (matches!(value, Value::List(_)) || rule == Rule::Style) {
        out.0.truncate(attribute);
        return Outcome::Absent;
    }
    out.0.push_str("\"");
    Outcome::Written
}

fn write_value(out: &mut Html, rule: Rule, value: Value<'_>) {
    match rule {
        Rule::Text => Plain(out).take(value),
        Rule::Url(rule) => {
            let mut url = Url::new(out, 0);
            url.hole(out, UrlPart::Start).take(value);
            url.finish(out, rule);
        }
        Rule::Script | Rule::Hyperscript | Rule::Object => {
            Js(out, Host::Attribute, Script::Value).take(value);
        }
        Rule::Setting => Setting(out).take(value),
        Rule::Trigger => Trigger(out).take(value),
        Rule::Confirm => {
            let start = out.0.len();
            Plain(out).take(value);
            if !matches!(value, Value::Trusted(_)) {
                super::htmx::defuse_prefix(out, start);
            }
        }
        Rule::Style => css::write_declarations(&mut out.0, value, Host::Attribute),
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
