//! The browser's own stylesheet (HTML §15, "Rendering"), as Chromium has it.

use html5ever::local_name;

use super::values::{Display, Style, Transform, WhiteSpace};
use crate::dom::tree::NodeRef;
use crate::dom::{facts, forms};

/// An element's style before any author's rule, given what it inherits.
pub(super) fn default_style(node: NodeRef<'_>, inherited: Style) -> Style {
    let mut style = inherited;
    if node.is_html() {
        style_html(node, &mut style);
    } else if node.is_svg() {
        style_svg(node, &mut style);
    } else {
        style_mathml(node, &mut style);
    }
    style
}

fn style_html(node: NodeRef<'_>, style: &mut Style) {
    let tag = node.tag();
    style.display = display_of_tag(tag);
    match tag {
        "listing" | "plaintext" | "pre" | "xmp" => style.white_space = WhiteSpace::Preserve,
        "nobr" | "option" => style.white_space = WhiteSpace::Collapse,
        "td" | "th" if node.has_attr("nowrap") => style.white_space = WhiteSpace::Collapse,
        "table" if node.tree().quirks => style.white_space = WhiteSpace::Collapse,
        "button" | "input" | "select" => style.transform = Transform::None,
        "textarea" => {
            (style.transform, style.white_space) = (Transform::None, WhiteSpace::Preserve)
        }
        "dialog" if node.has_attr("open") => style.is_positioned = true,
        "dialog" => style.display = Display::None,
        "rt" if !node.parent().is_some_and(|parent| parent.is("ruby")) => {
            style.display = Display::Inline
        }
        _ => {}
    }
    for attr in node.attrs() {
        let is = |keyword| attr.value.eq_ignore_ascii_case(keyword);
        match attr.name {
            local_name!("hidden") if is("until-found") => style.skips_content = true,
            local_name!("hidden") if tag != "embed" => style.display = Display::None,
            local_name!("align")
                if matches!(tag, "embed" | "iframe" | "img" | "object" | "table") =>
            {
                style.floats = is("left") || is("right");
            }
            _ if &*attr.name == "popover" && !(tag == "dialog" && node.has_attr("open")) => {
                (style.display, style.is_positioned) = (Display::None, true);
            }
            _ => {}
        }
    }
}

fn style_svg(node: NodeRef<'_>, style: &mut Style) {
    style.is_undrawn |= is_svg_definition(node);
    if node.tag() == "text" {
        style.white_space = WhiteSpace::Collapse;
    }
    match node.attr("xml:space") {
        Some("preserve") => style.white_space = WhiteSpace::Preserve,
        Some(_) => style.white_space = WhiteSpace::Collapse,
        None => {}
    }
    if node.attr_is("display", "none") {
        style.display = Display::None;
    }
    if node.has_attr("visibility") && !node.attr_is("visibility", "inherit") {
        style.is_visible = node.attr_is("visibility", "visible");
    }
}

/// Whether this is drawn only where something else refers to it (SVG 2 §3.2.1, "never-rendered").
pub(crate) fn is_svg_definition(node: NodeRef<'_>) -> bool {
    node.is_svg()
        && matches!(
            node.tag(),
            "clipPath" | "defs" | "marker" | "mask" | "pattern" | "symbol"
        )
}

/// MathML Core, appendix A. A formula lays out each child as a block, as a flex container does.
fn style_mathml(node: NodeRef<'_>, style: &mut Style) {
    let is_alternative = node
        .parent()
        .is_some_and(|parent| matches!(parent.tag(), "maction" | "semantics"))
        && node.previous_siblings().any(NodeRef::is_element);
    style.display = match node.tag() {
        _ if is_alternative => Display::None,
        "math" if !node.attr_is("display", "block") => Display::InlineFlex,
        "mtable" => Display::InlineTable,
        "mtr" => Display::TableRow,
        "mtd" => Display::TableCell,
        tag if is_mathml_token(tag) => Display::Block,
        _ => Display::Flex,
    };
    match node.tag() {
        "mi" if !node.attr_is("mathvariant", "normal") => style.transform = Transform::MathAuto,
        "mphantom" => style.is_visible = false,
        _ => {}
    }
}

fn is_mathml_token(tag: &str) -> bool {
    matches!(tag, "mi" | "mn" | "mo" | "ms" | "mtext")
}

/// The `display` that an element ends up with, where it cannot have every value.
pub(super) fn used_display(node: NodeRef<'_>, display: Display) -> Display {
    match (node.html_tag(), display) {
        (_, Display::None) | ("noscript", _) | ("br" | "wbr", Display::Contents) => Display::None,
        ("input", _) if forms::input_type(node) == "hidden" => Display::None,
        ("audio", _) if !node.has_attr("controls") => Display::None,
        ("embed", _) if !node.has_attr("src") && !node.has_attr("type") => Display::None,
        (_, Display::Contents) if is_replaced(node) => Display::None,
        ("br" | "wbr", _) => Display::Inline,
        ("legend", _) => display.blockified(),
        ("button" | "fieldset" | "marquee", Display::Inline) => Display::InlineBlock,
        ("button", Display::Table) => Display::Block,
        (
            "button",
            Display::InlineTable | Display::TableCell | Display::TableRow | Display::TableRowGroup,
        ) => Display::InlineBlock,
        ("", _) if node.is_svg() && !is_replaced(node) => match node.tag() {
            "foreignObject" | "text" => Display::Block,
            _ => Display::Inline,
        },
        _ => display,
    }
}

/// Whether `float` and `position` apply, as they do not inside a drawing.
pub(super) fn can_leave_flow(node: NodeRef<'_>) -> bool {
    match node.html_tag() {
        "" => !node.is_svg() || is_replaced(node),
        tag => !matches!(tag, "br" | "wbr"),
    }
}

/// Whether the element is drawn as one box with something other than lines of text inside.
pub(crate) fn is_replaced(node: NodeRef<'_>) -> bool {
    match node.html_tag() {
        "audio" | "canvas" | "embed" | "iframe" | "img" | "input" | "meter" | "progress"
        | "select" | "textarea" | "video" => true,
        "" if node.is_svg() && node.tag() == "svg" => !node
            .parent()
            .is_some_and(|parent| parent.is_svg() && parent.tag() != "foreignObject"),
        _ => false,
    }
}

/// Whether the element's children are shown. A `<details>` shows its summary regardless.
pub(super) fn shows_content(node: NodeRef<'_>) -> bool {
    match node.html_tag() {
        "details" => node.has_attr("open") && !is_closed_by_group(node),
        "" | "select" => true,
        _ => !is_replaced(node),
    }
}

/// Of the `<details>` that share a name, the parser leaves only the first open.
fn is_closed_by_group(details: NodeRef<'_>) -> bool {
    details.attr("name").is_some_and(|name| {
        let is_rival = |node: &NodeRef<'_>| {
            node.is("details") && node.attr("name") == Some(name) && node.has_attr("open")
        };
        !name.is_empty() && details.top().descendants().find(is_rival) != Some(details)
    })
}

/// Whether this is the `<summary>` that its `<details>` uses.
pub(crate) fn is_summary(node: NodeRef<'_>) -> bool {
    node.is("summary")
        && node.parent().is_some_and(|parent| parent.is("details"))
        && !node
            .previous_siblings()
            .any(|sibling| sibling.is("summary"))
}

/// Whether the node may be shown where it is: SVG and MathML draw only some children.
pub(super) fn may_render(node: NodeRef<'_>) -> bool {
    let Some(parent) = node.parent().filter(|parent| !parent.is_html()) else {
        return true;
    };
    if parent.is_mathml() {
        return node.is_mathml() || is_mathml_token(parent.tag()) || parent.tag() == "mtd";
    }
    if !parent.is_svg() || parent.tag() == "foreignObject" {
        return true;
    }
    let is_in_text = parent
        .self_and_ancestors()
        .take_while(|node| node.is_svg())
        .any(|node| node.tag() == "text");
    match node.tag() {
        "" | "tspan" | "textPath" => is_in_text,
        "a" => true,
        _ if is_in_text => false,
        _ if parent.tag() == "switch" && node.previous_siblings().any(is_switch_choice) => false,
        "desc" | "metadata" => false,
        tag => {
            let is_container = matches!(
                parent.tag(),
                "a" | "clipPath"
                    | "defs"
                    | "g"
                    | "marker"
                    | "mask"
                    | "pattern"
                    | "svg"
                    | "switch"
                    | "symbol"
            );
            is_container && facts::svg_only_name(tag).is_some() || tag == "image"
        }
    }
}

fn is_switch_choice(node: NodeRef<'_>) -> bool {
    node.is_element() && !matches!(node.tag(), "desc" | "metadata" | "title")
}

/// The `display` that an HTML element has by its name alone.
#[rustfmt::skip]
pub(crate) fn display_of_tag(tag: &str) -> Display {
    match tag {
        "address" | "article" | "aside" | "blockquote" | "body" | "center" | "dd" | "details"
        | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer"
        | "form" | "frame" | "frameset" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header"
        | "hgroup" | "hr" | "html" | "legend" | "li" | "listing" | "main" | "menu" | "nav" | "ol"
        | "optgroup" | "option" | "p" | "plaintext" | "pre" | "search" | "section" | "summary"
        | "ul" | "xmp" => Display::Block,
        "base" | "basefont" | "datalist" | "head" | "link" | "meta" | "noembed" | "noframes"
        | "param" | "rp" | "script" | "style" | "template" | "title" => Display::None,
        "button" | "input" | "marquee" | "meter" | "progress" | "select" | "textarea" => {
            Display::InlineBlock
        }
        "table" => Display::Table,
        "caption" => Display::TableCaption,
        "tbody" | "tfoot" | "thead" => Display::TableRowGroup,
        "tr" => Display::TableRow,
        "td" | "th" => Display::TableCell,
        "col" | "colgroup" => Display::TableColumn,
        "ruby" => Display::Ruby,
        "rt" => Display::RubyText,
        "slot" => Display::Contents,
        _ => Display::Inline,
    }
}
