//! From the place of a macro call to a snapshot's path.

use std::env;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::formats::{self, Output};
use super::store::Check;
use super::{SnapshotMode, claims, naming};
use crate::compare::Normalizer;
use crate::error::{Error, ErrorKind, OrRaise};
use crate::page::HtmlInput;

/// What the compiler knows about a macro call. Not public API.
#[doc(hidden)]
pub struct Site {
    pub file: &'static str,
    pub module: &'static str,
    /// The type name of a closure at the call, which starts with the enclosing function's path.
    pub closure: &'static str,
    pub manifest_folder: Option<&'static str>,
    pub package: Option<&'static str>,
    /// Set in a binary and in an example.
    pub binary: Option<&'static str>,
    pub is_integration_test: bool,
}

/// The second of two arguments, whose type says whether the first is a name or the HTML.
#[diagnostic::on_unimplemented(
    message = "a snapshot of HTML cannot be made from `{First}` and `{Self}`",
    note = "the arguments are an optional name, the HTML, and an optional `Normalizer`"
)]
pub trait Second<First: ?Sized> {
    fn check(&self, first: &First, site: &Site) -> Result<(), Error>;
}

impl<Name: AsRef<str> + ?Sized, H: HtmlInput + ?Sized> Second<Name> for H {
    fn check(&self, name: &Name, site: &Site) -> Result<(), Error> {
        site.html(Some(name.as_ref()), self, &Normalizer::new())
    }
}

impl<H: HtmlInput + ?Sized> Second<H> for Normalizer {
    fn check(&self, html: &H, site: &Site) -> Result<(), Error> {
        site.html(None, html, self)
    }
}

impl<H: HtmlInput + ?Sized> Second<H> for &Normalizer {
    fn check(&self, html: &H, site: &Site) -> Result<(), Error> {
        site.html(None, html, self)
    }
}

#[doc(hidden)]
impl Site {
    #[track_caller]
    pub fn assert(result: Result<(), Error>) {
        result.or_raise();
    }

    pub fn html_pair<A: ?Sized>(&self, a: &A, b: &(impl Second<A> + ?Sized)) -> Result<(), Error> {
        b.check(a, self)
    }

    pub fn html(
        &self,
        name: Option<&str>,
        html: &(impl HtmlInput + ?Sized),
        normalizer: &Normalizer,
    ) -> Result<(), Error> {
        self.check(name, "html", formats::Html::new(&html, normalizer))
    }

    pub fn text(&self, name: Option<&str>, text: impl Display) -> Result<(), Error> {
        self.check(name, "txt", Ok(formats::Text::new(&text)))
    }

    pub fn json(&self, name: Option<&str>, value: impl Serialize) -> Result<(), Error> {
        self.check(name, "json", formats::Json::new(&value))
    }

    #[cfg(feature = "xml")]
    pub fn xml(&self, name: Option<&str>, xml: impl AsRef<[u8]>) -> Result<(), Error> {
        self.check(name, "xml", formats::Xml::new(xml.as_ref()))
    }

    #[cfg(feature = "xlsx")]
    pub fn xlsx(&self, name: Option<&str>, workbook: impl AsRef<[u8]>) -> Result<(), Error> {
        self.check(name, "xlsx", formats::Xlsx::new(workbook.as_ref()))
    }

    fn check(
        &self,
        name: Option<&str>,
        extension: &str,
        output: Result<impl Output, Error>,
    ) -> Result<(), Error> {
        let running = naming::current_test();
        let test = running.as_deref().unwrap_or_else(|| self.function());
        let name = name.map_or_else(|| self.default_name(test, extension), str::to_owned);
        naming::check_name("snapshot", &name)?;
        let source = self.source()?;
        let stem = source.file_stem().unwrap_or_default().to_string_lossy();
        let folder = source.with_file_name("snapshots");
        let path = folder.join(format!("{stem}__{name}.{extension}"));
        let output = output.map_err(|error| formats::unusable(error, &path))?;

        let is_repeat = claims::claim(&path, test)?;
        let mode = SnapshotMode::from_env();
        // A second update in one test would undo the first, and the next run would fail.
        let keeps_first = is_repeat && mode == SnapshotMode::Update;
        let package = self.package.unwrap_or_default();
        let check = Check {
            path: &path,
            mode: if keeps_first {
                SnapshotMode::WriteMissing
            } else {
                mode
            },
            command: &naming::accept_command(package, &self.selection(), running.as_deref()),
            stylesheet: "",
        };
        match check.run(&output) {
            Err(error) if is_repeat && error.kind() == ErrorKind::Mismatch => {
                Err(error.context(format_args!("this test has already used the name {name:?}")))
            }
            result => result.map(drop),
        }
    }

    /// The enclosing function as libtest would name it: its path without the crate.
    fn function(&self) -> &'static str {
        let path = self.closure.trim_end_matches("::{{closure}}");
        let path = path.split('<').next().unwrap_or(path);
        path.split_once("::").map_or(path, |(_, rest)| rest)
    }

    /// The test's path from the calling module on. More than its last segment, since macros for
    /// parameterised tests make `renders::case_1` and `escapes::case_1`.
    fn default_name(&self, test: &str, extension: &str) -> String {
        let modules = self.module.split("::").skip(1);
        let mut segments = test.split("::").peekable();
        for module in modules {
            if segments.clone().count() == 1 || segments.next_if_eq(&module).is_none() {
                break;
            }
        }
        let name = segments.collect::<Vec<_>>().join("-").replace("r#", "");
        match claims::next_unnamed(test, extension) {
            1 => name,
            count => format!("{name}-{count}"),
        }
    }

    /// The calling file. `file!()` starts at the workspace's root, which no variable names.
    fn source(&self) -> Result<PathBuf, Error> {
        // nextest can run an archived build in another checkout, and then says where that is.
        let is_own = self.package == Some(&naming::current_package());
        let moved = env::var_os("CARGO_MANIFEST_DIR").filter(|_| is_own);
        let package = match (moved, self.manifest_folder) {
            (Some(folder), _) => PathBuf::from(folder),
            (None, Some(folder)) => PathBuf::from(folder),
            (None, None) => env::current_dir().unwrap_or_default(),
        };
        let candidates = package.ancestors().map(|root| root.join(self.file));
        let found: Vec<PathBuf> = candidates.filter(|path| path.is_file()).collect();
        let in_package = found.iter().rfind(|path| path.starts_with(&package));
        in_package.or(found.first()).cloned().ok_or_else(|| {
            let message = format!(
                "a snapshot is kept beside its test, but {} is not in {} or a folder above it; \
                 `SnapshotFile::new(path)` takes any path",
                self.file,
                package.display()
            );
            Error::new(ErrorKind::Io, message)
        })
    }

    /// Cargo's options that select the calling target, or none where that is not certain.
    fn selection(&self) -> Vec<&'static str> {
        let parts = || Path::new(self.file).iter().filter_map(|part| part.to_str());
        let crate_name = self.module.split("::").next().unwrap_or_default();
        match self.binary {
            Some(name) if parts().any(|part| part == "examples") => vec!["--example", name],
            Some(name) if parts().any(|part| part == "src") => vec!["--bin", name],
            Some(_) => Vec::new(),
            None if self.is_integration_test => parts()
                .skip_while(|part| *part != "tests")
                .map(|part| part.trim_end_matches(".rs"))
                .find(|target| target.replace('-', "_") == crate_name)
                .map_or_else(Vec::new, |target| vec!["--test", target]),
            None if crate_name.starts_with("rust_out") || crate_name.starts_with("doctest_") => {
                vec!["--doc"]
            }
            None => vec!["--lib"],
        }
    }
}
