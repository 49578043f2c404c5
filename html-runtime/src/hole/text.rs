//! The types that keep their meaning outside content: in attributes, URLs, CSS and JavaScript.

use alloc::string::String;
use core::cell::Cell;
use core::num::{NonZero, Saturating, Wrapping};

use super::kind::{Kind, Markup, Number, Plain};
use super::{Sink, Value, for_each_collection, for_each_pointer};
use crate::Html;
use crate::buffer::Buffer;

pub trait Text {
    type Kind: Kind;

    fn put(&self, sink: impl Sink);
}

macro_rules! text {
    ($kind:ty: $($type:ty),+ => |$this:ident| $value:expr) => {$(
        impl Text for $type {
            type Kind = $kind;

            #[inline]
            #[allow(clippy::cast_lossless, clippy::unnecessary_cast)]
            fn put(&self, sink: impl Sink) {
                let $this = self;
                sink.take($value);
            }
        }
    )+};
}

text!(Plain: () => |_unit| Value::Nothing);
text!(Number: bool => |this| Value::Bool(*this));
text!(Plain: char => |this| Value::Char(*this));
text!(Plain: str, String => |this| Value::Str(this));
text!(Number: i8, i16, i32, i64, isize => |this| Value::Int(*this as i64));
text!(Number: u8, u16, u32, u64, usize => |this| Value::Uint(*this as u64));
text!(Number: f32, f64 => |this| Value::Number(Buffer::of_float(*this).as_str()));
text!(Number: i128, u128 => |this| Value::Integer(Buffer::displaying(this).as_str()));
text!(Plain: core::fmt::Arguments<'_> => |this| Value::Str(Buffer::displaying(this).as_str()));

macro_rules! integer {
    ($($integer:ty),+) => {$(
        integer!(NonZero<$integer> => |this| this.get());
        integer!(Wrapping<$integer> => |this| this.0);
        integer!(Saturating<$integer> => |this| this.0);
    )+};
    ($type:ty => |$this:ident| $integer:expr) => {
        impl Text for $type {
            type Kind = Number;

            #[inline]
            fn put(&self, sink: impl Sink) {
                let $this = self;
                $integer.put(sink);
            }
        }
    };
}
integer!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

impl<T: Text> Text for Option<T> {
    type Kind = T::Kind;

    #[inline]
    fn put(&self, sink: impl Sink) {
        match self {
            Some(value) => value.put(sink),
            None => sink.take(Value::Nothing),
        }
    }
}

impl Text for Html {
    type Kind = Markup;

    fn put(&self, sink: impl Sink) {
        sink.take(Value::Markup(self.as_str()));
    }
}

/// Gives `sink` a list that can be walked once.
pub(crate) fn list<I: Iterator>(
    items: I,
    sink: impl Sink,
    put: impl Fn(I::Item, &mut dyn FnMut(Value<'_>)),
) {
    let items = Cell::new(Some(items));
    sink.take(Value::List(&|to| {
        for item in items.take().into_iter().flatten() {
            put(item, to);
        }
    }));
}

macro_rules! pointer {
    ($pointer:ty $(, $bound:path)?) => {
        impl<T: Text + ?Sized $(+ $bound)?> Text for $pointer {
            type Kind = T::Kind;

            #[inline]
            fn put(&self, sink: impl Sink) {
                (**self).put(sink);
            }
        }
    };
}
for_each_pointer!(pointer);

macro_rules! collection {
    ($collection:ty $(, $($parameter:tt)+)?) => {
        impl<T: Text $(, $($parameter)+)?> Text for $collection {
            type Kind = T::Kind;

            fn put(&self, sink: impl Sink) {
                list(self.iter(), sink, |item, to| item.put(to));
            }
        }
    };
}
for_each_collection!(collection);
