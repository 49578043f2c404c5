//! The two WebDriver commands that are needed: a new session, and a DevTools call within it.
//!
//! `thirtyfour` is not used for them, because its `impl Add<Key> for String` stops `string + &other`
//! from compiling in every crate that depends on it, the user's tests included.

use std::net::Ipv4Addr;

use bytes::Bytes;
use http::Request;
use http_body_util::{BodyExt, Full};

use serde_json::{Value, json};

use crate::driver::app::{BoxError, remote};

type Result<T> = std::result::Result<T, BoxError>;

pub(super) struct Session {
    port: u16,
    id: String,
}

impl Session {
    /// Has the chromedriver on `port` start a browser.
    pub(super) async fn new(port: u16, capabilities: Value) -> Result<Self> {
        let body = json!({ "capabilities": { "alwaysMatch": capabilities } });
        let reply = post(port, "/session", body).await?;
        let id = reply["sessionId"]
            .as_str()
            .ok_or("the driver named no session")?
            .to_owned();
        Ok(Self { port, id })
    }

    pub(super) async fn devtools(&self, method: &str, parameters: Value) -> Result<Value> {
        let path = format!("/session/{}/goog/cdp/execute", self.id);
        post(
            self.port,
            &path,
            json!({ "cmd": method, "params": parameters }),
        )
        .await
    }
}

async fn post(port: u16, path: &str, body: Value) -> Result<Value> {
    let request = Request::post(path)
        .header("host", format!("127.0.0.1:{port}"))
        .header("content-type", "application/json")
        .body(Full::new(Bytes::from(body.to_string())))?;
    let (head, body) = remote::send((Ipv4Addr::LOCALHOST, port), request)
        .await?
        .into_parts();
    let mut reply: Value = serde_json::from_slice(&body.collect().await?.to_bytes())?;
    let value = reply
        .get_mut("value")
        .ok_or("the driver's reply has no value")?
        .take();
    match head.status.is_success() {
        true => Ok(value),
        false => Err(crate::words::normalize_whitespace(
            value["message"].as_str().unwrap_or("no reason given"),
        )
        .into()),
    }
}
