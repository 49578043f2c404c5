//! The actions and queries, written once for the [`Driver`] trait and for each driver's own methods.

use std::collections::BTreeMap;
use std::time::Duration;

use super::action::{Action, Backend, Command, File, Verb};
use super::record::{Answer, FiredEvent, SentRequest};
use crate::error::{Error, OrRaise};
use crate::page::{Dom, Element};
use crate::query::Locator;

pub trait Sealed {}

macro_rules! vocabulary {
    ($($(#[$meta:meta])* fn $name:ident($($signature:tt)*) $(-> $output:ty)? $body:block)*) => {
        /// The actions and queries that both drivers have, so that one test body runs on either.
        ///
        /// Each is also a method of the driver itself, so only a generic function needs this trait.
        ///
        /// ```
        /// use html_testing::{Driver, by_label};
        ///
        /// async fn add_todo(page: &mut impl Driver, title: &str) {
        ///     page.fill(by_label("New todo"), title).await;
        ///     page.press(by_label("New todo"), "Enter").await;
        /// }
        /// ```
        pub trait Driver: Sealed + Send {
            $($(#[$meta])* fn $name($($signature)*) $(-> $output)?;)*
        }

        vocabulary!(@on super::Client; $($(#[$meta])* fn $name($($signature)*) $(-> $output)? $body)*);
        #[cfg(feature = "browser")]
        vocabulary!(@on super::Browser; $($(#[$meta])* fn $name($($signature)*) $(-> $output)? $body)*);
    };
    (@on $driver:ty; $($(#[$meta:meta])* fn $name:ident($($signature:tt)*) $(-> $output:ty)? $body:block)*) => {
        impl Sealed for $driver {}

        impl Driver for $driver {
            $(fn $name($($signature)*) $(-> $output)? $body)*
        }

        /// The vocabulary of [`Driver`].
        impl $driver {
            $($(#[$meta])* pub fn $name($($signature)*) $(-> $output)? $body)*
        }
    };
}

fn on(driver: &mut impl Backend, locator: impl Into<Locator>, verb: Verb) -> Action<'_> {
    Action::new(driver, Command::On(locator.into(), verb))
}

vocabulary! {
    /// Opens a URL of the app, such as `/todos?page=2`, and follows redirects. An error status is
    /// a page like any other.
    fn visit(&mut self, url: impl AsRef<str>) -> Action<'_> {
        Action::new(self, Command::Visit(url.as_ref().to_owned()))
    }

    /// Loads the current URL again.
    fn reload(&mut self) -> Action<'_> {
        Action::new(self, Command::Reload)
    }

    /// Presses the browser's Back button.
    fn back(&mut self) -> Action<'_> {
        Action::new(self, Command::Traverse(-1))
    }

    /// Presses the browser's Forward button.
    fn forward(&mut self) -> Action<'_> {
        Action::new(self, Command::Traverse(1))
    }

    /// Clicks an element, which must be visible and enabled.
    fn click(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::Click)
    }

    /// Clicks twice, which also fires `dblclick`.
    fn double_click(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::DoubleClick)
    }

    /// Moves the mouse onto an element.
    fn hover(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::Hover)
    }

    /// Brings an element into view, for the triggers `revealed` and `intersect`.
    fn scroll_to(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::ScrollTo)
    }

    /// Replaces a field's value, as one keystroke: `keydown`, `input`, `keyup`.
    ///
    /// As in a browser, a text field fires `change` only on Enter or when the focus leaves it. A
    /// date, colour or range fires it at once.
    fn fill(&mut self, locator: impl Into<Locator>, text: impl AsRef<str>) -> Action<'_> {
        on(self, locator, Verb::Fill(text.as_ref().to_owned()))
    }

    /// Chooses the option of a `<select>` that has this label, or else this value. With
    /// `multiple`, it joins the options already chosen.
    fn select(&mut self, locator: impl Into<Locator>, option: impl AsRef<str>) -> Action<'_> {
        on(self, locator, Verb::Select(option.as_ref().to_owned(), true))
    }

    /// Takes an option out of the choice of a `<select multiple>`.
    fn unselect(&mut self, locator: impl Into<Locator>, option: impl AsRef<str>) -> Action<'_> {
        on(self, locator, Verb::Select(option.as_ref().to_owned(), false))
    }

    /// Clicks a checkbox or radio button, unless it is checked already.
    fn check(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::Check(true))
    }

    /// Clicks a checkbox, if it is checked.
    fn uncheck(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::Check(false))
    }

    /// Focuses an element and presses a key: a character, or a name such as `Enter`, `Escape`,
    /// `Tab` or `Space`, after any of `Alt+`, `Control+`, `Meta+` and `Shift+`.
    fn press(&mut self, locator: impl Into<Locator>, key: &str) -> Action<'_> {
        on(self, locator, Verb::Press(key.to_owned()))
    }

    /// Picks a file in a file input, which may be hidden. With `multiple`, it joins the files
    /// already picked.
    fn attach(
        &mut self,
        locator: impl Into<Locator>,
        file_name: &str,
        content_type: &str,
        content: impl AsRef<[u8]>,
    ) -> Action<'_> {
        let file = File {
            name: file_name.to_owned(),
            content_type: content_type.to_ascii_lowercase(),
            bytes: content.as_ref().to_vec().into(),
        };
        on(self, locator, Verb::Attach(file))
    }

    /// Submits a form, or the form that an element belongs to, without a button. It is validated.
    fn submit(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        on(self, locator, Verb::Submit)
    }

    /// Fires a bubbling event on an element, which may be hidden, as `htmx.trigger` does.
    fn trigger(&mut self, locator: impl Into<Locator>, event: &str) -> Action<'_> {
        on(self, locator, Verb::Trigger(event.to_owned()))
    }

    /// Moves the page's clock on, without waiting, and runs each timer that falls due.
    ///
    /// The clock stands still otherwise, so `delay:`, `throttle:`, `every`, `swap:` and `settle:`
    /// need this. Only a single wait of 20 ms or less passes by itself.
    fn advance(&mut self, duration: Duration) -> Action<'_> {
        Action::new(self, Command::Advance(duration))
    }

    /// Waits until a visible element matches, for what arrives by itself: a poll's answer, or in
    /// `Browser` a server-sent event. The page's clock runs meanwhile.
    ///
    /// It fails after the driver's `timeout`, and on `Client` as soon as no timer is left.
    fn wait_for(&mut self, locator: impl Into<Locator>) -> Action<'_> {
        Action::wait_for(self, locator.into())
    }

    /// Sets how dialogs are answered from now on. At first they are accepted.
    fn answer_dialogs(&mut self, answer: Answer) {
        self.set_answer(answer);
    }

    /// The page as the last action left it, with what was typed and checked. Every helper of this
    /// crate takes it.
    ///
    /// # Panics
    ///
    /// On `Client`, if a script decides part of what the page shows.
    #[track_caller]
    fn dom(&self) -> &Dom {
        let view = self.view();
        view.whole_page().map_err(|error| view.situate(error)).or_raise()
    }

    /// The one element that matches.
    ///
    /// # Panics
    ///
    /// If none does, or several do. [`try_find`](Self::try_find) returns the error.
    #[track_caller]
    fn find(&self, locator: impl Into<Locator>) -> Element {
        self.try_find(locator).or_raise()
    }

    /// As [`find`](Self::find), with an error in place of a panic.
    fn try_find(&self, locator: impl Into<Locator>) -> Result<Element, Error> {
        let view = self.view();
        let found = view.find(&locator.into()).and_then(|element| view.doubts.check_reading(element.node()).map(|()| element));
        found.map_err(|error| view.situate(error))
    }

    /// Every element that matches, in document order.
    ///
    /// # Panics
    ///
    /// If no page is open, the locator is not valid, or on `Client` a script decides what matches.
    #[track_caller]
    fn find_all(&self, locator: impl Into<Locator>) -> Vec<Element> {
        self.view().find_all(&locator.into()).or_raise()
    }

    /// The page's visible text on one line, as [`visualize`](crate::visualize) gives it.
    ///
    /// # Panics
    ///
    /// As [`dom`](Self::dom) does.
    #[track_caller]
    fn text(&self) -> String {
        crate::text::visualize(self.dom())
    }

    /// The page's title.
    fn title(&self) -> String {
        super::client::title_of(self.view().dom.tree().root())
    }

    /// The address bar from the path on, such as `/todos?page=2#top`. On an `external`
    /// origin it is the whole URL.
    fn url(&self) -> &str {
        self.view().local_url()
    }

    /// The status of the response that the page was loaded from, after any redirects. htmx's
    /// requests leave it alone; theirs are in [`requests`](Self::requests).
    ///
    /// # Panics
    ///
    /// If no page is open.
    #[track_caller]
    fn status(&self) -> u16 {
        self.view().document().or_raise().status()
    }

    /// A header of that response. The name's case does not matter, and repeats are joined by `, `.
    ///
    /// # Panics
    ///
    /// If no page is open.
    #[track_caller]
    fn response_header(&self, name: &str) -> Option<&str> {
        self.view().document().or_raise().response_header(name)
    }

    /// The cookies that a request for the page's URL would carry, by name, `HttpOnly` ones included.
    fn cookies(&self) -> &BTreeMap<String, String> {
        &self.view().cookies
    }

    /// The element that has the focus, unless none has.
    fn focused(&self) -> Option<Element> {
        let dom = &self.view().dom;
        let id = dom.tree().attention.focused.filter(|&id| dom.tree().get(id).top() == dom.tree().root());
        id.map(|id| dom.element(id))
    }

    /// Every request so far, oldest first: navigations, each step of a redirect, and htmx's.
    /// Stylesheets, scripts and images are left out.
    fn requests(&self) -> &[SentRequest] {
        &self.view().requests
    }

    /// The events so far, oldest first: those from `HX-Trigger` headers and [`trigger`](Self::trigger),
    /// `invalid` for each control that stops a form (its detail has the control's `name`), and
    /// htmx's reports of an error status and of an out-of-band swap or partial with no target.
    fn events(&self) -> &[FiredEvent] {
        &self.view().events
    }

    /// The question of each dialog so far, oldest first.
    fn dialogs(&self) -> &[String] {
        &self.view().dialogs
    }
}
