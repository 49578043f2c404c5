//! Constraint validation (HTML §4.10.21).

mod address;
mod range;

use regress::Regex;

use super::forms;
use super::tree::NodeRef;

/// `checkValidity()` on a control: true also for what is not validated.
pub(crate) fn is_valid(node: NodeRef<'_>) -> bool {
    !will_validate(node) || meets_constraints(node)
}

/// Whether `:valid` or `:invalid` matches, and `None` for neither.
pub(crate) fn validity(node: NodeRef<'_>) -> Option<bool> {
    match node.html_tag() {
        "form" => Some(forms::controls_of(node).all(is_valid)),
        "fieldset" => Some(node.descendants().all(is_valid)),
        _ => will_validate(node).then(|| meets_constraints(node)),
    }
}

/// Whether `:in-range` or `:out-of-range` matches, and `None` for neither.
pub(crate) fn is_in_range(node: NodeRef<'_>) -> Option<bool> {
    match forms::input_type(node) {
        _ if !will_validate(node) => None,
        "range" => Some(true),
        kind if is_stepped(kind) => range::is_within_limits(node, &forms::value(node)?),
        _ => None,
    }
}

fn is_stepped(kind: &str) -> bool {
    matches!(
        kind,
        "number" | "date" | "month" | "week" | "time" | "datetime-local"
    )
}

/// "A candidate for constraint validation".
pub(crate) fn will_validate(node: NodeRef<'_>) -> bool {
    let is_submittable = match node.html_tag() {
        "input"
            if matches!(
                forms::input_type(node),
                "hidden" | "button" | "reset" | "image"
            ) =>
        {
            false
        }
        "input" | "textarea" => !node.has_attr("readonly"),
        "select" => true,
        _ => forms::submits(node),
    };
    is_submittable && !forms::is_disabled(node) && !node.ancestors().any(|node| node.is("datalist"))
}

fn meets_constraints(node: NodeRef<'_>) -> bool {
    let required = node.has_attr("required");
    let value = forms::value(node).unwrap_or_default();
    match forms::input_type(node) {
        "checkbox" => !required || forms::is_checked(node),
        // Chromium asks nothing of a radio button that has no name.
        "radio" if node.attr("name").is_none_or(str::is_empty) => true,
        "radio" => (node.tree().controls().radio_group(node))
            .is_none_or(|group| !group.is_required || group.checked.is_some()),
        "color" | "range" | "submit" => true,
        _ if node.is("button") => true,
        _ if node.is("select") => !required || has_choice(node),
        _ if value.is_empty() => !required,
        "file" => true,
        kind if is_stepped(kind) => {
            range::is_within_limits(node, &value) != Some(false) && range::is_on_step(node, &value)
        }
        _ => has_valid_text(node, &value),
    }
}

/// Whether an option is chosen that is not the "placeholder label option".
fn has_choice(select: NodeRef<'_>) -> bool {
    let placeholder = forms::options(select).next().filter(|&first| {
        !select.has_attr("multiple")
            && !forms::is_list_box(select)
            && first.parent() == Some(select)
            && forms::value(first).is_some_and(|value| value.is_empty())
    });
    forms::selected_options(select)
        .into_iter()
        .any(|option| Some(option) != placeholder)
}

fn has_valid_text(field: NodeRef<'_>, value: &str) -> bool {
    let kind = forms::input_type(field);
    let limit = |name| field.attr(name)?.trim().parse::<usize>().ok();
    let length = value.encode_utf16().count();
    // Lengths bind only what a person has typed.
    if field
        .element()
        .is_some_and(|element| element.dirty_value.is_some())
        && (limit("minlength").is_some_and(|min| length < min)
            || limit("maxlength").is_some_and(|max| length > max))
    {
        return false;
    }
    let values: Vec<_> = match kind == "email" && field.has_attr("multiple") {
        true => value.split(',').collect(),
        false => vec![value],
    };
    let pattern = field
        .attr("pattern")
        .filter(|_| field.is("input"))
        .and_then(compile);
    values.into_iter().all(|value| {
        (kind != "email" || address::is_email(value))
            && (kind != "url" || address::is_absolute_url(value))
            && pattern
                .as_ref()
                .is_none_or(|regex| regex.find(value).is_some())
    })
}

/// A `pattern` is compiled with the `v` flag, and ignored if that fails, as it does for `[a-z-]`.
fn compile(pattern: &str) -> Option<Regex> {
    // In regress, `v` does not imply the strict syntax of `u`.
    const FLAGS: &str = "uv";
    let pattern = with_plain_classes(pattern)?;
    Regex::with_flags(&pattern, FLAGS).ok()?;
    Regex::with_flags(&format!("^(?:{pattern})$"), FLAGS).ok()
}

/// Spells out what regress misreads in a class under `v`: a lone `&`, and `\b`. `None` for doubled
/// punctuation there, which that flag reserves.
fn with_plain_classes(pattern: &str) -> Option<String> {
    let mut out = String::new();
    let mut characters = pattern.chars().peekable();
    let mut depth = 0_usize;
    while let Some(character) = characters.next() {
        match character {
            '\\' => match characters.next()? {
                'b' if depth > 0 => out.push_str(r"\x08"),
                escaped => out.extend(['\\', escaped]),
            },
            '[' => {
                depth += 1;
                out.push('[');
                out.extend(characters.next_if_eq(&'^'));
            }
            ']' => {
                depth = depth.checked_sub(1)?;
                out.push(']');
            }
            '&' if depth > 0 && characters.next_if_eq(&'&').is_some() => out.push_str("&&"),
            _ if depth > 0 && "&!#$%*+,.:;<=>?@^`~".contains(character) => {
                if characters.peek() == Some(&character) {
                    return None;
                }
                out.push_str(&format!(r"\x{:02x}", u32::from(character)));
            }
            _ => out.push(character),
        }
    }
    Some(out)
}
