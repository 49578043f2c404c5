//! A template as the printer sees it: pieces of text, and the gaps at which a line may break.

use super::code::Code;

pub enum Doc {
    /// Written as it is, also if it has several lines.
    Text(String),
    Code(Code),
    /// On one line if it fits. If not, each `Body` directly in it is broken.
    Group(Vec<Doc>),
    Body(Body),
}

impl Doc {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn delimited(open: impl Into<String>, body: Body, close: impl Into<String>) -> Self {
        Self::Group(vec![Self::text(open), Self::Body(body), Self::text(close)])
    }
}

/// Items one level further in than their group.
#[derive(Default)]
pub struct Body {
    /// Each item with the gap before it.
    pub items: Vec<(Gap, Doc)>,
    pub end: Gap,
    pub commas: Commas,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Commas {
    #[default]
    None,
    /// And after the last item if the body is broken.
    Between,
    AfterEach,
}

#[derive(Clone, Default)]
pub struct Gap {
    /// Whether it is a space, or else nothing, while it is not broken.
    pub is_space: bool,
    pub breaks: Breaks,
    /// Each comment with the white space that was before it.
    pub comments: Vec<(White, String)>,
    /// The white space that was typed, after the last comment if there is one.
    pub typed: White,
    /// Whether it belongs to the element before it, whose end tag is left out.
    pub is_inside: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Breaks {
    /// A line break here would change the output.
    #[default]
    Never,
    /// If what follows does not fit on the line.
    IfLong,
    WithBody,
    Always,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum White {
    #[default]
    None,
    Space,
    Line,
    BlankLine,
}

impl White {
    pub fn of(text: &str) -> Self {
        match text.matches('\n').count() {
            _ if text.is_empty() => Self::None,
            0 => Self::Space,
            1 => Self::Line,
            _ => Self::BlankLine,
        }
    }
}

impl Gap {
    /// What the template parser takes it for.
    pub fn white(&self) -> White {
        let of_comment = |(before, text): &(White, String)| White::of(text).max(*before);
        self.comments
            .iter()
            .map(of_comment)
            .fold(self.typed, White::max)
            .min(White::Line)
    }

    /// Says how it is written. Comments keep their lines whatever `breaks` says.
    pub fn with(mut self, is_space: bool, breaks: Breaks) -> Self {
        let has_lines = !self.comments.is_empty() && self.white() == White::Line;
        self.breaks = if has_lines { Breaks::Always } else { breaks };
        self.is_space = is_space;
        self
    }
}
