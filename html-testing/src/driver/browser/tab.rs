//! Carrying out a command in the tab, and waiting until the page is at rest.

use std::time::Duration;

use serde_json::{Value, json};
use url::Url;

use super::Browser;
use super::gate::Gate;
use super::mirror::{self, items, text};
use crate::driver::action::{Command, Verb};
use crate::driver::gesture::Progress;
use crate::driver::limits::{Budget, too_many_timers};
use crate::driver::record::{Answer, FiredEvent};
use crate::driver::{
    Result, blocked_by_policy, failure, gesture, missing_target, no_history, other_origin, refresh,
    repeats_post,
};
use crate::error::Error;
use crate::query::Locator;

const PAUSE: Duration = Duration::from_millis(3);

impl Browser {
    pub(super) async fn run(&mut self, command: &Command) -> Result {
        self.begin().await?;
        match command {
            Command::Visit(url) => self.open(self.view.address(url)?).await?,
            Command::Reload => {
                self.view.page()?;
                self.call("probe.leave()").await?;
                self.chromium.send("Page.reload", json!({})).await?;
            }
            Command::Traverse(steps) => self.traverse(*steps).await?,
            Command::Advance(duration) => self.run_timers(*duration).await?,
            Command::On(locator, verb) => return self.use_element(locator, verb).await,
        }
        self.finish().await
    }

    async fn use_element(&mut self, locator: &Locator, verb: &Verb) -> Result {
        for _ in 0..2 {
            let (id, gesture) = gesture::prepare(&self.view, locator, verb)?;
            let progress = self.gesture(id, gesture).await?;
            self.finish().await?;
            if progress == Progress::Done {
                return Ok(());
            }
        }
        Err(gesture::never_focused())
    }

    pub(super) async fn begin(&mut self) -> Result {
        self.server.state().budget = Budget::default();
        self.server.state().has_kept_page = false;
        self.server.state().gate.send_replace(Gate::Open);
        self.tell_answer().await
    }

    async fn tell_answer(&mut self) -> Result {
        if self.view.has_page() && self.told_answer.as_ref() != Some(&self.answer) {
            let answer = match &self.answer {
                Answer::Accept => Some(""),
                Answer::Dismiss => None,
                Answer::Text(text) => Some(&**text),
            };
            self.call(&format!("probe.answer({})", json!(answer)))
                .await?;
            self.told_answer = Some(self.answer.clone());
        }
        Ok(())
    }

    /// Waits for rest, reads the page, and reports the first thing that went wrong.
    pub(super) async fn finish(&mut self) -> Result {
        let mut report = self.settle(true).await?;
        let reading = report["reading"].take();
        let url = Url::parse(text(&reading["url"])).ok();
        match url.filter(|url| self.view.has_page() && self.server.world().app_at(url).is_ok()) {
            Some(url) => {
                // The probe keeps the answer in the origin's storage.
                self.told_answer
                    .take_if(|_| url.origin() != self.view.url.origin());
                let served = std::mem::take(&mut self.view.dom.served);
                (self.view.dom, self.ids) = mirror::build(&reading);
                self.view.dom.served = served;
                self.view.note_served();
                self.view.modal = mirror::node_at(&reading["modal"], &self.ids);
                self.view.url = url;
                self.read_cookies().await?;
                self.plan_refresh().await?;
                self.note_post(report["hasState"] == true).await?;
            }
            None if !self.view.has_page() => {}
            None => {
                _ = self
                    .failure
                    .get_or_insert(failure("the browser shows its error page"))
            }
        }
        self.failure.take().map_or(Ok(()), Err)
    }

    async fn plan_refresh(&mut self) -> Result {
        let wanted = refresh::of(&self.view)
            .filter(|(seconds, _)| *seconds > 0)
            .map(|wanted| (wanted, self.document.clone()));
        if let Some(((seconds, url), _)) = wanted.as_ref().filter(|_| wanted != self.refresh) {
            self.call(&format!("probe.refresh({seconds}, {})", json!(url)))
                .await?;
            let wait = Duration::from_secs(*seconds);
            self.view.next_timer = Some(self.view.next_timer.map_or(wait, |other| other.min(wait)));
        }
        self.refresh = wanted;
        Ok(())
    }

    async fn read_cookies(&mut self) -> Result {
        let reply = self
            .chromium
            .send(
                "Network.getCookies",
                json!({ "urls": [self.view.url.as_str()] }),
            )
            .await?;
        let mut cookies = Vec::from_iter(items(&reply["cookies"]));
        // Of two with one name, the app reads the one with the longer path first.
        cookies.sort_by_key(|cookie| text(&cookie["path"]).len());
        let pair = |cookie: &Value| {
            (
                text(&cookie["name"]).to_owned(),
                text(&cookie["value"]).to_owned(),
            )
        };
        self.view.cookies = cookies.into_iter().map(pair).collect();
        Ok(())
    }

    async fn open(&mut self, url: Url) -> Result {
        self.server.world().app_at(&url)?;
        self.chromium
            .send("Page.navigate", json!({ "url": url.as_str() }))
            .await?;
        if !self.view.has_page() {
            // The blank page, and the pages of an earlier app, are not part of this test's history.
            self.identify().await?;
            self.chromium
                .send("Page.resetNavigationHistory", json!({}))
                .await?;
        }
        Ok(())
    }

    async fn traverse(&mut self, steps: isize) -> Result {
        self.view.page()?;
        let entry = self.history_entry(steps).await?;
        if self
            .posted
            .iter()
            .any(|(id, document)| *id == entry && *document != self.document)
        {
            return Err(repeats_post());
        }
        self.call(&format!("probe.leave(), history.go({steps})"))
            .await
            .map(drop)
    }

    /// The id of the entry that is this many steps from the current one.
    async fn history_entry(&self, steps: isize) -> Result<Value> {
        let history = self
            .chromium
            .send("Page.getNavigationHistory", json!({}))
            .await?;
        let index = history["currentIndex"]
            .as_u64()
            .and_then(|index| (index as usize).checked_add_signed(steps));
        let entry = index.and_then(|index| items(&history["entries"]).get(index));
        Ok(entry.ok_or_else(|| no_history(steps))?["id"].clone())
    }

    /// Keeps track of the history entries that only a POST can load.
    async fn note_post(&mut self, has_state: bool) -> Result {
        if self.view.document()?.method == "POST" {
            let entry = self.history_entry(0).await?;
            self.posted.retain(|(id, _)| *id != entry);
            // An entry that a script has given a state loads with a GET.
            if !has_state {
                self.posted.push((entry, self.document.clone()));
            }
        }
        Ok(())
    }

    async fn run_timers(&mut self, duration: Duration) -> Result {
        self.view.page()?;
        let mut left = u64::try_from(duration.as_millis()).unwrap_or(u64::MAX);
        self.settle(false).await?;
        while self.failure.is_none()
            && let Some(passed) = self.call(&format!("probe.tick({left})")).await?.as_u64()
        {
            left = left.saturating_sub(passed);
            self.server.state().budget = Budget::default();
            self.settle(false).await?;
        }
        Ok(())
    }

    /// Lets the page do all that it is waiting for, through any navigations, and takes in its notes.
    async fn settle(&mut self, reads: bool) -> Result<Value> {
        let script = format!(
            "probe.settle().then((report) => ({{ ...report, id: probe.id, \
             hasState: history.state !== null, \
             reading: {reads} && !report.leaving ? elements.read() : null }}))"
        );
        let report = loop {
            // An error means that the document went away meanwhile.
            let Ok(report) = self.script(&script).await else {
                self.identify().await?;
                continue;
            };
            let report = report?;
            self.document = report["id"].clone();
            let stays = match report["leaving"].as_str() {
                None => break report,
                Some("download") => self.server.state().has_ended_request(),
                Some(_) => std::mem::take(&mut self.server.state().has_kept_page),
            };
            match stays {
                true => _ = self.call("probe.stay()").await?,
                false => tokio::time::sleep(PAUSE).await,
            }
        };
        self.take_requests();
        let earlier = std::mem::take(&mut self.server.state().notes);
        earlier
            .iter()
            .chain([&report])
            .for_each(|notes| self.take_notes(notes));
        self.view.next_timer = report["nextTimer"].as_u64().map(Duration::from_millis);
        Ok(report)
    }

    /// Waits until a document answers. It fails if the browser is gone.
    async fn identify(&mut self) -> Result {
        let mut outcome = Ok(());
        for _ in 0..50 {
            outcome = self.script("probe.id").await.map(drop);
            if outcome.is_ok() {
                break;
            }
            tokio::time::sleep(PAUSE).await;
        }
        outcome
    }

    pub(super) fn take_requests(&mut self) {
        let mut server = self.server.state();
        self.view.requests.append(&mut server.answered);
        self.failure = self.failure.take().or(server.failure.take());
    }

    fn take_notes(&mut self, report: &Value) {
        let event = |event: &Value| FiredEvent {
            name: text(&event["name"]).to_owned(),
            detail: event["detail"].clone(),
        };
        self.view
            .events
            .extend(items(&report["events"]).iter().map(event));
        self.view.dialogs.extend(
            items(&report["dialogs"])
                .iter()
                .map(|question| text(question).to_owned()),
        );
        // What a policy blocks also fails to load, or throws.
        let (blocked, others): (Vec<_>, Vec<_>) = items(&report["failures"])
            .iter()
            .partition(|note| note["kind"] == "policy");
        let first = blocked
            .into_iter()
            .chain(others)
            .find_map(|note| self.explain(note));
        self.failure = self.failure.take().or(first);
    }

    fn explain(&self, note: &Value) -> Option<Error> {
        let subject = text(&note["subject"]);
        Some(match text(&note["kind"]) {
            "origin" => other_origin(subject, &self.view.home),
            "target" => missing_target(subject, text(&note["source"])),
            "timers" => too_many_timers(),
            _ if self.options.allows_script_errors => return None,
            "load" if self.options.withholds_htmx && subject.contains("htmx") => return None,
            "policy" => blocked_by_policy(subject, text(&note["source"])),
            "load"
                if Url::parse(subject)
                    .is_ok_and(|url| self.server.world().app_at(&url).is_ok()) =>
            {
                failure(format!(
                    "the script {subject} did not load: its response is an error, or does not fit its `type` or `integrity`"
                ))
            }
            "load" => failure(format!(
                "the script {subject} did not load; one from another host needs `BrowserOptions::allow_network`"
            )),
            _ => failure(format!(
                "a script failed: {subject}; `BrowserOptions::allow_script_errors` carries on after that"
            )),
        })
    }

    /// Evaluates an expression in the document that was last read. The driver repeats a command
    /// that a navigation cuts short, and this keeps it from acting on the next document.
    pub(super) async fn call(&self, expression: &str) -> Result<Value> {
        self.script(&format!(
            "probe.id === {} ? ({expression}) : null",
            self.document
        ))
        .await?
    }

    /// The outer error is the browser's, and the inner one the script's.
    async fn script(&self, expression: &str) -> Result<Result<Value>> {
        // As text, the result is cheap to carry however many nodes it lists.
        let expression = format!(
            "(async ({{ probe, elements }}) => JSON.stringify(await ({expression})))(window[Symbol.for('html-testing')])"
        );
        let parameters =
            json!({ "expression": expression, "awaitPromise": true, "userGesture": true });
        let reply = self.chromium.send("Runtime.evaluate", parameters).await?;
        let thrown = &reply["exceptionDetails"]["exception"];
        if !thrown.is_null() {
            let message = thrown["description"]
                .as_str()
                .map_or_else(|| thrown["value"].to_string(), str::to_owned);
            return Ok(Err(failure(format!(
                "the script threw {}",
                message.lines().next().unwrap_or("")
            ))));
        }
        let json = reply["result"]["value"].as_str().unwrap_or("null");
        Ok(serde_json::from_str(json)
            .map_err(|error| failure(format!("the script's result cannot be read: {error}"))))
    }
}
