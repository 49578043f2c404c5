//! The templates of a Rust file, and when each of them runs.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::template::{Call, Mistake, is_punct, lex};

/// Calls whose closure runs once, to make a value that is kept.
const KEEPING: [&str; 8] = [
    "call_once",
    "get_or_init",
    "get_or_try_init",
    "Lazy",
    "LazyCell",
    "LazyLock",
    "lazy_static",
    "thread_local",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runs {
    /// Or perhaps it does: it stands in a `const`, a `static` or a macro's definition.
    AtCompileTime,
    /// So the program has already kept what it rendered.
    Once,
    Repeatedly,
}

pub struct Site {
    /// The macro's name.
    pub name: String,
    /// The file of an `html_file!`.
    pub file: Option<String>,
    /// Between the delimiters.
    pub inside: Range<usize>,
    /// The line and column of its first token, as the compiler counts them.
    pub position: String,
    pub runs: Runs,
}

/// The text as the compiler reads it.
pub fn normalized(text: &str) -> String {
    text.strip_prefix('\u{feff}')
        .unwrap_or(text)
        .replace("\r\n", "\n")
}

/// Every template in `text`, each before those inside it.
pub fn find(text: &str) -> Result<Vec<Site>, Mistake> {
    let mut sites = Vec::new();
    if text.contains("html") || text.contains("attrs") {
        // Spans keep their file's text alive, and none of an earlier file is in use.
        proc_macro2::extra::invalidate_current_thread_spans();
        search(
            lex(text)?,
            Around {
                runs: Runs::AtCompileTime,
                is_kept: false,
                is_definition: false,
            },
            &mut sites,
        );
    }
    Ok(sites)
}

#[derive(Clone, Copy)]
struct Around {
    runs: Runs,
    is_kept: bool,
    is_definition: bool,
}

fn search(stream: TokenStream, outer: Around, sites: &mut Vec<Site>) {
    let tokens: Vec<_> = stream.into_iter().collect();
    let word = |at: usize| match tokens.get(at) {
        Some(TokenTree::Ident(word)) => word.to_string(),
        _ => String::new(),
    };
    // What holds until the end of the statement, or of the item's body.
    let (mut here, mut ends_with_body, mut is_const) = (outer, false, false);
    for (at, token) in tokens.iter().enumerate() {
        let follows = |mark| at > 0 && is_punct(&tokens[at - 1], mark);
        match word(at).as_str() {
            "const" | "static"
                if !follows('\'') && !follows('*') && !follows('<') && !ends_with_body =>
            {
                (here.runs, here.is_kept, is_const) =
                    (Runs::AtCompileTime, word(at) == "static", true);
            }
            "fn" if !word(at + 1).is_empty() => {
                (here.is_kept, ends_with_body) = (false, true);
                here.runs = match word(at + 1).as_str() {
                    _ if is_const => Runs::AtCompileTime,
                    "main" => Runs::Once,
                    _ => Runs::Repeatedly,
                };
            }
            "macro_rules" => (here.is_definition, ends_with_body) = (true, true),
            "loop" | "while" | "for" | "async" if here.runs == Runs::Once => {
                here.runs = Runs::Repeatedly
            }
            name if KEEPING.contains(&name) && !ends_with_body => here.is_kept = true,
            _ => {}
        }
        let starts_value =
            at == 0 || follows('=') || follows(',') || follows(':') || word(at - 1) == "move";
        if is_punct(token, '|')
            && starts_value
            && (here.runs == Runs::Once || outer.is_kept || is_const)
        {
            here.runs = Runs::Repeatedly;
        }
        let mut is_over = is_punct(token, ';');
        if let TokenTree::Group(group) = token {
            let call = at
                .checked_sub(2)
                .and_then(|start| Call::at_start(&tokens[start..]))
                .filter(Call::is_template);
            sites.extend(call.map(|call| site(&call, here)));
            search(group.stream(), here, sites);
            is_over = ends_with_body && group.delimiter() == Delimiter::Brace;
        }
        if is_over {
            (here, ends_with_body, is_const) = (outer, false, false);
        }
    }
}

fn site(call: &Call, around: Around) -> Site {
    let first = call.input.stream().into_iter().next();
    let (start, whole) = (
        first
            .map_or(call.input.span(), |token| token.span())
            .start(),
        call.input.span().byte_range(),
    );
    Site {
        name: call.name.clone(),
        file: call.string().filter(|_| call.name == "html_file"),
        inside: whole.start + 1..whole.end - 1,
        position: format!("{}:{}", start.line, start.column),
        runs: match around {
            Around {
                is_definition: true,
                ..
            } => Runs::AtCompileTime,
            Around {
                runs: Runs::Repeatedly,
                is_kept: true,
                ..
            } => Runs::Once,
            _ => around.runs,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each template holds the word for when it runs.
    #[test]
    fn sites_know_when_they_run() {
        let text = r#"
            const A: Html = html! { never };
            static B: [Html; 1] = [html! { never }];
            pub const unsafe fn c<'a>(_: &'static str) -> Html { match 1 { | 1 | 2 => html! { never } } }
            fn d<const N: usize, const M: usize>(_: *const u8, _: LazyLock<u8>) -> &'static Html { html! { often {html! { often }} } }
            impl X for Y { const E: Html = html! { never }; fn f() { let _ = const { html! { never } }; attrs! { often }; } }
            static G: LazyLock<Html> = LazyLock::new(|| html! { once });
            const H: fn() -> Html = || html! { often };
            fn i() { CELL.get_or_init(|| html! { once }); html! { often } }
            macro_rules! j { () => { fn k() -> Html { html! { never } } } }
            async fn main() {
                let page = html! { once };
                route("/", get(|| async { html! { often } }));
                route("/", move |_| html! { often });
                for request in requests { html! { often } }
            }
        "#;
        let sites = find(text).unwrap();
        assert_eq!(sites.len(), text.matches("! { ").count());
        for site in sites {
            let word = match site.runs {
                Runs::AtCompileTime => "never",
                Runs::Once => "once",
                Runs::Repeatedly => "often",
            };
            assert!(
                text[site.inside].trim().starts_with(word),
                "at {}",
                site.position
            );
        }
    }
}
