use html_testing::{Client, assert_accessible, assert_html_snapshot, by_label, by_role};

use crate::app::router;
use crate::color::{Color, HexError};

#[tokio::test]
async fn the_first_page() {
    let mut page = Client::new(router());
    page.visit("/").await;
    assert_html_snapshot!(page.dom());
    assert_accessible(page.dom());
}

#[tokio::test]
async fn a_swatch_chooses_its_colour() {
    let mut page = Client::new(router());
    page.visit("/").await;
    page.click(by_role("link").name("Honey")).await;

    assert_eq!(
        page.find(".preview").text(),
        "Honey #f2b134 rgb(242 177 52)"
    );
    assert_eq!(page.find("[aria-current]").text(), "Honey");
    assert_eq!(
        page.find(by_label("Hex code")).attr("value"),
        Some("#f2b134")
    );
}

#[tokio::test]
async fn a_typed_code_gives_a_colour_that_can_be_linked_to() {
    let mut page = Client::new(router());
    page.visit("/").await;
    page.fill(by_label("Hex code"), " F80 ").await;
    page.press(by_label("Hex code"), "Enter").await;
    page.click(by_role("link").name("link to #ff8800")).await;

    assert_eq!(
        page.find(".preview").text(),
        "Custom colour #ff8800 rgb(255 136 0)"
    );
    assert!(page.find_all("[aria-current]").is_empty());
}

#[tokio::test]
async fn a_mistake_is_explained_and_loses_nothing() {
    let mut page = Client::new(router());
    page.visit("/").await;
    page.click(by_role("link").name("Plum")).await;
    page.fill(by_label("Hex code"), "<b>\"red\"").await;
    page.click(by_role("button").name("Use colour")).await;

    assert_eq!(
        page.find(by_role("alert")).text(),
        "“<” is not a hex digit. Use 0 to 9 and a to f."
    );
    assert_eq!(
        page.find(by_label("Hex code")).attr("value"),
        Some("<b>\"red\"")
    );
    assert_eq!(page.find(".preview h2").text(), "Plum");
    assert_accessible(page.dom());
}

#[test]
fn hex_codes() {
    assert_eq!("#0A0b0C".parse(), Ok(Color([10, 11, 12])));
    assert_eq!("fff".parse(), Ok(Color([255; 3])));
    assert_eq!("#".parse::<Color>(), Err(HexError::Length(0)));
    assert_eq!("#1234".parse::<Color>(), Err(HexError::Length(4)));
    assert_eq!("#12é".parse::<Color>(), Err(HexError::Digit('é')));
}
