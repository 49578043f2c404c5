//! CSS counters (CSS Lists §4), which a screen reader is told of in the alternative text of `content`.

use std::collections::HashMap;

use super::properties::{Property, Value};

/// The counters in scope at a point of a walk in document order.
#[derive(Default)]
pub(super) struct Counters {
    /// Each name's nested values, outermost first, with the depth of the box that made them.
    values: HashMap<String, Vec<(usize, i32)>>,
    /// The same counters in the order in which they were made.
    made: Vec<(usize, String)>,
}

impl Counters {
    /// Applies the counter properties of a box that is `depth` deep.
    pub(super) fn change(&mut self, changes: &[(Property, Value)], depth: usize) {
        for (property, value) in changes {
            let Value::Counters(list) = value else {
                continue;
            };
            for (name, number) in list.iter() {
                let values = self.values.entry(name.clone()).or_default();
                let is_reset = *property == Property::CounterReset;
                if values
                    .last()
                    .is_none_or(|&(own, _)| is_reset && own < depth)
                {
                    values.push((depth, 0));
                    self.made.push((depth, name.clone()));
                }
                let (_, value) = values.last_mut().expect("one was just made");
                *value = match property {
                    Property::CounterIncrement => value.saturating_add(*number),
                    _ => *number,
                };
            }
        }
    }

    /// Ends the counters that the children of a box at `depth` have made.
    pub(super) fn leave(&mut self, depth: usize) {
        while let Some((_, name)) = self.made.pop_if(|(own, _)| *own > depth) {
            self.values.get_mut(&name).and_then(Vec::pop);
        }
    }

    /// `counter(name)`, or with a separator `counters(name, separator)`, in decimal.
    pub(super) fn text(&self, name: &str, separator: Option<&str>) -> String {
        let values = self.values.get(name).into_iter().flatten();
        let mut numbers: Vec<_> = values.map(|(_, value)| value.to_string()).collect();
        match separator {
            Some(separator) if !numbers.is_empty() => numbers.join(separator),
            _ => numbers.pop().unwrap_or_else(|| "0".to_owned()),
        }
    }
}
