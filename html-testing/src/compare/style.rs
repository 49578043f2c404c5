//! One spelling for a `style` attribute, and one order wherever order has no meaning.

use cssparser::{Delimiter, ParseError, Parser};

use super::rules::Names;
use crate::css::declarations::{Declaration, parse_declarations};
use crate::css::is_dropped;

/// Ordering is quadratic, so a list longer than any real one keeps its order.
const MAX_SORTED: usize = 1024;

/// The declarations that `kept` lists, or all of them, joined by `; `.
pub(super) fn canonical_style(style: &str, kept: Option<&Names>) -> String {
    let mut declarations = Vec::new();
    // A browser skips these, but a test must still see a typing mistake appear.
    let mut invalid = Vec::new();
    for piece in pieces(style) {
        match parse_declarations(piece).pop() {
            Some(declaration) if kept.is_none_or(|k| k.has_in_any_case(&declaration.name)) => {
                declarations.push(declaration);
            }
            None if kept.is_none() => invalid.push(piece.to_owned()),
            _ => {}
        }
    }
    invalid.sort();
    let mut printed: Vec<String> = in_canonical_order(&declarations).map(print).collect();
    printed.extend(invalid);
    let joined = printed.join("; ");
    // An unclosed string or bracket would swallow whatever was moved behind it.
    if kept.is_some() || pieces(&joined) == printed {
        joined
    } else {
        style.trim_ascii().to_owned()
    }
}

/// What stands between the semicolons that are outside strings and brackets.
pub(super) fn pieces(style: &str) -> Vec<&str> {
    let mut parser = Parser::new(style);
    let mut pieces = Vec::new();
    while !parser.is_exhausted() {
        pieces.extend(parser.parse_until_after(Delimiter::Semicolon, |parser| {
            parser.skip_whitespace();
            let start = parser.position();
            while parser.next().is_ok() {}
            Ok::<_, ParseError<()>>(parser.slice_from(start).trim_ascii())
        }));
    }
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// For the place of one of `pieces`, the last that wins over it and undoes it, on one side of the box
/// or more.
pub(super) fn overriders<'a>(pieces: &[&'a str]) -> impl Fn(usize) -> Option<&'a str> {
    let declarations = Vec::from_iter(pieces.iter().map(|piece| parse_declarations(piece).pop()));
    move |index| {
        let own = declarations[index].as_ref()?;
        let wins = |&at: &usize| {
            declarations[at].as_ref().is_some_and(|rival| {
                (rival.important, at) > (own.important, index)
                    && rival.value != own.value
                    && undoes(&rival.name, &own.name)
                    && !is_dropped(&rival.name, &rival.value)
            })
        };
        (0..pieces.len()).rfind(wins).map(|at| pieces[at])
    }
}

/// A longhand only refines its shorthand, as `border-color` does `border`, unless it is a whole side.
fn undoes(winner: &str, loser: &str) -> bool {
    // Of the vendors' prefixes, browsers today know only WebKit's.
    if winner.starts_with('-') && !winner.starts_with("-webkit-") || loser.starts_with("--") {
        return winner == loser;
    }
    let (winner, loser) = (standard_name(winner), standard_name(loser));
    match (BoxProperty::parse(winner), BoxProperty::parse(loser)) {
        (Some(winner), Some(loser)) => {
            let nested = |a: &str, b: &str| a.starts_with(b) || b.starts_with(a);
            winner.family == loser.family
                && nested(winner.side, loser.side)
                && loser.aspect.starts_with(winner.aspect)
        }
        _ => winner == loser || sets(winner, loser),
    }
}

fn print(declaration: &Declaration) -> String {
    let mut out = String::new();
    cssparser::serialize_identifier(&declaration.name, &mut out).expect("a String takes any text");
    out.push_str(": ");
    out.push_str(&tidy_value(&declaration.value));
    if declaration.important {
        out.truncate(out.trim_ascii_end().len());
        out.push_str(" !important");
    }
    out.truncate(out.trim_ascii_end().len());
    out
}

/// One space between words and after a comma, none inside brackets. Strings and URLs are left alone.
fn tidy_value(value: &str) -> String {
    if value.contains('\\') || value.contains("/*") {
        return value.to_owned();
    }
    let mut out = String::new();
    let mut literal_until = None;
    let mut wants_space = false;
    for c in value.chars() {
        if let Some(end) = literal_until {
            out.push(c);
            let opens_string = matches!(c, '"' | '\'') && end == ')';
            literal_until = (c != end).then_some(if opens_string { c } else { end });
        } else if c.is_ascii_whitespace() {
            wants_space = true;
        } else {
            if wants_space && !matches!(c, ',' | ')') && !out.ends_with('(') {
                out.push(' ');
            }
            let last_three = out.get(out.len().saturating_sub(3)..).unwrap_or("");
            literal_until = match c {
                '"' | '\'' => Some(c),
                '(' if last_three.eq_ignore_ascii_case("url") => Some(')'),
                _ => None,
            };
            out.push(c);
            wants_space = c == ',';
        }
    }
    out
}

/// The alphabetically first order in which no two overlapping declarations have changed places.
fn in_canonical_order(declarations: &[Declaration]) -> impl Iterator<Item = &Declaration> {
    if declarations.len() > MAX_SORTED {
        return Vec::from_iter(declarations).into_iter();
    }
    let same = |a: &Declaration, b: &Declaration| a.name == b.name && print(a) == print(b);
    let mut sorted: Vec<&Declaration> = Vec::new();
    for (index, next) in declarations.iter().enumerate() {
        if declarations[index + 1..].iter().any(|d| same(d, next)) {
            continue;
        }
        // `!important` wins from any place.
        let must_follow = |d: &&Declaration| d.important == next.important && overlap(d, next);
        let earliest = sorted.iter().rposition(must_follow).map_or(0, |at| at + 1);
        let smaller = sorted[earliest..]
            .iter()
            .take_while(|d| (&d.name, d.important) < (&next.name, next.important));
        sorted.insert(earliest + smaller.count(), next);
    }
    sorted.into_iter()
}

/// Whether two declarations may set one longhand, so that the later one wins.
fn overlap(a: &Declaration, b: &Declaration) -> bool {
    if a.name.starts_with("--") || b.name.starts_with("--") {
        return a.name == b.name;
    }
    let (a, b) = (standard_name(&a.name), standard_name(&b.name));
    match (BoxProperty::parse(a), BoxProperty::parse(b)) {
        (Some(a), Some(b)) => a.overlaps(&b),
        _ => a == b || sets(a, b) || sets(b, a),
    }
}

/// The name without a vendor's prefix, or the name that it is an alias of.
fn standard_name(name: &str) -> &str {
    let unprefixed = name.strip_prefix('-').and_then(|rest| rest.split_once('-'));
    match unprefixed.map_or(name, |(_, rest)| rest) {
        "word-wrap" => "overflow-wrap",
        "grid-gap" => "gap",
        "grid-row-gap" => "row-gap",
        "grid-column-gap" => "column-gap",
        "font-stretch" => "font-width",
        "color-adjust" => "print-color-adjust",
        "page-break-after" | "column-break-after" => "break-after",
        "page-break-before" | "column-break-before" => "break-before",
        "page-break-inside" | "column-break-inside" => "break-inside",
        other => other,
    }
}

/// Whether setting `shorthand` also sets `other`. A name that begins another is taken for its
/// shorthand unless it is known not to be, so a property from a later CSS keeps its place.
#[rustfmt::skip]
fn sets(shorthand: &str, other: &str) -> bool {
    match (shorthand, other) {
        ("all", _)
        | ("font", "line-height")
        | ("gap", "row-gap" | "column-gap")
        | ("columns", "column-count" | "column-width" | "column-height")
        | ("flex-flow", "flex-direction" | "flex-wrap")
        | ("place-content", "align-content" | "justify-content")
        | ("place-items", "align-items" | "justify-items")
        | ("place-self", "align-self" | "justify-self")
        | ("white-space", "text-wrap" | "text-wrap-mode")
        | ("vertical-align", "alignment-baseline" | "baseline-shift" | "baseline-source")
        | ("inline-size" | "block-size", "width" | "height")
        | ("min-inline-size" | "min-block-size", "min-width" | "min-height")
        | ("max-inline-size" | "max-block-size", "max-width" | "max-height")
        | ("overflow-inline" | "overflow-block", "overflow-x" | "overflow-y")
        | ("overscroll-behavior-inline" | "overscroll-behavior-block",
            "overscroll-behavior-x" | "overscroll-behavior-y") => true,
        ("grid-area", _) => other.starts_with("grid-row") || other.starts_with("grid-column"),
        ("grid", _) => other.starts_with("grid-template") || other.starts_with("grid-auto"),
        ("border", _) => other.starts_with("border-image"),
        ("flex", "flex-direction" | "flex-flow" | "flex-wrap")
        | ("outline", "outline-offset")
        | ("overflow", "overflow-anchor" | "overflow-clip-margin" | "overflow-wrap")
        | ("clip" | "color" | "content" | "fill" | "position" | "stroke" | "transform", _) => false,
        _ => other.strip_prefix(shorthand).is_some_and(|rest| rest.starts_with('-')),
    }
}

/// A property that sets some sides or corners of a box: `margin`, `top`, `border-inline-color`.
struct BoxProperty<'a> {
    family: &'a str,
    /// Empty for all of them.
    side: &'a str,
    /// A border's `color`, `style` or `width`; empty for all three.
    aspect: &'a str,
}

impl<'a> BoxProperty<'a> {
    fn parse(name: &'a str) -> Option<Self> {
        let name_after = |family: &str| {
            let rest = name.strip_prefix(family)?;
            rest.strip_prefix('-').or(rest.is_empty().then_some(""))
        };
        let families = "border inset margin padding scroll-margin scroll-padding";
        let (mut family, mut side) = (families.split(' '))
            .find_map(|family| Some((family, name_after(family)?)))
            .unwrap_or(("inset", name));
        let (before, last) = side.rsplit_once('-').unwrap_or(("", side));
        let mut aspect = "";
        match (family, last) {
            ("border", "color" | "style" | "width") => (side, aspect) = (before, last),
            ("border", "radius") => (family, side) = ("radius", before),
            _ => {}
        }
        let is_side = side.is_empty() || is_physical(side) || is_logical(side);
        is_side.then_some(Self {
            family,
            side,
            aspect,
        })
    }

    fn overlaps(&self, other: &Self) -> bool {
        let nested = |a: &str, b: &str| a.starts_with(b) || b.starts_with(a);
        // The writing mode decides which physical side a logical one is.
        let sides_meet =
            nested(self.side, other.side) || is_physical(self.side) != is_physical(other.side);
        self.family == other.family && sides_meet && nested(self.aspect, other.aspect)
    }
}

fn is_physical(side: &str) -> bool {
    side.split('-')
        .all(|word| matches!(word, "top" | "right" | "bottom" | "left"))
}

fn is_logical(side: &str) -> bool {
    side.split('-')
        .all(|word| matches!(word, "block" | "inline" | "start" | "end"))
}
