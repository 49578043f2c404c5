//! Hyperscript, against its own tokenizer.

use html_syntax::source::hyperscript::stands;
use html_syntax::source::script::{HOLE, Stand};

use crate::{Random, ask};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\0", "\0", "\0", "'\0'", "\"a\0\"", " ", " ", " ", "\n", "put", "it", "'s", "'", "\"", "`", "'a'", "\\", "\\x", "1", "1e",
    "--", "-- ", "// ", "//", "/* ", "*/", "/", "-", ".", "..", ".a", "#", "#a", "#{", ".{", "}", "{", "[", "[@a=", "]", "@a", "@a=",
    "(", ")", "<", ">", "/>", "*", "*a", "$", "$a", ":", "=", "!", "?", "^", "~",
];

/// The script with each hole written as the text `Z` would be, or as a number where text is refused.
fn filled(script: &str, stands: &[Stand]) -> String {
    let mut stands = stands.iter();
    let fill = |character| match stands.next() {
        Some(Stand::Value | Stand::Inert | Stand::SelectorValue | Stand::AttributeValue) => "\"Z\"",
        Some(Stand::Doubt | Stand::Template | Stand::Escaped) => "7",
        Some(_) => "Z",
        None => character,
    };
    script
        .split(HOLE)
        .zip(std::iter::repeat("").map(fill))
        .flat_map(<[&str; 2]>::from)
        .collect()
}

#[test]
#[ignore = "needs `npm ci`"]
fn each_hole_is_in_the_token_that_its_escaper_suits() {
    let mut random = Random::SEEDED;
    let script = |index| (0..2 + index % 9).map(|_| random.pick(PIECES)).collect();
    let scripts: Vec<String> = (0..40_000).map(script).collect();
    let found: Vec<_> = scripts.iter().map(|script| stands(script)).collect();
    let written: Vec<_> = scripts
        .iter()
        .zip(&found)
        .map(|(script, stands)| filled(script, stands))
        .collect();

    let (mut holes, mut wrong) = (0, Vec::new());
    for ((script, stands), tokens) in written
        .iter()
        .zip(&found)
        .zip(ask("hyperscript.js", &written))
    {
        let taking_text = stands
            .iter()
            .filter(|stand| !matches!(stand, Stand::Doubt | Stand::Template | Stand::Escaped));
        for (stand, token) in taking_text.zip(tokens.unwrap_or_default()) {
            holes += 1;
            // `@name="…"` is one token, and so is `#{…}`, whose content is read again as code.
            let is_inside = token == "ATTRIBUTE_REF" && script.replace("[@", "").contains('@')
                || token == "TEMPLATE" && script.contains('{');
            let fits = match stand {
                Stand::Value | Stand::SelectorValue => token == "LITERAL" || is_inside,
                Stand::String | Stand::SelectorString => {
                    matches!(&*token, "STRING" | "LITERAL") || is_inside
                }
                Stand::Name => matches!(
                    &*token,
                    "CLASS_REF" | "ID_REF" | "IDENTIFIER" | "ATTRIBUTE_REF" | "STYLE_REF"
                ),
                Stand::AttributeValue | Stand::AttributeText => token == "ATTRIBUTE_REF",
                _ => matches!(&*token, "COMMENT" | "LITERAL") || is_inside,
            };
            if !fits {
                wrong.push(format!("{stand:?} in {token}: {script:?}"));
            }
        }
    }
    println!("{holes} holes");
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(60)].join("\n")
    );
    assert!(holes > 10_000);
}
