//! The values of the properties that decide what text is shown.

/// `display`, as far as it matters to text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Display {
    None,
    Contents,
    #[default]
    Inline,
    /// Also `flow-root` and `list-item`.
    Block,
    InlineBlock,
    /// Also `grid`: a block whose children are all blocks.
    Flex,
    /// Also `inline-grid`.
    InlineFlex,
    Table,
    InlineTable,
    TableCaption,
    /// Also header and footer groups.
    TableRowGroup,
    TableRow,
    TableCell,
    /// Also column groups.
    TableColumn,
    Ruby,
    RubyText,
}

impl Display {
    /// Whether the box sits in a line of text.
    pub(crate) fn is_inline_level(self) -> bool {
        self.is_inline_box()
            || matches!(
                self,
                Self::InlineBlock | Self::InlineFlex | Self::InlineTable
            )
    }

    /// What a float, a positioned box or a flex item becomes (CSS Display §2.7).
    pub(super) fn blockified(self) -> Self {
        match self {
            Self::None | Self::Contents | Self::Flex | Self::Table => self,
            Self::InlineFlex => Self::Flex,
            Self::InlineTable => Self::Table,
            _ => Self::Block,
        }
    }

    /// Whether `content-visibility` applies (CSS Containment §3.1).
    pub(super) fn can_skip_content(self) -> bool {
        matches!(
            self,
            Self::Block | Self::InlineBlock | Self::Flex | Self::InlineFlex | Self::TableCell
        )
    }

    /// Whether the box's content is part of the line around it.
    pub(crate) fn is_inline_box(self) -> bool {
        matches!(self, Self::Inline | Self::Ruby | Self::RubyText)
    }
}

/// `white-space-collapse`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum WhiteSpace {
    /// `normal` and `nowrap`.
    #[default]
    Collapse,
    /// `pre-line`.
    PreserveBreaks,
    /// `pre`, `pre-wrap` and `break-spaces`.
    Preserve,
}

/// `text-transform`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Transform {
    #[default]
    None,
    Uppercase,
    Lowercase,
    Capitalize,
    /// A lone letter in a formula becomes its italic form.
    MathAuto,
}

/// A node's computed style. A text node has the inherited part of its parent's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub display: Display,
    pub white_space: WhiteSpace,
    pub transform: Transform,
    /// `visibility: visible`.
    pub is_visible: bool,
    pub floats: bool,
    /// `position: absolute` or `fixed`.
    pub is_positioned: bool,
    /// `content-visibility: hidden`.
    pub skips_content: bool,
    /// Whether the node takes part in layout: neither it nor an ancestor is left out.
    pub is_rendered: bool,
    /// Whether the node is in an SVG definition, which `innerText` reads though nobody sees it.
    pub is_undrawn: bool,
}

impl Style {
    /// Whether the line around the box goes on as if the box were not there.
    pub(crate) fn is_out_of_flow(self) -> bool {
        self.floats || self.is_positioned
    }

    /// The style of a child that sets nothing.
    pub(super) fn inherited(self) -> Self {
        Self {
            white_space: self.white_space,
            transform: self.transform,
            is_visible: self.is_visible,
            is_rendered: true,
            is_undrawn: self.is_undrawn,
            ..Self::default()
        }
    }
}
