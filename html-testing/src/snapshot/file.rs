//! [`SnapshotFile`]: a snapshot at a path of the caller's choice.

use std::fmt::Display;
use std::path::{self, Path, PathBuf};

use serde::Serialize;

use super::formats::{self, Output};
use super::store::Check;
use super::{SnapshotMode, disk, naming};
use crate::compare::Normalizer;
use crate::error::Error;
use crate::page::HtmlInput;

/// A snapshot at a path that you choose, for when the macros' folder and names do not fit.
///
/// It is written, compared, reported and accepted just as theirs are.
///
/// ```
/// use html_testing::{SnapshotFile, SnapshotMode};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("greeting.html");
/// let snapshot = SnapshotFile::new(path).mode(SnapshotMode::WriteMissing);
/// snapshot.check_html(r#"<p class="a b">Hello</p>"#)?;
/// snapshot.check_html("<p class='b a'>\n  Hello\n</p>")?;
///
/// let error = snapshot.check_html(r#"<p class="a b">Goodbye</p>"#).unwrap_err();
/// assert!(error.to_string().contains(r#"+ <p class="a b">Goodbye</p>"#));
/// # Ok::<(), html_testing::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is compared until a `check_*` method is called"]
pub struct SnapshotFile {
    path: PathBuf,
    mode: SnapshotMode,
    normalizer: Normalizer,
}

impl SnapshotFile {
    /// The snapshot at `path`, extension included, in the mode of [`SnapshotMode::from_env`].
    ///
    /// A relative path starts at the working directory, which in a test is the package's folder.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            path: path.as_ref().to_owned(),
            mode: SnapshotMode::from_env(),
            normalizer: Normalizer::new(),
        }
    }

    /// Uses `mode` whatever the environment says.
    pub fn mode(mut self, mode: SnapshotMode) -> Self {
        self.mode = mode;
        self
    }

    /// Narrows what [`check_html`](Self::check_html) stores and compares.
    pub fn normalizer(mut self, normalizer: Normalizer) -> Self {
        self.normalizer = normalizer;
        self
    }

    /// Compares HTML, as [`check_html_snapshot!`](crate::check_html_snapshot) does.
    pub fn check_html(&self, html: impl HtmlInput) -> Result<(), Error> {
        self.check(formats::Html::new(&html, &self.normalizer))
    }

    /// Compares text, as [`check_text_snapshot!`](crate::check_text_snapshot) does.
    pub fn check_text(&self, text: impl Display) -> Result<(), Error> {
        self.check(Ok(formats::Text::new(&text)))
    }

    /// Compares a value as JSON, as [`check_json_snapshot!`](crate::check_json_snapshot) does.
    pub fn check_json(&self, value: impl Serialize) -> Result<(), Error> {
        self.check(formats::Json::new(&value))
    }

    /// Compares XML, as [`check_xml_snapshot!`](crate::check_xml_snapshot) does.
    #[cfg(feature = "xml")]
    pub fn check_xml(&self, xml: impl AsRef<[u8]>) -> Result<(), Error> {
        self.check(formats::Xml::new(xml.as_ref()))
    }

    /// Compares a workbook, as [`check_xlsx_snapshot!`](crate::check_xlsx_snapshot) does.
    #[cfg(feature = "xlsx")]
    pub fn check_xlsx(&self, workbook: impl AsRef<[u8]>) -> Result<(), Error> {
        self.check(formats::Xlsx::new(workbook.as_ref()))
    }

    fn check(&self, output: Result<impl Output, Error>) -> Result<(), Error> {
        let path = path::absolute(&self.path);
        let path = path.map_err(|cause| disk::failure("find", &self.path, &cause))?;
        let output = output.map_err(|error| formats::unusable(error, &path))?;
        let test = naming::current_test();
        let check = Check {
            path: &path,
            mode: self.mode,
            command: &naming::accept_command(&naming::current_package(), &[], test.as_deref()),
            stylesheet: "",
        };
        check.run(&output).map(drop)
    }
}
