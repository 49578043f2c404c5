//! Tags with their attributes, and the forms with commas: `attrs!`, lists and style maps.

use std::ops::Range;

use html_syntax::tree::{Attribute, Value};
use proc_macro2::Delimiter;

use super::atoms::Atoms;
use super::code::Kind;
use super::doc::{Body, Breaks, Commas, Doc};
use super::layout::Layout;

/// The `>` that ends a tag. Generic arguments stand only before the attributes.
fn closing_bracket(atoms: &Atoms, from: usize, has_generics: bool) -> Option<usize> {
    let (mut at, mut depth) = (from, 0);
    while at < atoms.end() {
        match (atoms.spelled(at - 1), atoms.spelled(at)) {
            ("=", "[") => at = atoms.after_token(at) - 1,
            (_, "<") if has_generics => depth += 1,
            (_, ">") if depth == 0 => return Some(at),
            (before, ">") if before != "-" => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    None
}

impl Layout<'_> {
    /// Takes a start tag, and says whether it ends with `/>`.
    pub fn start_tag(&self, atoms: &mut Atoms, attributes: &[Attribute]) -> Option<(Doc, bool)> {
        let start_of = |attribute: &Attribute| match attribute {
            Attribute::Named(name, _) => atoms.at_start_of(name.location.span),
            Attribute::Spread(hole) => atoms.at_start_of(hole.location.span),
        };
        let mut starts: Vec<_> = attributes.iter().map(start_of).collect();
        let open = atoms.at;
        let close = closing_bracket(
            atoms,
            starts.last().map_or(open + 1, |&last| last.max(1)),
            starts.is_empty(),
        )?;
        // In `href=/a/ >` the slash belongs to the value.
        let has_bare_value = matches!(
            attributes.last(),
            Some(Attribute::Named(_, Value::Parts(_)))
        ) && !atoms.is_quoted(close.saturating_sub(2))
            && atoms.touches_previous(close - 1);
        let has_slash = atoms.spelled(close - 1) == "/";
        let closes_itself = has_slash && (atoms.touches_previous(close) || !has_bare_value);
        let end = close - usize::from(closes_itself);
        starts.push(end);

        let mut body = Body::default();
        for (attribute, range) in attributes.iter().zip(starts.windows(2)) {
            let gap = atoms.gap_before(range[0]).with(true, Breaks::WithBody);
            body.items
                .push((gap, self.attribute(atoms, attribute, range[0]..range[1])));
        }
        let breaks = if attributes.is_empty() {
            Breaks::Never
        } else {
            Breaks::WithBody
        };
        body.end = atoms
            .gap_before(end)
            .with(has_slash && !closes_itself, breaks);
        let name = atoms.joined(open..starts[0], |at| at > open + 1);
        let doc = Doc::delimited(name, body, atoms.joined(end..close + 1, |_| false));
        atoms.at = close + 1;
        Some((doc, closes_itself))
    }

    /// Takes the end tag that comes next, unless it is not the one of `omissible`.
    pub fn end_tag(atoms: &mut Atoms, omissible: Option<&str>) -> Option<String> {
        let open = atoms.at;
        if !atoms.is_tag(open) || atoms.spelled(open + 1) != "/" {
            return None;
        }
        let close = closing_bracket(atoms, open + 2, true)?;
        let name: String = (open + 2..close)
            .map(|at| atoms.spelled(at).trim_matches('"'))
            .collect();
        if omissible.is_some_and(|own| !own.eq_ignore_ascii_case(&name)) {
            return None;
        }
        atoms.at = close + 1;
        Some(atoms.joined(open..close + 1, |at| at > open + 2 && at < close))
    }

    fn attribute(&self, atoms: &Atoms, attribute: &Attribute, range: Range<usize>) -> Doc {
        let start = match attribute {
            Attribute::Spread(_) => Some(range.start),
            Attribute::Named(..) => range
                .clone()
                .skip(2)
                .find(|&at| atoms.spelled(at - 1) == "="),
        };
        let Some(start) = start.filter(|&start| !atoms.has_comment(range.start..start + 1)) else {
            return Doc::text(atoms.typed(range));
        };
        let value = match attribute {
            Attribute::Named(_, value @ (Value::List(_) | Value::Map(_))) => {
                self.collection(atoms, start, value)
            }
            _ => self.hole(atoms, start),
        };
        let value = value
            .filter(|(_, end)| *end == range.end)
            .map(|(value, _)| value);
        let value = value.unwrap_or_else(|| Doc::text(atoms.typed(start..range.end)));
        Doc::Group(vec![
            Doc::Text(atoms.joined(range.start..start, |_| false)),
            value,
        ])
    }

    /// The list or style map at `start`, and the atom after it.
    fn collection(&self, atoms: &Atoms, start: usize, value: &Value) -> Option<(Doc, usize)> {
        let doc = match value {
            Value::List(_) => {
                let inside = Atoms::inside(&atoms.group(start, Delimiter::Bracket)?, self.text);
                Doc::delimited(
                    "[",
                    self.entries(&inside, false, |_, range| self.item(&inside, range))?,
                    "]",
                )
            }
            Value::Map(entries) => {
                let inside = Atoms::inside(&atoms.group(start, Delimiter::Brace)?, self.text);
                // `{{ a: b }}` is the string form's spelling, which stays as it is.
                if inside.hole(1).is_some() {
                    return None;
                }
                let mut body = self.entries(&inside, true, |index, range| {
                    self.entry(&inside, range, &entries.get(index)?.1)
                })?;
                // Without its comma, `{ color, }` would be a hole.
                if body.items.len() == 1 && !(1..inside.end()).any(|at| inside.spelled(at) == ":") {
                    body.commas = Commas::AfterEach;
                }
                Doc::delimited("{", body, "}")
            }
            _ => return None,
        };
        Some((doc, atoms.after_token(start)))
    }

    pub fn attrs(&self, atoms: &Atoms, attributes: &[Attribute], is_padded: bool) -> Option<Body> {
        self.entries(atoms, is_padded, |index, range| {
            match attributes.get(index)? {
                Attribute::Named(_, value) => self.entry(atoms, range, value),
                Attribute::Spread(_) => self.expression(atoms, range),
            }
        })
    }

    fn entries(
        &self,
        atoms: &Atoms,
        is_padded: bool,
        entry: impl Fn(usize, Range<usize>) -> Option<Doc>,
    ) -> Option<Body> {
        let (mut body, mut previous) = (
            Body {
                commas: Commas::Between,
                ..Body::default()
            },
            0,
        );
        for (index, range) in atoms.entries().into_iter().enumerate() {
            let gap = atoms
                .gap_between(previous, range.start)
                .with(is_padded || index > 0, Breaks::WithBody);
            previous = range.end - 1;
            body.items.push((gap, entry(index, range)?));
        }
        let breaks = if body.items.is_empty() {
            Breaks::Never
        } else {
            Breaks::WithBody
        };
        body.end = atoms
            .gap_between(previous, atoms.end())
            .with(is_padded && !body.items.is_empty(), breaks);
        Some(body)
    }

    fn expression(&self, atoms: &Atoms, range: Range<usize>) -> Option<Doc> {
        if range.len() == 1 && atoms.is_quoted(range.start) {
            return Some(Doc::text(atoms.typed(range)));
        }
        let (range, tokens) = atoms.code(range)?;
        Some(self.code(Kind::Statements, range, tokens))
    }

    /// `value`, or `value if condition`.
    fn item(&self, atoms: &Atoms, range: Range<usize>) -> Option<Doc> {
        let is_condition =
            |&at: &usize| atoms.spelled(at) == "if" && atoms.spelled(at - 1) != "else";
        match atoms.tokens(range.clone()).skip(1).find(is_condition) {
            Some(at) if !atoms.has_comment(at - 1..at + 2) => {
                let (value, condition) = (
                    self.expression(atoms, range.start..at)?,
                    self.expression(atoms, at + 1..range.end)?,
                );
                Some(Doc::Group(vec![value, Doc::text(" if "), condition]))
            }
            _ => self.expression(atoms, range),
        }
    }

    /// `name: value`, or a name alone.
    fn entry(&self, atoms: &Atoms, range: Range<usize>, value: &Value) -> Option<Doc> {
        let is_value = |at: usize| match value {
            Value::None => false,
            Value::Whole(hole) => at == atoms.at_start_of(hole.location.span),
            _ => atoms.spelled(at - 1) == ":" && atoms.after_token(at) == range.end,
        };
        let start = range.clone().skip(2).find(|&at| is_value(at));
        let Some(start) = start.filter(|&start| !atoms.has_comment(range.start..start + 1)) else {
            return Some(Doc::text(atoms.typed(range)));
        };
        let value = match self.collection(atoms, start, value) {
            Some((collection, _)) => collection,
            None => self.expression(atoms, start..range.end)?,
        };
        Some(Doc::Group(vec![
            Doc::Text(atoms.joined(range.start..start, |_| false) + " "),
            value,
        ]))
    }
}
