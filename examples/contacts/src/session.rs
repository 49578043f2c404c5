//! Sessions, and the three middlewares that guard the routes with them.

use axum::body::{Body, Bytes};
use axum::extract::{FromRequest, Request, State};
use axum::http::header::{COOKIE, SET_COOKIE};
use axum::http::{HeaderMap, HeaderName};
use axum::middleware::Next;
use axum::response::{AppendHeaders, IntoResponse, Redirect, Response};
use axum::{Extension, Form};
use cookie::{Cookie, SameSite};
use html_runtime::provide_async;
use rusqlite::OptionalExtension;
use serde::Deserialize;
use subtle::ConstantTimeEq;

use crate::error::{Error, Result};
use crate::visit::{Visit, random_token};
use crate::{Db, urls};

const COOKIE_NAME: &str = "contacts_session";

/// Every visitor has one, so that the login form has a CSRF token too. Components find it in the
/// context, and handlers as an `Extension`.
#[derive(Clone, Default)]
pub struct Session {
    pub token: String,
    pub csrf: String,
    pub user: Option<String>,
}

impl Session {
    /// Starts a session that lasts a week.
    async fn start(db: &Db, user: Option<String>) -> Result<Self> {
        let (token, csrf) = (random_token(), random_token());
        db.run(move |db| {
            db.execute("DELETE FROM sessions WHERE expires <= unixepoch()", [])?;
            db.execute(
                "INSERT INTO sessions (token, csrf, user, expires)
                 VALUES (?, ?, ?, unixepoch('now', '+7 days'))",
                (&token, &csrf, &user),
            )?;
            Ok(Self { token, csrf, user })
        })
        .await
    }

    async fn find(db: &Db, headers: &HeaderMap) -> Result<Option<Self>> {
        let lines = headers.get_all(COOKIE).iter();
        let ours = lines
            .flat_map(|line| Cookie::split_parse(String::from_utf8_lossy(line.as_bytes())))
            .flatten()
            .find(|cookie| cookie.name() == COOKIE_NAME);
        let Some(token) = ours.map(|cookie| cookie.value().to_owned()) else {
            return Ok(None);
        };
        db.run(move |db| {
            let query =
                "SELECT token, csrf, user FROM sessions WHERE token = ? AND expires > unixepoch()";
            db.query_row(query, [token], |row| {
                let (token, csrf, user) = row.try_into()?;
                Ok(Self { token, csrf, user })
            })
            .optional()
        })
        .await
    }

    /// Signs in or out. The session is replaced, so a token that was known before is worth nothing.
    pub(crate) async fn replace(self, db: &Db, user: Option<String>) -> Result<SetCookie> {
        db.run(move |db| db.execute("DELETE FROM sessions WHERE token = ?", [self.token]))
            .await?;
        Ok(Self::start(db, user).await?.cookie())
    }

    fn cookie(&self) -> SetCookie {
        let cookie = Cookie::build((COOKIE_NAME, self.token.as_str()))
            .path("/")
            .http_only(true)
            .same_site(SameSite::Lax);
        AppendHeaders([(SET_COOKIE, cookie.to_string())])
    }

    /// Keeps a message for the page after a redirect.
    pub(crate) async fn flash(self, db: &Db, message: String) -> Result<()> {
        let update = "UPDATE sessions SET flash = ? WHERE token = ?";
        db.run(move |db| db.execute(update, [message, self.token]).map(drop))
            .await
    }

    pub(crate) async fn take_flash(self, db: &Db) -> Result<Option<String>> {
        db.run(move |db| {
            let query = "SELECT flash FROM sessions WHERE token = ? AND flash NOT NULL";
            let message = db
                .query_row(query, [&self.token], |row| row.get(0))
                .optional()?;
            if message.is_some() {
                db.execute(
                    "UPDATE sessions SET flash = NULL WHERE token = ?",
                    [&self.token],
                )?;
            }
            Ok(message)
        })
        .await
    }
}

type SetCookie = AppendHeaders<[(HeaderName, String); 1]>;

pub(crate) async fn load(
    State(db): State<Db>,
    mut request: Request,
    next: Next,
) -> Result<Response> {
    let (session, cookie) = match Session::find(&db, request.headers()).await? {
        Some(session) => (session, None),
        None => {
            let session = Session::start(&db, None).await?;
            let cookie = session.cookie();
            (session, Some(cookie))
        }
    };
    request.extensions_mut().insert(session.clone());
    let response = provide_async(session, next.run(request)).await;
    Ok((cookie, response).into_response())
}

pub(crate) async fn require_user(
    Extension(session): Extension<Session>,
    Extension(visit): Extension<Visit>,
    request: Request,
    next: Next,
) -> Response {
    let login = urls::login();
    if session.user.is_some() || request.uri().path() == login.as_str() {
        next.run(request).await
    } else if visit.partial {
        // htmx would follow a redirect, and swap the login page into a row.
        [("hx-redirect", login.as_str())].into_response()
    } else {
        Redirect::to(login.as_str()).into_response()
    }
}

pub(crate) async fn check_csrf(
    Extension(session): Extension<Session>,
    request: Request,
    next: Next,
) -> Response {
    #[derive(Deserialize)]
    struct Token {
        csrf: String,
    }

    if request.method().is_safe() {
        return next.run(request).await;
    }
    // The body is read here, and again by the handler.
    let (parts, body) = request.into_parts();
    let with_body = |body| Request::from_parts(parts.clone(), body);
    let bytes = match Bytes::from_request(with_body(body), &()).await {
        Ok(bytes) => bytes,
        Err(rejection) => return rejection.into_response(),
    };
    let sent = Form::<Token>::from_request(with_body(Body::from(bytes.clone())), &()).await;
    if sent.is_ok_and(|sent| sent.csrf.as_bytes().ct_eq(session.csrf.as_bytes()).into()) {
        next.run(with_body(Body::from(bytes))).await
    } else {
        Error::StaleForm.into_response()
    }
}
