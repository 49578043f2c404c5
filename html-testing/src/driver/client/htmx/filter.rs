//! The trigger filters that only ask about keys, such as `[key=='Enter' && !shiftKey]`.

use crate::driver::Result;
use crate::driver::client::events::Event;
use crate::driver::client::scripts::needs_browser;
use crate::driver::keys::Key;

pub(in crate::driver::client) fn passes(filter: &str, event: &Event) -> Result<bool> {
    let no_key = Key::default();
    let is_mouse = event.name.ends_with("click") || event.name.starts_with("mouse");
    let key = event.key.as_ref().or(is_mouse.then_some(&no_key));
    key.and_then(|key| any_of(filter, key))
        .ok_or_else(|| needs_browser(format_args!("the trigger filter `[{filter}]`")))
}

/// `None` if any part is beyond this grammar.
fn any_of(filter: &str, key: &Key) -> Option<bool> {
    filter.split("||").try_fold(false, |any, part| {
        let all = part
            .split("&&")
            .try_fold(true, |all, term| Some(holds(term.trim(), key)? && all));
        Some(all? || any)
    })
}

fn holds(term: &str, key: &Key) -> Option<bool> {
    fn property(name: &str) -> &str {
        name.trim().strip_prefix("event.").unwrap_or(name.trim())
    }
    let mut operators = ["===", "!==", "==", "!="].into_iter();
    let Some((operator, (left, right))) =
        operators.find_map(|one| Some((one, term.split_once(one)?)))
    else {
        let name = term.strip_prefix('!');
        let is_held = match property(name.unwrap_or(term)) {
            "altKey" => key.alt,
            "ctrlKey" => key.control,
            "metaKey" => key.meta,
            "shiftKey" => key.shift,
            _ => return None,
        };
        return Some(is_held == name.is_none());
    };
    let right = right.trim();
    let quoted = ['\'', '"'].into_iter().find_map(|quote| {
        let text = right.strip_prefix(quote)?.strip_suffix(quote)?;
        (!text.contains([quote, '\\'])).then_some(text)
    });
    let is_equal = match property(left) {
        _ if key.name.is_empty() => return None,
        "key" => quoted? == key.name,
        "code" => quoted? == key.code(),
        "keyCode" | "which" => right.parse::<u32>().ok()? == key.key_code(),
        _ => return None,
    };
    Some(is_equal == operator.starts_with('='))
}
