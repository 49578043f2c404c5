//! Pages and actions made from a seed, on both drivers. `Client` must agree with Chromium, or refuse.
//!
//! `FLOW_SEEDS=0..1000` runs more than the few that CI does.

use html_testing::{Browser, Client, Error};

use crate::agreement::differences;
use crate::scenario::*;

struct Dice {
    state: std::cell::Cell<u64>,
    htmx: Version,
    /// Each element has the id `e` and a number.
    elements: std::cell::Cell<usize>,
}

#[derive(Debug)]
enum Step {
    On(String, usize),
    Back,
    Forward,
    Reload,
    Advance,
    Answer(Answer),
}

impl Dice {
    /// SplitMix64.
    fn below(&self, count: usize) -> usize {
        let state = self.state.get().wrapping_add(0x9e37_79b9_7f4a_7c15);
        self.state.set(state);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) as usize % count
    }

    fn pick<'a>(&self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// One of the choices once in `odds` times, and else nothing.
    fn maybe<'a>(&self, odds: usize, choices: &[&'a str]) -> &'a str {
        if self.below(odds) == 0 {
            self.pick(choices)
        } else {
            ""
        }
    }

    fn htmx_attributes(&self) -> String {
        let verb = self.pick(&["get", "get", "post", "post", "put", "delete"]);
        let disable = format!(
            "{}='{}'",
            per(self.htmx, "hx-disabled-elt", "hx-disable"),
            self.pick(&["this", "#out input", "#e1"])
        );
        [
            &format!("hx-{verb}=/f{}", self.below(4)),
            self.maybe(
                1,
                &[
                    "hx-target=#out",
                    "hx-target=#out",
                    "hx-target=#side",
                    "hx-target='closest div'",
                    "",
                ],
            ),
            self.maybe(
                2,
                &[
                    "hx-swap=beforeend",
                    "hx-swap=afterbegin",
                    "hx-swap=none",
                    "hx-swap=afterend",
                    "hx-swap='innerHTML swap:1s'",
                    per(self.htmx, "hx-swap=innerHTML", "hx-swap=innerMorph"),
                ],
            ),
            self.maybe(
                3,
                &[
                    "hx-trigger=change",
                    "hx-trigger='input delay:300ms'",
                    "hx-trigger='click once'",
                    "hx-trigger=blur",
                    "hx-trigger=focus",
                    "hx-trigger='click, saved from:body'",
                    "hx-trigger=\"keyup[key=='Enter']\"",
                    "hx-trigger='click throttle:1s'",
                    "hx-trigger='input changed'",
                    "hx-trigger='click consume'",
                ],
            ),
            self.maybe(
                3,
                &[
                    "hx-push-url=true",
                    "hx-confirm=Sure?",
                    "hx-include=#out",
                    "hx-vals='{\"v\": 1}'",
                    "hx-indicator=#side",
                    "hx-select=input",
                    "hx-sync=body:replace",
                    &disable,
                ],
            ),
        ]
        .join(" ")
    }

    fn element(&self, depth: usize) -> String {
        self.elements.update(|count| count + 1);
        let htmx = if self.below(3) == 0 {
            self.htmx_attributes()
        } else {
            String::new()
        };
        let own = format!(
            "id=e{} {htmx} {}",
            self.elements.get(),
            self.maybe(
                8,
                &[
                    "class=gone",
                    "class=shy",
                    "class=htmx-indicator",
                    "style='display: none'",
                    "tabindex=0"
                ]
            )
        );
        let control = format!(
            "{own} name={} {}",
            self.pick(&["a", "b", "c"]),
            self.maybe(
                5,
                &[
                    "required",
                    "disabled",
                    "autofocus",
                    "onchange=this.form.requestSubmit()"
                ]
            )
        );
        // Whether htmx has started by the frame that gives the focus is a matter of time.
        let control = if own.contains("hx-trigger=focus") {
            control.replace("autofocus", "")
        } else {
            control
        };
        let inner = |dice: &Self| {
            (0..=dice.below(3))
                .map(|_| dice.element(depth + 1))
                .collect::<String>()
        };
        match self.below(if depth < 2 { 16 } else { 10 }) {
            0 | 1 => format!(
                "<input {control} {}>",
                self.pick(&[
                    "",
                    "value=x",
                    "type=email",
                    "type=number",
                    "type=search",
                    "maxlength=2",
                    "pattern='[a-z]+'"
                ])
            ),
            2 => format!(
                "<input {control} type=checkbox {}>",
                self.maybe(2, &["checked"])
            ),
            3 => format!(
                "<input {control} type=radio value=r{} {}>",
                self.elements.get(),
                self.maybe(2, &["checked"])
            ),
            4 => format!(
                "<select {control}><option>x<option {}>y<option {}>z</select>",
                self.maybe(3, &["selected"]),
                self.maybe(3, &["selected"])
            ),
            5 => format!("<textarea {control}>t</textarea>"),
            6 | 7 => format!(
                "<button {control} {}>B</button>",
                self.maybe(
                    3,
                    &[
                        "type=reset",
                        "type=button",
                        "formnovalidate",
                        "formaction=/p1",
                        "value=1",
                        "onclick=\"return confirm('Go?')\"",
                        "onclick=this.remove()"
                    ]
                )
            ),
            8 => format!(
                "<a {own} href={} {}>L</a>",
                self.pick(&["/p0", "/p1", "#side", "/moved", "/p1?q=1#out"]),
                self.maybe(3, &["hx-boost=true", "rel=noreferrer"])
            ),
            9 => format!("<span {own}>S</span>"),
            10..=12 if depth == 0 => {
                let how = self.pick(&[
                    "method=post action=/moved",
                    "action=/p0",
                    "method=post action=/p1",
                    "method=post action=/moved hx-boost=true",
                    "novalidate",
                    "method=post enctype=multipart/form-data action=/moved",
                ]);
                format!(
                    "<form {own} {how}>{}<button id=s{}>Send</button></form>",
                    inner(self),
                    self.elements.get()
                )
            }
            13 => format!(
                "<details {own} {}><summary id=d{}>D</summary>{}</details>",
                self.maybe(2, &["open"]),
                self.elements.get(),
                inner(self)
            ),
            14 => format!(
                "<fieldset {own} {}>{}</fieldset>",
                self.maybe(4, &["disabled"]),
                inner(self)
            ),
            _ => format!("<div {own}>V{}</div>", inner(self)),
        }
    }

    fn content(&self, count: usize) -> String {
        (0..count).map(|_| self.element(0) + " ").collect()
    }

    fn site(&self) -> Site {
        // Nothing moves during a click, which only layout could tell. An indicator is hidden before the
        // first frame, which may otherwise come before htmx 2's own rule.
        const STYLE: &str = "<style>.gone { display: none } .htmx-indicator, :user-invalid + .shy, :focus-within > .shy, .shy:checked + * { visibility: hidden }</style>";
        let mut site = Site::default().serving(self.htmx).head(STYLE);
        for path in ["/", "/p0", "/p1"] {
            self.elements.set(0);
            let body = format!(
                "<div>{}</div><div id=out>{}</div><div id=side>Side</div>",
                self.content(4),
                self.content(1)
            );
            site = site.on(
                path,
                self.with_headers(
                    page_of(&body),
                    &[
                        "referrer-policy: no-referrer",
                        "set-cookie: p={n}",
                        "content-type: text/html",
                        "referrer-policy: origin",
                    ],
                ),
            );
        }
        for path in ["/f0", "/f1", "/f2", "/f3"] {
            // Some ids are the page's, for morphing and for the focus.
            self.elements.set(self.below(12));
            let count = self.below(3);
            let body = self.content(count)
                + self.maybe(
                    4,
                    &[
                        "<div id=side hx-swap-oob=true>Oob {n}</div>",
                        "<title>T{n}</title>",
                        "<!-- c -->",
                    ],
                );
            let reply = reply(&body).status([200, 200, 200, 200, 204, 422, 500][self.below(7)]);
            site = site.on(
                path,
                self.with_headers(
                    reply,
                    &[
                        "hx-trigger: saved",
                        "hx-retarget: #side",
                        "hx-reswap: beforeend",
                        "hx-push-url: /p0",
                        "hx-replace-url: /p1",
                        "hx-redirect: /p1",
                        "hx-location: /p0",
                        "set-cookie: f=1; Path=/",
                        "set-cookie: p=; Max-Age=0",
                        "set-cookie: __Host-f=1",
                    ],
                ),
            );
        }
        site.on(
            "/moved",
            redirect([302, 303, 307][self.below(3)], "/p0")
                .header("set-cookie", "m=1; SameSite=Strict"),
        )
    }

    fn with_headers(&self, reply: crate::site::Reply, choices: &[&str]) -> crate::site::Reply {
        match self.maybe(2, choices).split_once(": ") {
            Some((name, value)) => reply.header(name, value),
            None => reply,
        }
    }

    fn step(&self, page: &Browser) -> Step {
        let usable: Vec<_> = page
            .find_all("[id]:not(:disabled, form, details, fieldset, div)")
            .into_iter()
            .filter(|element| element.is_visible())
            .collect();
        match self.below(16) {
            0 => Step::Back,
            1 if self.below(2) == 0 => Step::Forward,
            1 => Step::Reload,
            2 => Step::Answer([Answer::Accept, Answer::Dismiss][self.below(2)].clone()),
            3 => Step::Advance,
            _ if usable.is_empty() => Step::Back,
            _ => Step::On(
                format!("#{}", usable[self.below(usable.len())].attr("id").unwrap()),
                self.below(60),
            ),
        }
    }
}

async fn take(page: &mut impl Driver, step: &Step) -> Result<(), Error> {
    let action = match step {
        Step::Back => page.back(),
        Step::Forward => page.forward(),
        Step::Reload => page.reload(),
        Step::Advance => page.advance(ms(1000)),
        Step::Answer(answer) => {
            page.answer_dialogs(answer.clone());
            return Ok(());
        }
        Step::On(id, choice) => {
            let element = page.find_all(id).remove(0);
            let locator = html_testing::by_css(id).nth(0);
            let is_text = matches!(element.tag_name(), "input" | "textarea")
                && !matches!(element.attr("type"), Some("checkbox" | "radio"));
            match choice % 6 {
                0 => page.press(
                    locator,
                    ["Enter", "Tab", "Shift+Tab", "Escape", "Space"][choice / 6 % 5],
                ),
                _ if element.tag_name() == "select" => {
                    page.select(locator, ["x", "y", "z"][choice % 3])
                }
                1..5 if is_text => page.fill(locator, ["", "é b", "12", "a@b.c"][choice / 6 % 4]),
                _ => page.click(locator),
            }
        }
    };
    action.result().await
}

/// How many steps agreed, and whether `Client` then refused; or else what differed.
async fn trial(browser: &mut Browser, seed: u64) -> Result<(usize, bool), String> {
    let dice = Dice {
        state: seed.into(),
        htmx: [V2, V4][seed as usize % 2],
        elements: 0.into(),
    };
    let site = dice.site();
    browser.reset(site.clone()).await.unwrap();
    let mut client = Client::new(site).origin(&browser.origin());
    let mut outcomes = (
        browser.visit("/").result().await,
        client.visit("/").result().await,
    );
    let mut steps = Vec::new();
    let mut before = String::new();
    loop {
        let problems = match &outcomes {
            (_, Err(refusal)) if refusal.to_string().contains("`Browser`") => {
                return Ok((steps.len(), true));
            }
            // Only layout can tell this.
            (Err(error), _)
                if ["is covered by", "takes up no room"]
                    .iter()
                    .any(|words| error.to_string().contains(words)) =>
            {
                return Ok((steps.len(), false));
            }
            // A failure leaves each driver to tidy up in its own way.
            (Err(_), Err(_))
                if browser.requests().len() != client.requests().len()
                    || !differences(browser, &client).is_empty() =>
            {
                return Ok((steps.len(), false));
            }
            // Once Tab has left the page, whether the focus comes back in is a matter of time.
            (Ok(()), Ok(()))
                if matches!(steps.last(), Some(Step::On(_, choice)) if choice % 6 == 0)
                    && client.focused().is_none()
                    && browser.focused().is_some()
                    && sent(browser) == sent(&client) =>
            {
                return Ok((steps.len(), false));
            }
            (Ok(()), Ok(())) | (Err(_), Err(_)) => differences(browser, &client),
            _ => vec![format!(
                "Browser: {:?}\n Client: {:?}",
                outcomes.0, outcomes.1
            )],
        };
        if !problems.is_empty() {
            return Err(format!(
                "seed {seed}, htmx {:?}, after {steps:?}\n  sent {}\n  on {before}\n  now {}\n  {}",
                dice.htmx,
                sent(browser),
                browser.find("body"),
                problems.join("\n  ")
            ));
        }
        // A fragment that is loaded as a page has no htmx, which `Client` supplies.
        if steps.len() == 8 || browser.find_all("script").is_empty() {
            return Ok((steps.len(), false));
        }
        let step = dice.step(browser);
        before = browser
            .find_all("body")
            .iter()
            .map(ToString::to_string)
            .collect();
        outcomes = (take(browser, &step).await, take(&mut client, &step).await);
        steps.push(step);
    }
}

#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn client_agrees_or_refuses() {
    let written = std::env::var("FLOW_SEEDS").unwrap_or_else(|_| "0..20".to_owned());
    let seeds = written
        .split(',')
        .flat_map(|part| match part.split_once("..") {
            Some((start, end)) => start.parse().unwrap()..end.parse().unwrap(),
            None => part.parse().map(|seed: u64| seed..seed + 1).unwrap(),
        });
    let mut browser = Browser::new(Site::default()).await;
    let (mut flows, mut steps, mut refused, mut differing) = (0, 0, 0, 0);
    for seed in seeds {
        flows += 1;
        match trial(&mut browser, seed).await {
            Ok((count, is_refused)) => {
                (steps, refused) = (steps + count, refused + usize::from(is_refused))
            }
            Err(report) => {
                println!("{report}\n");
                differing += 1;
            }
        }
    }
    println!("{flows} flows, {steps} actions, {refused} refused, {differing} differing");
    assert!(differing == 0 && steps > flows * 4);
}
