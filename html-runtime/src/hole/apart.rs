//! Calls in place of inlined code, for the tail of a huge template.
//!
//! The optimiser's time grows faster than the function that it works on.

use super::{Render, Sink, Value};
use crate::Html;

/// Markup or a place, to be written by a call.
pub struct Apart<T>(pub T);

/// The markup before a hole.
pub trait Before {
    fn write(self, value: &(impl Render + ?Sized), out: &mut Html);
}

impl Before for &str {
    #[inline]
    fn write(self, value: &(impl Render + ?Sized), out: &mut Html) {
        value.__render_after(self, out);
    }
}

impl Before for Apart<&str> {
    #[inline(never)]
    fn write(self, value: &(impl Render + ?Sized), out: &mut Html) {
        value.__render_after(self.0, out);
    }
}

impl<S: Sink> Sink for Apart<S> {
    #[inline(never)]
    fn take(self, value: Value<'_>) {
        self.0.take(value);
    }
}
