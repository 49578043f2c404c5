//! The properties that bear on text, and the grammar of their values.

use std::sync::Arc;

use cssparser::{Parser, Token};

use super::declarations::skip_block;
use super::values::{Display, Transform, WhiteSpace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Property {
    Display,
    Visibility,
    WhiteSpace,
    TextTransform,
    Float,
    Position,
    ContentVisibility,
    Content,
    CounterReset,
    CounterIncrement,
    CounterSet,
}

impl Property {
    /// In the order in which they apply.
    pub(super) const COUNTERS: [Self; 3] =
        [Self::CounterReset, Self::CounterIncrement, Self::CounterSet];

    /// All but those.
    pub(super) const ALL: [Self; 8] = [
        Self::Display,
        Self::Visibility,
        Self::WhiteSpace,
        Self::TextTransform,
        Self::Float,
        Self::Position,
        Self::ContentVisibility,
        Self::Content,
    ];

    /// The properties that a declaration with this lower-case name sets.
    pub(super) fn set_by(name: &str) -> &'static [Self] {
        match name {
            "all" => &Self::ALL,
            "content" => &[Self::Content],
            "content-visibility" => &[Self::ContentVisibility],
            "counter-increment" => &[Self::CounterIncrement],
            "counter-reset" => &[Self::CounterReset],
            "counter-set" => &[Self::CounterSet],
            "display" => &[Self::Display],
            "float" => &[Self::Float],
            "position" => &[Self::Position],
            "text-transform" => &[Self::TextTransform],
            "visibility" => &[Self::Visibility],
            "white-space" | "white-space-collapse" => &[Self::WhiteSpace],
            _ => &[],
        }
    }

    pub(super) fn is_inherited(self) -> bool {
        matches!(
            self,
            Self::Visibility | Self::WhiteSpace | Self::TextTransform
        )
    }

    /// `None` for a value that a browser would drop.
    pub(super) fn parse(self, text: &str) -> Option<Value> {
        if has_variable(text) {
            return Some(Value::Unresolved(text.into()));
        }
        let words = keywords(text).unwrap_or_default();
        if let Some(keyword) = WideKeyword::named(&words) {
            return Some(Value::Wide(keyword));
        }
        Some(match (self, words.as_str()) {
            (Self::Content, "none" | "normal") => Value::Content(None),
            (Self::Content, _) => Value::Content(Some(Arc::new(Content::parse(text)?))),
            (Self::CounterIncrement, _) => counters(text, 1)?,
            (Self::CounterReset | Self::CounterSet, _) => counters(text, 0)?,
            (_, "") => return None,
            (Self::Display, _) => Value::Display(display(&words)?),
            (Self::WhiteSpace, _) => Value::WhiteSpace(white_space(&words)?),
            (Self::Visibility, "visible") => Value::Flag(true),
            (Self::Visibility, "hidden" | "collapse") => Value::Flag(false),
            (Self::TextTransform, "none") => Value::Transform(Transform::None),
            (Self::TextTransform, "uppercase") => Value::Transform(Transform::Uppercase),
            (Self::TextTransform, "lowercase") => Value::Transform(Transform::Lowercase),
            (Self::TextTransform, "capitalize") => Value::Transform(Transform::Capitalize),
            (Self::TextTransform, "math-auto") => Value::Transform(Transform::MathAuto),
            (Self::Float, "left" | "right" | "inline-start" | "inline-end")
            | (Self::Position, "absolute" | "fixed")
            | (Self::ContentVisibility, "hidden") => Value::Flag(true),
            (Self::Float, "none")
            | (Self::Position, "static" | "relative" | "sticky")
            | (Self::ContentVisibility, "visible" | "auto") => Value::Flag(false),
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Display(Display),
    WhiteSpace(WhiteSpace),
    Transform(Transform),
    /// For the properties that a [`Style`](super::values::Style) holds as a `bool`.
    Flag(bool),
    Content(Option<Arc<Content>>),
    /// Names, each with its number.
    Counters(Arc<[(String, i32)]>),
    Wide(WideKeyword),
    /// Has a `var()`, so it can be parsed only for a given element.
    Unresolved(Arc<str>),
}

/// The keywords that every property takes (CSS Cascade §7.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WideKeyword {
    Inherit,
    Initial,
    Unset,
    Revert,
    RevertLayer,
}

impl WideKeyword {
    pub(super) fn named(word: &str) -> Option<Self> {
        let all = [
            ("inherit", Self::Inherit),
            ("initial", Self::Initial),
            ("unset", Self::Unset),
            ("revert", Self::Revert),
            ("revert-layer", Self::RevertLayer),
        ];
        let (_, keyword) = all
            .into_iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(word))?;
        Some(keyword)
    }
}

/// A valid declaration of one [`Property`].
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub property: Property,
    pub value: Value,
    pub important: bool,
}

impl Setting {
    /// What the declaration sets, which is nothing if it is invalid or has no bearing on text.
    pub(super) fn parse(name: &str, text: &str, important: bool) -> impl Iterator<Item = Self> {
        Property::set_by(name).iter().filter_map(move |&property| {
            let value = property.parse(text)?;
            let is_valid = name != "all" || matches!(value, Value::Wide(_));
            is_valid.then_some(Self {
                property,
                value,
                important,
            })
        })
    }
}

/// Whether a browser is known to drop the declaration for its value.
pub(crate) fn is_dropped(name: &str, value: &str) -> bool {
    !Property::set_by(name).is_empty() && Setting::parse(name, value, false).next().is_none()
}

pub(super) fn has_variable(text: &str) -> bool {
    let mut windows = text.as_bytes().windows(4);
    windows.any(|window| window.eq_ignore_ascii_case(b"var("))
}

/// The value in lower case with single spaces, if it is made of identifiers alone.
fn keywords(text: &str) -> Option<String> {
    let mut parser = Parser::new(text);
    let mut words = String::new();
    while let Ok(token) = parser.next() {
        let Token::Ident(word) = token else {
            return None;
        };
        words.extend([if words.is_empty() { "" } else { " " }, word]);
    }
    words.make_ascii_lowercase();
    Some(words)
}

fn counters(text: &str, default: i32) -> Option<Value> {
    let (mut parser, mut list) = (Parser::new(text), Vec::new());
    while !parser.is_exhausted() {
        let name = parser.expect_ident().ok()?.to_string();
        list.push((
            name,
            parser.try_parse(Parser::expect_integer).unwrap_or(default),
        ));
    }
    Some(Value::Counters(list.into()))
}

fn display(words: &str) -> Option<Display> {
    Some(match words {
        "none" => Display::None,
        "contents" => Display::Contents,
        "inline-block" | "-webkit-inline-box" => Display::InlineBlock,
        // The old flexible box, kept for `line-clamp`, leaves its inline children inline.
        "-webkit-box" => Display::Block,
        "-webkit-flex" => Display::Flex,
        "inline-flex" | "inline-grid" | "-webkit-inline-flex" => Display::InlineFlex,
        "inline-table" => Display::InlineTable,
        "table-caption" => Display::TableCaption,
        "table-row-group" | "table-header-group" | "table-footer-group" => Display::TableRowGroup,
        "table-row" => Display::TableRow,
        "table-cell" => Display::TableCell,
        "table-column" | "table-column-group" => Display::TableColumn,
        "ruby-text" => Display::RubyText,
        _ => return outer_and_inner(words),
    })
}

/// CSS Display §2: an outer type and an inner type, in any order, either of which may be left out.
fn outer_and_inner(words: &str) -> Option<Display> {
    let (mut outer, mut inner, mut list_item) = (None, None, None);
    for word in words.split(' ') {
        let slot = match word {
            "block" | "inline" => &mut outer,
            "flow" | "flow-root" | "table" | "flex" | "grid" | "ruby" | "math" => &mut inner,
            "list-item" => &mut list_item,
            _ => return None,
        };
        if slot.replace(word).is_some() {
            return None;
        }
    }
    let inner = inner.unwrap_or("flow");
    let is_inline = outer.map_or(matches!(inner, "ruby" | "math"), |outer| outer == "inline");
    Some(match (inner, is_inline) {
        _ if list_item.is_some() && !inner.starts_with("flow") => return None,
        ("flow" | "math", true) => Display::Inline,
        ("flow-root", true) => Display::InlineBlock,
        ("ruby", true) => Display::Ruby,
        ("table", true) => Display::InlineTable,
        ("table", false) => Display::Table,
        ("flex" | "grid", true) => Display::InlineFlex,
        ("flex" | "grid", false) => Display::Flex,
        _ => Display::Block,
    })
}

fn white_space(words: &str) -> Option<WhiteSpace> {
    let mut collapse = words
        .split(' ')
        .filter(|word| !matches!(*word, "wrap" | "nowrap"));
    let value = match collapse.next() {
        None | Some("normal" | "collapse") => WhiteSpace::Collapse,
        Some("pre-line" | "preserve-breaks") => WhiteSpace::PreserveBreaks,
        Some("pre" | "pre-wrap" | "preserve" | "break-spaces") => WhiteSpace::Preserve,
        _ => return None,
    };
    collapse.next().is_none().then_some(value)
}

/// What `content` puts in a `::before` or an `::after`.
#[derive(Debug, Default)]
pub(super) struct Content {
    pub shown: Vec<Piece>,
    /// What follows a slash, for a screen reader.
    pub alternative: Option<Vec<Piece>>,
}

#[derive(Debug)]
pub(super) enum Piece {
    Text(String),
    Attribute(String),
    OpenQuote,
    CloseQuote,
    Counter {
        name: String,
        separator: Option<String>,
    },
    /// An image: it takes up room, and has no text here.
    Opaque,
}

impl Content {
    fn parse(text: &str) -> Option<Self> {
        let mut parser = Parser::new(text);
        let mut content = Self::default();
        while let Ok(token) = parser.next().cloned() {
            let piece = match &token {
                Token::QuotedString(text) => Piece::Text(text.to_string()),
                Token::Delim('/') if content.alternative.is_none() => {
                    content.alternative = Some(Vec::new());
                    continue;
                }
                Token::Ident(word) => match word.to_ascii_lowercase().as_str() {
                    "open-quote" => Piece::OpenQuote,
                    "close-quote" => Piece::CloseQuote,
                    "no-open-quote" | "no-close-quote" => Piece::Text(String::new()),
                    _ => return None,
                },
                Token::Function(name) if name.eq_ignore_ascii_case("attr") => {
                    let name = Parser::new(skip_block(&mut parser))
                        .expect_ident_cloned()
                        .ok()?;
                    Piece::Attribute(name.to_ascii_lowercase())
                }
                Token::Function(function)
                    if function.to_ascii_lowercase().starts_with("counter") =>
                {
                    let mut arguments = Parser::new(skip_block(&mut parser));
                    let name = arguments.expect_ident().ok()?.to_string();
                    let separator = arguments
                        .expect_comma()
                        .and_then(|()| arguments.expect_string_cloned());
                    Piece::Counter {
                        name,
                        separator: separator.ok().map(|text| text.to_string()),
                    }
                }
                Token::Function(_) | Token::UnquotedUrl(_) => Piece::Opaque,
                _ => return None,
            };
            content
                .alternative
                .as_mut()
                .unwrap_or(&mut content.shown)
                .push(piece);
        }
        (!content.shown.is_empty()).then_some(content)
    }
}
