//! One escaper for each place where a hole can stand. The macro picks among them.

mod commas;
mod comment;
mod css;
mod css_value;
mod htmx;
mod hyperscript;
mod js;
mod merged;
pub(crate) mod percent;
mod report;
mod scheme;
mod style_map;
mod url;
mod whole;

pub use commas::{Commas, comma_item};
pub use comment::keep_comment_open;
pub(crate) use css::ends_declaration;
pub use css::{Css, DeclarationList, Declarations};
pub use htmx::{NoPrefix, Setting, Trigger};
pub use hyperscript::InHyperscript;
pub use js::Js;
pub use merged::merged_object;
pub use report::Site;
pub(crate) use report::{Cause, Holder};
pub(crate) use scheme::BLOCKED_URL;
pub(crate) use scheme::is_link;
pub use url::Url;
pub use whole::{List, Whole};
pub(crate) use whole::{Outcome, write_whole};

use crate::Html;
use crate::buffer::Buffer;
use crate::hole::{Sink, Value};
use html_syntax::facts::rules::Dialect;

/// An event that never fires, and a setting or a name that does not exist. Empty would mean the default.
const BLOCKED_WORD: &str = "blocked";

/// What holds a URL or a piece of code, and so decides how its characters are spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Host {
    /// An attribute value, where the base table applies.
    Attribute,
    /// A `script` or `style` element, where nothing is decoded.
    Element,
}

impl Host {
    #[inline]
    fn write(self, out: &mut Buffer, text: &str) {
        match self {
            Self::Attribute => out.push_attribute(text),
            Self::Element => out.push_str(text),
        }
    }

    /// Writes trusted code, with `less_than` for each `<` that could help to end the element.
    fn write_trusted(self, out: &mut Buffer, code: &str, less_than: &str) {
        if self == Self::Attribute {
            return out.push_attribute(code);
        }
        let mut pieces = code.split('<');
        out.push_str(pieces.next().unwrap_or_default());
        for piece in pieces {
            let dangerous = ["/script", "/style", "!--"].iter().any(|marker| {
                // At the end of the value, whatever follows might complete the marker.
                let shared = marker.len().min(piece.len());
                let at_end =
                    piece.as_bytes().as_ptr_range().end == code.as_bytes().as_ptr_range().end;
                (shared == marker.len() || at_end)
                    && piece.as_bytes()[..shared].eq_ignore_ascii_case(&marker.as_bytes()[..shared])
            });
            out.push_str(match (dangerous, piece) {
                (false, _) => "<",
                (true, "") => "< ",
                (true, _) => less_than,
            });
            out.push_str(piece);
        }
    }
}

/// Part of an ordinary attribute's value.
pub struct Plain<'a>(pub &'a mut Html);

impl Sink for Plain<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        plain(&mut self.0.0, value);
    }

    #[inline]
    fn take_displayed(self, value: &dyn core::fmt::Display) {
        self.0.0.push_displayed::<true>(value);
    }
}

#[inline(always)]
fn plain(out: &mut Buffer, value: Value<'_>) {
    fn other(out: &mut Buffer, value: Value<'_>) {
        match value {
            // Libraries run some ordinary attributes as code, and rewrite `$` and `@` in them.
            Value::Json(json) => js::Writer::new(out, Host::Attribute, Dialect::Json).json(json),
            _ => value.with_text(|text| out.push_attribute(text)),
        }
    }

    match value {
        Value::Str(text) => out.push_attribute_after("", text),
        Value::Uint(number) => out.push_u64(number),
        Value::Int(number) => out.push_i64(number),
        _ => other(out, value),
    }
}

/// Part of a `srcdoc`, which is parsed twice: as an attribute, and then as a document.
pub struct Srcdoc<'a>(pub &'a mut Html);

impl Sink for Srcdoc<'_> {
    fn take(self, value: Value<'_>) {
        let out = &mut self.0.0;
        value.flatten(&mut |item| match item {
            Value::Markup(markup) | Value::Trusted(markup) => out.push_attribute(markup),
            _ => {
                let mut once = Buffer::new();
                item.with_text(|text| once.push_escaped(text));
                out.push_attribute(once.as_str());
            }
        });
    }
}
