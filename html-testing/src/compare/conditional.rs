//! Conditional comments, such as `<!--[if mso]>…<![endif]-->`, which Outlook reads as markup.
//!
//! One often opens a table that a later one closes, so the markup is read as tags and not as a tree.

use std::cell::RefCell;

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer,
};

use super::attributes::canonical_attributes;
use super::flow::is_preformatted;
use super::rules::Rules;
use crate::css::defaults::display_of_tag;
use crate::dom::parse::has_crowded_tag;
use crate::dom::serialize::escape_text;
use crate::dom::tree::{Attr, ElementData, NodeData, Tree};

/// Also the two ends of what only other readers show: `<!--[if !mso]><!-->` and `<!--<![endif]-->`.
pub(super) fn is_conditional(comment: &str) -> bool {
    let comment = comment.trim_ascii().to_ascii_lowercase();
    let condition = comment
        .strip_prefix("[if")
        .filter(|rest| rest.starts_with([' ', '\t', '\n', '!', '(']));
    condition.is_some_and(|rest| rest.contains("]>") || rest.ends_with(']'))
        || comment.ends_with("[endif]")
}

/// One spelling of the comment's text, with attributes as `rules` leave them.
pub(super) fn canonical(comment: &str, rules: &Rules) -> String {
    let start = comment.find("]>").map(|at| at + 2);
    let end = comment.to_ascii_lowercase().rfind("<![endif]");
    let Some((start, end)) = start.zip(end).filter(|(start, end)| start <= end) else {
        return collapse(comment);
    };
    let markup = &comment[start..end];
    let markup = canonical_markup(markup, rules).unwrap_or_else(|| markup.to_owned());
    [
        collapse(&comment[..start]),
        markup,
        collapse(&comment[end..]),
    ]
    .concat()
}

fn collapse(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            ' ' | '\t' | '\n' if out.ends_with(' ') => {}
            ' ' | '\t' | '\n' => out.push(' '),
            _ => out.push(character),
        }
    }
    out
}

/// `None` for markup with a mistake, of which a part could be lost, or past a limit.
fn canonical_markup(markup: &str, rules: &Rules) -> Option<String> {
    if has_crowded_tag(markup) {
        return None;
    }
    let input = BufferQueue::default();
    input.push_back(markup.into());
    let tokenizer = Tokenizer::new(Pieces::default(), Default::default());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    let pieces = tokenizer.sink.0.take();
    let keeps_spaces = markup.to_ascii_lowercase().contains("white-space")
        || pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Tag(tag) if is_preformatted(&tag.name)));
    let ends_line = |piece: Option<&Piece>| match piece {
        // Office's own elements hold settings or paragraphs.
        Some(Piece::Tag(tag)) => {
            matches!(&*tag.name, "br" | "noscript" | "xml")
                || tag.name.starts_with("o:")
                || !display_of_tag(&tag.name).is_inline_level()
        }
        _ => false,
    };
    let mut out = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        match (piece, pieces[..index].last()) {
            (Piece::Mistake, _) => return None,
            (Piece::Tag(tag), _) => write_tag(&mut out, tag, rules),
            (Piece::Text(code), Some(Piece::Tag(tag))) if opens_code(tag) => {
                out.push_str(code.trim_ascii())
            }
            (Piece::Text(text), _) if keeps_spaces => escape_text(&mut out, text),
            (Piece::Text(text), previous) => {
                let text = if ends_line(previous) {
                    text.trim_ascii_start()
                } else {
                    text
                };
                let text = if ends_line(pieces.get(index + 1)) {
                    text.trim_ascii_end()
                } else {
                    text
                };
                escape_text(&mut out, &collapse(text));
            }
        }
    }
    (!out.contains("-->") && !out.contains("--!>")).then_some(out)
}

fn write_tag(out: &mut String, tag: &Tag, rules: &Rules) {
    if tag.kind == TagKind::EndTag {
        return out.extend(["</", &tag.name, ">"]);
    }
    let mut element = ElementData::html(&tag.name);
    element.attrs.extend(tag.attrs.iter().map(|attr| Attr {
        name: attr.name.local.clone(),
        value: attr.value.to_string(),
    }));
    let mut tree = Tree::new();
    let id = tree.create(NodeData::Element(element));
    out.extend(["<", &tag.name]);
    for attribute in canonical_attributes(tree.get(id), rules) {
        out.extend([" ", &attribute.to_html()]);
    }
    // Only Office's XML elements are closed by a slash.
    out.push_str(if tag.self_closing && tag.name.contains(':') {
        "/>"
    } else {
        ">"
    });
}

fn opens_code(tag: &Tag) -> bool {
    tag.kind == TagKind::StartTag && matches!(&*tag.name, "script" | "style")
}

enum Piece {
    Tag(Tag),
    Text(String),
    Mistake,
}

#[derive(Default)]
struct Pieces(RefCell<Vec<Piece>>);

impl TokenSink for Pieces {
    type Handle = ();

    fn process_token(&self, token: Token, _: u64) -> TokenSinkResult<()> {
        let mut pieces = self.0.borrow_mut();
        match (token, pieces.last_mut()) {
            (Token::EOFToken, _) => {}
            (Token::CharacterTokens(more), Some(Piece::Text(text))) => text.push_str(&more),
            (Token::CharacterTokens(text), _) => pieces.push(Piece::Text(text.to_string())),
            (Token::TagToken(tag), _) if opens_code(&tag) => {
                pieces.push(Piece::Tag(tag));
                return TokenSinkResult::RawData(RawKind::Rawtext);
            }
            (Token::TagToken(tag), _) => pieces.push(Piece::Tag(tag)),
            _ => pieces.push(Piece::Mistake),
        }
        TokenSinkResult::Continue
    }
}
