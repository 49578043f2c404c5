//! One test body for both drivers, and the words that its assertions use.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::Poll;
pub use std::time::Duration;

pub use html_testing::{Action, Answer, Driver, Version, Version::*, by_label, by_role, by_text};

pub use crate::site::{Site, css, page_of, redirect, reply, script, site};

/// Each entry is `name: site => { body }`. The body starts on the site's front page, and is a test
/// of `Client` as both versions of htmx. The module's `chromium` test runs every body on `Browser`
/// as well, and compares the two.
///
/// With `name refused "words": site => { body }`, the body passes on `Browser` alone, and `Client`
/// must fail with those words.
macro_rules! scenarios {
    (|$page:ident, $htmx:ident| $($name:ident $(refused $words:literal)?: $site:expr => $body:block)*) => {
        $(mod $name {
            use super::*;

            pub const REFUSAL: &[&str] = &[$($words)?];

            pub fn app($htmx: Version) -> Site {
                $site.serving($htmx)
            }

            pub async fn run($page: &mut impl Driver, $htmx: Version) {
                _ = $htmx;
                $page.visit("/").await;
                $body
            }

            #[tokio::test]
            async fn client() {
                for version in [V2, V4] {
                    println!("as htmx {version:?}");
                    let mut page = html_testing::Client::new(app(version)).htmx(version);
                    match (panic_of(run(&mut page, version)).await, REFUSAL) {
                        (None, []) => {}
                        (Some(message), [words]) if message.contains(words) => {}
                        (outcome, _) => panic!("expected {REFUSAL:?}, and got {outcome:?}"),
                    }
                }
            }
        })*

        #[tokio::test]
        #[ignore = "needs Chromium, `npm ci` and the feature `browser`"]
        async fn chromium() {
            #[cfg(not(feature = "browser"))]
            panic!("run with `--features browser`");
            #[cfg(feature = "browser")]
            {
                let mut trial = crate::agreement::Trial::start().await;
                for version in [V2, V4] {
                    $(trial.compare(
                        stringify!($name),
                        $name::REFUSAL,
                        version,
                        $name::app,
                        |page, version| Box::pin($name::run(page, version)),
                        |page, version| Box::pin($name::run(page, version)),
                    ).await;)*
                }
                trial.finish();
            }
        }
    };
}
pub(crate) use scenarios;

/// The message, if it panics.
pub async fn panic_of(run: impl Future<Output = ()>) -> Option<String> {
    let mut run = pin!(run);
    poll_fn(
        |context| match catch_unwind(AssertUnwindSafe(|| run.as_mut().poll(context))) {
            Ok(poll) => poll.map(|()| None),
            Err(panic) => Poll::Ready(Some(
                panic
                    .downcast::<String>()
                    .map_or_else(|_| String::new(), |text| *text),
            )),
        },
    )
    .await
}

/// What is expected of htmx 2, or else of htmx 4.
pub fn per<T>(version: Version, v2: T, v4: T) -> T {
    if version == V2 { v2 } else { v4 }
}

/// The requests after the first, as `POST /path body`, joined by ` | `.
pub fn sent(page: &impl Driver) -> String {
    let lines = page.requests()[1..].iter().map(|request| {
        format!("{request} {}", request.text())
            .trim_end_matches(' ')
            .to_owned()
    });
    lines.collect::<Vec<_>>().join(" | ")
}

/// A header of the last request.
pub fn header<'a>(page: &'a impl Driver, name: &str) -> Option<&'a str> {
    page.requests().last().unwrap().header(name)
}

pub fn inside(page: &impl Driver, selector: &str) -> String {
    page.find(selector).inner_html()
}

pub fn fired(page: &impl Driver) -> Vec<&str> {
    page.events().iter().map(|event| event.name()).collect()
}

pub fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

/// Does an action that must fail with these words.
pub async fn fails(action: Action<'_>, words: &str) {
    let error = action.result().await.expect_err(words).to_string();
    assert!(error.contains(words), "{words:?} is not in: {error}");
}

/// The names of the page's cookies.
pub fn jar(page: &impl Driver) -> String {
    page.cookies().keys().cloned().collect::<Vec<_>>().join(" ")
}

/// The id of the element that has the focus.
pub fn focus(page: &impl Driver) -> Option<String> {
    Some(page.focused()?.attr("id")?.to_owned())
}

/// Clicks each element in turn.
pub async fn click_each(page: &mut impl Driver, selector: &str) {
    for element in page.find_all(selector) {
        page.click(format!("#{}", element.attr("id").unwrap()))
            .await;
    }
}
