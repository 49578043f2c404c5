//! What a component's tag expands to.
//!
//! `#[component]` gives a function two companions: `__PROPS`, the name and role of each prop, and `__write`,
//! which takes the props as a list of cells. A tag starts a [`Call`] with an empty list, finds each
//! prop's cell by name in a constant, and fills it. The types all come from `__write` by inference,
//! so the tag needs to know nothing of them. A cell's type tells how it is filled:
//!
//! | cell | prop |
//! | --- | --- |
//! | `Option<T>` | any other |
//! | `(Option<Option<T>>,)` | an `Option`, which also takes a plain value |
//! | `[Option<T>; 1]` | a type parameter, which takes quoted text as `&str` |
//! | `Attrs` | the rest attributes |

mod cells;
mod convert;
#[cfg(feature = "__stubs")]
pub mod hook;
mod signature;

pub use cells::RestFallback;
pub use signature::{check_complete, children_index, prop_index, rest_index};

use core::marker::PhantomData;

use crate::Html;
use cells::{At, Cell, Cells};

/// A component's function and the props given so far.
pub struct Call<F, P> {
    write: F,
    props: P,
    /// Invariance keeps a prop's type one variable, whose bounds give a closure its signature.
    exact: PhantomData<fn(P) -> P>,
    /// Components in props and children count as inside this one.
    #[cfg(feature = "__stubs")]
    inside: hook::Inside,
}

#[inline]
pub fn call<F: FnOnce(&mut Html, P), P: Cells>(write: F) -> Call<F, P> {
    Call {
        write,
        props: P::empty(),
        exact: PhantomData,
        #[cfg(feature = "__stubs")]
        inside: hook::Inside::enter(),
    }
}

impl<F: FnOnce(&mut Html, P), P> Call<F, P> {
    #[inline]
    pub fn at<const INDEX: usize>(self) -> At<F, P, P::Cell, INDEX>
    where
        P: Cell<INDEX>,
    {
        At(self, PhantomData)
    }

    /// Follows each `pass`. Only a rest attribute has anything left to do.
    #[inline]
    pub fn __attribute(
        self,
        _: impl FnOnce(crate::hole::kind::Vouched),
        _: cells::Named<'_>,
    ) -> Self {
        self
    }

    #[inline]
    pub fn write(self, out: &mut Html) {
        #[cfg(feature = "__stubs")]
        drop(self.inside);
        (self.write)(out, self.props);
    }
}
