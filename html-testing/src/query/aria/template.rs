//! A pattern for the tree: reading it, and matching it.

use regress::Regex;

use super::yaml::{self, Yaml};
use super::{Item, Node, tidy};
use crate::error::{Error, ErrorKind};
use crate::query::pattern::regex;
use crate::query::{report, role};

pub(super) enum Entry {
    Text(Text),
    Node(Template),
}

/// A node of the pattern, or its top level.
#[derive(Default)]
pub(super) struct Template {
    /// The role, name and states as they were written.
    pub key: String,
    pub role: String,
    pub name: Text,
    states: Vec<(String, String)>,
    pub properties: Vec<(String, Text)>,
    pub strictness: Option<Strictness>,
    pub children: Vec<Entry>,
}

/// The value of `/children`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    Contain,
    Equal,
    DeepEqual,
}

/// A name or a text. An empty one matches any.
#[derive(Default)]
pub(super) struct Text {
    pub written: String,
    regex: Option<Regex>,
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidInput, message)
}

impl Text {
    /// Between slashes it may be meant as it stands, as `/docs/` is, or as a regular expression.
    fn new(value: &Yaml, key: &str) -> Result<Self, Error> {
        let written = match value {
            Yaml::Text(text) => text.clone(),
            _ => {
                return Err(invalid(format!(
                    "`{key}:` needs a text after it, in quotes if YAML would misread it"
                )));
            }
        };
        let source = written
            .strip_prefix('/')
            .and_then(|rest| rest.strip_suffix('/'));
        let regex = source.and_then(|source| regex(source, false).ok());
        Ok(Self { written, regex })
    }

    pub(super) fn matches(&self, found: &str) -> bool {
        let wanted = tidy(&self.written);
        match &self.regex {
            _ if found == self.written || found == wanted => true,
            Some(regex) => !found.is_empty() && regex.find(found).is_some(),
            None => wanted.is_empty(),
        }
    }
}

impl Template {
    pub(super) fn parse(pattern: &str) -> Result<Self, Error> {
        let documents = yaml::parse(pattern)?;
        let [Yaml::List(entries)] = &documents[..] else {
            return Err(invalid("it must be a list, with `- ` before each entry"));
        };
        let mut top = Self::default();
        top.add_all(entries)?;
        match (&top.children[..], top.strictness, top.properties.first()) {
            (_, _, Some((name, _))) => Err(invalid(format!("`/{name}` belongs under a role"))),
            ([], None | Some(Strictness::Contain), _) => {
                Err(invalid("it has no entries, and would match anything"))
            }
            _ => Ok(top),
        }
    }

    /// Recurses once for each level, so all other work is in functions of its own.
    fn add_all(&mut self, entries: &[Yaml]) -> Result<(), Error> {
        for entry in entries {
            let pairs = match entry {
                Yaml::Map(pairs) => pairs,
                _ => std::slice::from_ref(entry),
            };
            for pair in pairs.chunks(2) {
                self.add(&pair[0], pair.get(1))?;
                if let (Some(Yaml::List(inner)), Some(Entry::Node(child))) =
                    (pair.get(1), self.children.last_mut())
                {
                    child.add_all(inner)?;
                }
            }
        }
        Ok(())
    }

    /// Adds an entry, without those in a list below it.
    fn add(&mut self, key: &Yaml, value: Option<&Yaml>) -> Result<(), Error> {
        let Yaml::Text(key) = key else {
            return Err(invalid("each entry must start with a role or with `text:`"));
        };
        let text = || Text::new(value.unwrap_or(&Yaml::Nothing), key);
        match key.as_str() {
            "text" => self.children.push(Entry::Text(text()?)),
            "/children" => {
                self.strictness = Some(match text()?.written.as_str() {
                    "contain" => Strictness::Contain,
                    "equal" => Strictness::Equal,
                    "deep-equal" => Strictness::DeepEqual,
                    _ => {
                        return Err(invalid(
                            "`/children` must be `contain`, `equal` or `deep-equal`",
                        ));
                    }
                });
            }
            "/url" | "/placeholder" => self.properties.push((key[1..].to_owned(), text()?)),
            _ if key.starts_with('/') => {
                return Err(invalid(format!(
                    "`{key}` is not `/children`, `/url` or `/placeholder`"
                )));
            }
            _ => {
                let mut child = Self::from_key(key)?;
                if !matches!(value, None | Some(Yaml::List(_))) {
                    child.children.push(Entry::Text(text()?));
                }
                self.children.push(Entry::Node(child));
            }
        }
        Ok(())
    }

    /// Reads `role "name" [state] [state=value]`.
    fn from_key(key: &str) -> Result<Self, Error> {
        let fault = |what: &str| invalid(format!("`{key}` {what}"));
        let key = key.trim();
        let (role, rest) = key.split_at(
            key.find(|c: char| !c.is_ascii_alphabetic())
                .unwrap_or(key.len()),
        );
        if role::known_role(role).is_none() && role != "iframe" {
            return Err(report::unknown_role(role).context(format_args!("`{key}`")));
        }
        let (name, mut rest) =
            read_name(rest.trim_start()).map_err(|error| error.context(format_args!("`{key}`")))?;
        let mut states = Vec::new();
        while !rest.trim().is_empty() {
            let bracket = rest
                .trim_start()
                .strip_prefix('[')
                .and_then(|rest| rest.split_once(']'));
            let (state, after) = bracket.ok_or_else(|| {
                fault("has more than a role, a name in double quotes, and states in brackets")
            })?;
            let (name, value) = state.split_once('=').unwrap_or((state, "true"));
            let (name, value) = (name.trim(), value.trim());
            let is_known = match (name, value) {
                ("level", _) => value.parse::<u32>().is_ok(),
                ("checked" | "pressed", "mixed") | ("invalid", "grammar" | "spelling") => true,
                (
                    "active" | "checked" | "disabled" | "expanded" | "invalid" | "pressed"
                    | "required" | "selected",
                    _,
                ) => value.parse::<bool>().is_ok(),
                _ => false,
            };
            if !is_known {
                return Err(fault(&format!("has the unknown state `[{state}]`")));
            }
            states.push((name.to_owned(), value.to_owned()));
            rest = after;
        }
        Ok(Self {
            key: key.to_owned(),
            role: role.to_owned(),
            name,
            states,
            ..Self::default()
        })
    }

    /// By role, name and states alone.
    pub(super) fn key_matches(&self, node: &Node) -> bool {
        self.role == node.role
            && self.name.matches(&node.name)
            && (self.states.iter()).all(|(name, value)| {
                node.states
                    .iter()
                    .any(|(own, found)| own == name && found == value)
            })
    }

    /// `is_deep` says that an ancestor has asked for `deep-equal`.
    pub(super) fn strictness(&self, is_deep: bool) -> Strictness {
        self.strictness.unwrap_or(if is_deep {
            Strictness::DeepEqual
        } else {
            Strictness::Contain
        })
    }

    /// Each child is tried against one entry only, so the time is linear.
    pub(super) fn children_match(&self, node: &Node, is_deep: bool) -> bool {
        let mut found = node.children.iter();
        match self.strictness(is_deep) {
            Strictness::Contain => self
                .children
                .iter()
                .all(|entry| found.any(|item| entry.matches(item, false))),
            strictness => {
                self.children.len() == found.len()
                    && (self.children.iter().zip(found)).all(|(entry, item)| {
                        entry.matches(item, strictness == Strictness::DeepEqual)
                    })
            }
        }
    }
}

impl Entry {
    pub(super) fn matches(&self, item: &Item, is_deep: bool) -> bool {
        match (self, item) {
            (Self::Text(wanted), Item::Text(found)) => wanted.matches(found),
            (Self::Node(template), Item::Node(node)) => {
                template.key_matches(node)
                    && template
                        .properties
                        .iter()
                        .all(|(name, wanted)| wanted.matches(node.property(name)))
                    && template.children_match(node, is_deep)
            }
            _ => false,
        }
    }
}

impl Node {
    pub(super) fn property(&self, name: &str) -> &str {
        self.properties
            .iter()
            .find(|(own, _)| *own == name)
            .map_or("", |(_, value)| value)
    }
}

/// A name in quotes or between slashes, if `text` starts with one, and what follows it.
fn read_name(text: &str) -> Result<(Text, &str), Error> {
    let mut characters = text.char_indices();
    let Some((_, end @ ('"' | '/'))) = characters.next() else {
        return Ok((Text::default(), text));
    };
    let (mut name, mut is_in_class) = (String::new(), false);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => name.extend(characters.next().map(|(_, escaped)| escaped)),
            '"' if end == '"' => {
                return Ok((
                    Text {
                        written: name,
                        regex: None,
                    },
                    &text[at + 1..],
                ));
            }
            '/' if end == '/' && !is_in_class => {
                let regex = Some(regex(&text[1..at], false)?);
                return Ok((
                    Text {
                        written: text[..=at].to_owned(),
                        regex,
                    },
                    &text[at + 1..],
                ));
            }
            _ => {
                is_in_class = character == '[' || (is_in_class && character != ']');
                name.push(character);
            }
        }
    }
    Err(invalid(format!(
        "the name has no closing `{end}`; an entry with `: ` or ` #` in it goes in single quotes"
    )))
}
