//! `#[component]`. html-runtime's `component` module explains what it generates.

mod functions;
mod keys;
mod props;
mod tail;
mod wrapper;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, FnArg, ItemFn, ReturnType, Type};

use props::Prop;

/// The most that html-runtime has cells for.
const MOST_PROPS: usize = 48;

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let function: ItemFn = match syn::parse2(item.clone()) {
        Ok(function) => function,
        // The compiler reports a syntax error itself, and an editor still sees the code.
        Err(_)
            if item
                .clone()
                .into_iter()
                .any(|token| token.to_string() == "fn") =>
        {
            return item;
        }
        Err(_) => {
            let error = Error::new(Span::call_site(), "`#[component]` goes on a function")
                .into_compile_error();
            return quote!(#error #item);
        }
    };
    let error = (!arguments.is_empty()).then(|| {
        Error::new_spanned(arguments, "`#[component]` takes no arguments").into_compile_error()
    });
    let items = configured(function, &TokenStream::new());
    quote!(#error #items)
}

/// A macro cannot tell whether a `#[cfg]` on a prop holds, so there is a component for either case.
fn configured(function: ItemFn, conditions: &TokenStream) -> TokenStream {
    fn condition(attribute: &Attribute) -> Option<&TokenStream> {
        let list = attribute.meta.require_list().ok()?;
        list.path.is_ident("cfg").then_some(&list.tokens)
    }
    let first = function.sig.inputs.iter().find_map(|input| match input {
        FnArg::Typed(typed) => typed.attrs.iter().find_map(condition),
        FnArg::Receiver(_) => None,
    });
    let Some(first) = first else {
        let items = items(function).into_iter();
        return items.map(|item| quote!(#conditions #item)).collect();
    };
    let is_first = |attribute: &Attribute| {
        condition(attribute).is_some_and(|own| own.to_string() == first.to_string())
    };
    let (mut with, mut without) = (function.clone(), function.clone());
    without.sig.inputs.clear();
    for input in &mut with.sig.inputs {
        match input {
            FnArg::Typed(typed) if typed.attrs.iter().any(is_first) => {
                typed.attrs.retain(|own| !is_first(own))
            }
            _ => without.sig.inputs.push(input.clone()),
        }
    }
    let with = configured(with, &quote!(#conditions #[cfg(#first)]));
    let without = configured(without, &quote!(#conditions #[cfg(not(#first))]));
    quote!(#with #without)
}

fn items(mut function: ItemFn) -> Vec<TokenStream> {
    let mut errors = Vec::new();
    let props = props::take(&mut function.sig, &mut errors);
    let mut items = match output(&function) {
        Ok((html, can_fail)) => Component::new(function, props, html, can_fail).items(),
        Err(error) => {
            errors.push(error);
            vec![quote!(#[allow(non_snake_case)] #function)]
        }
    };
    items.splice(..0, errors.into_iter().map(Error::into_compile_error));
    items
}

struct Component {
    function: ItemFn,
    props: Vec<Prop>,
    /// The type `Html`.
    html: TokenStream,
    can_fail: bool,
    /// Whether it only wraps its children.
    wraps: bool,
}

impl Component {
    fn new(function: ItemFn, mut props: Vec<Prop>, html: TokenStream, can_fail: bool) -> Self {
        let body = &function.block;
        let may_gain = props
            .iter()
            .any(|prop| prop.is_rest() || prop.name == "children");
        // A patch could change the template, and so what is concluded from it here.
        let is_read =
            may_gain && !can_fail && function.sig.asyncness.is_none() && !crate::refresh::IS_ON;
        let mut wraps = false;
        if let Some(template) = is_read.then(|| tail::template(body)).flatten() {
            wraps =
                function.sig.generics.params.is_empty() && wrapper::is_one(body, &template, &props);
            let is_lent = |rest: &Prop| {
                rest.is_rest()
                    && !rest.is_in_a_default(&props)
                    && tail::only_spreads(body, &template, &rest.name.to_string())
            };
            if let Some(index) = props.iter().position(is_lent) {
                props[index].is_lent = true;
            }
        }
        Self {
            function,
            props,
            html,
            can_fail,
            wraps,
        }
    }

    fn items(&self) -> Vec<TokenStream> {
        let (vis, name, keys) = (&self.function.vis, self.type_name(), self.keys());
        vec![
            self.outer_function(),
            quote!(#[doc(hidden)] #vis enum #name {}),
            self.inner_functions(),
            quote!(const _: () = { #keys };),
        ]
    }

    /// A tag finds everything through a type of the function's name.
    fn type_name(&self) -> Ident {
        let mut name = self.function.sig.ident.clone();
        name.set_span(Span::call_site().located_at(name.span()));
        name
    }

    fn private(&self) -> TokenStream {
        let html = &self.html;
        quote!(<#html>::__PRIVATE)
    }

    fn is_async(&self) -> bool {
        self.function.sig.asyncness.is_some()
    }

    fn attributes(&self, names: &[&str]) -> impl Iterator<Item = &Attribute> {
        let is_named =
            |attribute: &&Attribute| names.iter().any(|name| attribute.path().is_ident(name));
        self.function.attrs.iter().filter(is_named)
    }
}

/// The type `Html` as the function names it, and whether the function can fail.
fn output(function: &ItemFn) -> syn::Result<(TokenStream, bool)> {
    let signature = &function.sig;
    let refuse = |tokens: &dyn ToTokens, message| Err(Error::new_spanned(tokens, message));
    if let Some(receiver @ FnArg::Receiver(_)) = signature.inputs.first() {
        return refuse(
            receiver,
            "a component cannot be a method\nhelp: make it a free function, or implement `Render` for the type",
        );
    }
    if signature.inputs.len() > MOST_PROPS {
        return refuse(
            &signature.ident,
            "a component takes at most 48 props\nhelp: group some of them in a struct",
        );
    }
    if !signature.ident.to_string().starts_with(char::is_uppercase) {
        return refuse(
            &signature.ident,
            "a component's name must start with a capital letter, or its tag would be an element\nhelp: write it like `UserCard`",
        );
    }
    let name = signature.ident.to_string();
    if !name.contains(char::is_lowercase)
        && html_syntax::facts::names::is_element(&name.to_lowercase())
    {
        return refuse(
            &signature.ident,
            "a tag of this name is an element, written in capitals\nhelp: give the component a name with a small letter in it",
        );
    }
    let message = "a component must return `Html`, or a `Result` or `Option` of it";
    let ReturnType::Type(_, ty) = &signature.output else {
        return refuse(&signature.ident, message);
    };
    let is_html = |ty: &Type| props::name_and_argument(ty).is_some_and(|(name, _)| name == "Html");
    match props::name_and_argument(ty) {
        None => refuse(ty, message),
        Some((_, Some(html))) if is_html(html) => Ok((quote!(#html), true)),
        Some((name, None)) if is_html(ty) || !is_result_alias(name, &function.block) => {
            Ok((quote!(#ty), false))
        }
        // What a `Result` or an `Option` holds is its item, under any alias.
        Some(_) => Ok((quote!(<#ty as ::core::iter::IntoIterator>::Item), true)),
    }
}

/// A bare name may stand for `Html` or for a `Result`. Its ending or the body's last line tells.
fn is_result_alias(name: &Ident, body: &syn::Block) -> bool {
    name.to_string().ends_with("Result") && tail::template(body).is_none()
        || tail::wraps_its_value(body)
}
