//! What the rest of a page, and stylesheets that are not in it, do to a piece of HTML's whitespace.
//!
//! The printed form has neither. So what they change is noted for each element, and is laid over any
//! markup that the piece is compared with: a string, or a stored snapshot.

use std::collections::{BTreeSet, HashMap};

use html5ever::LocalName;

use super::canonical::{self, Tag, Token};
use super::flow::{Look, Looks, Spaces};
use super::rules::Rules;
use crate::dom::parse::Mode;
use crate::dom::tree::NodeId;
use crate::error::Error;
use crate::page::Dom;
use crate::page::input::Subject;

#[derive(Clone, Debug, Default)]
pub(super) struct Surroundings {
    top: Option<Spaces>,
    /// `None` for an element that is no different in its place.
    looks: Namesakes<Option<Look>>,
    /// The names of the outermost elements whose whitespace only the surroundings preserve.
    pub preserved: BTreeSet<String>,
}

impl Surroundings {
    /// `narrowed` is what `rules` leave of the subject.
    pub(super) fn of(subject: &Subject, narrowed: &[Token], rules: &Rules) -> Result<Self, Error> {
        let reading = rules.without_narrowing();
        let whole = canonical::read(subject.node(), &reading);
        let in_place = Looks::of(&whole, &subject.dom);

        let dom = Dom::from_text(&canonical::to_html(&whole), &Mode::Detect)?;
        let tokens = canonical::read(dom.tree().root(), &reading);
        let alone = Looks::of(&tokens, &dom);
        let alone_looks = Namesakes::new(tags(&tokens).zip(alone.elements));

        let is_preserved = |look: Look| look.spaces == Spaces::Preserved;
        let mut changed = HashMap::new();
        for ((tag, look), alone) in tags(&whole)
            .zip(in_place.elements)
            .zip(alone_looks.find_all(&whole))
        {
            if alone != Some(look) {
                changed.insert(
                    tag.node,
                    (look, is_preserved(look) && !alone.is_some_and(is_preserved)),
                );
            }
        }
        let is_kept = |id| changed.get(&id).is_some_and(|&(_, is_kept)| is_kept);
        let outermost = tags(narrowed).filter(|tag| {
            is_kept(tag.node)
                && !subject
                    .dom
                    .tree()
                    .get(tag.node)
                    .parent()
                    .is_some_and(|parent| is_kept(parent.id()))
        });
        Ok(Self {
            top: Some(in_place.top).filter(|&top| subject.id == NodeId::ROOT && top != alone.top),
            preserved: outermost.map(|tag| tag.name.to_string()).collect(),
            looks: Namesakes::new(
                tags(narrowed).map(|tag| (tag, changed.get(&tag.node).map(|&(look, _)| look))),
            ),
        })
    }

    /// `looks` are those that `tokens` have by themselves.
    pub(super) fn apply(&self, tokens: &[Token], looks: &mut Looks) {
        looks.top = self.top.unwrap_or(looks.top);
        if !self.looks.0.is_empty() {
            for (look, changed) in looks.elements.iter_mut().zip(self.looks.find_all(tokens)) {
                *look = changed.flatten().unwrap_or(*look);
            }
        }
    }
}

fn tags(tokens: &[Token]) -> impl Iterator<Item = &Tag> {
    tokens.iter().filter_map(Token::tag)
}

/// A value for each element of a tree, by which the same element is found in another.
///
/// The nth with some name and classes stands for the nth. That is exact where the trees have the same
/// tags, and else near enough for a diff.
#[derive(Clone, Debug, Default)]
struct Namesakes<T>(HashMap<(LocalName, String), Vec<T>>);

impl<T: Copy> Namesakes<T> {
    fn new<'a>(values: impl Iterator<Item = (&'a Tag, T)>) -> Self {
        let mut all: HashMap<_, Vec<T>> = HashMap::new();
        for (tag, value) in values {
            all.entry(key(tag)).or_default().push(value);
        }
        Self(all)
    }

    fn find_all(&self, tokens: &[Token]) -> impl Iterator<Item = Option<T>> {
        let mut counts: HashMap<_, usize> = HashMap::new();
        tags(tokens).map(move |tag| {
            let (key, values) = self.0.get_key_value(&key(tag))?;
            let count = counts.entry(key).or_default();
            *count += 1;
            values.get(*count - 1).or(values.last()).copied()
        })
    }
}

fn key(tag: &Tag) -> (LocalName, String) {
    let classes = BTreeSet::from_iter(
        tag.attribute("class")
            .unwrap_or("")
            .split_ascii_whitespace(),
    );
    (
        tag.name.to_ascii_lowercase(),
        Vec::from_iter(classes).join(" "),
    )
}
