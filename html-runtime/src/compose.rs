//! Ways to put markup together outside a template.

use alloc::vec::Vec;

use crate::hole::Pair;
use crate::{Html, Render};

impl Html {
    /// The items with `separator` between them. Each is written as a hole would write it.
    ///
    /// ```
    /// use html_runtime::{Html, html};
    ///
    /// assert_eq!(Html::join(["a", "<b>"], html! { <br> }), "a<br>&lt;b&gt;");
    /// ```
    pub fn join(items: impl IntoIterator<Item: Render>, separator: impl Render) -> Self {
        let (mut html, mut rendered) = (Self::new(), None);
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                rendered
                    .get_or_insert_with(|| separator.render())
                    .__render_to(&mut html);
            }
            item.__render_to(&mut html);
        }
        Self(html.0.fitted())
    }

    /// Escapes `text`, such as a translation, and puts a value in place of each `{name}` in it.
    ///
    /// A name with no value stays as it is. `{{` and `}}` are braces. Values are not searched for
    /// more names.
    ///
    /// ```
    /// use html_runtime::{Html, html};
    ///
    /// assert_eq!(
    ///     Html::format("Read & accept the {terms}", [("terms", html! { <a href="/t">terms</a> })]),
    ///     r#"Read &amp; accept the <a href="/t">terms</a>"#,
    /// );
    /// ```
    pub fn format(
        text: impl AsRef<str>,
        values: impl IntoIterator<Item: Pair<Name: AsRef<str>, Value: Render>>,
    ) -> Self {
        let values: Vec<_> = values.into_iter().collect();
        let (mut html, mut rest) = (Self::new(), text.as_ref());
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            html.0.push_escaped(&rest[..at]);
            let named = values.iter().map(Pair::parts).find_map(|(name, value)| {
                Some((value, after.strip_prefix(name.as_ref())?.strip_prefix('}')?))
            });
            rest = match (after.strip_prefix(brace), named) {
                (None, Some((value, later))) if brace == "{" => {
                    value.__render_to(&mut html);
                    later
                }
                (later, _) => {
                    html.0.push_str(brace);
                    later.unwrap_or(after)
                }
            };
        }
        html.0.push_escaped(rest);
        Self(html.0.fitted())
    }
}
