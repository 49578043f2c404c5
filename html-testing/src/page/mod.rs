//! A tree with its styles: the public [`Dom`], its [`Element`]s, and the inputs that they come from.

mod element;
pub(crate) mod input;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

pub use element::{Element, Node};
pub use input::HtmlInput;

use crate::css::probes::Probes;
use crate::css::sheet::{GivenSheets, Sheet};
use crate::css::style::Styles;
use crate::dom::parse::{self, Mode};
use crate::dom::tree::{NodeId, Tree};
use crate::dom::{decode, serialize};
use crate::error::{Error, ErrorKind, OrRaise};
use input::Input;

/// A parsed document or fragment. Cloning is cheap.
///
/// Input may be up to 64 MiB long and 512 elements deep, with up to 4,096 attributes in a tag.
///
/// ```
/// use html_testing::Dom;
///
/// let row = Dom::parse("<TR><TD class=n>1");
/// assert_eq!(row.html(), r#"<tr><td class="n">1</td></tr>"#);
/// ```
#[derive(Clone)]
pub struct Dom {
    tree: Arc<Tree>,
    /// The text that the tree was parsed from, until the tree is edited.
    source: Option<Arc<str>>,
    /// What an app sent for this page, where a driver made it. It outlasts edits of the tree.
    pub(crate) served: Arc<Vec<Served>>,
    /// The stylesheets that come before the page's own.
    sheet: Arc<Sheet>,
    /// Computed on first use, and shared with clones until the tree is edited.
    styles: Arc<OnceLock<Styles>>,
    /// Those of its `<style>` elements, kept in the same way.
    probes: Arc<OnceLock<Arc<Probes>>>,
}

/// The text of one response: a page, or a fragment that was swapped into it.
#[derive(Clone, Debug)]
pub(crate) struct Served {
    /// Such as `GET /cart`.
    pub request: Arc<str>,
    pub html: Arc<str>,
}

impl Dom {
    /// Parses a document or a fragment.
    ///
    /// HTML with a doctype or an `html`, `head` or `body` tag is a document. Anything else is a
    /// fragment, parsed in the context that keeps it whole, so `<tr>`, `<col>` and `<path/>` survive.
    ///
    /// # Panics
    ///
    /// If the HTML is past a limit. [`try_parse`](Self::try_parse) returns the error.
    #[track_caller]
    pub fn parse(html: impl HtmlInput) -> Self {
        Self::try_parse(html).or_raise()
    }

    /// As [`parse`](Self::parse), with an error for HTML that is past a limit.
    pub fn try_parse(html: impl HtmlInput) -> Result<Self, Error> {
        match html.as_input() {
            Input::Dom(dom) => Ok(dom.clone()),
            _ => Self::from_text(&input::source_of(&html), &Mode::Detect),
        }
    }

    /// Parses a fragment as a browser does for the `innerHTML` of the element named `context`.
    ///
    /// ```
    /// # use html_testing::Dom;
    /// assert_eq!(Dom::parse_in("tbody", "<td>1").html(), "<tr><td>1</td></tr>");
    /// assert_eq!(Dom::parse_in("div", "<td>1").html(), "1");
    /// ```
    ///
    /// # Panics
    ///
    /// If `context` is not a tag name, or the HTML is past a limit.
    /// [`try_parse_in`](Self::try_parse_in) returns the error.
    #[track_caller]
    pub fn parse_in(context: &str, html: impl HtmlInput) -> Self {
        Self::try_parse_in(context, html).or_raise()
    }

    /// As [`parse_in`](Self::parse_in), with an error in place of a panic.
    pub fn try_parse_in(context: &str, html: impl HtmlInput) -> Result<Self, Error> {
        let is_name = context.starts_with(|c: char| c.is_ascii_alphabetic())
            && !context.contains(|c: char| c.is_whitespace() || "<>/".contains(c));
        if !is_name {
            let message =
                format!("the context must be a tag name such as \"tbody\", not {context:?}");
            return Err(Error::new(ErrorKind::InvalidInput, message));
        }
        Self::from_text(&input::source_of(&html), &Mode::inside(context))
    }

    /// Decodes and parses bytes.
    ///
    /// A byte-order mark decides the encoding, and after it `<meta charset>`. Unlabelled bytes are
    /// UTF-8. A page that should be UTF-8 and is mostly invalid as that is read as windows-1252.
    ///
    /// ```
    /// # use html_testing::Dom;
    /// assert_eq!(Dom::from_bytes(b"<p>caf\xe9</p>")?.html(), "<p>café</p>");
    /// # Ok::<(), html_testing::Error>(())
    /// ```
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        let bytes = bytes.as_ref();
        parse::check_size(bytes.len())?;
        Self::from_text(&decode::decode_saved_html(bytes), &Mode::Detect)
    }

    /// Reads a file and parses it as [`from_bytes`](Self::from_bytes) does. An error names the file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| {
                file.take(parse::MAX_BYTES as u64 + 1)
                    .read_to_end(&mut bytes)
            })
            .map_err(|error| Error::new(ErrorKind::Io, error.to_string()))
            .and_then(|_| Self::from_bytes(bytes))
            .map_err(|error| error.context(format_args!("cannot read {}", path.display())))
    }

    /// The same page with a stylesheet that it links to, so that every helper knows what that hides.
    ///
    /// It comes after those added earlier and before the page's own `<style>` elements.
    ///
    /// ```
    /// use html_testing::{Dom, assert_has_no, by_role};
    ///
    /// let page = Dom::parse("<button class=off>Pay</button>").with_stylesheet(".off { display: none }");
    /// assert_has_no(&page, by_role("button"));
    /// ```
    #[must_use]
    pub fn with_stylesheet(mut self, css: impl AsRef<str>) -> Self {
        let mut sources = self.sheet.sources.clone();
        sources.push(Arc::<str>::from(css.as_ref()).into());
        self.set_linked_css(sources);
        self
    }

    /// Whether the HTML was parsed as a whole document, and not as a fragment.
    pub fn is_document(&self) -> bool {
        self.tree.is_document()
    }

    /// The top-level elements, text and comments.
    pub fn child_nodes(&self) -> Vec<Node> {
        element::child_nodes(self, self.tree.root())
    }

    /// The HTML as a browser would write it out again.
    pub fn html(&self) -> String {
        serialize::outer_html(self.tree.root())
    }

    pub(crate) fn from_text(html: &str, mode: &Mode) -> Result<Self, Error> {
        let mut dom = Self::from_tree(parse::parse(html, mode)?);
        dom.source = Some(html.into());
        Ok(dom)
    }

    pub(crate) fn from_tree(tree: Tree) -> Self {
        Self {
            tree: Arc::new(tree),
            source: None,
            served: Arc::default(),
            sheet: Arc::default(),
            styles: Arc::default(),
            probes: Arc::default(),
        }
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Edits this `Dom` alone: clones and elements taken earlier keep what they saw.
    pub(crate) fn tree_mut(&mut self) -> &mut Tree {
        self.source = None;
        self.probes = Arc::default();
        self.styles = Arc::default();
        Arc::make_mut(&mut self.tree)
    }

    pub(crate) fn styles(&self) -> &Styles {
        self.styles
            .get_or_init(|| Styles::compute(&self.tree, &self.sheet))
    }

    /// Those of the page's own stylesheets, and those of the others.
    pub(crate) fn probes(&self) -> [Arc<Probes>; 2] {
        let own = self
            .probes
            .get_or_init(|| Arc::new(Probes::of_page(self.tree.root())));
        [own.clone(), self.sheet.probes().clone()]
    }

    /// Whether it has stylesheets that its markup does not hold.
    pub(crate) fn has_linked_css(&self) -> bool {
        !(self.sheet.sources.is_empty() && self.sheet.style_imports.is_empty())
    }

    fn set_sheet(&mut self, sheet: Arc<Sheet>) {
        self.sheet = sheet;
        self.styles = Arc::default();
    }

    /// Puts a test's stylesheets in front of any that the page has.
    pub(crate) fn apply(&mut self, given: &GivenSheets) {
        if let Some(sheet) = given.before(&self.sheet) {
            self.set_sheet(sheet);
        }
    }

    /// Sets the stylesheets that the page links to. They outlast edits of the tree.
    pub(crate) fn set_linked_css(&mut self, sources: Vec<impl Into<crate::css::source::Source>>) {
        let sources = sources.into_iter().map(Into::into).collect();
        let imports = self.sheet.style_imports.clone();
        self.set_sheet(Arc::new(Sheet::new(sources, imports, Default::default())));
    }

    /// Sets the stylesheets that the page's `<style>` elements import. They too outlast edits.
    #[cfg(feature = "htmx")]
    pub(crate) fn set_style_imports(&mut self, imports: crate::css::source::Imports) {
        let sources = self.sheet.sources.clone();
        self.set_sheet(Arc::new(Sheet::new(sources, imports, Default::default())));
    }

    /// Notes that the page now holds what `request` was answered with.
    #[cfg(feature = "htmx")]
    pub(crate) fn add_served(&mut self, request: impl Into<Arc<str>>, html: impl Into<Arc<str>>) {
        let (request, html) = (request.into(), html.into());
        Arc::make_mut(&mut self.served).push(Served { request, html });
    }

    pub(crate) fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }

    /// The public handle for the element `id`.
    pub(crate) fn element(&self, id: NodeId) -> Element {
        Element::new(self.clone(), id)
    }
}

impl fmt::Display for Dom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.html())
    }
}

impl fmt::Debug for Dom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dom({self})")
    }
}
