//! Removes the whitespace that does not render (CSS Text §4.1), and notes where some may be added.

use super::canonical::{self, Token};
use super::flow::{Flow, Look, Looks, Spaces};
use super::rules::Rules;
use crate::dom::tree::{NodeData, NodeRef};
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
pub(super) fn collapse(
    tokens: Vec<Token>,
    looks: &Looks,
    dom: &Dom,
    rules: &Rules,
) -> (Vec<Token>, Spacing) {
    let tree = dom.tree();
    let mut pass = Pass {
        tokens: Vec::with_capacity(tokens.len()),
        gaps: Vec::with_capacity(tokens.len() + 1),
        line: Line::start(),
        open: Vec::new(),
        top_spaces: looks.top,
        is_sealed: false,
    };
    let styles_empty_elements = tree.root().descendants().any(mentions_empty);
    let mut looks = looks.elements.iter();
    for token in tokens {
        match token {
            Token::Seam => continue,
            _ => pass.mark_gap(),
        }
        match token {
            Token::Text { text, is_raw } => {
                let text = pass.text(text);
                pass.tokens.push(Token::Text { text, is_raw });
            }
            Token::Open(ref tag) => {
                let node = tree.get(tag.node);
                let is_probed = || {
                    styles_empty_elements || rules.probes.iter().any(|one| one.sees_emptiness(node))
                };
                pass.open(
                    node,
                    *looks.next().expect("each element has a look"),
                    is_probed,
                );
                pass.tokens.push(token);
            }
            Token::Close(_) => {
                pass.close();
                pass.tokens.push(token);
            }
            _ => pass.tokens.push(token),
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
    look: Look,
    /// Whether it holds nothing but whitespace and comments.
    is_blank: bool,
    /// Whether it is blank, and CSS can tell `<p> </p>` from `<p></p>`.
    keeps_blank: bool,
    /// The line around it, where the element interrupts that.
    outer_line: Option<Line>,
}

struct Pass<'a> {
    tokens: Vec<Token>,
    gaps: Spacing,
    line: Line,
    open: Vec<OpenElement<'a>>,
    top_spaces: Spaces,
    /// Whether the parser would put all later whitespace into an element that preserves it.
    is_sealed: bool,
}

impl<'a> Pass<'a> {
    fn spaces(&self) -> Spaces {
        self.open
            .last()
            .map_or(self.top_spaces, |open| open.look.spaces)
    }

    fn keeps_blank(&self) -> bool {
        self.open.last().is_some_and(|open| open.keeps_blank)
    }

    fn mark_gap(&mut self) {
        let room = match self.spaces() {
            _ if self.is_sealed => Room::Preformatted,
            Spaces::Preserved => Room::Preformatted,
            Spaces::Trimmed => Room::Free,
            Spaces::Collapsed if self.keeps_blank() => Room::Tight,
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
            Spaces::Collapsed if self.keeps_blank() => {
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

    fn open(&mut self, node: NodeRef<'a>, look: Look, is_probed: impl Fn() -> bool) {
        let flow = look.flow;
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
        if look.has_before {
            self.line.add_word();
        }
        let is_blank = node.markup_children().all(|child| match child.data() {
            NodeData::Text(text) => text.trim_matches(COLLAPSIBLE).is_empty(),
            data => matches!(data, NodeData::Comment(_)),
        });
        self.open.push(OpenElement {
            node,
            look,
            is_blank,
            keeps_blank: is_blank && node.markup_children().next().is_some() && is_probed(),
            outer_line,
        });
    }

    fn close(&mut self) {
        let element = self.open.pop().expect("every Close has an Open");
        if element.look.has_after {
            self.line.add_word();
        }
        self.is_sealed |= element.look.spaces == Spaces::Preserved
            && matches!(element.node.html_tag(), "body" | "plaintext");
        if let (Flow::HiddenInline, Some(outer_line)) = (element.look.flow, &element.outer_line) {
            self.line.is_at_joint |= outer_line.is_at_joint;
        }
        match (element.look.flow, element.outer_line) {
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

    /// Drops the texts of which nothing is left, each with the gap before it, and joins those that a
    /// seam parted.
    fn finish(self) -> (Vec<Token>, Spacing) {
        let (mut tokens, mut gaps) = (
            Vec::with_capacity(self.tokens.len()),
            Vec::with_capacity(self.gaps.len()),
        );
        for (token, &gap) in self.tokens.into_iter().zip(&self.gaps) {
            match (token.text(), tokens.last_mut()) {
                (Some(""), _) => {}
                (Some(more), Some(Token::Text { text, .. })) => {
                    // Joined, a line break at a joint would take the space with it.
                    if gap.room != Room::Preformatted
                        && more.starts_with(COLLAPSIBLE)
                        && text.ends_with(COLLAPSIBLE)
                    {
                        text.pop();
                    }
                    text.push_str(more);
                }
                _ => {
                    tokens.push(token);
                    gaps.push(gap);
                }
            }
        }
        gaps.extend(self.gaps.last());
        canonical::measure(&mut tokens);
        (tokens, gaps)
    }
}
