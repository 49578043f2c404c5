//! The list of props, and the ways to fill each sort of cell.

use core::marker::PhantomData;

use super::Call;
use super::convert::{FromText, IntoOption};
use crate::attrs::{Spread, written};
use crate::buffer::Buffer;
use crate::hole::kind::Plain;
use crate::hole::{Shown, Sink, Text, Value};
use crate::place::Whole;
use crate::{Attrs, Html};
use html_syntax::facts::rules::{Booleans, Rule};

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

pub trait Cell<const INDEX: usize> {
    type Cell;

    fn cell(&mut self) -> &mut Self::Cell;
}

impl<Head, Tail> Cell<0> for (Head, Tail) {
    type Cell = Head;

    #[inline]
    fn cell(&mut self) -> &mut Head {
        &mut self.0
    }
}

macro_rules! later_cells {
    ($($index:literal)+) => {$(
        impl<Head, Tail: Cell<{ $index - 1 }>> Cell<$index> for (Head, Tail) {
            type Cell = Tail::Cell;

            #[inline]
            fn cell(&mut self) -> &mut Tail::Cell {
                self.1.cell()
            }
        }
    )+};
}
later_cells!(
    1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35
    36 37 38 39 40 41 42 43 44 45 46 47
);

/// A call, about to fill the cell at `INDEX`, whose type is `C`.
pub struct At<F, P, C, const INDEX: usize>(pub(super) Call<F, P>, pub(super) PhantomData<C>);

impl<F, P: Cell<INDEX, Cell = C>, C, const INDEX: usize> At<F, P, C, INDEX> {
    #[inline]
    fn fill(mut self, cell: C) -> Call<F, P> {
        *self.0.props.cell() = cell;
        self.0
    }
}

/// The value of the only attribute, as plain text.
fn text_of(attribute: &mut Attrs) -> Option<&str> {
    let mut text = Buffer::new();
    crate::escape::unescape(
        written::each(attribute.text.as_str()).next()?.value?,
        &mut text,
    );
    attribute.text.0 = text;
    Some(attribute.text.as_str())
}

impl<F, P: Cell<INDEX, Cell = Option<T>>, T, const INDEX: usize> At<F, P, Option<T>, INDEX> {
    #[inline]
    pub fn pass(self, value: T) -> Call<F, P> {
        self.fill(Some(value))
    }

    #[inline]
    pub fn literal(self, text: &'static str, _: &str, _: u64) -> Call<F, P>
    where
        T: FromText<'static>,
    {
        self.pass(T::from_text(text))
    }

    pub fn text<'a>(self, attribute: &'a mut Attrs) -> Call<F, P>
    where
        T: FromText<'a>,
    {
        self.pass(T::from_text(text_of(attribute).unwrap_or_default()))
    }
}

type Optional<T> = (Option<Option<T>>,);

impl<F, P: Cell<INDEX, Cell = Optional<T>>, T, const INDEX: usize> At<F, P, Optional<T>, INDEX> {
    #[inline]
    pub fn pass(self, value: impl IntoOption<T>) -> Call<F, P> {
        self.fill((Some(value.into_option()),))
    }

    #[inline]
    pub fn literal(self, text: &'static str, _: &str, _: u64) -> Call<F, P>
    where
        T: FromText<'static>,
    {
        self.fill((Some(Some(T::from_text(text))),))
    }

    pub fn text<'a>(self, attribute: &'a mut Attrs) -> Call<F, P>
    where
        T: FromText<'a>,
    {
        self.fill((Some(text_of(attribute).map(T::from_text)),))
    }
}

impl<F, P: Cell<INDEX, Cell = [Option<T>; 1]>, T, const INDEX: usize>
    At<F, P, [Option<T>; 1], INDEX>
{
    #[inline]
    pub fn pass(self, value: T) -> Call<F, P> {
        self.fill([Some(value)])
    }

    #[inline]
    pub fn literal(self, text: T, _: &str, _: u64) -> Call<F, P> {
        self.pass(text)
    }
}

impl<'a, F, P, const INDEX: usize> At<F, P, [Option<&'a str>; 1], INDEX>
where
    P: Cell<INDEX, Cell = [Option<&'a str>; 1]>,
{
    pub fn text(self, attribute: &'a mut Attrs) -> Call<F, P> {
        self.pass(text_of(attribute).unwrap_or_default())
    }
}

impl<F, P: Cell<INDEX, Cell = Attrs>, const INDEX: usize> At<F, P, Attrs, INDEX> {
    #[inline]
    pub fn pass<V>(self, value: V) -> Rest<F, P, V, INDEX> {
        Rest(self.0, value)
    }

    #[inline]
    pub fn literal(mut self, text: &'static str, opening: &str, bit: u64) -> Call<F, P> {
        sink(
            self.0.props.cell(),
            (opening, Rule::Text, Booleans::Word, bit),
        )
        .take(Value::Trusted(text));
        self.0
    }

    pub fn text(self, attribute: &mut Attrs) -> Call<F, P> {
        self.spread(attribute)
    }

    pub fn spread(mut self, attrs: &impl Spread) -> Call<F, P> {
        let Attrs { text, tag } = self.0.props.cell();
        attrs.spread(tag, text);
        self.0
    }
}

/// A rest attribute's opening, such as ` id="`, its rules, and its name's bit.
pub type Named<'a> = (&'a str, Rule, Booleans, u64);

#[inline]
#[track_caller]
fn sink<'a>(rest: &'a mut Attrs, (opening, rule, booleans, bit): Named<'a>) -> impl Sink {
    rest.tag.whole(
        Whole(
            &mut rest.text,
            opening,
            rule,
            booleans,
            crate::place::Site::caller(),
        ),
        bit,
    )
}

/// A call and the value of a rest attribute. As for a hole, `Display` is the fallback.
pub struct Rest<F, P, V, const INDEX: usize>(Call<F, P>, V);

impl<F, P: Cell<INDEX, Cell = Attrs>, V: Text, const INDEX: usize> Rest<F, P, V, INDEX> {
    #[inline]
    #[track_caller]
    pub fn __attribute(mut self, _: impl FnOnce(V::Kind), named: Named<'_>) -> Call<F, P> {
        self.1.put(sink(self.0.props.cell(), named));
        self.0
    }
}

pub trait RestFallback<How> {
    type Call;

    #[track_caller]
    fn __attribute(self, _: impl FnOnce(Plain), _: Named<'_>) -> Self::Call;
}

impl<F, P, V, How, const INDEX: usize> RestFallback<How> for Rest<F, P, V, INDEX>
where
    P: Cell<INDEX, Cell = Attrs>,
    V: Shown<How>,
{
    type Call = Call<F, P>;

    #[track_caller]
    fn __attribute(mut self, _: impl FnOnce(Plain), named: Named<'_>) -> Call<F, P> {
        self.1.show(sink(self.0.props.cell(), named));
        self.0
    }
}

impl<F, P: Cell<INDEX, Cell = C>, C, const INDEX: usize> At<F, P, C, INDEX> {
    /// Gives the content between the tags to `children`.
    #[inline]
    pub fn children(self, children: Html) -> Call<F, P>
    where
        C: TakesChildren,
    {
        self.fill(C::from_children(children))
    }
}

#[diagnostic::on_unimplemented(message = "the `children` prop must be `Html` or `Option<Html>`")]
pub trait TakesChildren {
    fn from_children(children: Html) -> Self;
}

impl TakesChildren for Option<Html> {
    #[inline]
    fn from_children(children: Html) -> Self {
        Some(children)
    }
}

impl TakesChildren for [Option<Html>; 1] {
    #[inline]
    fn from_children(children: Html) -> Self {
        [Some(children)]
    }
}

impl TakesChildren for Optional<Html> {
    #[inline]
    fn from_children(children: Html) -> Self {
        (Some(Some(children)),)
    }
}
