//! Topcoat has only the admin page. Its views are futures, which here never wait.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use topcoat::Result;
use topcoat::context::Cx;
use topcoat::view::{Attributes, View, attributes, class, component, view};

use crate::data::Order;

thread_local!(static CX: Cx = Cx::default());

fn render(build: impl AsyncFnOnce(&Cx) -> Result) -> String {
    CX.with(
        |cx| match pin!(build(cx)).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(view) => view.expect("no component fails").render(cx),
            Poll::Pending => unreachable!("no component waits"),
        },
    )
}

pub fn admin(orders: &[Order]) -> String {
    let title = "Orders";
    render(async |cx| {
        view! { cx =>
            <!DOCTYPE html>
            <html lang="en">
                <head><title>(title)</title></head>
                <body>
                    <h1>(title)</h1>
                    <table class="orders">
                        <tbody>
                            for order in orders {
                                <tr id=(("order-", order.id)) class=(class!("row", "paid" if order.paid, "late" if order.late))>
                                    <td class="cell"><input type="checkbox" name="ids" value=(order.id) checked=(order.selected)></td>
                                    <td class="cell"><a href=(("/customers/", &order.slug, "?region=", &order.region))>(&order.customer)</a></td>
                                    <td class="cell"><a href=(&order.invoice_url) title=(&order.note)>"Invoice"</a></td>
                                    <td class="cell number">(order.total)</td>
                                    <td class="cell number">(order.weight)</td>
                                    <td class="cell">(order.placed.to_string())</td>
                                    <td class="cell"><button type="button" class="btn btn-danger small" hx-delete=(("/orders/", order.id)) hx-target=(("#order-", order.id))>"Delete"</button></td>
                                </tr>
                            }
                        </tbody>
                    </table>
                </body>
            </html>
        }
    })
}

#[component]
async fn page(title: &str, child: View) -> Result {
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head><title>(title)</title></head>
            <body><h1>(title)</h1>(child)</body>
        </html>
    }
}

#[component]
async fn cell(child: View, #[default] mut rest: Attributes) -> Result {
    let more = rest.remove("class");
    view! { <td class=(class!("cell", more)) (rest)>(child)</td> }
}

#[component]
async fn button(
    #[default("btn-primary")] variant: &str,
    child: View,
    #[default] mut rest: Attributes,
) -> Result {
    let more = rest.remove("class");
    view! { <button type="button" class=(class!("btn", variant, more)) (rest)>(child)</button> }
}

pub fn admin_from_a_kit(orders: &[Order]) -> String {
    render(async |cx| {
        view! { cx =>
            page(title: "Orders",
                <table class="orders">
                    <tbody>
                        for order in orders {
                            <tr id=(("order-", order.id)) class=(class!("row", "paid" if order.paid, "late" if order.late))>
                                cell(<input type="checkbox" name="ids" value=(order.id) checked=(order.selected)>)
                                cell(<a href=(("/customers/", &order.slug, "?region=", &order.region))>(&order.customer)</a>)
                                cell(<a href=(&order.invoice_url) title=(&order.note)>"Invoice"</a>)
                                cell(rest: attributes! { class="number" }, (order.total))
                                cell(rest: attributes! { class="number" }, (order.weight))
                                cell((order.placed.to_string()))
                                cell(button(
                                    variant: "btn-danger",
                                    rest: attributes! { class="small" hx-delete=(("/orders/", order.id)) hx-target=(("#order-", order.id)) },
                                    "Delete"
                                ))
                            </tr>
                        }
                    </tbody>
                </table>
            )
        }
    })
}
