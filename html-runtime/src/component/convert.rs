//! The conversions that a prop's value gets.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use crate::buffer::Buffer;
use crate::{Href, Html, Js, Render};

#[diagnostic::on_unimplemented(
    message = "this prop is a `{Self}`, but it was given quoted text",
    label = "quoted text is a string",
    note = "put a Rust value in braces, as in `level={{3}}`"
)]
pub trait FromText<'a, H = &'static str, J = &'static str>: Sized {
    /// From a literal.
    fn from_text(text: &'a str) -> Self;

    /// From text that had holes, which were written by the plan.
    #[inline]
    fn from_quoted(text: &'a str, _is_source: bool) -> Self {
        Self::from_text(text)
    }

    #[inline]
    fn plan(plans: Plans<H, J>) -> &'static str {
        plans.0
    }
}

/// The plans for a text prop, an `Href` and a `Js`. A reading that has none is `()`.
pub type Plans<H, J> = (&'static str, H, J);

macro_rules! from_text {
    ($($type:ty => |$text:ident| $value:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        #[allow(clippy::extra_unused_lifetimes)]
        impl<'a: 'b, 'b, H, J> FromText<'a, H, J> for $type {
            #[inline]
            fn from_text($text: &'a str) -> Self {
                $value
            }
        }
    )+};
}
from_text! {
    &'b str => |text| text;
    Cow<'b, str> => |text| text.into();
    String => |text| text.into();
    Box<str> => |text| text.into();
    Html => |text| text.render();
}

#[diagnostic::on_unimplemented(
    message = "this prop is an `Href` or a `Js`, and this value is not plainly safe as one",
    label = "a list, a map, or text with a hole that needs more than escaping",
    note = "write `name={{href!(\"…\")}}` or `name={{js!(\"…\")}}`, which checks the type of each hole"
)]
pub trait Plan {
    fn get(self) -> &'static str;
}

#[diagnostic::do_not_recommend]
impl Plan for &'static str {
    #[inline]
    fn get(self) -> Self {
        self
    }
}

fn copied(text: &str) -> Buffer {
    let mut copy = Buffer::new();
    copy.push_str(text);
    copy
}

impl<H: Plan, J> FromText<'_, H, J> for Href {
    fn from_text(text: &str) -> Self {
        Self::new(copied(text), true)
    }

    fn from_quoted(text: &str, is_source: bool) -> Self {
        Self::new(copied(text), is_source)
    }

    #[inline]
    fn plan(plans: Plans<H, J>) -> &'static str {
        plans.1.get()
    }
}

impl<H, J: Plan> FromText<'_, H, J> for Js {
    fn from_text(text: &str) -> Self {
        Self(copied(text))
    }

    #[inline]
    fn plan(plans: Plans<H, J>) -> &'static str {
        plans.2.get()
    }
}

#[diagnostic::on_unimplemented(
    message = "mismatched types: this prop takes `{T}` or `Option<{T}>`, not `{Self}`",
    label = "expected `{T}`",
    note = "`.as_deref()` turns an `Option<String>` into an `Option<&str>`"
)]
pub trait IntoOption<T> {
    fn into_option(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> IntoOption<T> for T {
    #[inline]
    fn into_option(self) -> Option<T> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T> IntoOption<T> for Option<T> {
    #[inline]
    fn into_option(self) -> Self {
        self
    }
}

/// The coercions that a plain reference prop gets from the language.
macro_rules! coerces {
    ($from:ty => $to:ty $(, $($parameter:tt)+)?) => {
        #[diagnostic::do_not_recommend]
        impl<'a $(, $($parameter)+)?> IntoOption<&'a $to> for &'a $from {
            #[inline]
            fn into_option(self) -> Option<&'a $to> {
                Some(self)
            }
        }
    };
}
coerces!(String => str);
coerces!(Cow<'_, str> => str);
coerces!(&str => str);
coerces!(Vec<T> => [T], T);
coerces!([T; N] => [T], T, const N: usize);

/// What `#[prop(into)]` on an `Option<T>` takes. `How` keeps the two cases apart.
#[diagnostic::on_unimplemented(
    message = "this prop takes `Option<{T}>` or anything `Into<{T}>`, not `{Self}`"
)]
pub trait IntoSome<T, How> {
    fn into_some(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T, V: Into<T>> IntoSome<T, ()> for V {
    #[inline]
    fn into_some(self) -> Option<T> {
        Some(self.into())
    }
}

#[diagnostic::do_not_recommend]
impl<T> IntoSome<T, ((),)> for Option<T> {
    #[inline]
    fn into_some(self) -> Self {
        self
    }
}
