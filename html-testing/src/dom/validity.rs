//! Constraint validation (HTML §4.10.21).

use regex_lite::Regex;

use super::forms;
use super::tree::NodeRef;

/// The error is a `pattern` that cannot be checked.
pub(crate) fn is_valid(node: NodeRef<'_>) -> Result<bool, &str> {
    let kind = forms::input_type(node);
    if !matches!(node.html_tag(), "input" | "select" | "textarea")
        || matches!(
            kind,
            "hidden" | "submit" | "reset" | "button" | "image" | "range" | "color"
        )
        || forms::is_disabled(node)
        || (node.has_attr("readonly") && !node.is("select"))
    {
        return Ok(true);
    }
    let required = node.has_attr("required");
    let value = forms::value(node).unwrap_or_default();
    Ok(match kind {
        "checkbox" => !required || forms::is_checked(node),
        "radio" => {
            let group = forms::radio_group(node);
            group.iter().all(|radio| !radio.has_attr("required"))
                || group.into_iter().any(forms::is_checked)
        }
        _ if node.is("select") => !required || has_choice(node),
        _ if value.is_empty() => !required,
        "file" => true,
        "number" | "date" | "month" | "week" | "time" | "datetime-local" => {
            is_in_range(node, &value)
        }
        _ => has_valid_text(node, &value)?,
    })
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

fn has_valid_text<'a>(field: NodeRef<'a>, value: &str) -> Result<bool, &'a str> {
    let kind = forms::input_type(field);
    let limit = |name| {
        field
            .attr(name)
            .and_then(|text| text.trim().parse::<usize>().ok())
    };
    let length = value.encode_utf16().count();
    // Lengths bind only what a person has typed.
    if field
        .element()
        .is_some_and(|element| element.dirty_value.is_some())
        && (limit("minlength").is_some_and(|min| length < min)
            || limit("maxlength").is_some_and(|max| length > max))
    {
        return Ok(false);
    }
    let values: Vec<_> = match kind == "email" && field.has_attr("multiple") {
        true => value.split(',').collect(),
        false => vec![value],
    };
    if (kind == "email" && !values.iter().all(|address| is_email(address)))
        || (kind == "url" && url::Url::parse(value).is_err())
    {
        return Ok(false);
    }
    let pattern = field
        .attr("pattern")
        .filter(|pattern| field.is("input") && !is_ignored(pattern));
    let Some(pattern) = pattern else {
        return Ok(true);
    };
    match Regex::new(&format!("^(?:{pattern})$")) {
        Ok(regex) => Ok(values.iter().all(|value| regex.is_match(value))),
        Err(_) => Err(pattern),
    }
}

/// Browsers compile a pattern with the `v` flag and ignore one that fails, as `[a-z-]` does: in a
/// class, that flag wants `( ) { } / |` escaped, and `-` too unless it makes a range.
fn is_ignored(pattern: &str) -> bool {
    let mut characters = pattern.chars().peekable();
    let (mut depth, mut can_start_range) = (0, false);
    while let Some(character) = characters.next() {
        match character {
            '\\' => can_start_range = characters.next().is_some_and(|c| !"dDwWsS".contains(c)),
            '[' => {
                characters.next_if_eq(&'^');
                (depth, can_start_range) = (depth + 1, false);
            }
            _ if depth == 0 => {}
            ']' => depth -= 1,
            '(' | ')' | '{' | '}' | '/' | '|' => return true,
            '-' if characters.next_if_eq(&'-').is_some() => {}
            '-' => match characters.next() {
                Some(end) if can_start_range && end != ']' => {
                    characters.next_if(|_| end == '\\');
                    can_start_range = false;
                }
                _ => return true,
            },
            _ => can_start_range = true,
        }
    }
    false
}

/// HTML §4.10.5.1.5, "valid email address". Chromium also takes a domain that is not ASCII.
fn is_email(address: &str) -> bool {
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label.chars().all(|c| c.is_alphanumeric() || c == '-')
            && !label.starts_with('-')
            && !label.ends_with('-')
    };
    address.split_once('@').is_some_and(|(local, domain)| {
        !local.is_empty()
            && local
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || ".!#$%&'*+/=?^_`{|}~-".contains(c))
            && domain.split('.').all(is_label)
    })
}

/// `min`, `max` and `step`.
fn is_in_range(input: NodeRef<'_>, value: &str) -> bool {
    let kind = forms::input_type(input);
    let read = |text: &str| in_steps(kind, &forms::sanitize(input, text));
    let bound = |name| input.attr(name).and_then(read);
    let Some(value) = read(value) else {
        return true;
    };
    let (min, max) = (bound("min"), bound("max"));
    let (above, below) = (
        min.is_none_or(|min| value >= min),
        max.is_none_or(|max| value <= max),
    );
    // A range of times may span midnight.
    let wraps = kind == "time" && min.zip(max).is_some_and(|(min, max)| min > max);
    let default_step = if matches!(kind, "time" | "datetime-local") {
        60.0
    } else {
        1.0
    };
    let step = input
        .attr("step")
        .and_then(forms::number)
        .filter(|&step| step > 0.0);
    let steps = (value - min.or(bound("value")).unwrap_or(0.0)) / step.unwrap_or(default_step);
    let is_on_step = input.attr_is("step", "any") || (steps - steps.round()).abs() < 1e-7;
    is_on_step
        && if wraps {
            above || below
        } else {
            above && below
        }
}

/// A valid value as a number, in the unit that `step` counts in.
fn in_steps(kind: &str, value: &str) -> Option<f64> {
    if kind == "number" {
        return forms::number(value);
    }
    let parts = value
        .split(['-', 'W', 'T', ':'])
        .filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let seconds = |time: &[f64]| {
        time.iter()
            .zip([3600.0, 60.0, 1.0])
            .map(|(n, unit)| n * unit)
            .sum::<f64>()
    };
    Some(match (kind, &parts[..]) {
        (_, []) => return None,
        ("time", time) => seconds(time),
        ("month", &[year, month]) => (year - 1970.0) * 12.0 + month - 1.0,
        // Week 1 is the week of 4 January, and 1970 began on a Thursday.
        ("week", &[year, week]) => ((days(year, 1.0, 4.0) + 3.0) / 7.0).floor() + week - 1.0,
        ("date", &[year, month, day]) => days(year, month, day),
        (_, &[year, month, day, ref time @ ..]) => days(year, month, day) * 86400.0 + seconds(time),
        _ => return None,
    })
}

/// Days since 1970, counting years from March so that a leap day comes last.
fn days(year: f64, month: f64, day: f64) -> f64 {
    let (year, month) = if month < 3.0 {
        (year - 1.0, month + 9.0)
    } else {
        (year, month - 3.0)
    };
    let leap_days = (year / 4.0).floor() - (year / 100.0).floor() + (year / 400.0).floor();
    year * 365.0 + leap_days + ((153.0 * month + 2.0) / 5.0).floor() + day - 719_469.0
}
