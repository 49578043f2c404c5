//! Compile errors, and the locations that they point at.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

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

    /// " on line 3", to name a second location in a message.
    pub fn on_line(&self) -> String {
        let line = match &self.within {
            Some((origin, offset)) => origin.position(*offset).0,
            None => self.span.start().line,
        };
        format!(" on line {line}")
    }
}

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

    pub fn to_tokens(&self) -> TokenStream {
        let message = &self.message;
        let arguments = quote_spanned!(self.location.last=> { #message });
        quote_spanned!(self.location.span=> ::core::compile_error! #arguments)
    }
}

/// The mistakes found so far. A huge broken file reports only its first few.
#[derive(Default)]
pub struct Errors(Vec<Error>);

impl Errors {
    const MOST: usize = 20;

    pub fn add(&mut self, location: &Location, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        if self.0.len() < Self::MOST {
            self.0.push(Error::new(location, cause, fix));
        }
    }

    /// Adds a syntax error unless there is one already: what follows it is probably misread.
    pub fn first(&mut self, location: &Location, cause: impl AsRef<str>, fix: impl AsRef<str>) {
        if self.is_empty() {
            self.add(location, cause, fix);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn to_tokens(&self) -> TokenStream {
        self.0.iter().map(Error::to_tokens).collect()
    }
}
