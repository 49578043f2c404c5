//! The items through which a tag finds a component's props, and is told what it lacks.

use std::collections::HashSet;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Component;
use super::props::{Prop, Role};
use crate::expand::name_hash;

impl Component {
    /// The props that a tag can name, each with its key's type.
    fn named(&self) -> Vec<(&Prop, TokenStream)> {
        let mut seen = HashSet::new();
        let cells = self.props.iter().filter(|prop| !prop.is_rest()).enumerate();
        cells
            .filter(|(_, prop)| seen.insert(prop.tag_name()))
            .map(|(index, prop)| (prop, quote!([(); #index])))
            .collect()
    }

    /// They go in an unnamed constant, which keeps their names from the user's module.
    pub(super) fn keys(&self) -> TokenStream {
        let (vis, name, private) = (&self.function.vis, self.type_name(), self.private());
        let (text, named) = (name.to_string(), self.named());
        let has_rest = self.props.iter().any(Prop::is_rest);
        let names: Vec<_> = named.iter().map(|(prop, _)| prop.tag_name()).collect();
        let hashes: Vec<_> = names.iter().map(|name| name_hash(name)).collect();
        let keys = named
            .iter()
            .map(|(_, key)| quote!(#vis const __KEY: #key = #key;));
        let children = named.iter().find(|(prop, _)| prop.tag_name() == "children");
        let children = children.map(|(_, key)| quote!(#vis const __CHILDREN: #key = #key;));
        let near_misses = names.iter().zip(1..).filter(|_| has_rest).map(|(prop, number)| {
            let number = Literal::usize_unsuffixed(number);
            let note = format!(
                "`<{text}>` has no such prop, so this goes to its rest attributes; did you mean `{prop}`?\n\
                 help: write `{prop}`, or put the name in quotes to keep it"
            );
            quote!(impl __HtmlKey<#number> { #[deprecated(note = #note)] #vis const __KEY: () = (); })
        });
        let completeness = self.completeness(&named);
        let for_editor = crate::editor::props(&name, vis, &names);
        quote! {
            #for_editor
            #[doc(hidden)]
            #vis struct __HtmlKey<const NAME: usize>;

            impl<const NAME: usize> ::core::ops::Index<[(); NAME]> for #name {
                type Output = __HtmlKey<NAME>;

                fn index(&self, _: [(); NAME]) -> &Self::Output {
                    &__HtmlKey
                }
            }
            #(impl __HtmlKey<#hashes> { #keys })*
            #(#near_misses)*

            #[doc(hidden)]
            impl #name {
                #children
                #vis const __PROPS: (&'static str, &'static [&'static str], bool) = (#text, &[#(#names),*], #has_rest);

                #[track_caller]
                #vis const fn __key(__hash: usize, __name: &str, __may_warn: bool, __place: &str) -> usize {
                    match __hash {
                        #(#hashes => __hash,)*
                        _ => #private.other_key(Self::__PROPS, __name, __may_warn, __place),
                    }
                }
            }
            #completeness
        }
    }

    /// `__tag`, which takes only a list of keys that has those of the required props. Every tag
    /// names it once, so it is also what `#[deprecated]` goes on.
    fn completeness(&self, named: &[(&Prop, TokenStream)]) -> TokenStream {
        let (vis, name) = (&self.function.vis, self.type_name());
        let missing = named.iter().filter_map(|(prop, key)| {
            let fix = match prop.role {
                Role::Required => "pass a value, or mark the prop `#[prop(default)]`",
                Role::Default(_) if prop.is_anonymous() => {
                    "only a value can settle an `impl Trait`; for a prop that may be left out, \
                     declare a type such as `Option<&dyn Fn() -> Html>`, `Option<Html>` or `&str`"
                }
                _ => return None,
            };
            let cause = format!("`<{name}>` is missing the prop `{}`", prop.tag_name());
            Some((key.clone(), cause, fix.to_owned()))
        });
        let (mut traits, mut bounds, mut positions) = (TokenStream::new(), Vec::new(), Vec::new());
        for (index, (key, cause, fix)) in missing.chain(self.forgotten_suffix()).enumerate() {
            let (has, position) = (
                format_ident!("__HtmlHas{index}"),
                format_ident!("__At{index}"),
            );
            traits.extend(quote! {
                #[doc(hidden)]
                #[diagnostic::on_unimplemented(message = #cause, label = "in this tag", note = #fix)]
                #vis trait #has<At> {}
                #[diagnostic::do_not_recommend]
                impl<Earlier> #has<()> for (Earlier, #key) {}
                impl<Earlier: #has<At>, Last, At> #has<(At,)> for (Earlier, Last) {}
            });
            bounds.push(quote!(#has<#position>));
            positions.push(position);
        }
        let deprecated = self.attributes(&["deprecated"]);
        quote! {
            #traits
            impl #name {
                #[doc(hidden)]
                #(#deprecated)*
                #vis fn __tag<__Given: #(#bounds)+*, #(#positions),*>(_: __Given) {}
            }
        }
    }

    /// A tag with a suffix has a `bool` among its keys. This is that type, the cause and the fix.
    fn forgotten_suffix(&self) -> Option<(TokenStream, String, String)> {
        let (what, suffix) = match (self.is_async(), self.can_fail) {
            (false, false) => return None,
            (true, false) => ("is async", ".await"),
            (false, true) => ("can fail", "?"),
            (true, true) => ("is async and can fail", ".await?"),
        };
        let name = self.type_name();
        let cause = format!("`<{name}>` {what}, so its tag needs `{suffix}`");
        Some((quote!(bool), cause, format!("write `<{name}{suffix} …>`")))
    }
}
