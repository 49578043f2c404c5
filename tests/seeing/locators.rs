//! Loose text, states, combinations and absence.

use html_testing::{
    Dom, ErrorKind, assert_has, assert_has_no, assert_no_text, by_alt_text, by_css, by_label,
    by_placeholder, by_role, by_test_id, by_text, by_title, by_value, check_has, check_has_no,
    check_no_text, inner_text,
};

use crate::queries::ids;

#[test]
fn each_kind_of_text_can_be_loose() {
    let html = "<button id=a>Große Tasse</button><input id=b aria-label='Große Tasse'><img id=c alt='Große Tasse'>
                <input id=d placeholder='Große Tasse'><i id=e title='Große Tasse'></i><input id=f value='Große Tasse'>
                <i id=g data-testid='Große Tasse'></i>";
    type By = fn(&str) -> html_testing::Locator;
    let kinds: [(&str, By); 8] = [
        ("a", |text| by_role("button").name(text)),
        ("a", |text| by_text(text)),
        ("b", |text| by_label(text)),
        ("c", |text| by_alt_text(text)),
        ("d", |text| by_placeholder(text)),
        ("e", |text| by_title(text)),
        ("f", |text| by_value(text)),
        ("g", |text| by_test_id(text)),
    ];
    for (id, by) in kinds {
        for found in [
            by("Große Tasse"),
            by("e Ta").partial(),
            by("GROSSE TASSE").ignore_case(),
            by("tasse").ignore_case().partial(),
            by(r"^\p{Lu}\S+ T").regex(),
            by("TASSE$").regex().ignore_case(),
        ] {
            assert_eq!(ids(html, &found), id, "{found}");
        }
        for missed in [
            by("Tasse"),
            by("tasse").partial(),
            by("tasse").ignore_case(),
            by("^Tasse").regex(),
            by("T.sse").partial(),
        ] {
            assert_eq!(ids(html, &missed), "", "{missed}");
        }
    }
}

#[test]
fn loosening_applies_to_the_latest_text() {
    let html = "<p id=a>Tea time</p><p id=b>Milk</p><p id=c hidden>milk</p>";
    assert_eq!(
        ids(html, by_text("Tea time").containing("TIME").ignore_case()),
        "a"
    );
    assert_eq!(
        ids(html, by_text("tea time").containing("TIME").ignore_case()),
        ""
    );
    assert_eq!(ids(html, by_text("Tea").nth(0).partial()), "a");
    assert_eq!(
        ids(html, by_text("Tea").or(by_text("ilk")).partial()),
        "a b"
    );
    assert_eq!(
        ids(html, by_text("Milk").or(by_text("milk")).include_hidden()),
        "b c"
    );
}

#[test]
fn states_come_from_html_or_from_aria() {
    let html = "<select><option id=a>1<option id=b>2</select><p id=c role=tab aria-selected=true>
                <details><summary id=d>x</summary></details><button id=e aria-expanded=true aria-pressed=true></button>
                <button id=f aria-expanded=false aria-pressed=mixed disabled></button><button id=g></button>
                <nav aria-disabled=true><a id=h href=/ aria-current=page></a></nav><a id=i href=/ aria-current=false></a>";
    assert_eq!(ids(html, by_css("[id]").selected(true)), "a c");
    assert_eq!(ids(html, by_role("option").selected(false)), "b");
    assert_eq!(ids(html, by_css("[id]").expanded(true)), "e");
    assert_eq!(ids(html, by_css("[id]").expanded(false)), "d f");
    assert_eq!(ids(html, by_role("button").pressed(true)), "e");
    assert_eq!(ids(html, by_role("button").pressed(false)), "g");
    assert_eq!(ids(html, by_role("link").current(true)), "h");
    assert_eq!(ids(html, by_role("link").current(false)), "i");
    assert_eq!(ids(html, by_css("[id]").disabled(true)), "f h");
}

#[test]
fn locators_combine_in_document_order() {
    let html =
        "<li id=a>Tea <button id=b>Undo</button><li id=c>Milk <button id=d hidden>Undo</button>";
    assert_eq!(ids(html, by_role("listitem").has(by_role("button"))), "a");
    assert_eq!(ids(html, by_role("listitem").has("button").last()), "c");
    assert_eq!(ids(html, by_role("listitem").has(by_text("Milk"))), "c");
    assert_eq!(ids(html, by_css("button").or("li").or("#a")), "a b c d");
    assert_eq!(ids(html, by_css("button").or("li").nth(0)), "a");
    assert_eq!(ids(html, by_css("p").last()), "");
}

#[test]
fn a_value_is_what_the_field_shows() {
    let html = "<textarea id=a>x</textarea><select id=b><option>y<option selected value=1>x</select>
                <input type=checkbox value=x><input type=hidden value=x><svg id=c><title>x</title></svg>";
    assert_eq!(ids(html, by_value("x")), "a b");
    assert_eq!(ids(html, by_value("y").or(by_value("1"))), "");
    assert_eq!(ids(html, by_title("x")), "c");
}

#[test]
fn an_element_knows_its_ancestors_its_state_and_its_values() {
    let dom = Dom::parse(
        "<form id=f><fieldset><input name=a required><input name=b value=1 aria-invalid=true aria-required=true></fieldset>
         <input name=c disabled><input type=radio name=d value=1><input type=radio name=d value=2 checked>
         <select name=e multiple><option selected>x<option selected>y</select><button name=g></button></form>
         <input form=f type=hidden name=h value=3 required>",
    );
    let (a, b, h) = (
        dom.find("[name=a]"),
        dom.find("[name=b]"),
        dom.find("[name=h]"),
    );
    assert_eq!(
        [&a, &b, &h].map(|one| (one.is_required(), one.is_invalid())),
        [(true, true), (true, true), (false, false)]
    );
    assert_eq!(a.closest("input"), Some(a.clone()));
    assert_eq!(a.closest(by_role("group")), Some(dom.find("fieldset")));
    assert_eq!(a.closest(by_css("*").has("select")), Some(dom.find("form")));
    assert_eq!(h.closest("form"), None);
    assert_eq!(
        a.try_closest("form >").unwrap_err().kind(),
        ErrorKind::InvalidSelector
    );
    let values = |selector| {
        dom.find(selector)
            .form_values()
            .iter()
            .map(|(name, value)| format!("{name}={value};"))
            .collect::<String>()
    };
    assert_eq!(values("form"), "a=;b=1;d=2;e=x;e=y;h=3;");
    assert_eq!(values("fieldset"), "a=;b=1;");
}

#[test]
fn absence_shows_what_was_found() {
    let html = "<p role=alert>Saved</p><p role=status hidden>Failed</p>";
    assert_has(html, by_role("alert"));
    assert_has_no(html, by_role("status"));
    assert_no_text(html, "Failed");
    assert_eq!(
        check_has(html, by_role("status")).unwrap_err().kind(),
        ErrorKind::NotFound
    );
    assert_eq!(
        check_has_no(html, by_text("sav").partial().ignore_case())
            .unwrap_err()
            .to_string(),
        "1 element matches by_text(\"sav\").partial().ignore_case(), and none was expected:\n  <p role=\"alert\">Saved</p>"
    );
    assert!(check_has_no(Dom::parse(html).find("[role=alert]"), by_text("Saved")).is_err());
    let error = check_no_text("<p>Not <b>saved</b>&nbsp;yet", "saved\n yet").unwrap_err();
    assert!(
        error.to_string().ends_with("found: Not {+saved yet+}"),
        "{error}"
    );
    assert!(check_no_text(html, " ").is_err());
}

#[test]
fn an_invalid_locator_never_passes_as_absent() {
    for locator in [
        by_role("alret"),
        by_css("p >"),
        by_text("(").regex(),
        by_text(r"\Aa").regex(),
        by_role("button").partial(),
        by_css("p").ignore_case(),
        by_role("button").name("[").regex(),
        by_role("button").has(by_role("alret")),
        by_role("button").within("p >"),
        by_role("button").or(by_text("*").regex()),
    ] {
        let kind = check_has_no("", &locator).unwrap_err().kind();
        assert!(
            matches!(kind, ErrorKind::InvalidInput | ErrorKind::InvalidSelector),
            "{locator}"
        );
    }
}

#[test]
fn what_an_svg_only_defines_is_hidden() {
    for tag in ["symbol", "defs", "clipPath", "mask", "marker", "pattern"] {
        let html = format!("<svg><{tag}><a href=/><text>Tea</text></a></{tag}></svg>");
        assert_has_no(&html, by_text("Tea").or(by_role("link")));
        assert_no_text(&html, "Tea");
        assert!(
            check_has(&html, by_text("Tea"))
                .unwrap_err()
                .to_string()
                .contains("is a definition")
        );
        assert_eq!(inner_text(&html), "Tea");
    }
    assert_has_no(
        "<svg><title>Tea</title><desc>Tea</desc><metadata>Tea</metadata>Tea</svg>",
        by_text("Tea"),
    );
}
