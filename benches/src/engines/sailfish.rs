use sailfish::TemplateSimple;

use crate::data::{League, Order, Product};

#[derive(TemplateSimple)]
#[template(path = "table.stpl")]
struct Table<'a> {
    rows: &'a [Vec<i64>],
}

pub fn table(rows: &[Vec<i64>]) -> String {
    Table { rows }.render_once().unwrap()
}

#[derive(TemplateSimple)]
#[template(path = "teams.stpl")]
struct Teams<'a> {
    league: &'a League,
}

pub fn teams(league: &League) -> String {
    Teams { league }.render_once().unwrap()
}

#[derive(TemplateSimple)]
#[template(path = "prose.stpl")]
struct Prose<'a> {
    paragraphs: &'a [String],
}

pub fn prose(paragraphs: &[String]) -> String {
    Prose { paragraphs }.render_once().unwrap()
}

#[derive(TemplateSimple)]
#[template(path = "cards.stpl")]
struct Cards<'a> {
    title: &'a str,
    products: &'a [Product],
}

pub fn cards(products: &[Product]) -> String {
    Cards {
        title: "Shop",
        products,
    }
    .render_once()
    .unwrap()
}

#[derive(TemplateSimple)]
#[template(path = "admin.stpl")]
struct Admin<'a> {
    title: &'a str,
    orders: &'a [Order],
}

pub fn admin(orders: &[Order]) -> String {
    let title = "Orders";
    Admin { title, orders }.render_once().unwrap()
}
