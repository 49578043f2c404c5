//! Quoted text on a component's tag, which is read by the type of the prop that takes it.
//!
//! The macro does not know that type. It writes the text by the rule for its name, and adds a plan
//! for each other reading, of which html-runtime picks one. [`crate::facts::plan`] has the format.

use super::{attribute, skeleton, url};
use crate::facts::rules::{self, Dialect, Rule, UrlRule};
use crate::facts::{libraries, plan, references};
use crate::source::Errors;
use crate::source::script::HOLE;
use crate::tree::{Escaper, Needs, Part};

/// The plans for one value. `None` means that it cannot be read so.
pub struct Readings {
    /// For a text prop. Empty if the rule for its name is right.
    pub text: String,
    pub href: Option<String>,
    pub js: Option<String>,
    /// Whether a text prop would get a URL with a hole in its query that nothing encodes.
    pub leaves_query_open: bool,
}

/// Names of URL attributes that are also ordinary words.
const WORDS: [&str; 7] = [
    "action",
    "archive",
    "background",
    "cite",
    "manifest",
    "ping",
    "poster",
];

/// `name` is in lower case.
pub fn readings(name: &str, placed: &[Part]) -> Readings {
    let parts = unplaced(placed);
    let text = skeleton::text(&parts, true);
    let is_text = rules::rule(None, name) == Rule::Text;
    let is_request = is_text
        && name.contains('_')
        && rules::rule(None, &name.replace('_', "-")) == Rule::Url(UrlRule::Request)
        && libraries::script_prefix(&text).is_none();
    let as_text = if is_request {
        url_plan(plan::REQUEST, &parts, UrlRule::Request)
    } else if WORDS.contains(&name) && !may_be_url(&text) {
        written(plan::TEXT, &parts, &Errors::default())
    } else {
        None
    };
    let kind = if is_script_source(&parts) {
        plan::SOURCE
    } else {
        plan::LINK
    };
    let (mut script, mut errors) = (parts.clone(), Errors::default());
    attribute::quoted(&mut script, Some("a"), "onclick", &mut errors);
    Readings {
        text: as_text.unwrap_or_default(),
        href: url_plan(kind, &parts, UrlRule::Link),
        js: written(plan::SCRIPT, &script, &errors),
        leaves_query_open: is_text && !is_request && has_hole_in_query(&text),
    }
}

/// Whether the literal text settles whose content the URL loads, as `<script src>` requires.
pub fn is_script_source(parts: &[Part]) -> bool {
    let mut placed = url::assign(unplaced(parts), UrlRule::Code, &mut Errors::default());
    skeleton::holes(&mut placed).all(|(_, place)| place.needs == Needs::Text)
}

fn unplaced(parts: &[Part]) -> Vec<Part> {
    let plain = |part: &Part| match part {
        Part::Literal(_) => Some(part.clone()),
        Part::Hole(hole, _) => Some(Part::Hole(hole.clone(), crate::tree::Place::PLAIN)),
        _ => None,
    };
    parts.iter().filter_map(plain).collect()
}

/// Whether the literal text has a URL's punctuation, and no space of a sentence.
fn may_be_url(text: &str) -> bool {
    let inside = text.trim_end_matches(['?', '#', ':']);
    text.starts_with(['/', '?'])
        || text
            .split(' ')
            .next()
            .is_some_and(|first| first.contains("://"))
        || !text.contains(char::is_whitespace) && inside.contains(['/', '?', '#', ':'])
}

fn has_hole_in_query(text: &str) -> bool {
    text.split_once('?').is_some_and(|(path, query)| {
        let starts_well = ["/", "./", "../", "http://", "https://"]
            .iter()
            .any(|start| path.starts_with(start));
        (starts_well || query.contains('='))
            && query.contains(HOLE)
            && !text.contains(char::is_whitespace)
    })
}

fn url_plan(kind: char, parts: &[Part], rule: UrlRule) -> Option<String> {
    let mut errors = Errors::default();
    written(
        kind,
        &url::assign(parts.to_vec(), rule, &mut errors),
        &errors,
    )
}

/// A plan cannot check types, so there is none if a hole would refuse plain text.
fn written(kind: char, parts: &[Part], errors: &Errors) -> Option<String> {
    let mut text = String::from(kind);
    for part in parts {
        match part {
            Part::Literal(source) => {
                text.push_str(&references::decode(source).replace(plan::HOLE, "\u{fffd}"))
            }
            Part::Hole(_, place) if place.needs == Needs::Text => text.extend([
                plan::HOLE,
                match place.escaper {
                    Escaper::Plain if kind == plan::TEXT => plan::TEXT,
                    Escaper::Url(part) => plan::code(&plan::URL_PARTS, part)?,
                    Escaper::Js(script, Dialect::JavaScript) => plan::code(&plan::SCRIPTS, script)?,
                    _ => return None,
                },
            ]),
            Part::Hole(..) => return None,
            _ => {}
        }
    }
    errors.is_empty().then_some(text)
}
