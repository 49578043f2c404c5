//! What each attribute's value means, for the macros and for html-runtime alike.

/// The language of an attribute's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Text,
    Url(UrlRule),
    Script,
    Hyperscript,
    /// JSON that htmx runs as script if it starts with `js:`.
    Object,
    /// htmx's `name:value` lists, some of whose names reach script or markup.
    Setting,
    Trigger,
    Confirm,
    Style,
    Srcdoc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlRule {
    Link,
    Image,
    /// A URL that htmx requests.
    Request,
    Socket,
    /// A URL whose content runs with the page's rights.
    Code,
    Srcset,
    /// URLs with spaces between them.
    Spaced,
    /// URLs with semicolons between them, in an SVG animation.
    Values,
    /// A delay and then a URL.
    Refresh,
}

impl UrlRule {
    pub fn takes_images(self) -> bool {
        matches!(self, Self::Image | Self::Srcset)
    }
}

/// Where in a URL a hole stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPart {
    Start,
    Host,
    /// A host with no literal text in it.
    WholeHost,
    /// Right after a complete literal host, which the value must not extend.
    AfterHost,
    /// Before any `/`, where a later colon would make it part of a scheme.
    FirstSegment,
    Segment,
    /// In the query or the fragment.
    Component,
    Address,
    Data,
}

/// Where in JavaScript a hole stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    Value,
    String,
    /// In a regular expression, a comment or a filter, which punctuation could end.
    FilterValue,
    FilterString,
}

/// Where in a CSS value a hole stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CssPart {
    Value,
    String,
}

/// How an attribute spells a `bool`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Booleans {
    Presence,
    Word,
}

/// `name` without `data-`, `hx-` and the inheritance suffixes, if it is one of htmx's.
pub fn htmx_name(name: &str) -> Option<&str> {
    let mut name = name
        .strip_prefix("data-")
        .unwrap_or(name)
        .strip_prefix("hx-")?;
    while let Some(shorter) = name
        .strip_suffix(":inherited")
        .or(name.strip_suffix(":append"))
    {
        name = shorter;
    }
    Some(name)
}

/// Takes a lower-case name.
pub fn booleans(name: &str) -> Booleans {
    let is_word = matches!(
        name,
        "value" | "draggable" | "contenteditable" | "spellcheck"
    ) || name.starts_with("aria-")
        || htmx_name(name).is_some();
    if is_word {
        Booleans::Word
    } else {
        Booleans::Presence
    }
}

/// Takes lower-case names. With no element, as in `attrs!`, it gives the most lenient rule, and
/// the names in `dependent_names` are checked again in their tag.
pub fn rule(element: Option<&str>, name: &str) -> Rule {
    use UrlRule::{Code, Image, Link, Refresh, Socket, Spaced, Srcset, Values};

    if let Some(name) = htmx_name(name) {
        return htmx_rule(name);
    }
    let animates = matches!(element, Some("animate" | "set"));
    Rule::Url(match (element, name) {
        (Some("script" | "embed"), "src")
        | (Some("script" | "base"), "href" | "xlink:href")
        | (Some("object"), "data" | "codebase") => Code,
        (None | Some("img" | "image" | "input" | "source"), "src")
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
        _ if is_script(name) => return Rule::Script,
        _ => return Rule::Text,
    })
}

fn htmx_rule(name: &str) -> Rule {
    match name {
        "get" | "post" | "put" | "patch" | "delete" | "query" | "action" | "push-url"
        | "replace-url" => Rule::Url(UrlRule::Request),
        "ws:connect" | "sse:connect" => Rule::Url(UrlRule::Socket),
        "vals" | "headers" => Rule::Object,
        "config" | "request" | "boost" => Rule::Setting,
        "trigger" => Rule::Trigger,
        "confirm" => Rule::Confirm,
        "vars" => Rule::Script,
        _ if name.starts_with("on") || name.starts_with("live") => Rule::Script,
        _ if name.starts_with("status") => Rule::Setting,
        _ => Rule::Text,
    }
}

fn is_script(name: &str) -> bool {
    /// The name up to its first key or modifier.
    fn head(name: &str) -> &str {
        let name = name.split([':', '.']).next().unwrap_or(name);
        name.split("__").next().unwrap_or(name)
    }

    if let Some(directive) = name.strip_prefix("x-") {
        // Alpine reads these few as a name, a selector or classes, and evaluates the others.
        return !matches!(
            head(directive),
            "ref" | "transition" | "teleport" | "cloak" | "ignore"
        );
    }
    if let Some(plugin) = name.strip_prefix("data-") {
        let plugin = plugin.strip_prefix("star-").unwrap_or(plugin);
        let has_key = plugin[head(plugin).len()..].starts_with([':', '_']);
        return ["on-", "signals", "computed", "attr-"]
            .iter()
            .any(|start| plugin.starts_with(start))
            || matches!(
                head(plugin),
                "effect" | "init" | "attr" | "custom-validity" | "replace-url"
            )
            || has_key
                && matches!(
                    head(plugin),
                    "on" | "class" | "style" | "text" | "show" | "animate"
                );
    }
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
    name.starts_with(['@', ':'])
        || name
            .strip_prefix("on")
            .is_some_and(|event| event.starts_with(char::is_alphabetic))
}

/// Another attribute of the element, and the test that its value must pass for the rule to apply.
pub type Guard = (&'static str, fn(&str) -> bool);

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

/// Names with a bit of their own. The rule for the first ten depends on the element.
#[rustfmt::skip]
const NAMED_BITS: [&str; 40] = [
    "src", "href", "xlink:href", "data", "codebase", "content", "to", "from", "by", "values",
    "class", "id", "style", "type", "name", "value", "title", "alt", "role", "for", "rel", "target",
    "placeholder", "required", "disabled", "checked", "selected", "readonly", "hidden", "tabindex",
    "autocomplete", "width", "height", "method", "aria-label", "hx-get", "hx-post", "hx-target",
    "hx-swap", "hx-trigger",
];

/// The bits of the names whose rule depends on the element.
pub const DEPENDENT_BITS: u64 = (1 << 10) - 1;

pub fn dependent_names() -> impl Iterator<Item = &'static str> {
    NAMED_BITS
        .into_iter()
        .take(DEPENDENT_BITS.count_ones() as usize)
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

pub fn is_attribute_name(name: &str) -> bool {
    let ends_name = |c: char| c.is_whitespace() || c.is_control() || "\"'<>/=".contains(c);
    !name.is_empty() && !name.contains(ends_name)
}

/// The length of a leading `js:` or `javascript:`.
pub fn script_prefix(text: &str) -> Option<usize> {
    let trimmed = text.trim_ascii_start();
    let starts = |prefix: &&str| {
        trimmed
            .get(..prefix.len())
            .is_some_and(|t| t.eq_ignore_ascii_case(prefix))
    };
    let prefix = ["js:", "javascript:"].into_iter().find(starts)?;
    Some(text.len() - trimmed.len() + prefix.len())
}
