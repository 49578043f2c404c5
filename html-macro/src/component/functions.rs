//! The functions that a component becomes.
//!
//! | function | takes | job |
//! | --- | --- | --- |
//! | the user's | the props | fills every cell, for `__call` |
//! | `__call` | cells | returns what the user's function does |
//! | `__write` | a buffer and cells | what a tag with no suffix calls |
//! | `__write_inline` | the same | what it calls in a loop. A wrapper is inlined there, and only there |
//! | `__body` | the props, by the user's patterns | the user's code |

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Attribute, FnArg, GenericParam, Meta, Pat, Token};

use super::props::{Prop, Role, mentions};
use super::{Component, tail};

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The lints that a function's name, visibility or documentation raises, rather than its code.
const OUTSIDE_LINTS: &[&str] = &[
    "dead_code",
    "unused",
    "non_snake_case",
    "missing_docs",
    "unreachable_pub",
    "missing_errors_doc",
    "must_use_candidate",
    "too_many_arguments",
    "missing_docs_in_private_items",
    "doc_markdown",
];

/// Two functions share an `#[expect]`. The one that would not raise a lint only allows it.
fn with_expectations(attribute: &Attribute, is_outside: bool) -> TokenStream {
    let list = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    let (true, Ok(list)) = (attribute.path().is_ident("expect"), list) else {
        return attribute.to_token_stream();
    };
    let (lints, reason): (Vec<_>, Vec<_>) =
        list.iter().partition(|meta| matches!(meta, Meta::Path(_)));
    let each = lints.iter().map(|lint| {
        let is_own = OUTSIDE_LINTS.iter().any(|name| mentions(lint, name)) == is_outside;
        let level = if is_own {
            attribute.path().to_token_stream()
        } else {
            quote!(allow)
        };
        quote_spanned!(attribute.pound_token.span=> #[#level(#lint #(, #reason)*)])
    });
    each.collect()
}

impl Component {
    /// The cells as a type, a pattern or an expression.
    fn list(&self, item: impl Fn(&Prop) -> TokenStream, no_rest: TokenStream) -> TokenStream {
        let rest = self
            .props
            .iter()
            .find(|prop| prop.is_rest())
            .map_or(no_rest, &item);
        let others = self.props.iter().filter(|prop| !prop.is_rest()).map(item);
        let others = others.rfold(quote!(()), |tail, head| quote!((#head, #tail)));
        quote!((#rest, #others))
    }

    pub(super) fn cell_types(&self) -> TokenStream {
        let name = self.type_name();
        self.list(Prop::cell_type, quote!([#name; 0]))
    }

    fn turbofish(&self) -> TokenStream {
        let parameters = self.function.sig.generics.params.iter();
        let arguments = parameters.filter_map(|parameter| match parameter {
            GenericParam::Type(parameter) => Some(&parameter.ident),
            GenericParam::Const(parameter) => Some(&parameter.ident),
            GenericParam::Lifetime(_) => None,
        });
        quote!(::<#(#arguments),*>)
    }

    /// The function as the user calls it.
    pub(super) fn outer_function(&self) -> TokenStream {
        let mut signature = self.function.sig.clone();
        for (input, prop) in signature.inputs.iter_mut().zip(&self.props) {
            if let FnArg::Typed(typed) = input {
                let Prop { name, ty, .. } = prop;
                typed.attrs = typed.attrs.iter().filter_map(as_allowed).collect();
                *typed.pat = syn::parse_quote!(#name);
                if prop.converts_in_a_call() {
                    *typed.ty = syn::parse_quote!(impl ::core::convert::Into<#ty>);
                }
            }
        }
        let attributes = self
            .function
            .attrs
            .iter()
            .map(|attribute| with_expectations(attribute, true));
        let (vis, name, turbofish) = (&self.function.vis, self.type_name(), self.turbofish());
        let cells = self.list(Prop::filled_cell, quote!([]));
        let wait = self.is_async().then(|| quote!(.await));
        let call = quote!(<#name>::__call #turbofish (#cells) #wait);
        // With the user's braces it is the user's function, which lints speak of.
        let block = quote_spanned!(self.function.block.brace_token.span.join()=> { #call });
        quote! {
            #[allow(non_snake_case, clippy::too_many_arguments)]
            #(#attributes)*
            #vis #signature #block
        }
    }

    /// Statements that bind each prop's name. `replace` uses a stub's markup, and returns.
    fn unpack(
        &self,
        cells: &Ident,
        replace: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (private, text) = (self.private(), self.function.sig.ident.to_string());
        let pattern = self.list(
            |prop| prop.cell(&prop.variable.to_token_stream()),
            quote!(_),
        );
        // A component that is replaced needs no context.
        let (late, early): (Vec<_>, Vec<_>) = self.props.iter().partition(|prop| {
            matches!(prop.role, Role::Context(_)) && !prop.is_in_a_default(&self.props)
        });
        let bind = |props: Vec<&Prop>| -> TokenStream {
            props
                .iter()
                .map(|prop| prop.binding(&text, &private, &self.props))
                .collect()
        };
        let (early, late) = (bind(early), bind(late));
        let hook = cfg!(feature = "__stubs").then(|| self.hook(replace));
        let usage = self.usage();
        quote!(let #pattern = #cells; #early #hook #late #usage)
    }

    /// A call that never runs, so that for `dead_code` whatever uses the tag uses the function.
    fn usage(&self) -> Option<TokenStream> {
        // The lint starts from a function that expects it, and would come round to it again.
        let expects = |attribute| mentions(attribute, "dead_code") || mentions(attribute, "unused");
        if self.attributes(&["expect"]).any(expects) {
            return None;
        }
        let (function, turbofish, private) =
            (&self.function.sig.ident, self.turbofish(), self.private());
        let names = self.props.iter().map(Prop::as_declared);
        let allow = self
            .attributes(&["deprecated"])
            .next()
            .map(|_| quote!(#[allow(deprecated)]));
        Some(quote!(if false {
            #allow
            let _ = #function #turbofish (#(#names),*);
            #private.missing()
        }))
    }

    fn hook(&self, replace: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let (private, text) = (self.private(), self.function.sig.ident.to_string());
        let (stub, inside) = (local("__html_stub"), local("_html_inside"));
        let props = self.props.iter().map(|prop| {
            let (text, variable) = (prop.tag_name(), &prop.variable);
            let show = |value| quote!(#stub.prop(#text, #private.probe(&#value).describe()););
            match prop.role {
                Role::Context(_) => {
                    let show = show(quote!(#variable));
                    quote!(if let ::core::option::Option::Some(#variable) = #variable { #show })
                }
                _ => show(prop.as_declared()),
            }
        });
        let replace = replace(quote!(#stub.render()));
        let guard = if self.is_async() {
            quote!(_)
        } else {
            quote!(#inside)
        };
        quote! {
            let #guard = match #private.enter(::core::module_path!(), #text) {
                ::core::result::Result::Ok(#inside) => #inside,
                ::core::result::Result::Err(mut #stub) => {
                    #(#props)*
                    #replace
                }
            };
        }
    }

    /// For all that stands between a wrapper's tag and its markup.
    fn inlining(&self) -> TokenStream {
        match self.wraps {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline]),
        }
    }

    /// `__body`, with `extra` parameters before the props.
    fn body(&self, extra: &TokenStream, block: &syn::Block) -> TokenStream {
        let syn::Signature {
            asyncness,
            generics,
            output,
            inputs,
            ..
        } = &self.function.sig;
        let (mut inputs, mut block) = (inputs.clone(), block.clone());
        for (input, prop) in inputs.iter_mut().zip(&self.props) {
            let FnArg::Typed(typed) = input else { continue };
            if prop.is_lent {
                let ty = &prop.ty;
                *typed.ty = syn::parse_quote!(::core::option::Option<&#ty>);
            }
            let Pat::Ident(whole) = &*typed.pat else {
                continue;
            };
            let name = &prop.name;
            if let Some((_, pattern)) = &whole.subpat
                && !mentions(&block, &name.to_string())
                && !mentions(&block, "html_file")
            {
                // The name is only for the tag.
                typed.pat = pattern.clone();
            } else if prop.is_in_a_default(&self.props) {
                block.stmts.insert(0, syn::parse_quote!(let _ = &#name;));
            }
        }
        let (where_clause, inline) = (&generics.where_clause, self.inlining());
        quote! {
            #inline
            #[allow(clippy::too_many_arguments)]
            #asyncness fn __body #generics (#extra #inputs) #output #where_clause #block
        }
    }

    /// The `impl` with `__call`, `__write` and `__body`.
    pub(super) fn inner_functions(&self) -> TokenStream {
        let levels = self.attributes(&["allow", "expect", "warn", "deny", "forbid"]);
        let levels = levels.map(|attribute| with_expectations(attribute, false));
        let functions = match self.is_async() || self.can_fail {
            true => self.returning(),
            false => self.writing(),
        };
        let name = self.type_name();
        quote! {
            #(#levels)*
            #[doc(hidden)]
            #[allow(clippy::type_complexity)]
            impl #name { #functions }
        }
    }

    fn writing(&self) -> TokenStream {
        let (out, closing, cells) = (
            local("__html_parent"),
            local("__html_closing"),
            local("__html_props"),
        );
        let wraps = self.wraps;
        let mut block = (*self.function.block).clone();
        let marker = if wraps {
            quote!(@__wraps #out #closing)
        } else {
            quote!(@__into #out #closing)
        };
        tail::mark(&mut block, &marker);

        let (html, private, cell_types) = (&self.html, self.private(), self.cell_types());
        let extra = quote!(#out: &mut #html, #closing: &mut ::core::option::Option<&'static str>,);
        let body = self.body(&extra, &block);
        let (output, nothing, end) = match wraps {
            true => (quote!(-> &'static str), quote!(""), quote!()),
            false => (quote!(), quote!(), quote!(;)),
        };
        let unpack = self.unpack(
            &cells,
            |stub| quote!(#out.extend([#stub]); return #nothing;),
        );
        let (vis, generics, turbofish) = (
            &self.function.vis,
            &self.function.sig.generics,
            self.turbofish(),
        );
        let (where_clause, inline) = (&generics.where_clause, self.attributes(&["inline"]));
        let names = self.props.iter().map(|prop| &prop.name);
        let inlining = self.inlining();
        let always = wraps.then_some(&inlining);
        let run = quote! {
            #unpack
            #private.run(#out, #always |#out, #closing| Self::__body #turbofish (#out, #closing, #(#names),*)) #end
        };
        let parameters =
            quote!(#generics (#out: &mut #html, #cells: #cell_types) #output #where_clause);
        let (apart, in_loop) = match wraps {
            // The shim through which a function's own type is called may not be inlined. A pointer
            // has none, but would keep a generic prop from giving a closure its signature.
            true => (
                quote!(Self::__wrap(#out, #cells)),
                quote! {
                    #inlining
                    fn __wrap #parameters { #run }

                    #[allow(non_upper_case_globals)]
                    #vis const __write_inline: fn(&mut #html, #cell_types) #output = Self::__wrap;
                },
            ),
            false => (
                run,
                quote! {
                    #[inline]
                    #vis fn __write_inline #parameters { Self::__write #turbofish (#out, #cells) }
                },
            ),
        };
        quote! {
            #[inline]
            #vis fn __call #generics (#cells: #cell_types) -> #html #where_clause {
                static SIZE: ::core::sync::atomic::AtomicUsize = ::core::sync::atomic::AtomicUsize::new(0);
                #private.render(&SIZE, Self::__write #turbofish, #cells)
            }

            #(#inline)*
            #vis fn __write #parameters { #apart }

            #in_loop
            #body
        }
    }

    fn returning(&self) -> TokenStream {
        let syn::Signature {
            asyncness,
            generics,
            output,
            ..
        } = &self.function.sig;
        let (cells, private) = (local("__html_props"), self.private());
        let unpack = self.unpack(&cells, |stub| match self.can_fail {
            // With no items this is `Ok(stub)` or `Some(stub)`, whichever is returned.
            true => quote!(return ::core::iter::Iterator::try_fold(&mut ::core::iter::empty::<()>(), #stub, |_, ()| #private.missing());),
            false => quote!(return #stub;),
        });
        let (turbofish, names) = (self.turbofish(), self.props.iter().map(|prop| &prop.name));
        let call = quote!(Self::__body #turbofish (#(#names),*));
        let call = match (self.is_async(), cfg!(feature = "__stubs")) {
            (false, _) => call,
            (true, false) => quote!(#call.await),
            (true, true) => quote!(#private.inside(#call).await),
        };
        let (vis, cell_types, where_clause) = (
            &self.function.vis,
            self.cell_types(),
            &generics.where_clause,
        );
        let (html, body) = (
            &self.html,
            self.body(&TokenStream::new(), &self.function.block),
        );
        // A tag that forgets its suffix still finds a `__write`, and so gets only one error.
        quote! {
            #vis fn __write #generics (_: &mut #html, _: #cell_types) #where_clause {}
            #vis fn __write_inline #generics (_: &mut #html, _: #cell_types) #where_clause {}

            #vis #asyncness fn __call #generics (#cells: #cell_types) #output #where_clause {
                #unpack
                #call
            }

            #body
        }
    }
}

/// A parameter's `#[allow]` or `#[expect]`, for the copy of it that only passes the value on.
fn as_allowed(attribute: &Attribute) -> Option<Attribute> {
    let lints = &attribute.meta.require_list().ok()?.tokens;
    let path = attribute.path();
    (path.is_ident("allow") || path.is_ident("expect")).then(|| syn::parse_quote!(#[allow(#lints)]))
}
