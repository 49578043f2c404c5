use html_testing::{Dom, by_role};

const ROLES: [&str; 9] = [
    "button",
    "checkbox",
    "combobox",
    "heading",
    "link",
    "radio",
    "searchbox",
    "tab",
    "textbox",
];

/// `names.json` has pages, each with the sorted roles and names of Chromium's accessibility tree.
#[test]
fn roles_and_names_are_what_chromium_gives() {
    let cases: Vec<(String, Vec<(String, String)>)> =
        serde_json::from_str(include_str!("names.json")).unwrap();
    for (html, expected) in cases {
        let dom = Dom::parse(&html);
        let mut found = Vec::new();
        for role in ROLES {
            found.extend(
                dom.find_all(by_role(role))
                    .iter()
                    .map(|one| (role.to_owned(), one.name())),
            );
        }
        found.sort();
        assert_eq!(found, expected, "{html}");
    }
}

#[test]
fn other_elements_have_the_roles_and_names_of_the_standards() {
    for (html, role, name) in [
        (
            "<nav id=x aria-label=Main>a</nav>",
            Some("navigation"),
            "Main",
        ),
        ("<section id=x>a</section>", Some("generic"), ""),
        (
            "<section id=x aria-labelledby=h><h2 id=h>News</h2></section>",
            Some("region"),
            "News",
        ),
        ("<header id=x></header>", Some("banner"), ""),
        (
            "<article><header id=x></header></article>",
            Some("sectionheader"),
            "",
        ),
        (
            "<fieldset id=x><legend>Size</legend>a</fieldset>",
            Some("group"),
            "Size",
        ),
        (
            "<table id=x><caption>Stock</caption></table>",
            Some("table"),
            "Stock",
        ),
        ("<tr id=x><td>a<td>b", Some("row"), "a b"),
        ("<tr><th id=x>a<td>b", Some("rowheader"), "a"),
        ("<tr><th id=x>a<th>b", Some("columnheader"), "a"),
        ("<li id=x>a", Some("listitem"), ""),
        ("<img id=x alt=Logo>", Some("img"), "Logo"),
        ("<img id=x alt=''>", Some("none"), ""),
        ("<svg id=x><title>Chart</title></svg>", Some("img"), "Chart"),
        (
            "<select><option id=x label=One>1</select>",
            Some("option"),
            "One",
        ),
        ("<select id=x multiple></select>", Some("listbox"), ""),
        (
            "<label>Age <input id=x type=number></label>",
            Some("spinbutton"),
            "Age",
        ),
        ("<label>Day <input id=x type=date></label>", None, "Day"),
        (
            "<details><summary id=x>More</summary></details>",
            None,
            "More",
        ),
        (
            "<button id=x hidden>Save <b>all</b></button>",
            Some("button"),
            "Save all",
        ),
    ] {
        let element = Dom::parse(html).find("#x");
        assert_eq!(
            (element.role(), element.name().as_str()),
            (role, name),
            "{html}"
        );
    }
}

#[test]
fn references_that_go_round_in_a_circle_end() {
    let dom = Dom::parse(
        "<button id=a aria-labelledby=b>A</button><button id=b aria-labelledby=a>B</button>
         <h1 id=c aria-owns=d>C</h1><h2 id=d aria-owns=c>D</h2>
         <a id=e href=/ aria-labelledby=f></a><p id=f aria-owns='f g'>F</p><p id=g aria-owns='f g'>G</p>",
    );
    let names = ["#a", "#b", "#c", "#e"].map(|id| dom.find(id).name());
    assert_eq!(names, ["B", "A", "C D", "F G"]);
}

/// The answers are those of Chromium's accessibility tree.
#[test]
fn a_landmark_that_needs_a_name_needs_a_reference_that_exists() {
    for (html, role) in [
        ("<section id=x aria-labelledby=typo>a</section>", "generic"),
        ("<section id=x aria-label=' '>a</section>", "generic"),
        (
            "<section id=x aria-labelledby='typo e'>a</section><p id=e>b",
            "region",
        ),
        (
            "<div id=x role=form aria-labelledby=typo>a</div>",
            "generic",
        ),
        (
            "<article><aside id=x aria-labelledby=typo>a</aside></article>",
            "generic",
        ),
    ] {
        assert_eq!(Dom::parse(html).find("#x").role(), Some(role), "{html}");
    }
}

/// The answers are those of Chromium's accessibility tree.
#[test]
fn a_list_in_a_label_says_only_what_is_chosen() {
    let (on, off) = ("<p role=option aria-selected=true>", "<p role=option>");
    for (control, name) in [
        (
            format!("<div role=combobox><div role=listbox>{on}A{off}B</div></div>"),
            "Pick A",
        ),
        (
            format!("<div role=combobox tabindex=0><div role=listbox>{off}A{off}B</div></div>"),
            "Pick",
        ),
        (format!("<div role=listbox>{off}A{off}B</div>"), "Pick"),
        (format!("<div role=listbox>{on}A{on}B</div>"), "Pick A B"),
        ("<div role=combobox tabindex=0>A</div>".to_owned(), "Pick A"),
    ] {
        let dom = Dom::parse(format!(
            "<label for=x>Pick {control}</label><input id=x type=checkbox>"
        ));
        assert_eq!(dom.find("#x").name(), name, "{control}");
    }
}

/// The answers are those of Chromium's accessibility tree.
#[test]
fn a_description_is_what_the_name_has_not_said() {
    for (html, description) in [
        ("<button id=x title=T>a</button>", "T"),
        ("<button id=x title=a>a</button>", ""),
        ("<input id=x title=T placeholder=P>", ""),
        (
            "<input id=x aria-describedby='a b' title=T aria-description=D><p id=a hidden>A<p id=b>B",
            "A B",
        ),
        (
            "<input id=x aria-label=L aria-describedby=typo title=T>",
            "T",
        ),
        (
            "<table id=x aria-label=L><caption>C</caption><tr><th>a<td>b</table>",
            "C",
        ),
        ("<input id=x type=submit value=V aria-label=L>", "V"),
        (
            "<svg id=x role=img><title>T</title><desc>D</desc></svg>",
            "D",
        ),
        (
            "<details><summary id=x aria-label=L>S</summary></details>",
            "S",
        ),
    ] {
        assert_eq!(
            Dom::parse(html).find("#x").description(),
            description,
            "{html}"
        );
    }
}
