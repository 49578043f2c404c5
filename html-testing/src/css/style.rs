//! The computed style of every node of a page.

use std::collections::HashMap;
use std::sync::Arc;

use super::cascade::{Applied, Matcher, Priority, winner};
use super::counters::Counters;
use super::defaults::{self, default_style};
use super::properties::{Content, Piece, Property, Value, WideKeyword};
use super::pseudo::PseudoElement;
use super::rules::Block;
use super::sheet::Sheet;
use super::values::{Display, Style, Transform};
use super::variables::Variables;
use crate::dom::tree::{Edge, NodeId, NodeRef, Tree};

#[derive(Debug, Default)]
pub(crate) struct Styles {
    nodes: Vec<Style>,
    /// Each element's `::before` and `::after`.
    generated: HashMap<NodeId, [Option<Generated>; 2]>,
    first_letters: HashMap<NodeId, Transform>,
    /// The declaration by which an author hides an element, and its rule's selectors.
    causes: HashMap<NodeId, (&'static str, Option<Arc<str>>)>,
}

/// A `::before` or an `::after` that is shown.
#[derive(Debug)]
pub(crate) struct Generated {
    pub style: Style,
    /// U+FFFC stands for an image or a counter.
    pub text: String,
    /// What a screen reader is told in place of the text.
    pub alternative: Option<String>,
    /// Whether what a screen reader is told has no quotation mark, counter or image in it.
    pub is_literal: bool,
}

impl Styles {
    /// By the browser's defaults, then `sheet`, then the page's own styles.
    pub(crate) fn compute(tree: &Tree, sheet: &Sheet) -> Self {
        let own = sheet.followed_by(tree);
        let top = Style {
            display: Display::Block,
            is_visible: true,
            is_rendered: true,
            ..Style::default()
        };
        let mut pass = Pass {
            styles: Self {
                nodes: vec![top; tree.len()],
                ..Self::default()
            },
            matcher: Matcher::new(sheet, &own),
            variables: Variables::default(),
            applied: Vec::new(),
            counters: Counters::default(),
            afters: Vec::new(),
            open: vec![Parent {
                style: top,
                shows_content: true,
                blockifies: false,
            }],
        };
        if let Some(body) = tree.stand_in_body.map(|body| tree.get(body)) {
            for node in body.parent().into_iter().chain([body]) {
                pass.open_element(node);
            }
            pass.styles.nodes[NodeId::ROOT.index()] = pass.styles.of(body);
        }
        let mut walks = vec![tree.root().walk()];
        while let Some(walk) = walks.last_mut() {
            match walk.next() {
                Some(Edge::Open(node)) if node.is_element() => {
                    pass.open_element(node);
                    walks.extend(node.template_content().map(NodeRef::walk));
                }
                Some(Edge::Open(node)) if node.id() != NodeId::ROOT => {
                    pass.styles.nodes[node.id().index()] = pass.inherited(node);
                }
                Some(Edge::Close(node)) if node.is_element() => pass.close_element(node),
                Some(_) => {}
                None => drop(walks.pop()),
            }
        }
        pass.styles
    }

    pub(crate) fn of(&self, node: NodeRef<'_>) -> Style {
        self.nodes[node.id().index()]
    }

    pub(crate) fn before(&self, node: NodeRef<'_>) -> Option<&Generated> {
        self.generated.get(&node.id())?[0].as_ref()
    }

    pub(crate) fn after(&self, node: NodeRef<'_>) -> Option<&Generated> {
        self.generated.get(&node.id())?[1].as_ref()
    }

    /// The `text-transform` that a `::first-letter` rule sets.
    pub(crate) fn first_letter(&self, node: NodeRef<'_>) -> Option<Transform> {
        self.first_letters.get(&node.id()).copied()
    }

    pub(crate) fn is_visible(&self, node: NodeRef<'_>) -> bool {
        let style = self.of(node);
        style.is_rendered && style.is_visible && !style.is_undrawn
    }

    /// Whether it is laid out, even if `visibility` hides it.
    #[cfg(feature = "htmx")]
    pub(crate) fn has_box(&self, node: NodeRef<'_>) -> bool {
        self.of(node).is_rendered
    }

    /// Why the node is hidden, as a clause such as "`<p hidden>` has the `hidden` attribute".
    pub(crate) fn why_hidden(&self, node: NodeRef<'_>) -> Option<String> {
        if let Some(definition) = node
            .self_and_ancestors()
            .find(|&node| defaults::is_svg_definition(node))
        {
            return Some(format!(
                "{} is a definition, which is not drawn",
                definition.describe().brief()
            ));
        }
        let is_left_out = |node: &NodeRef<'_>| !self.of(*node).is_rendered;
        let is_invisible = |node: &NodeRef<'_>| !self.of(*node).is_visible;
        let outermost = (node.self_and_ancestors().take_while(is_left_out).last())
            .or_else(|| node.self_and_ancestors().take_while(is_invisible).last())?;
        let style = self.of(outermost);
        let culprit = match outermost.parent() {
            Some(parent) if !style.is_rendered && style.display != Display::None => parent,
            _ => outermost,
        };
        if !culprit.is_element() || node.top().id() != NodeId::ROOT {
            return Some(match node.top().id() {
                NodeId::ROOT => "a style hides the whole page".to_owned(),
                _ => "it is in a <template>".to_owned(),
            });
        }
        let reason = match (self.causes.get(&culprit.id()), culprit.html_tag()) {
            (Some((declaration, Some(rule))), _) => {
                format!("has `{declaration}` from the rule `{rule}`")
            }
            (Some((declaration, None)), _) => format!("has `{declaration}`"),
            _ if culprit.has_attr("hidden") => "has the `hidden` attribute".to_owned(),
            (_, "details" | "dialog") => "is not open".to_owned(),
            _ if culprit.has_attr("popover") => "is a closed popover".to_owned(),
            _ if culprit == outermost => "is never shown".to_owned(),
            _ => "does not show its content".to_owned(),
        };
        Some(format!("{} {reason}", culprit.describe().brief()))
    }
}

/// What an open element hands down to its children.
#[derive(Clone, Copy)]
struct Parent {
    style: Style,
    shows_content: bool,
    /// Whether the children are flex or grid items.
    blockifies: bool,
}

/// What a box does with counters.
#[derive(Default)]
struct Counting {
    changes: Vec<(Property, Value)>,
    content: Option<Arc<Content>>,
}

struct Pass<'a> {
    styles: Styles,
    matcher: Matcher<'a>,
    variables: Variables,
    /// What applies to the current element, in rising priority.
    applied: Vec<Applied<'a>>,
    open: Vec<Parent>,
    counters: Counters,
    /// The `::after` of open elements, which counts only once their children have.
    afters: Vec<(NodeId, Counting)>,
}

impl Pass<'_> {
    fn parent(&self) -> Parent {
        self.open[self.open.len() - 1]
    }

    fn inherited(&self, node: NodeRef<'_>) -> Style {
        let parent = self.parent();
        let is_shown = parent.shows_content || defaults::is_summary(node);
        let is_rendered = parent.style.is_rendered
            && !parent.style.skips_content
            && is_shown
            && defaults::may_render(node);
        Style {
            is_rendered,
            ..parent.style.inherited()
        }
    }

    fn open_element(&mut self, node: NodeRef<'_>) {
        self.applied.clear();
        self.matcher.open(node, &mut self.applied);
        if let Some(inline) = node.inline_style() {
            self.applied
                .extend(Block::parse(inline).settings.into_iter().map(|setting| {
                    let priority = Priority::inline(setting.important);
                    Applied {
                        pseudo: None,
                        priority,
                        setting,
                        source: None,
                    }
                }));
        }
        self.applied.sort_by_key(|one| one.priority);

        let parent = self.parent();
        let mut style = self.cascade(
            node,
            None,
            default_style(node, self.inherited(node)),
            parent,
        );
        style.display = defaults::used_display(node, style.display);
        style.is_rendered &= style.display != Display::None;
        style.skips_content &= style.display.can_skip_content() || defaults::is_replaced(node);
        self.styles.nodes[node.id().index()] = style;
        self.note_cause(node, style);
        if style.is_rendered {
            let changes = self.counter_changes(node, None);
            self.counters.change(&changes, self.open.len());
        }

        let mut own = Parent {
            style,
            shows_content: defaults::shows_content(node) && style.display != Display::TableColumn,
            blockifies: match style.display {
                Display::Contents => parent.blockifies,
                display => matches!(display, Display::Flex | Display::InlineFlex),
            },
        };
        if node.is("details") {
            let closed = Style {
                skips_content: !own.shows_content,
                display: Display::Block,
                ..style.inherited()
            };
            let content = self.cascade(node, Some(PseudoElement::DetailsContent), closed, own);
            own.shows_content = !content.skips_content && content.display != Display::None;
            own.blockifies = content.display == Display::Flex;
        }
        if node.is("q") || self.applied.iter().any(|one| one.pseudo.is_some()) {
            self.add_pseudo_elements(node, own);
        }
        self.open.push(own);
    }

    fn close_element(&mut self, node: NodeRef<'_>) {
        if let Some((_, after)) = self.afters.pop_if(|(id, _)| *id == node.id()) {
            self.count(node, 1, &after, self.open.len());
        }
        self.open.pop();
        self.counters.leave(self.open.len());
        self.matcher.close();
    }

    fn counter_changes(
        &mut self,
        node: NodeRef<'_>,
        pseudo: Option<PseudoElement>,
    ) -> Vec<(Property, Value)> {
        let value = |property| Some((property, self.value(node, pseudo, property)?));
        Property::COUNTERS.into_iter().filter_map(value).collect()
    }

    /// Lets the `::before` (0) or `::after` (1) of `node` count, and fills in its alternative text.
    fn count(&mut self, node: NodeRef<'_>, side: usize, counting: &Counting, depth: usize) {
        self.counters.change(&counting.changes, depth);
        let pieces = counting
            .content
            .as_ref()
            .and_then(|content| content.alternative.as_deref());
        if let Some(sides) = self.styles.generated.get_mut(&node.id())
            && let Some(generated) = &mut sides[side]
        {
            generated.alternative =
                pieces.map(|pieces| text_of(pieces, node, Some(&self.counters)));
        }
    }

    /// Lays the winning declarations over `default`.
    fn cascade(
        &mut self,
        node: NodeRef<'_>,
        pseudo: Option<PseudoElement>,
        default: Style,
        parent: Parent,
    ) -> Style {
        let mut style = default;
        let properties = if self.applied.is_empty() {
            &[][..]
        } else {
            &Property::ALL
        };
        for &property in properties {
            let value = match self.value(node, pseudo, property) {
                None | Some(Value::Wide(WideKeyword::Revert)) => continue,
                Some(Value::Wide(WideKeyword::Inherit)) => value_in(parent.style, property),
                Some(Value::Wide(WideKeyword::Unset)) if property.is_inherited() => {
                    value_in(parent.style, property)
                }
                Some(Value::Wide(_)) => value_in(
                    Style {
                        is_visible: true,
                        ..Style::default()
                    },
                    property,
                ),
                Some(value) => value,
            };
            match (property, value) {
                (_, Value::Display(display)) => style.display = display,
                (_, Value::WhiteSpace(white_space)) => style.white_space = white_space,
                (_, Value::Transform(transform)) => style.transform = transform,
                (Property::Visibility, Value::Flag(flag)) => style.is_visible = flag,
                (Property::Float, Value::Flag(flag)) => style.floats = flag,
                (Property::Position, Value::Flag(flag)) => style.is_positioned = flag,
                (Property::ContentVisibility, Value::Flag(flag)) => style.skips_content = flag,
                _ => {}
            }
        }
        if parent.blockifies
            || !defaults::can_leave_flow(node)
            || style.display == Display::Contents
        {
            style.floats = false;
            style.is_positioned &= parent.blockifies && style.display != Display::Contents;
        }
        if parent.blockifies || style.is_out_of_flow() {
            style.display = style.display.blockified();
        }
        style
    }

    /// The winning value, with its variables filled in.
    fn value(
        &mut self,
        node: NodeRef<'_>,
        pseudo: Option<PseudoElement>,
        property: Property,
    ) -> Option<Value> {
        Some(
            match &winner(&self.applied, pseudo, property)?.setting.value {
                Value::Unresolved(text) => {
                    let text = self
                        .variables
                        .resolve(text, (node, pseudo), &mut self.matcher);
                    let value = text.and_then(|text| property.parse(&text));
                    value.unwrap_or(Value::Wide(WideKeyword::Unset))
                }
                value => value.clone(),
            },
        )
    }

    fn note_cause(&mut self, node: NodeRef<'_>, style: Style) {
        let (property, declaration) = match style {
            Style {
                display: Display::None,
                ..
            } => (Property::Display, "display: none"),
            Style {
                skips_content: true,
                ..
            } => (Property::ContentVisibility, "content-visibility: hidden"),
            Style {
                is_visible: false, ..
            } => (Property::Visibility, "visibility: hidden"),
            _ => return,
        };
        if let Some(winner) = winner(&self.applied, None, property) {
            self.styles
                .causes
                .insert(node.id(), (declaration, winner.source.cloned()));
        }
    }

    fn add_pseudo_elements(&mut self, node: NodeRef<'_>, own: Parent) {
        let is_checkable = crate::dom::forms::is_checkable(node);
        if !own.style.is_rendered
            || (defaults::is_replaced(node) && !is_checkable)
            || !node.is_html()
        {
            return;
        }
        let sides = [
            (PseudoElement::Before, Piece::OpenQuote),
            (PseudoElement::After, Piece::CloseQuote),
        ];
        let [(before, first), (after, last)] = sides.map(|(side, quote)| {
            let (text, content) = match self.value(node, Some(side), Property::Content) {
                Some(Value::Content(Some(content))) => {
                    (text_of(&content.shown, node, None), Some(content))
                }
                None if node.is("q") => (text_of(&[quote], node, None), None),
                _ => return Default::default(),
            };
            let style = self.cascade(node, Some(side), own.style.inherited(), own);
            if style.display == Display::None {
                return Default::default();
            }
            let changes = self.counter_changes(node, Some(side));
            let is_literal = content.as_ref().is_some_and(|content| {
                let pieces = content.alternative.as_ref().unwrap_or(&content.shown);
                pieces
                    .iter()
                    .all(|piece| matches!(piece, Piece::Text(_) | Piece::Attribute(_)))
            });
            (
                Some(Generated {
                    style,
                    text,
                    alternative: None,
                    is_literal,
                }),
                Counting { changes, content },
            )
        });
        if before.is_some() || after.is_some() {
            self.styles.generated.insert(node.id(), [before, after]);
            self.count(node, 0, &first, self.open.len() + 1);
            self.afters.push((node.id(), last));
        }
        let first_letter = Some(PseudoElement::FirstLetter);
        if let Some(Value::Transform(transform)) =
            self.value(node, first_letter, Property::TextTransform)
        {
            self.styles.first_letters.insert(node.id(), transform);
        }
    }
}

fn value_in(style: Style, property: Property) -> Value {
    match property {
        Property::Display => Value::Display(style.display),
        Property::Visibility => Value::Flag(style.is_visible),
        Property::WhiteSpace => Value::WhiteSpace(style.white_space),
        Property::TextTransform => Value::Transform(style.transform),
        Property::Float => Value::Flag(style.floats),
        Property::Position => Value::Flag(style.is_positioned),
        Property::ContentVisibility => Value::Flag(style.skips_content),
        Property::Content
        | Property::CounterReset
        | Property::CounterIncrement
        | Property::CounterSet => Value::Content(None),
    }
}

fn text_of(pieces: &[Piece], node: NodeRef<'_>, counters: Option<&Counters>) -> String {
    let is_inner_quote = || node.ancestors().any(|node| node.is("q"));
    let mut text = String::new();
    for piece in pieces {
        match (piece, counters) {
            (Piece::Text(own), _) => text.push_str(own),
            (Piece::Attribute(name), _) => text.push_str(node.attr(name).unwrap_or("")),
            (Piece::OpenQuote, _) => text.push(if is_inner_quote() { '‘' } else { '“' }),
            (Piece::CloseQuote, _) => text.push(if is_inner_quote() { '’' } else { '”' }),
            (Piece::Counter { name, separator }, Some(counters)) => {
                text.push_str(&counters.text(name, separator.as_deref()))
            }
            (Piece::Counter { .. } | Piece::Opaque, _) => text.push('\u{fffc}'),
        }
    }
    text
}
