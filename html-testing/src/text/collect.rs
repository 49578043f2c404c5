//! The "rendered text collection steps" (HTML §3.2.7), as Chromium takes them.

use std::borrow::Cow;
use std::mem::take;

use super::table;
use super::transform::transform;
use super::writer::{Line, Writer, ZERO_WIDTH_SPACE, is_collapsible};
use crate::css::defaults::{is_replaced, is_summary};
use crate::css::style::{Generated, Styles};
use crate::css::values::{Display, Style, Transform, WhiteSpace};
use crate::dom::forms;
use crate::dom::tree::{Edge, NodeRef};

/// What is shown for an element beyond its `innerText`.
#[derive(Default)]
pub(super) struct Extras<'a> {
    /// Goes before the content, between spaces.
    pub icon: Option<&'a str>,
    /// Replaces the content.
    pub content: Option<Cow<'a, str>>,
    /// Whether spaces go on both sides of the element.
    pub is_set_off: bool,
}

/// How a box takes part in the line around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    /// Its content is part of the line.
    Inline,
    /// It is one word of the line, with lines of its own inside.
    Atomic,
    /// The line passes it by.
    Aside,
    Block,
}

impl Flow {
    fn of(style: Style, is_replaced: bool) -> Self {
        match style.display {
            _ if style.is_out_of_flow() => Self::Aside,
            display if display.is_inline_box() && is_replaced => Self::Atomic,
            Display::Inline | Display::Contents | Display::Ruby | Display::RubyText => Self::Inline,
            display if display.is_inline_level() => Self::Atomic,
            _ => Self::Block,
        }
    }
}

struct OpenElement {
    flow: Flow,
    /// The line that the element interrupts.
    outer: Line,
    breaks: u8,
    is_set_off: bool,
}

struct Collector<'a> {
    styles: &'a Styles,
    writer: Writer,
    /// The last character of the line, which tells `capitalize` whether a word goes on.
    previous: char,
    /// The transform that awaits the first letter of a block.
    first_letter: Option<Transform>,
}

/// The text of `top` and all that it shows. `extras_of` is asked about each visible element.
pub(super) fn collect<'a>(
    top: NodeRef<'a>,
    styles: &Styles,
    extras_of: impl Fn(NodeRef<'a>) -> Extras<'a>,
) -> String {
    let mut collector = Collector {
        styles,
        writer: Writer::default(),
        previous: ' ',
        first_letter: None,
    };
    let (mut walk, mut open) = (top.walk(), Vec::new());
    while let Some(edge) = walk.next() {
        match edge {
            Edge::Open(node) if !styles.of(node).is_rendered => walk.skip_node(node),
            Edge::Open(node) if node.is_element() => {
                let extras = if styles.of(node).is_visible {
                    extras_of(node)
                } else {
                    Extras::default()
                };
                open.push(collector.open(node, &extras));
                if collector.stand_in(node, extras.content, &extras_of) {
                    walk.skip_children(node);
                }
            }
            Edge::Open(node) => collector.text(node),
            Edge::Close(node) => {
                if let Some(element) = open.pop_if(|_| node.is_element()) {
                    collector.close(node, &element, node == top);
                }
            }
        }
    }
    collector.writer.finish()
}

fn is_svg_text(node: NodeRef<'_>) -> bool {
    node.is_svg() && node.tag() != "foreignObject"
}

impl Collector<'_> {
    fn open(&mut self, node: NodeRef<'_>, extras: &Extras<'_>) -> OpenElement {
        let style = self.styles.of(node);
        let flow = match Flow::of(style, is_replaced(node)) {
            Flow::Block if table::is_in_anonymous_inline_table(node, self.styles) => Flow::Atomic,
            flow => flow,
        };
        let breaks = match style.display {
            _ if !style.is_visible || style.skips_content || node.is("select") => 0,
            Display::Contents | Display::TableCell | Display::TableRow => 0,
            _ if node.is("p") => 2,
            Display::TableRowGroup => 0,
            Display::TableCaption => 1,
            _ => u8::from(matches!(flow, Flow::Block | Flow::Aside)),
        };
        let outer = self.enter(flow);
        self.writer.require_breaks(breaks);
        if extras.is_set_off {
            self.writer.insert(" ");
        }
        self.icon(extras.icon);
        if flow != Flow::Inline && !matches!(style.display, Display::Flex | Display::InlineFlex) {
            self.first_letter = self.styles.first_letter(node).or(self.first_letter);
        }
        self.generated(self.styles.before(node));
        OpenElement {
            flow,
            outer,
            breaks,
            is_set_off: extras.is_set_off,
        }
    }

    fn close(&mut self, node: NodeRef<'_>, element: &OpenElement, is_top: bool) {
        let style = self.styles.of(node);
        self.generated(self.styles.after(node));
        self.leave(element.flow, element.outer);
        if is_summary(node) {
            // The rest of a `<details>` is in a block of its own.
            self.writer.end_line();
        }
        let separator = match style.display {
            _ if node.is("br") => {
                match style.white_space {
                    WhiteSpace::Preserve => self.writer.line = Line::Empty,
                    _ => self.writer.end_line(),
                }
                self.previous = ' ';
                "\n"
            }
            _ if node.is("wbr") => {
                self.previous = ZERO_WIDTH_SPACE;
                ""
            }
            Display::TableCell if table::has_next_cell(node, self.styles) => "\t",
            Display::TableRow if table::has_next_row(node, self.styles) => "\n",
            _ => "",
        };
        if style.is_visible && !is_top {
            self.writer.insert(separator);
        }
        if element.is_set_off {
            self.writer.insert(" ");
        }
        if element.flow != Flow::Inline && self.styles.first_letter(node).is_some() {
            self.first_letter = None;
        }
        self.writer.require_breaks(element.breaks);
    }

    /// Starts a box, and gives the line to go back to after it.
    fn enter(&mut self, flow: Flow) -> Line {
        match flow {
            Flow::Inline => return Line::Empty,
            Flow::Atomic => self.writer.line = Line::AfterWord,
            Flow::Block => self.writer.end_line(),
            Flow::Aside => {}
        }
        self.previous = ' ';
        take(&mut self.writer.line)
    }

    fn leave(&mut self, flow: Flow, outer: Line) {
        if flow != Flow::Inline {
            self.writer.end_line();
            self.writer.line = outer;
        }
        if flow == Flow::Block || (flow != Flow::Inline && self.previous == ZERO_WIDTH_SPACE) {
            self.previous = ' ';
        }
    }

    /// Writes what stands for the element's children, if anything does.
    fn stand_in<'a>(
        &mut self,
        node: NodeRef<'a>,
        content: Option<Cow<'_, str>>,
        extras_of: impl Fn(NodeRef<'a>) -> Extras<'a>,
    ) -> bool {
        match (content, node.html_tag()) {
            (Some(content), _) => self.writer.flow(&content, WhiteSpace::Preserve, true),
            (_, "option") if self.styles.is_visible(node) => self.option(node, Extras::default()),
            (_, "select") if self.styles.is_visible(node) => {
                for part in node.descendants() {
                    match part.html_tag() {
                        "option" => self.option(part, extras_of(part)),
                        "optgroup" => self.writer.require_breaks(1),
                        _ => {}
                    }
                }
            }
            (_, "select") => {}
            _ => return false,
        }
        true
    }

    fn option(&mut self, option: NodeRef<'_>, extras: Extras<'_>) {
        self.writer.require_breaks(1);
        self.icon(extras.icon);
        self.writer.insert(
            &extras
                .content
                .unwrap_or_else(|| forms::option_text(option).into()),
        );
        self.writer.require_breaks(1);
    }

    fn icon(&mut self, icon: Option<&str>) {
        if let Some(icon) = icon {
            self.writer.insert(&format!(" {icon} "));
        }
    }

    /// Generated content is not part of the text, but it decides which spaces beside it collapse.
    fn generated(&mut self, generated: Option<&Generated>) {
        let Some(Generated { style, text, .. }) = generated else {
            return;
        };
        let flow = Flow::of(*style, false);
        let outer = self.enter(flow);
        self.writer.flow(text, style.white_space, false);
        self.previous = text.chars().next_back().unwrap_or(self.previous);
        self.leave(flow, outer);
    }

    fn text(&mut self, node: NodeRef<'_>) {
        let Some(mut text) = node.as_text() else {
            return;
        };
        let style = self.styles.of(node);
        if style.white_space != WhiteSpace::Collapse && self.is_between_boxes(node, text) {
            return;
        }
        let indent = text.len() - text.trim_ascii_start().len();
        if self.previous == ZERO_WIDTH_SPACE
            && style.white_space == WhiteSpace::Collapse
            && text[..indent].contains('\n')
        {
            text = &text[indent..];
        }
        if let Some(first) = self.first_letter
            && let Some((start, letter)) = text.char_indices().find(|(_, c)| c.is_alphanumeric())
        {
            let (head, tail) = text.split_at(start + letter.len_utf8());
            self.write(
                node,
                head,
                Style {
                    transform: first,
                    ..style
                },
            );
            (text, self.first_letter) = (tail, None);
        }
        self.write(node, text, style);
    }

    fn write(&mut self, node: NodeRef<'_>, text: &str, style: Style) {
        let mut shown = transform(text, style.transform, self.previous, node);
        if style.white_space != WhiteSpace::Collapse && node.parent().is_some_and(is_svg_text) {
            shown = shown.replace(['\n', '\t'], " ").into();
        }
        self.writer
            .flow(&shown, style.white_space, style.is_visible);
        self.previous = text.chars().next_back().unwrap_or(self.previous);
    }

    /// Whether this is whitespace between flex items or table parts, which gets no box at all.
    fn is_between_boxes(&self, node: NodeRef<'_>, text: &str) -> bool {
        use Display::{Flex, InlineFlex, InlineTable, Table, TableRow, TableRowGroup};
        text.bytes().all(is_collapsible)
            && self.writer.line == Line::Empty
            && matches!(
                table::parent_display(node, self.styles),
                Flex | InlineFlex | InlineTable | Table | TableRow | TableRowGroup
            )
    }
}
