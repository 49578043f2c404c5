//! The places in hyperscript that have no escapes, so that a value either fits or is blocked.

use html_syntax::facts::rules::{self, Dialect};

use super::js::Writer;
use super::{BLOCKED_WORD, Cause, Host, Site};
use crate::Html;
use crate::hole::{Sink, Value};

pub struct InHyperscript<'a>(pub &'a mut Html, pub Host, pub rules::Hyperscript, pub Site);

impl Sink for InHyperscript<'_> {
    fn take(self, value: Value<'_>) {
        let Self(Html(out), host, part, site) = self;
        let dialect = Dialect::Hyperscript;
        let mut writer = Writer::new(out, host, dialect);
        if let Value::Trusted(code) = value {
            return writer.trusted(code);
        }
        value.with_text(|text| {
            let fits = match part {
                rules::Hyperscript::Name => {
                    // Before anything but a letter, `#` and `.` are operators.
                    let is_first = writer.out.as_str().ends_with(['#', '.']);
                    (!is_first || text.starts_with(|c: char| c.is_ascii_alphabetic()))
                        && text
                            .bytes()
                            .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
                }
                // The reference ends at the first `]`, and its value at the next `=`.
                _ => !text.contains([']', '=']) && (host == Host::Attribute || !text.contains('<')),
            };
            if !fits {
                let holder = host.holder(writer.out.as_str(), "script");
                site.report(Cause::Hyperscript, holder, text);
            }
            let write = |writer: &mut Writer<'_>| {
                host.write(writer.out, if fits { text } else { BLOCKED_WORD })
            };
            match (part, value) {
                (
                    _,
                    Value::Int(_)
                    | Value::Uint(_)
                    | Value::Integer(_)
                    | Value::Number(_)
                    | Value::Bool(_),
                ) => write(&mut writer),
                (rules::Hyperscript::AttributeValue, _) => writer.quoted(write),
                _ => write(&mut writer),
            }
        });
    }
}
