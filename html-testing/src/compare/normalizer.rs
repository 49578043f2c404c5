//! Comparing and printing by normal form.

use serde_json::Value;

use super::normal_form::NormalForm;
use super::rules::{Comments, Names, Rules};
use crate::css::selector::Selector;
use crate::diff::LineDiff;
use crate::error::{Error, ErrorKind, OrRaise};
use crate::page::HtmlInput;
use crate::page::input::Subject;

/// Whether two pieces of HTML have the same normal form.
///
/// Attribute order, class order, style order (unless it changes the meaning), quoting, the spelling of
/// boolean attributes, comments and whitespace that does not render make no difference. Conditional
/// comments count, and so does a spelling that one of the page's selectors sees.
///
/// An [`Element`](crate::Element) is judged by the styles that it has in its page, and so is a string
/// that it is compared with.
///
/// ```
/// use html_testing::html_eq;
///
/// assert!(html_eq("<p class='b a'>\n  Hi\n</p>", r#"<p class="a b">Hi</p>"#));
/// assert!(!html_eq("[<b>x</b>]", "[ <b>x</b> ]"));
/// ```
///
/// # Panics
///
/// If either is past a limit of [`Dom`](crate::Dom). [`check_html_eq`] returns the error.
#[must_use = "use `assert_html_eq` to fail the test"]
#[track_caller]
pub fn html_eq(actual: impl HtmlInput, expected: impl HtmlInput) -> bool {
    Normalizer::new().html_eq(actual, expected)
}

/// As [`html_eq`], with an error that holds a line diff.
///
/// ```
/// let error = html_testing::check_html_eq("<p>b</p>", "<p>a</p>").unwrap_err();
/// assert!(error.to_string().ends_with("- <p>a</p>\n+ <p>b</p>"));
/// ```
pub fn check_html_eq(actual: impl HtmlInput, expected: impl HtmlInput) -> Result<(), Error> {
    Normalizer::new().check_html_eq(actual, expected)
}

/// Asserts that two pieces of HTML have the same normal form, as [`html_eq`] has it.
///
/// ```
/// html_testing::assert_html_eq("<INPUT required=required name=q>", r#"<input name="q" required>"#);
/// ```
///
/// # Panics
///
/// With a line diff, if they differ.
#[track_caller]
pub fn assert_html_eq(actual: impl HtmlInput, expected: impl HtmlInput) {
    check_html_eq(actual, expected).or_raise();
}

/// The normal form as indented HTML, to read and to diff.
///
/// Whitespace is added only where it does not render, so the result has the same normal form and
/// visible text, and printing it again changes nothing. The layout may improve in a later release.
///
/// ```
/// let html = html_testing::pretty("<ul><li>One<li><b>Two</b></ul>");
/// assert_eq!(html, "<ul>\n  <li>One</li>\n  <li><b>Two</b></li>\n</ul>\n");
/// ```
///
/// # Panics
///
/// If the HTML is past a limit of [`Dom`](crate::Dom).
#[must_use]
#[track_caller]
pub fn pretty(html: impl HtmlInput) -> String {
    Normalizer::new().pretty(html)
}

/// The normal form as a JSON array of nodes.
///
/// An element has `tagName`, and `attributes` and `childNodes` unless they are empty. Other nodes
/// have the `nodeName` `#text`, `#comment` or `#doctype`, and a `nodeValue`.
///
/// ```
/// use serde_json::json;
///
/// assert_eq!(
///     html_testing::to_json("<a href=/>Home</a>"),
///     json!([{
///         "tagName": "a",
///         "attributes": { "href": "/" },
///         "childNodes": [{ "nodeName": "#text", "nodeValue": "Home" }],
///     }]),
/// );
/// ```
///
/// # Panics
///
/// If the HTML is past a limit of [`Dom`](crate::Dom).
#[must_use]
#[track_caller]
pub fn to_json(html: impl HtmlInput) -> Value {
    Normalizer::new().to_json(html)
}

/// The normal form, narrowed or widened to what a test cares about.
///
/// Options add up when they are repeated. In a list of names, a final `*` stands for any ending, as in
/// `data-*`. Selectors see the HTML as it was before anything was left out.
///
/// ```
/// use html_testing::Normalizer;
///
/// let normalizer = Normalizer::new()
///     .ignore_attributes(["data-*"])
///     .redact("[name=token]", "value");
/// assert_eq!(
///     normalizer.normalize("<input name=token value=8f3a data-id=7>"),
///     r#"<input name="token" value="[redacted]">"#,
/// );
/// ```
///
/// Each method that takes HTML panics if it is past a limit of [`Dom`](crate::Dom), except for
/// [`check_html_eq`](Self::check_html_eq), which returns the error.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Normalizer {
    rules: Rules,
}

impl Normalizer {
    /// Keeps everything that the normal form has.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps only these attributes; an empty list keeps none. `class` and `style` also stay if
    /// [`keep_classes`](Self::keep_classes) or [`keep_styles`](Self::keep_styles) asks for a part of them.
    pub fn keep_attributes<'a>(mut self, names: impl AsRef<[&'a str]>) -> Self {
        let kept = self.rules.kept_attributes.get_or_insert_default();
        kept.add(names.as_ref());
        self
    }

    /// Leaves these attributes out, even if another option keeps them.
    pub fn ignore_attributes<'a>(mut self, names: impl AsRef<[&'a str]>) -> Self {
        self.rules.ignored_attributes.add(names.as_ref());
        self
    }

    /// Keeps only these properties in `style` attributes; an empty list keeps none. An attribute with
    /// nothing left is removed.
    pub fn keep_styles<'a>(mut self, properties: impl AsRef<[&'a str]>) -> Self {
        let kept = self.rules.kept_styles.get_or_insert_default();
        kept.add(properties.as_ref());
        self
    }

    /// Keeps only these classes; an empty list keeps none. An attribute with nothing left is removed.
    pub fn keep_classes<'a>(mut self, classes: impl AsRef<[&'a str]>) -> Self {
        let kept = self.rules.kept_classes.get_or_insert_default();
        kept.add(classes.as_ref());
        self
    }

    /// Leaves out attributes whose value is empty. Boolean attributes such as `disabled` stay, since
    /// for them empty means true.
    pub fn remove_empty_attributes(mut self) -> Self {
        self.rules.removes_empty_attributes = true;
        self
    }

    /// Treats these attributes as sets of words, like `class`, so that order and repeats do not count.
    pub fn sort_tokens<'a>(mut self, attributes: impl AsRef<[&'a str]>) -> Self {
        self.rules.sorted_attributes.add(attributes.as_ref());
        self
    }

    /// Replaces the value of `attribute` by `[redacted]` on the elements that match `selector`. Whether
    /// the attribute is there still counts.
    ///
    /// # Panics
    ///
    /// If the selector does not parse.
    #[track_caller]
    pub fn redact(mut self, selector: &str, attribute: &str) -> Self {
        let selector = Selector::parse(selector).or_raise();
        let mut names = Names::default();
        names.add(&[attribute]);
        self.rules.redactions.push((selector, names));
        self
    }

    /// Leaves out the elements that match `selector`, with their content.
    ///
    /// # Panics
    ///
    /// If the selector does not parse.
    #[track_caller]
    pub fn ignore_elements(mut self, selector: &str) -> Self {
        let selector = Selector::parse(selector).or_raise();
        self.rules.ignored_elements.push(selector);
        self
    }

    /// Adds a stylesheet that the HTML links to. It decides which whitespace renders, and its selectors
    /// which spellings count.
    ///
    /// ```
    /// # use html_testing::Normalizer;
    /// let styled = Normalizer::new().stylesheet(".note { white-space: pre-wrap }");
    /// assert!(!styled.html_eq("<p class=note>a\nb</p>", "<p class=note>a b</p>"));
    /// ```
    pub fn stylesheet(mut self, css: impl AsRef<str>) -> Self {
        self.rules.sheets.push(css.as_ref());
        self
    }

    /// Counts every comment, as it is written, and not only the conditional ones.
    pub fn keep_comments(mut self) -> Self {
        self.rules.comments = Comments::All;
        self
    }

    /// Counts the order of classes, and their repeats.
    pub fn keep_class_order(mut self) -> Self {
        self.rules.keeps_class_order = true;
        self
    }

    /// The normal form as HTML with no added whitespace.
    #[must_use]
    #[track_caller]
    pub fn normalize(&self, html: impl HtmlInput) -> String {
        NormalForm::of(&html, &self.rules).or_raise().to_html()
    }

    /// As [`pretty`], of what this keeps.
    #[must_use]
    #[track_caller]
    pub fn pretty(&self, html: impl HtmlInput) -> String {
        NormalForm::of(&html, &self.rules).or_raise().pretty()
    }

    /// As [`to_json`], of what this keeps.
    #[must_use]
    #[track_caller]
    pub fn to_json(&self, html: impl HtmlInput) -> Value {
        NormalForm::of(&html, &self.rules).or_raise().to_json()
    }

    /// As [`html_eq`], of what this keeps.
    #[must_use = "use `assert_html_eq` to fail the test"]
    #[track_caller]
    pub fn html_eq(&self, actual: impl HtmlInput, expected: impl HtmlInput) -> bool {
        let [actual, expected] = NormalForm::pair(&actual, &expected, &self.rules).or_raise();
        actual == expected
    }

    /// As [`check_html_eq`], of what this keeps.
    pub fn check_html_eq(
        &self,
        actual: impl HtmlInput,
        expected: impl HtmlInput,
    ) -> Result<(), Error> {
        let [actual, expected] = NormalForm::pair(&actual, &expected, &self.rules)?;
        if actual == expected {
            return Ok(());
        }
        let diff = LineDiff::new(&expected.pretty(), &actual.pretty());
        let message = format!("the HTML is not what was expected\n{diff:#}");
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    /// As [`assert_html_eq`], of what this keeps.
    #[track_caller]
    pub fn assert_html_eq(&self, actual: impl HtmlInput, expected: impl HtmlInput) {
        self.check_html_eq(actual, expected).or_raise();
    }

    pub(crate) fn normal_form(&self, subject: &Subject) -> Result<NormalForm, Error> {
        NormalForm::of_subject(subject.clone(), self.rules.clone())
    }

    /// The form that snapshot format 1 was written in.
    pub(crate) fn normal_form_1(&self, subject: &Subject) -> Result<NormalForm, Error> {
        NormalForm::of_subject(subject.clone(), self.rules.format_1())
    }

    /// Whether an option adds to the normal form.
    pub(crate) fn compares_more(&self) -> bool {
        self.rules.comments == Comments::All
            || self.rules.keeps_class_order
            || !self.rules.sheets.is_empty()
    }
}
