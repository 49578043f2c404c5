use html_testing::{
    Dom, ErrorKind, Locator, by_alt_text, by_css, by_label, by_placeholder, by_role, by_test_id,
    by_text,
};

/// The ids of the matches, joined by spaces.
pub fn ids(html: &str, locator: impl Into<Locator>) -> String {
    let found = Dom::parse(html).find_all(locator);
    found
        .iter()
        .map(|one| one.attr("id").unwrap_or("?"))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn selectors_know_the_state_of_controls() {
    let html = "<fieldset id=a disabled><legend><input id=b></legend><input id=c type=checkbox checked></fieldset>
                <select id=d required><option id=e>1<option id=f>2</select>";
    assert_eq!(ids(html, ":checked"), "c e");
    assert_eq!(ids(html, ":disabled"), "a c");
    assert_eq!(ids(html, ":has(> :checked)"), "a d");
    assert_eq!(ids(html, "INPUT:enabled, :required"), "b d");
}

#[test]
fn matches_come_in_document_order_and_not_from_templates() {
    let html =
        "<table id=a><tr><td><p id=b></td></tr><p id=c></table><template><p id=d></template>";
    assert_eq!(ids(html, "[id]"), "c a b");
    assert_eq!(
        Dom::parse(html).find("template").find("p").attr("id"),
        Some("d")
    );
}

#[test]
fn an_element_searches_its_descendants() {
    let dom = Dom::parse("<ul id=a><li>1<ul><li>2</ul></ul><li>3");
    let list = dom.find("#a");
    assert_eq!(list.find_all(by_role("listitem")).len(), 2);
    assert_eq!(list.find(":scope > li").text(), "1 2");
    assert_eq!(list.try_find("#a").unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn a_no_break_space_is_a_space() {
    let html = "<button id=a>Go&nbsp;on</button>";
    assert_eq!(ids(html, by_role("button").name("Go on")), "a");
    assert_eq!(ids(html, by_text("Go on")), "a");
}

#[test]
fn transformed_text_is_found_as_shown_and_as_written() {
    let html = "<label id=a style='text-transform: uppercase'>Name <input id=b></label>";
    for text in ["Name", "NAME"] {
        assert_eq!(ids(html, by_text(text)), "a");
        assert_eq!(ids(html, by_label(text)), "b");
        assert_eq!(ids(html, by_role("textbox").name(text)), "b");
    }
}

#[test]
fn every_kind_of_label_is_found() {
    let html = "<label for=a>Name</label><input id=a> <label>Name <select id=b><option>x</select></label>
                <input id=c aria-label=Name> <i id=n>Name</i><textarea id=d aria-labelledby=n></textarea>
                <input placeholder=Name> <input hidden aria-label=Name>";
    assert_eq!(ids(html, by_label("Name")), "a b c d");
    assert_eq!(ids(html, by_label("name")), "");
}

#[test]
fn text_finds_the_innermost_element() {
    let html = "<div><p id=a>Hello <b id=b>you</b></p></div><input id=c type=submit value=Send>";
    assert_eq!(ids(html, by_text("Hello you")), "a");
    assert_eq!(ids(html, by_text("you")), "b");
    assert_eq!(ids(html, by_text("Send")), "c");
    assert_eq!(ids(html, by_text("Hell")), "");
}

#[test]
fn attributes_are_found_by_their_whole_value() {
    let html = "<input id=a placeholder=Search><img id=b alt=Logo><p id=c hidden data-testid=x><p id=d data-test-id=x>";
    assert_eq!(ids(html, by_placeholder("Search")), "a");
    assert_eq!(ids(html, by_alt_text("Logo")), "b");
    assert_eq!(ids(html, by_test_id("x")), "c d");
}

#[test]
fn hidden_elements_are_skipped_unless_asked_for() {
    let html = "<style>.off { display: none }</style><button id=a>Go</button><button id=b class=off>Go</button>
                <p aria-hidden=true><button id=c>Go</button></p><details><button id=d>Go</button></details>";
    assert_eq!(ids(html, by_role("button").name("Go")), "a");
    assert_eq!(ids(html, by_text("Go")), "a c");
    assert_eq!(
        ids(html, by_role("button").name("Go").include_hidden()),
        "a b c d"
    );
    assert_eq!(ids(html, "button"), "a b c d");
}

#[test]
fn filters_narrow_in_order() {
    let html = "<h1 id=a>x</h1><h2 id=b>x</h2>
                <ul><li>Milk <input id=c type=checkbox checked><li>Eggs <input id=d type=checkbox></ul>";
    assert_eq!(ids(html, by_role("heading").level(2)), "b");
    assert_eq!(ids(html, by_role("checkbox").checked(false).nth(0)), "d");
    assert_eq!(ids(html, by_role("checkbox").nth(0).checked(false)), "");
    assert_eq!(
        ids(
            html,
            by_role("checkbox").within(by_css("li").containing("Milk"))
        ),
        "c"
    );
}
