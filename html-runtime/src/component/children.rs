//! What stands between a component's tags.
//!
//! Children are written straight into the parent's buffer. A component that only wraps them writes
//! its opening markup first, so they never move. For any other they are cut out again, and passed.

use core::marker::PhantomData;

use super::Call;
use super::cells::{Cell, Converted, Generic, Optional, Plain};
use super::keys::NoChildren;
use crate::Html;

#[diagnostic::on_unimplemented(message = "the `children` prop must be `Html` or `Option<Html>`")]
pub trait TakesChildren {
    fn from_children(children: Html) -> Self;
}

macro_rules! takes_children {
    ($($cell:ty => |$children:ident| $filled:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl TakesChildren for $cell {
            #[inline]
            fn from_children($children: Html) -> Self {
                $filled
            }
        }
    )+};
}
takes_children! {
    Plain<Html> => |children| Some(children);
    Optional<Html> => |children| (Some(Some(children)),);
    Generic<Html> => |children| [Some(children)];
    Converted<Html> => |children| (Some(children), ());
}

/// Nothing has this. It words the error.
#[diagnostic::on_unimplemented(
    message = "`<{Self}>` takes no children",
    label = "there is content between its tags",
    note = "close it with `/>`, or give it a `children: Html` prop"
)]
pub trait HasChildren {
    fn children<'a>() -> &'a mut Plain<Html>;
}

impl<Component: HasChildren, P> Cell<NoChildren<Component>> for P {
    type Cell = Plain<Html>;

    fn cell(&mut self) -> &mut Self::Cell {
        Component::children()
    }
}

/// What `__write` returns: nothing, or for a wrapper the markup that follows its children.
pub trait Closing {
    const WRAPS: bool;

    fn write(self, out: &mut Html);
}

impl Closing for () {
    const WRAPS: bool = false;

    #[inline(always)]
    fn write(self, _: &mut Html) {}
}

impl Closing for &'static str {
    const WRAPS: bool = true;

    #[inline]
    fn write(self, out: &mut Html) {
        out.0.push_str(self);
    }
}

/// A tag whose children are being written.
pub enum Open<F, P, K, R> {
    Wrapping(R),
    /// The children start at this length.
    Waiting(Call<F, P>, usize, PhantomData<fn() -> K>),
}

impl<F, P> Call<F, P> {
    /// Children that are a value already.
    #[inline]
    pub fn children<K>(mut self, _: K, children: Html) -> Self
    where
        P: Cell<K, Cell: TakesChildren>,
    {
        *self.props.cell() = TakesChildren::from_children(children);
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open<K, R: Closing>(self, _: K, out: &mut Html) -> Open<F, P, K, R>
    where
        F: FnOnce(&mut Html, P) -> R,
        P: Cell<K, Cell: TakesChildren>,
    {
        // A placeholder needs the children as a prop.
        #[cfg(feature = "__stubs")]
        if super::hook::is_on() {
            return Open::Waiting(self, out.0.len(), PhantomData);
        }
        if R::WRAPS {
            let (write, props) = self.into_parts();
            Open::Wrapping(write(out, props))
        } else {
            Open::Waiting(self, out.0.len(), PhantomData)
        }
    }
}

impl<F: FnOnce(&mut Html, P) -> R, P, K, R: Closing> Open<F, P, K, R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(self, out: &mut Html)
    where
        P: Cell<K, Cell: TakesChildren>,
    {
        match self {
            Self::Wrapping(closing) => closing.write(out),
            Self::Waiting(..) if R::WRAPS && !cfg!(feature = "__stubs") => {}
            Self::Waiting(mut call, start, _) => {
                *call.props.cell() = TakesChildren::from_children(cut(out, start));
                call.write(out);
            }
        }
    }
}

#[inline(never)]
fn cut(out: &mut Html, start: usize) -> Html {
    // The children of a layout are all there is so far, and need no copy.
    if start == 0 {
        let empty = crate::buffer::Buffer::with_capacity(out.0.len() + out.0.room());
        return Html(core::mem::replace(&mut out.0, empty).fitted());
    }
    Html(out.0.split_off(start))
}

/// `{children}` in a wrapper, which are empty when its tag writes them.
#[inline]
pub fn children(children: &Html, out: &mut Html) {
    if !children.is_empty() {
        out.0.push_str(children.as_str());
    }
}
