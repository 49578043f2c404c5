//! Values whose rule depends on an element that is not known yet, as in `attrs!`.
//!
//! Such a value is written by the most lenient rule, and its holes are recorded. With them goes a
//! plan for each other rule, by which html-runtime writes it again if it lands on such an element.

use super::{skeleton, url};
use crate::facts::rules::{self, Rule, UrlPart};
use crate::source::Errors;
use crate::tree::{Escaper, Needs, Part, Plan, Scope, Step};

/// Whether some element would write this value differently.
pub(super) fn is_needed(parts: &[Part], name: &str) -> bool {
    if rules::other_rules(name).is_empty() || !super::has_holes(parts) {
        return false;
    }
    let Rule::Url(rule) = rules::rule(None, name) else {
        return true;
    };
    // The rules for a URL differ only in the origins and the data that a hole may choose.
    let has_colon = skeleton::text(parts, true).contains(':');
    let mut placed = url::assign(parts.to_vec(), rule, &mut Errors::default());
    skeleton::holes(&mut placed).any(|(_, place)| match place.escaper {
        Escaper::Url(UrlPart::FirstSegment) => has_colon,
        Escaper::Url(part) => part.chooses_origin(),
        _ => false,
    })
}

pub(super) fn plans(parts: &[Part], name: &str) -> Vec<Plan> {
    let plan = |&rule| {
        let mut errors = Errors::default();
        let parts = url::assign(parts.to_vec(), rule, &mut errors);
        let steps = parts.into_iter().map(|part| match part {
            Part::Literal(text) => Step::Literal(text),
            Part::Hole(_, place) => match place.escaper {
                _ if place.needs != Needs::Text || !errors.is_empty() => Step::Trusted,
                Escaper::Url(part) => Step::Hole(part),
                _ => Step::Setting,
            },
            Part::Open(_) => Step::Open,
            Part::Close(_) | Part::Defer(_) => Step::Close,
        });
        (rule, steps.collect())
    };
    rules::other_rules(name).iter().map(plan).collect()
}

pub(super) fn record(parts: &mut Vec<Part>, plans: Vec<Plan>) {
    skeleton::holes(parts).for_each(|(_, place)| place.is_recorded = true);
    parts.insert(0, Part::Open(Scope::Recording));
    parts.push(Part::Defer(plans));
}
