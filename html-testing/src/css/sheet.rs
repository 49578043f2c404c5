//! Parsed stylesheets, indexed so that an element is tried against few selectors.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use selectors::matching::QuirksMode;
use selectors::parser::{AncestorHashes, Combinator, Component, Selector, SelectorList};

use super::declarations::Declaration;
use super::layers::{LayerId, Layers};
pub(crate) use super::media::Viewport;
use super::probes::Probes;
use super::pseudo::PseudoElement;
use super::rules::Block;
use super::selector::{Grammar, hash_word};
use super::source::{Imports, Source};
use crate::dom::tree::{NodeId, NodeRef, Tree};

/// Stylesheets that a test gives, parsed on first use. Clones share that until one of them changes.
#[derive(Clone, Debug, Default)]
pub(crate) struct GivenSheets {
    sources: Vec<Source>,
    viewport: Viewport,
    parsed: Arc<OnceLock<Arc<Sheet>>>,
}

impl GivenSheets {
    pub(crate) fn push(&mut self, css: &str) {
        self.sources.push(Arc::<str>::from(css).into());
        self.parsed = Arc::default();
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.sources.is_empty()
    }

    pub(crate) fn viewport(&self) -> Viewport {
        self.viewport
    }

    pub(crate) fn set_viewport(&mut self, viewport: Viewport) {
        self.viewport = viewport;
        self.parsed = Arc::default();
    }

    /// These and then `linked`, or `None` if that is no different from `linked`.
    pub(crate) fn before(&self, linked: &Sheet) -> Option<Arc<Sheet>> {
        if self.sources.is_empty() && self.viewport == Viewport::default() {
            return None;
        }
        let parse = || {
            let sources = [&self.sources[..], &linked.sources].concat();
            Arc::new(Sheet::new(
                sources,
                linked.style_imports.clone(),
                self.viewport,
            ))
        };
        Some(
            match linked.sources.is_empty() && linked.style_imports.is_empty() {
                true => self.parsed.get_or_init(parse).clone(),
                false => parse(),
            },
        )
    }
}

/// The rules of some stylesheets that bear on text and apply in one viewport.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    /// The text that the rules were read from.
    pub sources: Vec<Source>,
    /// What the page's `<style>` elements import.
    pub style_imports: Imports,
    pub(super) viewport: Viewport,
    pub(super) layers: Layers,
    pub(super) rules: Vec<Rule>,
    /// By the hash of an id, class, tag or attribute name that the element must have.
    pub(super) keyed: HashMap<u32, Vec<Entry>>,
    pub(super) unkeyed: Vec<Entry>,
    /// The rules that set each custom property. They are tried only when a value needs one.
    pub(super) variables: HashMap<String, Vec<Entry>>,
    pub(super) registered: HashMap<String, Registration>,
    /// The order of the next rule.
    order: u32,
    probes: OnceLock<Arc<Probes>>,
}

#[derive(Debug)]
pub(super) struct Rule {
    pub block: Block,
    pub layer: LayerId,
    pub scope: Option<Arc<Scope>>,
    /// The selectors as written, for messages.
    pub source: Arc<str>,
}

/// An `@scope`.
#[derive(Debug)]
pub(super) struct Scope {
    pub root: Option<SelectorList<Grammar>>,
    /// The root where no selector names one.
    pub owner: Option<NodeId>,
    pub limit: Option<SelectorList<Grammar>>,
}

/// An `@property`.
#[derive(Debug)]
pub(super) struct Registration {
    pub inherits: bool,
    pub initial: Option<String>,
}

/// One selector of a rule.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub selector: Selector<Grammar>,
    pub ancestors: AncestorHashes,
    pub pseudo: Option<PseudoElement>,
    pub rule: usize,
    pub order: u32,
}

impl Sheet {
    pub(crate) fn new(sources: Vec<Source>, style_imports: Imports, viewport: Viewport) -> Self {
        let mut sheet = Self {
            viewport,
            ..Self::default()
        };
        for source in sources
            .iter()
            .filter(|source| viewport.matches(&source.media))
        {
            sheet.read(&source.css, &source.imports, None);
        }
        Self {
            sources,
            style_imports,
            ..sheet
        }
    }

    pub(crate) fn probes(&self) -> &Arc<Probes> {
        let sources = self.sources.iter().chain(self.style_imports.values());
        self.probes
            .get_or_init(|| Arc::new(Probes::of_sources(sources)))
    }

    /// The page's `<style>` elements, which come after this sheet and share its layers.
    pub(super) fn followed_by(&self, tree: &Tree) -> Self {
        let mut sheet = Self {
            viewport: self.viewport,
            layers: self.layers.clone(),
            order: self.order,
            ..Self::default()
        };
        // CSSOM §6.2: of the sheets with a title, only those with the first title apply.
        let mut first_title = None;
        for style in tree.root().descendants().filter(|&node| is_css(node)) {
            let title = style.attr("title").filter(|title| !title.is_empty());
            first_title = first_title.or(title);
            if (title.is_none() || title == first_title)
                && self.viewport.matches(style.attr("media").unwrap_or(""))
            {
                sheet.read(
                    &style.text_content(),
                    &self.style_imports,
                    style.parent().map(NodeRef::id),
                );
            }
        }
        sheet
    }

    pub(super) fn add(&mut self, selectors: &SelectorList<Grammar>, rule: Rule) {
        for selector in selectors.slice() {
            let entry = Entry {
                selector: selector.clone(),
                // Hashes are blind to case, so they hold in quirks mode too.
                ancestors: AncestorHashes::new(selector, QuirksMode::NoQuirks),
                pseudo: selector.pseudo_element().copied(),
                rule: self.rules.len(),
                order: self.order,
            };
            if entry.pseudo == Some(PseudoElement::Other) {
                continue;
            }
            for variable in &rule.block.variables {
                self.variables
                    .entry(variable.name.clone())
                    .or_default()
                    .push(entry.clone());
            }
            match key(selector) {
                _ if rule.block.settings.is_empty() => {}
                Some((_, key)) => self.keyed.entry(key).or_default().push(entry),
                None => self.unkeyed.push(entry),
            }
        }
        self.rules.push(rule);
        self.order += 1;
    }

    pub(super) fn register(&mut self, name: &str, descriptors: &[Declaration]) {
        let get = |name| {
            descriptors
                .iter()
                .rfind(|descriptor| descriptor.name == name)
        };
        let registration = Registration {
            inherits: get("inherits").is_none_or(|inherits| inherits.value != "false"),
            initial: get("initial-value").map(|initial| initial.value.clone()),
        };
        self.registered.insert(name.to_owned(), registration);
    }
}

fn is_css(node: NodeRef<'_>) -> bool {
    node.tag() == "style"
        && !node.is_mathml()
        && !node.is_css_skipped()
        && node
            .attr("type")
            .is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"))
}

/// The rarest kind of name that the selector's subject must have: its rarity and its hash.
fn key(selector: &Selector<Grammar>) -> Option<(u8, u32)> {
    let subject = selector.iter_raw_match_order().take_while(
        |part| !matches!(part, Component::Combinator(kind) if *kind != Combinator::PseudoElement),
    );
    let keys = subject.filter_map(|part| match part {
        Component::ID(id) => Some((3, hash_word(&id.0))),
        Component::Class(class) => Some((2, hash_word(&class.0))),
        Component::AttributeInNoNamespace { local_name, .. }
        | Component::AttributeInNoNamespaceExists { local_name, .. } => {
            Some((1, hash_word(&local_name.0)))
        }
        Component::LocalName(tag) => Some((0, hash_word(&tag.name.0))),
        Component::Is(list) | Component::Where(list) if list.len() == 1 => key(&list.slice()[0]),
        _ => None,
    });
    keys.max()
}
