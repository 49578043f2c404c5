//! The tree that every form of template is parsed into.

use proc_macro2::TokenStream;

use crate::facts::references;
use crate::facts::rules::{CssPart, Dialect, Hyperscript, Script, ScriptType, UrlPart, UrlRule};
use crate::source::Location;

pub enum Node {
    Text(Text),
    /// White space between tokens, which `parse::spacing` turns into a space or nothing.
    Gap {
        has_line_break: bool,
    },
    /// A doctype, a comment or a CDATA section, written as it is.
    Verbatim(String),
    /// What stands between `<!--` and `-->` in a conditional comment that has holes. Its start tags
    /// are elements with no content, and its end tags are `Verbatim`.
    Conditional(Vec<Node>),
    Hole(Hole),
    Element(Element),
    Component(Component),
    /// `@if` with its `@else`s, or one `@for` or `@while`.
    Blocks(Vec<Block>),
    Match {
        head: TokenStream,
        arms: Vec<Block>,
        location: Location,
    },
    /// The whole statement.
    Let(Hole),
}

pub struct Text {
    /// HTML source.
    pub markup: String,
    pub is_quoted: bool,
    pub location: Location,
}

/// Markup under a head such as `if ready`, `else`, or a pattern with its `=>`.
pub struct Block {
    pub head: TokenStream,
    pub body: Vec<Node>,
    pub is_loop: bool,
    /// Where the head starts.
    pub location: Location,
}

#[derive(Clone)]
pub struct Hole {
    pub expression: TokenStream,
    pub location: Location,
}

pub use crate::facts::elements::Namespace;

/// A name as it was written, and in lower case.
#[derive(Clone)]
pub struct Name {
    pub written: String,
    pub lower: String,
    pub is_quoted: bool,
    pub location: Location,
}

impl Name {
    /// The name of `<{hole}>` and of `</>`, which no other tag can have.
    pub fn chosen(location: Location) -> Self {
        Self {
            written: "{…}".into(),
            lower: "<->".into(),
            is_quoted: false,
            location,
        }
    }

    /// What stands between `</` and `>`.
    pub fn in_end_tag(&self) -> &str {
        if self.lower == "<->" {
            ""
        } else {
            &self.written
        }
    }

    pub fn new(written: String, is_quoted: bool, location: Location) -> Self {
        Self {
            lower: written.to_ascii_lowercase(),
            written,
            is_quoted,
            location,
        }
    }
}

pub struct Element {
    pub name: Name,
    /// The hole of `<{name}>`. `name` then stands for a custom element, whose attributes have the
    /// strictest rules of any element that the hole can give.
    pub chosen: Option<Hole>,
    pub namespace: Namespace,
    pub attributes: Vec<Attribute>,
    pub content: Content,
}

impl Element {
    /// Its name, if it is an HTML element.
    pub fn html_name(&self) -> &str {
        if self.namespace == Namespace::Html {
            &self.name.lower
        } else {
            ""
        }
    }

    /// The language of its content, if it is a `script`. One whose `type` is not literal is taken
    /// for JavaScript.
    pub fn script_type(&self) -> Option<ScriptType> {
        let written = self
            .attributes
            .iter()
            .rev()
            .find_map(|attribute| match attribute {
                Attribute::Named(name, value) if name.lower == "type" => Some(value.literal()),
                _ => None,
            });
        (self.name.lower == "script").then(|| {
            let name = references::decode(written.flatten().unwrap_or_default());
            ScriptType::of(&name.trim().to_ascii_lowercase())
        })
    }
}

pub enum Content {
    /// A void element, or a self-closing foreign one.
    None,
    Nodes(Vec<Node>),
    /// The inside of `script`, `style` and their like.
    RawText(Vec<Part>),
}

pub struct Component {
    pub name: Name,
    pub path: TokenStream,
    /// Generic arguments, with their `::`.
    pub turbofish: TokenStream,
    /// `.await`, `?` or `.await?`.
    pub suffix: TokenStream,
    pub attributes: Vec<Attribute>,
    pub children: Vec<Node>,
}

impl Component {
    /// Whether more than white space stands between its tags.
    pub fn has_children(&self) -> bool {
        let is_blank = |text: &Text| !text.is_quoted && text.markup.trim_ascii().is_empty();
        !self
            .children
            .iter()
            .all(|node| matches!(node, Node::Text(text) if is_blank(text)))
    }
}

pub enum Attribute {
    Named(Name, Value),
    Spread(Hole),
}

pub enum Value {
    None,
    /// A quoted value.
    Parts(Vec<Part>),
    /// `name={expr}`.
    Whole(Hole),
    List(Vec<Item>),
    /// `style={ name: value }`.
    Map(Vec<(Name, Value)>),
}

impl Value {
    /// The source text, if there is no hole in it.
    pub fn literal(&self) -> Option<&str> {
        match self {
            Self::None => Some(""),
            Self::Parts(parts) => match parts.as_slice() {
                [] => Some(""),
                [Part::Literal(text)] => Some(text),
                _ => None,
            },
            _ => None,
        }
    }
}

pub struct Item {
    pub parts: Vec<Part>,
    pub condition: Option<TokenStream>,
}

/// A piece of a value or of raw text. The parser makes literals and holes; `place` gives each
/// hole its place, and marks the stretches that are checked as a whole.
#[derive(Clone)]
pub enum Part {
    Literal(String),
    Hole(Hole, Place),
    Open(Scope),
    Close(Scope),
    /// Ends a [`Scope::Recording`], with the other ways in which an element may need it written.
    Defer(Vec<Plan>),
}

/// How a value is written under a rule that its element may turn out to have.
pub type Plan = (UrlRule, Vec<Step>);

/// Mirrors the run-time type of this name. Each of the last three takes the next hole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// HTML source.
    Literal(String),
    /// A URL starts.
    Open,
    /// It ends.
    Close,
    /// A hole in that URL.
    Hole(UrlPart),
    /// A hole that takes one word.
    Setting,
    /// A hole that blocks the whole value unless it is trusted.
    Trusted,
}

#[derive(Clone, Copy, Debug)]
pub enum Scope {
    Url(UrlRule),
    CssUrl,
    CssValue,
    /// A value that htmx would run if it began with `js:`.
    NoScriptPrefix,
    /// JSON that must mean the same in htmx 4's own syntax.
    MergedObject,
    /// An item of a list that has commas.
    CommaItem,
    /// A value whose holes are kept until its element is known.
    Recording,
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub escaper: Escaper,
    pub needs: Needs,
    /// Whether it is inside a `Scope::Recording`.
    pub is_recorded: bool,
    /// Whether it continues a name in a script, which text in quotes cannot do.
    pub is_in_name: bool,
    /// Whether it is inside a `Scope::NoScriptPrefix`, which is told if the value is trusted.
    pub may_start_script: bool,
}

impl Place {
    pub const PLAIN: Self = Self::of(Escaper::Plain);

    pub const fn of(escaper: Escaper) -> Self {
        Self {
            escaper,
            needs: Needs::Text,
            is_recorded: false,
            is_in_name: false,
            may_start_script: false,
        }
    }

    pub const fn needing(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Escaper {
    Plain,
    Url(UrlPart),
    Css(CssPart),
    CssDeclarations,
    Js(Script, Dialect),
    Hyperscript(Hyperscript),
    Commas,
    Setting,
    Trigger,
    Srcdoc,
}

/// What a hole's type must be. The macro words the error for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Anything,
    Text,
    Handler,
    RegexOrComment,
    JsonValue,
    TrustedUrl,
    TrustedCss,
    TrustedScript,
    TrustedModule,
    TrustedSetting,
    ClearReading,
}
