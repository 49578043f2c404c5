//! The stack of open elements, and the end tags that authors may omit.

use super::Around;
use crate::facts::{elements, references};
use crate::source::Errors;
use crate::tree::{Content, Name, Namespace, Node};

/// The open elements of one block. A block is balanced, so nothing outside it can be closed.
pub(super) struct Open {
    root: Level,
    stack: Vec<(Node, Level)>,
}

struct Level {
    around: Around,
    children: Vec<Node>,
    /// Children that a later start tag closed, with that tag.
    cut_short: Vec<(String, Name)>,
}

impl Level {
    fn new(around: Around) -> Self {
        Self {
            around,
            children: Vec::new(),
            cut_short: Vec::new(),
        }
    }

    /// Whatever comes next is unknown, so the text so far must be complete in itself.
    fn seal(&mut self) {
        if let Some(Node::Text(text)) = self.children.last_mut() {
            references::seal(&mut text.markup, false);
        }
    }
}

fn name_of(node: &Node) -> &Name {
    match node {
        Node::Element(element) => &element.name,
        Node::Component(component) => &component.name,
        _ => unreachable!("only elements and components are opened"),
    }
}

/// The element's name, if its end tag may be omitted.
fn omissible(node: &Node) -> Option<&str> {
    match node {
        // A feed may hold HTML.
        Node::Element(element) if element.namespace == Namespace::Xml => {
            Some(element.name.lower.as_str()).filter(|name| elements::may_omit_end_tag(name))
        }
        Node::Element(element) => {
            Some(element.html_name()).filter(|name| elements::may_omit_end_tag(name))
        }
        _ => None,
    }
}

impl Open {
    pub fn new(around: Around) -> Self {
        Self {
            root: Level::new(around),
            stack: Vec::new(),
        }
    }

    fn top(&mut self) -> &mut Level {
        self.stack
            .last_mut()
            .map_or(&mut self.root, |(_, level)| level)
    }

    pub fn around(&self) -> Around {
        self.stack
            .last()
            .map_or(self.root.around, |(_, level)| level.around)
    }

    pub fn push(&mut self, node: Node) {
        let level = self.top();
        if matches!(
            node,
            Node::Hole(_)
                | Node::Blocks(_)
                | Node::Match { .. }
                | Node::Let(_)
                | Node::Component(_)
        ) {
            level.seal();
        }
        level.children.push(node);
    }

    pub fn extend(&mut self, nodes: impl IntoIterator<Item = Node>) {
        for node in nodes {
            self.push(node);
        }
    }

    pub fn open(&mut self, node: Node, inside: Around) {
        self.stack.push((node, Level::new(inside)));
    }

    fn close(&mut self) {
        let Some((mut node, mut level)) = self.stack.pop() else {
            return;
        };
        match &mut node {
            Node::Element(element) => element.content = Content::Nodes(level.children),
            Node::Component(component) => {
                level.seal();
                component.children = level.children;
            }
            _ => {}
        }
        self.push(node);
    }

    /// Closes the elements that the HTML start tag `next` implies the end of.
    pub fn make_way_for(&mut self, next: &Name) {
        let omissible = self
            .stack
            .iter()
            .rev()
            .map_while(|(node, _)| omissible(node));
        let mut count = 0;
        for (index, name) in omissible.enumerate() {
            if elements::is_closed_by(name, &next.lower) {
                count = index + 1;
            } else if elements::ends_scope(name) {
                break;
            }
        }
        let mut closed = Vec::new();
        for _ in 0..count {
            closed.extend(
                self.stack
                    .last()
                    .map(|(node, _)| name_of(node).lower.clone()),
            );
            self.close();
        }
        for name in closed.into_iter().filter(|name| *name != next.lower) {
            let cut_short = &mut self.top().cut_short;
            cut_short.retain(|(earlier, _)| *earlier != name);
            cut_short.push((name, next.clone()));
        }
    }

    pub fn end_tag(&mut self, end: &Name, errors: &mut Errors) {
        let matches = |node: &Node| match node {
            Node::Component(component) => component.name.written == end.written,
            _ => name_of(node).lower == end.lower,
        };
        let Some(index) = self.stack.iter().rposition(|(node, _)| matches(node)) else {
            return self.stray(end, errors);
        };
        if let Some((inner, _)) = self.stack[index + 1..]
            .iter()
            .rfind(|(node, _)| omissible(node).is_none())
        {
            let (inner, end) = (name_of(inner), end.in_end_tag());
            let cause = format!("`<{}>` is still open at `</{end}>`", inner.written);
            errors.first(
                &inner.location,
                cause,
                format!("add `</{}>` before `</{end}>`", inner.in_end_tag()),
            );
        }
        while self.stack.len() > index {
            self.close();
        }
    }

    fn stray(&mut self, end: &Name, errors: &mut Errors) {
        let name = end.in_end_tag();
        if let Some((_, by)) = self
            .top()
            .cut_short
            .iter()
            .find(|(cut, _)| *cut == end.lower)
        {
            let inner = &by.written;
            let cause = format!(
                "`<{inner}>` cannot be inside `<{name}>`: a browser ends the `<{name}>` before it"
            );
            let fix = format!(
                "put `</{name}>` before `<{inner}>`, or use another element for one of them"
            );
            return errors.first(&by.location, cause, fix);
        }
        if elements::is_void(&end.lower) {
            let cause = format!("`<{name}>` is a void element: it has no children and no end tag");
            return errors.first(&end.location, cause, format!("remove `</{name}>`"));
        }
        match self.stack.last().map(|(node, _)| name_of(node)) {
            Some(open) => {
                let (line, open) = (open.location.on_line(), open);
                let cause = format!("`</{name}>` does not match `<{}>`{line}", open.written);
                errors.first(
                    &end.location,
                    cause,
                    format!(
                        "write `</{}>`, or add the missing `<{}>`",
                        open.in_end_tag(),
                        end.written
                    ),
                );
                self.close();
            }
            None => {
                let fix =
                    "remove it; a template and each block in it must close only what they open";
                errors.first(&end.location, format!("`</{name}>` has no start tag"), fix);
            }
        }
    }

    pub fn finish(mut self, errors: &mut Errors) -> Vec<Node> {
        while let Some((node, _)) = self.stack.last() {
            if omissible(node).is_none() {
                let Name {
                    written: name,
                    location,
                    ..
                } = name_of(node);
                let end = name_of(node).in_end_tag();
                let fix = format!(
                    "add `</{end}>` in the same block, or write `<{name}/>` if it is empty"
                );
                errors.first(location, format!("`<{name}>` is never closed"), fix);
            }
            self.close();
        }
        self.root.seal();
        self.root.children
    }
}
