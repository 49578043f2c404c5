//! The types that a hole between tags writes directly.

use alloc::string::String;

use super::{for_each_collection, for_each_pointer};
use crate::Html;

/// A value that stands for markup.
///
/// Implement it to put your own type in a hole between tags. It wins over `Display`, which gives
/// escaped text. Strings, numbers, [`Html`], and options and collections of them implement it, so
/// `impl Render` is the type for a parameter that takes any content.
///
/// ```
/// use html_runtime::{Html, Render, html};
///
/// struct Price(u32);
///
/// impl Render for Price {
///     fn render(&self) -> Html {
///         html! { <data value={self.0}>{self.0 / 100} EUR</data> }
///     }
/// }
///
/// assert_eq!(html! { <p>{Price(1200)}</p> }, r#"<p><data value="1200">12 EUR</data></p>"#);
/// ```
pub trait Render {
    /// The markup for this value.
    fn render(&self) -> Html;

    #[doc(hidden)]
    #[inline]
    fn __render_to(&self, out: &mut Html) {
        out.0.push_str(self.render().as_str());
    }

    /// Writes the markup before a hole too, so that a number can share its check of the capacity.
    #[doc(hidden)]
    #[inline]
    fn __render_after(&self, before: &str, out: &mut Html) {
        out.0.push_str(before);
        self.__render_to(out);
    }
}

/// The body of an implementation that writes straight into the output.
macro_rules! writes {
    (|$this:ident, $out:ident| $write:expr) => {
        fn render(&self) -> Html {
            let mut out = Html::new();
            self.__render_to(&mut out);
            Html(out.0.fitted())
        }

        #[inline]
        #[allow(clippy::cast_lossless, clippy::unnecessary_cast)]
        fn __render_to(&self, $out: &mut Html) {
            let $this = self;
            $write;
        }
    };
}

macro_rules! direct {
    ($($type:ty),+ => |$this:ident, $out:ident| $write:expr) => {$(
        impl Render for $type {
            writes!(|$this, $out| $write);
        }
    )+};
}

direct!(() => |_unit, _out| {});
direct!(Html => |this, out| out.0.push_short(this.as_str()));
direct!(bool => |this, out| out.0.push_str(if *this { "true" } else { "false" }));
direct!(char => |this, out| out.0.push_escaped(this.encode_utf8(&mut [0; 4])));
direct!(i128, u128 => |this, out| out.0.push_str(itoa::Buffer::new().format(*this)));
direct!(f32, f64 => |this, out| out.0.push_float(*this));
direct!(core::fmt::Arguments<'_> => |this, out| out.0.push_displayed::<false>(this));

/// For types that are written inline, together with the markup before them.
macro_rules! joined {
    ($($type:ty),+ => |$this:ident, $before:ident, $out:ident| $write:expr) => {$(
        impl Render for $type {
            writes!(|this, out| this.__render_after("", out));

            #[inline]
            #[allow(clippy::unnecessary_cast)]
            fn __render_after(&self, $before: &str, $out: &mut Html) {
                let $this = self;
                $write;
            }
        }
    )+};
}

joined!(str, String => |this, before, out| out.0.push_escaped_after(before, this));
joined!(i8, i16, i32, i64, isize => |this, before, out| out.0.push_integer(before, *this as u64, true));
joined!(u8, u16, u32, u64, usize => |this, before, out| out.0.push_integer(before, *this as u64, false));

impl<T: Render> Render for Option<T> {
    writes!(|this, out| if let Some(value) = this {
        value.__render_to(out);
    });
}

macro_rules! pointer {
    ($pointer:ty $(, $bound:path)?) => {
        impl<T: Render + ?Sized $(+ $bound)?> Render for $pointer {
            writes!(|this, out| (**this).__render_to(out));

            #[inline]
            fn __render_after(&self, before: &str, out: &mut Html) {
                (**self).__render_after(before, out);
            }
        }
    };
}
for_each_pointer!(pointer);

macro_rules! collection {
    ($collection:ty $(, $($parameter:tt)+)?) => {
        impl<T: Render $(, $($parameter)+)?> Render for $collection {
            writes!(|this, out| out.extend(this));
        }
    };
}
for_each_collection!(collection);

/// Appends each item as a hole would: markup as it is, text escaped.
impl<T: Render> Extend<T> for Html {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            item.__render_to(self);
        }
    }
}

/// Joins the items as a hole would: markup as it is, text escaped.
impl<T: Render> FromIterator<T> for Html {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut html = Self::new();
        html.extend(items);
        Self(html.0.fitted())
    }
}
