//! Values that tell a place how to treat them.

use core::fmt::Display;

use crate::buffer::Buffer;
use crate::hole::{Content, Pair, Shown, Sink, Text, Value, kind};
use crate::place::percent;
use crate::{Html, Render};

/// Between tags, a wrapper is escaped text.
macro_rules! renders_as_text {
    ($type:ty $(, $bound:path)?) => {
        impl$(<T: $bound>)? Render for $type {
            fn render(&self) -> Html {
                let mut out = Html::new();
                self.put(Content(&mut out));
                out
            }
        }
    };
}

/// A value that the author vouches for. See [`trusted`].
#[derive(Clone, Copy, Debug)]
pub struct Trusted<T>(T);

/// Skips the filter or encoder of a hole's place: any URL scheme, any CSS, any code.
///
/// The value still cannot leave its attribute or element, and between tags it is still escaped.
/// Never give it a user's text.
///
/// ```
/// use html_runtime::{html, trusted};
///
/// let bundle = "/assets/app.js?v=3&min";
/// assert_eq!(
///     html! { <script src={trusted(bundle)}></script> },
///     r#"<script src="/assets/app.js?v=3&amp;min"></script>"#,
/// );
/// ```
pub const fn trusted<T: Display>(value: T) -> Trusted<T> {
    Trusted(value)
}

impl<T: Display> Text for Trusted<T> {
    type Kind = kind::Vouched;

    fn put(&self, sink: impl Sink) {
        sink.take(Value::Trusted(Buffer::displaying(&self.0).as_str()));
    }
}
renders_as_text!(Trusted<T>, Display);

/// Several segments of a URL's path. See [`url_path`].
#[derive(Clone, Copy, Debug)]
pub struct UrlPath<T>(T);

/// Keeps the slashes of a path in a URL. Each segment is still encoded, and `..` is still blocked.
///
/// ```
/// use html_runtime::{html, url_path};
///
/// let file = "2026/tax return.pdf";
/// assert_eq!(
///     html! { <a href="/files/${url_path(file)}"></a> },
///     r#"<a href="/files/2026/tax%20return.pdf"></a>"#,
/// );
/// ```
pub const fn url_path<T: Display>(path: T) -> UrlPath<T> {
    UrlPath(path)
}

impl<T: Display> Text for UrlPath<T> {
    type Kind = kind::Plain;

    fn put(&self, sink: impl Sink) {
        sink.take(Value::Path(Buffer::displaying(&self.0).as_str()));
    }
}
renders_as_text!(UrlPath<T>, Display);

/// Encoded query parameters. See [`url_query`].
#[derive(Clone)]
pub struct UrlQuery(Buffer);

/// Writes several query parameters, each name and value percent-encoded.
///
/// A value is any `Display` type. `None` leaves its parameter out, and a list repeats it.
///
/// ```
/// use html_runtime::{html, url_query};
///
/// let filters = [("q", "salt & pepper"), ("page", "2")];
/// assert_eq!(
///     html! { <a href="/search?${url_query(filters)}"></a> },
///     r#"<a href="/search?q=salt%20%26%20pepper&amp;page=2"></a>"#,
/// );
/// ```
pub fn url_query<How>(
    pairs: impl IntoIterator<Item: Pair<Name: Display, Value: Shown<How>>>,
) -> UrlQuery {
    let mut query = Buffer::new();
    for pair in pairs {
        let (name, value) = pair.parts();
        let name = Buffer::displaying(name);
        let to: &mut dyn FnMut(Value<'_>) = &mut |value| {
            value.flatten(&mut |item| {
                if let Value::Str(text) = item {
                    query.push_str(if query.len() > 0 { "&" } else { "" });
                    percent::COMPONENT.encode(&mut query, name.as_str());
                    query.push('=');
                    percent::COMPONENT.encode(&mut query, text);
                }
            });
        };
        value.show(to);
    }
    UrlQuery(query)
}

impl core::fmt::Debug for UrlQuery {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("UrlQuery").field(&self.0.as_str()).finish()
    }
}

impl Text for UrlQuery {
    type Kind = kind::Plain;

    fn put(&self, sink: impl Sink) {
        sink.take(Value::Query(self.0.as_str()));
    }
}
renders_as_text!(UrlQuery);

/// A value to write as JSON. See [`json`].
#[cfg(feature = "serde")]
#[derive(Clone, Copy, Debug)]
pub struct Json<T>(T);

/// Writes a value as JSON that is safe in a script, in an attribute and between tags.
///
/// ```
/// use html_runtime::{html, json};
///
/// let tags = ["a", "</script>"];
/// assert_eq!(
///     html! { <script type="application/json">{json(&tags)}</script> },
///     r#"<script type="application/json">["a","\u003c/script\u003e"]</script>"#,
/// );
/// ```
///
/// # Panics
///
/// Rendering panics if the value has no JSON form, such as a map whose keys are tuples.
#[cfg(feature = "serde")]
pub const fn json<T: serde_core::Serialize>(value: T) -> Json<T> {
    Json(value)
}

#[cfg(feature = "serde")]
impl<T: serde_core::Serialize> Text for Json<T> {
    type Kind = kind::Data;

    fn put(&self, sink: impl Sink) {
        match serde_json::to_string(&self.0) {
            Ok(json) => sink.take(Value::Json(&json)),
            Err(error) => panic!(
                "`{}` cannot be written as JSON: {error}",
                core::any::type_name::<T>()
            ),
        }
    }
}
#[cfg(feature = "serde")]
renders_as_text!(Json<T>, serde_core::Serialize);
