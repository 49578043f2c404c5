//! What sort of value a hole holds, as a type, so that a place can refuse it at compile time.

pub trait Kind: Default {
    /// Whether the author vouches for the value.
    const TRUSTED: bool = false;
}

/// Text.
#[derive(Default)]
pub struct Plain;
/// A number or a `bool`, which is no code however it is read.
#[derive(Default)]
pub struct Number;
/// `Html`.
#[derive(Default)]
pub struct Markup;
/// The result of `json`.
#[derive(Default)]
pub struct Data;
/// The result of `trusted`.
#[derive(Default)]
pub struct Vouched;
/// `Href`.
#[derive(Default)]
pub struct Link;
/// `Js`.
#[derive(Default)]
pub struct Code;

impl Kind for Link {}
impl Kind for Code {}
impl Kind for Plain {}
impl Kind for Number {}
impl Kind for Markup {}
impl Kind for Data {}
impl Kind for Vouched {
    const TRUSTED: bool = true;
}

/// The policy of most places. The macro declares the stricter ones where they are needed.
#[diagnostic::on_unimplemented(
    message = "`Html` cannot go in an attribute, `title`, `textarea`, script or style",
    label = "not allowed here",
    note = "pass the text that it was made from, or `html.as_str()` to show the markup as text"
)]
pub trait NotMarkup {}

#[diagnostic::do_not_recommend]
impl NotMarkup for Plain {}
#[diagnostic::do_not_recommend]
impl NotMarkup for Number {}
#[diagnostic::do_not_recommend]
impl NotMarkup for Data {}
#[diagnostic::do_not_recommend]
impl NotMarkup for Vouched {}
#[diagnostic::do_not_recommend]
impl NotMarkup for Link {}
#[diagnostic::do_not_recommend]
impl NotMarkup for Code {}

/// What every place asks, but those where JavaScript takes a statement or an expression.
#[diagnostic::on_unimplemented(
    message = "`Js` goes only where JavaScript takes a statement or an expression",
    label = "this is a string, or another language",
    note = "write the code here, with its own holes; or pass `js.as_str()` for its text"
)]
pub trait NotCode {}

macro_rules! not_code {
    ($($kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl NotCode for $kind {}
    )+};
}
not_code!(Plain, Number, Markup, Data, Vouched, Link);

/// The kinds that a script gets without quotes, and that so can continue a name.
pub trait Unquoted {}

impl Unquoted for Number {}
impl Unquoted for Data {}
impl Unquoted for Vouched {}

#[inline(always)]
pub fn needs_text(_: impl NotMarkup + NotCode) {}

#[inline(always)]
pub fn needs_script(_: impl NotMarkup) {}

#[inline(always)]
pub fn needs_anything(_: impl NotCode) {}
