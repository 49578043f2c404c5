//! A value as one string with a mark for each hole, from which its parts are built again.

use std::collections::VecDeque;
use std::ops::Range;

use crate::facts::references;
use crate::source::script::HOLE;
use crate::tree::{Hole, Part, Place, Scope};

/// The holes of a value, in order, each with the place that it is to be given.
pub(super) type Holes<'a> = std::vec::IntoIter<(&'a Hole, &'a mut Place)>;

pub(super) fn holes(parts: &mut [Part]) -> Holes<'_> {
    let holes = parts.iter_mut().filter_map(|part| match part {
        Part::Hole(hole, place) => Some((&*hole, place)),
        _ => None,
    });
    holes.collect::<Vec<_>>().into_iter()
}

/// The value as its own language reads it.
pub(super) fn text(parts: &[Part], in_attribute: bool) -> String {
    let literal = |source: String| {
        if in_attribute {
            references::decode(&source)
        } else {
            source
        }
    };
    flatten(parts.to_vec(), literal).0
}

/// Every method takes a position in the text, and positions must not go back.
pub(super) struct Rebuilder<'a> {
    text: &'a str,
    holes: VecDeque<Hole>,
    parts: Vec<Part>,
    done: usize,
}

/// The text, with `literal` applied to each literal, and the holes.
pub(super) fn flatten(
    parts: Vec<Part>,
    literal: impl Fn(String) -> String,
) -> (String, VecDeque<Hole>) {
    let (mut text, mut holes) = (String::new(), VecDeque::new());
    for part in parts {
        match part {
            Part::Literal(source) => text.push_str(&literal(source).replace(HOLE, "\u{fffd}")),
            Part::Hole(hole, _) => {
                text.push(HOLE);
                holes.push_back(hole);
            }
            _ => {}
        }
    }
    (text, holes)
}

impl<'a> Rebuilder<'a> {
    pub fn new(text: &'a str, holes: VecDeque<Hole>) -> Self {
        Self {
            text,
            holes,
            parts: Vec::new(),
            done: 0,
        }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn holes_in(&self, range: Range<usize>) -> impl Iterator<Item = usize> + use<'a> {
        self.text[range.clone()]
            .match_indices(HOLE)
            .map(move |(at, _)| range.start + at)
    }

    fn flush(&mut self, to: usize) {
        if to > self.done {
            self.parts
                .push(Part::Literal(self.text[self.done..to].to_owned()));
            self.done = to;
        }
    }

    /// Gives the next hole, which is at `at`, the place that `choose` picks.
    pub fn hole(&mut self, at: usize, choose: impl FnOnce(&Hole) -> Place) {
        self.flush(at);
        self.done = at + 1;
        if let Some(hole) = self.holes.pop_front() {
            let place = choose(&hole);
            self.parts.push(Part::Hole(hole, place));
        }
    }

    pub fn scope(&mut self, scope: Scope, range: Range<usize>, inside: impl FnOnce(&mut Self)) {
        self.flush(range.start);
        self.parts.push(Part::Open(scope));
        inside(self);
        self.flush(range.end);
        self.parts.push(Part::Close(scope));
    }

    pub fn finish(mut self) -> Vec<Part> {
        self.flush(self.text.len());
        self.parts
    }
}
