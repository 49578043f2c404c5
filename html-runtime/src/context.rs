//! Values that a request provides and its components look up by type.
//!
//! A thread has a context only while `provide` runs its closure or a future of `provide_async` is
//! being polled. Between polls nothing is left on the thread, so nothing reaches another task.

use alloc::sync::Arc;
use core::any::Any;
use core::cell::Cell;
use core::future::poll_fn;
use core::mem::{self, ManuallyDrop};
use core::pin::{Pin, pin};

type Provided = Arc<dyn Any + Send + Sync>;

/// All the values that some code can see, innermost first.
#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Arc<(Provided, Scope)>>);

std::thread_local! {
    /// It is empty when a thread ends. With no destructor, other destructors can still use it.
    static CURRENT: Cell<ManuallyDrop<Scope>> = const { Cell::new(ManuallyDrop::new(Scope(None))) };
}

impl Scope {
    pub(crate) fn current() -> Self {
        let current = Self::default().install();
        let copy = current.clone();
        current.install();
        copy
    }

    /// Makes this the thread's scope, and returns the one before.
    fn install(self) -> Self {
        ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(self)))
    }

    fn with(self, value: Provided) -> Self {
        Self(Some(Arc::new((value, self))))
    }

    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        struct Outer(Scope);

        impl Drop for Outer {
            fn drop(&mut self) {
                mem::take(&mut self.0).install();
            }
        }

        let _outer = Outer(self.install());
        work()
    }
}

/// Enters `scope()` for each poll of `future`, and to drop it.
pub(crate) async fn within<F: Future>(scope: impl Fn() -> Scope, future: F) -> F::Output {
    struct Running<'a, S: Fn() -> Scope, F>(S, Pin<&'a mut Option<F>>);

    impl<S: Fn() -> Scope, F> Drop for Running<'_, S, F> {
        fn drop(&mut self) {
            self.0().enter(|| self.1.set(None));
        }
    }

    let future = pin!(Some(future));
    let mut running = Running(scope, future);
    poll_fn(|task| {
        let Running(scope, future) = &mut running;
        let future = future.as_mut().as_pin_mut().expect("only `drop` takes it");
        scope().enter(|| future.poll(task))
    })
    .await
}

/// Runs `work` with `value` in the context, where [`context`] finds it by its type.
///
/// It hides an outer value of the same type until `work` returns or panics. A future that `work`
/// only makes does not see it: use [`provide_async`].
///
/// ```
/// use html_runtime::{Html, context, html, provide};
///
/// struct User(&'static str);
///
/// fn greeting() -> Html {
///     let name = context::<User>().map_or("stranger", |user| user.0);
///     html! { <p>Hello, {name}</p> }
/// }
///
/// assert_eq!(provide(User("Ada"), greeting), "<p>Hello, Ada</p>");
/// assert_eq!(greeting(), "<p>Hello, stranger</p>");
/// ```
pub fn provide<T: Send + Sync + 'static, R>(value: T, work: impl FnOnce() -> R) -> R {
    Scope::current().with(Arc::new(value)).enter(work)
}

/// Runs `future` with `value` in the context, across every `.await` and on any thread or executor.
///
/// The future also sees what is provided around the place that awaits it. A task that it spawns
/// sees nothing, unless that task has a `provide_async` of its own.
///
/// ```
/// use html_runtime::{Html, context, html, provide_async};
///
/// struct Nonce(String);
///
/// async fn page() -> Html {
///     let nonce = context::<Nonce>().expect("the middleware provides it");
///     html! { <script nonce={nonce.0} src="/app.js"></script> }
/// }
///
/// async fn middleware() -> Html {
///     provide_async(Nonce("r4nd0m".into()), page()).await
/// }
/// ```
pub fn provide_async<T: Send + Sync + 'static, F: Future>(
    value: T,
    future: F,
) -> impl Future<Output = F::Output> {
    let value: Provided = Arc::new(value);
    within(move || Scope::current().with(value.clone()), future)
}

/// The innermost value of type `T` from [`provide`] or [`provide_async`].
///
/// The type must be the very one provided: an `Arc<User>` is not found as a `User`.
#[must_use]
pub fn context<T: Send + Sync + 'static>() -> Option<Arc<T>> {
    let mut scope = &Scope::current();
    loop {
        let (value, outer) = scope.0.as_deref()?;
        if value.is::<T>() {
            return value.clone().downcast().ok();
        }
        scope = outer;
    }
}
