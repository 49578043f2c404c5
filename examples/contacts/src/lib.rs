//! An address book on axum, htmx and SQLite. The README says where each part is.

pub mod contact;
mod db;
mod error;
mod htmx;
pub mod kit;
pub mod pages;
mod password;
pub mod sample;
pub mod session;
pub mod urls;
mod visit;

use axum::Router;
use axum::middleware::{from_fn, from_fn_with_state};
use axum::routing::{get, post};
use tower_http::services::{ServeDir, ServeFile};

pub use db::Db;
pub use htmx::Htmx;
use pages::{dashboard, edit, list, login};

/// The whole app. A route above the layers needs a login, and a CSRF token unless it only reads.
pub fn router(db: Db, htmx: Htmx) -> Router {
    let files = ServeDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/static"));
    Router::new()
        .route("/", get(dashboard::show))
        .route("/login", get(login::show).post(login::sign_in))
        .route("/logout", post(login::sign_out))
        .route("/contacts", get(list::show))
        .route("/contacts/new", get(edit::blank).post(edit::create))
        .route("/contacts/{id}/row", get(list::row))
        .route("/contacts/{id}/edit", get(edit::open).post(edit::update))
        .route("/contacts/{id}/delete", post(edit::delete))
        .fallback(async || error::Error::NotFound)
        // The last layer runs first.
        .layer(from_fn(session::check_csrf))
        .layer(from_fn(session::require_user))
        .layer(from_fn_with_state(db.clone(), session::load))
        .layer(from_fn_with_state(htmx, visit::begin))
        .nest_service("/static", files)
        .route_service("/htmx.js", ServeFile::new(htmx::INSTALLED))
        .with_state(db)
}
