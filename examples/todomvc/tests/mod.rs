//! The app as a person uses it, with htmx and with plain forms.

mod flow;

use axum::Router;
use html_testing::{Client, Dom, Driver, assert_accessible, assert_well_formed, by_label, by_role};

use crate::htmx::Htmx;
use flow::{add, click, every_feature, list};

fn app() -> Router {
    crate::app::router(Htmx::Local)
}

fn both_ways() -> [Client; 2] {
    [Client::new(app()), Client::new(app()).without_htmx()]
}

#[tokio::test]
async fn works_with_htmx() {
    let mut page = Client::new(app());
    every_feature(&mut page).await;
    assert_posts_have_status(&page, 200);
}

#[tokio::test]
async fn works_with_plain_forms() {
    let mut page = Client::new(app()).without_htmx();
    every_feature(&mut page).await;
    assert_posts_have_status(&page, 303);
}

#[tokio::test]
async fn every_view_is_accessible() {
    let mut page = Client::new(app());
    page.visit("/").await;
    assert_accessible(page.dom());
    add(&mut page, "Milk").await;
    add(&mut page, "Eggs").await;
    click(&mut page, "checkbox", "Milk").await;
    assert_accessible(page.dom());
    click(&mut page, "link", "Edit Eggs").await;
    assert_accessible(page.dom());
}

#[cfg(feature = "browser")]
#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn works_in_chromium_with_htmx() {
    let mut page = html_testing::Browser::new(app()).await;
    every_feature(&mut page).await;
    assert_posts_have_status(&page, 200);

    page.reset(app()).await.unwrap();
    shortcuts(&mut page).await;

    // Whoever uses the keyboard keeps their place.
    let focused = "document.activeElement.ariaLabel";
    add(&mut page, "Eggs").await;
    assert_eq!(page.evaluate(focused).await.unwrap(), "New todo");
    click(&mut page, "checkbox", "Eggs").await;
    assert_eq!(page.evaluate(focused).await.unwrap(), "Eggs");
    click(&mut page, "link", "Edit Eggs").await;
    assert_eq!(page.evaluate(focused).await.unwrap(), "Title");
}

#[cfg(feature = "browser")]
#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn works_in_chromium_with_plain_forms() {
    let options = html_testing::BrowserOptions::new().without_htmx();
    let mut page = options.launch(app()).await.unwrap();
    every_feature(&mut page).await;
    assert_posts_have_status(&page, 303);
}

/// htmx gets fragments, and a plain form gets a redirect.
fn assert_posts_have_status(page: &impl Driver, status: u16) {
    let posts = page.requests().iter().filter(|r| r.method() == "POST");
    let mut statuses: Vec<_> = posts.map(|post| post.status()).collect();
    statuses.dedup();
    assert_eq!(statuses, [status]);
}

async fn shortcuts(page: &mut impl Driver) {
    page.visit("/").await;
    add(page, "Milk").await;

    page.double_click(".title").await;
    page.fill(by_label("Title"), "Oat milk").await;
    page.press(by_label("Title"), "Enter").await;
    assert_eq!(list(page), ["[ ] Oat milk"]);

    page.double_click(".title").await;
    page.fill(by_label("Title"), "Never mind").await;
    page.press(by_label("Title"), "Escape").await;
    assert_eq!(list(page), ["[ ] Oat milk"]);
}

#[tokio::test]
async fn a_double_click_edits_enter_saves_and_escape_cancels() {
    shortcuts(&mut Client::new(app())).await;
}

#[tokio::test]
async fn the_count_arrives_out_of_band() {
    let mut page = Client::new(app());
    page.visit("/").await;
    add(&mut page, "Milk").await;

    let answer = page.requests().last().unwrap().response_body();
    let answer = Dom::parse(str::from_utf8(answer).unwrap());
    let count = answer.find("#items-left[hx-swap-oob]");
    assert_eq!(count.text(), "1 item left");
}

#[tokio::test]
async fn cancelling_keeps_the_title_and_erasing_it_deletes_the_todo() {
    for mut page in both_ways() {
        page.visit("/").await;
        add(&mut page, "Milk").await;

        click(&mut page, "link", "Edit Milk").await;
        page.fill(by_label("Title"), "Never mind").await;
        click(&mut page, "link", "Cancel").await;
        assert_eq!(list(&page), ["[ ] Milk"]);

        click(&mut page, "link", "Edit Milk").await;
        page.fill(by_label("Title"), "").await;
        click(&mut page, "button", "Save").await;
        assert!(list(&page).is_empty());
    }
}

#[tokio::test]
async fn a_title_is_only_ever_text() {
    let title = r#"<b>Tom & "Jerry's"</b> 牛乳"#;
    for mut page in both_ways() {
        page.visit("/").await;
        add(&mut page, title).await;
        assert_eq!(page.find(".title").text(), title);
        click(&mut page, "link", &format!("Edit {title}")).await;
        assert_eq!(page.find(by_label("Title")).value().unwrap(), title);

        let answer = page.requests().last().unwrap().response_body();
        assert_well_formed(str::from_utf8(answer).unwrap());
    }
}

#[tokio::test]
async fn a_blank_title_is_refused() {
    for mut page in both_ways() {
        page.visit("/").await;
        add(&mut page, "   ").await;
        assert_eq!(page.find(by_role("alert")).text(), "A todo needs a title.");
        assert!(list(&page).is_empty());

        add(&mut page, "Milk").await;
        assert_eq!(page.find(by_role("alert")).text(), "");
    }
}

#[tokio::test]
async fn a_tab_that_is_out_of_date_is_told_so() {
    let app = app();
    let (mut first, mut second) = (Client::new(app.clone()), Client::new(app));
    first.visit("/").await;
    add(&mut first, "Milk").await;
    second.visit("/").await;
    click(&mut second, "button", "Delete Milk").await;

    click(&mut first, "checkbox", "Milk").await;
    let notice = first.find(by_role("alert")).text();
    assert_eq!(notice, "That todo has already been deleted.");
    assert!(list(&first).is_empty());
}

#[test]
fn the_public_htmx_is_the_version_that_npm_installs() {
    let manifest: serde_json::Value =
        serde_json::from_str(include_str!("../../../package.json")).unwrap();
    let package = manifest["devDependencies"]["htmx4"].as_str().unwrap();
    let script = |htmx: Htmx| Dom::parse(htmx.script()).find("script[integrity^=sha384-]");

    let (public, local) = (script(Htmx::Public), script(Htmx::Local));
    let path = format!("/{}/", package.replace(':', "/"));
    assert!(public.attr("src").unwrap().contains(&path));
    assert_eq!(public.attr("integrity"), local.attr("integrity"));
}
