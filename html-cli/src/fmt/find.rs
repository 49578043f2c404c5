//! Which templates of a file are formatted.

use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::template::{Call, is_punct, lex};

/// Crates with an `html!` of another grammar.
const OTHER_ENGINES: [&str; 6] = [
    "horrorshow",
    "html_node",
    "hypertext",
    "maud",
    "typed_html",
    "yew",
];

/// Macros whose input is a pattern for code, or is kept as text.
const QUOTING: [&str; 4] = ["parse_quote", "quote", "quote_spanned", "stringify"];

/// The outermost templates in the token form, but for those that are skipped.
pub fn templates(file: TokenStream) -> Vec<Call> {
    let mut found = Vec::new();
    search(file, Vec::new(), &mut found);
    found
}

/// `skipped` names macros that are left alone here.
fn search(stream: TokenStream, mut skipped: Vec<String>, found: &mut Vec<Call>) {
    let tokens: Vec<_> = stream.into_iter().collect();
    let mut imports = tokens
        .split(|token| is_punct(token, ';'))
        .filter_map(|statement| {
            let at = statement.iter().position(|token| is_word(token, "use"))?;
            Some(&statement[at + 1..])
        });
    if imports.any(imports_other_html) {
        skipped.push("html".to_owned());
    }
    let mut at = 0;
    while let rest @ [token, ..] = &tokens[at..] {
        if let Some((attribute, is_inner)) = attribute(rest) {
            at += 2 + usize::from(is_inner);
            let Some((_, after)) = attribute.split_once("rustfmt::skip") else {
                continue;
            };
            let end = if is_inner {
                tokens.len()
            } else {
                at + extent(&tokens[at..])
            };
            if let Some(names) = after.strip_prefix("::macros(") {
                let names = names.split([',', ')']).map(str::to_owned);
                search(
                    tokens[at..end].iter().cloned().collect(),
                    skipped.iter().cloned().chain(names).collect(),
                    found,
                );
            } else if after.starts_with("::") {
                continue;
            }
            at = end;
        } else if is_word(token, "macro_rules") && rest.len() > 3 && is_punct(&rest[1], '!') {
            at += 4;
        } else if let Some(call) =
            Call::at_start(rest).filter(|call| call.is_template() || QUOTING.contains(&&*call.name))
        {
            let is_foreign =
                at >= 3 && is_punct(&tokens[at - 1], ':') && is_other_engine(&tokens[at - 3]);
            if matches!(&*call.name, "html" | "attrs")
                && call.string().is_none()
                && !is_foreign
                && !skipped.contains(&call.name)
            {
                found.push(call);
            }
            at += 3;
        } else {
            if let TokenTree::Group(group) = token {
                search(group.stream(), skipped.clone(), found);
            }
            at += 1;
        }
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(own) if own == word)
}

fn is_other_engine(token: &TokenTree) -> bool {
    OTHER_ENGINES.iter().any(|name| is_word(token, name))
}

fn imports_other_html(path: &[TokenTree]) -> bool {
    let brings_html = |token: &TokenTree| {
        token
            .to_string()
            .split([' ', ',', '{', '}', ':'])
            .any(|word| matches!(word, "html" | "*"))
    };
    path.first().is_some_and(is_other_engine) && path.iter().any(brings_html)
}

/// The attribute that `tokens` start with, without spaces, and whether it is an inner one.
fn attribute(tokens: &[TokenTree]) -> Option<(String, bool)> {
    let (group, is_inner) = match tokens {
        [hash, TokenTree::Group(group), ..] if is_punct(hash, '#') => (group, false),
        [hash, bang, TokenTree::Group(group), ..] if is_punct(hash, '#') && is_punct(bang, '!') => {
            (group, true)
        }
        _ => return None,
    };
    let text = group.stream().to_string().replace(' ', "");
    let text = if text.starts_with("doc=") {
        String::new()
    } else {
        text.replace("rustfmt_skip", "rustfmt::skip")
    };
    (group.delimiter() == Delimiter::Bracket).then_some((text, is_inner))
}

/// How many of `tokens` make the item, statement or arm that they start with.
fn extent(tokens: &[TokenTree]) -> usize {
    let (mut is_item, mut is_binding, mut is_arm) = (false, false, false);
    let end = tokens.iter().enumerate().position(|(at, token)| {
        let follows_arrow =
            at >= 2 && is_punct(&tokens[at - 2], '=') && is_punct(&tokens[at - 1], '>');
        is_arm |= follows_arrow;
        is_binding |= is_punct(token, '=') && !is_item;
        is_item |= !is_binding
            && ["fn", "impl", "mod", "trait", "struct", "enum"]
                .iter()
                .any(|word| is_word(token, word));
        let is_braces =
            matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        is_punct(token, ';')
            || is_arm && is_punct(token, ',')
            || is_braces && (is_item || follows_arrow)
    });
    end.map_or(tokens.len(), |at| at + 1)
}

/// Whether the file, or a module above it, is declared as `#[rustfmt::skip] mod name;`.
pub fn is_skipped_module(file: &Path) -> bool {
    let module = file.with_extension("");
    let mut modules = module
        .ancestors()
        .take_while(|folder| !folder.join("Cargo.toml").is_file());
    modules.any(|module| {
        let (Some(name), Some(folder)) = (module.file_name(), module.parent()) else {
            return false;
        };
        let parents = ["mod.rs", "lib.rs", "main.rs"].map(|name| folder.join(name));
        let texts = parents
            .into_iter()
            .chain([folder.with_extension("rs")])
            .filter_map(|path| std::fs::read_to_string(path).ok());
        texts
            .filter(|text| text.contains("rustfmt"))
            .filter_map(|text| lex(&text).ok())
            .any(|tokens| skips_module(tokens, &name.to_string_lossy()))
    })
}

fn skips_module(tokens: TokenStream, name: &str) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    (0..tokens.len()).any(|at| {
        attribute(&tokens[at..]).is_some_and(|(text, _)| text.trim_end_matches(')').ends_with("rustfmt::skip"))
            && matches!(&tokens[at..at + extent(&tokens[at..])], [.., keyword, own, _] if is_word(keyword, "mod") && is_word(own, name))
    })
}
