//! Cookies, referrers, encodings and the other headers that a browser acts on.

use std::io::Write;

use crate::scenario::*;

/// A site whose `/set` and `/clear` answer with these `Set-Cookie` lines.
fn baking(set: &[&str], clear: &[&str]) -> Site {
    let with = |lines: &[&str]| {
        lines.iter().fold(redirect(303, "/"), |reply, line| {
            reply.header("set-cookie", line)
        })
    };
    site("<form method=post action=/clear><button>Out</button></form>")
        .on("/set", with(set))
        .on("/clear", with(clear))
}

fn gzip(text: String) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn deflate(text: String) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// RFC 7932 §9.2: one stored meta-block, and an empty last one.
fn brotli(text: String) -> Vec<u8> {
    let head = (text.len() as u32 - 1) << 4 | 1 << 20;
    [&head.to_le_bytes()[..3], text.as_bytes(), &[3]].concat()
}

/// RFC 8878 §3.1.1: a frame of one raw block.
fn zstd(text: String) -> Vec<u8> {
    let block = (text.len() as u32) << 3 | 1;
    [
        &[0x28, 0xb5, 0x2f, 0xfd, 0x20, text.len() as u8],
        &block.to_le_bytes()[..3],
        text.as_bytes(),
    ]
    .concat()
}

const FORM: &str = "<form method=post action=/save><input name=a><button>Go</button></form>";

scenarios! { |page, htmx|
    cookies_that_break_a_rule_are_dropped: baking(&[
        &format!("big={}", "x".repeat(4094)), &format!("fits={}", "x".repeat(4092)),
        "none=1; SameSite=None", "cross=1; SameSite=None; Secure", "__Host-a=1; Path=/", "__Host-b=1; Secure; Path=/",
        "__Host-c=1; Secure; Path=/x", "__Secure-a=1", "__secure-b=1", "__Secure-c=1; Secure", "far=1; Domain=example.com",
        "part=1; Partitioned", "old=1; Max-Age=-1", "odd=1; Max-Age=soon; Expires=never; SameSite=Some",
    ], &[]) => {
        page.visit("/set").await;
        assert_eq!(jar(page), "__Host-b __Secure-c cross fits odd");
    }

    a_logout_counts_only_if_the_browser_takes_it: baking(
        &["__Host-s=1; Secure; Path=/", "a=1", "b=1", "c=1", "d=1; Path=/", "e=1", "f=1", "g=1"],
        &[
            "__Host-s=; Max-Age=0; Path=/", "a=; Expires=Thu, 01 Jan 1970 00:00:00 UTC", "b=; expires=Thursday, 01-Jan-70 00:00:01 GMT",
            "c=; Expires=Thu Jan  1 00:00:00 1970", "d=; Max-Age=0; Path=/clear", "e=; Expires=0", "f=2; Max-Age=9; Expires=Thu, 01 Jan 1970 00:00:00 GMT",
            "g=; Expires=Mon, 01 Jan 0001 00:00:00 GMT",
        ],
    ) => {
        page.visit("/set").await;
        page.click("button").await;
        assert_eq!(jar(page), "__Host-s d e f");
    }

    clear_site_data_logs_out: baking(&["s=1; HttpOnly"], &[])
        .on("/cache", page_of("").header("clear-site-data", "\"storage\", cookies"))
        .on("/clear", redirect(303, "/").header("clear-site-data", "\"storage\", \"cookies\""))
    => {
        page.visit("/set").await;
        page.visit("/cache").await;
        assert_eq!(jar(page), "s");
        page.visit("/").await;
        page.click("button").await;
        assert_eq!((&*jar(page), header(page, "cookie")), ("", None));
    }

    cookie_values_go_back_as_they_came: baking(&["flash=Zoë", "quoted=\"a b\"", "list=a,b=c", " spaced = x y ", "bare"], &[]) => {
        page.visit("/set").await;
        assert_eq!(page.cookies()["flash"], "Zoë");
        assert_eq!(header(page, "cookie"), Some("flash=ZoÃ«; quoted=\"a b\"; list=a,b=c; spaced=x y; bare"));
    }

    no_referrer_hides_the_origin_of_a_form: site("").on("/", page_of(&format!("{FORM}<b hx-post=/x>b</b>")).header("referrer-policy", "no-referrer")) => {
        page.click("b").await;
        assert!(header(page, "origin").unwrap().starts_with("http") && header(page, "referer").is_none());
        page.click("button").await;
        assert_eq!((header(page, "origin"), header(page, "referer")), (Some("null"), None));
    }

    a_referrer_policy_in_the_markup: site("<a id=a href=/?a rel=noreferrer>1</a> <a id=b href=/?b referrerpolicy=unsafe-url>2</a> <a id=c href=/?c>3</a> <a id=d href=/hop referrerpolicy=unsafe-url>4</a>")
        .head("<meta name=referrer content=origin>").on("/hop", redirect(302, "/").header("referrer-policy", "no-referrer"))
    => {
        for (link, path) in [("#a", None), ("#b", Some("?a")), ("#c", Some("")), ("#d", None)] {
            page.click(link).await;
            assert_eq!(header(page, "referer").and_then(|url| url.rsplit('/').next()), path, "{link}");
        }
    }

    a_page_with_no_charset_is_not_utf8: site("").on("/", page_of(&format!("{FORM}<a href=/?é>é</a>")).header("content-type", "text/html")) => {
        assert_eq!(page.find("a").text(), "Ã©");
        page.fill("input", "é€λ").await;
        page.click("button").await;
        assert_eq!(sent(page), "POST /save a=%E9%80%26%23955%3B");
    }

    a_form_can_name_its_charset: site("<form accept-charset='nonsense shift_jis' action=/q><input name=a value=あ><input type=hidden name=_charset_></form>") => {
        page.submit("form").await;
        assert_eq!(sent(page), "GET /q?a=%82%A0&_charset_=Shift_JIS");
    }

    a_refresh_is_followed: site("")
        .on("/a", page_of("A").header("refresh", "0; url=/b"))
        .on("/b", page_of("<meta http-equiv=Refresh content=\"0;URL='/c'\">"))
        .on("/c", page_of("<b hx-get=/d>C</b>"))
        .on("/d", reply("D").header("refresh", "0; url=/"))
    => {
        page.visit("/a").await;
        page.click("b").await;
        assert_eq!((page.url(), &*sent(page)), ("/c", "GET /a | GET /b | GET /c | GET /d"));
        page.back().await;
        assert_eq!(page.url(), "/");
    }

    a_later_refresh_waits_for_the_clock: site("").on("/a", page_of("A").header("refresh", "300; url=/b")).on("/b", page_of("<meta http-equiv=refresh content=200>{n}")) => {
        page.visit("/a").await;
        page.advance(ms(299_000)).await;
        assert_eq!(page.url(), "/a");
        page.advance(ms(1000)).await;
        page.advance(ms(200_000)).await;
        assert_eq!((page.url(), &*page.text()), ("/b", "2"));
    }

    bodies_are_decoded: site("").on("/", page_of("<b id=a hx-get=/a>.</b> <b id=b hx-get=/b>.</b> <b id=c hx-get=/c>.</b> <b id=d hx-get=/d>.</b>").encoded(gzip).header("content-encoding", "gzip"))
        .on("/a", reply("one").encoded(deflate).header("content-encoding", "deflate"))
        .on("/b", reply("two").encoded(brotli).header("content-encoding", "br"))
        .on("/c", reply("three").encoded(zstd).header("content-encoding", "ZSTD"))
        .on("/d", reply("four").header("content-encoding", "identity"))
    => {
        click_each(page, "b").await;
        assert_eq!((&*page.text(), page.requests()[1].response_body()), ("one two three four", &b"one"[..]));
    }

    an_error_with_no_body_is_an_empty_page: site(FORM).on("/save", reply("").status(405).header("allow", "GET"))
        .on("/gone", reply("").status(404).header("content-type", "application/octet-stream"))
    => {
        page.click("button").await;
        assert_eq!((page.url(), page.status(), page.response_header("Allow"), &*page.text()), ("/save", 405, Some("GET"), ""));
        page.visit("/gone").await;
        assert_eq!((page.url(), page.status()), ("/gone", 404));
    }

    no_content_has_no_body: site("<b hx-get=/a>Go</b><p id=p>Old</p>").on("/a", reply("<p id=p hx-swap-oob=true>New</p>").status(204)) => {
        page.click("b").await;
        assert_eq!((&*page.text(), page.requests()[1].response_body()), ("Go Old", &[][..]));
    }

    status_and_headers_are_the_pages_own: site("<b hx-get=/a>1</b> <a href=/none>2</a>").on("/a", reply("").status(201).header("x-a", "1")).on("/none", reply("").status(204)) => {
        page.click("a").await;
        page.click("b").await;
        assert_eq!((page.status(), page.response_header("x-a")), (200, None));
    }

    well_formed_goes_by_what_was_served: site("<b hx-get=/a>1</b>").on("/a", "<p><div></div></p>").on("/bad", page_of("<p><div></div></p>")).on("/fine", page_of("")) => {
        html_testing::assert_well_formed(page.dom());
        page.click("b").await;
        assert!(html_testing::check_well_formed(page.dom()).unwrap_err().to_string().contains("GET /a"));
        page.visit("/bad").await;
        assert!(html_testing::check_well_formed(page.dom()).is_err());
        page.visit("/fine").await;
        html_testing::assert_well_formed(page.dom());
    }
}
