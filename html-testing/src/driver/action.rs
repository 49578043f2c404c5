//! An action as a value: what the test asked for, and the future that carries it out.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use super::record::Answer;
use super::view::View;
use super::wait::{Arrivals, wait_for};
use super::{BoxFuture, Result};
use crate::error::{Error, OrRaise};
use crate::query::Locator;

/// What a test asks of a driver.
pub(super) enum Command {
    Visit(String),
    Reload,
    /// Steps through the history; negative is back.
    Traverse(isize),
    Advance(Duration),
    On(Locator, Verb),
}

/// What a test asks of one element.
pub(super) enum Verb {
    Click,
    DoubleClick,
    Hover,
    ScrollTo,
    Fill(String),
    Select(String, bool),
    Check(bool),
    Press(String),
    Attach(File),
    Submit,
    Trigger(String),
}

#[derive(Clone)]
pub(super) struct File {
    pub name: String,
    pub content_type: String,
    pub bytes: bytes::Bytes,
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (locator, verb) = match self {
            Self::Visit(url) => return write!(f, "visit {url}"),
            Self::Reload => return f.write_str("reload"),
            Self::Traverse(..0) => return f.write_str("go back"),
            Self::Traverse(_) => return f.write_str("go forward"),
            Self::Advance(duration) => return write!(f, "advance by {duration:?}"),
            Self::On(locator, verb) => (locator, verb),
        };
        match verb {
            Verb::Click => write!(f, "click {locator}"),
            Verb::DoubleClick => write!(f, "double-click {locator}"),
            Verb::Hover => write!(f, "hover over {locator}"),
            Verb::ScrollTo => write!(f, "scroll to {locator}"),
            Verb::Fill(_) => write!(f, "fill {locator}"),
            Verb::Select(option, true) => write!(f, "select {option:?} in {locator}"),
            Verb::Select(option, false) => write!(f, "unselect {option:?} in {locator}"),
            Verb::Check(true) => write!(f, "check {locator}"),
            Verb::Check(false) => write!(f, "uncheck {locator}"),
            Verb::Press(key) => write!(f, "press {key:?} in {locator}"),
            Verb::Attach(file) => write!(f, "attach {:?} to {locator}", file.name),
            Verb::Submit => write!(f, "submit {locator}"),
            Verb::Trigger(event) => write!(f, "trigger {event:?} on {locator}"),
        }
    }
}

/// The little that a driver must do itself; the vocabulary is built on it.
pub(super) trait Backend: Send {
    /// Carries out the command, and waits until the page is at rest.
    fn perform<'a>(&'a mut self, command: &'a Command) -> BoxFuture<'a, Result>;
    fn view(&self) -> &View;
    fn set_answer(&mut self, answer: Answer);
    fn timeout(&self) -> Duration;
    fn arrivals(&self) -> Arrivals;
}

/// Something that a person does on a page. Await it to do it.
///
/// It is over when the page is at rest: every request that followed from it has been answered, and
/// every response swapped in. If it cannot be done, the test panics at the line of the `.await`;
/// [`result`](Self::result) gives the error in place of the panic.
///
/// ```
/// # use html_testing::{Client, ErrorKind};
/// # async fn example(page: &mut Client) {
/// page.click("#save").await;
///
/// let error = page.click("#missing").result().await.unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotFound);
/// # }
/// ```
#[must_use = "an action does nothing until it is awaited"]
pub struct Action<'a>(BoxFuture<'a, Result>);

impl<'a> Action<'a> {
    pub(super) fn new(driver: &'a mut impl Backend, command: Command) -> Self {
        Self(Box::pin(async move {
            let outcome = driver.perform(&command).await;
            outcome.map_err(|error| {
                let error = error.context(format_args!("cannot {command}"));
                driver.view().situate(error)
            })
        }))
    }

    pub(super) fn wait_for(driver: &'a mut impl Backend, locator: Locator) -> Self {
        Self(Box::pin(async move {
            let outcome = wait_for(driver, &locator).await;
            outcome.map_err(|error| {
                driver
                    .view()
                    .situate(error.context(format_args!("cannot wait for {locator}")))
            })
        }))
    }

    /// Does the action, with an error in place of a panic.
    pub async fn result(self) -> std::result::Result<(), Error> {
        self.0.await
    }
}

impl Future for Action<'_> {
    type Output = ();

    #[track_caller]
    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        ready!(self.0.as_mut().poll(context)).or_raise();
        Poll::Ready(())
    }
}

impl fmt::Debug for Action<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Action").finish_non_exhaustive()
    }
}
