//! What the helpers accept as HTML.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use html_runtime::Html;

use super::{Dom, Element};
use crate::dom::parse::Mode;
use crate::dom::serialize;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::Error;

/// Anything that the helpers take as HTML: an [`Html`], a string from any engine, a [`Dom`] or an
/// [`Element`], by value or by reference.
///
/// The trait is sealed. Pass another engine's output as a string, and use `impl HtmlInput` to write
/// helpers of your own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as HTML",
    note = "pass an `Html`, a string, a `Dom` or an `Element`; render another engine's template to a string first"
)]
pub trait HtmlInput: Sealed {}

pub trait Sealed {
    fn as_input(&self) -> Input<'_>;
}

pub enum Input<'a> {
    Text(&'a str),
    Dom(&'a Dom),
    Element(&'a Element),
}

macro_rules! inputs {
    ($($type:ty => |$this:ident| $input:expr,)*) => {$(
        impl HtmlInput for $type {}
        impl Sealed for $type {
            fn as_input(&self) -> Input<'_> {
                let $this = self;
                $input
            }
        }
    )*};
}

inputs! {
    str => |text| Input::Text(text),
    String => |text| Input::Text(text),
    Cow<'_, str> => |text| Input::Text(text),
    Html => |html| Input::Text(html.as_str()),
    Dom => |dom| Input::Dom(dom),
    Element => |element| Input::Element(element),
}

macro_rules! pointers {
    ($($type:ty),*) => {$(
        impl<T: HtmlInput + ?Sized> HtmlInput for $type {}
        impl<T: HtmlInput + ?Sized> Sealed for $type {
            fn as_input(&self) -> Input<'_> {
                (**self).as_input()
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// The text that `html` was parsed from, or its serialisation if it is an element or was edited.
pub(crate) fn source_of(html: &(impl HtmlInput + ?Sized)) -> Cow<'_, str> {
    match html.as_input() {
        Input::Text(text) => text.into(),
        Input::Dom(dom) => match dom.source() {
            Some(source) => source.into(),
            None => dom.html().into(),
        },
        Input::Element(element) => serialize::outer_html(element.node()).into(),
    }
}

/// A parsed input: a whole [`Dom`], or one element in its place in one.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    pub dom: Dom,
    /// The root, or the element.
    pub id: NodeId,
}

impl Subject {
    pub(crate) fn of(html: &(impl HtmlInput + ?Sized)) -> Result<Self, Error> {
        let (dom, id) = match html.as_input() {
            Input::Text(text) => (Dom::from_text(text, &Mode::Detect)?, NodeId::ROOT),
            Input::Dom(dom) => (dom.clone(), NodeId::ROOT),
            Input::Element(element) => (element.dom().clone(), element.node().id()),
        };
        Ok(Self { dom, id })
    }

    pub(crate) fn node(&self) -> NodeRef<'_> {
        self.dom.tree().get(self.id)
    }
}
