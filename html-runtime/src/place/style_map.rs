//! Maps and lists of pairs as the value of `style`.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt::Display;

use super::Site;
use super::css::push_entry;
use crate::buffer::Buffer;
use crate::hole::kind::Plain;
use crate::hole::{Each, One, Pair, Shown, Sink, Value, for_each_pointer};

pub trait StyleMap {
    type Name: Display;
    type Value;

    fn entries(&self) -> impl Iterator<Item = (&Self::Name, &Self::Value)>;
}

impl<N: Display, V> StyleMap for BTreeMap<N, V> {
    type Name = N;
    type Value = V;

    fn entries(&self) -> impl Iterator<Item = (&N, &V)> {
        self.iter()
    }
}

#[cfg(feature = "std")]
impl<N: Display, V, S> StyleMap for std::collections::HashMap<N, V, S> {
    type Name = N;
    type Value = V;

    /// Sorted, so that the output is the same on every run.
    fn entries(&self) -> impl Iterator<Item = (&N, &V)> {
        let mut entries: Vec<_> = self.iter().collect();
        entries.sort_by_cached_key(|(name, _)| alloc::string::ToString::to_string(name));
        entries.into_iter()
    }
}

macro_rules! pairs {
    ($list:ty $(, $($parameter:tt)+)?) => {
        impl<N: Display, V $(, $($parameter)+)?> StyleMap for $list {
            type Name = N;
            type Value = V;

            fn entries(&self) -> impl Iterator<Item = (&N, &V)> {
                self.iter().map(Pair::parts)
            }
        }
    };
}
pairs!([(N, V)]);
pairs!([(N, V); LEN], const LEN: usize);
pairs!(Vec<(N, V)>);

impl<T: StyleMap> StyleMap for Option<T> {
    type Name = T::Name;
    type Value = T::Value;

    fn entries(&self) -> impl Iterator<Item = (&T::Name, &T::Value)> {
        self.iter().flat_map(T::entries)
    }
}

macro_rules! pointer {
    ($pointer:ty $(, $bound:path)?) => {
        impl<T: StyleMap + ?Sized $(+ $bound)?> StyleMap for $pointer {
            type Name = T::Name;
            type Value = T::Value;

            fn entries(&self) -> impl Iterator<Item = (&T::Name, &T::Value)> {
                (**self).entries()
            }
        }
    };
}
for_each_pointer!(pointer);

/// Declarations that passed the CSS rule.
pub struct Style(Buffer, Site);

impl Style {
    fn push<How>(&mut self, name: &dyn Display, value: &impl Shown<How>) {
        let name = Buffer::displaying(name);
        let to: &mut dyn FnMut(Value<'_>) = &mut |value| {
            value.with_text(|value| push_entry(&mut self.0, name.as_str(), value, self.1))
        };
        value.show(to);
    }

    pub fn __put(self, sink: impl Sink) -> Plain {
        sink.take(Value::Trusted(self.0.as_str()));
        Plain
    }
}

impl<T: StyleMap + ?Sized> One<'_, T> {
    pub fn __style<How>(self, site: Site) -> Style
    where
        T::Value: Shown<How>,
    {
        let mut style = Style(Buffer::new(), site);
        for (name, value) in self.0.entries() {
            style.push(name, value);
        }
        style
    }
}

impl<I: Iterator<Item: Pair<Name: Display>>> Each<I> {
    pub fn __style<How>(self, site: Site) -> Style
    where
        <I::Item as Pair>::Value: Shown<How>,
    {
        let mut style = Style(Buffer::new(), site);
        for pair in self.0 {
            let (name, value) = pair.parts();
            style.push(name, value);
        }
        style
    }
}
