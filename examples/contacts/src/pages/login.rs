//! Signing in and out.

use axum::Extension;
use axum::extract::{self, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use html_runtime::{Html, component, html};
use serde::Deserialize;

use crate::error::Result;
use crate::kit::{Button, Field, Form, Layout};
use crate::session::Session;
use crate::{Db, password, urls};

#[derive(Deserialize)]
pub struct Credentials {
    user: String,
    password: String,
}

pub async fn show() -> Html {
    html! { <Login/> }
}

pub async fn sign_in(
    State(db): State<Db>,
    Extension(session): Extension<Session>,
    extract::Form(Credentials { user, password }): extract::Form<Credentials>,
) -> Result<Response> {
    if !password::is_right(&db, user.clone(), password).await? {
        let page = html! { <Login user={&user} error="The name or the password is wrong."/> };
        return Ok((StatusCode::UNPROCESSABLE_ENTITY, page).into_response());
    }
    let cookie = session.replace(&db, Some(user)).await?;
    Ok((cookie, Redirect::to(urls::dashboard().as_str())).into_response())
}

pub async fn sign_out(
    State(db): State<Db>,
    Extension(session): Extension<Session>,
) -> Result<Response> {
    let cookie = session.replace(&db, None).await?;
    Ok((cookie, Redirect::to(urls::login().as_str())).into_response())
}

#[component]
fn Login(#[prop(default)] user: &str, #[prop(default)] error: Option<&str>) -> Html {
    html! {
        <Layout title="Sign in" narrow>
            <Form action={urls::login()} class="card padded fields">
                <Field
                    id="user"
                    label="Name"
                    name="user"
                    value={user}
                    autocomplete="username"
                    required
                    autofocus={error.is_none()}
                />
                <Field
                    id="password"
                    label="Password"
                    error={error}
                    name="password"
                    type="password"
                    autocomplete="current-password"
                    required
                    autofocus={error.is_some()}
                />
                <Button class="primary">Sign in</Button>
            </Form>
        </Layout>
    }
}
