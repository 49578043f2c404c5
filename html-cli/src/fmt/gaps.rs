//! Where lines may break among a template's nodes.

use html_syntax::parse::Within;
use html_syntax::tree::{Node, Text};

use super::doc::{Body, Breaks, Doc, Gap, White};

pub struct Child<'a> {
    pub node: &'a Node,
    pub doc: Doc,
    /// For an element without its end tag, the gap after it, which is still inside it.
    pub end: Option<Gap>,
}

/// A body that was started on a line of its own stays broken.
pub fn keep_opening_line(body: &mut Body) {
    if let Some((first, _)) = body
        .items
        .first_mut()
        .filter(|(first, _)| first.white() == White::Line)
    {
        first.breaks = Breaks::Always;
    }
}

/// Says how each gap may be written, so that it shows a space exactly if it did before.
pub fn decide(gaps: &mut [Gap], children: &[Child], within: Within) {
    // `@let` writes nothing, so the gaps around it are one gap.
    let is_let = |child: &&Child| matches!(child.node, Node::Let(_));
    let is_tag = |node: &Node| {
        matches!(
            node,
            Node::Element(_) | Node::Component(_) | Node::Verbatim(_)
        )
    };
    let is_control = |node: &Node| matches!(node, Node::Blocks(_) | Node::Match { .. });
    let is_quoted = |node: &Node| {
        matches!(
            node,
            Node::Text(Text {
                is_quoted: true,
                ..
            })
        )
    };
    let mut start = 0;
    while start < gaps.len() {
        let end = start + children[start..].iter().take_while(is_let).count();
        let (previous, next) = (
            start.checked_sub(1).map(|at| &children[at]),
            children.get(end),
        );
        let (before, after) = (
            previous.map(|child| child.node),
            next.map(|child| child.node),
        );
        let white = gaps[start..=end]
            .iter()
            .map(Gap::white)
            .max()
            .unwrap_or_default();
        let shows = |has_line_break| within.shows(has_line_break, before, after);
        let (is_shown, shows_broken) = match &gaps[start] {
            // It is at the edge of the element before it, which has decided on it.
            gap if gap.is_inside => (gap.is_space, false),
            _ => (
                white != White::None && shows(white == White::Line),
                shows(true),
            ),
        };
        let opens_tag =
            matches!(previous, Some(Child { doc: Doc::Text(word), .. }) if word.ends_with('<'));
        let breaks = match (before, after) {
            // `<` and a line break would open a tag.
            _ if is_shown != shows_broken || opens_tag && white != White::Line => Breaks::Never,
            _ if end > start => Breaks::Always,
            (None, None) => Breaks::Never,
            (Some(_), None) => Breaks::WithBody,
            _ if white == White::Line => Breaks::Always,
            (Some(before), Some(after)) => {
                let is_prose = is_quoted(before) || is_quoted(after) || shows_broken;
                let stands_apart =
                    is_tag(before) && is_tag(after) || is_control(before) || is_control(after);
                if is_prose && !stands_apart {
                    Breaks::IfLong
                } else {
                    Breaks::WithBody
                }
            }
            (None, Some(_)) => Breaks::WithBody,
        };
        let is_edge = start == end && (before.is_none() || after.is_none());
        for gap in &mut gaps[start..=end] {
            let is_space = if is_edge {
                is_shown
            } else {
                gap.white() != White::None
            };
            *gap = std::mem::take(gap).with(is_space, breaks);
        }
        start = end + 1;
    }
}
