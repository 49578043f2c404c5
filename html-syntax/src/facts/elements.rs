//! How the HTML parser treats each element. Every name here is in lower case.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Html,
    Svg,
    MathMl,
    /// Inside a feed, which is read as XML. No HTML parser has this one.
    Xml,
}

pub(super) const HTML: &str = "\x20\
    div span a p ul ol li img input button form label table tr td th h1 h2 h3 h4 h5 h6 abbr \
    address area article aside audio b base bdi bdo blockquote body br canvas caption cite code \
    col colgroup data datalist dd del details dfn dialog dl dt em embed fieldset figcaption \
    figure footer head header hgroup hr html i iframe ins kbd legend link main map mark menu \
    meta meter nav noscript object optgroup option output picture pre progress q rp rt ruby s \
    samp script search section select selectedcontent slot small source strong style sub summary \
    sup tbody template textarea tfoot thead time title track u var video wbr ";

const OBSOLETE: &str = "\x20\
    acronym applet basefont bgsound big blink center content dir font frame frameset isindex \
    keygen listing marquee menuitem multicol nextid nobr noembed noframes param plaintext rb rtc \
    shadow spacer strike tt xmp ";

pub(super) const SVG: &str = "\x20\
    svg path g circle rect line animate animatemotion animatetransform clippath defs desc \
    discard ellipse feblend fecolormatrix fecomponenttransfer fecomposite feconvolvematrix \
    fediffuselighting fedisplacementmap fedistantlight fedropshadow feflood fefunca fefuncb \
    fefuncg fefuncr fegaussianblur feimage femerge femergenode femorphology feoffset \
    fepointlight fespecularlighting fespotlight fetile feturbulence filter foreignobject image \
    lineargradient marker mask metadata mpath pattern polygon polyline radialgradient set stop \
    switch symbol text textpath tref tspan use view ";

const MATHML: &str = "\x20\
    math annotation annotation-xml maction menclose merror mfenced mfrac mglyph mi mmultiscripts \
    mn mo mover mpadded mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup \
    mtable mtd mtext mtr munder munderover none semantics ";

pub fn is_html(name: &str) -> bool {
    has(HTML, name) || has(OBSOLETE, name)
}

pub fn is_svg(name: &str) -> bool {
    has(SVG, name)
}

pub fn is_mathml(name: &str) -> bool {
    has(MATHML, name)
}

/// An element with no content and no end tag.
#[rustfmt::skip]
pub fn is_void(name: &str) -> bool {
    matches!(
        name,
        "area" | "base" | "basefont" | "bgsound" | "br" | "col" | "embed" | "frame" | "hr" | "img"
        | "input" | "keygen" | "link" | "meta" | "param" | "source" | "track" | "wbr"
    )
}

/// An element whose content is not parsed at all.
#[rustfmt::skip]
pub fn is_raw_text(name: &str) -> bool {
    matches!(
        name,
        "script" | "style" | "xmp" | "iframe" | "noembed" | "noframes"
    )
}

/// An element whose content is text with character references.
#[rustfmt::skip]
pub fn is_escapable_raw_text(name: &str) -> bool {
    matches!(
        name,
        "title" | "textarea"
    )
}

/// An element that keeps its white space, but drops a line break that opens it.
#[rustfmt::skip]
pub fn is_preformatted(name: &str) -> bool {
    matches!(
        name,
        "pre" | "textarea" | "listing"
    )
}

/// An element whose end tag the standard lets authors leave out.
#[rustfmt::skip]
pub fn may_omit_end_tag(name: &str) -> bool {
    matches!(
        name,
        "html" | "head" | "body" | "li" | "dt" | "dd" | "p" | "rb" | "rt" | "rtc" | "rp"
        | "optgroup" | "option" | "colgroup" | "caption" | "thead" | "tbody" | "tfoot" | "tr" | "td"
        | "th"
    )
}

/// An element whose start tag ends an open `p`.
#[rustfmt::skip]
pub fn closes_paragraph(name: &str) -> bool {
    matches!(
        name,
        "address" | "article" | "aside" | "blockquote" | "center" | "dd" | "details" | "dialog"
        | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form"
        | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header" | "hgroup" | "hr" | "li" | "listing"
        | "main" | "menu" | "nav" | "ol" | "p" | "plaintext" | "pre" | "search" | "section"
        | "summary" | "table" | "ul" | "xmp"
    )
}

/// An element that the parser keeps only in a table.
#[rustfmt::skip]
pub fn is_table_part(name: &str) -> bool {
    matches!(
        name,
        "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr"
    )
}

/// A heading.
#[rustfmt::skip]
pub fn is_heading(name: &str) -> bool {
    matches!(
        name,
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
    )
}

/// An element that may stand in `head`.
#[rustfmt::skip]
pub fn is_metadata(name: &str) -> bool {
    matches!(
        name,
        "base" | "basefont" | "bgsound" | "link" | "meta" | "noframes" | "noscript" | "script"
        | "style" | "template" | "title"
    )
}

/// An HTML element that ends the search for an open one "in scope".
#[rustfmt::skip]
pub fn ends_scope(name: &str) -> bool {
    matches!(
        name,
        "applet" | "caption" | "html" | "marquee" | "object" | "select" | "table" | "td"
        | "template" | "th"
    )
}

/// An element whose start tag ends SVG and MathML.
#[rustfmt::skip]
pub fn leaves_foreign_content(name: &str) -> bool {
    matches!(
        name,
        "b" | "big" | "blockquote" | "body" | "br" | "center" | "code" | "dd" | "div" | "dl" | "dt"
        | "em" | "embed" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "hr" | "i" | "img"
        | "li" | "listing" | "menu" | "meta" | "nobr" | "ol" | "p" | "pre" | "ruby" | "s" | "small"
        | "span" | "strike" | "strong" | "sub" | "sup" | "table" | "tt" | "u" | "ul" | "var"
    )
}

/// An element beside which white space does not show.
pub fn is_block(name: &str) -> bool {
    closes_paragraph(name)
        || is_table_part(name)
        || matches!(
            name,
            "html" | "head" | "body" | "legend" | "optgroup" | "option" | "frameset" | "frame"
        )
}

/// Whether the start tag `next` ends the open element `open`, whose end tag may be omitted.
pub fn is_closed_by(open: &str, next: &str) -> bool {
    match open {
        "p" => closes_paragraph(next),
        "li" => next == "li",
        "dt" | "dd" => matches!(next, "dt" | "dd"),
        "rb" | "rt" | "rp" => matches!(next, "rb" | "rt" | "rtc" | "rp"),
        "rtc" => matches!(next, "rb" | "rtc"),
        "option" => matches!(next, "option" | "optgroup" | "hr"),
        "optgroup" => matches!(next, "optgroup" | "hr"),
        "td" | "th" | "caption" => is_table_part(next),
        "tr" => is_table_part(next) && !matches!(next, "td" | "th"),
        "thead" | "tbody" | "tfoot" => is_table_part(next) && !matches!(next, "tr" | "td" | "th"),
        "colgroup" => !matches!(next, "col" | "template"),
        "head" => !is_metadata(next),
        _ => false,
    }
}

/// The namespace of an element's children.
pub fn namespace_inside(namespace: Namespace, name: &str) -> Namespace {
    match (namespace, name) {
        (Namespace::Svg, "foreignobject" | "desc" | "title")
        | (Namespace::MathMl, "mi" | "mo" | "mn" | "ms" | "mtext" | "annotation-xml") => {
            Namespace::Html
        }
        _ => namespace,
    }
}

/// The namespace of an element. With no parent in the template, its name decides.
pub fn namespace_of(name: &str, parent: Option<Namespace>) -> Namespace {
    match (parent, name) {
        (Some(foreign @ (Namespace::Svg | Namespace::MathMl)), _) => foreign,
        (_, "svg") => Namespace::Svg,
        (_, "math") => Namespace::MathMl,
        (None, _) if is_html(name) => Namespace::Html,
        (None, _) if is_svg(name) => Namespace::Svg,
        (None, _) if is_mathml(name) => Namespace::MathMl,
        _ => Namespace::Html,
    }
}

/// The root of an Atom or RSS feed.
pub fn is_feed(name: &str) -> bool {
    matches!(name, "feed" | "rss" | "rdf:rdf")
}

/// A part of a feed that often has a template of its own.
pub fn is_feed_part(name: &str) -> bool {
    matches!(name, "channel" | "entry" | "item")
}

/// The namespace of an element in a feed. One whose content HTML takes for text keeps HTML's rules,
/// which are sound in XML too.
pub fn namespace_in_feed(name: &str) -> Namespace {
    match namespace_of(name, Some(Namespace::Html)) {
        Namespace::Html if !is_raw_text(name) && !is_escapable_raw_text(name) => Namespace::Xml,
        other => other,
    }
}

/// Whether `word` is one of the words of `list`, which has a single space around each.
pub(super) fn has(list: &str, word: &str) -> bool {
    let bytes = list.as_bytes();
    !word.is_empty()
        && list.match_indices(word).any(|(at, _)| {
            at > 0 && bytes[at - 1] == b' ' && bytes.get(at + word.len()) == Some(&b' ')
        })
}
