//! Which attributes htmx, Alpine and Datastar evaluate. Every name here is in lower case.

use super::rules::{Booleans, Rule, UrlRule};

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

/// Whether htmx 4 may join this attribute's value to another's, which drops every brace in both.
pub fn is_merged(name: &str) -> bool {
    name.ends_with(":inherited") || name.ends_with(":append")
}

/// For htmx 2 and 4, with the extensions that htmx 4 ships. Of those, `hx-live` evaluates its
/// attributes, the three `connect`s are requested, and `hx-multipart:close` is a trigger.
pub(super) fn htmx_rule(name: &str) -> Option<Rule> {
    Some(match htmx_name(name)? {
        "get" | "post" | "put" | "patch" | "delete" | "query" | "action" | "push-url"
        | "replace-url" | "multipart:connect" => Rule::Url(UrlRule::Request),
        "ws:connect" | "sse:connect" => Rule::Url(UrlRule::Socket),
        "vals" | "headers" if is_merged(name) => Rule::MergedObject,
        "vals" | "headers" => Rule::Object,
        "config" | "request" | "boost" => Rule::Setting,
        "trigger" | "multipart:close" => Rule::Trigger,
        "confirm" => Rule::Confirm,
        "vars" => Rule::Script,
        own if own.starts_with("on") || own.starts_with("live") => Rule::Script,
        own if own.starts_with("status") => Rule::Setting,
        _ => Rule::Text,
    })
}

pub(super) fn htmx_booleans(name: &str) -> Option<Booleans> {
    Some(match htmx_name(name)? {
        // htmx acts on these whenever they are there, so `"false"` would turn them on.
        "swap-oob"
        | "preserve"
        | "disable"
        | "ignore"
        | "history-elt"
        | "morph-skip"
        | "morph-skip-children"
        | "ws:send" => Booleans::TrueOrAbsent,
        // Its value would be the name of an event.
        "preload" => Booleans::Presence,
        _ => Booleans::Word,
    })
}

/// Alpine evaluates every directive but a few, which it or a plugin reads as a name, a selector,
/// classes or a pattern.
pub(super) fn alpine_rule(name: &str) -> Option<Rule> {
    if name.starts_with(['@', ':']) {
        return Some(Rule::Script);
    }
    let directive = name.strip_prefix("x-")?.split('.').next()?;
    let (directive, key) = directive.split_once(':').unwrap_or((directive, ""));
    let is_text = match directive {
        "ref" | "transition" | "teleport" | "cloak" | "ignore" | "merge" => true,
        "target" | "mask" => !matches!(key, "dynamic" | "function"),
        "sort" => key == "group",
        _ => false,
    };
    Some(if is_text { Rule::Text } else { Rule::Script })
}

/// How surely an attribute holds a Datastar expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Datastar {
    /// No other page would use the name.
    Surely,
    /// Datastar evaluates it, but many pages use the name for plain data.
    Perhaps,
}

/// Datastar 1.0 puts a colon before a key. Its betas put a dash there.
pub fn datastar(name: &str) -> Option<Datastar> {
    let plugin = name.strip_prefix("data-")?.trim_start_matches('-');
    let (is_aliased, plugin) = plugin
        .strip_prefix("star-")
        .map_or((false, plugin), |own| (true, own));
    let head = plugin.split([':', '.']).next()?.split("__").next()?;
    let has_key = plugin[head.len()..].starts_with([':', '_']);
    let is_sure = ["on-", "signals", "computed", "attr-"]
        .iter()
        .any(|start| plugin.starts_with(start))
        || matches!(
            head,
            "effect" | "init" | "attr" | "custom-validity" | "replace-url"
        )
        || has_key && head == "on";
    let is_possible = matches!(
        head,
        "text"
            | "show"
            | "view-transition"
            | "intersects"
            | "json-signals"
            | "persist"
            | "query-string"
    ) || matches!(
        head.split(['-', '_']).next()?,
        "class" | "style" | "animate"
    );
    match (is_sure, is_possible) {
        (false, false) => None,
        (false, true) if !has_key && !is_aliased => Some(Datastar::Perhaps),
        _ => Some(Datastar::Surely),
    }
}

/// The length of a leading `js:` or `javascript:`, after which htmx reads code.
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
