//! Cuts one element out of rendered markup.

mod open;
mod search;
mod tags;

use crate::Html;
use html_syntax::facts::elements::{
    Namespace, is_escapable_raw_text, is_preformatted, is_raw_text,
};

impl Html {
    /// The first element whose `id` is `id`, so that a page's template also answers htmx requests.
    ///
    /// The markup is returned as it was rendered, with an end tag added for each element that is
    /// still open where it stops. Text in a script or a comment is never taken for an element. The
    /// content of a `template` is searched only when nothing else has the id.
    ///
    /// ```
    /// use html_runtime::html;
    ///
    /// let page = html! { <table><tr id="row-7"><td>Tea</td></tr></table> };
    /// assert_eq!(page.fragment("row-7").unwrap(), r#"<tr id="row-7"><td>Tea</td></tr>"#);
    /// assert_eq!(page.fragment("row-8"), None);
    /// ```
    #[must_use]
    pub fn fragment(&self, id: &str) -> Option<Self> {
        let markup = self.as_str();
        let found = search::find(markup, id)?;
        let outer = &markup[found.start..found.content.end];
        Some(joined(&[outer, &found.omitted_inside, &found.end_tag]))
    }

    /// The children of the element that [`fragment`](Self::fragment) finds.
    ///
    /// The content of a `script`, a `style` or a `textarea` is text, so it is returned escaped.
    ///
    /// ```
    /// use html_runtime::html;
    ///
    /// let page = html! { <ul id="todos"><li>Buy milk</li></ul> };
    /// assert_eq!(page.fragment_content("todos").unwrap(), "<li>Buy milk</li>");
    /// ```
    #[must_use]
    pub fn fragment_content(&self, id: &str) -> Option<Self> {
        let found = search::find(self.as_str(), id)?;
        let mut content = &self.as_str()[found.content];
        let name = match found.namespace {
            Namespace::Html => found.name.as_str(),
            _ => "",
        };
        if is_preformatted(name) {
            let mut line_breaks = ["\r\n", "\n", "\r"].into_iter();
            content = line_breaks
                .find_map(|first| content.strip_prefix(first))
                .unwrap_or(content);
        }
        Some(if is_raw_text(name) || name == "plaintext" {
            Self::from_iter([content])
        } else if is_escapable_raw_text(name) {
            crate::raw(content.replace('<', "&lt;"))
        } else {
            joined(&[content, &found.omitted_inside])
        })
    }
}

fn joined(parts: &[&str]) -> Html {
    crate::raw(parts.concat())
}
