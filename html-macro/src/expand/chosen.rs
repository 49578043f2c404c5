//! `<{name}>…</>`.

use quote::{quote, quote_spanned};

use super::{Code, at, local, receiver, respanned};
use html_syntax::tree::{Content, Element, Hole};

impl Code<'_> {
    pub(super) fn chosen_element(&mut self, element: &Element, hole: &Hole) {
        let (span, value) = (at(hole.location.span), receiver(hole));
        let (private, out) = (respanned(&self.private, span), self.out.clone());
        let (name, start) = (local("__html_name"), local("__html_start"));
        let statements = self.apart(|code| {
            code.statement(
                quote_spanned!(span=> let #name = #private::Chosen::open(&#value, #out);),
            );
            code.tag_attributes(element);
            code.markup.push('>');
            code.statement(quote!(let #start = #private::len(#out);));
            if let Content::Nodes(children) = &element.content {
                let content = code.apart(|code| code.nodes(children));
                code.statement(quote!({ #content }));
            }
            code.statement(quote!(#name.close(#out, #start);));
        });
        self.size += 16;
        self.statement(quote!({ #statements }));
    }
}
