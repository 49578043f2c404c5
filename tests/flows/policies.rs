//! Content Security Policy, and `integrity`.

use crate::scenario::*;

/// A site whose `/p` has this policy and body.
fn under(policy: &str, body: &str) -> Site {
    site("").on(
        "/p",
        page_of(body).header("content-security-policy", policy),
    )
}

/// Opens `/p` and clicks `b`. One of the two must fail, and name the directive.
async fn is_blocked(page: &mut impl Driver, directive: &str) {
    let error = match page.visit("/p").result().await {
        Err(error) => error,
        Ok(()) => page.click("b").result().await.expect_err(directive),
    };
    assert!(
        error
            .to_string()
            .contains(&format!("Content-Security-Policy: `{directive}`")),
        "{error}"
    );
    assert_eq!(sent(page), "GET /p");
    page.visit("/").await;
}

scenarios! { |page, htmx|
    htmx_is_blocked: under("default-src 'self'; script-src 'nonce-abc'", "<b hx-get=/a>Go</b>") => {
        is_blocked(page, "script-src 'nonce-abc'").await;
    }

    a_filter_needs_eval: under("script-src 'self'", "<b hx-get=/a hx-trigger='click[shiftKey]'>Go</b>") => {
        // What htmx then does with the click is beside the point.
        let error = match page.visit("/p").result().await {
            Err(error) => error,
            Ok(()) => page.click("b").result().await.unwrap_err(),
        };
        assert!(error.to_string().contains("needs `eval`"), "{error}");
        page.visit("/").await;
    }

    a_request_is_blocked: under("connect-src 'none'", "<b hx-get=/a>Go</b>") => {
        is_blocked(page, "connect-src 'none'").await;
    }

    a_form_is_blocked: under("form-action 'none'", "<form action=/a><button><b>Go</b></button></form>") => {
        is_blocked(page, "form-action 'none'").await;
    }

    a_handler_is_blocked: under("default-src 'self'", "<b onclick='this.remove()'>Go</b>") => {
        is_blocked(page, "default-src 'self'").await;
    }

    a_policy_in_the_markup: site("").on("/p", page_of("<b hx-get=/a>Go</b>")).head("<meta http-equiv=content-security-policy content=\"connect-src https://example.com\">") => {
        is_blocked(page, "connect-src https://example.com").await;
    }

    styles_are_blocked: under(
        "style-src 'self' 'nonce-abc'",
        "<style>.a { display: none }</style><style nonce=abc>.b { display: none }</style><link rel=stylesheet href=/c.css>
         <p class=a>A<p class=b>B<p class=c>C<p style='display: none'>D<p class=htmx-indicator>E",
    ).on("/c.css", css(".c { display: none }")) => {
        page.visit("/p").await;
        // htmx 2 adds its rules in a `<style>`.
        assert_eq!(page.text(), per(htmx, "A D E", "A D"));
    }

    what_a_policy_allows_works: under("default-src 'self'; script-src 'self' 'unsafe-eval'", "<b hx-get=/a hx-trigger='click[!shiftKey]'>Go</b>")
        .on("/r", page_of("<b hx-get=/a>Go</b>").header("content-security-policy-report-only", "default-src 'none'"))
    => {
        for path in ["/p", "/r"] {
            page.visit(path).await;
            page.click("b").await;
            assert_eq!(page.text(), "ok");
        }
    }
}
