//! Each gesture as real input, where the DevTools protocol has it, and else as a script.

use serde_json::{Value, json};

use super::Browser;
use crate::dom::tree::NodeId;
use crate::driver::gesture::{Gesture, Progress};
use crate::driver::keys::Key;
use crate::driver::record::as_bytes;
use crate::driver::{Result, failure};

impl Browser {
    pub(super) async fn gesture(&self, id: NodeId, gesture: Gesture) -> Result<Progress> {
        let needs_focus = matches!(
            gesture,
            Gesture::Type(_) | Gesture::Pick(_) | Gesture::Choose(..) | Gesture::Press(_)
        );
        if needs_focus && self.act(id, "focus", Value::Null).await? == false {
            return Ok(Progress::Interrupted);
        }
        self.apply(id, gesture).await.map(|()| Progress::Done)
    }

    async fn apply(&self, id: NodeId, gesture: Gesture) -> Result {
        let (action, argument) = match gesture {
            Gesture::Nothing => return Ok(()),
            Gesture::Click(times) => return self.mouse(id, times).await,
            Gesture::Hover => return self.mouse(id, 0).await,
            Gesture::Type(text) => return self.type_over(id, &text).await,
            Gesture::Press(key) => {
                self.key("keyDown", &key, key.typed()).await?;
                return self.key("keyUp", &key, None).await;
            }
            Gesture::ScrollTo => ("scroll", Value::Null),
            Gesture::Pick(value) => ("pick", json!(value)),
            Gesture::Choose(index, chosen) => ("choose", json!([index, chosen])),
            Gesture::Attach(file) => {
                let bytes = as_bytes(&file.bytes);
                (
                    "attach",
                    json!({ "name": file.name, "type": file.content_type, "bytes": bytes }),
                )
            }
            Gesture::Submit => ("submit", Value::Null),
            Gesture::Trigger(name) => ("trigger", json!(name)),
        };
        self.act(id, action, argument).await.map(drop)
    }

    /// Calls one of the actions of `elements.js`.
    async fn act(&self, id: NodeId, action: &str, argument: Value) -> Result<Value> {
        let index = json!(self.ids.iter().position(|&other| other == id));
        let outcome = self
            .call(&format!("elements.act({index}, {action:?}, {argument})"))
            .await?;
        match outcome["refusal"].as_str() {
            Some(why) => Err(failure(format!(
                "{} {why}",
                self.view.dom.tree().get(id).describe()
            ))),
            None if outcome.is_null() => Err(failure(
                "the page was replaced after the last action; `advance` waits for it",
            )),
            None => Ok(outcome),
        }
    }

    async fn mouse(&self, id: NodeId, clicks: u8) -> Result {
        let point = self.act(id, "aim", Value::Null).await?;
        let presses = (1..=clicks).flat_map(|count| {
            [
                ("mousePressed", "left", count),
                ("mouseReleased", "left", count),
            ]
        });
        for (kind, button, count) in [("mouseMoved", "none", 0)]
            .into_iter()
            .chain(presses)
            .collect::<Vec<_>>()
        {
            let event = json!({ "type": kind, "x": point["x"], "y": point["y"], "button": button, "clickCount": count });
            self.chromium
                .send("Input.dispatchMouseEvent", event)
                .await?;
        }
        Ok(())
    }

    async fn type_over(&self, id: NodeId, text: &str) -> Result {
        let key = Key::last_of(text);
        self.act(id, "selectAll", Value::Null).await?;
        self.key("keyDown", &key, None).await?;
        if !text.is_empty() {
            self.chromium
                .send("Input.insertText", json!({ "text": text }))
                .await?;
        }
        self.key("keyUp", &key, None).await
    }

    async fn key(&self, kind: &str, key: &Key, typed: Option<char>) -> Result {
        let held = [key.alt, key.control, key.meta, key.shift]
            .into_iter()
            .rev();
        let event = json!({
            "type": kind,
            "key": key.name,
            "code": key.code(),
            "windowsVirtualKeyCode": key.key_code(),
            "modifiers": held.fold(0, |bits, is_held| bits * 2 + u8::from(is_held)),
            "text": String::from_iter(typed),
        });
        self.chromium
            .send("Input.dispatchKeyEvent", event)
            .await
            .map(drop)
    }
}
