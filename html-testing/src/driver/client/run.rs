//! Carrying out a command. The `Page` is a plain state machine: it queues the requests and timers
//! that it wants, and the loop here serves them until there are none.

use std::time::Duration;

use super::history::{Arrival, Navigation};
use super::resources::{load_scripts, load_styles};
use super::{Client, hands, htmx, scripts};
use crate::driver::action::{Backend, Command, Verb};
use crate::driver::gesture::{self, Progress};
use crate::driver::limits::Budget;
use crate::driver::record::Answer;
use crate::driver::view::View;
use crate::driver::wait::Arrivals;
use crate::driver::{BoxFuture, Result};
use crate::query::Locator;

impl Client {
    async fn run(&mut self, command: &Command) -> Result {
        self.network.admit_visitor()?;
        let page = &mut self.page;
        match command {
            Command::Visit(url) => page.visit(page.view.address(url)?),
            Command::Reload => {
                page.view.page()?;
                page.press_reload();
            }
            Command::Traverse(steps) => page.traverse(*steps)?,
            Command::Advance(duration) => return self.advance_by(*duration).await,
            Command::On(locator, verb) => return self.act(locator, verb).await,
        }
        self.settle().await
    }

    async fn act(&mut self, locator: &Locator, verb: &Verb) -> Result {
        for _ in 0..2 {
            let (id, gesture) = gesture::prepare(&self.page.view, locator, verb)?;
            let mut progress = Progress::Done;
            self.page
                .attempt(|page| hands::perform(page, id, gesture).map(|made| progress = made));
            self.settle().await?;
            if progress == Progress::Done {
                return Ok(());
            }
        }
        Err(gesture::never_focused())
    }

    async fn advance_by(&mut self, duration: Duration) -> Result {
        self.page.view.page()?;
        let end = self.page.clock.now.saturating_add(duration);
        while let Some(task) = self.page.clock.take_due(end) {
            self.page.attempt(task);
            self.settle().await?;
        }
        self.page.clock.now = end;
        Ok(())
    }

    /// Serves the page until it is at rest, and reports the first thing that went wrong.
    async fn settle(&mut self) -> Result {
        if let Err(error) = self.serve().await {
            self.page.fail(error);
            self.page.abandon();
        }
        self.page.view.modal = self.page.modal();
        self.page.failure.take().map_or(Ok(()), Err)
    }

    async fn serve(&mut self) -> Result {
        let mut budget = Budget::default();
        loop {
            let page = &mut self.page;
            page.blur_disabled();
            if let Some((_, fetch, _)) = page.outbox.front() {
                // It stays in the outbox, so that a failure here aborts it with the rest.
                let reply = self
                    .network
                    .fetch(
                        fetch.sent_from(&page.view.url),
                        &mut page.view.requests,
                        &mut budget,
                    )
                    .await?;
                if let Some((_, _, then)) = page.outbox.pop_front() {
                    page.attempt(|page| then(page, Some(reply)));
                }
            } else if let Some(navigation) = page.navigation.take() {
                self.navigate(navigation, &mut budget).await?;
            } else if let Some(task) = page.clock.take_short()? {
                page.attempt(task);
            } else if !self.draw().await {
                return Ok(());
            }
        }
    }

    /// What a browser does when it draws a frame. Tells whether that gave the page more to do.
    async fn draw(&mut self) -> bool {
        let page = &mut self.page;
        load_scripts(page, &mut self.network).await;
        load_styles(page, &mut self.network).await;
        scripts::draw(page);
        page.plan_refresh() | page.blur_hidden() | htmx::reveal(page, None)
    }

    async fn navigate(&mut self, navigation: Navigation, budget: &mut Budget) -> Result {
        let Navigation { fetch, arrival } = navigation;
        let page = &mut self.page;
        let reply = self
            .network
            .fetch(fetch, &mut page.view.requests, budget)
            .await?;
        if arrival == Arrival::Download || reply.exchange.keeps_page() {
            return Ok(());
        }
        page.open(&reply, arrival)?;
        load_scripts(page, &mut self.network).await;
        page.attempt(htmx::configure);
        load_styles(page, &mut self.network).await;
        page.start(arrival);
        Ok(())
    }
}

impl Backend for Client {
    fn perform<'a>(&'a mut self, command: &'a Command) -> BoxFuture<'a, Result> {
        Box::pin(async move {
            let outcome = self.run(command).await;
            let view = &mut self.page.view;
            view.next_timer = self.page.clock.next_wait();
            view.cookies = self.network.cookies(&view.url);
            view.note_served();
            outcome
        })
    }

    fn view(&self) -> &View {
        &self.page.view
    }

    fn set_answer(&mut self, answer: Answer) {
        self.page.settings.answer = answer;
    }

    fn timeout(&self) -> Duration {
        self.network.timeout
    }

    fn arrivals(&self) -> Arrivals {
        Arrivals::Nothing
    }
}
