//! Values that are put together apart from any element: quoted text, lists and maps on a
//! component's tag, and the input of `href!` and `js!`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{Code, at, local, slots};
use html_syntax::facts::rules;
use html_syntax::place::prop::{self, Readings};
use html_syntax::source::{Error, Location};
use html_syntax::tree::{Attribute, Part, Value};

/// An `Href` from the attribute `href`, or a `Js` from any other.
pub fn typed_value(attribute: &Attribute, runtime: &TokenTree, is_sound: bool) -> TokenStream {
    let mut code = Code::new(runtime, is_sound);
    code.unsettled_attribute(attribute, Some("a"));
    code.flush();
    let (imports, html, size) = (
        code.imports(),
        local("__html"),
        slots::estimate(code.size + 48),
    );
    let Code {
        private,
        out,
        statements,
        ..
    } = code;
    let value = match attribute {
        Attribute::Named(name, Value::Parts(parts)) if name.lower == "href" => {
            let is_source = prop::is_script_source(parts);
            quote!(#private::href_of(#html, #is_source))
        }
        _ => quote!(#private::js_of(#html)),
    };
    quote!({
        #imports
        let mut #html = #private::with_capacity(#size);
        let #out = &mut #html;
        #statements
        #value
    })
}

impl Code<'_> {
    /// An expression that continues `chain` with this attribute.
    pub(super) fn quoted(
        &mut self,
        chain: &TokenStream,
        key: &Ident,
        attribute: &Attribute,
    ) -> TokenStream {
        let Attribute::Named(name, value) = attribute else {
            return chain.clone();
        };
        let (quoted, tag, span) = (
            local("__html_quoted"),
            local("__html_tag"),
            at(name.location.span),
        );
        let mut code = Code::new(self.runtime, true);
        let (mut plans, mut warning, mut reader) = (quote!("", (), ()), None, quote!(_));
        let mut last_hole = None;
        if let Value::Parts(parts) = value {
            let Readings {
                text,
                href,
                js,
                leaves_query_open,
            } = prop::readings(&name.lower, parts);
            let [text, href, js] = [Some(text), href, js]
                .map(|plan| plan.map_or(quote!(()), |plan| slots::text(&plan)));
            plans = quote!(#text, #href, #js);
            warning = leaves_query_open.then(|| open_query(&quoted, &name.location));
            let variable = local("__html_reader");
            (code.has_reader, reader) = (true, quote!(#variable));
            last_hole = parts.iter().rev().find_map(|part| match part {
                Part::Hole(hole, _) => Some(hole),
                _ => None,
            });
        }
        code.writes = self.writes;
        code.unsettled_attribute(attribute, None);
        self.writes = code.writes;
        let (statements, bit) = (code.finish(), slots::number(rules::name_bit(&name.lower)));
        let (private, out, site) = (&self.private, &self.out, self.site(last_hole));
        quote_spanned!(span=> (match #chain.quoted(#key, &mut #private::Room::new(), (#plans)) {
            mut #quoted => {
                #warning
                let (#out, #tag, #reader) = #quoted.parts();
                #statements
                #quoted.end(#bit, #site)
            }
        }))
    }
}

/// A warning for a text prop. For any other, html-runtime has a method of this name.
fn open_query(quoted: &Ident, location: &Location) -> TokenStream {
    let cause =
        "this looks like a URL, but the prop is text, so the holes in its query are not encoded";
    let fix = "give the prop the type `Href`; or pass `{&format!(…)}` to keep the text as it is";
    let warning = Error::new(location, cause, fix);
    let (message, method) = (
        warning.message(),
        Ident::new("__url_as_text", location.span),
    );
    quote!({
        trait HtmlWarning {
            #[deprecated(note = #message)]
            fn __url_as_text(&self) {}
        }
        impl<T> HtmlWarning for T {}
        #quoted.#method();
    })
}
