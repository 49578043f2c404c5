//! A value between tags, when its type has no `Render`.

use core::fmt::Display;

use super::{Sink, Value};
use crate::Html;
use crate::buffer::Buffer;

/// Text between tags.
pub struct Content<'a>(pub &'a mut Html);

impl Sink for Content<'_> {
    #[inline(always)]
    fn take(self, value: Value<'_>) {
        fn other(out: &mut Buffer, value: Value<'_>) {
            value.flatten(&mut |item| item.with_text(|text| out.push_escaped(text)));
        }

        match value {
            Value::Str(text) => self.0.0.push_escaped_after("", text),
            Value::Uint(number) => self.0.0.push_u64(number),
            Value::Int(number) => self.0.0.push_i64(number),
            _ => other(&mut self.0.0, value),
        }
    }

    #[inline]
    fn take_displayed(self, value: &dyn Display) {
        self.0.0.push_displayed::<false>(value);
    }
}
