use html_testing::{assert_accessible, assert_aria, assert_has_no};

use super::*;

fn problem(page: &impl Driver, label: &str) -> String {
    page.find(by_label(label)).description()
}

#[tokio::test]
async fn a_refused_form_says_why_and_keeps_what_was_typed() {
    for mut page in both_ways().await {
        follow(&mut page, "New contact").await;
        let long = "x".repeat(101);
        fill(
            &mut page,
            [
                ("Name", "  "),
                ("Email", "toad@hall"),
                ("Phone", "soon"),
                ("Company", &long),
            ],
        )
        .await;
        press(&mut page, "Add").await;

        assert_eq!(page.status(), 422);
        assert_aria(
            page.dom(),
            r#"
            - textbox "Name" [invalid]
            - paragraph: Enter a name.
            - textbox "Email" [invalid]: toad@hall
            - paragraph: Enter an address like name@example.com.
            - textbox "Phone" [invalid]: soon
            - paragraph: /Use only digits/
            - textbox "Company" [invalid]
            - paragraph: Use at most 100 characters.
            "#,
        );
        assert_accessible(page.dom());

        fill(
            &mut page,
            [
                ("Name", "Toad"),
                ("Email", "toad@hall.example"),
                ("Phone", ""),
                ("Company", ""),
            ],
        )
        .await;
        press(&mut page, "Add").await;
        assert_eq!(notice(&page), "Added Toad.");
        assert_eq!(names(&page), ["Toad"]);
        page.reload().await;
        assert_eq!(notice(&page), "");
    }
}

/// Starts at the list. `Browser` runs it too.
pub async fn rename_a_contact(page: &mut impl Driver) {
    search(page, "oz.example").await;
    follow(page, "Edit Glinda").await;
    fill(page, [("Name", "Never mind")]).await;
    follow(page, "Cancel").await;

    follow(page, "Edit Glinda").await;
    assert_eq!(page.focused().unwrap().name(), "Name");
    fill(
        page,
        [("Name", "Good Witch"), ("Email", "SCARECROW@oz.example")],
    )
    .await;
    press(page, "Save").await;
    assert_eq!(problem(page, "Email"), "Another contact has this address.");
    assert_eq!(page.focused().unwrap().name(), "Email");
    assert_accessible(page.dom());

    fill(page, [("Email", "glinda@oz.example")]).await;
    press(page, "Save").await;
    assert_eq!(notice(page), "Saved Good Witch.");
    assert_eq!(page.url(), "/contacts?q=oz.example");
    assert_eq!(names(page)[2], "Good Witch");
}

#[tokio::test]
async fn a_contact_is_renamed() {
    for mut page in both_ways().await {
        rename_a_contact(&mut page).await;
    }
}

#[tokio::test]
async fn htmx_edits_in_the_row_and_gives_the_focus_back() {
    let mut page = at_list(Client::new(app())).await;
    follow(&mut page, "Edit Badger").await;
    follow(&mut page, "Edit Glinda").await;
    assert_eq!(page.url(), "/contacts");
    assert_eq!(page.find_all("tr.editor").len(), 2);
    assert_accessible(page.dom());

    page.click(by_role("button").name("Save").last()).await;
    assert_eq!(page.focused().unwrap().name(), "Edit Glinda");
    assert_eq!(page.find(by_label("Name")).value().unwrap(), "Badger");
}

#[tokio::test]
async fn deleting_returns_to_the_same_page() {
    for mut page in both_ways().await {
        follow(&mut page, "3").await;
        follow(&mut page, "Edit Scarecrow").await;
        press(&mut page, "Delete").await;
        assert_eq!(notice(&page), "Deleted Scarecrow.");
        assert_eq!(page.url(), "/contacts?page=3");
        assert_eq!(names(&page)[0], "Tin Woodman");
    }
}

#[tokio::test]
async fn saving_a_deleted_contact_says_so_and_keeps_the_editor() {
    let app = app();
    let mut first = at_list(Client::new(app.clone())).await;
    let mut second = at_list(Client::new(app)).await;
    follow(&mut first, "Edit Badger").await;
    follow(&mut second, "Edit Badger").await;
    press(&mut second, "Delete").await;

    fill(&mut first, [("Phone", "555-0199")]).await;
    press(&mut first, "Save").await;
    assert_eq!(
        notice(&first),
        "There is nothing here. It may have been deleted."
    );
    assert_eq!(first.find(by_label("Phone")).value().unwrap(), "555-0199");
}

#[tokio::test]
async fn a_name_is_only_ever_text() {
    let name = r#"<b>Éclair & "Co"</b> #1?"#;
    for mut page in both_ways().await {
        follow(&mut page, "Edit Badger").await;
        fill(&mut page, [("Name", name)]).await;
        press(&mut page, "Save").await;
        assert_eq!(notice(&page), format!("Saved {name}."));

        search(&mut page, &name.to_lowercase()).await;
        assert_eq!(names(&page), [name]);
        assert_has_no(page.dom(), "b");
    }
}
