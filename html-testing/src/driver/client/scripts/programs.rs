//! The document's `<script>` elements: which of them is htmx, and what the others listen to.

use std::sync::Arc;

use url::Url;

use super::super::csp::{Use, hash_matches};
use super::super::events::Event;
use super::super::page::Page;
use super::reading::{Added, Reading};
use super::would_run;
use crate::dom::tree::{NodeId, NodeRef};
use crate::driver::{Result, failure};
use crate::error::Error;

pub(in crate::driver::client) struct Program {
    /// Its `src`, or else its text.
    pub name: String,
    pub reading: Arc<Reading>,
    /// Whether it is htmx or an extension, and nothing more.
    pub is_of_htmx: bool,
    /// The major version of the htmx in it, by its content or else its URL.
    pub htmx: Option<u8>,
    /// Why a browser would not run it.
    pub obstacle: Option<Error>,
    is_inline: bool,
}

impl Program {
    /// Whether it holds htmx itself, of whatever version.
    pub(in crate::driver::client) fn is_htmx(&self) -> bool {
        self.htmx.is_some() || (self.is_of_htmx && !is_extension(&self.name))
    }

    /// The extensions of htmx 4 in it, by its content or else its file's name.
    pub(in crate::driver::client) fn extensions(&self) -> Vec<&str> {
        let named = match file_name(&self.name) {
            _ if self.is_inline || !self.reading.extensions.is_empty() => None,
            name if name.starts_with("htmx-2-compat") => Some("compat"),
            name => name
                .strip_prefix("hx-")
                .and_then(|name| name.split('.').next()),
        };
        self.reading
            .extensions
            .iter()
            .map(String::as_str)
            .chain(named)
            .collect()
    }
}

pub(super) fn is_program(node: NodeRef<'_>) -> bool {
    let kind = node.attr("type").unwrap_or("").trim().to_ascii_lowercase();
    node.is("script")
        && (kind.is_empty() || kind == "module" || kind.ends_with("javascript"))
        && !node.has_attr("nomodule")
}

fn file_name(url: &str) -> &str {
    url.split('?')
        .next()
        .and_then(|path| path.rsplit('/').next())
        .unwrap_or("")
}

fn is_extension(url: &str) -> bool {
    let name = file_name(url);
    name.starts_with("hx-")
        || name.starts_with("htmx-2-compat")
        || url.contains("htmx-ext")
        || (url.contains("htmx") && url.contains("/ext/"))
}

pub(super) fn is_named_for_htmx(url: &str) -> bool {
    is_extension(url)
        || ["htmx", "htmax"]
            .iter()
            .any(|name| file_name(url).contains(name))
}

/// The major version in a URL such as `htmx.org@2`, `htmx/2.0.4/htmx.js` or `htmx-2.0.4.min.js`.
fn version_in(url: &str) -> Option<u8> {
    url.split("htmx")
        .skip(1)
        .filter(|_| !is_extension(url))
        .find_map(|rest| {
            let rest = [".org", ".min", ".js"]
                .iter()
                .fold(rest, |rest, part| rest.strip_prefix(part).unwrap_or(rest));
            match rest
                .trim_start_matches(['@', '/', '-', '_', '.', '?', 'v', '=', '^', '~'])
                .as_bytes()
            {
                [major @ (b'1' | b'2' | b'4')]
                | [major @ (b'1' | b'2' | b'4'), b'.' | b'/' | b'\'' | b'"', ..] => {
                    Some(major - b'0')
                }
                _ => None,
            }
        })
}

/// The scripts that have not been read yet, each with its URL if it has one.
pub(in crate::driver::client) fn unread(page: &Page) -> Vec<(NodeId, Option<Url>)> {
    let scripts = page.collect(NodeId::ROOT, |node| {
        node.is("script") && is_program(node) && !page.scripts.read.contains(&node.id())
    });
    let url = |id| page.resolve(page.node(id).attr("src")?).ok();
    scripts.into_iter().map(|id| (id, url(id))).collect()
}

pub(in crate::driver::client) fn add_program(page: &mut Page, id: NodeId, url: Option<Url>) {
    page.scripts.read.insert(id);
    let node = page.node(id);
    let name = node
        .attr("src")
        .map_or_else(|| node.text_content(), str::to_owned);
    let fetched = url
        .as_ref()
        .and_then(|url| page.resources.scripts.get(url)?.as_ref());
    let (reading, subject, what) = match &url {
        Some(url) => (
            fetched
                .map(|(_, reading)| Arc::clone(reading))
                .unwrap_or_default(),
            Use::Load(node, url),
            format!("the script {name}"),
        ),
        None => (
            Arc::new(Reading::of(&name)),
            Use::Inline(id, &name, node.attr("nonce")),
            "an inline script".to_owned(),
        ),
    };
    let hashes = node
        .attr("integrity")
        .unwrap_or("")
        .split_ascii_whitespace();
    let verdicts: Vec<_> = hashes
        .filter_map(|hash| hash_matches(hash, &fetched?.0))
        .collect();
    let obstacle = match page.document.csp.check("script-src-elem", subject, &what) {
        Ok(()) if !verdicts.is_empty() && !verdicts.contains(&true) => Some(failure(format!(
            "{what} does not have the hash in its `integrity`, so a browser does not run it"
        ))),
        outcome => outcome.err(),
    };
    let program = Program {
        is_of_htmx: url.is_some() && is_named_for_htmx(&name),
        is_inline: url.is_none(),
        htmx: reading
            .htmx
            .or_else(|| version_in(&name).filter(|_| url.is_some() || name.contains("import"))),
        name,
        reading,
        obstacle,
    };
    if (program.obstacle.is_none() || program.is_htmx())
        && page
            .scripts
            .programs
            .iter()
            .all(|old| old.name != program.name)
    {
        program
            .reading
            .listeners
            .iter()
            .for_each(|added| page.scripts.note_listener(&added.event));
        page.scripts.programs.push(program);
    }
}

/// Fails if a listener that a script adds at `current` could decide what comes of the event.
pub(super) fn check_listeners(page: &Page, current: NodeId, event: &Event) -> Result {
    let is_reached = |added: &&Added| {
        let is_there = match &added.selector {
            Some(css) => crate::css::selector::Selector::parse(css).is_ok_and(|selector| {
                page.node(current).is_element() && selector.matches(page.node(current))
            }),
            // A listener for every click or key looks at its target first, and mostly passes it by.
            None => {
                current == NodeId::ROOT
                    && (event.is_custom || matches!(&*event.name, "submit" | "hashchange"))
            }
        };
        let could_decide = match event.name.starts_with("htmx") {
            true => {
                added.decides
                    && !is_aftermath(&event.name)
                    && !(added.is_for_errors && matches!(page.htmx.response, Some((200, _))))
            }
            false => added.decides || event.is_custom,
        };
        is_there && could_decide
    };
    for program in &page.scripts.programs {
        if program
            .reading
            .listeners
            .iter()
            .filter(|added| added.event == event.name)
            .any(|added| is_reached(&added))
        {
            let script = if program.is_inline {
                "an inline <script>"
            } else {
                &program.name
            };
            would_run(
                page,
                format_args!("what {script} sets up for `{}`", event.name),
                &[&program.name],
            )?;
        }
    }
    Ok(())
}

/// The events on which libraries set new content up.
fn is_aftermath(event: &str) -> bool {
    ["load", "process", "init", "cleanup", "settle", "afterswap"]
        .iter()
        .any(|word| super::plain(event).contains(word))
}
