use hypertext::prelude::*;

use crate::data::{League, Order, Product};

pub fn table(rows: &[Vec<i64>]) -> String {
    maud! { table { @for row in rows { tr { @for cell in row { td { (cell) } } } } } }
        .render()
        .into_inner()
}

pub fn teams(league: &League) -> String {
    maud! {
        html {
            head { title { (league.year) } }
            body {
                h1 { "League " (league.year) }
                ul {
                    @for (place, team) in league.teams.iter().enumerate() {
                        li class={ @if place == 0 { "champion" } } { b { (team.name) } ": " (team.score) }
                    }
                }
            }
        }
    }
    .render()
    .into_inner()
}

pub fn prose(paragraphs: &[String]) -> String {
    maud! { article { @for paragraph in paragraphs { p { (paragraph) } } } }
        .render()
        .into_inner()
}

// These are lazy, so all of them write into one buffer.
fn badge(tone: &str, label: &str) -> impl Renderable {
    maud! { span class={ "badge badge-" (tone) } { (label) } }
}

fn button(id: u32, label: &str) -> impl Renderable {
    maud! { button.btn "hx-post"={ "/cart/" (id) } { (label) } }
}

fn card(product: &Product) -> impl Renderable {
    maud! {
        div.card {
            h2 { (product.name) }
            (badge(product.tone, product.status))
            p { (product.summary) }
            (button(product.id, "Add to cart"))
        }
    }
}

fn layout(title: &str, content: impl Renderable) -> impl Renderable {
    maud! { !DOCTYPE html { head { title { (title) } } body { main { (content) } } } }
}

pub fn cards(products: &[Product]) -> String {
    layout(
        "Shop",
        maud! { @for product in products { (card(product)) } },
    )
    .render()
    .into_inner()
}

pub fn admin(orders: &[Order]) -> String {
    let title = "Orders";
    maud! {
        !DOCTYPE
        html lang="en" {
            head { title { (title) } }
            body {
                h1 { (title) }
                table.orders {
                    tbody {
                        @for order in orders {
                            tr.row.paid[order.paid].late[order.late] id={ "order-" (order.id) } {
                                td.cell { input type="checkbox" name="ids" value=(order.id) checked[order.selected]; }
                                td.cell { a href={ "/customers/" (order.slug) "?region=" (order.region) } { (order.customer) } }
                                td.cell { a href=(order.invoice_url) title=(order.note) { "Invoice" } }
                                td.cell.number { (order.total) }
                                td.cell.number { (order.weight) }
                                td.cell { %(order.placed) }
                                td.cell {
                                    button type="button" class="btn btn-danger small" "hx-delete"={ "/orders/" (order.id) }
                                        "hx-target"={ "#order-" (order.id) } { "Delete" }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
    .render()
    .into_inner()
}
