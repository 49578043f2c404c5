//! The kinds of value that each place takes, and what the compiler says about the others.
//!
//! A hole's type is unknown to a macro, so each of these is a trait that only some kinds have.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use html_syntax::facts::rules::{Dialect, Script};
use html_syntax::source::{Error, Location};
use html_syntax::tree::{Escaper, Needs, Place};

use super::{Code, at, respanned};

/// The trait's name, the kinds that have it, the cause and the fix.
fn describe(
    needs: Needs,
) -> (
    &'static str,
    &'static [&'static str],
    &'static str,
    &'static str,
) {
    match needs {
        Needs::Anything => (
            "AnyValue",
            &["Plain", "Number", "Markup", "Data", "Vouched"],
            "",
            "",
        ),
        Needs::Text => (
            "NotMarkup",
            &["Plain", "Number", "Data", "Vouched"],
            "`Html` cannot go in an attribute, `title`, `textarea`, script or style",
            "pass the text that it was made from, or `html.as_str()` to show the markup as text",
        ),
        Needs::Handler => (
            "WholeScript",
            &["Data", "Vouched"],
            "this hole is a whole piece of JavaScript, so its text would run as code",
            "write the code around it, as in `go(${{value}})`; or pass `json(&value)` for data, or \
             `trusted(code)` for code of your own",
        ),
        Needs::RegexOrComment => (
            "InRegexOrComment",
            &["Number", "Data", "Vouched"],
            "this hole is inside a JavaScript regular expression or comment",
            "move it out, as in `new RegExp(${{pattern}})`; or pass `json(&value)` or `trusted(code)`",
        ),
        Needs::JsonValue => (
            "WholeJson",
            &["Data", "Vouched"],
            "this hole must be JSON, and bare text could add keys or start with `js:`",
            "pass `json(&value)`, or put the hole inside a literal object: `{{\"id\": ${{id}}}}`",
        ),
        Needs::TrustedUrl => (
            "UrlOfCode",
            &["Vouched"],
            "this hole chooses a URL whose content runs with the page's rights",
            "start with a literal origin or directory, as in `/js/${{name}}`, or `/js/${{url_path(path)}}` to keep slashes; or pass `trusted(url)`",
        ),
        Needs::TrustedCss => (
            "CssStructure",
            &["Vouched"],
            "this hole is in a CSS selector, property name, function name, at-rule or comment",
            "put it in a value, as in `color: ${{color}}`, or pass `trusted(css)`",
        ),
        Needs::TrustedModule => (
            "UrlOfModule",
            &["Number", "Vouched"],
            "this hole chooses a module, whose code runs with the page's rights",
            "start with a literal origin or directory, as in `\"/js/${{name}}\"`, or pass `trusted(text)`",
        ),
        Needs::TrustedSetting => (
            "SettingOfCode",
            &["Number", "Vouched"],
            "htmx runs `action` and `confirm` after `js:`, and takes `text` for markup",
            "use `hx-action` or `hx-confirm`, start the string with literal text, or pass `trusted(text)`",
        ),
        Needs::ClearReading => (
            "ReadInDoubt",
            &["Number", "Vouched"],
            "no escaper is sure to fit here: the code around this hole has several readings, or is read twice",
            "give the value a name in a statement of its own, before this code; or pass `trusted(code)`",
        ),
        Needs::TrustedScript => (
            "InUnknownScript",
            &["Vouched"],
            "this hole is in a script whose `type` is neither JavaScript nor JSON, so no escaper fits",
            "use a `<template>` element, or pass `trusted(text)`",
        ),
    }
}

/// A trait, and a call of its deprecated method. A value that is written without quotes has its own
/// method of that name, so only text is warned of.
pub(super) fn warning_in_name(location: &Location) -> (TokenStream, TokenStream) {
    let cause = "this hole continues a name in a script, but text is written there in quotes";
    let fix =
        "write `object[${key}]` or `'row_${id}'`; or pass `trusted(name)` for a name of your own";
    let warning = Error::new(location, cause, fix);
    let (message, method) = (warning.message(), Ident::new("__in_a_name", location.span));
    let items = quote! {
        trait HtmlWarning: ::core::marker::Sized {
            #[deprecated(note = #message)]
            fn __in_a_name(self) -> Self { self }
        }
        impl<T> HtmlWarning for T {}
    };
    (items, quote!(.#method()))
}

impl Code<'_> {
    /// The function that takes only the kinds that `needs` allows. html-runtime has the two common
    /// ones. The others are declared here, as is any whose error must quote a string's line.
    pub(super) fn policy(&self, place: Place, location: &Location) -> TokenStream {
        let span = at(location.span);
        let private = respanned(&self.private, span);
        let needs = place.needs;
        let is_javascript = matches!(
            place.escaper,
            Escaper::Js(Script::Value, Dialect::JavaScript)
        );
        let excerpt = match (needs, location.excerpt()) {
            (Needs::Text, None) if is_javascript => {
                return quote_spanned!(span=> (#private::kind::needs_script));
            }
            (Needs::Anything, _) => return quote_spanned!(span=> (#private::kind::needs_anything)),
            (Needs::Text, None) => return quote_spanned!(span=> (#private::kind::needs_text)),
            (_, Some(excerpt)) => format!("\n{}", excerpt.replace('{', "{{").replace('}', "}}")),
            (_, None) => String::new(),
        };
        let (name, allowed, cause, fix) = describe(needs);
        let (name, message) = (
            Ident::new(name, Span::call_site()),
            format!("{cause}{excerpt}"),
        );
        // As the whole of a script's source, an `Href` is checked when it is written.
        let takes_href = allowed.contains(&"Plain")
            || matches!((place.escaper, needs), (Escaper::Plain, Needs::TrustedUrl));
        // Outside JavaScript, `NotCode` words the error for a `Js`.
        let not_code = (!is_javascript).then(|| quote!(+ #private::kind::NotCode));
        let takes_js = !is_javascript || matches!(needs, Needs::Text | Needs::Handler);
        let allowed = allowed
            .iter()
            .chain(takes_href.then_some(&"Link"))
            .chain(takes_js.then_some(&"Code"))
            .map(|kind| Ident::new(kind, Span::call_site()));
        let policy = Ident::new("needs", span);
        let items = quote! {
            #[diagnostic::on_unimplemented(message = #message, label = "not allowed here", note = #fix)]
            pub trait #name {}
            #(#[diagnostic::do_not_recommend] impl #name for #private::kind::#allowed {})*
            #[inline(always)]
            pub fn #policy(_: impl #name #not_code) {}
        };
        quote_spanned!(span=> ({ #items #policy }))
    }
}
