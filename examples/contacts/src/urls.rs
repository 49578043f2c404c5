//! Every address of the app. An `Href` is encoded once, here, and then suits a link, a form, htmx
//! and a redirect.

use html_runtime::{Href, href, url_query};
use serde::Deserialize;

/// A place in the list. It travels in the query, so that an edit returns to it.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Place {
    pub q: String,
    pub page: Option<u32>,
}

impl Place {
    pub fn on_page(&self, page: u32) -> Self {
        Self {
            q: self.q.clone(),
            page: (page > 1).then_some(page),
        }
    }

    fn add_to(&self, path: Href) -> Href {
        let q = Some(self.q.clone()).filter(|q| !q.is_empty());
        let page = self.page.map(|page| page.to_string());
        if q.is_none() && page.is_none() {
            return path;
        }
        let pairs = [("q", q), ("page", page)];
        href!("${path}?${url_query(pairs)}")
    }
}

pub fn dashboard() -> Href {
    href!("/")
}

/// The dashboard in one piece, for a browser that runs no scripts.
pub fn whole_dashboard() -> Href {
    href!("/?whole=true")
}

pub fn login() -> Href {
    href!("/login")
}

pub fn logout() -> Href {
    href!("/logout")
}

pub fn list(place: &Place) -> Href {
    place.add_to(href!("/contacts"))
}

pub fn search(text: &str) -> Href {
    href!("/contacts?q=${text}")
}

pub fn new() -> Href {
    href!("/contacts/new")
}

pub fn row(id: i64, place: &Place) -> Href {
    place.add_to(href!("/contacts/${id}/row"))
}

pub fn edit(id: i64, place: &Place) -> Href {
    place.add_to(href!("/contacts/${id}/edit"))
}

pub fn delete(id: i64, place: &Place) -> Href {
    place.add_to(href!("/contacts/${id}/delete"))
}
