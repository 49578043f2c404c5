//! The one-line handlers that `Client` models, and the events that reach any handler.

use crate::scenario::*;

fn resetting(htmx: Version) -> Site {
    let handler = per(
        htmx,
        "hx-on::after-request='if (event.detail.successful) this.reset()'",
        "hx-on::after:request='if (ctx.response.status < 400) this.reset()'",
    );
    let form =
        |id| format!("<form id={id} hx-post=/{id} hx-swap=none {handler}><input name=a></form>");
    site(&(form("good") + &form("bad"))).on("/bad", reply("").status(422))
}

/// The events that this release of htmx names in its source.
#[cfg(feature = "browser")]
fn events_of(htmx: Version) -> std::collections::BTreeSet<String> {
    let file = format!(
        "{}/node_modules/{}/dist/htmx.js",
        env!("CARGO_MANIFEST_DIR"),
        per(htmx, "htmx2", "htmx4")
    );
    let source = std::fs::read_to_string(file).unwrap();
    let names = source.split(['"', '\'']).filter(|text| {
        text.starts_with("htmx:")
            && text
                .bytes()
                .all(|byte| byte.is_ascii_alphabetic() || byte == b':')
    });
    let progress = ["loadstart", "progress", "loadend"].map(|name| format!("htmx:xhr:{name}"));
    names
        .filter(|name| !name.ends_with(':'))
        .map(str::to_owned)
        .chain(progress)
        .collect()
}

/// Whatever event htmx fires in Chromium, a handler for it must be noticed.
#[cfg(feature = "browser")]
#[tokio::test]
#[ignore = "needs Chromium and `npm ci`"]
async fn every_event_of_htmx_reaches_a_handler() {
    async fn tour(page: &mut impl Driver) -> Result<(), html_testing::Error> {
        page.visit("/").result().await?;
        for target in [
            "#invalid",
            "#plain",
            "#error",
            "#push",
            "#replace",
            "#animated",
        ] {
            page.click(target).result().await?;
        }
        page.back().result().await
    }
    let app = |htmx, head: &str| {
        site("<form hx-post=/a><input required name=a><button id=invalid>0</button></form><p id=o></p>
              <b id=plain hx-get=/a hx-prompt=Why hx-confirm=Sure>1</b> <b id=error hx-get=/error>2</b> <b id=push hx-get=/a hx-push-url=/b>3</b>
              <b id=replace hx-get=/a hx-replace-url=/c>4</b> <b id=animated hx-get=/a hx-swap='innerHTML transition:true'>5</b>")
            .on("/a", "<i hx-get=/a>new</i><p id=o hx-swap-oob=true></p><p id=lost hx-swap-oob=true></p><hx-partial hx-target=#o>x</hx-partial>")
            .on("/error", reply("bad").status(500)).head(head).serving(htmx)
    };
    let mut browser = html_testing::Browser::new(Site::default()).await;
    for htmx in [V2, V4] {
        let names = serde_json::to_string(&events_of(htmx)).unwrap();
        let spy = format!(
            "<script>seen = new Set(); for (const name of {names}) document.addEventListener(name, () => seen.add(name))</script>"
        );
        browser.reset(app(htmx, &spy)).await.unwrap();
        tour(&mut browser).await.unwrap();
        let fired: Vec<String> =
            serde_json::from_value(browser.evaluate("[...seen].sort()").await.unwrap()).unwrap();
        assert!(fired.len() > 15, "{fired:?}");
        let mut noticed = Vec::new();
        for name in events_of(htmx) {
            let listener = format!(
                "<script src=/x.js></script><link x-data @{}.document=go()>",
                kebab(&name, htmx)
            );
            if tour(&mut html_testing::Client::new(app(htmx, &listener)))
                .await
                .is_err()
            {
                noticed.push(name);
            }
        }
        assert_eq!(noticed, fired, "htmx {htmx:?}");
    }
}

/// An event's name as an attribute of Alpine's can have it.
#[cfg(feature = "browser")]
fn kebab(name: &str, htmx: Version) -> String {
    let dashed: String = name
        .chars()
        .flat_map(|letter| {
            letter
                .is_uppercase()
                .then_some('-')
                .into_iter()
                .chain(letter.to_lowercase())
        })
        .collect();
    if htmx == V4 && dashed != name {
        dashed + ".camel"
    } else {
        dashed
    }
}

scenarios! { |page, htmx|
    a_form_resets_after_a_success: resetting(htmx) => {
        for form in ["#good", "#bad"] {
            page.fill(format!("{form} input"), "x").await;
            page.submit(form).await;
        }
        assert_eq!([page.find("#good input").value().unwrap(), page.find("#bad input").value().unwrap()], ["", "x"]);
    }

    confirm_can_stop_a_form_or_a_link: site(r#"<form method=post action=/a onsubmit="return confirm('Sure?')"><button>1</button></form>
        <a href=/b onclick="return confirm('It\'s \u00e9');">2</a> <b hx-get=/c onclick="return confirm('Too late')">3</b>"#) => {
        page.answer_dialogs(Answer::Dismiss);
        for tag in ["button", "a", "b"] {
            page.click(tag).await;
        }
        page.answer_dialogs(Answer::Accept);
        page.click("button").await;
        assert_eq!(sent(page), "GET /c | POST /a");
        assert_eq!(page.dialogs(), ["Sure?", "It's é", "Too late", "Sure?"]);
    }

    submit_skips_htmx_and_request_submit_does_not: site(
        "<form action=/plain hx-get=/htmx hx-swap=none><select name=s onchange='this.form.requestSubmit()'><option>a<option>b</select>
         <input name=c type=checkbox onchange=this.form.submit()></form>"
    ) => {
        page.select("select", "b").await;
        page.check("input").await;
        assert_eq!(sent(page), "GET /htmx?s=b | GET /plain?s=b&c=on");
    }

    dialogs_open_and_close_and_elements_go: site(r#"<button id=a onclick="document.getElementById('box').showModal()">Open</button>
        <dialog id=box><button id=b onclick="this.closest('dialog').close()">Close</button></dialog>
        <p>Note <button id=c hx-on:click="this.parentElement.remove()">x</button></p>"#) => {
        page.click("#a").await;
        fails(page.click("#c"), "behind a modal dialog").await;
        page.click("#b").await;
        page.click("#c").await;
        assert_eq!(page.text(), "Open");
    }

    a_swapped_in_dialog_opens_itself: site(&format!("<b hx-get=/a hx-target=dialog>Edit</b><dialog hx-on::{}='this.showModal()'></dialog>", per(htmx, "after-swap", "after:settle")))
        .on("/a", "<input id=i>")
    => {
        page.click("b").await;
        assert_eq!(focus(page).as_deref(), Some("i"));
    }

    any_other_handler_is_refused refused "`onclick`": site("<b onclick=\"this.textContent = 'Done'\">Go</b>") => {
        page.click("b").await;
        assert_eq!(page.text(), "Done");
    }

    a_handler_for_arrival refused "`hx-on": site("<b hx-get=/a>Go</b>")
        .on("/a", &*format!("<i hx-on:{}=\"this.textContent = 'Done'\">Wait</i>", per(htmx, "htmx:load", "load")))
    => {
        page.click("b").await;
        assert_eq!(page.text(), "Done");
    }

    a_handler_for_validation refused "`hx-on": site(&format!(
        "<form hx-post=/a><input name=a {}></form>",
        per(htmx, "hx-on:htmx:validation:validate=\"this.setCustomValidity('No')\"", "hx-on:load=\"this.setCustomValidity('No')\""),
    )) => {
        page.submit("form").await;
        assert_eq!(sent(page), "");
    }

    a_listener_that_changes_a_request refused "an inline <script>": site(&format!(
        "<b hx-get=/a>Go</b><script>document.body.addEventListener('{}', (event) => {{ event.detail.{}headers['X-A'] = '1' }})</script>",
        per(htmx, "htmx:configRequest", "htmx:config:request"), per(htmx, "", "ctx.request."),
    )) => {
        page.click("b").await;
        assert_eq!(header(page, "x-a"), Some("1"));
    }

    a_listener_that_stops_a_form refused "/app.js": site("<form id=f action=/a><button>Go</button></form><script src=/app.js></script>")
        .on("/app.js", script("const form = document.getElementById('f');\nform.addEventListener('submit', (event) => event.preventDefault());"))
    => {
        page.click("button").await;
        assert_eq!(sent(page), "");
    }

    a_boosted_page_may_load_scripts: site(&format!("<a href=/next {}=true>Next</a>", "hx-boost"))
        .on("/next", page_of("Next<script src=/app.js></script>")).on("/app.js", script("console.log(1)"))
    => {
        page.click("a").await;
        assert_eq!((page.url(), &*page.text()), ("/next", "Next"));
    }
}
