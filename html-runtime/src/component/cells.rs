//! The list of props. `#[component]` cannot name this crate's types, so the sort of each cell is
//! told by its shape.

use super::convert::FromText;
use super::rest::{self, Rest};
use crate::{Href, Js};

/// Any prop but those below.
pub type Plain<T> = Option<T>;
/// An `Option`, which also takes a plain value.
pub type Optional<T> = (Option<Option<T>>,);
/// A type parameter, which takes quoted text as `&str`.
pub type Generic<T> = [Option<T>; 1];
/// `#[prop(into)]`.
pub type Converted<T> = (Option<T>, ());
/// `#[prop(into)]` on an `Option`.
pub type ConvertedOption<T> = (Option<Option<T>>, (), ());

/// `(rest, (first, (second, ())))`. With no rest prop, `rest` is `[Component; 0]`.
pub trait Props<'a> {
    fn new(rest: Rest<'a>) -> Self;
}

impl<'a, Others: Cells> Props<'a> for (Rest<'a>, Others) {
    #[inline]
    fn new(rest: Rest<'a>) -> Self {
        (rest, Others::empty())
    }
}

impl<Component, Others: Cells> Props<'_> for ([Component; 0], Others) {
    #[inline]
    fn new(_: Rest<'_>) -> Self {
        ([], Others::empty())
    }
}

pub trait Cells {
    fn empty() -> Self;
}

impl Cells for () {
    #[inline]
    fn empty() {}
}

impl<Head: Default, Tail: Cells> Cells for (Head, Tail) {
    #[inline]
    fn empty() -> Self {
        (Head::default(), Tail::empty())
    }
}

/// The cell for a key: `()` for the rest, and `[(); N]` for the prop at `N`.
pub trait Cell<Key> {
    type Cell;

    fn cell(&mut self) -> &mut Self::Cell;
}

#[diagnostic::do_not_recommend]
impl<'a, Tail> Cell<()> for (Rest<'a>, Tail) {
    type Cell = Rest<'a>;

    #[inline(always)]
    fn cell(&mut self) -> &mut Self::Cell {
        &mut self.0
    }
}

/// Nothing has this. It words the error.
#[diagnostic::on_unimplemented(
    message = "`<{Self}>` has no prop of this name",
    label = "unknown prop",
    note = "give the component this prop, or a `#[prop(rest)] rest: Attrs` for all other attributes"
)]
pub trait HasRest {
    fn rest<'a>() -> &'a mut Rest<'static>;
}

impl<Component: HasRest, Tail> Cell<()> for ([Component; 0], Tail) {
    type Cell = Rest<'static>;

    fn cell(&mut self) -> &mut Self::Cell {
        Component::rest()
    }
}

/// Each index has its own implementation, so that finding a cell takes the compiler one step.
macro_rules! cells {
    ([$($before:ident)*] [$($path:tt)*]) => {};
    ([$($before:ident)*] [$($path:tt)*] $index:literal $name:ident $($later:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($before,)* $name, Tail> Cell<[(); $index]> for nested!($($before)* $name) {
            type Cell = $name;

            #[inline(always)]
            fn cell(&mut self) -> &mut $name {
                &mut self $(.$path)* .0
            }
        }
        cells!([$($before)* $name] [$($path)* 1] $($later)*);
    };
}

macro_rules! nested {
    () => { Tail };
    ($head:ident $($tail:ident)*) => { ($head, nested!($($tail)*)) };
}

cells!([First] [1]
    0 A0 1 A1 2 A2 3 A3 4 A4 5 A5 6 A6 7 A7 8 A8 9 A9 10 B0 11 B1 12 B2 13 B3 14 B4 15 B5
    16 B6 17 B7 18 B8 19 B9 20 C0 21 C1 22 C2 23 C3 24 C4 25 C5 26 C6 27 C7 28 C8 29 C9 30 D0 31 D1
    32 D2 33 D3 34 D4 35 D5 36 D6 37 D7 38 D8 39 D9 40 E0 41 E1 42 E2 43 E3 44 E4 45 E5 46 E6 47 E7
);

pub trait TakesLiteral {
    fn take_literal(&mut self, text: &'static str, markup: &'static str, bit: u64);
}

#[diagnostic::on_unimplemented(
    message = "this prop is not a `bool`, so it needs a value",
    label = "a bare name passes `true`",
    note = "write `name=\"text\"` or `name={{value}}`"
)]
pub trait TakesFlag {
    fn take_flag(&mut self, markup: &'static str, bit: u64);
}

macro_rules! takes_literal {
    ($([$($parameter:tt)*] $cell:ty => |$text:ident| $filled:expr;)+) => {$(
        impl<$($parameter)*> TakesLiteral for $cell {
            #[inline]
            fn take_literal(&mut self, $text: &'static str, _: &str, _: u64) {
                *self = $filled;
            }
        }
    )+};
}
takes_literal! {
    [T: FromText<'static>] Plain<T> => |text| Some(T::from_text(text));
    [T: FromText<'static>] Optional<T> => |text| (Some(Some(T::from_text(text))),);
    [] Generic<&str> => |text| [Some(text)];
    [T: From<&'static str>] Converted<T> => |text| (Some(text.into()), ());
    [T: From<&'static str>] ConvertedOption<T> => |text| (Some(Some(text.into())), (), ());
    [] Converted<Href> => |text| (Some(<Href as FromText>::from_text(text)), ());
    [] Converted<Js> => |text| (Some(<Js as FromText>::from_text(text)), ());
    [] ConvertedOption<Href> => |text| (Some(Some(<Href as FromText>::from_text(text))), (), ());
    [] ConvertedOption<Js> => |text| (Some(Some(<Js as FromText>::from_text(text))), (), ());
}

macro_rules! takes_flag {
    ($([$($parameter:tt)*] $cell:ty => $filled:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameter)*> TakesFlag for $cell {
            #[inline]
            fn take_flag(&mut self, _: &str, _: u64) {
                *self = $filled;
            }
        }
    )+};
}
takes_flag! {
    [] Plain<bool> => Some(true);
    [] Optional<bool> => (Some(Some(true)),);
    [] Generic<bool> => [Some(true)];
    [T: From<bool>] Converted<T> => (Some(true.into()), ());
    [T: From<bool>] ConvertedOption<T> => (Some(Some(true.into())), (), ());
}

impl TakesLiteral for Rest<'_> {
    #[inline]
    fn take_literal(&mut self, _: &str, markup: &'static str, bit: u64) {
        rest::push_literal(self, markup, bit, false);
    }
}

#[diagnostic::do_not_recommend]
impl TakesFlag for Rest<'_> {
    #[inline]
    fn take_flag(&mut self, markup: &'static str, bit: u64) {
        rest::push_literal(self, markup, bit, true);
    }
}
