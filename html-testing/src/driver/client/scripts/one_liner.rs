//! The few handlers that are modelled: a call such as `this.reset()`, and `return confirm('…')`.
//!
//! This matches phrases. It has no variables and no expressions, and anything else is refused.

use super::super::csp::Use;
use super::super::events::Event;
use super::super::page::Page;
use super::super::{choices, form};
use super::listeners::{Dialect, Listener, Scope};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::{Result, failure};

const METHODS: [&str; 6] = [
    "reset",
    "submit",
    "requestSubmit",
    "showModal",
    "close",
    "remove",
];

pub(super) enum Statement {
    Call(Vec<Step>, &'static str),
    Confirm(String),
}

/// One step from the handler's element to the receiver of a call.
pub(super) enum Step {
    To(NodeId),
    Id(String),
    Query(String),
    Closest(String),
    Form,
    Parent,
    Next,
    Previous,
}

/// The statements that this event would run, or `None` if the code is beyond these phrases.
pub(super) fn parse(
    page: &Page,
    element: NodeId,
    listener: &Listener,
    event: &Event,
) -> Option<Vec<Statement>> {
    let mut reader = Reader {
        rest: &listener.code,
        page,
        element,
        listener,
        event,
        statements: Vec::new(),
    };
    while !reader.rest.trim().is_empty() {
        reader.statement(true, 0)?;
    }
    Some(reader.statements)
}

struct Reader<'a> {
    rest: &'a str,
    page: &'a Page,
    element: NodeId,
    listener: &'a Listener,
    event: &'a Event,
    statements: Vec<Statement>,
}

impl Reader<'_> {
    /// Takes these tokens, which `phrase` has spaces between, or else nothing.
    fn take(&mut self, phrase: &str) -> bool {
        let is_name = |character: char| character.is_alphanumeric() || "_$".contains(character);
        let rest = phrase.split(' ').try_fold(self.rest, |rest, token| {
            rest.trim_start()
                .strip_prefix(token)
                .filter(|after| !token.ends_with(is_name) || !after.starts_with(is_name))
        });
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn word(&mut self) -> &str {
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) = rest.split_at(
            rest.find(|c: char| !c.is_alphanumeric() && c != '_')
                .unwrap_or(rest.len()),
        );
        word
    }

    /// A string literal, and the `)` after it.
    fn argument(&mut self) -> Option<String> {
        let mut characters = self.rest.trim_start().chars();
        let quote = characters
            .next()
            .filter(|quote| matches!(quote, '\'' | '"'))?;
        let mut units = Vec::new();
        loop {
            let character = match characters.next()? {
                '\n' => return None,
                end if end == quote => break,
                '\\' => match characters.next()? {
                    kind @ ('u' | 'x') => {
                        let digits: String = characters
                            .by_ref()
                            .take(if kind == 'u' { 4 } else { 2 })
                            .collect();
                        units.push(u16::from_str_radix(&digits, 16).ok()?);
                        continue;
                    }
                    'n' => '\n',
                    't' => '\t',
                    other => Some(other).filter(char::is_ascii_punctuation)?,
                },
                plain => plain,
            };
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
        }
        self.rest = characters.as_str();
        self.take(")").then(|| String::from_utf16_lossy(&units))
    }

    fn statement(&mut self, mut runs: bool, depth: usize) -> Option<()> {
        if depth > 8 {
            return None;
        }
        if self.take(";") {
            return Some(());
        }
        if self.take("{") {
            while !self.take("}") {
                self.statement(runs, depth + 1)?;
            }
            return Some(());
        }
        if self.take("if (") {
            runs &= self.test()?;
            while self.take("&&") {
                runs &= self.test()?;
            }
            return self.take(")").then(|| self.statement(runs, depth + 1))?;
        }
        let before = self.rest;
        match self.test() {
            Some(holds) if self.take("&&") => return self.statement(runs && holds, depth + 1),
            _ => self.rest = before,
        }
        let statement =
            match self.take("return confirm (") || self.take("return window . confirm (") {
                true => Statement::Confirm(self.argument()?),
                false => self.call()?,
            };
        self.statements.extend(runs.then_some(statement));
        let gap = &self.rest[..self.rest.len() - self.rest.trim_start().len()];
        (self.rest.trim().is_empty()
            || gap.contains('\n')
            || self.rest.trim_start().starts_with([';', '}']))
        .then_some(())
    }

    /// One of the usual tests of an htmx event: that its request succeeded, or is the element's own.
    fn test(&mut self) -> Option<bool> {
        let is_v4 = self.page.htmx.is_v4();
        let is_own = self.event.target == self.element;
        let has_detail = self.take("event . detail .");
        let subject = if has_detail { "elt" } else { "event . target" };
        if !(has_detail && is_v4)
            && ["===", "=="]
                .iter()
                .any(|is| self.take(&format!("{subject} {is} this")))
        {
            return Some(is_own);
        }
        let (status, is_successful) = self.page.htmx.response?;
        let is_after_request = super::plain(&self.event.name) == "htmxafterrequest";
        if has_detail && is_after_request && self.take("successful") {
            // htmx 4 has no such property.
            return Some(is_successful && !is_v4);
        }
        // Only `hx-on` in htmx 4 makes variables of the detail.
        if !self.event.name.starts_with("htmx")
            || !(has_detail || (is_v4 && self.listener.dialect == Dialect::Htmx))
        {
            return None;
        }
        if is_v4 && self.take("ctx . response . raw . ok") {
            return Some((200..300).contains(&status));
        }
        self.take(if is_v4 {
            "ctx . response . status"
        } else {
            "xhr . status"
        })
        .then_some(())?;
        let operator = ["===", "!==", "==", "!=", "<=", ">=", "<", ">"]
            .into_iter()
            .find(|one| self.take(one))?;
        let order = status.cmp(&self.word().parse().ok()?);
        Some(match operator {
            "===" | "==" => order.is_eq(),
            "<=" => order.is_le(),
            ">=" => order.is_ge(),
            "<" => order.is_lt(),
            ">" => order.is_gt(),
            _ => order.is_ne(),
        })
    }

    fn call(&mut self) -> Option<Statement> {
        let mut steps = vec![match () {
            // In a handler of `<body>` for the window, `this` is the window.
            () if self.listener.scope == Scope::Element && self.take("this") => {
                Step::To(self.element)
            }
            () if self.take("event . target") => Step::To(self.event.target),
            () if self.take("document . getElementById (") => Step::Id(self.argument()?),
            () if self.take("document . querySelector (") => Step::Query(self.argument()?),
            () => {
                let name = self.word().to_owned();
                self.page.tree().root().element_by_id(&name)?;
                // The element, its form and the document come before the window in a handler's scope.
                let is_shadowed = |node: NodeRef<'_>| {
                    node.attr("name") == Some(&name) && node.attr("id") != Some(&name)
                };
                let is_property = METHODS.contains(&&*name)
                    || [
                        "form", "name", "title", "id", "type", "value", "action", "method",
                        "target", "body", "head", "location", "history", "parent", "top", "self",
                        "status", "open", "confirm", "alert", "prompt", "print", "event", "find",
                        "popover", "style", "hidden",
                    ]
                    .contains(&&*name);
                (!is_property && !self.page.tree().root().descendants().any(is_shadowed))
                    .then_some(Step::Id(name))?
            }
        }];
        while self.take(".") {
            if let Some(method) = METHODS
                .into_iter()
                .find(|method| self.take(&format!("{method} ( )")))
            {
                return Some(Statement::Call(steps, method));
            }
            steps.push(match () {
                () if self.take("closest (") => Step::Closest(self.argument()?),
                () if self.take("form") => Step::Form,
                () if self.take("parentElement") || self.take("parentNode") => Step::Parent,
                () if self.take("nextElementSibling") => Step::Next,
                () if self.take("previousElementSibling") => Step::Previous,
                () => return None,
            });
        }
        None
    }
}

pub(super) fn run(
    page: &mut Page,
    element: NodeId,
    listener: &Listener,
    statements: Vec<Statement>,
    event: &mut Event,
) -> Result {
    match listener.dialect {
        Dialect::Html => page.document.csp.check(
            "script-src-attr",
            Use::Attribute(element, &listener.code),
            "it",
        )?,
        _ => super::super::htmx::check_eval(page, "it")?,
    }
    for statement in statements {
        match statement {
            Statement::Call(steps, method) => {
                let receiver = follow(page, &steps)?;
                call(
                    page,
                    receiver.ok_or_else(|| {
                        failure(format!(
                            "it would throw: there is no element to call `{method}()` on"
                        ))
                    })?,
                    method,
                )?;
            }
            Statement::Confirm(question) => {
                // htmx drops what its handlers return.
                event.prevented |=
                    page.ask(&question).is_none() && listener.dialect == Dialect::Html;
                break;
            }
        }
    }
    Ok(())
}

fn follow(page: &mut Page, steps: &[Step]) -> Result<Option<NodeId>> {
    let mut at = NodeId::ROOT;
    for step in steps {
        let selector = match step {
            Step::Query(css) | Step::Closest(css) => Some(page.selector(css)?),
            _ => None,
        };
        let node = page.node(at);
        let next = match step {
            Step::To(id) => Some(page.node(*id)),
            Step::Id(id) => node.element_by_id(id),
            Step::Query(_) => selector.and_then(|selector| selector.select(node).first().copied()),
            Step::Closest(_) => selector.and_then(|selector| selector.closest(node)),
            Step::Form => forms::form_owner(node).filter(|_| forms::can_be_disabled(node)),
            Step::Parent => node.parent_element(),
            Step::Next => node.next_siblings().find(|node| node.is_element()),
            Step::Previous => node.previous_siblings().find(|node| node.is_element()),
        };
        let Some(next) = next else { return Ok(None) };
        at = next.id();
    }
    Ok(Some(at))
}

fn call(page: &mut Page, id: NodeId, method: &str) -> Result {
    let node = page.node(id);
    let throws = |why: &str| {
        Err(failure(format!(
            "it would throw: {} {why}",
            node.describe()
        )))
    };
    let hides_method = |&control: &NodeId| {
        ["name", "id"]
            .iter()
            .any(|name| page.node(control).attr(name) == Some(method))
    };
    match (node.html_tag(), method) {
        ("form", _) if form::controls(page, id).iter().any(hides_method) => {
            return throws(&format!(
                "has a control named `{method}`, which hides the method"
            ));
        }
        ("form", "reset") => form::reset(page, id),
        ("form", "submit") => form::send(page, id, None)?,
        ("form", "requestSubmit") => form::submit(page, id, None)?,
        ("dialog", "showModal") if !page.is_connected(id) => return throws("is not in the page"),
        ("dialog", "showModal")
            if page.is_open_dialog(id)
                && page.live.modals.iter().all(|&(modal, _)| modal != id) =>
        {
            return throws("is open already");
        }
        ("dialog", "showModal") => page.show_modal(id),
        ("dialog", "close") => page.close_dialog(id),
        (_, "remove") => {
            page.remove(id);
            choices::reconcile(page);
        }
        _ => return throws(&format!("has no method `{method}`")),
    }
    Ok(())
}
