//! Each JSON file under `tests/components` is a test, a snapshot and an entry in the gallery.

use contacts::contact::{Contact, Problems};
use contacts::kit::{Field, Pager};
use contacts::pages::{edit::Editor, list::Row};
use contacts::session::Session;
use contacts::urls::{self, Place};
use html_runtime::{Html, html, provide};
use html_testing::Fixtures;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FieldCase {
    label: String,
    value: String,
    error: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PagerCase {
    page: u32,
    pages: u32,
}

fn field(case: FieldCase) -> Html {
    html! {
        <Field id="email" label={&case.label} error={case.error.as_deref()} value={case.value}/>
    }
}

fn pager(case: PagerCase) -> Html {
    let place = Place {
        q: "R&D".into(),
        page: None,
    };
    html! {
        <Pager page={case.page} pages={case.pages} to={|page| urls::list(&place.on_page(page))}/>
    }
}

fn row(contact: Contact) -> Html {
    html! { <table><tbody><Row contact={&contact} place={&Place::default()}/></tbody></table> }
}

/// Its forms take their token from the context.
fn editor(Contact { id, details }: Contact) -> Html {
    let session = Session {
        csrf: "t0k3n".into(),
        ..Session::default()
    };
    let (problems, place) = (Problems::default(), Place::default());
    provide(session, || {
        html! {
            <table>
                <tbody>
                    <Editor id={id} details={&details} problems={&problems} place={&place} inline/>
                </tbody>
            </table>
        }
    })
}

fn main() {
    Fixtures::new("tests/components")
        .stylesheet(include_str!("../static/style.css"))
        .component("field", field)
        .component("pager", pager)
        .component("row", row)
        .component("editor", editor)
        .run();
}
