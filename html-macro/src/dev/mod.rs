//! The macros' part in `cargo html dev`.
//!
//! A template's expansion is split into a table of markup and the rest, its *shape*. The program
//! holds a record of each template's place and shape. After an edit, the command has [`describe`]
//! expand the new text. If the shape is the same, a fresh build would differ only in the table.

mod shape;

use std::collections::HashSet;
use std::path::Path;
use std::sync::LazyLock;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::expand::slots;
use crate::refresh::IS_ON;
use crate::template;

type Expand = fn(TokenStream) -> TokenStream;

/// Runs `expand`, so that the result can be patched if the command has listed the template.
pub fn patchable(input: TokenStream, expand: Expand) -> TokenStream {
    if !IS_ON {
        return expand(input);
    }
    let tokens: Vec<_> = input.clone().into_iter().collect();
    // `$crate` and what other macros have added stand before the user's first token.
    let mut start = tokens.iter().enumerate().skip(1).take(16);
    let Some((first, site)) = start.find_map(|(at, token)| Some((at, listed(token)?))) else {
        return expand(input);
    };
    let (code, table) = slots::collect(|| expand(input.clone()));
    let (shape, described) = split(input.clone(), expand);
    if described != table {
        return expand(input);
    }
    let added: TokenStream = tokens[1..first].iter().cloned().collect();
    let package = std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let record =
        format!("\u{1}html-dev\u{1f}{site}\u{1f}{shape}\u{1f}{package}\u{1f}{added}\u{1e}");
    let (runtime, slots) = (&tokens[0], slots::variable());
    quote!({
        let #slots = #runtime::__private::dev::Slots::of(#record, &[#(#table),*]);
        #code
    })
}

/// The token's place, if a template starts there that is not evaluated at compile time. A macro
/// cannot see that by itself.
fn listed(token: &TokenTree) -> Option<String> {
    static SITES: LazyLock<HashSet<String>> = LazyLock::new(|| {
        let folder = std::env::var_os("HTML_DEV_FOLDER");
        let list = folder
            .and_then(|folder| std::fs::read_to_string(Path::new(&folder).join("sites")).ok());
        list.unwrap_or_default()
            .lines()
            .map(str::to_owned)
            .collect()
    });

    let span = token.span();
    let (file, start) = (span.local_file()?.canonicalize().ok()?, span.start());
    let site = format!("{}:{}:{}", file.display(), start.line, start.column);
    // A template in a string's hole may have the span of that string.
    let is_own = |typed: String| !typed.ends_with(['"', '#']) || typed == token.to_string();
    (SITES.contains(&site) && span.source_text().is_some_and(is_own)).then_some(site)
}

/// The shape and the table.
fn split(input: TokenStream, expand: Expand) -> (u64, Vec<String>) {
    let runtime = input
        .clone()
        .into_iter()
        .next()
        .map(|token| token.to_string());
    let (code, table) = slots::without_places(|| slots::collect(|| expand(input)));
    (shape::of(code, &runtime.unwrap_or_default()), table)
}

/// Takes pairs of a macro's name and its input in braces, and prints each shape and table. Every
/// text in the answer follows its length and a colon.
#[cfg_attr(not(feature = "dev"), allow(dead_code))]
pub fn describe(input: TokenStream) {
    let mut tokens = input.into_iter();
    while let (Some(name), Some(TokenTree::Group(input))) = (tokens.next(), tokens.next()) {
        let expand: Expand = match name.to_string().as_str() {
            "html" => template::html,
            "html_file" => template::html_file,
            _ => template::attrs,
        };
        let (shape, table) = split(input.stream(), expand);
        println!(
            "{}",
            slots::framed(&[shape.to_string(), slots::framed(&table)])
        );
    }
}
