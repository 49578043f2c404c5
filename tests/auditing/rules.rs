//! Each rule on markup that breaks it and on markup that nearly does, with axe-core's word on both.

use std::collections::BTreeSet;

use html_testing::Audit;

use crate::axe;

/// The rules that fire on a body, in order, and the body.
#[rustfmt::skip]
const BODIES: &[(&str, &str)] = &[
    ("button-name", "<button></button>"),
    ("button-name", "<button>&nbsp;<svg><path/></svg></button>"),
    ("button-name", "<button><span aria-hidden=true>×</span><span hidden>Close</span></button>"),
    ("button-name", "<style>i::before { content: '\\f00d' }</style><button><i></i></button>"),
    ("button-name", "<button aria-labelledby=typo aria-label=' '></button>"),
    ("button-name", "<button role=none></button>"),
    ("button-name", "<button><img alt=''></button>"),
    ("", "<button><img alt=Go></button><button title=Go></button><button><svg><title>Go</title></svg></button>"),
    ("", "<button aria-labelledby=a></button><p id=a hidden><b>Go</b></p><label>Go <button></button></label>"),
    ("", "<button hidden></button><details><summary>a</summary><button></button></details>"),
    ("", "<button><i aria-label=Go></i></button><button><i title=Go></i></button><button role=none disabled></button>"),
    ("input-button-name input-button-name", "<input type=button><input type=submit value=''>"),
    ("", "<input type=submit><input type=reset><input type=button value=Go>"),
    ("input-image-alt", "<input type=image alt=' '>"),
    ("", "<input type=image alt=Go>"),
    ("link-name", "<a href=/><i></i></a>"),
    ("link-name image-alt", "<a href=/><img></a>"),
    ("", "<a></a><a href=/><img alt=Home></a><a href=/ aria-label=Home></a><a href=/><div><h2>Home</h2></div></a>"),
    ("area-alt", "<img alt=Map usemap=#m><map name=m><area href=/a><area href=/b alt=B></map>"),
    ("", "<map name=m><area></map>"),
    ("summary-name", "<details><summary></summary></details>"),
    ("label label label", "<input><textarea>a</textarea><input type=file>"),
    ("label", "<label for=typo>Name</label><input id=a>"),
    ("label", "<label for=a></label><input id=a value=x>"),
    ("label", "<label><input type=checkbox></label>"),
    ("label", "<label for=a hidden>Name</label><input id=a>"),
    ("", "<label for=a>Name</label><input id=a><label>Age <input></label><input placeholder=Find><input type=hidden>"),
    ("", "<label for=typo>Name <input></label><label for=a></label><input id=a title=Age>"),
    ("select-name", "<label><select><option>Tea</select></label>"),
    ("", "<label>Drink <select><option>Tea</select></label>"),
    ("frame-title", "<iframe></iframe>"),
    ("", "<iframe title=Map></iframe><iframe tabindex=-1></iframe><iframe role=none></iframe>"),
    ("image-alt image-alt", "<img><img alt=' '>"),
    ("image-alt", "<img role=none tabindex=0>"),
    ("", "<img alt=''><img alt=Tea><img role=presentation><img title=Tea><img aria-hidden=true><img role=separator>"),
    ("object-alt", "<object data=a.pdf></object>"),
    ("", "<object data=a.pdf title=Menu></object><object data=a.pdf>Menu</object>"),
    ("role-img-alt", "<span role=img>🍵</span>"),
    ("svg-img-alt svg-img-alt", "<svg role=img></svg><svg role=img><title> </title></svg>"),
    ("", "<span role=img aria-label=Tea>🍵</span><svg role=img><title>Tea</title></svg><svg></svg>"),
    ("aria-command-name aria-command-name", "<div role=button></div><a role=link></a>"),
    ("aria-dialog-name", "<div role=dialog>Sure?</div>"),
    ("aria-input-field-name", "<div role=textbox>a</div>"),
    ("", "<input role=combobox aria-label=a aria-expanded=true aria-controls=l><ul id=l role=listbox><li role=option>a</ul>"),
    ("aria-meter-name", "<div role=meter aria-valuenow=1>1</div>"),
    ("aria-progressbar-name", "<div role=progressbar>5%</div>"),
    ("aria-tab-name", "<div role=tablist><div role=tab></div></div>"),
    ("aria-toggle-field-name", "<div role=switch aria-checked=true></div>"),
    ("aria-tooltip-name", "<div role=tooltip></div>"),
    ("aria-treeitem-name", "<div role=tree><div role=treeitem></div></div>"),
    ("aria-roles aria-roles", "<p role=buton>a</p><p role=widget>a</p>"),
    ("", "<p role=''>a</p><p role='future note'>a</p><p role=NOTE>a</p><p role=doc-tip>a</p>"),
    ("aria-deprecated-role", "<div role=directory></div>"),
    ("aria-valid-attr", "<p aria-lable=a>a</p>"),
    ("aria-valid-attr-value aria-valid-attr-value", "<p aria-live=yes>a</p><h1 aria-level=0>a</h1>"),
    ("aria-valid-attr-value", "<div role=slider aria-label=a aria-valuenow=5%></div>"),
    ("aria-valid-attr-value", "<button aria-controls=typo>a</button>"),
    ("aria-valid-attr-value", "<input aria-label=a aria-activedescendant=typo>"),
    ("", "<button aria-controls=later aria-expanded=false>a</button><button aria-controls=later aria-haspopup=menu>a</button>"),
    ("", "<p aria-describedby=typo aria-live='' aria-current=yes>a</p>"),
    ("aria-valid-attr-value", "<input aria-label=a aria-invalid=true aria-errormessage=e><p id=e>Wrong</p>"),
    ("aria-valid-attr-value", "<input aria-label=a aria-invalid=true aria-errormessage=e><p id=e role=alert hidden>Wrong</p>"),
    ("", "<input aria-label=a aria-invalid=true aria-errormessage=e><p id=e role=alert>Wrong</p>"),
    ("aria-allowed-attr aria-allowed-attr", "<a href=/ aria-selected=true>a</a><div aria-expanded=true>a</div>"),
    ("aria-allowed-attr aria-allowed-attr", "<button aria-pressed=True>a</button><br aria-live=off>"),
    ("", "<x-menu aria-expanded=true>a</x-menu><div aria-required=false>a</div><input type=date aria-label=a aria-required=true>"),
    ("aria-required-attr aria-required-attr", "<div role=checkbox>a</div><div role=heading>a</div>"),
    ("", "<input type=checkbox role=switch aria-label=a><h2 role=heading>a</h2><div role=separator></div>"),
    ("aria-prohibited-attr aria-prohibited-attr", "<span aria-label=Busy></span><i role=strong aria-label=a></i>"),
    ("", "<span aria-label=Busy>…</span><nav aria-label=a></nav><svg aria-label=a></svg><x-icon aria-label=a></x-icon>"),
    ("aria-conditional-attr", "<input type=checkbox aria-label=a aria-checked=true>"),
    ("aria-conditional-attr", "<table><tr aria-expanded=true><td>a</table>"),
    ("", "<table role=treegrid><tr aria-level=1><td>a</table><input type=radio aria-label=a checked aria-checked=true>"),
    ("aria-required-parent", "<div role=tab>a</div>"),
    ("aria-required-parent", "<nav><a href=/ role=menuitem>a</a></nav>"),
    ("aria-required-children aria-required-parent listitem", "<ul role=tablist><li><a href=/ role=tab>a</a></ul>"),
    ("", "<ul role=tablist><li role=none><a href=/ role=tab>a</a></ul>"),
    ("", "<div role=tablist aria-owns=t></div><div id=t role=tab>a</div>"),
    ("", "<ul role=tree><li role=treeitem>a<ul role=group><li role=treeitem>b</ul></ul>"),
    ("", "<div role=menu><b>Title</b><div role=group><p role=menuitem>a</div><hr></div>"),
    ("aria-required-children aria-required-children", "<div role=list>a</div><div role=menu><a href=/>a</a></div>"),
    ("", "<div role=list></div><div role=list aria-busy=true>Loading</div>"),
    ("aria-hidden-focus", "<div aria-hidden=true><p aria-hidden=true><a href=/>a</a></div>"),
    ("aria-hidden-focus", "<button aria-hidden=true></button>"),
    ("", "<div aria-hidden=true><a href=/ tabindex=-1>a</a><input disabled><input hidden><p inert><input></div>"),
    ("", "<main aria-hidden=true><a href=/>a</a></main><dialog open>Sure?</dialog>"),
    ("nested-interactive", "<button><a href=/>a</a></button>"),
    ("nested-interactive", "<details><summary>a <button tabindex=-1>b</button></summary></details>"),
    ("", "<a href=/><button>a</button></a><button><span tabindex=0>a</span></button>"),
    ("list list", "<ul><div>a</div></ul><ol>a</ol>"),
    ("list", "<ul><li role=note>a</ul>"),
    ("", "<ul><li>a</li><script></script><template><p></template><p hidden>a</p><div role=listitem>a</div></ul>"),
    ("listitem", "<div><li>a</div>"),
    ("", "<menu><li>a</menu><div role=list><li>a</div><ul role=none><li>a</ul>"),
    ("definition-list definition-list", "<dl><dt>a<dd>b</dd><p>c</dl><dl><dt>a</dl>"),
    ("dlitem", "<dd>a</dd>"),
    ("", "<dl><div><dt>a<dd>b</div></dl><dl></dl>"),
    ("td-headers-attr td-headers-attr", "<table><tr><td headers=typo>a</table><table><tr><td id=a>a<td headers=a>b</table>"),
    ("", "<table><tr><th id=a scope=ROW>a<td headers=a>b</table>"),
    ("scope-attr-valid scope-attr-valid", "<table><tr><th scope=column>a<td scope=row>b</table>"),
    ("duplicate-id-aria", "<label for=a>Name</label><input id=a><input id=a>"),
    ("", "<p id=a><p id=a>"),
    ("valid-lang valid-lang", "<p lang=english>a</p><p lang=en_GB>a</p>"),
    ("", "<p lang=pt-BR>a</p><p lang=YUE>a</p><p lang=''>a</p><p lang=xx><b lang=en>a</b></p>"),
];

#[rustfmt::skip]
const DOCUMENTS: &[(&str, &str)] = &[
    ("document-title html-has-lang", "<!doctype html><svg><title>a</title></svg>"),
    ("document-title", "<html lang=en><title> </title>"),
    ("html-has-lang", "<html xml:lang=en><title>a</title>"),
    ("html-lang-valid", "<html lang=eng><title>a</title>"),
    ("html-xml-lang-mismatch", "<html lang=en xml:lang=de><title>a</title>"),
    ("", "<html lang=en xml:lang=EN-GB><title>a</title><table><tr><td scope=row>a</table>"),
    ("aria-hidden-body", "<html lang=en><title>a</title><body aria-hidden=true>"),
];

fn page(body: &str) -> String {
    format!("<!doctype html><html lang=en><title>a</title><body>{body}")
}

fn cases() -> impl Iterator<Item = (&'static str, String)> {
    let bodies = BODIES.iter().map(|&(rules, body)| (rules, page(body)));
    bodies.chain(
        DOCUMENTS
            .iter()
            .map(|&(rules, html)| (rules, html.to_owned())),
    )
}

#[test]
fn each_rule_fires_where_it_should() {
    let mut wrong = Vec::new();
    for (expected, html) in cases() {
        let findings = Audit::new().findings(&html);
        let mut rules: Vec<_> = findings.iter().map(|one| one.rule()).collect();
        let mut expected: Vec<_> = expected.split_whitespace().collect();
        rules.sort_unstable();
        expected.sort_unstable();
        if rules != expected {
            wrong.push(format!("{html}: {rules:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_documented_rule_has_a_case_and_can_be_skipped() {
    let tested: BTreeSet<_> = cases()
        .flat_map(|(rules, _)| rules.split_whitespace())
        .collect();
    assert_eq!(tested, BTreeSet::from_iter(axe::rules()));
    let none = axe::rules().into_iter().fold(Audit::new(), Audit::skip);
    cases().for_each(|(_, html)| none.assert_accessible(html));
}

/// Every role with every attribute that is not global, and alone and inside every role that owns others.
fn tables() -> Vec<String> {
    const ROLES: &str = "alert alertdialog application article banner blockquote button caption cell checkbox code \
        columnheader combobox comment complementary contentinfo definition deletion dialog document emphasis feed \
        figure form graphics-document graphics-object graphics-symbol grid gridcell group heading img insertion link \
        list listbox listitem log main mark marquee math menu menubar menuitem menuitemcheckbox menuitemradio meter \
        navigation none note option paragraph progressbar radio radiogroup region row rowgroup rowheader scrollbar \
        search searchbox separator slider spinbutton status strong subscript suggestion superscript switch tab table \
        tablist tabpanel term textbox time timer toolbar tooltip tree treegrid treeitem";
    const STATES: &str = "activedescendant autocomplete=list checked=true colcount=1 colindex=1 colspan=1 \
        expanded=true label=a level=1 modal=true multiline=true multiselectable=true orientation=vertical \
        placeholder=a posinset=1 pressed=true readonly=true required=true rowcount=1 rowindex=1 rowspan=1 \
        selected=true setsize=1 sort=none valuemax=1 valuemin=1 valuenow=1 valuetext=a";
    const OWNERS: &str = "feed grid group list listbox menu row rowgroup tablist tree";
    let body = |role| {
        let states = STATES
            .split(' ')
            .map(|state| format!("<div role={role} aria-{state}></div>"));
        let owners = OWNERS
            .split(' ')
            .map(|owner| format!("<div role={owner}><div role={role}>a</div></div>"));
        states.chain(owners).collect::<String>()
            + format!("<div role={role}><a href=/>a</a></div>").as_str()
    };
    ROLES.split(' ').map(|role| page(&body(role))).collect()
}

#[test]
#[ignore = "needs Chromium and `npm ci`"]
fn axe_finds_the_same() {
    let pages: Vec<_> = cases().map(|(_, html)| html).chain(tables()).collect();
    let agreements = axe::compare(&pages);
    let missed: Vec<_> = agreements.iter().flat_map(|one| &one.missed).collect();
    let extra: Vec<_> = agreements.iter().flat_map(|one| &one.extra).collect();
    assert!(
        missed.is_empty() && extra.is_empty(),
        "missed {missed:#?}\nextra {extra:#?}"
    );
    assert!(agreements.iter().any(|one| !one.shared.is_empty()));
}
