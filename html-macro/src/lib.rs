//! The procedural macros behind [html-runtime](https://docs.rs/html-runtime), which re-exports and
//! documents them. Depend on that crate, not on this one.

mod component;
mod dev;
mod editor;
mod expand;
mod refresh;
mod template;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn html(input: TokenStream) -> TokenStream {
    dev::patchable(input.into(), template::html).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn html_file(input: TokenStream) -> TokenStream {
    dev::patchable(input.into(), template::html_file).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn attrs(input: TokenStream) -> TokenStream {
    dev::patchable(input.into(), template::attrs).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn href(input: TokenStream) -> TokenStream {
    template::href(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn js(input: TokenStream) -> TokenStream {
    template::js(input.into()).into()
}

#[cfg(feature = "dev")]
#[doc(hidden)]
#[proc_macro]
pub fn describe(input: TokenStream) -> TokenStream {
    dev::describe(input.into());
    TokenStream::new()
}

/// Gives a function that returns `Html` a tag of its own, with its parameters as props.
///
/// | parameter | meaning |
/// | --- | --- |
/// | `name: T` | required |
/// | `#[prop(default)] name: T` | `T::default()` when it is left out |
/// | `#[prop(default = expr)] name: T` | that value when it is left out |
/// | `#[prop(into)] name: T` | takes anything `Into<T>` |
/// | `#[prop(context)] name: &T` | the `T` from `provide`, unless the tag passes one; or `Option<&T>` |
/// | `children: Html` | what stands between the tags |
/// | `#[prop(rest)] name: Attrs` | every attribute that is not a prop |
///
/// The function may be `async`, and may return a `Result` or an `Option` of `Html`. Its tag then has
/// the suffix that a call would have: `<Stats.await? id={id}/>`.
#[proc_macro_attribute]
pub fn component(arguments: TokenStream, item: TokenStream) -> TokenStream {
    component::expand(arguments.into(), item.into()).into()
}
