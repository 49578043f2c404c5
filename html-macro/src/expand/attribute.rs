//! The attributes of a tag or of `attrs!`.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::value::Host;
use super::{Code, at, local, receiver, respanned, slots};
use html_syntax::facts::rules;
use html_syntax::place;
use html_syntax::tree::{Attribute, Element, Hole, Item, Name, Part, Place, Value};

/// What is known of the tag that attributes are written to.
#[derive(Clone, Copy)]
struct Target<'a> {
    element: Option<&'a str>,
    /// Whether a run-time `Tag` watches for repeated names.
    merges: bool,
}

pub(super) fn opening(name: &Name) -> String {
    format!(" {}=\"", name.written)
}

impl Code<'_> {
    pub(super) fn tag_attributes(&mut self, element: &Element) {
        let known = place::known_element(element);
        let mut names = HashSet::new();
        let is_fixed = element.attributes.iter().all(|attribute| match attribute {
            Attribute::Named(name, _) => names.insert(&name.lower),
            Attribute::Spread(_) => false,
        });
        if is_fixed && known.is_some() {
            let target = Target {
                element: known,
                merges: false,
            };
            return element
                .attributes
                .iter()
                .for_each(|attribute| self.attribute(attribute, target));
        }
        let name = &element.name.lower;
        let relevant = rules::dependent_bits(name);
        let (name, relevant) = (slots::text(name), slots::number(relevant));
        let statements = self.merging(&element.attributes, known, true);
        let (tag, out) = (local("__html_tag"), &self.out);
        self.statement(quote!({ #statements #tag.finish(#out, #name, #relevant); }));
    }

    /// An expression that makes an `Attrs`.
    pub(super) fn into_attrs(mut self, attributes: &[Attribute]) -> TokenStream {
        let statements = self.merging(attributes, None, false);
        let (html, tag, size) = (
            local("__html"),
            local("__html_tag"),
            slots::estimate(self.size + 48),
        );
        let Self { private, out, .. } = self;
        quote!({
            let mut #html = #private::with_capacity(#size);
            let #out = &mut #html;
            #statements
            #tag.into_attrs(#html)
        })
    }

    /// Statements that write the attributes under a `Tag`. Literals at the start cannot repeat.
    fn merging(
        &mut self,
        attributes: &[Attribute],
        element: Option<&str>,
        is_final: bool,
    ) -> TokenStream {
        let waiting = std::mem::take(&mut self.markup);
        self.apart(|code| {
            code.markup = waiting;
            let start = code.markup.len();
            let (mut names, mut rest, mut class) = (0, attributes, None);
            while let [literal @ Attribute::Named(name, value), later @ ..] = rest
                && value.literal().is_some()
            {
                let from = code.markup.len() - start;
                code.attribute(
                    literal,
                    Target {
                        element,
                        merges: false,
                    },
                );
                if name.lower == "class" && !slots::are_collected() {
                    let to = code.markup.len() - start;
                    class = Some(quote!(.with_class(#from, #to)));
                }
                (names, rest) = (names | rules::name_bit(&name.written), later);
            }
            let (private, out, tag, len) = (
                &code.private,
                &code.out,
                local("__html_tag"),
                slots::number(code.markup.len() - start),
            );
            let names = slots::number(names);
            code.statement(
                quote!(let mut #tag = #private::Tag::new(#out, #len, #names, #is_final) #class;),
            );
            while let [attribute, later @ ..] = rest {
                code.attribute(
                    attribute,
                    Target {
                        element,
                        merges: true,
                    },
                );
                rest = code.literals_in_slot(later, element);
            }
        })
    }

    /// Writes the literals that `attributes` start with as one slot, so that a patch can add one,
    /// and returns the others.
    fn literals_in_slot<'a>(
        &mut self,
        mut attributes: &'a [Attribute],
        element: Option<&str>,
    ) -> &'a [Attribute] {
        if !slots::are_collected() {
            return attributes;
        }
        let mut pairs = Vec::new();
        while let [literal @ Attribute::Named(name, value), later @ ..] = attributes
            && value.literal().is_some()
        {
            self.attribute(
                literal,
                Target {
                    element,
                    merges: false,
                },
            );
            pairs.extend([
                std::mem::take(&mut self.markup),
                rules::name_bit(&name.lower).to_string(),
            ]);
            attributes = later;
        }
        let (private, out, pairs) = (&self.private, &self.out, slots::pairs(&pairs));
        let [tag, markup, bit] = ["__html_tag", "__html_markup", "__html_bit"].map(local);
        self.statement(quote!(for (#markup, #bit) in #pairs { #private::markup(#out, #markup); #tag.settle(#out, #bit); }));
        attributes
    }

    /// Writes an attribute that is not one hole, and leaves it to the caller to tell the `Tag`.
    pub(super) fn unsettled_attribute(&mut self, attribute: &Attribute, element: Option<&str>) {
        self.attribute(
            attribute,
            Target {
                element,
                merges: false,
            },
        );
    }

    /// After a mistake, keeps the holes of a component's attributes.
    pub(super) fn mention_attributes(&mut self, attributes: &[Attribute]) {
        let statements = self.merging(attributes, None, false);
        self.statement(quote!({ #statements }));
    }

    fn attribute(&mut self, attribute: &Attribute, target: Target) {
        let (private, out, tag) = (self.private.clone(), self.out.clone(), || {
            local("__html_tag")
        });
        let (name, value) = match attribute {
            Attribute::Named(name, value) => (name, value),
            Attribute::Spread(hole) if !self.is_sound => return self.mention(hole),
            Attribute::Spread(hole) => {
                return self.on_line(&hole.location, |code| {
                let (tag, attrs, private) = (
                    tag(),
                    receiver(hole),
                    respanned(&private, at(hole.location.span)),
                );
                code.size += 64;
                code.statement(quote_spanned!(at(hole.location.span)=> #private::spread(&#attrs, &mut #tag, #out);)); });
            }
        };
        match value {
            Value::None => self.markup.extend([" ", &name.written]),
            Value::Parts(parts) => {
                self.markup.push_str(&opening(name));
                self.parts(parts, Host::Attribute);
                self.markup.push('"');
            }
            Value::Whole(hole) => return self.whole(name, hole, target),
            Value::List(items) => self.on_line(&name.location, |code| code.list(name, items)),
            Value::Map(entries) => self.on_line(&name.location, |code| code.map(name, entries)),
        }
        if target.merges {
            let (tag, bit) = (tag(), slots::number(rules::name_bit(&name.lower)));
            self.statement(quote!(#tag.settle(#out, #bit);));
        }
    }

    fn whole(&mut self, name: &Name, hole: &Hole, target: Target) {
        let rule = rules::rule(target.element, &name.lower);
        if rule == rules::Rule::Text && !target.merges && self.choice(hole, &opening(name), "\"") {
            return;
        }
        let (private, out, opening) = (&self.private, &self.out, opening(name));
        let (rule_path, booleans) = (
            self.rule(rule),
            self.variant("Booleans", rules::booleans_on(target.element, &name.lower)),
        );
        let site = self.site(Some(hole).filter(|_| rule != rules::Rule::Text));
        let written = slots::text(&opening);
        let mut sink = quote!(#private::Whole(#out, #written, #rule_path, #booleans, #site));
        if target.merges {
            let (tag, bit) = (
                local("__html_tag"),
                slots::number(rules::name_bit(&name.lower)),
            );
            sink = quote!(#tag.whole(#sink, #bit));
        }
        self.size += opening.len();
        self.put(hole, place::as_whole(rule), &sink, name.lower == "style");
    }

    fn list(&mut self, name: &Name, items: &[Item]) {
        let literal = |item: &Item| match item.parts.as_slice() {
            [Part::Literal(text)] => Some(text.replace('"', "&quot;")),
            _ => None,
        };
        // After an item that is always there, each other needs only its space before it.
        if let [
            first @ Item {
                condition: None, ..
            },
            rest @ ..,
        ] = items
            && let Some(first) = literal(first)
            && let Some(texts) = rest.iter().map(literal).collect::<Option<Vec<_>>>()
        {
            self.markup.extend([opening(name), first]);
            for (item, text) in rest.iter().zip(texts) {
                self.conditional(item, |code| code.markup.extend([" ", &text]));
            }
            return self.markup.push('"');
        }
        let (private, out, list) = (self.private.clone(), self.out.clone(), local("__html_list"));
        let statements = self.apart(|code| {
            for item in items {
                code.conditional(item, |code| match literal(item) {
                    Some(text) => {
                        let text = text + " ";
                        code.size += text.len();
                        let text = slots::text(&text);
                        code.statement(quote!(#list.literal(#out, #text);));
                    }
                    None => {
                        code.parts(&item.parts, Host::Attribute);
                        code.statement(quote!(#list.next(#out);));
                    }
                });
            }
        });
        let opening = slots::text(&opening(name));
        self.statement(quote!({ let mut #list = #private::List::open(#out, #opening); #statements #list.close(#out); }));
    }

    fn conditional(&mut self, item: &Item, write: impl FnOnce(&mut Self)) {
        let Some(condition) = &item.condition else {
            return write(self);
        };
        let statements = self.apart(write);
        self.statement(quote!(#condition { #statements }));
    }

    fn map(&mut self, name: &Name, entries: &[(Name, Value)]) {
        let (private, out, style) = (
            self.private.clone(),
            self.out.clone(),
            local("__html_style"),
        );
        let statements = self.apart(|code| {
            for (property, value) in entries {
                let property = format!("{}: ", property.written);
                code.size += property.len();
                let property = slots::text(&property);
                match value {
                    Value::Whole(hole) => {
                        let site = code.site(Some(hole));
                        let sink = quote!(#style.entry(#out, #property, #site));
                        code.put(hole, Place::PLAIN, &sink, false);
                    }
                    Value::Parts(parts) if !parts.is_empty() => {
                        code.statement(quote!(#style.name(#out, #property);));
                        code.parts(parts, Host::Attribute);
                    }
                    _ => {}
                }
            }
        });
        let opening = opening(name);
        self.statement(quote!({ let #style = #private::Declarations::open(#out, #opening); #statements #style.close(#out); }));
    }
}
