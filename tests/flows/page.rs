//! What a browser does by itself: styles, the focus, choices, dialogs and fragments of the URL.

use crate::scenario::*;

/// htmx 2 has no morphing, so there the control is replaced.
fn morphing(htmx: Version, old: &str, new: &str) -> Site {
    site(&format!(
        "<div id=t>{old}</div><b hx-get=/a hx-target=#t hx-swap={}>Go</b>",
        per(htmx, "innerHTML", "innerMorph")
    ))
    .on("/a", new)
}

scenarios! { |page, htmx|
    a_form_in_a_swapped_row_has_no_controls: site("<table><tbody hx-get=/row hx-trigger=load></table>")
        .on("/row", "<tr><form hx-post=/e><td><input name=a><button>Save</button></td></form></tr>")
    => {
        page.click("button").await;
        assert_eq!(sent(page), "GET /row");
    }

    a_nested_form_keeps_its_submit_event: site("<form hx-post=/outer><p hx-get=/inner hx-trigger=load></p></form>").on("/inner", "<form action=/plain><button>Go</button></form>") => {
        page.click("button").await;
        assert_eq!(sent(page), "GET /inner | GET /plain?");
    }

    styles_follow_the_person: site(
        "<style>i { display: none } p:focus-within #a, :user-invalid ~ #b, li:hover #c, #d:target { display: inline }</style>
         <p><input type=email> <i id=a>A</i> <i id=b>B</i></p><li>Item <i id=c>C</i></li><a href=#d>Link</a> <i id=d>D</i>"
    ) => {
        page.fill("input", "x").await;
        assert_eq!(page.text(), "A Item Link");
        page.click("li").await;
        assert_eq!(page.text(), "B Item C Link");
        page.click("a").await;
        assert_eq!(page.text(), "B Item Link D");
    }

    imported_and_swapped_in_sheets_apply: site("<style>@import '/a.css'; @import url(/print.css) print;</style><p class=a>A<p class=b>B<p class=c>C<p class=d>D</p><b hx-get=/more>Go</b>")
        .on("/a.css", css("@import 'deep/b.css'; .a { display: none }")).on("/deep/b.css", css(".b { display: none }"))
        .on("/print.css", css(".d { display: none }")).on("/c.css", css(".c { display: none }")).on("/d.css", ".d { display: none }")
        .on("/more", "<link rel=stylesheet href=/c.css><link rel=stylesheet href=/d.css>Done")
    => {
        assert_eq!(page.text(), "C D Go");
        page.click("b").await;
        assert_eq!(page.text(), "D Done");
    }

    what_is_invisible_still_intersects: site("<p class=htmx-indicator hx-get=/a hx-trigger='intersect once'>1</p><p hidden hx-get=/b hx-trigger='intersect once'>2</p>") => {
        assert_eq!(sent(page), "GET /a");
    }

    a_newly_selected_option_wins_over_a_picked_one: morphing(htmx, "<select id=s><option>a<option>b</select>", "<select id=s><option selected>a<option>b</select>") => {
        page.select("select", "b").await;
        page.click("b").await;
        assert_eq!(page.find("select").value().unwrap(), "a");
    }

    a_prepended_option_wins: site("<select><option>a<option selected>b</select><b hx-get=/a hx-target=select hx-swap=afterbegin>1</b><i hx-get=/b hx-target=select hx-swap=afterbegin>2</i>")
        .on("/a", "<option selected>new</option>").on("/b", "<option>plain</option>")
    => {
        page.click("b").await;
        page.click("i").await;
        assert_eq!(page.find("select").value().unwrap(), "new");
    }

    a_prepended_radio_button_wins: site("<p><input type=radio name=r value=a><input type=radio name=r value=b></p><b hx-get=/a hx-target=p hx-swap=afterbegin>1</b>")
        .on("/a", "<input type=radio name=r value=new checked>")
    => {
        page.check("[value=b]").await;
        page.click("b").await;
        assert_eq!(page.find(":checked").value().unwrap(), "new");
    }

    back_puts_back_boxes_that_were_not_touched: site(
        "<input type=checkbox name=c checked><input type=radio name=r checked><input name=t value=old><select name=s><option>a<option selected>b</select>
         <b hx-get=/a hx-replace-url=/new>1</b> <a href=/next>2</a>"
    ).on("/new", page_of("<input type=checkbox name=c><input type=radio name=r><input name=t value=new><select name=s><option>a<option>b</select>")) => {
        page.click("b").await;
        page.click("a").await;
        page.back().await;
        assert_eq!(page.find_all("input:checked").len(), 2);
    }

    back_fills_only_the_forms_that_it_knows_again: site(
        "<form action=/a?1><input name=t></form><form action=/b><input name=t><input name=u></form><form id=f action=/c><input name=t></form>
         <input name=v form=f><input name=w><input name=x><b hx-get=/a hx-swap=none hx-replace-url=/new>1</b> <a href=/next>2</a>"
    ).on("/new", page_of(
        "<form action=/a?2><input name=t></form><form action=/a><input name=t></form><form action=/b><input name=t><input name=other></form>
         <input name=v><input name=w readonly><input name=x disabled>"
    )) => {
        for index in 0..7 {
            page.fill(html_testing::by_css("input").nth(index), index.to_string()).await;
        }
        page.click("b").await;
        page.click("a").await;
        page.back().await;
        let values: Vec<_> = page.find_all("input").iter().filter_map(|field| field.value()).collect();
        assert_eq!(values, ["0", "", "", "", "4", "", ""]);
    }

    steps_and_patterns_are_chromiums: site(r"<form action=/a><input name=n type=number step=0.01 value=7158290.52><input name=p pattern='\d{3}\-\d{4}[(]' value=x>
        <input name=l pattern='(?=.*\d)[\p{L}\d]+'><button>Go</button></form>") => {
        page.fill("[name=l]", "é").await;
        page.click("button").await;
        page.fill("[name=l]", "é1").await;
        page.click("button").await;
        assert_eq!((fired(page), &*sent(page)), (vec!["invalid"], "GET /a?n=7158290.52&p=x&l=%C3%A91"));
    }

    a_date_field_does_not_block_enter: site("<form action=/a><input name=t><input name=d type=date></form>") => {
        page.press("[name=t]", "Enter").await;
        assert_eq!(sent(page), "GET /a?t=&d=");
    }

    a_form_for_the_current_url_adds_an_entry: site("<form><button>Go</button></form>") => {
        page.click("button").await;
        page.click("button").await;
        page.back().await;
        assert_eq!(page.url(), "/?");
    }

    hashchange_fires: site("<a href=#one>1</a><p hx-get=/a hx-trigger='hashchange from:window' hx-swap=none></p>") => {
        page.click("a").await;
        page.click("a").await;
        page.back().await;
        assert_eq!(sent(page), "GET /a | GET /a");
    }

    a_dialog_fires_cancel_and_close: site(
        "<button id=o commandfor=d command=show-modal>Open</button>
         <dialog id=d><input id=i><p hx-get=/cancel hx-trigger='cancel from:#d' hx-swap=none></p><p hx-get=/close hx-trigger='close from:#d' hx-swap=none></p></dialog>"
    ) => {
        page.click("#o").await;
        assert_eq!(focus(page).as_deref(), Some("i"));
        page.press("#i", "Escape").await;
        assert_eq!((&*sent(page), focus(page).as_deref()), ("GET /cancel | GET /close", Some("o")));
    }

    a_disabled_or_hidden_control_loses_the_focus: site(&format!(
        "<button id=a hx-get=/a {}=this hx-swap=none>A</button><p id=p><button id=b hx-get=/b hx-target=#p hx-swap=beforebegin>B</button></p>",
        per(htmx, "hx-disabled-elt", "hx-disable"),
    )).on("/b", "<style>#p { display: none }</style>") => {
        assert_eq!(focus(page), None);
        page.click("#a").await;
        assert_eq!(focus(page), None);
        page.click("#b").await;
        assert_eq!(focus(page), None);
    }

    typing_waits_for_a_field_that_a_blur_disables: site(&format!(
        "<input id=a hx-get=/check hx-trigger=blur hx-swap=none {}=#b><input id=b>", per(htmx, "hx-disabled-elt", "hx-disable"),
    )) => {
        page.fill("#a", "one").await;
        page.fill("#b", "two").await;
        assert_eq!([page.find("#a").value().unwrap(), page.find("#b").value().unwrap()], ["one", "two"]);
    }

    a_link_after_a_relocation: site("<input name=a hx-post=/change><a id=a href=/next>Next</a> <a id=b href=/other>Other</a> <a id=c href=/>Again</a>")
        .on("/change", reply("").header("hx-location", "/other")).on("/next", page_of("Next")).on("/other", page_of("Other"))
    => {
        for (link, url) in [("#a", "/next"), ("#b", "/other"), ("#c", "/")] {
            page.visit("/").await;
            page.fill("input", "x").await;
            page.click(link).await;
            assert_eq!(page.url(), url);
        }
    }

    htmx_2_drops_comments: site("<b hx-get=/a>Go</b>").on("/a", "a<!-- note -->b") => {
        page.click("b").await;
        assert_eq!(inside(page, "b"), per(htmx, "ab", "a<!-- note -->b"));
    }

    a_poll_can_be_waited_for: site("<p hx-get=/job hx-trigger='every 2s'>0</p>").on("/job", "{n}") => {
        page.wait_for(by_text("3")).await;
        assert_eq!(page.requests().len(), 4);
    }
}
