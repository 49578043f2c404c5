//! The state of form controls (HTML §4.10): what the markup says, unless a user has changed it.

use super::tree::NodeRef;

#[rustfmt::skip]
const INPUT_TYPES: &[&str] = &[
    "text", "hidden", "checkbox", "radio", "submit", "button", "email", "password", "search", "tel",
    "url", "number", "range", "color", "date", "month", "week", "time", "datetime-local", "file",
    "image", "reset",
];

/// An `<input>`'s type in lower case, `"text"` if it is missing or unknown, and `""` for other nodes.
pub(crate) fn input_type(node: NodeRef<'_>) -> &'static str {
    if !node.is("input") {
        return "";
    }
    let written = node.attr("type").unwrap_or("text");
    let known = INPUT_TYPES
        .iter()
        .find(|name| name.eq_ignore_ascii_case(written));
    known.unwrap_or(&"text")
}

/// Whether a user types free text into this control.
pub(crate) fn is_text_field(node: NodeRef<'_>) -> bool {
    node.is("textarea")
        || matches!(
            input_type(node),
            "text" | "search" | "tel" | "url" | "email" | "password" | "number"
        )
}

/// Whether `readonly` applies to this control: a text, date or time field.
pub(crate) fn is_field(node: NodeRef<'_>) -> bool {
    is_text_field(node)
        || matches!(
            input_type(node),
            "date" | "month" | "week" | "time" | "datetime-local"
        )
}

pub(crate) fn is_checkable(node: NodeRef<'_>) -> bool {
    matches!(input_type(node), "checkbox" | "radio")
}

/// Whether this control has `required`, and is of a kind that it applies to.
pub(crate) fn is_required(node: NodeRef<'_>) -> bool {
    node.has_attr("required")
        && (is_field(node) || is_checkable(node) || node.is("select") || input_type(node) == "file")
}

/// The words on an `<input>` that is a button.
pub(crate) fn button_face(node: NodeRef<'_>) -> Option<&str> {
    let default = match input_type(node) {
        "submit" => "Submit",
        "reset" => "Reset",
        "button" => "",
        _ => return None,
    };
    Some(node.attr("value").unwrap_or(default))
}

/// Whether `contenteditable` on this element or an ancestor makes it editable.
pub(crate) fn is_content_editable(node: NodeRef<'_>) -> bool {
    node.self_and_ancestors()
        .find_map(
            |node| match node.attr("contenteditable")?.to_ascii_lowercase().as_str() {
                "" | "true" | "plaintext-only" => Some(true),
                "false" => Some(false),
                _ => None,
            },
        )
        .unwrap_or(false)
}

/// Whether a `<label>` can belong to this element.
pub(crate) fn is_labelable(node: NodeRef<'_>) -> bool {
    match node.html_tag() {
        "button" | "meter" | "output" | "progress" | "select" | "textarea" => true,
        "input" => input_type(node) != "hidden",
        _ => false,
    }
}

/// The control that a `<label>` belongs to.
pub(crate) fn labeled_control(label: NodeRef<'_>) -> Option<NodeRef<'_>> {
    match label.attr("for") {
        Some(id) => label.resolve_id(id).filter(|&node| is_labelable(node)),
        None => label.descendants().find(|&node| is_labelable(node)),
    }
}

/// A control's `<label>` elements, in document order.
pub(crate) fn labels(control: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    if !is_labelable(control) {
        return Vec::new();
    }
    let tree = control.tree();
    let labels = tree
        .controls()
        .labels
        .get(&control.id())
        .into_iter()
        .flatten();
    labels.map(|&id| tree.get(id)).collect()
}

/// The hidden inputs and labelable controls that belong to a form, in document order.
pub(crate) fn controls_of(form: NodeRef<'_>) -> impl Iterator<Item = NodeRef<'_>> {
    let tree = form.tree();
    let controls = tree
        .controls()
        .of_form
        .get(&form.id())
        .into_iter()
        .flatten();
    controls.map(|&id| tree.get(id))
}

/// Whether a click on this button submits its form.
pub(crate) fn submits(node: NodeRef<'_>) -> bool {
    matches!(input_type(node), "submit" | "image")
        || (node.is("button") && !node.attr_is("type", "button") && !node.attr_is("type", "reset"))
}

/// The form that a control belongs to.
pub(crate) fn form_owner(node: NodeRef<'_>) -> Option<NodeRef<'_>> {
    if let Some(id) = node.attr("form") {
        return node.resolve_id(id).filter(|form| form.is("form"));
    }
    let from_parser = node.element()?.parser_form.map(|id| node.tree().get(id));
    from_parser
        .filter(|form| form.top() == node.top())
        .or_else(|| node.ancestors().find(|form| form.is("form")))
}

pub(crate) fn can_be_disabled(node: NodeRef<'_>) -> bool {
    matches!(
        node.html_tag(),
        "button" | "fieldset" | "input" | "optgroup" | "option" | "select" | "textarea"
    )
}

/// HTML §4.15, "actually disabled".
pub(crate) fn is_disabled(node: NodeRef<'_>) -> bool {
    if !can_be_disabled(node) {
        return false;
    }
    if node.has_attr("disabled") {
        return true;
    }
    if matches!(node.html_tag(), "option" | "optgroup") {
        return node
            .ancestors()
            .any(|group| group.is("optgroup") && group.has_attr("disabled"));
    }
    node.self_and_ancestors()
        .zip(node.ancestors())
        .any(|(child, parent)| {
            parent.is("fieldset")
                && parent.has_attr("disabled")
                && (!child.is("legend") || child.previous_siblings().any(|node| node.is("legend")))
        })
}

/// The radio buttons that share this one's name and form, itself included, in document order.
#[cfg(feature = "htmx")]
pub(crate) fn radio_group(radio: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    let tree = radio.tree();
    match tree.controls().radio_group(radio) {
        Some(group) => group.members.iter().map(|&id| tree.get(id)).collect(),
        None => vec![radio],
    }
}

/// The one of this radio button's group that is checked.
pub(crate) fn checked_in_group(radio: NodeRef<'_>) -> Option<NodeRef<'_>> {
    let tree = radio.tree();
    Some(tree.get(tree.controls().radio_group(radio)?.checked?))
}

/// What a user or else `attribute` asks for, before the rest of the group has its say.
pub(super) fn is_marked(node: NodeRef<'_>, attribute: &str) -> bool {
    let by_user = node.element().and_then(|element| element.dirty_checked);
    by_user.unwrap_or_else(|| node.has_attr(attribute))
}

/// What `:checked` matches: a checked checkbox or radio button, or a chosen option.
pub(crate) fn is_checked(node: NodeRef<'_>) -> bool {
    match input_type(node) {
        "checkbox" => is_marked(node, "checked"),
        "radio" => is_marked(node, "checked") && checked_in_group(node) == Some(node),
        _ if node.is("option") => match node.ancestors().any(|node| node.is("select")) {
            true => node.tree().controls().chosen.contains(&node.id()),
            false => is_marked(node, "selected"),
        },
        _ => false,
    }
}

pub(crate) fn options(select: NodeRef<'_>) -> impl Iterator<Item = NodeRef<'_>> {
    select.descendants().filter(|node| node.is("option"))
}

/// Whether a `<select>` shows several rows, and not a drop-down.
pub(crate) fn is_list_box(select: NodeRef<'_>) -> bool {
    match select
        .attr("size")
        .and_then(|size| size.trim().parse::<u32>().ok())
    {
        Some(size @ 1..) => size > 1,
        _ => select.has_attr("multiple"),
    }
}

/// HTML §4.10.7, "selectedness setting algorithm".
pub(crate) fn selected_options(select: NodeRef<'_>) -> Vec<NodeRef<'_>> {
    let marked = options(select).filter(|&option| is_marked(option, "selected"));
    if select.has_attr("multiple") {
        return marked.collect();
    }
    let first_enabled =
        || options(select).find(|&option| !is_list_box(select) && !is_disabled(option));
    marked.last().or_else(first_enabled).into_iter().collect()
}

/// An option's text, with whitespace collapsed.
pub(crate) fn option_text(option: NodeRef<'_>) -> String {
    let outside_scripts =
        |node: &NodeRef<'_>| node.parent().is_none_or(|parent| parent.tag() != "script");
    let text: String = option
        .descendants()
        .filter(outside_scripts)
        .filter_map(NodeRef::as_text)
        .collect();
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// What an option shows: its `label`, or else its text.
pub(crate) fn option_label(option: NodeRef<'_>) -> String {
    match option.attr("label") {
        Some(label) if !label.is_empty() => label.to_owned(),
        _ => option_text(option),
    }
}

/// The DOM's `value`, for the elements that have one.
pub(crate) fn value(node: NodeRef<'_>) -> Option<String> {
    let typed = node.element()?.dirty_value.as_deref();
    let attribute = node.attr("value");
    Some(match node.html_tag() {
        "input" => match input_type(node) {
            "checkbox" | "radio" => attribute.unwrap_or("on").to_owned(),
            "file" => typed.unwrap_or("").to_owned(),
            _ => sanitize(node, typed.or(attribute).unwrap_or("")),
        },
        "textarea" | "output" => typed.map_or_else(|| node.text_content(), str::to_owned),
        "select" => selected_options(node)
            .first()
            .and_then(|&option| value(option))
            .unwrap_or_default(),
        "option" => attribute.map_or_else(|| option_text(node), str::to_owned),
        "button" | "data" | "meter" | "progress" => attribute.unwrap_or("").to_owned(),
        _ => return None,
    })
}

/// The names and values that a control submits, unless it is a button or a file input.
pub(crate) fn entries(control: NodeRef<'_>) -> Vec<(String, String)> {
    let sources = match (control.html_tag(), input_type(control)) {
        _ if is_disabled(control) => return Vec::new(),
        (_, "button" | "file" | "image" | "reset" | "submit") => return Vec::new(),
        (_, "checkbox" | "radio") if !is_checked(control) => return Vec::new(),
        ("select", _) => selected_options(control),
        ("input" | "textarea", _) => vec![control],
        _ => return Vec::new(),
    };
    let name = control.attr("name").filter(|name| !name.is_empty());
    let enabled = sources.into_iter().filter(|&source| !is_disabled(source));
    enabled
        .filter_map(|source| Some((name?.to_owned(), value(source)?)))
        .collect()
}

/// The "value sanitization algorithm" of an `<input>`'s type.
pub(crate) fn sanitize(input: NodeRef<'_>, value: &str) -> String {
    let one_line = || value.replace(['\r', '\n'], "");
    let keep_if = |valid: bool| {
        if valid {
            value.to_owned()
        } else {
            String::new()
        }
    };
    match input_type(input) {
        "text" | "search" | "tel" | "password" => one_line(),
        "email" if input.has_attr("multiple") => one_line()
            .split(',')
            .map(str::trim_ascii)
            .collect::<Vec<_>>()
            .join(","),
        "url" | "email" => one_line().trim_ascii().to_owned(),
        "number" => keep_if(number(value).is_some()),
        "range" => range_value(input, value).to_string(),
        "color" => match value
            .strip_prefix('#')
            .filter(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()))
        {
            Some(hex) if hex.len() == 6 => value.to_ascii_lowercase(),
            Some(hex) if hex.len() == 3 => {
                let doubled: String = hex.chars().flat_map(|digit| [digit; 2]).collect();
                format!("#{}", doubled.to_ascii_lowercase())
            }
            _ => "#000000".to_owned(),
        },
        "date" => keep_if(is_date(value)),
        "month" => keep_if(is_date(&format!("{value}-01"))),
        "week" => keep_if(value.split_once("-W").is_some_and(|(year, week)| {
            is_date(&format!("{year}-01-01")) && matches!(two_digits(week), Some(1..=53))
        })),
        "time" => keep_if(is_time(value)),
        "datetime-local" => match value.split_once(['T', ' ']) {
            Some((date, time)) if is_date(date) && is_time(time) => {
                let time = match time.contains('.') {
                    true => time.trim_end_matches('0').trim_end_matches('.'),
                    false => time,
                };
                let short = time.strip_suffix(":00").filter(|short| short.len() == 5);
                format!("{date}T{}", short.unwrap_or(time))
            }
            _ => String::new(),
        },
        _ => value.to_owned(),
    }
}

/// HTML §2.3.4.3, "valid floating-point number".
pub(crate) fn number(text: &str) -> Option<f64> {
    let mantissa = text.split(['e', 'E']).next()?;
    let is_plain = !text.starts_with('+') && mantissa.ends_with(|c: char| c.is_ascii_digit());
    text.parse()
        .ok()
        .filter(|number: &f64| is_plain && number.is_finite())
}

fn range_value(input: NodeRef<'_>, value: &str) -> f64 {
    let attr = |name| input.attr(name).and_then(number);
    let min = attr("min").unwrap_or(0.0);
    let max = attr("max").unwrap_or(100.0).max(min);
    let value = number(value).unwrap_or(min.midpoint(max)).clamp(min, max);
    if input.attr_is("step", "any") {
        return value;
    }
    let step = attr("step").filter(|&step| step > 0.0).unwrap_or(1.0);
    let base = attr("min").or(attr("value")).unwrap_or(0.0);
    // Browsers count in decimal, where three steps of 0.1 are exactly 0.3.
    let decimal = |number: f64| format!("{number:.14e}").parse().unwrap_or(number);
    let nearest = decimal((value - base) / step + 0.5).floor();
    [nearest, nearest - 1.0, nearest + 1.0]
        .into_iter()
        .map(|steps| decimal(base + steps * step))
        .find(|stepped| (min..=max).contains(stepped))
        .unwrap_or(value)
}

fn digits(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

fn two_digits(text: &str) -> Option<u32> {
    digits(text).filter(|_| text.len() == 2)
}

fn is_date(text: &str) -> bool {
    let [year, month, day] = text.split('-').collect::<Vec<_>>()[..] else {
        return false;
    };
    let Some(year @ 1..) = digits(year).filter(|_| year.len() >= 4) else {
        return false;
    };
    let days = match two_digits(month) {
        Some(2) if year % 400 == 0 || (year % 4 == 0 && year % 100 != 0) => 29,
        Some(2) => 28,
        Some(4 | 6 | 9 | 11) => 30,
        Some(1..=12) => 31,
        _ => return false,
    };
    two_digits(day).is_some_and(|day| (1..=days).contains(&day))
}

fn is_time(text: &str) -> bool {
    let below = |text, limit| two_digits(text).is_some_and(|number| number < limit);
    match text.split(':').collect::<Vec<_>>()[..] {
        [hour, minute] => below(hour, 24) && below(minute, 60),
        [hour, minute, second] => {
            let (second, fraction) = second.split_once('.').unwrap_or((second, "0"));
            below(hour, 24)
                && below(minute, 60)
                && below(second, 60)
                && fraction.len() <= 3
                && digits(fraction).is_some()
        }
        _ => false,
    }
}
