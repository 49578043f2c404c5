//! The canonical tree as JSON.

use serde_json::{Map, Value, json};

use super::canonical::{Tag, Token};

/// Keys are inserted in sorted order, so `serde_json`'s `preserve_order` feature changes nothing.
pub(super) fn to_json(tokens: &[Token]) -> Value {
    let mut siblings = Vec::new();
    let mut ancestors = Vec::new();
    for token in tokens {
        match token {
            Token::Doctype(html) => {
                let value = html.trim_start_matches("<!DOCTYPE ").trim_end_matches('>');
                siblings.push(json!({ "nodeName": "#doctype", "nodeValue": value }));
            }
            Token::Text { text, .. } => {
                siblings.push(json!({ "nodeName": "#text", "nodeValue": text }));
            }
            Token::Comment(text) => {
                siblings.push(json!({ "nodeName": "#comment", "nodeValue": text }));
            }
            Token::Seam => {}
            Token::Open(tag) => ancestors.push((tag, std::mem::take(&mut siblings))),
            Token::Close(_) => {
                let (tag, earlier) = ancestors.pop().expect("every Close has an Open");
                let children = std::mem::replace(&mut siblings, earlier);
                siblings.push(element(tag, children));
            }
        }
    }
    Value::Array(siblings)
}

fn element(tag: &Tag, children: Vec<Value>) -> Value {
    let mut object = Map::new();
    if !tag.attributes.is_empty() {
        let pairs = tag.attributes.iter().map(|a| (&*a.name, &*a.value));
        object.insert("attributes".into(), pairs.collect());
    }
    if !children.is_empty() {
        object.insert("childNodes".into(), Value::Array(children));
    }
    object.insert("tagName".into(), Value::from(&*tag.name));
    Value::Object(object)
}
