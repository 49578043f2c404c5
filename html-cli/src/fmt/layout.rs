//! The content of a template: text, holes, elements and blocks.
//!
//! The tree gives the structure and the meaning of each gap, and the atoms give the spelling. `None`
//! means that the two disagree.

use html_syntax::facts::elements;
use html_syntax::parse::Within;
use html_syntax::source::Location;
use html_syntax::tree::{Attribute, Block, Content, Node, Text};
use proc_macro2::{Delimiter, Group, Span, TokenStream};

use super::atoms::Atoms;
use super::code::Kind;
use super::doc::{Body, Breaks, Doc, Gap, White};
use super::gaps::{Child, decide, keep_opening_line};
use super::{Config, Rustfmt};
use crate::template::{Call, Tree, comments_between, is_punct};

pub struct Layout<'a> {
    pub text: &'a str,
    pub tab_spaces: usize,
    pub rustfmt: &'a Rustfmt,
    /// Stand-ins for the parser's nodes, of which one piece of text may make several.
    bare: Node,
    quoted: Node,
}

impl<'a> Layout<'a> {
    pub fn new(text: &'a str, config: &Config, rustfmt: &'a Rustfmt) -> Self {
        let [bare, quoted] = [false, true].map(|is_quoted| {
            Node::Text(Text {
                markup: "x".to_owned(),
                is_quoted,
                location: Location::of(Span::call_site()),
            })
        });
        Self {
            text,
            tab_spaces: config.tab_spaces,
            rustfmt,
            bare,
            quoted,
        }
    }

    pub fn template(&self, call: &Call, tree: &Tree) -> Option<Doc> {
        let is_braces = call.input.delimiter() == Delimiter::Brace;
        let mut atoms = Atoms::inside(&call.input, self.text);
        let mut body = match tree {
            Tree::Nodes(nodes) => self.block(&mut atoms, nodes, Within::TEMPLATE, is_braces)?,
            Tree::Attributes(attributes) => self.attrs(&atoms, attributes, is_braces)?,
        };
        keep_opening_line(&mut body);
        let before = call.range.start..call.input.span().byte_range().start;
        let name = match comments_between(self.text, before.clone()).is_empty() {
            true => format!("{}!{}", call.name, if is_braces { " " } else { "" }),
            false => self.text[before].to_owned(),
        };
        Some(Doc::delimited(
            name + atoms.spelled(0),
            body,
            atoms.spelled(atoms.end()),
        ))
    }

    /// All of `atoms`, where the white space at the edges counts for nothing.
    fn block(
        &self,
        atoms: &mut Atoms,
        nodes: &[Node],
        within: Within,
        is_padded: bool,
    ) -> Option<Body> {
        let mut body = self.children(atoms, nodes, within)?;
        if let Some((first, _)) = body.items.first_mut() {
            first.is_space = is_padded;
            body.end.is_space |=
                is_padded && body.end.breaks != Breaks::Never && !body.end.is_inside;
        }
        atoms.is_done().then_some(body)
    }

    /// Takes the atoms of `nodes`, up to the tag that ends them.
    fn children(&self, atoms: &mut Atoms, nodes: &[Node], within: Within) -> Option<Body> {
        let is_own = |node: &&Node| match node {
            Node::Hole(hole) => !self.text[hole.location.span.byte_range()].ends_with(['"', '#']),
            other => !matches!(other, Node::Text(_)),
        };
        let mut nodes = nodes.iter().filter(is_own).peekable();
        let (mut gaps, mut children) = (vec![atoms.gap_before(atoms.at)], Vec::new());
        while !atoms.is_done() {
            let keyword = nodes
                .peek()
                .and_then(|node| keyword(node))
                .map(|span| atoms.at_start_of(span));
            let ends_text = |atoms: &Atoms, at: usize| {
                atoms.is_tag(at) || atoms.hole(at).is_some() || keyword == Some(at + 1)
            };
            let start = atoms.at;
            let child = if ends_text(atoms, start) {
                let Some(node) = nodes.next() else { break };
                self.node(atoms, node, within)?
            } else {
                let is_quoted = atoms.is_quoted(start);
                let is_over = |&at: &usize| {
                    at >= atoms.end()
                        || is_quoted
                        || atoms.is_quoted(at)
                        || !atoms.touches_previous(at)
                        || ends_text(atoms, at)
                };
                atoms.at = (start + 1..).find(is_over)?;
                let node = if is_quoted { &self.quoted } else { &self.bare };
                Child {
                    node,
                    doc: Doc::text(atoms.typed(start..atoms.at)),
                    end: None,
                }
            };
            gaps.push(
                child
                    .end
                    .clone()
                    .unwrap_or_else(|| atoms.gap_before(atoms.at)),
            );
            children.push(child);
        }
        decide(&mut gaps, &children, within);
        let end = gaps.pop()?;
        let items = gaps
            .into_iter()
            .zip(children.into_iter().map(|child| child.doc));
        nodes.next().is_none().then(|| Body {
            items: items.collect(),
            end,
            ..Body::default()
        })
    }

    fn node<'n>(&self, atoms: &mut Atoms, node: &'n Node, within: Within) -> Option<Child<'n>> {
        let inside = within.inside(node);
        let (doc, end) = match node {
            Node::Element(element) => {
                return self.element(atoms, node, &element.attributes, |atoms| {
                    match &element.content {
                        Content::Nodes(children) => self.children(atoms, children, inside),
                        _ => self.raw_text(atoms),
                    }
                });
            }
            Node::Component(component) => {
                return self.element(atoms, node, &component.attributes, |atoms| {
                    self.children(atoms, &component.children, inside)
                });
            }
            Node::Hole(_) => self.hole(atoms, atoms.at)?,
            Node::Verbatim(markup) => verbatim(atoms, markup)?,
            Node::Conditional(_) => verbatim(atoms, "<!--")?,
            Node::Let(binding) => {
                let end = atoms.after(binding.expression.clone().into_iter().last()?.span());
                let (range, tokens) = atoms.code(atoms.at + 1..end)?;
                (
                    Doc::Group(vec![
                        Doc::text("@"),
                        self.code(Kind::Statements, range, tokens),
                    ]),
                    end,
                )
            }
            Node::Blocks(blocks) => self.blocks(atoms, blocks, inside)?,
            Node::Match { head, arms, .. } => {
                let (head, braces, end) = self.head(atoms, atoms.at + 1, head, Kind::Head)?;
                let arms = self.arms(&braces, arms, inside)?;
                (
                    Doc::Group(vec![Doc::text("@"), head, Doc::Body(arms), Doc::text("}")]),
                    end,
                )
            }
            _ => return None,
        };
        atoms.at = end;
        Some(Child {
            node,
            doc,
            end: None,
        })
    }

    fn element<'n>(
        &self,
        atoms: &mut Atoms,
        node: &'n Node,
        attributes: &[Attribute],
        content: impl FnOnce(&mut Atoms) -> Option<Body>,
    ) -> Option<Child<'n>> {
        let name = if let Node::Element(element) = node {
            element.html_name()
        } else {
            ""
        };
        let (tag, closes_itself) = self.start_tag(atoms, attributes)?;
        if closes_itself || elements::is_void(name) {
            return Some(Child {
                node,
                doc: tag,
                end: None,
            });
        }
        let mut body = content(atoms)?;
        let Some(end_tag) = Self::end_tag(atoms, elements::may_omit_end_tag(name).then_some(name))
        else {
            let end = Gap {
                is_inside: true,
                ..std::mem::take(&mut body.end)
            };
            if let Some((first, _)) = body
                .items
                .first_mut()
                .filter(|(first, _)| first.breaks == Breaks::WithBody)
            {
                first.breaks = Breaks::IfLong;
            }
            return Some(Child {
                node,
                doc: Doc::Group(vec![tag, Doc::Body(body)]),
                end: Some(end),
            });
        };
        // A string of several lines has its own layout, which starts at the tag.
        if let [(first, Doc::Text(only))] = body.items.as_mut_slice()
            && only.contains('\n')
            && first.white() == White::None
            && body.end.comments.is_empty()
        {
            (first.breaks, body.end.breaks) = (Breaks::Never, Breaks::Never);
        }
        Some(Child {
            node,
            doc: Doc::Group(vec![tag, Doc::Body(body), Doc::Text(end_tag)]),
            end: None,
        })
    }

    /// The strings and holes of a `script` or `style`, between which no white space counts.
    fn raw_text(&self, atoms: &mut Atoms) -> Option<Body> {
        let mut body = Body::default();
        while !atoms.is_done() && !atoms.is_tag(atoms.at) {
            let gap = atoms.gap_before(atoms.at);
            let gap = match gap.white() {
                White::Line => gap.with(true, Breaks::Always),
                _ if body.items.is_empty() => gap.with(false, Breaks::WithBody),
                white => gap.with(white == White::Space, Breaks::IfLong),
            };
            let quoted = || (Doc::text(atoms.spelled(atoms.at)), atoms.at + 1);
            let (doc, end) = self.hole(atoms, atoms.at).unwrap_or_else(quoted);
            body.items.push((gap, doc));
            atoms.at = end;
        }
        let breaks = if body.items.is_empty() {
            Breaks::Never
        } else {
            Breaks::WithBody
        };
        body.end = atoms.gap_before(atoms.at).with(false, breaks);
        Some(body)
    }

    /// The hole at `start`, and the atom after it.
    pub fn hole(&self, atoms: &Atoms, start: usize) -> Option<(Doc, usize)> {
        let (at, braces) = atoms.hole(start)?;
        let inside = Atoms::inside(&braces, self.text);
        let Some((range, tokens)) = inside.code(1..inside.end()) else {
            return Some((Doc::text(atoms.typed(start..at + 1)), at + 1));
        };
        let (first, last) = (inside.gap_before(1), inside.gap_before(inside.end()));
        let is_block = tokens
            .clone()
            .into_iter()
            .any(|token| is_punct(&token, ';'))
            || [&first, &last]
                .iter()
                .any(|gap| !gap.comments.is_empty() && gap.white() == White::Line);
        let breaks = if is_block {
            Breaks::WithBody
        } else {
            Breaks::Never
        };
        let body = Body {
            items: vec![(
                first.with(false, breaks),
                self.code(Kind::Statements, range, tokens),
            )],
            end: last.with(false, breaks),
            ..Body::default()
        };
        Some((
            Doc::delimited(if at > start { "${" } else { "{" }, body, "}"),
            at + 1,
        ))
    }

    /// The code from `start` to the braces after `head`, those braces, and the atom after them.
    fn head(
        &self,
        atoms: &Atoms,
        start: usize,
        head: &TokenStream,
        kind: Kind,
    ) -> Option<(Doc, Group, usize)> {
        let at = atoms.after(head.clone().into_iter().last()?.span());
        let braces = atoms.group(at, Delimiter::Brace)?;
        let doc = match atoms.code(start..at) {
            Some((range, tokens)) => self.code(
                kind,
                range.start..braces.span_open().byte_range().end,
                tokens,
            ),
            None => Doc::text("{"),
        };
        Some((doc, braces, at + 1))
    }

    fn body_of(&self, braces: &Group, block: &Block, within: Within) -> Option<Doc> {
        self.block(
            &mut Atoms::inside(braces, self.text),
            &block.body,
            within,
            true,
        )
        .map(Doc::Body)
    }

    fn blocks(&self, atoms: &Atoms, blocks: &[Block], within: Within) -> Option<(Doc, usize)> {
        let (mut parts, mut at) = (Vec::new(), atoms.at);
        for block in blocks {
            let mut start = at + 1;
            if parts.is_empty() {
                parts.push(Doc::text("@"));
            } else {
                start += 1;
                // A comment before or after `@else` keeps its line.
                for (index, word) in [(at, "@else"), (start, "")] {
                    let end = atoms.gap_before(index).with(true, Breaks::Never);
                    parts.extend([
                        Doc::Body(Body {
                            end,
                            ..Body::default()
                        }),
                        Doc::text(word),
                    ]);
                }
            }
            let (head, braces, end) = self.head(atoms, start, &block.head, Kind::Head)?;
            parts.extend([head, self.body_of(&braces, block, within)?, Doc::text("}")]);
            at = end;
        }
        Some((Doc::Group(parts), at))
    }

    fn arms(&self, braces: &Group, arms: &[Block], within: Within) -> Option<Body> {
        let atoms = Atoms::inside(braces, self.text);
        let (mut body, mut previous) = (Body::default(), 0);
        for arm in arms {
            let start = atoms.at_start_of(arm.head.clone().into_iter().next()?.span());
            let (head, braces, end) = self.head(&atoms, start, &arm.head, Kind::Arm)?;
            let gap = atoms
                .gap_between(previous, start)
                .with(true, Breaks::Always);
            body.items.push((
                gap,
                Doc::Group(vec![
                    head,
                    self.body_of(&braces, arm, within)?,
                    Doc::text("}"),
                ]),
            ));
            previous = end - 1;
        }
        let breaks = if arms.is_empty() {
            Breaks::Never
        } else {
            Breaks::Always
        };
        body.end = atoms.gap_between(previous, atoms.end()).with(false, breaks);
        Some(body)
    }
}

/// The keyword of a node that starts with `@`.
fn keyword(node: &Node) -> Option<Span> {
    let code = match node {
        Node::Let(binding) => &binding.expression,
        Node::Match { head, .. } => head,
        Node::Blocks(blocks) => &blocks.first()?.head,
        _ => return None,
    };
    code.clone().into_iter().next().map(|token| token.span())
}

/// A comment or a doctype, whose words keep their lines, and the atom after it.
fn verbatim(atoms: &Atoms, markup: &str) -> Option<(Doc, usize)> {
    let closing = match markup {
        _ if markup.starts_with("<!--") => "-->",
        _ if markup.starts_with("<![CDATA[") && markup.ends_with("]]>") => "]]>",
        _ => ">",
    };
    let mut words: Vec<(Gap, String)> = Vec::new();
    for at in atoms.at..atoms.end() {
        let gap = atoms.gap_before(at);
        match (gap.white(), words.last_mut()) {
            (White::None, Some((_, word))) => word.push_str(atoms.spelled(at)),
            (White::Line, _) => {
                words.push((gap.with(true, Breaks::Always), atoms.spelled(at).to_owned()))
            }
            _ => words.push((gap.with(true, Breaks::Never), atoms.spelled(at).to_owned())),
        }
        if words.last()?.1.ends_with(closing) {
            let (_, first) = words.remove(0);
            let (end, last) = words.pop().unwrap_or_default();
            let items = words
                .into_iter()
                .map(|(gap, word)| (gap, Doc::Text(word)))
                .collect();
            return Some((
                Doc::delimited(
                    first,
                    Body {
                        items,
                        end,
                        ..Body::default()
                    },
                    last,
                ),
                at + 1,
            ));
        }
    }
    None
}
