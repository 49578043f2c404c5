//! Matches a sequence of characters and nodes against one with wildcards.
//!
//! The runs between wildcards have fixed lengths, so the leftmost place for each is always a right one.
//! Nothing is ever retried, and no two atoms are compared twice.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Char(char),
    /// An element, a comment or a doctype, by the index of its first token.
    Node(usize),
    /// Any run of atoms.
    Any,
    /// What is left of a space next to a wildcard: any place but the middle of a word.
    WordEdge,
    /// Ends every sequence.
    End,
}

/// Whether a node of the pattern matches an actual one.
pub(super) type SameNode<'a> = &'a dyn Fn(usize, usize) -> bool;

/// A run of the pattern for which there is no place.
pub(super) struct Miss<'a> {
    pub run: &'a [Atom],
    /// The first place that it could have had, and the only one unless it follows a wildcard.
    pub from: usize,
    pub follows_wildcard: bool,
}

pub(super) fn find_miss<'a>(
    pattern: &'a [Atom],
    actual: &[Atom],
    same: SameNode<'_>,
) -> Option<Miss<'a>> {
    let mut from = 0;
    'runs: for (index, run) in pattern.split(|&atom| atom == Atom::Any).enumerate() {
        let follows_wildcard = index > 0;
        let length = run.iter().filter(|&&atom| atom != Atom::WordEdge).count();
        let last = actual.len().saturating_sub(length);
        let places = match run.last() {
            _ if !follows_wildcard => 0..1,
            Some(Atom::End) => last.max(from)..last + 1,
            _ => from..last + 1,
        };
        for start in places {
            let (matched, end) = advance(run, actual, start, same);
            if matched == run.len() {
                from = end;
                continue 'runs;
            }
        }
        return Some(Miss {
            run,
            from,
            follows_wildcard,
        });
    }
    None
}

/// How many atoms of `run` match from `at` on, and where in `actual` that ends.
pub(super) fn advance(
    run: &[Atom],
    actual: &[Atom],
    mut at: usize,
    same: SameNode<'_>,
) -> (usize, usize) {
    let is_letter =
        |atom: Option<&Atom>| matches!(atom, Some(Atom::Char(c)) if c.is_alphanumeric());
    for (index, &atom) in run.iter().enumerate() {
        let is_match = match (atom, actual.get(at)) {
            (Atom::WordEdge, next) => !(is_letter(actual[..at].last()) && is_letter(next)),
            (Atom::Node(pattern), Some(&Atom::Node(node))) => same(pattern, node),
            (_, next) => next == Some(&atom),
        };
        if !is_match {
            return (index, at);
        }
        at += usize::from(atom != Atom::WordEdge);
    }
    (run.len(), at)
}

/// Whether `actual` is `pattern` with some text for each `wildcard`.
pub(super) fn text_matches(pattern: &str, wildcard: Option<char>, actual: &str) -> bool {
    if !wildcard.is_some_and(|wildcard| pattern.contains(wildcard)) {
        return pattern == actual;
    }
    let atoms = |text: &str, wildcard| -> Vec<Atom> {
        let atom = |c| {
            if Some(c) == wildcard {
                Atom::Any
            } else {
                Atom::Char(c)
            }
        };
        text.chars().map(atom).chain([Atom::End]).collect()
    };
    find_miss(&atoms(pattern, wildcard), &atoms(actual, None), &|_, _| {
        false
    })
    .is_none()
}
