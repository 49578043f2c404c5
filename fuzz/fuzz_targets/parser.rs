//! Any text as a template, in the string form and, if Rust can lex it, in the token forms.
#![no_main]

use html_syntax::source::{Errors, Origin, Source};
use proc_macro2::{Span, TokenStream};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let span = Span::call_site();
    let string = Source::from_origin(Origin::string(text), span);
    html_syntax::template(string, &mut Errors::default());
    if let Ok(tokens) = text.parse::<TokenStream>() {
        let errors = &mut Errors::default();
        html_syntax::template(Source::from_tokens(tokens.clone(), span, errors), errors);
        let errors = &mut Errors::default();
        html_syntax::attrs(Source::from_tokens(tokens, span, errors), errors);
    }
    // Outside a compiler, every text that was ever lexed is otherwise kept for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});
