//! Whether an element has at least a pattern's attributes, classes and style declarations.

use super::glob::text_matches;
use crate::compare::attributes::Attribute;
use crate::compare::canonical::Tag;
use crate::compare::style::{overriders, pieces};

/// Something that the pattern asks for and the element does not have.
pub(super) struct Lack {
    pub wanted: Attribute,
    /// The element's other value for that attribute or style property.
    pub found: Option<Attribute>,
}

pub(super) fn first_lack(pattern: &Tag, wildcard: Option<char>, actual: &Tag) -> Option<Lack> {
    pattern.attributes.iter().find_map(|wanted| {
        // A wildcard among the attributes says what holds anyway: that there may be more.
        if wildcard.is_some_and(|wildcard| wanted.name.contains(wildcard)) {
            return None;
        }
        let own = actual.attribute(&wanted.name);
        let with_value = |value: &str| Attribute {
            name: wanted.name.clone(),
            value: value.to_owned(),
            meaning: None,
        };
        let lack = |wanted: &str, found: Option<&str>| Lack {
            wanted: with_value(wanted),
            found: found.map(with_value),
        };
        let is_any = |part: &str| part.chars().all(|c| Some(c) == wildcard);
        let missing = |parts: Vec<&'_ str>, own: &[&str]| -> Vec<String> {
            let is_there = |part: &str| own.iter().any(|own| text_matches(part, wildcard, own));
            let missing = parts
                .into_iter()
                .filter(|part| !is_any(part) && !is_there(part));
            missing.map(str::to_owned).collect()
        };
        match (&*wanted.name, own) {
            ("class" | "style", _) if wanted.value.is_empty() => None,
            (_, None) => Some(lack(&wanted.value, None)),
            ("class", Some(own)) => {
                let own: Vec<&str> = own.split(' ').collect();
                let classes = missing(wanted.value.split(' ').collect(), &own);
                (!classes.is_empty()).then(|| lack(&classes.join(" "), None))
            }
            ("style", Some(own)) => {
                let own = pieces(own);
                let wanted = pieces(&wanted.value);
                let declarations = missing(wanted.clone(), &own);
                let Some(declaration) = declarations.first() else {
                    let (declaration, winner) = first_overridden(&wanted, wildcard, &own)?;
                    return Some(lack(declaration, Some(winner)));
                };
                let property = declaration.split(':').next();
                let other = own.iter().rfind(|own| own.split(':').next() == property);
                Some(lack(declaration, other.copied()))
            }
            (_, Some(own)) => (!text_matches(&wanted.value, wildcard, own))
                .then(|| lack(&wanted.value, Some(own))),
        }
    })
}

/// A wanted declaration that is there but not in force, and the one that wins over it.
fn first_overridden<'a>(
    wanted: &[&'a str],
    wildcard: Option<char>,
    own: &[&'a str],
) -> Option<(&'a str, &'a str)> {
    let (in_pattern, in_own) = (overriders(wanted), overriders(own));
    // One that the pattern overrides itself is a fallback, and need only be there.
    (0..wanted.len())
        .filter(|&at| in_pattern(at).is_none())
        .find_map(|at| {
            let matches =
                (0..own.len()).filter(|&place| text_matches(wanted[at], wildcard, own[place]));
            let winners: Option<Vec<_>> = matches.map(&in_own).collect();
            Some((wanted[at], winners?.pop()?))
        })
}
