//! Keeps each attribute of a tag to one place, when only run time can tell which ones repeat.

use super::{Attrs, written};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::kind::Kind;
use crate::hole::{Sink, Value};
use crate::place::{BLOCKED_URL, Outcome, Whole, ends_declaration, screen, write_whole};
use html_syntax::facts::rules::{self, DEPENDENT_BITS, Rule, UrlRule, name_bit};

/// The attributes written so far: `out[start..end]`.
#[derive(Clone, Default)]
pub struct Tag {
    start: usize,
    end: usize,
    /// The `name_bit` of each, so that a new name rarely needs a search.
    names: u64,
    /// The bit of each that holds an untrusted value.
    loose: u64,
    /// Whether the attribute being written holds one.
    marked: bool,
    /// The names set to `false`, which a spread also removes from its tag, and their bits.
    off: Buffer,
    off_names: u64,
    /// Set for a tag of an element, which is never spread and so need not keep those.
    is_final: bool,
}

impl Tag {
    /// Starts after `len` bytes of literal attributes with these names.
    #[inline]
    pub fn new(out: &Html, len: usize, names: u64, is_final: bool) -> Self {
        Self {
            start: out.0.len() - len,
            end: out.0.len(),
            names,
            is_final,
            ..Self::default()
        }
    }

    /// Notes a hole that some element would have treated more strictly.
    #[inline]
    pub fn mark<K: Kind>(&mut self, kind: K) -> K {
        self.marked |= !K::TRUSTED;
        kind
    }

    /// Takes in the attribute that was just written, if one was.
    #[inline]
    pub fn settle(&mut self, out: &mut Html, bit: u64) {
        let marked = core::mem::take(&mut self.marked);
        if out.0.len() == self.end {
            return;
        }
        self.loose = self.loose & !bit | if marked { bit & DEPENDENT_BITS } else { 0 };
        if self.names & bit != 0 {
            merge_last(&mut out.0, self.start, self.end);
        }
        self.names |= bit;
        self.end = out.0.len();
    }

    #[inline]
    pub fn whole<'a>(&'a mut self, whole: Whole<'a>, bit: u64) -> TagWhole<'a> {
        TagWhole(self, whole, bit)
    }

    #[inline]
    fn turn_off(&mut self, out: &mut Buffer, name: &str, bit: u64) {
        if self.names & bit != 0 {
            remove(out, self.start, name);
            self.end = out.len();
        }
        if !self.is_final {
            self.off_names |= bit;
            self.off.push_str(name);
            self.off.push_str(" ");
        }
    }

    #[inline]
    pub fn spread(&mut self, out: &mut Html, attrs: &Attrs) {
        let Attrs { text, tag } = attrs;
        if self.names & (tag.names | tag.off_names) != 0 || !self.is_final && tag.off_names != 0 {
            return self.spread_each(out, attrs);
        }
        out.0.push_str(text.as_str());
        self.names |= tag.names;
        self.loose |= tag.loose;
        self.end = out.0.len();
    }

    #[inline(never)]
    fn spread_each(&mut self, out: &mut Html, Attrs { text, tag }: &Attrs) {
        for name in tag.off.as_str().split_terminator(' ') {
            if written::find(text.as_str(), name).is_none() {
                self.turn_off(&mut out.0, name, name_bit(name));
            }
        }
        for attribute in written::each(text.as_str()) {
            out.0.push_str(&text.as_str()[attribute.range]);
            let bit = name_bit(attribute.name);
            self.marked = tag.loose & bit != 0;
            self.settle(out, bit);
        }
    }

    /// Applies the rules that depend on the element. `relevant` has a bit for each name with one.
    #[inline]
    pub fn finish(self, out: &mut Html, element: &str, relevant: u64) {
        if self.loose & relevant != 0 {
            recheck(&mut out.0, self.start, element, self.loose & relevant);
        }
    }

    #[inline]
    pub fn into_attrs(self, text: Html) -> Attrs {
        Attrs { text, tag: self }
    }
}

/// Moves the attribute after `end` into the place of an earlier one with its name.
#[inline(never)]
fn merge_last(out: &mut Buffer, start: usize, end: usize) {
    let (earlier, last) = out.as_str()[start..].split_at(end - start);
    let Some(written::Written {
        name, value: new, ..
    }) = written::each(last).next()
    else {
        return;
    };
    let Some(old) = written::find(earlier, name) else {
        return;
    };
    let is = |merging: &str| name.eq_ignore_ascii_case(merging);
    let mut rebuilt = Buffer::with_capacity(earlier.len() + last.len());
    match (old.value.unwrap_or(""), new.unwrap_or("")) {
        (old_value, new) if (is("class") || is("style")) && !old_value.is_empty() => {
            rebuilt.push_str(&earlier[old.range.start..old.range.end - 1]);
            if !new.is_empty() {
                let open = is("style") && !ends_declaration(old_value);
                rebuilt.push_str(if open { "; " } else { " " });
                rebuilt.push_str(new);
            }
            rebuilt.push_str("\"");
        }
        _ => rebuilt.push_str(last),
    }
    rebuilt.push_str(&earlier[old.range.end..]);
    out.truncate(start + old.range.start);
    out.push_str(rebuilt.as_str());
}

#[inline(never)]
fn remove(out: &mut Buffer, start: usize, name: &str) {
    if let Some(old) = written::find(&out.as_str()[start..], name) {
        out.replace_range(start + old.range.start..start + old.range.end, "");
    }
}

fn recheck(out: &mut Buffer, start: usize, element: &str, loose: u64) {
    if let Some((guard, wanted)) = rules::guard(element) {
        let value = written::find(&out.as_str()[start..], guard).and_then(|found| found.value);
        if !value.is_some_and(wanted) {
            return;
        }
    }
    for name in rules::dependent_names().filter(|name| loose & name_bit(name) != 0) {
        let (Rule::Url(rule), Some(found)) = (
            rules::rule(Some(element), name),
            written::find(&out.as_str()[start..], name),
        ) else {
            continue;
        };
        let Some(old) = found.value else { continue };
        let mut value = Buffer::new();
        value.push_str(if rule == UrlRule::Code {
            BLOCKED_URL
        } else {
            old
        });
        screen(&mut value, 0, 0, rule);
        let end = start + found.range.end - 1;
        out.replace_range(end - old.len()..end, value.as_str());
    }
}

/// A `name={value}` that may meet another of its name.
pub struct TagWhole<'a>(&'a mut Tag, Whole<'a>, u64);

impl Sink for TagWhole<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        let Self(tag, Whole(out, opening, rule, booleans), bit) = self;
        match write_whole(Whole(out, opening, rule, booleans), value) {
            Outcome::Written => {
                tag.marked = !matches!(value, Value::Trusted(_));
                tag.settle(out, bit);
            }
            Outcome::Off => tag.turn_off(&mut out.0, &opening[1..opening.len() - 2], bit),
            Outcome::Absent => {}
        }
    }
}

/// What `{attrs}` in a tag and `..attrs` take.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be spread into a tag",
    label = "expected `Attrs`",
    note = "an attribute's name cannot be a hole; write `name={{value}}`, or build an `Attrs` \
            with `attrs!` or `Attrs::try_set`"
)]
pub trait Spread {
    fn spread(&self, tag: &mut Tag, out: &mut Html);
}

#[inline]
pub fn spread(attrs: &impl Spread, tag: &mut Tag, out: &mut Html) {
    attrs.spread(tag, out);
}

impl Spread for Attrs {
    #[inline]
    fn spread(&self, tag: &mut Tag, out: &mut Html) {
        tag.spread(out, self);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Spread> Spread for Option<T> {
    fn spread(&self, tag: &mut Tag, out: &mut Html) {
        if let Some(attrs) = self {
            attrs.spread(tag, out);
        }
    }
}

macro_rules! pointer {
    ($pointer:ty $(, $bound:path)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: Spread + ?Sized $(+ $bound)?> Spread for $pointer {
            #[inline]
            fn spread(&self, tag: &mut Tag, out: &mut Html) {
                (**self).spread(tag, out);
            }
        }
    };
}
crate::hole::for_each_pointer!(pointer);
