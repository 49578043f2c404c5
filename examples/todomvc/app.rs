//! The routes. Each change answers htmx with fragments, and a plain form with a redirect.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::{FromRequestParts, Path, Query, rejection::QueryRejection};
use axum::http::{StatusCode, header, request::Parts};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use axum::{Form, Router};
use html_runtime::{Html, href, html};
use serde::Deserialize;

use crate::htmx::{self, Htmx};
use crate::todos::{Refusal, Todos};
use crate::views::{Changes, NewTodo, Page, View};

#[derive(Clone)]
struct App {
    todos: Arc<Mutex<Todos>>,
    htmx: Htmx,
}

pub fn router(htmx: Htmx) -> Router {
    let style = (
        [(header::CONTENT_TYPE, "text/css")],
        include_str!("style.css"),
    );
    Router::new()
        .route("/", get(page))
        .route("/todos", get(list).post(add))
        .route("/todos/toggle", post(toggle_all))
        .route("/todos/clear-completed", post(clear_completed))
        .route("/todos/{id}/toggle", post(toggle))
        .route("/todos/{id}/rename", post(rename))
        .route("/todos/{id}/delete", post(delete))
        .route("/style.css", get(style))
        .route("/htmx.js", get(htmx::local_copy))
        .with_state(App {
            todos: Arc::default(),
            htmx,
        })
}

#[derive(Deserialize)]
struct Title {
    title: String,
}

/// The state to set, so that a repeated request or a stale tab cannot flip it back.
#[derive(Deserialize)]
struct Toggle {
    completed: bool,
}

async fn page(visit: Visit) -> Html {
    visit.page(None)
}

async fn list(visit: Visit) -> Response {
    visit.answer(Ok(()))
}

async fn add(visit: Visit, Form(form): Form<Title>) -> Response {
    let outcome = visit.todos().add(&form.title);
    visit.answer_with(outcome, html! { <NewTodo hx-swap-oob="true"/> })
}

async fn toggle(visit: Visit, Path(id): Path<u64>, Form(form): Form<Toggle>) -> Response {
    let outcome = visit.todos().toggle(id, form.completed);
    visit.answer(outcome)
}

async fn toggle_all(visit: Visit, Form(form): Form<Toggle>) -> Response {
    visit.todos().toggle_all(form.completed);
    visit.answer(Ok(()))
}

async fn rename(visit: Visit, Path(id): Path<u64>, Form(form): Form<Title>) -> Response {
    let outcome = visit.todos().rename(id, &form.title);
    visit.answer(outcome)
}

async fn delete(visit: Visit, Path(id): Path<u64>) -> Response {
    let outcome = visit.todos().delete(id);
    visit.answer(outcome)
}

async fn clear_completed(visit: Visit) -> Response {
    visit.todos().clear_completed();
    visit.answer(Ok(()))
}

/// What every handler needs: the list, the view of it that is on screen, and who is asking.
struct Visit {
    app: App,
    view: View,
    from_htmx: bool,
}

impl FromRequestParts<App> for Visit {
    type Rejection = QueryRejection;

    async fn from_request_parts(request: &mut Parts, app: &App) -> Result<Self, QueryRejection> {
        Ok(Self {
            app: app.clone(),
            view: Query::try_from_uri(&request.uri)?.0,
            from_htmx: request.headers.contains_key("hx-request"),
        })
    }
}

impl Visit {
    fn todos(&self) -> MutexGuard<'_, Todos> {
        let todos = self.app.todos.lock();
        todos.unwrap_or_else(PoisonError::into_inner)
    }

    fn page(&self, notice: Option<&str>) -> Html {
        html! {
            <Page todos={&self.todos()} view={self.view} notice={notice} htmx={self.app.htmx}/>
        }
    }

    fn answer(&self, outcome: Result<(), Refusal>) -> Response {
        self.answer_with(outcome, Html::new())
    }

    /// `extra` is a further out-of-band swap for htmx.
    fn answer_with(&self, outcome: Result<(), Refusal>, extra: Html) -> Response {
        let (status, notice) = match outcome {
            Ok(()) => (StatusCode::OK, None),
            Err(Refusal::BlankTitle) => (
                StatusCode::UNPROCESSABLE_ENTITY,
                Some("A todo needs a title."),
            ),
            Err(Refusal::NoSuchTodo) => (
                StatusCode::NOT_FOUND,
                Some("That todo has already been deleted."),
            ),
        };
        if self.from_htmx {
            let changes = html! {
                <Changes todos={&self.todos()} view={self.view} notice={notice}/>
                {extra}
            };
            (status, changes).into_response()
        } else if notice.is_some() {
            (status, self.page(notice)).into_response()
        } else {
            Redirect::to(href!("/?filter=${self.view.filter.name()}").as_str()).into_response()
        }
    }
}
