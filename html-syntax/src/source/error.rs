//! Compile errors and warnings, and the locations that they point at.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Origin;

/// A location in a template. A span cannot point inside a string, so there the message quotes the line.
#[derive(Clone)]
pub struct Location {
    pub span: Span,
    /// The last token of what is meant, if it has several.
    pub last: Span,
    pub within: Option<(Rc<Origin>, usize)>,
}

impl Location {
    pub fn of(span: Span) -> Self {
        Self {
            span,
            last: span,
            within: None,
        }
    }

    /// The position and the line with a caret, for the string and file forms.
    pub fn excerpt(&self) -> Option<String> {
        self.within
            .as_ref()
            .map(|(origin, offset)| origin.excerpt(*offset))
    }

    /// The file, and the line and column from one. In a string, an escape can put these off.
    pub fn position(&self) -> (String, usize, usize) {
        let (file, start) = (self.span.file(), self.span.start());
        let Some((origin, offset)) = &self.within else {
            return (file, start.line, start.column + 1);
        };
        match (&origin.path, origin.position(*offset)) {
            (Some(path), (line, column)) => (path.clone(), line, column),
            (None, (1, column)) => (file, start.line, start.column + 1 + column),
            (None, (line, column)) => (file, start.line + line - 1, column),
        }
    }

    /// " on line 3", to name a second location in a message.
    pub fn on_line(&self) -> String {
        let line = match &self.within {
            Some((origin, offset)) => origin.position(*offset).0,
            None => self.span.start().line,
        };
        format!(" on line {line}")
    }
}

/// An error or a warning.
pub struct Error {
    location: Location,
    message: String,
}

impl Error {
    /// `cause` says what is wrong, and `fix` what to write.
    pub fn new(location: &Location, cause: impl AsRef<str>, fix: impl AsRef<str>) -> Self {
        let excerpt = location
            .excerpt()
            .map(|text| format!("\n{text}"))
            .unwrap_or_default();
        Self {
            location: location.clone(),
            message: format!("{}{excerpt}\nhelp: {}", cause.as_ref(), fix.as_ref()),
        }
    }

    /// The cause, the quoted line if there is one, and the fix.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What it points at.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// An item or statement that fails to compile with this message.
    pub fn to_tokens(&self) -> TokenStream {
        let message = &self.message;
        let arguments = quote_spanned!(self.location.last=> { #message });
        quote_spanned!(self.location.span=> ::core::compile_error! #arguments)
    }

    /// An item that compiles with this message as a warning. On stable Rust a macro can warn only
    /// through a lint, and `deprecated` is the one whose text it can choose.
    pub fn to_warning(&self) -> TokenStream {
        let message = &self.message;
        let name = Ident::new("html_warning", self.location.span);
        quote!(const _: () = {
            #[deprecated(note = #message)]
            macro_rules! #name { () => {}; }
            #name! {}
        };)
    }
}

/// The mistakes found so far. A huge broken file reports only its first few.
#[derive(Default)]
pub struct Errors {
    errors: Vec<Error>,
    warnings: Vec<Error>,
}

impl Errors {
    const MOST: usize = 20;

    /// Adds an error. `cause` says what is wrong, and `fix` what to write.
    pub fn add(&mut self, location: &Location, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        if self.errors.len() < Self::MOST {
            self.errors.push(Error::new(location, cause, fix));
        }
    }

    /// Adds a syntax error unless there is one already: what follows it is probably misread.
    pub fn first(&mut self, location: &Location, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        if self.is_empty() {
            self.add(location, cause, fix);
        }
    }

    /// Adds a warning, for what compiles and is probably a mistake. Besides the correction, `fix`
    /// gives a spelling that keeps the output and is not warned of.
    pub fn warn(&mut self, location: &Location, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        if self.warnings.len() < Self::MOST {
            self.warnings.push(Error::new(location, cause, fix));
        }
    }

    /// Whether there is no error. There may be warnings.
    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// The errors, in the order in which they were found.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The warnings. Beside an error there are none, since the template may be misread.
    pub fn warnings(&self) -> &[Error] {
        if self.is_empty() { &self.warnings } else { &[] }
    }

    /// Items that report them all.
    pub fn to_tokens(&self) -> TokenStream {
        let warnings = self.warnings().iter().map(Error::to_warning);
        self.errors
            .iter()
            .map(Error::to_tokens)
            .chain(warnings)
            .collect()
    }
}
