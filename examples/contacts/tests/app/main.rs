//! The app as a person uses it, with htmx and without.

#[cfg(feature = "browser")]
mod browser;
mod dashboard;
mod editing;
mod list;
mod login;
mod program;

use axum::Router;
use contacts::{Db, Htmx, router, sample};
use html_testing::{Client, Driver, by_label, by_role};

/// `Client` knows the public htmx by its URL and fetches nothing, so it needs no `npm ci`.
fn app() -> Router {
    router(Db::open(":memory:").unwrap(), Htmx::Public)
}

/// A visitor with htmx and one without, each at the list of an app of their own.
async fn both_ways() -> [Client; 2] {
    [
        at_list(Client::new(app())).await,
        at_list(Client::new(app()).without_htmx()).await,
    ]
}

async fn at_list<D: Driver>(mut page: D) -> D {
    sign_in(&mut page, sample::USER, sample::PASSWORD).await;
    follow(&mut page, "Contacts").await;
    page
}

async fn sign_in(page: &mut impl Driver, user: &str, password: &str) {
    page.visit("/login").await;
    fill(page, [("Name", user), ("Password", password)]).await;
    press(page, "Sign in").await;
}

async fn fill<const N: usize>(page: &mut impl Driver, fields: [(&str, &str); N]) {
    for (label, text) in fields {
        page.fill(by_label(label), text).await;
    }
}

async fn follow(page: &mut impl Driver, link: &str) {
    page.click(by_role("link").name(link)).await;
}

async fn press(page: &mut impl Driver, button: &str) {
    page.click(by_role("button").name(button)).await;
}

async fn search(page: &mut impl Driver, text: &str) {
    fill(page, [("Search", text)]).await;
    press(page, "Search").await;
}

fn names(page: &impl Driver) -> Vec<String> {
    let cells = page.find_all(by_role("rowheader"));
    cells.iter().map(|cell| cell.name()).collect()
}

fn notice(page: &impl Driver) -> String {
    page.find("#notice").text()
}
