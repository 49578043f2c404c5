//! Spells tokens out as text, with the spacing that their spans show.

use std::ops::Range;

use proc_macro2::{Delimiter, LineColumn, Span, TokenStream, TokenTree};

use super::{BRACES, Errors, Location, QUOTED, line, string_literal};

/// A token's text, or one delimiter of a group that is spelled out.
struct Atom {
    text: String,
    /// `None` for a closing delimiter.
    token: Option<TokenTree>,
    span: Span,
    start: LineColumn,
    end: LineColumn,
}

impl Atom {
    fn is_word(&self) -> bool {
        !matches!(self.token, Some(TokenTree::Punct(_)) | None)
            && !self.text.starts_with(['(', '['])
    }
}

pub fn spell(stream: TokenStream, errors: &mut Errors) -> (String, Vec<(Range<usize>, TokenTree)>) {
    let mut atoms = Vec::new();
    flatten(stream, &mut atoms);
    let gaps = gaps(&atoms);
    check_lexing(&atoms, &gaps, errors);

    let mut text = String::new();
    let mut tokens: Vec<(Range<usize>, TokenTree)> = Vec::with_capacity(atoms.len());
    let mut open_groups = Vec::new();
    for (atom, gap) in atoms.into_iter().zip(gaps) {
        text.push_str(gap);
        let start = text.len();
        text.push_str(&atom.text);
        match atom.token {
            Some(token) => {
                if matches!(atom.text.as_str(), "(" | "[") {
                    open_groups.push(tokens.len());
                }
                tokens.push((start..text.len(), token));
            }
            None => {
                if let Some(group) = open_groups.pop() {
                    tokens[group].0.end = text.len();
                }
            }
        }
    }
    (text, tokens)
}

fn flatten(stream: TokenStream, atoms: &mut Vec<Atom>) {
    // A span's position is a call into the compiler, so the end is worked out where it can be.
    let short = |text: String, token, span: Span| {
        let start = span.start();
        let column = start.column
            + if text.is_ascii() {
                text.len()
            } else {
                text.chars().count()
            };
        let text = text.strip_prefix("r#").map(str::to_owned).unwrap_or(text);
        Atom {
            text,
            token,
            span,
            start,
            end: LineColumn { column, ..start },
        }
    };
    for token in stream {
        let span = token.span();
        let marker = match &token {
            TokenTree::Group(group)
                if matches!(
                    group.delimiter(),
                    Delimiter::Parenthesis | Delimiter::Bracket
                ) =>
            {
                let [open, close] = if group.delimiter() == Delimiter::Bracket {
                    ["[", "]"]
                } else {
                    ["(", ")"]
                };
                atoms.push(short(open.into(), Some(token.clone()), group.span_open()));
                flatten(group.stream(), atoms);
                atoms.push(short(close.into(), None, group.span_close()));
                continue;
            }
            TokenTree::Group(_) | TokenTree::Literal(_) if string_literal(&token).is_some() => {
                QUOTED
            }
            TokenTree::Group(_) => BRACES,
            TokenTree::Punct(punct) => {
                atoms.push(short(punct.as_char().into(), Some(token), span));
                continue;
            }
            TokenTree::Ident(_) | TokenTree::Literal(_) => {
                let mut atom = short(token.to_string(), Some(token), span);
                // The two tokens of a lifetime, as in `{name}'s`, both have the span of all of it.
                if atoms
                    .last()
                    .is_some_and(|last| last.text == "'" && last.start == atom.start)
                {
                    atom.start.column += 1;
                    atom.end.column += 1;
                }
                atoms.push(atom);
                continue;
            }
        };
        atoms.push(Atom {
            text: marker.into(),
            token: Some(token),
            span,
            start: span.start(),
            end: span.end(),
        });
    }
}

/// The white space before each atom: nothing, a space or a line break.
fn gaps(atoms: &[Atom]) -> Vec<&'static str> {
    // Tokens that another macro put together have no spacing to read, so words get a space.
    let guess = |index: usize| {
        let before = &atoms[index - 1];
        let after_word = before.is_word() || matches!(before.text.as_str(), "," | "!" | ")" | "]");
        let in_declaration = before.text == "!" && index > 1 && atoms[index - 2].text == "<";
        if after_word && !in_declaration && atoms[index].is_word() {
            " "
        } else {
            ""
        }
    };
    let mut gaps = vec![""; atoms.len()];
    let mut run_start = 0;
    for index in 1..atoms.len() {
        let (end, start) = (atoms[index - 1].end, atoms[index].start);
        gaps[index] = if let Some(is_typed) = space_in_repetition(&atoms[index - 1], &atoms[index])
        {
            run_start = if start < end { index } else { run_start };
            if is_typed { " " } else { "" }
        } else if start < end {
            // The tokens that lie beyond this one were substituted from further down the file.
            let first = (run_start..index)
                .rev()
                .take_while(|&at| atoms[at].start > start)
                .last();
            if let Some(first) = first.filter(|&first| first > 0) {
                gaps[first] = guess(first);
            }
            run_start = index;
            guess(index)
        } else if start.line > end.line {
            "\n"
        } else if start.column > end.column {
            " "
        } else {
            ""
        };
    }
    gaps
}

/// Whether a space was typed between two atoms, if the `$(…)*` of a `macro_rules!` parts them.
fn space_in_repetition(before: &Atom, after: &Atom) -> Option<bool> {
    let is_bare_word = |atom: &Atom| atom.text.starts_with(super::rust::in_word);
    let goes_back = after.start < before.end;
    if is_bare_word(before) && is_bare_word(after)
        || !goes_back
            && (after.start.line != before.end.line || after.start.column == before.end.column)
    {
        return None;
    }
    let is_space = char::is_whitespace;
    if goes_back {
        let (_, end) = line::split(before.span, before.end)?;
        let (start, _) = line::split(after.span, after.start)?;
        let mut marks = end.chars().filter(|c| !is_space(*c));
        let repeats = match marks.next()? {
            ')' => marks.take(2).any(|c| c == '*' || c == '+'),
            mark => mark == '*' || mark == '+',
        };
        let spaces = (end.starts_with(is_space), start.ends_with(is_space));
        // With a space at both ends, they are only there to pad the parentheses.
        return (repeats && start.trim_end().ends_with("$(") && spaces != (true, true))
            .then_some(spaces != (false, false));
    }
    let width = after.start.column - before.end.column;
    // Of one column, only the `)` before a separator is no space.
    if width == 1 && !matches!(after.text.as_str(), "," | ";" | "|" | "/" | "-") {
        return None;
    }
    let between: String = line::split(before.span, before.end)?
        .1
        .chars()
        .take(width)
        .collect();
    let marks = between.trim();
    if !(marks.starts_with("$(") || marks.starts_with(')'))
        || !marks.ends_with(['(', ')', '*', '+', '?'])
    {
        return None;
    }
    // Neither what is inside a repetition that ran no time counts, nor what its separator has.
    let (mut depth, mut in_separator) = (0_usize, false);
    let is_typed = between.chars().any(|character| {
        depth =
            (depth + usize::from(character == '(')).saturating_sub(usize::from(character == ')'));
        in_separator = character == ')' || in_separator && !"*+?".contains(character);
        depth == 0 && !in_separator && is_space(character)
    });
    Some(is_typed || between.ends_with(is_space))
}

/// Refuses text that Rust has misread, above all by taking part of it for a comment.
fn check_lexing(atoms: &[Atom], gaps: &[&str], errors: &mut Errors) {
    for (index, atom) in atoms.iter().enumerate() {
        let text = |back: usize| {
            index
                .checked_sub(back)
                .map_or("", |at| atoms[at].text.as_str())
        };
        if atom.text == "doc" && text(1) == "[" && atoms[index - 1].start == atom.start {
            let fix = "write `//` for a comment, or put the text in quotes";
            errors.first(
                &Location::of(atom.span),
                "a doc comment cannot stand in a template",
                fix,
            );
        }
        if atom.text.starts_with('"') {
            let cause = "a word touches this string's closing quote, so Rust takes it for a suffix";
            errors.first(&Location::of(atom.span), cause, "put a space after the string; write `\\\"` for a quote inside it, or use `r#\"…\"#`");
        }
        let next = atoms
            .get(index + 1)
            .filter(|next| next.start.line == atom.end.line);
        let is_far = next.is_none_or(|next| next.start.column >= atom.end.column + 4);
        let is_doc = next.is_some_and(|next| next.text == "#" && text(0) == ":");
        if !is_far && !is_doc || atom.text.starts_with(['>', ',', ';', QUOTED, BRACES]) {
            continue;
        }
        let is_scheme = atom.text == ":" && gaps[index].is_empty();
        let is_cut =
            comment_follows(atom).unwrap_or(is_scheme && matches!(text(1), "http" | "https"));
        if is_cut && is_scheme && index > 0 {
            let location = Location {
                last: atom.span,
                ..Location::of(atoms[index - 1].span)
            };
            let cause = format!(
                "Rust reads `//` as a comment, so this `{}://` URL is cut short",
                text(1)
            );
            errors.first(
                &location,
                cause,
                format!("put it in quotes: \"{}://…\"", text(1)),
            );
        } else if is_cut {
            let cause = "Rust reads what follows this text as a comment, so it would be lost";
            let fix = "put the text in quotes, or put a space before a real comment";
            errors.first(&Location::of(atom.span), cause, fix);
        }
    }
}

/// Whether `//` or `/*` touches the atom's end, or `None` if its file cannot be read.
fn comment_follows(atom: &Atom) -> Option<bool> {
    let (before, after) = line::split(atom.span, atom.end)?;
    before
        .ends_with(&atom.text)
        .then(|| after.starts_with("//") || after.starts_with("/*"))
}
