//! The list of contacts, with its search and its pages.

use axum::Extension;
use axum::extract::{Path, Query, State};
use html_runtime::{Attrs, Html, component, html};

use crate::Db;
use crate::contact::{self, Contact, Details, Matches};
use crate::error::{Error, Result};
use crate::kit::{Avatar, Button, Layout, LinkButton, Pager};
use crate::session::Session;
use crate::urls::{self, Place};
use crate::visit::Visit;

pub(crate) async fn show(
    State(db): State<Db>,
    Extension(session): Extension<Session>,
    Extension(visit): Extension<Visit>,
    Query(place): Query<Place>,
) -> Result<Html> {
    let (text, page) = (place.q.clone(), place.page.unwrap_or(1));
    let matches = db.run(move |db| contact::search(db, &text, page)).await?;
    let results = html! { <Results matches={&matches} place={&place.on_page(matches.page)}/> };
    if visit.partial {
        return Ok(html! { {results}<Count total={matches.total} hx-swap-oob="innerHTML"/> });
    }

    let flash = session.take_flash(&db).await?;
    let everyone = urls::list(&Place::default());
    let add = html! { <LinkButton to={urls::new()} class="primary">New contact</LinkButton> };
    Ok(html! {
        <Layout title="Contacts" flash={flash.as_deref()} actions={add}>
            <form
                role="search"
                action={everyone}
                hx-get={everyone}
                hx-trigger="input delay:200ms, submit"
                hx-sync="this:replace"
                hx-target="#results"
                hx-swap="outerHTML"
                hx-replace-url="true"
            >
                <input
                    type="search"
                    name="q"
                    value={place.q}
                    aria-label="Search"
                    placeholder="Name, email, phone or company"
                    autocomplete="off"
                >
                <Button>Search</Button>
                <Count total={matches.total}/>
            </form>
            {results}
        </Layout>
    })
}

/// One row, for htmx to close an editor with.
pub(crate) async fn row(
    State(db): State<Db>,
    Path(id): Path<i64>,
    Query(place): Query<Place>,
) -> Result<Html> {
    let contact = db.run(move |db| contact::find(db, id)).await?;
    Ok(html! { <Row contact={&contact.ok_or(Error::NotFound)?} place={&place} focus/> })
}

/// A screen reader announces a change inside it, so htmx replaces only its content.
#[component]
fn Count(total: u32, #[prop(rest)] rest: Attrs) -> Html {
    let noun = if total == 1 { "contact" } else { "contacts" };
    html! { <p id="count" class="muted" aria-live="polite" {rest}>{total} {noun}</p> }
}

#[component]
fn Results(matches: &Matches, place: &Place) -> Html {
    html! {
        <div id="results">
            @if matches.contacts.is_empty() {
                <p class="card empty">No contact was found.</p>
            } @else {
                <table class="card" aria-label="Contacts">
                    <thead>
                        <tr>
                            <th>Name</th>
                            <th>Email</th>
                            <th>Phone</th>
                            <th>Company</th>
                            <th><span class="unseen">Actions</span></th>
                        </tr>
                    </thead>
                    <tbody hx-target:inherited="closest tr" hx-swap:inherited="outerHTML">
                        @for contact in &matches.contacts {
                            <Row contact={contact} place={place}/>
                        }
                    </tbody>
                </table>
            }
            <Pager
                page={matches.page}
                pages={matches.pages}
                to={|page| urls::list(&place.on_page(page))}
            />
        </div>
    }
}

/// With `focus`, whoever uses the keyboard is back where they opened the editor.
#[component]
pub fn Row(contact: &Contact, place: &Place, #[prop(default)] focus: bool) -> Html {
    let Details {
        name,
        email,
        phone,
        company,
    } = &contact.details;
    let edit = urls::edit(contact.id, place);
    html! {
        <tr>
            <th scope="row"><span class="person"><Avatar name={name}/>{name}</span></th>
            <td><a href="mailto:${email}">{email}</a></td>
            <td>{phone}</td>
            <td>{company}</td>
            <td>
                <a
                    class="button"
                    href={edit}
                    hx-get={edit}
                    aria-label="Edit ${name}"
                    autofocus={focus}
                >
                    Edit
                </a>
            </td>
        </tr>
    }
}
