//! Runs a scenario on both drivers, and compares all that they saw.

use std::pin::Pin;

use html_testing::{Browser, Client, Driver, SentRequest, Version};

use crate::scenario::panic_of;
use crate::site::Site;

type Run<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

/// One Chromium for a module's scenarios.
pub struct Trial {
    browser: Browser,
    failed: Vec<String>,
}

impl Trial {
    pub async fn start() -> Self {
        Self {
            browser: Browser::new(Site::default()).await,
            failed: Vec::new(),
        }
    }

    pub async fn compare(
        &mut self,
        name: &str,
        refusal: &[&str],
        version: Version,
        app: fn(Version) -> Site,
        on_client: fn(&mut Client, Version) -> Run<'_>,
        on_browser: fn(&mut Browser, Version) -> Run<'_>,
    ) {
        // A variable narrows a run to one scenario.
        if std::env::var("SCENARIO").is_ok_and(|wanted| !wanted.split(',').any(|one| one == name)) {
            return;
        }
        self.browser.reset(app(version)).await.unwrap();
        // It must find the version in the page.
        let mut client = Client::new(app(version)).origin(&self.browser.origin());
        let problems = match (
            panic_of(on_browser(&mut self.browser, version)).await,
            panic_of(on_client(&mut client, version)).await,
            refusal,
        ) {
            (Some(message), ..) => vec![format!("fails on Browser: {message}")],
            (None, None, []) => differences(&self.browser, &client),
            (None, Some(message), [words]) if message.contains(words) => Vec::new(),
            (None, outcome, _) => vec![format!(
                "on Client, expected {refusal:?}, and got {outcome:?}"
            )],
        };
        self.failed.extend(
            problems
                .iter()
                .map(|problem| format!("{name}, htmx {version:?}, {problem}")),
        );
    }

    pub fn finish(self) {
        assert!(self.failed.is_empty(), "\n{}", self.failed.join("\n"));
    }
}

pub fn differences(browser: &Browser, client: &Client) -> Vec<String> {
    let pairs = observations(browser).into_iter().zip(observations(client));
    // Chromium moves a `style` that a script sets to the end of the attributes.
    let is_reordered = markup(browser).len() == markup(client).len()
        && html_testing::html_eq(markup(browser), markup(client));
    let differing = pairs
        .filter(|((what, real), (_, model))| real != model && !(*what == "DOM" && is_reordered));
    let shown = |((what, real), (_, model)): ((_, Vec<_>), (_, Vec<_>))| {
        let first = real
            .iter()
            .zip(&model)
            .take_while(|(real, model)| real == model)
            .count();
        let [real, model] =
            [real.get(first), model.get(first)].map(|item| item.map_or("nothing", String::as_str));
        let same = real
            .bytes()
            .zip(model.bytes())
            .take_while(|(real, model)| real == model)
            .count();
        let near = |text: &str| {
            text[text.floor_char_boundary(same.saturating_sub(120))
                ..text.ceil_char_boundary(same + 120)]
                .to_owned()
        };
        format!(
            "{what}, item {first}:\n  Browser: {}\n   Client: {}",
            near(real),
            near(model)
        )
    };
    differing.map(shown).collect()
}

fn observations(page: &impl Driver) -> [(&'static str, Vec<String>); 10] {
    let controls = page.dom().find_all("input, select, option, textarea");
    let states = controls
        .iter()
        .map(|control| format!("{:?} {}", control.value(), control.is_checked()));
    [
        ("requests", page.requests().iter().map(describe).collect()),
        ("DOM", vec![markup(page)]),
        ("controls", states.collect()),
        ("text", vec![page.text()]),
        ("URL", vec![page.url().to_owned()]),
        ("status", vec![page.status().to_string()]),
        ("cookies", vec![format!("{:?}", page.cookies())]),
        (
            "focus",
            page.focused().iter().map(ToString::to_string).collect(),
        ),
        (
            "events",
            page.events()
                .iter()
                .map(|event| format!("{event:?}"))
                .collect(),
        ),
        ("dialogs", page.dialogs().to_vec()),
    ]
}

/// Without hyperscript's mark, and the nonces that a browser hides.
fn markup(page: &impl Driver) -> String {
    page.dom()
        .html()
        .replace(" data-hyperscript-powered=\"true\"", "")
        .replace("nonce=\"abc\"", "nonce=\"\"")
}

fn describe(request: &SentRequest) -> String {
    // These differ between releases of Chromium, and with a multipart boundary.
    let varies = |name: &str| {
        matches!(name, "user-agent" | "sec-ch-ua" | "content-length")
            || (name == "accept" && request.header("upgrade-insecure-requests").is_some())
    };
    let shown = |(name, value)| format!(" [{name}: {}]", if varies(name) { "…" } else { value });
    // Whether the page counts as just used goes by real time.
    let headers: String = request
        .headers()
        .filter(|(name, _)| *name != "sec-fetch-user")
        .map(shown)
        .collect();
    let text = format!(
        "{request}{headers} {} -> {}",
        request.text(),
        request.status()
    );
    // Chromium picks a multipart boundary at random.
    match request
        .header("content-type")
        .and_then(|value| value.split_once("boundary="))
    {
        Some((_, boundary)) => text.replace(boundary, "BOUNDARY"),
        None => text,
    }
}
