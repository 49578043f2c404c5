//! The conversions that a prop's value gets.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use crate::{Html, Render};

#[diagnostic::on_unimplemented(
    message = "this prop is a `{Self}`, but it was given quoted text",
    label = "quoted text is a string",
    note = "put a Rust value in braces, as in `level={{3}}`"
)]
pub trait FromText<'a> {
    fn from_text(text: &'a str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a: 'b, 'b> FromText<'a> for &'b str {
    #[inline]
    fn from_text(text: &'a str) -> Self {
        text
    }
}

#[diagnostic::do_not_recommend]
impl<'a: 'b, 'b> FromText<'a> for Cow<'b, str> {
    fn from_text(text: &'a str) -> Self {
        text.into()
    }
}

#[diagnostic::do_not_recommend]
impl FromText<'_> for String {
    fn from_text(text: &str) -> Self {
        text.into()
    }
}

#[diagnostic::do_not_recommend]
impl FromText<'_> for Box<str> {
    fn from_text(text: &str) -> Self {
        text.into()
    }
}

#[diagnostic::do_not_recommend]
impl FromText<'_> for Html {
    fn from_text(text: &str) -> Self {
        text.render()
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
