//! A component's parameters, and the cell that holds each.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Error, Expr, FnArg, GenericArgument, Generics, Pat, PatType, PathArguments, Signature, Token,
    Type,
};

pub struct Prop {
    pub name: Ident,
    /// The generated variable that holds its cell's content.
    pub variable: Ident,
    pub ty: Type,
    pub role: Role,
    shape: Shape,
    /// `#[prop(into)]`.
    pub converts: bool,
    is_mutable: bool,
    /// Set for rest attributes that the body only spreads, and gets as `Option<&Attrs>`.
    pub is_lent: bool,
}

pub enum Role {
    Required,
    Default(Option<Box<Expr>>),
    Rest,
    /// With the type that is looked up.
    Context(Box<Type>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Plain,
    Optional,
    Generic,
}

/// A type that `macro_rules!` passed on is in an invisible group.
pub fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        _ => ty,
    }
}

/// The last name in a type's path, and its first type argument.
pub fn name_and_argument(ty: &Type) -> Option<(&Ident, Option<&Type>)> {
    let Type::Path(path) = ungrouped(ty) else {
        return None;
    };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else {
        return Some((&last.ident, None));
    };
    let first = list.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some((&last.ident, first))
}

/// Whether `word` is in the code, or in a string there, which may be a template.
pub fn mentions(code: impl ToTokens, word: &str) -> bool {
    code.into_token_stream()
        .into_iter()
        .any(|token| match token {
            TokenTree::Group(group) => mentions(group.stream(), word),
            TokenTree::Ident(name) => name == word,
            TokenTree::Literal(text) => text.to_string().contains(word),
            TokenTree::Punct(_) => false,
        })
}

/// Reads the props, and removes their `#[prop]` attributes.
pub fn take(signature: &mut Signature, errors: &mut Vec<Error>) -> Vec<Prop> {
    let mut props: Vec<Prop> = Vec::new();
    for (index, input) in signature.inputs.iter_mut().enumerate() {
        let FnArg::Typed(parameter) = input else {
            continue;
        };
        let name = name_in(&parameter.pat).unwrap_or_else(|| {
            let message = "a tag needs one name for this prop\nhelp: give the pattern one, as in `point @ (x, y): (u8, u8)`";
            errors.push(Error::new_spanned(&parameter.pat, message));
            format_ident!("_prop{index}")
        });
        let (mut role, converts) = options(parameter).unwrap_or_else(|error| {
            errors.push(error);
            (Role::Required, false)
        });
        if matches!(role, Role::Rest) && props.iter().any(Prop::is_rest) {
            let message = "only one prop can be `#[prop(rest)]`";
            errors.push(Error::new_spanned(&name, message));
            role = Role::Default(None);
        }
        let shape = shape(&parameter.ty, &signature.generics);
        if name == "children" && matches!(role, Role::Required) && shape != Shape::Generic {
            role = Role::Default(None);
        }
        if let Role::Default(Some(value)) = &role
            && shape == Shape::Generic
            && matches!(**value, Expr::Lit(_))
        {
            let message = "the caller chooses this prop's type, so it cannot default to a literal\nhelp: give it one type, such as `&str`, or `String` with `#[prop(into)]`";
            errors.push(Error::new_spanned(value, message));
            role = Role::Required;
        }
        props.push(Prop {
            name,
            variable: format_ident!("__html_prop{index}", span = Span::mixed_site()),
            ty: (*parameter.ty).clone(),
            role,
            shape,
            converts: converts && shape != Shape::Generic,
            is_lent: false,
            is_mutable: matches!(&*parameter.pat, Pat::Ident(plain) if plain.mutability.is_some()),
        });
    }
    props
}

/// The name that stands for the whole pattern, or else its only variable.
fn name_in(pattern: &Pat) -> Option<Ident> {
    fn collect(pattern: &Pat, names: &mut Vec<Ident>) {
        let inner: Vec<&Pat> = match pattern {
            Pat::Ident(variable) => return names.push(variable.ident.clone()),
            Pat::Paren(group) => vec![&group.pat],
            Pat::Reference(reference) => vec![&reference.pat],
            Pat::Slice(slice) => slice.elems.iter().collect(),
            Pat::Struct(fields) => fields.fields.iter().map(|field| &*field.pat).collect(),
            Pat::Tuple(tuple) => tuple.elems.iter().collect(),
            Pat::TupleStruct(tuple) => tuple.elems.iter().collect(),
            _ => Vec::new(),
        };
        inner.into_iter().for_each(|inner| collect(inner, names));
    }

    let mut names = Vec::new();
    collect(pattern, &mut names);
    names.pop().filter(|_| names.is_empty())
}

/// The prop's role, and whether it has `into`.
fn options(parameter: &mut PatType) -> syn::Result<(Role, bool)> {
    let attributes: Vec<_> = parameter
        .attrs
        .extract_if(.., |attribute| attribute.path().is_ident("prop"))
        .collect();
    let (mut role, mut converts) = (Role::Required, false);
    for attribute in attributes {
        attribute.parse_nested_meta(|meta| {
            match meta.path.get_ident().map(Ident::to_string).as_deref() {
                Some("into") => converts = true,
                Some("rest" | "context" | "default") if !matches!(role, Role::Required) => {
                    return Err(meta.error("a prop has only one of `default`, `context` and `rest`"));
                }
                Some("rest") => role = Role::Rest,
                Some("context") => role = Role::Context(looked_up(&parameter.ty)?.clone().into()),
                Some("default") if meta.input.peek(Token![=]) => role = Role::Default(Some(meta.value()?.parse()?)),
                Some("default") => role = Role::Default(None),
                _ => return Err(meta.error("unknown option\nhelp: write `default`, `default = value`, `into`, `context` or `rest`")),
            }
            match role {
                Role::Rest | Role::Context(_) if converts => Err(meta.error("`into` does not go with `context` or `rest`")),
                _ => Ok(()),
            }
        })?;
    }
    Ok((role, converts))
}

/// The `T` of `&T` or `Option<&T>`.
fn looked_up(ty: &Type) -> syn::Result<&Type> {
    let inner = match name_and_argument(ty) {
        Some((name, Some(inner))) if name == "Option" => inner,
        _ => ty,
    };
    match ungrouped(inner) {
        Type::Reference(reference) if reference.mutability.is_none() => Ok(&reference.elem),
        _ => Err(Error::new_spanned(
            ty,
            "a context prop borrows its value\nhelp: write `&Type`, or `Option<&Type>` if it may be missing",
        )),
    }
}

fn shape(ty: &Type, generics: &Generics) -> Shape {
    match ungrouped(ty) {
        Type::ImplTrait(_) => Shape::Generic,
        Type::Path(path)
            if generics
                .type_params()
                .any(|own| path.path.is_ident(&own.ident)) =>
        {
            Shape::Generic
        }
        _ if name_and_argument(ty).is_some_and(|(name, _)| name == "Option") => Shape::Optional,
        _ => Shape::Plain,
    }
}

impl Prop {
    /// The name in a tag: `type` for `r#type`, and `id` for an unused `_id`.
    pub fn tag_name(&self) -> String {
        let name = self.name.to_string();
        name.trim_start_matches("r#")
            .trim_start_matches('_')
            .to_owned()
    }

    pub fn is_rest(&self) -> bool {
        matches!(self.role, Role::Rest)
    }

    /// Whether its type has an `impl Trait`, which only a value can settle.
    pub fn is_anonymous(&self) -> bool {
        mentions(&self.ty, "impl")
    }

    pub fn default(&self) -> Option<&Expr> {
        match &self.role {
            Role::Default(value) => value.as_deref(),
            _ => None,
        }
    }

    /// Whether another prop's default uses it.
    pub fn is_in_a_default(&self, props: &[Prop]) -> bool {
        let name = self.name.to_string();
        props
            .iter()
            .filter_map(Prop::default)
            .any(|value| mentions(value, &name))
    }

    /// `content` in the wrapper that tells this cell's sort: a type, a pattern or an expression.
    pub fn cell(&self, content: &TokenStream) -> TokenStream {
        match (self.shape, self.converts) {
            _ if self.is_rest() => quote!(#content),
            (Shape::Plain, false) => quote!(#content),
            (Shape::Plain, true) => quote!((#content, ())),
            (Shape::Optional, false) => quote!((#content,)),
            (Shape::Optional, true) => quote!((#content, (), ())),
            (Shape::Generic, _) => quote!([#content]),
        }
    }

    pub fn cell_type(&self) -> TokenStream {
        let ty = &self.ty;
        match self.shape {
            _ if self.is_rest() => quote!(&mut ::core::option::Option<#ty>),
            Shape::Generic => quote!([::core::option::Option<#ty>; 1]),
            _ => self.cell(&quote!(::core::option::Option<#ty>)),
        }
    }

    /// Whether a plain call of the function takes anything `Into` its type. An `Option` stays as it
    /// is declared, so that `None` has a type.
    pub fn converts_in_a_call(&self) -> bool {
        self.converts && self.shape == Shape::Plain
    }

    /// The cell for a plain call of the function.
    pub fn filled_cell(&self) -> TokenStream {
        let name = &self.name;
        if self.is_rest() {
            quote!(&mut ::core::option::Option::Some(#name))
        } else if self.converts_in_a_call() {
            self.cell(&quote!(::core::option::Option::Some(::core::convert::Into::into(#name))))
        } else {
            self.cell(&quote!(::core::option::Option::Some(#name)))
        }
    }

    /// The bound prop, with the type that it was declared with.
    pub fn as_declared(&self) -> TokenStream {
        let name = &self.name;
        if self.is_lent {
            quote!(#name.cloned().unwrap_or_default())
        } else {
            quote!(#name)
        }
    }

    /// Binds the prop's name. A default may use the props before it.
    pub fn binding(&self, component: &str, private: &TokenStream, props: &[Prop]) -> TokenStream {
        let Self {
            name, variable, ty, ..
        } = self;
        let mutability = (self.is_mutable && self.is_in_a_default(props)).then(|| quote!(mut));
        // The type is named where it can be, so that a default is coerced to it.
        let mut annotation = (!self.is_anonymous()).then(|| quote!(: #ty));
        let mut before = TokenStream::new();
        let otherwise = match &self.role {
            Role::Rest if self.is_lent => return quote!(let #name = #variable.as_ref();),
            Role::Rest => {
                return quote!(let #mutability #name = #variable.take().unwrap_or_default(););
            }
            Role::Required => quote!(#private.missing()),
            Role::Default(None) => quote!(::core::default::Default::default()),
            Role::Default(Some(value)) => self.converted(value),
            Role::Context(wanted) => {
                let held = format_ident!("{variable}_held", span = Span::mixed_site());
                (before, annotation) = (quote!(let #held;), None);
                let prop = self.tag_name();
                match self.shape {
                    Shape::Optional => {
                        quote!({ #held = #private.context::<#wanted>(); #held.as_deref() })
                    }
                    _ => {
                        quote!({ #held = #private.required::<#wanted>(#component, #prop); &*#held })
                    }
                }
            }
        };
        quote! {
            #before
            let #mutability #name #annotation = match #variable {
                ::core::option::Option::Some(#variable) => #variable,
                ::core::option::Option::None => #otherwise,
            };
        }
    }

    /// A default converts as a value in a tag does.
    fn converted(&self, value: &Expr) -> TokenStream {
        let is_text =
            matches!(value, Expr::Lit(literal) if matches!(literal.lit, syn::Lit::Str(_)));
        let converted = quote!(::core::convert::Into::into(#value));
        match self.shape {
            Shape::Optional if is_text => quote!(::core::option::Option::Some(#converted)),
            Shape::Optional => converted,
            Shape::Plain if is_text || self.converts && !matches!(value, Expr::Lit(_)) => converted,
            _ => quote!(#value),
        }
    }
}
