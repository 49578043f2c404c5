//! Templates in rust-analyzer, over the language server protocol.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::project::Project;

const PRELUDE: &str = "use html_runtime::{Html, component, html};
struct User { name: u8, karma: u8 }
#[component]
fn Card(title: &str, tint: u8) -> Html { html! { <p>{title}{tint}</p> } }
";

struct Editor {
    server: Child,
    answers: BufReader<ChildStdout>,
    uri: String,
    count: u64,
}

impl Editor {
    fn open(project: &Project) -> Self {
        let mut server = project
            .command("rust-analyzer")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let root = format!("file://{}", project.folder.display()).replace(' ', "%20");
        let answers = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Self {
            server,
            answers,
            uri: format!("{root}/src/lib.rs"),
            count: 0,
        };

        let sysroot = project
            .command("rustc")
            .arg("--print=sysroot")
            .output()
            .unwrap()
            .stdout;
        let options = json!({
            // Nothing here needs the standard library, which takes long to read.
            "cargo": { "sysroot": null, "allTargets": false },
            "procMacro": { "server": format!("{}/libexec/rust-analyzer-proc-macro-srv", String::from_utf8_lossy(&sysroot).trim()) },
            "cachePriming": { "enable": false },
            "checkOnSave": false,
            "rustfmt": { "overrideCommand": [env!("CARGO_BIN_EXE_cargo-html"), "html", "fmt", "--stdin", "--rustfmt"] },
        });
        let capabilities = json!({ "experimental": { "serverStatusNotification": true } });
        editor.ask("initialize", json!({ "rootUri": root, "capabilities": capabilities, "initializationOptions": options }));
        editor.send(json!({ "method": "initialized", "params": {} }));
        while editor.receive()["params"]["quiescent"] != true {}
        let document =
            json!({ "uri": editor.uri, "languageId": "rust", "version": 0, "text": PRELUDE });
        editor.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        editor
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let message = message.to_string();
        write!(
            self.server.stdin.as_ref().unwrap(),
            "Content-Length: {}\r\n\r\n{message}",
            message.len()
        )
        .unwrap();
    }

    fn receive(&mut self) -> Value {
        let head: Vec<_> = (&mut self.answers)
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty())
            .collect();
        let len = head
            .iter()
            .find_map(|line| line.strip_prefix("Content-Length: "))
            .expect("the server has ended");
        serde_json::from_reader((&mut self.answers).take(len.parse().unwrap())).unwrap()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        const CONTENT_MODIFIED: i32 = -32801;

        self.count += 1;
        self.send(json!({ "id": self.count, "method": method, "params": params }));
        loop {
            let mut answer = self.receive();
            if answer["id"] == self.count && answer["method"].is_null() {
                return if answer["error"]["code"] == CONTENT_MODIFIED {
                    self.ask(method, params)
                } else {
                    answer["result"].take()
                };
            }
        }
    }

    /// Makes `line` the file's last.
    fn type_in(&mut self, line: &str) {
        let (document, text) = (
            json!({ "uri": self.uri, "version": self.count }),
            format!("{PRELUDE}{line}\n"),
        );
        self.send(json!({ "method": "textDocument/didChange", "params": { "textDocument": document, "contentChanges": [{ "text": text }] } }));
    }

    /// What is offered at the `‸` in a template.
    fn completions(&mut self, template: &str) -> Vec<String> {
        let line = format!("fn f(user: &User) -> Html {{ html! {{ {template} }} }}");
        self.type_in(&line.replace('‸', ""));
        let position = json!({ "line": PRELUDE.lines().count(), "character": line.find('‸') });
        let answer = self.ask(
            "textDocument/completion",
            json!({ "textDocument": { "uri": self.uri }, "position": position }),
        );
        let items = answer["items"].as_array().into_iter().flatten();
        items
            .map(|item| item["label"].as_str().unwrap().to_owned())
            .collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn it_completes_fields_and_props_and_formats() {
    let project = Project::new("in-editor");
    project.write("src/lib.rs", PRELUDE);
    let mut editor = Editor::open(&project);
    let mut missing = Vec::new();
    for (template, wanted) in [
        ("<p>{user.k‸}</p>", "karma"),
        ("<p>{user.‸}</p>", "karma"),
        ("<p>{user.‸}", "karma"),
        ("<p>{1 + user.‸}</p>", "karma"),
        ("<p title={user.‸}></p>", "karma"),
        ("<p class=[user.‸]></p>", "karma"),
        ("<p {user.‸}></p>", "karma"),
        ("@for x in 0..3 { <p>{user.‸}</p> }", "karma"),
        ("<Card title=\"a\" tint={user.‸}/>", "karma"),
        ("<Card title=\"a\" tint={1}>{user.‸}</Card>", "karma"),
        ("<Card ti‸/>", "title"),
        ("<Card ti‸", "title"),
        ("<div><Card title=\"a\" ti‸ </div>", "tint"),
        ("<Card ti‸></Card>", "title"),
    ] {
        let offered = editor.completions(template);
        if !offered.iter().any(|label| label == wanted) {
            missing.push((template, offered.len()));
        }
    }
    assert_eq!(missing, []);

    editor.type_in("fn   f() -> Html { html!{<p   id=\"a\"></p>} }");
    let options = json!({ "tabSize": 4, "insertSpaces": true });
    let edits = editor.ask(
        "textDocument/formatting",
        json!({ "textDocument": { "uri": editor.uri }, "options": options }),
    );
    let lines: Vec<String> =
        format!("{PRELUDE}fn   f() -> Html {{ html!{{<p   id=\"a\"></p>}} }}\n")
            .split_inclusive('\n')
            .map(Into::into)
            .collect();
    let offset = |lines: &[String], at: &Value| {
        lines[..at["line"].as_u64().unwrap() as usize]
            .concat()
            .len()
            + at["character"].as_u64().unwrap() as usize
    };
    let mut text = lines.concat();
    for edit in edits.as_array().unwrap().iter().rev() {
        text.replace_range(
            offset(&lines, &edit["range"]["start"])..offset(&lines, &edit["range"]["end"]),
            edit["newText"].as_str().unwrap(),
        );
    }
    assert!(
        text.ends_with("fn f() -> Html {\n    html! { <p id=\"a\"></p> }\n}\n"),
        "{text}"
    );
}
