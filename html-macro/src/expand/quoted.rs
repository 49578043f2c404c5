//! Values that a component's tag puts together: quoted text with holes, lists and maps.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::{Code, at, local, slots};
use html_syntax::facts::rules;
use html_syntax::tree::Attribute;

impl Code<'_> {
    /// An expression that continues `chain` with this attribute.
    pub(super) fn quoted(
        &mut self,
        chain: &TokenStream,
        key: &Ident,
        attribute: &Attribute,
    ) -> TokenStream {
        let Attribute::Named(name, _) = attribute else {
            return chain.clone();
        };
        let mut code = Code::new(self.runtime, true);
        code.writes = self.writes;
        code.unsettled_attribute(attribute);
        self.writes = code.writes;
        let (statements, bit) = (code.finish(), slots::number(rules::name_bit(&name.lower)));
        let (runtime, out) = (self.runtime, &self.out);
        let (quoted, tag) = (local("__html_quoted"), local("__html_tag"));
        quote_spanned!(at(name.location.span)=> (match #chain.quoted(#key, &mut #runtime::Attrs::new()) {
            mut #quoted => {
                let (#out, #tag) = #quoted.parts();
                #statements
                #quoted.end(#bit)
            }
        }))
    }
}
