//! Navigation and the session history (HTML §7.4).

use std::collections::HashMap;

use url::{Position, Url};

use super::htmx;
use super::network::{Fetch, Purpose};
use super::page::Page;
use super::restore::Entered;
use super::scripts::would_run;
use crate::dom::tree::NodeId;
use crate::driver::{Result, no_history, other_origin, repeats_post};

/// A request for a new document.
pub(super) struct Navigation {
    pub fetch: Fetch,
    pub arrival: Arrival,
}

/// What a new document does to the history.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrival {
    Push,
    Replace,
    /// It is the document of the entry at this index, loaded again by Back or Forward.
    Return(usize),
    /// The same by a reload, which puts nothing back that was entered.
    Reload(usize),
    Download,
}

#[derive(Default)]
pub(super) struct History {
    entries: Vec<Entry>,
    current: usize,
    documents: usize,
    /// What was entered in each entry when it was left for another document.
    entered: HashMap<usize, Entered>,
}

struct Entry {
    /// What loads the entry again.
    fetch: Fetch,
    /// Entries of one document are reached from each other without a navigation.
    document: usize,
    /// Whether `history.state` says that htmx restores this entry.
    is_htmx: bool,
}

impl History {
    /// Takes what was entered on the page that is left, and gives what to put back on the new one.
    pub(super) fn arrive(
        &mut self,
        fetch: &Fetch,
        arrival: Arrival,
        left: Entered,
    ) -> Option<Entered> {
        let entered = match arrival {
            Arrival::Return(index) => self.entered.remove(&index),
            _ => None,
        };
        self.entered.insert(self.current, left);
        self.documents += 1;
        let entry = Entry {
            fetch: fetch.again(),
            document: self.documents,
            is_htmx: false,
        };
        match arrival {
            Arrival::Return(index) | Arrival::Reload(index) => {
                self.current = index;
                match self.entries[index].fetch.url == fetch.url {
                    true => self.entries[index].fetch = entry.fetch,
                    false => self.entries[index] = entry,
                }
            }
            Arrival::Replace => self.entries[self.current] = entry,
            Arrival::Push | Arrival::Download => self.push(entry),
        }
        self.entered.remove(&self.current);
        entered
    }

    fn push(&mut self, entry: Entry) {
        self.entries.truncate(self.current + 1);
        self.current = self.entries.len();
        self.entered.retain(|&index, _| index < self.current);
        self.entries.push(entry);
    }
}

impl Page {
    /// Has htmx restore the current entry when the person comes back to it.
    pub(super) fn claim_for_htmx(&mut self) {
        let (entry, url) = (
            &mut self.history.entries[self.history.current],
            &self.view.url,
        );
        // `replaceState` also forgets the POST that the entry came from.
        entry
            .fetch
            .readdress(url.clone(), url, self.document.referrer_policy);
        entry.is_htmx = true;
    }

    /// Goes to a URL typed into the address bar.
    pub(super) fn visit(&mut self, url: Url) {
        self.navigate(Fetch::typed(url));
    }

    /// Goes to a URL that the page gives.
    pub(super) fn follow(&mut self, url: &str) -> Result {
        self.go(self.request(self.resolve(url)?, Purpose::Navigation))
    }

    /// As [`navigate`](Self::navigate), for a URL that may be a script.
    pub(super) fn go(&mut self, fetch: Fetch) -> Result {
        let url = &fetch.url;
        match url.scheme() {
            "javascript" if matches!(url.path().trim_end_matches(';'), "" | "void(0)") => {}
            "javascript" => would_run(self, format_args!("the URL `{url}`"), &[url.as_str()])?,
            _ => self.navigate(fetch),
        }
        Ok(())
    }

    pub(super) fn navigate(&mut self, fetch: Fetch) {
        let stays = self.view.has_page() && fetch.method == "GET";
        let is_same_url = stays && fetch.url == self.view.url;
        if stays
            && fetch.url.fragment().is_some()
            && differ_in_fragment_only(&fetch.url, &self.view.url)
        {
            self.add_entry(fetch.url, is_same_url, false);
            self.go_to_fragment();
            self.fire_on_window("popstate");
            if !is_same_url {
                self.fire_later("hashchange", NodeId::ROOT);
            }
            return;
        }
        // Chromium takes a navigation to the current URL for a reload, unless it is a form's.
        let arrival = if is_same_url && fetch.purpose != Purpose::Form {
            Arrival::Reload(self.history.current)
        } else {
            Arrival::Push
        };
        self.navigation = Some(Navigation { fetch, arrival });
    }

    /// `location.reload()`.
    pub(super) fn reload(&mut self) {
        self.press_reload();
        if let Some(Navigation { fetch, .. }) = &mut self.navigation {
            *fetch = fetch.sent_from(&self.view.url);
            fetch.referrer_policy = self.document.referrer_policy;
        }
    }

    pub(super) fn press_reload(&mut self) {
        let index = self.history.current;
        let mut fetch = self.history.entries[index].fetch.clone();
        fetch.revalidates = true;
        self.navigation = Some(Navigation {
            fetch,
            arrival: Arrival::Reload(index),
        });
    }

    /// `history.pushState` or `history.replaceState`, as htmx calls them.
    pub(super) fn set_url(&mut self, url: &str, replace: bool) -> Result {
        let url = self.resolve(url)?;
        if url.origin() != self.view.url.origin() {
            return Err(other_origin(url, &self.view.url));
        }
        self.add_entry(url, replace, true);
        Ok(())
    }

    fn add_entry(&mut self, url: Url, replace: bool, is_htmx: bool) {
        let left = Entered::of(self);
        let history = &mut self.history;
        history.entered.insert(history.current, left);
        let mut fetch = history.entries[history.current].fetch.clone();
        fetch.readdress(url.clone(), &self.view.url, self.document.referrer_policy);
        let entry = Entry {
            fetch,
            document: history.entries[history.current].document,
            is_htmx,
        };
        match replace {
            true => history.entries[history.current] = entry,
            false => history.push(entry),
        }
        self.view.url = url;
    }

    pub(super) fn traverse(&mut self, steps: isize) -> Result {
        self.view.page()?;
        let history = &mut self.history;
        let index = history.current.checked_add_signed(steps);
        let Some((index, entry)) =
            index.and_then(|index| Some((index, history.entries.get(index)?)))
        else {
            return Err(no_history(steps));
        };
        if entry.document != history.entries[history.current].document {
            if entry.fetch.method != "GET" {
                return Err(repeats_post());
            }
            self.navigation = Some(Navigation {
                fetch: entry.fetch.clone(),
                arrival: Arrival::Return(index),
            });
            return Ok(());
        }
        history.current = index;
        let left = std::mem::replace(&mut self.view.url, entry.fetch.url.clone());
        let is_htmx = entry.is_htmx;
        let is_hash_change =
            left != self.view.url && differ_in_fragment_only(&left, &self.view.url);
        if is_hash_change {
            self.go_to_fragment();
            self.fire_later("hashchange", NodeId::ROOT);
        }
        self.fire_on_window("popstate");
        if is_htmx {
            self.attempt(|page| htmx::restore(page, is_hash_change));
        }
        Ok(())
    }
}

fn differ_in_fragment_only(one: &Url, other: &Url) -> bool {
    one[..Position::AfterQuery] == other[..Position::AfterQuery]
}
