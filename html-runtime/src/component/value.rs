//! `name={value}` in a tag.

use core::marker::PhantomData;

use super::Call;
use super::cells::{Cell, Converted, ConvertedOption, Generic, Optional, Plain};
use super::convert::{IntoOption, IntoSome};
use super::rest::{Named, Rest, Set};
use crate::hole::{Shown, Text, kind};

/// A call, about to fill the cell of key `K`, whose type is `C`. Each sort of cell has its own
/// `pass`, so that a value is coerced as a function's argument is.
pub struct At<F, P, K, C>(Call<F, P>, PhantomData<fn(C) -> K>);

impl<F, P> Call<F, P> {
    #[inline]
    pub fn at<K>(self, _: K) -> At<F, P, K, P::Cell>
    where
        P: Cell<K>,
    {
        At(self, PhantomData)
    }

    /// Follows each `pass`. Only a rest attribute has anything left to do.
    #[inline]
    pub fn __attribute(self, _: fn(kind::Vouched), _: Named<'_>) -> Self {
        self
    }
}

/// `pass_exact` takes what is plainly no `Option`, such as a reference or a closure.
macro_rules! passes {
    ($($cell:ty: $($method:ident $(<$how:ident>)? ($value:ident: $type:ty) => $filled:expr),+;)+) => {$(
        impl<F, P: Cell<K, Cell = $cell>, K, T> At<F, P, K, $cell> {$(
            #[inline]
            pub fn $method $(<$how>)? (mut self, $value: $type) -> Call<F, P> {
                *self.0.props.cell() = $filled;
                self.0
            }
        )+}
    )+};
}
passes! {
    Plain<T>:
        pass(value: T) => Some(value),
        pass_exact(value: T) => Some(value);
    Optional<T>:
        pass(value: impl IntoOption<T>) => (Some(value.into_option()),),
        pass_exact(value: T) => (Some(Some(value)),);
    Generic<T>:
        pass(value: T) => [Some(value)],
        pass_exact(value: T) => [Some(value)];
    Converted<T>:
        pass(value: impl Into<T>) => (Some(value.into()), ()),
        pass_exact(value: impl Into<T>) => (Some(value.into()), ());
    ConvertedOption<T>:
        pass<How>(value: impl IntoSome<T, How>) => (Some(value.into_some()), (), ()),
        pass_exact(value: impl Into<T>) => (Some(Some(value.into())), (), ());
}

impl<F, P> At<F, P, (), Rest<'_>> {
    #[inline]
    pub fn pass<V>(self, value: V) -> Pending<F, P, V> {
        Pending(self.0, value)
    }

    #[inline]
    pub fn pass_exact<V>(self, value: V) -> Pending<F, P, V> {
        Pending(self.0, value)
    }
}

/// A call and the value of a rest attribute. As for a hole, `Display` is the fallback.
pub struct Pending<F, P, V>(Call<F, P>, V);

impl<'a, F, P: Cell<(), Cell = Rest<'a>>, V: Text> Pending<F, P, V> {
    #[inline]
    pub fn __attribute(mut self, _: fn(V::Kind), named: Named<'_>) -> Call<F, P> {
        self.1.put(Set(self.0.props.cell(), &named));
        self.0
    }
}

pub trait RestFallback<How> {
    type Call;

    fn __attribute(self, _: fn(kind::Plain), _: Named<'_>) -> Self::Call;
}

impl<'a, F, P: Cell<(), Cell = Rest<'a>>, V: Shown<How>, How> RestFallback<How>
    for Pending<F, P, V>
{
    type Call = Call<F, P>;

    fn __attribute(mut self, _: fn(kind::Plain), named: Named<'_>) -> Call<F, P> {
        self.1.show(Set(self.0.props.cell(), &named));
        self.0
    }
}
