//! Prints a page that is built from components, and then the text that a person would see on it.

use html_runtime::{Html, component, html};
use html_testing::visualize;

#[component]
fn Page(title: &str, children: Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head><title>{title}</title></head>
            <body>
                <h1>{title}</h1>
                {children}
            </body>
        </html>
    }
}

#[component]
fn Dish(name: &str, #[prop(default)] sold_out: bool) -> Html {
    html! {
        <li class=["dish", "sold-out" if sold_out]>
            <a href="/search?q=${name}">{name}</a>
            <small hidden={!sold_out}>(sold out)</small>
        </li>
    }
}

fn main() {
    let page = html! {
        <Page title="Lunch">
            <ul>
                <Dish name="Fish & chips"/>
                <Dish name="<b>Soup</b>" sold_out/>
            </ul>
        </Page>
    };
    println!("{page}\n\n{}", visualize(&page));
}
