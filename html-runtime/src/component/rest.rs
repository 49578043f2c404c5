//! The rest attributes of a tag, while it collects them.
//!
//! They live in a temporary of the tag's, so that a component that gets none pays for none. Only
//! the commonest steps are inlined, which keeps a tag's code small.

use core::mem::ManuallyDrop;

use crate::attrs::Tag;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use crate::place::{Site, Whole};
use crate::{Attrs, Html};
use html_syntax::facts::rules::{Booleans, Rule};

pub type Rest<'a> = &'a mut Option<Attrs>;

/// The temporary. Dropping it is one test in the tag's code, and a call.
pub struct Room(ManuallyDrop<Option<Attrs>>);

impl Room {
    #[inline]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self(ManuallyDrop::new(None))
    }

    #[inline(always)]
    pub(super) fn rest(&mut self) -> Rest<'_> {
        &mut self.0
    }
}

impl Drop for Room {
    #[inline(always)]
    fn drop(&mut self) {
        // With `extern "C"` it cannot unwind, so the tag needs no code for that.
        #[inline(never)]
        extern "C" fn clear(room: &mut Room) {
            *room.0 = None;
        }

        if self.0.is_some() {
            clear(self);
        }
    }
}

/// A rest attribute's opening, such as ` id="`, its rules, its name's bit, and where it stands.
pub type Named<'a> = (&'a str, Rule, Booleans, u64, Site);

/// Adds an attribute whose markup is a constant. The first needs no buffer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push_literal(rest: Rest<'_>, markup: &'static str, bit: u64, is_flag: bool) {
    match rest {
        None => {
            let (text, tag) = (
                Html(Buffer::from_static(markup)),
                Tag::of_one(markup.len(), bit, is_flag),
            );
            *rest = Some(Attrs { text, tag });
        }
        Some(_) => push_later(rest, markup, bit, is_flag),
    }
}

#[inline(never)]
fn push_later(rest: Rest<'_>, markup: &str, bit: u64, is_flag: bool) {
    let Attrs { text, tag } = open(rest);
    text.0.push_short(markup);
    tag.settle_literal(text, bit, is_flag);
}

/// The attributes, with a buffer to add to.
#[inline(never)]
pub fn open(rest: Rest<'_>) -> &mut Attrs {
    #[inline(never)]
    fn make_room(rest: Rest<'_>) -> &mut Attrs {
        let attrs = rest.get_or_insert_default();
        let first = core::mem::replace(&mut attrs.text.0, Buffer::with_capacity(256));
        attrs.text.0.push_short(first.as_str());
        attrs
    }

    if rest
        .as_ref()
        .is_none_or(|attrs| attrs.text.0.as_static().is_some())
    {
        return make_room(rest);
    }
    rest.get_or_insert_default()
}

/// Takes in the attribute that was written since [`open`].
#[inline]
pub fn settle(rest: Rest<'_>, bit: u64) {
    #[inline(never)]
    fn any(Attrs { text, tag }: &mut Attrs, bit: u64) {
        tag.settle(text, bit);
    }

    if let Some(attrs) = rest
        && !attrs.tag.try_settle(&attrs.text, bit)
    {
        any(attrs, bit);
    }
}

/// `name={value}`.
pub struct Set<'a>(pub Rest<'a>, pub &'a Named<'a>);

impl Sink for Set<'_> {
    #[inline(never)]
    fn take(self, value: Value<'_>) {
        let Self(rest, &(opening, rule, booleans, bit, site)) = self;
        let Attrs { text, tag } = match value {
            Value::Nothing => return,
            Value::Bool(false) => rest.get_or_insert_default(),
            _ => open(rest),
        };
        tag.whole(Whole(text, opening, rule, booleans, site), bit)
            .take(value);
    }
}
