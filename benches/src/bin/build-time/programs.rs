//! The generated programs. In a page, `#N` becomes its number, so that no two are merged.

const DATA: &str = "
pub struct Item { pub id: u32, pub name: String, pub note: Option<String>, pub done: bool }
#[derive(Default)]
pub struct Page { pub title: String, pub user: String, pub count: usize, pub items: Vec<Item> }
";

pub const FLAT: &str = r#"
pub fn page_#N(page: &Page) -> html_runtime::Html {
    html_runtime::html! {
        <section class="panel panel-#N" id="panel-#N">
            <header>
                <h2>{page.title}</h2>
                <p class="meta">Signed in as <b>{page.user}</b>, with {page.count} items in list #N</p>
            </header>
            @if page.items.is_empty() {
                <p class="empty">Nothing here yet</p>
            } @else {
                <ul class="items">
                    @for item in &page.items {
                        <li class=["item", "done" if item.done]>
                            <a href="/lists/#N/items/${item.id}" title={item.name}>{item.name}</a>
                            @if let Some(note) = &item.note { <small>{note}</small> }
                        </li>
                    }
                </ul>
            }
            <button type="button" class="btn" hx-get="/lists/#N/more" disabled={page.count == 0}>Load more</button>
        </section>
    }
}"#;

pub const FLAT_IN_MAUD: &str = r#"
pub fn page_#N(page: &Page) -> maud::Markup {
    maud::html! {
        section class="panel panel-#N" id="panel-#N" {
            header {
                h2 { (page.title) }
                p class="meta" { "Signed in as " b { (page.user) } ", with " (page.count) " items in list #N" }
            }
            @if page.items.is_empty() {
                p class="empty" { "Nothing here yet" }
            } @else {
                ul class="items" {
                    @for item in &page.items {
                        li.item.done[item.done] {
                            a href={ "/lists/#N/items/" (item.id) } title=(item.name) { (item.name) }
                            @if let Some(note) = &item.note { small { (note) } }
                        }
                    }
                }
            }
            button type="button" class="btn" hx-get="/lists/#N/more" disabled[page.count == 0] { "Load more" }
        }
    }
}"#;

pub const KIT: &str = r#"
use html_runtime::{Attrs, Html, component, html};

#[component]
fn Card(title: &str, #[prop(default = "plain")] tone: &str, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <section class="card card-${tone}" {rest}><h2>{title}</h2>{children}</section> }
}

#[component]
fn Field(
    label: &str,
    name: &str,
    #[prop(default = "text")] kind: &str,
    #[prop(default = "")] value: &str,
    #[prop(rest)] rest: Attrs,
) -> Html {
    html! { <label class="field">{label}<input type={kind} name={name} value={value} {rest}></label> }
}

#[component]
fn Button(#[prop(default = "primary")] variant: &str, children: Html, #[prop(rest)] rest: Attrs) -> Html {
    html! { <button class="btn btn-${variant}" {rest}>{children}</button> }
}"#;

pub const KIT_PAGE: &str = r#"
pub fn page_#N(page: &Page) -> Html {
    html! {
        <Card title={&page.title} id="card-#N">
            <form method="post" action="/lists/#N">
                <Field label="Name #N" name="name" value={&page.user} required/>
                <Field label="Email" name="email" kind="email" placeholder="you@example.com"/>
                <Button class="wide" disabled={page.count == 0}>Save list #N</Button>
                <Button variant="quiet" hx-get="/lists/#N/${page.count}">Cancel</Button>
            </form>
        </Card>
    }
}"#;

/// maud has no defaults and no rest attributes, so each is a parameter.
pub const KIT_IN_MAUD: &str = r#"
use maud::{Markup, html};

fn card(title: &str, tone: &str, id: Option<&str>, children: Markup) -> Markup {
    html! { section class={ "card card-" (tone) } id=[id] { h2 { (title) } (children) } }
}

fn field(label: &str, name: &str, kind: &str, value: &str, required: bool, placeholder: Option<&str>) -> Markup {
    html! { label.field { (label) input type=(kind) name=(name) value=(value) required[required] placeholder=[placeholder]; } }
}

fn button(variant: &str, class: &str, disabled: bool, get: Option<&str>, children: Markup) -> Markup {
    html! { button class={ "btn btn-" (variant) " " (class) } disabled[disabled] hx-get=[get] { (children) } }
}"#;

pub const KIT_PAGE_IN_MAUD: &str = r#"
pub fn page_#N(page: &Page) -> Markup {
    card(&page.title, "plain", Some("card-#N"), html! {
        form method="post" action="/lists/#N" {
            (field("Name #N", "name", "text", &page.user, true, None))
            (field("Email", "email", "email", "", false, Some("you@example.com")))
            (button("primary", "wide", page.count == 0, None, html! { "Save list #N" }))
            (button("quiet", "", false, Some(&format!("/lists/#N/{}", page.count)), html! { "Cancel" }))
        }
    })
}"#;

/// A program that prints `count` copies of `page`.
pub fn pages(shared: &str, page: &str, count: usize) -> String {
    let each = |text: &str| {
        (0..count)
            .map(|number| text.replace("#N", &number.to_string()))
            .collect::<String>()
    };
    format!(
        "#![allow(dead_code)]{DATA}{shared}{}
        fn main() {{
            let data = std::hint::black_box(Page::default());
            for page in [{}] {{ println!(\"{{}}\", page(&data).into_string()); }}
        }}",
        each(page),
        each("page_#N, "),
    )
}

/// One template in which every fifth element has a hole.
pub fn huge(elements: usize) -> String {
    let row = |n| {
        format!(
            "<div class=\"row\"><h3>Row {n}</h3><p><b>{{page.title}}</b> and <i>more</i></p></div>\n"
        )
    };
    let rows: String = (0..elements / 5).map(row).collect();
    let page = format!(
        "pub fn page_#N(page: &Page) -> html_runtime::Html {{ html_runtime::html! {{\n{rows}}} }}"
    );
    pages("", &page, 1)
}
