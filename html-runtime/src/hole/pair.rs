//! The items of a map or a list of pairs.

/// A name and a value: a tuple, or a reference to one.
pub trait Pair {
    type Name;
    type Value;

    fn parts(&self) -> (&Self::Name, &Self::Value);
}

impl<N, V> Pair for (N, V) {
    type Name = N;
    type Value = V;

    fn parts(&self) -> (&N, &V) {
        (&self.0, &self.1)
    }
}

impl<P: Pair> Pair for &P {
    type Name = P::Name;
    type Value = P::Value;

    fn parts(&self) -> (&P::Name, &P::Value) {
        (**self).parts()
    }
}
