//! Keeps each attribute of a tag to one place, when only run time can tell which ones repeat.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::deferred::{self, Plans, Recording};
use super::{Attrs, written};
use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use crate::place::{BLOCKED_URL, Outcome, Site, Whole, ends_declaration, write_whole};
use html_syntax::facts::rules::{
    CLASS_BIT, DEPENDENT_BITS, OWN_BITS, WORD_BITS, name_bit, names_of,
};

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
    /// The bit of each name set to `false`, which a spread also removes from its tag.
    off_names: u64,
    /// Set for a tag of an element, which is never spread and so keeps only those bits.
    is_final: bool,
    rare: Rarely,
}

#[derive(Clone, Default)]
struct Rare {
    /// The holes of the attributes whose text does not tell what they held.
    recordings: Vec<Recording>,
    /// The names set to `false` that share their bit, each followed by a space.
    off: Buffer,
}

/// Keeps a `Tag` small, and dropping it to one test.
#[derive(Clone, Default)]
struct Rarely(Option<Box<Rare>>);

impl Drop for Rarely {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Box<Rare>) {}

        if let Some(rare) = self.0.take() {
            free(rare);
        }
    }
}

impl Rarely {
    #[cold]
    fn make(&mut self) -> &mut Rare {
        self.0.get_or_insert_default()
    }

    fn recordings(&self) -> &[Recording] {
        self.0.as_ref().map_or(&[], |rare| &rare.recordings)
    }
}

impl Rare {
    /// Gives the newest recordings to the attribute with `bit`, in place of an earlier value's.
    #[cold]
    fn settle(&mut self, bit: Option<u64>) {
        self.recordings.retain(|old| old.bit != bit.unwrap_or(0));
        for new in self.recordings.iter_mut().filter(|new| new.bit == 0) {
            new.bit = bit.unwrap_or(0);
        }
    }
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

    /// For one literal attribute of this length, which is all the text.
    #[inline]
    pub(crate) fn of_one(len: usize, bit: u64, is_flag: bool) -> Self {
        Self {
            end: len,
            names: bit,
            class: 0..if bit == CLASS_BIT { len } else { 0 },
            loose: if is_flag { bit & DEPENDENT_BITS } else { 0 },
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
        self.rare.make().recordings.push(recording);
        self.marked = true;
    }

    /// Takes in the attribute that was just written, if one was.
    #[inline]
    pub fn settle(&mut self, out: &mut Html, bit: u64) {
        let marked = core::mem::take(&mut self.marked);
        if let Some(rare) = &mut self.rare.0 {
            rare.settle((out.0.len() != self.end).then_some(bit));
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

    /// Settles an attribute if it is new and nothing special, as most are.
    #[inline(always)]
    pub(crate) fn try_settle(&mut self, out: &Html, bit: u64) -> bool {
        let is_plain = (self.names | CLASS_BIT) & bit == 0
            && !self.marked
            && self.rare.0.is_none()
            && out.0.len() != self.end;
        if is_plain {
            (self.names, self.end) = (self.names | bit, out.0.len());
        }
        is_plain
    }

    /// A bare name is `true`, which some elements spell out.
    #[inline]
    pub(crate) fn settle_literal(&mut self, out: &mut Html, bit: u64, is_flag: bool) {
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
        if !self.is_final && bit & OWN_BITS == 0 {
            let off = &mut self.rare.make().off;
            off.push_str(name);
            off.push_str(" ");
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spread(&mut self, out: &mut Html, attrs: &Attrs) {
        let Attrs { text, tag } = attrs;
        let named = tag.names | tag.off_names;
        if named == 0 {
            return;
        }
        let is_simple = tag.rare.0.is_none() && (self.is_final || tag.off_names == 0);
        let has_value = |class: &Range<usize>| class.end > class.start + CLASS_OPENING + 1;
        if is_simple && self.names & named == 0 {
            if tag.names & CLASS_BIT != 0 {
                self.class = self.end + tag.class.start..self.end + tag.class.end;
            }
            out.0.push_str(text.as_str());
        } else if is_simple
            && self.names & named == CLASS_BIT
            && has_value(&self.class)
            && has_value(&tag.class)
        {
            join_class(&mut out.0, self.class.end, text.as_str(), tag.class.clone());
            self.class.end += tag.class.end - tag.class.start - CLASS_OPENING;
        } else {
            // Only this copy has an address, so on the other paths the tag stays in registers.
            let mut copy = core::mem::take(self);
            copy.spread_each(out, attrs);
            *self = copy;
            return;
        }
        self.names |= tag.names;
        self.loose |= tag.loose;
        self.off_names |= tag.off_names;
        self.end = out.0.len();
    }

    #[inline(never)]
    fn spread_each(&mut self, out: &mut Html, Attrs { text, tag }: &Attrs) {
        let off = tag.rare.0.as_ref().map_or("", |rare| rare.off.as_str());
        for name in off
            .split_terminator(' ')
            .chain(names_of(tag.off_names).map(|name| name as &str))
        {
            if written::find(text.as_str(), name).is_none() {
                self.turn_off(&mut out.0, name, name_bit(name));
            }
        }
        for attribute in written::each(text.as_str()) {
            out.0.push_str(&text.as_str()[attribute.range]);
            let bit = name_bit(attribute.name);
            self.marked = tag.loose & bit != 0;
            for recording in tag.rare.recordings().iter().filter(|own| own.bit == bit) {
                let mut copy = recording.clone();
                copy.bit = 0;
                self.rare.make().recordings.push(copy);
            }
            self.settle(out, bit);
        }
    }

    /// Applies the rules that depend on the element. `relevant` has a bit for each name with one.
    #[inline(always)]
    #[track_caller]
    pub fn finish(&self, out: &mut Html, element: &str, relevant: u64) {
        let pending = (self.loose | self.off_names & WORD_BITS) & relevant;
        if pending != 0 {
            deferred::rewrite(
                &mut out.0,
                self.start,
                element,
                pending,
                self.rare.recordings(),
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
#[inline(always)]
fn join_class(out: &mut Buffer, end: usize, text: &str, class: Range<usize>) {
    if end == out.len() && class.start == 0 {
        out.truncate(end - 1);
        out.push_str(" ");
        return out.push_str(&text[CLASS_OPENING..]);
    }
    join_class_within(out, end, text, class);
}

#[inline(never)]
fn join_class_within(out: &mut Buffer, end: usize, text: &str, class: Range<usize>) {
    let later = out.split_off(end);
    out.truncate(end - 1);
    out.push_str(" ");
    out.push_str(&text[class.start + CLASS_OPENING..class.end]);
    out.push_str(later.as_str());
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

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn spread(attrs: &impl Spread, tag: &mut Tag, out: &mut Html) {
    attrs.spread(tag, out);
}

impl Spread for Attrs {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spread(&self, tag: &mut Tag, out: &mut Html) {
        tag.spread(out, self);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Spread> Spread for Option<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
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
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn spread(&self, tag: &mut Tag, out: &mut Html) {
                (**self).spread(tag, out);
            }
        }
    };
}
crate::hole::for_each_pointer!(pointer);
