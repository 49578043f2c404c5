//! What the developer is told of a blocked value.
//!
//! Each test runs again in a process of its own, whose standard error it reads. With the feature
//! `log`, a logger writes there.
#![cfg(any(debug_assertions, feature = "log"))]

use std::collections::BTreeMap;
use std::process::Command;

use html_runtime::{Attrs, Html, attrs, component, html, html_file, json, trusted};

struct Logger;

impl log::Log for Logger {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        eprintln!("{} {}: {}", record.level(), record.target(), record.args());
    }

    fn flush(&self) {}
}

/// The reports of `render`, which runs twice. In the process that renders, this does not return.
fn reports(render: impl Fn() -> Html) -> Vec<String> {
    if std::env::var_os("RENDERS").is_some() {
        log::set_logger(&Logger).unwrap();
        log::set_max_level(log::LevelFilter::Warn);
        let _ = [render(), render()];
        std::process::exit(0);
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .args([&test, "--exact", "--nocapture"])
        .env("RENDERS", "1");
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let prefix = if cfg!(feature = "log") {
        "WARN html_runtime: "
    } else {
        "warning: "
    };
    let text = String::from_utf8(output.stderr).unwrap();
    let report = |line: &str| line.strip_prefix(prefix).expect(line).to_owned();
    text.lines().map(report).collect()
}

/// The value and what holds it, of each report. All must point into this file.
fn blocked(render: impl Fn() -> Html) -> Vec<String> {
    let middle = |report: String| {
        assert!(
            report.starts_with(file!()) && report.contains("`trusted("),
            "{report}"
        );
        let rest = report.split_once(": blocked ").unwrap().1;
        format!("{}`", rest.split_once("`: ").unwrap().0)
    };
    reports(render).into_iter().map(middle).collect()
}

#[test]
fn a_report_names_the_place_the_value_and_the_way_out() {
    let (url, line) = ("javascript:alert('a & b')", line!() + 1);
    let found = reports(|| html! { <a title="x" href={url}></a> });
    assert_eq!(
        found,
        [format!(
            "{}:{line}:54: blocked \"javascript:alert('a & b')\" in `href`: its scheme is not allowed \
             there. If no user can choose it, wrap the value in `trusted(value)`.",
            file!()
        )]
    );
}

#[test]
fn each_form_gives_the_line_of_the_hole() {
    let (url, line) = ("javascript:go()", line!());
    let found = reports(|| {
        let string = html!(
            r#"
            <p>
                <a href=${url}></a>
            </p>"#
        );
        html! {
            {string}{html_file!("tests/escaping/blocked.html")}
            <a href={url}></a>
        }
    });
    let lines = found
        .iter()
        .map(|report| report.split(':').take(2).collect::<Vec<_>>().join(":"));
    let here = |below| format!("{}:{}", file!(), line + below);
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [here(5), "tests/escaping/blocked.html:2".into(), here(10)]
    );
}

#[test]
fn each_place_is_reported_once() {
    let found = blocked(|| {
        html! { @for url in ["/", "a:1", "b:2"] { <a href={url}></a><a href={url}></a> } }
    });
    assert_eq!(found, [r#""a:1" in `href`"#; 2]);
}

#[test]
fn only_the_start_is_shown_and_no_control_character() {
    let url = format!("java\nscript:\x1b[2J\r\u{202e}{}", "é".repeat(100));
    let found = blocked(|| html! { <a href={url}></a> });
    let start = format!(
        r#""java\nscript:\u{{1b}}[2J\r\u{{202e}}{}""#,
        "é".repeat(42)
    );
    assert_eq!(found, [start + "... in `href`"]);
}

#[test]
fn values_that_pass_are_not_reported() {
    let (url, color) = ("mailto:a@example.com", "red");
    let found = reports(|| {
        html! {
            <a href={url} style="color: ${color}" {attrs! { href: url, style: "color: red; " }}></a>
            <a href={trusted("javascript:go()")} style={[("color", color), ("top", "")]}></a>
            <a href="/users/${color}" title={"about:invalid#blocked"} hx-trigger={"click"}></a>
        }
    });
    assert_eq!(found, [""; 0]);
}

#[test]
fn urls() {
    let (bad, dots) = ("evil:x", "..");
    let found = blocked(|| {
        html! {
            <a hx-get="/users/${dots}/edit"></a>
            <img srcset="/a.png 1x, ${bad} 2x" alt="">
            <p style="background: url(${bad})"></p>
            <style>"p { background: url(${bad}) }"</style>
        }
    });
    let expected = [
        r#""/users/../edit" in `hx-get`"#,
        r#""evil:x" in `srcset`"#,
        r#""evil:x" in `style`"#,
        r#""evil:x" in `<style>`"#,
    ];
    assert_eq!(found, expected);
}

#[test]
fn css() {
    let bad = "url('x')";
    let found = blocked(|| {
        html! {
            <p style="color: ${bad}"></p>
            <p style={ color: bad }></p>
            <p style={BTreeMap::from([("color", bad)])}></p>
            <p style={[("a b", "red")]}></p>
            <p style={"top: 0; color: url('x')"}></p>
            <p style={"no name"}></p>
            <style>"p { color: ${bad} }"</style>
        }
    });
    let expected = [
        r#""url('x')" in `style`"#,
        r#""url('x')" in `style`"#,
        r#""url('x')" in `style`"#,
        r#""a b" in `style`"#,
        r#""color: url('x')" in `style`"#,
        r#""no name" in `style`"#,
        r#""url('x')" in `<style>`"#,
    ];
    assert_eq!(found, expected);
}

#[test]
fn scripts_and_libraries() {
    let (bad, path) = ("a[b]", "../x");
    let map = BTreeMap::from([("imports", BTreeMap::from([("a", "data:text/javascript,1")]))]);
    let found = blocked(|| {
        html! {
            <p hx-trigger="click from:${bad}" hx-config={bad} _="on click add .${bad}"></p>
            <script type="module">"import '/js/${path}.js'"</script>
            <script type="importmap">"${json(&map)}"</script>
        }
    });
    let expected = [
        r#""a[b]" in `hx-trigger`"#,
        r#""a[b]" in `hx-config`"#,
        r#""a[b]" in `_`"#,
        r#""../x" in `<script>`"#,
        r#""data:text/javascript,1" in `<script>`"#,
    ];
    assert_eq!(found, expected);
}

#[test]
fn spreads_and_rest_attributes() {
    #[component]
    fn Link(#[prop(rest)] rest: Attrs) -> Html {
        html! { <a {rest}></a> }
    }
    let found = blocked(|| {
        let set = Attrs::try_from_iter([("action", "c:3")]).unwrap();
        html! {
            <a {attrs! { href: "a:1".to_owned() }}></a>
            <Link href={"b:2"}/>
            <script {attrs! { src: "/app.js".to_owned() }}></script>
            <form {set}></form>
        }
    });
    let expected = [
        r#""c:3" in `action`"#,
        r#""a:1" in `href`"#,
        r#""b:2" in `href`"#,
        r#""/app.js" in `src`"#,
    ];
    assert_eq!(found, expected);
}
