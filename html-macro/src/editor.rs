//! Code that only rust-analyzer is given, so that it completes a tag's props.
//!
//! It completes fields, so a component gets a struct with one for each prop, and a name with no
//! value in a tag is read from that.

use std::sync::LazyLock;

use html_syntax::tree::{Attribute, Content, Node, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// A `#[cfg]` would leave this code for the compiler to read, in every tag.
static IS_IN_EDITOR: LazyLock<bool> = LazyLock::new(|| {
    let program = std::env::current_exe().unwrap_or_default();
    let name = program.file_name().unwrap_or_default().to_string_lossy();
    name.contains("rust-analyzer") || name.contains("proc-macro-srv")
});

/// Items for the component whose type is `name`.
pub fn props(name: &Ident, visibility: impl ToTokens, props: &[String]) -> Option<TokenStream> {
    IS_IN_EDITOR.then(|| {
        let fields = props.iter().filter_map(|prop| field(prop));
        quote! {
            #visibility struct __HtmlProps { #(pub #fields: ()),* }
            impl #name {
                #visibility fn __props() -> __HtmlProps { loop {} }
            }
        }
    })
}

/// Statements for the start of an expansion. The server expands a template twice, once with a word
/// at the cursor, and what comes before that word must be the same in both.
pub fn probes(nodes: &[Node]) -> TokenStream {
    let mut code = TokenStream::new();
    for node in nodes.iter().filter(|_| *IS_IN_EDITOR) {
        match node {
            Node::Component(component) => {
                for attribute in &component.attributes {
                    if let Attribute::Named(name, Value::None) = attribute
                        && let Some(mut field) = field(&name.written)
                    {
                        let path = &component.path;
                        field.set_span(name.location.span);
                        code.extend(quote!(let _ = <#path>::__props().#field;));
                    }
                }
                code.extend(probes(&component.children));
            }
            Node::Element(element) => {
                if let Content::Nodes(children) = &element.content {
                    code.extend(probes(children));
                }
            }
            Node::Blocks(blocks) | Node::Match { arms: blocks, .. } => {
                code.extend(blocks.iter().map(|block| probes(&block.body)));
            }
            _ => {}
        }
    }
    code
}

fn field(name: &str) -> Option<Ident> {
    syn::parse_str(name)
        .or_else(|_| syn::parse_str(&format!("r#{name}")))
        .ok()
}
