use html_testing::{assert_accessible, assert_has_no};

use super::*;

const COOKIE: &str = "contacts_session";

fn token(page: &Client) -> String {
    let sent = page.requests().last().unwrap().header("cookie").unwrap();
    sent.split_once('=').unwrap().1.to_owned()
}

#[tokio::test]
async fn every_page_needs_a_login() {
    let mut page = Client::new(app());
    for url in [
        "/",
        "/contacts",
        "/contacts/new",
        "/contacts/1/row",
        "/contacts/1/edit",
    ] {
        page.visit(url).await;
        assert_eq!(page.url(), "/login");
    }
    assert_has_no(page.dom(), by_role("navigation"));
    assert_accessible(page.dom());
}

#[tokio::test]
async fn a_wrong_name_and_a_wrong_password_look_the_same() {
    let mut page = Client::new(app());
    for (user, password) in [(sample::USER, "open barley"), ("nobody", sample::PASSWORD)] {
        sign_in(&mut page, user, password).await;
        let field = page.find(by_label("Password"));
        assert_eq!(field.description(), "The name or the password is wrong.");
        assert_eq!(field.value().unwrap(), "");
        assert_eq!(page.find(by_label("Name")).value().unwrap(), user);
        assert_accessible(page.dom());

        page.visit("/").await;
        assert_eq!(page.url(), "/login");
    }
}

#[tokio::test]
async fn a_token_counts_only_between_signing_in_and_out() {
    let app = app();
    let lands_on = async |token: &str| {
        let mut page = Client::new(app.clone()).cookie(COOKIE, token);
        page.visit("/contacts").await;
        page.url().to_owned()
    };
    let mut page = Client::new(app.clone());
    page.visit("/").await;
    let before = token(&page);

    sign_in(&mut page, sample::USER, sample::PASSWORD).await;
    let during = token(&page);
    assert_eq!(lands_on(&before).await, "/login");
    assert_eq!(lands_on(&during).await, "/contacts");

    press(&mut page, "Sign out").await;
    assert_eq!(page.url(), "/login");
    assert_eq!(lands_on(&during).await, "/login");
}

#[tokio::test]
async fn an_expired_session_leads_to_the_login_page_also_from_htmx() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("contacts.db");
    let mut page = at_list(Client::new(router(Db::open(&file).unwrap(), Htmx::Public))).await;

    let db = rusqlite::Connection::open(&file).unwrap();
    db.execute("UPDATE sessions SET expires = unixepoch()", [])
        .unwrap();
    follow(&mut page, "Edit Badger").await;
    assert_eq!(page.url(), "/login");
    assert_has_no(page.dom(), by_role("table"));
}

#[tokio::test]
async fn a_form_needs_the_token_of_its_own_session() {
    let app = app();
    let mut other = Client::new(app.clone());
    other.visit("/login").await;
    let foreign = other.find("[name=csrf]").value().unwrap();

    let forms = html_runtime::html! {
        <form method="post" action="/contacts/1/delete">
            <button>None</button>
            <button name="csrf" value="">Empty</button>
            <button name="csrf" value={foreign}>Foreign</button>
        </form>
    };
    let app = app.route("/forms", axum::routing::get(forms));
    let mut page = at_list(Client::new(app)).await;
    for button in ["None", "Empty", "Foreign"] {
        page.visit("/forms").await;
        press(&mut page, button).await;
        assert_eq!(page.status(), 403);
        assert_accessible(page.dom());
    }
    page.visit("/contacts").await;
    assert_eq!(page.find("#count").text(), "21 contacts");
}

#[tokio::test]
async fn each_response_has_a_nonce_of_its_own() {
    let mut page = Client::new(app());
    let mut nonces = Vec::new();
    for _ in 0..2 {
        page.visit("/login").await;
        let nonce = page.find("script").attr("nonce").unwrap().to_owned();
        let policy = page.response_header("content-security-policy").unwrap();
        assert!(policy.contains(&format!("script-src 'nonce-{nonce}'")));
        nonces.push(nonce);
    }
    assert_ne!(nonces[0], nonces[1]);
}
