use html_testing::{Dom, assert_accessible, assert_aria, assert_has, assert_has_no, by_text};

use super::*;

/// `Browser` checks it too.
pub fn assert_is_complete(page: &Dom) {
    assert_aria(
        page,
        r#"
        - heading "Dashboard" [level=1]
        - term: Contacts
        - definition: "21"
        - term: Companies
        - definition: "5"
        - term: Without a phone
        - definition: "4"
        - region "Largest companies":
          - list:
            - listitem:
              - link "Wonderland Teas"
              - text: "7"
        - region "Newest contacts":
          - list:
            - listitem:
              - link "Tinker Bell"
        "#,
    );
    assert_accessible(page);
}

/// The last page as the app sent it, before any script ran.
fn as_sent(page: &Client) -> Dom {
    Dom::parse(str::from_utf8(page.requests().last().unwrap().response_body()).unwrap())
}

#[tokio::test]
async fn every_part_arrives() {
    for mut page in both_ways().await {
        follow(&mut page, "Dashboard").await;
        assert_is_complete(page.dom());
        follow(&mut page, "Rat & Mole Boats").await;
        assert_eq!(names(&page), ["Badger", "Water Rat"]);
    }
}

#[tokio::test]
async fn without_scripts_a_link_leads_to_the_whole_page() {
    let mut page = Client::new(app()).without_htmx();
    sign_in(&mut page, sample::USER, sample::PASSWORD).await;
    let sent = as_sent(&page);
    assert_has(&sent, by_role("link").name("Tinker Bell"));
    assert_has_no(&sent, by_role("link").name("Wonderland Teas"));

    let offer = Dom::parse(sent.find("noscript").text_content());
    page.visit(offer.find("a").attr("href").unwrap()).await;
    assert_is_complete(&as_sent(&page));
}

#[tokio::test]
async fn a_part_that_fails_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("contacts.db");
    let mut page = Client::new(router(Db::open(&file).unwrap(), Htmx::Public));
    let db = rusqlite::Connection::open(&file).unwrap();
    db.execute("ALTER TABLE contacts DROP COLUMN phone", [])
        .unwrap();

    sign_in(&mut page, sample::USER, sample::PASSWORD).await;
    let newest = page.find(by_role("region").name("Newest contacts"));
    assert_has(newest, by_text("Something went wrong on the server."));
    assert_has(page.dom(), by_role("link").name("Wonderland Teas"));
}
