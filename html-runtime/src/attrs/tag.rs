//! Keeps each attribute of a tag to one place, when only run time can tell which ones repeat.

use alloc::vec::Vec;
use core::ops::Range;

use super::deferred::{self, Plans, Recording};
use super::{Attrs, written};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use crate::place::{BLOCKED_URL, Outcome, Site, Whole, ends_declaration, write_whole};
use html_syntax::facts::rules::{CLASS_BIT, DEPENDENT_BITS, WORD_BITS, name_bit};

/// The attributes written so far: `out[start..end]`.
#[derive(Clone, Default)]
pub struct Tag {
    start: usize,
    end: usize,
    /// The `name_bit` of each, so that a new name rarely needs a search.
    names: u64,
    /// Where `class` stands, if that is known, so that a spread can add to it with no search.
    class: Range<usize>,
    /// The bit of each that some element would write differently.
    loose: u64,
    /// Whether the attribute being written is one.
    marked: bool,
    /// The holes of those whose text does not tell what they held.
    recordings: Vec<Recording>,
    /// The names set to `false`, which a spread also removes from its tag, and their bits.
    off: Buffer,
    off_names: u64,
    /// Set for a tag of an element, which is never spread and so keeps only those bits.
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

    /// Tells where `class` stands among those literal attributes.
    #[inline]
    pub fn with_class(mut self, from: usize, to: usize) -> Self {
        self.class = self.start + from..self.start + to;
        self
    }

    /// Keeps the holes of the value or the item that was just written.
    pub fn defer(&mut self, mut recording: Recording, plans: Plans) {
        recording.plans = plans;
        self.recordings.push(recording);
        self.marked = true;
    }

    /// Gives the newest recordings to the attribute with `bit`, in place of an earlier value's.
    /// They are passed by value, like all that is rare here, so that a `Tag` stays in registers.
    #[cold]
    fn settle_recordings(mut recordings: Vec<Recording>, bit: Option<u64>) -> Vec<Recording> {
        recordings.retain(|old| old.bit != bit.unwrap_or(0));
        for new in recordings.iter_mut().filter(|new| new.bit == 0) {
            new.bit = bit.unwrap_or(0);
        }
        recordings
    }

    /// Takes in the attribute that was just written, if one was.
    #[inline]
    pub fn settle(&mut self, out: &mut Html, bit: u64) {
        let marked = core::mem::take(&mut self.marked);
        if !self.recordings.is_empty() {
            let bit = (out.0.len() != self.end).then_some(bit);
            self.recordings = Self::settle_recordings(core::mem::take(&mut self.recordings), bit);
        }
        if out.0.len() == self.end {
            return;
        }
        self.loose = self.loose & !bit | if marked { bit & DEPENDENT_BITS } else { 0 };
        if self.names & bit != 0 {
            merge_last(&mut out.0, self.start, self.end);
            self.class = 0..0;
        } else if bit == CLASS_BIT {
            self.class = self.end..out.0.len();
        }
        self.names |= bit;
        self.end = out.0.len();
    }

    /// A bare name is `true`, which some elements spell out.
    #[inline]
    pub(super) fn settle_literal(&mut self, out: &mut Html, bit: u64, is_flag: bool) {
        self.marked = is_flag;
        self.settle(out, bit);
    }

    #[inline]
    pub fn whole<'a>(&'a mut self, whole: Whole<'a>, bit: u64) -> TagWhole<'a> {
        TagWhole(self, whole, bit)
    }

    #[inline]
    fn turn_off(&mut self, out: &mut Buffer, name: &str, bit: u64) {
        if self.names & bit != 0 {
            remove(out, self.start, name);
            (self.end, self.class) = (out.len(), 0..0);
        }
        self.off_names |= bit;
        if !self.is_final {
            self.off.push_str(name);
            self.off.push_str(" ");
        }
    }

    #[inline]
    pub fn spread(&mut self, out: &mut Html, attrs: &Attrs) {
        let Attrs { text, tag } = attrs;
        if tag.names | tag.off_names == 0 {
            return;
        }
        let repeated = self.names & (tag.names | tag.off_names);
        let is_simple = tag.recordings.is_empty() && (self.is_final || tag.off_names == 0);
        let has_value = |class: &Range<usize>| class.end > class.start + CLASS_OPENING + 1;
        if is_simple && repeated == 0 {
            if tag.names & CLASS_BIT != 0 {
                self.class = self.end + tag.class.start..self.end + tag.class.end;
            }
            out.0.push_str(text.as_str());
        } else if is_simple
            && repeated == CLASS_BIT
            && has_value(&self.class)
            && has_value(&tag.class)
        {
            join_class(&mut out.0, self.class.end, text.as_str(), tag.class.clone());
            self.class.end += tag.class.len() - CLASS_OPENING;
        } else {
            *self = core::mem::take(self).spread_each(out, attrs);
            return;
        }
        self.names |= tag.names;
        self.loose |= tag.loose;
        self.off_names |= tag.off_names;
        self.end = out.0.len();
    }

    #[inline(never)]
    fn spread_each(mut self, out: &mut Html, Attrs { text, tag }: &Attrs) -> Self {
        for name in tag.off.as_str().split_terminator(' ') {
            if written::find(text.as_str(), name).is_none() {
                self.turn_off(&mut out.0, name, name_bit(name));
            }
        }
        for attribute in written::each(text.as_str()) {
            out.0.push_str(&text.as_str()[attribute.range]);
            let bit = name_bit(attribute.name);
            self.marked = tag.loose & bit != 0;
            for recording in tag.recordings.iter().filter(|own| own.bit == bit) {
                let mut copy = recording.clone();
                copy.bit = 0;
                self.recordings.push(copy);
            }
            self.settle(out, bit);
        }
        self
    }

    /// Applies the rules that depend on the element. `relevant` has a bit for each name with one.
    #[inline]
    #[track_caller]
    pub fn finish(self, out: &mut Html, element: &str, relevant: u64) {
        let pending = (self.loose | self.off_names & WORD_BITS) & relevant;
        if pending != 0 {
            deferred::rewrite(
                &mut out.0,
                self.start,
                element,
                pending,
                &self.recordings,
                Site::caller(),
            );
        }
    }

    #[inline]
    pub fn into_attrs(self, text: Html) -> Attrs {
        Attrs { text, tag: self }
    }
}

const CLASS_OPENING: usize = " class=\"".len();

/// Appends the attributes `text`, but adds the value of their `class` to the one before `end`.
#[inline(never)]
fn join_class(out: &mut Buffer, end: usize, text: &str, class: Range<usize>) {
    let later = (end < out.len()).then(|| out.split_off(end));
    out.truncate(end - 1);
    out.push_str(" ");
    if later.is_none() && class.start == 0 {
        return out.push_short(&text[CLASS_OPENING..]);
    }
    out.push_str(&text[class.start + CLASS_OPENING..class.end]);
    out.push_str(later.as_ref().map_or("", Buffer::as_str));
    out.push_str(&text[..class.start]);
    out.push_str(&text[class.end..]);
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

/// A `name={value}` that may meet another of its name.
pub struct TagWhole<'a>(&'a mut Tag, Whole<'a>, u64);

impl Sink for TagWhole<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        let Self(tag, Whole(out, opening, rule, booleans, site), bit) = self;
        match write_whole(Whole(out, opening, rule, booleans, site), value) {
            Outcome::Written => {
                tag.marked = !matches!(value, Value::Trusted(_) | Value::Href(_, true));
                // Another element may let it pass.
                if bit & DEPENDENT_BITS != 0
                    && let Value::Str(text) = value
                    && is_blocked(out)
                {
                    tag.defer(Recording::of(text), &[]);
                }
                tag.settle(out, bit);
            }
            Outcome::Off => tag.turn_off(&mut out.0, &opening[1..opening.len() - 2], bit),
            Outcome::Absent => {}
        }
    }
}

#[inline]
fn is_blocked(out: &Html) -> bool {
    out.as_str()
        .strip_suffix('"')
        .is_some_and(|value| value.ends_with(BLOCKED_URL))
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
