//! From a source to a tree that is ready to expand.

use crate::source::{Errors, Source};
use crate::tree::{Attribute, Node};
use crate::{check, parse, place};

/// Parses a template, checks it, and gives each hole its place.
///
/// After a mistake the tree still holds every hole, but may be misread.
///
/// ```
/// use html_syntax::source::{Errors, Origin, Source};
/// use html_syntax::tree::Node;
///
/// let source = Source::from_origin(Origin::string("<p>${name}</p>"), proc_macro2::Span::call_site());
/// let mut errors = Errors::default();
/// let nodes = html_syntax::template(source, &mut errors);
/// assert!(errors.is_empty() && matches!(nodes[..], [Node::Element(_)]));
/// ```
pub fn template(source: Source, errors: &mut Errors) -> Vec<Node> {
    let mut nodes = parse::template(source, errors);
    if errors.is_empty() {
        check::template(&nodes, errors);
        place::assign(&mut nodes, errors);
    }
    nodes
}

/// The same steps for the input of `attrs!`.
pub fn attrs(source: Source, errors: &mut Errors) -> Vec<Attribute> {
    let mut attributes = parse::attrs(source, errors);
    if errors.is_empty() {
        check::attributes(&attributes, check::Owner::Standard, errors);
        place::attributes(&mut attributes, None, errors);
    }
    attributes
}

/// The same steps for `name: "text"` on a link, which is how `href!` and `js!` read their input.
pub fn link_attribute(source: Source, errors: &mut Errors) -> Option<Attribute> {
    let mut attributes = parse::attrs(source, errors);
    if errors.is_empty() {
        place::attributes(&mut attributes, Some("a"), errors);
        attributes.iter_mut().for_each(place::resolve_references);
    }
    attributes.pop()
}
