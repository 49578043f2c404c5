//! A value that a tag puts together: quoted text with holes, a list or a map.
//!
//! It is written as an attribute, by the rule for its name: straight into the rest, or for a prop
//! into a scratch value, from which the prop gets the text. A prop's type may pick a plan instead.

use core::marker::PhantomData;

use super::Call;
use super::cells::{Cell, Converted, ConvertedOption, Generic, Optional, Plain};
use super::convert::{FromText, Plans};
use super::plan::{ByName, ByType};
use crate::attrs::{Tag, written};
use crate::place::Site;
use crate::{Attrs, Href, Html, Js};
use html_syntax::facts::plan;

pub trait TakesQuoted<'a, H, J> {
    type Reader;

    fn reader(plans: Plans<H, J>) -> Self::Reader;

    #[inline]
    fn target<'b>(&'b mut self, scratch: &'b mut Attrs) -> &'b mut Attrs {
        scratch
    }

    fn end(&mut self, scratch: &'a mut Attrs, reader: Self::Reader, bit: u64, site: Site);
}

impl<H, J> TakesQuoted<'_, H, J> for Attrs {
    type Reader = ByName;

    #[inline(always)]
    fn reader(_: Plans<H, J>) -> ByName {
        ByName
    }

    #[inline(always)]
    fn target<'b>(&'b mut self, _: &'b mut Attrs) -> &'b mut Attrs {
        self
    }

    #[inline]
    fn end(&mut self, _: &mut Attrs, _: ByName, bit: u64, _: Site) {
        self.tag.settle(&mut self.text, bit);
    }
}

/// The plain text, and whether it may be a script's source. An empty list has none.
#[inline(never)]
fn text_of(scratch: &mut Attrs, reader: ByType, site: Site) -> (Option<&str>, bool) {
    let text = &mut scratch.text.0;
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
            fn end(&mut self, scratch: &'a mut Attrs, reader: ByType, _: u64, site: Site) {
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
pub struct Quoted<'a, F, P, K, R, H, J> {
    call: Call<F, P>,
    scratch: &'a mut Attrs,
    reader: R,
    cell: PhantomData<fn(K, H, J)>,
}

impl<F, P> Call<F, P> {
    #[inline]
    pub fn quoted<'a, K, R, H, J>(
        self,
        _: K,
        scratch: &'a mut Attrs,
        plans: Plans<H, J>,
    ) -> Quoted<'a, F, P, K, R, H, J>
    where
        P: Cell<K, Cell: TakesQuoted<'a, H, J, Reader = R>>,
    {
        Quoted {
            call: self,
            scratch,
            reader: P::Cell::reader(plans),
            cell: PhantomData,
        }
    }
}

impl<'a, F, P, K, R, H, J> Quoted<'a, F, P, K, R, H, J> {
    #[inline]
    pub fn parts(&mut self) -> (&mut Html, &mut Tag, &mut R)
    where
        P: Cell<K, Cell: TakesQuoted<'a, H, J>>,
    {
        let Attrs { text, tag } = self.call.props.cell().target(self.scratch);
        (text, tag, &mut self.reader)
    }

    #[inline]
    pub fn end(mut self, bit: u64, site: Site) -> Call<F, P>
    where
        P: Cell<K, Cell: TakesQuoted<'a, H, J, Reader = R>>,
    {
        self.call
            .props
            .cell()
            .end(self.scratch, self.reader, bit, site);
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
impl NotText for Attrs {}

impl<F, P: Cell<K, Cell: NotText>, K, R, H, J> Quoted<'_, F, P, K, R, H, J> {
    /// Takes the place of a deprecated method that the tag declares.
    #[inline(always)]
    pub fn __url_as_text(&self) {}
}
