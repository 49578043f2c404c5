//! The `Js` value.

use crate::Html;
use crate::attrs::written;
use crate::buffer::Buffer;
use crate::hole::{Sink, Text, Value, kind};

/// JavaScript whose holes are already escaped, to pass through variables and props.
///
/// [`js!`](crate::js!) makes one, and so does quoted text for a prop of this type. It is written as
/// code where JavaScript takes a whole statement or expression. In any other attribute, in a string
/// of a script, and in another language such as hyperscript, it is a compile error.
///
/// ```
/// use html_runtime::{Html, Js, component, html};
///
/// #[component]
/// fn Action(run: Js) -> Html {
///     html! { <button onclick={run}>Go</button> }
/// }
///
/// let id = 7;
/// assert_eq!(html! { <Action run="remove(${id})"/> }, r#"<button onclick="remove(7)">Go</button>"#);
/// ```
#[derive(Clone)]
pub struct Js(pub(crate) Buffer);

impl Js {
    /// The code, with no HTML escaping.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

/// Ends `js!`, which has written an attribute.
pub fn js_of(attribute: Html) -> Js {
    Js(written::only_value(attribute.as_str()))
}

impl Text for Js {
    type Kind = kind::Code;

    #[inline]
    fn put(&self, sink: impl Sink) {
        sink.take(Value::Trusted(self.as_str()));
    }
}
