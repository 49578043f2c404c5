//! A value that a tag puts together: quoted text with holes, a list or a map.
//!
//! It is written as an attribute, by the rule for its name: straight into the rest, or for a prop
//! into a scratch value, from which the prop gets the text. A prop's type may pick a plan instead.

use core::marker::PhantomData;

use super::Call;
use super::cells::{Cell, Converted, ConvertedOption, Generic, Optional, Plain};
use super::convert::{FromText, Plans};
use super::plan::{ByName, ByType};
use super::rest::{self, Rest, Room};
use crate::attrs::{Tag, written};
use crate::place::Site;
use crate::{Attrs, Href, Html, Js};
use html_syntax::facts::plan;

/// Tells where a cell's attribute is written.
pub trait Reader<C: ?Sized> {
    fn target<'a>(cell: &'a mut C, scratch: Rest<'a>) -> &'a mut Attrs;
}

impl Reader<Rest<'_>> for ByName {
    #[inline(always)]
    fn target<'a>(cell: &'a mut Rest<'_>, _: Rest<'a>) -> &'a mut Attrs {
        rest::open(cell)
    }
}

impl<C> Reader<C> for ByType {
    #[inline(always)]
    fn target<'a>(_: &'a mut C, scratch: Rest<'a>) -> &'a mut Attrs {
        rest::open(scratch)
    }
}

pub trait TakesQuoted<'a, H, J> {
    type Reader: Reader<Self>;

    fn reader(plans: Plans<H, J>) -> Self::Reader;

    fn end(&mut self, scratch: Rest<'a>, reader: Self::Reader, bit: u64, site: Site);
}

impl<H, J> TakesQuoted<'_, H, J> for Rest<'_> {
    type Reader = ByName;

    #[inline(always)]
    fn reader(_: Plans<H, J>) -> ByName {
        ByName
    }

    #[inline]
    fn end(&mut self, _: Rest<'_>, _: ByName, bit: u64, _: Site) {
        rest::settle(self, bit);
    }
}

/// The plain text, and whether it may be a script's source. An empty list has none.
#[inline(never)]
fn text_of(scratch: Rest<'_>, reader: ByType, site: Site) -> (Option<&str>, bool) {
    let text = &mut rest::open(scratch).text.0;
    let mut is_source = false;
    if let Some(progress) = reader.0 {
        is_source = progress.kind == plan::SOURCE;
        *text = progress.finish(site);
    } else if text.as_str().contains('&') {
        *text = written::only_value(text.as_str());
    } else {
        return (
            written::each(text.as_str())
                .next()
                .and_then(|only| only.value),
            false,
        );
    }
    (Some(text.as_str()), is_source)
}

/// Each line has a cell, the type that it reads, and how a value of that type fills it.
macro_rules! takes_quoted {
    ($([$($parameter:tt)*] $cell:ty, $read:ty => |$value:ident| $filled:expr;)+) => {$(
        impl<'a, H, J, $($parameter)*> TakesQuoted<'a, H, J> for $cell
        where
            $read: FromText<'a, H, J>,
        {
            type Reader = ByType;

            #[inline]
            fn reader(plans: Plans<H, J>) -> ByType {
                ByType::new(<$read>::plan(plans))
            }

            #[inline]
            fn end(&mut self, scratch: Rest<'a>, reader: ByType, _: u64, site: Site) {
                let (text, is_source) = text_of(scratch, reader, site);
                let $value = (text.is_some(), <$read>::from_quoted(text.unwrap_or_default(), is_source));
                *self = $filled;
            }
        }
    )+};
}
takes_quoted! {
    [T] Plain<T>, T => |value| Some(value.1);
    [T] Optional<T>, T => |value| (Some(value.0.then_some(value.1)),);
    [] Generic<&'a str>, &'a str => |value| [Some(value.1)];
    [T: From<&'a str>] Converted<T>, &'a str => |value| (Some(value.1.into()), ());
    [T: From<&'a str>] ConvertedOption<T>, &'a str => |value| (Some(value.0.then(|| value.1.into())), (), ());
    [] Converted<Href>, Href => |value| (Some(value.1), ());
    [] Converted<Js>, Js => |value| (Some(value.1), ());
    [] ConvertedOption<Href>, Href => |value| (Some(Some(value.1)), (), ());
    [] ConvertedOption<Js>, Js => |value| (Some(Some(value.1)), (), ());
}

/// A call whose cell of key `K` is being written.
pub struct Quoted<'a, F, P, K, R> {
    call: Call<F, P>,
    scratch: Rest<'a>,
    reader: R,
    cell: PhantomData<fn(K)>,
    /// A pointer, so that the cell's bound is stated once and a misfit gives one error.
    end: fn(&mut P, Rest<'a>, R, u64, Site),
}

impl<F, P> Call<F, P> {
    #[inline]
    pub fn quoted<'a, K, R, H, J>(
        self,
        _: K,
        scratch: &'a mut Room,
        plans: Plans<H, J>,
    ) -> Quoted<'a, F, P, K, R>
    where
        P: Cell<K, Cell: TakesQuoted<'a, H, J, Reader = R>>,
    {
        Quoted {
            call: self,
            scratch: scratch.rest(),
            reader: P::Cell::reader(plans),
            cell: PhantomData,
            end: |props, scratch, reader, bit, site| props.cell().end(scratch, reader, bit, site),
        }
    }
}

impl<'a, F, P, K, R> Quoted<'a, F, P, K, R> {
    #[inline]
    pub fn parts(&mut self) -> (&mut Html, &mut Tag, &mut R)
    where
        P: Cell<K>,
        R: Reader<P::Cell>,
    {
        let Attrs { text, tag } = R::target(self.call.props.cell(), self.scratch);
        (text, tag, &mut self.reader)
    }

    #[inline]
    pub fn end(mut self, bit: u64, site: Site) -> Call<F, P> {
        (self.end)(&mut self.call.props, self.scratch, self.reader, bit, site);
        self.call
    }
}

/// The cells that are not text props.
pub trait NotText {}

macro_rules! not_text {
    ($($type:ty),+) => {$(
        impl NotText for Plain<$type> {}
        impl NotText for Optional<$type> {}
        impl NotText for Converted<$type> {}
        impl NotText for ConvertedOption<$type> {}
    )+};
}
not_text!(Href, Js);
impl NotText for Rest<'_> {}

impl<F, P: Cell<K, Cell: NotText>, K, R> Quoted<'_, F, P, K, R> {
    /// Takes the place of a deprecated method that the tag declares.
    #[inline(always)]
    pub fn __url_as_text(&self) {}
}
