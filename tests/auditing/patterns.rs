//! `assert_aria`: what a pattern matches, and how a failure reads.

use html_testing::{ErrorKind, assert_aria, check_aria};

const PAGE: &str = "<main><h1>Cart</h1><ul><li>Tea<li>Milk<li><a href=/more>12 more</a></ul>
                    <input type=checkbox aria-label=Gift checked><button disabled>Pay $4</button></main>";

#[test]
fn a_pattern_is_any_part_of_the_tree() {
    for pattern in [
        "- heading",
        "- heading \"Cart\" [level=1]\n- button [disabled]",
        "\n      - list:\n        - listitem: Tea\n        - listitem:\n          - link\n    ",
        "\u{feff}- listitem: Milk\r\n- listitem # the last\r\n",
        "- link /^\\d+ more$/:\n  - /url: /more",
        "- listitem: /T.a/",
        "- text: Tea",
        "- checkbox [checked=true] [disabled=false]",
        "- list:\n  - /children: equal\n  - listitem\n  - listitem\n  - listitem",
    ] {
        assert_aria(PAGE, pattern);
    }
}

#[test]
fn what_a_pattern_says_must_hold() {
    for pattern in [
        "- heading \"Car\"",
        "- heading \"cart\"",
        "- heading [level=2]",
        "- heading [checked=false]",
        "- button\n- heading",
        "- heading\n- listitem",
        "- heading\n- heading",
        "- main:\n  - listitem",
        "- listitem: Te",
        "- link:\n  - /url: /less",
        "- checkbox [checked=false]",
        "- list:\n  - /children: equal\n  - listitem\n  - listitem",
        "- list:\n  - /children: deep-equal\n  - listitem: Tea\n  - listitem: Milk\n  - listitem",
    ] {
        let error = check_aria(PAGE, pattern).expect_err(pattern);
        assert_eq!(error.kind(), ErrorKind::Mismatch, "{error}");
        assert!(error.to_string().contains("\n@@ line"), "{error}");
    }
}

#[test]
fn a_number_is_compared_as_it_was_written() {
    for (shown, written, is_match) in [
        ("007", "007", true),
        ("7", "007", false),
        ("16", "0x10", false),
        ("True", "True", true),
        ("1.50", "1.50", true),
    ] {
        let result = check_aria(format!("<p>{shown}"), format!("- paragraph: {written}"));
        assert_eq!(result.is_ok(), is_match, "{written} on {shown}");
    }
}

#[test]
fn a_failure_marks_only_what_differs() {
    let error = check_aria(
        PAGE,
        "- heading\n- list:\n  - listitem: Tea\n  - listitem: Rum\n- button /Pay/",
    )
    .unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"the accessibility tree does not match the pattern
- expected
+ actual
@@ line 1 @@
  - heading
  - list:
    - listitem: Tea
-   - listitem: Rum
+   - listitem: Milk
  - button /Pay/

The nearest part is in `main`:
  - heading "Cart" [level=1]
  - list:
    - listitem: Tea
    - listitem: Milk
    - listitem:
      - link "12 more":
        - /url: /more
  - checkbox "Gift" [checked]
  - button "Pay $4" [disabled]"#
    );
}

#[test]
fn a_pattern_that_cannot_be_meant_is_an_error() {
    for (pattern, cause) in [
        ("", "must be a list"),
        ("heading", "must be a list"),
        ("- /children: contain", "would match anything"),
        ("- buton", "did you mean \"button\""),
        ("- button Pay", "in double quotes"),
        ("- button \"Pay", "no closing"),
        ("- button [disabeld]", "unknown state"),
        ("- button /(/", "regular expression"),
        ("- paragraph: &New Order", "needs quotes"),
        ("- text", "needs a text"),
        ("- list:", "needs a text"),
        ("- link:\n  - /href: /", "`/href`"),
        ("- list:\n\t- listitem", "line 2"),
    ] {
        let error = check_aria("<p>Order</p>", pattern).expect_err(pattern);
        assert_eq!(error.kind(), ErrorKind::InvalidInput, "{pattern}");
        assert!(error.to_string().contains(cause), "{pattern}: {error}");
    }
}
