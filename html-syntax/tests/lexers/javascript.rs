//! JavaScript, against acorn.

use html_syntax::source::js::{JsLexer, stands};
use html_syntax::source::script::Stand;

use crate::{Random, ask};

/// In each rule, `S` is a statement, `E` an expression, `T` text, `R` a pattern, `_` white space
/// or a comment, and `H` a hole.
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "E;", "E\n", "E;_S", "S_S", "return_E;", "throw E;", "var a_=_E;", "var a\nS", "let b\nS", "{_S_}", "{}_S",
    "if_(E)_S", "if_(E)_S else_S", "while_(E)_S", "do_S while_(E)_S", "for_(a of_E)_S", "for_(a in_E)_S",
    "for_(;E;)_S", "with_(E)_S", "l:_S", "l: for (;;) { break l\nS }", "for (;;) { continue\nS }",
    "switch_(E)_{ case_E:_S default:_S }", "function f()_{S}_S", "function* g()_{ yield_E;_S }",
    "async function h()_{ await_E; for await_(a of E)_S }", "class A { #p = E; m()_{S} }_S",
    "try {S} catch {S}_S", "debugger\nS", "a\n++\nb;", "\n--> T\nS", "<!-- T\nS", "/R/.test(E);",
];
#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "H", "H", "H", "a", "of", "yield", "await", "async", "let", "from", "é", "\\u{61}", "1", "1.", ".5", "1.e3", "0x1f", "1n",
    "this", "null", "'T'", "\"T\"", "`T`", "`T${_E_}T`", "a`T`", "/R/", "/R/g", "/R/.test(E)",
    "E_/_E", "E_/_E_/_E", "a_/=_E", "E_+_E", "E_<_E", "E_<<_E", "E_-_E", "E_?_E_:_E", "E in_E", "E instanceof_E", "E_??_E",
    "(_E_)", "[_E_]", "[..._E]", "f(_E,_E_)", "a[E]", "({_a:_E_})", "a_=_{}", "a_=_function_(){S}", "a_=_class_{}",
    "(a_=>_E)", "(()_=>_{S})", "a++", "a--", "++a", "--_/R/.a", "!_E", "typeof_E", "void_E", "new_E", "delete_E",
    "a._return", "a?._if_(E)", "a._typeof", "a.while(E)", "a.of", "1..a",
];
#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "", "H", "TT", "T T", "a.", "it\\'s", "\\\"", "\\`", "\\\\", "/", "//", "/*", "'", "\"", "`", "(", ")", "{", "}", "[",
    "return", "\\\n", "$", "\\${",
];
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "a", "H", "RR", "'", "\"", "`", "[/]", "[\"']", "[/*]", "\\/", "\\[", "(R)", "[H]", "=", " ", "\\\\", "[)}]",
];
#[rustfmt::skip]
const SPACES: &[&str] = &[
    "", "", " ", " ", " ", " ", "\n", "\r\n", "\u{2028}", "\u{a0}", " /* T */", " /* T\n*/", " // T\n", " // T.\n", " // T\u{2029}",
];

impl Random {
    fn expand(&mut self, rule: &str, depth: usize, script: &mut String) {
        for character in rule.chars() {
            let rules = match (character, depth) {
                ('H', _) => {
                    script.push('\0');
                    continue;
                }
                ('S', 0) => &["a;"][..],
                ('E', 0) => &["a", "H", "/'/", "'/'"],
                ('T' | 'R' | '_', 0) => &[" "],
                ('S', _) => STATEMENTS,
                ('E', _) => EXPRESSIONS,
                ('T', _) => TEXTS,
                ('R', _) => PATTERNS,
                ('_', _) => SPACES,
                _ => {
                    script.push(character);
                    continue;
                }
            };
            let rule = self.pick(rules);
            self.expand(rule, depth.saturating_sub(1), script);
        }
    }
}

#[test]
#[ignore = "needs `npm ci`"]
fn each_hole_stands_where_acorn_finds_it_or_is_refused() {
    let mut random = Random::SEEDED;
    let script = |index: usize| {
        let mut script = String::new();
        random.expand("S_f(H, 'H');", 3 + index % 3, &mut script);
        script
    };
    let scripts: Vec<_> = (0..30_000).map(script).collect();

    let (mut valid, mut holes, mut refused, mut wrong) = (0, 0, 0, Vec::new());
    for (script, expected) in scripts.iter().zip(ask("acorn.js", &scripts)) {
        let Some(expected) = expected else { continue };
        let found = stands(JsLexer::default(), script);
        assert_eq!(found.len(), expected.len(), "{script:?}");
        valid += 1;
        for (found, expected) in found.iter().zip(&expected) {
            holes += 1;
            match (found, expected.as_str()) {
                (Stand::Value, "Value") | (Stand::String, "String") | (Stand::Inert, "Inert") => {}
                // Each of these takes no text.
                (Stand::Doubt | Stand::Escaped | Stand::Module, _) | (Stand::Inert, "Value") => {
                    refused += 1
                }
                (Stand::InModule(_), "String") => refused += 1,
                _ => wrong.push(format!("{found:?} for {expected} in {script:?}")),
            }
        }
    }
    println!("{valid} valid scripts with {holes} holes, of which {refused} are refused");
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(10)].join("\n")
    );
    assert!(valid * 2 > scripts.len(), "most scripts should be valid");
    assert!(refused * 50 < holes, "over 2% of the holes are refused");
}
