//! The types that keep their meaning outside content: in attributes, URLs, CSS and JavaScript.

use alloc::string::String;
use core::cell::Cell;

use super::kind::{Kind, Markup, Plain};
use super::{Sink, Value, for_each_collection, for_each_pointer};
use crate::Html;
use crate::buffer::Buffer;

pub trait Text {
    type Kind: Kind;

    fn put(&self, sink: impl Sink);
}

macro_rules! plain {
    ($($type:ty),+ => |$this:ident| $value:expr) => {$(
        impl Text for $type {
            type Kind = Plain;

            #[inline]
            #[allow(clippy::cast_lossless, clippy::unnecessary_cast)]
            fn put(&self, sink: impl Sink) {
                let $this = self;
                sink.take($value);
            }
        }
    )+};
}

plain!(() => |_unit| Value::Nothing);
plain!(bool => |this| Value::Bool(*this));
plain!(char => |this| Value::Char(*this));
plain!(str, String => |this| Value::Str(this));
plain!(i8, i16, i32, i64, isize => |this| Value::Int(*this as i64));
plain!(u8, u16, u32, u64, usize => |this| Value::Uint(*this as u64));
plain!(f32, f64 => |this| Value::Number(Buffer::of_float(*this).as_str()));
plain!(i128, u128 => |this| Value::Number(Buffer::displaying(this).as_str()));
plain!(core::fmt::Arguments<'_> => |this| Value::Str(Buffer::displaying(this).as_str()));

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
