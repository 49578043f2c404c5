use html_testing::{
    ErrorKind, assert_html_eq, assert_looks_like, assert_well_formed, check_html_eq,
    check_looks_like, check_well_formed, looks_like, pretty, to_json,
};

fn nested(tag: &str, depth: usize, content: &str) -> String {
    format!("<{tag}>").repeat(depth) + content + format!("</{tag}>").repeat(depth).as_str()
}

#[test]
fn the_deepest_page_needs_only_half_of_a_test_threads_stack() {
    let work = || {
        for tag in ["div", "span", "template"] {
            let (html, other) = (nested(tag, 512, "a"), nested(tag, 512, "b"));
            assert_well_formed(&html);
            assert_html_eq(pretty(&html), &html);
            assert!(to_json(&html).is_array());
            assert!(check_html_eq(&html, &other).is_err());
            assert_looks_like(&html, nested(tag, 512, "{{ }}"));
            let message = check_looks_like(&html, &other).unwrap_err().to_string();
            assert!(message.contains("expected text `b` but found text `a`\nin … > "));
        }
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(work).unwrap().join().unwrap();
}

#[test]
fn deeper_nesting_is_an_error_that_names_the_side() {
    let deep = "<div>".repeat(20_000);
    for (result, start) in [
        (check_well_formed(&deep), "the HTML is nested"),
        (check_looks_like(&deep, ""), "the actual HTML: "),
        (check_looks_like("", &deep), "the pattern: "),
        (check_html_eq(&deep, ""), "the actual HTML: "),
        (check_html_eq("", &deep), "the expected HTML: "),
    ] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert!(error.to_string().starts_with(start), "{error}");
    }
    let hidden = check_well_formed(format!("<noscript>{deep}")).unwrap_err();
    assert!(hidden.to_string().contains("limit of 512"));
}

/// A matcher that backtracks would need more than 2^100 steps for each of these.
#[test]
fn many_wildcards_do_not_multiply_the_work() {
    for (actual, pattern) in [
        ("<br>".repeat(400), "{{ }}<br>".repeat(200) + "{{ }}<hr>"),
        ("a".repeat(400), "{{ }}a".repeat(200) + "{{ }}b"),
        (
            format!("<br id={}>", "a".repeat(400)),
            format!("<br id={}b>", "{{ }}a".repeat(200)),
        ),
        (
            "<div><div></div>".repeat(120),
            "{{ }}<div>".repeat(120) + "x" + "</div>{{ }}".repeat(120).as_str(),
        ),
    ] {
        assert!(!looks_like(&actual, &pattern));
        assert!(check_looks_like(&actual, &pattern).is_err());
    }
}

#[test]
fn a_crowded_tag_in_a_conditional_comment_is_compared_as_it_is_written() {
    let attributes: String = (0..100_000).map(|n| format!(" a{n}")).collect();
    let comment = |more| format!("<!--[if mso]><td{attributes}{more}><![endif]-->");
    assert_html_eq(comment(""), comment(""));
    assert!(!html_testing::html_eq(comment(""), comment(" b")));
}
