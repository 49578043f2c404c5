//! From a hole's expression to a [`Value`] that a place can write.
//!
//! A hole becomes `(expr).__hole().__content(markup_before, out)`, or `.__put(place)`. Method resolution makes
//! both choices: `__hole` consumes an iterator and borrows anything else, and the second call
//! prefers the inherent methods, for the types known here, to those of [`Fallback`], for `Display`.

mod apart;
mod content;
pub mod kind;
mod pair;
mod render;
mod shown;
mod text;
mod value;

pub use apart::{Apart, Before};
pub use content::Content;
pub use pair::Pair;
pub use render::Render;
pub use shown::Shown;
pub use text::Text;
pub(crate) use text::list;
pub use value::{Sink, Value};

use crate::Html;

/// A borrowed value.
pub struct One<'a, T: ?Sized>(pub(crate) &'a T);

/// An iterator.
pub struct Each<I>(pub(crate) I);

pub trait BorrowHole {
    #[inline]
    fn __hole(&self) -> One<'_, Self> {
        One(self)
    }
}

impl<T: ?Sized> BorrowHole for T {}

pub trait ConsumeHole: Sized {
    #[inline]
    fn __hole(self) -> Each<Self> {
        Each(self)
    }
}

impl<I: Iterator> ConsumeHole for I {}

impl<T: Render + ?Sized> One<'_, T> {
    #[inline]
    pub fn __content(self, before: impl Before, out: &mut Html) {
        before.write(self.0, out);
    }
}

impl<T: Text + ?Sized> One<'_, T> {
    #[inline]
    pub fn __put(self, sink: impl Sink) -> T::Kind {
        self.0.put(sink);
        T::Kind::default()
    }
}

impl<T: Text<Kind: kind::Unquoted> + ?Sized> One<'_, T> {
    /// Any other type finds a deprecated method of this name, which the macro declares.
    #[inline]
    pub fn __in_a_name(self) -> Self {
        self
    }
}

impl<I: Iterator<Item: Render>> Each<I> {
    #[inline]
    pub fn __content(self, before: impl Before, out: &mut Html) {
        before.write(&(), out);
        out.extend(self.0);
    }
}

impl<I: Iterator<Item: Text>> Each<I> {
    pub fn __put(self, sink: impl Sink) -> <I::Item as Text>::Kind {
        list(self.0, sink, |item, to| item.put(to));
        Default::default()
    }
}

/// The same methods for everything else, which must be `Display` or a collection of it.
pub trait Fallback: Sized {
    type Item: ?Sized;

    /// Whatever is not a map stays as it is for `style`.
    #[inline]
    fn __style(self, _site: impl Sized) -> Self {
        self
    }

    fn __put<How>(self, sink: impl Sink) -> kind::Plain
    where
        Self::Item: Shown<How>;

    fn __content<How>(self, before: impl Before, out: &mut Html)
    where
        Self::Item: Shown<How>,
    {
        before.write(&(), out);
        self.__put(Content(out));
    }
}

impl<T: ?Sized> Fallback for One<'_, T> {
    type Item = T;

    fn __put<How>(self, sink: impl Sink) -> kind::Plain
    where
        T: Shown<How>,
    {
        self.0.show(sink);
        kind::Plain
    }
}

impl<I: Iterator> Fallback for Each<I> {
    type Item = I::Item;

    fn __put<How>(self, sink: impl Sink) -> kind::Plain
    where
        I::Item: Shown<How>,
    {
        list(self.0, sink, |item, to| item.show(to));
        kind::Plain
    }
}

/// Calls `$then!` for each pointer to a `T`, so that `Html` behind one is still markup.
macro_rules! for_each_pointer {
    ($then:ident) => {
        $then!(&T);
        $then!(&mut T);
        $then!(alloc::boxed::Box<T>);
        $then!(alloc::rc::Rc<T>);
        #[cfg(target_has_atomic = "ptr")]
        $then!(alloc::sync::Arc<T>);
        $then!(alloc::borrow::Cow<'_, T>, alloc::borrow::ToOwned);
        $then!(core::cell::Ref<'_, T>);
        $then!(core::cell::RefMut<'_, T>);
        #[cfg(feature = "std")]
        $then!(std::sync::MutexGuard<'_, T>);
        #[cfg(feature = "std")]
        $then!(std::sync::RwLockReadGuard<'_, T>);
        #[cfg(feature = "std")]
        $then!(std::sync::RwLockWriteGuard<'_, T>);
    };
}

/// Calls `$then!` for each collection of `T`, with its further generic parameters.
macro_rules! for_each_collection {
    ($then:ident) => {
        $then!([T]);
        $then!([T; N], const N: usize);
        $then!(alloc::vec::Vec<T>);
        $then!(alloc::collections::VecDeque<T>);
        $then!(alloc::collections::BTreeSet<T>);
        #[cfg(feature = "std")]
        $then!(std::collections::HashSet<T, S>, S);
    };
}

pub(crate) use {for_each_collection, for_each_pointer};
