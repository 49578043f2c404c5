//! The attributes by which Alpine and its kin draw the page: `x-show`, `:value`, `x-for`.
//!
//! One that only names a literal of its `x-data` is applied, since that state cannot change
//! without a refusal. Any other becomes a doubt.

use serde_json::Value;

use super::super::csp::Use;
use super::super::htmx::split_list;
use super::super::page::Page;
use super::super::{choices, form};
use super::listeners::Dialect;
use super::would_run;
use crate::dom::forms;
use crate::dom::tree::{Attr, NodeId, NodeRef};
use crate::driver::Result;
use crate::driver::doubt::{Doubt, Doubts, Subject};

/// Applies what is certain, and notes the rest as doubts.
pub(in crate::driver::client) fn draw(page: &mut Page) {
    let loads = |name| {
        page.scripts.programs.iter().any(|program| {
            program.name.contains(name) || program.reading.extensions.iter().any(|one| one == name)
        })
    };
    let (has_own, has_datastar, has_live) = (
        page.scripts.has_own_program(),
        loads("datastar"),
        loads("live") && page.htmx.is_v4(),
    );
    let binding = |node: NodeRef<'_>, attr: &Attr| {
        let is_in = |marker| node.self_and_ancestors().any(|node| node.has_attr(marker));
        let name = &*attr.name;
        let (library, directive) = match name.split_once(['-', ':'])? {
            ("x", directive)
                if has_own && (is_in("x-data") || is_in("x-init") || directive == "cloak") =>
            {
                (Dialect::Alpine.library(), directive)
            }
            ("", _) if has_own && is_in("x-data") => (Dialect::Alpine.library(), name),
            ("v", directive) if has_own => ("vue", directive),
            ("data", directive) if has_datastar => ("datastar", directive),
            ("", _) if has_live => ("hx-live.js", name),
            ("hx", "live") if has_live => ("hx-live.js", "effect"),
            ("hx", directive) if has_live => ("hx-live.js", directive.strip_prefix("live")?),
            _ => return None,
        };
        Some((
            node.id(),
            attr.clone(),
            library,
            subject_of(node, directive, &attr.value, library == "datastar")?,
        ))
    };
    let nodes = page
        .tree()
        .root()
        .descendants()
        .filter(|_| has_own || has_live);
    let bindings: Vec<_> = nodes
        .flat_map(|node| {
            node.attrs()
                .iter()
                .filter_map(move |attr| binding(node, attr))
        })
        .collect();

    let mut doubts = Vec::new();
    for (element, Attr { name, value }, library, subject) in bindings {
        let what = format_args!("`{}` on {}", &*name, page.describe(element));
        if let Err(refusal) = would_run(
            page,
            what,
            &[&name, &format!("{}=\"{value}\"", &*name), library],
        ) && apply(page, element, &name, &value).is_none()
        {
            doubts.push((
                name,
                value,
                Doubt {
                    element,
                    subject,
                    refusal,
                },
            ));
        }
    }
    let mut kept = Vec::new();
    for (name, value, doubt) in doubts {
        if !name.ends_with("class") || can_hide(page, doubt.element, &value) {
            kept.push(doubt);
        }
    }
    // Nothing can be seen of what is inside an element that is surely not rendered.
    let hides: Vec<_> = kept
        .iter()
        .filter(|doubt| doubt.subject == Subject::Visibility)
        .map(|doubt| doubt.element)
        .collect();
    kept.retain(|doubt| {
        let is_shut = |outer: NodeRef<'_>| {
            !page.view.dom.styles().has_box(outer)
                && !hides.iter().any(|&id| page.contains(id, outer.id()))
        };
        !matches!(doubt.subject, Subject::Text | Subject::Visibility)
            || !page
                .node(doubt.element)
                .parent_element()
                .is_some_and(is_shut)
    });
    page.view.doubts = Doubts(kept);
}

/// `directive` is the attribute's name without its library's prefix.
fn subject_of(
    node: NodeRef<'_>,
    directive: &str,
    code: &str,
    is_datastar: bool,
) -> Option<Subject> {
    let directive = directive.split(['.', '_']).next()?;
    let bound = ["bind:", "attr:", "attr-", ":"]
        .iter()
        .find_map(|start| directive.strip_prefix(start));
    Some(match (directive, bound) {
        _ if is_datastar && directive.starts_with("bind") => Subject::Value,
        (_, Some("value" | "checked" | "selected")) | ("model" | "mask", _) => Subject::Value,
        (_, Some("class" | "style" | "hidden" | "open" | "inert"))
        | ("show" | "cloak" | "bind" | "attr", _) => Subject::Visibility,
        (_, Some("text")) | ("text", _) => Subject::Text,
        (_, Some("html"))
        | ("html" | "if" | "for" | "teleport" | "init" | "effect" | "intersect", _) => {
            Subject::Elements
        }
        // A component's `init` runs by itself.
        ("data", _) if code.contains("init") => Subject::Elements,
        (_, Some(name))
            if name.starts_with("hx-") || matches!(name, "href" | "action" | "method") =>
        {
            Subject::Behavior
        }
        (_, Some(name))
            if forms::can_be_disabled(node)
                && !name.starts_with("aria-")
                && !matches!(name, "title" | "placeholder" | "id" | "key") =>
        {
            Subject::Behavior
        }
        _ => return None,
    })
}

/// Does what Alpine would, if that is certain.
fn apply(page: &mut Page, id: NodeId, name: &str, code: &str) -> Option<()> {
    let node = page.node(id);
    let csp = &page.document.csp;
    let is_free = csp
        .objection("script-src", Use::Eval)
        .or(csp.objection("style-src-attr", Use::Attribute(id, "")))
        .is_none();
    let is_model = name.split('.').next() == Some("x-model");
    let is_entered = node.element()?.dirty_value.is_some()
        || page
            .live
            .choices
            .picked
            .iter()
            .any(|&picked| page.contains(id, picked));
    match name {
        _ if !is_free => return None,
        "x-cloak" => page.set_flag(id, "x-cloak", false),
        "x-show" => {
            let is_shown = is_truthy(&evaluate(node, code)?);
            let old = node.attr("style").unwrap_or("");
            let kept = old
                .split(';')
                .map(str::trim)
                .filter(|one| !one.is_empty() && one.replace(' ', "") != "display:none");
            let new = kept
                .chain((!is_shown).then_some("display: none"))
                .map(|one| format!("{one};"))
                .collect::<Vec<_>>()
                .join(" ");
            if is_shown == old.replace(' ', "").contains("display:none") {
                page.edit(id, |element| {
                    if new.is_empty() {
                        element.remove_attr("style")
                    } else {
                        element.set_attr("style", new)
                    }
                });
            }
        }
        "x-text" => match shown(evaluate(node, code)?)? {
            text if text != node.text_content() => page.set_text(id, &text),
            _ => {}
        },
        // What a person enters stands, unless another control shares it.
        _ if is_model && !shares_model(node, code) => match state(node, code.trim(), is_entered) {
            _ if is_entered => {}
            Some(Value::Bool(is_checked)) if forms::input_type(node) == "checkbox" => {
                choices::pick(page, id, is_checked)
            }
            Some(value) if forms::is_field(node) => {
                let value = shown(value)?;
                page.edit(id, |field| field.dirty_value = Some(value.into()));
            }
            _ => return None,
        },
        _ => return None,
    }
    Some(())
}

fn shares_model(node: NodeRef<'_>, code: &str) -> bool {
    let scope = node
        .self_and_ancestors()
        .filter(|node| node.has_attr("x-data"))
        .last()
        .unwrap_or(node);
    let is_twin = |other: NodeRef<'_>| {
        other
            .attrs()
            .iter()
            .any(|attr| attr.name.starts_with("x-model") && attr.value == code)
    };
    scope
        .descendants()
        .any(|other| other != node && forms::input_type(other) != "radio" && is_twin(other))
}

/// Whether a class that `code` may set changes what is shown.
fn can_hide(page: &mut Page, id: NodeId, code: &str) -> bool {
    let shown = |page: &Page| {
        let nodes = std::iter::once(page.node(id)).chain(page.node(id).descendants());
        nodes
            .map(|node| page.view.dom.styles().is_visible(node))
            .collect::<Vec<_>>()
    };
    let words: Vec<_> = code
        .split(|c: char| !c.is_alphanumeric() && !"-_:/".contains(c))
        .map(|word| word.trim_matches(':'))
        .collect();
    let (before, dom) = (shown(page), page.view.dom.clone());
    let old = dom.tree().get(id).classes();
    // Each is tried the other way round than it is now.
    let mut flipped: Vec<_> = old.filter(|class| !words.contains(class)).collect();
    flipped.extend(
        words
            .iter()
            .filter(|word| dom.tree().get(id).classes().all(|class| class != **word)),
    );
    let key = (id, flipped.join(" "));
    if let Some(&known) = page.scripts.class_trials.get(&key) {
        return known;
    }
    page.edit(id, |element| element.set_attr("class", &key.1));
    let differs = shown(page) != before;
    page.view.dom = dom;
    page.scripts.class_trials.insert(key, differs);
    differs
}

/// A literal or a name, with a `!` before it or a comparison with a literal after it.
fn evaluate(node: NodeRef<'_>, code: &str) -> Option<Value> {
    let term = |text: &str| literal(text).or_else(|| state(node, text.trim(), true));
    let mut operators = ["===", "!==", "==", "!="].into_iter();
    match (
        operators.find_map(|one| Some((one, code.split_once(one)?))),
        code.trim().strip_prefix('!'),
    ) {
        (Some((operator, (left, right))), _) => {
            let (left, right) = (term(left)?, literal(right)?);
            let is_alike = std::mem::discriminant(&left) == std::mem::discriminant(&right);
            is_alike.then(|| ((left == right) == operator.starts_with('=')).into())
        }
        (None, Some(negated)) => Some((!is_truthy(&term(negated)?)).into()),
        (None, None) => term(code),
    }
}

fn literal(text: &str) -> Option<Value> {
    let text = text.trim();
    match text
        .strip_prefix('\'')
        .and_then(|text| text.strip_suffix('\''))
    {
        Some(inside) => (!inside.contains(['\'', '\\'])).then(|| inside.into()),
        None => serde_json::from_str(text)
            .ok()
            .filter(|value: &Value| !value.is_array() && !value.is_object() && !value.is_f64()),
    }
}

/// The literal that the nearest `x-data` gives a name, if no code that runs by itself can change it.
/// With `minds_models`, nor can an `x-model`.
fn state(node: NodeRef<'_>, name: &str, minds_models: bool) -> Option<Value> {
    for scope in node.self_and_ancestors() {
        let Some(data) = scope
            .attr("x-data")
            .map(str::trim)
            .filter(|data| !data.is_empty())
        else {
            continue;
        };
        let members = split_list(data.strip_prefix('{')?.strip_suffix('}')?);
        let mut pairs = members.iter().filter_map(|member| member.split_once(':'));
        let Some((_, value)) = pairs.rfind(|(key, _)| key.trim().trim_matches(['\'', '"']) == name)
        else {
            (!data.contains(name) && !data.contains("...")).then_some(())?;
            continue;
        };
        let may_write = |attr: &Attr| {
            matches!(&*attr.name, "x-init" | "x-effect" | "x-modelable")
                || attr.name.starts_with("x-intersect")
                || (&*attr.name == "x-data" && attr.value.contains("init"))
                || (minds_models && attr.name.starts_with("x-model") && attr.value.trim() == name)
        };
        let mut nodes = std::iter::once(scope).chain(scope.descendants());
        return literal(value).filter(|_| !nodes.any(|node| node.attrs().iter().any(may_write)));
    }
    None
}

fn is_truthy(value: &Value) -> bool {
    !value.is_null() && *value != false && *value != 0 && *value != ""
}

fn shown(value: Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text),
        Value::Null => None,
        other => Some(other.to_string()),
    }
}

/// Whether a handler only gives a name the value that it has, as `open = false` does on a closed menu.
pub(super) fn changes_nothing(node: NodeRef<'_>, code: &str) -> bool {
    let assignment = code.trim().trim_end_matches(';').split_once('=');
    assignment.is_some_and(|(name, value)| {
        literal(value).is_some() && state(node, name.trim(), true) == literal(value)
    })
}

/// Fails if a script decides what a request takes from this form, container or control.
pub(in crate::driver::client) fn check_sent(page: &Page, top: NodeId) -> Result {
    page.view.doubts.check(|doubt| {
        let node = page.node(doubt.element);
        let is_sent =
            || page.contains(top, doubt.element) || form::related(page, doubt.element) == Some(top);
        let inside = node.template_content().unwrap_or(node);
        let has_name =
            |node: NodeRef<'_>| node.attrs().iter().any(|attr| attr.name.ends_with("name"));
        match doubt.subject {
            Subject::Text | Subject::Visibility => false,
            Subject::Behavior if doubt.element == top => true,
            Subject::Behavior if super::super::activation::is_button(node) => false,
            _ => {
                (has_name(node) || inside.descendants().any(has_name) || node.is("option"))
                    && (is_sent() || page.contains(doubt.element, top))
            }
        }
    })
}
