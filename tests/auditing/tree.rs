//! `aria_tree`, with Playwright's word on each case.

use html_testing::{Dom, aria_tree};
use serde_json::Value;

use crate::oracle;

#[rustfmt::skip]
const TREES: &[(&str, &str)] = &[
    ("<h1>Cart</h1><ul><li>Tea</ul><button disabled>Pay</button>",
     "- heading \"Cart\" [level=1]\n- list:\n  - listitem: Tea\n- button \"Pay\" [disabled]"),
    ("<div>a<b>b</b><div>c</div></div><p>d <em>e</em>", "- text: ab c\n- paragraph:\n  - text: d\n  - emphasis: e"),
    ("<a href='/?a'>Home</a>", "- link \"Home\":\n  - /url: /?a"),
    ("<label>Name <input value=Ada placeholder=Who required></label>",
     "- text: Name\n- textbox \"Name\" [required]:\n  - /placeholder: Who\n  - text: Ada"),
    ("<select aria-label=Size><option>S<option selected>M</select>",
     "- combobox \"Size\":\n  - option \"S\"\n  - option \"M\" [selected]"),
    ("<input type=checkbox checked><i role=button aria-pressed=mixed aria-expanded=true>a</i>",
     "- checkbox [checked]\n- button \"a\" [expanded] [pressed=mixed]"),
    ("<p hidden>a</p><p aria-hidden=true>b</p><details><summary>c</summary>d</details>", "- group: c"),
    ("<p>12</p><p>yes</p><p>a: b</p><p>- \"c\"</p><button>a: 'b'</button>",
     "- paragraph: \"12\"\n- paragraph: \"yes\"\n- paragraph: \"a: b\"\n- paragraph: \"- \\\"c\\\"\"\n- 'button \"a: ''b''\"'"),
    ("<style>b::before { content: 'x' / 'new ' }</style><h2><b>a</b></h2>", "- heading \"new a\" [level=2]"),
    ("<ul aria-owns=b><li>a</ul><li id=b>b", "- list:\n  - listitem: a\n  - listitem: b"),
    ("<ul role=none><li>a</ul><img alt=''><iframe></iframe>", "- text: a\n- iframe"),
    ("<p style='display:contents'></p><p style='display:contents'>a</p>", "- paragraph: a"),
    ("<label for=a></label><label for=a>Name</label><progress id=a></progress>", "- text: Name\n- progressbar \"Name\""),
    ("<h1 aria-labelledby='a a'>x</h1><b id=a>a</b>", "- heading \"a\" [level=1]: x\n- text: a"),
    ("<button><span style='visibility:hidden'>a<b style='visibility:visible'>b</b></span></button>", "- button"),
    ("<svg><title>Chart</title><text>a</text></svg><canvas><p>b</p></canvas><video><p>c</video>",
     "- img \"Chart\": a"),
    ("<select multiple><optgroup label=G><option>a</optgroup></select><select><optgroup label=G><option>a</select>",
     "- listbox:\n  - group \"G\":\n    - option \"a\"\n- combobox"),
    ("<img alt='' title=T><img alt='' tabindex=0><p role=none aria-hidden=false>a</p><p role=none aria-label=L>b</p>",
     "- img \"T\"\n- img\n- paragraph: a\n- text: b"),
    ("<fieldset disabled><legend>L</legend><input type=range><a href=/>a</a></fieldset><input type=color><textarea>t</textarea>",
     "- group \"L\":\n  - text: L\n  - slider [disabled]: \"50\"\n  - link \"a\":\n    - /url: /\n- textbox: \"#000000\"\n- textbox: t"),
    ("<img alt=m usemap=#m><map name=m><area href=/ alt=A></map><math><mi>x</mi></math><object>o</object><q>q</q>",
     "- img \"m\"\n- math: x\n- text: oq"),
    ("<table><caption>C</caption><tr><th>a<td>b</table><dl><dt>a<dd>b</dl><dialog open>d</dialog><p inert>i</p>",
     "- table \"C\":\n  - caption: C\n  - rowgroup:\n    - row \"a b\":\n      - rowheader \"a\"\n      - cell \"b\"\n- term: a\n- definition: b\n- dialog: d\n- paragraph: i"),
    ("", ""),
];

#[test]
fn the_tree_has_roles_names_states_and_text() {
    for (html, expected) in TREES {
        assert_eq!(aria_tree(html), *expected, "{html}");
    }
}

#[test]
#[ignore = "needs Chromium and `npm ci`"]
fn playwright_prints_the_same() {
    let pages: Vec<_> = TREES
        .iter()
        .map(|(html, _)| format!("<!doctype html><body>{html}"))
        .collect();
    let answers: Vec<String> = oracle::ask("tree", Value::Null, &pages);
    for ((html, expected), answer) in TREES.iter().zip(answers) {
        assert_eq!(answer, *expected, "{html}");
    }
}

#[test]
fn an_element_is_the_top_of_its_tree() {
    let dom = Dom::parse("<label for=a>Name</label><nav><input id=a></nav><p hidden>a</p>");
    assert_eq!(
        aria_tree(dom.find("nav")),
        "- navigation:\n  - textbox \"Name\""
    );
    assert_eq!(aria_tree(dom.find("p")), "");
}

#[test]
fn the_deepest_page_fits_on_a_test_thread() {
    let html = format!("<button>{}a", "<em>".repeat(511));
    let tree = aria_tree(&html);
    assert_eq!(tree.lines().count(), 512);
    html_testing::assert_aria(&html, "- button \"a\":\n  - emphasis");
    assert!(html_testing::check_aria(&html, tree.replace(": a", ": b")).is_err());
}
