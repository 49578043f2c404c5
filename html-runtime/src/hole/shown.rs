//! `Display` types, and options and collections of them.
//!
//! A blanket implementation for `Display` would overlap with one for `Option<T>`. The parameter
//! `How` keeps them apart, and inference finds the one that applies.

use core::fmt::Display;
use core::marker::PhantomData;

use super::{Sink, Value, for_each_collection, list};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written in this hole",
    label = "not text, a number, or an option or collection of them",
    note = "implement `Display` for `{Self}` to write it as text; between tags, `Render` works too. For a `Result`, use `?`, and for a future, `.await`"
)]
pub trait Shown<How> {
    fn show(&self, sink: impl Sink);
}

pub struct Displayed;
pub struct Inside<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Shown<Displayed> for T {
    fn show(&self, sink: impl Sink) {
        sink.take_displayed(&self);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Shown<How>, How> Shown<Inside<How>> for Option<T> {
    fn show(&self, sink: impl Sink) {
        match self {
            Some(value) => value.show(sink),
            None => sink.take(Value::Nothing),
        }
    }
}

/// A pointer to a `Display` type is `Display`; a pointer to a collection needs its own entry.
macro_rules! behind_pointers {
    (@ $pointer:ty $(, $($parameter:tt)+)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: Shown<How>, How $(, $($parameter)+)?> Shown<Inside<How>> for $pointer {
            fn show(&self, sink: impl Sink) {
                Shown::<Inside<How>>::show(&**self, sink);
            }
        }
    };
    ($inner:ty $(, $($parameter:tt)+)?) => {
        behind_pointers!(@ &$inner $(, $($parameter)+)?);
        behind_pointers!(@ &&$inner $(, $($parameter)+)?);
        behind_pointers!(@ &mut $inner $(, $($parameter)+)?);
        behind_pointers!(@ alloc::boxed::Box<$inner> $(, $($parameter)+)?);
        behind_pointers!(@ alloc::rc::Rc<$inner> $(, $($parameter)+)?);
        #[cfg(target_has_atomic = "ptr")]
        behind_pointers!(@ alloc::sync::Arc<$inner> $(, $($parameter)+)?);
    };
}
behind_pointers!(Option<T>);

macro_rules! collection {
    ($collection:ty $(, $($parameter:tt)+)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: Shown<How>, How $(, $($parameter)+)?> Shown<Inside<How>> for $collection {
            fn show(&self, sink: impl Sink) {
                list(self.iter(), sink, |item, to| T::show(item, to));
            }
        }
        behind_pointers!($collection $(, $($parameter)+)?);
    };
}
for_each_collection!(collection);
