//! The admin page in `html!` again, made from a kit of components.

use html_runtime::{Attrs, Html, component, html};

use crate::data::Order;

#[component]
fn Page(title: &str, children: Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head><title>{title}</title></head>
            <body><h1>{title}</h1>{children}</body>
        </html>
    }
}

#[component]
fn Cell(children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <td class="cell" {rest}>{children}</td> }
}

#[component]
fn Button(
    #[prop(default = "primary")] variant: &str,
    children: Html,
    #[prop(rest)] rest: Attrs,
) -> Html {
    html! { <button type="button" class="btn btn-${variant}" {rest}>{children}</button> }
}

pub fn admin(orders: &[Order]) -> String {
    html! {
        <Page title="Orders">
            <table class="orders">
                <tbody>
                    @for order in orders {
                        <tr id="order-${order.id}" class=["row", "paid" if order.paid, "late" if order.late]>
                            <Cell><input type="checkbox" name="ids" value={order.id} checked={order.selected}></Cell>
                            <Cell><a href="/customers/${order.slug}?region=${order.region}">{order.customer}</a></Cell>
                            <Cell><a href={order.invoice_url} title={order.note}>Invoice</a></Cell>
                            <Cell class="number">{order.total}</Cell>
                            <Cell class="number">{order.weight}</Cell>
                            <Cell>{order.placed}</Cell>
                            <Cell><Button variant="danger" class="small" hx-delete="/orders/${order.id}" hx-target="#order-${order.id}">Delete</Button></Cell>
                        </tr>
                    }
                </tbody>
            </table>
        </Page>
    }
    .into_string()
}
