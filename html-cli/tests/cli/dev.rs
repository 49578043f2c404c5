//! `cargo html dev` on a running app.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::project::{self, Project, SERVE, manifest};

const APP: &str = r##"
use html_runtime::{Html, html, html_file};

fn string(visits: u32) -> Html {
    html!(r#"<p id="string" class="old">String ${visits}</p>"#)
}

fn page(visits: u32) -> Html {
    html! {
        <!DOCTYPE html>
        <html>
            <head><link rel="stylesheet" href="/site.css"></head>
            <body style="height: 5000px">
                <p id="tokens" class="old">Tokens</p>
                {string(visits)}
                {html_file!("templates/part.html")}
                <p id="state">{std::process::id()} {visits}</p>
            </body>
        </html>
    }
}

fn main() {
    let mut visits = 0;
    serve(|path| match path {
        "/" => { visits += 1; page(visits).into() }
        _ => std::fs::read_to_string("static/site.css").unwrap(),
    });
}
"##;

fn app(name: &str) -> Project {
    let project = Project::new(name);
    project.write("src/main.rs", [APP, SERVE].concat());
    project.write(
        "templates/part.html",
        "<p id=\"file\" class=\"old\">File ${visits}</p>\n",
    );
    project.write("static/site.css", "p { color: rgb(1, 1, 1) }");
    project
}

#[test]
#[ignore = "needs Chromium and `npm ci`"]
fn an_open_page_follows_every_kind_of_edit() {
    let project = app("in-browser");
    let mut dev = project.dev(&[]);
    dev.started();
    let mut node = Command::new("node");
    node.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/browser.js"))
        .arg(format!("http://{}/", dev.address));
    let mut node = node
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut questions, mut answers) = (
        node.stdin.take().unwrap(),
        BufReader::new(node.stdout.take().unwrap()).lines(),
    );
    // Waits until the expression is true in the page. The test never refreshes that.
    let mut see = |expression: &str| -> Value {
        writeln!(questions, "{}", json!(expression)).unwrap();
        let answer = answers
            .next()
            .unwrap_or_else(|| panic!("the page never had {expression}"));
        serde_json::from_str(&answer.unwrap()).unwrap()
    };
    let text = |id: &str, class: &str, text: &str| {
        format!("document.querySelector('#{id}.{class}').innerText.startsWith('{text}')")
    };
    let state = |answer: Value| -> (u32, u32) {
        let (process, visits) = answer.as_str().unwrap().split_once(' ').unwrap();
        (process.parse().unwrap(), visits.parse().unwrap())
    };
    let (process, mut visits) = state(see("scrollTo(0, 700), state.innerText"));

    for (path, id, old) in [
        ("src/main.rs", "tokens", "Tokens"),
        ("src/main.rs", "string", "String"),
        ("templates/part.html", "file", "File"),
    ] {
        project.edit(
            path,
            &format!("class=\"old\">{old}"),
            "class=\"new\"><b>Edited</b>",
        );
        see(&text(id, "new", "Edited"));
        let now = state(see("scrollY == 700 && state.innerText"));
        assert!(
            now.0 == process && now.1 > visits,
            "{now:?} after {process} {visits}"
        );
        visits = now.1;
    }

    project.write(
        "templates/.part.tmp",
        project
            .read("templates/part.html")
            .replace("Edited", "Renamed"),
    );
    std::fs::rename(
        project.folder.join("templates/.part.tmp"),
        project.folder.join("templates/part.html"),
    )
    .unwrap();
    see(&text("file", "new", "Renamed"));
    project.edit("templates/part.html", "Renamed", "First");
    project.edit("templates/part.html", "First", "Second");
    see(&text("file", "new", "Second"));
    project.write(
        "src/main.rs",
        project
            .read("src/main.rs")
            .replace('\n', "\r\n")
            .replace("Edited", "Windows"),
    );
    see(&text("tokens", "new", "Windows"));

    project.write("static/site.css", "p { color: rgb(2, 2, 2) }");
    see("getComputedStyle(tokens).color == 'rgb(2, 2, 2)'");

    project.edit("templates/part.html", "</b>", "</i>");
    see("document.querySelector('#html-dev-error').innerText.includes('`</i>` does not match')");
    dev.until(&["`</i>` does not match"]);
    assert!(dev.get("/").contains("Second"));
    project.edit("templates/part.html", "Second</i>", "Fixed</b>");
    see(&format!(
        "{} && !document.querySelector('#html-dev-error')",
        text("file", "new", "Fixed")
    ));
    assert_eq!(state(see("state.innerText")).0, process);

    project.edit("templates/part.html", "${visits}", "${visits + 1000}");
    see(&text("file", "new", "Fixed 100"));
    assert_ne!(state(see("scrollY == 700 && state.innerText")).0, process);

    drop(questions);
    assert!(node.wait().unwrap().success());
}

#[test]
fn what_a_patch_cannot_do_is_rebuilt() {
    let project = app("rebuilt");
    let more = r#"
        const FOOTER: Html = html! { <footer>Constant</footer> };
        static KEPT: std::sync::LazyLock<Html> = std::sync::LazyLock::new(|| html! { <i>Kept</i> });
        macro_rules! rule { () => { html! { <hr id="Rule"> } } }
        fn more(text: &str) -> Html {
            html! { {FOOTER} {*KEPT} {rule!()} <a title={text}></a> {html_file!("both.html")} {include_str!("../both.html")} }
        }"#;
    project.write("both.html", "Both");
    project.edit("src/main.rs", "fn main", &format!("{more}\nfn main"));
    project.edit(
        "src/main.rs",
        "{string(visits)}",
        "{string(visits)} {more(\"javascript:go()\")}",
    );
    let mut dev = project.dev(&[]);
    dev.started();
    for (path, old, new, reason, shown) in [
        (
            "src/main.rs",
            "Constant",
            "Constant2",
            "in a constant",
            "Constant2",
        ),
        ("src/main.rs", "Kept", "Kept2", "only once", "Kept2"),
        (
            "src/main.rs",
            "\"Rule\"",
            "\"Rule2\"",
            "or a macro",
            "Rule2",
        ),
        (
            "src/main.rs",
            "<a title=",
            "<a href=",
            "more than markup",
            "href=\"about:",
        ),
        (
            "src/main.rs",
            "visits += 1",
            "visits += 500",
            "the code in",
            "String 500",
        ),
        (
            "both.html",
            "Both",
            "Twice",
            "other than as a template",
            "Twice Twice",
        ),
    ] {
        project.edit(path, old, new);
        let log = dev.started();
        assert!(log.contains(reason) && !log.contains("Patched"), "{log}");
        assert!(dev.get("/").contains(shown), "{}", dev.get("/"));
    }

    // A file that is missing at first, and a patch that is taken back.
    project.edit(
        "src/main.rs",
        "templates/part.html",
        "new folder/later.html",
    );
    dev.until(&["could not compile"]);
    project.write("new folder/later.html", "Later");
    dev.started();
    for text in ["Sooner", "Later"] {
        project.write("new folder/later.html", text);
        dev.patched(text);
    }

    // Cargo alone would take a file this old for unchanged.
    project.write("old.tmp", "${1 + 41} years");
    let old = std::fs::File::options()
        .write(true)
        .open(project.folder.join("old.tmp"))
        .unwrap();
    old.set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30))
        .unwrap();
    std::fs::rename(
        project.folder.join("old.tmp"),
        project.folder.join("new folder/later.html"),
    )
    .unwrap();
    dev.started();
    assert!(dev.get("/").contains("42 years"));
}

#[test]
fn a_workspace_runs_as_under_cargo_run() {
    let project = Project::empty();
    // Only a library depends on html-runtime, under another name, and so does its build script.
    let views = manifest("views", "html-runtime")
        .replace("html-runtime = {", "markup = { package = 'html-runtime',");
    let views = format!(
        "{views}[build-dependencies]\n{}",
        views.lines().last().unwrap()
    );
    project.write("Cargo.toml", "[workspace]\nmembers = ['server', 'views']\nresolver = '3'\n[profile.dev]\ndebug = false\n");
    project.write(".cargo/config.toml", "[env]\nSHOP = 'open'\n");
    project.write("views/Cargo.toml", views);
    project.write(
        "views/build.rs",
        "fn main() { println!(\"cargo::rerun-if-changed={}\", markup::html! { scanned }) }",
    );
    project.write("views/scanned/part.html", "Scanned");
    project.write("views/src/lib.rs", "pub fn page(text: String) -> String { markup::html! { <!DOCTYPE html> Hello {text} {markup::html_file!(\"scanned/part.html\")} }.into() }");
    project.write("server/Cargo.toml", "[package]\nname = 'server'\nedition = '2024'\n[dependencies]\nviews = { path = '../views' }\n");
    project.write("server/src/bin/other.rs", "fn main() {}");
    let main = r#"fn main() {
        use std::env::{args, var};
        serve(|path| match path {
            "/exit" => std::process::exit(3),
            "/patches" => var("HTML_DEV_PATCHES").unwrap(),
            _ => views::page([var("SHOP").unwrap(), var("CARGO_PKG_NAME").unwrap(), args().skip(1).collect()].join(" ")),
        })
    }"#;
    project.write("server/src/main.rs", [main, SERVE].concat());

    let (code, _, errors) = project.html(&["dev"], "");
    assert!(
        code == 101 && errors.contains("-p server --bin other"),
        "{errors}"
    );
    let mut dev = project.dev(&["--bin", "server", "--", "--port", "1"]);
    dev.started();
    project.edit("views/src/lib.rs", "Hello", "Goodbye");
    dev.patched("Goodbye open server --port1 Scanned");
    project.write("views/scanned/part.html", "Again");
    assert!(dev.started().contains("a build script reads"));

    project::get(&dev.address, "/exit");
    dev.until(&["the app has ended"]);
    project.edit("views/src/lib.rs", "Goodbye", "Back");
    dev.started();

    // Only the page knows the secret, and only this user can reach the patches.
    let page = dev.get("/");
    let url = page
        .split("src=\"http://")
        .nth(1)
        .unwrap()
        .split('"')
        .next()
        .unwrap();
    let (address, path) = url.split_at(url.find('/').unwrap());
    assert!(address.starts_with("127.0.0.1:"));
    assert!(project::get(address, path).starts_with("HTTP/1.1 200"));
    assert!(project::get(address, "/events").starts_with("HTTP/1.1 404"));
    let patches = std::path::PathBuf::from(dev.get("/patches"));
    let permissions = patches.parent().unwrap().metadata().unwrap().permissions();
    assert_eq!(
        std::os::unix::fs::PermissionsExt::mode(&permissions) & 0o777,
        0o700
    );

    assert!(dev.stop());
    assert!(
        TcpStream::connect(&dev.address).is_err()
            && TcpStream::connect(address).is_err()
            && !patches.exists()
    );
}

#[test]
fn other_builds_have_no_trace_of_it() {
    let project = app("no-trace");
    let cargo = |arguments: &[&str]| {
        project
            .command(env!("CARGO"))
            .args(arguments)
            .output()
            .unwrap()
    };
    assert!(cargo(&["build"]).status.success());
    let program = std::fs::read(project::target().join("debug/no-trace")).unwrap();
    let program = String::from_utf8_lossy(&program);
    assert!(
        program.contains("Tokens")
            && !program.contains("html-dev")
            && !program.contains("HTML_DEV")
    );

    // This is what a release build does to html-runtime, without building all the rest again.
    let output = cargo(&[
        "check",
        "--features=html-runtime/dev",
        "--config=profile.dev.package.html-runtime.debug-assertions=false",
    ]);
    assert!(String::from_utf8_lossy(&output.stderr).contains("`dev` is not for release builds"));
    let (code, _, errors) = project.html(&["dev", "--release"], "");
    assert!(
        code == 101 && errors.contains("no release build"),
        "{errors}"
    );
}
