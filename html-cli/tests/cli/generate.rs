//! Seeded templates. One seed chooses the holes and blocks, and another all the markup around them.

use fastrand::Rng;

/// What the templates may use.
pub const PRELUDE: &str = r#"
#![allow(unused)]
use html_runtime::{Attrs, Html, attrs, component, href, html, html_file};

struct Data { name: &'static str, n: usize, on: bool, items: [&'static str; 2], note: Option<&'static str> }
const DATA: [Data; 2] = [
    Data { name: "<A & \"b\">/ é", n: 3, on: true, items: ["x y", "javascript:z"], note: Some("\nfirst") },
    Data { name: "javascript:go()", n: 0, on: false, items: ["", "'"], note: None },
];

#[component]
fn Card(title: &str, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <x-card class="card" {rest}><b>{title}</b>{children}</x-card> }
}

#[component]
fn Frame(children: Html) -> Html {
    html! { <x-frame>{children}<hr id="frame"></x-frame> }
}
"#;

const BOXES: &[&str] = &["div", "section", "article", "span", "b", "em", "x-box"];
const WORDS: &[&str] = &[
    "tea",
    "Lorem",
    "ipsum,",
    "50%",
    "a.b",
    "(so)",
    "&amp;",
    "Größe",
    "x:y",
    "1.5",
    "-",
    "wonderfully_long_word!",
];
const QUOTED: &[&str] = &[
    r#""It's ""#,
    r#"" — ""#,
    r#""a < b""#,
    r##"r#"say "hi""#"##,
    "\"two\n   lines\"",
    r#""""#,
];
const VALUES: &[&str] = &[
    "d.name",
    "d.n+1",
    "d . items [ 0 ]",
    "d.note",
    "if d.on{\"yes\"}else{\"no\"}",
    "format!(\"{} {}\",d.name,d.n)",
    "d.items.iter().map(|item|item.len()).filter(|len|*len>0).map(|len|len*100+d.n).sum::<usize>()",
    "let twice=d.n*2;twice+1",
    "match d.n{0=>d.name,_=>d.items[1]}",
];

pub struct Generator {
    code: Rng,
    markup: Rng,
    /// Whether it writes the token form, or else that of strings and files.
    is_tokens: bool,
    /// How many comments it has written. Each is `note` and its number.
    pub comments: usize,
}

fn pick<'a>(rng: &mut Rng, all: &[&'a str]) -> &'a str {
    all[rng.usize(..all.len())]
}

impl Generator {
    pub fn new(code: u64, markup: u64, is_tokens: bool) -> Self {
        Self {
            code: Rng::with_seed(code),
            markup: Rng::with_seed(markup),
            is_tokens,
            comments: 0,
        }
    }

    pub fn template(&mut self) -> String {
        format!(
            "<div{}>{}</div>{}",
            self.literal_attributes(),
            self.nodes(3),
            self.nodes(2)
        )
    }

    /// White space that must be there.
    fn space(&mut self) -> String {
        match self.markup.u8(..16) {
            kind @ 0..2 if self.is_tokens => {
                self.comments += 1;
                match kind {
                    0 => format!(" // note{}.\n", self.comments),
                    _ => format!(" /* note{}. */ ", self.comments),
                }
            }
            _ => pick(
                &mut self.markup,
                &[" ", " ", "   ", "\n", "\n\t ", "\n\n\n         "],
            )
            .to_owned(),
        }
    }

    fn gap(&mut self) -> String {
        if self.markup.u8(..3) == 0 {
            String::new()
        } else {
            self.space()
        }
    }

    fn hole(&mut self, code: &str) -> String {
        format!("{}{{{code}}}", if self.is_tokens { "" } else { "$" })
    }

    fn value(&mut self) -> String {
        let code = pick(&mut self.code, VALUES);
        self.hole(code)
    }

    fn word(&mut self) -> &'static str {
        pick(
            &mut self.markup,
            &["a", "wide", "btn-primary", "px-4 py-2 md:flex", "é"],
        )
    }

    fn literal_attributes(&mut self) -> String {
        let mut all = String::new();
        for name in ["lang", "data-a", "hx-target", "hidden", "@click.stop"] {
            if self.markup.u8(..4) == 0 {
                let value = if name == "hidden" {
                    String::new()
                } else {
                    format!("=\"{}\"", self.word())
                };
                all += &format!("{}{name}{value}", self.space());
            }
        }
        all
    }

    fn attribute(&mut self) -> String {
        let (word, other, kind) = (self.word(), self.word(), self.code.u8(..9));
        let name = pick(&mut self.markup, &["title", "data-b", "aria-label"]);
        let (open, close) = if self.is_tokens {
            ("", "")
        } else {
            ("${", "}")
        };
        let attribute = match kind {
            0 => format!("{}={}", name.replace("aria-", "data-"), self.value()),
            1 => format!("{name}=\"{word} ${{d.name}} {other}\""),
            2 if self.is_tokens => format!(
                "class=[\"{word}\",{}\"{other}\" if d.on&&d.n>0,d.note]",
                self.gap()
            ),
            3 if self.is_tokens => format!("class=[\"{word}\" , \"{other}\" if !d.on ,]"),
            4 => format!(
                "style={open}{{{}:\"${{d.n}}px\",color:d.note}}{close}",
                pick(&mut self.markup, &["top", "width"])
            ),
            5 if self.is_tokens => format!(
                "class=\"{word}\" {{attrs!{{class:\"{other}\",{}id:d.n,hidden:d.on}}}}{}",
                self.gap(),
                pick(&mut self.markup, &["", " id=\"last\"", " inert dir=ltr"])
            ),
            6 => format!("onclick=\"go{}('${{d.name}}')\"", word.len()),
            _ => return String::new(),
        };
        self.space() + &attribute
    }

    /// Markup with no hole.
    fn filler(&mut self) -> String {
        let word = pick(&mut self.markup, WORDS);
        match self.markup.u8(..9) {
            0 => "<br>".to_owned(),
            1 => format!("<!-- {} -->", self.word().replace('é', "e")),
            2 => format!(
                "<p{}>{}{word} <i>{word}</i>{}</p>",
                self.literal_attributes(),
                self.gap(),
                self.gap()
            ),
            3 if self.is_tokens => format!(
                "<u>{}{}{}</u>",
                self.gap(),
                pick(&mut self.markup, QUOTED),
                self.gap()
            ),
            4 => format!(
                "<ul>{}<li>a{}<li>{word}{}</ul>",
                self.gap(),
                self.gap(),
                self.gap()
            ),
            5 => {
                (0..self.markup.u8(1..14))
                    .map(|_| self.space() + pick(&mut self.markup, WORDS))
                    .collect::<String>()
                    + " "
            }
            _ => String::new(),
        }
    }

    fn nodes(&mut self, depth: u8) -> String {
        let mut all = self.gap() + &self.filler();
        for _ in 0..self.code.u8(1..4) {
            all += &[self.gap(), self.node(depth), self.gap(), self.filler()].concat();
        }
        all + &self.gap()
    }

    fn node(&mut self, depth: u8) -> String {
        let (name, word) = (pick(&mut self.markup, BOXES), self.word());
        let Some(depth) = depth.checked_sub(1) else {
            return self.value();
        };
        match self.code.u8(..18) {
            0 => format!(
                " @if d.on&&d.n>1{{{}}}{}@else{{{}}}",
                self.nodes(depth),
                self.space(),
                self.nodes(depth)
            ),
            1 => format!(
                " @for item in d.items {{<{name}>{}</{name}>{}}}",
                self.hole("item"),
                self.nodes(depth)
            ),
            2 => format!(
                " @match d.note {{Some(note)=>{{{}{}}} None=>{{{}}}}}",
                self.hole("note"),
                self.filler(),
                self.nodes(depth)
            ),
            3 => format!(" @let m=d.n+2;{}{}", self.gap(), self.hole("m")),
            4 => format!(
                "<Card title=\"{word}\"{}id=\"{}\">x {}</Card>",
                self.space(),
                self.word(),
                self.nodes(depth)
            ),
            5 => format!(
                "<a{} href=\"/{}/${{d.name}}?q=${{d.n}}\">{word}</a>",
                self.literal_attributes(),
                word.len()
            ),
            6 => format!(
                "<a{} href=\"${{d.items[1]}}\"></a>",
                self.literal_attributes()
            ),
            7 if self.is_tokens => {
                let inner = format!(
                    "d.items.iter().map(|item|html!{{<i>{{item}}</i>{}}})",
                    self.nodes(depth)
                );
                self.hole(&inner)
            }
            8 if self.is_tokens => format!(
                "<pre>{}{{d.note}}{}\" {word}\\n\"</pre>",
                pick(&mut self.markup, &["", "\n  "]),
                self.gap()
            ),
            9 => {
                let quote = if self.is_tokens { "\"" } else { "" };
                format!(
                    "<script>{}{quote}f({}, ${{d.name}}){quote}</script>",
                    self.gap(),
                    word.len()
                )
            }
            10 => self.value(),
            12 => {
                let name = self.hole("if d.on {\"b\"} else {\"i\"}");
                format!(
                    "<{name}{}>{}</>",
                    self.literal_attributes(),
                    self.nodes(depth)
                )
            }
            13 => format!(
                "<!--[if mso]>{}<b>{word}</b>{}{}<![endif]-->",
                self.gap(),
                self.hole("d.n"),
                self.gap()
            ),
            14 => format!(
                "<Frame{}>{word} {}</Frame>",
                self.gap(),
                self.hole("href!(\"/u/${d.name}\")")
            ),
            11 => format!("<Frame>{} {}</Frame>", self.value(), self.nodes(depth)),
            _ => format!(
                "<{name}{}{}{}>{}</{name}>",
                self.literal_attributes(),
                self.attribute(),
                self.gap(),
                self.nodes(depth)
            ),
        }
    }
}
