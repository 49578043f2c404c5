//! Holes in a `style` attribute or element.

use core::fmt::Write;

use super::css_value::{declarations, is_property, is_value};
use super::{Cause, Holder, Host, Site};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use html_syntax::facts::rules::CssPart;

const BLOCKED: &str = "unset";

/// A declaration's value that is being written. One bad hole blocks all of it.
pub struct Css {
    start: usize,
    host: Host,
    blocked: bool,
}

impl Css {
    #[inline]
    pub fn new(out: &Html, host: Host) -> Self {
        Self {
            start: out.0.len(),
            host,
            blocked: false,
        }
    }

    #[inline]
    pub fn hole<'a>(&'a mut self, out: &'a mut Html, part: CssPart) -> CssHole<'a> {
        CssHole(self, &mut out.0, part)
    }

    #[inline]
    pub fn finish(self, out: &mut Html, site: Site) {
        if self.blocked {
            let (before, value) = out.as_str().split_at(self.start);
            site.report_written(Cause::CssValue, self.host.holder(before, "style"), value);
            out.0.truncate(self.start);
            out.0.push_str(BLOCKED);
        }
    }
}

pub struct CssHole<'a>(&'a mut Css, &'a mut Buffer, CssPart);

impl Sink for CssHole<'_> {
    fn take(self, value: Value<'_>) {
        let Self(css, out, part) = self;
        let host = css.host;
        match (value, part) {
            (Value::Trusted(code), _) => host.write_trusted(out, code, "\\3c "),
            (Value::Uint(number), _) => out.push_u64(number),
            (_, CssPart::String) => value.with_text(|text| write_string_content(out, text)),
            (_, CssPart::Value) => value.with_text(|text| {
                css.blocked |= !is_value(text);
                host.write(out, text);
            }),
        }
    }
}

fn write_string_content(out: &mut Buffer, text: &str) {
    for character in text.chars() {
        if character.is_ascii_control() || "\"'\\<>&".contains(character) {
            let _ = write!(out, "\\{:x} ", u32::from(character));
        } else {
            out.push(character);
        }
    }
}

/// A hole that stands where a declaration would.
pub struct DeclarationList<'a>(pub &'a mut Html, pub Host, pub Site);

impl Sink for DeclarationList<'_> {
    fn take(self, value: Value<'_>) {
        write_declarations(&mut self.0.0, value, self.1, self.2);
    }
}

/// Writes `name: value` for each declaration in the text. What has no valid name is left out.
pub(super) fn write_declarations(out: &mut Buffer, value: Value<'_>, host: Host, site: Site) {
    let start = out.len();
    value.flatten(&mut |item| {
        item.with_text(|text| {
            if let Value::Trusted(code) = item {
                separate(out, start);
                return host.write_trusted(out, code, "\\3c ");
            }
            let valid = |declaration: &str| {
                let (name, value) = declaration.split_once(':')?;
                is_property(name.trim_ascii()).then(|| is_value(value.trim_ascii()))
            };
            let mut all = declarations(text).filter(|text| !text.trim_ascii().is_empty());
            if !text.is_empty() && all.all(|declaration| valid(declaration) == Some(true)) {
                separate(out, start);
                return host.write(out, text);
            }
            for declaration in declarations(text) {
                let verdict = valid(declaration);
                if verdict != Some(true) && !declaration.trim_ascii().is_empty() {
                    let cause = verdict.map_or(Cause::CssName, |_| Cause::CssValue);
                    site.report(
                        cause,
                        host.holder(out.as_str(), "style"),
                        declaration.trim_ascii(),
                    );
                }
                let Some(passes) = verdict else {
                    continue;
                };
                let (name, value) = declaration.split_once(':').unwrap_or_default();
                separate(out, start);
                out.push_str(name.trim_ascii());
                out.push_str(": ");
                host.write(out, if passes { value.trim_ascii() } else { BLOCKED });
            }
        });
    });
}

fn separate(out: &mut Buffer, start: usize) {
    let written = &out.as_str()[start..];
    if !written.is_empty() {
        out.push_str(if ends_declaration(written) { " " } else { "; " });
    }
}

/// The declarations of `style={ name: value, … }`, between which nothing is left dangling.
pub struct Declarations {
    attribute: usize,
    start: usize,
}

impl Declarations {
    #[inline]
    pub fn open(out: &mut Html, opening: &str) -> Self {
        let attribute = out.0.len();
        out.0.push_str(opening);
        Self {
            attribute,
            start: out.0.len(),
        }
    }

    /// Writes a property's name, with its colon.
    #[inline]
    pub fn name(&self, out: &mut Html, name: &str) {
        if out.0.len() > self.start {
            out.0.push_str("; ");
        }
        out.0.push_str(name);
    }

    /// Takes a whole value. `None` and empty text leave the declaration out.
    #[inline]
    pub fn entry<'a>(&'a self, out: &'a mut Html, name: &'a str, site: Site) -> Entry<'a> {
        Entry(self, out, name, site)
    }

    #[inline]
    pub fn close(self, out: &mut Html) {
        if out.0.len() > self.start {
            out.0.push_str("\"");
        } else {
            out.0.truncate(self.attribute);
        }
    }
}

pub struct Entry<'a>(&'a Declarations, &'a mut Html, &'a str, Site);

impl Sink for Entry<'_> {
    fn take(self, value: Value<'_>) {
        let Self(list, out, name, site) = self;
        value.with_text(|text| {
            if !text.is_empty() {
                list.name(out, name);
                let passes = matches!(value, Value::Trusted(_)) || is_value(text);
                if !passes {
                    site.report(Cause::CssValue, Holder::Attribute("style"), text);
                }
                out.0.push_attribute(if passes { text } else { BLOCKED });
            }
        });
    }
}

/// Adds one entry of a map to a list of declarations that is not yet escaped for HTML.
pub(super) fn push_entry(list: &mut Buffer, name: &str, value: &str, site: Site) {
    let report = |text| site.report(Cause::MapEntry, Holder::Attribute("style"), text);
    if value.is_empty() {
        return;
    }
    if !is_property(name) {
        return report(name);
    }
    separate(list, 0);
    list.push_str(name);
    list.push_str(": ");
    let passes = is_value(value);
    if !passes {
        report(value);
    }
    list.push_str(if passes { value } else { BLOCKED });
}

/// Whether escaped CSS ends in a semicolon of its own, and not in that of a character reference.
pub(crate) fn ends_declaration(css: &str) -> bool {
    css.trim_ascii_end()
        .strip_suffix(';')
        .is_some_and(|before| {
            let name = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
            !name.ends_with('&')
        })
}
