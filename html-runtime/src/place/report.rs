//! Tells the developer of a blocked value, once for each place.
//!
//! A debug build prints the report, and with the feature `log` any build logs it. In other builds a
//! [`Site`] has no size, and nothing of this is left.

use super::Host;

/// Where a template has a hole that can block a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    /// A file, a line and a column.
    #[cfg(any(feature = "log", all(feature = "std", debug_assertions)))]
    position: (&'static str, u32, u32),
}

/// Why a value was blocked.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    Scheme,
    /// A part of a URL that would change another.
    UrlPart,
    /// A URL from which code is loaded.
    Code,
    CssValue,
    CssName,
    /// An entry of a map that is the value of `style`.
    MapEntry,
    Htmx,
    Hyperscript,
    ModulePath,
    ImportMap,
}

/// What holds a blocked value.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some builds report nothing")]
pub(crate) enum Holder<'a> {
    /// The attribute that is open at the end of this markup.
    Open(&'a str),
    Attribute(&'a str),
    Element(&'static str),
}

impl Host {
    /// What is open at the end of `markup`, given the element that it would be.
    pub(super) fn holder<'a>(self, markup: &'a str, element: &'static str) -> Holder<'a> {
        match self {
            Self::Attribute => Holder::Open(markup),
            Self::Element => Holder::Element(element),
        }
    }
}

#[allow(unused_variables, reason = "some builds report nothing")]
impl Site {
    /// For a place that blocks nothing.
    pub const NONE: Self = Self::at("", 0, 0);

    #[inline(always)]
    pub const fn at(file: &'static str, line: u32, column: u32) -> Self {
        Self {
            #[cfg(any(feature = "log", all(feature = "std", debug_assertions)))]
            position: (file, line, column),
        }
    }

    /// The call of this function's caller, or the macro that made that call.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn caller() -> Self {
        let caller = core::panic::Location::caller();
        Self::at(caller.file(), caller.line(), caller.column())
    }

    #[inline(always)]
    pub(crate) fn report(self, cause: Cause, holder: Holder<'_>, value: &str) {
        #[cfg(any(feature = "log", all(feature = "std", debug_assertions)))]
        message::send(self, cause, holder, value, false);
    }

    /// The same for a value as it was written into `holder`.
    #[inline(always)]
    pub(crate) fn report_written(self, cause: Cause, holder: Holder<'_>, value: &str) {
        #[cfg(any(feature = "log", all(feature = "std", debug_assertions)))]
        message::send(
            self,
            cause,
            holder,
            value,
            matches!(holder, Holder::Open(_)),
        );
    }
}

#[cfg(any(feature = "log", all(feature = "std", debug_assertions)))]
mod message {
    use alloc::format;
    use alloc::string::String;
    use std::collections::HashSet;
    use std::sync::{LazyLock, Mutex, PoisonError};

    use super::{Cause, Holder, Site};
    use crate::buffer::Buffer;
    use crate::escape::unescape;

    /// How many characters of a value are shown.
    const SHOWN: usize = 60;

    /// Through `Attrs::try_set`, users could name any number of attributes.
    const MOST_PLACES: usize = 10_000;

    #[cold]
    #[inline(never)]
    pub(super) fn send(
        site: Site,
        cause: Cause,
        holder: Holder<'_>,
        value: &str,
        is_escaped: bool,
    ) {
        // A logger that starts later is still told.
        #[cfg(feature = "log")]
        if !log::log_enabled!(target: "html_runtime", log::Level::Warn) {
            return;
        }
        let holder = name(holder);
        if !is_new(site, &holder) {
            return;
        }
        let mut text = Buffer::new();
        match is_escaped {
            true => unescape(value, &mut text),
            false => text.push_str(value),
        }
        let mut characters = text.as_str().chars();
        let start: String = characters.by_ref().take(SHOWN).collect();
        let more = characters.next().map_or("", |_| "...");
        let ((file, line, column), (why, way)) = (site.position, explain(cause));
        let message = format!(
            "{file}:{line}:{column}: blocked {start:?}{more} in {holder}: {why}. \
             If no user can choose it, {way}."
        );
        #[cfg(feature = "log")]
        log::warn!(target: "html_runtime", "{message}");
        #[cfg(not(feature = "log"))]
        std::eprintln!("warning: {message}");
    }

    fn is_new(site: Site, holder: &str) -> bool {
        static SEEN: LazyLock<Mutex<HashSet<(Site, String)>>> = LazyLock::new(Mutex::default);

        let mut seen = SEEN.lock().unwrap_or_else(PoisonError::into_inner);
        seen.len() < MOST_PLACES && seen.insert((site, holder.into()))
    }

    fn name(holder: Holder<'_>) -> String {
        let attribute = match holder {
            Holder::Element(element) => return format!("`<{element}>`"),
            Holder::Attribute(name) => name,
            // No value holds a double quote, and no name a space.
            Holder::Open(markup) => {
                let before = markup.rsplit_once("=\"").unwrap_or_default().0;
                before.rsplit(' ').next().unwrap_or_default()
            }
        };
        format!("`{}`", attribute.escape_debug())
    }

    /// What is wrong, and the way to allow it.
    fn explain(cause: Cause) -> (&'static str, &'static str) {
        let why = match cause {
            Cause::Scheme => "its scheme is not allowed there",
            Cause::UrlPart => "a hole would change the URL's host, or climb out of its path",
            Cause::Code => "this element loads code from it",
            Cause::CssValue => "it is more than a plain CSS value",
            Cause::MapEntry => "it is more than a plain CSS name or value",
            Cause::CssName => "it is not a CSS declaration",
            Cause::Htmx => "htmx could read more than one value in it",
            Cause::Hyperscript => "hyperscript has no way to escape it there",
            Cause::ModulePath => "it would leave the module's directory",
            Cause::ImportMap => "it carries code of its own",
        };
        let way = match cause {
            Cause::MapEntry => "write that declaration in the template, with `trusted(value)`",
            Cause::ImportMap => "pass the map's JSON text as `trusted(text)`",
            _ => "wrap the value in `trusted(value)`",
        };
        (why, way)
    }
}
