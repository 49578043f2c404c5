//! Asks Chromium, Playwright and axe-core about pages, through `oracle.js`.
#![allow(dead_code, reason = "each test binary uses its own part of this file")]

use std::io::Write;
use std::process::{Command, Stdio};

use html_testing::{Dom, Element};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// One answer for each page.
pub fn ask<T: DeserializeOwned>(
    question: &str,
    argument: Value,
    pages: &[impl AsRef<str>],
) -> Vec<T> {
    let mut node = Command::new("node")
        .arg(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/common/oracle.js"
        ))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("node must be on PATH");
    // `document.write` would take a byte-order mark for text.
    let pages: Vec<_> = pages
        .iter()
        .map(|page| page.as_ref().trim_start_matches('\u{feff}'))
        .collect();
    let request = json!({ "pages": pages, "question": question, "argument": argument });
    node.stdin
        .take()
        .unwrap()
        .write_all(request.to_string().as_bytes())
        .unwrap();
    let output = node.wait_with_output().unwrap();
    assert!(
        output.status.success(),
        "the oracle needs `npm ci`, and Chromium on PATH"
    );
    let answers: Vec<T> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(answers.len(), pages.len());
    answers
}

/// Where the oracle's numbers point: all elements of a document, in order.
pub fn elements(dom: &Dom) -> Vec<Element> {
    dom.find_all("*")
}
