//! The result of a tag with `.await` or `?`.

use crate::Html;

/// What a tag has left after its suffix.
#[diagnostic::on_unimplemented(
    message = "this tag gives `{Self}`, not `Html`",
    label = "its suffix is not complete",
    note = "write `?` after the name of a component that can fail, as in `<Price?/>` or `<Stats.await?/>`"
)]
pub trait Finished {
    fn into_html(self) -> Html;
}

#[diagnostic::do_not_recommend]
impl Finished for Html {
    #[inline]
    fn into_html(self) -> Html {
        self
    }
}

#[inline]
pub fn append(result: impl Finished, out: &mut Html) {
    out.0.push_str(result.into_html().as_str());
}

#[diagnostic::on_unimplemented(
    message = "this tag gives `{Self}`, which `?` does not apply to",
    label = "not a `Result` or an `Option`",
    note = "write `.await?` for an async component, and no suffix for one that cannot fail"
)]
pub trait Fallible {
    /// `Self`. If there is none, the compiler has nothing more to say about the `?`.
    type Same;

    fn same(self) -> Self::Same;
}

macro_rules! fallible {
    ($type:ty $(, $error:ident)?) => {
        #[diagnostic::do_not_recommend]
        impl<T $(, $error)?> Fallible for $type {
            type Same = Self;

            #[inline]
            fn same(self) -> Self {
                self
            }
        }
    };
}
fallible!(Result<T, E>, E);
fallible!(Option<T>);
