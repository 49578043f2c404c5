//! Which htmx a document has, and whether its policies let that work.

use std::fmt::Display;
use std::sync::Arc;

use super::config::Config;
use super::extensions;
use super::value::Object;
use crate::driver::client::Version;
use crate::driver::client::csp::Use;
use crate::driver::client::page::Page;
use crate::driver::client::scripts::needs_browser;
use crate::driver::{Result, failure};

/// Which htmx the test wants.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::driver::client) enum Choice {
    #[default]
    FromPage,
    Named(Version),
    Absent,
}

pub(in crate::driver::client) fn configure(page: &mut Page) -> Result {
    const SOURCE: &str = "<meta name=\"htmx-config\">";
    let copies = || {
        page.scripts
            .programs
            .iter()
            .filter(|program| program.is_htmx())
    };
    let script = copies()
        .find(|program| program.obstacle.is_none())
        .or(copies().next());
    let loaded = script.and_then(|script| script.htmx);
    let version = match (page.settings.htmx, loaded) {
        (Choice::Absent, _) => return Ok(()),
        (Choice::Named(version), _) => version,
        (Choice::FromPage, Some(1 | 2)) => Version::V2,
        (Choice::FromPage, _) => Version::V4,
    };
    let major = if version == Version::V2 { 2 } else { 4 };
    let is_named = matches!(page.settings.htmx, Choice::Named(_));
    page.view.htmx_note = match (script, loaded) {
        (_, Some(loaded)) if is_named && loaded != major => Some(format!(
            "the page loads htmx {loaded}, but the test names htmx {major}"
        )),
        (Some(script), None) if !is_named => Some(format!(
            "{} does not tell its version, so it is taken for htmx 4; `htmx` names another",
            script.name
        )),
        _ => None,
    };
    let unknown = loaded.filter(|&loaded| !is_named && loaded != major).map(|loaded| {
        failure(format!("the page loads htmx {loaded}, which is not modelled; use `Browser`, or name the nearest version with `htmx`"))
    });
    let trusted_types = page.document.csp.directive("require-trusted-types-for");
    let trusted_types = trusted_types.map(|directive| {
        needs_browser(format_args!(
            "htmx under the Content-Security-Policy `{directive}`"
        ))
    });
    page.htmx.obstacle = script
        .and_then(|script| script.obstacle.clone())
        .or(unknown)
        .or(trusted_types);

    let mut nodes = page.tree().root().descendants();
    let meta = nodes.find(|node| node.is("meta") && node.attr("name") == Some("htmx-config"));
    let written = match (meta.and_then(|meta| meta.attr("content")), version) {
        (None, _) => Object::default(),
        (Some(text), Version::V2) => Object::from_json(text, SOURCE)?,
        (Some(text), Version::V4) => Object::from_notation(text, SOURCE)?,
    };
    drop(nodes);
    page.htmx.config = Config::new(version, written);
    page.htmx.version = Some(version);
    if extensions::is_loaded(page, "compat") {
        page.htmx.config.add_compatibility();
    }
    Ok(())
}

/// Fails if htmx may not evaluate code, as it does for a filter or a handler.
pub(in crate::driver::client) fn check_eval(page: &Page, what: impl Display) -> Result {
    if !page.htmx.is_v4() && !page.htmx.config.is_on("allowEval", true) {
        return Err(failure(format!(
            "{what} is not run, because htmx's `allowEval` is off"
        )));
    }
    page.document.csp.check(
        "script-src",
        Use::Eval,
        format_args!("{what} needs `eval`, which"),
    )
}

/// The rules by which an indicator shows only during a request.
pub(in crate::driver::client) fn indicator_css(page: &Page) -> Option<Arc<str>> {
    let config = &page.htmx.config;
    let css = config
        .indicator_css()
        .filter(|_| page.htmx.obstacle.is_none() || page.document.csp.is_empty())?;
    // htmx 4 adopts a sheet, which no policy forbids. htmx 2 adds a `<style>` once the head is parsed.
    let nonce = config.written.text("inlineStyleNonce");
    let subject = Use::Inline(page.body(), &css, nonce.as_deref());
    (page.htmx.is_v4()
        || page
            .document
            .csp
            .objection("style-src-elem", subject)
            .is_none())
    .then_some(css.as_str().into())
}
