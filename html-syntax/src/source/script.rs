//! What the lexers of the languages inside a template have in common.

/// Stands for a hole in a value that is read as one string.
pub const HOLE: char = '\0';

/// Where a hole stands in a script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stand {
    /// Where a literal may start.
    Value,
    /// Inside a string.
    String,
    /// In a comment or a regular expression.
    Inert,
    /// Right after a backslash in a string.
    Escaped,
    /// As the module that an `import` names.
    Module,
    /// Inside the string that names a module, after this text.
    InModule(String),
    /// Between JSX tags, or in a JSX attribute's quotes.
    JsxText,
    /// As a JSX attribute's value.
    JsxValue,
    /// In hyperscript's `#id` or `.class`.
    Name,
    /// As the value in hyperscript's `[@name=…]`.
    AttributeValue,
    /// Inside the quotes of that value.
    AttributeText,
    /// As a value in hyperscript's `<selector/>`.
    SelectorValue,
    /// Inside a string there.
    SelectorString,
    /// In a hyperscript backtick string, whose content is evaluated after it is decoded.
    Template,
    /// The text before it has more than one reading, or one that no escaper fits.
    Doubt,
}

impl Stand {
    /// What is safe when either reading may be the true one.
    pub(crate) fn or(self, other: &Self) -> Self {
        match (self, other) {
            (one, other) if one == *other => one,
            // What may stand in a comment is a valid literal too.
            (Self::Value, Self::Inert) | (Self::Inert, Self::Value) => Self::Inert,
            _ => Self::Doubt,
        }
    }
}
