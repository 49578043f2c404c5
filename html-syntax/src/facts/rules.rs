//! What each attribute's value means, for the macros and for html-runtime alike.

use super::libraries;

/// The language of an attribute's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Plain text.
    Text,
    /// Text in which a list has commas.
    Commas,
    /// One URL or several.
    Url(UrlRule),
    /// JavaScript.
    Script,
    /// The language of hyperscript's `_`.
    Hyperscript,
    /// JavaScript that Datastar rewrites before it runs.
    Datastar,
    /// JSON that htmx runs as script if it starts with `js:`.
    Object,
    /// The same, where htmx 4 may merge it with another, and then reads it in its own syntax.
    MergedObject,
    /// htmx's `name:value` lists, some of whose names reach script or markup.
    Setting,
    /// htmx's events, whose filters are JavaScript.
    Trigger,
    /// Text that htmx runs as script if it starts with `js:`.
    Confirm,
    /// CSS declarations.
    Style,
    /// A document.
    Srcdoc,
}

impl Rule {
    /// Whether text as the whole value would be code.
    #[inline]
    pub fn is_code(self) -> bool {
        matches!(
            self,
            Self::Script | Self::Hyperscript | Self::Datastar | Self::Object | Self::MergedObject
        )
    }
}

/// What a URL is used for, and how several are parted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlRule {
    /// A URL that the browser follows or loads.
    Link,
    /// A URL that is only ever shown as a picture.
    Image,
    /// A URL that htmx requests.
    Request,
    /// A WebSocket or an event stream.
    Socket,
    /// A URL whose content runs with the page's rights.
    Code,
    /// Images, each with its width or density.
    Srcset,
    /// URLs with spaces between them.
    Spaced,
    /// URLs with semicolons between them, in an SVG animation.
    Values,
    /// A delay and then a URL.
    Refresh,
}

impl UrlRule {
    /// Whether `data:image/…`, `blob:` and `cid:` pass.
    #[inline]
    pub fn takes_images(self) -> bool {
        matches!(self, Self::Image | Self::Srcset)
    }
}

/// Where in a URL a hole stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPart {
    /// Where it may choose the scheme.
    Start,
    /// As the whole of a `srcset`, where a list has commas.
    Sources,
    /// In a host that has literal text too.
    Host,
    /// A host with no literal text in it.
    WholeHost,
    /// Right after a complete literal host, which the value must not extend.
    AfterHost,
    /// Before any `/`, where a later colon would make it part of a scheme.
    FirstSegment,
    /// In the path.
    Segment,
    /// In the query or the fragment.
    Component,
    /// After `mailto:`, `tel:` or `sms:`.
    Address,
    /// In the body of a `data:` URL, or in a parameter of its media type.
    Data,
}

impl UrlPart {
    /// Whether a hole here has a say in whose content the URL loads.
    pub fn chooses_origin(self) -> bool {
        matches!(
            self,
            Self::Start | Self::Sources | Self::Host | Self::WholeHost | Self::Data
        )
    }
}

/// What a hole in a script is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    /// A literal.
    Value,
    /// A literal that touches a name or a number, so that no number is put in quotes.
    Glued,
    /// The content of a string.
    String,
    /// The content of a string, in the path of a module's URL.
    Path,
    /// Text between JSX tags, or inside an attribute's quotes.
    JsxText,
    /// The same, with quotes around it.
    JsxValue,
}

/// What reads a script's literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// A JavaScript engine alone.
    JavaScript,
    /// First something that punctuation could end: a comment, a regular expression, htmx's filters.
    Strict,
    /// First Datastar, which splits statements and rewrites signals, also inside strings.
    Datastar,
    /// A JSON parser.
    Json,
    /// A JSON parser, or htmx 4's own, for which a colon in a string may start another setting.
    Settings,
    /// A JSON parser, and then the browser, for which the strings are the URLs of modules.
    Modules,
    /// Hyperscript, which knows `\xNN` and not `\uXXXX`.
    Hyperscript,
    /// Hyperscript, and then a CSS parser.
    Selector,
}

/// The places in hyperscript that have no escapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hyperscript {
    /// In `#id` or `.class`.
    Name,
    /// As the value in `[@name=…]`.
    AttributeValue,
    /// Inside the quotes of that value.
    AttributeText,
}

/// The language of a `script` element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScriptType {
    /// A classic script or a module.
    JavaScript,
    /// JavaScript with JSX, for Babel.
    Jsx,
    /// `text/hyperscript`.
    Hyperscript,
    /// Data.
    Json,
    /// JSON whose values are the URLs of modules.
    ImportMap,
    /// Any other, which no escaper fits.
    Other,
}

impl ScriptType {
    /// Takes the `type` attribute, trimmed and in lower case.
    pub fn of(name: &str) -> Self {
        let has = |word| name.contains(word);
        match name {
            "" | "module" => Self::JavaScript,
            "text/babel" | "text/jsx" => Self::Jsx,
            "text/hyperscript" => Self::Hyperscript,
            "speculationrules" => Self::Json,
            "importmap" | "application/importmap+json" => Self::ImportMap,
            _ if has("template") || has("tmpl") => Self::Other,
            _ if has("javascript") && has("jsx") => Self::Jsx,
            // Consent managers and loaders add to the name, and run the script later.
            _ if has("javascript") || has("ecmascript") => Self::JavaScript,
            _ if has("json") => Self::Json,
            _ => Self::Other,
        }
    }
}

/// Where in a CSS value a hole stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CssPart {
    /// Outside quotes.
    Value,
    /// Inside a string.
    String,
}

/// How an attribute spells a `bool`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Booleans {
    /// By being there or not.
    Presence,
    /// `true` and `false`.
    Word,
    /// `true`, or by not being there.
    TrueOrAbsent,
    /// `yes` and `no`.
    YesNo,
    /// `on` and `off`.
    OnOff,
}

impl Booleans {
    /// The value for a `bool`, or `None` if the attribute is left out. Empty means no value.
    #[inline]
    pub fn spell(self, value: bool) -> Option<&'static str> {
        Some(match (self, value) {
            (Self::Presence | Self::TrueOrAbsent, false) => return None,
            (Self::Presence, true) => "",
            (Self::Word | Self::TrueOrAbsent, true) => "true",
            (Self::Word, false) => "false",
            (Self::YesNo, true) => "yes",
            (Self::YesNo, false) => "no",
            (Self::OnOff, true) => "on",
            (Self::OnOff, false) => "off",
        })
    }
}

/// How an unknown element spells a `bool` in the attribute `name`, which is in lower case.
pub fn booleans(name: &str) -> Booleans {
    match name {
        "value"
        | "draggable"
        | "contenteditable"
        | "spellcheck"
        | "writingsuggestions"
        | "displaystyle"
        | "stretchy"
        | "largeop"
        | "movablelimits"
        | "accentunder"
        | "preservealpha"
        | "externalresourcesrequired" => Booleans::Word,
        "translate" => Booleans::YesNo,
        "autocomplete" | "autocorrect" | "autocapitalize" => Booleans::OnOff,
        _ if name.starts_with("aria-") => Booleans::Word,
        _ => libraries::htmx_booleans(name).unwrap_or(Booleans::Presence),
    }
}

/// How `element` spells a `bool` in the attribute `name`.
pub fn booleans_on(element: Option<&str>, name: &str) -> Booleans {
    if element.is_some_and(|element| is_word_on(element, name)) {
        Booleans::Word
    } else {
        booleans(name)
    }
}

/// The bits of the names that `element` writes differently from an unknown element.
pub fn dependent_bits(element: &str) -> u64 {
    let differs =
        |name: &&str| rule(Some(element), name) != rule(None, name) || is_word_on(element, name);
    dependent_names().filter(differs).map(name_bit).sum()
}

/// Whether this element spells the attribute as `true` and `false`, though a custom element may
/// have a boolean attribute of that name.
pub fn is_word_on(element: &str, name: &str) -> bool {
    match name {
        "accent" => matches!(element, "mo" | "mover" | "munderover"),
        "fence" | "separator" | "symmetric" => element == "mo",
        "focusable" => element == "svg",
        _ => false,
    }
}

/// Takes lower-case names. With no element, as in `attrs!`, it gives the most lenient rule, and
/// a name that has `other_rules` is written again in its tag.
pub fn rule(element: Option<&str>, name: &str) -> Rule {
    use UrlRule::{Code, Image, Link, Refresh, Socket, Spaced, Srcset, Values};

    if let Some(rule) = libraries::htmx_rule(name).or_else(|| libraries::alpine_rule(name)) {
        return rule;
    }
    let animates = matches!(element, Some("animate" | "set"));
    Rule::Url(match (element, name) {
        (Some("script" | "embed"), "src")
        | (Some("script" | "base"), "href" | "xlink:href")
        | (Some("object"), "data" | "codebase") => Code,
        (None | Some("img" | "image" | "input" | "source" | "video" | "audio"), "src")
        | (Some("image" | "feimage"), "href" | "xlink:href")
        | (_, "poster" | "background" | "lowsrc") => Image,
        (Some("meta"), "content") => Refresh,
        (_, "to" | "from" | "by") if animates => Link,
        (_, "values") if animates => Values,
        (_, "srcset" | "imagesrcset") => Srcset,
        (_, "ping" | "itemtype" | "archive" | "attributionsrc") => Spaced,
        (_, "ws-connect" | "data-ws-connect" | "sse-connect" | "data-sse-connect") => Socket,
        (
            _,
            "href" | "src" | "action" | "formaction" | "cite" | "xlink:href" | "xml:base"
            | "itemid" | "manifest" | "longdesc" | "codebase" | "classid" | "dynsrc",
        ) => Link,
        (_, "style") => return Rule::Style,
        (_, "srcdoc") => return Rule::Srcdoc,
        (_, "_" | "data-script" | "script") => return Rule::Hyperscript,
        (_, "accept" | "sizes" | "imagesizes" | "coords") => return Rule::Commas,
        _ if libraries::datastar(name) == Some(libraries::Datastar::Surely) => {
            return Rule::Datastar;
        }
        _ if is_event_handler(name) => return Rule::Script,
        _ => return Rule::Text,
    })
}

/// The rules that some element has for this name, besides the one for an unknown element.
pub fn other_rules(name: &str) -> &'static [UrlRule] {
    use UrlRule::{Code, Image, Link, Refresh, Values};

    match name {
        "src" => &[Link, Code],
        "href" | "xlink:href" => &[Image, Code],
        "data" | "codebase" => &[Code],
        "content" => &[Refresh],
        "to" | "from" | "by" => &[Link],
        "values" => &[Values],
        _ => &[],
    }
}

fn is_event_handler(name: &str) -> bool {
    // No event is called `line` or `ly`, and custom elements and components use these words.
    let word = name.split(['-', '_']).next().unwrap_or(name);
    if matches!(
        word,
        "once"
            | "one"
            | "online"
            | "only"
            | "onto"
            | "onboarding"
            | "onboarded"
            | "ongoing"
            | "onset"
            | "onsite"
    ) {
        return false;
    }
    name.strip_prefix("on")
        .is_some_and(|event| event.starts_with(char::is_alphabetic))
}

/// Another attribute of the element, and the test that its value must pass for the rule to apply.
pub type Guard = (&'static str, fn(&str) -> bool);

/// The guard of an element whose rules apply only beside another attribute.
pub fn guard(element: &str) -> Option<Guard> {
    match element {
        "meta" => Some(("http-equiv", |value| {
            value.trim().eq_ignore_ascii_case("refresh")
        })),
        "animate" | "set" => Some(("attributename", |value| {
            value
                .trim()
                .rsplit(':')
                .next()
                .is_some_and(|name| name.eq_ignore_ascii_case("href"))
        })),
        _ => None,
    }
}

/// Names with a bit of their own. How the first fifteen are written depends on the element.
#[rustfmt::skip]
const NAMED_BITS: [&str; 45] = [
    "src", "href", "xlink:href", "data", "codebase", "content", "to", "from", "by", "values",
    "accent", "fence", "separator", "symmetric", "focusable",
    "class", "id", "style", "type", "name", "value", "title", "alt", "role", "for", "rel", "target",
    "placeholder", "required", "disabled", "checked", "selected", "readonly", "hidden", "tabindex",
    "autocomplete", "width", "height", "method", "aria-label", "hx-get", "hx-post", "hx-target",
    "hx-swap", "hx-trigger",
];

/// The bits of the names that are written by their element's rule.
pub const DEPENDENT_BITS: u64 = (1 << 15) - 1;

/// Those of them that some element spells as `true` and `false`.
pub const WORD_BITS: u64 = DEPENDENT_BITS & !((1 << 10) - 1);

/// The [`name_bit`] of `class`.
pub const CLASS_BIT: u64 = DEPENDENT_BITS + 1;

/// The names of [`DEPENDENT_BITS`].
pub fn dependent_names() -> impl Iterator<Item = &'static str> {
    NAMED_BITS
        .into_iter()
        .take(DEPENDENT_BITS.count_ones() as usize)
}

/// The bits that each belong to one name.
pub const OWN_BITS: u64 = (1 << NAMED_BITS.len()) - 1;

/// The names that own these bits.
pub fn names_of(bits: u64) -> impl Iterator<Item = &'static str> {
    let mut left = bits & OWN_BITS;
    core::iter::from_fn(move || {
        let name = NAMED_BITS.get(left.trailing_zeros() as usize)?;
        left &= left - 1;
        Some(*name)
    })
}

/// One of 64 bits, the same for a name in any letter case. Uncommon names share theirs.
pub fn name_bit(name: &str) -> u64 {
    let hashed = || {
        let step = |hash: u32, byte: u8| hash.wrapping_mul(31).wrapping_add(u32::from(byte | 0x20));
        NAMED_BITS.len() + name.bytes().fold(0, step) as usize % (64 - NAMED_BITS.len())
    };
    1 << NAMED_BITS
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name))
        .unwrap_or_else(hashed)
}

/// Whether the HTML tokenizer reads all of `name` as one name.
pub fn is_attribute_name(name: &str) -> bool {
    let ends_name = |c: char| c.is_whitespace() || c.is_control() || "\"'<>/=".contains(c);
    !name.is_empty() && !name.contains(ends_name)
}
