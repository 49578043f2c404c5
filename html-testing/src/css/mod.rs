//! As much CSS as decides what text is shown: selectors, the cascade and a browser's defaults.

mod cascade;
mod conditions;
mod counters;
pub(crate) mod declarations;
pub(crate) mod defaults;
mod layers;
mod matching;
mod media;
pub(crate) mod probes;
mod properties;
mod pseudo;
mod rules;
pub(crate) mod selector;
pub(crate) mod sheet;
pub(crate) mod source;
pub(crate) mod style;
pub(crate) mod values;
mod variables;

pub(crate) use properties::is_dropped;
