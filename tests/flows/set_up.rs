//! The visitor, other origins, servers of the test's own, and deadlines.

use std::convert::Infallible;
use std::io::ErrorKind::WouldBlock;
use std::net::SocketAddr;

use axum::extract::ConnectInfo;
use axum::routing::get;
use axum::{Router, body::Body};
use html_testing::Client;

use crate::scenario::*;

const PEER: &str = "203.0.113.9:4000";

fn mirror() -> Router {
    Router::new().route(
        "/",
        get(async |ConnectInfo(peer): ConnectInfo<SocketAddr>| peer.ip().to_string()),
    )
}

async fn is_the_visitor(page: &mut impl Driver) {
    page.visit("/").await;
    assert_eq!(
        (header(page, "accept-language"), header(page, "cookie")),
        (
            Some("de"),
            Some("session=é".bytes().map(char::from).collect::<String>()).as_deref()
        )
    );
    assert_eq!(
        (&*page.text(), &*page.cookies()["session"]),
        ("203.0.113.9", "é")
    );
}

/// An app that sends a visitor to a provider, which sends them back by a form.
fn shop(provider: &str) -> Site {
    site("<a href=/login>Log in</a>")
        .on(
            "/login",
            redirect(302, &format!("{provider}/ask"))
                .header("set-cookie", "lax=1; SameSite=Lax")
                .header("set-cookie", "strict=1; SameSite=Strict"),
        )
        .on("/back", page_of("Welcome"))
}

fn provider(home: &str) -> Site {
    let form = format!(
        "<form method=post action={home}/back onsubmit=\"return confirm('Share?')\"><button>Allow</button></form><a href={home}/back>Skip</a>"
    );
    Site::default().on("/ask", reply(&form).header("set-cookie", "provider=1"))
}

async fn logs_in_elsewhere(page: &mut impl Driver, provider: &str) {
    page.visit("/").await;
    page.click("a").await;
    assert_eq!(
        (page.url(), &*jar(page)),
        (&*format!("{provider}/ask"), "provider")
    );
    assert_eq!(
        (header(page, "cookie"), header(page, "accept-language")),
        (None, Some("en-US,en;q=0.9"))
    );
    page.click("button").await;
    assert_eq!((page.url(), header(page, "cookie")), ("/back", None));
    assert_eq!(page.dialogs(), ["Share?"]);
    page.visit(format!("{provider}/ask")).await;
    page.click("a").await;
    assert_eq!(
        (header(page, "cookie"), header(page, "sec-fetch-site")),
        (Some("lax=1"), Some("cross-site"))
    );
    page.visit(format!("{provider}/ask")).await;
    page.visit("/").await;
    assert_eq!(header(page, "cookie"), Some("lax=1; strict=1"));
}

/// A server on loopback whose page names a second port in every way, and that port's listener.
async fn server_and_bystander() -> (String, std::net::TcpListener) {
    let bystander = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    bystander.set_nonblocking(true).unwrap();
    let other = format!("http://{}", bystander.local_addr().unwrap());
    let site = site(&format!("<link rel=stylesheet href={other}/a.css><img src={other}/a.png><a href={other}>1</a> <i hx-get=/away>2</i> <b hx-post=/a>3</b>")).on("/away", redirect(302, &other));
    (serve(Router::new().fallback_service(site)).await, bystander)
}

async fn serve(app: Router) -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, app).into_future());
    url
}

async fn stays_with_its_server(page: &mut impl Driver, bystander: std::net::TcpListener) {
    page.visit("/").await;
    page.click("b").await;
    assert_eq!((&*page.find("b").text(), &*sent(page)), ("ok", "POST /a"));
    for tag in ["a", "i"] {
        fails(page.click(tag), "is outside the app").await;
    }
    assert_eq!(
        bystander.accept().map(|(_, peer)| peer).unwrap_err().kind(),
        WouldBlock
    );
}

struct Endless;

impl futures_core::Stream for Endless {
    type Item = Result<&'static str, Infallible>;

    fn poll_next(
        self: std::pin::Pin<&mut Self>,
        _: &mut std::task::Context<'_>,
    ) -> std::task::Poll<Option<Self::Item>> {
        std::task::Poll::Pending
    }
}

fn stuck() -> Router {
    Router::new()
        .route("/silent", get(std::future::pending::<()>))
        .route("/endless", get(async || Body::from_stream(Endless)))
}

#[tokio::test]
async fn a_visitor() {
    let mut page = Client::new(mirror());
    page.visit("/").await;
    assert_eq!(page.text(), "127.0.0.1");
    is_the_visitor(
        &mut Client::new(mirror())
            .header("Accept-Language", "de")
            .cookie("session", "é")
            .peer(PEER.parse().unwrap()),
    )
    .await;
}

#[tokio::test]
async fn bad_settings_are_named() {
    type Setting = fn(Client) -> Client;
    let settings: [(Setting, &str); 5] = [
        (|page| page.header("a b", "1"), "not a valid header"),
        (|page| page.header("Cookie", "a=1"), "`cookie(name, value)`"),
        (
            |page| page.cookie("a", "1; Secure"),
            "cannot keep the cookie",
        ),
        (
            |page| page.external("login.example", site("")),
            "an origin looks like",
        ),
        (|_| Client::connect("https://localhost"), "plain HTTP"),
    ];
    for (setting, words) in settings {
        let message = panic_of(async { drop(setting(Client::new(site("")))) })
            .await
            .unwrap();
        assert!(message.contains(words), "{message}");
    }
}

#[tokio::test]
async fn another_origin() {
    for origin in ["http://login.example", "https://login.example:8443"] {
        let mut page = Client::new(shop(origin))
            .header("accept-language", "de")
            .external(origin, provider("http://localhost"));
        logs_in_elsewhere(&mut page, origin).await;
    }
}

#[tokio::test]
async fn a_server_of_the_tests_own() {
    let (url, bystander) = server_and_bystander().await;
    stays_with_its_server(&mut Client::connect(url), bystander).await;

    let closed = std::net::TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    fails(
        Client::connect(format!("http://{closed}")).visit("/"),
        &format!("no answer from {closed}"),
    )
    .await;
}

#[tokio::test]
async fn what_never_ends_is_named() {
    for mut page in [Client::new(stuck()), Client::connect(serve(stuck()).await)] {
        page = page.timeout(ms(1500));
        fails(
            page.visit("/silent"),
            "the app has not answered GET /silent after 1.5s",
        )
        .await;
        fails(
            page.visit("/endless"),
            "the response to GET /endless has not ended",
        )
        .await;
    }
}

#[tokio::test]
async fn waiting_is_bounded() {
    let mut page = Client::new(
        site("<p hidden>Done</p>").on("/poll", page_of("<p hx-get=/a hx-trigger='every 1s'></p>")),
    )
    .timeout(ms(1000));
    page.visit("/").await;
    fails(
        page.wait_for("p"),
        "nothing more is on its way: <p hidden=\"\"> is hidden",
    )
    .await;
    fails(page.wait_for("p["), "selector").await;
    page.visit("/poll").await;
    fails(page.wait_for("#done"), "has not come after 1s").await;
}

#[tokio::test]
async fn the_version_is_read_from_a_url() {
    for (url, outcome) in [
        ("https://unpkg.com/htmx.org@2.0.4", "Go ok"),
        (
            "https://cdn.example/npm/htmx.org@2/dist/htmx.min.js",
            "Go ok",
        ),
        ("/static/htmx-2.0.4.min.js", "Go ok"),
        ("https://cdn.example/htmx/4.0.1/htmx.min.js", "ok"),
        ("/static/htmx.min.js", "ok"),
    ] {
        let app = Site::default().on(
            "/",
            &*format!(
                "<script src={url}></script><div hx-target=p><b hx-get=/a>Go</b></div><p></p>"
            ),
        );
        let mut page = Client::new(app);
        page.visit("/").await;
        page.click("b").await;
        assert_eq!(page.text(), outcome, "{url}");
    }
}

#[tokio::test]
async fn a_doubtful_version_is_explained() {
    let app = |url| {
        Site::default().on(
            "/",
            &*format!("<script src={url}></script><b hx-get=/a>Go</b>"),
        )
    };
    for (mut page, target, words) in [
        (
            Client::new(app("/htmx-2.0.4.js")).htmx(V4),
            "i",
            "the page loads htmx 2, but the test names htmx 4",
        ),
        (
            Client::new(app("/htmx.js")),
            "i",
            "/htmx.js does not tell its version",
        ),
        (
            Client::new(app("/htmx-1.9.12.js")),
            "b",
            "htmx 1, which is not modelled",
        ),
    ] {
        page.visit("/").await;
        fails(page.click(target), words).await;
    }
}

#[tokio::test]
async fn one_script_can_be_allowed() {
    let app = site(
        "<b hx-get=/a onclick='track(1)'>1</b><i onclick='go()'>2</i><u hx-get=/a hx-ext=json-enc>3</u>",
    );
    let mut page = Client::new(app)
        .htmx(V2)
        .allow_script("TRACK(*)")
        .allow_script("json-enc");
    page.visit("/").await;
    page.click("b").await;
    page.click("u").await;
    fails(page.click("i"), "allow_script(\"onclick\")").await;
    assert_eq!(sent(&page), "GET /a | GET /a");
}

#[cfg(feature = "browser")]
mod chromium {
    use html_testing::{Browser, BrowserOptions};

    use super::*;

    #[tokio::test]
    #[ignore = "needs Chromium and `npm ci`"]
    async fn a_visitor_and_a_reset() {
        let options = BrowserOptions::new()
            .header("Accept-Language", "de")
            .cookie("session", "é")
            .peer(PEER.parse().unwrap());
        let mut page = options.launch(mirror()).await.unwrap();
        is_the_visitor(&mut page).await;
        page.reset(mirror()).await.unwrap();
        is_the_visitor(&mut page).await;

        let menu = || {
            site(
                "<style>i { display: none } p:hover i { display: inline }</style><p>Item <i>Delete</i></p>",
            )
        };
        page.reset(menu()).await.unwrap();
        page.visit("/").await;
        page.hover("p").await;
        page.reset(menu()).await.unwrap();
        page.visit("/").await;
        page.evaluate(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
        )
        .await
        .unwrap();
        assert_eq!(page.text(), "Item");

        let strict = |body| {
            site("").on(
                "/",
                page_of(body).header("content-security-policy", "script-src 'self'"),
            )
        };
        for (body, words) in [
            ("<script>1</script>", "an inline script is blocked"),
            (
                "<script src=https://cdn.example/a.js></script>",
                "a.js is blocked",
            ),
        ] {
            page.reset(strict(body)).await.unwrap();
            fails(page.visit("/"), words).await;
        }
    }

    #[tokio::test]
    #[ignore = "needs Chromium and `npm ci`"]
    async fn another_origin() {
        let secure = cfg!(feature = "tls").then_some("https://login.example:8443");
        for origin in secure.into_iter().chain(["http://login.example"]) {
            let home = serve(Router::new().fallback_service(shop(origin))).await;
            let options = BrowserOptions::new()
                .header("accept-language", "de")
                .external(origin, provider(&home));
            let mut page = options.connect(&home).await.unwrap();
            logs_in_elsewhere(&mut page, origin).await;
            let mut client = Client::connect(&home)
                .header("accept-language", "de")
                .external(origin, provider(&home));
            logs_in_elsewhere(&mut client, origin).await;
            assert_eq!(crate::agreement::differences(&page, &client).join("\n"), "");
        }
    }

    #[tokio::test]
    #[ignore = "needs Chromium and `npm ci`"]
    async fn a_server_of_the_tests_own() {
        let (url, bystander) = server_and_bystander().await;
        stays_with_its_server(&mut Browser::connect(url).await, bystander).await;
    }

    #[tokio::test]
    #[ignore = "needs Chromium"]
    async fn a_body_that_never_ends_is_named() {
        let mut page = BrowserOptions::new()
            .timeout(ms(5000))
            .launch(stuck())
            .await
            .unwrap();
        fails(
            page.visit("/endless"),
            "the response to GET /endless has not ended",
        )
        .await;
    }
}
