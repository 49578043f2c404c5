//! A component's tag, as one chain of calls, so that its temporaries live until it has rendered.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::attribute::opening;
use super::{Code, at, has_statements, receiver, respanned};
use html_syntax::facts::references;
use html_syntax::facts::rules::{self, Booleans, Rule};
use html_syntax::place;
use html_syntax::source::Location;
use html_syntax::tree::{Attribute, Component, Hole, Needs, Value};

impl Code<'_> {
    pub(super) fn component(&mut self, component: &Component) {
        let Component {
            name,
            path,
            turbofish,
            attributes,
            children,
        } = component;
        if !self.is_sound {
            self.mention_attributes(attributes);
            return self.nodes(children);
        }
        let (private, span) = (self.private.clone(), at(name.location.span));
        let signature = quote_spanned!(span=> __HtmlComponent::__PROPS);
        let cell = |index: &str, arguments: TokenStream, location: &Location| {
            let span = at(location.span);
            let (index, excerpt) = (proc_macro2::Ident::new(index, span), excerpt(location));
            let private = respanned(&private, span);
            quote_spanned!(span=> .at::<{ #private::#index(#signature, #arguments #excerpt) }>())
        };

        let (mut steps, mut given) = (TokenStream::new(), Vec::new());
        for attribute in attributes {
            match attribute {
                Attribute::Spread(hole) => {
                    let attrs = receiver(hole);
                    // With no rest prop this name is unknown, so the spread's error is the only one.
                    given.push("..");
                    steps.extend(cell("rest_index", quote!(), &hole.location));
                    steps.extend(quote_spanned!(at(hole.location.span)=> .spread(&#attrs)));
                }
                Attribute::Named(name, _) => {
                    let written = name.written.as_str();
                    given.push(written);
                    steps.extend(cell("prop_index", quote!(#written,), &name.location));
                    steps.extend(self.prop(attribute));
                }
            }
        }
        if component.has_children() {
            given.push("children");
            let mut code = Code::new(self.runtime, true);
            code.labels = self.labels;
            code.nodes(children);
            let children = code.into_html();
            steps.extend(cell("children_index", quote!(), &name.location));
            steps.extend(quote_spanned!(span=> .children(#children)));
        }

        let (out, excerpt, located) = (
            &self.out,
            excerpt(&name.location),
            respanned(&private, span),
        );
        self.statement(quote_spanned!(span=> {
            type __HtmlComponent = #path;
            const _: () = #located::check_complete(#signature, &[#(#given),*], #excerpt);
            #private::call(__HtmlComponent::__write #turbofish) #steps .write(#out);
        }));
        self.size += 128;
    }

    /// The calls that fill one prop or rest attribute.
    fn prop(&self, attribute: &Attribute) -> TokenStream {
        let Attribute::Named(name, value) = attribute else {
            return TokenStream::new();
        };
        let (span, opening) = (at(name.location.span), opening(name));
        let (rule, bit) = (rules::rule(None, &name.lower), rules::name_bit(&name.lower));
        let finish = |rule, needs, booleans: Booleans, location: &Location| {
            let (policy, kind) = (self.policy(needs, location), super::local("__html_kind"));
            let (rule, booleans) = (self.rule(rule), self.variant("Booleans", booleans));
            quote_spanned!(at(location.span)=> .__attribute(|#kind| #policy(#kind), (#opening, #rule, #booleans, #bit)))
        };
        match (value, value.literal()) {
            (Value::None, _) => {
                let finish = finish(
                    Rule::Text,
                    Needs::Anything,
                    Booleans::Presence,
                    &Location::of(span),
                );
                quote_spanned!(span=> .pass(true) #finish)
            }
            (_, Some(source)) => {
                let mut text = proc_macro2::Literal::string(&references::decode(source));
                text.set_span(span);
                quote_spanned!(span=> .literal(#text, #opening, #bit))
            }
            (Value::Whole(hole), _) => {
                let finish = finish(
                    rule,
                    place::needs_as_whole(rule),
                    rules::booleans(&name.lower),
                    &hole.location,
                );
                let value = argument(hole);
                quote_spanned!(at(hole.location.span)=> .pass(#value) #finish)
            }
            _ => {
                let attrs =
                    Code::new(self.runtime, true).into_attrs(std::slice::from_ref(attribute));
                quote_spanned!(span=> .text(&mut #attrs))
            }
        }
    }
}

fn argument(hole: &Hole) -> TokenStream {
    let expression = &hole.expression;
    if has_statements(hole) || expression.is_empty() {
        quote_spanned!(at(hole.location.span)=> { #expression })
    } else {
        expression.clone()
    }
}

/// What an error from a constant adds for a string or a file.
fn excerpt(location: &Location) -> String {
    location
        .excerpt()
        .map(|excerpt| format!("\n{excerpt}"))
        .unwrap_or_default()
}
