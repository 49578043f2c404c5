//! `<meta name="htmx-config">`, under the names of each version.

use super::value::{Js, Object};
use crate::driver::client::Version;

#[derive(Default)]
pub(in crate::driver::client) struct Config {
    /// As the page wrote it. A key that one place reads has its default there.
    pub(super) written: Object,
    pub(super) default_swap: String,
    pub(super) settle_delay: u64,
    pub(super) request_class: String,
    /// What may stand for `hx-` in an attribute's name.
    pub(super) prefix: String,
    /// Whether an attribute reaches descendants without saying so.
    pub(super) inherits: bool,
    pub(super) has_history: bool,
    /// htmx 4's statuses that do not swap, such as `204` and `5xx`.
    pub(super) no_swap: Vec<String>,
    /// Whether htmx 4 fires htmx 2's events as well.
    pub(super) fires_old_events: bool,
    has_indicator_css: bool,
}

impl Config {
    pub(super) fn new(version: Version, written: Object) -> Self {
        let is_v2 = version == Version::V2;
        let key = |v2, v4| if is_v2 { v2 } else { v4 };
        let text = |key, default: &str| written.text(key).unwrap_or_else(|| default.to_owned());
        Self {
            default_swap: text(key("defaultSwapStyle", "defaultSwap"), "innerHTML"),
            settle_delay: written.interval("defaultSettleDelay").unwrap_or(if is_v2 {
                20
            } else {
                1
            }),
            request_class: text("requestClass", "htmx-request"),
            prefix: if is_v2 {
                "data-hx-".to_owned()
            } else {
                text("prefix", "data-hx-")
            },
            inherits: match is_v2 {
                true => written.flag("disableInheritance") != Some(true),
                false => written.flag("implicitInheritance") == Some(true),
            },
            has_history: written.flag(key("historyEnabled", "history")) != Some(false),
            no_swap: match written.list("noSwap") {
                Some(statuses) => statuses.iter().map(Js::text).collect(),
                None => vec!["204".to_owned(), "304".to_owned()],
            },
            fires_old_events: false,
            has_indicator_css: written.flag(key("includeIndicatorStyles", "includeIndicatorCSS"))
                != Some(false),
            written,
        }
    }

    /// What the `htmx-2-compat` extension of htmx 4 changes.
    pub(super) fn add_compatibility(&mut self) {
        let keeps = |key| {
            self.written
                .object("compat")
                .and_then(|compat| compat.flag(key))
                == Some(true)
        };
        self.fires_old_events = !keeps("doNotTriggerOldEvents");
        self.inherits |= !keeps("useExplicitInheritace");
        if !keeps("swapErrorResponseCodes") {
            self.no_swap.extend(["4xx".to_owned(), "5xx".to_owned()]);
        }
    }

    pub(super) fn is_on(&self, key: &str, default: bool) -> bool {
        self.written.flag(key).unwrap_or(default)
    }

    /// What htmx 4 writes for `:` in the names of attributes and events.
    pub(in crate::driver::client) fn colon(&self) -> String {
        self.written
            .text("metaCharacter")
            .unwrap_or_else(|| ":".to_owned())
    }

    pub(super) fn indicator_css(&self) -> Option<String> {
        let indicator = self.written.text("indicatorClass");
        let (indicator, request) = (
            indicator.as_deref().unwrap_or("htmx-indicator"),
            &self.request_class,
        );
        let css = format!(
            ".{indicator}{{visibility:hidden}}\
             .{request} .{indicator},.{request}.{indicator}{{visibility:visible}}"
        );
        self.has_indicator_css.then_some(css)
    }
}
