//! The back end for every platform, on `v_htmlescape`.

use crate::buffer::Buffer;

#[cfg(not(feature = "std"))]
pub(super) use escape_without_std as escape;

/// `v_htmlescape` also escapes `/`, and spells the apostrophe in hexadecimal. It writes each
/// reference as a piece of its own, and no other piece holds an `&`, so both are mapped back here.
#[cfg(feature = "std")]
pub(super) fn escape<const CR: bool>(out: &mut Buffer, text: &str) {
    use core::fmt::{Result, Write};

    struct Pieces<'a>(&'a mut Buffer);

    impl Write for Pieces<'_> {
        fn write_str(&mut self, piece: &str) -> Result {
            self.0.write_str(match piece {
                "&#x2f;" => "/",
                "&#x27;" => "&#39;",
                other => other,
            })
        }
    }

    let start = out.len();
    write!(Pieces(out), "{}", v_htmlescape::escape_fmt(text)).expect("a buffer does not fail");
    if CR && text.contains('\r') {
        out.keep_returns(start);
    }
}

/// `v_htmlescape` links `std` whatever its features are.
#[cfg(any(not(feature = "std"), test))]
pub(super) fn escape_without_std<const CR: bool>(out: &mut Buffer, text: &str) {
    out.push_spelled(super::spelling(CR), text);
}
