//! The dashboard. Its shell is sent at once, and each part when its query ends.

use axum::Extension;
use axum::extract::{Query, State};
use axum::response::{IntoResponse, Response};
use html_runtime::{Html, html, stream};
use serde::Deserialize;

use crate::error::Result;
use crate::kit::{Avatar, Card, Layout};
use crate::visit::Visit;
use crate::{Db, contact, urls};

#[derive(Deserialize)]
pub struct Options {
    #[serde(default)]
    whole: bool,
}

pub async fn show(
    State(db): State<Db>,
    Extension(visit): Extension<Visit>,
    Query(options): Query<Options>,
) -> Response {
    // `wait` needs no script. `suspend` lets the rest of the page go ahead of its part, but needs one.
    let loading = html! {
        <p class="muted">
            "Counting… "
            <noscript><a href={urls::whole_dashboard()}>Show the companies</a></noscript>
        </p>
    };
    let page = stream(|later| {
        html! {
            <Layout title="Dashboard">
                {later.wait(or_alert(totals(db.clone())))}
                <div class="columns">
                    <Card title="Largest companies">
                        {later.suspend(loading, or_alert(companies(db.clone())))}
                    </Card>
                    <Card title="Newest contacts">{later.wait(or_alert(newest(db)))}</Card>
                </div>
            </Layout>
        }
    });
    match options.whole {
        true => page.into_html().await.into_response(),
        false => page.nonce(&visit.nonce).into_response(),
    }
}

/// The status has gone out with the shell, so a part shows its own failure.
async fn or_alert(part: impl Future<Output = Result<Html>>) -> Html {
    part.await.unwrap_or_else(|error| {
        let (_, message) = error.report();
        html! { <p class="error" role="alert">{message}</p> }
    })
}

async fn totals(db: Db) -> Result<Html> {
    let (contacts, companies, no_phone) = db.run(contact::totals).await?;
    let totals = [
        ("Contacts", contacts),
        ("Companies", companies),
        ("Without a phone", no_phone),
    ];
    Ok(html! {
        <dl class="totals">
            @for (label, count) in totals {
                <div class="card padded"><dt>{label}</dt><dd>{count}</dd></div>
            }
        </dl>
    })
}

async fn companies(db: Db) -> Result<Html> {
    let companies = db.run(contact::largest_companies).await?;
    let Some(&(_, largest)) = companies.first() else {
        return Ok(html! { <p class="muted">No contact has a company.</p> });
    };
    Ok(html! {
        <ol class="ranking">
            @for (name, size) in &companies {
                <li>
                    <a href={urls::search(name)}>{name}</a>
                    <meter value={size} max={largest} aria-hidden="true"></meter>
                    <span>{size}</span>
                </li>
            }
        </ol>
    })
}

async fn newest(db: Db) -> Result<Html> {
    let contacts = db.run(contact::newest).await?;
    if contacts.is_empty() {
        return Ok(html! { <p class="muted">There are no contacts yet.</p> });
    }
    Ok(html! {
        <ol class="people">
            @for details in contacts.iter().map(|contact| &contact.details) {
                <li>
                    <Avatar name={&details.name}/>
                    <a href={urls::search(&details.email)}>{details.name}</a>
                    <span class="muted">{details.company}</span>
                </li>
            }
        </ol>
    })
}
