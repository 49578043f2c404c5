//! Follows a failed match down to the nearest miss, and says what differs there.

use std::collections::HashSet;

use anstyle::{AnsiColor, Style};

use super::attributes::first_lack;
use super::glob::{self, Atom, Miss};
use super::outline::{Outline, Pair};
use crate::compare::canonical::{self, Tag, Token};
use crate::compare::normal_form::NormalForm;
use crate::compare::rules::Rules;
use crate::diff::reveal;

const MAX_QUOTED_CHARS: usize = 100;
/// Characters of text quoted before the one that differs.
const LEAD_CHARS: usize = 30;
const MAX_SHOWN_LINES: usize = 24;
const MAX_PATH_STEPS: usize = 8;

/// `pair` must not match.
pub(super) fn mismatch(pair: Pair<'_>) -> String {
    // The elements whose children are being compared, in the pattern and in the actual HTML.
    let mut parents: Option<(usize, usize)> = None;
    let mut path = Vec::new();
    let reason = loop {
        let (pattern, actual) = match parents {
            Some((p, a)) => (&pair.pattern.children[p], &pair.actual.children[a]),
            None => (&pair.pattern.top, &pair.actual.top),
        };
        let (p, a) = match first_difference(pair, pattern, actual) {
            Difference::Told(reason) => break reason,
            Difference::Within(p, a) => (p, a),
        };
        parents = Some((p, a));
        let tags = pair.pattern.tokens[p]
            .tag()
            .zip(pair.actual.tokens[a].tag());
        let (wanted, found) = tags.expect("only elements are entered");
        path.push(path_step(pair.actual, actual, a, found));
        if let Some(lack) = first_lack(wanted, pair.pattern.wildcard, found) {
            let wanted = quote(pair.pattern, &lack.wanted.to_html());
            let element = quote_node(pair.actual, a);
            break match lack.found.map(|found| quote(pair.actual, &found.to_html())) {
                Some(found) => format!("expected {wanted} but found {found} on {element}"),
                None => format!("missing {wanted} on {element}"),
            };
        }
    };
    if path.len() > MAX_PATH_STEPS {
        path.splice(..path.len() - MAX_PATH_STEPS, ["…".to_owned()]);
    }
    let place = match path.is_empty() {
        true => "at the top level".to_owned(),
        false => format!("in {}", reveal(&path.join(" > "))),
    };
    let bold = Style::new().bold();
    format!(
        "the HTML does not look like the pattern\n{bold}{reason}{bold:#}\n{place}\n\
         pattern:{}\nactual:{}",
        excerpt(pair.pattern, parents.map(|(p, _)| p), AnsiColor::Red),
        excerpt(pair.actual, parents.map(|(_, a)| a), AnsiColor::Green),
    )
}

enum Difference {
    Told(String),
    /// Two elements of one name that were meant to match.
    Within(usize, usize),
}

fn first_difference(pair: Pair<'_>, pattern: &[Atom], actual: &[Atom]) -> Difference {
    let same = |p, a| pair.nodes_match(p, a);
    let miss = glob::find_miss(pattern, actual, &same).expect("the lists do not match");
    let run = miss.run;
    let Some((matched, at)) = nearest_place(pair, &miss, actual) else {
        let first = run
            .iter()
            .position(|&atom| atom != Atom::WordEdge)
            .unwrap_or(0);
        return Difference::Told(format!("missing {}", describe(pair.pattern, run, first, 0)));
    };
    let is_text = |atom: &&Atom| matches!(atom, Atom::Char(_));
    let is_in_text = |atom| matches!(atom, Atom::Char(_) | Atom::WordEdge);
    let lead = match is_in_text(run[matched]) || is_in_text(actual[at]) {
        true => run[..matched].iter().rev().take_while(is_text).count(),
        false => 0,
    };
    let wanted = describe(pair.pattern, run, matched, lead);
    // Of a word that the pattern cuts in two, both halves are shown.
    let lead = match run[matched] {
        Atom::WordEdge => actual[..at].iter().rev().take_while(is_text).count(),
        _ => lead,
    };
    let found = describe(pair.actual, actual, at, lead);
    let fits =
        |p: &Atom, a: &Atom| matches!((*p, *a), (Atom::Node(p), Atom::Node(a)) if same(p, a));
    let (later_wanted, later_found) = (&run[matched + 1..], &actual[at + 1..]);
    let surplus = count_nodes(later_found).cmp(&count_nodes(later_wanted));
    let is_open_ended = run.last() != Some(&Atom::End);
    let comes_later = || later_found.iter().any(|atom| fits(&run[matched], atom));
    let is_wanted_later = || later_wanted.iter().any(|atom| fits(atom, &actual[at]));
    Difference::Told(match (run[matched], actual[at]) {
        _ if lead > 0 => format!("expected {wanted} but found {found}"),
        (Atom::End, _) => format!("unexpected {found}"),
        (_, Atom::End) => format!("missing {wanted}"),
        (Atom::Node(_), Atom::Char(_)) if comes_later() => {
            format!("unexpected {found} before {wanted}")
        }
        _ if surplus.is_gt() && !is_open_ended && comes_later() => {
            format!("unexpected {found} before {wanted}")
        }
        _ if surplus.is_lt() && is_wanted_later() => format!("missing {wanted} before {found}"),
        (Atom::Node(p), Atom::Node(a)) if have_one_name(pair, p, a) => {
            return Difference::Within(p, a);
        }
        _ => format!("expected {wanted} but found {found}"),
    })
}

fn count_nodes(atoms: &[Atom]) -> usize {
    atoms
        .iter()
        .filter(|atom| matches!(atom, Atom::Node(_)))
        .count()
}

fn have_one_name(pair: Pair<'_>, pattern: usize, actual: usize) -> bool {
    let tags = pair.pattern.tokens[pattern]
        .tag()
        .zip(pair.actual.tokens[actual].tag());
    tags.is_some_and(|(a, b)| a.name.eq_ignore_ascii_case(&b.name))
}

/// Where the run comes nearest to matching: how many of its atoms match, and where in `actual` they end.
/// `None` if it is like nothing there.
fn nearest_place(pair: Pair<'_>, miss: &Miss<'_>, actual: &[Atom]) -> Option<(usize, usize)> {
    let attempt = |start| glob::advance(miss.run, actual, start, &|p, a| pair.nodes_match(p, a));
    if !miss.follows_wildcard {
        return Some(attempt(miss.from));
    }
    let candidates = (miss.from..actual.len()).rev().filter_map(|start| {
        let (matched, end) = attempt(start);
        let likeness = match (miss.run[matched], actual[end]) {
            (Atom::Node(p), Atom::Node(a)) if have_one_name(pair, p, a) => {
                let wanted = features(pair.pattern.node(p));
                wanted.intersection(&features(pair.actual.node(a))).count()
            }
            _ => 0,
        };
        // A letter or two in common is chance.
        let is_near = likeness > 0 || end - start > 2 || count_nodes(&actual[start..end]) > 0;
        is_near.then_some(((end - start, likeness), (matched, end)))
    });
    candidates
        .max_by_key(|&(score, _)| score)
        .map(|(_, place)| place)
}

/// The tag names, attribute values and words in a node, each with what it is.
fn features(node: &[Token]) -> HashSet<(&str, &str)> {
    let mut features = HashSet::new();
    for token in node {
        let words = token.text().unwrap_or("").split_ascii_whitespace();
        features.extend(words.map(|word| ("", word)));
        if let Some(tag) = token.tag() {
            features.insert(("<", &*tag.name));
            for attribute in &tag.attributes {
                features.extend(
                    attribute
                        .value
                        .split(' ')
                        .map(|word| (&*attribute.name, word)),
                );
            }
        }
    }
    features
}

/// The node at `at`, or the text from `lead` characters before it.
fn describe(outline: &Outline<'_>, atoms: &[Atom], at: usize, lead: usize) -> String {
    if let (0, Some(&Atom::Node(index))) = (lead, atoms.get(at)) {
        return quote_node(outline, index);
    }
    let text = atoms[at - lead.min(LEAD_CHARS)..]
        .iter()
        .map_while(|atom| match atom {
            Atom::Char(c) => Some(*c),
            Atom::WordEdge => Some(' '),
            _ => None,
        });
    let cut = if lead > LEAD_CHARS { "…" } else { "" };
    let text: String = cut.chars().chain(text).take(MAX_QUOTED_CHARS + 1).collect();
    let is_edge = |atom| atom == Some(&Atom::WordEdge);
    let is_padded = is_edge(atoms.first()) || is_edge(atoms.last());
    let text = if is_padded { text.trim_ascii() } else { &text };
    format!(
        "text {}",
        quote(outline, &text.replace('\n', "\\n").replace('\t', "\\t"))
    )
}

fn quote_node(outline: &Outline<'_>, index: usize) -> String {
    let html = canonical::to_html(outline.node(index));
    quote(
        outline,
        &Vec::from_iter(html.split_ascii_whitespace()).join(" "),
    )
}

fn quote(outline: &Outline<'_>, text: &str) -> String {
    format!("`{}`", printable(outline, text))
}

/// Cut to a readable length, with wildcards as they are written.
fn printable(outline: &Outline<'_>, text: &str) -> String {
    let mut shown: String = text.chars().take(MAX_QUOTED_CHARS).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    reveal(&shown.replace(outline.wildcard.as_slice(), "{{ }}"))
}

/// A selector for an element among its `siblings`.
fn path_step(outline: &Outline<'_>, siblings: &[Atom], index: usize, tag: &Tag) -> String {
    let name = &*tag.name;
    if let Some(id) = tag.attribute("id").filter(|id| !id.is_empty()) {
        return format!("{name}#{id}");
    }
    let is_namesake = |own: usize| {
        outline.tokens[own]
            .tag()
            .is_some_and(|t| t.name == tag.name)
    };
    let namesakes = siblings
        .iter()
        .filter(|atom| matches!(**atom, Atom::Node(n) if is_namesake(n)));
    match namesakes
        .clone()
        .position(|&atom| atom == Atom::Node(index))
    {
        Some(before) if namesakes.count() > 1 => format!("{name}:nth-of-type({})", before + 1),
        _ => name.to_owned(),
    }
}

/// An element, or the top level, as indented lines that each start with a line break.
fn excerpt(outline: &Outline<'_>, element: Option<usize>, colour: AnsiColor) -> String {
    let html = canonical::to_html(element.map_or(outline.tokens, |index| outline.node(index)));
    let pretty = NormalForm::of(&html, &Rules::default()).map_or(html, |form| form.pretty());
    let pretty = if pretty.is_empty() {
        "(nothing)"
    } else {
        &pretty
    };
    let style = colour.on_default();
    let mut lines = pretty.lines();
    let mut out = String::new();
    for line in lines.by_ref().take(MAX_SHOWN_LINES) {
        out.push_str(&format!("\n  {style}{}{style:#}", printable(outline, line)));
    }
    match lines.count() {
        0 => out,
        more => format!("{out}\n  … and {more} more lines"),
    }
}
