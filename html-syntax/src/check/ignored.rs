//! Attributes that a browser does not read as they look. They compile, so these are warnings.

use crate::facts::names;
use crate::facts::rules::{self, Booleans};
use crate::source::Errors;
use crate::tree::{Name, Value};

/// `disabled="false"`.
pub(super) fn switch(name: &Name, value: &Value, errors: &mut Errors) {
    let Some(word) = value
        .literal()
        .filter(|word| matches!(&*word.to_ascii_lowercase(), "false" | "no" | "off" | "0"))
    else {
        return;
    };
    if names::is_on_when_present(&name.lower)
        || rules::booleans(&name.lower) == Booleans::TrueOrAbsent
    {
        let written = &name.written;
        errors.warn(
            &name.location,
            format!("`{written}` is on whenever it is present, also as `\"{word}\"`"),
            format!("leave it out, or give it a `bool` in a hole; or quote the name to keep it: `\"{written}\"`"),
        );
    }
}

/// `<textarea value>`.
pub(super) fn misplaced(element: &str, name: &Name, errors: &mut Errors) {
    let fix = match (element, name.lower.as_str()) {
        _ if name.is_quoted => return,
        ("textarea" | "output", "value") => "put the text between its tags",
        ("select", "value") => "write `selected={…}` on its options",
        ("option", "checked") => "write `selected`",
        ("input", "selected") => "write `checked`",
        _ => return,
    };
    let written = &name.written;
    errors.warn(
        &name.location,
        format!("`<{element}>` has no attribute `{written}`, so a browser ignores it"),
        format!("{fix}; or quote the name to keep it: `\"{written}\"`"),
    );
}
