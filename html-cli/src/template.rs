//! The templates in a Rust file, read with the compiler's own template parser.

use std::ops::Range;

use html_syntax::parse;
use html_syntax::source::{Errors, Origin, Source, string_literal};
use html_syntax::tree::{Attribute, Node};
use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// Deeper brackets than this are refused, so that the recursion over them has a bound.
const DEEPEST: usize = 1000;

/// Runs `work` with enough stack for the deepest nesting that is accepted.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(256 << 20);
        let thread = builder
            .spawn_scoped(scope, work)
            .expect("a thread can be started");
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// What is wrong with a file, and where.
#[derive(Debug, PartialEq, Eq)]
pub struct Mistake {
    /// Counted from 1.
    pub line: usize,
    /// The cause, and perhaps a fix.
    pub message: String,
}

impl Mistake {
    pub(crate) fn at(span: Span, message: impl Into<String>) -> Self {
        Self {
            line: span.start().line,
            message: message.into(),
        }
    }
}

/// Tokens whose spans are offsets into `text`.
pub fn lex(text: &str) -> Result<TokenStream, Mistake> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let cause = "this is not valid Rust: a bracket, quote or comment has no partner, or a character is no token";
        Mistake::at(error.span(), cause)
    })?;
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(level) = open.last_mut() {
        match level.next() {
            Some(TokenTree::Group(group)) if open.len() > DEEPEST => {
                return Err(Mistake::at(
                    group.span(),
                    format!("brackets nest deeper than the limit of {DEEPEST}"),
                ));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(tokens)
}

pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// A call of a macro.
pub struct Call {
    pub name: String,
    /// From the name to the closing delimiter.
    pub range: Range<usize>,
    pub input: Group,
}

impl Call {
    /// The call that `tokens` start with. It takes three of them.
    pub fn at_start(tokens: &[TokenTree]) -> Option<Self> {
        let [TokenTree::Ident(word), bang, TokenTree::Group(input), ..] = tokens else {
            return None;
        };
        // A keyword, as in `if !(a && b)`, is no name.
        let is_call = is_punct(bang, '!')
            && syn::parse2::<syn::Ident>(TokenTree::from(word.clone()).into()).is_ok();
        is_call.then(|| Self {
            name: word.to_string(),
            range: word.span().byte_range().start..input.span().byte_range().end,
            input: input.clone(),
        })
    }

    pub fn is_template(&self) -> bool {
        matches!(self.name.as_str(), "html" | "html_file" | "attrs")
    }

    /// Whether it is one of the standard macros, which take expressions and see no white space.
    pub fn is_standard(&self) -> bool {
        matches!(
            self.name.as_str(),
            "format" | "format_args" | "matches" | "vec" | "write" | "writeln"
        )
    }

    /// The input, if it is one string: a template's text, or a file's path.
    pub fn string(&self) -> Option<String> {
        let tokens: Vec<_> = self.input.stream().into_iter().take(3).collect();
        match tokens.as_slice() {
            _ if self.name == "attrs" => None,
            [only] => string_literal(only),
            [only, comma] if is_punct(comma, ',') => string_literal(only),
            _ => None,
        }
        .map(|(text, _)| text)
    }

    /// The tree of an `html!` or an `attrs!`. Only its syntax is checked.
    pub fn parse(&self) -> Result<Tree, Mistake> {
        let (span, mut errors) = (self.input.span(), Errors::default());
        let source = match self.string() {
            Some(text) => Source::from_origin(Origin::string(&text), span),
            None => Source::from_tokens(self.input.stream(), span, &mut errors),
        };
        let tree = match self.name.as_str() {
            "attrs" => Tree::Attributes(parse::attrs(source, &mut errors)),
            _ => Tree::Nodes(parse::template(source, &mut errors)),
        };
        match errors.errors().first() {
            Some(error) => Err(Mistake::at(error.location().span, error.message())),
            None => Ok(tree),
        }
    }
}

pub enum Tree {
    Nodes(Vec<Node>),
    Attributes(Vec<Attribute>),
}

/// The ranges of the comments in `text[range]`, whose tokens are `tokens`.
pub fn comments(text: &str, range: Range<usize>, tokens: TokenStream) -> Vec<Range<usize>> {
    fn leaves(tokens: TokenStream, found: &mut Vec<Range<usize>>) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => leaves(group.stream(), found),
                leaf => found.push(leaf.span().byte_range()),
            }
        }
    }

    let mut taken = Vec::new();
    leaves(tokens, &mut taken);
    taken.push(range.end..range.end);
    let (mut found, mut at) = (Vec::new(), range.start);
    for leaf in taken {
        found.extend(comments_between(text, at..leaf.start.max(at)));
        at = at.max(leaf.end);
    }
    found
}

/// The same for a stretch that holds no literal and no `/` of its own.
pub fn comments_between(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let (text, mut at, mut found) = (&text[..range.end], range.start, Vec::new());
    while let Some(start) = text[at..].find('/').map(|offset| at + offset) {
        let rest = &text.as_bytes()[start..];
        let (mut len, mut depth) = (2, 1);
        if rest.starts_with(b"//") {
            len = text[start..]
                .split('\n')
                .next()
                .unwrap_or_default()
                .trim_end()
                .len();
        } else {
            while depth > 0 && len < rest.len() {
                (len, depth) = match &rest[len..] {
                    [b'/', b'*', ..] => (len + 2, depth + 1),
                    [b'*', b'/', ..] => (len + 2, depth - 1),
                    _ => (len + 1, depth),
                };
            }
        }
        at = start + len.min(rest.len());
        found.push(start..at);
    }
    found
}

/// Whether the comment at `start` touches a word, as in `ftp://host`. The compiler refuses that by
/// reading the file, which the parser cannot do here.
pub fn cuts_text(text: &str, start: usize) -> bool {
    !text[..start].ends_with(|c: char| c.is_whitespace() || ">,;\"{}".contains(c))
}
