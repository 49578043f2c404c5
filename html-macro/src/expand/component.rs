//! A component's tag. html-runtime's `component` module shows what it becomes.

use std::collections::HashSet;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::attribute::opening;
use super::{Code, at, has_statements, lines, local, receiver, respanned, slots};
use html_syntax::facts::{names, references, rules};
use html_syntax::place;
use html_syntax::source::Location;
use html_syntax::tree::{Attribute, Component, Hole, Name, Node, Value};

/// What stands for a prop's name in a type: FNV-1a, with `-` read as `_`. It is never so small as
/// the numbers that mean a rest attribute or a near miss.
pub fn name_hash(name: &str) -> Literal {
    let bytes = name
        .bytes()
        .map(|byte| if byte == b'-' { b'_' } else { byte });
    let hash = bytes.fold(0x811c_9dc5_u32, |hash, byte| {
        (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    });
    Literal::u32_unsuffixed(hash.max(256))
}

/// The variables that hold the keys of one tag.
struct Keys<'a> {
    path: &'a TokenStream,
    private: TokenStream,
    bindings: TokenStream,
    count: usize,
    /// Each prop's key once, as `(((), first), second)`.
    given: TokenStream,
    seen: HashSet<String>,
}

impl Keys<'_> {
    fn bind(&mut self, name: &str, key: &TokenStream, span: Span) -> Ident {
        let variable = Ident::new(&format!("__html_key{}", self.count), span);
        self.count += 1;
        self.bindings
            .extend(quote_spanned!(span=> let #variable = #key;));
        if self.seen.insert(name.replace('-', "_")) {
            let earlier = &self.given;
            self.given = quote_spanned!(span=> (#earlier, #variable));
        }
        variable
    }

    fn hashed(&mut self, name: &str, hash: &TokenStream, location: &Location) -> Ident {
        let (path, span) = (self.path, at(location.span));
        let private = respanned(&self.private, span);
        // A lint about `__KEY` is meant for the user.
        let constant = Ident::new("__KEY", location.span);
        self.bind(
            name,
            &quote_spanned!(span=> #private::Key::<#path, #hash>::#constant),
            span,
        )
    }

    fn named(&mut self, name: &Name) -> Ident {
        let (path, written, hash) = (self.path, &name.written, name_hash(&name.written));
        let may_warn = !name.is_quoted && !names::is_attribute(&name.lower);
        let place = excerpt(&name.location);
        let hash = if may_warn || name.location.within.is_some() {
            quote_spanned!(at(name.location.span)=> { <#path>::__key(#hash, #written, #may_warn, #place) })
        } else {
            quote!(#hash)
        };
        self.hashed(written, &hash, &name.location)
    }

    fn spread(&mut self, location: &Location) -> Ident {
        let (path, span, place) = (self.path, at(location.span), excerpt(location));
        let private = respanned(&self.private, span);
        let hash = quote_spanned!(span=> { #private::spread_key(<#path>::__PROPS, #place) });
        self.hashed("..", &hash, location)
    }

    fn children(&mut self, location: &Location) -> Ident {
        let (path, span) = (self.path, at(location.span));
        if location.within.is_none() {
            return self.bind(
                "children",
                &quote_spanned!(span=> <#path>::__CHILDREN),
                span,
            );
        }
        let (private, hash, place) = (
            respanned(&self.private, span),
            name_hash("children"),
            excerpt(location),
        );
        let hash =
            quote_spanned!(span=> { #private::children_key(<#path>::__PROPS, #hash, #place) });
        self.hashed("children", &hash, location)
    }
}

impl Code<'_> {
    pub(super) fn component(&mut self, component: &Component) {
        let Component {
            name,
            path,
            turbofish,
            suffix,
            attributes,
            ..
        } = component;
        if !self.is_sound {
            self.mention_attributes(attributes);
            return self.nodes(&component.children);
        }
        self.flush();
        let span = at(name.location.span);
        let (private, out) = (respanned(&self.private, span), self.out.clone());
        let (line, mut given) = line_marker(&name.location);
        if !suffix.is_empty() {
            given = quote_spanned!(span=> (#given, true));
        }
        // The path stands once, so that a wrong one gives one error.
        let (alias, path) = (
            quote_spanned!(span=> type __HtmlComponent = #path;),
            &quote_spanned!(span=> __HtmlComponent),
        );
        let mut keys = Keys {
            path,
            private: private.clone(),
            bindings: line,
            count: 0,
            given,
            seen: HashSet::new(),
        };
        let (start, function) = match suffix.is_empty() {
            true if self.in_loop && !self.is_apart() => ("tag", "__write_inline"),
            true => ("tag", "__write"),
            false => ("suffixed_tag", "__call"),
        };
        let [start, function] = [start, function].map(|name| Ident::new(name, span));
        let mut chain = quote_spanned!(span=> #private::#start(<#path>::#function #turbofish, &mut #private::Room::new()));
        // As among a function's arguments, closures come last, when the others have settled types.
        let (closures, others): (Vec<_>, Vec<_>) = attributes.iter().partition(
            |attribute| matches!(attribute, Attribute::Named(_, Value::Whole(hole)) if is_closure(hole)),
        );
        for attribute in others.into_iter().chain(closures) {
            chain = self.prop(chain, attribute, &mut keys);
        }

        let mut in_place = None;
        if component.has_children() {
            let key = keys.children(&name.location);
            match self.children(&component.children, suffix.is_empty()) {
                Children::Value(children) => {
                    chain.extend(quote_spanned!(span=> .children(#key, #children)))
                }
                Children::InPlace(statements) => in_place = Some((key, statements)),
            }
        }
        let render = if let Some((key, statements)) = in_place {
            let open = local("__html_open");
            quote_spanned!(span=> match #chain.open(#key, #out) { #open => { { #statements } #open.close(#out); } })
        } else if suffix.is_empty() {
            quote_spanned!(span=> #chain.write(#out))
        } else {
            let call = Ident::new(
                if suffix.to_string() == "?" {
                    "try_call"
                } else {
                    "call"
                },
                span,
            );
            quote_spanned!(span=> #private::append(#chain.#call() #suffix, #out))
        };
        let Keys {
            bindings, given, ..
        } = keys;
        let check = Ident::new("__tag", name.location.span);
        self.statements.extend(quote_spanned!(span=> {
            #alias
            #bindings
            if false { <#path>::#check(#given); }
            #render;
        }));
        self.size += 128;
    }

    fn children(&mut self, nodes: &[Node], may_stay: bool) -> Children {
        let mut code = Code::new(self.runtime, true);
        (code.labels, code.writes, code.in_loop) = (self.labels, self.writes, self.in_loop);
        code.nodes(nodes);
        self.writes = code.writes;
        // A jump out of the children must leave nothing of them behind.
        if !may_stay
            || code.statements.is_empty()
            || self.may_jump && may_jump(code.statements.clone())
        {
            return Children::Value(code.into_html());
        }
        code.flush();
        self.size += code.size;
        Children::InPlace(code.statements)
    }

    /// `chain`, and the calls that fill one prop or rest attribute.
    fn prop(
        &mut self,
        mut chain: TokenStream,
        attribute: &Attribute,
        keys: &mut Keys,
    ) -> TokenStream {
        let (name, value) = match attribute {
            Attribute::Named(name, value) => (name, value),
            Attribute::Spread(hole) => {
                let (key, attrs) = (keys.spread(&hole.location), receiver(hole));
                chain.extend(quote_spanned!(at(hole.location.span)=> .spread(#key, &#attrs)));
                return chain;
            }
        };
        let (key, span) = (keys.named(name), at(name.location.span));
        let bit = slots::number(rules::name_bit(&name.lower));
        let step = match (value, value.literal()) {
            (Value::None, _) => {
                let markup = slots::text(&format!(" {}", name.written));
                quote_spanned!(span=> .flag(#key, #markup, #bit))
            }
            (_, Some(source)) => {
                let text = references::decode(source);
                let markup = slots::text(&format!("{}{}\"", opening(name), escaped(&text)));
                let text = respanned(&slots::text(&text), span);
                quote_spanned!(span=> .literal(#key, #text, #markup, #bit))
            }
            (Value::Whole(hole), _) => {
                let rule = rules::rule(None, &name.lower);
                let policy = self.policy(place::as_whole(rule), &hole.location);
                let site = self.site(Some(hole).filter(|_| rule != rules::Rule::Text));
                let (rule, booleans) = (
                    self.rule(rule),
                    self.variant("Booleans", rules::booleans(&name.lower)),
                );
                let (opening, value, inside) = (
                    slots::text(&opening(name)),
                    argument(hole),
                    at(hole.location.span),
                );
                let pass = Ident::new(if is_exact(hole) { "pass_exact" } else { "pass" }, inside);
                chain.extend(quote_spanned!(span=> .at(#key)));
                quote_spanned!(inside=> .#pass(#value).__attribute(#policy, (#opening, #rule, #booleans, #bit, #site)))
            }
            _ => return self.quoted(&chain, &key, attribute),
        };
        chain.extend(step);
        chain
    }
}

enum Children {
    /// An expression.
    Value(TokenStream),
    /// Statements that write to the parent's buffer.
    InPlace(TokenStream),
}

/// Whether there is a `break` or `continue`, or a macro that could hide one.
fn may_jump(code: TokenStream) -> bool {
    let mut after_bang = false;
    code.into_iter().any(|token| {
        let is_bang = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '!');
        match (std::mem::replace(&mut after_bang, is_bang), token) {
            (is_macro, TokenTree::Group(group)) => {
                is_macro && !lines::is_call(&group) || may_jump(group.stream())
            }
            (_, TokenTree::Ident(word)) => word == "break" || word == "continue",
            _ => false,
        }
    })
}

/// As html-runtime escapes an attribute's value.
fn escaped(text: &str) -> String {
    let references = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
        ('\'', "&#39;"),
        ('\r', "&#13;"),
    ];
    references
        .iter()
        .fold(text.to_owned(), |text, (special, reference)| {
            text.replace(*special, reference)
        })
}

fn first_tokens(hole: &Hole) -> Vec<String> {
    let tokens = hole.expression.clone().into_iter().take(2);
    let spelled = |token| match token {
        TokenTree::Group(_) | TokenTree::Literal(_) => String::new(),
        _ => token.to_string(),
    };
    tokens.map(spelled).collect()
}

/// A closure, or a reference to one.
fn is_closure(hole: &Hole) -> bool {
    let first = first_tokens(hole).into_iter().find(|token| token != "&");
    first.is_some_and(|token| token == "|" || token == "move") && !has_statements(hole)
}

/// Whether the value is plainly no `Option`, so that an `Option` prop can coerce it.
fn is_exact(hole: &Hole) -> bool {
    is_closure(hole)
        || first_tokens(hole).first().is_some_and(|token| token == "&") && !has_statements(hole)
}

fn argument(hole: &Hole) -> TokenStream {
    let expression = lines::expression(hole);
    if has_statements(hole) || expression.is_empty() {
        quote_spanned!(at(hole.location.span)=> { #expression })
    } else {
        expression
    }
}

/// What an error from a constant adds for a string or a file.
fn excerpt(location: &Location) -> String {
    let excerpt = slots::has_places().then(|| location.excerpt()).flatten();
    excerpt
        .map(|excerpt| format!("\n{excerpt}"))
        .unwrap_or_default()
}

/// The start of the list of given keys, which the error for a missing prop names. For a string or a
/// file that is a type whose name tells the line, so there is a declaration too.
fn line_marker(location: &Location) -> (TokenStream, TokenStream) {
    match &location.within {
        Some((origin, offset)) if slots::has_places() => {
            let name = Ident::new(
                &format!("TagOnLine{}", origin.position(*offset).0),
                at(location.span),
            );
            (quote!(struct #name;), quote!(#name))
        }
        _ => (TokenStream::new(), quote_spanned!(at(location.span)=> ())),
    }
}
