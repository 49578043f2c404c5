//! What can be told from a script's text without running it.

/// The calls that find elements by a selector, or in the first case by an id.
const LOOKUPS: [&str; 5] = [
    "getElementById(",
    "querySelector(",
    "querySelectorAll(",
    "htmx.find(",
    "$(",
];

/// What a listener does when it takes part in a request or a navigation.
#[rustfmt::skip]
const DECIDING: [&str; 16] = [
    "preventDefault", "stopPropagation", "stopImmediatePropagation", "return false", "shouldSwap", "serverResponse",
    ".headers", ".parameters", "request.body", "detail.target =", "detail.path =", ".value =", "ubmit(", "htmx.", "fetch(", "location",
];

/// The settings of htmx that change an outcome.
#[rustfmt::skip]
const SETTINGS: [&str; 10] = [
    "defaultSwap", "responseHandling", "noSwap", "implicitInheritance", "disableInheritance", "methodsThatUseUrlParams",
    "getCacheBusterParam", "history", "refreshOnHistoryMiss", "allowNestedOobSwaps",
];

#[derive(Default)]
pub(in crate::driver::client) struct Reading {
    /// The major version of the htmx that it holds.
    pub htmx: Option<u8>,
    /// The extensions of htmx 4 that it registers, without `hx-`.
    pub extensions: Vec<String>,
    pub(super) listeners: Vec<Added>,
}

/// A listener that the script adds.
pub(super) struct Added {
    /// `None` for the document, its body or the window.
    pub selector: Option<String>,
    pub event: String,
    /// Whether its code holds one of the [`DECIDING`] phrases.
    pub decides: bool,
    /// Whether it only looks at a response that is no plain success.
    pub is_for_errors: bool,
}

impl Reading {
    pub(in crate::driver::client) fn of(text: &str) -> Self {
        let after = |phrase| text.split(phrase).skip(1);
        let extensions = after(".registerExtension(")
            .filter_map(|rest| Some(string(rest)?.0.trim_start_matches("hx-").to_owned()));
        let mut reading = Self {
            htmx: htmx_version(text),
            extensions: extensions.collect(),
            listeners: Vec::new(),
        };
        if reading.htmx.is_some() || !reading.extensions.is_empty() {
            // Their own listeners are what the model stands for.
            return reading;
        }
        for phrase in ["addEventListener(", ".on("] {
            let calls = text
                .match_indices(phrase)
                .map(|(index, _)| (&text[..index], &text[index + phrase.len()..]));
            reading
                .listeners
                .extend(calls.filter_map(|(before, arguments)| added(text, before, arguments)));
        }
        let changes = |rest: &str| {
            let after_name = rest
                .trim_start_matches(|c: char| c.is_ascii_alphanumeric())
                .trim_start();
            let assigns = after_name.starts_with('=') && !after_name.starts_with("==");
            SETTINGS.iter().any(|name| rest.starts_with(name))
                && (assigns || after_name.starts_with(['.', '[']))
        };
        if after("htmx.config.").any(changes) {
            let listener = |event: &str| Added {
                selector: None,
                event: event.to_owned(),
                decides: true,
                is_for_errors: false,
            };
            reading
                .listeners
                .extend(["htmx:configRequest", "htmx:config:request"].map(listener));
        }
        reading
    }
}

/// htmx's names for its headers outlast minifying and bundling.
fn htmx_version(text: &str) -> Option<u8> {
    let stated = || {
        let values = text
            .split("version")
            .skip(1)
            .filter_map(|rest| string(rest.trim_start().strip_prefix([':', '='])?));
        values
            .filter_map(|(version, _)| version.split_once('.')?.0.parse().ok())
            .next()
    };
    match text.contains("HX-Current-URL") {
        true if text.contains("HX-Source") && text.contains("htmx:config:request") => Some(4),
        // Only htmx 1 has this setting.
        true if text.contains("useTemplateFragments") => Some(1),
        true if text.contains("htmx:configRequest") && text.contains("defaultSwapStyle") => Some(2),
        _ if text.contains("htmx =") || text.contains("htmx=") => stated(),
        _ => None,
    }
}

/// The string literal at the start of `text`, and what follows it.
fn string(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let quote = text
        .chars()
        .next()
        .filter(|quote| "'\"`".contains(*quote))?;
    text[1..].split_once(quote)
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || "_$".contains(character)
}

/// From the text before a call of `addEventListener` or `on`, and the text from its arguments on.
fn added(script: &str, before: &str, arguments: &str) -> Option<Added> {
    let (mut event, mut rest) = string(arguments)?;
    let receiver = before.trim_end_matches(|c: char| c.is_whitespace() || ".?".contains(c));
    let name = &receiver[receiver.trim_end_matches(is_name).len()..];
    let selector = match (name, rest.trim_start().strip_prefix(',').and_then(string)) {
        ("htmx", Some((second, after))) => {
            let selector = Some(event.to_owned());
            (event, rest) = (second, after);
            selector
        }
        ("htmx" | "document" | "body" | "window", _) => None,
        _ => Some(selector_of(receiver, name)?),
    };
    let mut depth = 1_usize;
    let end = rest.find(|character| {
        depth = depth + usize::from(character == '(') - usize::from(character == ')');
        depth == 0
    });
    let handler = &rest[..end.unwrap_or(rest.len())];
    // A handler that is only named may be any function of the script.
    let code = if handler.contains("=>") || handler.contains("function") {
        handler
    } else {
        script
    };
    Some(Added {
        selector,
        event: event.to_owned(),
        decides: DECIDING.iter().any(|phrase| code.contains(phrase)),
        is_for_errors: code.contains(".status") && !code.contains("200"),
    })
}

/// The selector of the lookup that `receiver` ends with, or that gave the variable `name` its value.
fn selector_of(receiver: &str, name: &str) -> Option<String> {
    // Looking further back would make a large library slow to read.
    let near = &receiver[receiver.ceil_char_boundary(receiver.len().saturating_sub(4096))..];
    let lookups = LOOKUPS.iter().flat_map(|phrase| near.match_indices(phrase));
    let found = lookups.filter_map(|(index, phrase)| {
        let (argument, rest) = string(&near[index + phrase.len()..])?;
        let rest = rest.trim_start().strip_prefix(')')?;
        let assigned = near[..index]
            .trim_end_matches("document.")
            .trim_end()
            .strip_suffix('=')
            .map(str::trim_end);
        let parameter = rest.trim_start().strip_prefix(".forEach(").map(|rest| {
            rest.trim_start_matches("function")
                .trim_start_matches([' ', '('])
        });
        let is_it = match name {
            "" => rest.is_empty(),
            _ => {
                assigned
                    .and_then(|text| text.strip_suffix(name))
                    .is_some_and(|text| !text.ends_with(is_name))
                    || parameter
                        .and_then(|text| text.strip_prefix(name))
                        .is_some_and(|text| !text.starts_with(is_name))
            }
        };
        is_it.then(|| {
            (
                index,
                if phrase == LOOKUPS[0] {
                    format!("[id={argument:?}]")
                } else {
                    argument.to_owned()
                },
            )
        })
    });
    found.max().map(|(_, selector)| selector)
}
