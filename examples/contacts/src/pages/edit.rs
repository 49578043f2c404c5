//! Adding, changing and deleting a contact. htmx edits one in its row, and a plain browser on a page.

use axum::Extension;
use axum::extract::{self, Path, Query, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use html_runtime::{Href, Html, component, html};

use super::list::Row;
use crate::Db;
use crate::contact::{self, Details, Outcome, Problems};
use crate::error::{Error, Result};
use crate::kit::{Button, Field, Form, Layout, LinkButton, Notice};
use crate::session::Session;
use crate::urls::{self, Place};
use crate::visit::Visit;

pub(crate) async fn blank() -> Html {
    html! { <NewPage details={&Details::default()} problems={&Problems::default()}/> }
}

pub(crate) async fn create(
    State(db): State<Db>,
    Extension(session): Extension<Session>,
    extract::Form(details): extract::Form<Details>,
) -> Result<Response> {
    match save(&db, None, details.clone()).await? {
        Outcome::Saved(contact) => {
            let Details { name, email, .. } = contact.details;
            finish(&db, session, format!("Added {name}."), urls::search(&email)).await
        }
        Outcome::Refused(problems) => Ok(refuse(
            html! { <NewPage details={&details} problems={&problems}/> },
        )),
        Outcome::Gone => Err(Error::NotFound),
    }
}

pub(crate) async fn open(
    State(db): State<Db>,
    Extension(visit): Extension<Visit>,
    Path(id): Path<i64>,
    Query(place): Query<Place>,
) -> Result<Html> {
    let contact = db.run(move |db| contact::find(db, id)).await?;
    let details = contact.ok_or(Error::NotFound)?.details;
    Ok(html! {
        <Editor
            id={id}
            details={&details}
            problems={&Problems::default()}
            place={&place}
            inline={visit.partial}
        />
    })
}

pub(crate) async fn update(
    State(db): State<Db>,
    Extension(session): Extension<Session>,
    Extension(visit): Extension<Visit>,
    Path(id): Path<i64>,
    Query(place): Query<Place>,
    extract::Form(details): extract::Form<Details>,
) -> Result<Response> {
    let contact = match save(&db, Some(id), details.clone()).await? {
        Outcome::Saved(contact) => contact,
        Outcome::Refused(problems) => {
            return Ok(refuse(html! {
                <Editor
                    id={id}
                    details={&details}
                    problems={&problems}
                    place={&place}
                    inline={visit.partial}
                />
            }));
        }
        Outcome::Gone => return Err(Error::NotFound),
    };
    let message = format!("Saved {}.", contact.details.name);
    if !visit.partial {
        return finish(&db, session, message, urls::list(&place)).await;
    }
    let answer = html! {
        <Row contact={&contact} place={&place} focus/>
        <Notice text={message.as_str()} hx-swap-oob="innerHTML"/>
    };
    Ok(answer.into_response())
}

pub(crate) async fn delete(
    State(db): State<Db>,
    Extension(session): Extension<Session>,
    Path(id): Path<i64>,
    Query(place): Query<Place>,
) -> Result<Response> {
    let contact = db.run(move |db| contact::delete(db, id)).await?;
    let name = contact.ok_or(Error::NotFound)?.details.name;
    finish(&db, session, format!("Deleted {name}."), urls::list(&place)).await
}

async fn save(db: &Db, id: Option<i64>, details: Details) -> Result<Outcome> {
    db.run(move |db| contact::save(db, id, &details)).await
}

/// Redirects, so that reloading the next page sends nothing again.
async fn finish(db: &Db, session: Session, message: String, to: Href) -> Result<Response> {
    session.flash(db, message).await?;
    Ok(Redirect::to(to.as_str()).into_response())
}

fn refuse(form: Html) -> Response {
    (StatusCode::UNPROCESSABLE_ENTITY, form).into_response()
}

#[component]
fn NewPage(details: &Details, problems: &Problems) -> Html {
    html! {
        <Layout title="New contact" narrow>
            <Form action={urls::new()} class="card padded fields" novalidate>
                <Fields prefix="new" details={details} problems={problems}/>
                <div class="buttons">
                    <Button class="primary">Add</Button>
                    <LinkButton to={urls::list(&Place::default())}>Cancel</LinkButton>
                </div>
            </Form>
        </Layout>
    }
}

/// A row of the list if it is `inline`, and otherwise a page.
#[component]
pub fn Editor(
    id: i64,
    details: &Details,
    problems: &Problems,
    place: &Place,
    inline: bool,
) -> Html {
    let action = urls::edit(id, place);
    let forms = html! {
        <Form action={action.clone()} hx-post={inline.then_some(&action)} class="fields" novalidate>
            <Fields prefix="contact-${id}" details={details} problems={problems}/>
            <div class="buttons">
                <Button class="primary">Save</Button>
                <LinkButton to={urls::list(place)} hx-get={inline.then(|| urls::row(id, place))}>
                    Cancel
                </LinkButton>
                <Button class="danger" form="delete-${id}">Delete</Button>
            </div>
        </Form>
        <Form id="delete-${id}" action={urls::delete(id, place)}/>
    };
    match inline {
        true => html! { <tr class="editor"><td colspan="5">{forms}</td></tr> },
        false => {
            html! {
                <Layout title="Edit contact" narrow><div class="card padded">{forms}</div></Layout>
            }
        }
    }
}

/// The focus goes to the first field with a problem, or else to the first of all.
#[component]
fn Fields(prefix: &str, details: &Details, problems: &Problems) -> Html {
    let fields = [
        ("Name", "name", "text", true, &details.name, problems.name),
        (
            "Email",
            "email",
            "email",
            true,
            &details.email,
            problems.email,
        ),
        (
            "Phone",
            "phone",
            "tel",
            false,
            &details.phone,
            problems.phone,
        ),
        (
            "Company",
            "company",
            "text",
            false,
            &details.company,
            problems.company,
        ),
    ];
    let focus = fields
        .iter()
        .position(|(.., error)| error.is_some())
        .unwrap_or(0);
    html! {
        @for (index, (label, name, kind, required, value, error)) in fields.into_iter().enumerate()
        {
            <Field
                id="${prefix}-${name}"
                label={label}
                error={error}
                name={name}
                type={kind}
                value={value}
                required={required}
                autofocus={index == focus}
                autocomplete="off"
            />
        }
    }
}
