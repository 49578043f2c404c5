//! What only `Browser` does.

use std::io::ErrorKind::WouldBlock;
use std::net::TcpListener;

use axum::routing::get;
use html_testing::{Browser, BrowserOptions, normalize_whitespace};
use serde_json::json;

use crate::scenario::*;

async fn show(page: &mut Browser, site: Site) {
    page.reset(site).await.unwrap();
    page.visit("/").await;
}

/// A dependency with an `Add` impl for `String` would turn this coercion off in a user's tests.
#[test]
fn strings_can_still_be_added() {
    assert_eq!(String::from("a") + &String::from("b"), "ab");
}

#[tokio::test]
async fn a_missing_program_says_what_to_install() {
    let folder = tempfile::tempdir().unwrap();
    let error = BrowserOptions::new()
        .chromium(folder.path().join("none"))
        .launch(site(""))
        .await
        .unwrap_err();
    assert!(
        error
            .to_string()
            .contains("apt-get install chromium chromium-driver"),
        "{error}"
    );
}

#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn scripts_layout_and_screenshots() {
    let mut page = Browser::new(Site::default()).await;

    let counter = "<div x-data='{ n: 0 }'><button @click='n++; setTimeout(() => n *= 10, 5000)'>More</button><output x-text=n></output></div>";
    show(
        &mut page,
        site(counter).head("<script defer src=/npm/alpinejs/dist/cdn.js></script>"),
    )
    .await;
    page.click(by_role("button").name("More")).await;
    assert_eq!(page.find("output").text(), "1");
    page.advance(ms(5000)).await;
    assert_eq!(page.find("output").text(), "10");

    assert_eq!(
        page.evaluate("const a = [1]; ({ a, version: htmx.version[0] })")
            .await
            .unwrap(),
        json!({ "a": [1], "version": "4" })
    );
    assert_eq!(
        page.evaluate("fetch('/x').then((response) => response.text())")
            .await
            .unwrap(),
        "ok"
    );
    assert!(
        page.evaluate("nothing()")
            .await
            .unwrap_err()
            .to_string()
            .contains("nothing is not defined")
    );
    page.evaluate("localStorage.seen = 1; location.href = '/next'")
        .await
        .unwrap();
    assert_eq!((page.url(), &*sent(&page)), ("/next", "GET /x | GET /next"));

    let icons = "<label><input type=checkbox data-test-icon=☑️> Done</label><p>x<span data-test-content=B>y</span>z</p>";
    show(&mut page, site(icons)).await;
    assert_eq!(page.evaluate("localStorage.length").await.unwrap(), 0);
    assert_eq!(
        normalize_whitespace(page.inner_text().await.unwrap()),
        "☑️ Done xBz"
    );
    let folder = tempfile::tempdir().unwrap();
    page.screenshot(folder.path().join("new/page.png"))
        .await
        .unwrap();
    let image = std::fs::read(folder.path().join("new/page.png")).unwrap();
    assert_eq!(
        (&image[1..4], &image[16..24]),
        (&b"PNG"[..], &[0, 0, 5, 0, 0, 0, 2, 208][..])
    );

    let menu = "<style>li button { display: none } li:hover button { display: inline }</style>
        <p>Top</p><li>Item <button hx-get=/a>Delete</button></li>
        <p style='position: relative'><a href=/>Under</a><span id=cover style='position: absolute; inset: 0'></span></p>";
    show(&mut page, site(menu)).await;
    fails(page.click("button"), "is hidden").await;
    page.hover("li").await;
    page.click(by_role("button").name("Delete")).await;
    fails(page.click("a"), "is covered by <span id=\"cover\"").await;

    for version in [V2, V4] {
        let list = "<div style='height: 3000px'></div><p hx-get=/more hx-trigger=revealed>More</p>";
        show(&mut page, site(list).serving(version)).await;
        assert_eq!(sent(&page), "");
        page.scroll_to("p").await;
        assert_eq!(sent(&page), "GET /more");
    }
}

#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn failures_are_named() {
    let other = TcpListener::bind("127.0.0.1:0").unwrap();
    other.set_nonblocking(true).unwrap();
    let url = format!("http://{}/x", other.local_addr().unwrap());
    let body = format!(
        "<a href={url}>1</a> <b hx-get={url}>2</b> <i hx-get=/away>3</i> <u onclick=nothing()>4</u>"
    );
    let mut page = Browser::new(Site::default()).await;
    for version in [V2, V4] {
        show(
            &mut page,
            site(&body)
                .on("/away", redirect(302, &url))
                .serving(version),
        )
        .await;
        for tag in ["a", "b", "i"] {
            fails(page.click(tag), "is outside the app").await;
        }
        fails(page.visit(&url), "is outside the app").await;
        fails(page.click("u"), "nothing is not defined").await;
    }
    assert_eq!(
        other.accept().map(|(_, peer)| peer).unwrap_err().kind(),
        WouldBlock
    );

    let error = page
        .evaluate("(function again() { setTimeout(again) })()")
        .await
        .unwrap_err();
    assert!(
        error.to_string().contains("limit of 10000 timers"),
        "{error}"
    );

    page.reset(site("<script src=/gone.js></script>").on("/gone.js", reply("").status(404)))
        .await
        .unwrap();
    fails(page.visit("/"), "/gone.js did not load").await;

    async fn broken() -> &'static str {
        panic!("no database")
    }
    page.reset(axum::Router::new().route("/", get(broken)))
        .await
        .unwrap();
    fails(page.visit("/"), "no database").await;
}

#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn options_apply() {
    let site = site(
        "<form method=post action=/plain hx-post=/htmx><button onclick=nothing()>Go</button></form>",
    );
    let options = BrowserOptions::new()
        .viewport(390, 844)
        .without_htmx()
        .allow_script_errors();
    let mut page = options.launch(site).await.unwrap();
    page.visit("/").await;
    assert_eq!(
        page.evaluate("[innerWidth, innerHeight]").await.unwrap(),
        json!([390, 844])
    );
    page.click("button").await;
    assert_eq!(sent(&page), "POST /plain");
}

#[cfg(target_os = "linux")]
#[tokio::test]
#[ignore = "needs Chromium"]
async fn dropping_ends_both_programs_even_while_the_app_hangs() {
    use std::os::unix::fs::PermissionsExt;

    // This stands in for the browser, and notes its own id, its driver's, and its flags.
    let folder = tempfile::tempdir().unwrap();
    let (wrapper, notes) = (folder.path().join("chromium"), folder.path().join("notes"));
    let script = format!(
        "#!/bin/sh\necho $$ $PPID \"$@\" > '{}'\nexec \"${{CHROMIUM:-chromium}}\" \"$@\"\n",
        notes.display()
    );
    std::fs::write(&wrapper, script).unwrap();
    std::fs::set_permissions(&wrapper, PermissionsExt::from_mode(0o755)).unwrap();

    let app = axum::Router::new().route("/", get(std::future::pending::<()>));
    let mut page = BrowserOptions::new()
        .chromium(wrapper)
        .timeout(ms(2000))
        .launch(app)
        .await
        .unwrap();
    fails(page.visit("/"), "not at rest after 2s").await;
    drop(page);

    let notes = std::fs::read_to_string(notes).unwrap();
    for id in notes.split(' ').take(2) {
        let stat = std::fs::read_to_string(format!("/proc/{id}/stat"));
        assert!(stat.is_err() || stat.unwrap().contains(") Z "), "{id} runs");
    }
    let profile = notes
        .split_whitespace()
        .find_map(|flag| flag.strip_prefix("--user-data-dir="));
    assert!(!std::path::Path::new(profile.unwrap()).exists());
}

/// Chromium's cache would make the request wait 20 seconds for the navigation to the same URL.
#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn a_link_does_not_hold_up_a_request_for_its_url() {
    let mut page = BrowserOptions::new()
        .timeout(ms(18_000))
        .launch(Site::default())
        .await
        .unwrap();
    for version in [V2, V4] {
        let site = site("<input name=a hx-get=/change><a href=/next>Next</a>").on(
            "/change",
            reply("")
                .header("hx-location", "/next")
                .header("set-cookie", "a=1"),
        );
        page.reset(site.serving(version)).await.unwrap();
        page.visit("/").await;
        page.fill("input", "x").await;
        page.click("a").await;
        assert_eq!(sent(&page), "GET /change?a=x | GET /next | GET /next");
        assert_eq!(header(&page, "cookie"), Some("a=1"));
    }
}

#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn swapped_in_sheets_and_scripts_are_waited_for() {
    // Each is late, so that a page which did not wait would be read without it.
    let late = |kind: &'static str, text: &'static str| {
        get(move || async move {
            tokio::time::sleep(ms(150)).await;
            ([("content-type", kind)], text)
        })
    };
    let arriving = [
        ("<link rel=stylesheet href=/late.css>", ""),
        ("<style>@layer a; @import '/outer.css';</style>", ""),
        ("<link rel=stylesheet href=/outer.css>", ""),
        ("<script src=/late.js></script>", "Ran"),
    ];
    let never_arriving = [
        "<link rel=stylesheet href=/none.css><link rel=stylesheet href=''><link rel=stylesheet>",
        "<link rel=stylesheet href=/late.css disabled><link rel=stylesheet href=/late.css type=text/less>",
        "<link rel=stylesheet href=/late.js><link rel=stylesheet href=/circle.css>",
        "<style>@import '/none.css'; @import '/late.css' supports(no: thing);</style>",
        "<svg><link rel=stylesheet href=/late.css /></svg><script src=/late.js type=text/plain></script>",
        "<script src=/late.js nomodule></script><template><script src=/late.js></script></template>",
    ];
    let mut page = Browser::new(Site::default()).await;
    for htmx in [V2, V4] {
        let cases = arriving
            .into_iter()
            .chain(never_arriving.map(|markup| (markup, "Text")));
        for (markup, text) in cases {
            let site = site("<b hx-get=/more>Go</b>")
                .serving(htmx)
                .on("/more", &*format!("<i>Text</i>{markup}"))
                .on("/none.css", reply("").status(404))
                .on("/outer.css", css("@import '/late.css';"))
                .on("/circle.css", css("@import '/circle.css';"));
            let script = "document.querySelector('i').textContent = 'Ran'";
            let app = axum::Router::new()
                .route("/late.css", late("text/css", "i { display: none }"))
                .route("/late.js", late("text/javascript", script))
                .fallback_service(site);
            page.reset(app).await.unwrap();
            page.visit("/").await;
            page.click("b").await;
            assert_eq!(page.text(), text, "{markup} with {htmx:?}");
        }
    }
}
