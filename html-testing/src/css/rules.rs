//! Reads CSS into a [`Sheet`], and recovers from mistakes as a browser does (CSS Syntax §5).

use std::mem::take;
use std::sync::Arc;

use cssparser::{Delimiter, ParseError, Parser, Token};
use selectors::parser::{ParseRelative, SelectorList};

use super::conditions::{Parsed, is_supported, take_word};
use super::declarations::{Declaration, parse_declarations, parse_value, property_name, rest};
use super::layers::LayerId;
use super::properties::Setting;
use super::selector::{Dialect, Grammar};
use super::sheet::{Rule, Scope, Sheet};
use super::source::{Import, Imports};
use crate::dom::tree::NodeId;

/// Each `&` copies the selectors around it, so nesting can double them at every level. A rule that
/// would grow past this length is dropped.
const MAX_WEIGHT: usize = 1 << 20;

/// The declarations of one block that bear on text.
#[derive(Debug, Default)]
pub(super) struct Block {
    pub settings: Vec<Setting>,
    pub variables: Vec<Declaration>,
}

impl Block {
    /// From a `style` attribute.
    pub(super) fn parse(style: &str) -> Self {
        let (mut block, mut parser) = (Self::default(), Parser::new(style));
        while !parser.is_exhausted() {
            let _ = parser.parse_until_after(Delimiter::Semicolon, |parser| block.read(parser));
        }
        block
    }

    /// Reads one declaration, up to the end of the parser's input.
    fn read(&mut self, parser: &mut Parser<'_>) -> Parsed<()> {
        let name = property_name(parser.expect_ident()?);
        parser.expect_colon()?;
        let (value, important) = parse_value(parser);
        if name.starts_with("--") {
            let value = value.to_owned();
            self.variables.push(Declaration {
                name,
                value,
                important,
            });
        } else {
            self.settings
                .extend(Setting::parse(&name, value, important));
        }
        Ok(())
    }
}

/// What the rules around a rule say about it.
#[derive(Clone, Default)]
struct Context<'a> {
    /// The innermost style rule's selectors, parsed and as written.
    parent: Option<(SelectorList<Grammar>, Arc<str>)>,
    /// Roughly the length of `parent` with each `&` written out.
    weight: usize,
    layer: LayerId,
    scope: Option<Arc<Scope>>,
    /// The parent of the `<style>` element.
    owner: Option<NodeId>,
    imports: Option<&'a Imports>,
}

impl Context<'_> {
    fn selectors(&self, parser: &mut Parser<'_>) -> Parsed<SelectorList<Grammar>> {
        let relative = match (&self.parent, &self.scope) {
            (Some(_), _) => ParseRelative::ForNesting,
            (None, Some(_)) => ParseRelative::ForScope,
            (None, None) => ParseRelative::No,
        };
        let list = SelectorList::parse(&Dialect::Stylesheet, parser, relative)
            .map_err(|_| ParseError::unexpected_token())?;
        Ok(match &self.parent {
            Some((parent, _)) => list.replace_parent_selector(parent),
            None => list,
        })
    }
}

impl Sheet {
    /// Adds a stylesheet after those already there. `owner` is the parent of its `<style>` element.
    pub(super) fn read(&mut self, css: &str, imports: &Imports, owner: Option<NodeId>) {
        self.read_sheet(
            css,
            &Context {
                owner,
                imports: Some(imports),
                ..Context::default()
            },
        );
    }

    fn read_sheet(&mut self, css: &str, context: &Context<'_>) {
        let mut parser = Parser::new(css.trim_start_matches('\u{feff}'));
        self.read_block(&mut parser, context, Import::all_in(css).len());
    }

    fn read_import(&mut self, import: &Import<'_>, context: &Context<'_>) {
        let is_met = |condition| is_supported(&format!("({condition})"));
        if !self.viewport.matches(import.media) || !import.supports.is_none_or(is_met) {
            return;
        }
        let mut context = context.clone();
        if let Some(path) = import.layer {
            context.layer = self.layers.declare(context.layer, path);
        }
        if let Some(source) = context.imports.and_then(|imports| imports.get(&import.url)) {
            context.imports = Some(&source.imports);
            self.read_sheet(&source.css, &context);
        }
    }

    /// Only the first `imports` of its `@import` rules are in a place where they count.
    fn read_block(&mut self, parser: &mut Parser<'_>, context: &Context<'_>, mut imports: usize) {
        let is_nested = context.parent.is_some();
        let mut block = Block::default();
        loop {
            let start = parser.state();
            let at_rule = match parser.next() {
                Err(_) => return self.add_block(block, context),
                Ok(Token::CDO | Token::CDC) => continue,
                Ok(Token::Semicolon) if is_nested => continue,
                Ok(Token::AtKeyword(name)) => Some(name.to_ascii_lowercase()),
                Ok(_) => None,
            };
            let is_variable = at_rule.is_none() && {
                parser.reset(&start);
                parser.skip_whitespace();
                let is_variable = parser
                    .expect_ident()
                    .is_ok_and(|name| name.starts_with("--"));
                parser.reset(&start);
                is_variable
            };
            let ends = match (is_nested, at_rule.is_some()) {
                (true, _) if is_variable => Delimiter::Semicolon,
                (false, false) => Delimiter::CurlyBracketBlock,
                _ => Delimiter::CurlyBracketBlock | Delimiter::Semicolon,
            };
            let prelude = parser.parse_until_before(ends, |parser| Parsed::Ok(rest(parser)));
            let prelude = prelude.unwrap_or("").trim();
            if matches!(parser.next(), Ok(Token::CurlyBracketBlock)) {
                self.add_block(take(&mut block), context);
                let _ = parser.parse_nested_block(|parser| match &at_rule {
                    Some(name) => self.read_at_rule(name, prelude, parser, context),
                    None => self.read_style_rule(prelude, parser, context),
                });
            } else if at_rule.as_deref() == Some("layer") {
                for path in prelude.split(',') {
                    self.layers.declare(context.layer, path.trim());
                }
            } else if at_rule.as_deref() == Some("import") {
                if let Some(import) = Import::parse(prelude).filter(|_| imports > 0) {
                    imports -= 1;
                    self.read_import(&import, context);
                }
            } else if at_rule.is_none() && is_nested {
                let _ = block.read(&mut Parser::new(prelude));
            }
        }
    }

    fn read_style_rule(
        &mut self,
        prelude: &str,
        body: &mut Parser<'_>,
        context: &Context<'_>,
    ) -> Parsed<()> {
        let weight = prelude.len() + context.weight * prelude.matches(['&', ',']).count().max(1);
        if context.parent.is_some() && weight > MAX_WEIGHT {
            return Ok(());
        }
        let selectors = Parser::new(prelude).parse_entirely(|parser| context.selectors(parser))?;
        let parent = Some((selectors, prelude.into()));
        self.read_block(
            body,
            &Context {
                parent,
                weight,
                ..context.clone()
            },
            0,
        );
        Ok(())
    }

    fn read_at_rule(
        &mut self,
        name: &str,
        prelude: &str,
        body: &mut Parser<'_>,
        context: &Context<'_>,
    ) -> Parsed<()> {
        let mut context = context.clone();
        match name {
            "media" if self.viewport.matches(prelude) => {}
            "container" if self.viewport.matches_as_container(prelude) => {}
            "supports" if is_supported(prelude) => {}
            "layer" if !prelude.contains(',') => {
                context.layer = self.layers.declare(context.layer, prelude)
            }
            "scope" => {
                let scope =
                    Parser::new(prelude).parse_entirely(|parser| scope(parser, &context))?;
                (context.scope, context.parent) = (Some(Arc::new(scope)), None);
            }
            "property" => {
                self.register(prelude, &parse_declarations(rest(body)));
                return Ok(());
            }
            _ => return Ok(()),
        }
        self.read_block(body, &context, 0);
        Ok(())
    }

    fn add_block(&mut self, block: Block, context: &Context<'_>) {
        if let Some((selectors, source)) = &context.parent
            && !(block.settings.is_empty() && block.variables.is_empty())
        {
            let (layer, scope, source) = (context.layer, context.scope.clone(), source.clone());
            self.add(
                selectors,
                Rule {
                    block,
                    layer,
                    scope,
                    source,
                },
            );
        }
    }
}

/// The prelude of `@scope`: `(root) to (limit)`, where either may be left out.
fn scope(parser: &mut Parser<'_>, context: &Context<'_>) -> Parsed<Scope> {
    let in_parentheses = |parser: &mut Parser<'_>, context: &Context<'_>| {
        parser.expect_parenthesis_block()?;
        parser.parse_nested_block(|parser| context.selectors(parser))
    };
    let root = parser
        .try_parse(|parser| in_parentheses(parser, context))
        .ok();
    let limit = take_word(parser, "to").then(|| in_parentheses(parser, &Context::default()));
    Ok(Scope {
        root,
        owner: context.owner,
        limit: limit.transpose()?,
    })
}
