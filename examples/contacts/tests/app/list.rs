use std::time::Duration;

use html_testing::{assert_accessible, assert_aria, assert_has, assert_has_no, by_text};

use super::*;

#[tokio::test]
async fn the_list_has_pages() {
    for mut page in both_ways().await {
        assert_accessible(page.dom());
        assert_eq!(names(&page)[..2], ["Badger", "Captain Hook"]);
        assert_has_no(page.dom(), by_role("link").name("Previous"));

        follow(&mut page, "Next").await;
        follow(&mut page, "Next").await;
        assert_eq!(page.url(), "/contacts?page=3");
        assert_eq!(
            names(&page),
            [
                "Scarecrow",
                "Tin Woodman",
                "Tinker Bell",
                "Water Rat",
                "White Rabbit"
            ]
        );
        assert_aria(
            page.dom(),
            r#"
            - navigation "Pages":
              - /children: equal
              - link "Previous"
              - link "1"
              - link "2"
              - link "3"
            "#,
        );

        for (asked, shown) in [("0", "1"), ("99", "3")] {
            page.visit(format!("/contacts?page={asked}")).await;
            assert_eq!(page.find(".pager [aria-current]").text(), shown);
        }
    }
}

#[tokio::test]
async fn a_search_is_plain_text_in_any_case() {
    for mut page in both_ways().await {
        search(&mut page, "RAT & mole").await;
        assert_eq!(names(&page), ["Badger", "Water Rat"]);
        page.reload().await;
        assert_eq!(names(&page), ["Badger", "Water Rat"]);

        search(&mut page, "%").await;
        assert_has(page.dom(), by_text("No contact was found."));
        assert_eq!(page.find("#count").text(), "0 contacts");
        assert_accessible(page.dom());
    }
}

#[tokio::test]
async fn the_next_page_keeps_the_search() {
    for mut page in both_ways().await {
        search(&mut page, "land").await;
        follow(&mut page, "Next").await;
        assert_eq!(page.url(), "/contacts?q=land&page=2");
        assert_eq!(names(&page), ["Tinker Bell", "White Rabbit"]);
    }
}

#[tokio::test]
async fn htmx_searches_as_one_types() {
    let mut page = at_list(Client::new(app())).await;
    page.fill(by_label("Search"), "hook").await;
    page.advance(Duration::from_millis(200)).await;
    assert_eq!(names(&page), ["Captain Hook"]);
    assert_eq!(page.find("#count").text(), "1 contact");
    assert_eq!(page.url(), "/contacts?q=hook");
}
