//! The listeners that an element's attributes ask for, in each library's notation.

use super::super::Version;
use super::super::events::Event;
use super::super::htmx::filter;
use super::super::page::Page;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::keys::Key;

/// Stands for the moment at which a library first sees the element.
pub(super) const ARRIVAL: &str = "(arrival)";
/// Stands for whatever a person does to the element.
const ANY: &str = "(any)";

#[rustfmt::skip]
const WINDOW_EVENTS: [&str; 7] = ["load", "pageshow", "pagehide", "beforeunload", "unload", "hashchange", "popstate"];

#[derive(Clone)]
pub(super) struct Listener {
    pub attribute: String,
    pub code: String,
    pub dialect: Dialect,
    pub event: String,
    pub scope: Scope,
    /// Whether it only runs its code, with no modifier that acts by itself.
    pub is_plain: bool,
    /// Alpine's modifiers, such as `escape` or `self`.
    modifiers: Vec<String>,
    /// A condition in the notation of `hx-trigger`.
    filter: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Html,
    Htmx,
    Alpine,
    Hyperscript,
    /// An attribute that tells this library what to do, and holds no code.
    Hook(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    Element,
    Page,
    Outside,
}

impl Dialect {
    /// The names by which a test may allow all of it.
    pub(super) fn library(self) -> &'static str {
        match self {
            Self::Html | Self::Htmx => "",
            Self::Alpine => "alpinejs alpine.js",
            Self::Hyperscript => "_hyperscript",
            Self::Hook(name) => name,
        }
    }
}

pub(super) fn of(page: &Page, node: NodeRef<'_>) -> Vec<Listener> {
    let mut listeners = Vec::new();
    let version = page.htmx.version;
    for attr in node.attrs() {
        let (name, code) = (
            attr.name.strip_prefix("data-").unwrap_or(&attr.name),
            &*attr.value,
        );
        let new = |dialect, event: &str| Listener {
            attribute: attr.name.to_string(),
            code: code.to_owned(),
            dialect,
            event: event.to_owned(),
            scope: Scope::Element,
            is_plain: true,
            modifiers: Vec::new(),
            filter: None,
        };
        if let Some(event) = attr.name.strip_prefix("on") {
            let is_for_window = node.is("body") && WINDOW_EVENTS.contains(&event);
            listeners.push(Listener {
                scope: if is_for_window {
                    Scope::Page
                } else {
                    Scope::Element
                },
                ..new(Dialect::Html, event)
            });
        } else if let Some((suffix, version)) = name.strip_prefix("hx-on").zip(version) {
            listeners.extend(hx_on(page, version, suffix, new(Dialect::Htmx, "")));
        } else if let Some(spec) = ["@", "x-on:", "v-on:"]
            .iter()
            .find_map(|start| name.strip_prefix(start))
        {
            listeners.push(with_modifiers(new(Dialect::Alpine, ""), spec.split('.')));
        } else if let Some((library, event)) = version.and_then(|_| connection(name, node)) {
            listeners.extend(
                event
                    .split(',')
                    .map(|spec| from_trigger(new(Dialect::Hook(library), ""), spec)),
            );
        } else if !page.scripts.has_own_program() {
            // What is left does nothing unless a library is loaded.
        } else if matches!(&*attr.name, "_" | "script" | "data-script") {
            listeners.extend(hyperscript(&new(Dialect::Hyperscript, "")));
        } else if name.len() == attr.name.len() {
            // And is a `data-` attribute.
        } else if let Some(spec) = name.strip_prefix("on:").or(name
            .strip_prefix("on-")
            .filter(|_| code.contains(['$', '@'])))
        {
            let mut listener = with_modifiers(new(Dialect::Hook("datastar"), ""), spec.split("__"));
            if matches!(&*listener.event, "load" | "interval" | "intersect") {
                ARRIVAL.clone_into(&mut listener.event);
            }
            listeners.push(listener);
        } else if name == "action"
            && code.contains('#')
            && node
                .self_and_ancestors()
                .any(|node| node.has_attr("data-controller"))
        {
            listeners.extend(code.split_ascii_whitespace().map(|action| {
                let spec = action
                    .split_once("->")
                    .map_or(default_event(node), |(spec, _)| spec);
                with_modifiers(new(Dialect::Hook("stimulus"), ""), spec.split(['.', '@']))
            }));
        } else if is_widget_hook(name) && code != "tooltip" {
            listeners.push(new(
                Dialect::Hook(if name.starts_with("bs-") {
                    "bootstrap"
                } else {
                    ""
                }),
                "click",
            ));
        }
    }
    listeners
}

/// The `data-` attributes by which Bootstrap and kits like it open and close things.
fn is_widget_hook(name: &str) -> bool {
    matches!(name.rsplit('-').next(), Some("toggle" | "dismiss"))
        || matches!(
            name,
            "bs-slide" | "bs-slide-to" | "modal-show" | "modal-hide"
        )
}

fn default_event(node: NodeRef<'_>) -> &'static str {
    match node.html_tag() {
        "form" => "submit",
        "input" | "textarea" if !super::super::activation::is_button(node) => "input",
        "select" => "change",
        "details" => "toggle",
        _ => "click",
    }
}

/// The extension that an attribute belongs to, and the triggers on which it goes to work.
fn connection<'a>(name: &str, node: NodeRef<'a>) -> Option<(&'static str, &'a str)> {
    let (library, verb) = match name.strip_prefix("hx-").unwrap_or(name) {
        "sse-connect" | "sse:connect" => ("hx-sse.js htmx-ext-sse", "connect"),
        "ws-connect" | "ws:connect" => ("hx-ws.js htmx-ext-ws", "connect"),
        "ws-send" | "ws:send" => ("hx-ws.js htmx-ext-ws", "send"),
        "multipart:connect" => ("hx-multipart.js", "connect"),
        _ => return None,
    };
    let written = node.attr("hx-trigger").or(node.attr("data-hx-trigger"));
    Some((
        library,
        match (verb, default_event(node)) {
            // htmx 2 connects at once, whatever the trigger.
            ("connect", _) => written.filter(|_| name.contains(':')).unwrap_or(ARRIVAL),
            (_, "input") => written.unwrap_or("change"),
            (_, default) => written.unwrap_or(default),
        },
    ))
}

/// `suffix` is what follows `hx-on` in the attribute's name.
fn hx_on(page: &Page, version: Version, suffix: &str, base: Listener) -> Vec<Listener> {
    if version == Version::V2 {
        let event = suffix.strip_prefix([':', '-']).map(|name| {
            match name.strip_prefix([':', '-']).or(name.strip_prefix("htmx-")) {
                Some(short) => format!("htmx:{short}"),
                None => name.to_owned(),
            }
        });
        return Vec::from_iter(event.map(|event| Listener { event, ..base }));
    }
    let colon = page.htmx.config.colon();
    if let Some(name) = suffix.strip_prefix(&colon) {
        let spec = if name.starts_with(&colon) {
            format!("htmx{name}")
        } else {
            name.to_owned()
        };
        return vec![from_trigger(base, &spec)];
    }
    // `hx-on="click -> code; keyup -> code"`.
    let parts: Vec<_> = base
        .code
        .split("->")
        .filter(|_| suffix.is_empty())
        .collect();
    let listeners = parts.windows(2).enumerate().flat_map(|(index, pair)| {
        let head = pair[0].rsplit(';').next().unwrap_or("");
        let is_last = index + 2 == parts.len();
        let code = pair[1]
            .rsplit_once(';')
            .filter(|_| !is_last)
            .map_or(pair[1], |(code, _)| code);
        head.split(',').map(|spec| {
            from_trigger(
                Listener {
                    code: code.to_owned(),
                    ..base.clone()
                },
                spec,
            )
        })
    });
    listeners.collect()
}

/// From one trigger in the notation of `hx-trigger`.
fn from_trigger(base: Listener, spec: &str) -> Listener {
    let spec = spec.trim();
    let event = spec
        .split(|character: char| character.is_whitespace() || character == '[')
        .next()
        .unwrap_or("");
    let filter = spec[event.len()..]
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'));
    let needs_no_hand = matches!(event, "load" | "every" | "revealed" | "intersect");
    Listener {
        event: if needs_no_hand { ARRIVAL } else { event }.to_owned(),
        scope: match spec {
            _ if spec.contains("from:outside") => Scope::Outside,
            _ if spec.contains("from:") && !spec.contains("from:self") => Scope::Page,
            _ => Scope::Element,
        },
        is_plain: spec == event && (event == "load" || !needs_no_hand),
        filter: filter.map(|(filter, _)| filter.to_owned()),
        ..base
    }
}

/// From an event's name and its modifiers, as in Alpine's `keydown.escape.window`.
fn with_modifiers<'a>(base: Listener, mut words: impl Iterator<Item = &'a str>) -> Listener {
    let mut event = words.next().unwrap_or("").to_owned();
    let modifiers: Vec<_> = words.map(str::to_owned).collect();
    let has = |names: &[&str]| modifiers.iter().any(|one| names.contains(&&**one));
    if has(&["dot"]) {
        event = event.replace('-', ".");
    }
    Listener {
        event,
        scope: match () {
            () if has(&["outside", "away"]) => Scope::Outside,
            () if has(&["window", "document", "capture"]) => Scope::Page,
            () => Scope::Element,
        },
        is_plain: !has(&["prevent", "stop"]),
        modifiers,
        ..base
    }
}

/// One listener for each event of each `on` feature, and for the features that need no event.
fn hyperscript(base: &Listener) -> Vec<Listener> {
    let mut listeners = Vec::new();
    let new = |event: &str| Listener {
        event: event.to_owned(),
        ..base.clone()
    };
    // A filter is one word, so that its `or` is not taken for the one between events.
    let mut depth = 0_usize;
    let ends_word = |character: char| {
        depth =
            (depth + usize::from(character == '[')).saturating_sub(usize::from(character == ']'));
        depth == 0 && character.is_whitespace()
    };
    let words: Vec<_> = base
        .code
        .split(ends_word)
        .filter(|word| !word.is_empty())
        .collect();
    let mut is_in_head = false;
    for (index, &word) in words.iter().enumerate() {
        let rest = &words[index + 1..];
        let rest = rest
            .strip_prefix(&["every"])
            .or(rest.strip_prefix(&["first"]))
            .unwrap_or(rest);
        let starts_feature = index == 0 || words[index - 1] == "end";
        match (word, rest) {
            ("init", _) => listeners.push(new(ARRIVAL)),
            ("live" | "bind" | "when", _) if starts_feature => listeners.push(new(ARRIVAL)),
            ("install", _) => listeners.push(new(ANY)),
            ("on" | "or", [spec, after @ ..]) if word == "on" || is_in_head => {
                is_in_head = true;
                let event = spec
                    .split(['[', '('])
                    .next()
                    .unwrap_or("")
                    .trim_matches(['\'', '"']);
                let filter = [
                    Some(spec),
                    after.first().filter(|next| next.starts_with('[')),
                ]
                .into_iter()
                .flatten();
                let filter = filter
                    .filter_map(|word| word.split_once('[')?.1.strip_suffix(']'))
                    .next();
                let near = &after[..after.len().min(3)];
                listeners.push(Listener {
                    scope: match () {
                        () if near.contains(&"elsewhere") => Scope::Outside,
                        () if near.iter().take(2).any(|word| *word == "from")
                            && !near.contains(&"me") =>
                        {
                            Scope::Page
                        }
                        () => Scope::Element,
                    },
                    filter: filter.map(|text| {
                        text.replace(" is not ", "!=")
                            .replace(" is ", "==")
                            .replace(" and ", "&&")
                            .replace(" or ", "||")
                    }),
                    ..new(if matches!(event, "load" | "intersection" | "mutation") {
                        ARRIVAL
                    } else {
                        event
                    })
                });
            }
            ("then", _) => is_in_head = false,
            _ => {}
        }
    }
    listeners
}

impl Listener {
    pub(super) fn hears(&self, page: &Page, element: NodeId, event: &Event) -> bool {
        let has = |name| self.modifiers.iter().any(|one| one == name);
        let is_named = self.event == event.name
            || (has("camel")
                && self
                    .event
                    .replace('-', "")
                    .eq_ignore_ascii_case(&event.name))
            || (self.event == ANY
                && matches!(
                    &*event.name,
                    "click" | "input" | "change" | "submit" | "keydown"
                ));
        is_named
            && (!has("self") || event.target == element)
            && (!has("capture")
                || has("window")
                || has("document")
                || page.contains(element, event.target))
            && self
                .filter
                .as_ref()
                .is_none_or(|text| filter::passes(text, event).unwrap_or(true))
            && self.fits_keys(event)
            && (self.scope != Scope::Outside
                || (!page.contains(element, event.target)
                    // Alpine leaves out an element that takes up no room.
                    && (self.dialect != Dialect::Alpine || page.view.dom.styles().has_box(page.node(element)))))
    }

    fn fits_keys(&self, event: &Event) -> bool {
        const OTHERS: &str = "window document prevent stop once capture self away outside passive debounce throttle camel dot preserve-scroll blur change lazy";
        let no_key = Key::default();
        let key = event.key.as_ref().unwrap_or(&no_key);
        let mut names = Vec::new();
        for modifier in self.modifiers.iter().flat_map(|one| one.split('+')) {
            let is_wait = modifier.ends_with("ms")
                || modifier.starts_with("debounce")
                || modifier.starts_with("throttle");
            let is_held = match modifier {
                "ctrl" => key.control,
                "cmd" | "meta" | "super" => key.meta,
                "alt" => key.alt,
                "shift" => key.shift,
                _ => {
                    names.extend(
                        (!is_wait && OTHERS.split(' ').all(|other| other != modifier))
                            .then_some(modifier),
                    );
                    true
                }
            };
            if !is_held && (event.key.is_some() || event.name.ends_with("click")) {
                return false;
            }
        }
        let own = key.name.to_lowercase();
        let alias = match &*own {
            " " => "space",
            "/" => "slash",
            "." => "period",
            "," => "comma",
            "=" => "equal",
            "-" => "minus",
            "_" => "underscore",
            "escape" => "esc",
            name => name.strip_prefix("arrow").unwrap_or(name),
        };
        event.key.is_none()
            || names.is_empty()
            || names
                .iter()
                .any(|name| *name == alias || name.replace(['-', '_'], "") == own)
    }
}
