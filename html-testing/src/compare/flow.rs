//! What an element means for the whitespace around it and in it.
//!
//! Where that depends on something unknown, such as whether a hidden element is later shown, the
//! answer is the one that keeps more whitespace.

use super::canonical::Token;
use crate::css::defaults::display_of_tag;
use crate::css::style::Generated;
use crate::css::values::{Display, Style, WhiteSpace};
use crate::dom::facts;
use crate::dom::tree::NodeRef;
use crate::page::Dom;

/// All that styles decide about the whitespace of some tokens.
pub(super) struct Looks {
    /// Outside every element.
    pub top: Spaces,
    /// In document order.
    pub elements: Vec<Look>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look {
    pub flow: Flow,
    pub spaces: Spaces,
    /// Whether a `::before` or an `::after` stands in the line, as the marks of a `<q>` do.
    pub has_before: bool,
    pub has_after: bool,
}

impl Looks {
    /// For tokens that were read from `dom`.
    pub(super) fn of(tokens: &[Token], dom: &Dom) -> Self {
        let (tree, styles) = (dom.tree(), dom.styles());
        let is_in_line = |generated: Option<&Generated>| {
            generated.is_some_and(|one| {
                one.style.display.is_inline_level() && !one.style.is_out_of_flow()
            })
        };
        let (mut elements, mut open) = (Vec::new(), Vec::new());
        for token in tokens {
            if let Token::Open(tag) = token {
                let node = tree.get(tag.node);
                let flow = Flow::of(node, styles.of(node), *open.last().unwrap_or(&Flow::Block));
                open.push(flow);
                elements.push(Look {
                    flow,
                    spaces: Spaces::of(node, styles.of(node)),
                    has_before: is_in_line(styles.before(node)),
                    has_after: is_in_line(styles.after(node)),
                });
            } else if let Token::Close(_) = token {
                open.pop();
            }
        }
        let top = Spaces::of_style(styles.of(tree.root()));
        Self { top, elements }
    }
}

/// How an element takes part in the line of text around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    /// Ends the line on both sides of both its tags.
    Block,
    /// Has lines of its own, which the line around it passes by: a float, a script, a hidden block.
    Aside,
    /// Has lines of its own, and is one word of the line around it: a button, an image.
    Atomic,
    /// Its content is part of the line.
    Inline,
    /// Inline, and may draw something at each tag, as `<ruby>` does.
    Framed,
    /// Inline once it is shown.
    HiddenInline,
}

impl Flow {
    fn of(node: NodeRef<'_>, style: Style, parent: Flow) -> Self {
        let tag = node.html_tag();
        let is_hidden = style.display == Display::None;
        let display = if is_hidden {
            display_of_tag(tag)
        } else {
            style.display
        };
        let flow = match display {
            Display::None => Self::Aside,
            _ if matches!(tag, "area" | "noscript" | "source" | "track") => Self::Aside,
            _ if tag == "input" && node.attr_is("type", "hidden") => Self::Aside,
            // Where whitespace is preserved, a space before a `<br>` stays.
            _ if tag == "br" && style.white_space == WhiteSpace::Preserve => Self::Framed,
            _ if tag == "br" => Self::Block,
            _ if is_svg_text_part(node) => Self::Inline,
            _ if !node.is_html() && !is_foreign_root(node) => Self::Block,
            Display::Inline if is_replaced(node) => Self::Atomic,
            Display::Inline | Display::Contents if tag == "template" => Self::Aside,
            Display::Inline if tag == "object" => Self::Framed,
            Display::Inline | Display::Contents => Self::Inline,
            Display::Ruby | Display::RubyText => Self::Framed,
            _ if display.is_inline_level() => Self::Atomic,
            // In an inline box, these get an anonymous inline table (CSS 2 §17.2.1).
            Display::TableCaption
            | Display::TableCell
            | Display::TableColumn
            | Display::TableRow
            | Display::TableRowGroup
                if matches!(parent, Self::Inline | Self::Framed | Self::HiddenInline) =>
            {
                Self::Atomic
            }
            _ => Self::Block,
        };
        match flow {
            Self::Block if is_hidden || style.is_out_of_flow() => Self::Aside,
            Self::Inline if is_hidden => Self::HiddenInline,
            _ => flow,
        }
    }
}

/// What becomes of the whitespace in an element's own text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spaces {
    Collapsed,
    /// Code, of which only the two ends are known to mean nothing.
    Trimmed,
    Preserved,
}

impl Spaces {
    fn of(node: NodeRef<'_>, style: Style) -> Self {
        let tag = node.html_tag();
        match tag {
            _ if is_preformatted(tag) => Self::Preserved,
            "script" | "style" if style.display != Display::None => Self::Preserved,
            _ if facts::is_raw_text(tag) || matches!(node.tag(), "script" | "style") => {
                Self::Trimmed
            }
            _ if is_svg_text(node) && asks_to_preserve(node) => Self::Preserved,
            _ => Self::of_style(style),
        }
    }

    fn of_style(style: Style) -> Self {
        match style.white_space {
            WhiteSpace::Collapse => Self::Collapsed,
            _ => Self::Preserved,
        }
    }
}

/// Whether an HTML element keeps its whitespace by its name alone.
pub(super) fn is_preformatted(tag: &str) -> bool {
    matches!(tag, "listing" | "plaintext" | "pre" | "textarea" | "xmp")
}

#[rustfmt::skip]
fn is_replaced(node: NodeRef<'_>) -> bool {
    !node.is_html() || matches!(
        node.tag(),
        "audio" | "button" | "canvas" | "embed" | "fieldset" | "iframe" | "img" | "input" | "marquee"
            | "meter" | "progress" | "select" | "textarea" | "video"
    )
}

fn is_foreign_root(node: NodeRef<'_>) -> bool {
    let in_svg = |parent: NodeRef<'_>| parent.is_svg() && parent.tag() != "foreignObject";
    matches!(node.tag(), "svg" | "math") && !node.parent().is_some_and(in_svg)
}

fn is_svg_text(node: NodeRef<'_>) -> bool {
    node.is_svg() && (node.tag() == "text" || is_svg_text_part(node))
}

fn is_svg_text_part(node: NodeRef<'_>) -> bool {
    let mut svg_ancestors = node.ancestors().take_while(|node| node.is_svg());
    node.is_svg()
        && (matches!(node.tag(), "textPath" | "tspan") || svg_ancestors.any(|n| n.tag() == "text"))
}

fn asks_to_preserve(node: NodeRef<'_>) -> bool {
    node.self_and_ancestors().find_map(|n| n.attr("xml:space")) == Some("preserve")
}
