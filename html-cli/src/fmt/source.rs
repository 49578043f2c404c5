//! One file's text: its templates laid out, checked, and put back.

use proc_macro2::TokenTree;
use similar::{DiffTag, TextDiff};

use super::layout::Layout;
use super::print::print;
use super::shape::shape;
use super::{Config, Rustfmt, find};
use crate::template::{Call, Mistake, lex};

/// A formatted text, and the templates in it that stay as they were.
#[derive(Debug, Default)]
pub struct Formatted {
    /// The whole text.
    pub text: String,
    /// The templates that would not compile.
    pub mistakes: Vec<Mistake>,
    /// The templates that could not be laid out without a change to their meaning.
    pub left_alone: Vec<Mistake>,
}

/// Formats the templates of a Rust file.
pub fn format(text: &str, config: &Config, rustfmt: &Rustfmt) -> Result<Formatted, Mistake> {
    keeping_line_ends(text, |text| {
        lex(text)?;
        let whole = |text: &str| rustfmt.file(text, config);
        // In older editions some of today's keywords are names, which only rustfmt knows.
        if let Err(error) = syn::parse_file(text)
            && whole(text).is_none()
        {
            return Err(Mistake::at(
                error.span(),
                format!("this is not valid Rust: {error}"),
            ));
        }
        if config.runs_rustfmt {
            let failed = || Mistake {
                line: 1,
                message: "rustfmt cannot format this file; run it to see why".to_owned(),
            };
            return settle(&whole(text).ok_or_else(failed)?, config, rustfmt, whole);
        }
        let own = settle(text, config, rustfmt, |_| None)?;
        // A template that gains lines changes how rustfmt lays out the code around it. A file that
        // was in rustfmt's form stays in it.
        if own.text != text
            && whole(text).is_some_and(|clean| outside_templates(&clean) == outside_templates(text))
        {
            return settle(text, config, rustfmt, whole);
        }
        Ok(own)
    })
}

/// Formats the templates among any Rust tokens.
pub(super) fn fragment(
    text: &str,
    config: &Config,
    rustfmt: &Rustfmt,
) -> Result<Formatted, Mistake> {
    keeping_line_ends(text, |text| settle(text, config, rustfmt, |_| None))
}

fn outside_templates(text: &str) -> Option<String> {
    let mut rest = text.to_owned();
    for call in find::templates(lex(text).ok()?).into_iter().rev() {
        rest.replace_range(call.range, "");
    }
    Some(rest)
}

/// Gives `work` the text as the compiler reads it. Each line that stays keeps its own end, and a
/// new one gets the first line's.
fn keeping_line_ends(
    original: &str,
    work: impl FnOnce(&str) -> Result<Formatted, Mistake>,
) -> Result<Formatted, Mistake> {
    // Spans keep their file's text alive, and none of an earlier file is in use.
    proc_macro2::extra::invalidate_current_thread_spans();
    let body = original.strip_prefix('\u{feff}').unwrap_or(original);
    let plain = body.replace("\r\n", "\n");
    let mut formatted = work(&plain)?;
    if plain != body {
        let lines = |text| str::split_inclusive(text, '\n').collect::<Vec<_>>();
        let (typed, old, new) = (lines(body), lines(&plain), lines(&formatted.text));
        let end = if typed[0].ends_with("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        let diff = TextDiff::from_slices(&old, &new);
        let stretches = diff.ops().iter().map(|change| match change.tag() {
            DiffTag::Equal => typed[change.old_range()].concat(),
            _ => new[change.new_range()].concat().replace('\n', end),
        });
        formatted.text = stretches.collect();
    }
    formatted
        .text
        .insert_str(0, &original[..original.len() - body.len()]);
    Ok(formatted)
}

/// Formats, and then runs `after`, until nothing changes, so that a second run cannot.
fn settle(
    original: &str,
    config: &Config,
    rustfmt: &Rustfmt,
    after: impl Fn(&str) -> Option<String>,
) -> Result<Formatted, Mistake> {
    let mut text = original.to_owned();
    for _ in 0..8 {
        let mut formatted = once(&text, config, rustfmt)?;
        formatted.text = after(&formatted.text).unwrap_or(formatted.text);
        if formatted.text == text {
            return Ok(formatted);
        }
        text = formatted.text;
    }
    let message = "the layout of this file does not settle, so it is left as it is".to_owned();
    Ok(Formatted {
        text: original.to_owned(),
        mistakes: Vec::new(),
        left_alone: vec![Mistake { line: 1, message }],
    })
}

fn once(text: &str, config: &Config, rustfmt: &Rustfmt) -> Result<Formatted, Mistake> {
    let mut result = Formatted::default();
    rustfmt.start(config);
    let layout = Layout::new(text, config, rustfmt);
    let mut templates = Vec::new();
    for call in find::templates(lex(text)?) {
        match call.parse() {
            Ok(tree) => templates.push((
                layout.template(&call, &tree),
                shape(text, &call, &tree),
                call,
            )),
            Err(mistake) => result.mistakes.push(mistake),
        }
    }
    // Printing finds out which code must be broken at which width, and rustfmt does that in batches.
    rustfmt.answer();
    loop {
        (result.text, result.left_alone) = (String::new(), Vec::new());
        let mut at = 0;
        for (doc, old_shape, call) in &templates {
            result.text.push_str(&text[at..call.range.start]);
            at = call.range.end;
            let line = result.text.rsplit('\n').next().unwrap_or_default();
            let closers = text[at..]
                .chars()
                .take_while(|c| ");,?".contains(*c))
                .count();
            let new = doc
                .as_ref()
                .map(|doc| print(doc, line, closers, config, rustfmt));
            let old = &text[call.range.clone()];
            match new.filter(|new| new == old || is_same(new, old_shape)) {
                Some(new) => result.text.push_str(&new),
                None => {
                    let message =
                        "this template is left as it is: laying it out would change its meaning";
                    result
                        .left_alone
                        .push(Mistake::at(call.input.span(), message));
                    result.text.push_str(old);
                }
            }
        }
        result.text.push_str(&text[at..]);
        if !rustfmt.answer() {
            return Ok(result);
        }
    }
}

fn is_same(new: &str, old_shape: &str) -> bool {
    let tokens: Vec<TokenTree> = lex(new).into_iter().flatten().collect();
    Call::at_start(&tokens).is_some_and(|call| {
        call.range.end == new.len()
            && call.string().is_none()
            && call
                .parse()
                .is_ok_and(|tree| shape(new, &call, &tree) == old_shape)
    })
}
