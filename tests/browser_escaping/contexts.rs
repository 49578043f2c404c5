//! The contexts of `docs/escaping.md`, each with the strings that attack it, and the way to read it back.
//!
//! In a string, `HIT` is code that sets the specimen's flag, and `ID` is the specimen's number.

use html_runtime::{attrs, html, json, url_path, url_query};

use crate::case::Htmx::{Four, Two};
use crate::case::{Case, Htmx, Strings};

/// With htmx 4, all of them. With htmx 2, its own.
pub fn with(major: Htmx) -> Vec<Case> {
    if major == Two {
        return htmx();
    }
    let groups = [
        plain_text(),
        urls(),
        code_urls(),
        css(),
        scripts(),
        htmx(),
        alpine(),
        datastar(),
        hyperscript(),
        typed(),
    ];
    groups.into_iter().flatten().collect()
}

const TAGS: Strings = &[
    "<script>HIT</script>",
    "<b onclick=HIT></b>",
    "<svg onload=HIT></svg>",
];
const SCRIPT_URLS: Strings = &[
    "javascript:HIT",
    "JaVaScRiPt:HIT",
    " \u{1}javascript:HIT",
    "java\tscr\nipt\r:HIT",
    "javascript:%0AHIT",
];
const ENCODED_URLS: Strings = &["&#106;avascript:HIT", "javascript&colon;HIT"];
const JS_PREFIXES: Strings = &["js:HIT", "javascript:HIT"];
const IN_EXPRESSION: Strings = &["HIT"];
const IN_ARGUMENT: Strings = &["HIT", "0);HIT;(0"];
const IN_SINGLE_QUOTES: Strings = &["'+HIT+'", r"\\'+HIT+'"];
const ENCODED_QUOTES: Strings = &["&#39;+HIT+&#39;", "&apos;+HIT+&apos;"];
const END_OF_SCRIPT: Strings = &[
    "</script><script>HIT</script>",
    "</ScRiPt ><b onclick=HIT></b>",
];
const DECLARATION: Strings = &["red; list-style-image: url(data:,ID)"];
const DOCUMENTS: Strings = &["data:text/html,<script>top.postMessage(ID,'*')</script>"];
const SVG_IMAGES: Strings = &[
    "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' onload='top.postMessage(ID,`*`)'/>",
];

#[rustfmt::skip]
fn plain_text() -> Vec<Case> {
    const IN_FRAME: &str = "e.contentDocument.body.textContent";
    vec![
        content!(v, "<p>${v}</p>", <p>{v}</p>).breakouts(TAGS),
        content!(v, "<pre>${v}</pre>", <pre>{v}</pre>).breakouts(TAGS),
        content!([v], "<p>${json(v)}</p>", <p>{json(v)}</p>).breakouts(TAGS).reads("JSON.parse(e.textContent)").takes(&["O'Brien & <Sons>"]),
        content!(v, "<svg><text>${v}</text></svg>", <svg><text>{v}</text></svg>).breakouts(TAGS),
        content!(v, r#"<!--[if mso]><a href="${v}">${v}></a><![endif]-->"#, <!--[if mso]><a href={v}>{v}></a><![endif]-->)
            .breakouts(&["--><script>HIT</script>", "--!><script>HIT</script>"]).takes(&[]),
        content!(v, "<title>${v}</title>", <title>{v}</title>)
            .breakouts(&["</title><script>HIT</script>"]),
        content!(v, "<textarea>${v}</textarea>", <textarea>{v}</textarea>)
            .breakouts(&["</textarea><script>HIT</script>"]),
        attribute!(v, r#"<p title="${v}"></p>"#, p[] "title" = {v}),
        attribute!(v, r#"<p title='a ${v}'></p>"#, p[] "title" = "a ${v}")
            .breakouts(&["' onclick='HIT' x='"]).takes(&["two\r\nlines", "O'Brien"]),
        attribute!(v, "<p title=${v}></p>", p[] "title" = {v}).breakouts(&["x onclick=HIT"]),
        attribute!(v, r#"<p class="a ${v}"></p>"#, p[] "class" = ["a", v]),
        attribute!(v, r#"<p data-name="${v}"></p>"#, p[] "data-name" = {v}),
        attribute!(v, r#"<p title="${v}"></p>"#, p[] "title" = {v})
            .between("<noscript>", "</noscript>")
            .breakouts(&["</noscript><script>HIT</script>"]),
        attribute!(v, r#"<iframe srcdoc="${v}"></iframe>"#, iframe[] "srcdoc" = {v})
            .loads().breakouts(&["<script>HIT</script>", "&lt;script&gt;HIT&lt;/script&gt;"]).reads(IN_FRAME),
        attribute!(v, r#"<iframe srcdoc="<p>${v}</p>"></iframe>"#, iframe[] "srcdoc" = "<p>${v}</p>")
            .loads().breakouts(&["<script>HIT</script>"]).reads(IN_FRAME),
    ]
}

#[rustfmt::skip]
fn urls() -> Vec<Case> {
    vec![
        attribute!(v, r#"<a href="${v}"></a>"#, a[] "href" = {v})
            .attacks(SCRIPT_URLS).breakouts(ENCODED_URLS),
        attribute!(v, r#"<a HREF="${v}#top"></a>"#, a[] "HREF" = "${v}#top").attacks(&["javascript:HIT//"]),
        attribute!(v, r#"<a href="java${v}"></a>"#, a[] "href" = "java${v}").attacks(&["script:HIT"]),
        attribute!(v, r#"<a href="${v}${v}"></a>"#, a[] "href" = "${v}${v}").attacks(&["javascript:HIT;"]),
        attribute!(v, r#"<a href="${v}"></a>"#, a[] "href" = [v]).attacks(SCRIPT_URLS),
        attribute!(v, r#"<a xlink:href="${v}"></a>"#, a[] "xlink:href" = {v})
            .between("<svg>", "</svg>").attacks(SCRIPT_URLS),
        attribute!(v, r#"<form action="${v}"></form>"#, form[] "action" = {v})
            .between(r#"<p onclick="this.nextSibling.requestSubmit()"></p>"#, "").attacks(SCRIPT_URLS),
        attribute!(v, r#"<button formaction="${v}"></button>"#, button[] "formaction" = {v})
            .between("<form>", "</form>").attacks(SCRIPT_URLS),
        attribute!(v, r#"<set attributeName="href" to="${v}"/>"#, set[attributeName="href"] "to" = {v})
            .between("<svg><a>", "</a></svg>").attacks(SCRIPT_URLS),
        attribute!(v, r#"<animate attributeName="href" dur="999s" values="${v}"/>"#,
            animate[attributeName="href" dur="999s"] "values" = {v})
            .between("<svg><a>", "</a></svg>").attacks(&["javascript:HIT"]),
        attribute!(v, r#"<iframe src="${v}"></iframe>"#, iframe[] "src" = {v})
            .loads().attacks(SCRIPT_URLS).breakouts(DOCUMENTS),
        attribute!(v, r#"<iframe src="${v}"></iframe>"#, iframe[] "src" = {v}).loads().attacks(SVG_IMAGES),

        // Chromium runs no script from these URLs, so their control is to leave the attribute.
        attribute!(v, r#"<a href="http://${v}/"></a>"#, a[] "href" = "http://${v}/").takes(&["example.com:8080", "日本語.example"]),
        attribute!(v, r#"<a href="/users/${v}"></a>"#, a[] "href" = "/users/${v}"),
        attribute!(v, r#"<a href="/?q=${v}#${v}"></a>"#, a[] "href" = "/?q=${v}#${v}"),
        attribute!(v, r#"<a href="mailto:${v}"></a>"#, a[] "href" = "mailto:${v}"),
        attribute!(v, r#"<a ping="${v}"></a>"#, a[] "ping" = {v}),
        attribute!(v, r#"<q cite="${v}"></q>"#, q[] "cite" = {v}),
        attribute!(v, r#"<img src="${v}">"#, img[] "src" = {v}).loads(),
        attribute!(v, r#"<img srcset="${v} 2x">"#, img[] "srcset" = "${v} 2x").loads(),
        attribute!(v, r#"<video poster="${v}"></video>"#, video[] "poster" = {v}).loads(),
        attribute!(v, r#"<meta http-equiv="refresh" content="0; url=${v}">"#,
            meta[http-equiv="refresh"] "content" = "0; url=${v}").in_frame(),
    ]
}

/// URLs whose content runs, so that a changed path or an added parameter sets the flag.
#[rustfmt::skip]
fn code_urls() -> Vec<Case> {
    const CLIMBS: Strings = &["../other/HIT", "%2e%2e/other/HIT", r"..\other/HIT"];
    const PARAMETER: Strings = &["a&run=HIT"];
    vec![
        attribute!(v, r#"<script src="/js/${v}"></script>"#, script[] "src" = "/js/${v}")
            .loads().attacks(CLIMBS),
        attribute!([v], r#"<script src="/js/${url_path(v)}"></script>"#,
            script[] "src" = "/js/${url_path(v)}").loads().breakouts(CLIMBS),
        attribute!(v, r#"<script src="/echo.js?q=${v}"></script>"#, script[] "src" = "/echo.js?q=${v}")
            .loads().attacks(PARAMETER),
        attribute!([v], r#"<script src="/echo.js?${url_query([(0, v)])}"></script>"#,
            script[] "src" = "/echo.js?${url_query([(0, v)])}").loads().breakouts(PARAMETER)
            .reads("new URL(e.src).searchParams.get(0)"),
        content!(v, r#"<script type="importmap">{"imports": {"a": "/js/${v}"}}</script>"#,
            <script type="importmap">r#"{"imports": {"a": "/js/${v}"}}"#</script>)
            .between("", "<script type=module>import 'a'</script>").in_frame().breakouts(&END_OF_SCRIPT[..1])
            .attacks(&["../other/HIT", "%2e%2e/other/HIT"]).takes(&["themes/dark.js"]),
        attribute!(v, r#"<iframe src="data:text/html;charset=${v},Hi"></iframe>"#, iframe[] "src" = "data:text/html;charset=${v},Hi")
            .loads().attacks(&["utf-8,<script>top.postMessage(ID,'*')</script>"]).takes(&["utf-8"]),
        spread!(v, r#"<script src="${v}"></script>"#, script[] "src" = {v})
            .loads().attacks(&["/other/HIT", "data:text/javascript,HIT"]).takes(&[]),
        spread!(v, r#"<base href="${v}">"#, base[] "href" = {v})
            .between("", r#"<script src="0"></script>"#).in_frame().attacks(&["/other/HIT/"]).takes(&[]),
        spread!(v, r#"<object data="${v}"></object>"#, object[] "data" = {v}).loads().attacks(DOCUMENTS).takes(&[]),
        spread!(v, r#"<embed src="${v}">"#, embed[] "src" = {v}).loads().attacks(SVG_IMAGES).takes(&[]),
    ]
}

#[rustfmt::skip]
fn css() -> Vec<Case> {
    const COLOURS: Strings = &["#0af", "rgb(0 0 0 / 50%)", "red !important"];
    const IN_CSS_STRING: &str = "JSON.parse(e.sheet.cssRules[0].style.content)";
    const END_OF_STYLE: Strings = &["</style><script>HIT</script>"];
    const IN_STRING: Strings = &["a'; list-style-image: url(data:,ID); content: 'b"];
    vec![
        attribute!(v, r#"<p style="color: ${v}"></p>"#, p[] "style" = "color: ${v}").attacks(DECLARATION).takes(COLOURS),
        attribute!(v, r#"<p style="color: ${v}"></p>"#, p[] "style" = { color: v }).attacks(DECLARATION).takes(COLOURS),
        attribute!(v, r#"<p style="${v}"></p>"#, p[] "style" = {v}).attacks(DECLARATION).takes(&["color: #0af; top: 0"]),
        attribute!(v, r#"<p style="font-family: '${v}'"></p>"#, p[] "style" = "font-family: '${v}'")
            .attacks(IN_STRING).reads("JSON.parse(e.style.fontFamily)"),
        attribute!(v, r#"<p style="cursor: url(${v})"></p>"#, p[] "style" = "cursor: url(${v})")
            .loads().breakouts(&["a); list-style-image: url(data:,ID"]),
        content!(v, "<style>u { color: ${v} }</style>", <style>"u { color: ${v} }"</style>)
            .attacks(&["red } s { list-style-image: url(data:,ID)"]).breakouts(END_OF_STYLE).takes(COLOURS),
        content!(v, "<style>u { content: '${v}' }</style>", <style>"u { content: '${v}' }"</style>)
            .attacks(IN_STRING).breakouts(END_OF_STYLE).reads(IN_CSS_STRING),
        content!(v, "<style>u { background: url('${v}') }</style>", <style>"u { background: url('${v}') }"</style>)
            .breakouts(&["a'); list-style-image: url(data:,ID); content: url('b", "</style><script>HIT</script>"]),
        content!(v, r"<style>u { content: '\41${v}' }</style>", <style>r"u { content: '\41${v}' }"</style>)
            .attacks(IN_STRING).breakouts(END_OF_STYLE).reads("JSON.parse(e.sheet.cssRules[0].style.content).slice(1)"),
        // Placed in SVG, a style's content is markup.
        content!(v, "<style>u { content: '${v}' }</style>", <style>"u { content: '${v}' }"</style>)
            .between("<svg>", "</svg>").breakouts(&["<a onclick=HIT></a>"]).reads(IN_CSS_STRING),
    ]
}

#[rustfmt::skip]
fn scripts() -> Vec<Case> {
    vec![
        content!(v, "<script>use(${v})</script>", <script>"use(${v})"</script>)
            .attacks(IN_ARGUMENT).breakouts(END_OF_SCRIPT),
        content!(v, "<script>use('${v}')</script>", <script>"use('${v}')"</script>)
            .attacks(IN_SINGLE_QUOTES).breakouts(END_OF_SCRIPT),
        content!(v, r#"<script>use("${v}")</script>"#, <script>r#"use("${v}")"#</script>)
            .attacks(&[r#""+HIT+""#]).breakouts(END_OF_SCRIPT),
        content!(v, "<script>use('${v}', '${v}')</script>", <script>"use('${v}', '${v}')"</script>)
            .attacks(&[r"+HIT)//\"]).breakouts(END_OF_SCRIPT),
        content!(v, "<script>use(/'/, ${v}) // it's</script>", <script>"use(/'/, ${v}) // it's"</script>)
            .attacks(IN_ARGUMENT).breakouts(END_OF_SCRIPT),
        content!(v, "<script>(() => { // No quotes.\nreturn /[\"']/.test(0) || use(${v}) })()</script>",
            <script>"(() => { // No quotes.\nreturn /[\"']/.test(0) || use(${v}) })()"</script>)
            .attacks(IN_EXPRESSION).breakouts(END_OF_SCRIPT),
        content!([v], "<script>/* ${json(v)} */</script>", <script>"/* ${json(v)} */"</script>)
            .breakouts(&["*/HIT/*"]).takes(&[]),
        content!([v], "<script>// ${json(v)}</script>", <script>"// ${json(v)}"</script>)
            .breakouts(&["\nHIT//", "\u{2028}HIT//"]).takes(&[]),
        content!([v], "<script>use(/${json(v)}/)</script>", <script>"use(/${json(v)}/)"</script>)
            .breakouts(&["a/,HIT,/b"]).takes(&[]),
        forms!(v, "<script>use(`${v}`)</script>", html! { <script>"use(`"{v}"`)"</script> })
            .attacks(&["${HIT}", "`+HIT+`"]).breakouts(END_OF_SCRIPT),
        content!([v], r#"<script type="application/json">${json([v])}</script>"#,
            <script type="application/json">{json([v])}</script>).breakouts(END_OF_SCRIPT).reads("JSON.parse(e.text)[0]"),
        content!(v, r#"<script type="application/json">{"a": "${v}"}</script>"#,
            <script type="application/json">r#"{"a": "${v}"}"#</script>).breakouts(END_OF_SCRIPT).reads("JSON.parse(e.text).a"),
        // Placed in SVG, a script's references are decoded.
        content!(v, "<script>use('${v}')</script>", <script>"use('${v}')"</script>)
            .between("<svg>", "</svg>").breakouts(ENCODED_QUOTES),
        attribute!(v, r#"<p onclick="use(${v})"></p>"#, p[] "onclick" = "use(${v})")
            .attacks(IN_ARGUMENT).breakouts(&[r#"" onkeyup="HIT" x=""#]),
        attribute!(v, r#"<p ONCLICK="use('${v}')"></p>"#, p[] "ONCLICK" = "use('${v}')")
            .attacks(IN_SINGLE_QUOTES).breakouts(ENCODED_QUOTES),
        attribute!(v, r#"<p onclick="use(&quot;${v}&quot;)"></p>"#, p[] "onclick" = "use(&quot;${v}&quot;)")
            .breakouts(&["&quot;+HIT+&quot;"]),
        attribute!([v], r#"<p onclick="${json(v)}"></p>"#, p[] "onclick" = {json(v)})
            .breakouts(IN_EXPRESSION).reads("eval(e.getAttribute('onclick'))"),
    ]
}

#[rustfmt::skip]
fn htmx() -> Vec<Case> {
    const IN_APOSTROPHES: Strings = &["' onclick='HIT' x='"];
    const EVENTS: Strings = &["click", "saved from:body, load"];
    const APPENDS_HEADER: &str = r#"<span onclick="this.nextSibling.append(this.firstChild)"><p hx-get="/" hx-headers:append="z:1"></p></span>"#;
    const SETTINGS: Strings = &["confirm:js:HIT", "true, request.action:js:HIT"];
    vec![
        attribute!(v, r#"<p hx-get="${v}"></p>"#, p[] "hx-get" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p data-hx-post="${v}"></p>"#, p[] "data-hx-post" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-put="j${v}"></p>"#, p[] "hx-put" = "j${v}").only(Four).attacks(&["s:HIT"]),
        attribute!(v, r#"<p hx-patch="${v}"></p>"#, p[] "hx-patch" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-delete="${v}"></p>"#, p[] "hx-delete" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-query="${v}"></p>"#, p[] "hx-query" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-action="${v}"></p>"#, p[] "hx-action" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-get="js:use('${v}')"></p>"#, p[] "hx-get" = "js:use('${v}')")
            .only(Four).attacks(IN_SINGLE_QUOTES),
        attribute!(v, r#"<p hx-get="/" hx-push-url="${v}"></p>"#, p[hx-get="/"] "hx-push-url" = {v}),
        attribute!(v, r#"<p hx-get="/" hx-replace-url="${v}"></p>"#, p[hx-get="/"] "hx-replace-url" = {v}),
        attribute!(v, r#"<p hx-get="/" hx-swap="${v}"></p>"#, p[hx-get="/"] "hx-swap" = {v}),

        attribute!(v, r#"<p hx-on:click="use(${v})"></p>"#, p[] "hx-on:click" = "use(${v})").attacks(IN_ARGUMENT),
        attribute!(v, r#"<p data-hx-on-click="use('${v}')"></p>"#, p[] "data-hx-on-click" = "use('${v}')")
            .only(Two).attacks(IN_SINGLE_QUOTES),
        attribute!(v, r#"<p hx-on="click -> use('${v}')"></p>"#, p[] "hx-on" = "click -> use('${v}')")
            .only(Four).attacks(&["'+HIT+'", ";keyup->HIT;x->"]),
        attribute!(v, r#"<p hx-on="keyup[use('${v}')] -> use()"></p>"#, p[] "hx-on" = "keyup[use('${v}')] -> use()")
            .only(Four).attacks(&["'+HIT+'", "')] name:click[HIT] "]),
        attribute!(v, r#"<p hx-live="use('${v}')"></p>"#, p[] "hx-live" = "use('${v}')")
            .only(Four).attacks(IN_SINGLE_QUOTES),

        attribute!(v, r#"<p hx-get="/" hx-vars="a: ${v}"></p>"#, p[hx-get="/"] "hx-vars" = "a: ${v}")
            .only(Two).attacks(IN_EXPRESSION).sent(),
        attribute!(v, r#"<p hx-get="/" hx-vals="js:{a: ${v}}"></p>"#, p[hx-get="/"] "hx-vals" = "js:{a: ${v}}")
            .attacks(IN_EXPRESSION).sent(),
        attribute!(v, r#"<p hx-get="/" hx-headers="javascript:{a: '${v}'}"></p>"#,
            p[hx-get="/"] "hx-headers" = "javascript:{a: '${v}'}").attacks(IN_SINGLE_QUOTES).sent(),
        attribute!([v], r#"<p hx-get="/" hx-vals="${json(v)}"></p>"#,
            p[hx-get="/"] "hx-vals" = {json(v)}).breakouts(&["js:{a: HIT}"]).takes(&[]),
        attribute!(v, r#"<p hx-get="/" hx-vals:append='{"b": "${v}"}'></p>"#,
            p[hx-get="/"] "hx-vals:append" = r#"{"b": "${v}"}"#)
            .between(r#"<div hx-vals:inherited="js:{a: 1}">"#, "</div>").only(Four)
            .attacks(&[r#""+HIT+""#]).breakouts(&["' onclick='HIT' x='"]).sent(),
        attribute!(v, r#"<p hx-get="/" hx-vals='{"a": ${v}}'></p>"#, p[hx-get="/"] "hx-vals" = r#"{"a": ${v}}"#)
            .breakouts(IN_APOSTROPHES).sent(),
        attribute!([v], r#"<p hx-get="/" hx-vals='"a": ${json(v)}'></p>"#, p[hx-get="/"] "hx-vals" = r#""a": ${json(v)}"#)
            .breakouts(IN_APOSTROPHES).sent(),
        attribute!(v, r#"<p hx-get="/" hx-vals:append='{"b": ${v}}'></p>"#, p[hx-get="/"] "hx-vals:append" = r#"{"b": ${v}}"#)
            .between(r#"<div hx-vals:inherited='{"a": 1}'>"#, "</div>").only(Four).breakouts(IN_APOSTROPHES).sent(),
        attribute!(v, r#"<div hx-headers:inherited='{"a": "${v}"}'></div>"#, div[] "hx-headers:inherited" = r#"{"a": "${v}"}"#)
            .between(APPENDS_HEADER, "").only(Four).breakouts(IN_APOSTROPHES).sent(),
        attribute!(v, r#"<p hx-multipart:connect="${v}"></p>"#, p[] "hx-multipart:connect" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-multipart:connect="/" hx-multipart:close="${v}"></p>"#,
            p[hx-multipart:connect="/"] "hx-multipart:close" = {v}).only(Four).attacks(&["click[HIT]"]).takes(EVENTS),
        attribute!(v, r#"<p hx-sse:connect="${v}"></p>"#, p[] "hx-sse:connect" = {v}).only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-get="/" hx-request="${v}"></p>"#, p[hx-get="/"] "hx-request" = {v})
            .only(Two).attacks(&["js:{a: HIT}", " javascript:a: HIT"]).takes(&["noHeaders"]),
        attribute!(v, r#"<p hx-get="/" hx-config="timeout:${v}"></p>"#, p[hx-get="/"] "hx-config" = "timeout:${v}")
            .only(Four).attacks(&["1 action:js:HIT"]).takes(&["500"]),
        attribute!(v, r#"<p hx-get="/" hx-status:200="swap:${v}"></p>"#, p[hx-get="/"] "hx-status:200" = "swap:${v}")
            .only(Four).attacks(&["innerHTML text:'<script>HIT</script>'"]).takes(&["outerHTML"]),
        attribute!(v, r#"<a href="/" hx-target="this" hx-boost="${v}"></a>"#,
            a[href="/" hx-target="this"] "hx-boost" = {v}).only(Four).attacks(SETTINGS).takes(&["true"]),

        attribute!(v, r#"<p hx-get="/" hx-confirm="${v}"></p>"#, p[hx-get="/"] "hx-confirm" = {v})
            .only(Four).attacks(JS_PREFIXES),
        attribute!(v, r#"<p hx-get="/" hx-confirm="${v}?"></p>"#, p[hx-get="/"] "hx-confirm" = "${v}?")
            .only(Four).breakouts(&["js:HIT)//"]),
        // To append, htmx 4 joins the two values and drops their braces.
        attribute!(v, r#"<div hx-confirm:inherited="${v}"></div>"#, div[] "hx-confirm:inherited" = {v})
            .between("<span onclick='this.nextSibling.append(this.firstChild)'><p hx-get='/' hx-confirm:append='0'></p></span>", "")
            .only(Four).attacks(&["js:HIT", "{js:HIT", "j}s:HIT"]),

        attribute!(v, r#"<p hx-get="/" hx-trigger="${v}"></p>"#, p[hx-get="/"] "hx-trigger" = {v})
            .attacks(&["click[HIT]"]).takes(EVENTS),
        attribute!(v, r#"<p hx-get="/" hx-trigger="click delay:${v}"></p>"#, p[hx-get="/"] "hx-trigger" = "click delay:${v}")
            .attacks(&["0s, keyup[HIT]"]).takes(&["1s"]),
        attribute!(v, r#"<p hx-get="/" hx-trigger='click ${v}'></p>"#, p[hx-get="/"] "hx-trigger" = "click ${v}")
            .only(Four).attacks(&["name:click[HIT]", r#"name:<"click\u005bHIT\u005d"/>"#])
            .breakouts(&["' onclick='HIT' x='"]).takes(&["once"]),
        attribute!(v, r#"<p hx-get="/" hx-trigger="keyup[use(${v})]"></p>"#, p[hx-get="/"] "hx-trigger" = "keyup[use(${v})]")
            .attacks(&["HIT", "0)], click[(HIT"]),
        attribute!(v, r#"<p hx-get="/" hx-trigger="keyup[use('${v}')]"></p>"#, p[hx-get="/"] "hx-trigger" = "keyup[use('${v}')]")
            .attacks(&["'+HIT+'"]),
    ]
}

#[rustfmt::skip]
fn alpine() -> Vec<Case> {
    vec![
        attribute!(v, r#"<p x-data="{ a: ${v} }"></p>"#, p[] "x-data" = "{ a: ${v} }").attacks(IN_EXPRESSION).reads("Alpine.$data(e).a"),
        attribute!(v, r#"<p x-init="use('${v}')"></p>"#, p[] "x-init" = "use('${v}')").attacks(IN_SINGLE_QUOTES),
        attribute!(v, r#"<p x-data x-text="'${v}'"></p>"#, p[x-data] "x-text" = "'${v}'").attacks(IN_SINGLE_QUOTES).reads("e.textContent"),
        attribute!(v, r#"<p x-data x-effect="use(${v})"></p>"#, p[x-data] "x-effect" = "use(${v})").attacks(IN_ARGUMENT),
        attribute!(v, r#"<p x-data @click.stop="use(${v})"></p>"#, p[x-data] "@click.stop" = "use(${v})").attacks(IN_ARGUMENT),
        attribute!(v, r#"<p x-data x-on:click="use('${v}')"></p>"#, p[x-data] "x-on:click" = "use('${v}')")
            .attacks(IN_SINGLE_QUOTES),
        attribute!(v, r#"<p x-data :title="'${v}'"></p>"#, p[x-data] ":title" = "'${v}'").attacks(IN_SINGLE_QUOTES).reads("e.title"),
        attribute!(v, r#"<template x-for="a in [use(${v})]"></template>"#, template[] "x-for" = "a in [use(${v})]")
            .between("<div x-data>", "</div>").attacks(IN_EXPRESSION),
        // Alpine evaluates neither of these.
        attribute!(v, r#"<p x-data x-ref="${v}"></p>"#, p[x-data] "x-ref" = {v}),
        attribute!(v, r#"<p x-data x-transition:enter="${v}"></p>"#, p[x-data] "x-transition:enter" = {v}),
    ]
}

#[rustfmt::skip]
fn datastar() -> Vec<Case> {
    const SIGNAL: &str = r#"<i data-signals-tab="1"></i>"#;
    vec![
        attribute!(v, r#"<p data-on-click="use('${v}')"></p>"#, p[] "data-on-click" = "use('${v}')").attacks(IN_SINGLE_QUOTES),
        attribute!(v, r#"<p data-on-click="0; use(${v})"></p>"#, p[] "data-on-click" = "0; use(${v})").attacks(IN_ARGUMENT)
            .between(SIGNAL, "").takes(&["$tab; @get('/') a@example.com"]),
        attribute!(v, r#"<p data-signals="{a: use(${v})}"></p>"#, p[] "data-signals" = "{a: use(${v})}").attacks(IN_EXPRESSION),
        attribute!(v, r#"<p data-signals-a="use(${v})"></p>"#, p[] "data-signals-a" = "use(${v})").attacks(IN_EXPRESSION)
            .between(SIGNAL, "").takes(&["$tab @get('/')"]),
        attribute!(v, r#"<p data-attr-title="'${v}'"></p>"#, p[] "data-attr-title" = "'${v}'").attacks(IN_SINGLE_QUOTES).reads("e.title"),
        attribute!(v, r#"<p data-text="'${v}'"></p>"#, p[] "data-text" = "'${v}'").attacks(IN_SINGLE_QUOTES).reads("e.textContent"),
        attribute!(v, r#"<p data-class-active="$tab == use('${v}')"></p>"#, p[] "data-class-active" = "$tab == use('${v}')")
            .between(SIGNAL, "").attacks(IN_SINGLE_QUOTES),
        attribute!(v, r#"<p data-show="$tab == use(${v})"></p>"#, p[] "data-show" = "$tab == use(${v})")
            .between(SIGNAL, "").attacks(IN_EXPRESSION),
        attribute!([v], r#"<p data-text="${json(v)}"></p>"#, p[] "data-text" = {json(v)}).breakouts(IN_EXPRESSION).reads("e.textContent"),
    ]
}

#[rustfmt::skip]
fn hyperscript() -> Vec<Case> {
    const QUOTES: Strings = &["' + HIT + '"];
    vec![
        attribute!(v, r#"<p _="on click call use(${v})"></p>"#, p[] "_" = "on click call use(${v})").attacks(IN_EXPRESSION),
        attribute!(v, r#"<p _="on click call use('${v}')"></p>"#, p[] "_" = "on click call use('${v}')").attacks(QUOTES),
        attribute!(v, "<p data-script=\"on click get the event's type -- it's\n call use('\n${v}'.slice(1))\"></p>",
            p[] "data-script" = "on click get the event's type -- it's\n call use('\n${v}'.slice(1))").attacks(QUOTES),
        attribute!([v], r#"<p _="on click call use(${json([v])}[0])"></p>"#, p[] "_" = "on click call use(${json([v])}[0])")
            .breakouts(&["[HIT]"]),
        attribute!(v, r#"<p _="on click add [@title='${v}']"></p>"#, p[] "_" = "on click add [@title='${v}']")
            .attacks(&["] then call HIT -- "]).reads("e.title"),
        attribute!(v, r#"<p _="on click add .${v}"></p>"#, p[] "_" = "on click add .${v}")
            .attacks(&["a then call HIT"]).takes(&["is-open"]).reads("e.className"),
        attribute!(v, r#"<p _="on click fetch /use/${v}"></p>"#, p[] "_" = "on click fetch /use/${v}")
            .attacks(&["a then call HIT"]).sent(),
        attribute!(v, r#"<p _="on click js use('${v}') end"></p>"#, p[] "_" = "on click js use('${v}') end").attacks(QUOTES),
        content!(v, r#"<p lang="${v}" _="on click add .found to <[lang='${v}']/>"></p>"#,
            <p lang={v} _="on click add .found to <[lang='${v}']/>"></p>)
            .attacks(&["']/> then call HIT -- "]).reads("e.className == 'found' && e.lang"),
        content!(v, r#"<script type="text/hyperscript">init call use('${v}')</script>"#,
            <script type="text/hyperscript">"init call use('${v}')"</script>).attacks(QUOTES).breakouts(END_OF_SCRIPT),
    ]
}

/// Through `Href`, `Js`, `TagName` and `Html::format`. The source is what each amounts to.
#[rustfmt::skip]
fn typed() -> Vec<Case> {
    use html_runtime::{Href, Html, Js, TagName, component, href, js};

    #[component]
    fn Link(to: Href) -> Html {
        html! { <a href={to}></a> }
    }
    #[component]
    fn Action(run: Js) -> Html {
        html! { <b onclick={run}></b> }
    }
    fn text(value: impl ToString) -> String {
        value.to_string()
    }
    fn tag(name: &str) -> Html {
        TagName::try_new(name).map_or(Html::new(), |name| html! { <{name}></> })
    }
    vec![
        forms!(v, r#"<a href="${v}"></a>"#, Link(href!("${v}")), html! { <Link to="${v}"/> }).attacks(SCRIPT_URLS),
        forms!([v], r#"<a href="${v}"></a>"#, Href::parse(text(v).as_str()).map_or(Html::new(), Link)).breakouts(SCRIPT_URLS),
        forms!(v, r#"<b onclick="use('${v}')"></b>"#, Action(js!("use('${v}')")), html! { <Action run="use('${v}')"/> })
            .attacks(IN_SINGLE_QUOTES).breakouts(&[r#"" onkeyup="HIT" x=""#]),
        forms!([v], "<script>use('${v}')</script>", html! { <script>{js!("use('${v}')")}</script> }).breakouts(END_OF_SCRIPT),
        forms!([v], "<x-${v}></x-a>", tag(&text(v)), tag(&format!("x-{v}"))).breakouts(&["a onclick=HIT", "a><script>HIT</script"]).takes(&[]),
        forms!([v], "<p>${v}</p>", Html::format(text(v), [("v", v)]), Html::format("{v}", [("v", v)])).breakouts(TAGS),
    ]
}
