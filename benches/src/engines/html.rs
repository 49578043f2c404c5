use html_runtime::{Html, attrs, component, html};

use crate::data::{Field, League, Order, Product};

pub fn table(rows: &[Vec<i64>]) -> String {
    html! {
        <table>
            @for row in rows {
                <tr>@for cell in row { <td>{cell}</td> }</tr>
            }
        </table>
    }
    .into_string()
}

pub fn teams(league: &League) -> String {
    html! {
        <html>
            <head><title>{league.year}</title></head>
            <body>
                <h1>League {league.year}</h1>
                <ul>
                    @for (place, team) in league.teams.iter().enumerate() {
                        <li class={if place == 0 { "champion" } else { "" }}><b>{team.name}</b>: {team.score}</li>
                    }
                </ul>
            </body>
        </html>
    }
    .into_string()
}

pub fn prose(paragraphs: &[String]) -> String {
    html! { <article>@for paragraph in paragraphs { <p>{paragraph}</p> }</article> }.into_string()
}

#[component]
fn Badge(tone: &str, label: &str) -> Html {
    html! { <span class="badge badge-${tone}">{label}</span> }
}

#[component]
fn Button(id: u32, label: &str) -> Html {
    html! { <button class="btn" hx-post="/cart/${id}">{label}</button> }
}

#[component]
fn Card(product: &Product) -> Html {
    html! {
        <div class="card">
            <h2>{product.name}</h2>
            <Badge tone={product.tone} label={product.status}/>
            <p>{product.summary}</p>
            <Button id={product.id} label="Add to cart"/>
        </div>
    }
}

#[component]
fn Layout(title: &str, children: Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html>
            <head><title>{title}</title></head>
            <body><main>{children}</main></body>
        </html>
    }
}

pub fn cards_as_tags(products: &[Product]) -> String {
    html! {
        <Layout title="Shop">
            @for product in products { <Card product={product}/> }
        </Layout>
    }
    .into_string()
}

fn badge(tone: &str, label: &str) -> Html {
    html! { <span class="badge badge-${tone}">{label}</span> }
}

fn button(id: u32, label: &str) -> Html {
    html! { <button class="btn" hx-post="/cart/${id}">{label}</button> }
}

fn card(product: &Product) -> Html {
    html! {
        <div class="card">
            <h2>{product.name}</h2>
            {badge(product.tone, product.status)}
            <p>{product.summary}</p>
            {button(product.id, "Add to cart")}
        </div>
    }
}

fn layout(title: &str, content: &Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html>
            <head><title>{title}</title></head>
            <body><main>{content}</main></body>
        </html>
    }
}

pub fn cards_as_functions(products: &[Product]) -> String {
    layout(
        "Shop",
        &html! { @for product in products { {card(product)} } },
    )
    .into_string()
}

pub fn form(fields: &[Field]) -> String {
    html! {
        <form method="post" action="/profile">
            @for field in fields {
                @let control = attrs! {
                    name: field.name,
                    value: field.value,
                    placeholder: field.placeholder,
                    required: field.required,
                    class: ["input", "invalid" if field.invalid],
                };
                <div class=["field", "required" if field.required]>
                    <label for={field.name}>{field.label}</label>
                    <div><input type="text" id={field.name} hx-post="/check/${field.id}" {control}></div>
                    <a href="/help/${field.id}?topic=${field.topic}">Help</a>
                </div>
            }
        </form>
    }
    .into_string()
}

pub fn admin(orders: &[Order]) -> String {
    let title = "Orders";
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head><title>{title}</title></head>
            <body>
                <h1>{title}</h1>
                <table class="orders">
                    <tbody>
                        @for order in orders {
                            <tr id="order-${order.id}" class=["row", "paid" if order.paid, "late" if order.late]>
                                <td class="cell"><input type="checkbox" name="ids" value={order.id} checked={order.selected}></td>
                                <td class="cell"><a href="/customers/${order.slug}?region=${order.region}">{order.customer}</a></td>
                                <td class="cell"><a href={order.invoice_url} title={order.note}>Invoice</a></td>
                                <td class="cell number">{order.total}</td>
                                <td class="cell number">{order.weight}</td>
                                <td class="cell">{order.placed}</td>
                                <td class="cell"><button type="button" class="btn btn-danger small" hx-delete="/orders/${order.id}" hx-target="#order-${order.id}">Delete</button></td>
                            </tr>
                        }
                    </tbody>
                </table>
            </body>
        </html>
    }
    .into_string()
}
