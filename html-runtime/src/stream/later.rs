//! Takes a page's futures, and hands out a marker for each.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::{Arc, Weak};
use core::fmt;
use core::hash::BuildHasher;
use core::pin::Pin;
use std::collections::HashMap;
use std::hash::RandomState;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::context::{Scope, within};
use crate::{Html, raw};

/// A marker is `OPEN`, the stream's key, the part's number, its signature and `CLOSE`.
pub(super) const OPEN: &str = "<!--html-part:";
pub(super) const CLOSE: &str = "-->";
/// The length of each of those three, in hexadecimal digits.
pub(super) const FIELD: usize = 16;

/// Puts slow parts into the page of one [`stream`](crate::stream). Clone it for a component or a
/// future, so that parts can nest.
///
/// Each method returns a marker: an [`Html`] that stands for the part, and that may pass through
/// props and children. The future sees the [context](crate::context) of that call.
///
/// | a marker that is | gives |
/// | --- | --- |
/// | dropped | nothing, and its future is never polled |
/// | repeated in the shell, or in the markup of one future | the part in each place; the future runs once |
/// | in a `title` or a `textarea`, which take only `marker.as_str()` | the part's markup as text; it is always waited for |
/// | outside its stream | an inert comment, or nothing if the stream had ended when it was made |
/// | in the markup of two futures, or of the shell and a future | a panic, which ends the stream with an error |
/// | made into text anywhere else, such as in an attribute | the same |
#[derive(Clone)]
pub struct Later(Weak<Registry>);

impl Later {
    pub(super) fn new(registry: &Arc<Registry>) -> Self {
        Self(Arc::downgrade(registry))
    }

    /// Keeps the place of `future`'s markup. What follows in the page waits for it, while other
    /// futures go on running. This needs no script.
    pub fn wait(&self, future: impl Future<Output = Html> + Send + 'static) -> Html {
        self.add(None, Box::pin(future))
    }

    /// Sends `fallback`, and has a small inline script replace it when `future` ends. The rest of
    /// the page does not wait.
    pub fn suspend(
        &self,
        fallback: Html,
        future: impl Future<Output = Html> + Send + 'static,
    ) -> Html {
        self.add(Some(fallback), Box::pin(future))
    }

    fn add(&self, fallback: Option<Html>, future: Boxed<Html>) -> Html {
        let Some(registry) = self.0.upgrade() else {
            return Html::new();
        };
        let scope = Scope::current();
        let mut parts = registry.lock();
        let id = parts.made;
        parts.made += 1;
        let future = Box::pin(async move { (id, within(move || scope.clone(), future).await) });
        parts.unplaced.insert(id, Unplaced { fallback, future });
        drop(parts);
        let (key, signature) = (registry.key(), registry.sign(id));
        raw(format!("{OPEN}{key}{id:016x}{signature:016x}{CLOSE}"))
    }
}

impl fmt::Debug for Later {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Later").finish_non_exhaustive()
    }
}

pub(super) type Boxed<T> = Pin<Box<dyn Future<Output = T> + Send>>;

/// A part's number in its stream.
pub(super) type PartId = u64;

/// A part whose marker has not been found in the page yet.
pub(super) struct Unplaced {
    pub fallback: Option<Html>,
    pub future: Boxed<(PartId, Html)>,
}

/// The parts of one stream. Its futures hold it only weakly, so it ends with the stream.
#[derive(Default)]
pub(super) struct Registry {
    /// A hash with a random key that never leaves the process.
    secret: RandomState,
    parts: Mutex<Parts>,
}

#[derive(Default)]
struct Parts {
    made: PartId,
    unplaced: HashMap<PartId, Unplaced>,
}

impl Registry {
    fn lock(&self) -> MutexGuard<'_, Parts> {
        self.parts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_unused(&self) -> bool {
        self.lock().made == 0
    }

    /// What tells this stream's markers and comments from all other text. The browser learns it.
    pub(super) fn key(&self) -> String {
        format!("{:016x}", self.sign(PartId::MAX))
    }

    /// What proves that a marker came from [`Later`]. It is never sent.
    pub(super) fn sign(&self, id: PartId) -> u64 {
        self.secret.hash_one(id)
    }

    pub(super) fn take(&self, id: PartId) -> Option<Unplaced> {
        self.lock().unplaced.remove(&id)
    }
}
