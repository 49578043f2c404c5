//! The CSS that a hole may hold: values that load nothing and cannot end their declaration.

/// Functions that only compute a value. `url`, `image-set`, `attr` and `expression` are not here.
const FUNCTIONS: &str = "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark \
    contrast-color calc calc-size clamp min max round mod rem abs sign sin cos tan asin acos atan \
    atan2 pow sqrt hypot log exp var env translate translatex translatey translatez translate3d \
    rotate rotatex rotatey rotatez rotate3d scale scalex scaley scalez scale3d skew skewx skewy \
    matrix matrix3d perspective linear-gradient radial-gradient conic-gradient \
    repeating-linear-gradient repeating-radial-gradient repeating-conic-gradient cubic-bezier \
    steps linear repeat minmax fit-content blur brightness contrast drop-shadow grayscale \
    hue-rotate invert opacity saturate sepia circle ellipse inset polygon rect xywh path ray \
    counter counters anchor anchor-size scroll view";

fn in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '-' | '_')
}

pub(super) fn is_property(name: &str) -> bool {
    !name.is_empty() && name.chars().all(in_name) && !name.starts_with(|c: char| c.is_ascii_digit())
}

pub(super) fn is_value(text: &str) -> bool {
    let text = match text.rsplit_once('!') {
        Some((value, flag)) if flag.trim_ascii().eq_ignore_ascii_case("important") => value,
        _ => text,
    };
    // At an edge, either could join a neighbour to open or close a comment.
    if text.starts_with(['*', '/']) || text.ends_with(['*', '/']) {
        return false;
    }
    let (mut parentheses, mut brackets) = (0_usize, 0_usize);
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '"' | '\'' => loop {
                match characters.next() {
                    Some((_, next)) if next == character => break,
                    Some((_, next)) if !next.is_control() && !"\\<>;{}".contains(next) => {}
                    _ => return false,
                }
            },
            '(' => {
                let name = &text[text[..at].trim_end_matches(in_name).len()..at];
                let known = FUNCTIONS
                    .split(' ')
                    .any(|known| known.eq_ignore_ascii_case(name));
                if !(known || name.is_empty() && parentheses > 0) || brackets > 0 {
                    return false;
                }
                parentheses += 1;
            }
            ')' if parentheses > 0 && brackets == 0 => parentheses -= 1,
            '[' => brackets += 1,
            ']' if brackets > 0 => brackets -= 1,
            '*' if text[..at].ends_with('/') || text[at..].starts_with("*/") => return false,
            ' ' | '\t' | '\n' | '\r' | '#' | '%' | '.' | ',' | '+' | '*' | '/' => {}
            _ if in_name(character) => {}
            _ => return false,
        }
    }
    parentheses == 0 && brackets == 0
}

/// Splits a list of declarations at each `;` outside quotes and parentheses.
pub(super) fn declarations(text: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut depth) = (None, 0_usize);
    text.split(move |character| {
        match (quote, character) {
            (Some(open), _) if open == character => quote = None,
            (None, '"' | '\'') => quote = Some(character),
            (None, '(') => depth += 1,
            (None, ')') => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ';' && quote.is_none() && depth == 0
    })
}
