//! The constants that come from a template's literal markup. As a rule they are literals. Under
//! `cargo html dev` they are read from a table, which a running program can be given anew.

use std::cell::{Cell, RefCell};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

thread_local!(static TABLE: RefCell<Option<Vec<String>>> = const { RefCell::new(None) });
thread_local!(static HAS_PLACES: Cell<bool> = const { Cell::new(true) });

/// Runs `expand` so that the code does not tell where anything stands in the template.
pub fn without_places<T>(expand: impl FnOnce() -> T) -> T {
    HAS_PLACES.set(false);
    let result = expand();
    HAS_PLACES.set(true);
    result
}

pub fn has_places() -> bool {
    HAS_PLACES.get()
}

/// Runs `expand` with a table, and returns that too. The code reads it from [`variable`].
pub fn collect(expand: impl FnOnce() -> TokenStream) -> (TokenStream, Vec<String>) {
    TABLE.set(Some(Vec::new()));
    (expand(), TABLE.take().unwrap_or_default())
}

pub fn variable() -> Ident {
    super::local("__html_slots")
}

/// With a table, empty markup is written too, since an edit may fill it.
pub fn are_collected() -> bool {
    TABLE.with_borrow(Option::is_some)
}

fn slot(value: &str, method: TokenStream) -> Option<TokenStream> {
    TABLE.with_borrow_mut(|table| {
        let table = table.as_mut()?;
        let (slots, index) = (variable(), table.len());
        table.push(value.to_owned());
        Some(quote!(#slots.#method(#index)))
    })
}

/// A `&'static str`.
pub fn text(text: &str) -> TokenStream {
    slot(text, quote!(text)).unwrap_or_else(|| Literal::string(text).into_token_stream())
}

/// An integer, such as a length.
pub fn number(number: impl ToTokens + ToString) -> TokenStream {
    slot(&number.to_string(), quote!(number)).unwrap_or_else(|| number.into_token_stream())
}

/// An iterator over pairs of a text and a number. There is one only with a table.
pub fn pairs(texts_and_numbers: &[String]) -> Option<TokenStream> {
    slot(&framed(texts_and_numbers), quote!(pairs))
}

/// Each text after its length and a colon.
pub fn framed(texts: &[String]) -> String {
    texts
        .iter()
        .map(|text| format!("{}:{text}", text.len()))
        .collect()
}

/// A capacity, which only speed depends on.
pub fn estimate(size: usize) -> usize {
    if are_collected() { 256 } else { size }
}
