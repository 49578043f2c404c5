//! Constraint validation, as selectors see it.

use html_testing::{Dom, visualize};
use serde_json::json;

use crate::oracle;

#[rustfmt::skip]
const VALID: &[&str] = &[
    "<input pattern=[0-9]+ value=12>", "<input pattern=[0-9]+>", r"<input pattern='\p{L}+' value=Zoë>",
    r"<input pattern='(?=.*\d).{3,}' value=ab1>", r"<input pattern='\d{3}\-\d{4}' value=x>",
    "<input pattern=[a-z-]+ value=1>", "<input pattern='a)(b' value=x>", "<input pattern=[a&b]+ value=a&b>",
    "<input pattern=[a..b] value=x>", "<input pattern='[(]' value=x>", r"<input pattern='[\w--\d]' value=a>",
    "<input type=number step=0.01 value=7158290.52 min=0>", "<input type=number step=0.1 min=0 value=0.3>",
    "<input type=number step=any min=0 value=0.123>", "<input type=number min=0 value=1e30>",
    "<input type=number value=1.5>", "<input type=number min=0 value=1.00000001>",
    "<input type=time min=22:00 max=02:00 value=23:00>", "<input type=time min=00:00 step=0.1 value=00:00:00.3>",
    "<input type=date min=2024-01-01 step=1.6 value=2024-01-03>", "<input type=week min=2020-W52 step=2 value=2021-W01>",
    "<input type=email multiple value='a@b, c@d'>", "<input type=url value=mailto:a>",
    "<input type=url value='http://u:p@[::1]:80/a b'>", "<input type=url value=https:example.org>",
    "<input minlength=5 value=a>", "<input type=submit>", "<button></button>", "<input type=range required>",
    "<select required><option>a</select>", "<input type=radio required>",
];

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "<input pattern=[0-9]+ value=x>", "<input pattern=a|b value=ab>", r"<input pattern='(?=.*\d).{3,}' value=abc>",
    r"<input pattern='[\w--\d]' value=1>", r"<input pattern='[\b]' value=b>", r"<input pattern='[a-z\-]+' value=1>",
    "<input type=number step=0.01 min=0 value=7158290.525>", "<input type=number min=1 step=2 value=2>",
    "<input type=number max=9 value=10>", "<input type=time min=22:00 max=02:00 value=12:00>",
    "<input type=time min=00:00 value=00:00:30>", "<input type=date max=9999-01-01 value=10000-01-01>",
    "<input type=month min=2024-01 step=3 value=2024-03>", "<input type=email value=a@b..c>",
    "<input type=email multiple value=a@b,c>", "<input type=url value=http://>", "<input type=url value=1:a>",
    "<input type=url value=http://a:99999>", "<input type=url value=http://1.2.3.256>", "<input type=url value=/a>",
    "<input type=file required>", "<input type=checkbox required>", "<textarea required></textarea>",
    "<select required><option value=''>Pick<option>a</select>", "<input type=radio name=a required>",
];

#[rustfmt::skip]
const NEITHER: &[&str] = &[
    "<input required disabled>", "<input required readonly>", "<input type=hidden required>",
    "<input type=reset>", "<input type=image>", "<button type=button></button>", "<input type=number max=1 value=2 disabled>",
];

#[test]
fn a_control_is_valid_or_invalid_or_neither() {
    for (controls, expected) in [(VALID, [1, 0]), (INVALID, [0, 1]), (NEITHER, [0, 0])] {
        for html in controls {
            let dom = Dom::parse(html);
            assert_eq!(
                [":valid", ":invalid"].map(|one| dom.find_all(one).len()),
                expected,
                "{html}"
            );
        }
    }
}

#[test]
fn validity_decides_what_is_shown() {
    let page = |value| {
        format!(
            "<style>input:invalid+p{{display:none}}</style><input pattern=[0-9]+ value={value}><p>Looks good"
        )
    };
    assert_eq!(visualize(page("x")), "");
    assert_eq!(visualize(page("1")), "Looks good");
}

#[test]
#[ignore = "needs Chromium and `npm ci`"]
fn chromium_matches_the_same_elements() {
    #[rustfmt::skip]
    let selectors = [
        ":valid", ":invalid", ":in-range", ":out-of-range", ":user-valid", ":user-invalid", ":checked",
        ":default", ":indeterminate", ":required", ":optional",
    ];
    #[rustfmt::skip]
    let others = [
        "<form id=a></form><input form=a required>", "<form><input form=b required></form>",
        "<fieldset><p><input required></fieldset>", "<datalist><input required></datalist>",
        "<input type=number><input type=number min=1><input type=number value=1><input type=date min=x value=2024-01-01>",
        "<input type=radio name=a required><input type=radio name=a><form><input type=radio name=a checked></form>",
        "<form><input type=radio name=a checked><input type=radio name=a checked><button></button><button></button></form>",
        "<input type=checkbox required readonly><select required readonly></select><input type=range readonly>",
        "<input type=url value='http://a b'><input type=url value='x://a b'><input type=url value='http://a%2'><input type=url value='http://é.example'>",
    ];
    let cases = [VALID, INVALID, NEITHER, &others].concat();
    let pages: Vec<_> = cases
        .iter()
        .map(|html| format!("<!DOCTYPE html><body>{html}"))
        .collect();
    let answers: Vec<Vec<Vec<usize>>> = oracle::ask("matches", json!(selectors), &pages);
    let mut differences = Vec::new();
    for (page, answer) in pages.iter().zip(answers) {
        let dom = Dom::parse(page);
        let all = oracle::elements(&dom);
        for (selector, places) in selectors.iter().zip(answer) {
            let expected: Vec<_> = places.iter().map(|&place| all[place].clone()).collect();
            if dom.find_all(*selector) != expected {
                differences.push(format!("{page}: {selector} is {expected:?}"));
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
