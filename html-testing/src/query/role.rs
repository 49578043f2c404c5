//! An element's role (WAI-ARIA, and "ARIA in HTML" §4), as Chromium decides it.

use super::exposure::labelled_by;
use crate::dom::forms;
use crate::dom::tree::NodeRef;

/// Every role that an author may use.
#[rustfmt::skip]
pub(crate) const ROLES: &[&str] = &[
    "alert", "alertdialog", "application", "article", "banner", "blockquote", "button", "caption",
    "cell", "checkbox", "code", "columnheader", "combobox", "comment", "complementary",
    "contentinfo", "definition", "deletion", "dialog", "document", "emphasis", "feed", "figure",
    "form", "generic", "grid", "gridcell", "group", "heading", "img", "insertion", "link", "list",
    "listbox", "listitem", "log", "main", "mark", "marquee", "math", "menu", "menubar", "menuitem",
    "menuitemcheckbox", "menuitemradio", "meter", "navigation", "none", "note", "option",
    "paragraph", "progressbar", "radio", "radiogroup", "region", "row", "rowgroup", "rowheader",
    "scrollbar", "search", "searchbox", "sectionfooter", "sectionheader", "separator", "slider",
    "spinbutton", "status", "strong", "subscript", "suggestion", "superscript", "switch", "tab",
    "table", "tablist", "tabpanel", "term", "textbox", "time", "timer", "toolbar", "tooltip", "tree",
    "treegrid", "treeitem",
    "graphics-document", "graphics-object", "graphics-symbol",
    "doc-abstract", "doc-acknowledgments", "doc-afterword", "doc-appendix", "doc-backlink",
    "doc-biblioentry", "doc-bibliography", "doc-biblioref", "doc-chapter", "doc-colophon",
    "doc-conclusion", "doc-cover", "doc-credit", "doc-credits", "doc-dedication", "doc-endnote",
    "doc-endnotes", "doc-epigraph", "doc-epilogue", "doc-errata", "doc-example", "doc-footnote",
    "doc-foreword", "doc-glossary", "doc-glossref", "doc-index", "doc-introduction", "doc-noteref",
    "doc-notice", "doc-pagebreak", "doc-pagefooter", "doc-pageheader", "doc-pagelist", "doc-part",
    "doc-preface", "doc-prologue", "doc-pullquote", "doc-qna", "doc-subtitle", "doc-tip", "doc-toc",
];

/// The role that `word` names, with synonyms resolved.
pub(crate) fn known_role(word: &str) -> Option<&'static str> {
    let synonyms = [
        ("presentation", "none"),
        ("image", "img"),
        ("directory", "list"),
    ];
    let roles = ROLES.iter().map(|&role| (role, role));
    let (_, role) = roles
        .chain(synonyms)
        .find(|(name, _)| name.eq_ignore_ascii_case(word))?;
    Some(role)
}

pub(crate) fn role(node: NodeRef<'_>) -> Option<&'static str> {
    explicit_role(node).or_else(|| implicit_role(node))
}

fn explicit_role(node: NodeRef<'_>) -> Option<&'static str> {
    let mut roles = node
        .attr("role")?
        .split_ascii_whitespace()
        .filter_map(known_role);
    // ARIA §9.1: a landmark that needs a name and has none falls back to the next role.
    let role = roles.find(|&role| !matches!(role, "form" | "region") || has_author_name(node))?;
    (role != "none" || !must_be_exposed(node)).then_some(role)
}

/// ARIA §9.3, "Presentational Roles Conflict Resolution".
fn must_be_exposed(node: NodeRef<'_>) -> bool {
    #[rustfmt::skip]
    const GLOBAL: &[&str] = &[
        "atomic", "braillelabel", "brailleroledescription", "busy", "controls", "current",
        "describedby", "description", "details", "flowto", "keyshortcuts", "label", "labelledby",
        "live", "owns", "relevant", "roledescription",
    ];
    let mut states = node
        .attrs()
        .iter()
        .filter_map(|attr| attr.name.strip_prefix("aria-"));
    is_focusable(node) || states.any(|state| GLOBAL.contains(&state))
}

pub(super) fn is_focusable(node: NodeRef<'_>) -> bool {
    let by_nature = match node.tag() {
        "a" | "area" => node.has_attr("href"),
        "button" | "iframe" | "input" | "select" | "summary" | "textarea" => true,
        _ => node.has_attr("contenteditable") && forms::is_content_editable(node),
    };
    let has_index = node
        .attr("tabindex")
        .is_some_and(|index| index.trim().parse::<i32>().is_ok());
    (by_nature || has_index) && !forms::is_disabled(node)
}

/// An `aria-labelledby` counts only if it leads somewhere.
fn has_author_name(node: NodeRef<'_>) -> bool {
    let has = |name| {
        node.attr(name)
            .is_some_and(|value| !value.trim().is_empty())
    };
    has("aria-label") || has("title") || !labelled_by(node).is_empty()
}

pub(crate) fn implicit_role(node: NodeRef<'_>) -> Option<&'static str> {
    if !node.is_html() {
        return foreign_role(node);
    }
    Some(match node.tag() {
        "a" | "area" if node.has_attr("href") || node.has_attr("onclick") => "link",
        "address" | "details" | "fieldset" | "hgroup" | "optgroup" => "group",
        "article" => "article",
        "aside" if is_in_section(node, false) && !has_author_name(node) => "generic",
        "aside" => "complementary",
        "blockquote" => "blockquote",
        "button" => "button",
        "caption" => "caption",
        "code" => "code",
        "datalist" => "listbox",
        "dd" => "definition",
        "del" | "s" => "deletion",
        "dfn" | "dt" => "term",
        "dialog" => "dialog",
        "em" => "emphasis",
        "figure" => "figure",
        "footer" if is_in_section(node, true) => "sectionfooter",
        "footer" => "contentinfo",
        "form" => "form",
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => "heading",
        "header" if is_in_section(node, true) => "sectionheader",
        "header" => "banner",
        "hr" => "separator",
        "html" => "document",
        "img"
            if node.attr("alt") == Some("") && !must_be_exposed(node) && !has_author_name(node) =>
        {
            "none"
        }
        "img" => "img",
        "input" => return input_role(node),
        "ins" => "insertion",
        "li" if node.parent().and_then(explicit_role) == Some("none") => "none",
        "li" => "listitem",
        "main" => "main",
        "mark" => "mark",
        "menu" | "ol" | "ul" => "list",
        "meter" => "meter",
        "nav" => "navigation",
        "option" => "option",
        "output" => "status",
        "p" => "paragraph",
        "progress" => "progressbar",
        "search" => "search",
        "section" if has_author_name(node) => "region",
        "select" if forms::is_list_box(node) => "listbox",
        "select" => "combobox",
        "strong" => "strong",
        "sub" => "subscript",
        "sup" => "superscript",
        "table" => "table",
        "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" => table_part_role(node),
        "textarea" => "textbox",
        "time" => "time",
        "a" | "area" | "b" | "bdi" | "bdo" | "body" | "data" | "div" | "i" | "pre" | "q"
        | "samp" | "section" | "small" | "span" | "u" => "generic",
        custom if custom.contains('-') => "generic",
        _ => return None,
    })
}

fn foreign_role(node: NodeRef<'_>) -> Option<&'static str> {
    match node.tag() {
        "math" => Some("math"),
        "a" if node.has_attr("href") || node.has_attr("xlink:href") => Some("link"),
        "svg" | "image" => Some("img"),
        _ => None,
    }
}

/// Where "ARIA in HTML" gives a type no role, this is the one that Chromium reports, if ARIA has it.
fn input_role(input: NodeRef<'_>) -> Option<&'static str> {
    let has_list = || {
        input
            .referenced("list")
            .iter()
            .any(|list| list.is("datalist"))
    };
    Some(match forms::input_type(input) {
        "button" | "file" | "image" | "reset" | "submit" => "button",
        "checkbox" => "checkbox",
        "radio" => "radio",
        "range" => "slider",
        "email" | "number" | "search" | "tel" | "text" | "url" if has_list() => "combobox",
        "number" => "spinbutton",
        "search" => "searchbox",
        "email" | "password" | "tel" | "text" | "url" => "textbox",
        _ => return None,
    })
}

/// Whether the element belongs to a part of the page, and so is no landmark of the whole.
fn is_in_section(node: NodeRef<'_>, main_counts: bool) -> bool {
    node.ancestors().any(
        |ancestor| match explicit_role(ancestor).unwrap_or(ancestor.html_tag()) {
            "article" | "aside" | "complementary" | "nav" | "navigation" | "region" | "section" => {
                true
            }
            "main" => main_counts,
            _ => false,
        },
    )
}

fn table_part_role(node: NodeRef<'_>) -> &'static str {
    let table = node.ancestors().find(|node| node.is("table"));
    match (node.tag(), table.and_then(explicit_role)) {
        (_, Some("none")) => "none",
        ("tr", _) => "row",
        ("th", _) => header_role(node),
        ("td", Some("grid" | "treegrid")) => "gridcell",
        ("td", _) => "cell",
        _ => "rowgroup",
    }
}

/// By `scope`, or else by whether the header stands beside data.
fn header_role(header: NodeRef<'_>) -> &'static str {
    let has_scope = |scopes: [&str; 2]| scopes.iter().any(|scope| header.attr_is("scope", scope));
    // Chromium too looks only at the cells nearby.
    const REACH: usize = 32;
    let mut cells = header
        .previous_siblings()
        .take(REACH)
        .chain(header.next_siblings().take(REACH));
    if has_scope(["row", "rowgroup"])
        || (!has_scope(["col", "colgroup"])
            && cells.any(|cell| cell.is("td") && cell.first_child().is_some()))
    {
        "rowheader"
    } else {
        "columnheader"
    }
}

/// `aria-level`, or a heading's rank.
pub(super) fn level(node: NodeRef<'_>) -> Option<u32> {
    let stated = node
        .attr("aria-level")
        .and_then(|level| level.trim().parse().ok());
    let rank = || node.html_tag().strip_prefix('h')?.parse().ok();
    let default = || (role(node) == Some("heading")).then(|| rank().unwrap_or(2));
    stated.filter(|&level| level > 0).or_else(default)
}

/// ARIA §5.2.8.4, "Roles Supporting Name from Content".
#[rustfmt::skip]
pub(crate) fn is_named_by_content(role: &str) -> bool {
    matches!(
        role,
        "button" | "cell" | "checkbox" | "columnheader" | "doc-backlink" | "doc-biblioref"
            | "doc-glossref" | "doc-noteref" | "doc-subtitle" | "gridcell" | "heading" | "link"
            | "menuitem" | "menuitemcheckbox" | "menuitemradio" | "option" | "radio" | "row"
            | "rowheader" | "switch" | "tab" | "term" | "tooltip" | "treeitem"
    )
}

#[rustfmt::skip]
pub(super) fn is_control(role: &str) -> bool {
    matches!(
        role,
        "button" | "checkbox" | "combobox" | "listbox" | "menuitem" | "menuitemcheckbox"
            | "menuitemradio" | "radio" | "scrollbar" | "searchbox" | "slider" | "spinbutton"
            | "switch" | "tab" | "textbox"
    )
}

/// Whether the element's content goes into the name of an ancestor, as a container's does not.
#[rustfmt::skip]
pub(super) fn lends_content(node: NodeRef<'_>, role: &str) -> bool {
    match role {
        "group" => matches!(node.html_tag(), "address" | "details"),
        "table" => explicit_role(node).is_none() && !is_data_table(node),
        "contentinfo" | "sectionfooter" if node.is("footer") => true,
        "img" => node.is_svg() && explicit_role(node).is_none(),
        "alert" | "alertdialog" | "application" | "article" | "banner" | "blockquote" | "combobox"
        | "comment" | "complementary" | "contentinfo" | "dialog" | "document" | "feed" | "figure"
        | "form" | "graphics-document" | "graphics-symbol" | "grid" | "listbox" | "log" | "main"
        | "marquee" | "math" | "menu" | "menubar" | "meter" | "navigation" | "note" | "progressbar"
        | "radiogroup" | "scrollbar" | "search" | "searchbox" | "sectionfooter" | "sectionheader"
        | "separator" | "slider" | "spinbutton" | "status" | "suggestion" | "tablist" | "tabpanel"
        | "textbox" | "timer" | "toolbar" | "tree" | "treegrid" => false,
        _ => true,
    }
}

/// Chromium's guess at whether a table holds data, and is not there for layout.
fn is_data_table(table: NodeRef<'_>) -> bool {
    let parts = || table.descendants().map(NodeRef::html_tag);
    let has_grid = parts().filter(|tag| matches!(*tag, "td" | "th")).count() > 1;
    parts().any(|tag| matches!(tag, "caption" | "col" | "tfoot" | "thead"))
        || (has_grid
            && (parts().any(|tag| tag == "th")
                || table.attr("border").is_some_and(|width| width != "0")))
}

/// Whether `title` can name the element.
pub(super) fn takes_title(node: NodeRef<'_>, role: &str) -> bool {
    is_focusable(node) || !prohibits_name(role)
}

/// ARIA §5.2.8.6, "Roles which cannot be named".
#[rustfmt::skip]
pub(crate) fn prohibits_name(role: &str) -> bool {
    matches!(
        role,
        "caption" | "code" | "definition" | "deletion" | "emphasis" | "generic" | "insertion"
            | "mark" | "none" | "paragraph" | "strong" | "subscript" | "suggestion" | "superscript"
            | "term" | "time"
    )
}
