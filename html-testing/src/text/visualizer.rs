//! [`Visualizer`]: visible text, with options.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use super::collect::{Extras, collect};
use super::extras;
use crate::css::selector::Selector;
use crate::css::sheet::{GivenSheets, Viewport};
use crate::dom::forms;
use crate::dom::tree::{NodeId, NodeRef};
use crate::error::{Error, OrRaise};
use crate::page::input::Subject;
use crate::page::{Element, HtmlInput};
use crate::words::normalize_whitespace;

type Describe = dyn Fn(&Element) -> String + Send + Sync;

/// [`visualize`](crate::visualize) and [`inner_text`](crate::inner_text) with a project's own
/// stylesheets and conventions.
///
/// Stylesheets are parsed once, on first use, so keep one `Visualizer` in a `static` for all tests.
///
/// ```
/// use html_testing::Visualizer;
///
/// let css = ".wide { display: none } @media (width >= 48rem) { .wide { display: inline } }";
/// let html = r#"Save<span class="wide"> changes</span> <input type="checkbox" checked>"#;
///
/// let desktop = Visualizer::new().stylesheet(css).form_controls(true);
/// assert_eq!(desktop.visualize(html), "Save changes ☑");
/// assert_eq!(desktop.viewport(390, 844).visualize(html), "Save ☑");
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Visualizer {
    sheets: GivenSheets,
    shows_controls: bool,
    rules: Vec<(Selector, Arc<Describe>)>,
}

impl Visualizer {
    /// With no options, it gives what the free functions give.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a stylesheet, after those added earlier and before the page's own `<style>` elements.
    ///
    /// As in a browser, a rule or declaration that does not parse is skipped.
    pub fn stylesheet(mut self, css: impl AsRef<str>) -> Self {
        self.sheets.push(css.as_ref());
        self
    }

    /// Sets the size of the screen for `@media`, in CSS pixels. The default is 1280 by 720.
    pub fn viewport(mut self, width: u32, height: u32) -> Self {
        self.sheets.set_viewport(Viewport { width, height });
        self
    }

    /// Shows the state of form controls: `[value]` for a field or a select's chosen options, `☑` or
    /// `☐` for a checkbox, `◉` or `○` for a radio button, and the words on an `<input>` button.
    pub fn form_controls(mut self, show: bool) -> Self {
        self.shows_controls = show;
        self
    }

    /// Shows what `describe` returns in place of the content of each visible element that matches
    /// `selector`. Where several rules match, the last one added wins.
    ///
    /// ```
    /// # use html_testing::Visualizer;
    /// let visualizer = Visualizer::new()
    ///     .rule("img[alt]", |image| format!("({})", image.attr("alt").unwrap()))
    ///     .rule("del", |old| format!("~{}~", old.text()));
    /// assert_eq!(visualizer.visualize("<img alt=Tea><del>$4</del> $3"), "(Tea) ~$4~ $3");
    /// ```
    ///
    /// # Panics
    ///
    /// If the selector is invalid.
    #[track_caller]
    pub fn rule<T: Into<String>>(
        mut self,
        selector: &str,
        describe: impl Fn(&Element) -> T + Send + Sync + 'static,
    ) -> Self {
        let selector = Selector::parse(selector).or_raise();
        self.rules
            .push((selector, Arc::new(move |element| describe(element).into())));
        self
    }

    /// As [`inner_text`](crate::inner_text), with these options.
    ///
    /// # Panics
    ///
    /// If the HTML is past a limit of [`Dom`](crate::Dom).
    #[track_caller]
    pub fn inner_text(&self, html: impl HtmlInput) -> String {
        self.text(&self.subject(&html).or_raise(), |_| Extras::default())
    }

    /// As [`visualize`](crate::visualize), with these options.
    ///
    /// # Panics
    ///
    /// If the HTML is past a limit of [`Dom`](crate::Dom).
    #[track_caller]
    pub fn visualize(&self, html: impl HtmlInput) -> String {
        self.one_line(&self.subject(&html).or_raise())
    }

    /// Parses the input, and puts the stylesheets in front of any that it has.
    pub(super) fn subject(&self, html: &impl HtmlInput) -> Result<Subject, Error> {
        let mut subject = Subject::of(html)?;
        subject.dom.apply(&self.sheets);
        Ok(subject)
    }

    pub(super) fn one_line(&self, subject: &Subject) -> String {
        normalize_whitespace(self.text(subject, extras::visualized))
    }

    fn text<'a>(&self, subject: &'a Subject, basic: fn(NodeRef<'a>) -> Extras<'a>) -> String {
        let dom = &subject.dom;
        let top = match subject.id {
            NodeId::ROOT => dom.tree().body(),
            _ => subject.node(),
        };
        let mut described = HashMap::new();
        for (selector, describe) in &self.rules {
            let matches = selector
                .select(top)
                .into_iter()
                .chain(selector.matches(top).then_some(top));
            described.extend(matches.map(|node| (node.id(), describe)));
        }
        collect(top, dom.styles(), |node| {
            let mut extras = basic(node);
            if let Some(describe) = described.get(&node.id()) {
                extras.content = Some(describe(&dom.element(node.id())).into());
            } else if self.shows_controls
                && !node.has_attr("data-test-content")
                && !(extras.icon.is_some() && forms::is_checkable(node))
                && let Some(state) = extras::control_state(node)
            {
                extras.content = Some(state.into());
            }
            extras
        })
    }
}

impl fmt::Debug for Visualizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Viewport { width, height } = self.sheets.viewport();
        f.debug_struct("Visualizer")
            .field("viewport", &(width, height))
            .field("form_controls", &self.shows_controls)
            .finish_non_exhaustive()
    }
}
