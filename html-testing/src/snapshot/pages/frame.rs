//! Shows a snapshot inside a page, where it can run nothing and reach nothing.

use super::escape;
use crate::dom::tree::NodeRef;
use crate::error::Error;
use crate::page::Dom;

/// An `iframe` that renders `html`. `allow-same-origin` lets the page measure it, and is safe
/// without `allow-scripts`.
pub(super) fn frame(title: &str, html: &str) -> Result<String, Error> {
    let mut dom = Dom::try_parse(html)?;
    disconnect(&mut dom);
    let (before, after) = wrapper(&dom);
    let document = format!("{before}{}{after}", dom.html());
    Ok(format!(
        "<iframe title=\"{}\" sandbox=\"allow-same-origin\" srcdoc=\"{}\"></iframe>",
        escape(title),
        escape(&document)
    ))
}

/// Removes what opens a connection even though the page's policy then refuses the request: hints
/// such as `preconnect`, nested frames, and links, which a browser prepares for under the pointer.
fn disconnect(dom: &mut Dom) {
    let mut pending = vec![dom.tree().root().id()];
    while let Some(id) = pending.pop() {
        let node = dom.tree().get(id);
        pending.extend(node.markup_children().map(NodeRef::id));
        let tag = node.tag().to_owned();
        if tag == "link" || (tag == "meta" && node.has_attr("http-equiv")) {
            dom.tree_mut().detach(id);
        } else if let Some(element) = dom.tree_mut().element_mut(id) {
            match tag.as_str() {
                "iframe" | "frame" => {
                    element.remove_attr("src");
                    element.remove_attr("srcdoc");
                }
                // With scripts off its content would show, which no user of the real page sees.
                "noscript" => dom.tree_mut().detach(id),
                "a" | "area" if element.attrs.iter().any(|attr| &*attr.name == "href") => {
                    element.set_attr("href", "about:srcdoc#");
                }
                _ => {}
            }
        }
    }
}

/// The tags without which a browser would not render this fragment as what it is.
fn wrapper(dom: &Dom) -> (&'static str, &'static str) {
    match dom.tree().context.as_ref().map(|name| &*name.local) {
        Some("table" | "tbody" | "tr" | "colgroup") => ("<table>", "</table>"),
        Some("svg") => ("<svg overflow=\"visible\">", "</svg>"),
        Some("math") => ("<math>", "</math>"),
        _ => ("", ""),
    }
}
