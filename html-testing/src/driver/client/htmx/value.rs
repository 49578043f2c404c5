//! JavaScript values as htmx reads them from attributes and headers. Key order reaches the request,
//! so `serde_json::Value`, which sorts its keys, will not do.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use crate::driver::{Result, failure};

#[derive(Clone, Debug)]
pub(super) enum Js {
    /// `null`, a boolean, a number or a string.
    Plain(Value),
    List(Vec<Js>),
    Object(Object),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Object(pub Vec<(String, Js)>);

impl Js {
    pub(super) fn is_null(&self) -> bool {
        matches!(self, Self::Plain(Value::Null))
    }

    pub(super) fn is_truthy(&self) -> bool {
        match self {
            Self::Plain(Value::String(text)) => !text.is_empty(),
            Self::Plain(value) => !value.is_null() && *value != false && *value != 0,
            _ => true,
        }
    }

    /// `String(value)`.
    pub(super) fn text(&self) -> String {
        match self {
            Self::Plain(Value::String(text)) => text.clone(),
            Self::Plain(value) => value.to_string(),
            Self::List(items) => {
                let shown = |item: &Js| {
                    if item.is_null() {
                        String::new()
                    } else {
                        item.text()
                    }
                };
                items.iter().map(shown).collect::<Vec<_>>().join(",")
            }
            Self::Object(_) => "[object Object]".to_owned(),
        }
    }

    /// `JSON.stringify(value)`.
    pub(super) fn json(&self) -> String {
        match self {
            Self::Plain(value) => value.to_string(),
            Self::List(items) => format!(
                "[{}]",
                items.iter().map(Js::json).collect::<Vec<_>>().join(",")
            ),
            Self::Object(object) => {
                let member = |(key, value): &(String, Js)| {
                    format!("{}:{}", Value::from(&**key), value.json())
                };
                format!(
                    "{{{}}}",
                    object.0.iter().map(member).collect::<Vec<_>>().join(",")
                )
            }
        }
    }

    pub(super) fn to_value(&self) -> Value {
        match self {
            Self::Plain(value) => value.clone(),
            Self::List(items) => items.iter().map(Js::to_value).collect(),
            Self::Object(object) => object
                .0
                .iter()
                .map(|(key, value)| (key.clone(), value.to_value()))
                .collect(),
        }
    }
}

impl Object {
    /// `JSON.parse`. `source` says where the text is from.
    pub(super) fn from_json(text: &str, source: &str) -> Result<Self> {
        match serde_json::from_str(text) {
            Ok(Js::Object(object)) => Ok(object),
            Ok(_) => Err(failure(format!("{source} is not a JSON object: {text}"))),
            Err(error) => Err(failure(format!(
                "{source} is not valid JSON ({error}): {text}"
            ))),
        }
    }

    /// htmx 4's notation: JSON, or pairs such as `delay:1s once from:"a b"`.
    pub(super) fn from_notation(mut text: &str, source: &str) -> Result<Self> {
        if text.starts_with('{') {
            return Self::from_json(text, source);
        }
        let mut object = Self::default();
        while let Some(first) = text.chars().next() {
            let Some((key, is_bare, value, rest)) = pair(text) else {
                text = &text[first.len_utf8()..];
                continue;
            };
            let value = value.trim();
            let mut value = serde_json::from_str(value).unwrap_or_else(|_| Js::Plain(value.into()));
            let mut path: Vec<_> = key.splitn(if is_bare { 32 } else { 1 }, '.').collect();
            let key = path.remove(0);
            for segment in path.into_iter().rev() {
                value = Js::Object(Self(vec![(segment.to_owned(), value)]));
            }
            object.merge(key.to_owned(), value);
            text = rest;
        }
        Ok(object)
    }

    pub(super) fn get(&self, key: &str) -> Option<&Js> {
        let (_, value) = self.0.iter().find(|(name, _)| name == key)?;
        Some(value).filter(|value| !value.is_null())
    }

    pub(super) fn text(&self, key: &str) -> Option<String> {
        self.get(key).map(Js::text)
    }

    pub(super) fn flag(&self, key: &str) -> Option<bool> {
        self.get(key).map(Js::is_truthy)
    }

    pub(super) fn list(&self, key: &str) -> Option<&[Js]> {
        match self.get(key)? {
            Js::List(items) => Some(items),
            _ => None,
        }
    }

    pub(super) fn object(&self, key: &str) -> Option<&Object> {
        match self.get(key)? {
            Js::Object(object) => Some(object),
            _ => None,
        }
    }

    pub(super) fn interval(&self, key: &str) -> Option<u64> {
        interval(&self.text(key)?)
    }

    /// As in JavaScript, keys that are whole numbers come first, in order.
    pub(super) fn set(&mut self, key: String, value: Js) {
        if let Some((_, old)) = self.0.iter_mut().find(|(name, _)| *name == key) {
            *old = value;
            return;
        }
        let index = |key: &str| {
            key.parse::<u32>()
                .ok()
                .filter(|number| number.to_string() == key)
        };
        let place = index(&key).map_or(self.0.len(), |new| {
            self.0
                .partition_point(|(name, _)| index(name).is_some_and(|old| old < new))
        });
        self.0.insert(place, (key, value));
    }

    fn merge(&mut self, key: String, value: Js) {
        match (self.0.iter_mut().find(|(name, _)| *name == key), value) {
            (Some((_, Js::Object(old))), Js::Object(new)) => {
                new.0
                    .into_iter()
                    .for_each(|(key, value)| old.merge(key, value));
            }
            (_, value) => self.set(key, value),
        }
    }
}

/// The pair at the start of `text`: its key, whether that is unquoted, its value, and the rest.
fn pair(text: &str) -> Option<(&str, bool, &str, &str)> {
    fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<(&'a str, &'a str)> {
        text.strip_prefix(open)?.split_once(close)
    }
    fn bare<'a>(text: &'a str, stops: &str) -> Option<(&'a str, &'a str)> {
        let end = text.find(|c: char| c.is_whitespace() || stops.contains(c));
        Some(text.split_at(end.unwrap_or(text.len()))).filter(|(word, _)| !word.is_empty())
    }
    let is_end = |rest: &str| {
        rest.chars()
            .next()
            .is_none_or(|c| c.is_whitespace() || c == ',')
    };
    let keys = [
        between(text, "\"", "\""),
        between(text, "'", "'"),
        bare(text, ",:"),
    ];
    keys.into_iter().enumerate().find_map(|(kind, key)| {
        let (key, rest) = key.filter(|(key, _)| !key.is_empty())?;
        let written = rest
            .trim_start()
            .strip_prefix(':')
            .map(str::trim_start)
            .map(|text| {
                [
                    between(text, "\"", "\""),
                    between(text, "'", "'"),
                    between(text, "<", "/>"),
                    bare(text, ","),
                ]
            });
        let mut values = written
            .into_iter()
            .flatten()
            .flatten()
            .chain([("true", rest)]);
        let (value, rest) = values.find(|(_, rest)| is_end(rest))?;
        Some((key, kind == 2, value, rest))
    })
}

/// Splits at the commas that are outside quotes, brackets and `<…/>`.
pub(in crate::driver::client) fn split_list(text: &str) -> Vec<&str> {
    let (mut parts, mut start, mut closers) = (Vec::new(), 0, Vec::new());
    for (index, character) in text.char_indices() {
        let rest = &text[index + character.len_utf8()..];
        match (character, closers.last()) {
            (_, Some(&closer)) if character == closer => _ = closers.pop(),
            (_, Some('"' | '\'')) => {}
            ('"' | '\'', _) if rest.contains(character) => closers.push(character),
            ('[', _) => closers.push(']'),
            ('(', _) => closers.push(')'),
            ('{', _) => closers.push('}'),
            ('<', None) if rest.contains("/>") => closers.push('/'),
            (',', None) => {
                parts.push(&text[start..index]);
                start = index + 1;
            }
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

/// `500ms`, `2s`, `1m` or a bare number, in milliseconds.
pub(super) fn interval(text: &str) -> Option<u64> {
    let mut units = [("ms", 1.0), ("s", 1e3), ("m", 6e4), ("", 1.0)].into_iter();
    let (number, unit) = units.find_map(|(name, unit)| Some((text.strip_suffix(name)?, unit)))?;
    Some((number.parse::<f64>().ok()? * unit) as u64)
}

impl<'de> Deserialize<'de> for Js {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_any(JsVisitor)
    }
}

struct JsVisitor;

type Visited<E> = std::result::Result<Js, E>;

impl<'de> Visitor<'de> for JsVisitor {
    type Value = Js;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Visited<E> {
        Ok(Js::Plain(Value::Null))
    }

    fn visit_bool<E>(self, value: bool) -> Visited<E> {
        Ok(Js::Plain(value.into()))
    }

    fn visit_i64<E: serde::de::Error>(self, value: i64) -> Visited<E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: serde::de::Error>(self, value: u64) -> Visited<E> {
        self.visit_f64(value as f64)
    }

    /// Every number is a double, which is written without `.0` and rounded past 2^53.
    fn visit_f64<E>(self, value: f64) -> Visited<E> {
        let whole = value.to_string().parse::<i64>();
        Ok(Js::Plain(whole.map_or(value.into(), Value::from)))
    }

    fn visit_str<E>(self, value: &str) -> Visited<E> {
        Ok(Js::Plain(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Visited<A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        Ok(Js::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Visited<A::Error> {
        let mut object = Object::default();
        while let Some((key, value)) = access.next_entry()? {
            object.set(key, value);
        }
        Ok(Js::Object(object))
    }
}
