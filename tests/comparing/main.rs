//! Soundness, shape matching and normal form.

mod changes;
mod equality;
mod limits;
mod manual;
mod more;
mod narrowing;
mod printing;
mod properties;
mod shapes;
mod soundness;
