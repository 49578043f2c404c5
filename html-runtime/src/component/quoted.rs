//! A value that a tag puts together: quoted text with holes, a list or a map.
//!
//! It is written as an attribute, by the rule for its name: straight into the rest, or for a prop
//! into a scratch value, from which the prop gets the text.

use core::marker::PhantomData;

use super::Call;
use super::cells::{Cell, Converted, ConvertedOption, Generic, Optional, Plain};
use super::convert::FromText;
use crate::attrs::Tag;
use crate::buffer::Buffer;
use crate::escape::unescape;
use crate::{Attrs, Html};

pub trait TakesQuoted<'a> {
    #[inline]
    fn target<'b>(&'b mut self, scratch: &'b mut Attrs) -> &'b mut Attrs {
        scratch
    }

    fn end(&mut self, scratch: &'a mut Attrs, bit: u64);
}

impl TakesQuoted<'_> for Attrs {
    #[inline]
    fn target<'b>(&'b mut self, _: &'b mut Attrs) -> &'b mut Attrs {
        self
    }

    #[inline]
    fn end(&mut self, _: &mut Attrs, bit: u64) {
        self.tag.settle(&mut self.text, bit);
    }
}

/// The value of the only attribute, as plain text. An empty list has none.
fn text_of(attribute: &mut Attrs) -> Option<&str> {
    let text = &mut attribute.text.0;
    let start = text.as_str().bytes().position(|byte| byte == b'"')? + 1;
    let value = start..text.len() - 1;
    if !text.as_str()[value.clone()].contains('&') {
        return Some(&text.as_str()[value]);
    }
    let mut plain = Buffer::new();
    unescape(&text.as_str()[value], &mut plain);
    *text = plain;
    Some(text.as_str())
}

macro_rules! takes_quoted {
    ($([$($parameter:tt)*] $cell:ty => |$text:ident| $filled:expr;)+) => {$(
        impl<'a, $($parameter)*> TakesQuoted<'a> for $cell {
            #[inline]
            fn end(&mut self, scratch: &'a mut Attrs, _: u64) {
                let $text = text_of(scratch);
                *self = $filled;
            }
        }
    )+};
}
takes_quoted! {
    [T: FromText<'a>] Plain<T> => |text| Some(T::from_text(text.unwrap_or_default()));
    [T: FromText<'a>] Optional<T> => |text| (Some(text.map(T::from_text)),);
    [] Generic<&'a str> => |text| [Some(text.unwrap_or_default())];
    [T: From<&'a str>] Converted<T> => |text| (Some(text.unwrap_or_default().into()), ());
    [T: From<&'a str>] ConvertedOption<T> => |text| (Some(text.map(T::from)), (), ());
}

/// A call whose cell of key `K` is being written.
pub struct Quoted<'a, F, P, K>(Call<F, P>, &'a mut Attrs, PhantomData<fn() -> K>);

impl<F, P> Call<F, P> {
    #[inline]
    pub fn quoted<'a, K>(self, _: K, scratch: &'a mut Attrs) -> Quoted<'a, F, P, K>
    where
        P: Cell<K, Cell: TakesQuoted<'a>>,
    {
        Quoted(self, scratch, PhantomData)
    }
}

impl<'a, F, P, K> Quoted<'a, F, P, K> {
    #[inline]
    pub fn parts(&mut self) -> (&mut Html, &mut Tag)
    where
        P: Cell<K, Cell: TakesQuoted<'a>>,
    {
        let Attrs { text, tag } = self.0.props.cell().target(self.1);
        (text, tag)
    }

    #[inline]
    pub fn end(mut self, bit: u64) -> Call<F, P>
    where
        P: Cell<K, Cell: TakesQuoted<'a>>,
    {
        self.0.props.cell().end(self.1, bit);
        self.0
    }
}
