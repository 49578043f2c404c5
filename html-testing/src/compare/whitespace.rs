//! Removes the whitespace that does not render (CSS Text §4.1), and notes where some may be added.

use super::canonical::{self, Token};
use super::flow::{Flow, Spaces};
use crate::css::style::{Generated, Styles};
use crate::css::values::Style;
use crate::dom::tree::NodeRef;
use crate::page::Dom;

/// A form feed is whitespace to HTML, but CSS draws it.
const COLLAPSIBLE: [char; 4] = [' ', '\t', '\n', '\r'];

const ZERO_WIDTH_SPACE: char = '\u{200b}';

/// One [`Gap`] before each token, and one after the last.
pub(super) type Spacing = Vec<Gap>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub room: Room,
    /// Whether the next token opens an element that is no part of a line of text.
    pub precedes_block: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Room {
    /// Whitespace here would not render.
    Free,
    /// Whitespace here would render.
    Tight,
    /// Tight, in text whose own line breaks show.
    Preformatted,
}

/// Takes the tokens of `dom`'s root.
pub(super) fn collapse(tokens: Vec<Token>, dom: &Dom) -> (Vec<Token>, Spacing) {
    let (tree, styles) = (dom.tree(), dom.styles());
    let mut pass = Pass {
        styles,
        tokens: Vec::with_capacity(tokens.len()),
        gaps: Vec::with_capacity(tokens.len() + 1),
        line: Line::start(),
        open: Vec::new(),
        top_spaces: Spaces::of_style(styles.of(tree.root())),
        styles_empty_elements: tree.root().descendants().any(mentions_empty),
        is_sealed: false,
    };
    for token in tokens {
        pass.mark_gap();
        match token {
            Token::Doctype(_) => pass.tokens.push(token),
            Token::Text { text, is_raw } => {
                let text = pass.text(text);
                pass.tokens.push(Token::Text { text, is_raw });
            }
            Token::Open(ref tag) => {
                let node = tree.get(tag.node);
                let parent = pass.open.last().map_or(Flow::Block, |parent| parent.flow);
                let style = styles.of(node);
                pass.open(node, Flow::of(node, style, parent), Spaces::of(node, style));
                pass.tokens.push(token);
            }
            Token::Close(_) => {
                pass.close();
                pass.tokens.push(token);
            }
        }
    }
    pass.mark_gap();
    pass.end_line();
    pass.finish()
}

fn mentions_empty(node: NodeRef<'_>) -> bool {
    node.tag() == "style" && node.text_content().to_ascii_lowercase().contains(":empty")
}

/// The line of text that is being filled.
struct Line {
    /// Whether a space here would vanish, at the line's start or after another.
    absorbs_space: bool,
    /// Whether the last text ends in `<wbr>` or a zero-width space. Beside those, a line break vanishes and
    /// a space does not (CSS Text §4.1.3), so neither may be turned into the other.
    is_at_joint: bool,
    /// The tokens since the last word that end in a space, which vanishes if the line ends now.
    trailing_spaces: Vec<usize>,
    /// The gaps since the last word, which are free if the line ends now.
    trailing_gaps: Vec<usize>,
}

impl Line {
    fn start() -> Self {
        Self {
            absorbs_space: true,
            is_at_joint: false,
            trailing_spaces: Vec::new(),
            trailing_gaps: Vec::new(),
        }
    }

    fn add_word(&mut self) {
        self.absorbs_space = false;
        self.trailing_spaces.clear();
        self.trailing_gaps.clear();
    }
}

struct OpenElement<'a> {
    node: NodeRef<'a>,
    flow: Flow,
    spaces: Spaces,
    /// Whether it holds nothing but whitespace.
    is_blank: bool,
    /// The line around it, where the element interrupts that.
    outer_line: Option<Line>,
}

struct Pass<'a> {
    styles: &'a Styles,
    tokens: Vec<Token>,
    gaps: Spacing,
    line: Line,
    open: Vec<OpenElement<'a>>,
    top_spaces: Spaces,
    /// Whether the page's CSS can tell `<p> </p>` from `<p></p>`.
    styles_empty_elements: bool,
    /// Whether the parser would put all later whitespace into an element that preserves it.
    is_sealed: bool,
}

impl<'a> Pass<'a> {
    fn spaces(&self) -> Spaces {
        self.open.last().map_or(self.top_spaces, |open| open.spaces)
    }

    fn mark_gap(&mut self) {
        let room = match self.spaces() {
            _ if self.is_sealed => Room::Preformatted,
            Spaces::Preserved => Room::Preformatted,
            Spaces::Trimmed => Room::Free,
            Spaces::Collapsed if self.line.absorbs_space && !self.line.is_at_joint => Room::Free,
            Spaces::Collapsed => {
                self.line.trailing_gaps.push(self.gaps.len());
                Room::Tight
            }
        };
        self.gaps.push(Gap {
            room,
            precedes_block: false,
        });
    }

    fn end_line(&mut self) {
        let line = std::mem::replace(&mut self.line, Line::start());
        for index in line.trailing_spaces {
            if let Token::Text { text, .. } = &mut self.tokens[index] {
                text.pop();
            }
        }
        for index in line.trailing_gaps {
            self.gaps[index].room = Room::Free;
        }
    }

    fn text(&mut self, text: String) -> String {
        match self.spaces() {
            Spaces::Trimmed => text.trim_ascii().to_owned(),
            Spaces::Preserved => {
                self.line.add_word();
                self.line.is_at_joint = text.ends_with(ZERO_WIDTH_SPACE);
                text
            }
            Spaces::Collapsed
                if self.styles_empty_elements && self.open.last().is_some_and(|e| e.is_blank) =>
            {
                self.line.absorbs_space = true;
                " ".to_owned()
            }
            Spaces::Collapsed => self.collapse_text(&text),
        }
    }

    fn collapse_text(&mut self, text: &str) -> String {
        let index = self.tokens.len();
        let mut kept = String::with_capacity(text.len());
        let mut rest = text;
        while !rest.is_empty() {
            let from_word = rest.trim_start_matches(COLLAPSIBLE);
            let spaces = &rest[..rest.len() - from_word.len()];
            rest = from_word.trim_start_matches(|c| !COLLAPSIBLE.contains(&c));
            let word = &from_word[..from_word.len() - rest.len()];
            if !spaces.is_empty() && !self.line.absorbs_space {
                let is_joint = self.line.is_at_joint || word.starts_with(ZERO_WIDTH_SPACE);
                if kept.is_empty() && !is_joint {
                    self.gaps[index].room = Room::Free;
                }
                let is_line_break = is_joint && spaces.contains(['\n', '\r']);
                kept.push(if is_line_break { '\n' } else { ' ' });
                self.line.absorbs_space = !is_line_break;
            }
            if !word.is_empty() {
                kept.push_str(word);
                self.line.add_word();
                self.line.is_at_joint = word.ends_with(ZERO_WIDTH_SPACE);
            }
        }
        if kept.ends_with(COLLAPSIBLE) {
            self.line.trailing_spaces.push(index);
        }
        kept
    }

    fn open(&mut self, node: NodeRef<'a>, flow: Flow, spaces: Spaces) {
        self.gaps[self.tokens.len()].precedes_block =
            matches!(flow, Flow::Block | Flow::Aside) && !node.is("br");
        let mut outer_line = None;
        match flow {
            Flow::Block => self.end_line(),
            Flow::Aside => outer_line = Some(std::mem::replace(&mut self.line, Line::start())),
            Flow::Atomic => self.line = Line::start(),
            Flow::Inline => {}
            Flow::Framed => self.line.add_word(),
            Flow::HiddenInline => {
                let inner_line = Line {
                    absorbs_space: self.line.absorbs_space,
                    is_at_joint: self.line.is_at_joint,
                    ..Line::start()
                };
                outer_line = Some(std::mem::replace(&mut self.line, inner_line));
            }
        }
        self.add_generated(self.styles.before(node));
        let is_blank = node.markup_children().all(|child| {
            let text = child.as_text();
            text.is_some_and(|text| text.trim_matches(COLLAPSIBLE).is_empty())
        });
        self.open.push(OpenElement {
            node,
            flow,
            spaces,
            is_blank,
            outer_line,
        });
    }

    fn close(&mut self) {
        let element = self.open.pop().expect("every Close has an Open");
        self.add_generated(self.styles.after(element.node));
        self.is_sealed |= element.spaces == Spaces::Preserved
            && matches!(element.node.html_tag(), "body" | "plaintext");
        if let (Flow::HiddenInline, Some(outer_line)) = (element.flow, &element.outer_line) {
            self.line.is_at_joint |= outer_line.is_at_joint;
        }
        match (element.flow, element.outer_line) {
            (Flow::Aside, Some(outer_line)) => {
                self.end_line();
                self.line = outer_line;
            }
            (Flow::Block, _) => self.end_line(),
            (Flow::Atomic, _) => {
                self.end_line();
                self.line.add_word();
            }
            (Flow::Framed, _) => self.line.add_word(),
            _ if element.node.is("wbr") => {
                self.line.add_word();
                self.line.is_at_joint = true;
            }
            // An empty inline element is most often an icon, drawn by a stylesheet.
            _ if element.is_blank => self.line.add_word(),
            // A space after a hidden element vanishes only if it does so both shown and hidden.
            (_, Some(outer_line)) => self.line.absorbs_space &= outer_line.absorbs_space,
            (_, None) => {}
        }
    }

    /// A `::before` or `::after` in the line, such as the marks of a `<q>`, makes the spaces beside it show.
    fn add_generated(&mut self, generated: Option<&Generated>) {
        let in_line = |style: Style| style.display.is_inline_level() && !style.is_out_of_flow();
        if generated.is_some_and(|generated| in_line(generated.style)) {
            self.line.add_word();
        }
    }

    /// Drops the texts of which nothing is left, each with the gap before it.
    fn finish(mut self) -> (Vec<Token>, Spacing) {
        let mut is_kept = self.tokens.iter().map(|token| token.text() != Some(""));
        self.gaps.retain(|_| is_kept.next().unwrap_or(true));
        self.tokens.retain(|token| token.text() != Some(""));
        canonical::measure(&mut self.tokens);
        (self.tokens, self.gaps)
    }
}
