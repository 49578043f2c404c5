//! Pages with Alpine, hyperscript and htmx's extensions, which `Browser` runs for real.

use crate::scenario::*;

fn alpine(body: &str) -> Site {
    site(body).head("<script defer src=/npm/alpinejs/dist/cdn.js></script>")
}

fn hyperscript(body: &str) -> Site {
    site(body).head("<script src=/npm/hyperscript.org/dist/_hyperscript.js></script>")
}

fn with_extension(htmx: Version, name: &str, body: &str) -> Site {
    let file = per(
        htmx,
        format!("htmx-ext-{name}/dist/{name}.js"),
        format!("htmx4/dist/ext/hx-{name}.js"),
    );
    site(body).head(&format!("<script src=/npm/{file}></script>"))
}

scenarios! { |page, htmx|
    the_version_comes_from_the_page: site("<div hx-target=p><b hx-get=/a>Go</b></div><p></p>") => {
        page.click("b").await;
        assert_eq!(page.text(), per(htmx, "Go ok", "ok"));
    }

    a_bound_value refused "`:value`": alpine("<form hx-post=/a x-data='{ n: 2 }'><input type=hidden name=a :value='n * 2'></form>") => {
        page.submit("form").await;
        assert_eq!(sent(page), "POST /a a=4");
    }

    a_shared_model refused "`x-model`": alpine("<div x-data=\"{ a: '' }\"><input id=i x-model=a><form hx-post=/a><input name=b x-model=a></form></div>") => {
        page.fill("#i", "x").await;
        page.submit("form").await;
        assert_eq!(sent(page), "POST /a b=x");
    }

    literal_state_is_applied: alpine(
        "<form hx-post=/a hx-swap=none x-data=\"{ open: false, tab: 'a', name: 'Ada' }\"><input name=n x-model=name>
         <p x-show=open>Menu</p><p x-show=\"tab === 'a'\" x-cloak>Tab</p><p x-text=tab></p></form>"
    ) => {
        page.submit("form").await;
        page.fill("input", "Bo").await;
        page.submit("form").await;
        assert_eq!((&*page.text(), &*sent(page)), ("Tab a", "POST /a n=Ada | POST /a n=Bo"));
    }

    computed_visibility refused "`x-show`": alpine("<div x-data='{ items: [] }'><p x-show='items.length'>Some</p></div><b hx-get=/a>Go</b>") => {
        page.click("b").await;
        assert_eq!(page.find("b").text(), "ok");
        assert_eq!(page.text(), "ok");
    }

    a_list_that_is_drawn refused "`x-for`": alpine("<ul x-data><template x-for='n in 3'><li x-text=n></li></template></ul>") => {
        assert_eq!(page.find_all("li").len(), 3);
    }

    a_listener_on_the_window refused "`@toast.window`": alpine("<p x-data=\"{ text: '' }\" @toast.window=\"text = 'Saved'\" x-text=text></p><b hx-get=/a hx-swap=none>Go</b>")
        .on("/a", reply("").header("hx-trigger", "toast"))
    => {
        page.click("b").await;
        assert_eq!(page.text(), "Saved Go");
    }

    listeners_that_are_not_reached: alpine(
        "<div x-data='{ open: true }' @keydown.escape='open = !open' @click.outside='open = !open'><input name=q><b hx-get=/a hx-include=input>Go</b></div>"
    ) => {
        page.fill("input", "x").await;
        page.click("b").await;
        assert_eq!(sent(page), "GET /a?q=x");
    }

    a_click_outside refused "`@click.outside`": alpine("<p x-data='{ open: true }' x-show=open @click.outside='open = false'>Menu</p><b>Away</b>") => {
        page.click("b").await;
        assert_eq!(page.text(), "Away");
    }

    hyperscript_halts_a_form refused "`_`": hyperscript("<form method=post action=/a _=\"on submit if not confirm('Sure?') halt\"><button>Go</button></form>") => {
        page.answer_dialogs(Answer::Dismiss);
        page.click("button").await;
        assert_eq!(sent(page), "");
    }

    hyperscript_for_another_event: hyperscript("<b hx-get=/a _='on dblclick add .on'>Go</b>") => {
        page.click("b").await;
        assert_eq!(page.text(), "ok");
    }

    a_widgets_hook refused "`data-bs-toggle`": site("<a href=#m data-bs-toggle=collapse>More</a><p id=m hidden>Text</p><script src=/kit.js></script>")
        .on("/kit.js", script("onclick = ({ target }) => { if (target.dataset.bsToggle) m.hidden = false }"))
    => {
        page.click("a").await;
        assert_eq!(page.text(), "More Text");
    }

    server_sent_events refused "connect`": with_extension(htmx, "sse", per(htmx, "<p hx-ext=sse sse-connect=/events sse-swap=message></p>", "<p hx-sse:connect=/events></p>"))
        .on("/events", reply("retry: 600000\ndata: News\n\n").header("content-type", "text/event-stream"))
    => {
        page.wait_for(by_text("News")).await;
    }

    an_extension_that_is_only_loaded: with_extension(htmx, "sse", "<div hx-ext=sse><b hx-get=/a>Go</b></div>") => {
        page.click("b").await;
        assert_eq!((&*page.text(), header(page, "accept")), ("ok", Some(per(htmx, "*/*", "text/html, text/event-stream"))));
    }
}

#[tokio::test]
async fn sockets_are_refused() {
    for body in [
        "<form ws-send><button>Go</button></form>",
        "<form hx-ws:send><button>Go</button></form>",
    ] {
        let mut page = html_testing::Client::new(site(body));
        page.visit("/").await;
        fails(page.click("button"), "send` on <form").await;
        assert_eq!(sent(&page), "");
    }
}
