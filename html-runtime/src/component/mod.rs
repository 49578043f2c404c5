//! What a component's tag expands to.
//!
//! `<Card title="Hi" level={n}>…</Card>` becomes, with shorter names:
//!
//! ```text
//! let (title, level) = (Key::<Card, 0x9865b909>::__KEY, Key::<Card, 0x9b99e7dd>::__KEY);
//! if false { Card::__tag((((), title), level)) }      // no required prop is missing
//! match tag(Card::__write, &mut Room::new())
//!     .literal(title, "Hi", …)
//!     .at(level).pass(n).__attribute(…)
//!     .open(Card::__CHILDREN, out)
//! { open => { …; open.close(out) } }
//! ```
//!
//! A macro cannot see the component, so the tag names each attribute by a hash, and gets the
//! [`Key`] of that prop or else of the rest. `__write` takes the props as a list of cells, whose
//! types reach the tag by inference. What only a rest attribute needs, such as its markup, is
//! passed along as constants that a prop ignores. It is all one expression, so that temporaries
//! live until the component has rendered.

mod cells;
mod children;
mod convert;
#[cfg(feature = "__stubs")]
pub mod hook;
mod keys;
mod plan;
mod quoted;
mod rest;
mod suffix;
mod value;

pub use children::{Closing, children};
pub use keys::{Key, OtherKeys, Signature, children_key, other_key, spread_key};
pub use rest::Room;
pub use suffix::append;
pub use value::RestFallback;

use core::marker::PhantomData;

use crate::Html;
use crate::attrs::Spread;
use cells::{Cell, Props, TakesFlag, TakesLiteral};
use rest::Rest;

/// A component's function and the props given so far.
pub struct Call<F, P> {
    function: F,
    props: P,
    /// Invariance keeps a prop's type one variable, whose bounds give a closure its signature.
    exact: PhantomData<fn(P) -> P>,
    /// Components in props and children count as inside this one.
    #[cfg(feature = "__stubs")]
    inside: hook::Inside,
}

/// Starts a tag whose component writes into its parent's buffer.
#[inline]
pub fn tag<'a, F: FnOnce(&mut Html, P) -> R, P: Props<'a>, R>(
    write: F,
    room: &'a mut Room,
) -> Call<F, P> {
    Call::new(write, P::new(room.rest()))
}

/// Starts a tag with `.await` or `?`, whose component returns a value.
#[inline]
pub fn suffixed_tag<'a, F: FnOnce(P) -> R, P: Props<'a>, R>(
    call: F,
    room: &'a mut Room,
) -> Call<F, P> {
    Call::new(call, P::new(room.rest()))
}

impl<F, P> Call<F, P> {
    #[inline(always)]
    fn new(function: F, props: P) -> Self {
        Self {
            function,
            props,
            exact: PhantomData,
            #[cfg(feature = "__stubs")]
            inside: hook::Inside::enter(),
        }
    }

    /// Quoted text with no hole. `markup` and `bit` are for a rest attribute.
    #[inline]
    pub fn literal<K>(mut self, _: K, text: &'static str, markup: &'static str, bit: u64) -> Self
    where
        P: Cell<K, Cell: TakesLiteral>,
    {
        self.props.cell().take_literal(text, markup, bit);
        self
    }

    /// A name with no value.
    #[inline]
    pub fn flag<K>(mut self, _: K, markup: &'static str, bit: u64) -> Self
    where
        P: Cell<K, Cell: TakesFlag>,
    {
        self.props.cell().take_flag(markup, bit);
        self
    }

    #[inline]
    pub fn spread<'a, K>(mut self, _: K, attrs: &impl Spread) -> Self
    where
        P: Cell<K, Cell = Rest<'a>>,
    {
        let rest = self.props.cell().get_or_insert_default();
        attrs.spread(&mut rest.tag, &mut rest.text);
        self
    }

    #[inline(always)]
    fn into_parts(self) -> (F, P) {
        #[cfg(feature = "__stubs")]
        drop(self.inside);
        (self.function, self.props)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write<R: Closing>(self, out: &mut Html)
    where
        F: FnOnce(&mut Html, P) -> R,
    {
        let (write, props) = self.into_parts();
        write(out, props).write(out);
    }

    #[inline]
    pub fn call<R>(self) -> R
    where
        F: FnOnce(P) -> R,
    {
        let (call, props) = self.into_parts();
        call(props)
    }

    /// For `?` with no `.await`, which may be forgotten.
    #[inline]
    pub fn try_call<R: suffix::Fallible>(self) -> R::Same
    where
        F: FnOnce(P) -> R,
    {
        self.call().same()
    }
}
