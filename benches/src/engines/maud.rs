use maud::{DOCTYPE, Markup, html};

use crate::data::{Field, League, Order, Product};

pub fn table(rows: &[Vec<i64>]) -> String {
    html! { table { @for row in rows { tr { @for cell in row { td { (cell) } } } } } }.into_string()
}

pub fn teams(league: &League) -> String {
    html! {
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
    .into_string()
}

pub fn prose(paragraphs: &[String]) -> String {
    html! { article { @for paragraph in paragraphs { p { (paragraph) } } } }.into_string()
}

fn badge(tone: &str, label: &str) -> Markup {
    html! { span class={ "badge badge-" (tone) } { (label) } }
}

fn button(id: u32, label: &str) -> Markup {
    html! { button.btn hx-post={ "/cart/" (id) } { (label) } }
}

fn card(product: &Product) -> Markup {
    html! {
        div.card {
            h2 { (product.name) }
            (badge(product.tone, product.status))
            p { (product.summary) }
            (button(product.id, "Add to cart"))
        }
    }
}

fn layout(title: &str, content: &Markup) -> Markup {
    html! { (DOCTYPE) html { head { title { (title) } } body { main { (content) } } } }
}

pub fn cards(products: &[Product]) -> String {
    layout(
        "Shop",
        &html! { @for product in products { (card(product)) } },
    )
    .into_string()
}

pub fn form(fields: &[Field]) -> String {
    html! {
        form method="post" action="/profile" {
            @for field in fields {
                div.field.required[field.required] {
                    label for=(field.name) { (field.label) }
                    div {
                        input.input.invalid[field.invalid] type="text" id=(field.name)
                            hx-post={ "/check/" (field.id) } name=(field.name) value=(field.value)
                            placeholder=[&field.placeholder] required[field.required];
                    }
                    a href={ "/help/" (field.id) "?topic=" (field.topic) } { "Help" }
                }
            }
        }
    }
    .into_string()
}

pub fn admin(orders: &[Order]) -> String {
    let title = "Orders";
    html! {
        (DOCTYPE)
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
                                td.cell { (order.placed) }
                                td.cell {
                                    button type="button" class="btn btn-danger small" hx-delete={ "/orders/" (order.id) }
                                        hx-target={ "#order-" (order.id) } { "Delete" }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
    .into_string()
}
