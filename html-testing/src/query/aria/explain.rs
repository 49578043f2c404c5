//! A failed match, as a diff of the pattern against the part of the tree that comes nearest.
//!
//! The tree's side repeats the pattern wherever that matches, so only the faults are marked.

use super::print::{self, line, quoted_key, value};
use super::template::{Entry, Strictness, Template, Text};
use super::{Item, Node};
use crate::diff::{LineDiff, reveal};

const MAX_TREE_LINES: usize = 60;
/// How many siblings are tried for each entry, which keeps the time linear.
const REACH: usize = 200;

pub(super) fn mismatch(template: &Template, root: &Node) -> String {
    let score = |node: &Node| {
        pair_up(template, node, false)
            .iter()
            .flatten()
            .map(|(_, likeness)| likeness)
            .sum::<usize>()
    };
    let nodes: Vec<_> = root.all().collect();
    let nearest = nodes
        .into_iter()
        .rev()
        .max_by_key(|node| score(node))
        .unwrap_or(root);
    let mut sides = Sides::default();
    sides.children(template, Some(nearest), false, 0);
    let diff = LineDiff::new(&sides.expected.join("\n"), &sides.actual.join("\n"));
    let mut tree = print::items(&nearest.children, 1);
    match tree.len() {
        0 => tree.push("  (nothing)".to_owned()),
        1..=MAX_TREE_LINES => {}
        count => drop(tree.splice(
            MAX_TREE_LINES..,
            [format!("  … and {} more lines", count - MAX_TREE_LINES)],
        )),
    }
    let place = match nearest.role {
        "" => "The tree".to_owned(),
        _ => format!("The nearest part is in `{}`", print::key(nearest)),
    };
    let tree = reveal(&format!("{place}:\n{}", tree.join("\n")));
    format!("the accessibility tree does not match the pattern\n{diff:#}\n\n{tree}")
}

/// 0 for an item of another kind.
fn likeness(entry: &Entry, item: &Item, is_deep: bool) -> usize {
    match (entry, item) {
        _ if entry.matches(item, is_deep) => MATCH,
        (Entry::Node(template), Item::Node(node)) if template.role == node.role => {
            1 + usize::from(template.name.matches(&node.name))
                + usize::from(template.key_matches(node))
        }
        (Entry::Text(_), Item::Text(_)) => 1,
        _ => 0,
    }
}

const MATCH: usize = 5;

/// For each entry, the place of the child that stands for it and their likeness. The entries that
/// match are placed first, and the others in the gaps between them.
fn pair_up(template: &Template, node: &Node, is_deep: bool) -> Vec<Option<(usize, usize)>> {
    let is_deep = template.strictness(is_deep) == Strictness::DeepEqual;
    let (entries, items) = (&template.children, &node.children);
    if items.is_empty() {
        return Vec::new();
    }
    let mut pairs = vec![None; entries.len().min(items.len() + REACH)];
    let (mut from, mut misses) = (0, 0);
    for (pair, entry) in pairs.iter_mut().zip(entries) {
        let reach = if misses < 8 { items.len() } else { REACH };
        let mut places = (from..items.len()).take(reach);
        match places.find(|&at| entry.matches(&items[at], is_deep)) {
            Some(at) => (*pair, from) = (Some((at, MATCH)), at + 1),
            None => misses += 1,
        }
    }
    from = 0;
    for index in 0..pairs.len() {
        if pairs[index].is_none() {
            let next = pairs[index..].iter().take(REACH).flatten().next();
            let end = next.map_or(items.len(), |&(at, _)| at).min(from + REACH);
            let candidates = (from..end)
                .rev()
                .map(|at| (at, likeness(&entries[index], &items[at], is_deep)));
            pairs[index] = candidates
                .filter(|&(_, likeness)| likeness > 0)
                .max_by_key(|&(_, likeness)| likeness);
        }
        from = pairs[index].map_or(from, |(at, _)| from.max(at + 1));
    }
    pairs
}

#[derive(Default)]
struct Sides {
    expected: Vec<String>,
    actual: Vec<String>,
}

impl Sides {
    fn text(&mut self, label: &str, wanted: &Text, found: Option<&str>, depth: usize) {
        let line = |text| line(depth, &format!("{label}: {}", value(text)));
        self.expected.push(line(&wanted.written));
        self.actual.extend(found.map(|found| {
            line(if wanted.matches(found) {
                &wanted.written
            } else {
                found
            })
        }));
    }

    fn children(&mut self, template: &Template, node: Option<&Node>, is_deep: bool, depth: usize) {
        for (name, wanted) in &template.properties {
            self.text(
                &format!("/{name}"),
                wanted,
                node.map(|node| node.property(name)),
                depth,
            );
        }
        let strictness = template.strictness(is_deep);
        let pairs = node
            .map(|node| pair_up(template, node, is_deep))
            .unwrap_or_default();
        let items = node.map_or(&[][..], |node| &node.children);
        let extras = |from: usize, to: usize| match strictness {
            Strictness::Contain => Vec::new(),
            _ => print::items(items.get(from..to).unwrap_or(&[]), depth),
        };
        let mut from = 0;
        for (index, entry) in template.children.iter().enumerate() {
            let place = pairs.get(index).copied().flatten().map(|(at, _)| at);
            if let Some(at) = place {
                self.actual.extend(extras(from, at));
                from = at + 1;
            }
            match (entry, place.map(|at| &items[at])) {
                (Entry::Text(wanted), Some(Item::Text(found))) => {
                    self.text("text", wanted, Some(found), depth)
                }
                (Entry::Text(wanted), _) => self.text("text", wanted, None, depth),
                (Entry::Node(child), Some(Item::Node(found))) => {
                    self.node(child, Some(found), strictness, depth)
                }
                (Entry::Node(child), _) => self.node(child, None, strictness, depth),
            }
        }
        self.actual.extend(extras(from, items.len()));
    }

    fn node(&mut self, template: &Template, node: Option<&Node>, outer: Strictness, depth: usize) {
        if let ([Entry::Text(wanted)], [], None) = (
            &template.children[..],
            &template.properties[..],
            template.strictness,
        ) && let Some(node) = node.filter(|node| template.key_matches(node))
            && let [Item::Text(found)] = &node.children[..]
        {
            return self.text(
                &quoted_key(template.key.clone()),
                wanted,
                Some(found),
                depth,
            );
        }
        let colon = if template.children.is_empty() && template.properties.is_empty() {
            ""
        } else {
            ":"
        };
        let line = |key: &str| line(depth, &format!("{key}{colon}"));
        let key = quoted_key(template.key.clone());
        self.expected.push(line(&key));
        self.actual.extend(node.map(|node| {
            if template.key_matches(node) {
                line(&key)
            } else {
                line(&print::key(node))
            }
        }));
        self.children(template, node, outer == Strictness::DeepEqual, depth + 1);
    }
}
