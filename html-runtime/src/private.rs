//! The one road from generated code into this crate. None of it is stable.
//!
//! Generated code names nothing here but this module, which it reaches in one of two ways:
//!
//! - `html!` and its siblings are handed `$crate`, and write `$crate::__private::…`. What depends on
//!   a hole's type is a method, from [`methods`]. Its name starts with `__`, since it is called on
//!   the user's own value.
//! - `#[component]` has no path to this crate, so it goes through its function's return type:
//!   `Html::__PRIVATE` is a [`Private`].

pub use core::sync::atomic::AtomicUsize as SizeHint;

pub use html_macro::{attrs, href, html, html_file, js};
pub use html_syntax::facts::rules::{
    Booleans, CssPart, Dialect, Hyperscript, Rule, Script, UrlPart, UrlRule,
};

use crate::Html;
pub use crate::attrs::{Recording, Step, Tag, spread};
use crate::buffer::{self, Buffer};
#[cfg(feature = "__stubs")]
pub use crate::component::hook;
use crate::component::{Closing, Signature};
pub use crate::component::{
    Key, Room, append, children, children_key, spread_key, suffixed_tag, tag,
};
pub use crate::hole::{Apart, Content, kind};
pub use crate::place::{
    Commas, Css, DeclarationList, Declarations, Host, InHyperscript, Js, List, NoPrefix, Plain,
    Setting, Site, Srcdoc, Trigger, Url, Whole, comma_item, keep_comment_open, merged_object,
};

/// For templates that `cargo html dev` patches.
pub mod dev {
    pub use crate::dev::{Slots, script};
}
pub use crate::typed::{Chosen, href_of, js_of};

/// The traits whose methods generated code calls.
pub mod methods {
    pub use crate::component::{OtherKeys as _, RestFallback as _};
    pub use crate::hole::{BorrowHole as _, ConsumeHole as _, Fallback as _};
}

/// A template with no holes.
#[inline]
pub const fn literal(markup: &'static str) -> Html {
    Html(Buffer::from_static(markup))
}

/// A buffer of the size that this template's renders have needed.
#[inline]
pub fn start(hint: &SizeHint) -> Html {
    Html(buffer::SizeHint(hint).start())
}

/// Ends a render, and notes its size for the next.
#[inline]
pub fn finish(html: Html, hint: &SizeHint) -> Html {
    Html(buffer::SizeHint(hint).finish(html.0))
}

/// A buffer for `attrs!`.
#[inline]
pub fn with_capacity(capacity: usize) -> Html {
    Html(Buffer::with_capacity(capacity))
}

/// Writes literal markup.
#[inline]
pub fn markup(out: &mut Html, markup: &str) {
    out.0.push_str(markup);
}

/// The same as a call, for the tail of a huge template.
#[inline(never)]
pub fn markup_apart(out: &mut Html, markup: &str) {
    out.0.push_str(markup);
}

/// How many bytes are written.
#[inline]
pub fn len(out: &Html) -> usize {
    out.0.len()
}

/// For content that starts at `start`, in a `pre`, `listing` or `textarea`.
pub fn keep_newline(out: &mut Html, start: usize) {
    out.0.keep_newline(start);
}

/// This module as a value, for `#[component]`.
pub struct Private;

impl Html {
    #[doc(hidden)]
    pub const __PRIVATE: Private = Private;
}

impl Private {
    /// Calls a component's `__write` with a buffer of its own.
    #[inline]
    pub fn render<P, R: Closing>(
        self,
        hint: &SizeHint,
        write: impl FnOnce(&mut Html, P) -> R,
        props: P,
    ) -> Html {
        let mut out = start(hint);
        write(&mut out, props).write(&mut out);
        finish(out, hint)
    }

    /// Runs a component's body. A template at its end writes to `out` directly, and sets the markup
    /// that it leaves to the tag. Any other result, also an early `return` from inside that
    /// template, replaces what was written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        self,
        out: &mut Html,
        body: impl FnOnce(&mut Html, &mut Option<&'static str>) -> Html,
    ) -> &'static str {
        fn replace_from(out: &mut Html, start: usize, result: &Html) {
            out.0.truncate(start);
            out.0.push_str(result.as_str());
        }

        let (start, mut closing) = (out.0.len(), None);
        let result = body(out, &mut closing);
        if closing.is_none() {
            replace_from(out, start, &result);
        }
        closing.unwrap_or("")
    }

    /// The key of an attribute that is not a prop.
    #[track_caller]
    pub const fn other_key(
        self,
        signature: Signature,
        name: &str,
        may_warn: bool,
        place: &str,
    ) -> usize {
        crate::component::other_key(signature, name, may_warn, place)
    }

    /// For a cell that every tag is made to fill.
    #[cold]
    pub fn missing(self) -> ! {
        unreachable!("a tag left out a required prop")
    }

    /// The value of a context prop that is an `Option`.
    #[cfg(feature = "std")]
    pub fn context<T: Send + Sync + 'static>(self) -> Option<alloc::sync::Arc<T>> {
        crate::context()
    }

    /// The value of any other context prop.
    #[cfg(feature = "std")]
    #[track_caller]
    pub fn required<T: Send + Sync + 'static>(
        self,
        component: &str,
        prop: &str,
    ) -> alloc::sync::Arc<T> {
        let Some(value) = crate::context() else {
            panic!(
                "`<{component}>` needs a `{}` for its prop `{prop}`, but the context has none; render it \
                 inside `provide(value, …)` or `provide_async(value, …)`, or pass `{prop}={{&value}}`",
                core::any::type_name::<T>()
            )
        };
        value
    }

    /// The body of an async component.
    #[cfg(feature = "__stubs")]
    pub fn inside<F: Future>(self, body: F) -> impl Future<Output = F::Output> {
        hook::inside(body)
    }

    /// Either the guard to hold while the component renders, or its stub.
    #[cfg(feature = "__stubs")]
    #[inline]
    pub fn enter(
        self,
        module: &'static str,
        name: &'static str,
    ) -> Result<hook::Inside, hook::Stub> {
        hook::enter(module, name)
    }

    /// Wraps a prop, so that its type picks how a placeholder shows it.
    #[cfg(feature = "__stubs")]
    pub fn probe<T>(self, value: &T) -> hook::AsAttrs<'_, T> {
        hook::probe(value)
    }
}
