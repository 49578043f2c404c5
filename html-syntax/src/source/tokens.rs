//! Spells tokens out as text, with the spacing that their spans show.

use std::cell::RefCell;
use std::ops::Range;
use std::path::PathBuf;
use std::time::SystemTime;

use proc_macro2::{Delimiter, LineColumn, Span, TokenStream, TokenTree};

use super::{BRACES, Errors, Location, QUOTED, string_literal};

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
                atoms.push(short(token.to_string(), Some(token), span));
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
        gaps[index] = if start < end {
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
    type Lines = (PathBuf, SystemTime, Vec<String>);
    thread_local!(static LAST_FILE: RefCell<Option<Lines>> = const { RefCell::new(None) });

    let path = atom.span.local_file()?;
    let modified = path.metadata().and_then(|file| file.modified()).ok()?;
    LAST_FILE.with_borrow_mut(|last| {
        if !last
            .as_ref()
            .is_some_and(|last| last.0 == path && last.1 == modified)
        {
            let lines = std::fs::read_to_string(&path)
                .ok()?
                .lines()
                .map(str::to_owned)
                .collect();
            *last = Some((path, modified, lines));
        }
        let line = last.as_ref()?.2.get(atom.end.line.checked_sub(1)?)?;
        let at = line
            .char_indices()
            .nth(atom.end.column)
            .map_or(line.len(), |(at, _)| at);
        let (before, after) = line.split_at(at);
        // In a doctest or an unsaved file, the line on disk is another one.
        before
            .ends_with(&atom.text)
            .then(|| after.starts_with("//") || after.starts_with("/*"))
    })
}
