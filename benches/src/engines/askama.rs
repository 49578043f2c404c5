use askama::Template;

use crate::data::{League, Order, Product};

#[derive(Template)]
#[template(path = "table.html")]
struct Table<'a> {
    rows: &'a [Vec<i64>],
}

pub fn table(rows: &[Vec<i64>]) -> String {
    Table { rows }.render().unwrap()
}

#[derive(Template)]
#[template(path = "teams.html")]
struct Teams<'a> {
    league: &'a League,
}

pub fn teams(league: &League) -> String {
    Teams { league }.render().unwrap()
}

#[derive(Template)]
#[template(path = "prose.html")]
struct Prose<'a> {
    paragraphs: &'a [String],
}

pub fn prose(paragraphs: &[String]) -> String {
    Prose { paragraphs }.render().unwrap()
}

#[derive(Template)]
#[template(path = "cards.html")]
struct Cards<'a> {
    title: &'a str,
    products: &'a [Product],
}

pub fn cards(products: &[Product]) -> String {
    Cards {
        title: "Shop",
        products,
    }
    .render()
    .unwrap()
}

#[derive(Template)]
#[template(path = "admin.html")]
struct Admin<'a> {
    title: &'a str,
    orders: &'a [Order],
}

pub fn admin(orders: &[Order]) -> String {
    let title = "Orders";
    Admin { title, orders }.render().unwrap()
}
