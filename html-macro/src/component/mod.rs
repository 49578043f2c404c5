//! `#[component]`. html-runtime's `component` module explains what it generates.

mod props;
mod tail;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, FnArg, ItemFn, ReturnType, Type};

use props::{Prop, Role};

/// The most that html-runtime has cells for.
const MOST_PROPS: usize = 48;

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut function: ItemFn = match syn::parse2(item.clone()) {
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
    let mut errors = Vec::new();
    let props = props::take(&mut function.sig, &mut errors);
    if !arguments.is_empty() {
        errors.push(Error::new_spanned(
            arguments,
            "`#[component]` takes no arguments",
        ));
    }
    let html = return_type(&function).cloned();
    let errors: TokenStream = errors
        .into_iter()
        .chain(html.clone().err())
        .map(Error::into_compile_error)
        .collect();
    let items = match html {
        Ok(html) => generate(function, &props, &html),
        Err(_) => quote!(#[allow(non_snake_case)] #function),
    };
    quote!(#errors #items)
}

fn return_type(function: &ItemFn) -> syn::Result<&Type> {
    let signature = &function.sig;
    let refuse = |tokens: &dyn ToTokens, message| Err(Error::new_spanned(tokens, message));
    if let Some(keyword) = &signature.asyncness {
        return refuse(
            keyword,
            "a component cannot be `async`\nhelp: await its data in the caller, or call a plain function in a hole: `{load().await}`",
        );
    }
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
    let message = "a component must return `Html`\nhelp: call any other function in a hole, as in `{card(item)?}`";
    match &signature.output {
        ReturnType::Type(_, html) => match props::ungrouped(html) {
            Type::Path(path)
                if path
                    .path
                    .segments
                    .iter()
                    .all(|segment| segment.arguments.is_none()) =>
            {
                Ok(html)
            }
            _ => refuse(html, message),
        },
        ReturnType::Default => refuse(&signature.ident, message),
    }
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn generate(mut function: ItemFn, props: &[Prop], html: &Type) -> TokenStream {
    let (out, written, list) = (
        local("__html_parent"),
        local("__html_written"),
        local("__html_props"),
    );
    tail::write_into(&mut function.block, &out, &written);
    let ItemFn {
        attrs,
        vis,
        sig: mut signature,
        block,
        ..
    } = function;
    let (name, generics) = (signature.ident.clone(), signature.generics.clone());
    let where_clause = &generics.where_clause;

    let nest = |item: &dyn Fn(&Prop) -> TokenStream| {
        props
            .iter()
            .map(item)
            .rfold(quote!(()), |tail, head| quote!((#head, #tail)))
    };
    let cell_types = nest(&Prop::cell_type);
    let cell_patterns = nest(&|prop| prop.cell(&prop.variable.to_token_stream()));
    let filled_cells = nest(&Prop::filled_cell);
    let bindings = props.iter().map(Prop::binding);
    let roles = props.iter().map(|prop| {
        let role = match prop.role {
            Role::Required => b'!',
            Role::Default(_) => b'?',
            Role::Rest => b'*',
        };
        let name = prop.tag_name();
        quote!((#name, #role))
    });
    let text = name.to_string();
    let hook = cfg!(feature = "__stubs").then(|| {
        let (stub, inside) = (local("__html_stub"), local("_html_inside"));
        let props = props.iter().map(|prop| {
            let (text, name) = (prop.tag_name(), &prop.name);
            quote!(#stub.prop(#text, <#html>::__PRIVATE.probe(&#name).describe());)
        });
        quote! {
            let #inside = match <#html>::__PRIVATE.enter(::core::module_path!(), #text) {
                ::core::result::Result::Ok(#inside) => #inside,
                ::core::result::Result::Err(mut #stub) => {
                    #(#props)*
                    return #stub.write(#out);
                }
            };
        }
    });

    for (input, prop) in signature.inputs.iter_mut().zip(props) {
        if let FnArg::Typed(typed) = input {
            let name = &prop.name;
            *typed.pat = syn::parse_quote!(#name);
        }
    }
    let type_arguments = generics
        .params
        .iter()
        .filter_map(|parameter| match parameter {
            syn::GenericParam::Type(parameter) => Some(&parameter.ident),
            syn::GenericParam::Const(parameter) => Some(&parameter.ident),
            syn::GenericParam::Lifetime(_) => None,
        });
    let named = |names: &[&str]| -> Vec<_> {
        attrs
            .iter()
            .filter(|attribute| names.iter().any(|name| attribute.path().is_ident(name)))
            .collect()
    };
    let (conditions, for_body) = (
        named(&["cfg"]),
        named(&["allow", "expect", "warn", "deny", "inline", "deprecated"]),
    );
    let for_wrapper = attrs
        .iter()
        .filter(|attribute| !attribute.path().is_ident("expect"));

    quote! {
        #(#for_wrapper)*
        #[allow(non_snake_case, dead_code, clippy::too_many_arguments)]
        #vis #signature {
            static SIZE: ::core::sync::atomic::AtomicUsize = ::core::sync::atomic::AtomicUsize::new(0);
            let mut #out = <#html>::__PRIVATE.start(&SIZE);
            <#name>::__write::<#(#type_arguments),*>(&mut #out, #filled_cells);
            <#html>::__PRIVATE.finish(#out, &SIZE)
        }

        #(#conditions)*
        #[doc(hidden)]
        #vis enum #name {}

        #(#conditions)*
        impl #name {
            #[doc(hidden)]
            #vis const __PROPS: (&'static str, &'static [(&'static str, u8)]) = (#text, &[#(#roles),*]);

            #(#for_body)*
            #[doc(hidden)]
            #[allow(clippy::type_complexity)]
            #vis fn __write #generics (#out: &mut #html, #list: #cell_types) #where_clause {
                let #cell_patterns = #list;
                #(#bindings)*
                #hook
                <#html>::__PRIVATE.run(#out, |#out, #written| #block);
            }
        }
    }
}
