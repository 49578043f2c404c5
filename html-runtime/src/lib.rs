#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod attrs;
mod buffer;
#[allow(missing_docs, reason = "public only for generated code")]
mod component;
mod compose;
#[cfg(feature = "std")]
mod context;
mod dev;
mod escape;
#[cfg(feature = "fragment")]
mod fragment;
#[allow(missing_docs, reason = "public only for generated code")]
mod hole;
mod html;
mod macros;
#[allow(missing_docs, reason = "public only for generated code")]
mod place;
mod serve;
#[cfg(feature = "stream")]
mod stream;
#[allow(missing_docs, reason = "public only for generated code")]
mod typed;
mod wrappers;

pub use attrs::{AttrError, AttrValue, Attrs};
#[cfg(feature = "std")]
pub use context::{context, provide, provide_async};
pub use hole::Render;
pub use html::{Html, raw};
/// ```
/// use html_runtime::{Attrs, Html, component, html};
///
/// #[component]
/// fn Note(#[prop(default = "Note")] title: &str, children: Html, #[prop(rest)] rest: Attrs) -> Html {
///     html! { <aside class="note" {rest}><b>{title}</b> {children}</aside> }
/// }
///
/// assert_eq!(
///     html! { <Note class="wide">Mind the gap</Note> },
///     r#"<aside class="note wide"><b>Note</b> Mind the gap</aside>"#,
/// );
/// ```
pub use html_macro::component;
#[cfg(feature = "stream")]
pub use stream::{HtmlStream, Later, stream};
pub use typed::{Href, HrefError, Js, TagName, TagNameError};
#[cfg(feature = "serde")]
pub use wrappers::{Json, json};
pub use wrappers::{Trusted, UrlPath, UrlQuery, trusted, url_path, url_query};
