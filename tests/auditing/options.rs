//! What the audit takes, and what it says.

use html_testing::{Audit, Dom, ErrorKind, assert_accessible, check_accessible};

fn rules(audit: Audit, html: impl html_testing::HtmlInput) -> Vec<String> {
    audit
        .findings(html)
        .iter()
        .map(|one| one.rule().to_owned())
        .collect()
}

#[test]
fn a_failure_gives_the_rule_the_element_and_the_fix() {
    let error = check_accessible("<nav id=top><p><img src=a.png></nav><p aria-lable=a>Tea</p>")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Inaccessible);
    assert_eq!(
        error.to_string(),
        r#"the HTML is not accessible: 2 findings

image-alt: <img src="a.png">
  in nav#top > p
  the image has no `alt`; say what it shows, or write `alt=""` if it is decoration

aria-valid-attr: <p aria-lable="a">Tea</p>
  `aria-lable` is not an ARIA attribute; write `aria-label`"#
    );
    let many = check_accessible("<img>".repeat(60))
        .unwrap_err()
        .to_string();
    assert!(many.ends_with("… and 10 more"), "{many}");
}

#[test]
#[should_panic(expected = "button-name")]
fn the_assertion_panics() {
    assert_accessible("<button></button>");
}

#[test]
fn a_fragment_is_not_blamed_for_what_its_page_supplies() {
    for html in [
        "<li>a</li>",
        "<dt>a<dd>b",
        "<div><dt>a<dd>b</div>",
        "<tr><td headers=name>a</td></tr>",
        "<li role=none><a href=/ role=tab aria-controls=panel>a</a></li>",
        "<option>a</option>",
    ] {
        Audit::new().strict().assert_accessible(html);
    }
    assert_eq!(rules(Audit::new(), "<div><li>a</div>"), ["listitem"]);
    assert_eq!(
        rules(Audit::new(), "<nav><p role=tab>a</nav>"),
        ["aria-required-parent"]
    );
}

#[test]
fn an_element_is_audited_in_its_page() {
    let dom = Dom::parse(
        "<!doctype html><label for=a>Name</label><p><input id=a></p><div><li>a</div><img>",
    );
    assert_accessible(dom.find("p"));
    assert_eq!(rules(Audit::new(), dom.find("li")), ["listitem"]);
    assert_eq!(
        Audit::new().findings(dom.find("img"))[0].element(),
        &dom.find("img")
    );
}

#[test]
fn a_linked_stylesheet_decides_what_is_hidden() {
    let dom = Dom::parse("<button><span class=wide>Save</span></button>");
    assert_accessible(&dom);
    assert_eq!(
        rules(Audit::new(), dom.with_stylesheet(".wide { display: none }")),
        ["button-name"]
    );
}

#[test]
fn a_strict_audit_follows_every_reference() {
    for attributes in [
        "aria-describedby=typo",
        "aria-labelledby='a typo'",
        "aria-invalid=true aria-errormessage=typo",
    ] {
        let html =
            format!("<html lang=en><title>a</title><p id=a>a</p><input title=Name {attributes}>");
        assert_accessible(&html);
        let error = Audit::new().strict().check_accessible(&html).unwrap_err();
        assert!(error.to_string().contains("the id `typo`"), "{error}");
    }
}

#[test]
fn only_a_rule_that_exists_can_be_skipped() {
    assert_eq!(
        rules(Audit::new().skip("label"), "<input><img>"),
        ["image-alt"]
    );
    let error = Audit::new()
        .skip("img-alt")
        .check_accessible("")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert_eq!(
        error.to_string(),
        r#"the audit has no rule "img-alt"; did you mean "image-alt"?"#
    );
}

#[test]
fn deep_and_circular_pages_end() {
    assert_accessible(format!("<button>{}a", "<span>".repeat(511)));
    assert_eq!(
        check_accessible("<div>".repeat(600)).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
    let circle = "<div id=a role=list aria-owns='a b'><p id=b aria-owns=a aria-labelledby=c></div>
                  <button id=c aria-labelledby='b c' aria-owns=c></button>";
    assert!(rules(Audit::new(), circle).contains(&"button-name".to_owned()));
}
