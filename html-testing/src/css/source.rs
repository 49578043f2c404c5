//! A stylesheet's text, with the sheets that its `@import` rules load (CSS Cascade 5 §2).

use std::collections::HashMap;
use std::sync::Arc;

use cssparser::{Delimiter, Parser, Token};

use super::conditions::{Parsed, take_word};
use super::declarations::{rest, skip_block};

/// Loaded sheets, by their URLs as the `@import` rules have them.
pub(crate) type Imports = HashMap<String, Source>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub css: Arc<str>,
    /// The `media` of the `<link>`.
    pub media: String,
    /// An `@import` of any other URL is skipped, like one that failed to load.
    pub imports: Imports,
}

impl From<Arc<str>> for Source {
    fn from(css: Arc<str>) -> Self {
        Self {
            css,
            ..Self::default()
        }
    }
}

/// One `@import` rule.
pub(crate) struct Import<'a> {
    pub url: String,
    /// Empty for a layer without a name.
    pub(super) layer: Option<&'a str>,
    pub(super) supports: Option<&'a str>,
    pub(super) media: &'a str,
}

impl<'a> Import<'a> {
    /// From what follows `@import`.
    pub(super) fn parse(prelude: &'a str) -> Option<Self> {
        let mut parser = Parser::new(prelude);
        let url = parser.expect_url_or_string().ok()?.to_string();
        let function = |parser: &mut Parser<'a>, name| {
            parser
                .try_parse(|parser| parser.expect_function_matching(name))
                .ok()?;
            Some(skip_block(parser).trim())
        };
        let layer = match take_word(&mut parser, "layer") {
            true => Some(""),
            false => function(&mut parser, "layer"),
        };
        Some(Self {
            url,
            layer,
            supports: function(&mut parser, "supports"),
            media: rest(&mut parser),
        })
    }

    /// The imports of a stylesheet, which only `@charset` and `@layer` statements may precede.
    pub(crate) fn all_in(css: &'a str) -> Vec<Self> {
        let mut parser = Parser::new(css.trim_start_matches('\u{feff}'));
        let mut imports = Vec::new();
        loop {
            let name = match parser.next() {
                Ok(Token::CDO | Token::CDC) => continue,
                Ok(Token::AtKeyword(name)) => name.to_ascii_lowercase(),
                _ => return imports,
            };
            let ends = Delimiter::Semicolon | Delimiter::CurlyBracketBlock;
            let prelude = parser.parse_until_before(ends, |parser| Parsed::Ok(rest(parser)));
            if name == "namespace" || matches!(parser.next(), Ok(Token::CurlyBracketBlock)) {
                return imports;
            }
            if name == "import" {
                imports.extend(prelude.ok().and_then(Self::parse));
            }
        }
    }
}
