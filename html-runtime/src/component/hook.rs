//! Lets html-testing replace components. Only that crate turns this on.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cell::{Cell, RefCell};
use core::fmt::{Debug, Display};
use core::ops::Deref;

use crate::hole::{Text, Value};
use crate::{Attrs, Html, Render};

/// A component that is about to render.
pub struct Component {
    pub module: &'static str,
    pub name: &'static str,
    /// How many components it is inside of.
    pub depth: usize,
}

/// A prop, as well as its type lets it be shown.
pub enum Prop {
    Absent,
    Flag(bool),
    Text(String),
    Markup(Html),
    Attrs(Attrs),
}

/// Makes a component's replacement from its props.
pub type Replacement = Rc<dyn Fn(&Component, Vec<(&'static str, Prop)>) -> Html>;
/// Decides whether a component is replaced.
pub type Hook = Rc<dyn Fn(&Component) -> Option<Replacement>>;

std::thread_local! {
    static HOOK: RefCell<Option<Hook>> = const { RefCell::new(None) };
    /// `None` while there is no hook.
    static DEPTH: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Runs `scope` with `hook` in force on this thread.
pub fn with_hook<R>(hook: Hook, scope: impl FnOnce() -> R) -> R {
    struct Restore(Option<Hook>, Option<usize>);

    impl Drop for Restore {
        fn drop(&mut self) {
            HOOK.set(self.0.take());
            DEPTH.set(self.1);
        }
    }

    let _restore = Restore(HOOK.replace(Some(hook)), DEPTH.replace(Some(0)));
    scope()
}

pub(super) fn is_on() -> bool {
    DEPTH.get().is_some()
}

/// Counts as one level of nesting during each poll, since other futures run in between.
pub(crate) async fn inside<F: Future>(future: F) -> F::Output {
    let mut future = core::pin::pin!(future);
    core::future::poll_fn(|task| {
        let _inside = Inside::enter();
        future.as_mut().poll(task)
    })
    .await
}

/// Counts as one level of nesting while it lives.
pub struct Inside(bool);

impl Inside {
    pub(super) fn enter() -> Self {
        let depth = DEPTH.get();
        DEPTH.set(depth.map(|depth| depth + 1));
        Self(depth.is_some())
    }
}

impl Drop for Inside {
    fn drop(&mut self) {
        if self.0 {
            DEPTH.set(DEPTH.get().map(|depth| depth.saturating_sub(1)));
        }
    }
}

/// A replaced component, collecting its props.
pub struct Stub {
    component: Component,
    replacement: Replacement,
    props: Vec<(&'static str, Prop)>,
}

impl Stub {
    pub fn prop(&mut self, name: &'static str, prop: Prop) {
        self.props.push((name, prop));
    }

    pub fn render(self) -> Html {
        (self.replacement)(&self.component, self.props)
    }
}

/// Either the guard to hold while the component renders, or its stub.
pub(crate) fn enter(module: &'static str, name: &'static str) -> Result<Inside, Stub> {
    let stub = DEPTH.get().and_then(|depth| {
        let component = Component {
            module,
            name,
            depth,
        };
        let replacement = HOOK.with_borrow(Clone::clone)?(&component)?;
        Some(Stub {
            component,
            replacement,
            props: vec![],
        })
    });
    stub.map_or_else(|| Ok(Inside::enter()), Err)
}

/// Method resolution on the result picks the first of the ways below that fits the type.
pub(crate) fn probe<T>(value: &T) -> AsAttrs<'_, T> {
    AsAttrs(AsText(AsRender(AsDebug(AsDisplay(AsOpaque(value))))))
}

macro_rules! ways {
    ($($way:ident => $next:ident),+) => {$(
        pub struct $way<'a, T>($next<'a, T>);

        impl<'a, T> Deref for $way<'a, T> {
            type Target = $next<'a, T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )+};
}
ways!(AsAttrs => AsText, AsText => AsRender, AsRender => AsDebug, AsDebug => AsDisplay, AsDisplay => AsOpaque);

pub struct AsOpaque<'a, T>(&'a T);

impl<T> AsOpaque<'_, T> {
    fn value(&self) -> &T {
        self.0
    }

    pub fn describe(&self) -> Prop {
        Prop::Text("…".into())
    }
}

impl AsAttrs<'_, Attrs> {
    pub fn describe(&self) -> Prop {
        Prop::Attrs(self.value().clone())
    }
}

impl<T: Text> AsText<'_, T> {
    pub fn describe(&self) -> Prop {
        let mut prop = Prop::Absent;
        let to: &mut dyn FnMut(Value<'_>) = &mut |value| prop = describe(value);
        self.value().put(to);
        prop
    }
}

fn describe(value: Value<'_>) -> Prop {
    match value {
        Value::Nothing => Prop::Absent,
        Value::Bool(flag) => Prop::Flag(flag),
        Value::Markup(markup) => Prop::Markup(crate::raw(markup)),
        Value::List(_) => {
            let mut markup = None;
            let text = spell(value, &mut markup);
            markup.map_or(Prop::Text(text), Prop::Markup)
        }
        _ => Prop::Text(value.with_text(|text| text.into())),
    }
}

/// A list or its item as Rust would write it. Markup goes to `markup` instead.
fn spell(value: Value<'_>, markup: &mut Option<Html>) -> String {
    match value {
        Value::Nothing => "None".into(),
        Value::Markup(item) => {
            markup.get_or_insert_default().0.push_str(item);
            String::new()
        }
        Value::List(items) => {
            let mut texts = Vec::new();
            items(&mut |item| texts.push(spell(item, markup)));
            format!("[{}]", texts.join(", "))
        }
        Value::Bool(_) | Value::Int(_) | Value::Uint(_) | Value::Integer(_) | Value::Number(_) => {
            value.with_text(|text| text.into())
        }
        // Which characters `Debug` escapes changes with the compiler, and snapshots must not.
        _ => value
            .with_text(|text| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))),
    }
}

impl<T: Render> AsRender<'_, T> {
    pub fn describe(&self) -> Prop {
        Prop::Markup(self.value().render())
    }
}

impl<T: Debug> AsDebug<'_, T> {
    pub fn describe(&self) -> Prop {
        Prop::Text(format!("{:?}", self.value()))
    }
}

impl<T: Display> AsDisplay<'_, T> {
    pub fn describe(&self) -> Prop {
        Prop::Text(format!("{}", self.value()))
    }
}
