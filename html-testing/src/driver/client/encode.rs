//! A form's names and values, and the ways in which they are written into a request.

use std::fmt::Write;

use encoding_rs::Encoding;
use url::form_urlencoded::Serializer;

use super::network::Fetch;
use crate::driver::action::File;

#[derive(Clone)]
pub(super) enum Entry {
    Text(String),
    File(File),
}

impl Entry {
    /// What a script gets when it takes the entry for a string.
    pub(super) fn coerced(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::File(_) => "[object File]",
        }
    }

    /// What a browser sends where it cannot send a file's content.
    fn flattened(&self) -> String {
        crlf(match self {
            Self::Text(text) => text,
            Self::File(file) => &file.name,
        })
    }
}

/// `FormData`.
#[derive(Clone, Default)]
pub(super) struct Entries(pub Vec<(String, Entry)>);

impl Entries {
    pub(super) fn add(&mut self, name: &str, values: impl IntoIterator<Item = Entry>) {
        self.0
            .extend(values.into_iter().map(|value| (name.to_owned(), value)));
    }

    pub(super) fn add_text(&mut self, name: &str, value: impl Into<String>) {
        self.add(name, [Entry::Text(value.into())]);
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(key, _)| key == name)
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.0.retain(|(key, _)| key != name);
    }

    /// Gives `name` one value, in the place of its first.
    pub(super) fn set(&mut self, name: &str, value: String) {
        let place = self.0.iter().position(|(key, _)| key == name);
        self.remove(name);
        let entry = (name.to_owned(), Entry::Text(value));
        self.0.insert(place.unwrap_or(self.0.len()), entry);
    }

    /// Appends `others`, dropping the entries that have one of their names.
    pub(super) fn override_with(&mut self, others: Self) {
        self.0.retain(|(name, _)| !others.has(name));
        self.0.extend(others.0);
    }

    /// As a native submit writes them.
    pub(super) fn form_urlencoded(&self, encoding: &'static Encoding) -> String {
        let pairs = self
            .0
            .iter()
            .map(|(name, value)| (crlf(name), value.flattened()));
        let encode: &dyn Fn(&str) -> std::borrow::Cow<'_, [u8]> = &|text| encoding.encode(text).0;
        Serializer::new(String::new())
            .encoding_override(Some(encode))
            .extend_pairs(pairs)
            .finish()
    }

    /// As `URLSearchParams` writes them.
    pub(super) fn search_params(&self) -> String {
        let pairs = self.0.iter().map(|(name, value)| (name, value.coerced()));
        Serializer::new(String::new()).extend_pairs(pairs).finish()
    }

    /// With `encodeURIComponent` on each name and value.
    pub(super) fn uri_components(&self) -> String {
        let pair = |(name, value): &(String, Entry)| {
            format!(
                "{}={}",
                encode_component(name),
                encode_component(value.coerced())
            )
        };
        self.0.iter().map(pair).collect::<Vec<_>>().join("&")
    }

    pub(super) fn plain_text(&self) -> String {
        let line =
            |(name, value): &(String, Entry)| format!("{}={}\r\n", crlf(name), value.flattened());
        self.0.iter().map(line).collect()
    }

    pub(super) fn write_multipart(&self, fetch: &mut Fetch, encoding: &'static Encoding) {
        let quoted = |text: &str| {
            text.replace('\n', "%0A")
                .replace('\r', "%0D")
                .replace('"', "%22")
        };
        let parts: Vec<Vec<u8>> = self
            .0
            .iter()
            .map(|(name, value)| {
                let head = format!(
                    "Content-Disposition: form-data; name=\"{}\"",
                    quoted(&crlf(name))
                );
                let Entry::File(file) = value else {
                    return encoding
                        .encode(&format!("{head}\r\n\r\n{}", value.flattened()))
                        .0
                        .into_owned();
                };
                let kind = match &*file.content_type {
                    "" => "application/octet-stream",
                    kind => kind,
                };
                let name = quoted(&file.name);
                let head = format!("{head}; filename=\"{name}\"\r\nContent-Type: {kind}\r\n\r\n");
                [&*encoding.encode(&head).0, &file.bytes].concat()
            })
            .collect();
        // The same content always gets the same boundary, so that a body can be compared.
        let occurs = |text: &str| {
            let mut windows = parts.iter().flat_map(|part| part.windows(text.len()));
            windows.any(|window| window == text.as_bytes())
        };
        let boundary = (0_u64..)
            .map(|attempt| format!("----FormBoundary{attempt:016}"))
            .find(|boundary| !occurs(boundary))
            .expect("a body cannot hold every boundary");
        let mut body = Vec::new();
        for part in &parts {
            body.extend([b"--", boundary.as_bytes(), b"\r\n", part, b"\r\n"].concat());
        }
        body.extend(format!("--{boundary}--\r\n").bytes());
        fetch.set_body(&format!("multipart/form-data; boundary={boundary}"), body);
    }
}

fn crlf(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n")
}

/// `encodeURIComponent`.
pub(super) fn encode_component(text: &str) -> String {
    percent_encode(text, "")
}

/// `encodeURI`.
pub(super) fn encode_uri(text: &str) -> String {
    percent_encode(text, ";/?:@&=+$,#")
}

fn percent_encode(text: &str, also_kept: &str) -> String {
    let mut out = String::new();
    for byte in text.bytes() {
        match byte.is_ascii_alphanumeric()
            || b"-_.!~*'()".contains(&byte)
            || also_kept.as_bytes().contains(&byte)
        {
            true => out.push(byte.into()),
            false => _ = write!(out, "%{byte:02X}"),
        }
    }
    out
}
