//! The stylesheets and scripts that a document names. Each is fetched once.

use std::collections::HashMap;
use std::sync::Arc;

use bytes::Bytes;
use url::Url;

use super::csp::Use;
use super::network::{Network, Purpose};
use super::page::Page;
use super::scripts::{self, Reading};
use crate::css::source::{Import, Imports, Source};
use crate::dom::serialize;
use crate::dom::tree::{NodeId, NodeRef};

/// `None` stands for one that did not load.
#[derive(Default)]
pub(super) struct Resources {
    /// Each with its URL after redirects.
    sheets: HashMap<Url, Option<(Url, Arc<str>)>>,
    pub scripts: HashMap<Url, Option<(Bytes, Arc<Reading>)>>,
    /// The elements that the document's CSS was last taken from, and their markup.
    carriers: Option<Vec<(NodeId, String)>>,
}

impl Resources {
    pub(super) fn forget_document(&mut self) {
        self.carriers = None;
    }
}

/// Reads the scripts that are new in the document. None is run.
pub(super) async fn load_scripts(page: &mut Page, network: &mut Network) {
    for (id, url) in scripts::unread(page) {
        if let Some(url) = url
            .as_ref()
            .filter(|url| !page.resources.scripts.contains_key(url))
        {
            let reply = network
                .subresource(page.request(url.clone(), Purpose::Script))
                .await;
            let script = reply
                .filter(|reply| reply.exchange.media_type() != "text/html")
                .map(|reply| {
                    let reading = Arc::new(Reading::of(&reply.text()));
                    (reply.exchange.response_body, reading)
                });
            page.resources.scripts.insert(url.clone(), script);
        }
        scripts::add_program(page, id, url);
    }
}

/// Brings the document's CSS up to date with its `<link>` and `<style>` elements.
pub(super) async fn load_styles(page: &mut Page, network: &mut Network) {
    block_inline_styles(page);
    let carriers = page.collect(NodeId::ROOT, |node| node.is("style") || is_sheet_link(node));
    let markup = carriers
        .iter()
        .map(|&id| (id, serialize::outer_html(page.node(id))));
    let markup = Some(markup.collect());
    if page.resources.carriers == markup {
        return;
    }
    page.resources.carriers = markup;
    // The cascade reads the `<style>` elements after the last link by itself.
    let linked = carriers
        .iter()
        .rposition(|&id| page.node(id).is("link"))
        .map_or(0, |last| last + 1);
    let mut sources = loop {
        let mut gatherer = Gatherer {
            page,
            chain: Vec::new(),
            missing: Vec::new(),
        };
        let sources: Vec<_> = carriers
            .iter()
            .map(|&id| gatherer.source_of(page.node(id)))
            .collect();
        if gatherer.missing.is_empty() {
            break sources;
        }
        for url in gatherer.missing {
            let reply = network
                .subresource(page.request(url.clone(), Purpose::Stylesheet))
                .await;
            let reply = reply
                .filter(|reply| reply.exchange.media_type() == "text/css" || page.tree().quirks);
            let sheet = reply.map(|reply| (reply.fetch.url.clone(), reply.text().into()));
            page.resources.sheets.insert(url, sheet);
        }
    };
    for (index, (&id, source)) in carriers.iter().zip(&sources).enumerate() {
        page.edit(id, |element| {
            element.is_css_skipped = index < linked || source.is_none()
        });
    }
    let imports = sources
        .split_off(linked)
        .into_iter()
        .flatten()
        .flat_map(|source| source.imports);
    let indicator = super::htmx::indicator_css(page).map(Source::from);
    page.view.dom.set_style_imports(imports.collect());
    page.view
        .dom
        .set_linked_css(sources.into_iter().flatten().chain(indicator).collect());
}

fn is_sheet_link(node: NodeRef<'_>) -> bool {
    let has = |relation| {
        node.attr("rel")
            .unwrap_or("")
            .split_ascii_whitespace()
            .any(|one| one.eq_ignore_ascii_case(relation))
    };
    node.is("link") && has("stylesheet") && !has("alternate") && !node.has_attr("disabled")
}

fn block_inline_styles(page: &mut Page) {
    if page.document.csp.is_empty() {
        return;
    }
    let is_blocked = |node: NodeRef<'_>| {
        let objection = |css| {
            page.document
                .csp
                .objection("style-src-attr", Use::Attribute(node.id(), css))
        };
        !node.is("style") && node.inline_style().and_then(objection).is_some()
    };
    for id in page.collect(NodeId::ROOT, is_blocked) {
        page.edit(id, |element| element.is_css_skipped = true);
    }
}

struct Gatherer<'a> {
    page: &'a Page,
    /// The sheets that import the one in hand.
    chain: Vec<Url>,
    /// What has yet to be fetched.
    missing: Vec<Url>,
}

impl Gatherer<'_> {
    fn source_of(&mut self, element: NodeRef<'_>) -> Option<Source> {
        let allows = |subject| {
            self.page
                .document
                .csp
                .objection("style-src-elem", subject)
                .is_none()
        };
        let is_css = element
            .attr("type")
            .is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"));
        let source = if element.is("link") {
            let url = self
                .page
                .resolve(element.attr("href").filter(|href| !href.is_empty())?)
                .ok()?;
            (is_css && allows(Use::Load(element, &url))).then_some(())?;
            self.fetched(url)?
        } else {
            let css = element.text_content();
            (is_css && allows(Use::Inline(element.id(), &css, element.attr("nonce"))))
                .then_some(())?;
            Source {
                imports: self.imports(&css, &self.page.base()),
                ..Source::from(Arc::from(css))
            }
        };
        Some(Source {
            media: element.attr("media").unwrap_or("").to_owned(),
            ..source
        })
    }

    fn fetched(&mut self, url: Url) -> Option<Source> {
        let Some(sheet) = self.page.resources.sheets.get(&url) else {
            self.missing
                .extend(Some(url).filter(|url| !self.missing.contains(url)));
            return None;
        };
        // A chain this long is an app that answers each import with another.
        let (base, css) = sheet
            .as_ref()
            .filter(|_| !self.chain.contains(&url) && self.chain.len() < 16)?;
        self.chain.push(url);
        let imports = self.imports(css, base);
        self.chain.pop();
        Some(Source {
            imports,
            ..Source::from(Arc::clone(css))
        })
    }

    fn imports(&mut self, css: &str, base: &Url) -> Imports {
        let csp = &self.page.document.csp;
        let load = |import: Import<'_>| {
            let url = base
                .join(&import.url)
                .ok()
                .filter(|url| csp.objection("style-src-elem", Use::Request(url)).is_none())?;
            Some((import.url, self.fetched(url)?))
        };
        Import::all_in(css).into_iter().filter_map(load).collect()
    }
}
